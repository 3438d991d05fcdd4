//! Nondeterministic finite automata with ε-moves.

use super::state_set::StateSet;
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Error, Names, Result, StateId};

/// One move of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Edge {
    /// The state that it leaves.
    pub from: StateId,
    /// The symbol that it reads, or `None` for an ε-move.
    pub label: Option<Symbol>,
    /// The state that it enters.
    pub to: StateId,
}

/// A nondeterministic finite automaton with one start state. It may have ε-moves.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Nfa {
    alphabet: Alphabet,
    names: Names,
    start: StateId,
    accepting: Vec<bool>,
    /// Sorted, so that a state's edges lie together with its ε-moves first.
    edges: Vec<Edge>,
    first_edge: Vec<usize>,
}

impl Nfa {
    /// The automaton with these parts. Repeated edges count once.
    pub fn new(
        alphabet: Alphabet,
        names: Names,
        start: StateId,
        accepting: &[StateId],
        edges: Vec<Edge>,
    ) -> Result<Self> {
        let ends = edges.iter().flat_map(|edge| [edge.from, edge.to]);
        if ends.chain([start]).chain(accepting.iter().copied()).any(|state| state.index() >= names.len()) {
            return Err(Error::invalid("the machine uses a state that it does not have"));
        }
        if edges.iter().filter_map(|edge| edge.label).any(|symbol| symbol.index() >= alphabet.len()) {
            return Err(Error::invalid("the machine uses a symbol outside its alphabet"));
        }
        Ok(Self::assemble(alphabet, names, start, accepting.iter().copied(), edges))
    }

    /// As [`new`](Self::new), for parts that a construction knows to fit.
    pub(crate) fn assemble(
        alphabet: Alphabet,
        names: Names,
        start: StateId,
        accepting_states: impl IntoIterator<Item = StateId>,
        mut edges: Vec<Edge>,
    ) -> Self {
        edges.sort_unstable();
        edges.dedup();
        let mut first_edge = vec![0; names.len() + 1];
        for edge in &edges {
            first_edge[edge.from.index() + 1] += 1;
        }
        for state in 0..names.len() {
            first_edge[state + 1] += first_edge[state];
        }
        let mut accepting = vec![false; names.len()];
        for state in accepting_states {
            accepting[state.index()] = true;
        }
        Self { alphabet, names, start, accepting, edges, first_edge }
    }

    /// The input alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The states, with their names.
    pub fn names(&self) -> &Names {
        &self.names
    }

    /// The number of states.
    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// Whether `state` accepts.
    #[inline]
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// The accepting states, in order.
    pub fn accepting(&self) -> impl Iterator<Item = StateId> + '_ {
        self.names.states().filter(|&state| self.is_accepting(state))
    }

    /// Every edge, ordered by source, label and target.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// The edges that leave `state`, ε-moves first.
    #[inline]
    pub fn edges_from(&self, state: StateId) -> &[Edge] {
        &self.edges[self.first_edge[state.index()]..self.first_edge[state.index() + 1]]
    }

    /// δ(`state`, `label`), where `None` is ε.
    #[inline]
    pub fn targets(&self, state: StateId, label: Option<Symbol>) -> impl Iterator<Item = StateId> + '_ {
        let edges = self.edges_from(state);
        let first = if label.is_none() { 0 } else { edges.partition_point(|edge| edge.label < label) };
        edges[first..].iter().take_while(move |edge| edge.label == label).map(|edge| edge.to)
    }

    /// Whether any move reads nothing.
    pub fn has_epsilon_moves(&self) -> bool {
        self.edges.iter().any(|edge| edge.label.is_none())
    }

    /// The states that ε-moves lead to from `states`, themselves included, in order.
    pub fn closure(&self, states: &[StateId]) -> Vec<StateId> {
        let mut set = StateSet::new(self.state_count());
        set.reset_to(states.iter().copied());
        set.close(self);
        set.sorted()
    }

    /// The same automaton, with the symbols of `other` added to its alphabet.
    pub fn over(&self, other: &Alphabet) -> Nfa {
        let (symbols, alphabet) = self.alphabet.widen(other);
        // Widening keeps the order of symbols, so the edges stay sorted.
        let edges =
            self.edges.iter().map(|edge| Edge { label: edge.label.map(|s| symbols[s.index()]), ..*edge });
        Nfa { alphabet, edges: edges.collect(), ..self.clone() }
    }

    /// The same automaton under other names, which must be as many as the states.
    pub fn renamed(&self, names: Names) -> Result<Nfa> {
        self.names.check_replacement(&names)?;
        Ok(Nfa { names, ..self.clone() })
    }

    /// The same states, start and acceptance with other edges.
    pub(crate) fn with_edges(&self, edges: Vec<Edge>) -> Nfa {
        Nfa::assemble(self.alphabet.clone(), self.names.clone(), self.start, self.accepting(), edges)
    }

    /// Every edge turned round, for searching backwards. This is not the reversal of the language.
    pub(crate) fn transposed(&self, budget: &mut Budget) -> Result<Nfa> {
        budget.spend(self.edges.len() * Edge::COST)?;
        Ok(self.with_edges(
            self.edges.iter().map(|edge| Edge { from: edge.to, to: edge.from, ..*edge }).collect(),
        ))
    }
}

impl Edge {
    /// The steps that making and sorting one edge is worth.
    pub(crate) const COST: usize = 16;

    pub(crate) fn epsilon(from: StateId, to: StateId) -> Self {
        Self { from, label: None, to }
    }

    /// Adds a path that reads `word`, through new states numbered from `state_count` on. ε gives one ε-move.
    pub fn push_path(
        edges: &mut Vec<Edge>,
        mut from: StateId,
        word: &[Symbol],
        to: StateId,
        state_count: &mut usize,
    ) {
        for &symbol in &word[..word.len().saturating_sub(1)] {
            let next = StateId::new(*state_count);
            *state_count += 1;
            edges.push(Edge { from, label: Some(symbol), to: next });
            from = next;
        }
        edges.push(Edge { from, label: word.last().copied(), to });
    }

    /// Pays for `count` new edges. Sorting them cannot be interrupted, so each claims more than it holds, which
    /// keeps a machine's edges few enough to sort within a moment.
    pub(crate) fn pay(count: usize, budget: &mut Budget) -> Result<()> {
        budget.spend(count.saturating_mul(Self::COST))?;
        budget.claim(count.saturating_mul(8 * size_of::<Edge>()))
    }
}
