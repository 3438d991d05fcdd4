//! Pushdown automata, their runs and their conversions.

pub mod conversion;
pub mod pda;
pub mod run;
