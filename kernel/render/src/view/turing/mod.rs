//! Turing machines, their runs, and the working of what is made from them.

pub mod configuration;
pub mod construction;
pub mod machine;
pub mod outcome;
pub mod run;
pub mod undecidability;
