//! Rewriting a grammar into another for the same language: the clean-ups and the normal forms.
//!
//! Each is a series of stages on one draft, so they share one kind of [`Step`], and the longer ones are made of
//! the shorter. All keep the alphabet.

mod draft;
mod epsilon;
mod left_corner;
mod left_factor;
mod left_recursion;
mod pairs;
mod substitution;
mod units;
mod useless;
mod working;

pub mod cnf;
pub mod gnf;

pub(crate) use draft::Draft;
pub use epsilon::{EmptyWord, remove_epsilon};
pub use left_corner::Method;
pub use left_factor::left_factor;
pub use left_recursion::{Tail, left_recursive_cycle, remove_left_recursion};
pub use pairs::Split;
pub use units::remove_units;
pub(crate) use useless::trimmed;
pub use useless::{remove_useless, simplify};
pub use working::{Change, Offence, Reason, Stage, Step};
