//! Marking one student's cells against the key.
//!
//! Only the definitions that an answer needs are run, each once. So a cell that fails or never ends costs the answers
//! that depend on it, and no others. The student's names never include a reference: an exercise's name means the
//! block that was handed out, whatever the submission makes of it.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::rc::Rc;

use nerode_render::Block;

use super::finding::{Answer, Finder};
use super::outline::{Fault, Form, Outline, Use};
use super::{Cell, Mark, NoFiles, Status, Task};
use crate::value::Value;
use crate::{Files, Interrupt, Output, Session, is_rust_cell};

/// The notes on cells that cannot be read stop at this many.
const MAX_NOTES: usize = 5;

pub struct Submission<'a> {
    tasks: &'a [Task],
    outline: Outline,
    /// The entries before this are the handouts.
    first: usize,
    /// A JFLAP file, and the task that it answers.
    jflap: Option<(usize, Rc<[u8]>)>,
}

impl<'a> Submission<'a> {
    pub fn new(tasks: &'a [Task]) -> Self {
        let mut outline = Outline::default();
        for task in tasks {
            outline.add(Cell { name: "the key".to_owned(), id: "-".to_owned(), code: task.handout.clone() });
        }
        Self { tasks, first: outline.entries.len(), outline, jflap: None }
    }

    pub fn add(&mut self, cell: Cell) {
        self.outline.add(cell);
    }

    pub fn add_jflap(&mut self, task: usize, bytes: Vec<u8>) {
        self.jflap = Some((task, bytes.into()));
    }

    /// What a teacher may want to know of the cells, whether or not it cost points.
    pub fn notes(&self) -> Vec<String> {
        let Self { outline, first, .. } = self;
        let rust = outline.cells.iter().filter(|cell| is_rust_cell(&cell.code));
        let rust = rust.map(|cell| format!("Rust is not run in grading, so {} was left out.", cell.name));
        let entries = || outline.entries.iter().enumerate().skip(*first);
        let unreadable = entries().filter_map(|(at, entry)| match &entry.form {
            Form::Unreadable(error) => Some(first_line(&outline.render(at, error.clone()))),
            _ => None,
        });
        let altered = self.tasks.iter().filter(|task| {
            let copies = outline.definitions(&task.name).iter().filter(|&&at| at >= *first);
            let mut copies = copies.filter(|&&at| matches!(outline.entries[at].form, Form::Exercise));
            let handed_out = outline.definitions(&task.name).first().map_or("", |&at| outline.code(at));
            copies.any(|&at| !outline.code(at).split_whitespace().eq(handed_out.split_whitespace()))
        });
        let altered = altered.map(|task| {
            format!(
                "Its exercise `{}` is not the one in the key for this student. The key's counts.",
                task.name
            )
        });
        rust.take(MAX_NOTES).chain(unreadable.take(MAX_NOTES)).chain(altered).collect()
    }

    pub fn marker(&self) -> Marker<'_> {
        let finder = Finder::new(&self.outline, self.tasks, self.first);
        Marker { submission: self, finder, done: HashMap::new() }
    }

    /// The definition that a name means in entry `at`: the last before it, or the next, if its cell was moved down.
    fn resolve(&self, used: &Use, at: usize) -> Option<usize> {
        let Self { outline, first, .. } = self;
        let found = outline.before(&used.name, at);
        let found = found.or_else(|| outline.after(&used.name, at).filter(|_| used.is_certain))?;
        let handout = outline.definitions(&used.name).first().filter(|&entry| entry < first);
        Some(*handout.filter(|_| matches!(outline.entries[found].form, Form::Exercise)).unwrap_or(&found))
    }
}

pub struct Marker<'a> {
    submission: &'a Submission<'a>,
    finder: Finder<'a>,
    done: HashMap<usize, Evaluated>,
}

/// A value and the warnings on it.
type Evaluated = Result<(Value, Vec<String>), Rc<Fault>>;

impl Marker<'_> {
    /// `at` is told of each cell before it runs, and of none when the marking begins. An error is the key's.
    pub fn mark(&mut self, task: usize, at: &mut dyn FnMut(Option<&str>)) -> Result<Mark, String> {
        let (Submission { outline, tasks, .. }, jflap) = (self.submission, &self.submission.jflap);
        let (name, evaluated) = match (jflap, self.finder.find(task)) {
            (Some((answered, bytes)), _) if *answered == task => (None, load_jflap(bytes)),
            (_, None) => return Ok(Mark::unanswered()),
            (_, Some(Answer::Definition(entry))) => {
                self.run(entry, at);
                (outline.entries[entry].defines.as_deref(), self.done[&entry].clone())
            }
            (_, Some(Answer::Argument { entry, check })) => (None, self.argument(entry, check, at)),
        };
        at(None);
        match evaluated {
            Ok((value, warnings)) => {
                let mut mark = tasks[task].mark(&value, name)?;
                mark.feedback
                    .0
                    .extend(warnings.into_iter().filter(|_| mark.status != Status::Right).map(Block::Code));
                Ok(mark)
            }
            Err(fault) => Ok(Mark::of_fault(first_line(&fault.text), &fault)),
        }
    }

    /// Runs the definition `goal` after those that it needs. In a circle of definitions one name stays undefined.
    fn run(&mut self, goal: usize, at: &mut dyn FnMut(Option<&str>)) {
        let outline = &self.submission.outline;
        let (mut stack, mut opened, mut told) = (vec![goal], HashSet::new(), None);
        while let Some(&entry) = stack.last() {
            let uses = &outline.entries[entry].uses;
            if self.done.contains_key(&entry) {
                stack.pop();
            } else if opened.insert(entry) {
                let needs = uses.iter().filter_map(|used| self.submission.resolve(used, entry));
                stack.extend(needs.filter(|need| !opened.contains(need)));
            } else {
                if told.replace(outline.entries[entry].cell) != Some(outline.entries[entry].cell) {
                    at(Some(&outline.cell_of(entry).name));
                }
                let evaluated = self.session(uses, entry).and_then(|session| self.define(session, entry));
                self.done.insert(entry, evaluated);
            }
        }
    }

    /// A session with the names in `uses` and no files, or the error of a definition that is surely needed.
    fn session(&self, uses: &[Use], entry: usize) -> Result<Session, Rc<Fault>> {
        let mut names = BTreeMap::new();
        for used in uses {
            match self.submission.resolve(used, entry).and_then(|need| self.done.get(&need)) {
                Some(Ok((value, _))) => _ = names.insert(used.name.clone(), value.clone()),
                Some(Err(error)) if used.is_certain => return Err(Rc::clone(error)),
                _ => {}
            }
        }
        Ok(Session { names, ..Session::new(Interrupt::default(), Box::new(NoFiles)) })
    }

    fn define(&self, mut session: Session, entry: usize) -> Evaluated {
        let outline = &self.submission.outline;
        let mut warnings = Vec::new();
        let outcome = outline.run(entry, &mut session, &mut |output| {
            if let Output::Notice(notice) = output {
                warnings.push(outline.render(entry, notice.diagnostic));
            }
        });
        outcome.map_err(Rc::new)?;
        let value = outline.entries[entry].defines.as_ref().and_then(|name| session.names.remove(name));
        Ok((value.unwrap_or(Value::Todo), warnings))
    }

    fn argument(&mut self, entry: usize, check: usize, at: &mut dyn FnMut(Option<&str>)) -> Evaluated {
        let outline = &self.submission.outline;
        let uses = &outline.entries[entry].checks[check].uses;
        uses.iter()
            .filter_map(|used| self.submission.resolve(used, entry))
            .for_each(|need| self.run(need, at));
        at(Some(&outline.cell_of(entry).name));
        let value = outline.argument(entry, check, &self.session(uses, entry)?);
        Ok((value.map_err(|failure| outline.explain(entry, failure))?, Vec::new()))
    }
}

/// The one file that `load` may read.
struct OneFile(Rc<[u8]>);

impl Files for OneFile {
    fn read(&self, _path: &str) -> Result<Vec<u8>, String> {
        Ok(self.0.to_vec())
    }

    fn write(&self, path: &str, bytes: &[u8]) -> Result<(), String> {
        NoFiles.write(path, bytes)
    }
}

fn load_jflap(bytes: &Rc<[u8]>) -> Evaluated {
    let mut session = Session::new(Interrupt::default(), Box::new(OneFile(Rc::clone(bytes))));
    let (mut value, mut warnings) = (Value::Todo, Vec::new());
    let outcome = session.execute("load(\"answer.jff\")", &mut |output| match output {
        Output::Value(shown) | Output::Defined(shown) => {
            warnings.extend(shown.notes.iter().map(|note| note.unmarked()));
            value = shown.value;
        }
        Output::Notice(notice) => warnings.push(notice.diagnostic.message),
    });
    outcome.map_err(|failure| {
        Fault::new(failure, |error| error.message.replacen("answer.jff", "The JFLAP file", 1))
    })?;
    Ok((value, warnings))
}

fn first_line(text: &str) -> String {
    text.lines().next().unwrap_or_default().to_owned()
}
