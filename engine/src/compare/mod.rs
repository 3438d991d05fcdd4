//! Comparing any two languages: exactly where that can be done, and otherwise up to a length.

mod bounded;

use crate::language::Language;
use crate::regular::equivalence;
pub use crate::regular::equivalence::{Relation, Witness};
use crate::{Budget, Error, Result, Steps};

/// How much is known about a relation between two languages. Words are over the union of their alphabets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It holds.
    Proved(Proof),
    /// No word of at most this length breaks it.
    CheckedUpTo(usize),
    /// This is the first word that breaks it.
    Refuted(Witness),
    /// The budget ran out before the length that was asked for.
    Unknown {
        /// The greatest length that was completed.
        checked: Option<usize>,
        /// The limit that was met.
        cause: Error,
    },
}

/// Why a relation holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// Both are regular, and all this many reachable pairs of states agree.
    Pairs(usize),
    /// There are finitely many words to check, this many, and all were checked.
    AllWords(usize),
}

/// How far to go when no exact method applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// Every word of at most this length.
    UpTo(usize),
    /// Past length 8, until each side's first 200 words have been tried or this many steps are spent.
    Open(u64),
}

/// Whether `relation` holds between `left` and `right`.
pub fn compare(
    left: &dyn Language,
    right: &dyn Language,
    relation: Relation,
    bound: Bound,
    budget: &mut Budget,
) -> Result<Outcome> {
    // An exact method that proves too dear leaves steps over for the bounded one.
    let share = budget.steps_left() - budget.steps_left() / 10;
    match budget.attempt(share, |budget| exactly(left, right, relation, budget))?.flatten() {
        Some(outcome) => Ok(outcome),
        None => bounded::compare(left, right, relation, bound, budget),
    }
}

fn exactly(
    left: &dyn Language,
    right: &dyn Language,
    relation: Relation,
    budget: &mut Budget,
) -> Result<Option<Outcome>> {
    let Some(right) = right.as_nfa(budget)? else { return Ok(None) };
    let Some(left) = left.as_nfa(budget)? else { return Ok(None) };
    Ok(Some(match equivalence::compare(&left, &right, relation, budget, &mut Steps::off())? {
        Ok(pairs) => Outcome::Proved(Proof::Pairs(pairs)),
        Err(witness) => Outcome::Refuted(witness),
    }))
}
