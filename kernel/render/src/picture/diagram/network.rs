//! Lays out a graph that is no machine: its figure keeps its proportions, and grows until nothing is in the way.

use super::curves::Habit;
use super::graph::Graph;
use super::scene::{FAULT, Scene};
use super::{place, spacing};
use crate::picture::geometry::{Point, point};

/// The least free space between two nodes.
const GAP: f64 = 30.0;
/// The figure is enlarged by these in turn. The last is kept whatever its flaws.
const GROWTH: [f64; 4] = [1.0, 1.25, 1.6, 2.1];
/// With a layout of our own choosing, an edge of average length is at least this long.
const USUAL_EDGE: f64 = 88.0;
const WORK: usize = 1_000_000;

/// `given` has a place for each node, or else is ignored. `None` if two of them are the same.
pub(super) fn scene(graph: &Graph, given: &[(f64, f64)]) -> Option<Scene> {
    let is_given = given.len() == graph.states.len();
    let places: Vec<Point> = match is_given {
        true => given.iter().map(|&(x, y)| point(x, y)).collect(),
        false => place::for_straight_edges(graph),
    };
    let scale = spacing::rigid_scale(graph, &places, GAP).max(if is_given { 0.0 } else { USUAL_EDGE });
    let mut last = None;
    for growth in GROWTH.into_iter().filter(|_| scale.is_finite()) {
        let centres: Vec<Point> = places.iter().map(|&place| place * (scale * growth)).collect();
        let scene = last.insert(Scene::new(graph, &centres, Habit::Grid));
        scene.route(f64::INFINITY, WORK);
        if scene.judge().1 < FAULT {
            break;
        }
    }
    last
}
