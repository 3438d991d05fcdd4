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

    /// The memory that it takes.
    pub(super) fn bytes(&self) -> usize {
        self.tapes.iter().map(|tape| 128 + size_of::<TapeSymbol>() * tape.capacity()).sum()
    }
}
