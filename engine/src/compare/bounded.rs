//! Comparing two languages by listing their words, length by length.
//!
//! The first difference found is the first there is. When the lists run out the relation is proved; otherwise the
//! answer is only as good as the length completed.

use super::{Bound, Outcome, Proof, Relation, Witness};
use crate::language::{Language, Lengths};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Result};

const MIN_LENGTH: usize = 8;
const MIN_WORDS: usize = 200;

pub(super) fn compare(
    left: &dyn Language,
    right: &dyn Language,
    relation: Relation,
    bound: Bound,
    budget: &mut Budget,
) -> Result<Outcome> {
    let mut checked = None;
    let result = bound.limit(budget, |budget| search(left, right, relation, bound, &mut checked, budget));
    match (result, checked, bound) {
        // Agreeing on ε alone is no evidence worth the name.
        (Err(cause), Some(length @ 1..), Bound::Open(_)) if cause.is_limit() => {
            Ok(Outcome::CheckedUpTo(length))
        }
        (Err(cause), _, _) if cause.is_limit() => Ok(Outcome::Unknown { checked, cause }),
        (result, _, _) => result,
    }
}

fn search(
    left: &dyn Language,
    right: &dyn Language,
    relation: Relation,
    bound: Bound,
    checked: &mut Option<usize>,
    budget: &mut Budget,
) -> Result<Outcome> {
    let alphabet = left.alphabet().union(right.alphabet());
    let mut lefts = Side::new(left, &alphabet, budget)?;
    // For inclusion the right side is only asked about the left's words: it may have vastly more of its own.
    let mut rights =
        if relation == Relation::Equal { Some(Side::new(right, &alphabet, budget)?) } else { None };
    let mut length = 0;
    loop {
        let words = lefts.next_length(budget)?;
        let witness = match &mut rights {
            Some(rights) => first_difference(words, rights.next_length(budget)?),
            None => first_outside(words, &alphabet, right, budget)?,
        };
        if let Some(witness) = witness {
            return Ok(Outcome::Refuted(witness));
        }
        if lefts.lengths.is_none() && rights.as_ref().is_none_or(|rights| rights.lengths.is_none()) {
            return Ok(Outcome::Proved(Proof::AllWords(lefts.count)));
        }
        *checked = Some(length);
        let is_enough = match bound {
            Bound::UpTo(most) => length >= most,
            Bound::Open(_) => length > MIN_LENGTH && lefts.count >= MIN_WORDS,
        };
        if is_enough {
            return Ok(Outcome::CheckedUpTo(length));
        }
        length += 1;
    }
}

/// One language's words, over the joint alphabet.
struct Side<'a> {
    /// `None` once they have run out.
    lengths: Option<Box<dyn Lengths + 'a>>,
    symbols: Vec<Symbol>,
    count: usize,
}

impl<'a> Side<'a> {
    fn new(language: &'a dyn Language, alphabet: &Alphabet, budget: &mut Budget) -> Result<Self> {
        Ok(Self {
            lengths: Some(language.by_length(budget)?),
            symbols: language.alphabet().widen(alphabet).0,
            count: 0,
        })
    }

    fn next_length(&mut self, budget: &mut Budget) -> Result<Vec<Word>> {
        let Some(mut words) =
            self.lengths.as_mut().map_or(Ok(None), |lengths| lengths.next_length(budget))?
        else {
            self.lengths = None;
            return Ok(Vec::new());
        };
        words.iter_mut().flatten().for_each(|symbol| *symbol = self.symbols[symbol.index()]);
        self.count += words.len();
        Ok(words)
    }
}

fn first_difference(lefts: Vec<Word>, rights: Vec<Word>) -> Option<Witness> {
    let shared = lefts.iter().zip(&rights).take_while(|(left, right)| left == right).count();
    let next =
        |words: Vec<Word>, in_left| words.into_iter().nth(shared).map(|word| Witness { word, in_left });
    next(lefts, true).into_iter().chain(next(rights, false)).min_by(|a, b| a.word.cmp(&b.word))
}

fn first_outside(
    words: Vec<Word>,
    alphabet: &Alphabet,
    language: &dyn Language,
    budget: &mut Budget,
) -> Result<Option<Witness>> {
    for word in words {
        if !language.accepts_over(alphabet, &word, budget)? {
            return Ok(Some(Witness { word, in_left: true }));
        }
    }
    Ok(None)
}
