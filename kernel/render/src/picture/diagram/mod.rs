//! Draws a state diagram.
//!
//! `graph` measures, `place` proposes plans, `spacing` turns a plan into pixels, `scene` routes the edges,
//! `contest` keeps the best result and `paint` writes its SVG. Only `paint` looks at emphasis. For a graph that is
//! no machine, `network` takes the place of `spacing` and `contest`. `sequence` draws the steps of a working alike.

mod caption;
mod contest;
mod curves;
mod graph;
mod network;
mod paint;
mod place;
mod route;
mod scene;
mod sequence;
mod spacing;
mod tikz;

use std::cell::RefCell;
use std::collections::VecDeque;

use super::geometry::{Point, point};
use super::{Diagram, Edge, Node, Subject, Svg, Tikz};
pub(crate) use caption::combined;
use graph::Graph;
use scene::Scene;
pub use sequence::in_sequence;
pub(crate) use sequence::tikz_in_sequence;

/// The room to the left of and above the picture whose places are given out.
const PLACES_MARGIN: f64 = 30.0;
const REMEMBERED: usize = 8;

thread_local! {
    /// The latest layouts. A value is written in several forms, and a machine is shown again with each run.
    static RECENT: RefCell<VecDeque<(Diagram, Scene)>> = const { RefCell::new(VecDeque::new()) };
}

impl Diagram {
    /// The picture, or `None` when there are more than [`MAX_STATES`](super::MAX_STATES) nodes or
    /// [`MAX_EDGES`](super::MAX_EDGES) merged edges, or when very many edges to each state have long labels, or
    /// when a network is so dense that its lines would run through nodes or labels.
    pub fn to_svg(&self) -> Option<Svg> {
        let graph = Graph::new(self)?;
        let scene = self.scene(&graph)?;
        Some(paint::paint(self, &graph, &scene, scene.bounds()))
    }

    /// The same picture for LaTeX.
    pub fn to_tikz(&self) -> Option<Tikz> {
        let graph = Graph::new(self)?;
        let scene = self.scene(&graph)?;
        Some(tikz::write(self, &graph, &scene, scene.bounds()))
    }

    /// The centre of each node, in pixels across and down. Where all are pinned in pixels, these are the pins.
    pub fn places(&self) -> Option<Vec<(f64, f64)>> {
        let centres = place::pinned_pixels(self).or_else(|| {
            let scene = self.scene(&Graph::new(self)?)?;
            let shift = point(PLACES_MARGIN, PLACES_MARGIN) - scene.bounds().min;
            let whole = |centre: Point| point(centre.x.round(), centre.y.round());
            Some(scene.centres().map(|centre| whole(centre + shift)).collect())
        })?;
        Some(centres.into_iter().map(|centre| (centre.x, centre.y)).collect())
    }

    /// Whether [`Layout::Expression`](super::Layout::Expression) can be followed.
    pub fn has_shape_of_expression(&self) -> bool {
        Graph::new(self).is_some_and(|graph| place::has_shape_of_expression(&graph))
    }

    pub(crate) fn is_directed(&self) -> bool {
        !matches!(self.subject, Subject::Network { directed: false, .. })
    }

    /// The layout of this diagram's own `graph`.
    fn scene(&self, graph: &Graph) -> Option<Scene> {
        let known = |(diagram, scene): &(Diagram, Scene)| self.has_shape_of(diagram).then(|| scene.clone());
        RECENT.with_borrow(|recent| recent.iter().find_map(known)).or_else(|| {
            let scene = self.arrange(graph)?;
            RECENT.with_borrow_mut(|recent| {
                recent.push_front((self.clone(), scene.clone()));
                recent.truncate(REMEMBERED);
            });
            Some(scene)
        })
    }

    /// Lays out `graph` in the manner that this diagram asks for.
    fn arrange(&self, graph: &Graph) -> Option<Scene> {
        match (&self.subject, place::asked(graph, &self.arrangement)) {
            (Subject::Machine, None) => contest::best_scene(graph),
            (Subject::Machine, Some(plans)) => contest::best_of(graph, plans),
            (Subject::Network { places, .. }, None) => network::scene(graph, places),
            (Subject::Network { .. }, Some(plans)) => {
                let places = plans.first()?.places.iter().map(|place| (place.x, place.y));
                network::scene(graph, &places.collect::<Vec<_>>())
            }
        }
    }

    /// Whether the two differ in nothing that the layout looks at.
    fn has_shape_of(&self, other: &Diagram) -> bool {
        fn node(node: &Node) -> impl PartialEq {
            (&node.name, &node.details, node.start, node.accepting)
        }
        fn edge(edge: &Edge) -> impl PartialEq {
            (edge.from, edge.to, &edge.label)
        }
        (&self.subject, &self.arrangement, self.stack_labels)
            == (&other.subject, &other.arrangement, other.stack_labels)
            && self.nodes.iter().map(node).eq(other.nodes.iter().map(node))
            && self.edges.iter().map(edge).eq(other.edges.iter().map(edge))
    }
}
