//! Breadth-first search of a deterministic automaton that is given only by its start and its moves.
//!
//! Products, derivatives, two-way tables and counters are all such automata. States are numbered as they are met,
//! so with symbols tried in order, a state's number is the rank of the first word that leads to it.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::Dfa;
use super::index::{Index, short_hash};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Names, Result, StateId};

/// The steps that looking a state up is worth.
const LOOKUP_COST: usize = 60;
/// Rehashing cannot be interrupted, so the states claim enough to keep it short.
const BYTES_PER_STATE: usize = 160;

pub(crate) struct Explorer<S> {
    states: Vec<S>,
    index: Index,
    /// The move by which each state but the first was met.
    met_by: Vec<(StateId, Symbol)>,
    expanded: usize,
}

impl<S: Clone + Eq + Hash> Explorer<S> {
    pub fn new(start: S) -> Self {
        let mut explorer =
            Self { states: Vec::new(), index: Index::with_capacity(0), met_by: Vec::new(), expanded: 0 };
        explorer.push(hash(&start), start);
        explorer
    }

    /// The next state whose moves are still to be followed.
    pub fn pop(&mut self) -> Option<(StateId, S)> {
        let state = self.states.get(self.expanded)?.clone();
        self.expanded += 1;
        Some((StateId::new(self.expanded - 1), state))
    }

    /// Notes a move into `state`. Gives its number, and whether it is new.
    pub fn reach(
        &mut self,
        from: StateId,
        symbol: Symbol,
        state: S,
        budget: &mut Budget,
    ) -> Result<(StateId, bool)> {
        budget.spend(LOOKUP_COST)?;
        let hash = hash(&state);
        if let Some(known) = self.index.find(hash, |id| self.states[id.index()] == state) {
            return Ok((known, false));
        }
        budget.claim(BYTES_PER_STATE + size_of::<S>())?;
        self.met_by.push((from, symbol));
        Ok((self.push(hash, state), true))
    }

    pub fn states(&self) -> &[S] {
        &self.states
    }

    /// The first word that leads to `state`.
    pub fn word_to(&self, mut state: StateId) -> Word {
        let mut word = Word::new();
        while let Some(index) = state.index().checked_sub(1) {
            word.push(self.met_by[index].1);
            state = self.met_by[index].0;
        }
        word.reverse();
        word
    }

    fn push(&mut self, hash: u32, state: S) -> StateId {
        let id = StateId::new(self.states.len());
        self.states.push(state);
        self.index.insert(hash, id);
        id
    }
}

fn hash(state: &impl Hash) -> u32 {
    short_hash(FxBuildHasher.hash_one(state))
}

/// The complete DFA of all that `next` reaches from `start`, with numbered states, and what each state stands for.
pub(crate) fn explore<S: Clone + Eq + Hash>(
    alphabet: &Alphabet,
    start: S,
    mut next: impl FnMut(&S, Symbol, &mut Budget) -> Result<S>,
    mut is_accepting: impl FnMut(&S, &mut Budget) -> Result<bool>,
    budget: &mut Budget,
) -> Result<(Dfa, Vec<S>)> {
    let mut explorer = Explorer::new(start);
    let (mut accepting, mut table) = (Vec::new(), Vec::new());
    while let Some((id, state)) = explorer.pop() {
        budget.claim(4 * alphabet.len())?;
        accepting.push(is_accepting(&state, budget)?);
        for symbol in alphabet.symbols() {
            let target = next(&state, symbol, budget)?;
            table.push(explorer.reach(id, symbol, target, budget)?.0);
        }
    }
    let names = Names::numbered(accepting.len());
    Ok((Dfa::assemble(alphabet.clone(), names, StateId::new(0), accepting, table), explorer.states))
}
