//! Ways to arrange the states, one to a file. Each proposes plans, and the caller keeps the best.

mod annealing;
mod expression;
mod layers;
mod patterns;

use super::curves::Habit;
use super::graph::Graph;
use crate::picture::geometry::Point;

/// Places for the states, in units of the distance between neighbours.
#[derive(Clone, PartialEq)]
pub(super) struct Plan {
    pub places: Vec<Point>,
    pub habit: Habit,
    /// Whether the figure must keep its proportions, as a ring must.
    pub rigid: bool,
    /// What it is worth, on the scale of the scene's costs, that the arrangement shows the machine's structure.
    pub merit: f64,
}

impl Plan {
    fn new(places: Vec<Point>) -> Plan {
        Plan { places, habit: Habit::Clockwise, rigid: false, merit: 0.0 }
    }
}

/// The plans worth trying, the most promising first. They are made on demand, and there is at least one.
pub(super) fn plans(graph: &Graph) -> impl Iterator<Item = Plan> {
    let layered = layers::plans(graph);
    let searched = annealing::plans(graph, layered.clone());
    let structured = expression::plan(graph).into_iter().chain(patterns::grid(graph));
    structured.chain(layered).chain(patterns::row(graph)).chain(patterns::ring(graph)).chain(searched)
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
        let successors = graph.successors();
        let mut seen = vec![false; successors.len()];
        let (mut found, mut sorted) = (Vec::new(), Vec::new());
        let mut path: Vec<usize> = Vec::new();
        let roots = graph.roots();
        loop {
            let options = path.last().map_or(&roots, |&state| &successors[state]);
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
