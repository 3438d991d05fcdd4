//! Simulated annealing on the lattice, which keeps the result aligned.
//!
//! A move puts one state on another point, or swaps two. Single moves cannot turn a figure or close a gap
//! that runs right through it, so that is tried at the end. The random numbers are seeded and the moves
//! counted.

use fastrand::Rng;

use super::lattice::{Cell, Lattice, STEP};
use super::{Plan, stress};
use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::Point;

const MOVES_PER_STATE: usize = 220;
/// Temperatures, on the scale of the lattice's costs.
const HOT: f32 = 40.0;
const WARM: f32 = 22.0;
const COLD: f32 = 1.5;
/// The first places are spread out by this much, to leave room for moves.
const LOOSENESS: f64 = 1.3;

/// The result of each of `runs`, the best first by the lattice's estimate. The first run starts from
/// `layered` and the others from a stress layout.
pub(super) fn plans(graph: &Graph, layered: &Plan, runs: std::ops::Range<u64>) -> Vec<Plan> {
    let empty = Lattice::new(graph);
    let (distances, free) = (stress::distances(graph), vec![None; graph.states.len()]);
    let search = |run: u64| {
        let random = &mut Rng::with_seed(run);
        let seed = if run == 0 { layered.places.clone() } else { stress::places(graph, &distances, random) };
        let mut lattice = snap(&empty, &seed, &free);
        anneal(&mut lattice, &free, if run.is_multiple_of(2) { HOT } else { WARM }, random);
        let lattice = close_gaps(best_turn(&lattice));
        (lattice.total_cost(), lattice.plan())
    };
    best_first(runs.map(search).collect())
}

/// The same for a search that leaves the `pinned` states where they are.
pub(super) fn around(graph: &Graph, layered: &Plan, pinned: &[Option<Point>], runs: u64) -> Vec<Plan> {
    let offsets = pinned.iter().zip(&layered.places).filter_map(|(pin, &place)| Some((*pin)? - place));
    let sum = offsets.clone().fold(Point::default(), |sum, offset| sum + offset);
    let shift = sum * (1.0 / offsets.count().max(1) as f64);
    let seed: Vec<Point> = layered.places.iter().map(|&place| (place + shift) * (1.0 / LOOSENESS)).collect();
    let first = snap(&Lattice::new(graph), &seed, pinned);
    let search = |run: u64| {
        let mut lattice = first.clone();
        anneal(&mut lattice, pinned, HOT, &mut Rng::with_seed(run));
        (lattice.total_cost(), lattice.plan())
    };
    best_first((0..runs).map(search).collect())
}

fn best_first(mut results: Vec<(f32, Plan)>) -> Vec<Plan> {
    results.sort_by(|a, b| a.0.total_cmp(&b.0));
    results.into_iter().map(|(_, plan)| plan).collect()
}

/// Each state on its pin, or on the free point nearest to its place.
fn snap(empty: &Lattice, places: &[Point], pinned: &[Option<Point>]) -> Lattice {
    let cell = |pin: Point| (pin.x as f32 * STEP, pin.y as f32 * STEP);
    let mut lattice = empty.mapped(|state, _| pinned[state].map_or((f32::MAX, f32::MAX), cell));
    for (state, &place) in places.iter().enumerate().filter(|&(state, _)| pinned[state].is_none()) {
        let [x, y] = [place.x, place.y].map(|value| (value * LOOSENESS).round() as f32 * STEP);
        let square = |reach: i16| (-reach..=reach).flat_map(move |i| (-reach..=reach).map(move |j| (i, j)));
        let mut nearby =
            (0..).flat_map(square).map(|(i, j)| (x + f32::from(i) * STEP, y + f32::from(j) * STEP));
        if let Some(free) = nearby.find(|&cell| lattice.obstacle(state, cell).is_none()) {
            lattice.put(state, free);
        }
    }
    lattice
}

fn anneal(lattice: &mut Lattice, pinned: &[Option<Point>], mut temperature: f32, random: &mut Rng) {
    let count = lattice.cells().len();
    let cooling = (COLD / temperature).powf(1.0 / (MOVES_PER_STATE * count) as f32);
    // The cost of each state where it stands, known until something moves.
    let mut known: Vec<Option<f32>> = vec![None; count];
    for state in (0..count).cycle().take(MOVES_PER_STATE * count) {
        temperature *= cooling;
        let (old, wish) = (lattice.cells()[state], propose(lattice, state, random));
        let partner = lattice.obstacle(state, wish);
        let new = partner.map_or(wish, |partner| lattice.cells()[partner]);
        if new == old || pinned[state].is_some() || partner.is_some_and(|partner| pinned[partner].is_some()) {
            continue;
        }
        let exchange = |lattice: &mut Lattice, own: Cell, other: Cell| {
            lattice.put(state, own);
            partner.inspect(|&partner| lattice.put(partner, other));
        };
        let moved = [Some(state), partner].into_iter().flatten();
        let before: f32 = moved
            .clone()
            .map(|state| *known[state].get_or_insert_with(|| lattice.cost(state, f32::MAX)))
            .sum();
        let mut slack = before - temperature * random.f32().max(f32::MIN_POSITIVE).ln();
        if partner.is_none() && lattice.least_cost(state, new) >= slack {
            continue;
        }
        exchange(lattice, new, old);
        moved.for_each(|state| slack -= lattice.cost(state, slack));
        if slack > 0.0 { known.fill(None) } else { exchange(lattice, old, new) }
    }
}

/// A point near the state, or near one of its neighbours.
fn propose(lattice: &Lattice, state: usize, random: &mut Rng) -> Cell {
    /// How many strides a move may take, and how long they are.
    const GAITS: [(i8, f32); 3] = [(2, 1.0), (1, STEP), (2, STEP)];
    let choices = lattice.neighbours(state).len() as u32 * 3 / 2;
    let (x, y) =
        lattice.cells()[lattice.neighbours(state).nth(random.u32(..=choices) as usize).unwrap_or(state)];
    let (reach, stride) = GAITS[usize::from(random.u8(..GAITS.len() as u8))];
    let mut step = || f32::from(random.i8(-reach..=reach)) * stride;
    (x + step(), y + step())
}

/// The best of the four quarter turns, flipped if need be so that early states stand high.
fn best_turn(lattice: &Lattice) -> Lattice {
    let turns: [fn(usize, Cell) -> Cell; 3] = [|_, (x, y)| (-x, y), |_, (x, y)| (y, x), |_, (x, y)| (-y, x)];
    let turned = turns.into_iter().fold(lattice.clone(), |best, turn| cheaper(best, lattice.mapped(turn)));
    let middle = (turned.cells().len() as f32 - 1.0) / 2.0;
    let descent: f32 =
        turned.cells().iter().enumerate().map(|(state, cell)| (state as f32 - middle) * cell.1).sum();
    if descent < 0.0 { turned.mapped(|_, (x, y)| (x, -y)) } else { turned }
}

/// Pulls the two sides of every row and column together, where that helps.
fn close_gaps(mut lattice: Lattice) -> Lattice {
    const PULLS: [f32; 3] = [2.0 * STEP, STEP, 1.0];
    for axis in [(1.0, 0.0), (0.0, 1.0)] {
        let along = |cell: Cell| cell.0 * axis.0 + cell.1 * axis.1;
        let mut cuts: Vec<f32> = lattice.cells().iter().map(|&cell| along(cell)).collect();
        cuts.sort_by(|a, b| b.total_cmp(a));
        cuts.dedup();
        for pair in cuts.windows(2) {
            for pull in PULLS.into_iter().filter(|&pull| pull <= pair[0] - pair[1]) {
                let shift = |cell: Cell| if along(cell) > pair[1] { pull } else { 0.0 };
                let pulled =
                    lattice.mapped(|_, cell| (cell.0 - axis.0 * shift(cell), cell.1 - axis.1 * shift(cell)));
                let is_free = |(state, &cell): (usize, &Cell)| pulled.obstacle(state, cell).is_none();
                if pulled.cells().iter().enumerate().all(is_free) {
                    lattice = cheaper(lattice, pulled);
                }
            }
        }
    }
    lattice
}

fn cheaper(known: Lattice, other: Lattice) -> Lattice {
    if other.total_cost() < known.total_cost() { other } else { known }
}
