//! State elimination, which also solves Arden's and Brzozowski's equations.
//!
//! Invariant: the graph has the automaton's language. States go one by one until a single edge is left. The order
//! decides how long its label gets, which can be exponential. For a small machine the best order is searched for,
//! over the sets of states removed; for a larger one the state that adds least goes next.

use std::collections::{BTreeMap, BTreeSet};

use super::{Graph, Update};
use crate::regular::simplify::Simplifier;
use crate::regular::{Expr, Nfa, Regex};
use crate::{Budget, Result, StateId, Steps};

const MAX_SEARCHED_STATES: usize = 8;
/// Up to this many states, the search can afford the full simplifier.
const MAX_THOROUGH_STATES: usize = 5;
const MAX_SEARCH_STEPS: u64 = 100_000_000;

/// One step.
#[derive(Clone, Debug)]
pub enum Step {
    /// The graph before any state goes.
    Start(Graph),
    /// A state goes: the edges that change, and the graph after that.
    Remove(StateId, Vec<Update>, Graph),
}

/// A simplified expression for the language of `nfa`, which is best trimmed first. The states of `order` go first,
/// in that order, and `last` goes after all the others.
pub fn eliminate(
    nfa: &Nfa,
    order: &[StateId],
    last: Option<StateId>,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Regex> {
    let mut graph = Graph::new(nfa, budget)?;
    steps.record(|| Step::Start(graph.clone()));
    let mut simplifier = Simplifier::new(nfa.alphabet(), true);
    let mut remove = |graph: &mut Graph, state, budget: &mut Budget| {
        let updates = graph.remove(state, &mut simplifier, budget)?;
        steps.record(|| Step::Remove(state, updates, graph.clone()));
        Ok(())
    };
    let last = last.filter(|state| !order.contains(state));
    order.iter().try_for_each(|&state| remove(&mut graph, state, budget))?;

    let free: Vec<StateId> = graph.inner_states().filter(|&state| Some(state) != last).collect();
    let search = |budget: &mut Budget| {
        best_order(
            &graph,
            &free,
            last,
            Simplifier::new(nfa.alphabet(), free.len() <= MAX_THOROUGH_STATES),
            budget,
        )
    };
    let searched = if free.len() <= MAX_SEARCHED_STATES {
        budget.attempt(MAX_SEARCH_STEPS.min(budget.steps_left() / 2), search)?
    } else {
        None
    };
    match searched {
        Some(order) => order.into_iter().try_for_each(|state| remove(&mut graph, state, budget))?,
        None => greedily(&mut graph, free, &mut remove, budget)?,
    }
    last.into_iter().try_for_each(|state| remove(&mut graph, state, budget))?;
    Regex::new(
        nfa.alphabet().clone(),
        graph.label(graph.start(), graph.end()).cloned().unwrap_or_else(Expr::empty),
    )
}

/// For each set of removed states, only the order that leaves the smallest graph is carried on.
fn best_order(
    graph: &Graph,
    free: &[StateId],
    last: Option<StateId>,
    mut simplifier: Simplifier,
    budget: &mut Budget,
) -> Result<Vec<StateId>> {
    let mut level = BTreeMap::from([(0u32, (graph.clone(), Vec::new()))]);
    for round in 1..=free.len() {
        let mut next: BTreeMap<u32, (Graph, Vec<StateId>)> = BTreeMap::new();
        for (removed, (graph, order)) in &level {
            for (bit, &state) in free.iter().enumerate().filter(|(bit, _)| removed >> bit & 1 == 0) {
                budget.spend(100 * graph.start().index())?;
                let mut smaller = graph.clone();
                for state in std::iter::once(state).chain(last.filter(|_| round == free.len())) {
                    smaller.remove(state, &mut simplifier, budget)?;
                }
                let set = removed | 1 << bit;
                if next.get(&set).is_none_or(|(best, _)| smaller.size() < best.size()) {
                    next.insert(set, (smaller, order.iter().copied().chain([state]).collect()));
                }
            }
        }
        level = next;
    }
    Ok(level.into_values().next().map(|(_, order)| order).unwrap_or_default())
}

fn greedily(
    graph: &mut Graph,
    free: Vec<StateId>,
    remove: &mut impl FnMut(&mut Graph, StateId, &mut Budget) -> Result<()>,
    budget: &mut Budget,
) -> Result<()> {
    // Among equals the smaller labels go first, so that a long chain is joined in pairs and not one by one.
    let key = |graph: &Graph, state| {
        (
            graph.growth(state),
            graph.incoming(state).chain(graph.outgoing(state)).map(|(_, label)| label.size()).sum::<usize>(),
            state,
        )
    };
    let mut keys: BTreeMap<StateId, _> = free.into_iter().map(|state| (state, key(graph, state))).collect();
    let mut queue: BTreeSet<_> = keys.values().copied().collect();
    while let Some((_, _, state)) = queue.pop_first() {
        keys.remove(&state);
        let neighbours: Vec<StateId> =
            graph.incoming(state).chain(graph.outgoing(state)).map(|(other, _)| other).collect();
        remove(graph, state, budget)?;
        for neighbour in neighbours {
            if let Some(known) = keys.get_mut(&neighbour) {
                budget.spend(
                    100 + 40 * (graph.incoming(neighbour).count() + graph.outgoing(neighbour).count()),
                )?;
                queue.remove(known);
                *known = key(graph, neighbour);
                queue.insert(*known);
            }
        }
    }
    Ok(())
}
