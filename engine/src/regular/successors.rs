//! Where each state of a small NFA leads on each symbol, ε-moves included, as bit sets.
//!
//! A subset's move is then the union of its members' rows: a few machine words for each member, with no search.

use super::Nfa;
use super::state_set::StateSet;
use crate::word::Symbol;
use crate::{Budget, Result};

/// With more states, most of a row's words would be empty.
const MAX_STATES: usize = 1024;
const MAX_WORDS: usize = 1 << 22;

pub(super) struct Successors {
    state_count: usize,
    /// The words in one bit set.
    width: usize,
    /// By symbol, and then by state.
    rows: Vec<u32>,
}

impl Successors {
    /// `None` if the NFA is too large.
    pub fn new(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Self>> {
        let (state_count, width) = (nfa.state_count(), nfa.state_count().div_ceil(32));
        let words = state_count.saturating_mul(width).saturating_mul(nfa.alphabet().len());
        if state_count > MAX_STATES || words > MAX_WORDS {
            return Ok(None);
        }
        budget.claim(4 * words)?;
        let (mut rows, mut set) = (Vec::with_capacity(words), StateSet::new(state_count));
        for symbol in nfa.alphabet().symbols() {
            for state in nfa.names().states() {
                set.step(nfa, &[state], symbol, budget)?;
                rows.extend_from_slice(set.bits());
            }
        }
        Ok(Some(Self { state_count, width, rows }))
    }

    /// Fills `to` with the states that `symbol` leads to from `from`, and says how many steps that is worth.
    #[inline]
    pub fn step(&self, from: &[u32], symbol: Symbol, to: &mut [u32]) -> usize {
        let rows = &self.rows[symbol.index() * self.state_count * self.width..];
        // With a width that the compiler knows, the union stays in registers.
        let members = match self.width {
            1 => fixed_union::<1>(rows, from, to),
            2 => fixed_union::<2>(rows, from, to),
            3 => fixed_union::<3>(rows, from, to),
            4 => fixed_union::<4>(rows, from, to),
            _ => union(rows, from, to),
        };
        members * self.width.div_ceil(4)
    }
}

fn fixed_union<const WIDTH: usize>(rows: &[u32], from: &[u32], to: &mut [u32]) -> usize {
    let mut words = [0; WIDTH];
    let members = union(rows, from, &mut words);
    to.copy_from_slice(&words);
    members
}

#[inline(always)]
fn union(rows: &[u32], from: &[u32], to: &mut [u32]) -> usize {
    let (width, mut members) = (to.len(), 0);
    to.fill(0);
    for_each_bit(from, |state| {
        members += 1;
        to.iter_mut().zip(&rows[state * width..][..width]).for_each(|(word, row)| *word |= row);
    });
    members
}

#[inline(always)]
pub(super) fn for_each_bit(set: &[u32], mut visit: impl FnMut(usize)) {
    for (block, mut bits) in set.iter().copied().enumerate() {
        while bits != 0 {
            visit(block * 32 + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
}
