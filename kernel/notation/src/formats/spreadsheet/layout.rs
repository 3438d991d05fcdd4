//! Finding the table in a sheet: its header, its rows and their marks, and the rows that are settings or notes.

use std::collections::HashSet;

use super::cells::{MAX_CELLS, Row, too_large};
use super::columns;
use crate::formats::whole_file;
use crate::signs::ARROWS;
use crate::{Diagnostic, Result, Span, excerpt};

const STATE_KEYWORDS: [&str; 4] = ["start", "accept", "final", "reject"];
const OTHER_KEYWORDS: [&str; 7] = ["alphabet", "blank", "tapes", "heads", "tape", "tape_alphabet", "markers"];
const CORNERS: [&str; 9] =
    ["state", "states", "present state", "current state", "δ", "delta", "q", "from", "state/input"];
pub(super) const NO_MOVE: [&str; 5] = ["", "-", "--", "—", "–"];

pub(super) struct Table {
    /// Without the corner.
    pub header: Row,
    pub states: Vec<State>,
    /// Rows such as `start,q0` and `blank,_`.
    pub settings: Vec<Row>,
    /// The states' names, as [`key`] gives them.
    pub names: HashSet<String>,
}

pub(super) struct State {
    pub name: String,
    pub is_start: bool,
    pub is_accepting: bool,
    /// Without the name.
    pub row: Row,
}

/// A name as it is compared: `{p, q}` is `{p,q}`.
pub(super) fn key(name: &str) -> String {
    if name.starts_with(['{', '[', '(']) { name.replace(' ', "") } else { name.to_owned() }
}

/// A cell without the marks round its name, and whether it had an arrow and a star.
pub(super) fn unmarked(cell: &str) -> (&str, bool, bool) {
    let (mut name, mut is_start) = (cell, false);
    while let Some(sign) = ARROWS.iter().chain(&["=>", "⇒", ">", "*"]).find(|sign| name.starts_with(**sign))
    {
        is_start |= *sign != "*";
        name = name[sign.len()..].trim_start();
    }
    let name = name.trim_end_matches('*').trim_end();
    (name, is_start, cell.matches('*').count() > name.matches('*').count())
}

pub(super) fn is_corner(cell: &str) -> bool {
    cell.is_empty() || (CORNERS.contains(&cell.to_lowercase().as_str()) && cell != "q")
}

fn is_marked(row: &Row) -> bool {
    let (name, is_start, is_accepting) = unmarked(row.cell(0));
    (is_start || is_accepting) && (row.cells.len() > 1 || !name.contains(' '))
}

/// The words of a cell that could name a state.
pub(super) fn mentions(cell: &str) -> impl Iterator<Item = &str> {
    cell.split(|c| "{}(),;/ ".contains(c)).filter(|word| !word.is_empty()).chain([cell])
}

impl Table {
    pub fn find(mut rows: Vec<Row>, notices: &mut Vec<Diagnostic>) -> Result<Self> {
        let settings = take_settings(&mut rows);
        columns::drop_margin(&mut rows);
        columns::put_states_first(&mut rows, notices);
        let mut body = rows.split_off(header_index(&rows)?);
        notices.extend(rows.first().map(|title| skipped(title, "above the header")));
        let mut header = body.remove(0);
        if header.cells.len().saturating_mul(body.len()) > MAX_CELLS {
            return Err(too_large());
        }
        let marks = columns::take_marks(&mut header, &mut body);
        let mut states: Vec<State> =
            body.into_iter().zip(marks).map(|(row, marks)| State::new(row, marks)).collect();
        let corner = header.cells.remove(0);
        columns::clear_remarks(&mut header, &mut states, notices);
        drop_notes(&mut states, &settings, notices);
        columns::drop_empty_columns(&mut header, &mut states)?;
        if let Some(nameless) = states.iter().find(|state| state.name.is_empty()) {
            return Err(nameless.row.error("this row has no state's name in its first cell"));
        }
        let names: HashSet<String> = states.iter().map(|state| key(&state.name)).collect();
        if states.is_empty() {
            return Err(header.error("the table has a header, but no rows under it"));
        }
        let is_target = states.iter().flat_map(|state| &state.row.cells).any(|cell| *cell == corner);
        if is_target && !corner.is_empty() && !names.contains(&corner) {
            return Err(no_header(&header));
        }
        if header.cells.iter().any(|cell| cell == "?") {
            let warning =
                Diagnostic::warning(header.span, "the column headed `?` was read as the symbol `?`");
            notices.push(warning.hint("if it was ε, saving lost it: write eps, or save as CSV UTF-8"));
        }
        if let Some(lost) = states.iter().find(|state| state.name.starts_with('?') && settings.is_empty())
            && !states.iter().any(|state| state.is_start)
        {
            let error = lost.row.error("no row has an arrow, and this one starts with `?`");
            return Err(
                error.hint("if it was →, saving lost it: write '-> in its place, or save as CSV UTF-8")
            );
        }
        Ok(Self { header, states, settings, names })
    }
}

impl State {
    fn new(mut row: Row, [is_start, is_accepting]: [bool; 2]) -> Self {
        let first = if row.cells.is_empty() { String::new() } else { row.cells.remove(0) };
        let (name, has_arrow, has_star) = unmarked(&first);
        Self {
            name: name.to_owned(),
            is_start: is_start || has_arrow,
            is_accepting: is_accepting || has_star,
            row,
        }
    }
}

fn skipped(row: &Row, place: &str) -> Diagnostic {
    let text = row.cells.iter().find(|cell| !cell.is_empty()).map_or("", String::as_str);
    Diagnostic::note(
        row.span,
        format!("`{}` stands {place}, so it was taken for a title or a note", excerpt(text)),
    )
}

pub(super) fn no_header(row: &Row) -> Diagnostic {
    row.error("the table has no header")
        .hint("put the symbols in a row above the states, one over each column")
}

/// A row that starts with a keyword is a setting, unless a state has that name.
fn take_settings(rows: &mut Vec<Row>) -> Vec<Row> {
    let as_setting = |row: &Row| {
        let mut cells = row.cells.iter().filter(|cell| !cell.is_empty());
        let first = cells.next()?;
        let (word, rest) = first.split_once([' ', ':', '=']).unwrap_or((first, ""));
        let keyword =
            STATE_KEYWORDS.iter().chain(&OTHER_KEYWORDS).find(|own| own.eq_ignore_ascii_case(word))?;
        let values =
            rest.split([' ', ':', '=']).filter(|value| !value.is_empty()).chain(cells.map(String::as_str));
        let cells: Vec<String> = std::iter::once(*keyword).chain(values).map(str::to_owned).collect();
        (cells.len() > 1).then(|| (first.clone(), Row { span: row.span, cells }))
    };
    if !rows.iter().any(|row| as_setting(row).is_some()) {
        return Vec::new();
    }
    let body = || rows.iter().filter(|row| as_setting(row).is_none());
    let firsts =
        body().filter_map(|row| row.cells.iter().map(|cell| unmarked(cell).0).find(|name| !name.is_empty()));
    // A remark such as "the start state" names no state.
    let cells = || body().flat_map(|row| row.cells.iter().enumerate().skip(1));
    let remarks: HashSet<usize> =
        cells().filter(|(_, cell)| columns::heads_remarks(cell)).map(|(column, _)| column).collect();
    let targets =
        cells().filter(|(column, _)| !remarks.contains(column)).flat_map(|(_, cell)| mentions(cell));
    let known: HashSet<String> = firsts.chain(targets).map(str::to_owned).collect();
    let (has_arrow, has_star) =
        (body().any(|row| unmarked(row.cell(0)).1), body().any(|row| unmarked(row.cell(0)).2));
    let mut settings = Vec::new();
    rows.retain(|row| {
        let setting = as_setting(row).filter(|(first, setting)| {
            let names_states =
                || setting.cells[1..].iter().all(|cell| known.contains(cell) || cell.contains([',', '{']));
            let is_state = known.contains(first) || setting.cells[1..].contains(first);
            !is_state
                && match setting.cell(0) {
                    "start" => !has_arrow && names_states(),
                    "accept" | "final" => !has_star && names_states(),
                    "reject" => setting.cells[1..].iter().all(|cell| known.contains(cell)),
                    _ => {
                        row.cells.len() > 1
                            || setting.cells.len() == 2
                            || setting.cells[1..].iter().all(|cell| cell.len() < 4)
                    }
                }
        });
        setting.map(|(_, setting)| settings.push(setting)).is_none()
    });
    settings
}

/// The header is the last row above the marked ones that has a corner, and otherwise the first that is wide enough.
fn header_index(rows: &[Row]) -> Result<usize> {
    let first = rows.first().ok_or_else(|| whole_file("the file holds no table"))?;
    if rows.iter().all(|row| row.cells.len() < 2) {
        let error = Diagnostic::error(Span::default(), "no row has more than one cell, so this is no table");
        return Err(error.hint("separate the cells with commas, semicolons or tabs"));
    }
    let marked =
        rows.iter().position(|row| is_marked(row) || (row.cell(0).is_empty() && unmarked(row.cell(1)).1));
    let (above, below) = (&rows[..marked.unwrap_or(rows.len())], &rows[marked.unwrap_or(rows.len() / 2)..]);
    let width = below.iter().map(|row| row.cells.len()).max().unwrap_or(0).max(2);
    let is_target =
        |name: &str| rows.iter().skip(1).any(|row| row.cells.iter().skip(1).any(|cell| cell == name));
    let has_marks_apart = below.iter().all(|row| unmarked(row.cell(0)).0.is_empty());
    let has_corner = |row: &Row| {
        row.cells.len() > 1 && is_corner(row.cell(0)) && (!has_marks_apart || is_corner(row.cell(1)))
    };
    let cornered = above
        .iter()
        .rposition(has_corner)
        .filter(|&index| above[index].cell(0).is_empty() || !is_target(above[index].cell(0)));
    let as_wide = || above.iter().position(|row| row.cells.len() == width);
    let wider = || above.iter().position(|row| row.cells.len() > width);
    let any = || above.iter().position(|row| row.cells.len() > 1);
    cornered
        .or_else(as_wide)
        .or_else(wider)
        .or_else(any)
        .ok_or_else(|| no_header(marked.map_or(first, |index| &rows[index])))
}

/// A row with one cell is a state with no moves if anything else speaks of it, and otherwise a note.
fn drop_notes(states: &mut Vec<State>, settings: &[Row], notices: &mut Vec<Diagnostic>) {
    let is_bare = |state: &State| state.row.cells.iter().all(String::is_empty);
    if !states.iter().any(is_bare) {
        return;
    }
    let cells = states.iter().map(|state| &state.row).chain(settings).flat_map(|row| &row.cells);
    let mentioned: HashSet<String> = cells.flat_map(|cell| mentions(cell)).map(key).collect();
    let is_note = |state: &mut State| {
        let looks_like_state = state.is_start || !state.name.contains([' ', ':']);
        is_bare(state) && !looks_like_state && !mentioned.contains(&key(&state.name))
    };
    let notes: Vec<State> = states.extract_if(.., is_note).collect();
    let as_row = |note: &State| Row { span: note.row.span, cells: vec![note.name.clone()] };
    notices.extend(notes.first().map(|note| skipped(&as_row(note), "alone in its row")));
}
