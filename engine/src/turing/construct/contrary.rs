//! The machine that does the opposite of what a claimed halting decider says of it.
//!
//! On a binary word x it writes the code of the pair (x, x): x, then 111, then 01 or 001 for each digit of x.
//! It runs the decider on that, and loops if the decider accepts and halts if it does not. Writing the pair
//! takes O(|x|²) steps.

use super::program::{Choice, Named, Program, Purpose, Step, only, tabulate};
use super::require_standard;
use crate::turing::Direction::{Left, Right, Stay};
use crate::turing::{Ends, Storage, Tm};
use crate::word::Alphabet;
use crate::{Budget, Error, Result, StateId, Steps};

/// The contrary of the standard, deterministic machine `decider`, which claims to accept just the codes of pairs that halt.
pub fn contrary(decider: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    require_standard(decider)?;
    if !decider.is_deterministic() {
        return Err(Error::invalid("the decider must be deterministic"));
    }
    let binary = Alphabet::of_chars("01");
    tabulate(&Contrary(&decider.over(&binary)?), (&binary, Storage::Tapes(1), Ends::TwoWay), budget, steps)
}

struct Contrary<'t>(&'t Tm);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell<'t> {
    Own(Named<'t>),
    /// Stands for the first 1 of 111, and so shows where x ends.
    Middle,
    /// The digit being copied.
    Taken(&'t str),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    /// Right to the end, to write this there. `#` is the middle.
    Append(&'static str),
    /// Left to the digit being copied, or to the start.
    Return,
    Take,
    Rewind,
    At(StateId),
    Loop,
    Halt,
}

impl<'t> Program for Contrary<'t> {
    type State = State;
    type Cell = Cell<'t>;

    fn start(&self) -> State {
        State::Append("#11")
    }

    fn given(&self) -> Vec<Cell<'t>> {
        [None, Some("0"), Some("1")].map(Cell::Own).to_vec()
    }

    fn moves(&self, state: &State, read: &[Cell<'t>]) -> Vec<Choice<Self>> {
        let cell = read[0];
        match (*state, cell) {
            (State::Append(text), Cell::Own(None)) => {
                let (first, rest) = text.split_at(1);
                let written = if first == "#" { Cell::Middle } else { Cell::Own(Some(first)) };
                if rest.is_empty() {
                    only(State::Return, written, Left)
                } else {
                    only(State::Append(rest), written, Right)
                }
            }
            (State::Append("#11" | "01" | "001"), Cell::Own(Some("0" | "1")) | Cell::Middle) => {
                only(*state, cell, Right)
            }
            (State::Return, Cell::Own(None)) => only(State::Take, cell, Right),
            (State::Return, Cell::Taken(digit)) => only(State::Take, Cell::Own(Some(digit)), Right),
            (State::Return | State::Rewind, Cell::Own(Some("0" | "1")) | Cell::Middle) => {
                only(*state, cell, Left)
            }
            (State::Take, Cell::Own(Some("0"))) => only(State::Append("01"), Cell::Taken("0"), Right),
            (State::Take, Cell::Own(Some("1"))) => only(State::Append("001"), Cell::Taken("1"), Right),
            (State::Take, Cell::Middle) => only(State::Rewind, Cell::Own(Some("1")), Left),
            (State::Rewind, Cell::Own(None)) => only(State::At(self.0.start()), cell, Right),
            (State::At(at), Cell::Own(name)) => match self.0.named_moves(at, &[name]).pop() {
                Some((to, parts)) => only(State::At(to), Cell::Own(parts[0].0), parts[0].1),
                None => only(if self.0.is_accepting(at) { State::Loop } else { State::Halt }, cell, Stay),
            },
            (State::Loop, Cell::Own(_)) => only(State::Loop, cell, Stay),
            _ => Vec::new(),
        }
    }

    fn verdict(&self, state: &State) -> Option<bool> {
        (*state == State::Halt).then_some(true)
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        match *state {
            State::Append(text) => (format!("put{}", text.replace('#', "1")), Purpose::PairWithItself),
            State::Return => ("return".to_owned(), Purpose::PairWithItself),
            State::Take => ("take".to_owned(), Purpose::PairWithItself),
            State::Rewind => ("rewind".to_owned(), Purpose::PairWithItself),
            State::At(at) => (self.0.state_name(at), Purpose::Simulate),
            State::Loop => ("loop".to_owned(), Purpose::Contradict),
            State::Halt => ("halt".to_owned(), Purpose::Contradict),
        }
    }

    fn cell_name(&self, cell: &Cell) -> String {
        match cell {
            Cell::Own(name) => name.unwrap_or(self.0.tape_name(self.0.blank())).to_owned(),
            Cell::Middle => "#".to_owned(),
            Cell::Taken(digit) => format!("{digit}'"),
        }
    }
}
