//! The answer to a question, with how much is known.

use nerode_engine::Error;
use nerode_render::{Block, Mark, Text, Tone, text};

use super::Word;
use crate::Failure;
use crate::failure::{Cause, Result};

#[derive(Clone)]
pub(crate) struct Verdict {
    /// `None` when the budget ran out.
    pub holds: Option<bool>,
    /// The length that was checked, where that is all the evidence there is.
    pub up_to: Option<usize>,
    pub witness: Option<Word>,
    /// For a word that is not accepted: the Turing machine is proved never to halt on it, so it does not reject it either.
    pub is_endless: bool,
    /// A statement of fact, so that it stays true under `not`. It follows a colon, and ends with a full stop.
    pub reason: Text,
    /// Pictures and tables that bear the reason out.
    pub evidence: Vec<Block>,
}

impl Verdict {
    /// Proved either way. A no that is given a witness reads as refuted.
    pub fn exact(holds: bool, reason: impl Into<Text>) -> Self {
        Self { holds: Some(holds), ..Self::unknown(reason) }
    }

    /// `true` or `false` as it is typed.
    pub fn literal(holds: bool) -> Self {
        Self::exact(holds, text!["it is ", Text::code(holds.to_string()), "."])
    }

    /// No word of at most `length` symbols says otherwise.
    pub fn checked(holds: bool, length: usize, reason: impl Into<Text>) -> Self {
        Self { up_to: Some(length), ..Self::exact(holds, reason) }
    }

    pub fn unknown(reason: impl Into<Text>) -> Self {
        Self {
            holds: None,
            up_to: None,
            witness: None,
            is_endless: false,
            reason: reason.into(),
            evidence: Vec::new(),
        }
    }

    /// Running out of budget is never a rejection, and for a question it is no error either.
    pub fn or_unknown(answer: Result<Verdict>) -> Result<Verdict> {
        match answer {
            Err(failure) if failure.cause == Cause::Limit => {
                let hint = failure.diagnostic.hint.iter().map(|hint| text!["; ", Text::with_code(hint)]);
                Ok(Self::unknown(text![failure.message(), hint.collect::<Text>(), "."]))
            }
            answer => answer,
        }
    }

    /// Unknown, if `error` is a limit. Any other error stays one.
    pub fn stopped_by(error: Error) -> Result<Verdict> {
        Self::or_unknown(Err(error.into()))
    }

    /// The reason as an error, for a function that has no verdict to give.
    pub fn into_failure(self) -> Failure {
        Failure::new(self.reason.unmarked().trim_end_matches('.'))
    }

    pub fn with_witness(self, witness: Word) -> Self {
        Self { witness: Some(witness), ..self }
    }

    pub fn with_evidence(self, evidence: impl IntoIterator<Item = Block>) -> Self {
        Self { evidence: evidence.into_iter().collect(), ..self }
    }

    pub fn is_exact(&self) -> bool {
        self.holds.is_some() && self.up_to.is_none()
    }

    pub fn is_proved(&self) -> bool {
        self.is_exact() && self.holds == Some(true)
    }

    pub fn negated(self) -> Self {
        Self { holds: self.holds.map(|holds| !holds), ..self }
    }

    /// `or` when `decisive` is true, and `and` when it is false. Parts after one that settles it are not evaluated.
    pub fn combine(decisive: bool, parts: impl Iterator<Item = Result<Verdict>>) -> Result<Verdict> {
        // The part that has most say: a decisive one, then an unknown one, then the one that was checked least far.
        let weight = |verdict: &Verdict| match verdict.holds {
            Some(holds) if holds == decisive => (3, verdict.up_to.unwrap_or(usize::MAX)),
            None => (2, 0),
            Some(_) => (1, usize::MAX - verdict.up_to.unwrap_or(usize::MAX)),
        };
        let (mut strongest, mut count): (Option<Verdict>, usize) = (None, 0);
        for part in parts {
            let part = part?;
            if part.is_exact() && part.holds == Some(decisive) {
                return Ok(part);
            }
            count += 1;
            strongest =
                Some(strongest.filter(|strongest| weight(strongest) >= weight(&part)).unwrap_or(part));
        }
        Ok(match strongest {
            Some(verdict) if count == 1 || !verdict.is_exact() => verdict,
            Some(first) if decisive => {
                Self::exact(false, text!["none of the alternatives holds; for the first, ", first.reason])
            }
            _ => Self::exact(!decisive, "every part holds."),
        })
    }

    /// `==` between two verdicts.
    pub fn agrees_with(&self, other: &Verdict) -> Verdict {
        let holds = self.holds.zip(other.holds).map(|(one, other)| one == other);
        let up_to = self.up_to.into_iter().chain(other.up_to).min();
        let weaker = if self.is_exact() && !other.is_exact() { other } else { self };
        Verdict { holds, up_to, ..weaker.clone() }
    }

    /// `Yes (proved)`
    pub fn headline(&self) -> String {
        let answer = if self.holds == Some(true) { "Yes" } else { "No" };
        match (self.holds, self.up_to) {
            (None, _) => "Unknown".to_owned(),
            (_, Some(length)) => format!("{answer}, as far as checked up to length {length}"),
            (Some(true), None) => "Yes (proved)".to_owned(),
            (Some(false), None) if self.witness.is_some() => "No (refuted)".to_owned(),
            (Some(false), None) => "No (proved)".to_owned(),
        }
    }

    pub fn tone(&self) -> Tone {
        self.holds.map_or(Tone::Unknown, |holds| if holds { Tone::Yes } else { Tone::No })
    }

    /// The verdict under another headline, such as "Accepted".
    pub fn callout(&self, headline: impl Into<Text>) -> Block {
        Block::Callout(
            self.tone(),
            text![text![headline.into(), ":"].marked(Mark::Strong), " ", &self.reason],
        )
    }

    pub fn display(&self) -> Vec<Block> {
        std::iter::once(self.callout(self.headline())).chain(self.evidence.iter().cloned()).collect()
    }
}
