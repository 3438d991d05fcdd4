//! The runs and the working of finite automata and regular expressions.

pub mod determinize;
pub mod run;
pub mod to_nfa;
