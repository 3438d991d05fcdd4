//! Derivation trees, and the leftmost and rightmost derivations that they stand for.
//!
//! A tree is a flat vector, so that no depth overflows the stack when it is walked or dropped.

use super::{Cfg, Term};
use crate::word::Word;
use crate::{Error, Result};

/// A derivation tree of one grammar. Node 0 is the root, and a parent comes before its children.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseTree {
    nodes: Vec<TreeNode>,
}

/// A node of a derivation tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeNode {
    /// Its variable or terminal.
    pub term: Term,
    /// The index of the rule that rewrites it; `None` for a terminal, and for a variable that stays.
    pub rule: Option<usize>,
    /// The nodes of that rule's right side; none for an ε-rule.
    pub children: std::ops::Range<usize>,
}

/// Which variable a derivation rewrites next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Always the first.
    Leftmost,
    /// Always the last.
    Rightmost,
}

/// One step of a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rewrite {
    /// The place in the sentential form of the variable that is rewritten.
    pub position: usize,
    /// The index of the rule used.
    pub rule: usize,
    /// The tree's node for that variable.
    pub node: usize,
}

impl Rewrite {
    /// Takes this step in `form`.
    pub fn apply(&self, cfg: &Cfg, form: &mut Vec<Term>) {
        form.splice(self.position..=self.position, cfg.rules()[self.rule].right.iter().copied());
    }
}

impl ParseTree {
    /// The tree of the leftmost derivation from the start variable that uses these rules, by index, and ends in
    /// a word.
    pub fn from_leftmost(cfg: &Cfg, rules: &[usize]) -> Result<Self> {
        Self::partial(cfg, rules.iter().copied().map(Some))
    }

    /// As [`from_leftmost`](Self::from_leftmost), where `None` leaves the next variable as a leaf.
    pub(super) fn partial(cfg: &Cfg, rules: impl Iterator<Item = Option<usize>>) -> Result<Self> {
        let leaf = |term| TreeNode { term, rule: None, children: 0..0 };
        let no_derivation = || Error::invalid("these rules are not a leftmost derivation of a word");
        let mut nodes = vec![leaf(Term::Variable(cfg.start()))];
        let mut open = vec![0];
        for index in rules {
            let node = open.pop().ok_or_else(no_derivation)?;
            let Some(index) = index else { continue };
            let rule = cfg.rules().get(index).filter(|rule| nodes[node].term == Term::Variable(rule.left));
            let first = nodes.len();
            nodes.extend(rule.ok_or_else(no_derivation)?.right.iter().map(|&term| leaf(term)));
            nodes[node].rule = Some(index);
            nodes[node].children = first..nodes.len();
            open.extend((first..nodes.len()).rev().filter(|&child| nodes[child].term.variable().is_some()));
        }
        if open.is_empty() { Ok(Self { nodes }) } else { Err(no_derivation()) }
    }

    /// Every node.
    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    /// The word at the leaves below `node`.
    pub fn yield_of(&self, node: usize) -> Word {
        self.walk(node, Order::Leftmost).filter_map(|node| self.nodes[node].term.terminal()).collect()
    }

    /// The sentential form at the leaves, which is a word unless some variable stays.
    pub fn frontier(&self) -> Vec<Term> {
        let nodes = self.walk(0, Order::Leftmost).map(|node| &self.nodes[node]);
        nodes.filter(|node| node.rule.is_none()).map(|node| node.term).collect()
    }

    /// The steps of the derivation in this order. Apply them to the start variable for the sentential forms.
    pub fn derivation(&self, order: Order) -> Vec<Rewrite> {
        let (mut finished, mut form_length) = (0, 1);
        let mut steps = Vec::new();
        for node in self.walk(0, order) {
            let Some(rule) = self.nodes[node].rule else {
                finished += 1;
                continue;
            };
            let position = if order == Order::Leftmost { finished } else { form_length - 1 - finished };
            steps.push(Rewrite { position, rule, node });
            form_length = form_length + self.nodes[node].children.len() - 1;
        }
        steps
    }

    /// The nodes below `root`, each before its children.
    pub(super) fn walk(&self, root: usize, order: Order) -> impl Iterator<Item = usize> + '_ {
        let mut pending = vec![root];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            let children = self.nodes[node].children.clone();
            match order {
                Order::Leftmost => pending.extend(children.rev()),
                Order::Rightmost => pending.extend(children),
            }
            Some(node)
        })
    }
}
