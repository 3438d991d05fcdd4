//! A pushdown automaton under construction, which notes why each move is there.

use rustc_hash::FxHashSet;

use super::{Acceptance, Move, Pda, StackSymbol};
use crate::names::primed;
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Names, Result, StateId, Steps};

/// Moves that are in a constructed automaton for one reason.
#[derive(Clone, Debug)]
pub struct Step {
    /// Why.
    pub reason: Reason,
    /// The moves, in terms of the result.
    pub moves: Vec<Move>,
}

/// Why moves are in a constructed automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// A new start state puts the old stack on top of a new bottom symbol, which no old move pops.
    Guard,
    /// They are the moves of the automaton that was given.
    Kept,
    /// Seeing the new bottom means that the old stack is empty.
    SeeEmpty,
    /// From an accepting state the automaton may begin to empty its stack.
    BeginDraining,
    /// It pops whatever is left.
    Drain,
    /// The start variable is pushed.
    PushStart,
    /// A variable on top is replaced by a right side.
    Expand,
    /// A terminal on top is matched with the input.
    Match,
    /// An input symbol is pushed.
    Shift,
    /// A right side on top, which lies there reversed, is replaced by its variable.
    Reduce,
    /// The start variable alone is on the stack.
    Finish,
    /// They are a finite automaton's moves, and leave the stack alone.
    IgnoreStack,
    /// They make a move of each of two automata at once.
    Paired,
    /// They are ε-moves of the automaton that was given, and remember whether an accepting state has been passed.
    Remember,
    /// No ε-move is left and no accepting state was passed, so the old automaton rejects and this one accepts.
    Verdict,
    /// They read a symbol as the old automaton does.
    Read,
    /// The old automaton would be stuck, and so rejects every longer word.
    Stuck,
    /// The old automaton would make ε-moves for ever, and so rejects every longer word.
    Endless,
}

pub(super) struct Builder<'s> {
    pub start: StateId,
    pub bottom: Option<StackSymbol>,
    pub accepting: Vec<StateId>,
    alphabet: Alphabet,
    stack_names: Vec<String>,
    names: Vec<String>,
    taken: FxHashSet<String>,
    moves: Vec<Move>,
    noted: usize,
    steps: &'s mut Steps<Step>,
}

impl<'s> Builder<'s> {
    /// An automaton with no state yet. The first one added is the start, unless another is set.
    pub fn new(alphabet: &Alphabet, stack_names: Vec<String>, steps: &'s mut Steps<Step>) -> Self {
        Self {
            start: StateId::new(0),
            bottom: None,
            accepting: Vec::new(),
            alphabet: alphabet.clone(),
            stack_names,
            names: Vec::new(),
            taken: FxHashSet::default(),
            moves: Vec::new(),
            noted: 0,
            steps,
        }
    }

    /// The alphabets, states, start and bottom of `pda`, but no move and no accepting state.
    pub fn like(pda: &Pda, steps: &'s mut Steps<Step>) -> Self {
        let mut builder = Self::new(pda.alphabet(), pda.stack_names().to_vec(), steps);
        pda.names().states().for_each(|state| _ = builder.state(&pda.names().name(state)));
        (builder.start, builder.bottom) = (pda.start(), pda.bottom());
        builder
    }

    /// A new state with this name, or that with primes.
    pub fn state(&mut self, name: &str) -> StateId {
        let name = primed(name.to_owned(), |name| self.taken.contains(name));
        self.taken.insert(name.clone());
        self.names.push(name);
        StateId::new(self.names.len() - 1)
    }

    /// A new state in the middle of a move.
    pub fn between(&mut self) -> StateId {
        self.state(&format!("t{}", self.names.len()))
    }

    /// A new stack symbol with this name, or that with primes.
    pub fn stack_symbol(&mut self, name: &str) -> StackSymbol {
        self.stack_names
            .push(primed(name.to_owned(), |name| self.stack_names.iter().any(|known| known == name)));
        StackSymbol::new(self.stack_names.len() - 1)
    }

    pub fn stack_symbols(&self) -> impl Iterator<Item = StackSymbol> + use<> {
        (0..self.stack_names.len()).map(StackSymbol::new)
    }

    /// Adds δ(`from`, `read`, `pop`) ∋ (`to`, `push`).
    pub fn add(
        &mut self,
        (from, read, pop): (StateId, Option<Symbol>, &[StackSymbol]),
        (to, push): (StateId, &[StackSymbol]),
        budget: &mut Budget,
    ) -> Result<()> {
        budget.spend(100 + pop.len() + push.len())?;
        budget.claim(512 + 16 * (pop.len() + push.len()))?;
        self.moves.push(Move { from, read, pop: pop.to_vec(), to, push: push.to_vec() });
        Ok(())
    }

    pub fn copy(&mut self, step: &Move, budget: &mut Budget) -> Result<()> {
        self.add((step.from, step.read, &step.pop), (step.to, &step.push), budget)
    }

    /// Gives the reason for the moves added since the last one, if there are any.
    pub fn note(&mut self, reason: Reason) {
        if self.noted < self.moves.len() {
            self.steps.record(|| Step { reason, moves: self.moves[self.noted..].to_vec() });
            self.noted = self.moves.len();
        }
    }

    pub fn finish(self, acceptance: Acceptance) -> Result<Pda> {
        let (stack, names) = ((self.stack_names, self.bottom), Names::new(self.names)?);
        Pda::new(self.alphabet, stack, names, self.start, (acceptance, &self.accepting), self.moves)
    }
}
