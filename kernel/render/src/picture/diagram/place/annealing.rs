//! Simulated annealing on a lattice of half rows and half columns.
//!
//! A move puts one state on another point, or swaps two. It is judged on straight lines alone, which is quick:
//! crossings, lines through states, length, slant and direction. The lattice keeps the result aligned. The
//! random numbers are seeded and the moves counted, so the result is the same every time.

use fastrand::Rng;

use super::Plan;
use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::point;

/// Neighbouring states are this many lattice steps apart.
const STEP: i32 = 2;
const MOST_RUNS: u64 = 24;
const MOVES_PER_STATE: usize = 260;
/// Temperatures, on the scale of the costs below.
const HOT: f32 = 45.0;
const WARM: f32 = 14.0;
const COLD: f32 = 1.5;

const CROSSING: f32 = 70.0;
/// For a line through a state. An arc can avoid it, and looks best over a level or upright row.
const BLOCKED_IN_LINE: [f32; 3] = [50.0, 24.0, 80.0];
const BLOCKED_ASLANT: f32 = 75.0;
/// For each lattice step of a line.
const LENGTH: f32 = 6.0;
const SLANT: f32 = 4.0;
const UPRIGHT: f32 = 2.0;
/// For each lattice step that a line runs leftwards, or that a state stands left of a start state.
const BACKWARDS: f32 = 2.5;
const BEFORE_START: f32 = 25.0;
/// For each lattice step from the start's row. It keeps the picture low, and loose states near.
const HEIGHT: f32 = 0.6;

type Cell = (i32, i32);

/// The links between two states, as one line.
struct Line {
    from: usize,
    to: usize,
    two_way: bool,
}

struct Lattice {
    cells: Vec<Cell>,
    lines: Vec<Line>,
    /// For each state, the lines that end there.
    incident: Vec<Vec<usize>>,
    /// The state to keep leftmost.
    start: Option<usize>,
    blocked_in_line: f32,
}

/// Improvements of each of `seeds` in turn, which must lie on the lattice.
pub(super) fn plans(graph: &Graph, seeds: Vec<Plan>) -> impl Iterator<Item = Plan> {
    let runs = if graph.states.len() > 2 { MOST_RUNS } else { 0 };
    (0..runs).zip(seeds.into_iter().cycle()).map(|(run, seed)| {
        let mut lattice = Lattice::new(graph, &seed, BLOCKED_IN_LINE[run as usize % BLOCKED_IN_LINE.len()]);
        lattice.anneal(if run == 1 { WARM } else { HOT }, &mut Rng::with_seed(run));
        let (left, top) =
            lattice.cells.iter().fold((i32::MAX, i32::MAX), |(x, y), cell| (x.min(cell.0), y.min(cell.1)));
        let place = |&(x, y): &Cell| point(f64::from(x - left), f64::from(y - top)) * (1.0 / f64::from(STEP));
        Plan::new(lattice.cells.iter().map(place).collect())
    })
}

impl Lattice {
    fn new(graph: &Graph, seed: &Plan, blocked_in_line: f32) -> Lattice {
        let once = graph.arrows().filter(|link| !link.opposed || link.from < link.to);
        let lines: Vec<Line> =
            once.map(|link| Line { from: link.from, to: link.to, two_way: link.opposed }).collect();
        let ending_at = |state| (0..lines.len()).filter(|&line| lines[line].touches(state)).collect();
        let on_lattice = |value: f64| (value * f64::from(STEP)).round() as i32;
        Lattice {
            cells: seed.places.iter().map(|place| (on_lattice(place.x), on_lattice(place.y))).collect(),
            incident: (0..graph.states.len()).map(ending_at).collect(),
            lines,
            start: graph.starts().next(),
            blocked_in_line,
        }
    }

    fn anneal(&mut self, mut temperature: f32, random: &mut Rng) {
        let moves = MOVES_PER_STATE * self.cells.len();
        let cooling = (COLD / temperature).powf(1.0 / moves as f32);
        // The cost of each state where it stands, known until something moves.
        let mut known: Vec<Option<f32>> = vec![None; self.cells.len()];
        for _ in 0..moves {
            temperature *= cooling;
            let state = random.u32(..self.cells.len() as u32) as usize;
            let (old, new) = (self.cells[state], self.propose(state, random));
            let in_the_way = |&other: &usize| {
                other != state
                    && (self.cells[other].0 - new.0).abs() < STEP
                    && (self.cells[other].1 - new.1).abs() < STEP
            };
            let mut obstacles = (0..self.cells.len()).filter(in_the_way);
            let (partner, None) = (obstacles.next(), obstacles.next()) else { continue };
            let new = partner.map_or(new, |partner| self.cells[partner]);
            if new == old {
                continue;
            }
            let moved = [Some(state), partner].into_iter().flatten();
            let before: f32 = moved
                .clone()
                .map(|state| *known[state].get_or_insert_with(|| self.cost(state, f32::MAX)))
                .sum();
            let mut slack = before - temperature * random.f32().max(f32::MIN_POSITIVE).ln();
            self.cells[state] = new;
            partner.inspect(|&partner| self.cells[partner] = old);
            moved.for_each(|state| slack -= self.cost(state, slack));
            if slack > 0.0 {
                known.fill(None);
            } else {
                self.cells[state] = old;
                partner.inspect(|&partner| self.cells[partner] = new);
            }
        }
    }

    /// A point near the state, or near one of its neighbours.
    fn propose(&self, state: usize, random: &mut Rng) -> Cell {
        let lines = &self.incident[state];
        let (x, y) = match lines.get(random.u32(..=lines.len() as u32 * 3 / 2) as usize) {
            Some(&line) => self.cells[self.lines[line].from + self.lines[line].to - state],
            None => self.cells[state],
        };
        let (reach, stride) = [(STEP, 1), (1, STEP), (2, STEP)][random.usize(..3)];
        (x + random.i32(-reach..=reach) * stride, y + random.i32(-reach..=reach) * stride)
    }

    /// The part of the cost that depends on where `state` stands; anything over `limit` once that is passed.
    fn cost(&self, state: usize, limit: f32) -> f32 {
        let mut cost = match self.start {
            Some(start) if start == state => {
                self.cells.iter().map(|&cell| stray(cell, self.cells[start])).sum()
            }
            Some(start) => stray(self.cells[state], self.cells[start]),
            None => HEIGHT * self.cells[state].1.abs() as f32,
        };
        let own = || self.incident[state].iter().map(|&line| &self.lines[line]);
        cost += own().map(|line| self.shape_cost(line)).sum::<f32>();
        for line in own() {
            if cost > limit {
                return cost;
            }
            let (a, b) = self.ends(line);
            let crossed = self.lines.iter().filter(|other| cross((a, b), self.ends(other)));
            cost += CROSSING * line.strands() * crossed.map(Line::strands).sum::<f32>();
            cost += self.blocked_cost(line)
                * self.cells.iter().filter(|&&cell| blocks(cell, (a, b))).count() as f32;
        }
        let blocked = self.lines.iter().filter(|line| blocks(self.cells[state], self.ends(line)));
        cost + blocked.map(|line| self.blocked_cost(line)).sum::<f32>()
    }

    fn ends(&self, line: &Line) -> (Cell, Cell) {
        (self.cells[line.from], self.cells[line.to])
    }

    fn shape_cost(&self, line: &Line) -> f32 {
        let (a, b) = self.ends(line);
        let (dx, dy) = ((b.0 - a.0) as f32, (b.1 - a.1) as f32);
        let slant = if dy == 0.0 {
            0.0
        } else if dx == 0.0 {
            UPRIGHT
        } else {
            SLANT
        };
        let backwards = if line.two_way { 0.0 } else { (-dx).max(0.0) };
        (LENGTH * (dx * dx + dy * dy).sqrt() + slant) * line.strands().sqrt() + BACKWARDS * backwards
    }

    fn blocked_cost(&self, line: &Line) -> f32 {
        let (a, b) = self.ends(line);
        line.strands() * if a.0 == b.0 || a.1 == b.1 { self.blocked_in_line } else { BLOCKED_ASLANT }
    }
}

impl Line {
    fn touches(&self, state: usize) -> bool {
        self.from == state || self.to == state
    }

    fn strands(&self) -> f32 {
        if self.two_way { 2.0 } else { 1.0 }
    }
}

/// The cost of standing at `cell` when the start state is at `start`.
fn stray(cell: Cell, start: Cell) -> f32 {
    BEFORE_START * (start.0 - cell.0).max(0) as f32 + HEIGHT * (cell.1 - start.1).abs() as f32
}

/// Twice the signed area of the triangle.
fn turn(a: Cell, b: Cell, c: Cell) -> i32 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

/// Whether the lines cross at a point inside both.
fn cross((a, b): (Cell, Cell), (c, d): (Cell, Cell)) -> bool {
    let separates = |p, q, r, s| i64::from(turn(p, q, r)) * i64::from(turn(p, q, s)) < 0;
    separates(a, b, c, d) & separates(c, d, a, b)
}

/// Whether a state at `cell` lies between the ends of the line and within about three quarters of a step of it.
fn blocks(cell: Cell, (a, b): (Cell, Cell)) -> bool {
    let (dx, dy) = (b.0 - a.0, b.1 - a.1);
    let (along, square) = ((cell.0 - a.0) * dx + (cell.1 - a.1) * dy, dx * dx + dy * dy);
    (along > 0) & (along < square) & (2 * i64::from(turn(a, b, cell)).pow(2) <= i64::from(square))
}
