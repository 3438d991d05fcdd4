//! Removing unit rules, by unit pairs.
//!
//! (A, B) is a unit pair if unit rules alone lead from A to B. For each pair A gets B's other rules, and the unit
//! rules go. A search from each variable finds its pairs, so cycles need no special care. The result is at most
//! quadratic in the grammar.

use rustc_hash::FxHashSet;

use super::{Draft, Reason, Stage, Step};
use crate::grammar::{Cfg, Term, Variable};
use crate::{Budget, Result, Steps};

/// A grammar with no rule A → B.
pub fn remove_units(cfg: &Cfg, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    let mut draft = Draft::of(cfg, budget, steps)?;
    draft.remove_units(budget)?;
    draft.finish(budget)
}

impl Draft<'_> {
    pub(super) fn remove_units(&mut self, budget: &mut Budget) -> Result<()> {
        let mut targets = vec![Vec::new(); self.variable_count()];
        let mut own_counts = vec![0; self.variable_count()];
        let mut removed = Vec::new();
        for left in self.variables() {
            let units = self.take(left, |right| matches!(right, [Term::Variable(_)]), budget)?;
            targets[left.index()] = units.iter().flat_map(|rule| rule.variables()).collect();
            own_counts[left.index()] = self.rights(left).len();
            removed.extend(units);
        }
        self.note(Reason::UnitRules, removed);

        for left in self.variables() {
            // Each variable met, with the place here of the one that led to it.
            let mut met: Vec<(Variable, Option<usize>)> = vec![(left, None)];
            let mut seen = FxHashSet::from_iter([left]);
            let mut next = 0;
            while let Some(&(variable, _)) = met.get(next) {
                budget.spend(20 + 10 * targets[variable.index()].len())?;
                let new = targets[variable.index()].iter().filter(|&&target| seen.insert(target));
                met.extend(new.map(|&target| (target, Some(next))));
                if variable != left && own_counts[variable.index()] > 0 {
                    for index in 0..own_counts[variable.index()] {
                        self.add(left, self.rights(variable)[index].clone(), budget)?;
                    }
                    if self.is_recording() {
                        let places = std::iter::successors(Some(next), |&place| met[place].1);
                        let mut chain: Vec<Variable> = places.map(|place| met[place].0).collect();
                        budget.claim(4 * chain.len())?;
                        chain.reverse();
                        self.note(Reason::UnitChain(chain), Vec::new());
                    }
                }
                next += 1;
            }
        }
        self.end(Stage::Units, budget)
    }
}
