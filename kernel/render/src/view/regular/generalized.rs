//! The picture of a graph whose edges carry expressions or words.

use crate::picture::{self, Diagram, Edge, Node};
use crate::view::MAX_ROWS;
use crate::view::automaton::emphasis;
use crate::{Block, Mark, Text, text};

/// A longer label would crowd the picture, and the list of edges is shown instead.
const MAX_LABEL: usize = 28;

pub(super) struct Arc {
    pub from: usize,
    pub label: Text,
    pub to: usize,
    pub is_new: bool,
}

pub(super) fn figure(nodes: Vec<Node>, arcs: Vec<Arc>) -> Block {
    let line = |arc: &Arc| {
        text![
            Text::name(&nodes[arc.from].name),
            " —",
            arc.label.clone().marked_if(arc.is_new, Mark::Added),
            "→ ",
            Text::name(&nodes[arc.to].name)
        ]
    };
    let lines: Vec<Text> =
        arcs.iter().take(MAX_ROWS).map(line).chain((arcs.len() > MAX_ROWS).then(|| "…".into())).collect();
    let label = |arc: &Arc| arc.label.unmarked().replace("^+", "⁺");
    if nodes.len() > picture::MAX_STATES || arcs.iter().any(|arc| label(arc).chars().count() > MAX_LABEL) {
        return Block::Lines(lines);
    }
    let edges = arcs
        .iter()
        .map(|arc| Edge { from: arc.from, to: arc.to, label: label(arc), emphasis: emphasis(arc.is_new) })
        .collect();
    let description =
        format!("A graph with the edges {}.", crate::view::phrase::commas(lines.iter().cloned()).unmarked());
    Block::Diagram {
        diagram: Diagram { nodes, edges, description, ..Diagram::default() },
        instead: vec![Block::Lines(lines)],
    }
}
