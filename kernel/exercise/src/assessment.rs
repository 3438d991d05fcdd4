//! What the marker found.

use std::hash::{DefaultHasher, Hash, Hasher};

use nerode_render::{Block, Text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// Right, and that is proved.
    Proved,
    /// Right on every word of at most this length.
    CheckedUpTo(usize),
    Wrong,
    /// A limit was met before the answer was known to be right or wrong.
    Undecided,
    /// Still `todo`.
    Unanswered,
    /// It passes the public checks of an exercise whose reference is withheld.
    Unmarked,
}

#[derive(Clone, Debug)]
pub struct Assessment {
    pub standing: Standing,
    /// The share of the points, which is 1 for a right answer alone.
    pub credit: f64,
    /// It follows a colon, and ends with a full stop.
    pub summary: Text,
    pub details: Vec<Block>,
    /// The first word on which the answer is wrong.
    pub witness: Option<String>,
    /// The same for answers that are wrong in the same way.
    pub fingerprint: u64,
}

impl Assessment {
    pub fn new(standing: Standing, summary: impl Into<Text>) -> Self {
        let summary = summary.into();
        let credit = if standing.is_right() { 1.0 } else { 0.0 };
        let fingerprint = fingerprint(&summary.unmarked());
        Self { standing, credit, summary, details: Vec::new(), witness: None, fingerprint }
    }

    pub fn right(summary: impl Into<Text>) -> Self {
        Self::new(Standing::Proved, summary)
    }

    pub fn wrong(summary: impl Into<Text>) -> Self {
        Self::new(Standing::Wrong, summary)
    }

    /// Gives a wrong answer the credit of one that is `nearness` of the way, from 0 to 1.
    pub(crate) fn near(self, nearness: f64) -> Self {
        Self { credit: crate::credit::partial(nearness), ..self }
    }

    pub fn with_details(mut self, details: impl IntoIterator<Item = Block>) -> Self {
        self.details.extend(details);
        self
    }

    pub fn with_witness(self, witness: String) -> Self {
        Self { witness: Some(witness), ..self }
    }

    pub fn with_fingerprint(self, of: &impl Hash) -> Self {
        Self { fingerprint: fingerprint(of), ..self }
    }
}

impl Standing {
    pub fn is_right(self) -> bool {
        matches!(self, Standing::Proved | Standing::CheckedUpTo(_))
    }

    /// The weaker of two ways of being right.
    pub(crate) fn and(self, other: Standing) -> Standing {
        match (self, other) {
            (Standing::CheckedUpTo(one), Standing::CheckedUpTo(two)) => Standing::CheckedUpTo(one.min(two)),
            (Standing::Proved, weaker) | (weaker, _) => weaker,
        }
    }
}

fn fingerprint(of: &impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    of.hash(&mut hasher);
    hasher.finish()
}
