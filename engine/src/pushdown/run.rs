//! Membership and shortest runs, exact even where ε-moves can push for ever.
//!
//! Stacks are never listed. While a symbol lies on the stack, nothing depends on what is under it, so the search
//! works in *frames*: one for each symbol, place in the automaton and position in the word at which it is pushed.
//! All who push it there share the frame, and each way of popping it is handed back to them all. Moves are cut
//! into single pops and pushes for this. Items are settled in the order of the moves made, as in Dijkstra's
//! algorithm, so the first accepting one has a shortest run. The cost is O(n³ log n) at worst, and close to linear
//! for a deterministic automaton.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Acceptance, Pda, StackSymbol};
use crate::word::Symbol;
use crate::{Budget, Result, StateId};

const MAX_ATTEMPTS: usize = 3;
/// How many of the furthest configurations are looked at to find those.
const MAX_CANDIDATES: usize = 32;

/// Why a word is not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The most symbols that any run reads.
    pub read: usize,
    /// A few runs that read that many, shortest first: runs that are stuck, if any are found, and otherwise one.
    pub attempts: Vec<Attempt>,
    /// The other ways of accepting under which the word would be accepted.
    pub would_accept: Vec<Acceptance>,
}

/// A run that does not accept.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attempt {
    /// Its moves, by index.
    pub moves: Vec<usize>,
    /// Whether no move can follow.
    pub is_stuck: bool,
}

/// The moves of a shortest accepting run, by index, or why there is none.
pub fn run(
    pda: &Pda,
    word: &[Symbol],
    budget: &mut Budget,
) -> Result<std::result::Result<Vec<usize>, Rejection>> {
    let mut search = Search::new(pda, word);
    match search.find_acceptance(budget)? {
        Some(item) => search.moves_to(item, budget).map(Ok),
        None => search.rejection(budget).map(Err),
    }
}

pub(super) fn accepts(pda: &Pda, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
    Ok(Search::new(pda, word).find_acceptance(budget)?.is_some())
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Place {
    /// Before the bottom symbol is pushed.
    Begin,
    State(StateId),
    /// In the move with this index, after this many of its pops and pushes.
    Within(u32, u32),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Item {
    frame: u32,
    place: Place,
    read: usize,
}

/// How an item came about. Other items are given by number.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Origin {
    /// It opens its frame.
    Opening,
    /// It begins the move with this index.
    Move { before: u32, index: u32 },
    /// One item pushed a symbol, and the other popped it.
    Return { pusher: u32, popper: u32 },
}

/// An item, with the fewest moves that lead to it from the very start.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Reached {
    moves: u64,
    origin: Origin,
    item: Item,
}

#[derive(Default)]
struct Frame {
    /// `None` for frame 0, in which the stack is empty.
    top: Option<StackSymbol>,
    /// The items that push into it; the first has the fewest moves.
    pushers: Vec<u32>,
    /// The items that pop its symbol.
    poppers: Vec<u32>,
}

struct Search<'a> {
    pda: &'a Pda,
    word: &'a [Symbol],
    settled: Vec<Reached>,
    seen: FxHashSet<Item>,
    queue: BinaryHeap<Reverse<Reached>>,
    frames: Vec<Frame>,
    frame_numbers: FxHashMap<(StackSymbol, Place, usize), u32>,
}

impl<'a> Search<'a> {
    fn new(pda: &'a Pda, word: &'a [Symbol]) -> Self {
        let place = if pda.bottom().is_some() { Place::Begin } else { Place::State(pda.start()) };
        let first = Reached { moves: 0, origin: Origin::Opening, item: Item { frame: 0, place, read: 0 } };
        let (settled, seen, frame_numbers) = Default::default();
        let queue = BinaryHeap::from([Reverse(first)]);
        Self { pda, word, settled, seen, queue, frames: vec![Frame::default()], frame_numbers }
    }

    fn find_acceptance(&mut self, budget: &mut Budget) -> Result<Option<u32>> {
        while let Some(Reverse(reached @ Reached { item, .. })) = self.queue.pop() {
            budget.spend(30)?;
            if !self.seen.insert(item) {
                continue;
            }
            let number = self.settled.len() as u32;
            self.settled.push(reached);
            match item.place {
                _ if self.accepts(item, self.pda.acceptance()) => return Ok(Some(number)),
                Place::State(state) => self.begin_moves(number, state, budget)?,
                Place::Begin => {
                    self.pda.bottom().map_or(Ok(()), |bottom| self.push(number, bottom, budget))?
                }
                Place::Within(index, done) => {
                    let (step, done) = (&self.pda.moves()[index as usize], done as usize);
                    match step.pop.get(done) {
                        Some(&wanted) => self.pop(number, wanted, budget)?,
                        None => {
                            self.push(number, step.push[step.pop.len() + step.push.len() - 1 - done], budget)?
                        }
                    }
                }
            }
        }
        Ok(None)
    }

    fn accepts(&self, item: Item, acceptance: Acceptance) -> bool {
        matches!(item.place, Place::State(state)
            if item.read == self.word.len() && acceptance.holds(self.pda.is_accepting(state), item.frame == 0))
    }

    fn within(&self, index: u32, done: u32) -> Place {
        let step = &self.pda.moves()[index as usize];
        if done as usize == step.pop.len() + step.push.len() {
            Place::State(step.to)
        } else {
            Place::Within(index, done)
        }
    }

    /// The place after the pop or push that is due at `place`.
    fn after(&self, place: Place) -> Place {
        match place {
            Place::Within(index, done) => self.within(index, done + 1),
            _ => Place::State(self.pda.start()),
        }
    }

    fn offer(&mut self, reached: Reached, budget: &mut Budget) -> Result<()> {
        budget.spend(20)?;
        if !self.seen.contains(&reached.item) {
            budget.claim(5 * size_of::<Reached>())?;
            self.queue.push(Reverse(reached));
        }
        Ok(())
    }

    fn begin_moves(&mut self, before: u32, state: StateId, budget: &mut Budget) -> Result<()> {
        let Reached { moves, item, .. } = self.settled[before as usize];
        let top = self.frames[item.frame as usize].top;
        for (index, step) in self.pda.moves_from(state) {
            budget.spend(2)?;
            if step.read.is_none_or(|symbol| self.word.get(item.read) == Some(&symbol))
                && step.pop.first().is_none_or(|&wanted| top == Some(wanted))
            {
                let (index, read) = (index as u32, item.read + usize::from(step.read.is_some()));
                let item = Item { place: self.within(index, 0), read, ..item };
                self.offer(
                    Reached { moves: moves.saturating_add(1), origin: Origin::Move { before, index }, item },
                    budget,
                )?;
            }
        }
        Ok(())
    }

    fn push(&mut self, pusher: u32, symbol: StackSymbol, budget: &mut Budget) -> Result<()> {
        let Reached { moves, item, .. } = self.settled[pusher as usize];
        let (place, fresh) = (self.after(item.place), self.frames.len() as u32);
        let frame = *self.frame_numbers.entry((symbol, place, item.read)).or_insert(fresh);
        if frame == fresh {
            budget.claim(2 * size_of::<Frame>())?;
            self.frames.push(Frame { top: Some(symbol), ..Frame::default() });
            self.offer(
                Reached { moves, origin: Origin::Opening, item: Item { frame, place, ..item } },
                budget,
            )?;
        }
        self.frames[frame as usize].pushers.push(pusher);
        self.frames[frame as usize]
            .poppers
            .clone()
            .into_iter()
            .try_for_each(|popper| self.hand_back(pusher, popper, budget))
    }

    fn pop(&mut self, popper: u32, wanted: StackSymbol, budget: &mut Budget) -> Result<()> {
        let frame = &mut self.frames[self.settled[popper as usize].item.frame as usize];
        if frame.top != Some(wanted) {
            return Ok(());
        }
        frame.poppers.push(popper);
        frame.pushers.clone().into_iter().try_for_each(|pusher| self.hand_back(pusher, popper, budget))
    }

    fn hand_back(&mut self, pusher: u32, popper: u32, budget: &mut Budget) -> Result<()> {
        let (outer, inner) = (self.settled[pusher as usize], self.settled[popper as usize]);
        let opened = self.settled[self.frames[inner.item.frame as usize].pushers[0] as usize].moves;
        let item =
            Item { frame: outer.item.frame, place: self.after(inner.item.place), read: inner.item.read };
        let moves = outer.moves.saturating_add(inner.moves - opened);
        self.offer(Reached { moves, origin: Origin::Return { pusher, popper }, item }, budget)
    }

    /// The moves from the very start to an item.
    fn moves_to(&self, last: u32, budget: &mut Budget) -> Result<Vec<usize>> {
        budget.claim(
            usize::try_from(self.settled[last as usize].moves).unwrap_or(usize::MAX).saturating_mul(16),
        )?;
        // The run is traced backwards: through the item's own frame, and then through each frame that is open below.
        let below = |&number: &u32| {
            self.frames[self.settled[number as usize].item.frame as usize].pushers.first().copied()
        };
        let mut pending: Vec<u32> = std::iter::successors(Some(last), below).collect();
        pending.reverse();
        let mut moves = Vec::new();
        while let Some(number) = pending.pop() {
            budget.spend(4)?;
            match self.settled[number as usize].origin {
                Origin::Opening => {}
                Origin::Move { before, index } => {
                    moves.push(index as usize);
                    pending.push(before);
                }
                Origin::Return { pusher, popper } => pending.extend([pusher, popper]),
            }
        }
        moves.reverse();
        Ok(moves)
    }

    fn rejection(&self, budget: &mut Budget) -> Result<Rejection> {
        let in_states =
            || (0..).zip(&self.settled).filter(|(_, reached)| matches!(reached.item.place, Place::State(_)));
        let read = in_states().map(|(_, reached)| reached.item.read).max().unwrap_or(0);
        let mut kinds = FxHashSet::default();
        let furthest = in_states().filter(|(_, Reached { item, .. })| {
            item.read == read && kinds.insert((item.place, self.frames[item.frame as usize].top))
        });
        let mut attempts = Vec::new();
        for (number, _) in furthest.take(MAX_CANDIDATES) {
            // A run may be exponentially long, and the verdict does not depend on showing it.
            let Some(moves) =
                budget.attempt(budget.steps_left() / 2, |budget| self.moves_to(number, budget))?
            else {
                break;
            };
            let mut end = self.pda.initial();
            moves.iter().for_each(|&index| end.make(&self.pda.moves()[index]));
            let is_stuck = !self.pda.moves_from(end.state).any(|(_, step)| end.allows(step, self.word));
            attempts.push(Attempt { moves, is_stuck });
        }
        let has_stuck = attempts.iter().any(|attempt| attempt.is_stuck);
        attempts.retain(|attempt| attempt.is_stuck == has_stuck);
        attempts.truncate(if has_stuck { MAX_ATTEMPTS } else { 1 });
        let mut would_accept = vec![Acceptance::FinalState, Acceptance::EmptyStack];
        would_accept.retain(|&way| self.settled.iter().any(|reached| self.accepts(reached.item, way)));
        Ok(Rejection { read, attempts, would_accept })
    }
}
