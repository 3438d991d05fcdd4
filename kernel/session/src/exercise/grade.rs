//! What `check` gives: points and feedback.

use nerode_exercise::{Assessment, Standing};
use nerode_render::{Block, Mark, Text, Tone, text};
use serde_json::json;

use crate::Failure;
use crate::failure::Result;
use crate::value::{Object, Source, Verdict};

#[derive(Clone)]
pub(crate) struct Grade {
    pub assessment: Assessment,
    pub max: f64,
    /// A check of a working that no exercise asked for has no points to show.
    pub shows_points: bool,
    /// It comes from the key, so there is no next try.
    pub is_final: bool,
    /// The answer was only compared with the author's, which proves nothing.
    pub(super) is_by_key: bool,
}

impl Grade {
    pub fn is_correct(&self) -> bool {
        self.assessment.standing.is_right()
    }

    /// Partial credit is rounded down to a hundredth, so that it never reaches the full points.
    pub fn points(&self) -> f64 {
        if self.is_correct() {
            self.max
        } else {
            (self.assessment.credit * self.max * 100.0 + 1e-6).floor() / 100.0
        }
    }

    /// `Right (proved)`
    pub fn headline(&self) -> String {
        match self.assessment.standing {
            Standing::Proved if self.is_by_key => "Right".to_owned(),
            Standing::Proved => "Right (proved)".to_owned(),
            Standing::CheckedUpTo(length) => format!("Right, as far as checked up to length {length}"),
            Standing::Wrong if self.is_final => "Wrong".to_owned(),
            Standing::Wrong => "Not yet".to_owned(),
            Standing::Undecided => "Undecided".to_owned(),
            Standing::Unanswered => "Not answered".to_owned(),
            Standing::Unmarked => "Not marked here".to_owned(),
        }
    }

    pub fn verdict(&self) -> Verdict {
        let reason = &self.assessment.summary;
        match self.assessment.standing {
            Standing::Proved => Verdict::exact(true, reason),
            Standing::CheckedUpTo(length) => Verdict::checked(true, length, reason),
            Standing::Wrong | Standing::Unanswered => Verdict::exact(false, reason),
            Standing::Undecided | Standing::Unmarked => Verdict::unknown(reason),
        }
    }
}

impl Object for Grade {
    fn noun(&self) -> &'static str {
        "a grade"
    }

    fn display(&self) -> Vec<Block> {
        let tone = match self.assessment.standing {
            Standing::Proved | Standing::CheckedUpTo(_) => Tone::Yes,
            Standing::Wrong => Tone::No,
            _ => Tone::Unknown,
        };
        let score = if self.shows_points {
            format!(" {} of {}.", self.points(), points(self.max))
        } else {
            String::new()
        };
        let strong = |text: String| Text::from(text).marked(Mark::Strong);
        let line =
            text![strong(format!("{}:", self.headline())), " ", &self.assessment.summary, strong(score)];
        std::iter::once(Block::Callout(tone, line)).chain(self.assessment.details.iter().cloned()).collect()
    }

    fn source(&self) -> Result<Source> {
        Err(Failure::new("a grade has no source"))
    }

    fn json(&self) -> Result<serde_json::Value> {
        let verdict = self.verdict();
        Ok(json!({
            "kind": "grade",
            "points": number(self.points()),
            "max": number(self.max),
            "correct": self.is_correct(),
            "witness": self.assessment.witness,
            "exact": verdict.is_exact(),
            "up_to": verdict.up_to,
            "reason": verdict.reason.unmarked(),
        }))
    }
}

/// `1 point`, `2.5 points`.
pub(super) fn points(amount: f64) -> String {
    format!("{amount} point{}", if amount == 1.0 { "" } else { "s" })
}

/// A whole number of points has no decimal point in JSON.
pub(super) fn number(amount: f64) -> serde_json::Value {
    if amount.fract() == 0.0 { json!(amount as u64) } else { json!(amount) }
}
