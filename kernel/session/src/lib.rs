//! The cell language: statements, names, and the one table of built-in functions.
//!
//! A [`Session`] takes the text of a cell and emits what it shows. It touches the operating system only through
//! [`Files`].

mod assist;
mod builtins;
pub mod class;
mod describe;
mod encoding;
mod evaluate;
mod exchange;
mod execute;
mod exercise;
mod failure;
mod files;
mod kinds;
mod operators;
mod output;
mod practice;
mod slips;
mod value;

use std::collections::BTreeMap;

pub use assist::{Completeness, Completions};
pub use builtins::reference;
pub use encoding::{Decoded, decode};
pub use exchange::{Exported, is_rust_cell, rust_marker};
pub use failure::Failure;
pub use files::Files;
pub use nerode_engine::Interrupt;
pub use nerode_notation::Origin;
pub use output::{Notice, Output, Shown};

/// One notebook's names.
pub struct Session {
    names: BTreeMap<String, value::Value>,
    interrupt: Interrupt,
    files: std::rc::Rc<dyn Files>,
    /// How many files are being loaded, one from another.
    load_depth: usize,
    /// The exercises that were set here, and what became of them.
    progress: std::cell::RefCell<exercise::Progress>,
}

impl Session {
    /// A session with no names. Raising `interrupt` ends the running cell; clearing it is up to the caller.
    pub fn new(interrupt: Interrupt, files: Box<dyn Files>) -> Self {
        Self {
            names: BTreeMap::new(),
            interrupt,
            files: files.into(),
            load_depth: 0,
            progress: Default::default(),
        }
    }

    /// A session with no names, for text that is read on behalf of this one.
    fn nested(&self) -> Self {
        Self {
            names: BTreeMap::new(),
            interrupt: self.interrupt.clone(),
            files: self.files.clone(),
            load_depth: self.load_depth + 1,
            progress: Default::default(),
        }
    }
}
