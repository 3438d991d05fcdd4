//! Pushdown automata, in a form wide enough for every textbook's.

use rustc_hash::FxHashSet;

use crate::id::id;
use crate::word::{Alphabet, Symbol};
use crate::{Error, Names, Result, StateId};

id! {
    /// A stack symbol of one automaton.
    StackSymbol
}

/// What must hold, once the whole word is read, for it to be accepted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Acceptance {
    /// The state is an accepting one.
    #[default]
    FinalState,
    /// The stack is empty, without even its bottom symbol.
    EmptyStack,
    /// Both of those.
    Both,
}

impl Acceptance {
    /// Whether it holds in a configuration of which this much is known.
    pub fn holds(self, is_final: bool, is_empty: bool) -> bool {
        (is_final || self == Self::EmptyStack) && (is_empty || self == Self::FinalState)
    }
}

/// One move. Both of its stack strings have the top first, as they are written.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Move {
    /// The state that it leaves.
    pub from: StateId,
    /// The symbol that it reads, or `None` for an ε-move.
    pub read: Option<Symbol>,
    /// What it takes off the stack. A move that pops nothing can be made on an empty stack too.
    pub pop: Vec<StackSymbol>,
    /// The state that it enters.
    pub to: StateId,
    /// What it then puts on the stack.
    pub push: Vec<StackSymbol>,
}

/// An instantaneous description of an automaton at work on a word.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Configuration {
    /// The state.
    pub state: StateId,
    /// How many symbols have been read.
    pub read: usize,
    /// The stack, with the top last.
    pub stack: Vec<StackSymbol>,
}

impl Configuration {
    /// Whether `step` can be made now.
    pub fn allows(&self, step: &Move, word: &[Symbol]) -> bool {
        step.from == self.state
            && step.read.is_none_or(|symbol| word.get(self.read) == Some(&symbol))
            && self.stack.iter().rev().take(step.pop.len()).eq(&step.pop)
    }

    /// Makes `step`, which must be allowed.
    pub fn make(&mut self, step: &Move) {
        self.state = step.to;
        self.read += usize::from(step.read.is_some());
        self.stack.truncate(self.stack.len() - step.pop.len());
        self.stack.extend(step.push.iter().rev());
    }
}

/// A nondeterministic pushdown automaton.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pda {
    alphabet: Alphabet,
    stack_names: Vec<String>,
    bottom: Option<StackSymbol>,
    names: Names,
    start: StateId,
    accepting: Vec<bool>,
    acceptance: Acceptance,
    moves: Vec<Move>,
    moves_by_state: Vec<Vec<usize>>,
}

impl Pda {
    /// The automaton with these parts. `stack` has the distinct names of the stack symbols, and the one that the
    /// stack starts with, if any. `accept` has the way of accepting and the accepting states. Moves keep their
    /// order, and a repeated one counts once.
    pub fn new(
        alphabet: Alphabet,
        (stack_names, bottom): (Vec<String>, Option<StackSymbol>),
        names: Names,
        start: StateId,
        (acceptance, accepting_states): (Acceptance, &[StateId]),
        mut moves: Vec<Move>,
    ) -> Result<Self> {
        let ends = moves.iter().flat_map(|step| [step.from, step.to]);
        if ends
            .chain([start])
            .chain(accepting_states.iter().copied())
            .any(|state| state.index() >= names.len())
        {
            return Err(Error::invalid("the machine uses a state that it does not have"));
        }
        let stacked = moves.iter().flat_map(|step| step.pop.iter().chain(&step.push));
        if stacked.chain(&bottom).any(|symbol| symbol.index() >= stack_names.len())
            || moves.iter().filter_map(|step| step.read).any(|symbol| symbol.index() >= alphabet.len())
        {
            return Err(Error::invalid("the machine uses a symbol outside its alphabets"));
        }
        let mut seen = FxHashSet::default();
        if let Some(name) = stack_names.iter().find(|name| name.is_empty() || !seen.insert(*name)) {
            return Err(Error::invalid(format!("the stack symbol \"{name}\" is empty or named twice")));
        }
        let mut seen = FxHashSet::default();
        moves.retain(|step| seen.insert(step.clone()));
        let mut moves_by_state = vec![Vec::new(); names.len()];
        moves.iter().enumerate().for_each(|(index, step)| moves_by_state[step.from.index()].push(index));
        let mut accepting = vec![false; names.len()];
        accepting_states.iter().for_each(|state| accepting[state.index()] = true);
        Ok(Self { alphabet, stack_names, bottom, names, start, accepting, acceptance, moves, moves_by_state })
    }

    /// The input alphabet.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The names of the stack symbols, in order.
    pub fn stack_names(&self) -> &[String] {
        &self.stack_names
    }

    /// The name of `symbol`.
    pub fn stack_name(&self, symbol: StackSymbol) -> &str {
        &self.stack_names[symbol.index()]
    }

    /// The symbol that the stack starts with. Without one it starts empty.
    pub fn bottom(&self) -> Option<StackSymbol> {
        self.bottom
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

    /// How it accepts.
    pub fn acceptance(&self) -> Acceptance {
        self.acceptance
    }

    /// Whether `state` is an accepting one, which does not matter to acceptance by empty stack.
    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting[state.index()]
    }

    /// The accepting states, in order.
    pub fn accepting(&self) -> impl Iterator<Item = StateId> + '_ {
        self.names.states().filter(|&state| self.is_accepting(state))
    }

    /// Every move, in the order given. A move's position here is its index elsewhere.
    pub fn moves(&self) -> &[Move] {
        &self.moves
    }

    /// The moves that leave `state`, with their indices.
    pub fn moves_from(&self, state: StateId) -> impl Iterator<Item = (usize, &Move)> + Clone {
        self.moves_by_state[state.index()].iter().map(|&index| (index, &self.moves[index]))
    }

    /// The configuration in which every run begins.
    pub fn initial(&self) -> Configuration {
        Configuration { state: self.start, read: 0, stack: self.bottom.into_iter().collect() }
    }

    /// Whether `word` is accepted in this configuration.
    pub fn accepts_in(&self, configuration: &Configuration, word: &[Symbol]) -> bool {
        configuration.read == word.len()
            && self.acceptance.holds(self.is_accepting(configuration.state), configuration.stack.is_empty())
    }

    /// The same automaton, with the symbols of `other` added to its alphabet.
    pub fn over(&self, other: &Alphabet) -> Pda {
        let (symbols, alphabet) = self.alphabet.widen(other);
        let mut wider = Pda { alphabet, ..self.clone() };
        wider.moves.iter_mut().for_each(|step| step.read = step.read.map(|symbol| symbols[symbol.index()]));
        wider
    }
}
