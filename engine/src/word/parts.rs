//! The prefixes, suffixes and substrings of a word, each once and in order. ε and the word itself count.

use std::collections::BTreeSet;

use super::{Symbol, Word};
use crate::language::pay_for_word;
use crate::{Budget, Result};

/// The words that `word` starts with.
pub fn prefixes(word: &[Symbol], budget: &mut Budget) -> Result<Vec<Word>> {
    copies((0..=word.len()).map(|length| &word[..length]), budget)
}

/// The words that `word` ends with.
pub fn suffixes(word: &[Symbol], budget: &mut Budget) -> Result<Vec<Word>> {
    copies((0..=word.len()).map(|length| &word[word.len() - length..]), budget)
}

/// The words that stand in `word` in one piece.
pub fn substrings(word: &[Symbol], budget: &mut Budget) -> Result<Vec<Word>> {
    let mut all = vec![Word::new()];
    for length in 1..=word.len() {
        let mut distinct = BTreeSet::new();
        for window in word.windows(length) {
            budget.spend(20 + length)?;
            distinct.insert(window);
        }
        all.extend(copies(distinct.into_iter(), budget)?);
    }
    Ok(all)
}

fn copies<'a>(parts: impl Iterator<Item = &'a [Symbol]>, budget: &mut Budget) -> Result<Vec<Word>> {
    parts.map(|part| pay_for_word(part.len(), budget).map(|()| part.to_vec())).collect()
}

/// At how many places `part` starts in `word`. The places may overlap, and ε starts at every one, the end included.
pub fn occurrences(word: &[Symbol], part: &[Symbol], budget: &mut Budget) -> Result<usize> {
    let mut count = 0;
    for start in 0..(word.len() + 1).saturating_sub(part.len()) {
        budget.spend(1 + part.len() / 8)?;
        count += usize::from(word[start..].starts_with(part));
    }
    Ok(count)
}
