//! The words of a regular language, one length at a time.
//!
//! `finishing[k]` holds the states from which exactly k symbols lead to acceptance. A depth-first walk of the
//! subset automaton takes a symbol only if the rest of the length can still be met, so it never backs out of a
//! dead end, and the work is in proportion to the words listed.

use std::borrow::Cow;

use super::state_set::StateSet;
use super::{Nfa, trim};
use crate::language::{Lengths, pay_for_word};
use crate::word::{Symbol, Word};
use crate::{Budget, Result, StateId};

pub(crate) struct RegularLengths {
    nfa: Nfa,
    back: Nfa,
    finishing: Vec<Vec<StateId>>,
    scratch: StateSet,
}

impl RegularLengths {
    pub fn new(nfa: Cow<'_, Nfa>, budget: &mut Budget) -> Result<Self> {
        // Without unreachable states, `finishing` runs empty just when the words do.
        let nfa = trim::trim(&nfa, budget)?;
        let back = nfa.transposed(budget)?;
        Ok(Self { scratch: StateSet::new(nfa.state_count()), nfa, back, finishing: Vec::new() })
    }

    /// The first word of the shortest length that has any.
    pub fn first_word(mut self, budget: &mut Budget) -> Result<Option<Word>> {
        while self.extend(budget)? {
            if let Some(word) = self.walk(1, budget)?.pop() {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    /// Works out `finishing` for one more symbol. False when no state is left.
    fn extend(&mut self, budget: &mut Budget) -> Result<bool> {
        match self.finishing.last() {
            None => self.scratch.reset_to(self.nfa.accepting()),
            Some(last) => {
                let edges = last.iter().flat_map(|&state| self.back.edges_from(state));
                budget.spend(edges.clone().count())?;
                self.scratch.reset_to(edges.filter(|edge| edge.label.is_some()).map(|edge| edge.to));
            }
        }
        budget.spend(40 + 8 * self.scratch.close(&self.back))?;
        budget.claim(48 + 4 * self.scratch.members().len())?;
        self.finishing.push(self.scratch.sorted());
        Ok(!self.scratch.members().is_empty())
    }

    /// The first `most` words of the newest length.
    fn walk(&mut self, most: usize, budget: &mut Budget) -> Result<Vec<Word>> {
        let length = self.finishing.len() - 1;
        let mut words = Vec::new();
        if self.finishing[length].binary_search(&self.nfa.start()).is_err() {
            return Ok(words);
        }
        let mut word = Word::new();
        // For each prefix: the states after it that can still finish, and the next symbol to try.
        let mut path = vec![(self.nfa.closure(&[self.nfa.start()]), 0)];
        while let Some((states, tried)) = path.last_mut().filter(|_| words.len() < most) {
            if word.len() == length || *tried == self.nfa.alphabet().len() {
                if word.len() == length {
                    pay_for_word(length, budget)?;
                    words.push(word.clone());
                }
                path.pop();
                word.pop();
                continue;
            }
            let symbol = Symbol::new(*tried);
            *tried += 1;
            self.scratch.step(&self.nfa, states, symbol, budget)?;
            let finishing = &self.finishing[length - word.len() - 1];
            budget.spend(4 * self.scratch.members().len())?;
            let next: Vec<StateId> = self
                .scratch
                .members()
                .iter()
                .copied()
                .filter(|s| finishing.binary_search(s).is_ok())
                .collect();
            if !next.is_empty() {
                word.push(symbol);
                path.push((next, 0));
            }
        }
        Ok(words)
    }
}

impl Lengths for RegularLengths {
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>> {
        if self.extend(budget)? { self.walk(usize::MAX, budget).map(Some) } else { Ok(None) }
    }
}
