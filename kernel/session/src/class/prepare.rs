//! Running a teacher's notebook, and making sure of what comes of it.
//!
//! The teacher's own answers must earn full points by the key. The students' copy must run, and must not.

use std::collections::HashMap;

use nerode_engine::Budget;
use nerode_notation::{Diagnostic, Span};

use super::outline::{Fault, Form, Outline};
use super::redaction::{Piece, Redaction, Role};
use super::regions::{Secrecy, regions};
use super::task::{Status, Task};
use super::{Cell, NoFiles, Submission, leaks};
use crate::exercise::{Exercise, Marker};
use crate::value::Value;
use crate::{Files, Interrupt, Session};

const VARIANT: &str = "variant";
/// A notebook allows 64 characters, and a cell that is split for nbgrader needs a few more.
const MAX_ID_LENGTH: usize = 60;

/// A code cell of the teacher's.
pub struct Draft {
    pub cell: Cell,
    /// What its tags say of all of it.
    pub secrecy: Option<Secrecy>,
    pub may_fail: bool,
    pub is_skipped: bool,
}

pub struct PublicCell {
    /// A student's notebook keeps it, and by it a moved cell is known.
    pub id: String,
    pub pieces: Vec<Piece>,
    pub may_fail: bool,
    pub is_skipped: bool,
}

pub struct Prepared {
    /// One for each draft.
    pub cells: Vec<PublicCell>,
    /// The graded exercises.
    pub tasks: Vec<Task>,
    pub warnings: Vec<String>,
}

impl PublicCell {
    pub fn text(&self) -> String {
        Piece::join(&self.pieces)
    }
}

fn outline(cells: impl IntoIterator<Item = Cell>) -> Outline {
    let mut outline = Outline::default();
    cells.into_iter().for_each(|cell| outline.add(cell));
    outline
}

pub fn uses_variant(drafts: Vec<Draft>) -> bool {
    let outline = outline(drafts.into_iter().map(|draft| draft.cell));
    outline.entries.iter().any(|entry| entry.uses.iter().any(|used| used.name == VARIANT))
}

/// `variant` takes the place of the notebook's own definition of that name.
pub fn prepare(drafts: Vec<Draft>, variant: Option<u64>, files: Box<dyn Files>) -> Result<Prepared, String> {
    let marked = drafts.iter().map(|Draft { cell, secrecy, .. }| {
        regions(&cell.code, *secrecy).map_err(|why| format!("{}, {why}", cell.name))
    });
    let marked = marked.collect::<Result<Vec<_>, _>>()?;
    let outline = outline(drafts.iter().map(|draft| draft.cell.clone()));
    let mut teacher = Teacher {
        outline: &outline,
        session: Session::new(Interrupt::default(), files),
        redaction: Redaction::new(&outline, &marked),
        variant,
        tasks: Vec::new(),
        exercises: Vec::new(),
        answers: HashMap::new(),
        values: HashMap::new(),
        warnings: Vec::new(),
    };
    teacher.session.names.extend(variant.map(|number| (VARIANT.to_owned(), Value::Number(number.into()))));
    for (at, entry) in outline.entries.iter().enumerate() {
        teacher.step(at, &drafts[entry.cell])?;
    }
    if teacher.exercises.is_empty() {
        return Err("the notebook has no exercise to hand out".to_owned());
    }
    teacher.add_missing_checks();
    teacher.use_solution_lines()?;
    teacher.warn_of_open_answers()?;

    let cells = teacher.redaction.cells().into_iter().zip(&drafts);
    let cells = cells.map(|(pieces, draft)| PublicCell {
        id: draft.cell.id.clone(),
        pieces,
        may_fail: draft.may_fail,
        is_skipped: draft.is_skipped,
    });
    let mut prepared = Prepared { cells: cells.collect(), tasks: teacher.tasks, warnings: teacher.warnings };
    let public = prepared.cells.iter().zip(&drafts).map(|(public, draft)| Cell {
        name: format!("the copy of {}", draft.cell.name),
        id: draft.cell.id.clone(),
        code: public.text(),
    });
    let mut public = self::outline(public);
    prepared.run_copy(&public)?;
    prepared.place_answers(&mut public);
    prepared.verify_points(&public, &teacher.answers)?;
    Ok(prepared)
}

struct Teacher<'a> {
    outline: &'a Outline,
    session: Session,
    redaction: Redaction<'a>,
    variant: Option<u64>,
    tasks: Vec<Task>,
    /// The name and the entry of each public exercise, graded or not.
    exercises: Vec<(&'a str, usize)>,
    /// For each exercise, what the last `check` that students get was given.
    answers: HashMap<&'a str, Value>,
    /// What each definition gave.
    values: HashMap<usize, Value>,
    warnings: Vec<String>,
}

impl<'a> Teacher<'a> {
    fn step(&mut self, at: usize, draft: &Draft) -> Result<(), String> {
        let entry = &self.outline.entries[at];
        let name = entry.defines.as_deref();
        if name == Some(VARIANT) {
            self.redaction.secrecy[at] = Some(Secrecy::Hidden);
            if self.variant.is_some() {
                return Ok(());
            }
        }
        if matches!(entry.form, Form::Exercise) && self.redaction.secrecy[at] == Some(Secrecy::Solution) {
            let hint = "move it out of the solution, or to keep it back, mark it as hidden";
            return Err(self.error(
                at,
                "this exercise is inside a solution, so students would not get it",
                hint,
            ));
        }
        let is_public = self.redaction.secrecy[at].is_none();
        let outcome = match draft.is_skipped {
            true => Err(self.error(
                at,
                "an exercise cannot be in a cell that is skipped",
                "remove the cell's tag",
            )),
            false => self.outline.run(at, &mut self.session, &mut drop).map_err(|fault| fault.text),
        };
        if let Err(error) = outcome {
            // An exercise that has not run has no handout, and its text must not go out as it is.
            let mut lines = self.outline.code(at).lines();
            let has_exercise = lines.any(|line| line.trim_start().to_lowercase().starts_with("exercise "));
            let is_allowed = (draft.may_fail || draft.is_skipped) && !(is_public && has_exercise);
            return if is_allowed { Ok(()) } else { Err(error) };
        }
        for (index, check) in entry.checks.iter().enumerate() {
            if self.redaction.secrecy[at] != Some(Secrecy::Hidden) {
                let answer = self.outline.argument(at, index, &self.session);
                self.answers.insert(
                    &check.exercise,
                    answer.map_err(|failure| self.outline.explain(at, failure).text)?,
                );
            }
        }
        let Some((name, value)) = name.and_then(|name| Some((name, self.session.names.get(name)?.clone())))
        else {
            return Ok(());
        };
        self.values.insert(at, value.clone());
        if is_public { self.publish(at, name, &value) } else { Ok(()) }
    }

    /// Puts a handout in place of an exercise, and a value in place of what is worked out from `variant`.
    fn publish(&mut self, at: usize, name: &'a str, value: &Value) -> Result<(), String> {
        let outline = self.outline;
        let piece = if let Value::Exercise(exercise) = value.plain() {
            let (handout, task) =
                Task::publish(exercise).map_err(|failure| self.error(at, failure.message(), ""))?;
            if self.exercises.iter().any(|(known, _)| *known == name) {
                return Err(self.error(
                    at,
                    &format!("there are two exercises called `{name}`"),
                    "rename one",
                ));
            }
            self.exercises.push((name, at));
            if let Some(task) = task {
                self.forbid_leaks(at, exercise)?;
                self.tasks.push(task);
            }
            Piece::line(Role::Exercise, handout)
        } else if outline.entries[at].uses.iter().any(|used| used.name == VARIANT) {
            let source = value.source(Some(name)).map_err(|failure| self.error(at, failure.message(), ""))?;
            let (blocks, last) = source.split_at(source.rfind('\n').map_or(0, |end| end + 1));
            Piece::line(Role::Other, if last == "}" { source } else { format!("{blocks}{name} = {last}") })
        } else {
            return Ok(());
        };
        self.redaction.replacements.insert(at, vec![piece]);
        Ok(())
    }

    fn forbid_leaks(&mut self, at: usize, exercise: &Exercise) -> Result<(), String> {
        let title = &exercise.name;
        for leak in leaks::leaks(self.outline, &self.redaction.secrecy, at) {
            let name = self.outline.entries[leak.entry].defines.as_deref().unwrap_or_default();
            let hint = format!(
                "put it between // BEGIN HIDDEN and // END HIDDEN, or if it is part of the question, add `given {name}` to the exercise"
            );
            let value = self.values.get(&leak.entry);
            // With `answer derivation`, `language G` is the question. Then the handout shows it too.
            let source = value.and_then(|value| value.source(None).ok());
            if exercise.givens().any(|(_, given)| given.source(None).ok() == source) {
                continue;
            }
            if leak.is_whole {
                let message = format!("students would see `{name}`, which is the reference of `{title}`");
                return Err(self.error(leak.entry, &message, &hint));
            }
            if value.is_some_and(|value| value.as_object().is_some()) {
                self.warnings.push(format!(
                    "students see `{name}`, from which the reference of `{title}` is made; {hint}"
                ));
            }
        }
        Ok(())
    }

    /// Students need a place for each answer.
    fn add_missing_checks(&mut self) {
        for (name, at) in self.exercises.iter().filter(|(name, _)| !self.answers.contains_key(name)) {
            let stub = Piece::line(Role::Other, format!("{name}_answer = todo"));
            let check = Piece::line(Role::Check((*name).to_owned()), format!("check({name}, {name}_answer)"));
            self.redaction.replacements.entry(*at).or_default().extend([stub, check]);
        }
    }

    /// An exercise that the teacher has not answered is tested with its own solution, if it has one.
    fn use_solution_lines(&mut self) -> Result<(), String> {
        for &(name, at) in &self.exercises {
            let Some(Value::Exercise(exercise)) = self.values.get(&at).map(Value::plain) else { continue };
            if exercise.has_solution() && matches!(self.answers.get(name), None | Some(Value::Todo)) {
                let budget = &mut Budget::by_default(Interrupt::default());
                let solution = exercise.solution(&mut Marker::new(&self.session, budget));
                self.answers.insert(name, solution.map_err(|why| self.error(at, why.message(), ""))?);
            }
        }
        Ok(())
    }

    /// A machine under an exercise may be an answer whose marks were forgotten, even if no `check` is given it.
    fn warn_of_open_answers(&mut self) -> Result<(), String> {
        let mut current = None;
        for (at, entry) in self.outline.entries.iter().enumerate() {
            let value = self.values.get(&at).filter(|_| self.redaction.secrecy[at].is_none());
            let Some((name, value)) = entry.defines.as_ref().zip(value) else { continue };
            if matches!(value.plain(), Value::Exercise(_)) {
                current = self.tasks.iter().find(|task| task.name == *name);
            } else if let (Some(task), Some(_)) = (current, value.as_object())
                && task.mark(value, None)?.status == Status::Right
            {
                self.warnings
                    .push(format!("students see `{name}`, which is a right answer to `{}`", task.name));
            }
        }
        Ok(())
    }

    fn error(&self, at: usize, message: &str, hint: &str) -> String {
        let line = self.outline.code(at).lines().next().unwrap_or_default();
        let error = Diagnostic::error(Span { start: 0, end: line.len() }, message);
        self.outline.render(at, if hint.is_empty() { error } else { error.hint(hint) })
    }
}

impl Prepared {
    /// Runs the copy as it is graded, without files. A cell may fail only for want of the student's answer.
    fn run_copy(&mut self, public: &Outline) -> Result<(), String> {
        let mut session = Session::new(Interrupt::default(), Box::new(NoFiles));
        let mut is_waiting = vec![false; public.entries.len()];
        for (at, entry) in public.entries.iter().enumerate() {
            let mut needs = entry.uses.iter().filter_map(|used| public.before(&used.name, at));
            is_waiting[at] = matches!(entry.form, Form::Stub) || needs.any(|need| is_waiting[need]);
            let cell = &mut self.cells[entry.cell];
            if let (false, Err(Fault { text: error, .. })) =
                (cell.is_skipped, public.run(at, &mut session, &mut drop))
            {
                if !is_waiting[at] && !cell.may_fail {
                    return Err(format!(
                        "the students' copy does not run. It has no hidden names, no `variant` and no files.\n{error}"
                    ));
                }
                cell.may_fail = true;
            }
        }
        Ok(())
    }

    /// Records each answer's name and cell, by which it is found when its `check` is not.
    fn place_answers(&mut self, public: &mut Outline) {
        let mut homes = vec![None; self.tasks.len()];
        for (at, entry) in public.entries.iter().enumerate() {
            for check in &entry.checks {
                let Some(task) = self.tasks.iter().position(|task| task.name == check.exercise) else {
                    continue;
                };
                let definition = check.name.as_ref().and_then(|name| public.before(name, at));
                self.tasks[task].answer_name.clone_from(&check.name);
                homes[task] = Some(public.entries[definition.unwrap_or(at)].cell);
            }
        }
        // The id does not come from the cell's place, which may differ when the key is made again.
        for (task, cell) in self.tasks.iter().zip(&homes).filter_map(|(task, &home)| Some((task, home?))) {
            let id = format!("answer-{}", task.ascii_name());
            if id.len() <= MAX_ID_LENGTH {
                public.cells[cell].id.clone_from(&id);
                self.cells[cell].id = id;
            }
        }
        for (task, home) in self.tasks.iter_mut().zip(homes) {
            task.answer_cell = home.map(|cell| self.cells[cell].id.clone()).unwrap_or_default();
        }
    }

    fn verify_points(&mut self, public: &Outline, answers: &HashMap<&str, Value>) -> Result<(), String> {
        let mut untouched = Submission::new(&self.tasks);
        public.cells.iter().for_each(|cell| untouched.add(cell.clone()));
        let mut marker = untouched.marker();
        for (index, task) in self.tasks.iter().enumerate() {
            let name = &task.name;
            let free = marker.mark(index, &mut |_| {})?;
            if free.status == Status::Right {
                return Err(format!(
                    "the students' copy would hold a right answer to `{name}`.\n  \
                     hint: put it between // BEGIN SOLUTION and // END SOLUTION"
                ));
            } else if free.points > 0.0 {
                self.warnings.push(format!("the students' copy earns points for `{name}` as it is"));
            }
            let answer = answers.get(name.as_str()).unwrap_or(&Value::Todo);
            let own = task.mark(answer, task.answer_name.as_deref())?;
            if own.status == Status::Unanswered || (own.status != Status::Right && own.answer == free.answer)
            {
                self.warnings.push(format!("`{name}` has no answer of yours to test it with"));
            } else if own.status != Status::Right {
                return Err(format!(
                    "your own answer to `{name}` is not right.\n{}",
                    own.feedback.to_plain()
                ));
            }
        }
        Ok(())
    }
}
