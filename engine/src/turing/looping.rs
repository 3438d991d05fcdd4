//! Proving that a run never halts.
//!
//! Take two moments of a deterministic run with the same state. If each head is back on its cell and all that it
//! read in between is as it was, the steps between repeat for ever. They also do if a head has gone further out,
//! and the whole tape on that side, from the innermost cell that it read, is the same but for the shift: that is
//! a machine walking off over blanks. A later moment is held against a saved one, which is renewed at doubling
//! times (Brent's method), so one copy of the tape is all the memory needed.

use std::ops::RangeInclusive;

use super::{Configuration, Ends, Simulator, TapeSymbol, Tm};
use crate::{Budget, Result};

/// The cells that may be compared for each step made, which keeps watching within a constant factor of running.
const CELLS_PER_STEP: isize = 16;

/// A proof that a run never halts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loop {
    /// The steps made before the first of the two moments.
    pub start: u64,
    /// The steps between the two.
    pub period: u64,
    /// How far each head has gone to the right between them.
    pub shifts: Vec<isize>,
}

impl Loop {
    /// Whether the very same configuration comes back.
    pub fn is_repeat(&self) -> bool {
        self.shifts.iter().all(|&shift| shift == 0)
    }

    /// The same loop, from where the deterministic run on `input` enters it. Once in, a run stays in, so that
    /// moment is found by halving.
    pub(super) fn earliest(self, tm: &Tm, input: &[TapeSymbol], budget: &mut Budget) -> Result<Loop> {
        let (mut before, mut found) = (Simulator::new(tm, input), self);
        while before.time() < found.start {
            let mut middle = before.clone();
            budget.scratch(|budget| middle.advance((found.start - before.time()) / 2, budget))?;
            let (mut watch, mut later) = (Watch::new(middle.configuration(), middle.time()), middle.clone());
            for _ in 0..found.period {
                budget.scratch(|budget| later.advance(1, budget))?;
                watch.follow(later.configuration());
            }
            match watch.proof(tm, later.configuration(), later.time()) {
                Some(earlier) => found = earlier,
                None => {
                    budget.scratch(|budget| middle.advance(1, budget))?;
                    before = middle;
                }
            }
        }
        Ok(found)
    }
}

/// A saved moment of a run, and where each head has been since.
#[derive(Clone, Debug)]
pub(super) struct Watch {
    then: Configuration,
    start: u64,
    reach: Vec<(isize, isize)>,
    /// The steps after which [`keep_up`](Self::keep_up) saves a later moment.
    span: u64,
    credit: isize,
}

impl Watch {
    pub fn new(now: &Configuration, time: u64) -> Self {
        let reach = now.heads.iter().map(|&cell| (cell, cell)).collect();
        Self { then: now.clone(), start: time, reach, span: 8, credit: 0 }
    }

    /// Looks at the configuration after one more step.
    pub fn observe(&mut self, tm: &Tm, now: &Configuration, time: u64) -> Option<Loop> {
        self.follow(now);
        self.credit += CELLS_PER_STEP;
        // In a loop, the outer end of the used tape comes to keep pace with the head. That is quick to test.
        let keeps_pace = |head: usize| {
            let [old, new] = [&self.then, now].map(|moment| moment.tapes[tm.tape_of(head)].used());
            match now.heads[head] - self.then.heads[head] {
                0 => true,
                shift @ 1.. => new.end() - old.end() == shift,
                shift => new.start() - old.start() == shift,
            }
        };
        let is_likely =
            now.state == self.then.state && self.credit > 0 && (0..now.heads.len()).all(keeps_pace);
        if is_likely { self.proof(tm, now, time) } else { None }
    }

    /// As [`observe`](Self::observe), for a caller that watches every step of the run.
    pub fn keep_up(&mut self, tm: &Tm, now: &Configuration, time: u64) -> Option<Loop> {
        let proof = self.observe(tm, now, time);
        if time - self.start >= self.span {
            *self = Self { span: 2 * self.span, ..Self::new(now, time) };
        }
        proof
    }

    fn follow(&mut self, now: &Configuration) {
        for ((least, most), &cell) in self.reach.iter_mut().zip(&now.heads) {
            (*least, *most) = (cell.min(*least), cell.max(*most));
        }
    }

    fn proof(&mut self, tm: &Tm, now: &Configuration, time: u64) -> Option<Loop> {
        if now.state != self.then.state {
            return None;
        }
        let shifts: Vec<isize> = now.heads.iter().zip(&self.then.heads).map(|(new, old)| new - old).collect();
        let regions: Vec<_> = (0..shifts.len()).map(|head| self.region(head, shifts[head])).collect();
        for (head, (region, &shift)) in regions.iter().zip(&shifts).enumerate() {
            // A head that met the end of the tape would not meet it next time.
            let felt_end = tm.ends() == Ends::OneWay && (shift < 0 || shift > 0 && *region.start() == 0);
            // Heads that go at different speeds must keep out of each other's way.
            let meets = |other: usize| {
                tm.tape_of(other) == tm.tape_of(head)
                    && shifts[other] != shift
                    && regions[other].start().max(region.start()) <= regions[other].end().min(region.end())
            };
            if felt_end || (0..head).any(meets) {
                return None;
            }
            let [old, new] = [&self.then, now].map(|moment| &moment.tapes[tm.tape_of(head)]);
            let first = (*old.used().start()).min(new.used().start() - shift).max(*region.start());
            let last = (*old.used().end()).max(new.used().end() - shift).min(*region.end());
            let difference = (first..=last).find(|&cell| old.get(cell) != new.get(cell + shift));
            self.credit -= difference.unwrap_or(last) - first;
            if difference.is_some() {
                return None;
            }
        }
        Some(Loop { start: self.start, period: time - self.start, shifts })
    }

    /// The cells that `head` would ever be on, if it went on like this.
    fn region(&self, head: usize, shift: isize) -> RangeInclusive<isize> {
        let (least, most) = self.reach[head];
        (if shift < 0 { isize::MIN } else { least })..=(if shift > 0 { isize::MAX } else { most })
    }
}
