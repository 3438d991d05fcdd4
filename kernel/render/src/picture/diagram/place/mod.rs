//! Ways to arrange the states, one to a file. Each proposes plans, and the caller keeps the best.

mod annealing;
mod expression;
mod lanes;
mod lattice;
mod layers;
mod patterns;
mod pinned;
mod straight;
mod stress;

pub(super) use pinned::pixels as pinned_pixels;
pub(super) use straight::places as for_straight_edges;

use super::curves::Habit;
use super::graph::Graph;
use crate::picture::geometry::Point;
use crate::picture::{Arrangement, Layout};

/// Places for the states, in units of the distance between neighbours.
#[derive(Clone, PartialEq)]
pub(super) struct Plan {
    pub places: Vec<Point>,
    pub habit: Habit,
    pub scale: Scale,
    /// What it is worth, on the scale of the scene's costs, that the arrangement shows the machine's
    /// structure.
    pub merit: f64,
}

/// How a plan's units become pixels.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scale {
    /// Each gap between rows or columns is as wide as it needs to be.
    Stretched,
    /// By one factor, which leaves room for the labels.
    Even,
    /// By this factor, or a greater one if states would touch.
    AtLeast(f64),
}

impl Plan {
    fn new(places: Vec<Point>) -> Plan {
        Plan { places, habit: Habit::Clockwise, scale: Scale::Stretched, merit: 0.0 }
    }

    /// Whether the figure must keep its proportions.
    pub fn is_rigid(&self) -> bool {
        self.scale != Scale::Stretched
    }
}

/// The plans that follow a rule, those that show a structure first. There is at least one.
pub(super) fn regular(graph: &Graph) -> Vec<Plan> {
    let figures =
        [expression::plan(graph), patterns::grid(graph), patterns::row(graph), patterns::small_ring(graph)];
    let mut plans: Vec<Plan> = figures.into_iter().flatten().collect();
    plans.extend([layers::by_shortest_paths(graph), layers::by_longest_paths(graph)]);
    plans.sort_by(|a, b| b.merit.total_cmp(&a.merit));
    plans
}

/// The plans that do as `arrangement` asks; `None` if it leaves the layout free.
pub(super) fn asked(graph: &Graph, arrangement: &Arrangement) -> Option<Vec<Plan>> {
    pinned::plans(graph, &arrangement.pins).or_else(|| {
        Some(match arrangement.layout {
            Layout::Best => return None,
            Layout::Layered => vec![layers::by_shortest_paths(graph), layers::by_longest_paths(graph)],
            Layout::Row => vec![patterns::rows_of(graph, graph.states.len())],
            Layout::Ring => vec![patterns::ring(graph).unwrap_or_else(|| patterns::rows_of(graph, 2))],
            Layout::Grid => patterns::grids(graph),
            Layout::Expression => vec![expression::plan(graph)?],
        })
    })
}

pub(super) fn has_shape_of_expression(graph: &Graph) -> bool {
    expression::plan(graph).is_some()
}

/// The plans found by the given runs of a search, the most promising first.
pub(super) fn searched(graph: &Graph, runs: std::ops::Range<u64>) -> Vec<Plan> {
    annealing::plans(graph, &layers::by_shortest_paths(graph), runs)
}

/// A depth-first search from the graph's roots.
struct Search {
    /// The states in the order they were found.
    found: Vec<usize>,
    /// The states in an order in which only the edges that close a cycle run backwards.
    sorted: Vec<usize>,
}

impl Search {
    fn new(graph: &Graph) -> Search {
        Search::along(&graph.successors(), &graph.roots())
    }

    fn along(successors: &[Vec<usize>], roots: &[usize]) -> Search {
        let mut seen = vec![false; successors.len()];
        let (mut found, mut sorted) = (Vec::new(), Vec::new());
        let mut path: Vec<usize> = Vec::new();

        loop {
            let options = path.last().map_or(roots, |&state| &successors[state]);
            if let Some(&next) = options.iter().find(|&&state| !seen[state]) {
                seen[next] = true;
                found.push(next);
                path.push(next);
            } else if let Some(done) = path.pop() {
                sorted.push(done);
            } else {
                sorted.reverse();
                return Search { found, sorted };
            }
        }
    }
}

/// For each state, where it stands in `order`, which lists every state once.
fn positions(order: &[usize]) -> Vec<usize> {
    let mut positions = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &state)| positions[state] = position);
    positions
}
