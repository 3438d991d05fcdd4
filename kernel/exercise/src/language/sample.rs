//! The words on which a wrong answer is weighed: every short word, the language's first words, and the witnesses.
//!
//! The weight is Cohen's kappa: the share of words judged rightly, less the share that guessing at the answer's own
//! rate would get. So accepting everything, or nothing, weighs 0.

use std::collections::BTreeSet;

use nerode_engine::compare::Witness;
use nerode_engine::language::Language;
use nerode_engine::word::{Alphabet, Symbol, Word, shortlex};
use nerode_engine::{Budget, Result};

use super::{Case, SECOND_LOOK};
use crate::credit::{beyond_guessing, share};

const MAX_SHORT_WORDS: usize = 1100;
const MAX_SHORT_LENGTH: usize = 24;
/// A sparse language has few short words, so its first ones are added.
const FIRST_MEMBERS: usize = 20;
const STEPS_FOR_A_WORD: u64 = 100_000;
const STEPS_FOR_A_LISTING: u64 = 2_000_000;

pub(super) struct Sample {
    /// The witnesses come first, since they tell most machines apart at once.
    pub entries: Vec<Entry>,
}

pub(super) struct Entry {
    pub word: Word,
    pub is_member: bool,
    /// `None` if the answer gives no verdict in time.
    pub is_accepted: Option<bool>,
    /// Whether it is only over the task's alphabet.
    is_in_scope: bool,
}

/// All the words of the first few lengths, in order.
pub(crate) fn short_words(alphabet: &Alphabet) -> Vec<Word> {
    let (mut words, mut longest) = (vec![Vec::new()], 0..1);
    for length in 1..=MAX_SHORT_LENGTH {
        if length > 1 && words.len() + longest.len() * alphabet.len() > MAX_SHORT_WORDS {
            break;
        }
        for index in longest.clone() {
            for symbol in alphabet.symbols() {
                words.push([&words[index][..], &[symbol]].concat());
            }
        }
        longest = longest.end..words.len();
    }
    words
}

fn first_members(language: &dyn Language, budget: &mut Budget) -> Result<Vec<Word>> {
    let mut members = Vec::new();
    budget.attempt(SECOND_LOOK, |budget| {
        let mut lengths = language.by_length(budget)?;
        while members.len() < FIRST_MEMBERS {
            let Some(words) = lengths.next_length(budget)? else { break };
            members.extend(words.into_iter().take(FIRST_MEMBERS));
        }
        Ok(())
    })?;
    Ok(members)
}

/// Answers for many short words from one listing, which mostly costs far less than asking about each.
struct Oracle<'a> {
    language: &'a dyn Language,
    /// The members of at most `length` symbols, if they could be listed.
    listed: Option<BTreeSet<Word>>,
    length: usize,
}

impl<'a> Oracle<'a> {
    fn new(language: &'a dyn Language, length: usize, budget: &mut Budget) -> Result<Self> {
        let listed = budget.attempt(STEPS_FOR_A_LISTING, |budget| language.words(length, budget))?;
        Ok(Self { language, listed: listed.map(BTreeSet::from_iter), length })
    }

    /// `None` if there is no verdict in time.
    fn has(&self, alphabet: &Alphabet, word: &[Symbol], budget: &mut Budget) -> Result<Option<bool>> {
        if let Some(listed) = self.listed.as_ref().filter(|_| word.len() <= self.length)
            && let Some(own) = alphabet.translate(word, self.language.alphabet())
        {
            return Ok(Some(listed.contains(&own)));
        }
        budget.attempt(STEPS_FOR_A_WORD, |budget| self.language.accepts_over(alphabet, word, budget))
    }
}

impl Sample {
    pub fn new(case: &Case, witnesses: &[Witness], budget: &mut Budget) -> Result<Self> {
        let reference = &*case.target.language;
        let short = short_words(reference.alphabet());
        let length = short.last().map_or(0, Vec::len);
        let (members, accepted) =
            (Oracle::new(reference, length, budget)?, Oracle::new(&*case.answer, length, budget)?);
        let own = short.into_iter().chain(first_members(reference, budget)?);
        let words = own.map(|word| case.widened(reference.alphabet(), &word));
        let (mut entries, mut seen) = (Vec::new(), BTreeSet::new());
        for word in witnesses.iter().map(|witness| witness.word.clone()).chain(words) {
            let mut has = |oracle: &Oracle| oracle.has(&case.alphabet, &word, budget);
            if seen.insert(word.clone())
                && let Some(is_member) = has(&members)?
            {
                let is_in_scope = case.alphabet.translate(&word, reference.alphabet()).is_some();
                entries.push(Entry { is_accepted: has(&accepted)?, word, is_member, is_in_scope });
            }
        }
        Ok(Self { entries })
    }

    fn in_scope(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(|entry| entry.is_in_scope)
    }

    /// Whether the answer accepts all of these words, or none.
    pub fn is_constant(&self) -> bool {
        let accepted = self.in_scope().filter(|entry| entry.is_accepted == Some(true)).count();
        accepted == 0 || accepted == self.in_scope().count()
    }

    pub fn agreement(&self) -> f64 {
        let part = |test: fn(&Entry) -> bool| {
            share(self.in_scope().filter(|entry| test(entry)).count(), self.in_scope().count())
        };
        let (members, accepted) =
            (part(|entry| entry.is_member), part(|entry| entry.is_accepted == Some(true)));
        let guessing = members * accepted + (1.0 - members) * (1.0 - accepted);
        beyond_guessing(part(|entry| entry.is_accepted == Some(entry.is_member)), guessing)
    }

    /// The accepted words, spelled and in order.
    pub fn accepted(&self, alphabet: &Alphabet) -> Vec<String> {
        let accepted = self.entries.iter().filter(|entry| entry.is_accepted == Some(true));
        let mut words: Vec<&[Symbol]> = accepted.map(|entry| &entry.word[..]).collect();
        words.sort_by(|one, other| shortlex(one, other));
        words.into_iter().map(|word| alphabet.spell(word)).collect()
    }

    /// Whether `language` is right on every word here.
    pub fn fits(&self, language: &dyn Language, alphabet: &Alphabet, budget: &mut Budget) -> Result<bool> {
        for entry in &self.entries {
            budget.spend(20)?;
            let has = budget
                .attempt(STEPS_FOR_A_WORD, |budget| language.accepts_over(alphabet, &entry.word, budget))?;
            if has != Some(entry.is_member) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
