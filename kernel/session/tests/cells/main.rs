//! The cell language, tested as text in and text out.

mod context_free;
mod harness;
mod manual;
mod problems;
mod scripts;
mod turing;
