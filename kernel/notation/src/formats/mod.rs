//! Files that other programs write. Spans point into the file's own text.

pub mod jflap;
pub mod spreadsheet;

use nerode_engine::grammar::unrestricted::Grammar;
use nerode_engine::pushdown::Pda;
use nerode_engine::regular::two_way::TwoWay;
use nerode_engine::regular::{Dfa, Nfa, Regex};
use nerode_engine::transducer::{Mealy, Moore};
use nerode_engine::turing::Tm;

use crate::{Diagnostic, Result, Span};

/// The most moves that a file may have, with its ranges, wildcards and building blocks written out.
const MAX_MOVES: usize = 500_000;
/// The most cells, states times symbols, in the table of a deterministic machine that a file describes.
pub const MAX_TABLE_CELLS: usize = 1 << 24;

/// What such a file holds.
#[derive(Debug)]
pub enum Stored {
    Dfa(Dfa),
    Nfa(Nfa),
    TwoWay(TwoWay),
    Mealy(Mealy),
    Moore(Moore),
    Pda(Pda),
    Tm(Box<Tm>),
    Grammar(Grammar),
    Regex(Regex),
}

/// An error about the file as a whole.
fn whole_file(message: impl ToString) -> Diagnostic {
    Diagnostic::error(Span::default(), message.to_string())
}

fn check_moves(count: usize) -> Result<()> {
    if count > MAX_MOVES {
        return Err(whole_file(format!("written out, the machine is past the limit of {MAX_MOVES} moves")));
    }
    Ok(())
}
