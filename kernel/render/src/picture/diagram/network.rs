//! Lays out a graph that is no machine: its figure keeps its proportions, and grows until nothing is in the way.

use super::curves::Habit;
use super::graph::Graph;
use super::scene::{FAULT, Scene};
use super::{place, spacing};
use crate::picture::geometry::{Point, point};

/// The least free space between two nodes.
const GAP: f64 = 30.0;
/// The figure is enlarged by these in turn. It stops once it is wider than a page.
const GROWTH: [f64; 6] = [1.0, 1.25, 1.6, 2.0, 2.5, 3.1];
/// With a layout of our own choosing, an edge of average length is at least this long.
const USUAL_EDGE: f64 = 88.0;
/// A label is plainly its own edge's when every other is this far off.
const LABEL_CLEARANCE: f64 = 12.0;
const PAGE_WIDTH: f64 = 900.0;
const WORK: usize = 1_000_000;

/// `given` has a place for each node, or else is ignored. `None` if the best picture would mislead.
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
        let scene = last.insert(Scene::new(graph, &centres, Habit::Straight));
        scene.route(f64::INFINITY, WORK);
        let is_clear = scene.judge().1 < FAULT && scene.labels_stand_clear(LABEL_CLEARANCE);
        if is_clear || growth > 1.0 && scene.bounds().size().x > PAGE_WIDTH {
            break;
        }
    }
    last.and_then(|mut scene| (scene.judge().1 < FAULT).then_some(scene))
}
