//! The task of choosing the word in a pumping proof.

use std::rc::Rc;
use std::sync::Arc;

use nerode_engine::language::Language;
use nerode_engine::pumping::Lemma;
use nerode_exercise::pumping::{self, Task};

use super::Kind;
use crate::builtins::word_within;
use crate::exercise::Exercise;
use crate::failure::Result;
use crate::value::{Value, Word};
use crate::{Failure, builtins};

const MAX_PUMPING_LENGTH: usize = 100;

pub(super) static KINDS: &[Kind] = &[Kind {
    name: "pumping_word",
    noun: "a word in quotes, or one built as in `concat(\"a\"^4, \"b\"^9)`",
    lines: &[&["language", "lemma", "pumping_length"]],
    fits: |value| value.word().is_ok(),
    prepare: |exercise, _| {
        let (language, lemma, n) = task(exercise)?;
        Ok(Rc::new(move |answer, marker| {
            let word = word_within(&answer.word()?, language.alphabet())?;
            Ok(pumping::mark(&Task { language: &*language, lemma, n }, &word, marker.budget)?)
        }))
    },
    solve: |exercise, marker| {
        let (language, lemma, n) = task(exercise)?;
        let word = pumping::solve(&Task { language: &*language, lemma, n }, marker.budget)?;
        Ok(Word::new(language.alphabet(), word).into())
    },
}];

fn task(exercise: &Exercise) -> Result<(Arc<dyn Language>, Lemma, usize)> {
    let n = exercise.required("pumping_length", |value| match builtins::count(value)? {
        n @ 1..=MAX_PUMPING_LENGTH => Ok(n),
        _ => Err(Failure::new(format!("the pumping length is from 1 to the limit of {MAX_PUMPING_LENGTH}"))),
    })?;
    let is_regular = exercise.text("lemma").is_none_or(|lemma| lemma == "regular");
    let lemma = if is_regular { Lemma::Regular } else { Lemma::ContextFree };
    Ok((exercise.required("language", Value::language)?, lemma, n))
}
