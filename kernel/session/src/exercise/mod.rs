//! Exercises as values. This side reads, prints and seals them, and hands typed answers to the marker.

mod display;
mod grade;
mod lines;
mod marker;
mod print;
mod progress;
mod read;
mod seal;
mod tasks;
mod unset;

use std::rc::Rc;

pub(crate) use grade::Grade;
use lines::LineKind;
pub(crate) use marker::Marker;
use nerode_notation::{Diagnostic, Piece, Span, signs};
pub(crate) use progress::Progress;
pub(crate) use read::read;
use tasks::{Kind, Marking};
pub(crate) use unset::{check_working, is_steps};

use crate::Failure;
use crate::failure::Result;
use crate::kinds::BlockKind;
use crate::value::Value;

pub(crate) const BLOCK: BlockKind = BlockKind {
    keyword: "exercise",
    // An exercise has expressions in it, so a cell reads it with `read`, and this is only met inside another.
    read: |head, _, _| Err(Diagnostic::error(head, "an exercise cannot stand inside another")),
    help: "A task for `check` to mark: `ask` gives the question, `answer` the kind of answer, and `language` or `equals` \
           what is right. It may have `points`, limits such as `max_states`, `hint` lines and a `solution`.",
    example: "exercise even {\n  ask \"Build a DFA for the words with an even number of 0s.\"\n  answer dfa\n  \
              language { w in {0,1}* | count(w, \"0\") % 2 == 0 }\n  max_states 2\n  points 5\n  \
              hint \"What must the machine remember?\"\n}",
};

#[derive(Clone)]
pub(crate) struct Exercise {
    pub name: String,
    kind: &'static Kind,
    entries: Vec<Entry>,
    /// Tells it from another exercise that takes its name.
    identity: u64,
    marking: Option<Marking>,
}

/// One line, with its value. A line of words has a list of them, and a bare keyword has `none`.
#[derive(Clone)]
struct Entry {
    line: &'static LineKind,
    name: Option<String>,
    value: Value,
    /// The expression, where the value alone would lose its display; with the names that it uses.
    typed: Option<(String, Vec<(String, Value)>)>,
    /// Whether it came out of a `sealed` line, and so is never printed.
    is_sealed: bool,
    span: Span,
}

/// `value`, which takes `name` if it is an exercise, since its display and `progress` call it by that.
pub(crate) fn named(value: Value, name: Piece) -> Value {
    match value.plain() {
        Value::Exercise(exercise) => Value::Exercise(Rc::new(Exercise {
            name: signs::plain_text(name.text),
            ..Exercise::clone(exercise)
        })),
        _ => value,
    }
}

impl Entry {
    /// The words of a line of words, or the one text of a line such as `ask`.
    fn texts(&self) -> Vec<String> {
        crate::builtins::names(&self.value).unwrap_or_default()
    }
}

impl Exercise {
    pub fn points(&self) -> f64 {
        self.text("points").and_then(|points| points.parse().ok()).unwrap_or(1.0)
    }

    /// Whether it counts towards a mark. One whose reference is handed out cannot.
    pub fn is_graded(&self) -> bool {
        self.text("self_check").as_deref() != Some("full")
    }

    /// The paragraphs of the question.
    pub fn question(&self) -> Vec<String> {
        self.all("ask").flat_map(Entry::texts).collect()
    }

    pub fn hints(&self) -> Vec<String> {
        self.all("hint").flat_map(Entry::texts).collect()
    }

    /// What the task shows the student, each with its name if it has one.
    pub fn givens(&self) -> impl Iterator<Item = (Option<&str>, &Value)> {
        let given = self.all("given").map(|entry| (entry.name.as_deref(), &entry.value));
        let is_given =
            |subject: &&Value| self.all("given").any(|entry| is_same_object(&entry.value, subject));
        given.chain(self.value("of").filter(|subject| !is_given(subject)).map(|subject| (None, subject)))
    }

    fn all(&self, keyword: &'static str) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| entry.line.keyword == keyword)
    }

    fn has(&self, keyword: &'static str) -> bool {
        self.value(keyword).is_some()
    }

    fn value(&self, keyword: &'static str) -> Option<&Value> {
        self.all(keyword).next().map(|entry| &entry.value)
    }

    fn text(&self, keyword: &'static str) -> Option<String> {
        self.all(keyword).next()?.texts().pop()
    }

    /// What `convert` makes of a line's value, with any failure pointing at the line.
    fn optional<T>(
        &self,
        keyword: &'static str,
        convert: impl FnOnce(&Value) -> Result<T>,
    ) -> Result<Option<T>> {
        self.all(keyword)
            .next()
            .map(|entry| convert(&entry.value).map_err(|failure| failure.at(entry.span)))
            .transpose()
    }

    fn required<T>(&self, keyword: &'static str, convert: impl FnOnce(&Value) -> Result<T>) -> Result<T> {
        self.optional(keyword, convert)?.ok_or_else(|| {
            let help = lines::named(keyword).map_or("", |line| line.help);
            Failure::new(format!("an exercise with `answer {}` needs a line `{keyword}`", self.kind.name))
                .hint(format!("it gives {help}"))
        })
    }
}

fn is_same_object(one: &Value, other: &Value) -> bool {
    let printed = |value: &Value| value.source(None).ok();
    match (one.as_object(), other.as_object()) {
        (Some(one), Some(other)) if std::sync::Arc::ptr_eq(one, other) => true,
        _ => printed(one) == printed(other),
    }
}
