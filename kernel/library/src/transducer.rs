//! Finite automata with output.

use std::collections::HashMap;
use std::fmt::Display;
use std::sync::Arc;

use nerode_engine::regular::Dfa;
use nerode_engine::transducer::{self as engine, Transducer};
use nerode_engine::{StateId, Steps};
use nerode_notation::machine::{print_mealy, print_moore, read_mealy, read_moore};

use crate::error::{compute, from_engine};
use crate::machine::{Arrow, Sketch, builder_methods, machine};
use crate::text::{block, is_epsilon, read_word};
use crate::{Error, Result, State};

/// A machine that writes an output on each move.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// // Repeats its input one step late.
/// let mut delay = Mealy::builder();
/// delay.start(0);
/// for (held, bit) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
///     delay.edge(held, bit, bit, held);
/// }
/// assert_eq!(delay.build()?.outputs("1101")?.concat(), "0110");
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Mealy(Arc<engine::Mealy>);

machine!(Mealy, Transducer::control);
block!(Mealy, "mealy", "M", read_mealy, print_mealy);

impl Mealy {
    /// A builder with no states.
    pub fn builder() -> MealyBuilder {
        MealyBuilder::default()
    }

    /// The input symbols, in order.
    pub fn alphabet(&self) -> &[String] {
        self.0.control().alphabet().names()
    }

    /// The state that `symbol` leads to from `state`, and what is written on the way, if there is such a move.
    pub fn next(&self, state: State, symbol: &str) -> Option<(State, &str)> {
        step(&*self.0, state, symbol)
    }

    /// What it writes for each symbol of `word`. A missing move is an error.
    pub fn outputs(&self, word: &str) -> Result<Vec<&str>> {
        Ok(outputs(&*self.0, word)?.split_off(1))
    }

    /// The machine with the fewest states that writes the same on every word.
    pub fn minimize(&self) -> Result<Mealy> {
        compute(|budget| self.0.minimize(budget, &mut Steps::off())).map(|mealy| Mealy(mealy.into()))
    }

    /// A Moore machine that writes the same on every word, and `""` in its start state.
    pub fn to_moore(&self) -> Result<Moore> {
        compute(|budget| engine::to_moore(&self.0, budget, &mut Steps::off()))
            .map(|moore| Moore(moore.into()))
    }
}

/// A machine that writes an output in each state, the start included.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let parity = Moore::builder()
///     .start("even")
///     .edge("even", 'a', "odd")
///     .edge("odd", 'a', "even")
///     .output("even", 0)
///     .output("odd", 1)
///     .build()?;
/// assert_eq!(parity.outputs("aaa")?, ["0", "1", "0", "1"]);
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Moore(Arc<engine::Moore>);

machine!(Moore, Transducer::control);
block!(Moore, "moore", "M", read_moore, print_moore);

impl Moore {
    /// A builder with no states.
    pub fn builder() -> MooreBuilder {
        MooreBuilder::default()
    }

    /// The input symbols, in order.
    pub fn alphabet(&self) -> &[String] {
        self.0.control().alphabet().names()
    }

    /// The state that `symbol` leads to from `state`, if there is such a move.
    pub fn next(&self, state: State, symbol: &str) -> Option<State> {
        step(&*self.0, state, symbol).map(|(next, _)| next)
    }

    /// What `state` writes.
    pub fn output(&self, state: State) -> &str {
        self.0.output(state.0)
    }

    /// What it writes at the start, and then after each symbol of `word`. A missing move is an error.
    pub fn outputs(&self, word: &str) -> Result<Vec<&str>> {
        outputs(&*self.0, word)
    }

    /// The machine with the fewest states that writes the same on every word.
    pub fn minimize(&self) -> Result<Moore> {
        compute(|budget| self.0.minimize(budget, &mut Steps::off())).map(|moore| Moore(moore.into()))
    }

    /// The Mealy machine with the same states. The start state's own output is lost.
    pub fn to_mealy(&self) -> Mealy {
        Mealy(engine::to_mealy(&self.0).into())
    }
}

fn step<'m>(machine: &'m dyn Transducer, state: State, symbol: &str) -> Option<(State, &'m str)> {
    let (next, output) = machine.step(state.0, machine.control().alphabet().find(symbol)?)?;
    Some((State(next), output))
}

fn outputs<'m>(machine: &'m dyn Transducer, word: &str) -> Result<Vec<&'m str>> {
    let word = read_word(machine.control().alphabet(), word)?;
    let outputs = machine.outputs(&word);
    if outputs.len() <= word.len() {
        return Err(Error::Invalid(format!(
            "the machine has no move at symbol {} of the word",
            outputs.len()
        )));
    }
    Ok(outputs)
}

fn output_text(output: impl Display) -> String {
    Some(output.to_string()).filter(|text| !is_epsilon(text)).unwrap_or_default()
}

/// Builds a [`Mealy`] machine.
#[derive(Clone, Debug, Default)]
pub struct MealyBuilder {
    sketch: Sketch,
    moves: Vec<(Arrow, String)>,
}

impl MealyBuilder {
    builder_methods!();

    /// Adds a move on one symbol, which joins the alphabet, and what it writes.
    pub fn edge(
        &mut self,
        from: impl Display,
        symbol: impl Display,
        to: impl Display,
        output: impl Display,
    ) -> &mut Self {
        self.moves.push((self.sketch.arrow(from, symbol, to), output_text(output)));
        self
    }

    /// The machine. It is an error to have no start, an ε-move, or two moves from a state on one symbol.
    pub fn build(&self) -> Result<Mealy> {
        let automaton = self.sketch.automaton(self.moves.iter().map(|(arrow, _)| arrow))?;
        let control = Dfa::from_nfa(&automaton).map_err(from_engine)?;
        let mut outputs = HashMap::new();
        for ((from, symbol, _), output) in &self.moves {
            let symbol = symbol.as_deref().unwrap_or_default();
            if outputs.insert((*from, symbol), output).is_some_and(|other| other != output) {
                return Err(Error::Invalid(format!(
                    "{} has two moves on {symbol}",
                    control.names().name(*from)
                )));
            }
        }
        let output = |state, symbol| outputs[&(state, control.alphabet().name(symbol))].clone();
        Ok(Mealy(engine::Mealy::new(&control, output).into()))
    }
}

/// Builds a [`Moore`] machine.
#[derive(Clone, Debug, Default)]
pub struct MooreBuilder {
    sketch: Sketch,
    arrows: Vec<Arrow>,
    outputs: HashMap<StateId, String>,
}

impl MooreBuilder {
    builder_methods!();

    /// Adds a move on one symbol, which joins the alphabet.
    pub fn edge(&mut self, from: impl Display, symbol: impl Display, to: impl Display) -> &mut Self {
        self.arrows.push(self.sketch.arrow(from, symbol, to));
        self
    }

    /// Sets what `state` writes, which is otherwise `""`.
    pub fn output(&mut self, state: impl Display, output: impl Display) -> &mut Self {
        self.outputs.insert(self.sketch.state(state), output_text(output));
        self
    }

    /// The machine. It is an error to have no start, an ε-move, or two moves from a state on one symbol.
    pub fn build(&self) -> Result<Moore> {
        let control = Dfa::from_nfa(&self.sketch.automaton(&self.arrows)?).map_err(from_engine)?;
        let output = |state| self.outputs.get(&state).cloned().unwrap_or_default();
        Ok(Moore(engine::Moore::new(&control, output).into()))
    }
}
