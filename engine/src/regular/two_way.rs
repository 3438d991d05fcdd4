//! Two-way deterministic automata, and Shepherdson's proof that they accept only regular languages.
//!
//! There are no end markers. The head starts on the first symbol, and the word is accepted if the head leaves it on
//! the right in an accepting state.
//!
//! All that the rest of a run can learn about a prefix is in which state the head first leaves it, and for each state
//! in which the head may come back in, in which it leaves again. Those tables are finitely many: the DFA's states.

use std::borrow::Cow;

use super::explore::explore;
use super::{Dfa, Nfa};
use crate::language::Language;
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Result, StateId, Steps};

/// Which way the head moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// Towards the start.
    Left,
    /// Towards the end.
    Right,
}

/// A two-way deterministic finite automaton. A missing move rejects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TwoWay {
    control: Dfa,
    directions: Vec<Direction>,
}

/// How a run ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The head has left the word on the right.
    LeavesRight,
    /// The next move would take it off the left end.
    FallsOffLeft,
    /// There is no move.
    Stuck,
    /// The last configuration is that of this earlier step, so the run goes on for ever.
    Repeats(usize),
}

/// What a prefix does to a run.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Behaviour {
    /// The state in which the head first leaves it on the right, if it does.
    pub exit: Option<StateId>,
    /// For each state that a move to the left leads to: the state in which the head comes out again, if it does.
    pub returns: Vec<(StateId, Option<StateId>)>,
}

impl TwoWay {
    /// The machine with the states and moves of `control`, each going the way that `direction` gives.
    pub fn new(control: Dfa, direction: impl Fn(StateId, Symbol) -> Direction) -> Self {
        let directions = control
            .cells()
            .map(|(state, symbol)| {
                control.next(state, symbol).map_or(Direction::Right, |_| direction(state, symbol))
            })
            .collect();
        Self { control, directions }
    }

    /// The states and moves, without their directions.
    pub fn control(&self) -> &Dfa {
        &self.control
    }

    /// δ(`state`, `symbol`)
    pub fn next(&self, state: StateId, symbol: Symbol) -> Option<(StateId, Direction)> {
        Some((self.control.next(state, symbol)?, self.directions[self.control.cell(state, symbol)]))
    }

    /// Every configuration, as a state and a position, and how the run ends.
    pub fn run(&self, word: &[Symbol], budget: &mut Budget) -> Result<(Vec<(StateId, usize)>, Ending)> {
        let mut seen = rustc_hash::FxHashMap::default();
        let mut run = vec![(self.control.start(), 0)];
        loop {
            budget.spend(40)?;
            budget.claim(160)?;
            let (state, position) = run[run.len() - 1];
            let Some(&symbol) = word.get(position) else { return Ok((run, Ending::LeavesRight)) };
            match (seen.insert((state, position), run.len() - 1), self.next(state, symbol)) {
                (Some(earlier), _) => return Ok((run, Ending::Repeats(earlier))),
                (_, None) => return Ok((run, Ending::Stuck)),
                (_, Some((_, Direction::Left))) if position == 0 => return Ok((run, Ending::FallsOffLeft)),
                (_, Some((next, Direction::Left))) => run.push((next, position - 1)),
                (_, Some((next, Direction::Right))) => run.push((next, position + 1)),
            }
        }
    }

    /// A complete DFA for the same language. The steps are what its states stand for, in order.
    pub fn to_dfa(&self, budget: &mut Budget, steps: &mut Steps<Behaviour>) -> Result<Dfa> {
        let moves = self.control.cells().filter_map(|(state, symbol)| self.next(state, symbol));
        let returning: std::collections::BTreeSet<StateId> =
            moves.filter(|(_, way)| *way == Direction::Left).map(|(state, _)| state).collect();
        let start = Behaviour {
            exit: Some(self.control.start()),
            returns: returning.into_iter().map(|state| (state, None)).collect(),
        };
        let next = |prefix: &Behaviour, symbol, budget: &mut Budget| {
            budget.spend(4 * (1 + prefix.returns.len()).pow(2))?;
            budget.claim(12 * prefix.returns.len())?;
            let exit = prefix.exit.and_then(|state| self.cross(prefix, state, symbol));
            // Once the head never gets out, nothing else matters, and all such prefixes are one state.
            let returns = prefix
                .returns
                .iter()
                .map(|&(state, _)| (state, exit.and_then(|_| self.cross(prefix, state, symbol))));
            Ok(Behaviour { exit, returns: returns.collect() })
        };
        let is_accepting = |prefix: &Behaviour, _: &mut Budget| {
            Ok(prefix.exit.is_some_and(|state| self.control.is_accepting(state)))
        };
        let (dfa, behaviours) = explore(self.control.alphabet(), start, next, is_accepting, budget)?;
        let names = crate::Names::invent(behaviours.len(), |index| format!("d{index}"));
        behaviours.into_iter().for_each(|behaviour| steps.record(|| behaviour));
        dfa.renamed(names)
    }

    /// The state in which the head gets past `symbol`, starting on it in `state`, with `prefix` to its left. After
    /// more returns than there are entries, one has repeated.
    fn cross(&self, prefix: &Behaviour, mut state: StateId, symbol: Symbol) -> Option<StateId> {
        for _ in 0..=prefix.returns.len() {
            match self.next(state, symbol)? {
                (next, Direction::Right) => return Some(next),
                (next, Direction::Left) => {
                    state =
                        prefix.returns[prefix.returns.binary_search_by_key(&next, |entry| entry.0).ok()?].1?
                }
            }
        }
        None
    }
}

impl Language for TwoWay {
    fn alphabet(&self) -> &Alphabet {
        self.control.alphabet()
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        let (run, ending) = budget.scratch(|budget| self.run(word, budget))?;
        Ok(ending == Ending::LeavesRight && self.control.is_accepting(run[run.len() - 1].0))
    }

    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        Ok(Some(Cow::Owned(self.to_dfa(budget, &mut Steps::off())?.to_nfa())))
    }
}
