//! Removing useless variables, and the three clean-ups in a row.
//!
//! First go the variables that derive no word, then those that the start no longer leads to. The other order can
//! leave useless ones behind. The cost is linear in the grammar.

use std::collections::BTreeMap;

use super::{Draft, EmptyWord, Reason, Stage, Step};
use crate::grammar::{Cfg, Rule, Term, Variable, symbols};
use crate::{Budget, Result, Steps};

/// A grammar in which every rule is used by the derivation of some word. If there is no word, it has no rule.
pub fn remove_useless(cfg: &Cfg, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    let mut draft = Draft::of(cfg, budget, steps)?;
    draft.remove_useless(budget)?;
    draft.finish(budget)
}

/// A grammar without ε-rules, unit rules and useless variables. They go in that order, in which no stage brings
/// back what an earlier one removed.
pub fn simplify(
    cfg: &Cfg,
    empty_word: EmptyWord,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Cfg> {
    let mut draft = Draft::of(cfg, budget, steps)?;
    draft.simplify(empty_word, budget)?;
    draft.finish(budget)
}

/// `cfg` without its useless variables, with no working kept.
pub(crate) fn trimmed(cfg: &Cfg, budget: &mut Budget) -> Result<Cfg> {
    remove_useless(cfg, budget, &mut Steps::off())
}

impl Draft<'_> {
    pub(crate) fn simplify(&mut self, empty_word: EmptyWord, budget: &mut Budget) -> Result<()> {
        self.remove_epsilon(empty_word, budget)?;
        self.remove_units(budget)?;
        self.remove_useless(budget)
    }

    pub(crate) fn remove_useless(&mut self, budget: &mut Budget) -> Result<()> {
        let generating = self.ask(budget, symbols::generating)?;
        let barren =
            |terms: &[Term]| terms.iter().filter_map(|t| t.variable()).find(|&v| !generating.contains(v));
        let mut blamed: BTreeMap<Variable, Vec<Rule>> = BTreeMap::new();
        for left in self.variables() {
            for rule in self.take(left, |right| barren(right).is_some(), budget)? {
                let culprit = barren(&rule.right).filter(|_| generating.contains(left)).unwrap_or(left);
                blamed.entry(culprit).or_default().push(rule);
            }
        }
        blamed.into_iter().for_each(|(variable, rules)| self.note(Reason::NonGenerating(variable), rules));
        self.end(Stage::NonGenerating(generating), budget)?;
        self.remove_unreachable(budget)
    }

    pub(super) fn remove_unreachable(&mut self, budget: &mut Budget) -> Result<()> {
        let reachable = self.ask(budget, symbols::reachable)?;
        for left in self.variables().into_iter().filter(|&left| !reachable.contains(left)) {
            let rules = self.take(left, |_| true, budget)?;
            self.note(Reason::Unreachable(left), rules);
        }
        self.end(Stage::Unreachable(reachable), budget)
    }

    /// Calls the start S, and the other variables that have rules A, B and so on.
    pub(crate) fn shorten_names(&mut self, budget: &mut Budget) -> Result<()> {
        let mut variables = self.variables();
        variables.retain(|&variable| variable == self.start || !self.rights(variable).is_empty());
        budget.spend(200 * variables.len())?;
        let mut old =
            self.rename(&variables, |namer, place| if place == 0 { namer.like("S") } else { namer.letter() });
        old.retain(|(variable, name)| self.name(*variable) != name);
        self.end(Stage::Rename(old), budget)
    }
}
