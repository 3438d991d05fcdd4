//! Regular expressions as text, in the textbooks' dialect and in the programmers'.

mod slips;
mod textbook;
mod unix;

use std::collections::HashMap;

use nerode_engine::regular::{Expr, Regex};
use nerode_engine::word::{Alphabet, Symbol};
pub use textbook::read;
pub use unix::read_unix;

use crate::{Diagnostic, Piece, Result, Span};

/// `regex` between slashes.
pub fn print(regex: &Regex) -> String {
    format!("/{regex}/")
}

/// Numbers the symbols as they are met, since their order is known only at the end.
#[derive(Default)]
struct Symbols(HashMap<String, Expr>, Vec<String>);

impl Symbols {
    fn expr(&mut self, name: String) -> Expr {
        let Self(known, names) = self;
        let fresh = |name: &String| {
            names.push(name.clone());
            Expr::symbol(Symbol::new(names.len() - 1))
        };
        known.entry(name).or_insert_with_key(fresh).clone()
    }

    fn into_regex(self, expr: Expr, span: Span) -> Result<Regex> {
        let build = || {
            expr.check_limits()?;
            let alphabet = Alphabet::new(&self.1)?;
            let sorted: Vec<Expr> =
                self.1.iter().filter_map(|name| alphabet.find(name)).map(Expr::symbol).collect();
            Regex::new(alphabet, expr.substitute(&|symbol| sorted[symbol.index()].clone()))
        };
        build().map_err(|error| Diagnostic::error(span, error.to_string()))
    }
}

/// `expr`, unless it is past a limit; then an error at `place`.
fn within_limits(expr: nerode_engine::Result<Expr>, place: Piece) -> Result<Expr> {
    expr.and_then(|expr| expr.check_limits().map(|()| expr)).map_err(|error| place.error(error.to_string()))
}

/// Collects the factors or branches of one operator, and stops as soon as they are too many.
#[derive(Default)]
struct Operands(Vec<Expr>, usize);

impl Operands {
    fn push(&mut self, expr: Expr, place: Piece) -> Result<()> {
        self.1 += expr.size();
        self.0.push(expr);
        if self.1 > Regex::MAX_SIZE {
            return Err(
                place.error(format!("the expression's size is past the limit of {}", Regex::MAX_SIZE))
            );
        }
        Ok(())
    }
}

fn check_nesting(depth: usize, place: Piece) -> Result<()> {
    if depth > Regex::MAX_DEPTH {
        return Err(
            place.error(format!("the expression's nesting is past the limit of {}", Regex::MAX_DEPTH))
        );
    }
    Ok(())
}

fn never_opened(bracket: Piece) -> Diagnostic {
    bracket.error("this bracket was never opened").hint("as a symbol it takes a backslash: `\\)`")
}
