//! One machine after another, as subroutines: where the first accepts, the second starts on the tape that it left.
//!
//! To find the start of the first one's output, which may have blanks in it, the chain must know how far it went.
//! So the first machine writes a stand-in for each blank, and a sweep takes the stand-ins out again.

use super::program::{Choice, Named, Program, Purpose, Step, halt, only, tabulate, tidy};
use super::require_standard;
use crate::turing::Direction::{Left, Right, Stay};
use crate::turing::{Ends, Tm};
use crate::{Budget, Error, Result, StateId, Steps};

/// `first` and then `second`, over the first one's input alphabet. With `rewind` both must be standard, and the
/// second starts on the leftmost symbol. Without, they must have like tapes, and the heads stay where they are.
pub fn chain(
    first: &Tm,
    second: &Tm,
    rewind: bool,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Tm> {
    let shape = |tm: &Tm| (tm.head_count(), tm.tape_count(), tm.ends());
    if rewind {
        [first, second].into_iter().try_for_each(require_standard)?;
    } else if shape(first) != shape(second) || matches!(first.ends(), Ends::Marked(..)) {
        return Err(Error::invalid(
            "to leave the heads where they are, the machines need the same tapes and heads, and no end markers",
        ));
    }
    let shape = (first.alphabet(), first.parts().storage, first.ends());
    tabulate(&Chain { first, second, rewind }, shape, budget, steps)
}

struct Chain<'t> {
    first: &'t Tm,
    second: &'t Tm,
    rewind: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell<'t> {
    Own(Named<'t>),
    StandIn,
}

/// The flags say whether the first machine has accepted.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    First(StateId),
    ToLeftEnd(bool),
    ToFirstSymbol(bool),
    ToRightEnd(bool),
    Restore(bool),
    Second(StateId),
    Reject,
}

impl<'t> Chain<'t> {
    fn in_first(&self, state: StateId) -> State {
        if !self.rewind && self.first.is_accepting(state) { self.after(true) } else { State::First(state) }
    }

    fn after(&self, accepts: bool) -> State {
        if accepts { State::Second(self.second.start()) } else { State::Reject }
    }
}

impl<'t> Program for Chain<'t> {
    type State = State;
    type Cell = Cell<'t>;

    fn start(&self) -> State {
        self.in_first(self.first.start())
    }

    fn given(&self) -> Vec<Cell<'t>> {
        let own = |tm: &'t Tm| tm.blank_first().map(move |symbol| Cell::Own(tm.named(symbol)));
        own(self.first).chain(own(self.second)).collect()
    }

    fn moves(&self, state: &State, read: &[Cell<'t>]) -> Vec<Choice<Self>> {
        let names: Vec<Named> =
            read.iter().map(|cell| if let Cell::Own(name) = cell { *name } else { None }).collect();
        let (cell, blank) = (read[0], Cell::Own(None));
        let marked =
            |name: Named<'t>| if self.rewind && name.is_none() { Cell::StandIn } else { Cell::Own(name) };
        match *state {
            State::First(at) => {
                let moves = self.first.named_moves(at, &names);
                if moves.is_empty() && self.rewind {
                    return only(State::ToLeftEnd(self.first.is_accepting(at)), marked(names[0]), Left);
                }
                let parts = |parts: Vec<_>| {
                    parts.into_iter().map(|(name, direction)| (marked(name), direction)).collect()
                };
                moves.into_iter().map(|(to, written)| (self.in_first(to), parts(written))).collect()
            }
            State::ToLeftEnd(accepts) if cell == blank => only(State::ToFirstSymbol(accepts), cell, Right),
            State::ToLeftEnd(_) => only(*state, cell, Left),
            State::ToFirstSymbol(accepts) if cell == blank => only(self.after(accepts), cell, Stay),
            State::ToFirstSymbol(_) if cell == Cell::StandIn => only(*state, blank, Right),
            State::ToRightEnd(accepts) if cell == blank => only(State::Restore(accepts), cell, Left),
            State::ToFirstSymbol(accepts) | State::ToRightEnd(accepts) => {
                only(State::ToRightEnd(accepts), cell, Right)
            }
            State::Restore(accepts) if cell == blank => only(self.after(accepts), cell, Right),
            State::Restore(_) => only(*state, Cell::Own(names[0]), Left),
            State::Second(at) if cell != Cell::StandIn => {
                let parts = |parts: Vec<_>| {
                    parts.into_iter().map(|(name, direction)| (Cell::Own(name), direction)).collect()
                };
                self.second
                    .named_moves(at, &names)
                    .into_iter()
                    .map(|(to, written)| (State::Second(to), parts(written)))
                    .collect()
            }
            _ => Vec::new(),
        }
    }

    fn verdict(&self, state: &State) -> Option<bool> {
        match *state {
            State::Second(at) if self.second.is_accepting(at) => Some(true),
            State::Second(at) => self.second.is_rejecting(at).then_some(false),
            State::First(at) => (!self.rewind && self.first.is_rejecting(at)).then_some(false),
            _ => (*state == State::Reject).then_some(false),
        }
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        let sweep = |name: &str, accepts| match accepts {
            true => (name.to_owned(), Purpose::Rewind),
            false => tidy(name, false),
        };
        match *state {
            State::First(at) => (self.first.state_name(at), Purpose::First),
            State::ToLeftEnd(accepts) => sweep("left", accepts),
            State::ToFirstSymbol(accepts) => sweep("trim", accepts),
            State::ToRightEnd(accepts) => sweep("right", accepts),
            State::Restore(accepts) => sweep("restore", accepts),
            State::Second(at) => (self.second.state_name(at), Purpose::Second),
            State::Reject => halt(false),
        }
    }

    fn cell_name(&self, cell: &Cell) -> String {
        if let Cell::Own(Some(name)) = cell { name } else { self.first.tape_name(self.first.blank()) }
            .to_owned()
    }
}
