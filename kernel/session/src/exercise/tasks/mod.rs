//! The kinds of answer that an exercise can ask for. Each family of them is a file.

mod build;
mod certificates;
mod pumping;
mod values;
mod words;
mod working;

use std::rc::Rc;

pub(super) use build::{alphabet, model, stated_requirements};
use nerode_exercise::{Assessment, Standing};
use nerode_render::{Block, Text, text};
pub(super) use words::words_of;

use super::{Exercise, Marker};
use crate::failure::Result;
use crate::value::Value;

/// Marks an answer that fits its kind.
pub(super) type Marking = Rc<dyn Fn(&Value, &mut Marker) -> Result<Assessment>>;

pub(super) struct Kind {
    pub name: &'static str,
    /// As in "Answer with a DFA". Backticks enclose code.
    pub noun: &'static str,
    /// The lines that it takes besides the common ones, in groups that kinds share.
    pub lines: &'static [&'static [&'static str]],
    /// Whether a value is of this kind at all.
    pub fits: fn(&Value) -> bool,
    /// Checks the exercise's lines, once, when it is set.
    pub prepare: fn(&Exercise, &mut Marker) -> Result<Marking>,
    /// An answer made from the reference, for an exercise that has none written.
    pub solve: fn(&Exercise, &mut Marker) -> Result<Value>,
}

impl Kind {
    pub fn takes(&self, keyword: &str) -> bool {
        self.lines.iter().any(|group| group.contains(&keyword))
    }
}

pub(super) fn all() -> impl Iterator<Item = &'static Kind> + Clone {
    [build::KINDS, words::KINDS, pumping::KINDS, values::KINDS, certificates::KINDS, working::KINDS]
        .into_iter()
        .flatten()
}

pub(super) fn wrong_kind(kind: &Kind, answer: &Value) -> Assessment {
    let advice = match answer.plain() {
        Value::Number(number) if kind.name == "word" && number.bits() < 100 => " A word goes in quotes.",
        Value::Word(_) if kind.name == "regex" => " An expression goes between slashes, as in `/a*b/`.",
        _ if kind.name == "dfa" && answer.is::<nerode_engine::regular::Nfa>() => {
            " Write it in a `dfa` block, with at most one move for each state and symbol."
        }
        _ => "",
    };
    Assessment::wrong(Text::with_code(&format!(
        "the task asks for {}, and this is {}.{advice}",
        kind.noun,
        answer.noun()
    )))
}

pub(super) fn unmarked(passed: &str) -> Assessment {
    Assessment::new(Standing::Unmarked, text![passed, "your teacher's key will say whether it is right."])
}

/// What can be said of an answer of the right kind when the reference is withheld.
pub(super) fn self_check(exercise: &Exercise, answer: &Value, marker: &mut Marker) -> Result<Assessment> {
    match build::model(answer) {
        Some(model) if exercise.kind.takes("alphabet") => build::self_check(exercise, answer, &model, marker),
        _ => Ok(unmarked("it is the right kind of answer; ")),
    }
}

/// An answer as a solution shows it.
pub(super) fn shown_answer(exercise: &Exercise, answer: &Value) -> Vec<Block> {
    values::shown_answer(exercise, answer)
        .map_or_else(|| answer.display(), |text| vec![Block::Paragraph(text)])
}
