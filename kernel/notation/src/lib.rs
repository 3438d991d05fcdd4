//! Text to objects and back.
//!
//! Readers work on [`Piece`]s of the cell's own text, so every [`Diagnostic`] points at what was typed. Whatever a
//! printer writes, the matching reader reads back as the same object.

pub mod cell;
pub mod cfg;
mod diagnostic;
pub mod formats;
pub mod machine;
mod mending;
mod names;
mod pasted;
mod piece;
pub mod problems;
pub mod regex;
pub mod signs;
mod suggest;

pub use diagnostic::{Diagnostic, Origin, Result, Severity, Span, excerpt};
pub use piece::{Atom, Piece, quote};
pub use suggest::closest;
