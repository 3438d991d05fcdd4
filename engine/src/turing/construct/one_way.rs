//! From a two-way tape to a one-way tape, by folding it at the start of the input.
//!
//! Cell i holds the old cell i on its upper track and the old cell -1-i on its lower, where left and right change
//! places. The state remembers the track, so the new machine keeps step with the old. When that halts, the lower
//! track is fed round the fold onto the upper one, a symbol at a time.

use super::program::{Choice, Program, Purpose, Step, halt, only, tabulate, tidy};
use super::{require_standard, shifting};
use crate::turing::Direction::{Left, Right, Stay};
use crate::turing::{Ends, Storage, TapeSymbol, Tm};
use crate::{Budget, Result, StateId, Steps};

/// About the most moves that a folded machine may have.
const MAX_FOLDED_MOVES: usize = 200_000;

/// Whether `tm` is small enough to fold. Folding squares the number of symbols, and adds four states for each.
pub fn is_foldable(tm: &Tm) -> bool {
    let symbols = tm.tape_symbols().len();
    (2 * tm.state_count() + 4 * symbols).saturating_mul(2 * symbols).saturating_mul(symbols)
        <= MAX_FOLDED_MOVES
}

/// A machine that does as the standard machine `tm` does, and never tries to leave its first cell to the left.
/// One that is too large to fold shifts its tape instead.
pub fn to_one_way(tm: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Tm> {
    require_standard(tm)?;
    if !is_foldable(tm) {
        return shifting::to_one_way(tm, budget, steps);
    }
    tabulate(&Folded(tm), (tm.alphabet(), Storage::Tapes(1), Ends::OneWay), budget, steps)
}

struct Folded<'t>(&'t Tm);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Pair {
    upper: TapeSymbol,
    /// `None` once it has been fed round the fold.
    lower: Option<TapeSymbol>,
    is_first: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Cell {
    Plain(TapeSymbol),
    Pair(Pair),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum State {
    Start,
    At { state: StateId, is_lower: bool },
    Unfold(Phase, bool),
    Halt(bool),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Phase {
    /// Left to the first cell.
    Home,
    /// Right, looking for anything written on the lower track.
    Seek,
    /// Left to the innermost symbol of the lower track.
    Fetch,
    Take,
    Carry(TapeSymbol),
    Shift(TapeSymbol),
    /// Left, leaving only the upper track.
    Strip,
}

impl Folded<'_> {
    fn opened(&self, cell: Cell) -> Pair {
        match cell {
            Cell::Plain(upper) => Pair { upper, lower: Some(self.0.blank()), is_first: false },
            Cell::Pair(pair) => pair,
        }
    }

    fn simulate(&self, state: StateId, is_lower: bool, pair: Pair) -> Vec<Choice<Self>> {
        let Some(lower) = pair.lower else { return Vec::new() };
        let moves = self.0.choices(state, &[if is_lower { lower } else { pair.upper }]);
        if moves.len() == 0 {
            return only(State::Unfold(Phase::Home, self.0.is_accepting(state)), Cell::Pair(pair), Stay);
        }
        moves
            .flat_map(|step| {
                let action = step.actions[0];
                let written = match is_lower {
                    true => Pair { lower: Some(action.write), ..pair },
                    false => Pair { upper: action.write, ..pair },
                };
                let (is_lower, direction) = match (action.direction, is_lower) {
                    (Stay, _) => (is_lower, Stay),
                    (Right, false) | (Left, true) => (is_lower, Right),
                    _ if pair.is_first => (!is_lower, Stay),
                    _ => (is_lower, Left),
                };
                only(State::At { state: step.to, is_lower }, Cell::Pair(written), direction)
            })
            .collect()
    }

    fn unfold(&self, phase: Phase, accepts: bool, cell: Cell) -> Vec<Choice<Self>> {
        let (pair, blank) = (self.opened(cell), self.0.blank());
        let go = |phase, cell, direction| only(State::Unfold(phase, accepts), cell, direction);
        match (phase, cell) {
            (Phase::Home, _) if pair.is_first => go(Phase::Seek, cell, Stay),
            (Phase::Seek, Cell::Plain(_)) => go(Phase::Strip, cell, Left),
            (Phase::Seek, _) if pair.lower.is_some_and(|lower| lower != blank) => {
                go(Phase::Fetch, cell, Stay)
            }
            (Phase::Seek, _) => go(phase, cell, Right),
            (Phase::Fetch, _) if pair.is_first => go(Phase::Take, cell, Stay),
            (Phase::Take, Cell::Pair(_)) => match pair.lower {
                Some(lower) => go(Phase::Carry(lower), Cell::Pair(Pair { lower: None, ..pair }), Stay),
                None => go(phase, cell, Right),
            },
            (Phase::Carry(symbol), _) if pair.is_first => go(Phase::Shift(symbol), cell, Stay),
            (Phase::Shift(upper), _) if cell == Cell::Plain(blank) => {
                go(Phase::Home, Cell::Pair(Pair { upper, ..pair }), Left)
            }
            (Phase::Shift(upper), _) => {
                go(Phase::Shift(pair.upper), Cell::Pair(Pair { upper, ..pair }), Right)
            }
            (Phase::Strip, _) if pair.is_first => only(State::Halt(accepts), Cell::Plain(pair.upper), Stay),
            (Phase::Strip, Cell::Pair(_)) => go(phase, Cell::Plain(pair.upper), Left),
            (_, Cell::Pair(_)) => go(phase, cell, Left),
            (_, Cell::Plain(_)) => Vec::new(),
        }
    }
}

impl Program for Folded<'_> {
    type State = State;
    type Cell = Cell;

    fn start(&self) -> State {
        State::Start
    }

    fn given(&self) -> Vec<Cell> {
        self.0.blank_first().map(Cell::Plain).collect()
    }

    fn moves(&self, state: &State, read: &[Cell]) -> Vec<Choice<Self>> {
        let pair = self.opened(read[0]);
        match (*state, read[0]) {
            (State::Start, Cell::Plain(_)) => {
                let first = Cell::Pair(Pair { is_first: true, ..pair });
                only(State::At { state: self.0.start(), is_lower: false }, first, Stay)
            }
            (State::At { state, is_lower }, _) => self.simulate(state, is_lower, pair),
            (State::Unfold(phase, accepts), cell) => self.unfold(phase, accepts, cell),
            _ => Vec::new(),
        }
    }

    fn verdict(&self, state: &State) -> Option<bool> {
        if let State::Halt(accepts) = state { Some(*accepts) } else { None }
    }

    fn describe(&self, state: &State) -> (String, Purpose) {
        match *state {
            State::Start => ("begin".to_owned(), Purpose::MarkStart),
            State::At { state, is_lower } => (
                format!("[{},{}]", self.0.state_name(state), if is_lower { "L" } else { "U" }),
                Purpose::Fold,
            ),
            State::Unfold(phase, accepts) => match phase {
                Phase::Home => tidy("home", accepts),
                Phase::Seek => tidy("seek", accepts),
                Phase::Fetch => tidy("fetch", accepts),
                Phase::Take => tidy("take", accepts),
                Phase::Carry(symbol) => tidy(&format!("carry_{}", self.0.tape_name(symbol)), accepts),
                Phase::Shift(symbol) => tidy(&format!("shift_{}", self.0.tape_name(symbol)), accepts),
                Phase::Strip => tidy("strip", accepts),
            },
            State::Halt(accepts) => halt(accepts),
        }
    }

    fn cell_name(&self, cell: &Cell) -> String {
        match *cell {
            Cell::Plain(symbol) => self.0.tape_name(symbol).to_owned(),
            Cell::Pair(Pair { upper, lower, is_first }) => {
                let lower = lower.map_or("·", |lower| self.0.tape_name(lower));
                format!("[{},{lower}{}]", self.0.tape_name(upper), if is_first { ",$" } else { "" })
            }
        }
    }
}
