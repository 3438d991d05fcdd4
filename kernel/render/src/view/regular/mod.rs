//! The runs and the working of finite automata and regular expressions.

pub mod closure;
pub mod decisions;
pub mod determinize;
pub mod equations;
mod generalized;
pub mod linear;
pub mod minimize;
pub mod remove_epsilon;
pub mod run;
pub mod to_nfa;
pub mod to_regex;
pub mod two_way;
pub mod uses;
