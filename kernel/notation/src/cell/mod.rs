//! The statements and expressions of a cell.
//!
//! The parser works on characters, with no separate lexer, because `/`, `{` and `*` mean different things in
//! different places. It reads one statement at a time, so that a cell runs up to its first error.

mod braces;
mod context;
mod cursor;
pub mod exercise;
mod expression;
mod mend;
mod pattern;
mod statement;
mod syntax;

pub use context::{OpenBlock, open_block};
pub use cursor::is_name_character;
pub use mend::with_slashes;
pub use statement::{Statements, SyntaxError, statements};
pub use syntax::{Arithmetic, Comparison, Description, Expr, ExprKind, NamedArgument, Pattern, Statement};

/// The words that cannot be names.
pub const KEYWORDS: [&str; 10] =
    ["assert", "and", "or", "not", "in", "true", "false", "none", "infinite", "todo"];
