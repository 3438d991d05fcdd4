//! A construction's working, as data.
//!
//! An algorithm that can show its working takes a `&mut Steps<ItsStep>` and calls [`Steps::record`] with a
//! closure. While the recorder is off the closure never runs, so one implementation gives both the fast result
//! and the displayed working.

/// A recorder of typed steps.
#[derive(Clone, Debug)]
pub struct Steps<S> {
    kept: Vec<S>,
    room: usize,
    omitted: usize,
}

impl<S> Steps<S> {
    /// A recorder that keeps nothing.
    pub fn off() -> Self {
        Self::keeping(0)
    }

    /// A recorder that keeps the first `room` steps and counts the others.
    pub fn keeping(room: usize) -> Self {
        Self { kept: Vec::new(), room, omitted: 0 }
    }

    /// Whether a step recorded now would be kept. Use it to skip work that only the record needs.
    #[inline]
    pub(crate) fn is_on(&self) -> bool {
        self.kept.len() < self.room
    }

    /// Records the step that `step` makes, if there is room.
    #[inline]
    pub fn record(&mut self, step: impl FnOnce() -> S) {
        if self.is_on() {
            self.kept.push(step());
        } else {
            self.omitted += 1;
        }
    }

    /// Counts a step that was not made because the recorder is off.
    pub(crate) fn omit(&mut self) {
        self.omitted += 1;
    }

    /// The steps kept, in order.
    pub fn kept(&self) -> &[S] {
        &self.kept
    }

    /// How many later steps found no room.
    pub fn omitted(&self) -> usize {
        self.omitted
    }
}
