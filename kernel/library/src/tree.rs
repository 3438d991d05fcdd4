//! Derivation trees.

use std::fmt;

use nerode_engine::grammar::{Order, ParseTree, Term};

use crate::text::debug_as_display;
use crate::{Cfg, Rule};

/// A derivation tree, from [`Cfg::tree`]. It prints with each variable's children in brackets.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let cfg: Cfg = "S -> aSb | ε".parse()?;
/// let tree = cfg.tree("ab")?.expect("the word is in the language");
/// assert_eq!(tree.to_string(), "S[a S[ε] b]");
///
/// let forms: Vec<String> = tree.derivation().map(|form| form.concat()).collect();
/// assert_eq!(forms, ["S", "aSb", "ab"]);
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Tree {
    pub(crate) cfg: Cfg,
    pub(crate) tree: ParseTree,
}

impl Tree {
    /// The node of the start variable.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: 0 }
    }

    /// The rules of the leftmost derivation, in the order of their use.
    pub fn rules(&self) -> impl Iterator<Item = Rule<'_>> {
        let steps = self.tree.derivation(Order::Leftmost).into_iter();
        steps.map(|step| self.cfg.rule(&self.cfg.0.rules()[step.rule]))
    }

    /// The sentential forms of the leftmost derivation, from the start variable to the word.
    pub fn derivation(&self) -> impl Iterator<Item = Vec<&str>> {
        let mut steps = self.tree.derivation(Order::Leftmost).into_iter();
        let forms = std::iter::successors(Some(vec![Term::Variable(self.cfg.0.start())]), move |form| {
            let mut next = form.clone();
            steps.next()?.apply(&self.cfg.0, &mut next);
            Some(next)
        });
        forms.map(|form| self.cfg.names(&form))
    }
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        // For each open bracket, the children that are still to come. A tree may be too deep for recursion.
        let root = 0..1;
        let mut open = vec![root];
        while let Some(siblings) = open.last_mut() {
            match siblings.next() {
                Some(index) => {
                    let node = &self.tree.nodes()[index];
                    f.write_str(self.cfg.0.term_name(node.term))?;
                    if node.rule.is_some() {
                        f.write_str(if node.children.is_empty() { "[ε" } else { "[" })?;
                        open.push(node.children.clone());
                        continue;
                    }
                }
                None => {
                    open.pop();
                    f.write_str(if open.is_empty() { "" } else { "]" })?;
                }
            }
            if open.last().is_some_and(|siblings| !siblings.is_empty()) {
                f.write_str(" ")?;
            }
        }
        Ok(())
    }
}

debug_as_display!(Tree);

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree,
    index: usize,
}

impl<'t> Node<'t> {
    /// Its variable or terminal.
    pub fn label(self) -> &'t str {
        self.tree.cfg.0.term_name(self.tree.tree.nodes()[self.index].term)
    }

    /// Whether it is a terminal.
    pub fn is_terminal(self) -> bool {
        self.tree.tree.nodes()[self.index].term.terminal().is_some()
    }

    /// Its children, from the left. A variable that an ε-rule rewrites has none.
    pub fn children(self) -> impl Iterator<Item = Node<'t>> {
        self.tree.tree.nodes()[self.index].children.clone().map(move |index| Node { index, ..self })
    }

    /// The word at the leaves below it.
    pub fn word(self) -> String {
        self.tree.cfg.0.alphabet().spell(&self.tree.tree.yield_of(self.index))
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Node").field("label", &self.label()).field("word", &self.word()).finish()
    }
}
