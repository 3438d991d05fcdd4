//! A set of an NFA's states that is refilled many times without allocating, and the ε-closure on it.

use super::Nfa;
use crate::word::Symbol;
use crate::{Budget, Result, StateId};

/// The members are held twice: as bits to test, and as a list to walk and to clear.
pub(crate) struct StateSet {
    bits: Vec<u32>,
    members: Vec<StateId>,
}

impl StateSet {
    pub fn new(state_count: usize) -> Self {
        Self { bits: vec![0; state_count.div_ceil(32)], members: Vec::new() }
    }

    /// In the order in which they were added.
    pub fn members(&self) -> &[StateId] {
        &self.members
    }

    pub fn bits(&self) -> &[u32] {
        &self.bits
    }

    pub fn sorted(&self) -> Vec<StateId> {
        let mut members = self.members.clone();
        members.sort_unstable();
        members
    }

    #[inline]
    pub fn contains(&self, state: StateId) -> bool {
        self.bits[state.index() / 32] >> (state.index() % 32) & 1 == 1
    }

    #[inline]
    pub fn insert(&mut self, state: StateId) {
        if !self.contains(state) {
            self.bits[state.index() / 32] |= 1 << (state.index() % 32);
            self.members.push(state);
        }
    }

    pub fn reset_to(&mut self, states: impl IntoIterator<Item = StateId>) {
        for state in self.members.drain(..) {
            self.bits[state.index() / 32] = 0;
        }
        states.into_iter().for_each(|state| self.insert(state));
    }

    /// Adds whatever ε-moves lead to, and says how many edges that looked at. The list is its own work queue.
    pub fn close(&mut self, nfa: &Nfa) -> usize {
        let (mut visited, mut edges) = (0, 0);
        while let Some(&state) = self.members.get(visited) {
            visited += 1;
            for target in nfa.targets(state, None) {
                edges += 1;
                self.insert(target);
            }
        }
        visited + edges
    }

    /// Becomes the ε-closure of the states that `symbol` leads to from `from`.
    pub fn step(&mut self, nfa: &Nfa, from: &[StateId], symbol: Symbol, budget: &mut Budget) -> Result<()> {
        let mut work = from.len() + 1;
        self.reset_to(from.iter().flat_map(|&state| nfa.targets(state, Some(symbol))).inspect(|_| work += 1));
        budget.spend(work + self.close(nfa))
    }
}
