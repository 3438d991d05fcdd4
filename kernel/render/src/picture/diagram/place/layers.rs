//! Columns by distance from the start, after Sugiyama: once by shortest paths and once by longest.
//!
//! Sweeps then move each state towards the mean height of its neighbours in the columns already swept.

use super::{Plan, Search, positions};
use crate::picture::diagram::graph::Graph;
use crate::picture::geometry::point;

/// Odd, so that the last sweep runs from the start.
const SWEEPS: usize = 5;

pub(super) fn by_shortest_paths(graph: &Graph) -> Plan {
    arrange(graph, &graph.depths)
}

pub(super) fn by_longest_paths(graph: &Graph) -> Plan {
    let (successors, sorted) = (graph.successors(), Search::new(graph).sorted);
    let position = positions(&sorted);
    let mut columns = vec![0; sorted.len()];
    for state in sorted {
        for &next in &successors[state] {
            if position[next] > position[state] && !graph.states[next].node.start {
                columns[next] = columns[next].max(columns[state] + 1);
            }
        }
    }
    arrange(graph, &columns)
}

fn arrange(graph: &Graph, column_of: &[usize]) -> Plan {
    let mut columns = vec![Vec::new(); column_of.iter().max().map_or(0, |last| last + 1)];
    column_of.iter().enumerate().for_each(|(state, &column)| columns[column].push(state));
    let mut neighbours = graph.successors();
    graph.arrows().filter(|link| !link.opposed).for_each(|link| neighbours[link.to].push(link.from));
    let mut y = vec![0.0; column_of.len()];
    for sweep in 0..SWEEPS {
        for column in &columns {
            let wish = |&state: &usize| {
                let swept = |&&other: &&usize| {
                    column_of[other] != column_of[state]
                        && (column_of[other] < column_of[state]) == (sweep % 2 == 0)
                };
                let heights: Vec<f64> =
                    neighbours[state].iter().filter(swept).map(|&other| y[other]).collect();
                (
                    state,
                    if heights.is_empty() {
                        y[state]
                    } else {
                        heights.iter().sum::<f64>() / heights.len() as f64
                    },
                )
            };
            let mut wishes: Vec<(usize, f64)> = column.iter().map(wish).collect();
            wishes.sort_by(|a, b| a.1.total_cmp(&b.1));
            let heights = keep_apart(wishes.iter().map(|wish| wish.1));
            wishes.iter().zip(heights).for_each(|(wish, height)| y[wish.0] = height);
        }
        columns.reverse();
    }
    Plan::new(column_of.iter().zip(y).map(|(&column, y)| point(column as f64, y)).collect())
}

/// The heights nearest to the rising `wishes` that are a row apart, in half rows: neighbours that would
/// collide are pooled into a block around their mean.
fn keep_apart(wishes: impl Iterator<Item = f64>) -> Vec<f64> {
    // The height of each block's top, and its number of states.
    let mut blocks: Vec<(f64, u32)> = Vec::new();
    for wish in wishes {
        let (mut top, mut count) = (wish, 1);
        while let Some((above, size)) = blocks.pop_if(|&mut (above, size)| above + f64::from(size) > top) {
            top = (above * f64::from(size) + (top - f64::from(size)) * f64::from(count))
                / f64::from(size + count);
            count += size;
        }
        blocks.push((top, count));
    }
    let rows = |(top, count): (f64, u32)| {
        (0..count).map(move |row| (top * 2.0 + 0.5).floor() / 2.0 + f64::from(row))
    };
    blocks.into_iter().flat_map(rows).collect()
}
