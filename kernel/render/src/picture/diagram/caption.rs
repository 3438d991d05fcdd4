//! The label of a merged edge: `a, b` in a row, `0-9` for a long run, or one line for each move.

use std::collections::BTreeMap;

use crate::picture::text::{Line, Setting, cut_block};
use crate::picture::{Edge, Emphasis};

const FONT: f64 = 15.0;
const WIDEST_LABEL: f64 = 340.0;
/// A row of labels breaks after a comma when it grows wider than this.
const WIDEST_ROW: f64 = 130.0;
const MOST_LINES: usize = 24;
const SHORTEST_RANGE: usize = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Joining {
    Stacked,
    Commas,
    CommasAndRanges,
}

/// The emphasis of a whole: marked if any part is, dimmed only if all are.
pub(crate) fn combined(parts: impl IntoIterator<Item = Emphasis>) -> Emphasis {
    let stronger = |a, b| match (a, b) {
        (Emphasis::Marked, _) | (_, Emphasis::Dimmed) => a,
        _ => b,
    };
    parts.into_iter().reduce(stronger).unwrap_or_default()
}

/// The lines that label `edges`, which have the same ends. Where their emphasis differs, each label has its
/// own.
pub(super) fn caption(edges: &[&Edge], joining: Joining) -> Vec<Line> {
    let labels = distinct(edges);
    let together = |a: &Label, b: &Label| joining == Joining::CommasAndRanges && follows(a.0, b.0);
    let mut parts: Vec<(String, Emphasis)> = Vec::new();
    for run in labels.chunk_by(together) {
        if run.len() >= SHORTEST_RANGE {
            parts.push((
                format!("{}-{}", run[0].0, run[run.len() - 1].0),
                combined(run.iter().map(|label| label.1)),
            ));
        } else {
            // A bare comma among commas could not be read.
            let shown = |text| if text == "," && labels.len() > 1 { "‘,’" } else { text };
            parts.extend(run.iter().map(|&(text, emphasis)| (shown(text).to_owned(), emphasis)));
        }
    }
    let whole = combined(edges.iter().map(|edge| edge.emphasis));
    let mixed = parts.iter().any(|part| part.1 != whole);
    let set = |text: &str| Line::new(text, Setting::Formula, FONT, WIDEST_LABEL);
    let mut lines: Vec<Line> = Vec::new();
    for (text, emphasis) in parts {
        let part = set(&text).emphasised(if mixed { emphasis } else { Emphasis::Normal });
        match lines.last_mut().filter(|_| joining != Joining::Stacked) {
            Some(row) if row.width + part.width <= WIDEST_ROW => {
                row.append(set(", "));
                row.append(part);
            }
            Some(row) => {
                row.append(set(","));
                lines.push(part);
            }
            None => lines.push(part),
        }
        if lines.len() > MOST_LINES {
            break;
        }
    }
    cut_block(lines.into_iter(), MOST_LINES)
}

type Label<'a> = (&'a str, Emphasis);

/// The labels that are not empty, each once, in the order given.
fn distinct<'a>(edges: &[&'a Edge]) -> Vec<Label<'a>> {
    let mut labels: Vec<Label> = Vec::new();
    let mut places = BTreeMap::new();
    for edge in edges.iter().filter(|edge| !edge.label.is_empty()) {
        let place = *places.entry(&edge.label).or_insert(labels.len());
        match labels.get_mut(place) {
            Some(known) => known.1 = combined([known.1, edge.emphasis]),
            None => labels.push((&edge.label, edge.emphasis)),
        }
    }
    labels
}

/// Whether both are single letters or digits, and `next` comes right after `previous`.
fn follows(previous: &str, next: &str) -> bool {
    match (previous.as_bytes(), next.as_bytes()) {
        ([a], [b]) => a.is_ascii_alphanumeric() && b.is_ascii_alphanumeric() && a + 1 == *b,
        _ => false,
    }
}
