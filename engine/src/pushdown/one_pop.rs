//! Giving every move the shape that the triple construction needs.
//!
//! A move that pops nothing becomes one move for each top symbol, which it puts back. A move that pops several
//! symbols, or pushes very many, becomes a chain through new states. The runs of the two automata match one to one,
//! provided that the stack is never empty before the end.

use super::builder::Builder;
use super::{Acceptance, Pda};
use crate::{Budget, Result, Steps};

/// The most rules that one move may give to a triple before its push is cut up.
const MAX_RULES_PER_MOVE: usize = 256;

/// An automaton whose moves each pop one symbol. `pda` must accept by empty stack, and keep a bottom until then.
pub(super) fn one_pop(pda: &Pda, budget: &mut Budget) -> Result<Pda> {
    let steps = &mut Steps::off();
    let mut builder = Builder::like(pda, steps);
    for step in pda.moves() {
        let Some((&last, others)) = step.pop.split_last() else {
            for top in builder.stack_symbols() {
                builder.add(
                    (step.from, step.read, &[top]),
                    (step.to, &[&step.push[..], &[top]].concat()),
                    budget,
                )?;
            }
            continue;
        };
        let (mut from, mut read) = (step.from, step.read);
        for &top in others {
            let next = builder.between();
            builder.add((from, read.take(), &[top]), (next, &[]), budget)?;
            from = next;
        }
        builder.add((from, read, &[last]), (step.to, &step.push), budget)?;
    }
    builder.finish(Acceptance::EmptyStack)
}

/// An automaton with no push so long that guessing a state after each symbol gives too many rules, or `None` if
/// `pda` is one. Its moves must each pop one symbol.
pub(super) fn short_pushes(pda: &Pda, budget: &mut Budget) -> Result<Option<Pda>> {
    let mut ends: Vec<_> =
        pda.moves().iter().filter(|step| step.push.is_empty()).map(|step| step.to).collect();
    ends.sort_unstable();
    ends.dedup();
    let is_long =
        |length: usize| length > 2 && ends.len().saturating_pow(length as u32 - 1) > MAX_RULES_PER_MOVE;
    if !pda.moves().iter().any(|step| is_long(step.push.len())) {
        return Ok(None);
    }
    let steps = &mut Steps::off();
    let mut builder = Builder::like(pda, steps);
    for step in pda.moves() {
        if !is_long(step.push.len()) {
            builder.copy(step, budget)?;
            continue;
        }
        // From the bottom of the push up, each link replaces the top by a pair.
        let (mut from, mut read, mut top) = (step.from, step.read, step.pop[0]);
        for (place, pair) in step.push.windows(2).enumerate().rev() {
            let next = if place == 0 { step.to } else { builder.between() };
            builder.add((from, read.take(), &[top]), (next, pair), budget)?;
            (from, top) = (next, pair[0]);
        }
    }
    builder.finish(Acceptance::EmptyStack).map(Some)
}
