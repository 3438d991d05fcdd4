//! The left-corner construction, which removes left recursion in polynomial size.
//!
//! A tree is built up along its left edge instead of down. The new variable `A_X` derives the rest of an A whose
//! left corner X has been read: a rule B → aβ gives A → aβ A_B, and a rule B → Xβ gives A_X → β A_B. Where B is A
//! the edge may also end. The grammar must be simplified, so that no β of the second kind is empty. Each goal
//! takes at most two copies of the grammar, and substituting at the front afterwards squares that.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Draft, Reason, Stage, Step};
use crate::grammar::{Cfg, Term, Variable};
use crate::{Budget, Error, Result, Steps};

/// A classroom method may grow a grammar to this many rules, or to `MAX_GROWTH` times what it had.
const MAX_CLASSROOM_RULES: usize = 1000;
const MAX_GROWTH: usize = 8;

/// How to get rid of left recursion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// By putting the variables in order and substituting, as on paper.
    Ordering,
    /// By left corners, in polynomial size.
    Polynomial,
}

impl Draft<'_> {
    /// From here on, growing large is an error.
    pub(super) fn limit_growth(&mut self) {
        self.max_rules = MAX_CLASSROOM_RULES.max(MAX_GROWTH * self.rule_count());
    }

    /// Transforms `cfg` by `classroom`, or by `polynomial` if that grows large. Says which it was.
    pub(super) fn small_or_else(
        cfg: &Cfg,
        classroom: impl Fn(&mut Draft, &mut Budget) -> Result<()>,
        polynomial: impl Fn(&mut Draft, &mut Budget) -> Result<()>,
        budget: &mut Budget,
        steps: &mut Steps<Step>,
    ) -> Result<(Cfg, Method)> {
        let mut run = |method: &dyn Fn(&mut Draft, &mut Budget) -> Result<()>, steps: &mut Steps<Step>| {
            budget.scratch(|budget| {
                let mut draft = Draft::of(cfg, budget, steps)?;
                method(&mut draft, budget)?;
                draft.finish(budget)
            })
        };
        // The trial records nothing, so that the working is that of one method.
        match run(&classroom, &mut Steps::off()) {
            Ok(_) if steps.is_on() => Ok((run(&classroom, steps)?, Method::Ordering)),
            Ok(result) => Ok((result, Method::Ordering)),
            Err(Error::TooLarge { .. } | Error::OutOfMemory) => {
                Ok((run(&polynomial, steps)?, Method::Polynomial))
            }
            Err(error) => Err(error),
        }
    }

    /// Leaves each old variable with rules that start with terminals, and each new one with rules that start with
    /// terminals or old variables.
    pub(super) fn rebuild_from_corners(&mut self, budget: &mut Budget) -> Result<()> {
        let old = self.as_cfg(budget)?;
        // A variable that stands only at the front of rules is never a goal.
        let later = old.rules().iter().flat_map(|rule| rule.right.iter().skip(1));
        let goals: FxHashSet<Variable> =
            later.filter_map(|term| term.variable()).chain([self.start]).collect();
        let mut meanings = Vec::new();
        for left in self.variables() {
            let removed = self.take(left, |_| true, budget)?;
            if goals.contains(&left) {
                self.rebuild_goal(&old, left, &mut meanings, budget)?;
            }
            self.note(Reason::Corners(left), removed);
        }
        self.end(Stage::LeftCorner(meanings), budget)
    }

    fn rebuild_goal(
        &mut self,
        old: &Cfg,
        goal: Variable,
        meanings: &mut Vec<(Variable, Variable, Variable)>,
        budget: &mut Budget,
    ) -> Result<()> {
        let (mut corners, mut rests) = (vec![goal], FxHashMap::default());
        let mut next = 0;
        while let Some(&corner) = corners.get(next) {
            next += 1;
            for front in old.rules_for(corner).filter_map(|rule| rule.right.first()?.variable()) {
                budget.spend(100)?;
                rests.entry(front).or_insert_with(|| {
                    corners.extend(Some(front).filter(|&front| front != goal));
                    let rest = self.variable_like(&format!("{}_{}", old.name(goal), old.name(front)));
                    meanings.push((rest, goal, front));
                    rest
                });
            }
        }
        for rule in corners.into_iter().flat_map(|corner| old.rules_for(corner)) {
            let (left, start) = match rule.right.first() {
                Some(Term::Variable(front)) => (rests[front], &rule.right[1..]),
                _ => (goal, &rule.right[..]),
            };
            if rule.left == goal {
                self.add(left, start.to_vec(), budget)?;
            }
            if let Some(&rest) = rests.get(&rule.left) {
                self.add(left, [start, &[Term::Variable(rest)]].concat(), budget)?;
            }
        }
        Ok(())
    }
}
