//! Turing machines for finite and pushdown automata.
//!
//! A DFA becomes a machine that scans right and accepts on the blank. A PDA becomes one with its stack on a second
//! tape, the head on the top. It has the PDA's choices, and so may not halt where the PDA pushes for ever.

use super::program::{Choice, Program, Purpose, Step, halt, only, tabulate};
use crate::pushdown::Pda;
use crate::regular::Dfa;
use crate::turing::Direction::{Left, Right, Stay};
use crate::turing::{Ends, Storage, Tm};
use crate::word::Symbol;
use crate::{Budget, Names, Result, StateId, Steps};

/// A machine that decides the language of `dfa` in one pass.
pub fn from_dfa(dfa: &Dfa, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    let prefix = state_prefix(dfa.names(), |name| dfa.alphabet().find(name).is_some());
    tabulate(&Scanner(dfa, prefix), (dfa.alphabet(), Storage::Tapes(1), Ends::TwoWay), budget, steps)
}

/// A machine with two tapes that accepts the language of `pda`.
pub fn from_pda(pda: &Pda, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    let is_symbol =
        |name: &str| pda.alphabet().find(name).is_some() || pda.stack_names().iter().any(|own| own == name);
    tabulate(
        &Stacker(pda, state_prefix(pda.names(), is_symbol)),
        (pda.alphabet(), Storage::Tapes(2), Ends::TwoWay),
        budget,
        steps,
    )
}

const BLANK: &str = "B";

/// What goes before every state's name. A configuration is hard to read if a state is spelt like a tape symbol.
fn state_prefix(names: &Names, is_symbol: impl Fn(&str) -> bool) -> &'static str {
    let mut own = names.states().map(|state| names.name(state));
    if own.any(|name| name == BLANK || is_symbol(&name)) { "q" } else { "" }
}

/// The DFA, and the prefix for its states.
struct Scanner<'d>(&'d Dfa, &'static str);

impl Program for Scanner<'_> {
    /// `None` accepts.
    type State = Option<StateId>;
    /// `None` is the blank.
    type Cell = Option<Symbol>;

    fn start(&self) -> Self::State {
        Some(self.0.start())
    }

    fn given(&self) -> Vec<Self::Cell> {
        std::iter::once(None).chain(self.0.alphabet().symbols().map(Some)).collect()
    }

    fn moves(&self, state: &Self::State, read: &[Self::Cell]) -> Vec<Choice<Self>> {
        match (*state, read[0]) {
            (Some(state), Some(symbol)) => {
                self.0.next(state, symbol).map_or(Vec::new(), |next| only(Some(next), read[0], Right))
            }
            (Some(state), None) if self.0.is_accepting(state) => only(None, None, Stay),
            _ => Vec::new(),
        }
    }

    fn verdict(&self, state: &Self::State) -> Option<bool> {
        state.is_none().then_some(true)
    }

    fn describe(&self, state: &Self::State) -> (String, Purpose) {
        state.map_or(halt(true), |state| (format!("{}{}", self.1, self.0.names().name(state)), Purpose::Scan))
    }

    fn cell_name(&self, cell: &Self::Cell) -> String {
        cell.map_or(BLANK, |symbol| self.0.alphabet().name(symbol)).to_owned()
    }
}

/// The PDA, and the prefix for its states.
struct Stacker<'p>(&'p Pda, &'static str);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    Start,
    At(StateId),
    /// In the middle of the move with this index, with this many of its pops and pushes begun.
    Within(usize, usize),
    Accept,
}

impl<'p> Stacker<'p> {
    /// The next part of a move. A pop erases and steps left; each further push first steps right.
    fn part(&self, index: usize, done: usize, read: &[Option<&'p str>]) -> Option<Choice<Self>> {
        let pda = self.0;
        let step = &pda.moves()[index];
        let (pops, pushes) = (step.pop.len(), step.push.len());
        let reads = step.read.filter(|_| done == 0);
        if reads.is_some_and(|symbol| read[0] != Some(pda.alphabet().name(symbol)))
            || step.pop.get(done).is_some_and(|&top| read[1] != Some(pda.stack_name(top)))
        {
            return None;
        }
        // The last pop, or a rewriting of the top where there is none, shares its step with the first push.
        let first_write = pops.saturating_sub(1);
        let writes = pushes + usize::from(pops == 0);
        let is_last = done + 1 >= pops.max(first_write + writes);
        let stack = match done.checked_sub(first_write).filter(|&written| written < writes) {
            None => (None, Left),
            Some(written) => {
                let pushed = step.push.get(writes - 1 - written);
                (
                    pushed.map_or(read[1], |&symbol| Some(pda.stack_name(symbol))),
                    if is_last { Stay } else { Right },
                )
            }
        };
        let next = if is_last { State::At(step.to) } else { State::Within(index, done + 1) };
        Some((next, vec![(read[0], if reads.is_some() { Right } else { Stay }), stack]))
    }
}

impl<'p> Program for Stacker<'p> {
    type State = State;
    type Cell = Option<&'p str>;

    fn start(&self) -> State {
        if self.0.bottom().is_some() { State::Start } else { State::At(self.0.start()) }
    }

    fn given(&self) -> Vec<Self::Cell> {
        std::iter::once(None)
            .chain(self.0.alphabet().names().iter().map(|name| Some(name.as_str())))
            .collect()
    }

    fn moves(&self, state: &State, read: &[Self::Cell]) -> Vec<Choice<Self>> {
        let pda = self.0;
        match *state {
            State::Start if read[1].is_none() => {
                let bottom = pda.bottom().map(|symbol| pda.stack_name(symbol));
                vec![(State::At(pda.start()), vec![(read[0], Stay), (bottom, Stay)])]
            }
            State::At(at)
                if read[0].is_none() && pda.acceptance().holds(pda.is_accepting(at), read[1].is_none()) =>
            {
                vec![(State::Accept, vec![(read[0], Stay), (read[1], Stay)])]
            }
            State::At(at) => pda.moves_from(at).filter_map(|(index, _)| self.part(index, 0, read)).collect(),
            State::Within(index, done) if done < pda.moves()[index].pop.len() || read[1].is_none() => {
                self.part(index, done, read).into_iter().collect()
            }
            _ => Vec::new(),
        }
    }

    fn verdict(&self, state: &State) -> Option<bool> {
        (*state == State::Accept).then_some(true)
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        match *state {
            State::Start => ("begin".to_owned(), Purpose::StartStack),
            State::At(at) => (format!("{}{}", self.1, self.0.names().name(at)), Purpose::UseStack),
            State::Within(index, done) => (format!("[m{},{done}]", index + 1), Purpose::LongMove),
            State::Accept => halt(true),
        }
    }

    fn cell_name(&self, cell: &Self::Cell) -> String {
        cell.unwrap_or(BLANK).to_owned()
    }
}
