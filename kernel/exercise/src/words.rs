//! Marking words that should lie in a language or outside one, tell two words apart, or have two trees.

use std::borrow::Cow;
use std::sync::Arc;

use nerode_engine::compare::{self, Bound, Outcome};
use nerode_engine::grammar::{Cfg, earley};
use nerode_engine::language::{Combination, Language, Operator};
use nerode_engine::regular::minimize;
use nerode_engine::regular::product::Operation;
use nerode_engine::word::{Alphabet, Symbol, Word};
use nerode_engine::{Budget, Error, Result};
use nerode_render::view::grammar::trees;
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Text, text};

use crate::credit::share;
use crate::language::PATIENCE;
use crate::{Assessment, Standing};

/// A word as it was given: its symbols, or why it has none.
pub type Given = std::result::Result<Word, Text>;

/// What each word must be like. Words are over [`alphabet`](Self::alphabet).
#[derive(Clone)]
pub struct Wanted {
    pub inside: Option<Arc<dyn Language>>,
    pub outside: Option<Arc<dyn Language>>,
    pub min_length: usize,
    pub is_shortest: bool,
}

impl Wanted {
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::joint(self.inside.iter().chain(&self.outside).map(|language| language.alphabet()))
    }

    /// The words that are in and not out, of any length.
    pub fn language(&self, budget: &mut Budget) -> Result<Arc<dyn Language>> {
        let (operand, operator) = match (self.inside.clone(), self.outside.clone()) {
            (Some(inside), None) => return Ok(inside),
            (Some(inside), Some(outside)) => (inside, Operator::Boolean(Operation::Difference, outside)),
            (None, Some(outside)) => (outside, Operator::Complement),
            (None, None) => return Err(Error::Invalid("the task names no language".to_owned())),
        };
        let combination = Combination::new(operand, operator, budget)?;
        // An automaton lists its words without trying all the others.
        Ok(match combination.as_nfa(budget)?.map(Cow::into_owned) {
            Some(nfa) => Arc::new(nfa),
            None => Arc::new(combination),
        })
    }

    /// The first `count` words that will do; fewer if there are no more.
    pub fn first_words(&self, count: usize, budget: &mut Budget) -> Result<Vec<Word>> {
        let language = self.language(budget)?;
        let (mut lengths, mut found) = (language.by_length(budget)?, Vec::new());
        while found.len() < count {
            let Some(words) = lengths.next_length(budget)? else { break };
            found.extend(words.into_iter().filter(|word| word.len() >= self.min_length));
        }
        found.truncate(count);
        Ok(found)
    }

    fn fault(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<Text>> {
        let alphabet = self.alphabet();
        let [first, second] = match self.inside.is_some() && self.outside.is_some() {
            true => ["the language that it must be in", "the language that it must stay out of"],
            false => ["the language that the task describes"; 2],
        };
        let mut has = |language: &Option<Arc<dyn Language>>| {
            language.as_ref().map(|language| language.accepts_over(&alphabet, word, budget)).transpose()
        };
        let reason = if has(&self.inside)? == Some(false) {
            format!(" is not in {first}.")
        } else if has(&self.outside)? == Some(true) {
            format!(" is in {second}.")
        } else if word.len() < self.min_length {
            format!(" has fewer than {}.", counted(self.min_length, "symbol"))
        } else if self.is_shortest
            && self.first_words(1, budget)?.iter().any(|first| first.len() < word.len())
        {
            " would do, but there is a shorter word.".to_owned()
        } else {
            return Ok(None);
        };
        Ok(Some(text![phrase::quoted(&alphabet, word), reason]))
    }
}

/// Marks lists of at least `count` different words, each list against what is wanted of it. One word that is wrong
/// loses all the credit, or else a list of every word would earn some.
pub fn mark(lists: &[(&Wanted, &[Given])], count: usize, budget: &mut Budget) -> Result<Assessment> {
    let mut counts = Vec::new();
    for (wanted, given) in lists {
        let mut different = std::collections::BTreeSet::new();
        for word in *given {
            let word = match word {
                Ok(word) => word,
                Err(reason) => return Ok(Assessment::wrong(reason)),
            };
            if let Some(fault) = wanted.fault(word, budget)? {
                return Ok(Assessment::wrong(fault).with_witness(wanted.alphabet().spell(word)));
            }
            different.insert(word);
        }
        counts.push(different.len().min(count));
    }
    let fewest = counts.iter().copied().min().unwrap_or(0);
    if fewest < count {
        let place = if lists.len() > 1 { " in each list, and one has" } else { ", and there are" };
        let summary =
            format!("no word is wrong, but the task asks for {count} different ones{place} only {fewest}.");
        return Ok(Assessment::wrong(summary).near(share(fewest, count)));
    }
    Ok(Assessment::right(match lists {
        [(wanted, [Ok(word)])] => text![phrase::quoted(&wanted.alphabet(), word), " is such a word."],
        _ => "every word is as asked.".into(),
    }))
}

/// Marks the answer that there is no such word.
pub fn mark_none(wanted: &Wanted, budget: &mut Budget) -> Result<Assessment> {
    let language = wanted.language(budget)?;
    Ok(match compare::emptiness(&*language, Bound::Open(PATIENCE), budget)? {
        Outcome::Proved(_) => Assessment::right("there is no such word."),
        Outcome::CheckedUpTo(length) | Outcome::CutShort { checked: length, .. }
            if length >= wanted.min_length =>
        {
            let summary = format!(
                "no such word has at most {}. Longer ones were not tried.",
                counted(length, "symbol")
            );
            Assessment::new(Standing::CheckedUpTo(length), summary)
        }
        Outcome::Refuted(first) if first.word.len() >= wanted.min_length => {
            Assessment::wrong("there is such a word.")
        }
        Outcome::Unknown { cause, .. } => return Err(cause),
        _ if wanted.first_words(1, budget)?.is_empty() => Assessment::right("there is no such word."),
        _ => Assessment::wrong("there is such a word."),
    })
}

/// Marks a suffix that should take just one of two words into `language`. `None` says that no suffix does.
pub fn mark_suffix(
    language: &dyn Language,
    words: &[Word; 2],
    suffix: Option<&[Symbol]>,
    budget: &mut Budget,
) -> Result<Assessment> {
    let Some(suffix) = suffix else {
        return Ok(match first_suffix(language, words, budget)? {
            Some(_) => Assessment::wrong("some suffix does tell the two words apart."),
            None => Assessment::right("the two words lead to one state of the minimal DFA."),
        });
    };
    let longer = words.each_ref().map(|word| [&word[..], suffix].concat());
    let has = [language.accepts(&longer[0], budget)?, language.accepts(&longer[1], budget)?];
    let [one, other] = longer.map(|word| phrase::quoted(language.alphabet(), &word));
    Ok(match has {
        [true, true] => Assessment::wrong(text![one, " and ", other, " are both in the language."]),
        [false, false] => Assessment::wrong(text!["neither ", one, " nor ", other, " is in the language."]),
        [true, false] => Assessment::right(text![one, " is in the language and ", other, " is not."]),
        [false, true] => Assessment::right(text![other, " is in the language and ", one, " is not."]),
    })
}

/// A suffix that tells two words apart; `None` only where the language is regular and there is none.
pub fn first_suffix(language: &dyn Language, words: &[Word; 2], budget: &mut Budget) -> Result<Option<Word>> {
    if let Some(dfa) = language.as_dfa(budget)? {
        let classes =
            nerode_engine::regular::classes::Classes::new(&minimize::minimal(&dfa, budget)?, budget)?;
        let [one, other] = words.each_ref().map(|word| classes.dfa.after(classes.dfa.start(), word));
        let Some((one, other)) = one.zip(other) else { return Ok(None) };
        return Ok(classes.distinguish(one, other, budget)?.map(|suffix| suffix.word));
    }
    for suffix in crate::language::short_words(language.alphabet()) {
        let [one, other] = words.each_ref().map(|word| [&word[..], &suffix].concat());
        if language.accepts(&one, budget)? != language.accepts(&other, budget)? {
            return Ok(Some(suffix));
        }
    }
    Err(Error::WitnessOutOfReach)
}

/// Marks a word that should have two trees.
pub fn mark_ambiguous(cfg: &Cfg, word: &[Symbol], budget: &mut Budget) -> Result<Assessment> {
    let quoted = phrase::quoted(cfg.alphabet(), word);
    let Ok(forest) = earley::parse(cfg, word, budget)? else {
        return Ok(Assessment::wrong(text!["the grammar does not derive ", quoted, "."]));
    };
    let found = forest.smallest_trees(2, budget)?;
    let assessment = match found.len() {
        2 => Assessment::right(text![quoted, " has two trees."]),
        _ => Assessment::wrong(text![quoted, " has only one tree."]),
    };
    Ok(assessment.with_details([trees::side_by_side(cfg, &found)]))
}
