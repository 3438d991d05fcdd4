//! The parse forest: all the derivation trees of one word, shared in a graph of at most cubic size.
//!
//! A node is an item or a span of Earley's chart, and each of its links is one way to derive it. Every node has
//! at least one finite tree, so the word has infinitely many trees just when the root reaches a cycle.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use num_bigint::BigUint;

use super::{Cfg, ParseTree, Variable};
use crate::{Budget, Result};

pub(super) type NodeId = u32;
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Label {
    Span(Variable),
    Item { rule: u32, dot: u32 },
}

impl Label {
    pub fn advanced(self) -> Self {
        match self {
            Label::Item { rule, dot } => Label::Item { rule, dot: dot + 1 },
            span => span,
        }
    }
}

#[derive(Debug)]
pub(super) struct Node {
    pub label: Label,
    pub origin: u32,
    newest_link: u32,
}

/// For an item: the item before the dot moved, and the span that it moved over (`NONE` for a terminal). For a
/// span: the finished item, and `NONE`. An item with its dot at the start has no link.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub before: NodeId,
    pub last: NodeId,
}

impl Link {
    pub fn children(self) -> impl Iterator<Item = NodeId> {
        [self.before, self.last].into_iter().filter(|&child| child != NONE)
    }
}

/// All the derivation trees of one word.
#[derive(Debug)]
pub struct Forest<'g> {
    pub(super) cfg: &'g Cfg,
    pub(super) nodes: Vec<Node>,
    /// Each link, with the next older link of its node.
    links: Vec<(Link, u32)>,
    /// The nodes that some tree uses, the root first.
    pub(super) reachable: Vec<NodeId>,
}

/// One way to derive a node: its size in rules, and which ways its link's two children take.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    size: u64,
    /// Breaks ties: the earlier rule for a span, the later split for an item.
    preference: u32,
    before: (NodeId, u32),
    last: (NodeId, u32),
}

impl<'g> Forest<'g> {
    /// The number of trees, or `None` if there are infinitely many.
    pub fn count(&self, budget: &mut Budget) -> Result<Option<BigUint>> {
        budget.spend(self.reachable.len())?;
        if self.reachable.iter().all(|&node| self.links(node).nth(1).is_none()) {
            return Ok(Some(BigUint::from(1_u8)));
        }
        let mut counts: Vec<Option<BigUint>> = vec![None; self.nodes.len()];
        let mut is_open = vec![false; self.nodes.len()];
        let root = self.reachable[0];
        let mut path = vec![(root, self.links(root).flat_map(Link::children))];
        is_open[root as usize] = true;
        while let Some((node, children)) = path.last_mut() {
            let node = *node;
            match children.find(|&child| counts[child as usize].is_none()) {
                Some(child) if is_open[child as usize] => return Ok(None),
                Some(child) => {
                    is_open[child as usize] = true;
                    path.push((child, self.links(child).flat_map(Link::children)));
                }
                None => {
                    counts[node as usize] = Some(self.sum_links(node, &counts, budget)?);
                    path.pop();
                }
            }
        }
        Ok(counts[root as usize].take())
    }

    fn sum_links(&self, node: NodeId, counts: &[Option<BigUint>], budget: &mut Budget) -> Result<BigUint> {
        let mut total = BigUint::from(u8::from(self.nodes[node as usize].newest_link == NONE));
        for link in self.links(node) {
            let factors = || link.children().filter_map(|child| counts[child as usize].as_ref());
            budget.spend(10 + factors().map(|count| count.bits() as usize / 256 + 1).product::<usize>())?;
            total += factors().product::<BigUint>();
        }
        budget.claim(total.bits() as usize / 8)?;
        Ok(total)
    }

    /// The `most` trees with the fewest steps, smallest first; all of them if there are fewer.
    ///
    /// This is Knuth's best-first search: a way is final when it is the cheapest one waiting, and then combines
    /// with the final ways of its siblings. Going round a cycle adds a rule, so cycles need no special care.
    pub fn smallest_trees(&self, most: usize, budget: &mut Budget) -> Result<Vec<ParseTree>> {
        let root = self.reachable[0];
        let mut parents: Vec<Vec<(NodeId, Link)>> = vec![Vec::new(); self.nodes.len()];
        let mut queue = BinaryHeap::new();
        for &node in &self.reachable {
            if self.nodes[node as usize].newest_link == NONE {
                queue.push(Reverse((
                    Way { size: 0, preference: 0, before: (NONE, 0), last: (NONE, 0) },
                    node,
                )));
            }
            for link in self.links(node) {
                budget.spend(8)?;
                budget.claim(2 * size_of::<(NodeId, Link)>())?;
                link.children().for_each(|child| parents[child as usize].push((node, link)));
            }
        }
        let mut ways: Vec<Vec<Way>> = vec![Vec::new(); self.nodes.len()];
        // When one tree is enough, only a way that beats the best so far is worth queueing.
        let mut best: Vec<Option<Way>> = vec![None; self.nodes.len()];
        while ways[root as usize].len() < most
            && let Some(Reverse((way, node))) = queue.pop()
        {
            budget.spend(30)?;
            let rank = ways[node as usize].len();
            if rank == most {
                continue;
            }
            ways[node as usize].push(way);
            for &(parent, link) in &parents[node as usize] {
                let sibling = if link.before == node { link.last } else { link.before };
                let choices = if sibling == NONE { 1 } else { ways[sibling as usize].len() };
                // Ranks i and j together have (i+1)(j+1) - 1 combinations that are no larger.
                for other in 0..choices.min(most / (rank + 1)) {
                    budget.spend(8)?;
                    let ranks = if link.before == node { (rank, other) } else { (other, rank) };
                    let way = self.combine(parent, link, ranks, &ways);
                    if most > 1 || best[parent as usize].is_none_or(|best| way < best) {
                        best[parent as usize] = Some(way);
                        budget.claim(2 * size_of::<Way>())?;
                        queue.push(Reverse((way, parent)));
                    }
                }
            }
        }
        (0..ways[root as usize].len()).map(|rank| self.tree((root, rank as u32), &ways, budget)).collect()
    }

    fn combine(&self, parent: NodeId, link: Link, ranks: (usize, usize), ways: &[Vec<Way>]) -> Way {
        let size = |node: NodeId, rank: usize| if node == NONE { 0 } else { ways[node as usize][rank].size };
        let (own, preference) =
            match (self.nodes[parent as usize].label, self.nodes[link.before as usize].label) {
                (Label::Span(_), Label::Item { rule, .. }) => (1, rule),
                _ => (0, NONE - link.before),
            };
        let size = size(link.before, ranks.0).saturating_add(size(link.last, ranks.1)).saturating_add(own);
        Way { size, preference, before: (link.before, ranks.0 as u32), last: (link.last, ranks.1 as u32) }
    }

    fn tree(&self, root: (NodeId, u32), ways: &[Vec<Way>], budget: &mut Budget) -> Result<ParseTree> {
        let way = |(node, rank): (NodeId, u32)| ways[node as usize][rank as usize];
        budget.claim(usize::try_from(way(root).size).unwrap_or(usize::MAX).saturating_mul(64))?;
        let mut rules = Vec::new();
        let mut spans = vec![root];
        while let Some(span) = spans.pop() {
            budget.spend(8)?;
            rules.push(way(span).preference as usize);
            // Items lead back from the last child to the first, which leaves the first on top.
            let mut item = way(span).before;
            while item.0 != NONE {
                spans.extend(Some(way(item).last).filter(|last| last.0 != NONE));
                item = way(item).before;
            }
        }
        ParseTree::from_leftmost(self.cfg, &rules)
    }

    pub(super) fn new(cfg: &'g Cfg) -> Self {
        Self { cfg, nodes: Vec::new(), links: Vec::new(), reachable: Vec::new() }
    }

    pub(super) fn add_node(&mut self, label: Label, origin: u32) {
        self.nodes.push(Node { label, origin, newest_link: NONE });
    }

    #[inline]
    pub(super) fn add_link(&mut self, node: NodeId, link: Link, budget: &mut Budget) -> Result<()> {
        budget.claim(size_of::<(Link, u32)>())?;
        let older = std::mem::replace(&mut self.nodes[node as usize].newest_link, self.links.len() as u32);
        self.links.push((link, older));
        Ok(())
    }

    pub(super) fn links(&self, node: NodeId) -> impl Iterator<Item = Link> + '_ {
        let newest = self.links.get(self.nodes[node as usize].newest_link as usize);
        std::iter::successors(newest, |(_, older)| self.links.get(*older as usize)).map(|(link, _)| *link)
    }

    /// Takes the links that `unwanted` picks off `node`, and gives them.
    pub(super) fn remove_links(&mut self, node: NodeId, unwanted: impl Fn(Link) -> bool) -> Vec<Link> {
        let mut removed = Vec::new();
        let mut next = std::mem::replace(&mut self.nodes[node as usize].newest_link, NONE);
        while let Some(&(link, older)) = self.links.get(next as usize) {
            if unwanted(link) {
                removed.push(link);
            } else {
                self.links[next as usize].1 =
                    std::mem::replace(&mut self.nodes[node as usize].newest_link, next);
            }
            next = older;
        }
        removed
    }
}
