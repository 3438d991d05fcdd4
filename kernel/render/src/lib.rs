//! Objects, runs and steps as SVG, HTML and plain text.

mod escape;
pub mod picture;
mod subscript;
