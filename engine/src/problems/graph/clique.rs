//! Cliques and independent sets, by backtracking.
//!
//! The nodes chosen are always a clique, and the candidates are the later nodes joined to all of them. Candidates are
//! sorted greedily into groups with no edge inside. A clique has at most one node of each group, so a branch with too
//! few groups is given up. An independent set is a clique of the missing edges. The worst case is exponential.

use super::{Attempt, Graph};
use crate::{Budget, Result, Steps};

/// The first set of `size` nodes whose pairs are all `joined`, or all not; without a size, the first of the largest.
pub(super) fn find(
    graph: &Graph,
    joined: bool,
    size: Option<usize>,
    budget: &mut Budget,
    steps: &mut Steps<Attempt>,
) -> Result<Option<Vec<usize>>> {
    let count = graph.names.len();
    let mut suits = vec![vec![!joined; count]; count];
    for edge in &graph.edges {
        (suits[edge.from][edge.to], suits[edge.to][edge.from]) = (joined, joined);
    }
    let mut best = size.is_none_or(|size| size == 0).then(Vec::new);
    let mut wanted = size.unwrap_or(1);
    let mut chosen = Vec::new();
    // For each node chosen and one more, the candidates that are left, the last first.
    let mut levels: Vec<Vec<usize>> = vec![(0..count).rev().collect()];
    while let Some(candidates) = levels.last_mut().filter(|_| size.is_none() || best.is_none()) {
        let is_hopeful = chosen.len() + candidates.len() >= wanted;
        let Some(node) = candidates.pop().filter(|_| is_hopeful) else {
            levels.pop();
            chosen.pop();
            continue;
        };
        budget.spend(10 + candidates.len())?;
        let rest: Vec<usize> = candidates.iter().copied().filter(|&other| suits[node][other]).collect();
        chosen.push(node);
        let verdict = if chosen.len() >= wanted {
            (best, wanted) = (Some(chosen.clone()), chosen.len() + 1);
            Some(true)
        } else {
            (chosen.len() + groups(&rest, &suits, budget)? < wanted).then_some(false)
        };
        steps.record(|| Attempt { nodes: chosen.clone(), colours: Vec::new(), verdict });
        levels.push(if verdict == Some(false) { Vec::new() } else { rest });
    }
    Ok(best)
}

fn groups(nodes: &[usize], suits: &[Vec<bool>], budget: &mut Budget) -> Result<usize> {
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (placed, &node) in nodes.iter().enumerate() {
        budget.spend(10 + placed / 2)?;
        match groups.iter_mut().find(|group| !group.iter().any(|&other| suits[node][other])) {
            Some(group) => group.push(node),
            None => groups.push(vec![node]),
        }
    }
    Ok(groups.len())
}
