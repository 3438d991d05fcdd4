//! Running a deterministic machine, holding one configuration and nothing of its past.
//!
//! A machine with one head runs from a dense table, in a loop whose only tests are for a missing move and for a
//! cell not yet visited. The budget is paid between bursts of steps, one for each, so it costs the loop nothing.

use super::{Configuration, Move, TapeSymbol, Tm};
use crate::{Budget, Result, StateId};

/// The most steps between two polls for an interrupt.
const BURST: u64 = 1 << 16;
const MAX_TABLE_CELLS: usize = 1 << 22;

/// A run in progress. Where the machine has a choice, it makes the first.
#[derive(Clone, Debug)]
pub(super) struct Simulator<'t> {
    tm: &'t Tm,
    now: Configuration,
    time: u64,
    claimed: usize,
}

impl<'t> Simulator<'t> {
    /// A run of `tm` on `input`, before its first step.
    pub fn new(tm: &'t Tm, input: &[TapeSymbol]) -> Self {
        Self { tm, now: tm.initial(input), time: 0, claimed: 0 }
    }

    /// The configuration reached.
    pub fn configuration(&self) -> &Configuration {
        &self.now
    }

    /// The steps made.
    pub fn time(&self) -> u64 {
        self.time
    }

    /// Whether no move can be made.
    pub fn has_halted(&self) -> bool {
        self.tm.choices_in(&self.now).len() == 0
    }

    /// Makes `steps` more steps, or fewer if the machine halts. It never makes one that the budget cannot pay for.
    pub fn advance(&mut self, steps: u64, budget: &mut Budget) -> Result<()> {
        let end = self.time.saturating_add(steps);
        while self.time < end {
            let allowed = (end - self.time).min(BURST).min(budget.steps_left());
            let made = match &self.tm.table {
                Some(table) => table.run(self.tm, &mut self.now, allowed),
                None => self.run_by_search(allowed),
            };
            self.pay(made, budget)?;
            if made < allowed || allowed == 0 && self.has_halted() {
                break;
            } else if allowed == 0 {
                budget.spend(1)?;
            }
        }
        Ok(())
    }

    /// Makes `step`, which must be one of the choices.
    pub(super) fn make(&mut self, step: &Move, budget: &mut Budget) -> Result<()> {
        self.tm.make(step, &mut self.now);
        self.pay(1, budget)
    }

    fn pay(&mut self, steps: u64, budget: &mut Budget) -> Result<()> {
        self.time += steps;
        budget.spend(steps as usize)?;
        let bytes = self.now.bytes();
        budget.claim(bytes - std::mem::replace(&mut self.claimed, bytes))
    }

    fn run_by_search(&mut self, steps: u64) -> u64 {
        for made in 0..steps {
            let Some(step) = self.tm.choices_in(&self.now).next() else { return made };
            self.tm.make(step, &mut self.now);
        }
        steps
    }
}

/// δ of a machine with one head: a row for each state, a column for each tape symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Table {
    entries: Vec<Entry>,
    width: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Entry {
    /// Where the next state's row begins, which saves the loop a multiplication.
    row: u32,
    write: TapeSymbol,
    offset: isize,
}

const NO_MOVE: u32 = u32::MAX;

impl Table {
    pub(super) fn new(tm: &Tm) -> Option<Self> {
        let width = tm.tape_symbols().len();
        let cells = tm.state_count().saturating_mul(width);
        if tm.head_count() > 1 || !tm.is_deterministic() || cells > MAX_TABLE_CELLS {
            return None;
        }
        let mut entries = vec![Entry { row: NO_MOVE, write: tm.blank(), offset: 0 }; cells];
        for step in tm.names().states().flat_map(|state| tm.moves_from(state)) {
            let (action, row) = (step.actions[0], (step.to.index() * width) as u32);
            entries[step.from.index() * width + action.read.index()] =
                Entry { row, write: action.write, offset: action.direction.offset() };
        }
        Some(Self { entries, width })
    }

    /// Makes at most `steps` steps, and says how many.
    fn run(&self, tm: &Tm, now: &mut Configuration, steps: u64) -> u64 {
        let (tape, head) = (&mut now.tapes[0], &mut now.heads[0]);
        let entries = self.entries.as_slice();
        let mut row = now.state.index() * self.width;
        let (mut left, mut has_halted) = (steps, false);
        while left > 0 && !has_halted {
            let first = *tape.visited().start();
            let cells = tape.visited_cells();
            let mut place = (*head - first) as usize;
            while let Some(cell) = cells.get_mut(place).filter(|_| left > 0) {
                let entry = &entries[row + cell.index()];
                if entry.row == NO_MOVE {
                    has_halted = true;
                    break;
                }
                let read = std::mem::replace(cell, entry.write);
                place = place.wrapping_add_signed(entry.offset);
                left -= 1;
                // Most of a long run is sweeps over one symbol, in which no step need wait for the table.
                while entry.row as usize == row
                    && let Some(cell) = cells.get_mut(place).filter(|cell| **cell == read && left > 0)
                {
                    *cell = entry.write;
                    place = place.wrapping_add_signed(entry.offset);
                    left -= 1;
                }
                row = entry.row as usize;
            }
            *head = tm.within_tape(first + place as isize);
            tape.visit(*head);
        }
        now.state = StateId::new(row / self.width);
        steps - left
    }
}
