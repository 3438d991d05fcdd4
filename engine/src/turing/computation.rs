//! The top of the tree of a machine's choices, breadth first, for showing. Verdicts do not come from here.

use rustc_hash::FxHashSet;

use super::{Configuration, TapeSymbol, Tm};
use crate::{Budget, Result};

/// Why a node has no children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Leaf {
    /// It accepts.
    Accepts,
    /// It halts without accepting.
    Rejects,
    /// It is elsewhere in the tree, at this depth or above.
    Repeats,
    /// The tree ends here, but the branch goes on.
    CutOff,
}

/// One configuration in the tree.
#[derive(Clone, Debug)]
pub struct Node {
    /// The index of the one before.
    pub parent: Option<usize>,
    /// The configuration.
    pub configuration: Configuration,
    /// `None` if it has children.
    pub leaf: Option<Leaf>,
}

/// The first `max_nodes` nodes or so, level by level, down to the first that accepts.
pub fn computation(
    tm: &Tm,
    input: &[TapeSymbol],
    max_nodes: usize,
    budget: &mut Budget,
) -> Result<Vec<Node>> {
    let mut nodes = vec![Node { parent: None, configuration: tm.initial(input), leaf: None }];
    let mut seen = FxHashSet::default();
    let (mut index, mut has_accepted) = (0, false);
    while let Some(now) = nodes.get(index).map(|node| node.configuration.clone()) {
        budget.spend(1)?;
        budget.claim(2 * now.bytes())?;
        let moves = tm.choices_in(&now);
        nodes[index].leaf = match moves.len() {
            0 if tm.is_accepting(now.state) => Some(Leaf::Accepts),
            0 => Some(Leaf::Rejects),
            _ if !seen.insert(now.key()) => Some(Leaf::Repeats),
            count if has_accepted || nodes.len() + count > max_nodes => Some(Leaf::CutOff),
            _ => None,
        };
        for step in moves.take(if nodes[index].leaf.is_none() { usize::MAX } else { 0 }) {
            let mut configuration = now.clone();
            tm.make(step, &mut configuration);
            has_accepted |= tm.is_accepting(step.to);
            nodes.push(Node { parent: Some(index), configuration, leaf: None });
        }
        index += 1;
    }
    Ok(nodes)
}
