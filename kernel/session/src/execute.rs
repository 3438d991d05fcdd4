//! Running a cell, statement by statement.

use nerode_engine::Error;
use nerode_notation::cell::{self, Statement};
use nerode_notation::{Diagnostic, Piece, signs};
use nerode_render::Text;

use crate::encoding::line_number;
use crate::evaluate::Evaluator;
use crate::failure::{Cause, Result};
use crate::value::Value;
use crate::{Failure, Notice, Output, Session, Shown, exercise, kinds};

/// More notices than this from one statement would bury its value.
pub(crate) const MAX_NOTICES: usize = 12;

impl Session {
    /// Runs `code` up to its first failure, and hands each output to `emit` as soon as it is ready.
    pub fn execute(&mut self, code: &str, emit: &mut dyn FnMut(Output)) -> std::result::Result<(), Failure> {
        crate::exchange::refuse_rust(code)?;
        let mut statements = cell::statements(code);
        while let Some(statement) = statements.next() {
            let (name, outcome) = match statement {
                Ok(statement) => {
                    let name = match statement {
                        Statement::Define { name, .. } | Statement::Block { name, .. } => Some(name),
                        Statement::Assert(_) | Statement::Show(_) => None,
                    };
                    (name, self.run(&statement, code, statements.is_at_end(), emit))
                }
                Err(error) => (error.defining, Err(error.diagnostic.into())),
            };
            match (name.map(|name| signs::plain_text(name.text)), outcome) {
                (Some(name), Ok(value)) => {
                    if let Value::Exercise(exercise) = &value {
                        self.progress.get_mut().entry(exercise);
                    }
                    self.names.insert(name, value);
                }
                (None, Ok(_)) => {}
                (name, Err(failure)) => {
                    // A stale value must never be checked in place of the one that failed. An interrupt loses nothing.
                    name.filter(|_| !failure.is_interrupt()).map(|name| self.names.remove(&name));
                    return Err(failure);
                }
            }
        }
        Ok(())
    }

    fn run(
        &self,
        statement: &Statement,
        code: &str,
        is_last: bool,
        emit: &mut dyn FnMut(Output),
    ) -> Result<Value> {
        let mut evaluator = Evaluator::new(self, code);
        if let Statement::Define { name, .. } = statement {
            evaluator.defining = Some(name.text.to_owned());
        }
        let (span, outcome) = match statement {
            Statement::Define { name, value } => {
                (value.span, evaluator.evaluate(value).map(|value| exercise::named(value, *name)))
            }
            Statement::Show(value) => (value.span, evaluator.evaluate(value)),
            Statement::Assert(claim) => (claim.span, evaluator.evaluate(claim).and_then(check)),
            Statement::Block { kind, name, lines }
                if kind.text.eq_ignore_ascii_case(exercise::BLOCK.keyword) =>
            {
                (name.span(), exercise::read(&mut evaluator, *name, lines))
            }
            Statement::Block { kind, name, lines } => {
                (name.span(), read_block(*kind, *name, lines, &mut evaluator.notices))
            }
        };
        let outcome = outcome.and_then(|value| {
            if self.interrupt.is_raised() { Err(Error::Interrupted.into()) } else { Ok(value) }
        });
        let Evaluator { mut notices, notes, .. } = evaluator;
        let output: Option<fn(Shown) -> Output> = match (statement, &outcome) {
            (Statement::Assert(_), Ok(_)) => None,
            (Statement::Show(_), Ok(_)) => Some(Output::Value),
            (_, Ok(_)) if is_last => Some(Output::Defined),
            _ => {
                notices.extend(notes.iter().map(|note: &Text| Diagnostic::note(span, note.unmarked())));
                None
            }
        };
        for diagnostic in notices.into_iter().take(MAX_NOTICES) {
            let line = line_number(code.get(..diagnostic.span.start).unwrap_or(code));
            emit(Output::Notice(Notice { diagnostic, line }));
        }
        let value = outcome.map_err(|failure| failure.at(span))?;
        if let Some(output) = output {
            emit(output(Shown::new(value.clone(), notes)));
        }
        Ok(value)
    }
}

fn check(claim: Value) -> Result<Value> {
    let verdict = claim.verdict().map_err(|failure| {
        failure.hint("assert takes a question, such as `assert \"ab\" in M` or `assert size(M) == 3`")
    })?;
    let opening = match verdict.holds {
        Some(true) => return Ok(claim),
        Some(false) => "the assertion fails",
        None => "the assertion could not be decided",
    };
    Err(Failure::new(format!("{opening}: {}", verdict.reason.unmarked())).because(Cause::Assertion))
}

pub(crate) fn read_block(
    kind: Piece,
    name: Piece,
    lines: &[Piece],
    notices: &mut Vec<Diagnostic>,
) -> Result<Value> {
    let Some(block) = kinds::BLOCKS.iter().find(|block| block.keyword.eq_ignore_ascii_case(kind.text)) else {
        let keywords: Vec<&str> = kinds::BLOCKS.iter().map(|block| block.keyword).collect();
        let error =
            kind.error(format!("there is no kind of block called `{}`", nerode_notation::excerpt(kind.text)));
        return Err(error
            .hint(format!("the kinds are {}", keywords.join(", ")))
            .suggest(kind.text, keywords)
            .into());
    };
    Ok((block.read)(kind.span().to(name.span()), lines, notices)?)
}
