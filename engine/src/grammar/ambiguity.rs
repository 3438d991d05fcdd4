//! Whether some word has two derivation trees.
//!
//! No algorithm decides this for every grammar. A table without conflicts proves that there is none. Otherwise the
//! words are parsed in order, so the first one found is the first there is, and if they run out that is a proof too.

use super::parsing::{ll1, slr};
use super::transform::trimmed;
use super::{Cfg, ParseTree, earley, finiteness};
use crate::compare::Bound;
use crate::language::Language;
use crate::word::Word;
use crate::{Budget, Error, Result};

/// An open search goes past this length and this many words.
const MIN_LENGTH: usize = 10;
const MIN_WORDS: usize = 2000;
/// The most steps that a table may cost when it is only a means to a proof.
const TABLE_STEPS: u64 = 50_000_000;

/// What is known about a grammar's ambiguity.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ambiguity {
    /// This is the first word with several trees, and these are its two smallest.
    Ambiguous(Word, [ParseTree; 2]),
    /// No word has two trees.
    Unambiguous(Proof),
    /// No word of at most this length has two trees.
    CheckedUpTo(usize),
    /// The budget ran out before the length that was asked for.
    Unknown {
        /// The greatest length that was completed.
        checked: Option<usize>,
        /// The limit that was met.
        cause: Error,
    },
}

/// Why a grammar is unambiguous.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// Its useful rules are LL(1).
    Ll1,
    /// Its useful rules are SLR(1).
    Slr1,
    /// It has this many words, and each has one tree.
    AllWords(usize),
}

/// Looks for a proof, and then for a word with two trees as far as `bound` allows.
pub fn ambiguity(cfg: &Cfg, bound: Bound, budget: &mut Budget) -> Result<Ambiguity> {
    if let Some(proof) = proof_by_table(cfg, budget)? {
        return Ok(Ambiguity::Unambiguous(proof));
    }
    let mut checked = None;
    let result = bound.limit(budget, |budget| search(cfg, bound, &mut checked, budget));
    match (result, checked, bound) {
        (Err(cause), Some(length @ 1..), Bound::Open(_)) if cause.is_limit() => {
            Ok(Ambiguity::CheckedUpTo(length))
        }
        (Err(cause), _, _) if cause.is_limit() => Ok(Ambiguity::Unknown { checked, cause }),
        (result, _, _) => result,
    }
}

/// A proof that needs no word to be listed, if there is a cheap one.
pub(super) fn proof_by_table(cfg: &Cfg, budget: &mut Budget) -> Result<Option<Proof>> {
    let proof = budget.attempt(TABLE_STEPS.min(budget.steps_left() / 2), |budget| {
        let useful = trimmed(cfg, budget)?;
        if ll1::Table::new(&useful, budget)?.conflicts().next().is_none() {
            return Ok(Some(Proof::Ll1));
        }
        Ok(slr::Table::new(&useful, budget)?.conflicts().next().is_none().then_some(Proof::Slr1))
    })?;
    Ok(proof.flatten())
}

fn search(cfg: &Cfg, bound: Bound, checked: &mut Option<usize>, budget: &mut Budget) -> Result<Ambiguity> {
    let longest = finiteness::longest_word(cfg, budget)?;
    let mut lengths = cfg.by_length(budget)?;
    let (mut length, mut count) = (0, 0);
    while let Some(words) = lengths.next_length(budget)? {
        count += words.len();
        for word in words {
            if let Some(trees) = budget.scratch(|budget| two_trees(cfg, &word, budget))? {
                return Ok(Ambiguity::Ambiguous(word, trees));
            }
        }
        *checked = Some(length);
        let is_enough = match bound {
            Bound::UpTo(most) => length >= most,
            Bound::Open(_) => length > MIN_LENGTH && count >= MIN_WORDS && longest.is_none(),
        };
        if longest.is_some_and(|longest| length >= longest) {
            break;
        } else if is_enough {
            return Ok(Ambiguity::CheckedUpTo(length));
        }
        length += 1;
    }
    Ok(Ambiguity::Unambiguous(Proof::AllWords(count)))
}

fn two_trees(cfg: &Cfg, word: &Word, budget: &mut Budget) -> Result<Option<[ParseTree; 2]>> {
    match earley::parse(cfg, word, budget)? {
        Ok(forest) if forest.count(budget)? != Some(1u8.into()) => {
            Ok(forest.smallest_trees(2, budget)?.try_into().ok())
        }
        _ => Ok(None),
    }
}
