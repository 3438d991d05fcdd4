//! A position of the game, the rules of a move, and the kernel's replies.

use std::sync::Arc;

use super::{Class, Fate, Lemma, Referee, Search, Split, Survey};
use crate::error::within;
use crate::language::Language;
use crate::word::Word;
use crate::{Budget, Error, Result};

/// Large enough to show the pattern of a proof, and small enough to type aⁿbⁿcⁿ.
const USUAL_N: usize = 4;
/// How far the adversary looks for an n that it can hold, for a language that is known to have one.
const MAX_SOUGHT_N: usize = 12;
const MAX_N: usize = 1000;
const MAX_WORD: usize = 100_000;
const MAX_PUMPED: usize = 1_000_000;

/// One of the two players.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// Chooses the word and the exponent, to show that the language is not in the class.
    Prover,
    /// Chooses n and the split.
    Adversary,
}

/// What the student is to choose next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Turn {
    N,
    Word,
    Split,
    Exponent,
}

/// A choice of the student's.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Move {
    N(usize),
    Word(Word),
    Split(Vec<Word>),
    Exponent(usize),
}

/// Why a move is against the rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Illegal {
    /// Another kind of move is due, or the game is over.
    OutOfTurn,
    /// n is 0.
    ZeroN,
    /// The word has only this many symbols.
    TooShort(usize),
    /// This word is not in the language.
    NotInLanguage(Word),
    /// The split has this many parts.
    PartCount(usize),
    /// The parts spell this other word.
    OtherWord(Word),
    /// The repeated parts are empty.
    NothingRepeated,
    /// xy or vxy has this many symbols.
    TooWide(usize),
}

/// How a game ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The language has no word as long as n.
    NoWord,
    /// The prover played this exponent.
    Pumped {
        /// The exponent.
        exponent: usize,
        /// Whether the pumped word is in the language.
        stays: bool,
    },
    /// The kernel, as prover, found no exponent.
    NoExponent,
}

/// A position. It is the student's turn in it, unless the game is over.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Game {
    /// The language.
    pub language: Arc<dyn Language>,
    /// The lemma whose rules hold.
    pub lemma: Lemma,
    /// The student's side.
    pub student: Side,
    /// What is proved about the language.
    pub class: Class,
    /// The first move.
    pub n: Option<usize>,
    /// The second move, and how it does against all splits.
    pub word: Option<(Word, Survey)>,
    /// The third move, and its fate.
    pub split: Option<(Split, Fate)>,
    /// The fourth move, or why there is none.
    pub ending: Option<Ending>,
    /// The kernel's own search for a word: as prover, or after the student's word has lost.
    pub search: Option<Search>,
}

impl Game {
    /// The opening position. A kernel that is the adversary chooses n, unless it is given.
    pub fn new(
        language: Arc<dyn Language>,
        lemma: Lemma,
        student: Side,
        n: Option<usize>,
        budget: &mut Budget,
    ) -> Result<Self> {
        let referee = &mut Referee::new(&*language, lemma, budget)?;
        let mut game = Self {
            language: Arc::clone(&language),
            lemma,
            student,
            class: referee.class(),
            n: None,
            word: None,
            split: None,
            ending: None,
            search: None,
        };
        match (n, student) {
            (Some(0), _) => return Err(Error::invalid("n must be at least 1")),
            (Some(n), _) => game.set_n(n, referee, budget)?,
            (None, Side::Prover) => game.set_n(choose_n(referee, budget)?, referee, budget)?,
            (None, Side::Adversary) => {}
        }
        Ok(game)
    }

    /// `None` when the game is over.
    pub fn turn(&self) -> Option<Turn> {
        self.ending.is_none().then_some(match (self.n, &self.word, &self.split) {
            (None, ..) => Turn::N,
            (_, None, _) => Turn::Word,
            (_, _, None) => Turn::Split,
            _ => Turn::Exponent,
        })
    }

    /// `None` while the game goes on, and where the budget could not settle the last word.
    pub fn winner(&self) -> Option<Side> {
        match (self.ending.as_ref()?, &self.split) {
            (Ending::Pumped { stays: false, .. }, _) => Some(Side::Prover),
            (Ending::NoExponent, Some((_, Fate::Undecided(_)))) => None,
            _ => Some(Side::Adversary),
        }
    }

    /// The position after `choice` and the kernel's reply.
    pub fn play(&self, choice: Move, budget: &mut Budget) -> Result<std::result::Result<Self, Illegal>> {
        if let Some(illegal) = self.objection(&choice, budget)? {
            return Ok(Err(illegal));
        }
        let referee = &mut Referee::new(&*self.language, self.lemma, budget)?;
        let (mut next, n) = (self.clone(), self.n.unwrap_or_default());
        match choice {
            Move::N(n) => next.set_n(n, referee, budget)?,
            Move::Word(word) => {
                let Some(survey) = referee.survey(&word, n, budget)? else {
                    return Ok(Err(Illegal::TooShort(word.len())));
                };
                next.split = Some((survey.hardest.clone(), survey.fate));
                next.word = Some((word, survey));
            }
            Move::Split(parts) => {
                let split = Split { parts };
                let fate = referee.fate(&split, budget)?;
                next.ending = Some(match fate {
                    Fate::Beaten(exponent) => Ending::Pumped { exponent, stays: false },
                    _ => Ending::NoExponent,
                });
                next.split = Some((split, fate));
            }
            Move::Exponent(exponent) => next.pump(exponent, referee, budget)?,
        }
        Ok(Ok(next))
    }

    fn objection(&self, choice: &Move, budget: &mut Budget) -> Result<Option<Illegal>> {
        let n = self.n.unwrap_or_default();
        Ok(match (choice, self.turn()) {
            (Move::N(n), Some(Turn::N)) => (*n == 0).then_some(Illegal::ZeroN),
            (Move::Word(word), Some(Turn::Word)) => {
                within(word.len(), MAX_WORD, "the word's length")?;
                if !self.language.accepts(word, budget)? {
                    Some(Illegal::NotInLanguage(word.clone()))
                } else {
                    (word.len() < n).then_some(Illegal::TooShort(word.len()))
                }
            }
            (Move::Split(parts), Some(Turn::Split)) => {
                let (split, whole) = (Split { parts: parts.clone() }, parts.concat());
                if parts.len() != self.lemma.letters().len() {
                    Some(Illegal::PartCount(parts.len()))
                } else if self.word.as_ref().is_none_or(|(word, _)| *word != whole) {
                    Some(Illegal::OtherWord(whole))
                } else if split.growth() == 0 {
                    Some(Illegal::NothingRepeated)
                } else {
                    (split.window() > n).then_some(Illegal::TooWide(split.window()))
                }
            }
            (Move::Exponent(_), Some(Turn::Exponent)) => None,
            _ => Some(Illegal::OutOfTurn),
        })
    }

    fn set_n(&mut self, n: usize, referee: &mut Referee, budget: &mut Budget) -> Result<()> {
        within(n, MAX_N, "n")?;
        self.n = Some(n);
        if referee.lacks_words_from(n, budget)? {
            self.ending = Some(Ending::NoWord);
        } else if self.student == Side::Adversary {
            let search = referee.search(n, budget)?.ok_or_else(|| {
                Error::invalid(format!(
                    "the kernel reached the limit of its search before it found a word of the language with at least \
                     {n} symbols; try a smaller n, or play the prover yourself"
                ))
            })?;
            self.word = Some((search.word.clone(), search.survey.clone()));
            self.search = Some(search);
        }
        Ok(())
    }

    fn pump(&mut self, exponent: usize, referee: &mut Referee, budget: &mut Budget) -> Result<()> {
        let (Some(n), Some((split, fate))) = (self.n, &mut self.split) else { return Ok(()) };
        within(exponent.saturating_mul(split.growth()), MAX_PUMPED, "the pumped word's length")?;
        let stays = self.language.accepts(&split.pumped(exponent), budget)?;
        self.ending = Some(Ending::Pumped { exponent, stays });
        if !fate.is_beaten() && !stays {
            // The student has looked further than the kernel did.
            *fate = Fate::Beaten(exponent);
        } else if !fate.is_beaten() {
            self.search = budget.attempt(u64::MAX, |budget| referee.search(n, budget))?.flatten();
        }
        Ok(())
    }
}

/// An n with which the adversary holds out, where the language is known to have one.
fn choose_n(referee: &mut Referee, budget: &mut Budget) -> Result<usize> {
    match (referee.class(), referee.lemma) {
        (Class::Regular(states), _) => Ok(states.min(MAX_N)),
        (Class::ContextFree, Lemma::ContextFree) => {
            for n in USUAL_N..MAX_SOUGHT_N {
                let search = budget.attempt(u64::MAX, |budget| referee.search(n, budget))?.flatten();
                if search.is_none_or(|search| !search.survey.fate.is_beaten()) {
                    return Ok(n);
                }
            }
            Ok(MAX_SOUGHT_N)
        }
        _ => Ok(USUAL_N),
    }
}
