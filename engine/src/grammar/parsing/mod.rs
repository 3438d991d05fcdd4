//! The parsing methods of the classroom: CYK, LL(1) and SLR(1), with their tables and traces.
//!
//! Membership itself is decided by [`earley`](super::earley), which suits every grammar.

mod first_follow;
mod items;

pub mod cyk;
pub mod dead_end;
pub mod ll1;
pub mod slr;
pub mod trace;

pub use first_follow::{Gain, Lookahead, Sets, Source};
pub use items::{Item, ItemAutomaton, ItemSet};
