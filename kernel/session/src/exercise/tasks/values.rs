//! Tasks whose answer is a plain value: a set, a number, a choice.

use std::collections::BTreeSet;
use std::rc::Rc;

use nerode_exercise::sets::{self, Members, spelling};
use nerode_exercise::{Assessment, Standing};
use nerode_render::{Text, text};
use num_traits::ToPrimitive;

use super::{Kind, Marking};
use crate::exercise::{Exercise, Marker};
use crate::failure::Result;
use crate::value::Value;
use crate::{Failure, builtins};

const EQUALS: &[&[&str]] = &[&["equals"]];
const MAX_CHOICES: usize = 26;

pub(super) static KINDS: &[Kind] = &[
    Kind {
        name: "set",
        noun: "a set, such as `{p, q}` or `[\"p\", \"q\"]`",
        lines: EQUALS,
        fits: |value| members(value).is_ok(),
        prepare: |exercise, _| {
            let wanted = exercise.required("equals", members)?;
            Ok(Rc::new(move |answer, _| Ok(sets::mark(&members(answer)?, &wanted))))
        },
        solve,
    },
    Kind {
        name: "number",
        noun: "a number",
        lines: EQUALS,
        fits: |value| matches!(value.plain(), Value::Number(_) | Value::Infinite),
        prepare,
        solve,
    },
    Kind {
        name: "list",
        noun: "a list",
        lines: EQUALS,
        fits: |value| matches!(value.plain(), Value::List(_)),
        prepare,
        solve,
    },
    Kind {
        name: "yes_no",
        noun: "`true` or `false`",
        lines: EQUALS,
        fits: |value| truth(value).is_ok(),
        prepare: |exercise, _| {
            let wanted = exercise.required("equals", truth)?;
            Ok(Rc::new(move |answer, _| Ok(agreement(truth(answer)? == wanted, &truth(answer)?))))
        },
        solve,
    },
    Kind {
        name: "choice",
        noun: "a letter in quotes, such as `\"a\"`, or a list of them, such as `[\"a\", \"b\"]`",
        lines: &[&["choices", "equals"]],
        fits: |value| builtins::names(value).is_ok(),
        prepare: prepare_choice,
        solve,
    },
];

fn solve(exercise: &Exercise, _: &mut Marker) -> Result<Value> {
    exercise.required("equals", |value| Ok(value.clone()))
}

fn agreement(is_right: bool, answer: &impl std::hash::Hash) -> Assessment {
    if is_right {
        Assessment::right("that is the answer.")
    } else {
        Assessment::wrong("that is not the answer.").with_fingerprint(answer)
    }
}

pub(super) fn prepare(exercise: &Exercise, _: &mut Marker) -> Result<Marking> {
    let kind = exercise.kind;
    let wanted = exercise.required("equals", |value| {
        if (kind.fits)(value) { Ok(value.clone()) } else { Err(value.unexpected(kind.noun)) }
    })?;
    Ok(Rc::new(move |answer, marker| {
        let verdict = marker.is_equal(answer, &wanted)?;
        let assessment = agreement(verdict.holds == Some(true), &answer.source(None).ok());
        Ok(match (verdict.holds, verdict.up_to, answer.plain(), wanted.plain()) {
            (None, ..) => Assessment::new(Standing::Undecided, "a limit was met before it was known."),
            (Some(true), Some(length), ..) => {
                Assessment { standing: Standing::CheckedUpTo(length), ..assessment }
            }
            (Some(false), _, Value::List(own), Value::List(items)) => {
                let mut same = 0;
                while same < own.len().min(items.len())
                    && marker.is_equal(&own[same], &items[same])?.holds == Some(true)
                {
                    same += 1;
                }
                let summary = match same {
                    _ if same == own.len() => "no item is wrong, but the list is too short.".to_owned(),
                    _ if same == items.len() => "the list is too long.".to_owned(),
                    _ => format!("the first wrong item is number {}.", same + 1),
                };
                Assessment { summary: summary.into(), ..assessment }
            }
            (Some(false), _, Value::Word(own), Value::Word(word)) => {
                Assessment { summary: first_difference(&own.literal(), &word.literal()).into(), ..assessment }
            }
            _ => assessment,
        })
    }))
}

fn first_difference(own: &str, wanted: &str) -> String {
    match own.chars().zip(wanted.chars()).position(|(own, wanted)| own != wanted) {
        Some(at) => format!("the first wrong character is number {}.", at + 1),
        None if own.len() < wanted.len() => "no character is wrong, but the word is too short.".to_owned(),
        None => "the word is too long.".to_owned(),
    }
}

fn members(value: &Value) -> Result<Members> {
    match value.plain() {
        Value::List(_) | Value::Object(_) => Ok(builtins::names(value)?.into_iter().collect()),
        _ => Err(value.unexpected("a set or a list")),
    }
}

fn truth(value: &Value) -> Result<bool> {
    let spelled = value.word().ok().map(|word| word.literal().to_lowercase());
    match (spelled.as_deref(), value.verdict().ok().and_then(|verdict| verdict.holds)) {
        (Some("yes" | "true"), _) | (_, Some(true)) => Ok(true),
        (Some("no" | "false"), _) | (_, Some(false)) => Ok(false),
        _ => Err(value.unexpected("`true` or `false`")),
    }
}

/// The choices that a value picks: by their texts, or else by letters or positions.
fn picked(value: &Value, choices: &[String]) -> Result<BTreeSet<usize>> {
    let pick = |name: String| {
        let plain = spelling(&name).to_lowercase();
        let by_letter = || {
            ('a'..='z')
                .take(choices.len())
                .position(|letter| plain.trim_matches(['(', ')']) == letter.to_string())
        };
        let by_number = || {
            plain
                .parse::<num_bigint::BigInt>()
                .ok()?
                .to_usize()?
                .checked_sub(1)
                .filter(|&at| at < choices.len())
        };
        let by_text = choices.iter().position(|choice| *choice == name);
        let loosely =
            || choices.iter().position(|choice| spelling(&choice.replace('`', "")).to_lowercase() == plain);
        by_text.or_else(by_letter).or_else(loosely).or_else(by_number).ok_or_else(|| {
            Failure::new(format!("\"{}\" is not one of the choices", nerode_notation::excerpt(&name)))
                .hint("give its letter, as in \"a\"")
        })
    };
    builtins::names(value)?.into_iter().map(pick).collect()
}

fn choices(exercise: &Exercise) -> Result<Vec<String>> {
    exercise.required("choices", |value| {
        let choices = builtins::names(value)?;
        if !(2..=MAX_CHOICES).contains(&choices.len()) {
            return Err(Failure::new(format!("expected from 2 to {MAX_CHOICES} choices")));
        }
        // "b" as the text of choice (a) would make the answer "b" mean two things.
        let letters: Vec<String> = ('a'..='z').take(choices.len()).map(String::from).collect();
        match choices.iter().zip(&letters).find(|(choice, own)| choice != own && letters.contains(choice)) {
            Some((choice, _)) => {
                Err(Failure::new(format!("the choice \"{choice}\" is also the letter of another"))
                    .hint("put backticks round it"))
            }
            None => Ok(choices),
        }
    })
}

fn prepare_choice(exercise: &Exercise, _: &mut Marker) -> Result<Marking> {
    let choices = choices(exercise)?;
    let wanted = exercise.required("equals", |value| picked(value, &choices))?;
    Ok(Rc::new(move |answer, _| {
        let given = picked(answer, &choices)?;
        let assessment = agreement(given == wanted, &given);
        let summary = match given.difference(&wanted).next() {
            Some(&at) if given.len() > 1 => {
                format!("({}) should not be chosen.", char::from(b'a' + at as u8))
            }
            None if !given.is_empty() && given != wanted => {
                "nothing that you chose is wrong, but there is more to choose.".to_owned()
            }
            _ => return Ok(assessment),
        };
        Ok(Assessment { summary: summary.into(), ..assessment })
    }))
}

/// A solution's choices by letter and text, its set in braces, or its yes or no.
pub(super) fn shown_answer(exercise: &Exercise, answer: &Value) -> Option<Text> {
    match exercise.kind.name {
        "choice" => {
            let choices = choices(exercise).ok()?;
            let shown = |at: usize| {
                text![format!("({}) ", char::from(b'a' + at as u8)), Text::with_code(&choices[at])]
            };
            Some(Text::join(picked(answer, &choices).ok()?.into_iter().map(shown), "; "))
        }
        "yes_no" => Some(Text::code(truth(answer).ok()?.to_string())),
        _ => None,
    }
}
