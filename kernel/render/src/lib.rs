//! Objects, runs and steps as SVG, HTML and plain text.
//!
//! The functions in [`view`] turn the engine's values into one display tree, the [`Document`]. Its writers are the
//! only code that makes markup, and so the only code that escapes.

mod document;
mod escape;
pub mod export;
mod html;
pub mod picture;
mod plain;
pub mod playback;
pub mod plot;
mod subscript;
mod text;
pub mod view;

pub use document::{Block, Document, Frame, Table, Tone};
pub use escape::escape;
pub use text::{Mark, Text};
