//! A language's words by length, kept for reuse and put into a wider alphabet.

use super::{Language, Lengths, pay_for_word};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Result};

pub(super) struct Batches<'a> {
    language: &'a dyn Language,
    /// `None` until the first batch is asked for.
    lengths: Option<Box<dyn Lengths + 'a>>,
    symbols: Vec<Symbol>,
    known: Vec<Vec<Word>>,
    has_run_out: bool,
}

impl<'a> Batches<'a> {
    /// `alphabet` must have every symbol of `language`.
    pub fn new(language: &'a dyn Language, alphabet: &Alphabet) -> Self {
        Self {
            language,
            lengths: None,
            symbols: language.alphabet().widen(alphabet).0,
            known: Vec::new(),
            has_run_out: false,
        }
    }

    /// Lists the words of up to `length` symbols, so that [`get`](Self::get) has them.
    pub fn fill(&mut self, length: usize, budget: &mut Budget) -> Result<()> {
        while self.known.len() <= length && !self.has_run_out {
            let lengths = match &mut self.lengths {
                Some(lengths) => lengths,
                none => none.insert(self.language.by_length(budget)?),
            };
            budget.claim(size_of::<Vec<Word>>())?;
            match lengths.next_length(budget)? {
                Some(mut words) => {
                    words.iter_mut().flatten().for_each(|symbol| *symbol = self.symbols[symbol.index()]);
                    self.known.push(words);
                }
                None => self.has_run_out = true,
            }
        }
        Ok(())
    }

    pub fn get(&self, length: usize) -> &[Word] {
        self.known.get(length).map_or(&[], Vec::as_slice)
    }

    /// A length that no word reaches, once that is known.
    pub fn end(&self) -> Option<usize> {
        self.has_run_out.then_some(self.known.len())
    }
}

/// Adds `word` to the batch being made, and pays for it if it is new.
pub(super) fn insert(
    batch: &mut std::collections::BTreeSet<Word>,
    word: Word,
    budget: &mut Budget,
) -> Result<()> {
    let length = word.len();
    budget.spend(100 + length)?;
    if batch.insert(word) { pay_for_word(length, budget) } else { Ok(()) }
}
