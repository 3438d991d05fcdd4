//! A finite automaton as a pushdown one, and a pushdown automaton in step with a DFA.
//!
//! A finite automaton needs no stack, so it can run beside an automaton that has one. Only the pairs of states that
//! moves lead to are built, and determinism is kept.

use rustc_hash::FxHashMap;

use super::builder::Builder;
use super::{Acceptance, Pda, Reason, Step};
use crate::regular::{Dfa, Nfa};
use crate::{Budget, Result, StateId, Steps};

/// The same states and edges as `nfa`, on a stack that always holds just `Z0`.
pub fn from_nfa(nfa: &Nfa, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Pda> {
    let mut builder = Builder::new(nfa.alphabet(), Vec::new(), steps);
    for state in nfa.names().states() {
        budget.spend(100)?;
        builder.state(&nfa.names().name(state));
    }
    let bottom = builder.stack_symbol("Z0");
    (builder.start, builder.bottom, builder.accepting) =
        (nfa.start(), Some(bottom), nfa.accepting().collect());
    for edge in nfa.edges() {
        builder.add((edge.from, edge.label, &[bottom]), (edge.to, &[bottom]), budget)?;
    }
    builder.note(Reason::IgnoreStack);
    builder.finish(Acceptance::FinalState)
}

/// The words of `pda` that `dfa` accepts, over the symbols of both.
pub fn intersection(pda: &Pda, dfa: &Dfa, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Pda> {
    let (pda, dfa) = (pda.over(dfa.alphabet()), dfa.over(pda.alphabet())?);
    let mut builder = Builder::new(pda.alphabet(), pda.stack_names().to_vec(), steps);
    builder.bottom = pda.bottom();
    let name = |(own, other)| format!("[{},{}]", pda.names().name(own), dfa.names().name(other));
    let mut pairs = vec![(pda.start(), dfa.start())];
    let mut states = FxHashMap::from_iter([(pairs[0], builder.state(&name(pairs[0])))]);
    let mut next = 0;
    while let Some(&(own, other)) = pairs.get(next) {
        let from = StateId::new(next);
        next += 1;
        if pda.acceptance().holds(pda.is_accepting(own), true) && dfa.is_accepting(other) {
            builder.accepting.push(from);
        }
        for (_, step) in pda.moves_from(own) {
            budget.spend(10)?;
            let Some(other) = step.read.map_or(Some(other), |symbol| dfa.next(other, symbol)) else {
                continue;
            };
            let to = *states.entry((step.to, other)).or_insert_with(|| {
                pairs.push((step.to, other));
                builder.state(&name((step.to, other)))
            });
            builder.add((from, step.read, &step.pop), (to, &step.push), budget)?;
        }
    }
    builder.note(Reason::Paired);
    // The DFA's verdict lies in the state, so an empty stack alone no longer suffices.
    builder.finish(if pda.acceptance() == Acceptance::FinalState {
        Acceptance::FinalState
    } else {
        Acceptance::Both
    })
}
