//! A call's arguments and options as the types that a function needs.

use std::sync::Arc;

use nerode_engine::language::Language;
use nerode_engine::word::{self, Alphabet};
use nerode_engine::{Names, StateId};
use nerode_notation::{Diagnostic, Piece, excerpt, signs};
use nerode_render::view::phrase;
use nerode_render::{Text, text};
use num_traits::{Signed, ToPrimitive};

use super::{Argument, Call};
use crate::Failure;
use crate::failure::{Cause, Result};
use crate::value::{Object, Value, Verdict, Word};

impl Call<'_, '_> {
    pub fn value(&self, index: usize) -> &Value {
        self.arguments[index].value.plain()
    }

    pub fn language(&self, index: usize) -> Result<Arc<dyn Language>> {
        self.arguments[index].to(Value::language)
    }

    /// The argument, which must be a `T`. `wanted` names that for the error.
    pub fn object<T: Object>(&self, index: usize, wanted: &str) -> Result<Arc<T>> {
        self.arguments[index].to(|value| value.get().ok_or_else(|| value.unexpected(wanted)))
    }

    pub fn word(&self, index: usize) -> Result<Word> {
        self.arguments[index].to(Value::word)
    }

    /// The argument split against `alphabet`; or, if it has a foreign symbol, the verdict that rejects it.
    pub fn word_over(
        &self,
        index: usize,
        alphabet: &Alphabet,
    ) -> Result<std::result::Result<word::Word, Verdict>> {
        Ok(read(&self.word(index)?, alphabet))
    }

    /// As [`word_over`](Self::word_over), for a function that has no "no" to give: a foreign symbol is an error.
    pub fn word_within(&self, index: usize, alphabet: &Alphabet) -> Result<word::Word> {
        self.arguments[index].to(|value| word_within(&value.word()?, alphabet))
    }

    /// What `read` makes of the argument's text. A fault is shown in its own place if the text stands in the cell as
    /// it is, and else on the whole argument.
    pub fn read_text<T>(
        &mut self,
        index: usize,
        read: impl FnOnce(Piece, &mut Vec<Diagnostic>) -> nerode_notation::Result<T>,
    ) -> Result<T> {
        let (text, span) = (self.word(index)?.literal(), self.arguments[index].span);
        let offset = self.evaluator.code.get(span.start..span.end).and_then(|typed| {
            let quote = typed.chars().next()?.len_utf8();
            typed[quote..].starts_with(&text).then_some(quote)
        });
        let placed = |own: Diagnostic| if offset.is_some() { own } else { Diagnostic { span, ..own } };
        let mut notices = Vec::new();
        let outcome = read(Piece { text: &text, start: span.start + offset.unwrap_or(0) }, &mut notices);
        self.evaluator.notices.extend(notices.into_iter().map(placed));
        Ok(outcome.map_err(placed)?)
    }

    /// A length or a number of times.
    pub fn count(&self, index: usize) -> Result<usize> {
        self.arguments[index].to(count)
    }

    pub fn option(&self, name: &str) -> Option<&Argument> {
        self.options.iter().find(|(known, _)| *known == name).map(|(_, argument)| argument)
    }

    pub fn count_option(&self, name: &str) -> Result<Option<usize>> {
        self.option(name).map(|argument| argument.to(count)).transpose()
    }

    pub fn flag(&self, name: &str, default: bool) -> Result<bool> {
        let truth = |value: &Value| {
            value
                .verdict()
                .ok()
                .and_then(|verdict| verdict.holds)
                .ok_or_else(|| value.unexpected("`true` or `false`"))
        };
        self.option(name).map_or(Ok(default), |argument| argument.to(truth))
    }

    /// The choice made for an option, by its first spelling; the default if none was made.
    pub fn choice(&self, name: &str) -> &'static str {
        let Some(option) = self.builtin.options.iter().find(|option| option.name == name) else { return "" };
        let typed = self.option(name).and_then(|argument| argument.value.word().ok());
        typed
            .and_then(|typed| option.choice(&typed.literal()))
            .or_else(|| option.choice_names().next())
            .unwrap_or_default()
    }

    /// What to call an argument in a sentence: what was typed if that is short, or else `fallback`.
    pub fn name_of(&self, index: usize, fallback: &str) -> Text {
        const MAX_BYTES: usize = 32;
        let span = self.arguments[index].span;
        let typed = self
            .evaluator
            .code
            .get(span.start..span.end)
            .filter(|typed| typed.len() <= MAX_BYTES && !typed.contains(['\n', '[']));
        typed.map_or_else(|| fallback.into(), Text::code)
    }
}

pub(crate) fn read(word: &Word, alphabet: &Alphabet) -> std::result::Result<word::Word, Verdict> {
    word.read(alphabet).map_err(|foreign| {
        let symbol = Text::symbols(foreign.name);
        Verdict::exact(
            false,
            text![
                word.quoted(),
                " has the symbol ",
                symbol,
                ", which is not in the alphabet ",
                phrase::alphabet(alphabet),
                "."
            ],
        )
    })
}

/// As [`read`], where a foreign symbol is an error.
pub(crate) fn word_within(word: &Word, alphabet: &Alphabet) -> Result<word::Word> {
    read(word, alphabet).map_err(Verdict::into_failure)
}

pub(crate) fn count(value: &Value) -> Result<usize> {
    let number = value.number()?;
    if number.is_negative() {
        return Err(Failure::new("expected a number that is 0 or more"));
    }
    number.to_usize().ok_or_else(|| {
        Failure::new(format!("the number is past the limit of {}", usize::MAX)).because(Cause::Limit)
    })
}

/// Names given as one word, a list or a set. A number stands for its digits, since states and symbols often are.
pub(crate) fn names(value: &Value) -> Result<Vec<String>> {
    let name = |value: &Value| {
        if let Value::Number(number) = value.plain() {
            Ok(number.to_string())
        } else {
            value.word().map(|word| word.literal())
        }
    };
    match value.plain() {
        Value::List(items) => items.iter().map(name).collect(),
        Value::Object(_) => Ok(value.words()?.iter().map(|word| word.literal().replace(' ', "")).collect()),
        single => Ok(vec![name(single)?]),
    }
}

/// An alphabet given as a list of its symbols.
pub(crate) fn alphabet(value: &Value) -> Result<Alphabet> {
    if let Value::Word(_) = value.plain() {
        return Err(value.unexpected("a list of symbols").hint("write it like [\"a\", \"b\"]"));
    }
    Ok(Alphabet::new(names(value)?)?)
}

/// The states that `argument` names.
pub(super) fn states(argument: &Argument, known: &Names) -> Result<Vec<StateId>> {
    let state = |name: String| {
        known.find(&name).or_else(|| known.find(&signs::plain_text(&name).replace(' ', ""))).ok_or_else(
            || {
                let all: Vec<_> = known.states().take(100).map(|state| known.name(state)).collect();
                let error = Diagnostic::error(
                    argument.span,
                    format!("the machine has no state called {}", excerpt(&name)),
                );
                error
                    .hint(format!("its states are {}", excerpt(&all.join(", "))))
                    .suggest(&name, all.iter().map(AsRef::as_ref))
                    .into()
            },
        )
    };
    argument.to(names)?.into_iter().map(state).collect()
}
