//! Why a cell stopped.

use nerode_engine::Error;
use nerode_notation::{Diagnostic, Origin, Span};

pub(crate) type Result<T> = std::result::Result<T, Failure>;

/// An error, a failed assertion or an interrupt.
#[derive(Clone, Debug)]
pub struct Failure {
    pub(crate) cause: Cause,
    pub(crate) diagnostic: Diagnostic,
    /// The engine's errors have no place until the call that met them gives its own.
    is_placed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    Mistake,
    Assertion,
    Limit,
    Interrupt,
}

impl Failure {
    /// The name that a notebook shows for it.
    pub fn name(&self) -> &str {
        match self.cause {
            Cause::Mistake => "Error",
            Cause::Assertion => "AssertionFailed",
            Cause::Limit => "LimitReached",
            Cause::Interrupt => "Interrupted",
        }
    }

    pub fn message(&self) -> &str {
        &self.diagnostic.message
    }

    /// The place and the cause, the line with a caret, and a hint.
    pub fn text(&self, origin: Origin, colour: bool) -> String {
        self.diagnostic.render(origin, colour)
    }

    pub fn into_diagnostic(self) -> Diagnostic {
        self.diagnostic
    }

    pub fn is_interrupt(&self) -> bool {
        self.cause == Cause::Interrupt
    }

    /// An error of the call or operator that is being evaluated.
    pub(crate) fn new(message: impl AsRef<str>) -> Self {
        Self {
            cause: Cause::Mistake,
            diagnostic: Diagnostic::error(Span::default(), message),
            is_placed: false,
        }
    }

    pub(crate) fn because(self, cause: Cause) -> Self {
        Self { cause, ..self }
    }

    pub(crate) fn hint(self, hint: impl AsRef<str>) -> Self {
        Self { diagnostic: self.diagnostic.hint(hint), ..self }
    }

    /// Places it at `span`, unless it has a place.
    pub(crate) fn at(mut self, span: Span) -> Self {
        if !std::mem::replace(&mut self.is_placed, true) {
            self.diagnostic.span = span;
        }
        self
    }
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { cause: Cause::Mistake, diagnostic, is_placed: true }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let failure = Self::new(error.to_string());
        match error {
            Error::Interrupted => failure.because(Cause::Interrupt),
            Error::OutOfSteps { max_steps } => {
                let more = max_steps.saturating_mul(10).max(1000);
                failure
                    .because(Cause::Limit)
                    .hint(format!("to allow more, give the function the option `max_steps = {more}`"))
            }
            Error::Undecided { .. } => failure
                .because(Cause::Limit)
                .hint("a larger `max_steps` may settle it, unless the search has no end"),
            _ if error.is_limit() => {
                failure.because(Cause::Limit).hint("this limit cannot be raised; ask for something smaller")
            }
            _ => failure,
        }
    }
}
