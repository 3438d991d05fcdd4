//! From a one-way tape, or an LBA's marked one, to a tape that is infinite both ways.
//!
//! The new machine writes the markers itself, runs the old one between them, and erases them when that halts. On a
//! one-way tape, a head that steps onto its marker is sent straight back. Each old step costs at most two.

use super::program::{Choice, Program, Purpose, Step, halt, tabulate, tidy};
use crate::turing::Direction::{self, Left, Right, Stay};
use crate::turing::{Ends, TapeSymbol, Tm};
use crate::{Budget, Result, StateId, Steps};

/// A machine like `tm`, with the same tapes and heads, whose tapes have no ends.
pub fn to_two_way(tm: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    let (left, right) = match tm.ends() {
        Ends::TwoWay => return Ok(tm.clone()),
        Ends::OneWay => (None, None),
        Ends::Marked(left, right) => (Some(left), Some(right)),
    };
    tabulate(&Fenced { tm, left, right }, (tm.alphabet(), tm.parts().storage, Ends::TwoWay), budget, steps)
}

struct Fenced<'t> {
    tm: &'t Tm,
    /// The cell that marks the left end.
    left: Option<TapeSymbol>,
    /// The right end's marker, if there is a right end.
    right: Option<TapeSymbol>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    MarkRight,
    Return,
    StepLeft,
    MarkLeft,
    At(StateId),
    EraseLeft(bool),
    EraseRight(bool),
    Halt(bool),
}

impl Program for Fenced<'_> {
    type State = State;
    /// `None` marks the end of a one-way tape.
    type Cell = Option<TapeSymbol>;

    fn start(&self) -> State {
        if self.right.is_some() { State::MarkRight } else { State::StepLeft }
    }

    fn given(&self) -> Vec<Self::Cell> {
        self.tm.blank_first().map(Some).collect()
    }

    fn moves(&self, state: &State, read: &[Self::Cell]) -> Vec<Choice<Self>> {
        let (tm, blank) = (self.tm, Some(self.tm.blank()));
        // The first head alone acts.
        let first = |next, cell, direction: Direction| {
            let others = read[1..].iter().map(|&cell| (cell, Stay));
            vec![(next, std::iter::once((cell, direction)).chain(others).collect())]
        };
        match *state {
            State::MarkRight if read[0] == blank => first(State::Return, self.right, Left),
            State::MarkRight => first(State::MarkRight, read[0], Right),
            State::Return if read[0] == blank => first(State::StepLeft, blank, Right),
            State::Return => first(State::Return, read[0], Left),
            State::StepLeft => vec![(State::MarkLeft, read.iter().map(|&cell| (cell, Left)).collect())],
            State::MarkLeft if read.iter().all(|&cell| cell == blank) => {
                let direction = if tm.starts_on_marker() { Stay } else { Right };
                vec![(State::At(tm.start()), vec![(self.left, direction); read.len()])]
            }
            State::At(at) => {
                let Some(symbols) = read.iter().copied().collect::<Option<Vec<_>>>() else {
                    let back = read.iter().map(|&cell| (cell, if cell.is_none() { Right } else { Stay }));
                    return vec![(*state, back.collect())];
                };
                let moves = tm.choices(at, &symbols);
                if moves.len() == 0 {
                    return first(State::EraseLeft(tm.is_accepting(at)), read[0], Stay);
                }
                moves
                    .map(|step| {
                        let parts = step.actions.iter().map(|action| (Some(action.write), action.direction));
                        (State::At(step.to), parts.collect())
                    })
                    .collect()
            }
            State::EraseLeft(accepts) if read[0] == self.left => first(
                if self.right.is_some() { State::EraseRight(accepts) } else { State::Halt(accepts) },
                blank,
                Right,
            ),
            State::EraseLeft(_) => first(*state, read[0], Left),
            State::EraseRight(accepts) if read[0] == self.right => first(State::Halt(accepts), blank, Stay),
            State::EraseRight(_) => first(*state, read[0], Right),
            State::MarkLeft | State::Halt(_) => Vec::new(),
        }
    }

    fn verdict(&self, state: &State) -> Option<bool> {
        if let State::Halt(accepts) = state { Some(*accepts) } else { None }
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        let marking = |name: &str| (name.to_owned(), Purpose::MarkEnds);
        match *state {
            State::MarkRight => marking("mark_right"),
            State::Return => marking("return"),
            State::StepLeft => marking("step_left"),
            State::MarkLeft => marking("mark_left"),
            State::At(at) => (self.tm.state_name(at), Purpose::Simulate),
            State::EraseLeft(accepts) => tidy("left", accepts),
            State::EraseRight(accepts) => tidy("right", accepts),
            State::Halt(accepts) => halt(accepts),
        }
    }

    fn cell_name(&self, cell: &Self::Cell) -> String {
        cell.map_or("$", |symbol| self.tm.tape_name(symbol)).to_owned()
    }
}
