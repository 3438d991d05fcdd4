//! How many words of one length a DFA accepts.
//!
//! In a DFA a word has one path, so counting paths counts words. Each round moves the counts one symbol on, and
//! touches only the states that hold a count.

use num_bigint::BigUint;
use num_traits::Zero;

use super::{Dfa, trim};
use crate::{Budget, Result};

/// The number of accepted words of exactly `length` symbols.
pub(crate) fn count_words(dfa: &Dfa, length: usize, budget: &mut Budget) -> Result<BigUint> {
    // With the dead states gone, the counts of a finite language run out.
    let machine = trim::trim(&dfa.to_nfa(), budget)?;
    let mut counts = vec![(machine.start(), BigUint::from(1u8))];
    let mut next = vec![BigUint::zero(); machine.state_count()];
    for _ in 0..length {
        if counts.is_empty() {
            break;
        }
        let mut touched = Vec::new();
        for (state, count) in &counts {
            for edge in machine.edges_from(*state) {
                budget.spend(20 + count.bits() as usize / 128)?;
                if next[edge.to.index()].is_zero() {
                    touched.push(edge.to);
                }
                next[edge.to.index()] += count;
            }
        }
        counts = touched.into_iter().map(|state| (state, std::mem::take(&mut next[state.index()]))).collect();
    }
    Ok(counts.into_iter().filter(|(state, _)| machine.is_accepting(*state)).map(|(_, count)| count).sum())
}
