//! Turing machines: their variants, their runs, and the constructions between them.

mod configuration;
mod machine;
mod simulator;
mod tape;

pub use configuration::Configuration;
pub use machine::{Action, Direction, Ends, Move, Parts, Storage, TapeSymbol, Tm};
pub use simulator::Simulator;
pub use tape::Tape;
