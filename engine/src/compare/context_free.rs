//! The comparisons of context-free languages that can be made exactly.
//!
//! Equivalence is undecidable in general, so each method here is tried with a share of the budget, and may have
//! nothing to say.

use super::{Bound, Outcome, Proof, Relation, Witness, bounded, same_rules};
use crate::grammar::linear::{self, Side};
use crate::grammar::{Cfg, closure, finiteness};
use crate::language::Language;
use crate::regular::{Nfa, determinize};
use crate::{Budget, Error, Result, Steps};

/// The most steps for one method.
const METHOD_STEPS: u64 = 50_000_000;

pub(super) fn compare(
    left: &dyn Language,
    right: &dyn Language,
    relation: Relation,
    bound: Bound,
    budget: &mut Budget,
) -> Result<Option<Outcome>> {
    // Where some word is known to break the relation, agreement on the short ones must not pass for a yes.
    let out_of_reach = matches!(bound, Bound::Open(_))
        .then(|| Outcome::Unknown { checked: None, cause: Error::WitnessOutOfReach });
    let grammars = [try_to(budget, |b| left.as_cfg(b))?, try_to(budget, |b| right.as_cfg(b))?];
    if let [Some(left), Some(right)] = &grammars
        && let Some(form) = try_to(budget, |budget| same_rules::common_form(left, right, budget))?
    {
        return Ok(Some(Outcome::Proved(Proof::SameRules(form))));
    }

    let automata = [try_to(budget, |b| left.as_nfa(b))?, try_to(budget, |b| right.as_nfa(b))?];
    for (own, other) in [(0, 1), (1, 0)].into_iter().take(if relation == Relation::Equal { 2 } else { 1 }) {
        let (Some(cfg), Some(nfa)) = (&grammars[own], &automata[other]) else { continue };
        let Some(outside) = try_to(budget, |budget| outside(cfg, nfa, budget).map(Some))? else { continue };
        let Some(first) = try_to(budget, |budget| outside.shortest(budget).map(Some))? else {
            // All the rules of a product are useful, so any rule means a word.
            return Ok(list_up_to(left, right, relation, usize::MAX, budget)?
                .or(out_of_reach.filter(|_| !outside.rules().is_empty())));
        };
        match (first.map(|word| Witness { word, in_left: own == 0 }), relation) {
            (None, Relation::Subset) => return Ok(Some(Outcome::Proved(Proof::InsideRegular))),
            (None, Relation::Equal) => {}
            (Some(witness), Relation::Subset) => return Ok(Some(Outcome::Refuted(witness))),
            // An earlier word may break the equation the other way round.
            (Some(witness), Relation::Equal) => {
                let earlier = list_up_to(left, right, relation, witness.word.len(), budget)?;
                return Ok(earlier.or(Some(Outcome::Refuted(witness))));
            }
        }
    }

    // Where the words run out, listing them all settles the question.
    let mut is_finite = |side: usize| {
        try_to(budget, |budget| match (&grammars[side], &automata[side]) {
            (Some(cfg), _) => Ok(Some(finiteness::longest_word(cfg, budget)?.is_some())),
            (_, Some(nfa)) => {
                let cfg = linear::from_nfa(nfa, Side::Right, budget, &mut Steps::off())?;
                Ok(Some(finiteness::longest_word(&cfg, budget)?.is_some()))
            }
            _ => Ok(None),
        })
    };
    match (relation, is_finite(0)?, is_finite(1)?) {
        (Relation::Subset, Some(true), _) | (_, Some(true), Some(true)) => {
            list_up_to(left, right, relation, usize::MAX, budget)
        }
        (_, Some(true), Some(false)) | (_, Some(false), Some(true)) => {
            Ok(list_up_to(left, right, relation, usize::MAX, budget)?.or(out_of_reach))
        }
        _ => Ok(None),
    }
}

fn try_to<T>(
    budget: &mut Budget,
    method: impl FnOnce(&mut Budget) -> Result<Option<T>>,
) -> Result<Option<T>> {
    Ok(budget.attempt(METHOD_STEPS.min(budget.steps_left() / 4), method)?.flatten())
}

/// A grammar for the words of `cfg` that `nfa` rejects, over the symbols of both.
fn outside(cfg: &Cfg, nfa: &Nfa, budget: &mut Budget) -> Result<Cfg> {
    let dfa = determinize::reachable_subsets(&nfa.over(cfg.alphabet()), budget)?;
    closure::intersection(cfg, &dfa.with_accepting(|state| !dfa.is_accepting(state)), budget)
}

/// A proof or a refutation from the words up to `length`, if they give one within the share.
fn list_up_to(
    left: &dyn Language,
    right: &dyn Language,
    relation: Relation,
    length: usize,
    budget: &mut Budget,
) -> Result<Option<Outcome>> {
    let outcome = try_to(budget, |budget| {
        bounded::compare(left, right, relation, Bound::UpTo(length), budget).map(Some)
    })?;
    Ok(outcome.filter(|outcome| matches!(outcome, Outcome::Proved(_) | Outcome::Refuted(_))))
}
