//! Left factoring.
//!
//! The alternatives of a variable that start with the same term become one: their longest common prefix and a new
//! variable for what follows it, which is factored in its turn. In the end no two alternatives of a variable start
//! with the same term. The cost is at most quadratic in the grammar.

use rustc_hash::FxHashMap;

use super::{Draft, Reason, Stage, Step};
use crate::grammar::{Cfg, Rule, Term, Variable};
use crate::{Budget, Result, Steps};

/// A grammar in which no two rules of one variable start with the same term.
pub fn left_factor(cfg: &Cfg, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    let mut draft = Draft::of(cfg, budget, steps)?;
    let mut pending = draft.variables();
    pending.reverse();
    while let Some(left) = pending.pop() {
        let new = draft.factor(left, budget)?;
        if !new.is_empty() {
            draft.end(Stage::Factor(left), budget)?;
        }
        pending.extend(new.into_iter().rev());
    }
    draft.finish(budget)
}

impl Draft<'_> {
    /// Factors the rules of `left` once, and gives the new variables.
    fn factor(&mut self, left: Variable, budget: &mut Budget) -> Result<Vec<Variable>> {
        let mut groups: Vec<Vec<Rule>> = Vec::new();
        let mut places = FxHashMap::default();
        for rule in self.take(left, |_| true, budget)? {
            let place = *places.entry(rule.right.first().copied()).or_insert(groups.len());
            groups.resize_with(groups.len().max(place + 1), Vec::new);
            groups[place].push(rule);
        }
        let mut new = Vec::new();
        for group in groups {
            let first = &group[0].right;
            let shared = |rule: &Rule| rule.right.iter().zip(first).take_while(|(x, y)| x == y).count();
            let Some(length) = group[1..].iter().map(shared).min() else {
                self.keep(left, first.clone(), budget)?;
                continue;
            };
            let rest = self.primed(left);
            self.add(left, [&first[..length], &[Term::Variable(rest)]].concat(), budget)?;
            group.iter().try_for_each(|rule| self.add(rest, rule.right[length..].to_vec(), budget))?;
            self.note(Reason::Prefix(first[..length].to_vec()), group);
            new.push(rest);
        }
        Ok(new)
    }
}
