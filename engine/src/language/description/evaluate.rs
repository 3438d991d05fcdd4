//! What is known about a description's numbers, words and conditions while its variables are only narrowed down.
//!
//! A number variable, and a word variable's length, lie in an interval; a word variable may also have its value. An
//! answer of `Some` holds for every choice within those. Once everything is fixed, every answer is exact.

use num_bigint::{BigInt, BigUint};
use num_traits::{Signed, ToPrimitive, Zero};

use super::interval::{Bound, Interval};
use super::syntax::Unknown;
use super::{Condition, Description, Number, Operator, Part, Relation, Size};
use crate::word::{self, Word};
use crate::{Budget, Error, Result};

const MAX_WORD_LENGTH: usize = 10_000_000;

#[derive(Clone, Debug)]
pub(super) struct Values<'a> {
    description: &'a Description,
    pub numbers: Vec<Interval>,
    pub lengths: Vec<Interval>,
    pub words: Vec<Option<Word>>,
}

impl<'a> Values<'a> {
    /// Nothing narrowed down yet.
    pub fn new(description: &'a Description) -> Self {
        let length = |size| Interval {
            low: Bound::at(0),
            high: if let Size::NoLongerThan(most) = size { Bound::at(most) } else { Bound::Above },
        };
        let lengths: Vec<Interval> = description.domains.iter().map(|domain| length(domain.size)).collect();
        Self {
            description,
            numbers: vec![Interval::from(0); description.number_names.len()],
            words: vec![None; lengths.len()],
            lengths,
        }
    }

    /// For conditions on nothing but these numbers.
    pub fn fixed(description: &'a Description, numbers: Vec<Interval>) -> Self {
        Self { description, numbers, lengths: Vec::new(), words: Vec::new() }
    }

    pub fn unknowns(&self) -> Vec<Unknown> {
        (0..self.numbers.len()).map(Unknown::Number).chain((0..self.words.len()).map(Unknown::Word)).collect()
    }

    /// A number's interval, or that of a word's length.
    pub fn interval(&self, unknown: Unknown) -> &Interval {
        match unknown {
            Unknown::Number(index) => &self.numbers[index],
            Unknown::Word(index) => &self.lengths[index],
        }
    }

    pub fn narrowed(&self, unknown: Unknown, interval: Interval) -> Self {
        let mut narrowed = self.clone();
        match unknown {
            Unknown::Number(index) => narrowed.numbers[index] = interval,
            Unknown::Word(index) => narrowed.lengths[index] = interval,
        }
        narrowed
    }

    fn is_fixed(&self) -> bool {
        self.numbers.iter().all(|number| number.single().is_some()) && self.words.iter().all(Option::is_some)
    }

    pub fn truth(&self, condition: &Condition, budget: &mut Budget) -> Result<Option<bool>> {
        let known = match condition {
            Condition::Not(inner) => return Ok(self.truth(inner, budget)?.map(|holds| !holds)),
            Condition::All(parts) => return self.decided_by(false, parts, budget),
            Condition::Any(parts) => return self.decided_by(true, parts, budget),
            Condition::Compare(left, comparison, right) => {
                match (self.number(left, budget)?, self.number(right, budget)?) {
                    (Some(left), Some(right)) => Some(left.compare(*comparison, &right)),
                    _ => None,
                }
            }
            Condition::Prime(number) => self
                .number(number, budget)?
                .map(|number| number.single().map(|number| is_prime(number, budget)).transpose())
                .transpose()?,
            Condition::Square(number) => {
                self.number(number, budget)?.map(|number| number.single().map(is_square))
            }
            Condition::Words(left, relation, right) => {
                self.relation(left, *relation, right, budget)?.map(Some)
            }
            Condition::In(parts, language) => match self.word(parts, budget)? {
                Some(word) => {
                    let own: Option<Word> = word
                        .iter()
                        .map(|symbol| {
                            language.alphabet().find(&self.description.symbol_names[symbol.index()])
                        })
                        .collect();
                    Some(Some(own.map_or(Ok(false), |word| language.accepts(&word, budget))?))
                }
                None => None,
            },
        };
        match known {
            Some(None) if self.is_fixed() => {
                Err(Error::TooLarge { what: "a power in the description, in bits,", limit: 1 << 16 })
            }
            None if self.is_fixed() => Ok(Some(false)),
            _ => Ok(known.flatten()),
        }
    }

    fn decided_by(&self, decisive: bool, parts: &[Condition], budget: &mut Budget) -> Result<Option<bool>> {
        let mut truth = Some(!decisive);
        for part in parts {
            match self.truth(part, budget)? {
                Some(holds) if holds == decisive => return Ok(Some(decisive)),
                Some(_) => {}
                None => truth = None,
            }
        }
        Ok(truth)
    }

    fn relation(
        &self,
        left: &[Part],
        relation: Relation,
        right: &[Part],
        budget: &mut Budget,
    ) -> Result<Option<bool>> {
        let (Some(whole), Some(part)) = (self.word(left, budget)?, self.word(right, budget)?) else {
            // The lengths alone may rule it out, and that is what bounds a variable which the pattern does not.
            for side in [left, right] {
                if let [Part::At(word, position)] = side
                    && let Some(position) = self.number(position, budget)?
                    && self.length(word, budget)?.high < position.low
                {
                    return Ok(Some(false));
                }
            }
            let (whole, part) = (self.length(left, budget)?, self.length(right, budget)?);
            return Ok((whole.high < part.low || (relation == Relation::Equal && part.high < whole.low))
                .then_some(false));
        };
        Ok(Some(match relation {
            Relation::Equal => whole == part,
            Relation::StartsWith => whole.starts_with(&part),
            Relation::EndsWith => whole.ends_with(&part),
            Relation::Contains => word::occurrences(&whole, &part, budget)? > 0,
        }))
    }

    /// `None` if it may not exist.
    pub fn number(&self, number: &Number, budget: &mut Budget) -> Result<Option<Interval>> {
        let up_to = |high: Bound| Interval { low: Bound::at(0), high };
        let always_exists = |parts: &[Part]| parts.iter().all(exists);
        let interval = match number {
            Number::Constant(constant) => Some(Interval::point(constant.clone())),
            Number::Variable(index) => Some(self.numbers[*index].clone()),
            Number::Length(parts) if always_exists(parts) => Some(self.length(parts, budget)?),
            Number::Length(parts) => self.word(parts, budget)?.map(|word| Interval::point(word.len())),
            Number::Count(parts, sought) => match (self.word(parts, budget)?, self.word(sought, budget)?) {
                (Some(word), Some(sought)) => {
                    Some(Interval::point(word::occurrences(&word, &sought, budget)?))
                }
                _ if always_exists(parts) && always_exists(sought) => self
                    .length(parts, budget)?
                    .apply(Operator::Add, &Interval::point(1))
                    .map(|most| up_to(most.high)),
                _ => None,
            },
            Number::Value(parts, base) => match self.word(parts, budget)? {
                Some(word) => Some(Interval::point(digits_value(
                    word.iter().map(|symbol| self.description.symbol_names[symbol.index()].as_str()),
                    *base,
                    budget,
                )?)),
                None if always_exists(parts) => Interval::point(*base)
                    .apply(Operator::Power, &self.length(parts, budget)?)
                    .map(|most| up_to(most.high)),
                None => None,
            },
            Number::Binary(operator, left, right) => self
                .number(left, budget)?
                .zip(self.number(right, budget)?)
                .and_then(|(left, right)| left.apply(*operator, &right)),
        };
        budget.spend(interval.as_ref().map_or(20, Interval::cost))?;
        Ok(interval)
    }

    /// The length that the word has, if it exists.
    pub fn length(&self, parts: &[Part], budget: &mut Budget) -> Result<Interval> {
        let mut total = Interval::point(0);
        for part in parts {
            budget.spend(total.cost())?;
            let length = match part {
                Part::Symbols(word) => Some(Interval::point(word.len())),
                Part::Variable(index) => Some(self.lengths[*index].clone()),
                Part::Reverse(inner) => Some(self.length(inner, budget)?),
                Part::Power(inner, exponent) => self.length(inner, budget)?.apply(
                    Operator::Multiply,
                    &self.number(exponent, budget)?.map_or(Interval::from(0), Interval::clamped),
                ),
                Part::At(..) => Some(Interval::point(1)),
            };
            total =
                length.and_then(|length| total.apply(Operator::Add, &length)).unwrap_or(Interval::from(0));
        }
        Ok(total)
    }

    /// `None` if it is not known yet, or does not exist.
    pub fn word(&self, parts: &[Part], budget: &mut Budget) -> Result<Option<Word>> {
        self.spell(parts, false, budget)
    }

    /// As [`word`](Self::word), for the pattern. That its exponents are not negative is one of the conditions, so a
    /// power of ε, or a power 0, needs only the one side to be known.
    pub fn pattern(&self, budget: &mut Budget) -> Result<Option<Word>> {
        self.spell(&self.description.pattern, true, budget)
    }

    fn spell(&self, parts: &[Part], is_pattern: bool, budget: &mut Budget) -> Result<Option<Word>> {
        let mut word = Word::new();
        for part in parts {
            let piece = match part {
                Part::Symbols(symbols) => Some(symbols.clone()),
                Part::Variable(index) => self.words[*index].clone(),
                Part::Reverse(inner) => {
                    self.spell(inner, is_pattern, budget)?.map(|inner| inner.into_iter().rev().collect())
                }
                Part::Power(..)
                    if is_pattern && self.length(std::slice::from_ref(part), budget)?.is_zero() =>
                {
                    Some(Word::new())
                }
                Part::Power(inner, number) | Part::At(inner, number) => {
                    let number = self.number(number, budget)?.and_then(|number| number.single().cloned());
                    match (part, self.spell(inner, is_pattern, budget)?, number) {
                        (Part::At(..), Some(inner), Some(position)) => symbol_at(&inner, &position),
                        (_, Some(inner), Some(times)) if !times.is_negative() => {
                            Some(repeated(&inner, &times)?)
                        }
                        _ => None,
                    }
                }
            };
            let Some(piece) = piece else { return Ok(None) };
            budget.spend(20 + piece.len() / 4)?;
            word.extend(piece);
            check_length(word.len())?;
        }
        Ok(Some(word))
    }
}

/// Whether the part is a word whatever the variables are.
fn exists(part: &Part) -> bool {
    match part {
        Part::Symbols(_) | Part::Variable(_) => true,
        Part::Reverse(inner) => inner.iter().all(exists),
        Part::Power(..) | Part::At(..) => false,
    }
}

fn symbol_at(word: &Word, position: &BigInt) -> Option<Word> {
    let distance = position.abs().to_usize().filter(|distance| (1..=word.len()).contains(distance))?;
    Some(vec![word[if position.is_negative() { word.len() - distance } else { distance - 1 }]])
}

fn repeated(word: &[word::Symbol], times: &BigInt) -> Result<Word> {
    let times = times.to_usize().unwrap_or(usize::MAX);
    check_length(word.len().saturating_mul(times)).map(|()| word.repeat(times))
}

fn check_length(length: usize) -> Result<()> {
    if length > MAX_WORD_LENGTH {
        Err(Error::TooLarge { what: "a word's length", limit: MAX_WORD_LENGTH })
    } else {
        Ok(())
    }
}

/// The digit that a symbol is in `base`: `0` to `9`, and then the letters.
pub(super) fn digit(name: &str, base: u32) -> Option<u32> {
    let value = name.parse::<char>().map_or_else(|_| name.parse().ok(), |character| character.to_digit(36));
    value.filter(|&value| value < base)
}

/// The number that these symbols spell in `base`, highest digit first.
pub fn digits_value<'n>(
    mut names: impl Iterator<Item = &'n str>,
    base: u32,
    budget: &mut Budget,
) -> Result<BigUint> {
    names.try_fold(BigUint::zero(), |value, name| {
        budget.spend(10 + value.bits() as usize / 64)?;
        Ok(value * base
            + digit(name, base)
                .ok_or_else(|| Error::invalid(format!("{name} is not a digit in base {base}")))?)
    })
}

/// Whether `number` is prime, by trial division.
pub fn is_prime(number: &BigInt, budget: &mut Budget) -> Result<bool> {
    if *number < BigInt::from(2) {
        return Ok(false);
    }
    for divisor in 2..=number.sqrt().to_u64().unwrap_or(u64::MAX) {
        budget.spend(10 + number.bits() as usize / 16)?;
        if (number % divisor).is_zero() {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether `number` is the square of an integer.
pub fn is_square(number: &BigInt) -> bool {
    !number.is_negative() && number.sqrt().pow(2) == *number
}
