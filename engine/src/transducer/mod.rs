//! Finite automata with output: Mealy and Moore machines.
//!
//! Both are a DFA, whose accepting states mean nothing, with outputs laid over it. An output is text, and the empty
//! text is ε. A machine may be partial, and then has no output for a word that needs a missing move.

mod convert;
mod equivalence;
mod minimize;

pub use convert::{to_mealy, to_moore};
pub use equivalence::first_difference;

use crate::StateId;
use crate::regular::Dfa;
use crate::word::Symbol;

/// A machine that writes an output on each move.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mealy {
    control: Dfa,
    outputs: Vec<String>,
}

/// A machine that writes an output in each state, the start included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moore {
    control: Dfa,
    outputs: Vec<String>,
}

/// What Mealy and Moore machines have in common.
pub trait Transducer {
    /// The states and moves.
    fn control(&self) -> &Dfa;

    /// What is written before any symbol is read.
    fn initial_output(&self) -> &str;

    /// The next state, and what is written on the way or on arrival.
    fn step(&self, state: StateId, symbol: Symbol) -> Option<(StateId, &str)>;

    /// The initial output, and then that of each move. It ends early where a move is missing.
    fn outputs(&self, word: &[Symbol]) -> Vec<&str> {
        let mut symbols = word.iter();
        let run =
            std::iter::successors(Some((self.control().start(), self.initial_output())), |&(state, _)| {
                self.step(state, *symbols.next()?)
            });
        run.map(|(_, output)| output).collect()
    }
}

impl Mealy {
    /// The machine with the states and moves of `control`. `output` is asked about each move.
    pub fn new(control: &Dfa, mut output: impl FnMut(StateId, Symbol) -> String) -> Self {
        let outputs = control
            .cells()
            .map(|(state, symbol)| {
                control.next(state, symbol).map(|_| output(state, symbol)).unwrap_or_default()
            })
            .collect();
        Self { control: control.with_accepting(|_| false), outputs }
    }
}

impl Moore {
    /// The machine with the states and moves of `control`. `output` is asked about each state.
    pub fn new(control: &Dfa, output: impl FnMut(StateId) -> String) -> Self {
        Self {
            control: control.with_accepting(|_| false),
            outputs: control.names().states().map(output).collect(),
        }
    }

    /// What `state` writes.
    pub fn output(&self, state: StateId) -> &str {
        &self.outputs[state.index()]
    }
}

impl Transducer for Mealy {
    fn control(&self) -> &Dfa {
        &self.control
    }

    fn initial_output(&self) -> &str {
        ""
    }

    fn step(&self, state: StateId, symbol: Symbol) -> Option<(StateId, &str)> {
        Some((self.control.next(state, symbol)?, &self.outputs[self.control.cell(state, symbol)]))
    }
}

impl Transducer for Moore {
    fn control(&self) -> &Dfa {
        &self.control
    }

    fn initial_output(&self) -> &str {
        self.output(self.control.start())
    }

    fn step(&self, state: StateId, symbol: Symbol) -> Option<(StateId, &str)> {
        self.control.next(state, symbol).map(|next| (next, self.output(next)))
    }
}
