//! Removing ε-moves. The states stay; the edges and the accepting states change.
//!
//! Either method gives a state all that its ε-closure can do. The result may have n² edges for each symbol.

use std::collections::BTreeSet;

use super::state_set::StateSet;
use super::{Edge, Nfa};
use crate::{Budget, Result, StateId, Steps};

/// One ε-move replaced.
#[derive(Clone, Debug)]
pub struct Replacement {
    /// The ε-move.
    pub removed: Edge,
    /// The copies of its target's edges that its source did not have.
    pub added: Vec<Edge>,
    /// Whether its source becomes accepting.
    pub becomes_accepting: bool,
    /// The machine after that.
    pub machine: Nfa,
}

/// δ'(q, a) is the closure of where a leads from the closure of q. A state accepts if its closure has one that does.
pub fn by_closures(nfa: &Nfa, budget: &mut Budget) -> Result<Nfa> {
    let (mut closure, mut targets) = (StateSet::new(nfa.state_count()), StateSet::new(nfa.state_count()));
    let (mut edges, mut accepting) = (Vec::new(), Vec::new());
    for from in nfa.names().states() {
        closure.reset_to([from]);
        budget.spend(closure.close(nfa))?;
        accepting.extend(closure.members().iter().any(|&state| nfa.is_accepting(state)).then_some(from));
        for symbol in nfa.alphabet().symbols() {
            targets.step(nfa, closure.members(), symbol, budget)?;
            Edge::pay(targets.members().len(), budget)?;
            edges.extend(targets.members().iter().map(|&to| Edge { from, label: Some(symbol), to }));
        }
    }
    Ok(Nfa::assemble(nfa.alphabet().clone(), nfa.names().clone(), nfa.start(), accepting, edges))
}

/// Takes out one ε-move p → q at a time, and gives p copies of q's edges and its acceptance. A state is finished
/// before the next is begun, and never gets back an ε-move that it has lost, so ε-cycles end.
pub fn arc_by_arc(nfa: &Nfa, budget: &mut Budget, steps: &mut Steps<Replacement>) -> Result<Nfa> {
    let mut rows: Vec<BTreeSet<Edge>> =
        nfa.names().states().map(|state| nfa.edges_from(state).iter().copied().collect()).collect();
    let mut accepting: BTreeSet<StateId> = nfa.accepting().collect();
    let machine = |rows: &[BTreeSet<Edge>], accepting: &BTreeSet<StateId>| {
        Nfa::assemble(
            nfa.alphabet().clone(),
            nfa.names().clone(),
            nfa.start(),
            accepting.iter().copied(),
            rows.iter().flatten().copied().collect(),
        )
    };
    // ε-moves mostly lead to later states, and a finished target has no ε-moves to pass on.
    for from in nfa.names().states().rev() {
        let mut absorbed = BTreeSet::from([from]);
        while let Some(&removed) = rows[from.index()].first().filter(|edge| edge.label.is_none()) {
            rows[from.index()].remove(&removed);
            absorbed.insert(removed.to);
            budget.spend(40 * (1 + rows[removed.to.index()].len()))?;
            let copies = rows[removed.to.index()]
                .iter()
                .filter(|edge| edge.label.is_some() || !absorbed.contains(&edge.to));
            let added: Vec<Edge> = copies
                .map(|&edge| Edge { from, ..edge })
                .filter(|edge| !rows[from.index()].contains(edge))
                .collect();
            Edge::pay(added.len(), budget)?;
            rows[from.index()].extend(&added);
            let becomes_accepting = accepting.contains(&removed.to) && accepting.insert(from);
            steps.record(|| Replacement {
                removed,
                added,
                becomes_accepting,
                machine: machine(&rows, &accepting),
            });
        }
    }
    Ok(machine(&rows, &accepting))
}
