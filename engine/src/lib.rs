//! The mathematics of Nerode: automata, expressions and grammars, and the algorithms on them.
//!
//! Every search takes a [`Budget`], and every construction that a textbook works by hand can record its working
//! in [`Steps`]. The crate reads no text but words, draws nothing, and uses no files, clocks or threads.

#![warn(missing_docs)]

mod budget;
mod components;
mod error;
mod id;
mod names;
mod steps;

pub mod compare;
pub mod grammar;
pub mod language;
pub mod problems;
pub mod pumping;
pub mod pushdown;
pub mod regular;
pub mod transducer;
pub mod turing;
pub mod word;

pub use budget::{Budget, Interrupt};
pub use error::{Error, Result};
pub use names::{Names, StateId};
pub use steps::Steps;
