//! A notebook's statements, and the names that each defines and uses, found without running anything.

use std::collections::HashMap;
use std::ops::Range;

use nerode_notation::cell::{self, Expr, ExprKind, Statement};
use nerode_notation::{Diagnostic, Origin, signs};

use super::Cell;
use crate::evaluate::Evaluator;
use crate::failure::Cause;
use crate::value::Value;
use crate::{Failure, Output, Session, is_rust_cell};

/// Reading goes on after this many errors in one cell. Each may have scanned to the cell's end.
const MAX_RECOVERIES: usize = 100;

#[derive(Default)]
pub(super) struct Outline {
    pub cells: Vec<Cell>,
    pub entries: Vec<Entry>,
    /// For each name, the entries that define it, in order.
    definitions: HashMap<String, Vec<usize>>,
}

/// One statement.
pub(super) struct Entry {
    pub cell: usize,
    pub range: Range<usize>,
    pub defines: Option<String>,
    pub form: Form,
    pub uses: Vec<Use>,
    pub checks: Vec<Check>,
}

pub(super) enum Form {
    Exercise,
    /// `name = todo`
    Stub,
    Unreadable(Diagnostic),
    Other,
}

#[derive(Clone)]
pub(super) struct Use {
    pub name: String,
    /// Not so in a set or a description, where the same letters may be symbols.
    pub is_certain: bool,
}

/// A call `check(exercise, answer)`.
pub(super) struct Check {
    pub exercise: String,
    /// The answer, where that is one name.
    pub name: Option<String>,
    pub is_todo: bool,
    pub uses: Vec<Use>,
}

/// Why a statement gave no value.
pub(super) struct Fault {
    pub text: String,
    /// The statement may be right, and only too costly.
    pub is_limit: bool,
}

impl Fault {
    pub fn new(failure: Failure, tell: impl FnOnce(Diagnostic) -> String) -> Self {
        Self { is_limit: failure.cause == Cause::Limit, text: tell(failure.diagnostic) }
    }
}

impl Outline {
    pub fn add(&mut self, cell: Cell) {
        let mut from = (!is_rust_cell(&cell.code)).then_some(0);
        for _ in 0..=MAX_RECOVERIES {
            from = from.and_then(|from| self.read(&cell.code, from));
        }
        self.cells.push(cell);
    }

    /// Reads from `from` up to the first error, and tells where to go on.
    fn read(&mut self, code: &str, from: usize) -> Option<usize> {
        let mut statements = cell::statements(&code[from..]);
        while !statements.is_at_end() {
            let start = from + statements.offset();
            match statements.next()? {
                Ok(statement) => {
                    let range = start..from + statements.offset();
                    self.push(Entry::new(self.cells.len(), range, &statement, &code[from..]));
                }
                Err(mut error) => {
                    error.diagnostic.span.start += from;
                    error.diagnostic.span.end += from;
                    let next = next_statement(code, start);
                    self.push(Entry {
                        cell: self.cells.len(),
                        range: start..next.unwrap_or(code.len()),
                        defines: error.defining.map(|name| signs::plain_text(name.text)),
                        form: Form::Unreadable(error.diagnostic),
                        uses: Vec::new(),
                        checks: Vec::new(),
                    });
                    return next;
                }
            }
        }
        None
    }

    fn push(&mut self, entry: Entry) {
        if let Some(name) = &entry.defines {
            self.definitions.entry(name.clone()).or_default().push(self.entries.len());
        }
        self.entries.push(entry);
    }

    pub fn definitions(&self, name: &str) -> &[usize] {
        self.definitions.get(name).map_or(&[], Vec::as_slice)
    }

    /// The definition that `name` has when the notebook has run as far as entry `at`.
    pub fn before(&self, name: &str, at: usize) -> Option<usize> {
        let all = self.definitions(name);
        all[..all.partition_point(|&entry| entry < at)].last().copied()
    }

    pub fn after(&self, name: &str, at: usize) -> Option<usize> {
        let all = self.definitions(name);
        all.get(all.partition_point(|&entry| entry <= at)).copied()
    }

    pub fn cell_of(&self, entry: usize) -> &Cell {
        &self.cells[self.entries[entry].cell]
    }

    pub fn code(&self, entry: usize) -> &str {
        &self.cell_of(entry).code[self.entries[entry].range.clone()]
    }

    /// A diagnostic about the text of `entry`, printed under its line of the cell.
    pub fn render(&self, entry: usize, mut diagnostic: Diagnostic) -> String {
        if let Form::Unreadable(own) = &self.entries[entry].form {
            diagnostic = own.clone();
        } else {
            diagnostic.span.start += self.entries[entry].range.start;
            diagnostic.span.end += self.entries[entry].range.start;
        }
        let cell = self.cell_of(entry);
        diagnostic.render(Origin { name: &cell.name, code: &cell.code }, false)
    }

    pub fn explain(&self, entry: usize, failure: Failure) -> Fault {
        Fault::new(failure, |diagnostic| self.render(entry, diagnostic))
    }

    /// Runs one statement.
    pub fn run(
        &self,
        entry: usize,
        session: &mut Session,
        emit: &mut dyn FnMut(Output),
    ) -> Result<(), Fault> {
        match &self.entries[entry].form {
            Form::Unreadable(error) => Err(self.explain(entry, error.clone().into())),
            _ => session.execute(self.code(entry), emit).map_err(|failure| self.explain(entry, failure)),
        }
    }

    /// The value of the answer in one of an entry's checks. The check itself is not made.
    pub fn argument(&self, entry: usize, check: usize, session: &Session) -> Result<Value, Failure> {
        let code = self.code(entry);
        let statement = cell::statements(code).next().and_then(Result::ok);
        let answer = statement.as_ref().and_then(|statement| Some(checks(statement).get(check)?.1));
        answer.map_or(Ok(Value::Todo), |answer| Evaluator::new(session, code).evaluate(answer))
    }
}

impl Entry {
    fn new(cell: usize, range: Range<usize>, statement: &Statement, code: &str) -> Self {
        let (name, form, uses) = match statement {
            Statement::Define { name, value } if matches!(value.kind, ExprKind::Todo) => {
                (Some(name), Form::Stub, Vec::new())
            }
            Statement::Define { name, value } => (Some(name), Form::Other, uses(value, code)),
            Statement::Block { kind, name, lines } if kind.text.eq_ignore_ascii_case("exercise") => {
                (Some(name), Form::Exercise, lines.iter().flat_map(|line| mentions(line.text)).collect())
            }
            Statement::Block { name, .. } => (Some(name), Form::Other, Vec::new()),
            Statement::Assert(expr) | Statement::Show(expr) => (None, Form::Other, uses(expr, code)),
        };
        let checks = checks(statement).into_iter().map(|(exercise, answer)| Check {
            exercise: exercise.to_owned(),
            name: if let ExprKind::Name(name) = &answer.kind { Some(name.clone()) } else { None },
            is_todo: matches!(answer.kind, ExprKind::Todo),
            uses: self::uses(answer, code),
        });
        let defines = name.map(|name| signs::plain_text(name.text));
        Self { cell, range, defines, form, uses, checks: checks.collect() }
    }
}

/// The exercise's name and the answer of each `check` in a statement.
fn checks<'s, 'a>(statement: &'s Statement<'a>) -> Vec<(&'s str, &'s Expr<'a>)> {
    let (Statement::Define { value: expr, .. } | Statement::Assert(expr) | Statement::Show(expr)) = statement
    else {
        return Vec::new();
    };
    let mut found = Vec::new();
    expr.walk(&mut |part| found.extend(as_check(part)));
    found
}

pub(super) fn as_check<'s, 'a>(expr: &'s Expr<'a>) -> Option<(&'s str, &'s Expr<'a>)> {
    match &expr.kind {
        ExprKind::Call { function, arguments, .. } if function.text == "check" => match &arguments[..] {
            [Expr { kind: ExprKind::Name(exercise), .. }, answer] => Some((exercise, answer)),
            _ => None,
        },
        _ => None,
    }
}

pub(super) fn uses(expr: &Expr, code: &str) -> Vec<Use> {
    let mut uses = Vec::new();
    expr.walk(&mut |part| match &part.kind {
        ExprKind::Name(name) => uses.push(Use { name: name.clone(), is_certain: true }),
        ExprKind::Bare(name) => uses.push(Use { name: name.clone(), is_certain: false }),
        ExprKind::Description(_) => {
            uses.extend(mentions(code.get(part.span.start..part.span.end).unwrap_or_default()))
        }
        _ => {}
    });
    uses
}

/// Whatever in `text` could be a name. In `a^2n` that includes `n`.
pub(super) fn mentions(text: &str) -> impl Iterator<Item = Use> {
    let words = text.split(|c| !cell::is_name_character(c));
    let words = words.map(|word| word.trim_start_matches(|c: char| c.is_ascii_digit()));
    words.filter(|word| !word.is_empty()).map(|word| Use { name: signs::plain_text(word), is_certain: false })
}

/// The first line after that of `start` which looks like the start of a definition or of a `check`.
fn next_statement(code: &str, start: usize) -> Option<usize> {
    let mut line_starts = code[start..].match_indices('\n').map(|(at, _)| start + at + 1);
    line_starts.find(|&at| {
        let line = code[at..].lines().next().unwrap_or_default();
        let rest = line.trim_start_matches(cell::is_name_character);
        let after_name = rest.trim_start().trim_start_matches(cell::is_name_character).trim_start();
        let is_definition = rest.trim_start().starts_with('=') || after_name.starts_with('{');
        line.trim_start().starts_with("check(") || (rest.len() < line.len() && is_definition)
    })
}
