//! The cell language, tested as text in and text out.

mod harness;
mod manual;
mod scripts;
