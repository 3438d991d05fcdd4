//! Pushdown automata.

use std::fmt::Display;
use std::sync::Arc;

use nerode_engine::Steps;
use nerode_engine::pushdown::{self as engine, StackSymbol, determinism, run, to_cfg};
use nerode_notation::machine::{print_pda, read_pda};

use crate::error::{compute, from_engine};
use crate::machine::{Arrow, Numbering, Sketch, builder_methods, label, machine, spaced};
use crate::text::{block, is_epsilon, read_word};
use crate::{Cfg, Result, State};

/// A nondeterministic pushdown automaton. Membership is decided even if it can push for ever.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let pda = Pda::builder()
///     .start("up")
///     .edge("up", 'a', "", "up", "A")
///     .edge("up", "", "", "down", "")
///     .edge("down", 'b', "A", "down", "")
///     .accept_by(Acceptance::EmptyStack)
///     .build()?;
/// let run = pda.run("aabb")?.expect("the word is accepted");
/// assert_eq!(run.map(|now| now.stack.len()).collect::<Vec<_>>(), [0, 1, 2, 2, 1, 0]);
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Pda(pub(crate) Arc<engine::Pda>);

machine!(Pda);
block!(Pda, "pda", "P", read_pda, print_pda);

/// What must hold, once the whole word is read, for a [`Pda`] to accept it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Acceptance {
    /// The state is an accepting one.
    #[default]
    FinalState,
    /// The stack is empty, without even its bottom symbol.
    EmptyStack,
    /// Both of those.
    Both,
}

/// A move of a [`Pda`]. Strings on the stack have their top first.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PdaMove<'p> {
    /// The state that it leaves.
    pub from: State,
    /// The symbol that it reads, or `""`.
    pub read: &'p str,
    /// What it takes off the stack.
    pub pop: Vec<&'p str>,
    /// The state that it enters.
    pub to: State,
    /// What it then puts on the stack.
    pub push: Vec<&'p str>,
}

/// A moment in a run of a [`Pda`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct PdaConfiguration<'p> {
    /// The state.
    pub state: State,
    /// How many symbols have been read.
    pub read: usize,
    /// The stack, with its top first.
    pub stack: Vec<&'p str>,
}

impl Pda {
    /// A builder with no states.
    pub fn builder() -> PdaBuilder {
        PdaBuilder::default()
    }

    pub(crate) fn new(pda: engine::Pda) -> Self {
        Self(pda.into())
    }

    /// Whether `state` is an accepting one.
    pub fn is_accepting(&self, state: State) -> bool {
        self.0.is_accepting(state.0)
    }

    /// How it accepts.
    pub fn acceptance(&self) -> Acceptance {
        match self.0.acceptance() {
            engine::Acceptance::FinalState => Acceptance::FinalState,
            engine::Acceptance::EmptyStack => Acceptance::EmptyStack,
            engine::Acceptance::Both => Acceptance::Both,
        }
    }

    /// The symbol that the stack starts with. Without one it starts empty.
    pub fn bottom(&self) -> Option<&str> {
        self.0.bottom().map(|symbol| self.0.stack_name(symbol))
    }

    /// Every move.
    pub fn moves(&self) -> impl Iterator<Item = PdaMove<'_>> {
        self.0.moves().iter().map(|step| PdaMove {
            from: State(step.from),
            read: step.read.map_or("", |symbol| self.0.alphabet().name(symbol)),
            pop: self.names(&step.pop),
            to: State(step.to),
            push: self.names(&step.push),
        })
    }

    fn names<'a>(&self, symbols: impl IntoIterator<Item = &'a StackSymbol>) -> Vec<&str> {
        symbols.into_iter().map(|&symbol| self.0.stack_name(symbol)).collect()
    }

    /// The configurations of a shortest run that accepts `word`, or `None` if no run does.
    pub fn run(&self, word: &str) -> Result<Option<impl Iterator<Item = PdaConfiguration<'_>> + use<'_>>> {
        let word = read_word(self.0.alphabet(), word)?;
        let Ok(moves) = compute(|budget| run::run(&self.0, &word, budget))? else { return Ok(None) };
        let mut moves = moves.into_iter();
        let run = std::iter::successors(Some(self.0.initial()), move |now| {
            let mut next = now.clone();
            next.make(&self.0.moves()[moves.next()?]);
            Some(next)
        });
        Ok(Some(run.map(|now| PdaConfiguration {
            state: State(now.state),
            read: now.read,
            stack: self.names(now.stack.iter().rev()),
        })))
    }

    /// Whether no configuration allows two moves.
    pub fn is_deterministic(&self) -> Result<bool> {
        compute(|budget| determinism::clashes(&self.0, 1, budget)).map(|clashes| clashes.is_empty())
    }

    /// An automaton for the same language that accepts by final state.
    pub fn to_final_state(&self) -> Result<Pda> {
        compute(|budget| engine::to_final_state(&self.0, budget, &mut Steps::off())).map(Pda::new)
    }

    /// An automaton for the same language that accepts by empty stack.
    pub fn to_empty_stack(&self) -> Result<Pda> {
        compute(|budget| engine::to_empty_stack(&self.0, budget, &mut Steps::off())).map(Pda::new)
    }

    /// A grammar for the language.
    pub fn to_cfg(&self) -> Result<Cfg> {
        compute(|budget| to_cfg::to_cfg(&self.0, true, budget, &mut Steps::off())).map(Cfg::new)
    }
}

/// Builds a [`Pda`]. Unless it is told otherwise, the stack starts empty and it accepts by final state.
#[derive(Clone, Debug, Default)]
pub struct PdaBuilder {
    sketch: Sketch,
    stack_symbols: Numbering,
    bottom: Option<StackSymbol>,
    acceptance: Acceptance,
    moves: Vec<(Arrow, [Vec<StackSymbol>; 2])>,
}

impl PdaBuilder {
    builder_methods!(accept);

    /// Sets the way of accepting.
    pub fn accept_by(&mut self, acceptance: Acceptance) -> &mut Self {
        self.acceptance = acceptance;
        self
    }

    /// Sets the symbol that the stack starts with. With `""` or `"ε"` it starts empty.
    pub fn bottom(&mut self, symbol: impl Display) -> &mut Self {
        let symbol = Some(symbol.to_string()).filter(|symbol| !is_epsilon(symbol));
        self.bottom = symbol.map(|symbol| StackSymbol::new(self.stack_symbols.number(symbol)));
        self
    }

    /// Adds (`to`, `push`) to δ(`from`, `read`, `pop`). Stack symbols stand between spaces with the top first, as
    /// in `"A Z"`, so `"AZ"` is one symbol. ε is `""` or `"ε"`.
    pub fn edge(
        &mut self,
        from: impl Display,
        read: impl Display,
        pop: impl Display,
        to: impl Display,
        push: impl Display,
    ) -> &mut Self {
        let strings = [pop.to_string(), push.to_string()].map(|text| {
            spaced(&text).map(|name| StackSymbol::new(self.stack_symbols.number(name))).collect()
        });
        self.moves.push((self.sketch.arrow(from, read, to), strings));
        self
    }

    /// The automaton. It is an error to have no start.
    pub fn build(&self) -> Result<Pda> {
        let (alphabet, names, start) = self.sketch.finish()?;
        let moves = self.moves.iter().cloned().map(|((from, read, to), [pop, push])| engine::Move {
            from,
            read: label(&alphabet, &read),
            pop,
            to,
            push,
        });
        let acceptance = match self.acceptance {
            Acceptance::FinalState => engine::Acceptance::FinalState,
            Acceptance::EmptyStack => engine::Acceptance::EmptyStack,
            Acceptance::Both => engine::Acceptance::Both,
        };
        let (stack, moves) = ((self.stack_symbols.names.clone(), self.bottom), moves.collect());
        engine::Pda::new(alphabet, stack, names, start, (acceptance, &self.sketch.accepting), moves)
            .map(Pda::new)
            .map_err(from_engine)
    }
}
