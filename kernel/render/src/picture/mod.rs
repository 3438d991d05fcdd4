//! State diagrams, graphs and trees as plain data, and their drawing as SVG. Nothing here knows the engine's types.

mod canvas;
mod dead;
mod diagram;
mod geometry;
#[cfg(test)]
mod tests;
mod text;
mod tikz;
mod tree;

pub use diagram::in_sequence;
pub(crate) use diagram::{combined, tikz_in_sequence};
pub use tikz::Tikz;

/// The most nodes of a [`Diagram`] that can be drawn.
pub const MAX_STATES: usize = 80;
/// The most edges of a [`Diagram`] that can be drawn, counting those with the same ends as one.
pub const MAX_EDGES: usize = 160;
/// The most nodes of a [`Tree`] that can be drawn.
pub const MAX_TREE_NODES: usize = 600;

/// How a part of a picture stands out. Colour is never the only signal.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Emphasis {
    #[default]
    Normal,
    /// The part that the text speaks of: an active state, a new edge.
    Marked,
    /// A part that is going away or does not matter: a removed edge, a dead state.
    Dimmed,
}

/// What a diagram is a picture of, which decides how it is laid out.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Subject {
    /// Drawn left to right, as a textbook draws a machine.
    #[default]
    Machine,
    /// A graph, with straight edges where it can be and no direction favoured.
    Network {
        /// Whether the edges have arrowheads.
        directed: bool,
        /// Where each node stands, across and down, at any scale. Empty if the layout is free to choose.
        places: Vec<(f64, f64)>,
    },
}

/// A figure that the nodes can be asked to form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Layout {
    /// Whichever scores best.
    #[default]
    Best,
    Layered,
    Row,
    Ring,
    Grid,
    /// Followed only where the diagram [has that shape](Diagram::has_shape_of_expression).
    Expression,
}

/// A node's name and its place, across and down. Small numbers count columns and rows, and large ones pixels.
pub type Pin = (String, (f64, f64));

/// What the user asks of the layout.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Arrangement {
    pub layout: Layout,
    /// These go before the layout. One that names no node is ignored.
    pub pins: Vec<Pin>,
}

/// Nodes and the edges between them.
#[derive(Clone, Debug, Default)]
pub struct Diagram {
    pub subject: Subject,
    pub arrangement: Arrangement,
    pub nodes: Vec<Node>,
    /// Edges with the same ends are drawn as one arrow, on which each label keeps its own emphasis.
    pub edges: Vec<Edge>,
    /// Whether the labels of a merged edge stand one above another (`a / 0`) or in a row with commas (`a, b`).
    pub stack_labels: bool,
    /// What the picture shows, for a reader who cannot see it.
    pub description: String,
}

#[derive(Clone, Debug, Default)]
pub struct Node {
    /// Set with real subscripts.
    pub name: String,
    /// Lines under the name: a Moore state's output, or the items of a parser's state.
    pub details: Vec<String>,
    pub start: bool,
    pub accepting: bool,
    /// Which tint fills it. Tints repeat and not everyone sees them, so name the class in `details` too.
    pub tint: Option<usize>,
    pub emphasis: Emphasis,
}

#[derive(Clone, Debug, Default)]
pub struct Edge {
    /// An index into the diagram's nodes.
    pub from: usize,
    pub to: usize,
    /// Shown as typed; may be empty.
    pub label: String,
    pub emphasis: Emphasis,
}

/// A rooted, ordered tree. Node 0 is the root, and a parent comes before its children.
#[derive(Clone, Debug, Default)]
pub struct Tree {
    pub nodes: Vec<TreeNode>,
    /// Whether the terminal leaves stand on one line at the bottom, so that the yield reads across.
    pub align_leaves: bool,
    /// What the picture shows, for a reader who cannot see it.
    pub description: String,
}

#[derive(Clone, Debug, Default)]
pub struct TreeNode {
    pub label: String,
    /// A terminal is shown as typed; any other label is set with real subscripts.
    pub terminal: bool,
    /// Beside the edge from the parent; may be empty.
    pub edge_label: String,
    /// A sign under the node, such as ✓ or × at the end of a computation; may be empty.
    pub sign: String,
    pub children: Vec<usize>,
    pub emphasis: Emphasis,
}

/// A finished picture.
#[derive(Clone, Debug)]
pub struct Svg {
    pub markup: String,
    /// In CSS pixels.
    pub width: u32,
    pub height: u32,
}
