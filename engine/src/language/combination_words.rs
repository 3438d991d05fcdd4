//! The words of a combination, made from those of its operands wherever that is possible.
//!
//! A complement and an inverse image have to try every word over the alphabet.

use std::collections::BTreeSet;

use super::batches::{Batches, insert};
use super::combination::{Combination, Operator};
use super::{Language, Lengths};
use crate::regular::product::Operation;
use crate::word::{Symbol, Word, next_word};
use crate::{Budget, Result};

pub(super) struct CombinationLengths<'a> {
    whole: &'a Combination,
    first: Batches<'a>,
    /// The second operand, or the images of a substitution.
    others: Vec<Batches<'a>>,
    /// A star is made from its own shorter words.
    own: Vec<Vec<Word>>,
    next: usize,
}

impl<'a> CombinationLengths<'a> {
    pub fn new(whole: &'a Combination) -> Self {
        let others = match &whole.operator {
            Operator::Boolean(_, other) | Operator::Concat(other) => std::slice::from_ref(other),
            Operator::Substitute(images) => images,
            _ => &[],
        };
        let keeps_symbols =
            !matches!(whole.operator, Operator::Substitute(_) | Operator::InverseHomomorphism { .. });
        let first = Batches::new(
            &*whole.operand,
            if keeps_symbols { &whole.alphabet } else { whole.operand.alphabet() },
        );
        Self {
            whole,
            first,
            others: others.iter().map(|other| Batches::new(&**other, &whole.alphabet)).collect(),
            own: Vec::new(),
            next: 0,
        }
    }

    /// A length that no word reaches, as far as is known.
    fn end(&self) -> Option<usize> {
        let others =
            || self.others.iter().map(Batches::end).try_fold(0, |longest, end| Some(end?.max(longest)));
        match &self.whole.operator {
            Operator::Boolean(Operation::Union, _) => Some(self.first.end()?.max(others()?)),
            Operator::Concat(_) => Some(self.first.end()? + others()?),
            Operator::Substitute(_) => Some(self.first.end()?.saturating_mul(others()?.max(1))),
            Operator::Star => self
                .first
                .end()
                .filter(|&end| (1..end).all(|length| self.first.get(length).is_empty()))
                .map(|_| 1),
            Operator::Complement | Operator::InverseHomomorphism { .. } => {
                self.whole.alphabet.is_empty().then_some(1)
            }
            Operator::Over(_) | Operator::Boolean(..) | Operator::Reverse | Operator::Quotient(_) => {
                self.first.end()
            }
        }
    }

    fn batch(&mut self, length: usize, budget: &mut Budget) -> Result<BTreeSet<Word>> {
        let (whole, mut batch) = (self.whole, BTreeSet::new());
        let mut add = |word: Word, budget: &mut Budget| insert(&mut batch, word, budget);
        let longest_ending = if let Operator::Quotient(divisor) = &whole.operator {
            divisor.members().last().map_or(0, Vec::len)
        } else {
            0
        };
        if !matches!(whole.operator, Operator::Complement | Operator::InverseHomomorphism { .. }) {
            self.first.fill(length + longest_ending, budget)?;
        }
        if !matches!(whole.operator, Operator::Boolean(Operation::Intersection | Operation::Difference, _)) {
            self.others.iter_mut().try_for_each(|other| other.fill(length, budget))?;
        }
        let firsts = self.first.get(length);
        match &whole.operator {
            Operator::Over(_) | Operator::Boolean(Operation::Union, _) => {
                firsts
                    .iter()
                    .chain(self.others.iter().flat_map(|other| other.get(length)))
                    .try_for_each(|word| add(word.clone(), budget))?;
            }
            Operator::Boolean(operation, second) => {
                for word in firsts {
                    if operation.keeps(true, second.accepts_over(&whole.alphabet, word, budget)?) {
                        add(word.clone(), budget)?;
                    }
                }
            }
            Operator::Reverse => {
                firsts.iter().try_for_each(|word| add(word.iter().rev().copied().collect(), budget))?
            }
            Operator::Star if length == 0 => add(Word::new(), budget)?,
            Operator::Concat(_) | Operator::Star => {
                for cut in 0..=length {
                    budget.spend(2)?;
                    let tails = self.others.first().map_or_else(
                        || self.own.get(length - cut).map_or(&[][..], Vec::as_slice),
                        |second| second.get(length - cut),
                    );
                    for head in self.first.get(cut) {
                        tails.iter().try_for_each(|tail| add([head.as_slice(), tail].concat(), budget))?;
                    }
                }
            }
            Operator::Quotient(divisor) => {
                for ending in divisor
                    .members()
                    .iter()
                    .filter_map(|ending| divisor.alphabet().translate(ending, &whole.alphabet))
                {
                    let longer = self.first.get(length + ending.len());
                    budget.spend(1 + longer.len())?;
                    longer
                        .iter()
                        .filter_map(|word| word.strip_suffix(ending.as_slice()))
                        .try_for_each(|word| add(word.to_vec(), budget))?;
                }
            }
            Operator::Substitute(_) => {
                for source in (0..=length).flat_map(|shorter| self.first.get(shorter)) {
                    self.images(source, length, budget)?
                        .into_iter()
                        .try_for_each(|word| add(word, budget))?;
                }
            }
            Operator::Complement | Operator::InverseHomomorphism { .. } => {
                let mut word = vec![Symbol::new(0); length];
                loop {
                    if whole.accepts(&word, budget)? {
                        add(word.clone(), budget)?;
                    }
                    if !next_word(&mut word, &whole.alphabet) {
                        break;
                    }
                }
            }
        }
        Ok(batch)
    }

    /// The words of `length` symbols that `source` can become.
    fn images(&self, source: &[Symbol], length: usize, budget: &mut Budget) -> Result<Vec<Word>> {
        budget.scratch(|budget| {
            let mut prefixes = BTreeSet::from([Word::new()]);
            for (index, symbol) in source.iter().enumerate() {
                let mut longer = BTreeSet::new();
                for prefix in &prefixes {
                    let room = (length - prefix.len()).saturating_sub(source.len() - index - 1);
                    budget.spend(1 + room)?;
                    for image in (1..=room).flat_map(|size| self.others[symbol.index()].get(size)) {
                        insert(&mut longer, [prefix.as_slice(), image].concat(), budget)?;
                    }
                }
                prefixes = longer;
            }
            Ok(prefixes.into_iter().filter(|word| word.len() == length).collect())
        })
    }
}

impl Lengths for CombinationLengths<'_> {
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>> {
        budget.spend(40)?;
        let length = self.next;
        self.next += 1;
        if self.end().is_some_and(|end| length >= end) {
            return Ok(None);
        }
        let words: Vec<Word> = self.batch(length, budget)?.into_iter().collect();
        if matches!(self.whole.operator, Operator::Star) {
            self.own.push(words.clone());
        }
        Ok(Some(words))
    }
}
