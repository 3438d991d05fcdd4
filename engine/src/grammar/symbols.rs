//! The nullable, the generating and the reachable variables, round by round.
//!
//! Each is a least fixed point. A round adds the variables that those of earlier rounds justify, as on paper, but
//! a rule is looked at again only when one of its variables is added, so the cost is linear in the grammar.

use super::{Cfg, Rule, Term, Variable};
use crate::{Budget, Result};

/// A variable that has the property, and why.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The variable.
    pub variable: Variable,
    /// The round in which it is found, from 1.
    pub round: usize,
    /// The rule that shows it; `None` for the start, which is reachable as it is.
    pub rule: Option<Rule>,
}

/// The variables that have a property.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Found {
    findings: Vec<Finding>,
    places: Vec<Option<usize>>,
}

impl Found {
    /// The variables, in the order in which they are found.
    pub fn findings(&self) -> &[Finding] {
        &self.findings
    }

    /// Whether `variable` has the property.
    pub fn contains(&self, variable: Variable) -> bool {
        self.finding(variable).is_some()
    }

    /// Whether `term` is a variable that has the property.
    pub(crate) fn has(&self, term: Term) -> bool {
        term.variable().is_some_and(|variable| self.contains(variable))
    }

    pub(crate) fn finding(&self, variable: Variable) -> Option<&Finding> {
        self.places.get(variable.index())?.map(|place| &self.findings[place])
    }

    pub(crate) fn none(cfg: &Cfg) -> Self {
        Self { findings: Vec::new(), places: vec![None; cfg.names().len()] }
    }

    /// Says whether the variable is new.
    pub(crate) fn add(&mut self, variable: Variable, round: usize, rule: Option<&Rule>) -> bool {
        let is_new = !self.contains(variable);
        if is_new {
            self.places[variable.index()] = Some(self.findings.len());
            self.findings.push(Finding { variable, round, rule: rule.cloned() });
        }
        is_new
    }
}

/// The variables that derive ε.
pub fn nullable(cfg: &Cfg, budget: &mut Budget) -> Result<Found> {
    upwards(cfg, |rule| rule.right.iter().all(|term| term.variable().is_some()), budget)
}

/// The variables that derive some word.
pub fn generating(cfg: &Cfg, budget: &mut Budget) -> Result<Found> {
    upwards(cfg, |_| true, budget)
}

/// The variables that stand in some sentential form.
pub fn reachable(cfg: &Cfg, budget: &mut Budget) -> Result<Found> {
    let mut found = Found::none(cfg);
    found.add(cfg.start(), 1, None);
    let mut next = 0;
    while let Some(&Finding { variable, round, .. }) = found.findings.get(next) {
        next += 1;
        for rule in cfg.rules_for(variable) {
            budget.spend(4 + rule.right.len())?;
            for used in rule.variables() {
                if found.add(used, round + 1, Some(rule)) {
                    budget.claim(size_of::<Term>() * rule.right.len())?;
                }
            }
        }
    }
    Ok(found)
}

/// The least set that holds the left side of every counted rule whose variables it holds.
fn upwards(cfg: &Cfg, counts: impl Fn(&Rule) -> bool, budget: &mut Budget) -> Result<Found> {
    let mut uses = vec![Vec::new(); cfg.names().len()];
    let mut missing = vec![0; cfg.rules().len()];
    let mut ready = Vec::new();
    for (index, rule) in cfg.rules().iter().enumerate().filter(|(_, rule)| counts(rule)) {
        budget.spend(8 + 4 * rule.right.len())?;
        rule.variables().for_each(|variable| uses[variable.index()].push(index));
        missing[index] = rule.variables().count();
        if missing[index] == 0 {
            ready.push(index);
        }
    }
    let mut found = Found::none(cfg);
    let mut round = 0;
    while !ready.is_empty() {
        round += 1;
        ready.sort_unstable();
        for rule in std::mem::take(&mut ready).into_iter().map(|index| &cfg.rules()[index]) {
            budget.spend(8)?;
            if found.add(rule.left, round, Some(rule)) {
                for &index in &uses[rule.left.index()] {
                    missing[index] -= 1;
                    if missing[index] == 0 {
                        ready.push(index);
                    }
                }
            }
        }
    }
    Ok(found)
}
