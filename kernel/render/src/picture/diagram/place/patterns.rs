//! Regular figures: rows for chains, a ring for counters and cycles, and a grid for products.

use std::f64::consts::{PI, TAU};

use super::{Plan, Scale, Search, positions};
use crate::picture::diagram::curves::Habit;
use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::{Point, point};

const LONGEST_ROW: usize = 12;
const LARGEST_RING: usize = 16;
/// A ring of four looks better standing on a side.
const SQUARE: [Point; 4] = [point(0.0, 0.0), point(1.0, 0.0), point(1.0, 1.0), point(0.0, 1.0)];
/// For each state, the merit of a figure that follows a path, a cycle, a counter, or the names.
const PATH_MERIT: f64 = 22.0;
const CYCLE_MERIT: f64 = 20.0;
const COUNTER_MERIT: f64 = 45.0;
const GRID_MERIT: f64 = 110.0;
/// For each link of a machine in which nearly all states are joined. No layout untangles that, so symmetry
/// wins.
const DENSE_MERIT: f64 = 70.0;

/// Whether each state of `order` has a link to the next.
fn is_path(graph: &Graph, order: &[usize]) -> bool {
    order.windows(2).all(|pair| graph.has_link(pair[0], pair[1]))
}

/// The states in their own order if that is a path from the start, or else as a depth-first search finds
/// them.
fn walk(graph: &Graph, wanted: impl Fn(&usize) -> bool) -> Vec<usize> {
    let given: Vec<usize> = (0..graph.states.len()).filter(&wanted).collect();
    if is_path(graph, &given) && given.first() == graph.roots().first() {
        return given;
    }
    Search::new(graph).found.into_iter().filter(wanted).collect()
}

/// For how many states a path earns merit. Nearly any tangle has some path through it, but one that its
/// author numbered in order, or that has few other edges, is the point of the machine.
fn weight(graph: &Graph, path: &[usize]) -> f64 {
    let others = if path.is_sorted() { 0 } else { graph.arrows().count().saturating_sub(path.len()) };
    path.len().saturating_sub(others) as f64
}

/// All states in a row, but for a trap that many lead to, which stands below. A long row winds down the page.
pub(super) fn row(graph: &Graph) -> Option<Plan> {
    const MANY: usize = 3;
    let is_trap = |&state: &usize| {
        let leaves = graph.arrows().any(|link| link.from == state);
        !leaves && graph.arrows().filter(|link| link.to == state).count() >= MANY
    };
    let trap = (0..graph.states.len()).rfind(is_trap);
    let order = walk(graph, |&state| Some(state) != trap);
    let count = order.len();
    let is_chain = is_path(graph, &order);
    let width = match count {
        _ if count <= LONGEST_ROW => count,
        _ if !is_chain => return None,
        _ if trap.is_some() => count,
        // An even number of rows brings the end of a cycle back under its start.
        _ => count.div_ceil(count.div_ceil(2 * LONGEST_ROW) * 2),
    };
    let span = width.saturating_sub(1) as f64;
    let mut places = vec![point(span / 2.0, (span / 3.0).max(1.0)); graph.states.len()];
    for (position, &state) in order.iter().enumerate() {
        let (row, column) = (position / width, (position % width) as f64);
        places[state] = point(if row % 2 == 0 { column } else { span - column }, row as f64);
    }
    Some(Plan { merit: if is_chain { PATH_MERIT * weight(graph, &order) } else { 0.0 }, ..Plan::new(places) })
}

/// The states in their own order, from left to right in rows of `width`.
pub(super) fn rows_of(graph: &Graph, width: usize) -> Plan {
    let place = |state: usize| point((state % width) as f64, (state / width) as f64);
    Plan::new((0..graph.states.len()).map(place).collect())
}

/// The grid of a product, or else those that are nearly square.
pub(super) fn grids(graph: &Graph) -> Vec<Plan> {
    let side = (graph.states.len() as f64).sqrt().ceil().max(1.0) as usize;
    let widths = (side..=side + 1).filter(|&width| width == side || width < graph.states.len());
    let plain = widths.map(|width| Plan { habit: Habit::Grid, ..rows_of(graph, width) });
    pairs(graph).map_or_else(|| plain.collect(), |(plan, _)| vec![plan])
}

pub(super) fn small_ring(graph: &Graph) -> Option<Plan> {
    (graph.states.len() <= LARGEST_RING).then(|| ring(graph))?
}

/// The states clockwise from the left, around the origin.
pub(super) fn ring(graph: &Graph) -> Option<Plan> {
    let order = walk(graph, |_| true);
    let count = order.len();
    if count < 3 {
        return None;
    }
    let radius = 0.5 / (PI / count as f64).sin();
    let place = |&position: &usize| -> Point {
        let angle = TAU * position as f64 / count as f64;
        point(-angle.cos(), -angle.sin()) * radius
    };
    let mut merit = 0.0;
    if is_path(graph, &order) && graph.has_link(order[count - 1], order[0]) {
        // In a counter all states look alike.
        let steps = |from: usize| (0..count).map(move |step| (from, (from + step) % count));
        let pattern = |from| steps(from).map(|(a, b)| graph.has_link(order[a], order[b])).collect::<Vec<_>>();
        let is_counter = (1..count).all(|from| pattern(from) == pattern(0));
        merit += if is_counter { COUNTER_MERIT * count as f64 } else { CYCLE_MERIT * weight(graph, &order) };
    }
    let arrows = graph.arrows().count();
    if count > SQUARE.len() && arrows * 5 >= count * (count - 1) * 4 {
        merit += DENSE_MERIT * arrows as f64;
    }
    if count == SQUARE.len() {
        return Some(Plan {
            merit,
            ..Plan::new(positions(&order).iter().map(|&corner| SQUARE[corner]).collect())
        });
    }
    let places = positions(&order).iter().map(place).collect();
    Some(Plan { places, habit: Habit::Ring, scale: Scale::Even, merit })
}

/// The grid of a product that has most of its pairs.
pub(super) fn grid(graph: &Graph) -> Option<Plan> {
    pairs(graph).filter(|&(_, cells)| cells * 2 <= graph.states.len() * 3).map(|(plan, _)| plan)
}

/// For states named as pairs, such as `(p,q)`: a column for each value of one part and a row for each of the
/// other. Gives the number of cells too.
fn pairs(graph: &Graph) -> Option<(Plan, usize)> {
    let mut values: [Vec<&str>; 2] = Default::default();
    let mut cells = vec![[0; 2]; graph.states.len()];
    let mut order: Vec<usize> = (0..cells.len()).collect();
    order.sort_by_key(|&state| !graph.states[state].node.start);
    for state in order {
        for (side, part) in pair(&graph.states[state].node.name)?.into_iter().enumerate() {
            let known = &mut values[side];
            cells[state][side] = known.iter().position(|&value| value == part).unwrap_or_else(|| {
                known.push(part);
                known.len() - 1
            });
        }
    }
    let distinct = (0..cells.len()).all(|state| !cells[..state].contains(&cells[state]));
    let across = usize::from(values[1].len() > values[0].len());
    let places = cells.iter().map(|cell| point(cell[across] as f64, cell[1 - across] as f64)).collect();
    let plan = Plan { habit: Habit::Grid, merit: GRID_MERIT * cells.len() as f64, ..Plan::new(places) };
    distinct.then_some((plan, values[0].len() * values[1].len()))
}

/// The two parts of a name in round or angle brackets, split at its last outermost comma.
fn pair(name: &str) -> Option<[&str; 2]> {
    let inner = name.strip_prefix(['(', '⟨', '<', '['])?.strip_suffix([')', '⟩', '>', ']'])?;
    let mut depth = 0_isize;
    for (at, character) in inner.char_indices().rev() {
        match character {
            ')' | '}' | ']' | '⟩' => depth += 1,
            '(' | '{' | '[' | '⟨' => depth -= 1,
            ',' if depth == 0 => return Some([&inner[..at], &inner[at + 1..]]),
            _ => {}
        }
    }
    None
}
