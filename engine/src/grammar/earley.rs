//! Earley's parser, which is right for every context-free grammar as it stands.
//!
//! Set j holds the items (A → α•β, i) such that α derives the symbols from i to j, and A can follow the symbols
//! before i. A finished item yields a *span* (A, i, j), which moves on every item of set i that waits for A. Items
//! and spans are the nodes of the parse forest, and each such move is one link.
//!
//! Two departures from the book:
//! - An item that starts waiting for A after the empty span (A, j, j) was found moves on at once. That makes
//!   ε-rules right without touching the grammar.
//! - Leo's shortcut. Where just one item waits for A, and A is its last term, a span for A sets off a chain with no
//!   choice in it, so only the chain's top is added. That makes right recursion linear. The forest fills in the
//!   chains that it turns out to need.
//!
//! The cost is O(n³) at worst, O(n²) on unambiguous grammars, and linear on the usual deterministic ones.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use super::forest::{Forest, Label, Link, NONE, NodeId};
use super::shortest_yield::shortest_yields;
use super::waiting::Waiting;
use super::{Cfg, Rule, Term, Variable};
use crate::word::Symbol;
use crate::{Budget, Result};

/// How far a word that is not in the language could be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    /// The length of the longest prefix that some word of the language starts with.
    pub read: usize,
    /// The symbols that could follow that prefix.
    pub expected: Vec<Symbol>,
    /// Whether that prefix is itself in the language.
    pub could_end: bool,
}

/// Every derivation tree of `word`, or how far it could be read.
pub fn parse<'g>(
    cfg: &'g Cfg,
    word: &[Symbol],
    budget: &mut Budget,
) -> Result<std::result::Result<Forest<'g>, Rejection>> {
    let mut chart = Chart::new(cfg, true, budget)?;
    Ok(match chart.read(word, budget)? {
        Ok(root) => Ok(chart.into_forest(root, budget)?),
        Err(rejection) => Err(rejection),
    })
}

/// `None` if `word` is in the language. This keeps no links, so it needs far less memory than [`parse`].
pub fn rejection(cfg: &Cfg, word: &[Symbol], budget: &mut Budget) -> Result<Option<Rejection>> {
    budget.scratch(|budget| Ok(Chart::new(cfg, false, budget)?.read(word, budget)?.err()))
}

/// In a link's place for the item before, marks a use of Leo's shortcut by the link's span.
const SHORTCUT: NodeId = NONE - 1;
const BYTES_PER_NODE: usize = 64;

struct Chart<'g> {
    forest: Forest<'g>,
    keep_links: bool,
    /// Whether each rule can derive a word. Leaving the others out makes every prefix that is read a true one.
    is_productive: Vec<bool>,
    waiting: Waiting,
    /// Variables and dotted rules are numbered in one series. This is each rule's first number.
    first_dots: Vec<u32>,
    /// The spans of the set being built, by their keys. While chains are filled in, a set's items too.
    current: FxHashMap<u64, NodeId>,
    /// For each node, its slot. Each prediction of a rule gets a slot for each place of the dot, so items that
    /// differ only in their set share one. That finds a repeated item, the parser's commonest event, without hashing.
    slots: Vec<u32>,
    /// For each slot, the last item made there by moving over a variable.
    latest: Vec<NodeId>,
    set_starts: Vec<usize>,
}

impl<'g> Chart<'g> {
    fn new(cfg: &'g Cfg, keep_links: bool, budget: &mut Budget) -> Result<Self> {
        let yields = shortest_yields(cfg, budget)?;
        let is_productive =
            cfg.rules().iter().map(|rule| rule.variables().all(|v| yields[v.index()].is_some())).collect();
        let mut count = cfg.names().len() as u32;
        let first_dot = |rule: &Rule| {
            count += rule.right.len() as u32 + 1;
            count - rule.right.len() as u32 - 1
        };
        Ok(Self {
            forest: Forest::new(cfg),
            keep_links,
            is_productive,
            waiting: Waiting::new(cfg.names().len()),
            first_dots: cfg.rules().iter().map(first_dot).collect(),
            current: FxHashMap::default(),
            slots: Vec::new(),
            latest: Vec::new(),
            set_starts: vec![0],
        })
    }

    fn read(
        &mut self,
        word: &[Symbol],
        budget: &mut Budget,
    ) -> Result<std::result::Result<NodeId, Rejection>> {
        let start = self.forest.cfg.start();
        let mut scanners = Vec::new();
        self.predict(start, budget)?;
        loop {
            let position = self.position() as usize;
            self.close_set(&mut scanners, budget)?;
            let root = self.current.get(&self.key(Label::Span(start), 0)).copied();
            let symbol = word.get(position);
            if let (None, Some(root)) = (symbol, root) {
                return Ok(Ok(root));
            }
            if !scanners.iter().any(|(_, wanted)| Some(wanted) == symbol) {
                let expected: BTreeSet<Symbol> = scanners.iter().map(|&(_, wanted)| wanted).collect();
                return Ok(Err(Rejection {
                    read: position,
                    expected: expected.into_iter().collect(),
                    could_end: root.is_some(),
                }));
            }
            self.current.clear();
            self.set_starts.push(self.forest.nodes.len());
            for (item, _) in scanners.drain(..).filter(|(_, wanted)| Some(wanted) == symbol) {
                let scanned = self.add_advanced(item, budget)?;
                self.link(scanned, Link { before: item, last: NONE }, budget)?;
            }
        }
    }

    fn position(&self) -> u32 {
        self.set_starts.len() as u32 - 1
    }

    /// Predicts and completes until the set stops growing. Lists the items that wait for a terminal.
    fn close_set(&mut self, scanners: &mut Vec<(NodeId, Symbol)>, budget: &mut Budget) -> Result<()> {
        let here = self.position();
        let mut next = self.set_starts[here as usize];
        while let Some(node) = self.forest.nodes.get(next) {
            let (id, origin) = (next as NodeId, node.origin);
            next += 1;
            match node.label {
                Label::Span(variable) => self.complete(id, variable, origin, budget)?,
                Label::Item { rule, dot } => {
                    let rule = &self.forest.cfg.rules()[rule as usize];
                    match rule.right.get(dot as usize) {
                        Some(&Term::Terminal(symbol)) => scanners.push((id, symbol)),
                        Some(&Term::Variable(variable)) => self.wait(id, variable, budget)?,
                        None => {
                            _ = self.add(
                                Label::Span(rule.left),
                                origin,
                                Link { before: id, last: NONE },
                                budget,
                            )?
                        }
                    }
                }
            }
        }
        self.waiting.finish_set();
        Ok(())
    }

    fn wait(&mut self, item: NodeId, variable: Variable, budget: &mut Budget) -> Result<()> {
        self.predict(variable, budget)?;
        self.waiting.in_open_set(variable).push(item);
        // A span that comes later in the set will find this item waiting when its turn comes.
        match self.current.get(&self.key(Label::Span(variable), self.position())) {
            Some(&span) if span < item => self.advance(item, Link { before: item, last: span }, budget),
            _ => Ok(()),
        }
    }

    fn predict(&mut self, variable: Variable, budget: &mut Budget) -> Result<()> {
        if !self.waiting.predict(variable) {
            return Ok(());
        }
        budget.claim(BYTES_PER_NODE)?;
        for &rule in self.forest.cfg.rule_indices(variable) {
            if self.is_productive[rule] {
                let (slot, length) = (self.latest.len(), self.forest.cfg.rules()[rule].right.len());
                budget.claim(4 * length)?;
                self.latest.resize(slot + length + 1, 0);
                self.add_new(
                    Label::Item { rule: rule as u32, dot: 0 },
                    self.position(),
                    slot as u32,
                    budget,
                )?;
            }
        }
        Ok(())
    }

    fn complete(&mut self, span: NodeId, variable: Variable, origin: u32, budget: &mut Budget) -> Result<()> {
        if origin == self.position() {
            for item in self.waiting.in_open_set(variable).clone() {
                self.advance(item, Link { before: item, last: span }, budget)?;
            }
        } else if let Some(top) = self.chain_top(origin, variable, budget)? {
            // A chain of one item skips nothing, and so needs no filling in.
            let is_whole = self.sole_waiter(origin, variable).is_some_and(|(item, _)| item == top);
            self.advance(top, Link { before: if is_whole { top } else { SHORTCUT }, last: span }, budget)?;
        } else {
            for place in self.waiting.group(origin, variable).map_or(0..0, |group| group.places.clone()) {
                let item = self.waiting.item(place);
                self.advance(item, Link { before: item, last: span }, budget)?;
            }
        }
        Ok(())
    }

    /// The only item of set `origin` that waits for `variable`, if there is one and a span would finish it; with its
    /// own origin and left side. The start of the whole word never counts, so that no chain skips the root, and
    /// none runs in a circle.
    fn sole_waiter(&mut self, origin: u32, variable: Variable) -> Option<(NodeId, (u32, Variable))> {
        let place =
            self.waiting.group(origin, variable).filter(|group| group.places.len() == 1)?.places.start;
        let item = self.waiting.item(place);
        let node = &self.forest.nodes[item as usize];
        let Label::Item { rule, dot } = node.label else { return None };
        let rule = &self.forest.cfg.rules()[rule as usize];
        let is_root = origin == 0 && variable == self.forest.cfg.start();
        (dot as usize + 1 == rule.right.len() && !is_root).then_some((item, (node.origin, rule.left)))
    }

    fn chain_top(&mut self, origin: u32, variable: Variable, budget: &mut Budget) -> Result<Option<NodeId>> {
        let (mut at, mut top, mut climbed) = ((origin, variable), None, Vec::new());
        while let Some((item, above)) = self.sole_waiter(at.0, at.1) {
            budget.spend(20)?;
            if let Some(known) = self.waiting.group(at.0, at.1).and_then(|group| group.top) {
                top = Some(known);
                break;
            }
            climbed.push(at);
            (at, top) = (above, Some(item));
        }
        for (origin, variable) in climbed {
            self.waiting.group(origin, variable).into_iter().for_each(|group| group.top = top);
        }
        Ok(top)
    }

    /// Adds `item` with its dot moved over a variable.
    #[inline(always)]
    fn advance(&mut self, item: NodeId, link: Link, budget: &mut Budget) -> Result<()> {
        let slot = self.slots[item as usize] as usize + 1;
        // Node 0 is a prediction, so it can stand for none.
        if self.latest[slot] < self.set_starts[self.position() as usize].max(1) as NodeId {
            self.latest[slot] = self.add_advanced(item, budget)?;
        } else {
            budget.spend(2)?;
        }
        self.link(self.latest[slot], link, budget)
    }

    #[inline]
    fn add_advanced(&mut self, item: NodeId, budget: &mut Budget) -> Result<NodeId> {
        let node = &self.forest.nodes[item as usize];
        self.add_new(node.label.advanced(), node.origin, self.slots[item as usize] + 1, budget)
    }

    /// Finds or makes a node of the current set, and gives it `link`. Says whether the node is new.
    #[inline(always)]
    fn add(&mut self, label: Label, origin: u32, link: Link, budget: &mut Budget) -> Result<(NodeId, bool)> {
        let (fresh, key) = (self.forest.nodes.len() as NodeId, self.key(label, origin));
        let id = *self.current.entry(key).or_insert(fresh);
        if id == fresh {
            self.add_new(label, origin, NONE, budget)?;
        } else {
            budget.spend(6)?;
        }
        self.link(id, link, budget)?;
        Ok((id, id == fresh))
    }

    /// A node that is predicted or scanned comes about only once, so it need not be looked for.
    #[inline]
    fn add_new(&mut self, label: Label, origin: u32, slot: u32, budget: &mut Budget) -> Result<NodeId> {
        budget.spend(6)?;
        budget.claim(BYTES_PER_NODE)?;
        self.forest.add_node(label, origin);
        self.slots.push(slot);
        Ok(self.forest.nodes.len() as NodeId - 1)
    }

    #[inline]
    fn link(&mut self, node: NodeId, link: Link, budget: &mut Budget) -> Result<()> {
        if self.keep_links { self.forest.add_link(node, link, budget) } else { Ok(()) }
    }

    #[inline]
    fn key(&self, label: Label, origin: u32) -> u64 {
        let number = match label {
            Label::Span(variable) => variable.index() as u32,
            Label::Item { rule, dot } => self.first_dots[rule as usize] + dot,
        };
        u64::from(number) << 32 | u64::from(origin)
    }

    /// Fills in the skipped chains under `root`. A skipped node has no parent but the next one up its chain, so
    /// filling a chain in when its top is first met is in time.
    fn into_forest(mut self, root: NodeId, budget: &mut Budget) -> Result<Forest<'g>> {
        self.set_starts.push(self.forest.nodes.len());
        let mut sets: FxHashMap<usize, FxHashMap<u64, NodeId>> = FxHashMap::default();
        let mut seen = vec![false; self.forest.nodes.len()];
        let mut pending = vec![root];
        seen[root as usize] = true;
        while let Some(node) = pending.pop() {
            let shortcuts = self.forest.remove_links(node, |link| link.before == SHORTCUT);
            if !shortcuts.is_empty() {
                let set = self.set_starts.partition_point(|&start| start <= node as usize) - 1;
                self.current = sets.remove(&set).unwrap_or_else(|| self.index_set(set));
                shortcuts.into_iter().try_for_each(|link| self.fill_chain(link.last, budget))?;
                sets.insert(set, std::mem::take(&mut self.current));
                seen.resize(self.forest.nodes.len(), false);
            }
            self.forest.reachable.push(node);
            for child in self.forest.links(node).flat_map(Link::children) {
                budget.spend(2)?;
                if !std::mem::replace(&mut seen[child as usize], true) {
                    pending.push(child);
                }
            }
        }
        Ok(self.forest)
    }

    fn index_set(&self, set: usize) -> FxHashMap<u64, NodeId> {
        let key =
            |id: usize| (self.key(self.forest.nodes[id].label, self.forest.nodes[id].origin), id as NodeId);
        (self.set_starts[set]..self.set_starts[set + 1]).map(key).collect()
    }

    /// Climbs from `span` until it meets a node that is there already: the top at the latest.
    fn fill_chain(&mut self, mut span: NodeId, budget: &mut Budget) -> Result<()> {
        while let Label::Span(variable) = self.forest.nodes[span as usize].label
            && let Some((waiter, (origin, left))) =
                self.sole_waiter(self.forest.nodes[span as usize].origin, variable)
            && let label = self.forest.nodes[waiter as usize].label.advanced()
            && let (item, true) = self.add(label, origin, Link { before: waiter, last: span }, budget)?
            && let (above, true) =
                self.add(Label::Span(left), origin, Link { before: item, last: NONE }, budget)?
        {
            span = above;
        }
        Ok(())
    }
}
