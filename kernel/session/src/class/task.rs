//! An exercise as the key holds it, and what marking an answer to it gives.

use nerode_engine::Budget;
use nerode_exercise::Standing;
use nerode_render::{Block, Document, Tone};
use serde::{Deserialize, Serialize};

use super::NoFiles;
use super::outline::Fault;
use crate::exercise::{Exercise, Grade, Marker};
use crate::value::{Object, Value};
use crate::{Failure, Interrupt, Session};

/// The fields are those of the key's file.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Task {
    pub name: String,
    pub points: f64,
    pub question: String,
    /// The whole `exercise` block, with its reference.
    pub source: String,
    /// The block that students get.
    pub handout: String,
    /// The name that the students' `check` is given.
    pub answer_name: Option<String>,
    /// The id of the cell in which they are to write their answer.
    pub answer_cell: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Status {
    Right,
    Wrong,
    Unanswered,
    /// The answer's own cells have an error.
    Broken,
    /// A limit was met before the answer was known to be right or wrong.
    Stopped,
}

impl Status {
    pub const ALL: [Self; 5] = [Self::Right, Self::Wrong, Self::Unanswered, Self::Broken, Self::Stopped];

    pub fn word(self) -> &'static str {
        match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::Unanswered => "no answer",
            Self::Broken => "error",
            Self::Stopped => "past a limit",
        }
    }
}

pub struct Mark {
    pub status: Status,
    pub points: f64,
    /// One line.
    pub summary: String,
    /// Equal for wrong answers with one language.
    pub group: String,
    /// The answer's source, if it has one.
    pub answer: String,
    pub feedback: Document,
}

impl Mark {
    pub(super) fn unanswered() -> Self {
        Self::zero(Status::Unanswered, "No answer was found.".to_owned(), Vec::new())
    }

    pub(super) fn of_fault(summary: String, fault: &Fault) -> Self {
        let (status, tone, opening) = match fault.is_limit {
            true => (Status::Stopped, Tone::Unknown, "A limit was reached before the answer was worked out."),
            false => (Status::Broken, Tone::No, "An error left this exercise without an answer."),
        };
        Self::zero(
            status,
            summary,
            vec![Block::Callout(tone, opening.into()), Block::Code(fault.text.clone())],
        )
    }

    fn zero(status: Status, summary: String, feedback: Vec<Block>) -> Self {
        let (group, answer) = Default::default();
        Self { status, points: 0.0, summary, group, answer, feedback: Document(feedback) }
    }
}

impl Task {
    /// Its name, in the characters that a cell's id may have.
    pub fn ascii_name(&self) -> String {
        let plain = |c: char| {
            if c.is_ascii_alphanumeric() || c == '_' { c.into() } else { format!("-{:x}-", u32::from(c)) }
        };
        self.name.chars().map(plain).collect()
    }

    /// The handout of an exercise, and its entry in the key if it is graded.
    pub(super) fn publish(exercise: &Exercise) -> Result<(String, Option<Self>), Failure> {
        let handout = exercise.handout()?;
        let task = Self {
            name: exercise.name.clone(),
            points: exercise.points(),
            question: question_of(exercise),
            source: exercise.source(None)?,
            handout: handout.clone(),
            answer_name: None,
            answer_cell: String::new(),
        };
        Ok((handout, exercise.is_graded().then_some(task)))
    }

    /// The reference lives only here, in a session of its own that runs no student's code.
    pub(super) fn grade(&self, answer: &Value, interrupt: &Interrupt) -> Result<Grade, Failure> {
        let mut session = Session::new(interrupt.clone(), Box::new(NoFiles));
        // The message is not passed on, since it could quote the reference.
        let unreadable = || Failure::new(format!("the key's exercise `{}` cannot be read", self.name));
        session
            .execute(&self.source, &mut drop)
            .map_err(|why| if why.is_interrupt() { why } else { unreadable() })?;
        let Some(Value::Exercise(exercise)) = session.names.get(&self.name) else { return Err(unreadable()) };
        if exercise.points() != self.points {
            let advice = "change points in your notebook, and assign again";
            return Err(Failure::new(format!("the points of `{}` were edited; {advice}", self.name)));
        }
        let mut grade =
            exercise.mark(answer, &mut Marker::new(&session, &mut Budget::by_default(interrupt.clone())))?;
        if grade.assessment.standing == Standing::Unmarked {
            return Err(Failure::new(format!(
                "`{}` has no reference: it is from a students' copy",
                self.name
            )));
        }
        grade.is_final = true;
        Ok(grade)
    }

    /// `name` is what the student calls the answer. An error is the key's.
    pub(super) fn mark(&self, answer: &Value, name: Option<&str>) -> Result<Mark, String> {
        let grade =
            self.grade(answer, &Interrupt::default()).map_err(|failure| failure.message().to_owned())?;
        let status = match grade.assessment.standing {
            Standing::Proved | Standing::CheckedUpTo(_) => Status::Right,
            Standing::Wrong => Status::Wrong,
            Standing::Unanswered => return Ok(Mark::unanswered()),
            Standing::Undecided | Standing::Unmarked => Status::Stopped,
        };
        Ok(Mark {
            status,
            points: grade.points(),
            summary: grade.assessment.summary.unmarked(),
            group: grade.assessment.fingerprint.to_string(),
            answer: answer.source(name).unwrap_or_default(),
            feedback: Document(grade.display()),
        })
    }
}

/// With the words and numbers that it gives, since those are what a variant changes.
fn question_of(exercise: &Exercise) -> String {
    let given = exercise.givens().filter(|(_, value)| value.as_object().is_none());
    let stated =
        given.filter_map(|(name, value)| Some(format!("`{} = {}`.", name?, value.inline_text()?.unmarked())));
    exercise.question().into_iter().chain(stated).collect::<Vec<_>>().join(" ")
}
