//! Turing machines: their variants, their runs, their codes, and the constructions between them.

mod as_language;
mod breadth_first;
mod configuration;
mod looping;
mod machine;
mod open;
mod run;
mod simulator;
mod tape;

pub mod code;
pub mod computation;
pub mod construct;
pub mod dovetail;
pub mod enumerator;
pub mod to_grammar;

pub use as_language::Worst;
pub use configuration::Configuration;
pub use looping::Loop;
pub use machine::{Action, Direction, Ends, Move, Parts, Storage, TapeSymbol, Tm};
pub use open::Remake;
pub use run::{Ending, Replay, Run};
use simulator::Simulator;
pub use tape::Tape;
