//! A pushdown automaton as a language.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::to_cfg::to_cfg;
use super::{Pda, determinism, run};
use crate::grammar::{Cfg, CfgLengths, count};
use crate::language::{Language, Lengths};
use crate::regular::Nfa;
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Result, Steps};

/// The most steps for a grammar that is wanted only in case it is regular.
const REGULARITY_STEPS: u64 = 10_000_000;

impl Pda {
    fn grammar(&self, budget: &mut Budget) -> Result<Cfg> {
        to_cfg(self, false, budget, &mut Steps::off())
    }

    /// Whether no word can have two accepting runs: there is never a choice, and no ε-move follows acceptance.
    fn has_one_run_per_word(&self, budget: &mut Budget) -> Result<bool> {
        let mut silent = self.moves().iter().filter(|step| step.read.is_none());
        let may_go_on =
            silent.any(|step| self.acceptance().holds(self.is_accepting(step.from), step.pop.is_empty()));
        Ok(!may_go_on && determinism::clashes(self, 1, budget)?.is_empty())
    }
}

impl Language for Pda {
    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        budget.scratch(|budget| run::accepts(self, word, budget))
    }

    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        let nfa = budget.attempt(REGULARITY_STEPS.min(budget.steps_left() / 2), |budget| {
            Ok(self.grammar(budget)?.as_nfa(budget)?.map(Cow::into_owned))
        })?;
        Ok(nfa.flatten().map(Cow::Owned))
    }

    fn as_cfg(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Cfg>>> {
        Ok(Some(Cow::Owned(to_cfg(self, true, budget, &mut Steps::off())?)))
    }

    fn by_length(&self, budget: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        Ok(Box::new(CfgLengths::new(&self.grammar(budget)?, budget)?))
    }

    fn count_words(&self, length: usize, budget: &mut Budget) -> Result<BigUint> {
        let grammar = self.grammar(budget)?;
        if self.has_one_run_per_word(budget)? {
            count::count_unambiguous(&grammar, length, budget)
        } else {
            grammar.count_words(length, budget)
        }
    }

    fn shortest(&self, budget: &mut Budget) -> Result<Option<Word>> {
        self.grammar(budget)?.shortest(budget)
    }
}
