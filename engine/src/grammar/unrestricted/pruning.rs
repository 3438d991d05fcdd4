//! What no derivation can undo, which tells a search that a sentential form is hopeless.
//!
//! Each test rests on something that every rule preserves, so none ever cuts off a derivation. For a non-shrinking
//! grammar they leave finitely many forms, and they do for many a shrinking one too.

use rustc_hash::FxHashSet;

use super::{Grammar, Production};
use crate::grammar::Term;
use crate::word::Symbol;
use crate::{Budget, Result};

pub(super) struct Pruning {
    /// No rule lessens the number of terms that are not among these.
    fleeting: FxHashSet<Term>,
    /// For each terminal, whether no rule lessens its number.
    is_lasting: Vec<bool>,
    /// Whether no rule changes the terminals with which a form begins, and those with which it ends.
    keeps_ends: [bool; 2],
}

impl Pruning {
    pub fn new(grammar: &Grammar, budget: &mut Budget) -> Result<Self> {
        let rules = grammar.productions();
        let size: usize =
            rules.iter().map(|rule| rule.left.len() * (rule.left.len() + rule.right.len())).sum();
        let mut fleeting = FxHashSet::default();
        loop {
            budget.spend(4 * size)?;
            let weight = |terms: &[Term]| terms.iter().filter(|term| !fleeting.contains(*term)).count();
            let Some(rule) = rules.iter().find(|rule| weight(&rule.right) < weight(&rule.left)) else {
                break;
            };
            // Terminals are what the word is measured in, so they are given up last.
            let lost = rule.lost_terms().filter(|term| !fleeting.contains(term));
            fleeting.extend(lost.min_by_key(|term| term.terminal().is_some()));
        }
        let mut is_lasting = vec![true; grammar.core.alphabet().len()];
        for symbol in rules.iter().flat_map(Production::lost_terms).filter_map(Term::terminal) {
            is_lasting[symbol.index()] = false;
        }
        // A left side without a variable can be rewritten in the middle of those terminals.
        let need_variables = rules.iter().all(|rule| leading(&rule.left).len() < rule.left.len());
        let keeps_ends = [
            need_variables && rules.iter().all(|rule| rule.right.starts_with(leading(&rule.left))),
            need_variables && rules.iter().all(|rule| rule.right.ends_with(trailing(&rule.left))),
        ];
        Ok(Self { fleeting, is_lasting, keeps_ends })
    }

    /// No word derived from `form` is shorter than this.
    pub fn least_length(&self, form: &[Term]) -> usize {
        if self.fleeting.is_empty() {
            form.len()
        } else {
            form.iter().filter(|t| !self.fleeting.contains(*t)).count()
        }
    }

    /// A test that fails only for forms that cannot derive `word`.
    pub fn toward<'a>(&'a self, word: &'a [Term]) -> impl FnMut(&[Term]) -> bool + 'a {
        let most = self.least_length(word);
        let lasting =
            |term: &Term| term.terminal().filter(|symbol| self.is_lasting[symbol.index()]).map(Symbol::index);
        let mut spare = vec![0isize; self.is_lasting.len()];
        word.iter().filter_map(lasting).for_each(|symbol| spare[symbol] += 1);
        move |form| {
            form.iter().filter_map(lasting).for_each(|symbol| spare[symbol] -= 1);
            let has_room = form.iter().filter_map(lasting).all(|symbol| spare[symbol] >= 0);
            form.iter().filter_map(lasting).for_each(|symbol| spare[symbol] += 1);
            has_room
                && self.least_length(form) <= most
                && (!self.keeps_ends[0] || word.starts_with(leading(form)))
                && (!self.keeps_ends[1] || word.ends_with(trailing(form)))
        }
    }
}

impl Production {
    /// The terms of which the right side has fewer than the left.
    fn lost_terms(&self) -> impl Iterator<Item = Term> + '_ {
        let count = |terms: &[Term], term| terms.iter().filter(|&&other| other == term).count();
        self.left.iter().copied().filter(move |&term| count(&self.right, term) < count(&self.left, term))
    }
}

fn leading(terms: &[Term]) -> &[Term] {
    &terms[..terms.iter().position(|term| term.variable().is_some()).unwrap_or(terms.len())]
}

fn trailing(terms: &[Term]) -> &[Term] {
    &terms[terms.iter().rposition(|term| term.variable().is_some()).map_or(0, |last| last + 1)..]
}
