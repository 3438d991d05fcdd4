//! The cells run so far, for a console's up arrow. They are numbered from 1 and end with the process.

use std::collections::HashSet;

use serde::Deserialize;
use serde_json::{Value, json};
use wildmatch::WildMatch;

/// The protocol numbers each start of a kernel. Only the present one is remembered.
const SESSION: i64 = 1;

#[derive(Default)]
pub struct History {
    cells: Vec<Cell>,
}

struct Cell {
    number: usize,
    code: String,
    output: Option<String>,
}

/// The content of a `history_request`.
#[derive(Deserialize)]
pub struct Query {
    #[serde(default)]
    output: bool,
    #[serde(flatten)]
    access: Access,
}

#[derive(Deserialize)]
#[serde(tag = "hist_access_type", rename_all = "lowercase")]
enum Access {
    Tail { n: Option<usize> },
    Range { session: Option<i64>, start: Option<usize>, stop: Option<usize> },
    Search { pattern: Option<String>, unique: Option<bool>, n: Option<usize> },
}

impl History {
    /// The execution count of the last cell.
    pub fn count(&self) -> usize {
        self.cells.len()
    }

    pub fn push(&mut self, code: String, output: Option<String>) {
        self.cells.push(Cell { number: self.count() + 1, code, output });
    }

    /// The cells that `query` asks for, oldest first.
    pub fn find(&self, query: &Query) -> Vec<Value> {
        let entry = |cell: &Cell| match query.output {
            true => json!([SESSION, cell.number, [cell.code, cell.output]]),
            false => json!([SESSION, cell.number, cell.code]),
        };
        self.newest_first(&query.access).into_iter().rev().map(entry).collect()
    }

    fn newest_first(&self, access: &Access) -> Vec<&Cell> {
        let cells = self.cells.iter().rev();
        match access {
            Access::Tail { n } => cells.take(n.unwrap_or(usize::MAX)).collect(),
            // Session 0 is the present one, and a stop of 0 is no stop.
            Access::Range { session: None | Some(0 | SESSION), start, stop } => {
                let numbers = start.unwrap_or(0)..stop.filter(|&stop| stop > 0).unwrap_or(usize::MAX);
                cells.filter(|cell| numbers.contains(&cell.number)).collect()
            }
            Access::Range { .. } => Vec::new(),
            Access::Search { pattern, unique, n } => {
                let pattern = WildMatch::new(pattern.as_deref().unwrap_or("*"));
                let mut seen = HashSet::new();
                cells
                    .filter(|cell| pattern.matches(&cell.code))
                    .filter(|cell| *unique != Some(true) || seen.insert(&cell.code))
                    .take(n.unwrap_or(usize::MAX))
                    .collect()
            }
        }
    }
}
