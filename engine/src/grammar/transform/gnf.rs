//! Greibach normal form: every rule is a terminal and then variables, but for S → ε where the start S is on no
//! right side.
//!
//! The grammar is simplified, and terminals after the front get variables. If there is left recursion, the
//! variables are numbered A1 to An and rewritten until a rule of Ai starts only with a later one. Substituting at
//! the front, from the last variable back, then finishes the work. That can take exponential room, which the
//! left-corner construction avoids.

use super::{Draft, EmptyWord, Method, Offence, Stage, Step, Tail, left_recursive_cycle};
use crate::grammar::{Cfg, Term, Variable, symbols};
use crate::{Budget, Result, Steps};

/// A grammar in Greibach normal form, and the method that made it. With no `method` given, that is the ordering
/// unless it grows large.
pub fn to_gnf(
    cfg: &Cfg,
    method: Option<Method>,
    empty_word: EmptyWord,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<(Cfg, Method)> {
    let convert = |draft: &mut Draft, chosen: Method, budget: &mut Budget| {
        draft.simplify(empty_word, budget)?;
        let mut own = draft.variables();
        own.retain(|&variable| !draft.rights(variable).is_empty());
        // A start that was added for ε's sake takes no number, so that the others have the numbers they would have.
        own.retain(|&variable| variable != draft.start || variable == cfg.start());
        draft.lift_terminals(true, budget)?;
        let known = draft.variable_count();
        match chosen {
            Method::Polynomial => draft.rebuild_from_corners(budget)?,
            Method::Ordering => {
                if method.is_none() {
                    draft.limit_growth();
                }
                draft.number_and_order(&own, budget)?;
            }
        }
        let new: Vec<Variable> = (known..draft.variable_count()).map(Variable::new).collect();
        draft.substitute_backwards(&new, budget)?;
        draft.drop_leftovers(budget)
    };
    if let Some(method) = method {
        let mut draft = Draft::of(cfg, budget, steps)?;
        convert(&mut draft, method, budget)?;
        return Ok((draft.finish(budget)?, method));
    }
    Draft::small_or_else(
        cfg,
        |draft, budget| convert(draft, Method::Ordering, budget),
        |draft, budget| convert(draft, Method::Polynomial, budget),
        budget,
        steps,
    )
}

/// The index of the first rule that is not in Greibach normal form, and why.
pub fn offence(cfg: &Cfg) -> Option<(usize, Offence)> {
    Offence::first(cfg, |right| match right {
        [Term::Terminal(_), rest @ ..] => rest.iter().find_map(|term| term.terminal()).map(Offence::Terminal),
        _ => Some(Offence::StartsWithVariable),
    })
}

impl Draft<'_> {
    fn number_and_order(&mut self, variables: &[Variable], budget: &mut Budget) -> Result<()> {
        // Without left recursion, every order of substitution ends in the same rules.
        if self.ask(budget, left_recursive_cycle)?.is_none() {
            return self.end(Stage::Order(Vec::new()), budget);
        }
        let old = self.rename(variables, |namer, place| namer.like(&format!("A{}", place + 1)));
        self.end(Stage::Number(old), budget)?;
        let new_tail = |draft: &mut Self, _, place| draft.variable_like(&format!("B{}", place + 1));
        self.order_rules(variables, Tail::WithoutEpsilon, new_tail, budget)
    }

    /// Substitution leaves a variable that stood only at the front unreachable.
    fn drop_leftovers(&mut self, budget: &mut Budget) -> Result<()> {
        let reachable = self.ask(budget, symbols::reachable)?;
        if self.variables().into_iter().all(|left| reachable.contains(left) || self.rights(left).is_empty()) {
            return Ok(());
        }
        self.remove_unreachable(budget)
    }
}
