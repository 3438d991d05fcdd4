//! Pairs of sets of states that follow from other pairs, as in Bonchi and Pous's bisimulation up to congruence.
//!
//! The language of a union of sets is the union of their languages. So if X₁ agrees with Y₁ and X₂ with Y₂, then
//! X₁ ∪ X₂ agrees with Y₁ ∪ Y₂, and that pair needs no following up. Each kept pair is a rule: a set that holds one
//! side may take in the other. A pair follows if each side grows by these rules to hold the other. For inclusion
//! only the right side grows, which prunes as an antichain does.
//!
//! A suffix that breaks a pair which follows also breaks a kept pair, and that was reached by an earlier word. So
//! pruning never changes the first counterexample. One test costs up to the square of the rules' total size.

use super::equivalence::{Pair, Relation};
use super::state_set::StateSet;
use crate::{Budget, Result, StateId};

/// The pairs that were kept. The right machine's states are numbered after the left's.
pub(super) struct Congruence {
    relation: Relation,
    left_count: usize,
    /// A set that holds the first may take in the second.
    rules: Vec<[Vec<StateId>; 2]>,
    grown: StateSet,
}

impl Congruence {
    pub fn new(relation: Relation, left_count: usize, right_count: usize) -> Self {
        Self { relation, left_count, rules: Vec::new(), grown: StateSet::new(left_count + right_count) }
    }

    /// Keeps `pair` unless it follows from those kept before, and says whether it did.
    pub fn insert(&mut self, (left, mut right): Pair, budget: &mut Budget) -> Result<bool> {
        right.iter_mut().for_each(|state| *state = StateId::new(self.left_count + state.index()));
        let is_two_way = self.relation == Relation::Equal;
        if self.grows_to_hold(&right, &left, budget)?
            && (!is_two_way || self.grows_to_hold(&left, &right, budget)?)
        {
            return Ok(false);
        }
        budget.claim(200 + 8 * (left.len() + right.len()))?;
        self.rules.extend(is_two_way.then(|| [left.clone(), right.clone()]));
        self.rules.push([right, left]);
        Ok(true)
    }

    fn grows_to_hold(&mut self, start: &[StateId], goal: &[StateId], budget: &mut Budget) -> Result<bool> {
        self.grown.reset_to(start.iter().copied());
        loop {
            let before = self.grown.members().len();
            for [needed, gained] in &self.rules {
                let held = needed.iter().take_while(|&&state| self.grown.contains(state)).count();
                budget.spend(2 + held)?;
                if held == needed.len() {
                    budget.spend(gained.len())?;
                    gained.iter().for_each(|&state| self.grown.insert(state));
                }
            }
            let holds = goal.iter().all(|&state| self.grown.contains(state));
            if holds || self.grown.members().len() == before {
                return Ok(holds);
            }
        }
    }
}
