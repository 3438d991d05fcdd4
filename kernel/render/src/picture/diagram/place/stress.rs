//! Places whose distances follow those in the graph, by stochastic gradient descent on the stress.
//!
//! This finds the overall shape of a tangled machine, which local moves cannot. Each round is O(states²).

use fastrand::Rng;

use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::{Point, point};

const ROUNDS: i32 = 12;
const FIRST_RATE: f64 = 30.0;
const RATE_DECAY: f64 = 0.6;

/// Two states and the number of edges between them, whichever way those point.
pub(super) type Distance = (usize, usize, f64);

/// By Floyd and Warshall. States with no path between them count as a little farther apart than any others.
pub(super) fn distances(graph: &Graph) -> Vec<Distance> {
    const NO_PATH: u8 = u8::MAX;
    let count = graph.states.len();
    let mut hops = vec![vec![NO_PATH; count]; count];
    for link in graph.arrows() {
        (hops[link.from][link.to], hops[link.to][link.from]) = (1, 1);
    }
    for via in 0..count {
        let onward = hops[via].clone();
        for row in &mut hops {
            let first = row[via];
            row.iter_mut()
                .zip(&onward)
                .for_each(|(known, &rest)| *known = first.saturating_add(rest).min(*known));
        }
    }
    let apart = hops.iter().flatten().filter(|&&hops| hops != NO_PATH).max().map_or(1, |most| most + 1);
    (0..count)
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .map(|(a, b)| (a, b, f64::from(hops[a][b].min(apart))))
        .collect()
}

/// A layout from random first places, turned so that the start is on the left.
pub(super) fn places(graph: &Graph, distances: &[Distance], random: &mut Rng) -> Vec<Point> {
    let mut places: Vec<Point> = graph.states.iter().map(|_| point(random.f64(), random.f64())).collect();
    let mut pairs = distances.to_vec();
    for round in 0..ROUNDS {
        random.shuffle(&mut pairs);
        let rate = FIRST_RATE * RATE_DECAY.powi(round);
        for &(a, b, wanted) in &pairs {
            let line = places[b] - places[a];
            let pull = line.unit() * ((line.length() - wanted) / 2.0 * (rate / (wanted * wanted)).min(1.0));
            (places[a], places[b]) = (places[a] + pull, places[b] - pull);
        }
    }
    let origin = graph.roots().first().map_or(Point::default(), |&root| places[root]);
    let ahead = places.iter().fold(Point::default(), |sum, &place| sum + place - origin).unit();
    places.iter().map(|&place| point(ahead.dot(place - origin), ahead.cross(place - origin))).collect()
}
