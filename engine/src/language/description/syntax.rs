//! The parts of a description. Their depth is the caller's to cap, since every walk of them recurses.

use std::sync::Arc;

use num_bigint::BigInt;

use crate::language::Language;
use crate::word::Word;

/// One part of a word that is made from variables. A row of parts is their concatenation.
#[derive(Clone, Debug)]
pub enum Part {
    /// Fixed symbols.
    Symbols(Word),
    /// A word variable.
    Variable(usize),
    /// The reversal.
    Reverse(Vec<Part>),
    /// A power. With a negative exponent there is no word.
    Power(Vec<Part>, Number),
    /// One symbol, counted from 1, or from the end if negative. Out of range there is no word. Not for patterns.
    At(Vec<Part>, Number),
}

/// An integer.
#[derive(Clone, Debug)]
pub enum Number {
    /// A fixed one.
    Constant(BigInt),
    /// A number variable.
    Variable(usize),
    /// A word's length.
    Length(Vec<Part>),
    /// At how many places the second word starts in the first.
    Count(Vec<Part>, Vec<Part>),
    /// A word read as digits in this base; 0 for ε.
    Value(Vec<Part>, u32),
    /// Arithmetic.
    Binary(Operator, Box<Number>, Box<Number>),
}

/// Division rounds so that the remainder is never negative. Dividing by zero gives no number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Power,
}

/// How two numbers may compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Comparison {
    Equal,
    Less,
    GreaterOrEqual,
}

/// How a word may stand to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the names say it all")]
pub enum Relation {
    Equal,
    StartsWith,
    EndsWith,
    Contains,
}

/// A condition. One about a number or a word that does not exist is false.
#[derive(Clone, Debug)]
pub enum Condition {
    /// The opposite.
    Not(Box<Condition>),
    /// Every one; true for none.
    All(Vec<Condition>),
    /// At least one; false for none.
    Any(Vec<Condition>),
    /// Two numbers compare so.
    Compare(Number, Comparison, Number),
    /// The number is prime.
    Prime(Number),
    /// The number is a square.
    Square(Number),
    /// The first word stands so to the second.
    Words(Vec<Part>, Relation, Vec<Part>),
    /// The word is in the language.
    In(Vec<Part>, Arc<dyn Language>),
}

impl From<usize> for Number {
    fn from(number: usize) -> Self {
        Number::Constant(number.into())
    }
}

impl Number {
    /// `self operator other`
    pub fn apply(self, operator: Operator, other: Number) -> Number {
        Number::Binary(operator, Box::new(self), Box::new(other))
    }

    /// Calls `visit` with each variable in it.
    pub(super) fn variables(&self, visit: &mut dyn FnMut(Unknown)) {
        match self {
            Number::Constant(_) => {}
            Number::Variable(index) => visit(Unknown::Number(*index)),
            Number::Length(word) | Number::Value(word, _) => variables(word, visit),
            Number::Count(word, part) => [word, part].into_iter().for_each(|parts| variables(parts, visit)),
            Number::Binary(_, left, right) => {
                [left, right].into_iter().for_each(|side| side.variables(visit))
            }
        }
    }
}

/// A variable of either sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Unknown {
    Number(usize),
    Word(usize),
}

pub(super) fn variables(parts: &[Part], visit: &mut dyn FnMut(Unknown)) {
    for part in parts {
        match part {
            Part::Symbols(_) => {}
            Part::Variable(index) => visit(Unknown::Word(*index)),
            Part::Reverse(inner) => variables(inner, visit),
            Part::Power(inner, number) | Part::At(inner, number) => {
                variables(inner, visit);
                number.variables(visit);
            }
        }
    }
}

pub(super) fn exponents(pattern: &[Part], visit: &mut dyn FnMut(&Number)) {
    for part in pattern {
        if let Part::Power(_, exponent) = part {
            visit(exponent);
        }
        if let Part::Power(inner, _) | Part::Reverse(inner) = part {
            exponents(inner, visit);
        }
    }
}

/// A pattern with an image in the place of each symbol. Under a reversal the images go in backwards, so as to come
/// out forwards.
pub(super) fn mapped(pattern: &[Part], images: &[Word], is_reversed: bool) -> Vec<Part> {
    let image = |symbol: &crate::word::Symbol| {
        let mut image = images[symbol.index()].clone();
        if is_reversed {
            image.reverse();
        }
        image
    };
    let part = |part: &Part| match part {
        Part::Symbols(word) => Part::Symbols(word.iter().flat_map(image).collect()),
        Part::Reverse(inner) => Part::Reverse(mapped(inner, images, !is_reversed)),
        Part::Power(inner, exponent) => Part::Power(mapped(inner, images, is_reversed), exponent.clone()),
        Part::Variable(_) | Part::At(..) => part.clone(),
    };
    pattern.iter().map(part).collect()
}
