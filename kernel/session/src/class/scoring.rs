//! The points of a cell, for a grader that runs a notebook cell by cell, as nbgrader does.
//!
//! Such a grader gives full points to a cell that tells none. So a `check` must always end in points or in an error.

use nerode_exercise::Standing;
use nerode_notation::cell::{self, Statement};

use super::Task;
use super::outline::as_check;
use crate::evaluate::Evaluator;
use crate::exercise::Grade;
use crate::value::Value;
use crate::{Failure, Output, Session, Shown, is_rust_cell};

pub enum Scoring {
    /// A `check` of one of these exercises is marked by the key, whatever the notebook calls by that name.
    ByKey(Vec<Task>),
    ByNotebook,
    /// A student's own trial, in which passing a self-check is enough.
    Validation,
}

impl Scoring {
    /// Whether cells must be kept from files and from Rust, through which they could reach the key.
    pub fn is_confined(&self) -> bool {
        matches!(self, Self::ByKey(_))
    }

    /// Runs a cell, and gives the points of its checks, if it has any.
    pub fn execute(
        &self,
        session: &mut Session,
        code: &str,
        emit: &mut dyn FnMut(Output),
    ) -> Result<Option<f64>, Failure> {
        if self.is_confined() && is_rust_cell(code) {
            return Err(Failure::new("Rust is not run in grading"));
        }
        session.progress.get_mut().watched = Some(Vec::new());
        let (mut statements, mut from) = (cell::statements(code), 0);
        while let (Self::ByKey(tasks), false) = (self, statements.is_at_end()) {
            let start = statements.offset();
            let Some(Ok(statement)) = statements.next() else { break };
            let Statement::Show(call) = &statement else { continue };
            let Some((name, answer)) = as_check(call) else { continue };
            let Some(task) = tasks.iter().find(|task| task.name == name) else { continue };
            session.execute(&only(code, from, start), emit)?;
            let answer = Evaluator::new(session, code).evaluate(answer)?;
            let grade = task.grade(&answer, &session.interrupt).map_err(|failure| failure.at(call.span))?;
            session.progress.get_mut().watch(&grade);
            emit(Output::Value(Shown::new(Value::object(grade), Vec::new())));
            from = statements.offset();
        }
        session.execute(&only(code, from, code.len()), emit)?;
        let mut grades = session.progress.get_mut().watched.take().unwrap_or_default();
        // A right working that no exercise asked for has no points of its own. Like an `assert`, it can only fail.
        grades.retain(|grade| grade.shows_points || !grade.is_correct());

        if grades.iter().any(|grade| grade.assessment.standing == Standing::Unmarked) {
            return match self {
                Self::Validation => Ok(grades.iter().any(is_failed).then_some(0.0)),
                _ => Err(Failure::new("this exercise is marked by a key, and none was found")
                    .hint("NERODE_KEYS must name the folder that holds ASSIGNMENT.json")),
            };
        }
        let hundredths: f64 = grades
            .iter()
            .filter(|grade| grade.shows_points)
            .map(|grade| (grade.points() * 100.0).round())
            .sum();
        Ok((!grades.is_empty()).then_some(hundredths / 100.0 + 0.0))
    }
}

fn is_failed(grade: &Grade) -> bool {
    !grade.is_correct() && grade.assessment.standing != Standing::Unmarked
}

/// A stretch of a cell, with blanks before it, so that an error's place is still right.
fn only(code: &str, from: usize, to: usize) -> String {
    let blanks = code[..from].bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' });
    blanks.chain(code[from..to].chars()).collect()
}
