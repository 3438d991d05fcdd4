//! Tasks that ask for words.

use std::rc::Rc;
use std::sync::Arc;

use nerode_engine::language::Language;
use nerode_engine::word::{self, Alphabet};
use nerode_exercise::Assessment;
use nerode_exercise::words::{self as marking, Given, Wanted};

use super::build::language_of;
use super::working::rules;
use super::{Kind, Marking, values};
use crate::builtins::word_within;
use crate::exercise::{Exercise, Marker};
use crate::failure::Result;
use crate::value::{Value, Word};
use crate::{Failure, builtins};

const WANTED: &[&str] = &["language", "outside", "alphabet", "min_length"];

pub(super) static KINDS: &[Kind] = &[
    Kind {
        name: "word",
        noun: "a word in quotes",
        lines: &[WANTED, &["shortest", "equals"]],
        fits: is_word_or_none,
        prepare: |exercise, marker| {
            if exercise.has("equals") { values::prepare(exercise, marker) } else { prepare(exercise, marker) }
        },
        solve: |exercise, marker| match exercise.value("equals") {
            Some(word) => Ok(word.clone()),
            None => {
                Ok(first_words(exercise, marker)?.swap_remove(0).into_iter().next().unwrap_or(Value::None))
            }
        },
    },
    Kind {
        name: "words",
        noun: "a list of words",
        lines: &[WANTED, &["count"]],
        fits: |value| words_of(value).is_ok(),
        prepare,
        solve: |exercise, marker| Ok(Value::list(first_words(exercise, marker)?.swap_remove(0))),
    },
    Kind {
        name: "examples",
        noun: "words in the language and words outside it, as in `[[\"a\"], [\"b\"]]`",
        lines: &[&["language", "alphabet", "min_length", "count"]],
        fits: |value| matches!(value.plain(), Value::List(two) if two.len() == 2 && two.iter().all(|list| words_of(list).is_ok())),
        prepare,
        solve: |exercise, marker| {
            Ok(Value::list(first_words(exercise, marker)?.into_iter().map(Value::list)))
        },
    },
    Kind {
        name: "suffix",
        noun: "a suffix in quotes, or `none` if no suffix tells the words apart",
        lines: &[&["language", "alphabet", "words"]],
        fits: is_word_or_none,
        prepare: prepare_suffix,
        solve: |exercise, marker| {
            let (language, words) = suffix_task(exercise, marker)?;
            Ok(marking::first_suffix(&*language, &words, marker.budget)?
                .map(|word| Word::new(language.alphabet(), word))
                .into())
        },
    },
    Kind {
        name: "ambiguous_word",
        noun: "a word in quotes",
        lines: &[&["of"]],
        fits: |value| value.word().is_ok(),
        prepare: |exercise, _| {
            let cfg = exercise.required("of", rules)?;
            Ok(Rc::new(move |answer, marker| match given(&answer.word()?, cfg.alphabet()) {
                Ok(word) => Ok(marking::mark_ambiguous(&cfg, &word, marker.budget)?),
                Err(reason) => Ok(Assessment::wrong(reason)),
            }))
        },
        solve: |exercise, marker| {
            Ok(exercise.required("of", |cfg| marker.call("ambiguous", &[cfg]))?.verdict()?.witness.into())
        },
    },
];

fn is_word_or_none(value: &Value) -> bool {
    matches!(value.plain(), Value::Word(_) | Value::None)
}

/// The words of a list or a set, or one word alone.
pub(in crate::exercise) fn words_of(value: &Value) -> Result<Vec<Word>> {
    if let Value::Word(word) = value.plain() { Ok(vec![word.clone()]) } else { value.words() }
}

fn given(word: &Word, alphabet: &Alphabet) -> Given {
    builtins::read(word, alphabet).map_err(|verdict| verdict.reason)
}

/// What is wanted of each list of the answer, and how many words each needs.
fn wanted(exercise: &Exercise, marker: &mut Marker) -> Result<(Vec<Wanted>, usize)> {
    let (inside, outside) =
        (language_of(exercise, "language", marker)?, language_of(exercise, "outside", marker)?);
    if outside.is_none() {
        exercise.required("language", |_| Ok(()))?;
    }
    let min_length = exercise.optional("min_length", builtins::count)?.unwrap_or(0);
    let first = Wanted { inside, outside, min_length, is_shortest: exercise.has("shortest") };
    let opposite = (exercise.kind.name == "examples").then(|| Wanted {
        inside: None,
        outside: first.inside.clone(),
        ..first.clone()
    });
    Ok((
        std::iter::once(first).chain(opposite).collect(),
        exercise.optional("count", builtins::count)?.unwrap_or(1).max(1),
    ))
}

fn prepare(exercise: &Exercise, marker: &mut Marker) -> Result<Marking> {
    let (wanted, count) = wanted(exercise, marker)?;
    Ok(Rc::new(move |answer, marker| {
        let lists: Vec<&Value> = match answer.plain() {
            Value::None => return Ok(marking::mark_none(&wanted[0], marker.budget)?),
            Value::List(two) if wanted.len() == 2 => two.iter().collect(),
            one => vec![one],
        };
        let alphabet = wanted[0].alphabet();
        let read = |list: &Value| Ok(words_of(list)?.iter().map(|word| given(word, &alphabet)).collect());
        let lists = lists.into_iter().map(read).collect::<Result<Vec<Vec<Given>>>>()?;
        let lists: Vec<(&Wanted, &[Given])> = wanted.iter().zip(lists.iter().map(Vec::as_slice)).collect();
        Ok(marking::mark(&lists, count, marker.budget)?)
    }))
}

fn first_words(exercise: &Exercise, marker: &mut Marker) -> Result<Vec<Vec<Value>>> {
    let (wanted, count) = wanted(exercise, marker)?;
    let list = |wanted: &Wanted| {
        let words = wanted.first_words(count, marker.budget)?;
        Ok(words.into_iter().map(|word| Word::new(&wanted.alphabet(), word).into()).collect())
    };
    wanted.iter().map(list).collect()
}

fn suffix_task(exercise: &Exercise, marker: &mut Marker) -> Result<(Arc<dyn Language>, [word::Word; 2])> {
    let language = language_of(exercise, "language", marker)?
        .map_or_else(|| exercise.required("language", Value::language), Ok)?;
    let words = exercise.required("words", |value| match &words_of(value)?[..] {
        [one, other] => {
            Ok([word_within(one, language.alphabet())?, word_within(other, language.alphabet())?])
        }
        _ => Err(Failure::new("expected two words")),
    })?;
    Ok((language, words))
}

fn prepare_suffix(exercise: &Exercise, marker: &mut Marker) -> Result<Marking> {
    let (language, words) = suffix_task(exercise, marker)?;
    Ok(Rc::new(move |answer, marker| {
        let suffix = answer.word().ok().map(|word| word_within(&word, language.alphabet())).transpose()?;
        Ok(marking::mark_suffix(&*language, &words, suffix.as_deref(), marker.budget)?)
    }))
}
