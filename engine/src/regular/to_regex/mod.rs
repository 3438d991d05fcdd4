//! From a finite automaton to a regular expression.

mod elimination;
mod graph;
mod kleene;

pub use elimination::{Step, eliminate};
pub use graph::{Graph, Update};
pub use kleene::{Paths, kleene};
