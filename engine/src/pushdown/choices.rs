//! The tree of all the runs on a word, as far as a limit allows.
//!
//! It is grown breadth first, and a configuration that was met before is not followed again. The tree may be
//! infinite, so it never decides membership.

use rustc_hash::FxHashSet;

use super::{Configuration, Pda};
use crate::word::Symbol;
use crate::{Budget, Result};

/// A node of the tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Choice {
    /// Where the run stands.
    pub configuration: Configuration,
    /// The node before it, and the index of the move from there; `None` for the root.
    pub parent: Option<(usize, usize)>,
    /// What becomes of it.
    pub fate: Fate,
}

/// What becomes of a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// Its children are all there.
    GoesOn,
    /// The word is accepted here.
    Accepts,
    /// No move can follow.
    Stuck,
    /// An earlier node has the same configuration.
    Repeats,
    /// It has children for which there is no room.
    Cut,
}

/// The tree's first nodes, at most `most` of them but at least the root. A parent comes before its children.
pub fn choices(pda: &Pda, word: &[Symbol], most: usize, budget: &mut Budget) -> Result<Vec<Choice>> {
    let mut nodes = vec![Choice { configuration: pda.initial(), parent: None, fate: Fate::Cut }];
    let mut seen = FxHashSet::default();
    let mut next = 0;
    while let Some(current) = nodes.get(next).map(|node| node.configuration.clone()) {
        budget.spend(100 + current.stack.len() + pda.moves_from(current.state).count())?;
        let allowed: Vec<_> =
            pda.moves_from(current.state).filter(|(_, step)| current.allows(step, word)).collect();
        nodes[next].fate = match allowed.len() {
            _ if pda.accepts_in(&current, word) => Fate::Accepts,
            0 => Fate::Stuck,
            _ if !seen.insert(current.clone()) => Fate::Repeats,
            count if nodes.len() + count > most => Fate::Cut,
            _ => Fate::GoesOn,
        };
        if nodes[next].fate == Fate::GoesOn {
            for (index, step) in allowed {
                let mut configuration = current.clone();
                configuration.make(step);
                budget.claim(128 + 8 * configuration.stack.len())?;
                nodes.push(Choice { configuration, parent: Some((next, index)), fate: Fate::Cut });
            }
        }
        next += 1;
    }
    Ok(nodes)
}
