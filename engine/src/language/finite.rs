//! Finite sets of words.

use std::borrow::Cow;

use super::{Language, Lengths, pay_for_word};
use crate::regular::{Edge, Expr, Nfa, Regex};
use crate::word::{Alphabet, Symbol, Word, shortlex};
use crate::{Budget, Error, Names, Result, StateId};

/// A finite language, given by its words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct WordSet {
    alphabet: Alphabet,
    words: Vec<Word>,
}

impl WordSet {
    /// The set of `words`, in any order and with any repeats.
    pub fn new(alphabet: Alphabet, mut words: Vec<Word>) -> Result<Self> {
        if words.iter().flatten().any(|symbol| symbol.index() >= alphabet.len()) {
            return Err(Error::invalid("a word has a symbol outside the alphabet"));
        }
        words.sort_by(|left, right| shortlex(left, right));
        words.dedup();
        Ok(Self { alphabet, words })
    }

    /// All the words of `language`, which must be finite for this to end within the budget.
    pub fn of(language: &dyn Language, budget: &mut Budget) -> Result<Self> {
        Ok(Self { alphabet: language.alphabet().clone(), words: language.words(usize::MAX, budget)? })
    }

    /// The words, in order.
    pub fn members(&self) -> &[Word] {
        &self.words
    }

    /// The same words, with the symbols of `other` added to the alphabet.
    pub fn over(&self, other: &Alphabet) -> WordSet {
        let (symbols, alphabet) = self.alphabet.widen(other);
        WordSet {
            alphabet,
            words: self
                .words
                .iter()
                .map(|word| word.iter().map(|symbol| symbols[symbol.index()]).collect())
                .collect(),
        }
    }

    /// The union of the words.
    pub fn to_regex(&self) -> Result<Regex> {
        Regex::new(self.alphabet.clone(), Expr::union(self.words.iter().map(|word| Expr::word(word))))
    }
}

impl Language for WordSet {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        budget.spend(20 + word.len())?;
        Ok(self.words.binary_search_by(|member| shortlex(member, word)).is_ok())
    }

    /// The tree of prefixes.
    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        let mut children = rustc_hash::FxHashMap::default();
        let mut accepting = Vec::new();
        for word in &self.words {
            let known = children.len();
            accepting.push(word.iter().fold(StateId::new(0), |state, &symbol| {
                let fresh = StateId::new(children.len() + 1);
                *children.entry((state, symbol)).or_insert(fresh)
            }));
            budget.spend(10 * word.len())?;
            Edge::pay(children.len() - known, budget)?;
        }
        let names = Names::numbered(children.len() + 1);
        let edges =
            children.into_iter().map(|((from, symbol), to)| Edge { from, label: Some(symbol), to }).collect();
        Ok(Some(Cow::Owned(Nfa::assemble(self.alphabet.clone(), names, StateId::new(0), accepting, edges))))
    }

    fn by_length(&self, _: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        Ok(Box::new(Remaining { words: &self.words, length: 0 }))
    }
}

struct Remaining<'a> {
    words: &'a [Word],
    length: usize,
}

impl Lengths for Remaining<'_> {
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>> {
        budget.spend(1)?;
        if self.words.is_empty() {
            return Ok(None);
        }
        let (batch, longer) =
            self.words.split_at(self.words.partition_point(|word| word.len() == self.length));
        batch.iter().try_for_each(|word| pay_for_word(word.len(), budget))?;
        (self.words, self.length) = (longer, self.length + 1);
        Ok(Some(batch.to_vec()))
    }
}
