//! Splitting a word as uvxyz at a variable that repeats on a path of its tree.
//!
//! The upper node derives vxy and the lower one x, so the part of the tree between them can be left out or
//! repeated. Of all such pairs with vy not empty, the one with the shortest vxy is taken. The cost is linear.

use super::{Cfg, ParseTree, Term};
use crate::word::Word;

/// Five words u, v, x, y, z, with vy not empty, such that every u vⁱ x yⁱ z is in a language.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pumping {
    /// u, v, x, y and z.
    pub parts: [Word; 5],
}

impl Pumping {
    /// The word with v and y taken `times` times.
    pub fn pumped(&self, times: usize) -> Word {
        let [u, v, x, y, z] = &self.parts;
        [u, &v.repeat(times), x, &y.repeat(times), z].into_iter().flatten().copied().collect()
    }
}

/// Two nodes of a tree with the same variable, one below the other, and the split that they give.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Repeat {
    /// The node that derives vxy.
    pub upper: usize,
    /// The node that derives x.
    pub lower: usize,
    /// The split.
    pub pumping: Pumping,
}

/// The repeat in `tree` with the shortest vxy, if it has any.
pub fn pump(cfg: &Cfg, tree: &ParseTree) -> Option<Repeat> {
    let nodes = tree.nodes();
    let mut lengths = vec![0; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        lengths[index] = if node.rule.is_some() { lengths[node.children.clone()].iter().sum() } else { 1 };
    }
    // The nearest ancestor with the same variable is enough: if a farther one derives more, so does some pair
    // between.
    let mut nearest: Vec<Option<usize>> = vec![None; cfg.names().len()];
    let (mut starts, mut read) = (vec![0; nodes.len()], 0);
    let mut pairs = Vec::new();
    // A node to enter, or one to leave, with the ancestor that it hid.
    let mut pending = vec![(0, None)];
    while let Some((node, hidden)) = pending.pop() {
        match (nodes[node].term, hidden) {
            (Term::Terminal(_), _) => read += 1,
            (Term::Variable(variable), Some(ancestor)) => nearest[variable.index()] = ancestor,
            (Term::Variable(variable), None) => {
                starts[node] = read;
                let ancestor = nearest[variable.index()].replace(node);
                pairs.extend(
                    ancestor.filter(|&upper| lengths[upper] > lengths[node]).map(|upper| (upper, node)),
                );
                pending.push((node, Some(ancestor)));
                pending.extend(nodes[node].children.clone().rev().map(|child| (child, None)));
            }
        }
    }
    let (upper, lower) = pairs.into_iter().min_by_key(|&(upper, _)| lengths[upper])?;
    let word = tree.yield_of(0);
    let end = |node: usize| starts[node] + lengths[node];
    let cuts = [0, starts[upper], starts[lower], end(lower), end(upper), word.len()];
    let parts = std::array::from_fn(|part| word[cuts[part]..cuts[part + 1]].to_vec());
    Some(Repeat { upper, lower, pumping: Pumping { parts } })
}
