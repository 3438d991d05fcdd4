//! From one way of accepting to another.
//!
//! Both constructions slide a new bottom symbol under the stack. No old move pops it, so the old automaton cannot
//! empty the stack by accident, and it comes to the top just when the old stack is empty. They add two states.

use super::builder::Builder;
use super::{Acceptance, Pda, Reason, StackSymbol, Step};
use crate::{Budget, Result, StateId, Steps};

/// An automaton for the same language that accepts by final state.
pub fn to_final_state(pda: &Pda, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Pda> {
    if pda.acceptance() == Acceptance::FinalState {
        return Ok(pda.clone());
    }
    let (mut builder, guard) = guarded(pda, budget, steps)?;
    let end = builder.state("f");
    builder.accepting.push(end);
    see_empty(pda, &mut builder, guard, end, budget)?;
    builder.finish(Acceptance::FinalState)
}

/// An automaton for the same language that accepts by empty stack.
pub fn to_empty_stack(pda: &Pda, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Pda> {
    if pda.acceptance() == Acceptance::EmptyStack { Ok(pda.clone()) } else { drained(pda, budget, steps) }
}

/// An automaton that accepts by empty stack, and whose stack has a bottom symbol until its very last move.
pub(super) fn drained(pda: &Pda, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Pda> {
    let (mut builder, guard) = guarded(pda, budget, steps)?;
    let end = builder.state("e");
    if pda.acceptance() != Acceptance::FinalState {
        see_empty(pda, &mut builder, guard, end, budget)?;
        return builder.finish(Acceptance::EmptyStack);
    }
    for (states, reason) in [(pda.accepting().collect(), Reason::BeginDraining), (vec![end], Reason::Drain)] {
        for from in states {
            builder
                .stack_symbols()
                .try_for_each(|top| builder.add((from, None, &[top]), (end, &[]), budget))?;
        }
        builder.note(reason);
    }
    builder.finish(Acceptance::EmptyStack)
}

fn guarded<'s>(
    pda: &Pda,
    budget: &mut Budget,
    steps: &'s mut Steps<Step>,
) -> Result<(Builder<'s>, StackSymbol)> {
    let mut builder = Builder::like(pda, steps);
    let guard = builder.stack_symbol("X0");
    (builder.start, builder.bottom) = (builder.state("s"), Some(guard));
    let stack: Vec<StackSymbol> = pda.bottom().into_iter().chain([guard]).collect();
    builder.add((builder.start, None, &[guard]), (pda.start(), &stack), budget)?;
    builder.note(Reason::Guard);
    pda.moves().iter().try_for_each(|step| builder.copy(step, budget))?;
    builder.note(Reason::Kept);
    Ok((builder, guard))
}

fn see_empty(
    pda: &Pda,
    builder: &mut Builder,
    guard: StackSymbol,
    end: StateId,
    budget: &mut Budget,
) -> Result<()> {
    for from in pda.names().states().filter(|&state| pda.acceptance().holds(pda.is_accepting(state), true)) {
        builder.add((from, None, &[guard]), (end, &[]), budget)?;
    }
    builder.note(Reason::SeeEmpty);
    Ok(())
}
