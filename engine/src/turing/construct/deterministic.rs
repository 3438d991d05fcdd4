//! From a nondeterministic machine to a deterministic one, by breadth-first search on the tape.
//!
//! The tape is a queue of configurations with `#` between them, in each of which the scanned cell also holds the
//! state. One head reads the front of the queue and another writes at the back. The front configuration is copied
//! once for each of its choices, and then erased. An empty queue rejects, so if every branch halts, so does the new
//! machine. With at most b choices, a branch of t steps is found in O(t b^t).

use super::program::{Choice, Program, Purpose, Step, halt, tabulate, tidy};
use super::require_standard;
use crate::turing::Direction::{self, Left, Right, Stay};
use crate::turing::{Ends, Storage, TapeSymbol, Tm};
use crate::{Budget, Result, StateId, Steps};

/// A deterministic machine with two heads that accepts what the standard machine `tm` does. Its output is that of
/// the shortest accepting branch.
pub fn to_deterministic(tm: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    search(tm, false, budget, steps)
}

/// The search, which with `swaps` ends in the opposite verdict. It is never stuck, so that is all it takes.
pub(super) fn search(tm: &Tm, swaps: bool, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    require_standard(tm)?;
    tabulate(&Queue(tm, swaps), (tm.alphabet(), Storage::Heads(2), Ends::TwoWay), budget, steps)
}

/// A machine, and whether its verdicts are swapped.
struct Queue<'t>(&'t Tm, bool);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell {
    /// Outside the queue.
    Blank,
    /// A cell of a configuration, even a blank one.
    Old(TapeSymbol),
    Scanned(StateId, TapeSymbol),
    Separator,
}

/// The numbers say which choice is being made.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    Start,
    Close,
    Find,
    Rewind(usize),
    Pad(usize),
    Copy(usize),
    /// The state goes into the next cell that is copied.
    Ahead(usize, StateId),
    /// The state goes into the cell before the last one written. The reader steps back too, so that the two heads
    /// read the same symbol and no move is needed for each pair of symbols.
    Behind(usize, StateId),
    Resume(usize),
    Return(usize),
    EraseLeft,
    EraseRight,
    /// The front configuration accepts: the reader turns it back into a plain tape and erases the rest.
    Won,
    Keep,
    Clear,
    Halt(bool),
}

impl Queue<'_> {
    /// The state that deals with this choice, if there is one.
    fn take_up(&self, state: StateId, symbol: TapeSymbol, choice: usize) -> State {
        if choice < self.0.choices(state, &[symbol]).len() { State::Rewind(choice) } else { State::EraseLeft }
    }

    /// The moves in which the writer writes, on the blank at the back of the queue.
    fn write(&self, state: State, front: Cell) -> Option<(State, Direction, Cell, Direction)> {
        let blank = self.0.blank();
        Some(match (state, front) {
            // With a blank in front, a move to the left has a cell to go to.
            (State::Pad(choice), Cell::Scanned(..)) => (State::Copy(choice), Stay, Cell::Old(blank), Right),
            (State::Pad(choice) | State::Copy(choice), Cell::Old(_)) => {
                (State::Copy(choice), Right, front, Right)
            }
            (State::Copy(choice), Cell::Separator) => (State::Return(choice + 1), Left, front, Right),
            (State::Copy(choice), Cell::Scanned(at, symbol)) => {
                let step = self.0.choices(at, &[symbol]).nth(choice)?;
                let write = step.actions[0].write;
                match step.actions[0].direction {
                    Stay => (state, Right, Cell::Scanned(step.to, write), Right),
                    Right => (State::Ahead(choice, step.to), Right, Cell::Old(write), Right),
                    Left => (State::Behind(choice, step.to), Left, Cell::Old(write), Left),
                }
            }
            (State::Ahead(choice, to), Cell::Old(symbol)) => {
                (State::Copy(choice), Right, Cell::Scanned(to, symbol), Right)
            }
            (State::Ahead(choice, to), Cell::Separator) => {
                (State::Copy(choice), Stay, Cell::Scanned(to, blank), Right)
            }
            _ => return None,
        })
    }

    /// The moves in which only the reader acts.
    fn read(&self, state: State, front: Cell) -> Option<(State, Cell, Direction)> {
        let plain = |symbol| if symbol == self.0.blank() { Cell::Blank } else { Cell::Old(symbol) };
        Some(match (state, front) {
            (State::Find, Cell::Blank) => (State::Halt(false), front, Stay),
            (State::Find, Cell::Old(_)) => (state, front, Right),
            (State::Return(_), Cell::Old(_)) => (state, front, Left),
            (State::Find, Cell::Scanned(at, _)) if self.0.is_accepting(at) => (State::Won, front, Left),
            (State::Find, Cell::Scanned(at, symbol)) => (self.take_up(at, symbol, 0), front, Left),
            (State::Return(choice), Cell::Scanned(at, symbol)) => {
                (self.take_up(at, symbol, choice), front, Left)
            }
            (State::Rewind(_) | State::EraseLeft | State::Won, Cell::Old(_)) => (state, front, Left),
            (State::Rewind(choice), Cell::Blank) => (State::Pad(choice), front, Right),
            (State::EraseLeft, Cell::Blank) => (State::EraseRight, front, Right),
            (State::EraseRight, Cell::Separator) => (State::Find, Cell::Blank, Right),
            (State::EraseRight, Cell::Old(_) | Cell::Scanned(..)) => (state, Cell::Blank, Right),
            (State::Won, Cell::Blank) => (State::Keep, front, Right),
            (State::Keep, Cell::Old(symbol) | Cell::Scanned(_, symbol)) => (state, plain(symbol), Right),
            (State::Clear, Cell::Blank) => (State::Halt(true), front, Stay),
            (State::Keep, Cell::Separator) | (State::Clear, _) => (State::Clear, Cell::Blank, Right),
            _ => return None,
        })
    }

    fn next(&self, state: State, front: Cell, back: Cell) -> Option<(State, [(Cell, Direction); 2])> {
        let writer = |next, cell, direction| Some((next, [(front, Stay), (cell, direction)]));
        let start =
            |symbol| Some((State::Close, [(Cell::Scanned(self.0.start(), symbol), Stay), (back, Right)]));
        match (state, back) {
            (State::Start, Cell::Blank) if front == back => start(self.0.blank()),
            (State::Start, Cell::Old(symbol)) if front == back => start(symbol),
            (State::Close, _) if !matches!(front, Cell::Scanned(at, _) if at == self.0.start()) => None,
            (State::Close, Cell::Old(_)) => writer(state, back, Right),
            (State::Close, Cell::Blank) => writer(State::Find, Cell::Separator, Right),
            (State::Behind(choice, to), Cell::Old(symbol)) => {
                Some((State::Resume(choice), [(front, Right), (Cell::Scanned(to, symbol), Right)]))
            }
            (State::Resume(choice), Cell::Old(_)) => {
                Some((State::Copy(choice), [(front, Right), (back, Right)]))
            }
            (_, Cell::Blank) => match self.write(state, front) {
                Some((next, reader, cell, writer)) => Some((next, [(front, reader), (cell, writer)])),
                None => {
                    self.read(state, front).map(|(next, cell, reader)| (next, [(cell, reader), (back, Stay)]))
                }
            },
            _ => None,
        }
    }
}

impl Program for Queue<'_> {
    type State = State;
    type Cell = Cell;

    fn start(&self) -> State {
        State::Start
    }

    fn given(&self) -> Vec<Cell> {
        std::iter::once(Cell::Blank).chain(self.0.blank_first().skip(1).map(Cell::Old)).collect()
    }

    fn moves(&self, state: &State, read: &[Cell]) -> Vec<Choice<Self>> {
        self.next(*state, read[0], read[1]).map(|(next, parts)| (next, parts.to_vec())).into_iter().collect()
    }

    fn partners(&self, state: &State, front: &Cell) -> Option<Vec<Cell>> {
        Some(match (*state, *front) {
            (State::Start, _) | (State::Behind(..), Cell::Old(_)) => vec![*front],
            (State::Close, Cell::Scanned(at, _)) if at == self.0.start() => self.given(),
            (State::Behind(..), Cell::Blank) => vec![Cell::Old(self.0.blank())],
            (State::Resume(choice), Cell::Scanned(at, symbol)) => {
                let action = self.0.choices(at, &[symbol]).nth(choice).map(|step| step.actions[0]);
                Vec::from_iter(
                    action.filter(|action| action.direction == Left).map(|action| Cell::Old(action.write)),
                )
            }
            (State::Close | State::Behind(..) | State::Resume(_), _)
            | (State::Ahead(..), Cell::Scanned(..)) => Vec::new(),
            _ => vec![Cell::Blank],
        })
    }

    fn verdict(&self, state: &State) -> Option<bool> {
        if let State::Halt(accepts) = state { Some(*accepts != self.1) } else { None }
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        let numbered = |verb: &str, choice: usize| format!("{verb}{}", choice + 1);
        let with = |verb: &str, choice, to| format!("[{},{}]", numbered(verb, choice), self.0.state_name(to));
        match *state {
            State::Start => ("begin".to_owned(), Purpose::StartQueue),
            State::Close => ("close".to_owned(), Purpose::StartQueue),
            State::Find => (numbered("find", 0), Purpose::FindChoice),
            State::Return(choice) => (numbered("find", choice), Purpose::FindChoice),
            State::Rewind(choice) => (numbered("rewind", choice), Purpose::Enqueue),
            State::Pad(choice) => (numbered("pad", choice), Purpose::Enqueue),
            State::Copy(choice) => (numbered("copy", choice), Purpose::Enqueue),
            State::Ahead(choice, to) => (with("right", choice, to), Purpose::Enqueue),
            State::Behind(choice, to) => (with("left", choice, to), Purpose::Enqueue),
            State::Resume(choice) => (numbered("resume", choice), Purpose::Enqueue),
            State::EraseLeft => ("done".to_owned(), Purpose::Dequeue),
            State::EraseRight => ("erase".to_owned(), Purpose::Dequeue),
            State::Won => tidy("left", true),
            State::Keep => tidy("keep", true),
            State::Clear => tidy("clear", true),
            State::Halt(accepts) => halt(accepts != self.1),
        }
    }

    fn cell_name(&self, cell: &Cell) -> String {
        match *cell {
            Cell::Blank => self.0.tape_name(self.0.blank()).to_owned(),
            Cell::Old(symbol) => self.0.tape_name(symbol).to_owned(),
            Cell::Scanned(at, symbol) => format!("[{},{}]", self.0.state_name(at), self.0.tape_name(symbol)),
            Cell::Separator => "#".to_owned(),
        }
    }
}
