//! The DPLL procedure for satisfiability.
//!
//! It sets a literal that is alone in a clause, or else one whose opposite is in no open clause, or else guesses. On
//! a false clause it takes back the latest guess that has been tried only one way. Each clause counts its true and its
//! free literals, so that setting a variable touches only the clauses that have it. The worst case is 2^n guesses.

use std::collections::BTreeSet;

use super::{Clause, Literal};
use crate::problems::Certificate;
use crate::{Budget, Result, Steps};

/// The open clauses that a step keeps for display.
const MAX_KEPT_CLAUSES: usize = 40;

/// Why a literal was made true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// It was the last free one of this clause.
    Unit(usize),
    /// Its opposite is in no open clause.
    Pure,
    /// Nothing was forced.
    Guess,
    /// Its opposite was a guess that failed.
    Backtrack,
}

/// One literal made true.
#[derive(Clone, Debug)]
pub struct Step {
    /// The literal.
    pub literal: Literal,
    /// Why.
    pub reason: Reason,
    /// A clause whose literals are now all false.
    pub conflict: Option<usize>,
    /// The first clauses that are not yet true, without their false literals.
    pub open: Vec<Clause>,
    /// How many are not yet true.
    pub open_count: usize,
}

/// An assignment to `variables` variables that makes every clause true. One that does not matter gets 0.
pub fn dpll(
    clauses: &[Clause],
    variables: usize,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Option<Certificate>> {
    if clauses.iter().any(Vec::is_empty) {
        return Ok(None);
    }
    let mut state = State::new(clauses, variables);
    let mut trail: Vec<(Literal, Reason)> = Vec::new();
    let mut has_conflict = false;
    loop {
        let (literal, reason) = if has_conflict {
            loop {
                let Some((literal, reason)) = trail.pop() else { return Ok(None) };
                state.change(literal, -1, budget)?;
                if reason == Reason::Guess {
                    break (literal.negated(), Reason::Backtrack);
                }
            }
        } else if let Some(next) = state.next(budget)? {
            next
        } else {
            return Ok(Some(state.values.iter().map(|&value| usize::from(value == Some(true))).collect()));
        };
        state.change(literal, 1, budget)?;
        trail.push((literal, reason));
        let conflict = state.open.first().filter(|(free, _)| *free == 0).map(|&(_, clause)| clause);
        has_conflict = conflict.is_some();
        budget.spend(if steps.is_on() { clauses.len() } else { 0 })?;
        steps.record(|| Step {
            literal,
            reason,
            conflict,
            open: state.shown(),
            open_count: state.open.len(),
        });
    }
}

struct State {
    /// Without repeated literals.
    clauses: Vec<Clause>,
    values: Vec<Option<bool>>,
    /// For each literal, the clauses that have it, and how many of those are open.
    occurrences: Vec<Vec<usize>>,
    open_occurrences: Vec<isize>,
    /// For each clause, its true literals and its free ones.
    counts: Vec<(isize, isize)>,
    /// The clauses with no true literal, each after the number of its free ones.
    open: BTreeSet<(isize, usize)>,
    /// Where the search for a pure literal goes on, so that a run of them costs one pass.
    cursor: usize,
}

impl State {
    fn new(clauses: &[Clause], variables: usize) -> Self {
        let mut occurrences = vec![Vec::new(); 2 * variables];
        let mut clauses = clauses.to_vec();
        for (index, clause) in clauses.iter_mut().enumerate() {
            clause.retain(|literal| {
                let known = &mut occurrences[literal.code()];
                let is_new = known.last() != Some(&index);
                known.extend(is_new.then_some(index));
                is_new
            });
        }
        Self {
            values: vec![None; variables],
            open_occurrences: occurrences.iter().map(|clauses| clauses.len() as isize).collect(),
            occurrences,
            counts: clauses.iter().map(|clause| (0, clause.len() as isize)).collect(),
            open: clauses.iter().map(|clause| clause.len() as isize).zip(0..).collect(),
            clauses,
            cursor: 0,
        }
    }

    fn free(&self, clause: usize) -> impl Iterator<Item = Literal> {
        self.clauses[clause].iter().copied().filter(|literal| self.values[literal.variable].is_none())
    }

    /// The literal to set next; `None` when every clause is true. A guess comes from a shortest clause.
    fn next(&mut self, budget: &mut Budget) -> Result<Option<(Literal, Reason)>> {
        let Some(&(free, clause)) = self.open.first() else { return Ok(None) };
        budget.spend(self.clauses[clause].len())?;
        let first = self.free(clause).next();
        if free == 1 {
            return Ok(first.map(|literal| (literal, Reason::Unit(clause))));
        }
        for _ in 0..self.values.len() {
            budget.spend(1)?;
            let literal = Literal::of(self.cursor);
            let [plain, negated] =
                [literal, literal.negated()].map(|own| self.open_occurrences[own.code()] > 0);
            if self.values[self.cursor].is_none() && plain != negated {
                return Ok(Some((Literal { is_negated: negated, ..literal }, Reason::Pure)));
            }
            self.cursor = (self.cursor + 1) % self.values.len();
        }
        Ok(first.map(|literal| (literal, Reason::Guess)))
    }

    /// Makes `literal` true if `by` is 1, and takes that back if it is -1.
    fn change(&mut self, literal: Literal, by: isize, budget: &mut Budget) -> Result<()> {
        self.values[literal.variable] = (by > 0).then_some(!literal.is_negated);
        for (own, made_true) in [(literal, by), (literal.negated(), 0)] {
            for &clause in &self.occurrences[own.code()] {
                let before = self.counts[clause];
                let after = (before.0 + made_true, before.1 - by);
                self.counts[clause] = after;
                let (was_open, is_open) = (before.0 == 0, after.0 == 0);
                budget.spend(if was_open || is_open { 20 } else { 1 })?;
                if was_open {
                    self.open.remove(&(before.1, clause));
                }
                if is_open {
                    self.open.insert((after.1, clause));
                }
                if was_open != is_open {
                    budget.spend(self.clauses[clause].len())?;
                    self.clauses[clause].iter().for_each(|member| self.open_occurrences[member.code()] -= by);
                }
            }
        }
        Ok(())
    }

    fn shown(&self) -> Vec<Clause> {
        let open = (0..self.clauses.len()).filter(|&clause| self.counts[clause].0 == 0);
        open.take(MAX_KEPT_CLAUSES).map(|clause| self.free(clause).collect()).collect()
    }
}
