//! What a `%%rust` cell has at hand. Each cell begins as if with `use nerode_prelude::*`.
//!
//! Nothing is drawn here. A value goes to the kernel as text in the cell language, and the kernel draws it.

mod drawing;
mod passage;

pub use drawing::{Draw, PrintNumber as _, show};
pub use nerode_automata;
pub use nerode_automata::prelude::*;
pub use plotters;
pub use plotters::prelude::*;

/// For the code that the kernel puts round a cell.
#[doc(hidden)]
pub mod __kernel {
    pub use crate::passage::{Running, receive, send};
}

/// Starts every cell. A macro hides the guard, so that evcxr does not keep it as one of the user's variables.
#[doc(hidden)]
#[macro_export]
macro_rules! __enter {
    () => {
        let _running = $crate::__kernel::Running::start();
    };
}
