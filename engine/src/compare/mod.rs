//! Comparing any two languages: exactly where that can be done, and otherwise up to a length.

mod bounded;
mod context_free;
mod emptiness;
mod same_rules;
mod word_by_word;

use crate::language::Language;
use crate::regular::equivalence::{self, Agreement};
pub use crate::regular::equivalence::{Relation, Witness};
use crate::word::Word;
use crate::{Budget, Error, Result, Steps};
pub use emptiness::emptiness;
pub use same_rules::NormalForm;

/// How much is known about a relation between two languages. Words are over the union of their alphabets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// It holds.
    Proved(Proof),
    /// No word of at most this length breaks it.
    CheckedUpTo(usize),
    /// No word of at most some length breaks it, and a limit ended an open search there.
    CutShort {
        /// The greatest length that was completed.
        checked: usize,
        /// The limit that was met. It names a word only if that word is itself too hard.
        cause: Error,
    },
    /// This is the first word that breaks it. There are two exceptions: a word found in a context-free language and
    /// outside a regular one, when there are too many shorter words to try the other way round; and a shortest word
    /// between NFAs whose DFAs are out of reach.
    Refuted(Witness),
    /// A word breaks it, but an earlier one is undecided and may break it too.
    RefutedPast {
        /// The word that breaks it.
        witness: Witness,
        /// The first word that was passed over.
        undecided: Word,
    },
    /// The budget ran out before the length that was asked for, or before a word that is known to break it; or a
    /// short word is undecided.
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
    /// Both are regular, this many pairs of sets of states agree, and all others follow from them by unions.
    PairsUpToUnion(usize),
    /// There are finitely many words to check, this many, and all were checked.
    AllWords(usize),
    /// The left is context-free and the right regular, and no word of the left is in the right's complement.
    InsideRegular,
    /// Both are context-free, and in this form their grammars have the same rules but for the variables' names.
    SameRules(NormalForm),
}

/// How far to go when no exact method applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    /// Every word of at most this length.
    UpTo(usize),
    /// Past length 8, until each side's first 200 words have been tried or this many steps are spent.
    Open(u64),
}

impl Bound {
    /// Runs `search` with no more steps than this bound allows.
    pub(crate) fn limit<T>(
        self,
        budget: &mut Budget,
        search: impl FnOnce(&mut Budget) -> Result<T>,
    ) -> Result<T> {
        match self {
            Bound::Open(max_steps) if max_steps < budget.steps_left() => {
                budget.attempt(max_steps, search)?.ok_or(Error::OutOfSteps { max_steps })
            }
            _ => search(budget),
        }
    }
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
    if let Some(outcome) =
        budget.attempt(share, |budget| as_automata(left, right, relation, budget))?.flatten()
    {
        return Ok(outcome);
    }
    match context_free::compare(left, right, relation, bound, budget)? {
        Some(outcome) => Ok(outcome),
        None => bounded::compare(left, right, relation, bound, budget),
    }
}

fn as_automata(
    left: &dyn Language,
    right: &dyn Language,
    relation: Relation,
    budget: &mut Budget,
) -> Result<Option<Outcome>> {
    let Some(right) = right.as_nfa(budget)? else { return Ok(None) };
    let Some(left) = left.as_nfa(budget)? else { return Ok(None) };
    Ok(Some(match equivalence::compare(&left, &right, relation, budget, &mut Steps::off())? {
        Ok(Agreement { pairs, is_pruned: false }) => Outcome::Proved(Proof::Pairs(pairs)),
        Ok(Agreement { pairs, is_pruned: true }) => Outcome::Proved(Proof::PairsUpToUnion(pairs)),
        Err(witness) => Outcome::Refuted(witness),
    }))
}
