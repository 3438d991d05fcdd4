//! What can be asked of anything that has a language.

use std::fmt;

use nerode_engine::Budget;
use nerode_engine::compare::{self, Bound, Outcome, Relation};
use nerode_engine::language::Language as Words;

use crate::error::{compute, from_engine};
use crate::text::read_word;
use crate::{Cfg, Dfa, Error, Nfa, Pda, Regex, Result, Tm};

/// The steps of a search that has no natural end: a moment's work.
pub(crate) const OPEN_SEARCH: Bound = Bound::Open(100_000_000);

/// How much is known about a claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It holds.
    Proved,
    /// No word of at most this many symbols breaks it. Longer words were not tried, so this is no proof.
    CheckedUpTo(usize),
    /// This word breaks it. It is the first that does, unless an earlier word was too hard to decide.
    Refuted(String),
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Verdict::Proved => f.write_str("proved"),
            Verdict::CheckedUpTo(length) => write!(f, "checked up to length {length}"),
            Verdict::Refuted(word) if word.is_empty() => f.write_str("refuted by ε"),
            Verdict::Refuted(word) => write!(f, "refuted by \"{word}\""),
        }
    }
}

/// Keeps other crates from implementing [`Language`], and from seeing what is behind it.
pub trait Sealed {
    #[doc(hidden)]
    fn hidden_language(&self) -> Hidden<'_>;
}

pub struct Hidden<'a>(&'a dyn Words);

macro_rules! languages {
    ($($object:ident),*) => {$(
        impl Sealed for $object {
            fn hidden_language(&self) -> Hidden<'_> {
                Hidden(&*self.0)
            }
        }

        impl Language for $object {}
    )*};
}

languages!(Dfa, Nfa, Regex, Cfg, Pda, Tm);

/// A set of words, whatever describes it. Only this crate's types implement it.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let balanced: Cfg = "S -> (S)S | ε".parse()?;
/// assert!(balanced.accepts("(())()")?);
/// assert_eq!(balanced.count_words(20)?, 16796);
///
/// let flat: Regex = r"(\(\))*".parse()?;
/// assert_eq!(balanced.is_subset(&flat)?, Verdict::Refuted("(())".into()));
/// # Ok::<(), nerode_automata::Error>(())
/// ```
pub trait Language: Sealed {
    /// The symbols that its words are made of, in order.
    fn alphabet(&self) -> &[String] {
        self.hidden_language().0.alphabet().names()
    }

    /// Whether `word` is in the language. A symbol outside the alphabet rejects.
    fn accepts(&self, word: &str) -> Result<bool> {
        let language = self.hidden_language().0;
        let Ok(word) = read_word(language.alphabet(), word) else { return Ok(false) };
        compute(|budget| language.accepts(&word, budget))
    }

    /// Its words in order, listed one length at a time. The iterator ends when no word is left, or after an error.
    ///
    /// ```
    /// # use nerode_automata::prelude::*;
    /// let regex: Regex = "a(bb)*".parse()?;
    /// let first: Vec<String> = regex.words().take(3).collect::<Result<_, _>>()?;
    /// assert_eq!(first, ["a", "abb", "abbbb"]);
    /// # Ok::<(), nerode_automata::Error>(())
    /// ```
    fn words(&self) -> Box<dyn Iterator<Item = Result<String>> + '_> {
        let (language, mut budget) = (self.hidden_language().0, Budget::default());
        let mut source = Some(language.by_length(&mut budget));
        let batches = std::iter::from_fn(move || {
            let batch = source.take()?.and_then(|mut lengths| {
                let batch = lengths.next_length(&mut budget)?;
                source = Some(Ok(lengths));
                Ok(batch)
            });
            batch.transpose()
        });
        Box::new(batches.fuse().flat_map(|batch| match batch {
            Ok(words) => words.iter().map(|word| Ok(language.alphabet().spell(word))).collect(),
            Err(error) => vec![Err(from_engine(error))],
        }))
    }

    /// Its words of at most `length` symbols, in order.
    fn words_up_to(&self, length: usize) -> Result<Vec<String>> {
        let language = self.hidden_language().0;
        let words = compute(|budget| language.words(length, budget))?;
        Ok(words.iter().map(|word| language.alphabet().spell(word)).collect())
    }

    /// The number of its words of exactly `length` symbols.
    fn count_words(&self, length: usize) -> Result<u128> {
        within_u128(compute(|budget| self.hidden_language().0.count_words(length, budget))?)
    }

    /// Its first word, or `None` if it is proved to have none.
    fn shortest(&self) -> Result<Option<String>> {
        let language = self.hidden_language().0;
        Ok(compute(|budget| language.shortest(budget))?.map(|word| language.alphabet().spell(&word)))
    }

    /// Whether both have the same words. Between finite automata and expressions this is proved or refuted. Where
    /// no method decides it, words are tried for a moment.
    fn equivalent(&self, other: &dyn Language) -> Result<Verdict> {
        relate(self.hidden_language(), other.hidden_language(), Relation::Equal, OPEN_SEARCH)
    }

    /// As [`equivalent`](Self::equivalent), but where no method decides it, the words of at most `length` symbols
    /// are tried.
    fn equivalent_up_to(&self, other: &dyn Language, length: usize) -> Result<Verdict> {
        relate(self.hidden_language(), other.hidden_language(), Relation::Equal, Bound::UpTo(length))
    }

    /// Whether `other` has all its words. It is decided as [`equivalent`](Self::equivalent) is.
    fn is_subset(&self, other: &dyn Language) -> Result<Verdict> {
        relate(self.hidden_language(), other.hidden_language(), Relation::Subset, OPEN_SEARCH)
    }
}

fn relate(Hidden(left): Hidden, Hidden(right): Hidden, relation: Relation, bound: Bound) -> Result<Verdict> {
    match compute(|budget| compare::compare(left, right, relation, bound, budget))? {
        Outcome::Proved(_) => Ok(Verdict::Proved),
        Outcome::CheckedUpTo(length) | Outcome::CutShort { checked: length, .. } => {
            Ok(Verdict::CheckedUpTo(length))
        }
        Outcome::Refuted(witness) | Outcome::RefutedPast { witness, .. } => {
            Ok(Verdict::Refuted(left.alphabet().union(right.alphabet()).spell(&witness.word)))
        }
        Outcome::Unknown { cause, .. } => Err(from_engine(cause)),
    }
}

pub(crate) fn within_u128(count: impl TryInto<u128>) -> Result<u128> {
    count.try_into().map_err(|_| Error::Limit("the count is past the limit of a u128".to_owned()))
}
