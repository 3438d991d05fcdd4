//! Whether a Turing machine accepts a word, as a problem whose certificate is the list of moves.
//!
//! The search is breadth first over configurations and meets each once, so its run is a shortest one. It ends if the
//! moves are bounded or the configurations are finitely many; otherwise only the budget ends it.

use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Certificate;
use crate::turing::{Configuration, Move, Tm};
use crate::word::Word;
use crate::{Budget, Error, Result};

/// A machine with one head, a word, and perhaps a bound on the moves.
#[derive(Clone, Debug)]
pub struct Acceptance {
    tm: Arc<Tm>,
    word: Word,
    max_moves: Option<usize>,
}

/// How a machine came by its alphabet makes no difference.
impl PartialEq for Acceptance {
    fn eq(&self, other: &Self) -> bool {
        (self.tm.parts(), &self.word, self.max_moves) == (other.tm.parts(), &other.word, other.max_moves)
    }
}

impl Acceptance {
    /// The question whether `tm` accepts `word`, in at most `max_moves` moves if that is given.
    pub fn new(tm: Arc<Tm>, word: Word, max_moves: Option<usize>) -> Result<Self> {
        if tm.head_count() > 1 {
            return Err(Error::invalid(
                "this needs one tape and one head; to_single_tape gives such a machine",
            ));
        }
        if word.iter().any(|symbol| symbol.index() >= tm.alphabet().len()) {
            return Err(Error::invalid("the word has a symbol outside the machine's alphabet"));
        }
        Ok(Self { tm, word, max_moves })
    }

    /// The machine.
    pub fn tm(&self) -> &Arc<Tm> {
        &self.tm
    }

    /// The word.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// The bound on the moves.
    pub fn max_moves(&self) -> Option<usize> {
        self.max_moves
    }

    /// The configuration before any move.
    pub fn initial(&self) -> Configuration {
        self.tm.initial(&self.tm.on_tape(&self.word))
    }

    /// Makes move number `index` if it can be made in `now`, and says whether it could.
    pub fn try_move(&self, index: usize, now: &mut Configuration) -> bool {
        let step = self.tm.moves().get(index).filter(|&step| self.tm.choices_in(now).any(|own| own == step));
        step.map(|step| self.tm.make(step, now)).is_some()
    }

    pub(super) fn is_accepting_run(&self, moves: &[usize], budget: &mut Budget) -> Result<bool> {
        let mut now = self.initial();
        for &index in moves {
            budget.spend(10)?;
            if !self.try_move(index, &mut now) {
                return Ok(false);
            }
        }
        Ok(self.tm.is_accepting(now.state) && self.max_moves.is_none_or(|most| moves.len() <= most))
    }

    /// The moves that do not leave a halting state, each with its position.
    pub(super) fn usable_moves(&self) -> impl Iterator<Item = (usize, &Move)> {
        let halts = |step: &Move| self.tm.is_accepting(step.from) || self.tm.is_rejecting(step.from);
        self.tm.moves().iter().enumerate().filter(move |(_, step)| !halts(step))
    }

    /// The moves of a shortest accepting run, if there is one.
    pub fn solve(&self, budget: &mut Budget) -> Result<Option<Certificate>> {
        let positions: FxHashMap<&Move, usize> = self.tm.moves().iter().zip(0..).collect();
        // For each configuration but the first, the one before it and the move between.
        let mut links: Vec<(Option<usize>, usize)> = Vec::new();
        let mut seen = FxHashSet::default();
        let mut queue: VecDeque<(Configuration, Option<usize>, usize)> = [(self.initial(), None, 0)].into();
        while let Some((now, link, made)) = queue.pop_front() {
            if self.tm.is_accepting(now.state) {
                let trail = std::iter::successors(link, |&link| links[link].0);
                let mut moves: Vec<usize> = trail.map(|link| links[link].1).collect();
                moves.reverse();
                return Ok(Some(moves));
            }
            for step in self.tm.choices_in(&now).filter(|_| Some(made) != self.max_moves) {
                let cells = now.space() + self.word.len();
                budget.spend(100 + 2 * cells)?;
                let mut next = now.clone();
                self.tm.make(step, &mut next);
                let tape = &next.tapes()[0];
                if seen.insert((next.state, next.heads()[0], *tape.written().start(), tape.contents())) {
                    budget.claim(400 + 16 * cells)?;
                    queue.push_back((next, Some(links.len()), made + 1));
                    links.push((link, positions[step]));
                }
            }
        }
        Ok(None)
    }
}
