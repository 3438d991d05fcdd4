//! From a two-way tape to a one-way tape, by making room.
//!
//! The cells in use stand between two markers. A head that steps onto the right one pushes it along. One that steps
//! onto the left one leaves its state there, shifts everything a cell to the right, and comes back for the state.
//! So t steps become O(t²), but q states and s symbols give only O(qs + s²) moves, where folding gives O(qs² + s³).

use super::program::{Choice, Program, Purpose, Step, halt, only, tabulate, tidy};
use crate::turing::Direction::{Left, Right, Stay};
use crate::turing::{Ends, Storage, TapeSymbol, Tm};
use crate::{Budget, Result, StateId, Steps};

pub(super) fn to_one_way(tm: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    tabulate(&Shifted(tm), (tm.alphabet(), Storage::Tapes(1), Ends::OneWay), budget, steps)
}

struct Shifted<'t>(&'t Tm);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell {
    Old(TapeSymbol),
    /// During a shift it holds the state to go on from.
    LeftEnd(Option<StateId>),
    RightEnd,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    Start,
    /// The first shift, which ends at the input's first blank.
    Load(TapeSymbol),
    At(StateId),
    Extend(StateId),
    Shift(TapeSymbol),
    Close,
    Return,
    EraseRight(bool),
    EraseLeft(bool),
    Halt(bool),
}

impl Program for Shifted<'_> {
    type State = State;
    type Cell = Cell;

    fn start(&self) -> State {
        State::Start
    }

    fn given(&self) -> Vec<Cell> {
        self.0.blank_first().map(Cell::Old).collect()
    }

    fn moves(&self, state: &State, read: &[Cell]) -> Vec<Choice<Self>> {
        let (tm, cell, blank) = (self.0, read[0], self.0.blank());
        match (*state, cell) {
            (State::Start, Cell::Old(first)) => {
                only(State::Load(first), Cell::LeftEnd(Some(tm.start())), Right)
            }
            (State::Load(held), Cell::Old(_)) if held == blank => only(State::Return, Cell::RightEnd, Left),
            (State::Load(held), Cell::Old(next)) => only(State::Load(next), Cell::Old(held), Right),
            (State::At(at), Cell::Old(symbol)) => match tm.choices(at, &[symbol]) {
                moves if moves.len() == 0 => only(State::EraseRight(tm.is_accepting(at)), cell, Right),
                moves => moves
                    .flat_map(|step| {
                        only(State::At(step.to), Cell::Old(step.actions[0].write), step.actions[0].direction)
                    })
                    .collect(),
            },
            (State::At(at), Cell::RightEnd) => only(State::Extend(at), Cell::Old(blank), Right),
            (State::Extend(at), Cell::Old(_)) => only(State::At(at), Cell::RightEnd, Left),
            (State::At(at), Cell::LeftEnd(None)) => only(State::Shift(blank), Cell::LeftEnd(Some(at)), Right),
            (State::Shift(held), Cell::Old(next)) => only(State::Shift(next), Cell::Old(held), Right),
            (State::Shift(held), Cell::RightEnd) => only(State::Close, Cell::Old(held), Right),
            (State::Close, Cell::Old(_)) => only(State::Return, Cell::RightEnd, Left),
            (State::Return, Cell::LeftEnd(Some(at))) => only(State::At(at), Cell::LeftEnd(None), Right),
            (State::Return | State::EraseLeft(_), Cell::Old(_)) => only(*state, cell, Left),
            (State::EraseRight(_), Cell::Old(_)) => only(*state, cell, Right),
            (State::EraseRight(accepts), Cell::RightEnd) => {
                only(State::EraseLeft(accepts), Cell::Old(blank), Left)
            }
            (State::EraseLeft(accepts), Cell::LeftEnd(None)) => {
                only(State::Halt(accepts), Cell::Old(blank), Stay)
            }
            _ => Vec::new(),
        }
    }

    fn verdict(&self, state: &State) -> Option<bool> {
        if let State::Halt(accepts) = state { Some(*accepts) } else { None }
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        match *state {
            State::Start => ("begin".to_owned(), Purpose::MakeRoom),
            State::Load(held) => (format!("load_{}", self.0.tape_name(held)), Purpose::MakeRoom),
            State::At(at) => (self.0.state_name(at), Purpose::Simulate),
            State::Extend(at) => (format!("[extend,{}]", self.0.state_name(at)), Purpose::MakeRoom),
            State::Shift(held) => (format!("shift_{}", self.0.tape_name(held)), Purpose::MakeRoom),
            State::Close => ("close".to_owned(), Purpose::MakeRoom),
            State::Return => ("return".to_owned(), Purpose::MakeRoom),
            State::EraseRight(accepts) => tidy("right", accepts),
            State::EraseLeft(accepts) => tidy("left", accepts),
            State::Halt(accepts) => halt(accepts),
        }
    }

    fn cell_name(&self, cell: &Cell) -> String {
        match *cell {
            Cell::Old(symbol) => self.0.tape_name(symbol).to_owned(),
            Cell::LeftEnd(None) => "$".to_owned(),
            Cell::LeftEnd(Some(at)) => format!("[$,{}]", self.0.state_name(at)),
            Cell::RightEnd => "#".to_owned(),
        }
    }
}
