//! Places for a graph that is drawn with straight edges, in units of an edge's length.
//!
//! A regular polygon competes with a few stress layouts, each mended by moving one node at a time. What counts is
//! crossings, nodes near edges or each other, and uneven edges. The moves are few enough that their cost,
//! O(degree × edges) each, stays within a fixed amount of work.

use std::f64::consts::{PI, TAU};

use fastrand::Rng;

use super::stress;
use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::{Point, point, segments_cross};

const RUNS: u64 = 6;
const MOVES_PER_NODE: usize = 120;
/// Pairs of edges that one run may compare.
const WORK: usize = 400_000;
/// A node this near to another, or to an edge that is not its own, starts to cost.
const NODE_ROOM: f64 = 0.9;
const EDGE_ROOM: f64 = 0.45;
/// Costs, where a crossing is 1.
const CROWDING_COST: f64 = 25.0;
const STRESS_COST: f64 = 0.5;
/// The share of its cost that the polygon is forgiven for being regular.
const POLYGON_MERIT: f64 = 0.3;
/// With more edges to a node than this, no layout is clearer than the polygon.
const DENSE: usize = 3;

pub(in crate::picture::diagram) fn places(graph: &Graph) -> Vec<Point> {
    let count = graph.states.len();
    let mut edges: Vec<[usize; 2]> =
        graph.arrows().map(|link| [link.from.min(link.to), link.from.max(link.to)]).collect();
    edges.sort_unstable();
    edges.dedup();
    let polygon = polygon(count);
    let is_complete = 2 * edges.len() == count * count.saturating_sub(1);
    if is_complete || edges.is_empty() || edges.len() > DENSE * count {
        return polygon;
    }
    let distances = stress::distances(graph);
    let mut hops = vec![vec![0.0; count]; count];
    distances.iter().for_each(|&(a, b, apart)| (hops[a][b], hops[b][a]) = (apart, apart));
    let figure = Figure { edges, hops };
    let mut best = (figure.cost(&polygon) * (1.0 - POLYGON_MERIT), polygon);
    for run in 0..RUNS {
        let random = &mut Rng::with_seed(run);
        let places = figure.mended(stress::places(graph, &distances, random), random);
        let cost = figure.cost(&places);
        if cost < best.0 {
            best = (cost, laid_flat(&places));
        }
    }
    best.1
}

/// Clockwise from the upper left, with a level side at the bottom.
fn polygon(count: usize) -> Vec<Point> {
    let step = TAU / count.max(2) as f64;
    let radius = 0.5 / (step / 2.0).sin();
    let first = if count % 2 == 1 { 0.0 } else { -step / 2.0 };
    let corner = |angle: f64| point(angle.sin(), -angle.cos()) * radius;
    (0..count).map(|index| corner(first + step * index as f64)).collect()
}

/// Turned to take the least height, with the first node towards the left.
fn laid_flat(places: &[Point]) -> Vec<Point> {
    const TURNS: usize = 36;
    let turned = |turn: usize| -> Vec<Point> {
        let angle = PI * turn as f64 / TURNS as f64;
        let ahead = point(angle.cos(), angle.sin());
        places.iter().map(|&place| point(ahead.dot(place), ahead.cross(place))).collect()
    };
    let height = |places: &Vec<Point>| {
        let levels = places.iter().map(|place| place.y);
        levels.clone().fold(f64::MIN, f64::max) - levels.fold(f64::MAX, f64::min)
    };
    let flat = (0..TURNS).map(turned).min_by(|a, b| height(a).total_cmp(&height(b))).unwrap_or_default();
    let lead: f64 = flat.iter().map(|place| place.x - flat[0].x).sum();
    flat.iter().map(|place| point(place.x * lead.signum(), place.y)).collect()
}

struct Figure {
    edges: Vec<[usize; 2]>,
    hops: Vec<Vec<f64>>,
}

impl Figure {
    fn mended(&self, mut places: Vec<Point>, random: &mut Rng) -> Vec<Point> {
        let (count, edges) = (places.len(), self.edges.len());
        let moves = (MOVES_PER_NODE * count).min(WORK / (count + edges + 2 * edges * edges / count));
        for done in 0..moves {
            let (node, reach) =
                (random.usize(..count), 0.05 + 2.5 * (1.0 - done as f64 / moves as f64).powi(3));
            let (old, cost) = (places[node], self.node_cost(&places, node));
            places[node] = old + point(random.f64() - 0.5, random.f64() - 0.5) * reach;
            if self.node_cost(&places, node) >= cost {
                places[node] = old;
            }
        }
        places
    }

    fn cost(&self, places: &[Point]) -> f64 {
        (0..places.len()).map(|node| self.node_cost(places, node)).sum()
    }

    /// Every cost that depends on where `node` stands.
    fn node_cost(&self, places: &[Point], node: usize) -> f64 {
        let crowding = |gap: f64, room: f64| CROWDING_COST * (1.0 - gap / room).max(0.0).powi(2);
        let near_edge = |other: usize, [a, b]: [usize; 2]| match other == a || other == b {
            true => 0.0,
            false => crowding(places[other].distance(places[other].onto(places[a], places[b])), EDGE_ROOM),
        };
        let mut cost = 0.0;
        for other in (0..places.len()).filter(|&other| other != node) {
            let gap = places[node].distance(places[other]);
            cost += crowding(gap, NODE_ROOM) + STRESS_COST * (gap / self.hops[node][other] - 1.0).powi(2);
        }
        for &[a, b] in &self.edges {
            if a != node && b != node {
                cost += near_edge(node, [a, b]);
                continue;
            }
            cost += (0..places.len()).map(|other| near_edge(other, [a, b])).sum::<f64>();
            let crosses = |&&[c, d]: &&[usize; 2]| {
                ![a, b].contains(&c)
                    && ![a, b].contains(&d)
                    && segments_cross(places[a], places[b], places[c], places[d])
            };
            cost += self.edges.iter().filter(crosses).count() as f64;
        }
        cost
    }
}
