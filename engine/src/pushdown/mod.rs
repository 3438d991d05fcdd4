//! Pushdown automata: their runs, their determinism, and their conversions.

mod acceptance;
mod as_language;
mod builder;
mod complement;
mod one_pop;
mod pda;
mod product;

pub mod choices;
pub mod determinism;
pub mod from_cfg;
pub mod run;
pub mod to_cfg;

pub use acceptance::{to_empty_stack, to_final_state};
pub use builder::{Reason, Step};
pub use complement::complement;
pub use pda::{Acceptance, Configuration, Move, Pda, StackSymbol};
pub use product::{from_nfa, intersection};
