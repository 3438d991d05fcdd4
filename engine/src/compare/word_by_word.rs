//! Looking past a word whose membership is not settled.
//!
//! A listing ends at the first such word. Here every word is asked about on its own, with a share of the steps, so
//! one that takes too long is passed over. The shares shrink as more words are passed over, since a machine that
//! runs for ever on one word often does on many.

use super::{Relation, Witness};
use crate::language::Language;
use crate::word::{Alphabet, Symbol, Word, next_word};
use crate::{Budget, Result};

/// What asking about a word costs, beyond the work of the two languages.
const ASKING: usize = 300;
/// The k-th hard word has 1/k² of the first one's share, down to this k.
const MAX_SHRINKING: u64 = 32;

/// Two languages and the relation that is claimed, with the union of their alphabets.
pub(super) struct Claim<'a> {
    pub left: &'a dyn Language,
    pub right: &'a dyn Language,
    pub relation: Relation,
    pub alphabet: Alphabet,
}

#[derive(Default)]
pub(super) struct Findings {
    /// The first word that was passed over.
    pub undecided: Option<Word>,
    /// The first word that was seen to break the relation.
    pub witness: Option<Witness>,
    /// The greatest length that was completed before any word was passed over.
    pub checked: Option<usize>,
    /// Whether some word took most of its share, even one that could not have broken an inclusion.
    pub met_hard_word: bool,
}

enum Answer {
    Keeps,
    Breaks { in_left: bool },
    Undecided,
}

impl Claim<'_> {
    /// Asks about the words of `lengths` in order, with at most `allowance` steps. `suspect` is the word at which
    /// the listing ended: it may be to blame, or may only have come when the steps were spent.
    pub fn ask_each_word(
        &self,
        lengths: std::ops::RangeInclusive<usize>,
        suspect: Option<Word>,
        allowance: u64,
        budget: &mut Budget,
    ) -> Result<Findings> {
        let (mut findings, share) = (Findings::default(), allowance / 4);
        budget.attempt(allowance - share, |budget| self.scan(lengths, share, &mut findings, budget))?;
        if let (None, None, Some(word)) = (&findings.undecided, &findings.witness, suspect)
            && findings.checked.is_none_or(|length| length < word.len())
            && matches!(self.ask(&word, share, budget)?, Answer::Undecided)
        {
            findings.undecided = Some(word);
        }
        Ok(findings)
    }

    fn scan(
        &self,
        lengths: std::ops::RangeInclusive<usize>,
        first_share: u64,
        findings: &mut Findings,
        budget: &mut Budget,
    ) -> Result<()> {
        let mut rank = 1;
        for length in lengths.take_while(|&length| length == 0 || !self.alphabet.is_empty()) {
            let mut word = vec![Symbol::new(0); length];
            loop {
                budget.spend(ASKING + length)?;
                let share = first_share / (rank * rank);
                // A word is not to be blamed for getting less than its share.
                if budget.steps_left() < 2 * share {
                    return Ok(());
                }
                let before = budget.steps_left();
                match self.ask(&word, share, budget)? {
                    Answer::Keeps => {}
                    Answer::Breaks { in_left } => {
                        findings.witness = Some(Witness { word, in_left });
                        return Ok(());
                    }
                    Answer::Undecided => _ = findings.undecided.get_or_insert_with(|| word.clone()),
                }
                if before - budget.steps_left() >= share / 2 {
                    (rank, findings.met_hard_word) = (MAX_SHRINKING.min(rank + 1), true);
                }
                if !next_word(&mut word, &self.alphabet) {
                    break;
                }
            }
            if findings.undecided.is_none() {
                findings.checked = Some(length);
            }
        }
        Ok(())
    }

    fn ask(&self, word: &[Symbol], share: u64, budget: &mut Budget) -> Result<Answer> {
        let mut has = |language: &dyn Language| {
            budget.attempt(share, |budget| language.accepts_over(&self.alphabet, word, budget))
        };
        let (in_left, is_inclusion) = (has(self.left)?, self.relation == Relation::Subset);
        if is_inclusion && in_left == Some(false) {
            return Ok(Answer::Keeps);
        }
        Ok(match (in_left, has(self.right)?) {
            (_, Some(true)) if is_inclusion => Answer::Keeps,
            (Some(in_left), Some(in_right)) if in_left != in_right => Answer::Breaks { in_left },
            (Some(_), Some(_)) => Answer::Keeps,
            _ => Answer::Undecided,
        })
    }
}
