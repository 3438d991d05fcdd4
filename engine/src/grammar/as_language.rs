//! A context-free grammar as a language.

use std::borrow::Cow;

use super::enumerate::CfgLengths;
use super::{Cfg, earley, linear};
use crate::language::{Language, Lengths};
use crate::regular::Nfa;
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Result};

impl Language for Cfg {
    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        Ok(earley::rejection(self, word, budget)?.is_none())
    }

    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        let Some(side) = linear::side_of(self) else { return Ok(None) };
        Ok(Some(Cow::Owned(linear::Digraph::new(self, side)?.to_nfa(budget)?)))
    }

    fn as_cfg(&self, _: &mut Budget) -> Result<Option<Cow<'_, Cfg>>> {
        Ok(Some(Cow::Borrowed(self)))
    }

    fn by_length(&self, budget: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        Ok(Box::new(CfgLengths::new(self, budget)?))
    }
}
