//! Deterministic finite automata.

use std::fmt::Display;
use std::sync::Arc;

use nerode_engine::Steps;
use nerode_engine::regular::minimize::{self, Method, Unreachable};
use nerode_engine::regular::product::{self, Operation};
use nerode_engine::regular::{self as engine, run, trim};
use nerode_notation::machine::{print_dfa, read_dfa};

use crate::error::{compute, from_engine};
use crate::machine::{Arrow, Sketch, builder_methods, machine};
use crate::text::{block, read_word};
use crate::{Nfa, Regex, Result, State};

/// A deterministic finite automaton. It may be partial, and a missing move rejects.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let even: Dfa = "
///            0     1
///     ->*e   o     e
///        o   e     o
/// ".parse()?;
/// let path: Vec<String> = even.run("010")?.map(|state| even.name(state)).collect();
/// assert_eq!(path, ["e", "o", "o", "e"]);
/// assert_eq!(even.complement().shortest()?.as_deref(), Some("0"));
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Dfa(pub(crate) Arc<engine::Dfa>);

machine!(Dfa);
block!(Dfa, "dfa", "M", read_dfa, print_dfa);

impl Dfa {
    /// A builder with no states.
    pub fn builder() -> DfaBuilder {
        DfaBuilder::default()
    }

    pub(crate) fn new(dfa: engine::Dfa) -> Self {
        Self(dfa.into())
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: State) -> bool {
        self.0.is_accepting(state.0)
    }

    /// δ(`state`, `symbol`), if there is such a move.
    pub fn next(&self, state: State, symbol: &str) -> Option<State> {
        self.0.next(state.0, self.0.alphabet().find(symbol)?).map(State)
    }

    /// Every move as (source, symbol, target), ordered by source and symbol.
    pub fn edges(&self) -> impl Iterator<Item = (State, &str, State)> {
        let alphabet = self.0.alphabet();
        self.0.edges().filter_map(|edge| Some((State(edge.from), alphabet.name(edge.label?), State(edge.to))))
    }

    /// The state before each symbol of `word`, and after the last. It ends early where a move is missing.
    pub fn run(&self, word: &str) -> Result<impl Iterator<Item = State> + use<>> {
        Ok(run::path(&self.0, &read_word(self.0.alphabet(), word)?).into_iter().map(State))
    }

    /// Whether every state has a move on every symbol.
    pub fn is_complete(&self) -> bool {
        self.0.is_complete()
    }

    /// The same automaton, with any missing moves sent to a new dead state.
    pub fn complete(&self) -> Dfa {
        Dfa::new(trim::complete(&self.0))
    }

    /// The complete DFA with the fewest states for the language. A dead state counts.
    pub fn minimize(&self) -> Result<Dfa> {
        let (method, order) = (Method::Hopcroft, Unreachable::First);
        compute(|budget| minimize::minimize(&self.0, method, order, budget, &mut Steps::off())).map(Dfa::new)
    }

    /// A DFA for the words over its alphabet that it rejects.
    pub fn complement(&self) -> Dfa {
        Dfa::new(product::complement(&self.0))
    }

    /// The product automaton for the words of either.
    pub fn union(&self, other: &Dfa) -> Result<Dfa> {
        self.product(other, Operation::Union)
    }

    /// The product automaton for the words of both.
    pub fn intersection(&self, other: &Dfa) -> Result<Dfa> {
        self.product(other, Operation::Intersection)
    }

    /// The product automaton for its words that `other` lacks.
    pub fn difference(&self, other: &Dfa) -> Result<Dfa> {
        self.product(other, Operation::Difference)
    }

    fn product(&self, other: &Dfa, operation: Operation) -> Result<Dfa> {
        compute(|budget| product::product(&self.0, &other.0, operation, budget, &mut Steps::off()))
            .map(Dfa::new)
    }

    /// The same states and moves as an NFA.
    pub fn to_nfa(&self) -> Nfa {
        Nfa::new(self.0.to_nfa())
    }

    /// An expression for the language, by eliminating states.
    pub fn to_regex(&self) -> Result<Regex> {
        self.to_nfa().to_regex()
    }
}

/// Builds a [`Dfa`]. A state or a symbol is anything that prints: text, a character or a number.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// // The binary numerals of the multiples of five.
/// let mut builder = Dfa::builder();
/// builder.start(0).accept(0);
/// for remainder in 0..5 {
///     for bit in 0..2 {
///         builder.edge(remainder, bit, (2 * remainder + bit) % 5);
///     }
/// }
/// assert!(builder.build()?.accepts("1111")?);
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct DfaBuilder {
    sketch: Sketch,
    arrows: Vec<Arrow>,
}

impl DfaBuilder {
    builder_methods!(accept);

    /// Adds a move on one symbol, which joins the alphabet.
    pub fn edge(&mut self, from: impl Display, symbol: impl Display, to: impl Display) -> &mut Self {
        self.arrows.push(self.sketch.arrow(from, symbol, to));
        self
    }

    /// The automaton. It is an error to have no start, an ε-move, or two moves from a state on one symbol.
    pub fn build(&self) -> Result<Dfa> {
        engine::Dfa::from_nfa(&self.sketch.automaton(&self.arrows)?).map(Dfa::new).map_err(from_engine)
    }
}
