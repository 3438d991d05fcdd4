//! Routes the edges and places the labels among states that stand still.
//!
//! Each edge in turn takes the curve and the label spot that cost least, given all the others; a few rounds
//! of that settle the picture. Options come cheapest first, so an edge with a free straight line tries no
//! other. The sum of the costs also judges the placement of the states.

use std::cell::Cell;

use super::curves::{Choice, Course, Habit};
use super::graph::Graph;
use super::route::{Encounter, Route, Spot};
use crate::picture::geometry::{Outline, Point, Rect};

/// The cost of what must not happen: a line through a state or a label, or a label on something else.
pub(super) const FAULT: f64 = 100_000.0;
/// A line through a state misleads, which is worse than any other fault.
const THROUGH_STATE: f64 = 4.0 * FAULT;
pub(super) const CROSSING: f64 = 140.0;
/// A start arrow or a loop is so short that a crossing spoils it.
const SHORT_CROSSING: f64 = 300.0;
/// The costs of near misses at their nearest.
const CLOSE_LINES: f64 = 130.0;
const CLOSE_ARROWHEAD: f64 = 90.0;
const CLOSE_TO_STATE: f64 = 70.0;
const LABEL_CLOSE_TO_LINE: f64 = 45.0;
const LABEL_CLOSE_TO_BOX: f64 = 20.0;

/// For each kind of neighbour, the gap under which it is a fault and that over which it costs nothing.
const LINE_TO_STATE: (f64, f64) = (3.5, 14.0);
const LINE_TO_LABEL: (f64, f64) = (2.0, 11.0);
/// Among straight lines that cross, a label near a second one could belong to either.
const STRAIGHT_LINE_TO_LABEL: ((f64, f64), f64) = ((LINE_TO_LABEL.0, 24.0), 150.0);
const LABEL_TO_BOX: (f64, f64) = (1.5, 7.0);
const ARROWHEAD_ROOM: f64 = 11.0;
const ROUNDS: usize = 4;
/// No round starts after this many times the allowance: faults that are left then need room, not effort.
const OVERDRAFT: usize = 2;
/// The curves that all edges together may try in a round once they have one without fault, and the least
/// share.
const PATIENCE: usize = 2400;
const LEAST_PATIENCE: usize = 20;
/// The work of making a route, in segments compared.
const ROUTE_WORK: usize = 80;
/// Later rounds seldom save more than this share of what the bare lines cost at first.
const HOPE: f64 = 0.2;

/// A start arrow or a link.
#[derive(Clone, Copy)]
struct Strand {
    course: Course,
    ends: [usize; 2],
    label_size: Option<Point>,
    /// Whether it has a route from another picture, which it keeps unless that is at fault.
    is_adopted: bool,
}

/// A choice that an edge has looked at, kept for the later rounds.
struct Candidate {
    choice: Choice,
    /// Its route and what that costs among the states, once needed.
    made: Option<(Route, f64)>,
}

#[derive(Clone)]
pub(super) struct Scene {
    pub habit: Habit,
    /// Whether more room must keep the figure's proportions.
    pub is_rigid: bool,
    pub outlines: Vec<Outline>,
    strands: Vec<Strand>,
    /// How many curves an edge tries before it settles for one without fault.
    patience: usize,
    /// The gaps and the cost for a label near a line that is not its own.
    line_to_label: ((f64, f64), f64),
    /// One for each link of the graph, and then one for each start state.
    pub routes: Vec<Option<Route>>,
    work: Cell<usize>,
}

impl Scene {
    /// The states at `centres`, with no edges yet.
    pub fn new(graph: &Graph, centres: &[Point], habit: Habit) -> Scene {
        let outlines: Vec<Outline> =
            graph.states.iter().zip(centres).map(|(state, &centre)| state.outline.at(centre)).collect();
        let links = graph.links.iter().map(|link| {
            let (from, to, opposed) = (outlines[link.from], outlines[link.to], link.opposed);
            Strand {
                course: if link.from == link.to {
                    Course::Loop(from, habit)
                } else {
                    Course::Between { from, to, opposed, habit }
                },
                ends: [link.from, link.to],
                label_size: (!link.caption.is_empty()).then_some(link.caption_size),
                is_adopted: false,
            }
        });
        let starts = graph.starts().map(|state| Strand {
            course: Course::Start(outlines[state]),
            ends: [state; 2],
            label_size: None,
            is_adopted: false,
        });
        let strands: Vec<Strand> = links.chain(starts).collect();
        // Along a spine nearly every edge is straight at the first try, so the few arcs can try everything.
        let patience = match habit {
            Habit::Spine => usize::MAX,
            _ => (PATIENCE / strands.len().max(1)).max(LEAST_PATIENCE),
        };
        let line_to_label = if habit == Habit::Straight {
            STRAIGHT_LINE_TO_LABEL
        } else {
            (LINE_TO_LABEL, LABEL_CLOSE_TO_LINE)
        };
        let routes = vec![None; strands.len()];
        let is_rigid = matches!(habit, Habit::Ring | Habit::Straight);
        Scene { habit, is_rigid, outlines, patience, line_to_label, routes, strands, work: Cell::new(0) }
    }

    pub fn centres(&self) -> impl Iterator<Item = Point> {
        self.outlines.iter().map(|outline| outline.centre())
    }

    /// Gives a link the route and the label's spot that it has in another picture with the same places.
    pub fn adopt(&mut self, link: usize, route: &Route) {
        self.routes[link] = Some(route.clone());
        self.strands[link].is_adopted = true;
    }

    /// Segments compared so far: a measure of time that is the same on every machine.
    pub fn work(&self) -> usize {
        self.work.get()
    }

    fn spend(&self, work: usize) {
        self.work.set(self.work.get() + work);
    }

    /// Routes every edge, or gives up and returns false when the cost is all but sure to pass `limit`. Once
    /// `allowance` is used up, only edges at fault are tried again.
    pub fn route(&mut self, limit: f64, allowance: usize) -> bool {
        // Short edges have the least choice, so they go first; a loop fits into whatever room is left.
        let span = |strand: &Strand| match strand.course {
            Course::Start(_) => 0.0,
            Course::Between { from, to, .. } => from.centre().distance(to.centre()),
            Course::Loop(..) => f64::MAX,
        };
        let mut order: Vec<usize> = (0..self.strands.len()).collect();
        order.sort_by(|&a, &b| span(&self.strands[a]).total_cmp(&span(&self.strands[b])));
        let mut candidates: Vec<Vec<Candidate>> = order.iter().map(|_| Vec::new()).collect();
        let mut bare_cost = 0.0;
        for &strand in &order {
            if bare_cost * (1.0 - HOPE) > limit {
                return false;
            }
            // Faults are left out, since a later round or more room may mend them.
            bare_cost += self.reroute(strand, &mut candidates[strand], None, 0.0).0 % FAULT;
        }
        for _ in 0..ROUNDS {
            let mut changed = false;
            for &strand in &order {
                let tolerated = if self.work() > allowance { FAULT } else { 0.0 };
                let label_size = self.strands[strand].label_size;
                changed |= self.reroute(strand, &mut candidates[strand], label_size, tolerated).1;
            }
            if !changed || self.work() > allowance * OVERDRAFT {
                break;
            }
        }
        true
    }

    /// Gives `strand` its best route, with a label if there is a size, unless the one it has costs no more
    /// than `tolerated`. Returns the cost, and whether anything moved.
    fn reroute(
        &mut self,
        strand: usize,
        candidates: &mut Vec<Candidate>,
        label_size: Option<Point>,
        tolerated: f64,
    ) -> (f64, bool) {
        let mut best = self.routes[strand].take();
        let mut least = f64::INFINITY;
        let mut changed = false;
        if let Some(route) = best.as_ref().filter(|_| self.strands[strand].is_adopted) {
            let label = route.label.map_or(0.0, |spot| self.label_cost(route, spot.area, FAULT));
            let cost = self.line_cost(strand, route, FAULT) + label;
            // The first round places bare lines, and would drop the label.
            if cost < FAULT || label_size != self.strands[strand].label_size {
                self.routes[strand] = best;
                return (cost, false);
            }
        }
        if let Some(route) = &mut best {
            let before = route.label.map(|spot| spot.area);
            least = self.line_cost(strand, route, least) + self.place_label(route, label_size, least);
            changed = before != route.label.map(|spot| spot.area);
        }

        let course = self.strands[strand].course;
        for rank in 0.. {
            if rank == candidates.len() {
                candidates.extend(course.choice(rank).map(|choice| Candidate { choice, made: None }));
            }
            let Some(Candidate { choice, made }) = candidates.get_mut(rank) else { break };
            if least <= choice.floor.max(tolerated) || (rank >= self.patience && least < FAULT) {
                break;
            }
            self.spend(ROUTE_WORK);
            if choice.price >= least {
                continue;
            }
            let (route, among_states) = made.get_or_insert_with(|| {
                let route = Route::new(course.clipped(choice), choice.price);
                let cost = self.cost_among_states(strand, &route);
                (route, cost)
            });
            let mut cost = self.cost_among_routes(strand, route, *among_states, least);
            if cost < least {
                cost += self.place_label(route, label_size, least - cost);
            }
            if cost < least {
                (best, least, changed) = (Some(route.clone()), cost, true);
            }
        }
        self.routes[strand] = best;
        (least, changed)
    }

    fn placed(&self) -> impl Iterator<Item = &Route> {
        self.routes.iter().flatten()
    }

    /// What the line of `route` costs among the states and the placed routes; anything from `limit` up will
    /// do once that is reached.
    fn line_cost(&self, strand: usize, route: &Route, limit: f64) -> f64 {
        self.cost_among_routes(strand, route, self.cost_among_states(strand, route), limit)
    }

    fn cost_among_states(&self, strand: usize, route: &Route) -> f64 {
        let mut cost = route.price;
        for (state, outline) in self.outlines.iter().enumerate() {
            if !self.strands[strand].ends.contains(&state) {
                let gap = route.gap_to(outline.core, outline.radius + LINE_TO_STATE.1) - outline.radius;
                cost += crowding(gap, LINE_TO_STATE, CLOSE_TO_STATE)
                    + if gap < 1.0 { THROUGH_STATE } else { 0.0 };
            }
        }
        cost
    }

    /// Adds to `cost` until it reaches `limit`.
    fn cost_among_routes(&self, strand: usize, route: &Route, mut cost: f64, limit: f64) -> f64 {
        self.spend(self.outlines.len());
        for (other, other_strand) in self.routes.iter().zip(&self.strands) {
            let Some(other) = other else { continue };
            if cost >= limit {
                break;
            }
            let Encounter { crossings, closeness, work } = route.encounter(other);
            self.spend(work + 1);
            let short =
                [&self.strands[strand], other_strand].iter().any(|strand| strand.ends[0] == strand.ends[1]);
            cost += f64::from(crossings) * if short { SHORT_CROSSING } else { CROSSING }
                + closeness * CLOSE_LINES;
            if crossings > 0 || closeness > 0.0 {
                for (pointing, passing) in [(route, other), (other, route)] {
                    let tip = pointing.curve.0[3];
                    let gap = passing.gap_to(Rect::spanning(tip, tip), ARROWHEAD_ROOM);
                    cost += CLOSE_ARROWHEAD * (1.0 - gap / ARROWHEAD_ROOM);
                }
            }
            if let Some(label) = other.label {
                cost += self.passing_cost(route, label.area);
            }
        }
        cost
    }

    fn passing_cost(&self, route: &Route, label: Rect) -> f64 {
        let (gaps, worst) = self.line_to_label;
        crowding(route.gap_to(label, gaps.1), gaps, worst)
    }

    /// Whether every label is at least `gap` from all lines but its own.
    pub fn labels_stand_clear(&self, gap: f64) -> bool {
        let labels = self.placed().enumerate().filter_map(|(own, route)| Some((own, route.label?.area)));
        labels.into_iter().all(|(own, area)| {
            self.placed().enumerate().all(|(other, route)| other == own || route.gap_to(area, gap) >= gap)
        })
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
            self.spend(2);
            cost += self.passing_cost(other, area);
            if let Some(label) = other.label.filter(|label| near.meets(label.area)) {
                cost += crowding(label.area.gap(area), LABEL_TO_BOX, LABEL_CLOSE_TO_BOX);
            }
        }
        cost
    }

    /// What the routes' own shapes cost, and what their getting in the way costs, with each pair counted
    /// once.
    pub fn judge(&mut self) -> (f64, f64) {
        let routes = std::mem::take(&mut self.routes);
        let (mut looks, mut flaws) = (0.0, 0.0);
        for (strand, route) in routes.into_iter().enumerate() {
            if let Some(route) = &route {
                looks += route.price;
                flaws += self.line_cost(strand, route, f64::INFINITY) - route.price;
                flaws += route.label.map_or(0.0, |spot| self.label_cost(route, spot.area, f64::INFINITY));
            }
            self.routes.push(route);
        }
        (looks, flaws)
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
