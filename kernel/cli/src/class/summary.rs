//! The class as a whole: the table of grades, and the page with the commonest wrong answers.
//!
//! Results come in any order, and give the same files. Their long texts wait on disk, so that memory holds only a
//! few numbers for each student.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Seek, SeekFrom, Write};

use anyhow::{Context, Result};
use nerode_render::view::plots::score_distribution;
use nerode_render::{Block, Text, escape};
use nerode_session::class::Status;
use sha2::{Digest, Sha256};

use super::key::Key;
use super::pages::{NO_VARIANT, Page};
use super::submissions::Submission;
use super::verdict::Verdict;
use super::worker::Outcome;
use super::{counted, figure};

const MAX_GROUPS: usize = 5;
const MAX_NAMES: usize = 30;

pub struct Summary<'a> {
    key: &'a Key,
    class: &'a [Submission],
    pages: &'a [String],
    rows: Vec<Row>,
    /// For each task, the wrong answers by a digest of their variant's exercise and their language.
    groups: Vec<HashMap<[u8; 32], Group>>,
    /// A line of JSON for each group's example.
    examples: File,
}

#[derive(Clone, Default)]
struct Row {
    /// Empty if the submission could not be graded.
    marks: Vec<(Status, f64)>,
    notes: Vec<String>,
}

#[derive(Default)]
struct Group {
    /// In order. The first gives the example.
    students: Vec<usize>,
    example_at: u64,
}

impl Row {
    fn total(&self) -> Option<f64> {
        (!self.marks.is_empty()).then(|| self.marks.iter().map(|(_, points)| points).sum())
    }
}

impl<'a> Summary<'a> {
    pub fn new(key: &'a Key, class: &'a [Submission], pages: &'a [String]) -> Result<Self> {
        let examples = tempfile::tempfile().context("cannot make a temporary file")?;
        let groups = key.tasks().iter().map(|_| HashMap::new()).collect();
        Ok(Self { key, class, pages, rows: vec![Row::default(); class.len()], groups, examples })
    }

    pub fn add(&mut self, student: usize, verdict: Option<Verdict>) -> Result<()> {
        let row = &mut self.rows[student];
        row.notes.clone_from(&self.class[student].notes);
        let (Some(verdict), Some(variant)) = (verdict, self.key.variant_of(self.class[student].student))
        else {
            row.notes.push(NO_VARIANT.to_owned());
            return Ok(());
        };
        row.notes.extend(verdict.notes);
        let tasks = self.key.variants[variant].iter().zip(&mut self.groups);
        for ((task, groups), outcome) in tasks.zip(verdict.outcomes) {
            row.marks.push((outcome.status, outcome.points));
            if matches!(outcome.status, Status::Broken | Status::Stopped) {
                row.notes.push(format!("{}: {}", task.name, outcome.summary));
            } else if outcome.status == Status::Wrong {
                let digest = Sha256::new_with_prefix(&task.source).chain_update(&outcome.group).finalize();
                let group = groups.entry(digest.into()).or_default();
                let place = group.students.partition_point(|&other| other < student);
                group.students.insert(place, student);
                if place == 0 {
                    group.example_at = self.examples.stream_position()?;
                    self.examples.write_all((serde_json::to_string(&outcome)? + "\n").as_bytes())?;
                }
            }
        }
        Ok(())
    }

    pub fn table(&self) -> Result<Vec<u8>> {
        let mut table = csv::Writer::from_writer(Vec::new());
        let exercises = self.key.tasks().iter().map(|task| task.name.as_str());
        let headings = ["student", "id", "total", "max"].into_iter().chain(exercises);
        table.write_record(headings.chain(["feedback", "notes"]))?;
        for ((row, submission), page) in self.rows.iter().zip(self.class).zip(self.pages) {
            let mut cells = vec![as_text(&submission.author.name), as_text(&submission.author.id)];
            cells.extend([row.total().map(figure).unwrap_or_default(), figure(self.key.max_points())]);
            let points = |task: usize| row.marks.get(task).map(|mark| figure(mark.1)).unwrap_or_default();
            cells.extend((0..self.key.tasks().len()).map(points));
            cells.extend([format!("feedback/{page}.html"), as_text(&row.notes.join(" | "))]);
            table.write_record(cells)?;
        }
        Ok(table.into_inner()?)
    }

    /// The rows of those who handed something in and were graded.
    fn graded(&self) -> impl Iterator<Item = &Row> {
        let rows = self.rows.iter().zip(self.class);
        rows.filter(|(row, submission)| row.total().is_some() && !submission.files.is_empty())
            .map(|(row, _)| row)
    }

    pub fn headline(&self) -> String {
        let mut totals: Vec<f64> = self.graded().filter_map(Row::total).collect();
        totals.sort_by(f64::total_cmp);
        let mut sentences = Vec::new();
        if let count @ 1.. = totals.len() {
            let mean = figure(totals.iter().sum::<f64>() / count as f64);
            let median = figure((totals[(count - 1) / 2] + totals[count / 2]) / 2.0);
            sentences.push(format!("Mean {mean} and median {median} of {}.", figure(self.key.max_points())));
        }
        let ungraded = self.rows.iter().filter(|row| row.total().is_none()).count();
        let noted = self.rows.iter().filter(|row| !row.notes.is_empty()).count();
        sentences.extend((ungraded > 0).then(|| format!("{ungraded} could not be matched with the roster.")));
        sentences.extend((noted > 0).then(|| format!("There are notes on {}.", counted(noted, "student"))));
        sentences.join(" ")
    }

    pub fn page(&self) -> Result<String> {
        let mut page = Page::new(&format!("{}: the class", self.key.title));
        let opening = format!("{} graded. {}", counted(self.graded().count(), "submission"), self.headline());
        let totals: Vec<f64> = self.graded().filter_map(Row::total).collect();
        let scores = score_distribution("Scores", &totals, self.key.max_points());
        page.blocks([Block::paragraph(opening), scores, self.by_exercise()]);

        page.heading(2, "Commonest wrong answers");
        for (task, groups) in self.key.tasks().iter().zip(&self.groups) {
            let mut groups: Vec<&Group> = groups.values().collect();
            groups.sort_by_key(|group| (std::cmp::Reverse(group.students.len()), group.students[0]));
            page.heading(3, &task.name);
            let rest = groups.len().saturating_sub(MAX_GROUPS);
            groups.iter().take(MAX_GROUPS).try_for_each(|group| self.write_group(group, &mut page))?;
            page.blocks(match (groups.len(), rest) {
                (0, _) => Some(Block::paragraph("None.")),
                (_, 0) => None,
                _ => Some(Block::paragraph(format!("And {}.", counted(rest, "rarer one")))),
            });
        }

        page.heading(2, "Notes");
        let noted = self.rows.iter().enumerate().filter(|(_, row)| !row.notes.is_empty());
        let items: String = noted
            .map(|(student, row)| {
                format!("<li>{}: {}</li>\n", self.link(student), escape(&row.notes.join(" | ")))
            })
            .collect();
        page.markup(&if items.is_empty() { "<p>None.</p>".to_owned() } else { format!("<ul>{items}</ul>") });
        page.heading(2, "Students");
        let students = self.rows.iter().enumerate().map(|(student, row)| {
            format!("{} ({})", self.link(student), row.total().map_or("not graded".to_owned(), figure))
        });
        page.markup(&format!("<p>{}</p>", students.collect::<Vec<_>>().join(",\n")));
        Ok(page.finish())
    }

    fn write_group(&self, group: &Group, page: &mut Page) -> Result<()> {
        let mut reader = BufReader::new(&self.examples);
        let mut line = String::new();
        reader.seek(SeekFrom::Start(group.example_at))?;
        reader.read_line(&mut line)?;
        let example: Outcome = serde_json::from_str(&line)?;

        let mut names: Vec<String> =
            group.students.iter().take(MAX_NAMES).map(|&one| self.link(one)).collect();
        let rest = group.students.len() - names.len();
        names.extend((rest > 0).then(|| format!("and {rest} more")));
        let (count, summary) = (counted(group.students.len(), "student"), escape(&example.summary));
        page.markup(&format!(
            "<details><summary><b>{count}:</b> {summary}</summary><p>{}</p>",
            names.join(", ")
        ));
        page.blocks([Block::Code(example.answer)]);
        page.markup(&(example.feedback + "</details>"));
        Ok(())
    }

    fn link(&self, student: usize) -> String {
        let (page, name) = (escape(&self.pages[student]), escape(&self.class[student].author.name));
        format!("<a href=\"feedback/{page}.html\">{name}</a>")
    }

    fn by_exercise(&self) -> Block {
        let rows = self.key.tasks().iter().enumerate().map(|(index, task)| {
            let marks = || self.graded().map(move |row| row.marks[index]);
            let mean = marks().map(|mark| mark.1).sum::<f64>() / marks().count().max(1) as f64;
            let counts = Status::ALL.map(|status| marks().filter(|mark| mark.0 == status).count().into());
            let mean = format!("{} of {}", figure(mean), figure(task.points));
            [Text::code(&task.name), mean.into()].into_iter().chain(counts).collect()
        });
        Block::table(["exercise", "mean"].into_iter().chain(Status::ALL.map(Status::word)), rows)
    }
}

/// A spreadsheet would run a cell that starts as a formula does, unless an apostrophe comes first.
fn as_text(text: &str) -> String {
    let text: String = text.chars().map(|c| if c.is_control() { ' ' } else { c }).collect();
    // One that splits at semicolons would find a cell's start after each.
    let parts = text.split(';').map(|part| match part.trim_start().starts_with(['=', '+', '-', '@']) {
        true => format!("'{part}"),
        false => part.to_owned(),
    });
    parts.collect::<Vec<_>>().join(";")
}
