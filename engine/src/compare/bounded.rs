//! Comparing two languages by listing their words, length by length.
//!
//! The first difference found is the first there is. When the lists run out the relation is proved; otherwise the
//! answer is only as good as the length completed. Where a limit ends the listing, the words from that length on are
//! asked about one by one, to tell an undecided word from a spent budget and to look past it.

use super::word_by_word::{Claim, Findings};
use super::{Bound, Outcome, Proof, Relation, Witness};
use crate::language::{Language, Lengths};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Error, Result};

const MIN_LENGTH: usize = 8;
const MIN_WORDS: usize = 200;
/// The steps for asking word by word, unless the listing took more than ten times as many.
const SECOND_LOOK: u64 = 40_000_000;

pub(super) fn compare(
    left: &dyn Language,
    right: &dyn Language,
    relation: Relation,
    bound: Bound,
    budget: &mut Budget,
) -> Result<Outcome> {
    let claim = Claim { left, right, relation, alphabet: left.alphabet().union(right.alphabet()) };
    let (mut checked, before) = (None, budget.steps_left());
    let cause = match list(&claim, bound, &mut checked, budget) {
        Err(cause) if cause.is_limit() => cause,
        result => return result,
    };
    let next = checked.map_or(0, |length| length + 1);
    let suspect = if let Error::Undecided { word } = &cause { claim.alphabet.read(word).ok() } else { None };
    let last = if let Bound::UpTo(most) = bound { most } else { usize::MAX };
    let findings = if next <= MIN_LENGTH || suspect.is_some() {
        let allowance = SECOND_LOOK.max((before - budget.steps_left()) / 10).min(budget.steps_left());
        claim.ask_each_word(next..=last, suspect, allowance, budget)?
    } else {
        Findings::default()
    };
    let checked = checked.max(findings.checked);
    let (cause, is_short_word_open) = match (findings.witness, findings.undecided, cause) {
        (Some(witness), None, _) => return Ok(Outcome::Refuted(witness)),
        (Some(witness), Some(undecided), _) => return Ok(Outcome::RefutedPast { witness, undecided }),
        (None, Some(word), _) => {
            (Error::Undecided { word: claim.alphabet.spell(&word) }, word.len() <= MIN_LENGTH)
        }
        (None, None, _) if checked == Some(last) => return Ok(Outcome::CheckedUpTo(last)),
        (None, None, Error::Undecided { .. } | Error::OutOfSteps { .. }) => {
            let max_steps = steps_for(bound, budget.max_steps());
            (Error::OutOfSteps { max_steps }, findings.met_hard_word && checked < Some(MIN_LENGTH))
        }
        (None, None, cause) => (cause, false),
    };
    Ok(match (checked, bound) {
        // Agreeing on ε alone is no evidence worth the name.
        (Some(checked @ 1..), Bound::Open(_)) if !is_short_word_open => Outcome::CutShort { checked, cause },
        _ => Outcome::Unknown { checked, cause },
    })
}

fn steps_for(bound: Bound, available: u64) -> u64 {
    if let Bound::Open(max_steps) = bound { max_steps.min(available) } else { available }
}

/// Runs the search so that steps are left over for a second look, and so that its own error is kept.
fn list(claim: &Claim, bound: Bound, checked: &mut Option<usize>, budget: &mut Budget) -> Result<Outcome> {
    let max_steps = steps_for(bound, budget.steps_left() - budget.steps_left() / 10);
    budget
        .attempt(max_steps, |budget| Ok(search(claim, bound, checked, budget)))?
        .unwrap_or(Err(Error::OutOfSteps { max_steps }))
}

fn search(claim: &Claim, bound: Bound, checked: &mut Option<usize>, budget: &mut Budget) -> Result<Outcome> {
    let Claim { left, right, relation, ref alphabet } = *claim;
    let mut lefts = Side::new(left, alphabet, budget)?;
    // For inclusion the right side is only asked about the left's words: it may have vastly more of its own.
    let mut rights =
        if relation == Relation::Equal { Some(Side::new(right, alphabet, budget)?) } else { None };
    let mut length = 0;
    loop {
        let words = lefts.next_length(budget)?;
        let witness = match &mut rights {
            Some(rights) => first_difference(words, rights.next_length(budget)?),
            None => first_outside(words, alphabet, right, budget)?,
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
        match language.accepts_over(alphabet, &word, budget) {
            Ok(true) => {}
            Ok(false) => return Ok(Some(Witness { word, in_left: true })),
            Err(error) if error.is_limit() => return Err(Error::Undecided { word: alphabet.spell(&word) }),
            Err(error) => return Err(error),
        }
    }
    Ok(None)
}
