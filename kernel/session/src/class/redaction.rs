//! The teacher's cells as students get them.
//!
//! A statement that touches a secret region goes as a whole, and a name that the rest still needs becomes `todo`.
//! An exercise gives way to its handout.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::outline::{Form, Outline};
use super::regions::{Region, Secrecy};

/// A run of a students' cell. Joined, the pieces are the cell.
#[derive(Clone)]
pub struct Piece {
    pub role: Role,
    pub text: String,
}

#[derive(Clone, PartialEq)]
pub enum Role {
    Exercise,
    /// A statement that is one `check` of this exercise.
    Check(String),
    Other,
}

pub(super) struct Redaction<'a> {
    outline: &'a Outline,
    /// For each cell.
    regions: &'a [Vec<Region>],
    /// For each entry.
    pub secrecy: Vec<Option<Secrecy>>,
    /// What stands in place of a public entry.
    pub replacements: HashMap<usize, Vec<Piece>>,
}

impl Piece {
    pub fn join(pieces: &[Piece]) -> String {
        pieces.iter().map(|piece| piece.text.as_str()).collect::<String>().trim().to_owned()
    }

    pub(super) fn line(role: Role, text: impl AsRef<str>) -> Self {
        Self { role, text: format!("{}\n", text.as_ref().trim_end()) }
    }
}

impl<'a> Redaction<'a> {
    pub fn new(outline: &'a Outline, regions: &'a [Vec<Region>]) -> Self {
        let secrecy = outline.entries.iter().map(|entry| {
            // A region inside an exercise hides nothing more than its handout does.
            let end =
                if matches!(entry.form, Form::Exercise) { entry.range.start + 1 } else { entry.range.end };
            let mut touching = regions[entry.cell].iter();
            touching
                .find(|(range, _)| range.start < end && entry.range.start < range.end)
                .map(|region| region.1)
        });
        Self { outline, regions, secrecy: secrecy.collect(), replacements: HashMap::new() }
    }

    /// The pieces of each cell.
    pub fn cells(&self) -> Vec<Vec<Piece>> {
        let stubs = self.stubs();
        let mut entries = self.outline.entries.iter().enumerate().peekable();
        let cells = self.outline.cells.iter().enumerate().map(|(index, cell)| {
            let (mut pieces, mut from) = (Vec::new(), 0);
            while let Some((at, entry)) = entries.next_if(|(_, entry)| entry.cell == index) {
                let end = end_of_line(&cell.code, entry.range.end);
                let mut own = self.pieces(at, &cell.code[entry.range.start..end], stubs.contains(&at));
                // The comments above a statement stay with it.
                let above = self.public(index, from..entry.range.start);
                match own.first_mut() {
                    Some(first) => first.text.insert_str(0, &above),
                    None => own.push(Piece { role: Role::Other, text: above }),
                }
                pieces.append(&mut own);
                from = end;
            }
            pieces.push(Piece { role: Role::Other, text: self.public(index, from..cell.code.len()) });
            pieces
        });
        cells.collect()
    }

    fn pieces(&self, at: usize, text: &str, is_stub: bool) -> Vec<Piece> {
        let entry = &self.outline.entries[at];
        let Some(secrecy) = self.secrecy[at] else {
            let role = match &entry.checks[..] {
                [check] if text.starts_with("check") => Role::Check(check.exercise.clone()),
                _ => Role::Other,
            };
            return self
                .replacements
                .get(&at)
                .cloned()
                .unwrap_or(vec![Piece { role, text: text.to_owned() }]);
        };
        let stub = entry.defines.iter().filter(|_| is_stub);
        let stub = stub.map(|name| Piece::line(Role::Other, format!("{name} = todo")));
        let checks = entry.checks.iter().filter(|_| secrecy == Secrecy::Solution).map(|check| {
            let call = format!("check({}, {})", check.exercise, check.name.as_deref().unwrap_or("todo"));
            Piece::line(Role::Check(check.exercise.clone()), call)
        });
        stub.chain(checks).collect()
    }

    /// The secret definitions whose names students need.
    fn stubs(&self) -> HashSet<usize> {
        let outline = self.outline;
        let mut stubs = HashSet::new();
        for (at, entry) in outline.entries.iter().enumerate() {
            let is_kept = self.secrecy[at].is_none() && !self.replacements.contains_key(&at);
            let used = entry.uses.iter().filter(|used| is_kept && used.is_certain);
            let used = used.filter_map(|used| outline.before(&used.name, at));
            stubs.extend(used.filter(|&definition| self.secrecy[definition] == Some(Secrecy::Solution)));

            let checks = entry.checks.iter().filter(|_| self.secrecy[at] != Some(Secrecy::Hidden));
            for check in checks {
                let Some(name) = &check.name else { continue };
                let Some(answer) = outline.before(name, at) else { continue };
                // A public definition after the question is a start that the teacher gives, such as a machine to mend.
                let question = outline.before(&check.exercise, at).unwrap_or(0);
                let start = outline.before(name, answer).filter(|&start| start > question);
                if start.is_some_and(|start| self.secrecy[start].is_none()) {
                    stubs.remove(&answer);
                } else if self.secrecy[answer].is_some() {
                    stubs.insert(answer);
                }
            }
        }
        stubs
    }

    /// The part of a stretch of a cell that is in no region.
    fn public(&self, cell: usize, stretch: Range<usize>) -> String {
        let code = &self.outline.cells[cell].code;
        let is_public = |at: usize| !self.regions[cell].iter().any(|(range, _)| range.contains(&at));
        let characters = code.get(stretch.clone()).unwrap_or_default().char_indices();
        characters.filter(|(at, _)| is_public(stretch.start + at)).map(|(_, character)| character).collect()
    }
}

/// Where a statement that ends at `end` ends with its comment and its line's end.
fn end_of_line(code: &str, end: usize) -> usize {
    let line = code[end..].split_inclusive('\n').next().unwrap_or_default();
    let rest = line.trim_start_matches(|c: char| c.is_whitespace() || c == ';');
    match code[..end].ends_with('\n') {
        true => end,
        false if rest.is_empty() || rest.starts_with("//") => end + line.len(),
        false => end + line.len() - rest.len(),
    }
}
