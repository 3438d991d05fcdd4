//! Where each state of a small NFA leads on each symbol, ε-moves included, as bit sets.
//!
//! A subset's move is then the union of its members' rows: a few machine words for each member, with no search.
//! Where bit sets are short and many subsets have been met, the union for each value of each byte is worked out once
//! (the method of the Four Russians), so that a move costs a row for every eight states.

use super::Nfa;
use super::state_set::StateSet;
use crate::word::Symbol;
use crate::{Budget, Result};

/// With more states, most of a row's words would be empty.
const MAX_STATES: usize = 1024;
const MAX_WORDS: usize = 1 << 22;
/// The table by bytes must stay in the cache.
const MAX_BYTE_TABLES: usize = 128;

type ShortSet = [u32; 4];

pub(super) struct Successors {
    state_count: usize,
    /// The words in one bit set.
    width: usize,
    /// By symbol, and then by state.
    rows: Vec<u32>,
    /// By symbol, by the place of a byte in a bit set, and by its value. Empty until it is worth making.
    by_bytes: Vec<[ShortSet; 256]>,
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
        Ok(Some(Self { state_count, width, rows, by_bytes: Vec::new() }))
    }

    /// Makes the table by bytes, if that is small.
    pub fn tabulate_bytes(&mut self) {
        let (width, of_symbols) = (self.width, self.rows.chunks(self.state_count * self.width));
        if width > ShortSet::default().len() || of_symbols.len() * 4 * width > MAX_BYTE_TABLES {
            return;
        }
        for (rows, place) in of_symbols.flat_map(|rows| (0..4 * width).map(move |place| (rows, place))) {
            let mut unions = [ShortSet::default(); 256];
            for byte in 1..256_usize {
                unions[byte] = unions[byte & (byte - 1)];
                let lowest = rows.chunks(width).nth(8 * place + byte.trailing_zeros() as usize);
                unite(&mut unions[byte], lowest.unwrap_or_default());
            }
            self.by_bytes.push(unions);
        }
    }

    /// The states that `symbol` leads to from `from`, if there is a table by bytes.
    #[inline]
    pub fn by_bytes(&self, from: &[u32], symbol: Symbol) -> Option<ShortSet> {
        let tables =
            self.by_bytes.get(symbol.index() * 4 * self.width..(symbol.index() + 1) * 4 * self.width)?;
        let mut union = ShortSet::default();
        for (word, tables) in from.iter().zip(tables.chunks_exact(4)) {
            for (byte, table) in word.to_le_bytes().into_iter().zip(tables) {
                unite(&mut union, &table[usize::from(byte)]);
            }
        }
        Some(union)
    }

    /// Fills `to` with the states that `symbol` leads to from `from`, and says how many steps that is worth.
    #[inline]
    pub fn step(&self, from: &[u32], symbol: Symbol, to: &mut [u32]) -> usize {
        let width = self.width;
        if let Some(union) = self.by_bytes(from, symbol) {
            to.iter_mut().zip(union).for_each(|(word, united)| *word = united);
            return 4 * width;
        }
        let (rows, mut members) = (&self.rows[symbol.index() * self.state_count * width..], 0);
        to.fill(0);
        for_each_bit(from, |state| {
            members += 1;
            unite(to, &rows[state * width..][..width]);
        });
        members * width.div_ceil(4)
    }
}

#[inline(always)]
fn unite(set: &mut [u32], other: &[u32]) {
    set.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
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
