//! Finite automata and regular expressions.

mod as_language;

mod dfa;
pub(crate) mod enumerate;
pub(crate) mod explore;
mod index;
mod nfa;
mod regex;
mod spelling;
pub(crate) mod state_set;
pub(crate) mod subsets;
mod successors;

pub mod classes;
pub mod congruence;
pub mod count;
pub mod derivatives;
pub mod determinize;
pub mod equivalence;
pub mod joining;
pub mod minimize;
pub mod morphism;
pub mod positions;
pub mod product;
pub mod pumping;
pub mod quotient;
pub mod remove_epsilon;
pub mod run;
pub mod search;
pub mod simplify;
pub mod splitting;
pub mod thompson;
pub mod to_regex;
pub mod trim;
pub mod two_way;

pub use dfa::Dfa;
pub use nfa::{Edge, Nfa};
pub use regex::{Expr, Form, Regex};
