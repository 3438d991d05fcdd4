//! DFAs, NFAs and expressions as languages.

use std::borrow::Cow;

use super::thompson::{Style, thompson};
use super::{Dfa, Nfa, Regex, run};
use crate::language::Language;
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Result, Steps};

impl Language for Dfa {
    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        budget.spend(word.len())?;
        Ok(self.after(self.start(), word).is_some_and(|state| self.is_accepting(state)))
    }

    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        budget.spend(self.state_count() * self.alphabet().len())?;
        Ok(Some(Cow::Owned(self.to_nfa())))
    }

    fn as_dfa(&self, _: &mut Budget) -> Result<Option<Cow<'_, Dfa>>> {
        Ok(Some(Cow::Borrowed(self)))
    }
}

impl Language for Nfa {
    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        Ok(run::last_states(self, word, budget)?.into_iter().any(|state| self.is_accepting(state)))
    }

    fn as_nfa(&self, _: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        Ok(Some(Cow::Borrowed(self)))
    }
}

impl Regex {
    /// Thompson's NFA for this expression.
    pub fn to_nfa(&self, budget: &mut Budget) -> Result<Nfa> {
        thompson(self, Style::OneAcceptingState, budget, &mut Steps::off())
    }
}

impl Language for Regex {
    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        budget.scratch(|budget| self.to_nfa(budget)?.accepts(word, budget))
    }

    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        Ok(Some(Cow::Owned(self.to_nfa(budget)?)))
    }
}
