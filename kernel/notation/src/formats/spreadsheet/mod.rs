//! Transition tables as a spreadsheet saves them, in `.csv` or `.tsv`.
//!
//! The table is found among titles and notes, written out as the lines of a block, and read by that block's reader.
//! So a cell means here what it means there.

mod cells;
mod columns;
mod layout;
mod lines;

use layout::Table;

use super::Stored;
use crate::{Diagnostic, Piece, Result, Span, machine};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Dfa,
    Nfa,
    TwoWay,
    Mealy,
    Moore,
    Tm,
    Lba,
}

/// Without a `kind`, the cells decide it.
pub fn read(text: &str, kind: Option<Kind>, notices: &mut Vec<Diagnostic>) -> Result<Stored> {
    let table = Table::find(cells::rows(text)?, notices)?;
    let kind = kind.unwrap_or_else(|| lines::kind(&table));
    let lines = lines::of(&table, kind);

    let mut start = 0;
    let mut piece = |text| {
        let piece = Piece { text, start: start + 1 };
        start += piece.text.len() + 2;
        piece
    };
    let pieces: Vec<Piece> = lines.iter().map(|(text, _)| piece(text.as_str())).collect();
    let in_file = |diagnostic: Diagnostic| {
        let line = pieces.partition_point(|piece| piece.start <= diagnostic.span.start).checked_sub(1);
        Diagnostic { span: line.map_or(Span::default(), |line| lines[line].1), ..diagnostic }
    };
    let (head, own) = (Span::default(), &mut Vec::new());
    let stored = match kind {
        Kind::Dfa => machine::read_dfa(head, &pieces, own).map(Stored::Dfa),
        Kind::Nfa => machine::read_nfa(head, &pieces, own).map(Stored::Nfa),
        Kind::TwoWay => machine::read_two_way(head, &pieces, own).map(Stored::TwoWay),
        Kind::Mealy => machine::read_mealy(head, &pieces, own).map(Stored::Mealy),
        Kind::Moore => machine::read_moore(head, &pieces, own).map(Stored::Moore),
        Kind::Tm => machine::read_tm(head, &pieces, own).map(|tm| Stored::Tm(Box::new(tm))),
        Kind::Lba => machine::read_lba(head, &pieces, own).map(|tm| Stored::Tm(Box::new(tm))),
    };
    notices.extend(own.drain(..).map(in_file));
    stored.map_err(in_file)
}
