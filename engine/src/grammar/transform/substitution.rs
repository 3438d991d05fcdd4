//! Replacing the variable at the front of a rule by each of its right sides.
//!
//! This keeps every variable's words. One replacement multiplies a rule by the number of those right sides, so a
//! series of them can grow exponentially.

use super::{Draft, Reason, Stage};
use crate::grammar::graph::Graph;
use crate::grammar::{Rule, Term, Variable};
use crate::{Budget, Result};

impl Draft<'_> {
    /// Replaces, once, each variable that `picks` picks at the front of a rule of `left`. It must not pick `left`.
    /// Says whether there was any.
    pub(super) fn substitute_front(
        &mut self,
        left: Variable,
        picks: impl Fn(Variable) -> bool,
        budget: &mut Budget,
    ) -> Result<bool> {
        self.replace_each(left, budget, |draft, right, budget| {
            let [Term::Variable(front), ref rest @ ..] = *right else { return Ok(None) };
            if !picks(front) {
                return Ok(None);
            }
            let mut rights = Vec::new();
            for start in draft.rights(front) {
                Rule::pay(start.len() + rest.len(), budget)?;
                rights.push([start, rest].concat());
            }
            Ok(Some((Reason::Substituted(front), rights)))
        })
    }

    /// Makes every rule start with a terminal. No variable may be left-recursive, and none on a right side
    /// nullable. A variable is taken after those that its rules start with, and `last` after all the others.
    pub(super) fn substitute_backwards(&mut self, last: &[Variable], budget: &mut Budget) -> Result<()> {
        let mut order: Vec<Variable> = self.ask(budget, |cfg, budget| {
            Ok(Graph::of_some(cfg, |edge| edge.position == 0, budget)?.components(budget)?.members.concat())
        })?;
        order.sort_by_key(|variable| last.binary_search(variable).is_ok());
        for left in order {
            if self.substitute_front(left, |_| true, budget)? {
                self.end(Stage::Backward(left), budget)?;
            }
        }
        Ok(())
    }
}
