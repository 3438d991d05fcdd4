//! A context-free grammar as a language.

use std::borrow::Cow;

use num_bigint::BigUint;

use super::enumerate::CfgLengths;
use super::{Cfg, ambiguity, count, earley, linear, self_embedding, shortest_word};
use crate::language::{Language, Lengths, count_by_automaton_or_listing};
use crate::regular::Nfa;
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Result};

impl Language for Cfg {
    fn alphabet(&self) -> &Alphabet {
        self.alphabet()
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        Ok(earley::rejection(self, word, budget)?.is_none())
    }

    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        let Some(side) = linear::side_of(self) else {
            return Ok(self_embedding::to_nfa(self, budget)?.map(Cow::Owned));
        };
        Ok(Some(Cow::Owned(linear::Digraph::new(self, side)?.to_nfa(budget)?)))
    }

    fn as_cfg(&self, _: &mut Budget) -> Result<Option<Cow<'_, Cfg>>> {
        Ok(Some(Cow::Borrowed(self)))
    }

    fn by_length(&self, budget: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        Ok(Box::new(CfgLengths::new(self, budget)?))
    }

    fn count_words(&self, length: usize, budget: &mut Budget) -> Result<BigUint> {
        if linear::side_of(self).is_none() && ambiguity::proof_by_table(self, budget)?.is_some() {
            return count::count_unambiguous(self, length, budget);
        }
        count_by_automaton_or_listing(self, length, budget)
    }

    fn shortest(&self, budget: &mut Budget) -> Result<Option<Word>> {
        shortest_word::shortest_word(self, budget)
    }
}
