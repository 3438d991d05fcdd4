//! Kruskal's algorithm for a spanning tree of least cost.
//!
//! Edges are taken from the cheapest up, and one is kept if it joins two components. The edges kept always lie in
//! some cheapest tree. A merge relabels one component, so the cost is O(e log e + n²).

use super::Graph;
use crate::{Budget, Result, Steps};

/// One edge considered.
#[derive(Clone, Debug)]
pub struct Step {
    /// Its position in the graph.
    pub edge: usize,
    /// Whether it joins the tree.
    pub is_kept: bool,
    /// Afterwards, for each node, the first node of its component.
    pub components: Vec<usize>,
}

/// The edges kept, in order: a tree if the graph is connected, and else a forest. Of equal edges the first goes first.
pub fn kruskal(graph: &Graph, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Vec<usize>> {
    graph.check_undirected("a spanning tree")?;
    graph.check_weighted("a cheapest spanning tree")?;
    let mut order: Vec<usize> = (0..graph.edges.len()).collect();
    order.sort_by_key(|&edge| graph.edges[edge].weight);
    let mut components: Vec<usize> = (0..graph.names.len()).collect();
    let mut kept = Vec::new();
    for edge in order {
        if kept.len() + 1 == components.len() {
            break;
        }
        let (one, other) = (components[graph.edges[edge].from], components[graph.edges[edge].to]);
        budget.spend(if one == other { 1 } else { components.len() })?;
        if one != other {
            components.iter_mut().filter(|own| **own == one.max(other)).for_each(|own| *own = one.min(other));
            kept.push(edge);
        }
        steps.record(|| Step { edge, is_kept: one != other, components: components.clone() });
    }
    Ok(kept)
}
