//! Draws a state diagram.
//!
//! `graph` measures, `place` proposes plans, `spacing` turns a plan into pixels, `scene` routes the edges,
//! `contest` keeps the best result and `paint` writes its SVG. Only `paint` looks at emphasis. For a graph that is
//! no machine, `network` takes the place of `spacing` and `contest`.

mod caption;
mod contest;
mod curves;
mod graph;
mod network;
mod paint;
mod place;
mod route;
mod scene;
mod spacing;

use super::{Diagram, Subject, Svg};
use graph::Graph;

impl Diagram {
    /// The picture, or `None` when there are more than [`MAX_STATES`](super::MAX_STATES) nodes or
    /// [`MAX_EDGES`](super::MAX_EDGES) merged edges, or when very many edges to each state have long labels, or
    /// when a network is so dense that its lines would run through nodes or labels.
    pub fn to_svg(&self) -> Option<Svg> {
        let graph = Graph::new(self)?;
        let (scene, directed) = match &self.subject {
            Subject::Machine => (contest::best_scene(&graph)?, true),
            Subject::Network { directed, places } => (network::scene(&graph, places)?, *directed),
        };
        Some(paint::paint(&graph, &scene, directed, &self.description))
    }
}
