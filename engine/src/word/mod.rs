//! Symbols, alphabets and words.
//!
//! A [`Symbol`] is a position in one [`Alphabet`], so a word has meaning only beside its alphabet. ε is the empty
//! word and never a symbol.

mod alphabet;
mod parts;

use std::cmp::Ordering;

pub use alphabet::{Alphabet, ForeignSymbol, Symbol};
pub use parts::{occurrences, prefixes, substrings, suffixes};

/// A word over some alphabet.
pub type Word = Vec<Symbol>;

/// The order of words everywhere: shortest first, then symbol by symbol.
pub fn shortlex(left: &[Symbol], right: &[Symbol]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.cmp(right))
}

/// Turns `word` into the next of its length over `alphabet`. After the last it is the first, and the result is false.
pub(crate) fn next_word(word: &mut [Symbol], alphabet: &Alphabet) -> bool {
    word.iter_mut().rev().any(|symbol| {
        *symbol = Symbol::new((symbol.index() + 1) % alphabet.len());
        symbol.index() > 0
    })
}
