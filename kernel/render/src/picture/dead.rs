//! Dead states: those from which no path leads to an accepting state.

use super::{Diagram, Emphasis};

impl Diagram {
    /// For each node, whether it is dead.
    pub fn dead_states(&self) -> Vec<bool> {
        let mut dead: Vec<bool> = self.nodes.iter().map(|node| !node.accepting).collect();
        let mut pending: Vec<usize> = (0..dead.len()).filter(|&node| !dead[node]).collect();
        while let Some(live) = pending.pop() {
            for edge in self.edges.iter().filter(|edge| edge.to == live) {
                if std::mem::take(&mut dead[edge.from]) {
                    pending.push(edge.from);
                }
            }
        }
        dead
    }

    /// Dims the `chosen` nodes and their edges.
    pub fn dim(&mut self, chosen: &[bool]) {
        for (node, _) in self.nodes.iter_mut().zip(chosen).filter(|(_, chosen)| **chosen) {
            node.emphasis = Emphasis::Dimmed;
        }
        for edge in self.edges.iter_mut().filter(|edge| chosen[edge.from] || chosen[edge.to]) {
            edge.emphasis = Emphasis::Dimmed;
        }
    }

    /// Leaves out the `chosen` nodes and their edges.
    pub fn hide(&mut self, chosen: &[bool]) {
        let renumbered = |node: usize| chosen[..node].iter().filter(|&&chosen| !chosen).count();
        self.edges.retain(|edge| !chosen[edge.from] && !chosen[edge.to]);
        self.edges
            .iter_mut()
            .for_each(|edge| (edge.from, edge.to) = (renumbered(edge.from), renumbered(edge.to)));
        let mut chosen = chosen.iter();
        self.nodes.retain(|_| chosen.next() != Some(&true));
    }
}
