//! Searching the sentential forms of an unrestricted grammar for a word.
//!
//! Each form is met once, and hopeless ones are dropped. A non-shrinking grammar leaves finitely many, so the
//! search ends in whatever order it goes: breadth first for a shortest derivation, or greedily for a quick one. For
//! a shrinking grammar the shortest forms go first; as each length has finitely many, every derivation is found in
//! the end. The cost is exponential at worst for the one kind, and has no bound for the other.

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

/// A derivation of `word`, or `None` if there is proved to be none. It is a shortest one if the grammar is
/// context-free, or is non-shrinking and a share of the budget suffices.
pub fn derive(grammar: &Grammar, word: &[Symbol], budget: &mut Budget) -> Result<Option<Vec<Application>>> {
    if let Some(cfg) = grammar.context_free() {
        let Ok(forest) = earley::parse(cfg, word, budget)? else { return Ok(None) };
        let steps = forest.smallest_trees(1, budget)?[0].derivation(Order::Leftmost).into_iter();
        return Ok(Some(
            steps.map(|step| Application { position: step.position, rule: step.rule }).collect(),
        ));
    }
    if !shrinks(grammar)
        && let Some(shortest) =
            budget.attempt(budget.steps_left() / 4, |b| search(grammar, word, Strategy::FewestSteps, b))?
    {
        return Ok(shortest);
    }
    any_derivation(grammar, word, budget)
}

/// As [`derive`], with no attempt at a shortest derivation.
pub(super) fn any_derivation(
    grammar: &Grammar,
    word: &[Symbol],
    budget: &mut Budget,
) -> Result<Option<Vec<Application>>> {
    search(
        grammar,
        word,
        if shrinks(grammar) { Strategy::ShortestForms } else { Strategy::BestMatch },
        budget,
    )
}

fn shrinks(grammar: &Grammar) -> bool {
    matches!(chomsky_type(grammar), ChomskyType::Unrestricted { .. })
}

/// Which forms are rewritten first.
#[derive(Clone, Copy)]
enum Strategy {
    FewestSteps,
    ShortestForms,
    /// Those that begin with most of the word, and of those the ones that were rewritten furthest left.
    BestMatch,
}

fn search(
    grammar: &Grammar,
    word: &[Symbol],
    strategy: Strategy,
    budget: &mut Budget,
) -> Result<Option<Vec<Application>>> {
    let goal: Vec<Term> = word.iter().map(|&symbol| Term::Terminal(symbol)).collect();
    let pruning = Pruning::new(grammar, budget)?;
    let mut has_hope = pruning.toward(&goal);
    let rank = |form: &[Term], position| match strategy {
        Strategy::FewestSteps => (0, 0),
        Strategy::ShortestForms => (form.len(), 0),
        Strategy::BestMatch => {
            (goal.len() - form.iter().zip(&goal).take_while(|(own, wanted)| own == wanted).count(), position)
        }
    };
    let mut forms = Forms::new(grammar);
    while let Some(id) = forms.pop(usize::MAX) {
        if forms.form(id) == goal {
            return Ok(Some(forms.derivation(id)));
        }
        forms.expand(id, |form, position| has_hope(form).then(|| rank(form, position)), budget)?;
    }
    Ok(None)
}

/// A form's place in the queue, and what breaks a tie.
type Rank = (usize, usize);

/// The forms met so far, and a queue of those that are still to be rewritten.
pub(super) struct Forms<'g> {
    grammar: &'g Grammar,
    rules_by_front: FxHashMap<Term, Vec<usize>>,
    forms: Vec<Rc<[Term]>>,
    /// For each form but the first: the form that led to it, and how.
    met_by: Vec<(usize, Application)>,
    seen: FxHashSet<Rc<[Term]>>,
    /// By rank, and then in the order met.
    queue: BinaryHeap<Reverse<(Rank, usize)>>,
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
            queue: BinaryHeap::from([Reverse(((0, 0), 0))]),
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
        self.queue.peek().filter(|Reverse((rank, _))| rank.0 <= max_rank)?;
        self.queue.pop().map(|Reverse((_, id))| id)
    }

    /// Queues each new form that one step makes of this one, if `rank` gives a rank to it and that step's position.
    pub fn expand(
        &mut self,
        id: usize,
        mut rank: impl FnMut(&[Term], usize) -> Option<Rank>,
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
                if let Some(rank) = rank(&next, position).filter(|_| !self.seen.contains(&next[..])) {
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
