//! A Turing machine as a language, and its worst case over the words of a length.
//!
//! Words are run in order. A run that never looks past a prefix is the run of every word with that prefix, so
//! those are passed over together. If no word of some length is accepted or even read to its end, no longer word
//! is accepted, and the language is proved finite.

use super::run::MOMENT;
use super::{Ending, Run, Tm};
use crate::language::{Language, Lengths, pay_for_word};
use crate::word::{Alphabet, Symbol, Word, next_word};
use crate::{Budget, Error, Result};

/// What setting up a run costs, in steps.
const SETUP: usize = 300;

impl Language for Tm {
    fn alphabet(&self) -> &Alphabet {
        Tm::alphabet(self)
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        match self.run_for(&self.on_tape(word), u64::MAX, budget)?.ending {
            Ending::Unknown(limit) => Err(limit),
            ending => Ok(ending == Ending::Accepts),
        }
    }

    fn by_length(&self, _: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        Ok(Box::new(TmLengths { tm: self, next: Some(0) }))
    }

    fn shortest(&self, budget: &mut Budget) -> Result<Option<Word>> {
        budget.for_a_moment(2 * MOMENT, 1, |budget| {
            let mut first = None;
            for length in 0.. {
                let may_go_on = self.each_run(length, budget, |word, _, run, _| {
                    first = (run.ending == Ending::Accepts).then(|| word.to_vec());
                    Ok(first.is_none())
                })?;
                if first.is_some() || !may_go_on {
                    break;
                }
            }
            Ok(first)
        })
    }
}

/// The most that a machine takes on the words of one length, and the first word that takes it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Worst {
    /// `None` if it is infinite.
    pub amount: Option<u64>,
    /// The word.
    pub word: Word,
}

impl Run {
    /// The steps of a run whose verdict is known; `None` if they are infinitely many.
    pub fn total_time(&self) -> Option<u64> {
        (!self.ending.is_endless()).then_some(self.time)
    }

    /// The cells visited by a run whose verdict is known; `None` if they are infinitely many.
    pub fn total_space(&self) -> Option<u64> {
        match &self.ending {
            Ending::Loops(found) if !found.is_repeat() => None,
            Ending::NoneAccepts { walks_off: true } => None,
            _ => Some(self.space as u64),
        }
    }
}

impl Tm {
    /// The worst case of `measure` on the words of `length` symbols, if there are any.
    pub fn worst_case(
        &self,
        length: usize,
        measure: fn(&Run) -> Option<u64>,
        budget: &mut Budget,
    ) -> Result<Option<Worst>> {
        let mut worst: Option<Worst> = None;
        self.each_run(length, budget, |word, _, run, _| {
            let amount = measure(run);
            if worst.as_ref().is_none_or(|worst| amount.is_none() || amount > worst.amount) {
                worst = Some(Worst { amount, word: word.to_vec() });
            }
            Ok(amount.is_some())
        })?;
        Ok(worst)
    }

    /// Runs the words of `length` symbols in order, while `visit` says to go on. With each word it is given the
    /// length of the prefix that mattered. The result is false only if no longer word can be accepted.
    fn each_run(
        &self,
        length: usize,
        budget: &mut Budget,
        mut visit: impl FnMut(&[Symbol], usize, &Run, &mut Budget) -> Result<bool>,
    ) -> Result<bool> {
        if self.alphabet().is_empty() && length > 0 {
            return Ok(false);
        }
        budget.spend(length)?;
        let (mut word, mut may_go_on) = (vec![Symbol::new(0); length], false);
        loop {
            let run = budget
                .spend(SETUP + length)
                .and_then(|()| self.run_for(&self.on_tape(&word), u64::MAX, budget));
            let run = match run {
                Ok(run) if run.ending.verdict().is_some() => run,
                Err(error) if !error.is_limit() => return Err(error),
                _ => return Err(Error::Undecided { word: self.alphabet().spell(&word) }),
            };
            let seen = run.reach.saturating_add(1).max(0) as usize;
            may_go_on |= seen > length || run.ending == Ending::Accepts;
            if !visit(&word, seen.min(length), &run, budget)? {
                return Ok(true);
            } else if !next_word(&mut word[..seen.min(length)], self.alphabet()) {
                return Ok(may_go_on);
            }
        }
    }
}

struct TmLengths<'t> {
    tm: &'t Tm,
    next: Option<usize>,
}

impl Lengths for TmLengths<'_> {
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>> {
        let Some(length) = self.next else { return Ok(None) };
        let mut words = Vec::new();
        let may_go_on = self.tm.each_run(length, budget, |word, seen, run, budget| {
            let (mut word, mut is_member) = (word.to_vec(), run.ending == Ending::Accepts);
            while is_member {
                pay_for_word(length, budget)?;
                words.push(word.clone());
                is_member = next_word(&mut word[seen..], self.tm.alphabet());
            }
            Ok(true)
        })?;
        self.next = may_go_on.then_some(length + 1);
        Ok(Some(words))
    }
}
