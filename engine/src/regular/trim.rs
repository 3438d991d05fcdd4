//! Reachable and dead states: finding them, removing them, and adding the dead state that completes a DFA.
//!
//! Each is one graph search, linear in the machine.

use super::{Dfa, Edge, Nfa};
use crate::{Budget, Result, StateId};

/// For each state, whether some word leads to it.
pub fn reachable(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<bool>> {
    search(
        nfa.state_count(),
        vec![nfa.start()],
        |state| nfa.edges_from(state).iter().map(|edge| edge.to),
        budget,
    )
}

/// For each state, whether some word leads from it to acceptance. The others are dead.
pub fn live(nfa: &Nfa, budget: &mut Budget) -> Result<Vec<bool>> {
    let back = nfa.transposed(budget)?;
    search(
        nfa.state_count(),
        nfa.accepting().collect(),
        |state| back.edges_from(state).iter().map(|edge| edge.to),
        budget,
    )
}

/// `nfa` without its unreachable and dead states. The start stays, without edges if it is dead.
pub fn trim(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa> {
    let (reachable, live) = (reachable(nfa, budget)?, live(nfa, budget)?);
    let is_useful = |state: StateId| reachable[state.index()] && live[state.index()];
    let kept: Vec<StateId> =
        nfa.names().states().filter(|&state| is_useful(state) || state == nfa.start()).collect();
    if kept.len() == nfa.state_count() && is_useful(nfa.start()) {
        return Ok(nfa.clone());
    }
    let position = positions(nfa.state_count(), &kept);
    let edges = nfa.edges().iter().filter(|edge| is_useful(edge.from) && is_useful(edge.to));
    let edges = edges.map(|edge| Edge {
        from: position[edge.from.index()],
        label: edge.label,
        to: position[edge.to.index()],
    });
    let accepting = nfa.accepting().filter(|&state| is_useful(state)).map(|state| position[state.index()]);
    let start = position[nfa.start().index()];
    Ok(Nfa::assemble(nfa.alphabet().clone(), nfa.names().picked(&kept), start, accepting, edges.collect()))
}

/// `dfa` with every missing move sent to a new state called `dead`. A complete DFA is left as it is.
pub fn complete(dfa: &Dfa) -> Dfa {
    if dfa.is_complete() {
        return dfa.clone();
    }
    let dead = StateId::new(dfa.state_count());
    let next =
        |state, symbol| Some(if state == dead { dead } else { dfa.next(state, symbol).unwrap_or(dead) });
    let is_accepting = |state| state != dead && dfa.is_accepting(state);
    Dfa::tabulate(dfa.alphabet().clone(), dfa.names().extended(&["dead"]), dfa.start(), is_accepting, next)
}

/// The states of `dfa` that some word leads to, in order.
pub(crate) fn reachable_states(dfa: &Dfa, budget: &mut Budget) -> Result<Vec<StateId>> {
    let seen = search(
        dfa.state_count(),
        vec![dfa.start()],
        |state| dfa.moves_from(state).map(|(_, to)| to),
        budget,
    )?;
    Ok(dfa.names().states().filter(|state| seen[state.index()]).collect())
}

/// `dfa` cut down to `kept`, in that order, which holds the start and which no move leaves.
pub(crate) fn restrict(dfa: &Dfa, kept: &[StateId]) -> Dfa {
    let position = positions(dfa.state_count(), kept);
    Dfa::tabulate(
        dfa.alphabet().clone(),
        dfa.names().picked(kept),
        position[dfa.start().index()],
        |state| dfa.is_accepting(kept[state.index()]),
        |state, symbol| dfa.next(kept[state.index()], symbol).map(|next| position[next.index()]),
    )
}

/// For each state in `kept`, its place there.
fn positions(state_count: usize, kept: &[StateId]) -> Vec<StateId> {
    let mut position = vec![StateId::new(0); state_count];
    for (index, state) in kept.iter().enumerate() {
        position[state.index()] = StateId::new(index);
    }
    position
}

fn search<I: Iterator<Item = StateId>>(
    state_count: usize,
    mut pending: Vec<StateId>,
    successors: impl Fn(StateId) -> I,
    budget: &mut Budget,
) -> Result<Vec<bool>> {
    let mut seen = vec![false; state_count];
    pending.iter().for_each(|state| seen[state.index()] = true);
    // Breadth first, the next state to visit is known long before its turn, so reads of memory overlap.
    let mut visited = 0;
    while let Some(&state) = pending.get(visited) {
        visited += 1;
        for next in successors(state) {
            budget.spend(2)?;
            if !std::mem::replace(&mut seen[next.index()], true) {
                pending.push(next);
            }
        }
    }
    Ok(seen)
}
