//! States on a lattice of half rows and half columns, and a quick estimate of how good they will look.
//!
//! The estimate takes every edge as a straight line, and prices crossings, lines through states, length,
//! slant and direction. Coordinates are small whole numbers, which `f32` holds exactly.

use super::Plan;
use super::lanes::Lanes;
use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::point;

/// Neighbouring states are this many lattice steps apart.
pub(super) const STEP: f32 = 2.0;

const CROSSING: f32 = 85.0;
/// For a line through a state. An arc can avoid it, and looks best over a level or upright row.
const BLOCKED_IN_LINE: f32 = 48.0;
const BLOCKED_ASLANT: f32 = 70.0;
/// For each lattice step of a line.
const LENGTH: f32 = 6.0;
const SLANT: f32 = 4.0;
const UPRIGHT: f32 = 2.0;
/// For each step by which a line that leads away from the start falls short of a column's advance.
const HESITATION: f32 = 2.5;
/// For each step that a state stands left of the start, up to a limit: an arrow can reach in, but not far.
const BEFORE_START: f32 = 40.0;
const FARTHEST_BEFORE_START: f32 = 3.0;
/// For each step from the start's row and column. They keep the picture low, and loose states near.
const HEIGHT: f32 = 0.6;
const WIDTH: f32 = 0.25;

pub(super) type Cell = (f32, f32);

/// The links between two states, as one line.
#[derive(Clone)]
struct Line {
    from: usize,
    to: usize,
    /// Whether `to` is farther from the start than `from`.
    advances: bool,
    /// The number of links that it stands for.
    strands: f32,
}

#[derive(Clone)]
pub(super) struct Lattice {
    cells: Vec<Cell>,
    lines: Vec<Line>,
    /// For each state, its x and y, and 1.
    points: Lanes<3>,
    /// For each line, the x and y of its first end and of its second, and its strands.
    segments: Lanes<5>,
    /// For each state, the lines that end there.
    incident: Vec<Vec<usize>>,
    start: Option<usize>,
}

impl Lattice {
    /// All states at the origin.
    pub fn new(graph: &Graph) -> Lattice {
        let mut lines = Vec::new();
        let mut incident = vec![Vec::new(); graph.states.len()];
        let rank = |state: usize| (graph.depths[state], state);
        for link in graph.arrows().filter(|link| !link.opposed || rank(link.from) < rank(link.to)) {
            incident[link.from].push(lines.len());
            incident[link.to].push(lines.len());
            let strands = if link.opposed { 2.0 } else { 1.0 };
            lines.push(Line { from: link.from, to: link.to, advances: graph.advances(link), strands });
        }
        Lattice {
            cells: vec![(0.0, 0.0); incident.len()],
            points: Lanes::new(incident.iter().map(|_| [0.0, 0.0, 1.0])),
            segments: Lanes::new(lines.iter().map(|line| [0.0, 0.0, 0.0, 0.0, line.strands])),
            lines,
            incident,
            start: graph.starts().next(),
        }
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn neighbours(&self, state: usize) -> impl ExactSizeIterator<Item = usize> {
        self.incident[state].iter().map(move |&line| self.lines[line].from + self.lines[line].to - state)
    }

    /// The first other state that is too near to `cell` for `state` to stand there.
    pub fn obstacle(&self, state: usize, cell: Cell) -> Option<usize> {
        let near = |[x, y, weight]: [f32; 3]| {
            ((x - cell.0).abs() < STEP) & ((y - cell.1).abs() < STEP) & (weight > 0.0)
        };
        self.points.position(near, state)
    }

    pub fn put(&mut self, state: usize, cell: Cell) {
        self.cells[state] = cell;
        self.points.set_pair(state, 0, cell);
        for &line in &self.incident[state] {
            self.segments.set_pair(line, if self.lines[line].from == state { 0 } else { 2 }, cell);
        }
    }

    /// A copy with every state moved as `change` says.
    pub fn mapped(&self, change: impl Fn(usize, Cell) -> Cell) -> Lattice {
        let mut copy = self.clone();
        self.cells.iter().enumerate().for_each(|(state, &cell)| copy.put(state, change(state, cell)));
        copy
    }

    pub fn plan(&self) -> Plan {
        let corner =
            self.cells.iter().fold((f32::MAX, f32::MAX), |(x, y), cell| (x.min(cell.0), y.min(cell.1)));
        let place =
            |&(x, y): &Cell| point(f64::from((x - corner.0) / STEP), f64::from((y - corner.1) / STEP));
        Plan::new(self.cells.iter().map(place).collect())
    }

    pub fn total_cost(&self) -> f32 {
        // A crossing is met once from each of its lines.
        let line_cost =
            |line| self.shape_cost(line) + self.crossing_cost(line) / 2.0 + self.blocked_cost(line);
        self.cells.iter().map(|&cell| self.stray_cost(cell)).sum::<f32>()
            + (0..self.lines.len()).map(line_cost).sum::<f32>()
    }

    /// The part of the total that depends on where `state` stands; anything over `limit` once that is passed.
    pub fn cost(&self, state: usize, limit: f32) -> f32 {
        let mut cost = self.own_cost(state);
        for &line in &self.incident[state] {
            if cost > limit {
                return cost;
            }
            cost += self.crossing_cost(line) + self.blocked_cost(line);
        }
        let cell = self.cells[state];
        let blocked = |[ax, ay, bx, by, strands]: [f32; 5]| {
            (blocks(cell, (ax, ay), (bx, by)), strands * detour_price((ax, ay), (bx, by)))
        };
        if cost > limit { cost } else { cost + self.segments.sum(blocked) }
    }

    /// A quick lower bound on what `state` would cost at `cell`.
    pub fn least_cost(&mut self, state: usize, cell: Cell) -> f32 {
        let old = std::mem::replace(&mut self.cells[state], cell);
        let cost = self.own_cost(state);
        self.cells[state] = old;
        cost
    }

    /// What `state` and its lines cost with nothing in their way.
    #[inline]
    fn own_cost(&self, state: usize) -> f32 {
        let moved = if self.start == Some(state) { &self.cells[..] } else { &self.cells[state..=state] };
        moved.iter().map(|&cell| self.stray_cost(cell)).sum::<f32>()
            + self.incident[state].iter().map(|&line| self.shape_cost(line)).sum::<f32>()
    }

    #[inline]
    fn line(&self, line: usize) -> (Cell, Cell, f32) {
        (self.cells[self.lines[line].from], self.cells[self.lines[line].to], self.lines[line].strands)
    }

    fn stray_cost(&self, (x, y): Cell) -> f32 {
        let (left, row) = self.start.map_or((0.0, 0.0), |start| self.cells[start]);
        let before = if self.start.is_some() { (left - x).clamp(0.0, FARTHEST_BEFORE_START) } else { 0.0 };
        BEFORE_START * before + HEIGHT * (y - row).abs() + WIDTH * (x - left).abs()
    }

    #[inline(always)]
    fn shape_cost(&self, line: usize) -> f32 {
        let (a, b, strands) = self.line(line);
        let (dx, dy) = (b.0 - a.0, b.1 - a.1);
        // Branches here could not be predicted.
        let slant = [SLANT, UPRIGHT, 0.0, 0.0][usize::from(dx == 0.0) + 2 * usize::from(dy == 0.0)];
        let hesitation = f32::from(self.lines[line].advances) * HESITATION * (STEP - dx).max(0.0);
        (LENGTH * (dx * dx + dy * dy).sqrt() + slant) * strands.sqrt() + hesitation
    }

    #[inline(always)]
    fn crossing_cost(&self, line: usize) -> f32 {
        let (a, b, strands) = self.line(line);
        let separates = |p, q, r, s| turn(p, q, r) * turn(p, q, s) < 0.0;
        let crosses = |c, d| separates(a, b, c, d) & separates(c, d, a, b);
        CROSSING
            * strands
            * self.segments.sum(|[cx, cy, dx, dy, strands]| (crosses((cx, cy), (dx, dy)), strands))
    }

    #[inline(always)]
    fn blocked_cost(&self, line: usize) -> f32 {
        let (a, b, strands) = self.line(line);
        detour_price(a, b) * strands * self.points.sum(|[x, y, weight]| (blocks((x, y), a, b), weight))
    }
}

fn detour_price(a: Cell, b: Cell) -> f32 {
    std::hint::select_unpredictable((a.0 == b.0) | (a.1 == b.1), BLOCKED_IN_LINE, BLOCKED_ASLANT)
}

/// Twice the signed area of the triangle.
fn turn(a: Cell, b: Cell, c: Cell) -> f32 {
    (b.0 - a.0) * (c.1 - a.1) - (b.1 - a.1) * (c.0 - a.0)
}

/// Whether a state at `cell` lies between `a` and `b`, and under three quarters of a step from their line.
fn blocks(cell: Cell, a: Cell, b: Cell) -> bool {
    let (dx, dy) = (b.0 - a.0, b.1 - a.1);
    let (along, square, aside) =
        ((cell.0 - a.0) * dx + (cell.1 - a.1) * dy, dx * dx + dy * dy, turn(a, b, cell));
    (along > 0.0) & (along < square) & (2.0 * aside * aside <= square)
}
