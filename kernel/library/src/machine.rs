//! States, and what every builder of a machine keeps.

use std::collections::HashMap;
use std::fmt::{self, Display};

use nerode_engine::regular::{Edge, Nfa};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Names, StateId};

use crate::error::from_engine;
use crate::text::is_epsilon;
use crate::{Error, Result};

/// A state of one machine. Given to another machine, it stands for the state at the same position, and a method
/// may panic if there is none.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct State(pub(crate) StateId);

impl State {
    /// Its position among the machine's states, from 0.
    pub fn index(self) -> usize {
        self.0.index()
    }
}

impl fmt::Debug for State {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "State({})", self.index())
    }
}

/// Keeps other crates from implementing [`Machine`], and from seeing what is behind it.
pub trait Sealed {
    #[doc(hidden)]
    fn hidden_states(&self) -> Hidden<'_>;
}

pub struct Hidden<'a> {
    pub(crate) names: &'a Names,
    pub(crate) start: StateId,
}

/// Anything with states. Only this crate's types implement it.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let dfa = Dfa::builder().start("off").edge("off", "push", "on").accept("on").build()?;
/// let names: Vec<String> = dfa.states().into_iter().map(|state| dfa.name(state)).collect();
/// assert_eq!(names, ["off", "on"]);
/// assert_eq!(dfa.state("off"), Some(dfa.start()));
/// # Ok::<(), nerode_automata::Error>(())
/// ```
pub trait Machine: Sealed {
    /// Every state, in order.
    fn states(&self) -> Vec<State> {
        self.hidden_states().names.states().map(State).collect()
    }

    /// The number of states.
    fn state_count(&self) -> usize {
        self.hidden_states().names.len()
    }

    /// The start state.
    fn start(&self) -> State {
        State(self.hidden_states().start)
    }

    /// The name of `state`.
    fn name(&self, state: State) -> String {
        self.hidden_states().names.name(state.0).into_owned()
    }

    /// The state called `name`.
    fn state(&self, name: &str) -> Option<State> {
        self.hidden_states().names.find(name).map(State)
    }
}

/// Implements [`Machine`]. The path, if any, leads from the engine's object to the part that has the states.
macro_rules! machine {
    ($object:ident $(, $part:path)?) => {
        impl $crate::machine::Sealed for $object {
            fn hidden_states(&self) -> $crate::machine::Hidden<'_> {
                let states = $($part)?(&*self.0);
                $crate::machine::Hidden { names: states.names(), start: states.start() }
            }
        }

        impl $crate::Machine for $object {}
    };
}

/// The methods that every builder has, on its field `sketch`; with `accept`, that one too.
macro_rules! builder_methods {
    () => {
        /// Makes `state` the start, in place of any earlier one.
        pub fn start(&mut self, state: impl std::fmt::Display) -> &mut Self {
            self.sketch.start = Some(self.sketch.state(state));
            self
        }

        /// Adds a state. Any other mention adds it too, and states are in the order of their first mention.
        pub fn state(&mut self, state: impl std::fmt::Display) -> &mut Self {
            self.sketch.state(state);
            self
        }

        /// Adds symbols to the input alphabet.
        pub fn alphabet(&mut self, symbols: impl IntoIterator<Item = impl std::fmt::Display>) -> &mut Self {
            self.sketch.symbols.extend(symbols.into_iter().map(|symbol| symbol.to_string()));
            self
        }
    };
    (accept) => {
        $crate::machine::builder_methods!();

        /// Makes `state` accepting.
        pub fn accept(&mut self, state: impl std::fmt::Display) -> &mut Self {
            let state = self.sketch.state(state);
            self.sketch.accepting.push(state);
            self
        }
    };
}

pub(crate) use {builder_methods, machine};

/// Names, numbered in the order of their first mention.
#[derive(Clone, Debug, Default)]
pub(crate) struct Numbering {
    pub names: Vec<String>,
    numbers: HashMap<String, usize>,
}

impl Numbering {
    pub fn number(&mut self, name: impl Display) -> usize {
        *self.numbers.entry(name.to_string()).or_insert_with_key(|name| {
            self.names.push(name.clone());
            self.names.len() - 1
        })
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }
}

/// A move's source, what it reads (`None` for ε), and its target.
pub(crate) type Arrow = (StateId, Option<String>, StateId);

/// A machine under construction, without its moves.
#[derive(Clone, Debug, Default)]
pub(crate) struct Sketch {
    states: Numbering,
    pub start: Option<StateId>,
    pub accepting: Vec<StateId>,
    pub symbols: std::collections::BTreeSet<String>,
}

impl Sketch {
    pub fn state(&mut self, name: impl Display) -> StateId {
        StateId::new(self.states.number(name))
    }

    pub fn arrow(&mut self, from: impl Display, symbol: impl Display, to: impl Display) -> Arrow {
        let symbol = Some(symbol.to_string()).filter(|symbol| !is_epsilon(symbol));
        self.symbols.extend(symbol.clone());
        (self.state(from), symbol, self.state(to))
    }

    /// The alphabet, the names and the start.
    pub fn finish(&self) -> Result<(Alphabet, Names, StateId)> {
        let start = self.start.ok_or_else(|| Error::Invalid("the machine has no start state".to_owned()))?;
        Ok((alphabet_of(&self.symbols)?, Names::new(&self.states.names).map_err(from_engine)?, start))
    }

    pub fn automaton<'a>(&self, arrows: impl IntoIterator<Item = &'a Arrow>) -> Result<Nfa> {
        let (alphabet, names, start) = self.finish()?;
        let edges = arrows.into_iter().map(|(from, read, to)| Edge {
            from: *from,
            label: label(&alphabet, read),
            to: *to,
        });
        let edges = edges.collect();
        Nfa::new(alphabet, names, start, &self.accepting, edges).map_err(from_engine)
    }
}

pub(crate) fn label(alphabet: &Alphabet, read: &Option<String>) -> Option<Symbol> {
    alphabet.find(read.as_ref()?)
}

pub(crate) fn alphabet_of(symbols: impl IntoIterator<Item = impl Display>) -> Result<Alphabet> {
    Alphabet::new(symbols.into_iter().map(|symbol| symbol.to_string())).map_err(from_engine)
}

/// The symbols of a string on a stack or of a right side: they stand between spaces, and ε is left out.
pub(crate) fn spaced(text: &str) -> impl Iterator<Item = &str> {
    text.split_whitespace().filter(|name| !is_epsilon(name))
}
