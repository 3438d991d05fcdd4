//! A run as a player shows it: one diagram, and for each moment what is marked on it and what stands beside it.

use crate::picture::{Diagram, Emphasis};
use crate::{Block, Text};

/// A row of cells. Under each stands what names the heads that are on it, or nothing.
pub type Cells = Vec<(Text, Text)>;

#[derive(Clone, Debug, Default)]
pub struct Playback {
    /// With the marks that go with `whole`.
    pub diagram: Option<Diagram>,
    /// In order. Those of a long run are a sample.
    pub moments: Vec<Moment>,
    /// The number of the run's last step, if it has one.
    pub last_step: Option<u64>,
    /// The run to be read at once: in plain text, in print, and wherever a player cannot work.
    pub whole: Vec<Block>,
}

#[derive(Clone, Debug, Default)]
pub struct Moment {
    /// The start is step 0.
    pub step: u64,
    pub reason: Text,
    pub marks: Marks,
    /// Each with its name.
    pub tapes: Vec<(String, Cells)>,
    /// Top first.
    pub stack: Option<Vec<Text>>,
}

/// The active states and the edges just taken, as indices into the diagram's nodes and edges.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Marks {
    pub states: Vec<usize>,
    pub edges: Vec<usize>,
}

impl Marks {
    /// `diagram` with these marks in place of its own.
    pub(crate) fn on(&self, diagram: &Diagram) -> Diagram {
        let emphasis = |marked: &[usize], index, own| match own {
            _ if marked.contains(&index) => Emphasis::Marked,
            Emphasis::Marked => Emphasis::Normal,
            other => other,
        };
        let mut diagram = diagram.clone();
        for (index, node) in diagram.nodes.iter_mut().enumerate() {
            node.emphasis = emphasis(&self.states, index, node.emphasis);
        }
        for (index, edge) in diagram.edges.iter_mut().enumerate() {
            edge.emphasis = emphasis(&self.edges, index, edge.emphasis);
        }
        diagram
    }
}

/// The steps from `first` to `last` that a player holds: all of a short run, and of a long one its start, its end
/// and evenly spaced steps between.
pub fn sample(first: u64, last: u64) -> Vec<u64> {
    const MAX_WHOLE: u64 = 200;
    const START: u64 = 40;
    const BETWEEN: u64 = 40;
    const END: u64 = 20;
    if last - first <= MAX_WHOLE {
        return (first..=last).collect();
    }
    let (from, to) = (first + START, last - END);
    let between = (1..=BETWEEN)
        .map(|part| from + (u128::from(to - from) * u128::from(part) / u128::from(BETWEEN + 1)) as u64);
    (first..from).chain(between).chain(to + 1..=last).collect()
}
