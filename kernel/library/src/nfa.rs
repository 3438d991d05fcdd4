//! Nondeterministic finite automata.

use std::collections::BTreeSet;
use std::fmt::Display;
use std::sync::Arc;

use nerode_engine::grammar::linear::{self, Side};
use nerode_engine::regular::determinize::{Scope, determinize};
use nerode_engine::regular::{self as engine, joining, remove_epsilon, run, to_regex, trim};
use nerode_engine::{StateId, Steps};
use nerode_notation::machine::{print_nfa, read_nfa};

use crate::error::compute;
use crate::machine::{Arrow, Sketch, builder_methods, machine};
use crate::text::{block, read_word};
use crate::{Cfg, Dfa, Regex, Result, State};

/// A nondeterministic finite automaton with one start state. It may have ε-moves.
///
/// [`closure`](Self::closure) and [`next`](Self::next) are all that a subset construction needs:
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let nfa: Nfa = "
///     start p
///     accept r
///     p -> p : a, b
///     p -> q : a
///     q -> r : ε
/// ".parse()?;
/// let first = nfa.closure([nfa.start()]);
/// let second = nfa.closure(first.iter().flat_map(|&state| nfa.next(state, "a")));
/// assert_eq!(second.len(), 3);
/// assert_eq!(nfa.run("a")?.collect::<Vec<_>>(), [first, second]);
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Nfa(pub(crate) Arc<engine::Nfa>);

machine!(Nfa);
block!(Nfa, "nfa", "N", read_nfa, print_nfa);

impl Nfa {
    /// A builder with no states.
    pub fn builder() -> NfaBuilder {
        NfaBuilder::default()
    }

    pub(crate) fn new(nfa: engine::Nfa) -> Self {
        Self(nfa.into())
    }

    /// Whether `state` accepts.
    pub fn is_accepting(&self, state: State) -> bool {
        self.0.is_accepting(state.0)
    }

    /// δ(`state`, `symbol`): where one move leads, with no ε-move before or after it. For the ε-moves themselves,
    /// give `""`.
    pub fn next(&self, state: State, symbol: &str) -> impl Iterator<Item = State> + use<'_> {
        let is_epsilon = || crate::text::is_epsilon(symbol).then_some(None);
        let label = self.0.alphabet().find(symbol).map(Some).or_else(is_epsilon);
        label.into_iter().flat_map(move |label| self.0.targets(state.0, label)).map(State)
    }

    /// The ε-closure: `states`, and all that ε-moves lead to from them.
    pub fn closure(&self, states: impl IntoIterator<Item = State>) -> BTreeSet<State> {
        set_of(self.0.closure(&states.into_iter().map(|state| state.0).collect::<Vec<_>>()))
    }

    /// Every move as (source, symbol, target), ordered by source and symbol. An ε-move has the symbol `""`.
    pub fn edges(&self) -> impl Iterator<Item = (State, &str, State)> {
        self.0.edges().iter().map(|edge| {
            (State(edge.from), edge.label.map_or("", |symbol| self.0.alphabet().name(symbol)), State(edge.to))
        })
    }

    /// The states that it may be in before each symbol of `word`, and after the last.
    pub fn run(&self, word: &str) -> Result<impl Iterator<Item = BTreeSet<State>> + use<>> {
        let word = read_word(self.0.alphabet(), word)?;
        Ok(compute(|budget| run::state_sets(&self.0, &word, budget))?.into_iter().map(set_of))
    }

    /// An NFA for the language with the same states and no ε-moves.
    pub fn remove_epsilon(&self) -> Result<Nfa> {
        compute(|budget| remove_epsilon::by_closures(&self.0, budget)).map(Nfa::new)
    }

    /// An NFA for the words of either.
    pub fn union(&self, other: &Nfa) -> Result<Nfa> {
        compute(|budget| joining::union(&[&self.0, &other.0], budget)).map(|joined| Nfa::new(joined.nfa))
    }

    /// An NFA for a word of its own followed by one of `other`.
    pub fn concat(&self, other: &Nfa) -> Result<Nfa> {
        compute(|budget| joining::concat(&[&self.0, &other.0], budget)).map(|joined| Nfa::new(joined.nfa))
    }

    /// An NFA for any number of its words in a row.
    pub fn star(&self) -> Result<Nfa> {
        compute(|budget| joining::repeat(&self.0, false, budget)).map(|joined| Nfa::new(joined.nfa))
    }

    /// An NFA for its words written backwards.
    pub fn reverse(&self) -> Result<Nfa> {
        compute(|budget| joining::reverse(&self.0, budget)).map(|joined| Nfa::new(joined.nfa))
    }

    /// The subset construction: a complete DFA whose states are the subsets that some word leads to.
    pub fn to_dfa(&self) -> Result<Dfa> {
        compute(|budget| determinize(&self.0, Scope::Reachable, budget, &mut Steps::off())).map(Dfa::new)
    }

    /// An expression for the language, by eliminating states.
    pub fn to_regex(&self) -> Result<Regex> {
        compute(|budget| {
            to_regex::eliminate(&trim::trim(&self.0, budget)?, &[], None, budget, &mut Steps::off())
        })
        .map(Regex::new)
    }

    /// A right-linear grammar for the language.
    pub fn to_cfg(&self) -> Result<Cfg> {
        compute(|budget| linear::from_nfa(&self.0, Side::Right, budget, &mut Steps::off())).map(Cfg::new)
    }
}

fn set_of(states: Vec<StateId>) -> BTreeSet<State> {
    states.into_iter().map(State).collect()
}

/// Builds an [`Nfa`]. A state or a symbol is anything that prints: text, a character or a number.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let nfa = Nfa::builder().start(0).edge(0, 'a', 0).edge(0, "", 1).edge(1, 'b', 1).accept(1).build()?;
/// assert_eq!(nfa.to_regex()?.to_string(), "a*b*");
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct NfaBuilder {
    sketch: Sketch,
    arrows: Vec<Arrow>,
}

impl NfaBuilder {
    builder_methods!(accept);

    /// Adds a move on one symbol, which joins the alphabet. With `""` or `"ε"` it is an ε-move.
    pub fn edge(&mut self, from: impl Display, symbol: impl Display, to: impl Display) -> &mut Self {
        self.arrows.push(self.sketch.arrow(from, symbol, to));
        self
    }

    /// The automaton. It is an error to have no start.
    pub fn build(&self) -> Result<Nfa> {
        self.sketch.automaton(&self.arrows).map(Nfa::new)
    }
}
