//! Finding the words of a regular language in a text, as grep and editors do.
//!
//! From each place, the subset automaton runs until no state is left, and the longest match wins; the search then goes
//! on after it. The cost is quadratic at worst, and linear when matches fail early.

use std::ops::Range;

use super::subsets::Subsets;
use super::{Nfa, trim};
use crate::{Budget, Result};

/// The byte ranges of the leftmost, longest matches. They are never empty and never overlap. A character that is no
/// symbol, a space included, ends a match.
pub fn search(nfa: &Nfa, text: &str, budget: &mut Budget) -> Result<Vec<Range<usize>>> {
    let nfa = trim::trim(nfa, budget)?;
    let mut subsets = Subsets::new(&nfa, budget)?;
    let (mut matches, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let (mut subset, mut at, mut end) = (Subsets::START, start, start);
        budget.spend(20)?;
        while let Some(symbol) =
            nfa.alphabet().longest_match(&text[at..]).filter(|_| !subsets.is_empty_set(subset))
        {
            budget.spend(20)?;
            subset = subsets.next(subset, symbol, budget)?;
            at += nfa.alphabet().name(symbol).len();
            if subsets.is_accepting(subset) {
                end = at;
            }
        }
        if end > start {
            crate::language::pay_for_word(0, budget)?;
            matches.push(start..end);
        }
        start = if end > start { end } else { start + first.len_utf8() };
    }
    Ok(matches)
}
