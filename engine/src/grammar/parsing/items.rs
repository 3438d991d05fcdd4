//! The automaton of LR(0) item sets.
//!
//! An item is a rule with a dot that marks how much of it is on the stack. A state is known by its kernel, the
//! items whose dot has just moved; its closure adds the rules of each variable that a dot stands before. States
//! are numbered as they are met, with terms tried in the order of the items. There may be exponentially many.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::naming::Namer;
use crate::grammar::{Cfg, Rule, Term, Variable};
use crate::{Budget, Result};

/// A rule with a dot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    /// The rule's index in the augmented grammar.
    pub rule: usize,
    /// The number of terms before the dot.
    pub dot: usize,
}

/// One state.
#[derive(Clone, Debug)]
pub struct ItemSet {
    /// The kernel, and then what the closure adds.
    pub items: Vec<Item>,
    /// The size of the kernel.
    pub kernel: usize,
    /// The state that each term leads to.
    pub gotos: Vec<(Term, usize)>,
}

/// The item sets of a grammar. State 0 is the start.
#[derive(Clone, Debug)]
pub struct ItemAutomaton {
    augmented: Cfg,
    states: Vec<ItemSet>,
}

impl ItemAutomaton {
    pub(super) fn new(cfg: &Cfg, budget: &mut Budget) -> Result<Self> {
        let augmented = augment(cfg, budget)?;
        let mut kernels = vec![vec![Item { rule: 0, dot: 0 }]];
        let mut numbers = FxHashMap::default();
        let mut states = Vec::new();
        while let Some(kernel) = kernels.get_mut(states.len()).map(std::mem::take) {
            let mut state = ItemSet { kernel: kernel.len(), items: kernel, gotos: Vec::new() };
            for (term, mut moved) in close(&augmented, &mut state.items, budget)? {
                moved.sort_unstable();
                let number = *numbers.entry(moved.clone()).or_insert(kernels.len());
                if number == kernels.len() {
                    kernels.push(moved);
                }
                state.gotos.push((term, number));
            }
            states.push(state);
        }
        Ok(Self { augmented, states })
    }

    /// The grammar with a new last variable S' and a new rule 0, S' → S. So rule i + 1 here is rule i there, and
    /// the other variables keep their numbers.
    pub fn augmented(&self) -> &Cfg {
        &self.augmented
    }

    /// Every state.
    pub fn states(&self) -> &[ItemSet] {
        &self.states
    }

    /// The state that `term` leads to from `state`.
    pub fn goto(&self, state: usize, term: Term) -> Option<usize> {
        self.states[state].gotos.iter().find(|(label, _)| *label == term).map(|&(_, next)| next)
    }
}

fn augment(cfg: &Cfg, budget: &mut Budget) -> Result<Cfg> {
    budget.spend(20 * cfg.term_count())?;
    let name = Namer::avoiding(cfg.names().iter().chain(cfg.alphabet().names())).like(cfg.name(cfg.start()));
    let start = Variable::new(cfg.names().len());
    let first = Rule { left: start, right: vec![Term::Variable(cfg.start())] };
    Cfg::new(cfg.alphabet().clone(), [cfg.names(), &[name]].concat(), start, [&[first], cfg.rules()].concat())
}

/// Adds the closure to `items`. Gives each term that a dot stands before, with the items after the dot passes it.
fn close(cfg: &Cfg, items: &mut Vec<Item>, budget: &mut Budget) -> Result<Vec<(Term, Vec<Item>)>> {
    let mut moves: Vec<(Term, Vec<Item>)> = Vec::new();
    let (mut places, mut expanded) = (FxHashMap::default(), FxHashSet::default());
    let mut next = 0;
    while let Some(&item) = items.get(next) {
        next += 1;
        budget.spend(60)?;
        budget.claim(96)?;
        let Some(&term) = cfg.rules()[item.rule].right.get(item.dot) else { continue };
        let place = *places.entry(term).or_insert_with(|| {
            moves.push((term, Vec::new()));
            moves.len() - 1
        });
        moves[place].1.push(Item { dot: item.dot + 1, ..item });
        if let Some(variable) = term.variable().filter(|&variable| expanded.insert(variable)) {
            items.extend(cfg.rule_indices(variable).iter().map(|&rule| Item { rule, dot: 0 }));
        }
    }
    Ok(moves)
}
