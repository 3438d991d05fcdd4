//! Deterministic finite automata, which may be partial.

use super::{Edge, Nfa};
use crate::word::{Alphabet, Symbol};
use crate::{Error, Names, Result, StateId};

/// A deterministic finite automaton. A missing move rejects.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    alphabet: Alphabet,
    names: Names,
    start: StateId,
    accepting: Vec<bool>,
    /// One row for each state, one column for each symbol.
    table: Vec<StateId>,
}

/// Stands in the table for a missing move, at half the size of an `Option`.
const NO_MOVE: StateId = StateId::new(u32::MAX as usize);
const MAX_CELLS: usize = 1 << 28;

impl Dfa {
    /// The automaton with the states and edges of `nfa`, which must have no ε-move and no choice.
    pub fn from_nfa(nfa: &Nfa) -> Result<Self> {
        let (alphabet, names) = (nfa.alphabet(), nfa.names());
        let mut table = vec![NO_MOVE; cells(names.len(), alphabet)?];
        for edge in nfa.edges() {
            let from = || names.name(edge.from);
            let symbol = edge.label.ok_or_else(|| Error::invalid(format!("{} has an ε-move", from())))?;
            let cell = &mut table[edge.from.index() * alphabet.len() + symbol.index()];
            if *cell != NO_MOVE {
                return Err(Error::invalid(format!("{} has two moves on {}", from(), alphabet.name(symbol))));
            }
            *cell = edge.to;
        }
        let accepting = names.states().map(|state| nfa.is_accepting(state)).collect();
        Ok(Self::assemble(alphabet.clone(), names.clone(), nfa.start(), accepting, table))
    }

    /// The automaton with these targets, given row after row with the symbols in order.
    pub fn from_table(
        alphabet: Alphabet,
        names: Names,
        start: StateId,
        accepting: Vec<bool>,
        table: &[Option<StateId>],
    ) -> Result<Self> {
        let fits = accepting.len() == names.len() && table.len() == cells(names.len(), &alphabet)?;
        if !fits || table.iter().flatten().chain([&start]).any(|state| state.index() >= names.len()) {
            return Err(Error::invalid("the table does not fit the machine's states"));
        }
        let table = table.iter().map(|target| target.unwrap_or(NO_MOVE)).collect();
        Ok(Self::assemble(alphabet, names, start, accepting, table))
    }

    /// The automaton with this table, which a construction knows to fit.
    pub(crate) fn assemble(
        alphabet: Alphabet,
        names: Names,
        start: StateId,
        accepting: Vec<bool>,
        table: Vec<StateId>,
    ) -> Self {
        debug_assert!(accepting.len() == names.len() && table.len() == names.len() * alphabet.len());
        Self { alphabet, names, start, accepting, table }
    }

    /// The automaton whose acceptance and moves these functions give.
    pub(crate) fn tabulate(
        alphabet: Alphabet,
        names: Names,
        start: StateId,
        is_accepting: impl FnMut(StateId) -> bool,
        mut next: impl FnMut(StateId, Symbol) -> Option<StateId>,
    ) -> Self {
        let mut table = Vec::with_capacity(names.len() * alphabet.len());
        for state in names.states() {
            table.extend(alphabet.symbols().map(|symbol| next(state, symbol).unwrap_or(NO_MOVE)));
        }
        let accepting = names.states().map(is_accepting).collect();
        Self::assemble(alphabet, names, start, accepting, table)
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

    /// δ(`state`, `symbol`), if there is such a move.
    #[inline]
    pub fn next(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        Some(self.table[self.cell(state, symbol)]).filter(|&next| next != NO_MOVE)
    }

    /// δ*(`state`, `word`), if no move on the way is missing.
    pub fn after(&self, state: StateId, word: &[Symbol]) -> Option<StateId> {
        word.iter().try_fold(state, |state, &symbol| self.next(state, symbol))
    }

    /// The moves that leave `state`, by symbol.
    pub fn moves_from(&self, state: StateId) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        self.alphabet.symbols().filter_map(move |symbol| Some((symbol, self.next(state, symbol)?)))
    }

    /// For a complete DFA, the targets of `state` by symbol.
    #[inline]
    pub(crate) fn row(&self, state: StateId) -> &[StateId] {
        &self.table[self.cell(state, Symbol::new(0))..][..self.alphabet.len()]
    }

    /// Every move, ordered by source and symbol.
    pub fn edges(&self) -> impl Iterator<Item = Edge> + '_ {
        let row =
            |from| self.moves_from(from).map(move |(symbol, to)| Edge { from, label: Some(symbol), to });
        self.names.states().flat_map(row)
    }

    /// The pairs of a state and a symbol that have no move.
    pub fn missing_moves(&self) -> impl Iterator<Item = (StateId, Symbol)> + '_ {
        let width = self.alphabet.len();
        let cells = self.table.iter().enumerate().filter(|(_, next)| **next == NO_MOVE);
        cells.map(move |(cell, _)| (StateId::new(cell / width), Symbol::new(cell % width)))
    }

    /// Whether every state has a move on every symbol.
    pub fn is_complete(&self) -> bool {
        !self.table.contains(&NO_MOVE)
    }

    /// The same states and edges as an NFA.
    pub fn to_nfa(&self) -> Nfa {
        Nfa::assemble(
            self.alphabet.clone(),
            self.names.clone(),
            self.start,
            self.accepting(),
            self.edges().collect(),
        )
    }

    /// The same automaton, with the symbols of `other` added to its alphabet. They have no moves.
    pub fn over(&self, other: &Alphabet) -> Result<Dfa> {
        let wider = self.alphabet.union(other);
        cells(self.state_count(), &wider)?;
        let own: Vec<Option<Symbol>> = wider.names().iter().map(|name| self.alphabet.find(name)).collect();
        let next = |state, symbol: Symbol| self.next(state, own[symbol.index()]?);
        Ok(Self::tabulate(wider, self.names.clone(), self.start, |state| self.is_accepting(state), next))
    }

    /// The same automaton under other names, which must be as many as the states.
    pub fn renamed(&self, names: Names) -> Result<Dfa> {
        self.names.check_replacement(&names)?;
        Ok(Dfa { names, ..self.clone() })
    }

    /// The same automaton with the states called `q0`, `q1` and so on.
    pub fn numbered(mut self) -> Dfa {
        self.names = Names::numbered(self.state_count());
        self
    }

    /// The same automaton, started in `state`.
    pub(crate) fn starting_at(&self, start: StateId) -> Dfa {
        Dfa { start, ..self.clone() }
    }

    /// Every pair of a state and a symbol, row after row.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (StateId, Symbol)> + '_ {
        self.names.states().flat_map(|state| self.alphabet.symbols().map(move |symbol| (state, symbol)))
    }

    /// The place of a pair among the [`cells`](Self::cells).
    #[inline]
    pub(crate) fn cell(&self, state: StateId, symbol: Symbol) -> usize {
        state.index() * self.alphabet.len() + symbol.index()
    }

    /// The same moves with other accepting states.
    pub(crate) fn with_accepting(&self, is_accepting: impl FnMut(StateId) -> bool) -> Dfa {
        Dfa { accepting: self.names.states().map(is_accepting).collect(), ..self.clone() }
    }
}

fn cells(states: usize, alphabet: &Alphabet) -> Result<usize> {
    let cells = states.saturating_mul(alphabet.len());
    if cells > MAX_CELLS {
        Err(Error::TooLarge { what: "the number of cells in the DFA's table", limit: MAX_CELLS })
    } else {
        Ok(cells)
    }
}
