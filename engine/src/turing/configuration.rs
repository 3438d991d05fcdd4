//! Instantaneous descriptions, and what one move does to them.

use super::{Ends, Move, Tape, TapeSymbol, Tm};
use crate::StateId;

/// A machine's state, tapes and heads at one moment.
#[derive(Clone, Debug)]
pub struct Configuration {
    /// The state.
    pub state: StateId,
    pub(super) tapes: Vec<Tape>,
    pub(super) heads: Vec<isize>,
}

impl Tm {
    /// The configuration in which a run on `input` begins. The input may have blanks in it.
    pub fn initial(&self, input: &[TapeSymbol]) -> Configuration {
        let head = -isize::from(self.starts_on_marker());
        let mut tapes = vec![match self.ends() {
            Ends::Marked(left, right) => {
                Tape::new([&[left], input, &[right]].concat(), -1, head, self.blank())
            }
            _ => Tape::new(input.to_vec(), 0, head, self.blank()),
        }];
        tapes.resize_with(self.tape_count(), || Tape::new(Vec::new(), 0, head, self.blank()));
        Configuration { state: self.start(), tapes, heads: vec![head; self.head_count()] }
    }

    /// The moves that can be made in `now`.
    pub fn choices_in<'t>(
        &'t self,
        now: &Configuration,
    ) -> impl ExactSizeIterator<Item = &'t Move> + Clone + use<'t> {
        let mut read = [self.blank(); Self::MAX_HEADS];
        for (head, &cell) in now.heads.iter().enumerate() {
            read[head] = now.tapes[self.tape_of(head)].get(cell);
        }
        self.choices(now.state, &read[..now.heads.len()])
    }

    /// What `tape` holds, without the outer blanks and the end markers.
    pub fn output(&self, tape: &Tape) -> Vec<TapeSymbol> {
        let mut contents = tape.contents();
        if let Ends::Marked(left, right) = self.ends() {
            let is_kept = |symbol: &_| ![left, right, self.blank()].contains(symbol);
            contents.truncate(contents.iter().rposition(is_kept).map_or(0, |end| end + 1));
            contents.drain(..contents.iter().position(is_kept).unwrap_or(0));
        }
        contents
    }

    /// Makes `step`, which must be one of the choices in `now`.
    pub fn make(&self, step: &Move, now: &mut Configuration) {
        now.state = step.to;
        // Last head first, so that the first has its way on a shared cell.
        for (head, action) in step.actions.iter().enumerate().rev() {
            let (tape, cell) = (&mut now.tapes[self.tape_of(head)], &mut now.heads[head]);
            if action.write != action.read {
                tape.set(*cell, action.write);
            }
            *cell = self.within_tape(*cell + action.direction.offset());
            tape.visit(*cell);
        }
    }

    /// Where a head ends up that is sent to `cell`.
    #[inline]
    pub(super) fn within_tape(&self, cell: isize) -> isize {
        if self.ends() == Ends::OneWay { cell.max(0) } else { cell }
    }
}

impl Configuration {
    /// The tapes.
    pub fn tapes(&self) -> &[Tape] {
        &self.tapes
    }

    /// The cell that each head is on.
    pub fn heads(&self) -> &[isize] {
        &self.heads
    }

    /// The number of cells that heads have been on, on all tapes together.
    pub fn space(&self) -> usize {
        self.tapes.iter().map(|tape| tape.visited().start().abs_diff(*tape.visited().end()) + 1).sum()
    }

    /// Bytes that are equal for two moments of a run just when their states, tapes, heads and visited cells are.
    pub(super) fn key(&self) -> Vec<u8> {
        let mut key = Vec::new();
        let mut push = |mut number: usize| {
            while number >= 0x80 {
                key.push(number as u8 | 0x80);
                number >>= 7;
            }
            key.push(number as u8);
        };
        let folded = |cell: isize| 2 * cell.unsigned_abs() + usize::from(cell < 0);
        push(self.state.index());
        self.heads.iter().for_each(|&cell| push(folded(cell)));
        for tape in &self.tapes {
            [*tape.visited().start(), *tape.visited().end()].into_iter().for_each(|cell| push(folded(cell)));
            // All other cells are as they were at the start.
            tape.visited().for_each(|cell| push(tape.get(cell).index()));
        }
        key
    }

    /// The memory that it takes.
    pub(super) fn bytes(&self) -> usize {
        self.tapes.iter().map(|tape| 128 + size_of::<TapeSymbol>() * tape.capacity()).sum()
    }
}
