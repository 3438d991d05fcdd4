//! What became of each exercise of a notebook: its last check, and the help that was taken.

use nerode_exercise::Standing;
use nerode_render::view::phrase::counted;
use nerode_render::{Block, Mark, Text, text};
use serde_json::json;

use super::grade::{number, points};
use super::{Exercise, Grade};
use crate::Failure;
use crate::failure::Result;
use crate::value::{Object, Source, Value};

#[derive(Default)]
pub(crate) struct Progress {
    /// In the order in which they were first set.
    records: Vec<Record>,
    last_seed: u64,
    /// Every check, while a grader wants to know of them.
    pub watched: Option<Vec<Grade>>,
}

#[derive(Clone)]
pub(crate) struct Record {
    name: String,
    identity: u64,
    max: f64,
    is_marked_here: bool,
    grade: Option<Grade>,
    pub hints_shown: usize,
    pub is_solution_shown: bool,
}

impl Progress {
    pub fn note_check(&mut self, exercise: &Exercise, grade: &Grade) {
        self.entry(exercise).grade = Some(grade.clone());
        self.watch(grade);
    }

    pub fn watch(&mut self, grade: &Grade) {
        if let Some(watched) = &mut self.watched {
            watched.push(grade.clone());
        }
    }

    /// For practice that names no seed.
    pub fn next_seed(&mut self) -> u64 {
        self.last_seed += 1;
        self.last_seed
    }

    pub fn summary(&self) -> Value {
        Value::object(Summary(self.records.clone()))
    }

    /// The record of `exercise`. Another exercise under the same name starts afresh.
    pub fn entry(&mut self, exercise: &Exercise) -> &mut Record {
        let fresh = Record {
            name: exercise.name.clone(),
            identity: exercise.identity,
            max: exercise.points(),
            is_marked_here: exercise.marking.is_some(),
            grade: None,
            hints_shown: 0,
            is_solution_shown: false,
        };
        let records = &mut self.records;
        let place = records.iter().position(|record| record.name == exercise.name).unwrap_or(records.len());
        match records.get_mut(place) {
            Some(record) if record.identity != exercise.identity => *record = fresh,
            Some(_) => {}
            None => records.push(fresh),
        }
        &mut records[place]
    }
}

impl Record {
    fn points(&self) -> f64 {
        self.grade.as_ref().map_or(0.0, Grade::points)
    }

    fn is_correct(&self) -> bool {
        self.grade.as_ref().is_some_and(Grade::is_correct)
    }

    fn row(&self) -> Vec<Text> {
        let state = match self.grade.as_ref().map(|grade| grade.assessment.standing) {
            None | Some(Standing::Unanswered) => "not answered",
            Some(Standing::Proved) => "✓ right",
            Some(Standing::CheckedUpTo(_)) => "✓ right, as far as checked",
            Some(Standing::Wrong) => "✗ not yet",
            Some(Standing::Undecided) => "? undecided",
            Some(Standing::Unmarked) => "answered, for your teacher to mark",
        };
        let score = if self.is_marked_here { self.points().to_string() } else { "?".to_owned() };
        let hints = (self.hints_shown > 0).then(|| counted(self.hints_shown, "hint"));
        let help: Vec<String> =
            hints.into_iter().chain(self.is_solution_shown.then(|| "the solution".to_owned())).collect();
        vec![
            Text::code(&self.name),
            state.into(),
            format!("{score} / {}", self.max).into(),
            help.join(" and ").into(),
        ]
    }
}

struct Summary(Vec<Record>);

impl Summary {
    /// The points and the most, of the exercises that are marked here.
    fn totals(&self) -> [f64; 2] {
        let total = |of: fn(&Record) -> f64| {
            let hundredths = self
                .0
                .iter()
                .filter(|record| record.is_marked_here)
                .map(|record| (of(record) * 100.0).round() as u64);
            hundredths.sum::<u64>() as f64 / 100.0
        };
        [total(Record::points), total(|record| record.max)]
    }
}

impl Object for Summary {
    fn noun(&self) -> &'static str {
        "a summary of progress"
    }

    fn display(&self) -> Vec<Block> {
        if self.0.is_empty() {
            return vec![Block::paragraph(
                "No exercise has been set yet. Run the cells that hold them first.",
            )];
        }
        let ([earned, most], marked) =
            (self.totals(), self.0.iter().filter(|record| record.is_marked_here).count());
        let right = self.0.iter().filter(|record| record.is_correct()).count();
        let here = (marked > 0).then(|| {
            format!("{right} of {} right: {earned} of {}. ", counted(marked, "exercise"), points(most))
        });
        let elsewhere = (marked < self.0.len())
            .then(|| format!("Your teacher marks {}.", counted(self.0.len() - marked, "exercise")));
        let line = text![text![here.unwrap_or_default()].marked(Mark::Strong), elsewhere.unwrap_or_default()];
        let table = nerode_render::view::long_table(
            ["exercise", "last check", "points", "help taken"],
            self.0.iter().map(Record::row),
        );
        [table, vec![Block::Paragraph(line)]].concat()
    }

    fn source(&self) -> Result<Source> {
        Err(Failure::new("a summary of progress has no source"))
    }

    fn json(&self) -> Result<serde_json::Value> {
        let [earned, most] = self.totals();
        let exercise = |record: &Record| json!({"name": record.name, "points": number(record.points()), "max": number(record.max), "correct": record.is_correct()});
        let exercises: Vec<_> = self.0.iter().map(exercise).collect();
        Ok(json!({"kind": "progress", "points": number(earned), "max": number(most), "exercises": exercises}))
    }
}
