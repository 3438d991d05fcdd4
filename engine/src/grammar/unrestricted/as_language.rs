//! An unrestricted grammar as a language.
//!
//! To list the words of a length, every form is rewritten that could still give a word that short. If those forms
//! do not run out, each word is searched for on its own, and the first that stays undecided ends the listing.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigUint;

use super::Grammar;
use super::pruning::Pruning;
use super::search::{Forms, any_derivation};
use crate::grammar::Cfg;
use crate::language::{Language, Lengths, count_by_automaton_or_listing, first_listed, pay_for_word};
use crate::regular::Nfa;
use crate::word::{Alphabet, Symbol, Word, next_word};
use crate::{Budget, Error, Result};

impl Language for Grammar {
    fn alphabet(&self) -> &Alphabet {
        self.core.alphabet()
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        match self.context_free() {
            Some(cfg) => cfg.accepts(word, budget),
            None => budget.scratch(|budget| Ok(any_derivation(self, word, budget)?.is_some())),
        }
    }

    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        self.context_free().map_or(Ok(None), |cfg| cfg.as_nfa(budget))
    }

    fn as_cfg(&self, _: &mut Budget) -> Result<Option<Cow<'_, Cfg>>> {
        Ok(self.context_free().map(Cow::Borrowed))
    }

    fn by_length(&self, budget: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        if let Some(cfg) = self.context_free() {
            return cfg.by_length(budget);
        }
        let pruning = Pruning::new(self, budget)?;
        let forms = Some(Forms::new(self));
        Ok(Box::new(GrammarLengths { grammar: self, pruning, forms, found: BTreeMap::new(), next: 0 }))
    }

    fn count_words(&self, length: usize, budget: &mut Budget) -> Result<BigUint> {
        match self.context_free() {
            Some(cfg) => cfg.count_words(length, budget),
            None => count_by_automaton_or_listing(self, length, budget),
        }
    }

    fn shortest(&self, budget: &mut Budget) -> Result<Option<Word>> {
        match self.context_free() {
            Some(cfg) => cfg.shortest(budget),
            None => first_listed(self, budget),
        }
    }
}

struct GrammarLengths<'g> {
    grammar: &'g Grammar,
    pruning: Pruning,
    /// `None` once they have proved too many.
    forms: Option<Forms<'g>>,
    /// The words met that are not yet listed, by length.
    found: BTreeMap<usize, BTreeSet<Word>>,
    next: usize,
}

impl GrammarLengths<'_> {
    fn explore(&mut self, length: usize, budget: &mut Budget) -> Result<()> {
        let Some(forms) = &mut self.forms else { return Ok(()) };
        while let Some(id) = forms.pop(length) {
            if let Some(word) = forms.form(id).iter().map(|term| term.terminal()).collect::<Option<Word>>() {
                pay_for_word(word.len(), budget)?;
                self.found.entry(word.len()).or_default().insert(word);
            }
            forms.expand(id, |form, _| Some((self.pruning.least_length(form), 0)), budget)?;
        }
        Ok(())
    }

    fn ask_each_word(&self, known: &BTreeSet<Word>, length: usize, budget: &mut Budget) -> Result<Vec<Word>> {
        let alphabet = self.grammar.alphabet();
        let mut words = Vec::new();
        let mut next = (length == 0 || !alphabet.is_empty()).then(|| vec![Symbol::new(0); length]);
        while let Some(mut word) = next {
            let ask = |budget: &mut Budget| Ok(known.contains(&word) || self.grammar.accepts(&word, budget)?);
            match budget.attempt(budget.steps_left(), ask)? {
                Some(is_member) => words.extend(is_member.then(|| word.clone())),
                None => return Err(Error::Undecided { word: alphabet.spell(&word) }),
            }
            next = next_word(&mut word, alphabet).then_some(word);
        }
        Ok(words)
    }
}

impl Lengths for GrammarLengths<'_> {
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>> {
        budget.spend(20)?;
        let length = self.next;
        self.next += 1;
        if self.forms.as_ref().is_some_and(Forms::is_exhausted) && self.found.is_empty() {
            return Ok(None);
        }
        // The forms are kept from one length to the next, so their memory is claimed for good.
        let mut claimed = 0;
        let explored = budget.attempt(budget.steps_left() / 2, |budget| {
            let before = budget.bytes_claimed();
            self.explore(length, budget)?;
            claimed = budget.bytes_claimed() - before;
            Ok(())
        })?;
        budget.claim(claimed)?;
        self.forms = explored.and(self.forms.take());
        let known = self.found.remove(&length).unwrap_or_default();
        match self.forms {
            Some(_) => Ok(Some(known.into_iter().collect())),
            None => self.ask_each_word(&known, length, budget).map(Some),
        }
    }
}
