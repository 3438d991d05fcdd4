//! The DFA of one condition on numbers, such as `count(w, "a") % 3 == 1` or `len(w) < 40`.
//!
//! Each quantity in the condition has a counter, which is exact below a threshold and from there on keeps only its
//! remainder by a period. The period is a multiple of every modulus, so remainders come out right. The threshold is
//! above all that the rest of the comparison can make up for, so it comes out right too, provided that no two
//! quantities pull in opposite directions as they do in `count(w, "a") == count(w, "b")`.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use super::automaton::{Builder, lone_variable, minimal_dfa};
use super::evaluate::{Values, digit};
use super::interval::Interval;
use super::syntax::Unknown;
use super::{Condition, Number, Operator};
use crate::regular::Dfa;
use crate::regular::explore::explore;
use crate::word::{Symbol, Word};
use crate::{Budget, Error, Result};

const MAX_COUNT: u64 = 1 << 31;

/// What is counted in a variable's tags.
#[derive(Clone, PartialEq, Eq)]
enum Quantity {
    /// A number, or a word's length.
    Tags,
    Occurrences(Word),
    Value(u32),
}

/// The quantities found so far. A condition's own copy has their indices as its variables.
#[derive(Default)]
struct Quantities {
    all: Vec<(Unknown, Quantity)>,
    /// For each that depends on the order of its symbols: whether its word is reversed.
    directions: Vec<bool>,
}

pub(super) fn to_dfa(builder: &mut Builder, condition: &Condition) -> Result<Option<Dfa>> {
    let mut quantities = Quantities::default();
    let number = match condition {
        Condition::Compare(left, _, right) => left.clone().apply(Operator::Subtract, right.clone()),
        Condition::Prime(number) | Condition::Square(number) => number.clone(),
        _ => return Ok(None),
    };
    let Some(number) = quantities.abstracted(&number, builder)? else { return Ok(None) };
    let Some(shape) =
        shape(&number).filter(|shape| shape.trend == 0 || matches!(condition, Condition::Compare(..)))
    else {
        return Ok(None);
    };
    let is_reversed = quantities.directions.contains(&true);
    if is_reversed && quantities.directions.contains(&false) {
        return Ok(None);
    }
    let test = match condition {
        Condition::Compare(_, comparison, _) => Condition::Compare(number, *comparison, 0.into()),
        Condition::Prime(_) => Condition::Prime(number),
        _ => Condition::Square(number),
    };
    let threshold = if shape.trend == 0 { BigInt::ZERO } else { shape.slowness * (shape.slack + 1) };
    let small = |number: BigInt| {
        number
            .to_u64()
            .filter(|&number| number < MAX_COUNT)
            .ok_or(Error::TooLarge { what: "a constant in the description", limit: MAX_COUNT as usize })
    };
    let (threshold, period) = (small(threshold)?, small(shape.period)?);
    let capped =
        |count: u64| if count < threshold { count } else { threshold + (count - threshold) % period };

    // A state has, for each quantity, its counter and how much of the word that it counts has just been read.
    let (description, tags) = (builder.description, &builder.tags);
    let start: Vec<(u64, usize)> = quantities
        .all
        .iter()
        .map(|(_, quantity)| (capped(u64::from(*quantity == Quantity::Occurrences(Word::new()))), 0))
        .collect();
    let next = |state: &Vec<(u64, usize)>, tag: Symbol, budget: &mut Budget| {
        let mut state = state.clone();
        let Some((unknown, symbol)) = tags[tag.index()].of else { return Ok(state) };
        for ((count, matched), (_, quantity)) in
            state.iter_mut().zip(&quantities.all).filter(|(_, (own, _))| *own == unknown)
        {
            budget.spend(40 + *matched * *matched / 8)?;
            *count = capped(match (quantity, symbol) {
                (Quantity::Occurrences(sought), Some(symbol)) => {
                    let seen = [&sought[..*matched], &[symbol]].concat();
                    *matched = (0..=seen.len().min(sought.len()))
                        .rfind(|&length| seen.ends_with(&sought[..length]))
                        .unwrap_or(0);
                    *count + u64::from(*matched == sought.len())
                }
                (Quantity::Value(base), Some(symbol)) => {
                    *count * u64::from(*base)
                        + u64::from(digit(description.alphabet.name(symbol), *base).unwrap_or(0))
                }
                _ => *count + 1,
            });
        }
        Ok(state)
    };
    let is_accepting = |state: &Vec<(u64, usize)>, budget: &mut Budget| {
        Ok(Values::fixed(description, state.iter().map(|&(count, _)| Interval::point(count)).collect())
            .truth(&test, budget)?
            == Some(true))
    };
    let (dfa, _) =
        builder.budget.scratch(|budget| explore(&builder.alphabet, start, next, is_accepting, budget))?;
    if is_reversed { minimal_dfa(&dfa.to_nfa(), true, builder.budget).map(Some) } else { Ok(Some(dfa)) }
}

impl Quantities {
    /// `number` with its constant parts worked out, and a variable for each quantity.
    fn abstracted(&mut self, number: &Number, builder: &mut Builder) -> Result<Option<Number>> {
        if let Some(constant) = builder.constant_number(number)? {
            return Ok(Some(Number::Constant(constant)));
        }
        let (word, quantity) = match number {
            Number::Constant(_) => return Ok(None),
            Number::Variable(index) => {
                return Ok(Some(self.variable(Unknown::Number(*index), Quantity::Tags)));
            }
            Number::Binary(operator, left, right) => {
                return Ok(self
                    .abstracted(left, builder)?
                    .zip(self.abstracted(right, builder)?)
                    .map(|(left, right)| left.apply(*operator, right)));
            }
            Number::Length(word) => (word, Some(Quantity::Tags)),
            Number::Count(word, sought) => (word, builder.constant(sought)?.map(Quantity::Occurrences)),
            Number::Value(word, base) => (word, Some(Quantity::Value(*base))),
        };
        let Some(((variable, is_reversed), quantity)) = lone_variable(word).zip(quantity) else {
            return Ok(None);
        };
        let symbols = builder.description.domains[variable].language.alphabet().names();
        if matches!(quantity, Quantity::Value(base) if symbols.iter().any(|name| digit(name, base).is_none()))
        {
            return Ok(None);
        }
        self.directions.extend((quantity != Quantity::Tags).then_some(is_reversed));
        Ok(Some(self.variable(Unknown::Word(variable), quantity)))
    }

    fn variable(&mut self, unknown: Unknown, quantity: Quantity) -> Number {
        let entry = (unknown, quantity);
        Number::Variable(self.all.iter().position(|known| *known == entry).unwrap_or_else(|| {
            self.all.push(entry);
            self.all.len() - 1
        }))
    }
}

/// How a number depends on the quantities. If one of them is q and has a say, then `trend` times the number is at
/// least q / `slowness` - `slack`. With no trend, the number is at most `slack` in size.
struct Shape {
    trend: i8,
    slowness: BigInt,
    slack: BigInt,
    period: BigInt,
}

impl Shape {
    fn bounded(slack: BigInt, period: BigInt) -> Self {
        Self { trend: 0, slowness: 1.into(), slack, period }
    }

    /// Never negative, and at least as large as any quantity that has a say.
    fn is_plain(&self) -> bool {
        self.trend == 1 && self.slack == BigInt::ZERO && self.slowness == BigInt::from(1)
    }
}

fn shape(number: &Number) -> Option<Shape> {
    let (operator, left, right) = match number {
        Number::Constant(constant) => return Some(Shape::bounded(constant.abs(), 1.into())),
        Number::Binary(operator, left, right) => (*operator, &**left, &**right),
        _ => return Some(Shape { trend: 1, ..Shape::bounded(0.into(), 1.into()) }),
    };
    let scaled = |shape: Shape, by: &BigInt| Shape {
        trend: if by.is_negative() { -shape.trend } else { shape.trend },
        slack: shape.slack * by.abs(),
        ..shape
    };
    match (operator, left, right) {
        (Operator::Remainder, _, Number::Constant(modulus)) if modulus.is_positive() => {
            Some(Shape::bounded(modulus.clone(), period(left, modulus)?))
        }
        (Operator::Multiply, Number::Constant(by), other)
        | (Operator::Multiply, other, Number::Constant(by)) => Some(scaled(shape(other)?, by)),
        (Operator::Divide, _, Number::Constant(by)) if by.is_positive() => {
            shape(left).map(|shape| Shape { slowness: shape.slowness * by, slack: shape.slack + 1, ..shape })
        }
        (Operator::Power, base, Number::Constant(exponent)) if exponent.is_positive() => {
            shape(base).filter(Shape::is_plain)
        }
        (Operator::Add | Operator::Subtract | Operator::Multiply, ..) => {
            let (left, right) = (
                shape(left)?,
                scaled(shape(right)?, &BigInt::from(if operator == Operator::Subtract { -1 } else { 1 })),
            );
            let period = lcm(&left.period, &right.period);
            match operator {
                Operator::Multiply if left.trend == 0 && right.trend == 0 => {
                    Some(Shape::bounded(left.slack * right.slack, period))
                }
                Operator::Multiply => {
                    (left.is_plain() && right.is_plain()).then_some(Shape { period, ..left })
                }
                _ if left.trend * right.trend < 0 => None,
                _ => Some(Shape {
                    trend: (left.trend + right.trend).signum(),
                    slowness: left.slowness.max(right.slowness),
                    slack: left.slack + right.slack,
                    period,
                }),
            }
        }
        _ => None,
    }
}

/// A period of the quantities that fixes the remainder of `number` by `modulus`.
fn period(number: &Number, modulus: &BigInt) -> Option<BigInt> {
    match number {
        Number::Constant(_) => Some(1.into()),
        Number::Binary(operator, left, right) => match (operator, &**right) {
            (Operator::Add | Operator::Subtract | Operator::Multiply, _) => {
                Some(lcm(&period(left, modulus)?, &period(right, modulus)?))
            }
            (Operator::Divide, Number::Constant(by)) if by.is_positive() => period(left, &(modulus * by)),
            (Operator::Remainder, Number::Constant(by)) if by.is_positive() => period(left, by),
            (Operator::Power, Number::Constant(exponent)) if exponent.is_positive() => period(left, modulus),
            _ => None,
        },
        _ => Some(modulus.clone()),
    }
}

fn lcm(one: &BigInt, other: &BigInt) -> BigInt {
    num_integer::Integer::lcm(one, other)
}
