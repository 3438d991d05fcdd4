//! Showing a value as any other cell would.

use std::fmt::Debug;

use nerode_automata::prelude::*;
use plotters::evcxr::SVGWrapper;

use crate::passage::{ToNotebook, emit};

/// What has a picture of its own. Any other value that ends a cell is printed by `Debug`.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no picture",
    note = "`show` takes a machine, an expression, a grammar, a tree or a figure; print other values with `println!`"
)]
pub trait Draw {
    /// evcxr calls a method of this name on the value that ends a cell.
    #[doc(hidden)]
    fn evcxr_display(&self);
}

/// Draws `value` now, without waiting for the end of the cell.
pub fn show(value: &impl Draw) {
    value.evcxr_display();
}

macro_rules! drawn_by_the_kernel {
    ($($object:ident),*) => {$(
        impl Draw for $object {
            fn evcxr_display(&self) {
                emit("x-nerode/script", &self.script());
            }
        }
    )*};
}

drawn_by_the_kernel!(Dfa, Nfa, Regex, Cfg, Pda, Tm, Mealy, Moore);

impl Draw for Tree {
    /// Sends the rules of the leftmost derivation, between ASCII's record and unit separators.
    fn evcxr_display(&self) {
        let rules = self.rules().map(|rule| [&[rule.left], &rule.right[..]].concat().join("\x1f"));
        emit("x-nerode/tree", &rules.collect::<Vec<_>>().join("\x1e"));
    }
}

impl Draw for SVGWrapper {
    fn evcxr_display(&self) {
        SVGWrapper::evcxr_display(self);
    }
}

/// A loop or a `println!` that ends a cell shows nothing.
impl Draw for () {
    fn evcxr_display(&self) {}
}

impl<T: Draw + ?Sized> Draw for &T {
    fn evcxr_display(&self) {
        T::evcxr_display(self);
    }
}

impl<T: Draw> Draw for Option<T> {
    fn evcxr_display(&self) {
        self.as_ref().map_or_else(|| emit("text/plain", "None"), show);
    }
}

impl<T: Draw, E: Debug> Draw for Result<T, E> {
    fn evcxr_display(&self) {
        self.as_ref().map_or_else(|error| emit("text/plain", &format!("Err({error:?})")), show);
    }
}

impl<T: Draw> Draw for Vec<T> {
    fn evcxr_display(&self) {
        if self.is_empty() {
            emit("text/plain", "[]");
        }
        self.iter().for_each(show);
    }
}

/// evcxr's call of its method on `let n = 0; n` would be an error, unless a trait has that method for every number.
#[doc(hidden)]
pub trait PrintNumber: Debug {
    fn evcxr_display(&self) {
        emit("text/plain", &format!("{self:?}"));
    }
}

macro_rules! printed {
    ($($number:ty),*) => {$(impl PrintNumber for $number {})*};
}

printed!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, f32, f64);
