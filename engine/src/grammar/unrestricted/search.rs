//! Searching the sentential forms of an unrestricted grammar for a word.
//!
//! Each form is met once, and hopeless ones are dropped. A non-shrinking grammar leaves finitely many, so the
//! search ends, and going breadth first it finds a shortest derivation. For a shrinking grammar the shortest forms
//! go first; as each length has finitely many, every derivation is found in the end. The cost is exponential at best.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::pruning::Pruning;
use super::{ChomskyType, Grammar, chomsky_type};
use crate::grammar::{Order, Term, earley};
use crate::word::Symbol;
use crate::{Budget, Result};

/// One step of a derivation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Application {
    /// The place in the sentential form where the rule's left side begins.
    pub position: usize,
    /// The index of the rule used.
    pub rule: usize,
}

impl Application {
    /// Takes this step in `form`.
    pub fn apply(&self, grammar: &Grammar, form: &mut Vec<Term>) {
        let rule = &grammar.productions()[self.rule];
        form.splice(self.position..self.position + rule.left.len(), rule.right.iter().copied());
    }
}

/// A derivation of `word`, or `None` if there is proved to be none.
pub fn derive(grammar: &Grammar, word: &[Symbol], budget: &mut Budget) -> Result<Option<Vec<Application>>> {
    if let Some(cfg) = grammar.context_free() {
        let Ok(forest) = earley::parse(cfg, word, budget)? else { return Ok(None) };
        let steps = forest.smallest_trees(1, budget)?[0].derivation(Order::Leftmost).into_iter();
        return Ok(Some(
            steps.map(|step| Application { position: step.position, rule: step.rule }).collect(),
        ));
    }
    let goal: Vec<Term> = word.iter().map(|&symbol| Term::Terminal(symbol)).collect();
    let pruning = Pruning::new(grammar, budget)?;
    let mut has_hope = pruning.toward(&goal);
    let shrinks = matches!(chomsky_type(grammar), ChomskyType::Unrestricted { .. });
    let mut forms = Forms::new(grammar);
    while let Some(id) = forms.pop(usize::MAX) {
        if forms.form(id) == goal {
            return Ok(Some(forms.derivation(id)));
        }
        forms.expand(id, |form| has_hope(form).then_some(if shrinks { form.len() } else { 0 }), budget)?;
    }
    Ok(None)
}

/// The forms met so far, and a queue of those that are still to be rewritten.
pub(super) struct Forms<'g> {
    grammar: &'g Grammar,
    rules_by_front: FxHashMap<Term, Vec<usize>>,
    forms: Vec<Rc<[Term]>>,
    /// For each form but the first: the form that led to it, and how.
    met_by: Vec<(usize, Application)>,
    seen: FxHashSet<Rc<[Term]>>,
    /// By rank, and then in the order met.
    queue: BinaryHeap<Reverse<(usize, usize)>>,
}

impl<'g> Forms<'g> {
    pub fn new(grammar: &'g Grammar) -> Self {
        let mut rules_by_front: FxHashMap<Term, Vec<usize>> = FxHashMap::default();
        for (index, rule) in grammar.productions().iter().enumerate() {
            rules_by_front.entry(rule.left[0]).or_default().push(index);
        }
        let start: Rc<[Term]> = Rc::new([Term::Variable(grammar.core.start())]);
        Self {
            grammar,
            rules_by_front,
            forms: vec![start.clone()],
            met_by: Vec::new(),
            seen: FxHashSet::from_iter([start]),
            queue: BinaryHeap::from([Reverse((0, 0))]),
        }
    }

    pub fn form(&self, id: usize) -> &[Term] {
        &self.forms[id]
    }

    pub fn is_exhausted(&self) -> bool {
        self.queue.is_empty()
    }

    /// The next form, unless its rank is above `max_rank`.
    pub fn pop(&mut self, max_rank: usize) -> Option<usize> {
        self.queue.peek().filter(|Reverse((rank, _))| *rank <= max_rank)?;
        self.queue.pop().map(|Reverse((_, id))| id)
    }

    /// Queues each new form that one step makes of this one, if `rank` gives it a rank.
    pub fn expand(
        &mut self,
        id: usize,
        mut rank: impl FnMut(&[Term]) -> Option<usize>,
        budget: &mut Budget,
    ) -> Result<()> {
        let form = self.forms[id].clone();
        budget.spend(100 + 10 * form.len())?;
        for (position, front) in form.iter().enumerate() {
            for &rule in self.rules_by_front.get(front).into_iter().flatten() {
                let production = &self.grammar.productions()[rule];
                budget.spend(2 + production.left.len())?;
                let Some(rest) = form[position..].strip_prefix(&production.left[..]) else { continue };
                let next = [&form[..position], &production.right, rest].concat();
                budget.spend(100 + 10 * next.len())?;
                if let Some(rank) = rank(&next).filter(|_| !self.seen.contains(&next[..])) {
                    budget.claim(256 + size_of_val(&next[..]))?;
                    let next: Rc<[Term]> = next.into();
                    self.seen.insert(next.clone());
                    self.queue.push(Reverse((rank, self.forms.len())));
                    self.forms.push(next);
                    self.met_by.push((id, Application { position, rule }));
                }
            }
        }
        Ok(())
    }

    fn derivation(&self, mut id: usize) -> Vec<Application> {
        let mut steps = Vec::new();
        while let Some(index) = id.checked_sub(1) {
            steps.push(self.met_by[index].1);
            id = self.met_by[index].0;
        }
        steps.reverse();
        steps
    }
}
