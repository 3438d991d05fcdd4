//! Strongly connected components and shortest paths, in graphs whose nodes are a grammar's variables.
//!
//! Components are found by Tarjan's algorithm with an explicit stack. Both searches are linear in the graph.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Cfg, Variable};
use crate::components::components;
use crate::{Budget, Result};

/// An edge that one occurrence of a variable on a right side gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Use {
    pub rule: usize,
    pub position: usize,
    pub to: Variable,
}

pub(crate) struct Graph {
    uses: Vec<Vec<Use>>,
}

/// The strongly connected components. An edge never leads to a later one.
pub(crate) struct Components {
    /// The members of each, in order.
    pub members: Vec<Vec<Variable>>,
    numbers: Vec<usize>,
}

impl Components {
    pub fn of(&self, variable: Variable) -> usize {
        self.numbers[variable.index()]
    }

    pub fn are_together(&self, one: Variable, other: Variable) -> bool {
        self.of(one) == self.of(other)
    }
}

impl Graph {
    /// The graph with an edge from each left side to each variable on its right.
    pub fn of(cfg: &Cfg, budget: &mut Budget) -> Result<Self> {
        Self::of_some(cfg, |_| true, budget)
    }

    /// The graph of the occurrences that `is_edge` picks.
    pub fn of_some(cfg: &Cfg, mut is_edge: impl FnMut(Use) -> bool, budget: &mut Budget) -> Result<Self> {
        let mut uses = vec![Vec::new(); cfg.names().len()];
        for (index, rule) in cfg.rules().iter().enumerate() {
            budget.spend(4 + 4 * rule.right.len())?;
            let occurrences = rule.right.iter().enumerate();
            let edges = occurrences
                .filter_map(|(position, term)| Some(Use { rule: index, position, to: term.variable()? }));
            uses[rule.left.index()].extend(edges.filter(|&edge| is_edge(edge)));
        }
        Ok(Self { uses })
    }

    /// Every edge, with the variable that it leaves.
    pub fn edges(&self) -> impl Iterator<Item = (Variable, Use)> + '_ {
        let rows = self.uses.iter().enumerate();
        rows.flat_map(|(from, uses)| uses.iter().map(move |&edge| (Variable::new(from), edge)))
    }

    pub fn components(&self, budget: &mut Budget) -> Result<Components> {
        let numbers = components(
            self.uses.len(),
            |node, k| self.uses[node].get(k).map(|edge| edge.to.index()),
            budget,
        )?;
        let mut members = vec![Vec::new(); numbers.iter().max().map_or(0, |last| last + 1)];
        numbers.iter().enumerate().for_each(|(node, &number)| members[number].push(Variable::new(node)));
        Ok(Components { members, numbers })
    }

    /// The edges of a shortest path, which is empty if the ends are the same.
    pub fn path(&self, from: Variable, to: Variable, budget: &mut Budget) -> Result<Option<Vec<Use>>> {
        let mut met_by = FxHashMap::from_iter([(from, None)]);
        let mut pending = VecDeque::from([from]);
        while let Some(node) = pending.pop_front() {
            for &edge in &self.uses[node.index()] {
                budget.spend(10)?;
                met_by.entry(edge.to).or_insert_with(|| {
                    pending.push_back(edge.to);
                    Some((node, edge))
                });
            }
        }
        let Some(&last) = met_by.get(&to) else { return Ok(None) };
        let mut path: Vec<Use> =
            std::iter::successors(last, |(node, _)| met_by[node]).map(|(_, edge)| edge).collect();
        path.reverse();
        Ok(Some(path))
    }
}
