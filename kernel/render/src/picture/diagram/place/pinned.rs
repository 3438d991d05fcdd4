//! Places that the user or a file chose for some or all of the states. A search fits the others in around them.

use super::{Plan, Scale, annealing, layers};
use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::{Point, point};
use crate::picture::{Diagram, MAX_STATES, Pin};

/// Pins count pixels when they are all at least this far apart, or when one is beyond any column or row. A state that
/// is then closer than this to an earlier one would blow the whole picture up, and is set free.
const LEAST_PIXELS: f64 = 20.0;
/// Among pins in pixels, the distance between neighbours that free states keep.
const PITCH: f64 = 100.0;
const RUNS: u64 = 4;

struct Pins {
    /// One for each state.
    places: Vec<Option<Point>>,
    are_pixels: bool,
}

impl Pins {
    /// `None` when no state is pinned.
    fn new<'a>(names: impl Iterator<Item = &'a str>, pins: &[Pin]) -> Option<Pins> {
        let place = |name| {
            let (_, (x, y)) = pins.iter().find(|(own, _)| own == name)?;
            (x.is_finite() && y.is_finite()).then_some(point(*x, *y))
        };
        let mut places: Vec<Option<Point>> = names.map(place).collect();
        let given: Vec<Point> = places.iter().flatten().copied().collect();
        let farthest = given.iter().map(|place| place.x.abs().max(place.y.abs())).reduce(f64::max)?;
        let is_apart = |(index, place): (usize, &Point)| {
            given[..index].iter().all(|other| other.distance(*place) >= LEAST_PIXELS)
        };
        let are_pixels = farthest > MAX_STATES as f64
            || farthest >= LEAST_PIXELS && given.iter().enumerate().all(is_apart);
        let least = if are_pixels { LEAST_PIXELS } else { 0.5 };
        for state in 0..places.len() {
            places[state] = places[state].filter(|place| {
                places[..state].iter().flatten().all(|other| other.distance(*place) >= least)
            });
        }
        Some(Pins { places, are_pixels })
    }
}

/// The pins of all the nodes, if each has one and they count pixels.
pub(in crate::picture::diagram) fn pixels(diagram: &Diagram) -> Option<Vec<Point>> {
    let pins = Pins::new(diagram.nodes.iter().map(|node| node.name.as_str()), &diagram.arrangement.pins)?;
    pins.places.into_iter().map(|place| place.filter(|_| pins.are_pixels)).collect()
}

impl Diagram {
    /// The name of a node whose pin is ignored, since it lies on top of another.
    pub fn crowded_pin(&self) -> Option<&str> {
        let (names, pins) = (self.nodes.iter().map(|node| node.name.as_str()), &self.arrangement.pins);
        let mut kept = names.clone().zip(Pins::new(names, pins)?.places);
        Some(kept.find(|(name, place)| place.is_none() && pins.iter().any(|pin| pin.0 == *name))?.0)
    }
}

pub(super) fn plans(graph: &Graph, pins: &[Pin]) -> Option<Vec<Plan>> {
    let pins = Pins::new(graph.states.iter().map(|state| state.node.name.as_str()), pins)?;
    let (unit, scale) =
        if pins.are_pixels { (PITCH, Scale::AtLeast(PITCH)) } else { (1.0, Scale::Stretched) };
    let pinned: Vec<Option<Point>> = pins.places.iter().map(|place| Some((*place)? * (1.0 / unit))).collect();
    let plans = match pinned.iter().copied().collect() {
        Some(all) => vec![Plan::new(all)],
        None => annealing::around(graph, &layers::by_shortest_paths(graph), &pinned, RUNS),
    };
    Some(plans.into_iter().map(|plan| Plan { scale, ..plan }).collect())
}
