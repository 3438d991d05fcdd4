//! Finding the values of a description's variables, by branch and prune.
//!
//! Each number, and each word's length, starts in [0, ∞). A choice of intervals is dropped when interval arithmetic
//! shows that the condition or the length must fail in all of it; otherwise an interval is halved. Nothing is dropped
//! on a guess, so an answer is exact, and a search that cannot end runs into an error.
//!
//! The variables that shape the word are fixed first. For the others, one set of values that works is enough.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::evaluate::Values;
use super::interval::{Bound, Interval};
use super::syntax::Unknown;
use super::{Comparison, Description, Number, Operator, Part, Size};
use crate::language::batches::{Batches, insert};
use crate::word::{Symbol, Word};
use crate::{Budget, Error, Result};

/// How many choices of intervals may be looked at to show that no word is long.
const MAX_BOUNDING_CHOICES: usize = 600;
/// A variable that has got this far is asked whether it is bounded at all.
const SUSPICIOUS: usize = 64;

pub(super) struct Solver<'a> {
    description: &'a Description,
    domains: Vec<Batches<'a>>,
}

/// The choices that are still to be looked at. A word variable's values are tried one at a time.
enum Task<'a> {
    Narrow(Values<'a>),
    TryWords { values: Values<'a>, variable: usize, length: usize, next: usize },
}

impl<'a> Solver<'a> {
    pub fn new(description: &'a Description) -> Self {
        Self {
            description,
            domains: description
                .domains
                .iter()
                .map(|domain| Batches::new(&*domain.language, &description.alphabet))
                .collect(),
        }
    }

    /// The words of these `lengths`; with a `target`, only that one if it is among them.
    pub fn words(
        &mut self,
        lengths: RangeInclusive<usize>,
        target: Option<&[Symbol]>,
        budget: &mut Budget,
    ) -> Result<BTreeSet<Word>> {
        let (mut words, wanted) =
            (BTreeSet::new(), Interval { low: Bound::at(*lengths.start()), high: Bound::at(*lengths.end()) });
        let mut tasks = vec![Task::Narrow(Values::new(self.description))];
        while let Some(mut values) = self.next_choice(&mut tasks, budget)? {
            if self.is_ruled_out(&values, Comparison::Equal, &wanted, budget)? {
                continue;
            }
            if let Some(target) = target
                && values.numbers.len() > 1
                && !may_spell(&values, &self.description.pattern, target, budget)?
            {
                continue;
            }
            let mut shaping = Vec::new();
            shaping_variables(&values, &self.description.pattern, &mut shaping, budget)?;
            if let Some(unknown) = next_to_halve(&values, &shaping) {
                self.check_bounded(&values, unknown, &wanted, budget)?;
                halve(&values, unknown, &mut tasks);
                continue;
            }
            if let Some(target) = target
                && !self.read_off(&mut values, &self.description.pattern, target, budget)?
            {
                continue;
            }
            if let Some(task) = try_words(&values, &shaping) {
                tasks.push(task);
            } else if let Some(word) = values.pattern(budget)?
                && lengths.contains(&word.len())
                && target.is_none_or(|target| word == target)
                && !words.contains(&word)
                && self.can_be_met(values, budget)?
            {
                insert(&mut words, word, budget)?;
                if target.is_some() || *lengths.end() == 0 {
                    break;
                }
            }
        }
        Ok(words)
    }

    /// Whether there is at most one word for each value of one number, as in a^n b^n.
    pub fn is_sparse(&self) -> bool {
        self.domains.is_empty() && self.description.number_names.len() <= 1
    }

    /// Whether the variables that are still open have values that meet the condition.
    fn can_be_met(&mut self, values: Values<'a>, budget: &mut Budget) -> Result<bool> {
        let all = values.unknowns();
        let mut tasks = vec![Task::Narrow(values)];
        while let Some(values) = self.next_choice(&mut tasks, budget)? {
            if values.truth(&self.description.condition, budget)? == Some(false) {
                continue;
            }
            match next_to_halve(&values, &all) {
                Some(unknown) => halve(&values, unknown, &mut tasks),
                None => match try_words(&values, &all) {
                    Some(task) => tasks.push(task),
                    None => return Ok(true),
                },
            }
        }
        Ok(false)
    }

    fn next_choice(&mut self, tasks: &mut Vec<Task<'a>>, budget: &mut Budget) -> Result<Option<Values<'a>>> {
        while let Some(task) = tasks.last_mut() {
            budget.spend(100)?;
            if let Task::TryWords { values, variable, length, next } = task {
                self.domains[*variable].fill(*length, budget)?;
                if let Some(word) = self.domains[*variable].get(*length).get(*next) {
                    *next += 1;
                    let mut values = values.clone();
                    values.words[*variable] = Some(word.clone());
                    return Ok(Some(values));
                }
            }
            if let Some(Task::Narrow(values)) = tasks.pop() {
                return Ok(Some(values));
            }
        }
        Ok(None)
    }

    fn is_ruled_out(
        &self,
        values: &Values,
        comparison: Comparison,
        length: &Interval,
        budget: &mut Budget,
    ) -> Result<bool> {
        Ok(values.length(&self.description.pattern, budget)?.compare(comparison, length) == Some(false)
            || values.truth(&self.description.condition, budget)? == Some(false))
    }

    /// In a^(n-m), no length says where to stop trying n and m.
    fn check_bounded(
        &self,
        values: &Values,
        unknown: Unknown,
        length: &Interval,
        budget: &mut Budget,
    ) -> Result<()> {
        let interval = values.interval(unknown);
        if interval.high != Bound::Above || interval.low < Bound::at(SUSPICIOUS) {
            return Ok(());
        }
        if self.is_ruled_out(
            &values.narrowed(unknown, Interval::from(BigInt::from(1) << 64)),
            Comparison::Equal,
            length,
            budget,
        )? {
            return Ok(());
        }
        let name = if let Unknown::Number(index) = unknown {
            &self.description.number_names[index]
        } else {
            "a word variable"
        };
        Err(Error::invalid(format!(
            "a word's length puts no bound on {name}, so the search could not end; write the exponents without subtraction, as in a^k b^(m+k)"
        )))
    }

    /// Gives the word variables the values that they must have for `parts` to spell `text`, as far as the lengths are
    /// known. False if one is then outside its domain.
    fn read_off(
        &self,
        values: &mut Values,
        parts: &[Part],
        mut text: &[Symbol],
        budget: &mut Budget,
    ) -> Result<bool> {
        let size = |values: &Values, parts: &[Part], budget: &mut Budget| {
            Ok::<_, Error>(values.length(parts, budget)?.single().and_then(ToPrimitive::to_usize))
        };
        for part in parts {
            let Some((own, rest)) = size(values, std::slice::from_ref(part), budget)?
                .and_then(|length| text.split_at_checked(length))
            else {
                break;
            };
            text = rest;
            let fits = match part {
                Part::Variable(index) if values.words[*index].is_none() => {
                    values.words[*index] = Some(own.to_vec());
                    self.description.domains[*index].language.accepts_over(
                        &self.description.alphabet,
                        own,
                        budget,
                    )?
                }
                Part::Reverse(inner) => {
                    self.read_off(values, inner, &own.iter().rev().copied().collect::<Word>(), budget)?
                }
                Part::Power(inner, _) if !own.is_empty() => self.read_off(values, inner, own, budget)?,
                _ => true,
            };
            if !fits {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// True only if no word has `length` symbols or more.
    pub fn has_no_word_from(&mut self, length: usize, budget: &mut Budget) -> Result<bool> {
        let mut tasks = vec![Task::Narrow(Values::new(self.description))];
        for _ in 0..MAX_BOUNDING_CHOICES {
            let Some(values) = self.next_choice(&mut tasks, budget)? else { return Ok(true) };
            if !self.is_ruled_out(&values, Comparison::GreaterOrEqual, &Interval::point(length), budget)? {
                // Endless intervals go first here, since a bound is all that is sought.
                let open = values
                    .unknowns()
                    .into_iter()
                    .filter(|&unknown| values.interval(unknown).single().is_none());
                let Some(unknown) = open.min_by_key(|&unknown| {
                    (values.interval(unknown).high != Bound::Above, values.interval(unknown).low.clone())
                }) else {
                    break;
                };
                halve(&values, unknown, &mut tasks);
            }
        }
        Ok(false)
    }

    /// True only if the language is infinite: from some point on all values meet the condition, and some variable
    /// makes the word longer without end.
    pub fn grows_without_end(&self, budget: &mut Budget) -> Result<bool> {
        fn grows(number: &Number) -> bool {
            let is_positive = |number: &Number| {
                matches!(number, Number::Constant(constant) if *constant > BigInt::ZERO) || grows(number)
            };
            match number {
                Number::Variable(_) => true,
                Number::Binary(Operator::Add | Operator::Multiply, left, right) => {
                    is_positive(left) && is_positive(right) && (grows(left) || grows(right))
                }
                Number::Binary(Operator::Power, base, exponent) => {
                    (grows(base) && is_positive(exponent))
                        || (matches!(&**base, Number::Constant(base) if *base > BigInt::from(1))
                            && grows(exponent))
                }
                _ => false,
            }
        }
        let description = self.description;
        let is_endless = |part: &Part| match part {
            Part::Variable(_) => true,
            Part::Power(base, exponent) => {
                base.iter().any(|part| matches!(part, Part::Symbols(word) if !word.is_empty()))
                    && grows(exponent)
            }
            _ => false,
        };
        let mut values = Values::new(description);
        values.numbers.fill(Interval::from(1u64 << 32));
        values.lengths.fill(Interval::from(1u64 << 32));
        Ok(description.domains.iter().all(|domain| domain.size == Size::Infinite)
            && description.pattern.iter().any(is_endless)
            && values.truth(&description.condition, budget)? == Some(true))
    }
}

/// False only if `parts` cannot spell `target`, since a power of one symbol ends where its run does. Without this,
/// a^i b^j c^k would try every way to share out the length.
fn may_spell(values: &Values, parts: &[Part], target: &[Symbol], budget: &mut Budget) -> Result<bool> {
    let size = |bound: &Bound| bound.number().and_then(ToPrimitive::to_usize);
    // The parts so far end somewhere from `first` to `last`.
    let (mut first, mut last) = (0usize, 0);
    for part in parts {
        let length = values.length(std::slice::from_ref(part), budget)?;
        let mut room = (target.len() - last).min(size(&length.high).unwrap_or(usize::MAX));
        if let Part::Power(base, _) = part
            && let [Part::Symbols(word)] = base.as_slice()
            && let [symbol] = word.as_slice()
        {
            room = target[last..last + room].iter().take_while(|&other| other == symbol).count();
            budget.spend(room / 16)?;
        }
        (first, last) = (first.saturating_add(size(&length.low).unwrap_or(0)), last + room);
        if first > last {
            return Ok(false);
        }
    }
    Ok(last == target.len())
}

/// The variables on which the word depends. Those in a power that is ε anyway do not count.
fn shaping_variables(
    values: &Values,
    parts: &[Part],
    found: &mut Vec<Unknown>,
    budget: &mut Budget,
) -> Result<()> {
    for part in parts {
        match part {
            Part::Variable(index) => found.push(Unknown::Word(*index)),
            Part::Reverse(inner) => shaping_variables(values, inner, found, budget)?,
            Part::Power(inner, exponent) if !values.length(std::slice::from_ref(part), budget)?.is_zero() => {
                exponent.variables(&mut |unknown| found.push(unknown));
                shaping_variables(values, inner, found, budget)?;
            }
            _ => {}
        }
    }
    Ok(())
}

/// The variable to halve next: the first with a finite interval, or else the endless one that has got least far.
fn next_to_halve(values: &Values, among: &[Unknown]) -> Option<Unknown> {
    let open = among.iter().copied().filter(|&unknown| values.interval(unknown).single().is_none());
    open.min_by_key(|&unknown| {
        Some(values.interval(unknown))
            .filter(|interval| interval.high == Bound::Above)
            .map(|interval| &interval.low)
    })
}

fn halve<'a>(values: &Values<'a>, unknown: Unknown, tasks: &mut Vec<Task<'a>>) {
    tasks.extend(
        values
            .interval(unknown)
            .halves()
            .into_iter()
            .rev()
            .map(|half| Task::Narrow(values.narrowed(unknown, half))),
    );
}

/// The task of trying the values of the first word variable that has only its length.
fn try_words<'a>(values: &Values<'a>, among: &[Unknown]) -> Option<Task<'a>> {
    among.iter().find_map(|&unknown| match unknown {
        Unknown::Word(variable) if values.words[variable].is_none() => {
            let length =
                values.lengths[variable].single().and_then(ToPrimitive::to_usize).unwrap_or(usize::MAX);
            Some(Task::TryWords { values: values.clone(), variable, length, next: 0 })
        }
        _ => None,
    })
}
