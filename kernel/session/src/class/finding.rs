//! Which statement of a submission is its answer to an exercise.
//!
//! It is what the last `check` of that exercise is given. But students delete that call, move its cell, and use
//! one name for every answer. Then the ids of the cells that were handed out, and the places of the `exercise` blocks,
//! tell which definition belongs to which exercise. The choice never depends on what an answer would earn.

use std::collections::HashMap;

use super::Task;
use super::outline::{Form, Outline};

#[derive(Clone, Copy)]
pub(super) enum Answer {
    Definition(usize),
    /// The argument of one of an entry's checks.
    Argument {
        entry: usize,
        check: usize,
    },
}

pub(super) struct Finder<'a> {
    outline: &'a Outline,
    tasks: &'a [Task],
    /// For each cell, the one task whose answer was to be written in it.
    homes: Vec<Option<usize>>,
    /// For each entry, the task in whose part of the notebook it stands.
    parts: Vec<Option<usize>>,
    /// The definitions that a `check` is given, with the name of its exercise.
    checked: HashMap<usize, &'a str>,
    /// The entries before this are the key's handouts, and not the student's.
    first: usize,
}

impl<'a> Finder<'a> {
    pub fn new(outline: &'a Outline, tasks: &'a [Task], first: usize) -> Self {
        let home = |id: &str| {
            let mut found = (0..tasks.len()).filter(|&task| !id.is_empty() && tasks[task].answer_cell == id);
            found.next().filter(|_| found.next().is_none())
        };
        let homes: Vec<_> = outline.cells.iter().map(|cell| home(&cell.id)).collect();
        let (mut parts, mut checked) = (vec![None; first], HashMap::new());
        let mut part = None;
        for (at, entry) in outline.entries.iter().enumerate().skip(first) {
            let opens = tasks.iter().position(|task| Some(&task.name) == entry.defines.as_ref());
            part = homes[entry.cell].or(opens.filter(|_| matches!(entry.form, Form::Exercise))).or(part);
            parts.push(part);
            for check in &entry.checks {
                let given = check.name.as_ref().and_then(|name| outline.before(name, at));
                checked.extend(given.map(|definition| (definition, check.exercise.as_str())));
            }
        }
        Self { outline, tasks, homes, parts, checked, first }
    }

    pub fn find(&self, task: usize) -> Option<Answer> {
        let Task { name: exercise, answer_name, .. } = &self.tasks[task];
        let entries = self.outline.entries.iter().enumerate().rev();
        let checks = entries.flat_map(|(entry, found)| {
            found.checks.iter().enumerate().rev().map(move |(index, check)| (entry, index, check))
        });
        let mut checks = checks.filter(|(.., check)| check.exercise == *exercise && !check.is_todo);
        let checked = checks.find_map(|(entry, index, check)| match &check.name {
            Some(name) => self.for_check(task, name, entry, index),
            None => Some(Answer::Argument { entry, check: index }),
        });
        checked.or_else(|| {
            let mut names = answer_name.iter().chain([exercise]);
            names.find_map(|name| self.own(task, name)).map(Answer::Definition)
        })
    }

    fn for_check(&self, task: usize, name: &str, entry: usize, check: usize) -> Option<Answer> {
        if self.outline.definitions(name).is_empty() {
            // It is `eps`, or else its error says what is wrong.
            let has_another = self.tasks[task].answer_name.as_ref().and_then(|name| self.own(task, name));
            return Some(has_another.map_or(Answer::Argument { entry, check }, Answer::Definition));
        }
        let cell = |at: usize| self.outline.entries[at].cell;
        let has_own = self.outline.definitions(name).iter().any(|&at| self.home(at) == Some(task));
        let is_anothers = |at: usize| has_own && self.home(at).is_some_and(|home| home != task);
        let before = self.outline.before(name, entry).filter(|&at| at >= self.first);
        let in_order =
            before.filter(|&at| self.is_written(at) && (cell(at) == cell(entry) || !is_anothers(at)));
        let moved_up = || {
            let after = self.outline.after(name, entry).filter(|_| before.is_none());
            after.filter(|&at| self.is_written(at) && !is_anothers(at) && self.is_free_for(task, at))
        };
        in_order.or_else(|| self.own(task, name)).or_else(moved_up).map(Answer::Definition)
    }

    /// The last definition of `name` that can only be meant for `task`.
    fn own(&self, task: usize, name: &str) -> Option<usize> {
        let users = self
            .tasks
            .iter()
            .enumerate()
            .filter(|(_, other)| other.name == name || other.answer_name.as_deref() == Some(name));
        let is_exclusive = users.map(|(index, _)| index).eq([task]);
        self.outline.definitions(name).iter().copied().rfind(|&at| {
            let is_in_place = is_exclusive || self.parts[at] == Some(task);
            self.is_written(at) && is_in_place && self.is_free_for(task, at)
        })
    }

    fn home(&self, entry: usize) -> Option<usize> {
        self.homes[self.outline.entries[entry].cell]
    }

    fn is_written(&self, entry: usize) -> bool {
        entry >= self.first && !matches!(self.outline.entries[entry].form, Form::Stub | Form::Exercise)
    }

    /// Whether nothing marks a definition as the answer to another exercise.
    fn is_free_for(&self, task: usize, entry: usize) -> bool {
        self.home(entry) == Some(task)
            || self.checked.get(&entry).is_none_or(|exercise| *exercise == self.tasks[task].name)
    }
}
