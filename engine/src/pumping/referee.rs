//! Judging splits: which exponent beats one, and whether a word beats them all.
//!
//! That a split is beaten is always exact, since the pumped word is the witness. That it survives is exact only where
//! a DFA or a variable of a grammar shows it; otherwise exponents are tried up to a bound, which the answer carries.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::{Lemma, Split, forever};
use crate::grammar::Cfg;
use crate::language::Language;
use crate::regular::{Dfa, minimize};
use crate::word::{Symbol, Word};
use crate::{Budget, Result};

/// The exponents that every split is tried with. How many of them fail to beat it measures how hard it is.
const SMALL_EXPONENTS: [usize; 6] = [0, 2, 3, 4, 5, 6];
/// Exponents are tried up to this or to |w| + 1, which is enough for the arguments from primes and from n!.
const LEAST_BOUND: usize = 30;
/// What may be spent on a shortcut, and on one split's large exponents.
const SHORTCUT_STEPS: u64 = 5_000_000;
const EXPONENT_STEPS: u64 = 200_000_000;
const MAX_REMEMBERED_SYMBOLS: usize = 1 << 22;

/// What the language's form proves about it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// It has a minimal DFA of this many states.
    Regular(usize),
    /// It has a context-free grammar.
    ContextFree,
    /// Its form shows neither.
    Unknown,
}

/// What pumping does to one split.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    /// This exponent gives a word outside the language.
    Beaten(usize),
    /// It is proved that no exponent does.
    Survives,
    /// No exponent up to this one does. Larger ones were not tried.
    SurvivesUpTo(usize),
    /// No smaller exponent does, and the budget could not settle this one.
    Undecided(usize),
}

impl Fate {
    /// Whether an exponent is known to beat the split.
    pub fn is_beaten(self) -> bool {
        matches!(self, Fate::Beaten(_))
    }
}

/// The splits that repeat the same parts and fall to the same exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// y; or v and y.
    pub repeated: Vec<Word>,
    /// The exponent that beats them.
    pub exponent: usize,
    /// How many they are.
    pub splits: usize,
}

/// How a word does against the legal splits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Survey {
    /// The first split that is not beaten; or, if all are, the one that leaves the prover least choice.
    pub hardest: Split,
    /// Its fate. The word beats every split just when this is [`Fate::Beaten`].
    pub fate: Fate,
    /// The splits that were beaten before the survey ended.
    pub cases: Vec<Case>,
}

impl Survey {
    /// How many splits were beaten.
    pub fn beaten(&self) -> usize {
        self.cases.iter().map(|case| case.splits).sum()
    }
}

/// A language, ready to be asked about many pumped words.
pub struct Referee<'a> {
    pub(super) language: &'a dyn Language,
    pub(super) lemma: Lemma,
    pub(super) dfa: Option<Dfa>,
    pub(super) cfg: Option<Cow<'a, Cfg>>,
    /// Many splits give the same pumped words.
    verdicts: FxHashMap<Word, Option<bool>>,
    remembered_symbols: usize,
}

impl<'a> Referee<'a> {
    /// Looks for a DFA or a grammar, which make the answers exact more often.
    pub fn new(language: &'a dyn Language, lemma: Lemma, budget: &mut Budget) -> Result<Self> {
        let minimal = |budget: &mut Budget| {
            language.as_dfa(budget)?.map(|dfa| minimize::minimal(&dfa, budget)).transpose()
        };
        let dfa = budget.attempt(SHORTCUT_STEPS, minimal)?.flatten();
        let cfg = budget.attempt(SHORTCUT_STEPS, |budget| language.as_cfg(budget))?.flatten();
        Ok(Self {
            language,
            lemma,
            dfa: dfa.filter(|dfa| dfa.alphabet() == language.alphabet()),
            cfg: cfg.filter(|cfg| cfg.as_ref().alphabet() == language.alphabet()),
            verdicts: FxHashMap::default(),
            remembered_symbols: 0,
        })
    }

    /// What is proved about the language.
    pub fn class(&self) -> Class {
        match (&self.dfa, &self.cfg) {
            (Some(dfa), _) => Class::Regular(dfa.state_count()),
            (_, Some(_)) => Class::ContextFree,
            _ => Class::Unknown,
        }
    }

    /// Tries the splits of `word` that are legal for `n`, until one is not beaten. `None` if there is no legal split.
    /// Whether the word is in the language, and long enough, is the caller's to check.
    pub fn survey(&mut self, word: &[Symbol], n: usize, budget: &mut Budget) -> Result<Option<Survey>> {
        let (mut cases, mut places) = (Vec::<Case>::new(), FxHashMap::default());
        let mut hardest = None;
        for split in self.lemma.splits(word, n) {
            let (fate, misses) = self.judge(&split, budget)?;
            let Fate::Beaten(exponent) = fate else {
                return Ok(Some(Survey { hardest: split, fate, cases }));
            };
            let repeated: Vec<Word> = split.repeated().cloned().collect();
            let place = *places.entry((repeated.clone(), exponent)).or_insert(cases.len());
            if place == cases.len() {
                budget.claim(256 + 8 * split.growth())?;
                cases.push(Case { repeated, exponent, splits: 0 });
            }
            cases[place].splits += 1;
            // Among equals, the split that looks least like a special case.
            let variety = split.parts.iter().filter(|part| !part.is_empty()).count();
            let hardness =
                (exponent.max(2), misses, variety, split.repeated().min() != split.repeated().max());
            if hardest.as_ref().is_none_or(|(most, _, _)| hardness > *most) {
                hardest = Some((hardness, split, fate));
            }
        }
        Ok(hardest.map(|(_, hardest, fate)| Survey { hardest, fate, cases }))
    }

    /// The fate of one split.
    pub fn fate(&mut self, split: &Split, budget: &mut Budget) -> Result<Fate> {
        Ok(self.judge(split, budget)?.0)
    }

    /// The fate, and how many of the small exponents do not beat the split.
    fn judge(&mut self, split: &Split, budget: &mut Budget) -> Result<(Fate, usize)> {
        let (mut winners, mut undecided) = (Vec::new(), None);
        for exponent in SMALL_EXPONENTS {
            match self.accepts(split.pumped(exponent), budget)? {
                Some(true) => {}
                Some(false) => winners.push(exponent),
                None => undecided = undecided.or(Some(exponent)),
            }
        }
        let fate = match (winners.first(), undecided) {
            (Some(&exponent), _) => Fate::Beaten(exponent),
            (None, Some(exponent)) => Fate::Undecided(exponent),
            (None, None) => self.beyond_small_exponents(split, budget)?,
        };
        Ok((fate, SMALL_EXPONENTS.len() - winners.len()))
    }

    fn beyond_small_exponents(&mut self, split: &Split, budget: &mut Budget) -> Result<Fate> {
        if let Some(dfa) = &self.dfa
            && let Some(first) =
                budget.attempt(SHORTCUT_STEPS, |budget| forever::first_rejected(dfa, split, budget))?
        {
            return Ok(first.map_or(Fate::Survives, Fate::Beaten));
        }
        if let Some(cfg) = &self.cfg
            && budget.attempt(SHORTCUT_STEPS, |budget| forever::has_looping_variable(cfg, split, budget))?
                == Some(true)
        {
            return Ok(Fate::Survives);
        }
        let bound = LEAST_BOUND.max(split.parts.iter().map(Vec::len).sum::<usize>() + 1);
        let fate = budget.for_a_moment(EXPONENT_STEPS, 1, |budget| {
            for exponent in SMALL_EXPONENTS.len() + 1..=bound {
                match self.accepts(split.pumped(exponent), budget) {
                    Ok(Some(true)) => {}
                    Ok(Some(false)) => return Ok(Fate::Beaten(exponent)),
                    Err(error) if !error.is_limit() => return Err(error),
                    _ => return Ok(Fate::Undecided(exponent)),
                }
            }
            Ok(Fate::SurvivesUpTo(bound))
        })?;
        budget.spend(1).map(|()| fate)
    }

    /// `None` for a word that the language gave up on, as a Turing machine may, while `budget` itself holds out.
    pub(super) fn accepts(&mut self, word: Word, budget: &mut Budget) -> Result<Option<bool>> {
        budget.spend(40 + word.len())?;
        if let Some(dfa) = &self.dfa {
            return dfa.accepts(&word, budget).map(Some);
        }
        if let Some(&verdict) = self.verdicts.get(&word) {
            return Ok(verdict);
        }
        let verdict = budget.attempt(u64::MAX, |budget| self.language.accepts(&word, budget))?;
        budget.spend(1)?;
        self.remembered_symbols += 16 + word.len();
        if self.remembered_symbols > MAX_REMEMBERED_SYMBOLS {
            self.verdicts.clear();
            self.remembered_symbols = 0;
        }
        self.verdicts.insert(word, verdict);
        Ok(verdict)
    }
}
