//! How many words of one length a DFA accepts.
//!
//! In a DFA a word has one path, so counting paths counts words. Each round moves the counts one symbol on, and
//! touches only the states that hold a count.

use num_bigint::BigUint;
use num_traits::Zero;

use super::{Dfa, trim};
use crate::{Budget, Result, StateId, Steps};

pub(crate) fn count_words(dfa: &Dfa, length: usize, budget: &mut Budget) -> Result<BigUint> {
    count_paths(dfa, length, budget, &mut Steps::off())
}

/// For one length: the states that its words lead to, each with how many do.
pub type Counts = Vec<(StateId, BigUint)>;

/// The number of accepted words of exactly `length` symbols. The steps are the counts for lengths 0, 1, 2 and so on,
/// without the dead states.
pub fn count_paths(
    dfa: &Dfa,
    length: usize,
    budget: &mut Budget,
    steps: &mut Steps<Counts>,
) -> Result<BigUint> {
    // With the dead states left out, the counts of a finite language run out.
    let machine = dfa.to_nfa();
    let live = trim::live(&machine, budget)?;
    let mut counts = vec![(machine.start(), BigUint::from(1u8))];
    steps.record(|| counts.clone());
    let mut next = vec![BigUint::zero(); machine.state_count()];
    for _ in 0..length {
        if counts.is_empty() {
            break;
        }
        let mut touched = Vec::new();
        for (state, count) in &counts {
            for edge in machine.edges_from(*state).iter().filter(|edge| live[edge.to.index()]) {
                budget.spend(20 + count.bits() as usize / 128)?;
                if next[edge.to.index()].is_zero() {
                    touched.push(edge.to);
                }
                next[edge.to.index()] += count;
            }
        }
        counts = touched.into_iter().map(|state| (state, std::mem::take(&mut next[state.index()]))).collect();
        steps.record(|| counts.clone());
    }
    Ok(counts.into_iter().filter(|(state, _)| machine.is_accepting(*state)).map(|(_, count)| count).sum())
}
