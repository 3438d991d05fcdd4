//! What every kind of language can be asked, whatever describes it.

mod batches;
mod combination;
mod combination_words;
mod finite;
mod without_epsilon;

pub mod description;

use std::borrow::Cow;
use std::fmt::Debug;

pub use combination::{Combination, Operator};
pub use finite::WordSet;
use num_bigint::BigUint;
pub use without_epsilon::WithoutEpsilon;

use crate::grammar::Cfg;
use crate::regular::enumerate::RegularLengths;
use crate::regular::{Dfa, Nfa, count, determinize};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Error, Result};

/// A set of words. A kind of language gives its alphabet, membership, and either an automaton or its own
/// [`by_length`](Self::by_length); the other questions then have answers.
pub trait Language: Debug + Send + Sync {
    /// The symbols that its words are made of.
    fn alphabet(&self) -> &Alphabet;

    /// Whether `word` is in the language. An undecided word is an error, never a "no".
    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool>;

    /// As [`accepts`](Self::accepts), for a word over another alphabet. A symbol that this one lacks rejects.
    fn accepts_over(&self, alphabet: &Alphabet, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        alphabet.translate(word, self.alphabet()).map_or(Ok(false), |word| self.accepts(&word, budget))
    }

    /// An NFA for the language, if its form shows it to be regular. `None` proves nothing.
    fn as_nfa(&self, _budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        Ok(None)
    }

    /// A DFA for the language, whenever there is an NFA.
    fn as_dfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Dfa>>> {
        let Some(nfa) = self.as_nfa(budget)? else { return Ok(None) };
        Ok(Some(Cow::Owned(determinize::reachable_subsets(&nfa, budget)?)))
    }

    /// A grammar for the language, if it is given in a context-free form: a grammar or a pushdown automaton.
    fn as_cfg(&self, _budget: &mut Budget) -> Result<Option<Cow<'_, Cfg>>> {
        Ok(None)
    }

    /// Its words, one length at a time.
    fn by_length(&self, budget: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        let nfa = self
            .as_nfa(budget)?
            .ok_or_else(|| Error::invalid("the words of this language cannot be listed"))?;
        Ok(Box::new(RegularLengths::new(nfa, budget)?))
    }

    /// Every word of at most `max_length` symbols, in order.
    fn words(&self, max_length: usize, budget: &mut Budget) -> Result<Vec<Word>> {
        let mut lengths = self.by_length(budget)?;
        let mut words = Vec::new();
        for _ in 0..=max_length {
            let Some(more) = lengths.next_length(budget)? else { break };
            words.extend(more);
        }
        Ok(words)
    }

    /// The number of words of exactly `length` symbols.
    fn count_words(&self, length: usize, budget: &mut Budget) -> Result<BigUint> {
        count_by_automaton_or_listing(self, length, budget)
    }

    /// The first word, or `None` if there is proved to be none.
    fn shortest(&self, budget: &mut Budget) -> Result<Option<Word>> {
        if let Some(nfa) = self.as_nfa(budget)? {
            return RegularLengths::new(nfa, budget)?.first_word(budget);
        }
        first_listed(self, budget)
    }
}

/// A language's words in batches: those of length 0, then those of length 1, and so on.
pub trait Lengths {
    /// The words of the next length, in order and without repeats. `None` proves that no word is that long or
    /// longer. Every call spends some budget. After an error or a `None`, do not call it again.
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>>;
}

pub(crate) fn first_listed<L: Language + ?Sized>(language: &L, budget: &mut Budget) -> Result<Option<Word>> {
    let mut lengths = language.by_length(budget)?;
    while let Some(words) = lengths.next_length(budget)? {
        if let Some(first) = words.into_iter().next() {
            return Ok(Some(first));
        }
    }
    Ok(None)
}

/// Counts on a DFA where there is one of bearable size, and otherwise by listing.
pub(crate) fn count_by_automaton_or_listing<L: Language + ?Sized>(
    language: &L,
    length: usize,
    budget: &mut Budget,
) -> Result<BigUint> {
    if let Some(dfa) = budget.attempt(budget.steps_left() / 2, |budget| language.as_dfa(budget))?.flatten() {
        return count::count_words(&dfa, length, budget);
    }
    let mut lengths = language.by_length(budget)?;
    let mut count = 0;
    for _ in 0..=length {
        let Some(words) = lengths.next_length(budget)? else { return Ok(BigUint::ZERO) };
        count = words.len();
    }
    Ok(count.into())
}

/// Pays for one listed word. The price allows some two million short words, which a notebook can still hold.
pub(crate) fn pay_for_word(length: usize, budget: &mut Budget) -> Result<()> {
    budget.spend(40 + length)?;
    budget.claim(256 + 8 * length)
}
