//! Why a computation gave no answer. Errors know nothing of source text; a caller adds the place.

/// The engine's result type.
pub type Result<T> = std::result::Result<T, Error>;

/// Why a computation gave no answer. None of these ever stands for "no".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The budget's interrupt was raised.
    #[error("interrupted")]
    Interrupted,
    /// The budget's steps are spent.
    #[error("the limit of {max_steps} steps was reached")]
    OutOfSteps {
        /// The budget that proved too small.
        max_steps: u64,
    },
    /// The budget's memory is spent.
    #[error("the memory limit of {} MB was reached", crate::Budget::MAX_BYTES >> 20)]
    OutOfMemory,
    /// A listing met a word whose membership the budget could not settle.
    #[error("the limit was reached before it was known whether {} is in the language", shown(word))]
    Undecided {
        /// The first such word, spelled out.
        word: String,
    },
    /// Two languages are known to differ, but finding the first word that shows it takes too much.
    #[error("some word is a counterexample, but the first one is past the limit of what can be found")]
    WitnessOutOfReach,
    /// An object would pass a fixed limit of size or nesting.
    #[error("{what} is past the limit of {limit}")]
    TooLarge {
        /// The measure, such as "the expression's nesting".
        what: &'static str,
        /// The most that is allowed.
        limit: usize,
    },
    /// The parts given do not make an object, or the object does not suit the algorithm. The text says why, in
    /// words fit for a student.
    #[error("{0}")]
    Invalid(String),
}

/// An error if `count`, which measures `what`, is past `limit`.
pub(crate) fn within(count: usize, limit: usize, what: &'static str) -> Result<()> {
    if count > limit { Err(Error::TooLarge { what, limit }) } else { Ok(()) }
}

/// A spelled word as a message has it: ε by name, and a long one by its two ends.
fn shown(word: &str) -> String {
    const KEPT: usize = 20;
    let characters: Vec<char> = word.chars().collect();
    match characters.len() {
        0 => "ε".to_owned(),
        length if length <= 3 * KEPT => format!("\"{word}\""),
        length => {
            let [head, tail] = [&characters[..KEPT], &characters[length - KEPT..]].map(String::from_iter);
            format!("\"{head}…{tail}\" ({length} characters)")
        }
    }
}

impl Error {
    /// Whether more steps, memory or room might have given an answer.
    pub fn is_limit(&self) -> bool {
        matches!(
            self,
            Self::OutOfSteps { .. }
                | Self::OutOfMemory
                | Self::Undecided { .. }
                | Self::WitnessOutOfReach
                | Self::TooLarge { .. }
        )
    }

    pub(crate) fn invalid(reason: impl Into<String>) -> Self {
        Self::Invalid(reason.into())
    }
}

#[cfg(test)]
mod tests {
    use super::Error;

    #[test]
    fn a_long_undecided_word_is_shown_by_its_ends() {
        let message = Error::Undecided { word: "é".repeat(500) + "b" }.to_string();
        assert!(message.contains("éb\" (501 characters)") && message.chars().count() < 150, "{message}");
    }
}
