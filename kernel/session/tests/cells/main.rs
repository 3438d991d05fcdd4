//! The cell language, tested as text in and text out.

mod assistance;
mod context_free;
mod descriptions;
mod files;
mod harness;
mod manual;
mod marking;
mod markup;
mod practice;
mod problems;
mod promises;
mod pumping;
mod round_trips;
mod saved;
mod scripts;
mod turing;
