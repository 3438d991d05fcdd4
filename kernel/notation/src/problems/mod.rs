//! Boolean formulas and graphs as text.

mod formula;
mod graph;
mod tokens;

pub use formula::{print_formula, read_formula};
pub use graph::{print_graph, read_graph};
