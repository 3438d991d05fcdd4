//! The operands of a closure operation: the form that they share, and the language that answers through them.

use std::sync::Arc;

use nerode_engine::language::{Combination, Language, Operator, WordSet};
use nerode_engine::regular::{Dfa, Regex};
use nerode_engine::word::Alphabet;
use nerode_engine::{Budget, Error};
use nerode_render::view::phrase;
use nerode_render::{Text, text};

use super::Call;
use super::comparisons::languages;
use crate::failure::Result;
use crate::kinds::Described;
use crate::value::Value;

/// A power of a language that has no automaton is a chain of concatenations.
pub(super) const MAX_CHAINED: usize = 100;

/// The most concrete form that all of some arguments have.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    Set,
    Expression,
    Automaton,
    Other,
}

pub(super) fn form_of(value: &Value, budget: &mut Budget) -> Result<Form> {
    Ok(match value.plain() {
        Value::List(_) | Value::Word(_) => Form::Set,
        _ if value.is::<WordSet>() => Form::Set,
        _ if value.is::<Regex>() => Form::Expression,
        _ if value.is::<Dfa>() || value.language()?.as_nfa(budget)?.is_some() => Form::Automaton,
        _ => Form::Other,
    })
}

/// The first `count` arguments as languages, and their common form. Beside a language, a word is the set of itself.
pub(super) fn operands(call: &mut Call, count: usize) -> Result<(Vec<Arc<dyn Language>>, Form)> {
    let mut form = Form::Set;
    for argument in &mut call.arguments[..count] {
        if let Value::Word(word) = argument.value.plain() {
            argument.value = Value::object(crate::kinds::word_set(std::slice::from_ref(word))?);
        }
        form = form.max(argument.to(|value| form_of(value, &mut call.budget))?);
    }
    let languages = languages(call, count)?;
    let joint = joint_alphabet(&languages);
    // That of ε or ∅ alone is empty, and is taken to be the others'.
    let is_widened =
        |language: &Arc<dyn Language>| !language.alphabet().is_empty() && *language.alphabet() != joint;
    if form != Form::Set && languages.iter().any(is_widened) {
        let each =
            Text::and_list(languages.iter().take(8).map(|language| phrase::alphabet(language.alphabet())));
        call.note(text!["The alphabets ", each, " were joined into ", phrase::alphabet(&joint), "."]);
    }
    Ok((languages, form))
}

pub(super) fn joint_alphabet(languages: &[Arc<dyn Language>]) -> Alphabet {
    Alphabet::joint(languages.iter().map(|language| language.alphabet()))
}

/// A set or an expression as an expression.
pub(super) fn as_regex(value: &Value) -> Result<Regex> {
    match value.get::<Regex>() {
        Some(regex) => Ok(Regex::clone(&regex)),
        None => Ok(value
            .get::<WordSet>()
            .map_or_else(|| crate::kinds::word_set(&value.words()?).map(Arc::new), Ok)?
            .to_regex()?),
    }
}

/// `first` with each operator applied in turn. It is listed if it is known to be finite.
pub(super) fn combined(
    call: &mut Call,
    first: Arc<dyn Language>,
    operators: Vec<Operator>,
    is_finite: bool,
) -> Result<Value> {
    if operators.len() > MAX_CHAINED {
        return Err(Error::TooLarge {
            what: "the number of such languages in one operation",
            limit: MAX_CHAINED,
        }
        .into());
    }
    let mut whole = Combination::new(first, Operator::Over(Alphabet::default()), &mut call.budget)?;
    for operator in operators {
        whole = Combination::new(Arc::new(whole), operator, &mut call.budget)?;
    }
    if is_finite {
        return Ok(Value::object(WordSet::of(&whole, &mut call.budget)?));
    }
    let arguments: Vec<Value> = call.arguments.iter().map(|argument| argument.value.clone()).collect();
    Described::combination(whole, call.builtin.name, &arguments)
}
