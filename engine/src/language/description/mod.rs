//! Languages in set-builder form, such as { aⁿbⁿ | n ≥ 0 } and { ww | w ∈ {a,b}* }.
//!
//! A word is in the language if some values of the variables meet the condition and make the pattern spell it. Number
//! variables range over 0, 1, 2, …, and each word variable over a language of its own.

mod automaton;
mod counters;
mod evaluate;
mod interval;
mod solve;
mod syntax;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

pub use evaluate::{digits_value, is_prime, is_square};
use solve::Solver;
pub use syntax::{Comparison, Condition, Number, Operator, Part, Relation};

use super::{Language, Lengths, WordSet};
use crate::regular::enumerate::RegularLengths;
use crate::regular::{Nfa, pumping};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Result};

/// What may be spent on a shortcut that is tried before the general search.
const SHORTCUT_STEPS: u64 = 30_000_000;

/// `{ pattern | condition }`
#[derive(Clone, Debug)]
pub struct Description {
    alphabet: Alphabet,
    /// The names of the symbols in conditions: the alphabet's, and then any that no word of the language has.
    symbol_names: Vec<String>,
    pattern: Vec<Part>,
    condition: Condition,
    number_names: Vec<String>,
    domains: Vec<Domain>,
}

/// The language that a word variable ranges over.
#[derive(Clone, Debug)]
struct Domain {
    language: Arc<dyn Language>,
    size: Size,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Size {
    NoLongerThan(usize),
    Infinite,
    Unknown,
}

impl Description {
    /// `alphabet` must have the symbols of the pattern and of the domains. A condition may also use the symbols that
    /// follow the alphabet's in number, which `foreign` names. Variables are indices into `number_names` and `domains`.
    pub fn new(
        alphabet: Alphabet,
        foreign: Vec<String>,
        pattern: Vec<Part>,
        condition: Condition,
        number_names: Vec<String>,
        domains: Vec<Arc<dyn Language>>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut conditions = vec![condition];
        syntax::exponents(&pattern, &mut |exponent| {
            conditions.push(Condition::Compare(exponent.clone(), Comparison::GreaterOrEqual, Number::from(0)))
        });
        let domain = |language: Arc<dyn Language>| {
            let size = |budget: &mut Budget| match language.as_nfa(budget)? {
                Some(nfa) => Ok(pumping::useful_loop(&nfa, budget)?
                    .map_or(Size::NoLongerThan(nfa.state_count()), |_| Size::Infinite)),
                None => Ok(Size::Unknown),
            };
            Ok(Domain { size: budget.attempt(SHORTCUT_STEPS, size)?.unwrap_or(Size::Unknown), language })
        };
        let domains = domains.into_iter().map(domain).collect::<Result<_>>()?;
        let symbol_names = alphabet.names().iter().cloned().chain(foreign).collect();
        Ok(Self {
            alphabet,
            symbol_names,
            pattern,
            condition: Condition::All(conditions),
            number_names,
            domains,
        })
    }

    /// The image under a homomorphism, if the pattern has only symbols and powers. `images` are over `target`.
    pub fn mapped(&self, images: &[Word], target: &Alphabet) -> Option<Self> {
        self.domains.is_empty().then(|| Self {
            alphabet: target.clone(),
            pattern: syntax::mapped(&self.pattern, images, false),
            ..self.clone()
        })
    }

    /// Whether the language is finite, if its form shows it.
    pub fn is_finite(&self, budget: &mut Budget) -> Result<Option<bool>> {
        let mut solver = Solver::new(self);
        Ok(if solver.has_no_word_from(u32::MAX as usize, budget)? {
            Some(true)
        } else {
            solver.grows_without_end(budget)?.then_some(false)
        })
    }
}

impl Language for Description {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        budget.scratch(|budget| {
            Ok(!Solver::new(self).words(word.len()..=word.len(), Some(word), budget)?.is_empty())
        })
    }

    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        if let Some(dfa) = automaton::to_dfa(self, budget)? {
            return Ok(Some(Cow::Owned(dfa.to_nfa())));
        }
        if self.is_finite(budget)? != Some(true) {
            return Ok(None);
        }
        let (mut search, mut words) = (Search::new(self), Vec::new());
        while let Some(batch) = search.next_length(budget)? {
            words.extend(batch);
        }
        Ok(WordSet::new(self.alphabet.clone(), words)?
            .as_nfa(budget)?
            .map(|nfa| Cow::Owned(nfa.into_owned())))
    }

    fn by_length(&self, budget: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        match budget
            .attempt(SHORTCUT_STEPS.min(budget.steps_left() / 2), |budget| automaton::to_dfa(self, budget))?
            .flatten()
        {
            Some(dfa) => Ok(Box::new(RegularLengths::new(Cow::Owned(dfa.to_nfa()), budget)?)),
            None => Ok(Box::new(Search::new(self))),
        }
    }
}

struct Search<'a> {
    solver: Solver<'a>,
    next: usize,
    /// The words that were found ahead of their turn, which are all those shorter than `searched`.
    found: BTreeMap<usize, Vec<Word>>,
    searched: usize,
}

impl<'a> Search<'a> {
    fn new(description: &'a Description) -> Self {
        Self { solver: Solver::new(description), next: 0, found: BTreeMap::new(), searched: 0 }
    }
}

impl Lengths for Search<'_> {
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>> {
        let length = self.next;
        self.next += 1;
        // Asking only now and then keeps the asking cheap, and at most doubles the lengths tried.
        if length.is_power_of_two() && self.solver.has_no_word_from(length, budget)? {
            return Ok(None);
        }
        if length >= self.searched {
            // Where words are few, one search for several lengths costs little more than a search for one.
            let last = length + if self.solver.is_sparse() { (length / 2).min(64) } else { 0 };
            for word in self.solver.words(length..=last, None, budget)? {
                self.found.entry(word.len()).or_default().push(word);
            }
            self.searched = last + 1;
        }
        Ok(Some(self.found.remove(&length).unwrap_or_default()))
    }
}
