//! Regular figures: a row for chains, a ring for counters and cycles, and a grid for products.

use std::f64::consts::{PI, TAU};

use super::{Plan, Search, positions};
use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::point;

const LONGEST_ROW: usize = 12;
const LARGEST_RING: usize = 24;
/// For each state, the merit of a ring that follows a cycle and of a grid that follows the names.
const CYCLE_MERIT: f64 = 14.0;
const GRID_MERIT: f64 = 45.0;

pub(super) fn row(graph: &Graph) -> Option<Plan> {
    let order = positions(&Search::new(graph).found);
    (order.len() <= LONGEST_ROW)
        .then(|| Plan::new(order.iter().map(|&column| point(column as f64, 0.0)).collect()))
}

/// The states clockwise from the left, in the order of a depth-first search.
pub(super) fn ring(graph: &Graph) -> Option<Plan> {
    let (order, successors) = (Search::new(graph).found, graph.successors());
    let count = order.len();
    if !(3..=LARGEST_RING).contains(&count) {
        return None;
    }
    let radius = 0.5 / (PI / count as f64).sin();
    let place = |&position: &usize| {
        let angle = TAU * position as f64 / count as f64;
        point(-angle.cos(), -angle.sin()) * radius
    };
    let is_cycle = (0..count).all(|i| successors[order[i]].contains(&order[(i + 1) % count]));
    let merit = if is_cycle { CYCLE_MERIT * count as f64 } else { 0.0 };
    Some(Plan { rigid: true, merit, ..Plan::new(positions(&order).iter().map(place).collect()) })
}

/// For states named as pairs, such as `(p,q)`: a column for each value of one part and a row for each of the other.
pub(super) fn grid(graph: &Graph) -> Option<Plan> {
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
    let mostly_full = values[0].len() * values[1].len() * 2 <= cells.len() * 3;
    let across = usize::from(values[1].len() > values[0].len());
    let places = cells.iter().map(|cell| point(cell[across] as f64, cell[1 - across] as f64)).collect();
    (distinct && mostly_full).then(|| Plan { merit: GRID_MERIT * cells.len() as f64, ..Plan::new(places) })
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
