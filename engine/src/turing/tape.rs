//! One tape. Cells are numbered from the first of the input, which is 0.
//!
//! The cells are held in one vector that doubles at whichever end runs out, so a step costs O(1) on average, and
//! the memory is within a constant factor of the cells visited.

use std::ops::RangeInclusive;

use super::TapeSymbol;

/// A tape, and the stretch of it that heads have been on.
#[derive(Clone, Debug)]
pub struct Tape {
    /// Has every visited cell and every cell that is not blank.
    cells: Vec<TapeSymbol>,
    /// The number of `cells[0]`.
    first: isize,
    blank: TapeSymbol,
    visited: (isize, isize),
    /// The first and last cell of what it started with.
    given: (isize, isize),
}

impl Tape {
    /// A tape with `contents` from cell `first` on, and a head on cell `head`.
    pub(super) fn new(contents: Vec<TapeSymbol>, first: isize, head: isize, blank: TapeSymbol) -> Self {
        let given = (first, first + contents.len() as isize - 1);
        let mut tape = Self { cells: contents, first, blank, visited: (head, head), given };
        tape.make_room(head);
        tape
    }

    /// The symbol in `cell`.
    #[inline]
    pub fn get(&self, cell: isize) -> TapeSymbol {
        self.cells.get((cell - self.first) as usize).copied().unwrap_or(self.blank)
    }

    /// Writes in `cell`, which must have been visited.
    #[inline]
    pub(super) fn set(&mut self, cell: isize, symbol: TapeSymbol) {
        self.cells[(cell - self.first) as usize] = symbol;
    }

    /// Notes that a head is on `cell`.
    #[inline]
    pub(super) fn visit(&mut self, cell: isize) {
        if !self.visited().contains(&cell) {
            self.visited = (self.visited.0.min(cell), self.visited.1.max(cell));
            self.make_room(cell);
        }
    }

    fn make_room(&mut self, cell: isize) {
        let more = self.cells.len().max(16);
        if cell < self.first {
            self.cells.splice(..0, std::iter::repeat_n(self.blank, more));
            self.first -= more as isize;
        } else if cell - self.first >= self.cells.len() as isize {
            self.cells.resize(self.cells.len() + more, self.blank);
        }
    }

    /// The cells that a head has been on.
    pub fn visited(&self) -> RangeInclusive<isize> {
        self.visited.0..=self.visited.1
    }

    pub(super) fn visited_cells(&mut self) -> &mut [TapeSymbol] {
        &mut self.cells[(self.visited.0 - self.first) as usize..=(self.visited.1 - self.first) as usize]
    }

    /// The cells that were visited or held the input. All others are blank.
    pub fn used(&self) -> RangeInclusive<isize> {
        self.visited.0.min(self.given.0)..=self.visited.1.max(self.given.1)
    }

    /// The cells from the first to the last that is not blank. The range is empty if all are blank.
    pub fn written(&self) -> RangeInclusive<isize> {
        let is_written = |cell: &isize| self.get(*cell) != self.blank;
        let first = self.used().find(is_written);
        first.unwrap_or(0)..=first.and_then(|_| self.used().rfind(is_written)).unwrap_or(-1)
    }

    /// The symbols without the outer blanks.
    pub fn contents(&self) -> Vec<TapeSymbol> {
        self.written().map(|cell| self.get(cell)).collect()
    }

    /// The number of cells held in memory.
    pub(super) fn capacity(&self) -> usize {
        self.cells.len()
    }
}
