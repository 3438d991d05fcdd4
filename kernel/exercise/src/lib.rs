//! An answer and a task to credit and feedback.
//!
//! Each module marks one family of tasks and gives an [`Assessment`]. Nothing here knows the cell language, or how
//! many points a task is worth.

mod assessment;
mod credit;
pub mod form;
pub mod function;
pub mod language;
mod model;
pub mod pumping;
pub mod sets;
pub mod transduction;
pub mod words;
pub mod working;

pub use assessment::{Assessment, Standing};
pub use model::Model;

/// Shows the student's own machine or grammar at work on a word.
pub type Runner<'r> = &'r mut dyn FnMut(&str) -> Vec<nerode_render::Block>;
