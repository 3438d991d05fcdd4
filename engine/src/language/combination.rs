//! The closure operations on any languages at all, answered through the membership of their operands.
//!
//! This is for what has no automaton or grammar of its own: the complement of a context-free language, or the star of
//! a description. Membership is as exact as that of the operands.

use std::borrow::Cow;
use std::sync::Arc;

use super::combination_words::CombinationLengths;
use super::{Language, Lengths, WordSet};
use crate::regular::product::Operation;
use crate::regular::{Nfa, determinize, joining, product};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Error, Result, Steps};

/// A language made from others.
#[derive(Clone, Debug)]
pub struct Combination {
    pub(super) alphabet: Alphabet,
    pub(super) operand: Arc<dyn Language>,
    pub(super) operator: Operator,
}

/// What is done to a [`Combination`]'s first operand.
#[derive(Clone, Debug)]
pub enum Operator {
    /// Nothing but adding these symbols to its alphabet.
    Over(Alphabet),
    /// Union, intersection or difference with another language.
    Boolean(Operation, Arc<dyn Language>),
    /// The other words over its alphabet.
    Complement,
    /// Concatenation with another language.
    Concat(Arc<dyn Language>),
    /// Zero or more of its words in a row.
    Star,
    /// Its words reversed.
    Reverse,
    /// The right quotient by a finite language.
    Quotient(WordSet),
    /// A language in the place of each symbol. None of them may have ε.
    Substitute(Vec<Arc<dyn Language>>),
    /// The words over `source` whose images it has. The images are over `target`.
    InverseHomomorphism {
        /// The alphabet of the result.
        source: Alphabet,
        /// One for each symbol of `source`.
        images: Vec<Word>,
        /// The alphabet of the images.
        target: Alphabet,
    },
}

impl Combination {
    /// `operator` applied to `operand`.
    pub fn new(operand: Arc<dyn Language>, operator: Operator, budget: &mut Budget) -> Result<Self> {
        let own = operand.alphabet();
        let alphabet = match &operator {
            Operator::Over(more) => own.union(more),
            Operator::Boolean(_, other) | Operator::Concat(other) => own.union(other.alphabet()),
            Operator::Complement | Operator::Star | Operator::Reverse | Operator::Quotient(_) => own.clone(),
            Operator::Substitute(images) if images.len() == own.len() => {
                for image in images {
                    if image.accepts(&[], budget)? {
                        // A short word could then come from one of any length, and no search would know when to stop.
                        return Err(Error::invalid(
                            "erasing symbols of such a language can make membership undecidable, so no image may have ε here",
                        ));
                    }
                }
                Alphabet::joint(images.iter().map(|image| image.alphabet()))
            }
            Operator::InverseHomomorphism { source, images, .. } if images.len() == source.len() => {
                source.clone()
            }
            Operator::Substitute(_) | Operator::InverseHomomorphism { .. } => {
                return Err(Error::invalid("each symbol needs one image"));
            }
        };
        Ok(Self { alphabet, operand, operator })
    }

    /// The automaton of a reversal or a Boolean operation, if every operand has one.
    fn constructed(&self, budget: &mut Budget) -> Result<Option<Nfa>> {
        let operand = &self.operand;
        Ok(match &self.operator {
            Operator::Complement => operand.as_dfa(budget)?.map(|dfa| product::complement(&dfa).to_nfa()),
            Operator::Reverse => match operand.as_nfa(budget)? {
                Some(nfa) => Some(joining::reverse(&nfa, budget)?.nfa),
                None => None,
            },
            Operator::Boolean(operation, other) => {
                let Some(left) = operand.as_nfa(budget)? else { return Ok(None) };
                let Some(right) = other.as_dfa(budget)? else { return Ok(None) };
                let left = determinize::reachable_subsets(&left, budget)?;
                Some(product::product(&left, &right, *operation, budget, &mut Steps::off())?.to_nfa())
            }
            _ => None,
        })
    }

    /// Whether `word` splits into images of symbols that spell a word of the operand.
    fn has_source(&self, images: &[Arc<dyn Language>], word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        // For each place: the symbols with an image that starts there, and where it ends. Only those are kept from
        // which the end of the word can be reached.
        let mut options: Vec<Vec<(Symbol, usize)>> = vec![Vec::new(); word.len()];
        for start in (0..word.len()).rev() {
            for end in start + 1..=word.len() {
                let can_finish = options.get(end).is_none_or(|later| !later.is_empty());
                for (symbol, image) in self.operand.alphabet().symbols().zip(images).filter(|_| can_finish) {
                    budget.spend(end - start)?;
                    if image.accepts_over(&self.alphabet, &word[start..end], budget)? {
                        options[start].push((symbol, end));
                    }
                }
            }
        }
        let mut source = Word::new();
        let mut path = vec![(0, 0)];
        while let Some((place, tried)) = path.last_mut() {
            budget.spend(4)?;
            if *place == word.len() && self.operand.accepts(&source, budget)? {
                return Ok(true);
            }
            *tried += 1;
            if let Some(&(symbol, end)) = options.get(*place).and_then(|options| options.get(*tried - 1)) {
                source.push(symbol);
                path.push((end, 0));
            } else {
                source.pop();
                path.pop();
            }
        }
        Ok(false)
    }
}

impl Language for Combination {
    fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        let has = |language: &Arc<dyn Language>, word: &[Symbol], budget: &mut Budget| {
            budget.spend(20 + word.len())?;
            language.accepts_over(&self.alphabet, word, budget)
        };
        let first = &self.operand;
        match &self.operator {
            Operator::Over(_) => has(first, word, budget),
            Operator::Boolean(operation, second) => {
                let in_first = match has(first, word, budget) {
                    // The second operand may settle it alone.
                    Err(limit) if limit.is_limit() => {
                        let in_second = has(second, word, budget)?;
                        let holds = operation.keeps(true, in_second);
                        return if holds == operation.keeps(false, in_second) {
                            Ok(holds)
                        } else {
                            Err(limit)
                        };
                    }
                    in_first => in_first?,
                };
                let is_settled = operation.keeps(in_first, true) == operation.keeps(in_first, false);
                Ok(operation.keeps(in_first, !is_settled && has(second, word, budget)?))
            }
            Operator::Complement => Ok(!has(first, word, budget)?),
            Operator::Concat(second) => any(0..=word.len(), |cut| {
                Ok(has(first, &word[..cut], budget)? && has(second, &word[cut..], budget)?)
            }),
            Operator::Star => {
                let mut cuts = vec![0];
                for end in 1..=word.len() {
                    if any(cuts.iter().rev(), |&start| has(first, &word[start..end], budget))? {
                        cuts.push(end);
                    }
                }
                Ok(cuts.last() == Some(&word.len()))
            }
            Operator::Reverse => has(first, &word.iter().rev().copied().collect::<Word>(), budget),
            Operator::Quotient(divisor) => {
                let endings = divisor
                    .members()
                    .iter()
                    .filter_map(|ending| divisor.alphabet().translate(ending, &self.alphabet));
                any(endings, |ending| has(first, &[word, &ending].concat(), budget))
            }
            Operator::Substitute(images) => self.has_source(images, word, budget),
            Operator::InverseHomomorphism { images, target, .. } => {
                budget.spend(word.iter().map(|symbol| 1 + 4 * images[symbol.index()].len()).sum())?;
                first.accepts_over(
                    target,
                    &word.iter().flat_map(|symbol| &images[symbol.index()]).copied().collect::<Word>(),
                    budget,
                )
            }
        }
    }

    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        let nfa = match &self.operator {
            Operator::Over(more) => self.operand.as_nfa(budget)?.map(|nfa| nfa.over(more)),
            // Where the automaton is too large, membership still answers for short words.
            _ => budget.attempt(budget.steps_left() / 4, |budget| self.constructed(budget))?.flatten(),
        };
        Ok(nfa.map(Cow::Owned))
    }

    fn by_length(&self, _: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        Ok(Box::new(CombinationLengths::new(self)))
    }
}

fn any<T>(items: impl IntoIterator<Item = T>, mut test: impl FnMut(T) -> Result<bool>) -> Result<bool> {
    items
        .into_iter()
        .find_map(|item| test(item).map(|holds| holds.then_some(true)).transpose())
        .unwrap_or(Ok(false))
}
