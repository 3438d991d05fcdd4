//! Colouring, by backtracking.
//!
//! The next node is the one whose neighbours show the most colours. Colours are interchangeable, so it tries those in
//! use and just one new one. The nodes coloured so far never clash. To find the fewest colours, each success lowers
//! the allowance by one. The worst case is exponential.

use std::cmp::Reverse;

use super::{Attempt, Graph};
use crate::{Budget, Result, Steps};

/// A colour from 1 for each node: at most `allowed` colours, or else as few as can be.
pub(super) fn find(
    graph: &Graph,
    allowed: Option<usize>,
    budget: &mut Budget,
    steps: &mut Steps<Attempt>,
) -> Result<Option<Vec<usize>>> {
    let count = graph.names.len();
    let mut most = allowed.unwrap_or(count).min(count);
    let mut state = State {
        neighbours: graph.neighbours(),
        colours: vec![0; count],
        nearby: vec![vec![0; most + 1]; count],
        variety: vec![0; count],
    };
    let mut best = (count == 0).then(Vec::new);
    // Each node in hand, with the number of colours in use before it.
    let mut trail: Vec<(usize, usize)> = state.next().map(|node| (node, 0)).into_iter().collect();
    while let Some(&(node, used)) = trail.last() {
        budget.spend(10 + 2 * count + 4 * state.neighbours[node].len())?;
        let (last, is_allowed) = (state.colours[node], used <= most);
        let colour =
            (last + 1..=most.min(used + 1)).find(|&colour| is_allowed && state.nearby[node][colour] == 0);
        state.paint(node, colour.unwrap_or(0));
        let Some(colour) = colour else {
            trail.pop();
            continue;
        };
        let (next, used) = (state.next(), used.max(colour));
        steps.record(|| Attempt {
            nodes: trail.iter().map(|&(node, _)| node).collect(),
            colours: trail.iter().map(|&(node, _)| state.colours[node]).collect(),
            verdict: next.map_or(Some(true), |next| (state.variety[next] >= most).then_some(false)),
        });
        match next {
            Some(next) => trail.push((next, used)),
            None if allowed.is_some() => return Ok(Some(state.colours)),
            None => (best, most) = (Some(state.colours.clone()), used - 1),
        }
    }
    Ok(best)
}

struct State {
    neighbours: Vec<Vec<usize>>,
    /// 0 for none.
    colours: Vec<usize>,
    /// For each node, how many neighbours have each colour, and how many colours that makes.
    nearby: Vec<Vec<u16>>,
    variety: Vec<usize>,
}

impl State {
    fn next(&self) -> Option<usize> {
        let blank = (0..self.colours.len()).filter(|&node| self.colours[node] == 0);
        blank.min_by_key(|&node| Reverse((self.variety[node], self.neighbours[node].len())))
    }

    fn paint(&mut self, node: usize, colour: usize) {
        let old = std::mem::replace(&mut self.colours[node], colour);
        for &other in &self.neighbours[node] {
            let nearby = &mut self.nearby[other];
            if old != 0 {
                nearby[old] -= 1;
                self.variety[other] -= usize::from(nearby[old] == 0);
            }
            if colour != 0 {
                self.variety[other] += usize::from(nearby[colour] == 0);
                nearby[colour] += 1;
            }
        }
    }
}
