//! A list of clauses under construction, with the names of its variables.

use std::collections::HashSet;
use std::sync::Arc;

use super::{Carry, Gadget, Made, Role};
use crate::problems::Instance;
use crate::problems::logic::{Clause, Expr, Form, Formula, Literal};
use crate::{Budget, Result, Steps};

/// Clauses whose variables are numbered as they were made.
#[derive(Clone, Debug, Default)]
pub struct Cnf {
    /// The variables.
    pub names: Vec<String>,
    /// The clauses.
    pub clauses: Vec<Clause>,
    given: HashSet<String>,
    last_number: usize,
    size: usize,
    /// The clauses that belong to a recorded gadget.
    recorded: usize,
}

impl Cnf {
    /// No clause yet, over these variables.
    pub(super) fn over(names: &[String]) -> Self {
        Self { names: names.to_vec(), given: names.iter().cloned().collect(), ..Self::default() }
    }

    pub(super) fn without_repeats(names: &[String], mut clauses: Vec<Clause>) -> Self {
        for clause in &mut clauses {
            let mut seen = HashSet::new();
            clause.retain(|&literal| seen.insert(literal));
        }
        Self { clauses, ..Self::over(names) }
    }

    pub(super) fn variable(&mut self, name: String) -> Literal {
        self.names.push(name);
        Literal::of(self.names.len() - 1)
    }

    /// A new variable such as `u1`.
    pub(super) fn fresh(&mut self, letter: char) -> Literal {
        loop {
            self.last_number += 1;
            let name = format!("{letter}{}", self.last_number);
            if !self.given.contains(&name) {
                return self.variable(name);
            }
        }
    }

    pub(super) fn add(&mut self, clause: impl Into<Clause>, budget: &mut Budget) -> Result<()> {
        let clause = clause.into();
        budget.spend(20 * (1 + clause.len()))?;
        self.size += 1 + clause.len();
        self.clauses.push(clause);
        Formula::check_size(self.size)
    }

    /// Records that the clauses added since the last gadget make one.
    pub(super) fn end_gadget(&mut self, role: impl FnOnce() -> Role, steps: &mut Steps<Gadget>) {
        let items = std::mem::replace(&mut self.recorded, self.clauses.len())..self.clauses.len();
        if !items.is_empty() {
            steps.record(|| Gadget { role: role(), items });
        }
    }

    /// The formula of these clauses. The maps speak of variables as they are numbered here.
    pub(super) fn finish(self, across: Carry, back: Carry) -> Result<Made> {
        let formula = Formula::new(&self.names, Expr::of_clauses(Form::Conjunctive, &self.clauses))?;
        let (places, count) = (formula.places_in(&self.names), self.names.len());
        let origins = places.clone();
        Ok(Made(
            Instance::Formula(Arc::new(formula)),
            Box::new(move |certificate, budget| {
                let values = across(certificate, budget)?;
                Ok(places.iter().map(|&place| values[place]).collect())
            }),
            Box::new(move |assignment, budget| {
                let mut values = vec![0; count];
                origins.iter().zip(assignment).for_each(|(&place, &value)| values[place] = value);
                back(&values, budget)
            }),
        ))
    }
}
