//! The columns of a sheet that are no symbol's: the margin, the states' names, their marks, and remarks.

use std::collections::HashSet;

use super::cells::Row;
use super::layout::{NO_MOVE, State, is_corner, key, mentions, no_header, unmarked};
use crate::signs::{ARROWS, is_empty_set};
use crate::{Diagnostic, Result, excerpt};

const STATE_HEADS: [&str; 4] = ["state", "states", "present state", "current state"];
const REMARK_HEADS: [&str; 9] =
    ["remark", "remarks", "note", "notes", "comment", "comments", "description", "meaning", "explanation"];
const YES: [&str; 9] = ["yes", "y", "x", "1", "true", "*", "✓", "->", "→"];
const NO: [&str; 6] = ["", "no", "n", "0", "false", "-"];

/// Takes away the empty columns to the left of the table. A title may stand in them.
pub(super) fn drop_margin(rows: &mut [Row]) {
    let indent = |row: &Row| row.cells.iter().take_while(|cell| cell.is_empty()).count();
    let is_wide = |row: &&Row| row.cells.iter().filter(|cell| !cell.is_empty()).nth(1).is_some();
    let margin = rows.iter().filter(is_wide).map(indent).min().unwrap_or(0);
    for row in rows {
        row.cells.drain(..margin.min(indent(row)));
    }
}

/// Moves the column of the states' names to the front, if it is elsewhere.
pub(super) fn put_states_first(rows: &mut [Row], notices: &mut Vec<Diagnostic>) {
    let Some((row, column)) = later_state_column(rows) else { return };
    let message = format!("the column with `{}` was read as the states' names", excerpt(row.cell(column)));
    notices.push(Diagnostic::note(row.span, message).hint("if another column has them, put that one first"));
    let is_note = |row: &Row| row.cells.len() == 1 && row.cell(0).contains(' ');
    for row in rows.iter_mut().filter(|row| !is_note(row)) {
        let name = if column < row.cells.len() { row.cells.remove(column) } else { String::new() };
        row.cells.insert(0, name);
        row.cells.truncate(row.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    }
}

/// The place of a heading such as `state`, or of the start's arrow, where the first column has neither and the names
/// in that column all differ.
fn later_state_column(rows: &[Row]) -> Option<(&Row, usize)> {
    let is_first = |row: &Row| !row.cell(0).is_empty() && (is_corner(row.cell(0)) || unmarked(row.cell(0)).1);
    if rows.iter().any(|row| row.cells.len() > 1 && is_first(row)) {
        return None;
    }
    let place = |is_it: fn(&str) -> bool| {
        rows.iter()
            .enumerate()
            .find_map(|(index, row)| Some((index, row.cells.iter().position(|cell| is_it(cell))?)))
    };
    let has_arrow = |cell: &str| {
        let (cell, name) = (cell.trim_start_matches(['*', ' ']), unmarked(cell).0);
        ARROWS.iter().any(|arrow| cell.starts_with(arrow)) && !name.is_empty()
    };
    let (index, column) = place(has_arrow).or_else(|| place(|cell| is_one_of(cell, &STATE_HEADS)))?;
    let mut names = HashSet::new();
    let mut below =
        rows[index..].iter().map(|row| unmarked(row.cell(column)).0).filter(|name| !name.is_empty());
    (column > 0 && below.all(|name| names.insert(name))).then_some((&rows[index], column))
}

fn is_one_of(cell: &str, heads: &[&str]) -> bool {
    heads.iter().any(|head| cell.eq_ignore_ascii_case(head))
}

pub(super) fn heads_remarks(cell: &str) -> bool {
    is_one_of(cell, &REMARK_HEADS)
}

/// Empties each column under a heading such as `Remarks`. That may be a symbol too, as a vending machine's `note`
/// is, so the column stays if it has a move, or only signs for none.
pub(super) fn clear_remarks(header: &mut Row, states: &mut [State], notices: &mut Vec<Diagnostic>) {
    let names: HashSet<String> = states.iter().map(|state| key(&state.name)).collect();
    let is_state = |text: &str| names.contains(&key(text));
    // `q`, `p q`, `{p,q}`, `q/0` or `q X R`, but not `q is dead`.
    let is_move = |cell: &str| {
        let starts_with_state = mentions(cell).next().is_some_and(is_state);
        let mut later_words = cell.split(' ').skip(1);
        is_state(cell) || (starts_with_state && later_words.all(|word| is_state(word) || !is_prose(word)))
    };
    for (column, head) in header.cells.iter_mut().enumerate().filter(|(_, head)| heads_remarks(head)) {
        let cells = || states.iter().map(|state| state.row.cell(column)).filter(|cell| !cell.is_empty());
        let says_no_move =
            cells().next().is_some() && cells().all(|cell| NO_MOVE.contains(&cell) || is_empty_set(cell));
        if says_no_move || cells().any(is_move) {
            continue;
        }
        let note = Diagnostic::note(header.span, format!("the column headed `{head}` was passed over"));
        notices.push(note.hint("if it is a symbol, write states in its cells, or - for no move"));
        head.clear();
        states.iter_mut().filter_map(|state| state.row.cells.get_mut(column)).for_each(String::clear);
    }
}

fn is_prose(word: &str) -> bool {
    word.chars().take(2).filter(|c| c.is_alphabetic()).count() == 2
}

/// Takes out the columns that only say which states start and accept, and gives those two marks for each row.
pub(super) fn take_marks(header: &mut Row, body: &mut [Row]) -> Vec<[bool; 2]> {
    const MAX_COLUMNS: usize = 4;
    let mut marks = vec![[false; 2]; body.len()];
    let in_name = |has: fn((&str, bool, bool)) -> bool| body.iter().any(|row| has(unmarked(row.cell(0))));
    let is_marked_by_name = [in_name(|marks| marks.1), in_name(|marks| marks.2)];
    let mut taken = 0;
    for column in (0..header.cells.len()).rev() {
        let cells =
            || body.iter().filter(|row| row.cells.len() > 1).map(|row| row.cell(column).to_lowercase());
        let which = match header.cell(column).to_lowercase().trim_end_matches('?').trim_end_matches(" state")
        {
            "start" | "initial" => Some(0),
            "accept" | "accepting" | "accepts" | "final" => Some(1),
            _ => None,
        };
        let which = which.filter(|&which| {
            (column == 0 || !is_marked_by_name[which])
                && cells().all(|cell| YES.contains(&&*cell) || NO.contains(&&*cell))
        });
        let has_signs = (column == 0 || header.cell(column).is_empty())
            && cells().all(|cell| unmarked(&cell).0.is_empty())
            && cells().any(|cell| !cell.is_empty());
        if (which.is_none() && !has_signs) || taken == MAX_COLUMNS || header.cells.len() == 1 {
            continue;
        }
        taken += 1;
        header.cells.remove(column);
        for (row, marks) in body.iter_mut().zip(&mut marks).filter(|(row, _)| row.cells.len() > column.max(1))
        {
            let cell = row.cells.remove(column);
            let (_, has_arrow, has_star) = unmarked(&cell);
            match which {
                Some(which) => marks[which] |= YES.contains(&cell.to_lowercase().as_str()),
                None => *marks = [marks[0] || has_arrow, marks[1] || has_star],
            }
        }
    }
    marks
}

pub(super) fn drop_empty_columns(header: &mut Row, states: &mut [State]) -> Result<()> {
    for state in states {
        let mut cells = state.row.cells.iter().enumerate();
        if let Some((_, stray)) =
            cells.find(|(column, cell)| !cell.is_empty() && header.cell(*column).is_empty())
        {
            let error =
                state.row.error(format!("`{}` is in a column that has no symbol over it", excerpt(stray)));
            return Err(error
                .hint("give each column a symbol, with eps for ε; several states go in one cell, as {p,q}"));
        }
        state.row.cells.resize(header.cells.len(), String::new());
        let mut symbols = header.cells.iter();
        state.row.cells.retain(|_| symbols.next().is_some_and(|symbol| !symbol.is_empty()));
    }
    header.cells.retain(|symbol| !symbol.is_empty());
    if header.cells.is_empty() { Err(no_header(header)) } else { Ok(()) }
}
