//! States on a lattice of half rows and half columns, and a quick estimate of how good they will look.
//!
//! The estimate takes every edge as a straight line, and prices crossings, lines through states, length,
//! slant and direction. Coordinates are small whole numbers, which `f32` holds exactly. The ends of the lines
//! are kept as one array for each coordinate, so that the inner loops compile to vector instructions.

use std::iter::zip;

use super::Plan;
use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::point;

/// Neighbouring states are this many lattice steps apart.
pub(super) const STEP: f32 = 2.0;

const CROSSING: f32 = 85.0;
/// For a line through a state. An arc can avoid it, and looks best over a level or upright row.
const BLOCKED_IN_LINE: u16 = 48;
const BLOCKED_ASLANT: u16 = 70;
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
}

#[derive(Clone)]
pub(super) struct Lattice {
    cells: Vec<Cell>,
    lines: Vec<Line>,
    /// For each line, the x and y of its first end and of its second.
    ends: [Vec<f32>; 4],
    /// For each line, the number of links that it stands for.
    strands: Vec<u16>,
    /// For each state, the lines that end there.
    incident: Vec<Vec<usize>>,
    start: Option<usize>,
}

impl Lattice {
    /// All states at the origin.
    pub fn new(graph: &Graph) -> Lattice {
        let (mut lines, mut strands) = (Vec::new(), Vec::new());
        let mut incident = vec![Vec::new(); graph.states.len()];
        let rank = |state: usize| (graph.depths[state], state);
        for link in graph.arrows().filter(|link| !link.opposed || rank(link.from) < rank(link.to)) {
            incident[link.from].push(lines.len());
            incident[link.to].push(lines.len());
            lines.push(Line { from: link.from, to: link.to, advances: graph.advances(link) });
            strands.push(if link.opposed { 2 } else { 1 });
        }
        let ends = std::array::from_fn(|_| vec![0.0; lines.len()]);
        Lattice {
            cells: vec![(0.0, 0.0); incident.len()],
            lines,
            ends,
            strands,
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

    /// The other states that are too near to `cell` for `state` to stand there.
    pub fn obstacles(&self, state: usize, cell: Cell) -> impl Iterator<Item = usize> {
        let near = move |other: Cell| ((other.0 - cell.0).abs() < STEP) & ((other.1 - cell.1).abs() < STEP);
        (0..self.cells.len()).filter(move |&other| near(self.cells[other]) && other != state)
    }

    pub fn put(&mut self, state: usize, cell: Cell) {
        self.cells[state] = cell;
        for &line in &self.incident[state] {
            let end = if self.lines[line].from == state { 0 } else { 2 };
            (self.ends[end][line], self.ends[end + 1][line]) = cell;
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
        let moved = if self.start == Some(state) { &self.cells[..] } else { &self.cells[state..=state] };
        let mut cost: f32 = moved.iter().map(|&cell| self.stray_cost(cell)).sum();
        cost += self.incident[state].iter().map(|&line| self.shape_cost(line)).sum::<f32>();
        for &line in &self.incident[state] {
            if cost > limit {
                return cost;
            }
            cost += self.crossing_cost(line) + self.blocked_cost(line);
        }
        let cell = self.cells[state];
        cost + self.sum_over_lines(|a, b| u16::from(blocks(cell, a, b)) * detour_price(a, b))
    }

    fn sum_over_lines(&self, term: impl Fn(Cell, Cell) -> u16) -> f32 {
        let [ax, ay, bx, by] = &self.ends;
        let lines = zip(zip(zip(ax, ay), zip(bx, by)), &self.strands);
        let terms = lines.map(|(((&ax, &ay), (&bx, &by)), &strands)| strands * term((ax, ay), (bx, by)));
        terms.map(u32::from).sum::<u32>() as f32
    }

    fn line(&self, line: usize) -> (Cell, Cell, f32) {
        (self.cells[self.lines[line].from], self.cells[self.lines[line].to], self.strands[line] as f32)
    }

    fn stray_cost(&self, (x, y): Cell) -> f32 {
        let (left, row) = self.start.map_or((0.0, 0.0), |start| self.cells[start]);
        let before = if self.start.is_some() { (left - x).clamp(0.0, FARTHEST_BEFORE_START) } else { 0.0 };
        BEFORE_START * before + HEIGHT * (y - row).abs() + WIDTH * (x - left).abs()
    }

    fn shape_cost(&self, line: usize) -> f32 {
        let (a, b, strands) = self.line(line);
        let (dx, dy) = (b.0 - a.0, b.1 - a.1);
        let slant = match (dx == 0.0, dy == 0.0) {
            (_, true) => 0.0,
            (true, _) => UPRIGHT,
            _ => SLANT,
        };
        let hesitation = if self.lines[line].advances { HESITATION * (STEP - dx).max(0.0) } else { 0.0 };
        (LENGTH * (dx * dx + dy * dy).sqrt() + slant) * strands.sqrt() + hesitation
    }

    fn crossing_cost(&self, line: usize) -> f32 {
        let (a, b, strands) = self.line(line);
        let separates = |p, q, r, s| turn(p, q, r) * turn(p, q, s) < 0.0;
        CROSSING
            * strands
            * self.sum_over_lines(|c, d| u16::from(separates(a, b, c, d) & separates(c, d, a, b)))
    }

    fn blocked_cost(&self, line: usize) -> f32 {
        let (a, b, strands) = self.line(line);
        f32::from(detour_price(a, b))
            * strands
            * self.cells.iter().map(|&cell| u32::from(blocks(cell, a, b))).sum::<u32>() as f32
    }
}

fn detour_price(a: Cell, b: Cell) -> u16 {
    if (a.0 == b.0) | (a.1 == b.1) { BLOCKED_IN_LINE } else { BLOCKED_ASLANT }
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
