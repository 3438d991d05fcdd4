//! Hamilton circuits and cheapest tours, by backtracking.
//!
//! A path grows from the first node. It is given up when some node off it is out of reach or lacks a way in and a
//! different way out, or when the cheapest such ways already cost too much. Each test costs O(edges); the number of
//! paths may be exponential.

use super::{Attempt, Graph};
use crate::{Budget, Result, Steps};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Weights are ignored.
    Any,
    Within(i64),
    Cheapest,
}

/// Going back along the one undirected edge is no circuit.
pub(super) fn fewest_nodes(graph: &Graph) -> usize {
    if graph.is_directed { 2 } else { 3 }
}

/// The nodes in the order visited, from the first.
pub(super) fn find(
    graph: &Graph,
    goal: Goal,
    budget: &mut Budget,
    steps: &mut Steps<Attempt>,
) -> Result<Option<Vec<usize>>> {
    let count = graph.names.len();
    if count < fewest_nodes(graph) {
        return Ok(None);
    }
    let mut search = Search::new(graph, goal);
    let mut most = if let Goal::Within(most) = goal { most } else { i64::MAX };
    let ways = if graph.is_directed { search.ways_out.iter().map(Vec::len).sum() } else { graph.edges.len() };
    let mut best = None;
    // Each node of the path, with the cost so far and the number of its ways out that have been tried.
    let mut path = vec![(0, 0, 0)];
    while let Some((last, cost, tried)) = path.last_mut() {
        budget.spend(1)?;
        let Some(&(weight, node)) = search.ways_out[*last].get(*tried) else {
            search.is_free[*last] = true;
            path.pop();
            continue;
        };
        *tried += 1;
        if !search.is_free[node] {
            continue;
        }
        let cost = *cost + weight;
        search.is_free[node] = false;
        budget.spend(20 + 12 * count + 2 * ways)?;
        let total = search.least_to_finish(node).map(|rest| cost + rest).filter(|&total| total <= most);
        let verdict = total.map_or(Some(false), |_| (path.len() + 1 == count).then_some(true));
        let nodes = || path.iter().map(|&(node, ..)| node).chain([node]).collect();
        steps.record(|| Attempt { nodes: nodes(), colours: Vec::new(), verdict });
        match (verdict, total) {
            (None, _) => path.push((node, cost, 0)),
            (_, Some(_)) if goal != Goal::Cheapest => return Ok(Some(nodes())),
            (_, Some(total)) => (best, most) = (Some(nodes()), total - 1),
            (_, None) => {}
        }
        search.is_free[node] = verdict.is_some();
    }
    Ok(best)
}

/// A weight, and the node at the edge's other end.
type Way = (i64, usize);

struct Search {
    /// For each node, the cheapest first.
    ways_out: Vec<Vec<Way>>,
    ways_in: Vec<Vec<Way>>,
    /// Whatever the edges cost.
    neighbours: Vec<Vec<usize>>,
    is_free: Vec<bool>,
    is_directed: bool,
}

impl Search {
    fn new(graph: &Graph, goal: Goal) -> Self {
        let count = graph.names.len();
        let (mut ways_out, mut ways_in) = (vec![Vec::<Way>::new(); count], vec![Vec::new(); count]);
        let neighbours = graph.neighbours();
        for (from, onward) in neighbours.iter().enumerate() {
            for &to in onward {
                let weight = if goal == Goal::Any { 0 } else { graph.cost(graph.edge(from, to)) };
                ways_out[from].push((weight, to));
            }
        }
        ways_out.iter_mut().for_each(|ways| ways.sort_unstable());
        // A tour leaves every node once, so an edge is of no use if it is too dear even with the cheapest elsewhere.
        let cheapest = |ways: &Vec<Way>| ways.first().map_or(0, |way| way.0);
        let least: i64 = ways_out.iter().map(cheapest).sum();
        for (from, ways) in ways_out.iter_mut().enumerate() {
            let elsewhere = least - cheapest(ways);
            ways.retain(|way| !matches!(goal, Goal::Within(most) if elsewhere + way.0 > most));
            ways.iter().for_each(|&(weight, to)| ways_in[to].push((weight, from)));
        }
        ways_in.iter_mut().for_each(|ways| ways.sort_unstable());
        let is_free = (0..count).map(|node| node != 0).collect();
        Self { ways_out, ways_in, neighbours, is_free, is_directed: graph.is_directed }
    }

    /// No way from `head` through the free nodes to the first costs less; `None` if plainly there is none. With no
    /// free node, it is the exact cost.
    fn least_to_finish(&self, head: usize) -> Option<i64> {
        let free = || (0..self.is_free.len()).filter(|&node| self.is_free[node]);
        if free().next().is_none() {
            return self.ways_out[head].iter().find(|way| way.1 == 0).map(|way| way.0);
        }
        let to_free = |ways: &[Way]| ways.iter().find(|way| self.is_free[way.1]).map(|way| way.0);
        // Each edge of the rest is counted at both its ends.
        let mut doubled = to_free(&self.ways_out[head])? + to_free(&self.ways_in[0])?;
        for node in free() {
            let two = |ways: &[Way], end: usize| {
                let mut open = ways.iter().copied().filter(|way| self.is_free[way.1] || way.1 == end);
                [open.next(), open.next()].into_iter().flatten()
            };
            let pairs = two(&self.ways_in[node], head)
                .flat_map(|entry| two(&self.ways_out[node], 0).map(move |exit| (entry, exit)));
            doubled += pairs
                .filter(|(entry, exit)| entry.1 != exit.1)
                .map(|(entry, exit)| entry.0 + exit.0)
                .min()?;
        }
        (self.reaches_all(head) && (self.is_directed || self.has_room(head)))
            .then_some((doubled + 1).div_euclid(2))
    }

    fn reaches_all(&self, head: usize) -> bool {
        let (mut unreached, mut pending) = (self.is_free.clone(), vec![head]);
        while let Some(node) = pending.pop() {
            let onward = self.ways_out[node].iter().map(|way| way.1);
            pending.extend(onward.filter(|&next| std::mem::take(&mut unreached[next])));
        }
        !unreached.contains(&true)
    }

    /// A free node with only two edges left needs both. Whether no node is needed by more than it can serve.
    fn has_room(&self, head: usize) -> bool {
        let mut room: Vec<u8> = self.is_free.iter().map(|&is_free| if is_free { 2 } else { 1 }).collect();
        (0..room.len()).filter(|&node| self.is_free[node]).all(|node| {
            let onward = self.neighbours[node].iter().copied();
            let open = onward.filter(|&next| self.is_free[next] || next == head || next == 0);
            open.clone().nth(2).is_some()
                || open
                    .into_iter()
                    .all(|next| room[next].checked_sub(1).map(|left| room[next] = left).is_some())
        })
    }
}
