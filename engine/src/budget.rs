//! The allowance of steps and memory that every search draws on, and through which it is interrupted.
//!
//! A step is a small, fixed piece of work, such as following one edge. Nothing here reads a clock, so the
//! same input runs out at the same point on every machine.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::{Error, Result};

/// What a computation may still spend.
#[derive(Debug)]
pub struct Budget {
    max_steps: u64,
    steps: u64,
    bytes: usize,
    interrupt: Interrupt,
    /// Whether nobody chose `max_steps`.
    is_default: bool,
}

impl Budget {
    /// Enough to build and minimise an automaton of 2^20 states.
    pub const DEFAULT_STEPS: u64 = 1_000_000_000;
    /// The most memory that one computation may claim, whatever its steps.
    pub const MAX_BYTES: usize = 1 << 30;

    /// A budget of `max_steps` steps that nothing interrupts.
    pub fn new(max_steps: u64) -> Self {
        Self::with_interrupt(max_steps, Interrupt::default())
    }

    /// A budget that also ends as soon as `interrupt` is raised.
    pub fn with_interrupt(max_steps: u64, interrupt: Interrupt) -> Self {
        Self { max_steps, steps: 0, bytes: 0, interrupt, is_default: false }
    }

    /// The budget of a caller who named none. Work that may never end takes only a part of it.
    pub fn by_default(interrupt: Interrupt) -> Self {
        Self { is_default: true, ..Self::with_interrupt(Self::DEFAULT_STEPS, interrupt) }
    }

    /// A budget for doing again what is already paid for. Only an interrupt ends it.
    pub fn for_replay(&self) -> Self {
        Self::with_interrupt(u64::MAX, self.interrupt.clone())
    }

    /// Pays for `steps` steps. Call it often: it is also the poll for interrupts.
    #[inline]
    pub fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps = self.steps.saturating_add(steps as u64);
        if self.interrupt.is_raised() {
            Err(Error::Interrupted)
        } else if self.steps > self.max_steps {
            Err(Error::OutOfSteps { max_steps: self.max_steps })
        } else {
            Ok(())
        }
    }

    /// Pays for memory that is about to be held until the computation ends.
    #[inline]
    pub fn claim(&mut self, bytes: usize) -> Result<()> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes > Self::MAX_BYTES { Err(Error::OutOfMemory) } else { Ok(()) }
    }

    /// The steps that it began with.
    pub(crate) fn max_steps(&self) -> u64 {
        self.max_steps
    }

    /// The steps that are left.
    pub fn steps_left(&self) -> u64 {
        self.max_steps.saturating_sub(self.steps)
    }

    /// The memory that has been claimed.
    pub(crate) fn bytes_claimed(&self) -> usize {
        self.bytes
    }

    /// Lets `attempt` spend at most `max_steps`, and gives `None` if it needs more steps or memory than it may
    /// have. This is how a cheap method is tried before a dearer one. Its steps count; its memory is handed back.
    pub fn attempt<T>(
        &mut self,
        max_steps: u64,
        attempt: impl FnOnce(&mut Budget) -> Result<T>,
    ) -> Result<Option<T>> {
        let mut share = Budget::with_interrupt(max_steps.min(self.steps_left()), self.interrupt.clone());
        (share.bytes, share.is_default) = (self.bytes, self.is_default);
        let result = attempt(&mut share);
        self.steps += share.steps.min(share.max_steps);
        match result {
            Ok(value) => Ok(Some(value)),
            Err(error) if error.is_limit() => Ok(None),
            Err(error) => Err(error),
        }
    }

    /// Runs `work`, which may never end. Under a default budget it has at most `max_steps`, each of which costs
    /// `price` steps here. Under a chosen one it has all that are left, one for one.
    pub fn for_a_moment<T>(
        &mut self,
        max_steps: u64,
        price: u64,
        work: impl FnOnce(&mut Budget) -> Result<T>,
    ) -> Result<T> {
        if !self.is_default {
            return self.scratch(work);
        }
        let max_steps = max_steps.min(self.steps_left() / price);
        let mut share = Budget { max_steps, steps: 0, interrupt: self.interrupt.clone(), ..*self };
        let result = work(&mut share);
        self.steps += share.steps.min(max_steps) * price;
        result
    }

    /// Runs `work`, whose result is small, and hands back the memory that it claimed on the way.
    pub fn scratch<T>(&mut self, work: impl FnOnce(&mut Budget) -> Result<T>) -> Result<T> {
        let bytes = self.bytes;
        let result = work(self);
        self.bytes = bytes;
        result
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::by_default(Interrupt::default())
    }
}

/// A flag that another thread raises to end a computation. Clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct Interrupt(Arc<AtomicBool>);

impl Interrupt {
    /// Asks every computation that watches this flag to stop.
    pub fn raise(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Lowers the flag, so that new work can start.
    pub fn clear(&self) {
        self.0.store(false, Ordering::Relaxed);
    }

    /// Whether the flag is up.
    #[inline]
    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
