//! Merging states whose rows in the table are equal, and which agree on acceptance.
//!
//! Such states are equivalent, but equivalent states need not have equal rows: two may each lead to the other. So
//! this only shrinks a machine. Each round is linear, and merging can make more rows equal.

use rustc_hash::FxHashMap;

use super::{Classes, Step};
use crate::regular::Dfa;
use crate::{Budget, Result, Steps};

/// `dfa` after merging until all rows differ.
pub(super) fn merge(mut dfa: Dfa, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Dfa> {
    loop {
        let mut rows = FxHashMap::default();
        let mut groups = Vec::new();
        for state in dfa.names().states() {
            budget.spend(60 + dfa.alphabet().len())?;
            let row: Vec<_> = dfa.moves_from(state).collect();
            groups.push(*rows.entry((dfa.is_accepting(state), row)).or_insert(state.index() as u32));
        }
        let groups = Classes::new(groups);
        if groups.firsts.len() == dfa.state_count() {
            return Ok(dfa);
        }
        dfa = groups.quotient(&dfa, dfa.names().picked(&groups.firsts));
        steps.record(|| {
            Step::EqualRows(
                groups.partition().into_iter().filter(|group| group.len() > 1).collect(),
                dfa.clone(),
            )
        });
    }
}
