//! Routes the edges and places the labels among states that stand still.
//!
//! Each edge in turn takes the curve and the label spot that cost least, given all the others; a few rounds of
//! that settle the picture. Options come cheapest first, so an edge with a free straight line tries no other.
//! The sum of the costs also judges the placement of the states.

use std::cell::Cell;

use super::curves::{Course, Habit};
use super::graph::Graph;
use super::route::{Encounter, Route, Spot};
use crate::picture::geometry::{Outline, Point, Rect};

/// The cost of what must not happen: a line through a state or a label, or a label on something else.
pub(super) const FAULT: f64 = 5000.0;
pub(super) const CROSSING: f64 = 100.0;
/// The costs of near misses at their nearest.
const CLOSE_LINES: f64 = 130.0;
const CLOSE_ARROWHEAD: f64 = 90.0;
const CLOSE_TO_STATE: f64 = 70.0;
const LABEL_CLOSE_TO_LINE: f64 = 45.0;
const LABEL_CLOSE_TO_BOX: f64 = 20.0;

/// For each kind of neighbour, the gap under which it is a fault and that over which it costs nothing.
const LINE_TO_STATE: (f64, f64) = (3.5, 14.0);
const LINE_TO_LABEL: (f64, f64) = (2.0, 11.0);
const LABEL_TO_BOX: (f64, f64) = (1.5, 7.0);
const ARROWHEAD_ROOM: f64 = 11.0;
const ROUNDS: usize = 4;

/// A start arrow or a link.
#[derive(Clone, Copy)]
pub(super) struct Strand {
    course: Course,
    ends: [usize; 2],
    label_size: Option<Point>,
}

pub(super) struct Scene {
    pub outlines: Vec<Outline>,
    strands: Vec<Strand>,
    /// One for each link of the graph, and then one for each start state.
    pub routes: Vec<Option<Route>>,
    /// Routes compared so far: a measure of time that is the same on every machine.
    pub work: Cell<usize>,
}

impl Scene {
    /// Routes the graph with its states at `centres`. Once `allowance` is used up, no edge is tried again.
    pub fn new(graph: &Graph, centres: &[Point], habit: Habit, allowance: usize) -> Scene {
        let outlines: Vec<Outline> =
            graph.states.iter().zip(centres).map(|(state, &centre)| state.outline.at(centre)).collect();
        let links = graph.links.iter().map(|link| {
            let (from, to, opposed) = (outlines[link.from], outlines[link.to], link.opposed);
            Strand {
                course: if link.from == link.to {
                    Course::Loop(from)
                } else {
                    Course::Between { from, to, opposed, habit }
                },
                ends: [link.from, link.to],
                label_size: (!link.caption.is_empty()).then_some(link.caption_size),
            }
        });
        let starts = graph.starts().map(|state| Strand {
            course: Course::Start(outlines[state]),
            ends: [state; 2],
            label_size: None,
        });
        let strands: Vec<Strand> = links.chain(starts).collect();
        let mut scene = Scene { outlines, routes: vec![None; strands.len()], strands, work: Cell::new(0) };
        scene.settle(allowance);
        scene
    }

    fn settle(&mut self, allowance: usize) {
        // Short edges have the least choice, so they go first; a loop fits into whatever room is left.
        let span = |strand: &Strand| match strand.course {
            Course::Start(_) => 0.0,
            Course::Between { from, to, .. } => from.centre().distance(to.centre()),
            Course::Loop(_) => f64::MAX,
        };
        let mut order: Vec<usize> = (0..self.strands.len()).collect();
        order.sort_by(|&a, &b| span(&self.strands[a]).total_cmp(&span(&self.strands[b])));
        for &strand in &order {
            self.reroute(strand, None);
        }
        for round in 0..ROUNDS {
            let mut changed = false;
            for &strand in &order {
                if round > 0 && self.work.get() > allowance {
                    return;
                }
                changed |= self.reroute(strand, self.strands[strand].label_size);
            }
            if !changed {
                return;
            }
        }
    }

    /// Gives `strand` its best route, with a label if it has a size. Returns whether that is a new one.
    fn reroute(&mut self, strand: usize, label_size: Option<Point>) -> bool {
        let mut best = self.routes[strand].take();
        let mut least = f64::INFINITY;
        let mut changed = false;
        if let Some(route) = &mut best {
            let before = route.label.map(|spot| spot.area);
            least = self.line_cost(strand, route, least) + self.place_label(route, label_size, least);
            changed = before != route.label.map(|spot| spot.area);
        }
        for rank in 0.. {
            let Some((curve, price)) = self.strands[strand].course.option(rank) else { break };
            if price >= least && rank > 0 {
                break;
            }
            let mut route = Route::new(curve, price);
            let mut cost = self.line_cost(strand, &route, least);
            if cost < least {
                cost += self.place_label(&mut route, label_size, least - cost);
            }
            if cost < least || best.is_none() {
                (best, least, changed) = (Some(route), cost, true);
            }
        }
        self.routes[strand] = best;
        changed
    }

    fn placed(&self) -> impl Iterator<Item = &Route> {
        self.routes.iter().flatten()
    }

    /// What the line of `route` costs among the states and the placed routes; anything from `limit` up will do
    /// once that is reached.
    fn line_cost(&self, strand: usize, route: &Route, limit: f64) -> f64 {
        let mut cost = route.price;
        for (state, outline) in self.outlines.iter().enumerate() {
            if !self.strands[strand].ends.contains(&state) {
                let gap = route.gap_to(outline.core, outline.radius + LINE_TO_STATE.1) - outline.radius;
                // A line through a state misleads, which is worse than any other fault.
                cost +=
                    crowding(gap, LINE_TO_STATE, CLOSE_TO_STATE) + if gap < 1.0 { 4.0 * FAULT } else { 0.0 };
            }
        }
        self.work.set(self.work.get() + self.outlines.len());
        for other in self.placed() {
            if cost >= limit {
                break;
            }
            self.work.set(self.work.get() + 1);
            let Encounter { crossings, closeness } = route.encounter(other);
            cost += f64::from(crossings) * CROSSING + closeness * CLOSE_LINES;
            if crossings > 0 || closeness > 0.0 {
                for (pointing, passing) in [(route, other), (other, route)] {
                    let tip = pointing.curve.0[3];
                    let gap = passing.gap_to(Rect::spanning(tip, tip), ARROWHEAD_ROOM);
                    cost += CLOSE_ARROWHEAD * (1.0 - gap / ARROWHEAD_ROOM);
                }
            }
            if let Some(label) = other.label {
                cost +=
                    crowding(route.gap_to(label.area, LINE_TO_LABEL.1), LINE_TO_LABEL, LABEL_CLOSE_TO_LINE);
            }
        }
        cost
    }

    /// Puts the label of `route` in its best spot that costs under `limit`, and returns that cost.
    fn place_label(&self, route: &mut Route, size: Option<Point>, limit: f64) -> f64 {
        let Some(size) = size else { return 0.0 };
        let mut best: Option<Spot> = None;
        let mut least = limit;
        for (spot, price) in route.spots(size) {
            if price < least {
                let cost = price + self.label_cost(route, spot.area, least - price);
                if cost < least {
                    (best, least) = (Some(spot), cost);
                }
            }
        }
        route.label = best;
        if best.is_some() { least } else { f64::INFINITY }
    }

    fn label_cost(&self, own: &Route, area: Rect, limit: f64) -> f64 {
        let mut cost = if own.gap_to(area, LINE_TO_LABEL.0) < LINE_TO_LABEL.0 { FAULT } else { 0.0 };
        let near = area.grown(LABEL_TO_BOX.1);
        for outline in self.outlines.iter().filter(|outline| near.meets(outline.bounds())) {
            cost += crowding(outline.core.gap(area) - outline.radius, LABEL_TO_BOX, LABEL_CLOSE_TO_BOX);
        }
        let tip = own.curve.0[3];
        if area.gap(Rect::spanning(tip, tip)) < ARROWHEAD_ROOM {
            cost += LABEL_CLOSE_TO_LINE;
        }
        for other in self.placed() {
            if cost >= limit {
                break;
            }
            self.work.set(self.work.get() + 1);
            cost += crowding(other.gap_to(area, LINE_TO_LABEL.1), LINE_TO_LABEL, LABEL_CLOSE_TO_LINE);
            if let Some(label) = other.label.filter(|label| near.meets(label.area)) {
                cost += crowding(label.area.gap(area), LABEL_TO_BOX, LABEL_CLOSE_TO_BOX);
            }
        }
        cost
    }

    /// The cost of all routes and labels, with each pair counted once, and whether any is at fault.
    pub fn judge(&mut self) -> (f64, bool) {
        let routes = std::mem::take(&mut self.routes);
        let (mut total, mut faulty) = (0.0, false);
        for (strand, route) in routes.into_iter().enumerate() {
            if let Some(route) = &route {
                let label = route.label.map_or(0.0, |spot| self.label_cost(route, spot.area, f64::INFINITY));
                let cost = label + self.line_cost(strand, route, f64::INFINITY);
                total += cost;
                faulty |= cost >= FAULT;
            }
            self.routes.push(route);
        }
        (total, faulty)
    }

    pub fn bounds(&self) -> Rect {
        let states = self.outlines.iter().map(|outline| outline.bounds());
        let labels = self.placed().filter_map(|route| route.label).map(|spot| spot.area);
        Rect::enclosing(states.chain(labels).chain(self.placed().map(|route| route.bounds)))
    }
}

/// The cost of a `gap`: a fault when too small, then falling from `worst` to nothing.
fn crowding(gap: f64, (least, ample): (f64, f64), worst: f64) -> f64 {
    if gap < least { FAULT } else { worst * ((ample - gap) / (ample - least)).max(0.0) }
}
