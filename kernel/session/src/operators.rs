//! Comparisons, arithmetic and indexing on values.

use std::cmp::Ordering;

use nerode_notation::cell::{Arithmetic, Comparison};
use nerode_render::view::phrase::counted;
use nerode_render::{Text, text};
use num_bigint::BigInt;
use num_traits::{Euclid, Signed, ToPrimitive, Zero};

use crate::Failure;
use crate::builtins::{self, Argument, Request};
use crate::evaluate::Evaluator;
use crate::failure::{Cause, Result};
use crate::value::{Value, Verdict, Word};

/// About 300,000 digits. Printing a longer number would take longer than an interrupt may wait.
const MAX_BITS: u64 = 1 << 20;

pub(crate) fn compare(
    evaluator: &mut Evaluator,
    left: Argument,
    comparison: Comparison,
    right: Argument,
) -> Result<Verdict> {
    let is_as_asked = |order: Ordering| match comparison {
        Comparison::Less => order.is_lt(),
        Comparison::LessOrEqual => order.is_le(),
        Comparison::Greater => order.is_gt(),
        _ => order.is_ge(),
    };
    match comparison {
        Comparison::Equal => equal(evaluator, left, right),
        Comparison::NotEqual => equal(evaluator, left, right).map(Verdict::negated),
        Comparison::In => member(evaluator, left, right),
        Comparison::NotIn => member(evaluator, left, right).map(Verdict::negated),
        _ => {
            let order = order(&left.value, &right.value)?;
            let sign = [" < ", " = ", " > "][(order as i8 + 1) as usize];
            Ok(Verdict::exact(
                is_as_asked(order),
                text![left.value.inline(), sign, right.value.inline(), "."],
            ))
        }
    }
}

fn ask(evaluator: &mut Evaluator, function: &str, first: Argument, second: Argument) -> Result<Verdict> {
    let span = nerode_notation::Span {
        start: first.span.start.min(second.span.start),
        end: first.span.end.max(second.span.end),
    };
    builtins::call(
        evaluator,
        Request { function, arguments: vec![first, second], options: Vec::new(), span, with_steps: false },
    )?
    .verdict()
}

fn equal(evaluator: &mut Evaluator, left: Argument, right: Argument) -> Result<Verdict> {
    let is_same = match (left.value.plain(), right.value.plain()) {
        (Value::Todo, _) | (_, Value::Todo) => return Err(Value::Todo.unexpected("a value to compare")),
        (Value::Object(_), Value::Object(_) | Value::List(_)) | (Value::List(_), Value::Object(_)) => {
            return ask(evaluator, "equivalent", left, right);
        }
        (Value::List(lefts), Value::List(rights)) => {
            return equal_lists(evaluator, (&left, lefts), (&right, rights));
        }
        // A search that gave up is not known to differ from `none`, or from any answer.
        (Value::Verdict(unknown), _) | (_, Value::Verdict(unknown)) if unknown.holds.is_none() => {
            return Ok(Verdict::clone(unknown));
        }
        (Value::Verdict(one), Value::Verdict(other)) => return Ok(one.agrees_with(other)),
        (Value::Word(one), Value::Word(other)) => one.is_same(other),
        (Value::Number(one), Value::Number(other)) => one == other,
        (Value::None, Value::None) | (Value::Infinite, Value::Infinite) => true,
        (Value::None, _)
        | (_, Value::None)
        | (Value::Infinite, Value::Number(_))
        | (Value::Number(_), Value::Infinite) => false,
        (one, other) => {
            let failure = Failure::new(format!("{} cannot be compared with {}", one.noun(), other.noun()));
            return Err(match (one, other) {
                (Value::Word(_), Value::Object(_)) | (Value::Object(_), Value::Word(_)) => {
                    failure.hint("to ask whether a word is in a language, use `in`")
                }
                (Value::Word(_), Value::Number(number)) | (Value::Number(number), Value::Word(_))
                    if number.bits() < 100 =>
                {
                    failure.hint(format!("a word goes in quotes: \"{number}\""))
                }
                _ => failure,
            });
        }
    };
    Ok(Verdict::exact(
        is_same,
        text![left.value.inline(), if is_same { " equals " } else { " is not " }, right.value.inline(), "."],
    ))
}

fn equal_lists(
    evaluator: &mut Evaluator,
    left: (&Argument, &[Value]),
    right: (&Argument, &[Value]),
) -> Result<Verdict> {
    let items = left.1.iter().zip(right.1).zip(1usize..).map(|((one, other), position)| {
        let verdict = equal(evaluator, left.0.with_value(one), right.0.with_value(other))?;
        Ok(if verdict.holds == Some(true) {
            verdict
        } else {
            Verdict { reason: text!["the lists differ at item ", position, ": ", verdict.reason], ..verdict }
        })
    });
    let shared = Verdict::combine(false, items)?;
    let (longer, side) = if left.1.len() > right.1.len() { (left.1, "left") } else { (right.1, "right") };
    Ok(match longer.get(left.1.len().min(right.1.len())) {
        _ if shared.holds == Some(false) => shared,
        Some(extra) => {
            let sizes = format!("the lists have {} and {}", left.1.len(), counted(right.1.len(), "item"));
            Verdict::exact(
                false,
                text![sizes, format!("; the {side} one goes on with "), extra.inline(), "."],
            )
        }
        None if shared.is_proved() => Verdict::exact(true, "the lists are equal."),
        None => shared,
    })
}

fn member(evaluator: &mut Evaluator, item: Argument, container: Argument) -> Result<Verdict> {
    match (item.value.plain(), container.value.plain()) {
        (_, Value::List(items)) => {
            let found = Verdict::combine(
                true,
                items.iter().map(|other| equal(evaluator, item.clone(), container.with_value(other))),
            )?;
            Ok(match found.holds.filter(|_| found.up_to.is_none()) {
                Some(holds) => Verdict::exact(
                    holds,
                    text![
                        item.value.inline(),
                        if holds { " is in the list." } else { " is not in the list." }
                    ],
                ),
                None => found,
            })
        }
        (Value::Word(_), Value::Word(_)) => Err(Failure::new("`in` needs a language or a list on its right")
            .hint("for a part of a word, use contains(w, x)")),
        (Value::Object(_), _) => Err(item
            .value
            .unexpected("a word")
            .hint("to ask whether one language lies in another, use subset(A, B)")
            .at(item.span)),
        _ => {
            item.value.word().map_err(|failure| failure.at(item.span))?;
            ask(evaluator, "accepts", container, item)
        }
    }
}

fn order(left: &Value, right: &Value) -> Result<Ordering> {
    Ok(match (left.plain(), right.plain()) {
        (Value::Number(one), Value::Number(other)) => one.cmp(other),
        (Value::Infinite, Value::Infinite) => Ordering::Equal,
        (Value::Infinite, Value::Number(_)) => Ordering::Greater,
        (Value::Number(_), Value::Infinite) => Ordering::Less,
        (Value::Word(one), Value::Word(other)) => one.order(other),
        (Value::Object(_), Value::Object(_)) => {
            return Err(Failure::new("languages have no order").hint("for inclusion, use subset(A, B)"));
        }
        (one, other) => {
            return Err(Failure::new(format!(
                "there is no order between {} and {}",
                one.noun(),
                other.noun()
            )));
        }
    })
}

pub(crate) fn arithmetic(left: &Value, operator: Arithmetic, right: &Value) -> Result<Value> {
    let hint = match (left.plain(), operator) {
        (Value::Word(_), _) => "to join words, use concat(x, y)",
        (Value::Object(_), Arithmetic::Add) => "for languages, use union(A, B)",
        (Value::Object(_), Arithmetic::Subtract) => "for languages, use difference(A, B)",
        (Value::Object(_), Arithmetic::Divide) => "for languages, use quotient(A, B)",
        (Value::Object(_), _) => "for languages, use concat(A, B) or star(A)",
        _ => "arithmetic works on numbers",
    };
    let (left, right) =
        left.number().and_then(|left| Ok((left, right.number()?))).map_err(|failure| failure.hint(hint))?;
    Ok(Value::Number(match operator {
        Arithmetic::Add => left + right,
        Arithmetic::Subtract => left - right,
        Arithmetic::Multiply => check_bits(left.bits() + right.bits()).map(|()| left * right)?,
        _ if right.is_zero() => return Err(Failure::new("this divides by zero")),
        Arithmetic::Divide => left.div_euclid(&right),
        Arithmetic::Remainder => left.rem_euclid(&right),
    }))
}

pub(crate) fn power(base: &BigInt, exponent: usize) -> Result<BigInt> {
    // 0, 1 and -1 stay small however high the power.
    let exponent = if base.bits() <= 1 { exponent.min(2 + exponent % 2) } else { exponent };
    check_bits(base.bits().saturating_sub(1).saturating_mul(exponent as u64))?;
    // That estimate is a lower bound, which a base such as 3 is far above.
    let power = base.pow(exponent as u32);
    check_bits(power.bits().saturating_sub(1)).map(|()| power)
}

fn check_bits(bits: u64) -> Result<()> {
    if bits > MAX_BITS {
        Err(Failure::new(format!("the number is past the limit of {MAX_BITS} bits")).because(Cause::Limit))
    } else {
        Ok(())
    }
}

/// Positions count from 1, and negative ones from the end. Out of range there is nothing.
pub(crate) fn index(target: &Value, position: &Value) -> Result<Value> {
    let position = position.number()?;
    if position.is_zero() {
        return Err(Failure::new("positions count from 1").hint("the first is [1], and the last is [-1]"));
    }
    let place = |length: usize| {
        let distance = position.abs().to_usize().filter(|&distance| distance <= length)?;
        Some(if position.is_negative() { length - distance } else { distance - 1 })
    };
    match target.plain() {
        Value::List(items) => Ok(place(items.len()).map_or(Value::None, |place| items[place].clone())),
        Value::Word(word) => {
            let (alphabet, symbols) = word.split();
            Ok(place(symbols.len())
                .map_or(Value::None, |place| Word::new(&alphabet, vec![symbols[place]]).into()))
        }
        other => Err(other.unexpected("a word or a list")),
    }
}

impl Value {
    /// A few words for the value, to stand in a sentence.
    fn inline(&self) -> Text {
        self.inline_text().unwrap_or_else(|| self.noun().into())
    }
}
