//! A generalised automaton, whose edges carry expressions, and the removal of one of its states.
//!
//! The same graph is a system of equations. Read by incoming edges it says X_j = Σ X_i r_ij, and by outgoing ones
//! X_i = Σ r_ij X_j. Removing a state is then Arden's rule on its equation, followed by substitution.

use std::collections::{BTreeMap, BTreeSet};

use crate::regular::simplify::Simplifier;
use crate::regular::{Expr, Form, Nfa};
use crate::{Budget, Result, StateId};

/// The states of an automaton, a new start after them, and a new accepting state after that.
#[derive(Clone, Debug)]
pub struct Graph {
    outgoing: Vec<BTreeMap<StateId, Expr>>,
    sources: Vec<BTreeSet<StateId>>,
}

/// An edge that takes over the paths through a removed state.
#[derive(Clone, Debug)]
pub struct Update {
    /// Its source.
    pub from: StateId,
    /// Its target.
    pub to: StateId,
    /// Its old label, if any, plus in · loop* · out.
    pub unsimplified: Expr,
    /// Its new label.
    pub label: Expr,
}

impl Graph {
    pub(super) fn new(nfa: &Nfa, budget: &mut Budget) -> Result<Self> {
        budget.spend(200 * (nfa.state_count() + nfa.edges().len()))?;
        budget.claim(400 * (nfa.state_count() + nfa.edges().len()))?;
        let count = nfa.state_count() + 2;
        let mut graph =
            Self { outgoing: vec![BTreeMap::new(); count], sources: vec![BTreeSet::new(); count] };
        let mut labels: BTreeMap<(StateId, StateId), Vec<Expr>> = BTreeMap::new();
        nfa.edges().iter().for_each(|edge| {
            labels
                .entry((edge.from, edge.to))
                .or_default()
                .push(edge.label.map_or_else(Expr::epsilon, Expr::symbol))
        });
        labels.into_iter().for_each(|((from, to), branches)| graph.set(from, to, Expr::union(branches)));
        graph.set(graph.start(), nfa.start(), Expr::epsilon());
        nfa.accepting().for_each(|state| graph.set(state, graph.end(), Expr::epsilon()));
        Ok(graph)
    }

    /// The new start, which no edge enters.
    pub fn start(&self) -> StateId {
        StateId::new(self.outgoing.len() - 2)
    }

    /// The new accepting state, which no edge leaves.
    pub fn end(&self) -> StateId {
        StateId::new(self.outgoing.len() - 1)
    }

    /// The automaton's own states that still have an edge.
    pub fn inner_states(&self) -> impl Iterator<Item = StateId> + '_ {
        (0..self.start().index())
            .filter(|&state| !self.outgoing[state].is_empty() || !self.sources[state].is_empty())
            .map(StateId::new)
    }

    /// The label of the edge between two states.
    pub fn label(&self, from: StateId, to: StateId) -> Option<&Expr> {
        self.outgoing[from.index()].get(&to)
    }

    /// The edges that leave `state`, by target.
    pub fn outgoing(&self, state: StateId) -> impl Iterator<Item = (StateId, &Expr)> + Clone {
        self.outgoing[state.index()].iter().map(|(to, label)| (*to, label))
    }

    /// The edges that enter `state`, by source.
    pub fn incoming(&self, state: StateId) -> impl Iterator<Item = (StateId, &Expr)> + Clone {
        self.sources[state.index()].iter().map(move |from| (*from, &self.outgoing[from.index()][&state]))
    }

    /// The sizes of all labels together.
    pub(super) fn size(&self) -> usize {
        self.outgoing.iter().flat_map(BTreeMap::values).map(Expr::size).sum()
    }

    /// By how much removing `state` would add to that, before any simplifying.
    pub(super) fn growth(&self, state: StateId) -> usize {
        let total = |edges: &mut dyn Iterator<Item = (StateId, &Expr)>| {
            edges
                .filter(|(other, _)| *other != state)
                .fold((0usize, 0usize), |(count, size), (_, label)| (count + 1, size + label.size()))
        };
        let ((ins, in_size), (outs, out_size)) =
            (total(&mut self.incoming(state)), total(&mut self.outgoing(state)));
        let loop_size = self.label(state, state).map_or(0, Expr::size);
        in_size * outs.saturating_sub(1)
            + out_size * ins.saturating_sub(1)
            + loop_size.saturating_mul((ins * outs).saturating_sub(1))
    }

    pub(super) fn remove(
        &mut self,
        state: StateId,
        simplifier: &mut Simplifier,
        budget: &mut Budget,
    ) -> Result<Vec<Update>> {
        let mut outgoing = std::mem::take(&mut self.outgoing[state.index()]);
        let repeated = outgoing.remove(&state).map(Expr::star);
        outgoing.keys().for_each(|to| _ = self.sources[to.index()].remove(&state));
        let mut updates = Vec::new();
        for from in std::mem::take(&mut self.sources[state.index()]) {
            let Some(into) = self.outgoing[from.index()].remove(&state) else { continue };
            for (&to, onward) in &outgoing {
                let factors = [&into].into_iter().chain(&repeated).chain([onward]);
                let through = Expr::concat(factors.filter(|factor| *factor.form() != Form::Epsilon).cloned());
                let unsimplified = Expr::union(self.label(from, to).cloned().into_iter().chain([through]));
                let label = simplifier.simplify(unsimplified.clone(), budget)?;
                self.set(from, to, label.clone());
                updates.push(Update { from, to, unsimplified, label });
            }
        }
        Ok(updates)
    }

    fn set(&mut self, from: StateId, to: StateId, label: Expr) {
        self.outgoing[from.index()].insert(to, label);
        self.sources[to.index()].insert(from);
    }
}
