//! Why there is no answer.

/// A result whose error is this crate's, unless another is given. So importing it breaks no other `Result`.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no answer. None of these stands for "no". The wording of a message may change.
///
/// ```
/// use nerode_automata::{Cfg, Error};
///
/// let error = "S -> aA\nA".parse::<Cfg>().unwrap_err();
/// assert!(matches!(error, Error::Syntax { line: 2, .. }));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text could not be read.
    #[error("line {line}, column {column}: {message}")]
    #[non_exhaustive]
    Syntax {
        /// Counted from 1.
        line: usize,
        /// Counted in characters, from 1.
        column: usize,
        /// What is wrong, and perhaps how to mend it.
        message: String,
    },
    /// The parts given do not make an object, or the object does not suit the method.
    #[error("{0}")]
    Invalid(String),
    /// A word that was to be run or translated has this symbol, which is not in the alphabet.
    #[error("the symbol {0} is not in the alphabet")]
    ForeignSymbol(String),
    /// The answer needs more steps, memory or room than are allowed.
    #[error("{0}")]
    Limit(String),
}

/// A `From` implementation would make the engine's error a part of the public surface.
pub(crate) fn from_engine(error: nerode_engine::Error) -> Error {
    if error.is_limit() { Error::Limit(error.to_string()) } else { Error::Invalid(error.to_string()) }
}

/// Does the engine's `work` on a fresh budget.
pub(crate) fn compute<T>(
    work: impl FnOnce(&mut nerode_engine::Budget) -> nerode_engine::Result<T>,
) -> Result<T> {
    work(&mut nerode_engine::Budget::default()).map_err(from_engine)
}
