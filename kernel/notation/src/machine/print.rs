//! What the printers of all machines share.

use nerode_engine::word::Alphabet;
use nerode_engine::{Names, StateId};
use unicode_width::UnicodeWidthStr;

use crate::{Piece, quote, signs};

/// The words that start a line in some kind of block, or that a table reads in a way of its own.
const RESERVED: [&str; 14] = [
    "start", "accept", "final", "alphabet", "states", "output", "bottom", "by", "blank", "reject", "tapes",
    "heads", "tape", "delta",
];

/// A state's name or a symbol, in quotes unless it reads back as itself wherever it stands in a block.
pub(crate) fn name(text: &str) -> String {
    // A large machine's states are all numbered, and printing cannot be interrupted.
    if text.strip_prefix('q').is_some_and(|number| number.bytes().all(|byte| byte.is_ascii_digit())) {
        return text.to_owned();
    }
    let is_plain = |c: char| signs::is_bare_letter(c) || "_'#$@".contains(c);
    let is_word = !text.is_empty() && text.chars().all(is_plain);
    let is_bracketed = || {
        let whole = Piece { text, start: 0 };
        text.chars().all(|c| is_plain(c) || "{}[](),∅".contains(c))
            && text.starts_with(['{', '[', '('])
            && text.ends_with(['}', ']', ')'])
            && whole.top_level().is_empty()
    };
    let is_sign = signs::is_epsilon(text)
        || signs::is_empty_set(text)
        || signs::misused_sign(text).is_some()
        || RESERVED.contains(&text);
    if (is_word || is_bracketed()) && !is_sign { text.to_owned() } else { quote(text) }
}

/// As [`name`], for a symbol: in a header or a list, brackets would make a group.
pub(super) fn symbol(text: &str) -> String {
    if text.chars().nth(1).is_some() && !text.chars().all(|c| c.is_ascii_alphabetic()) {
        quote(text)
    } else {
        name(text)
    }
}

/// The `states`, `start`, `accept` and `alphabet` lines of a block whose moves are edges or equations. `accepting`
/// is `None` for a kind that accepts nothing.
pub(super) fn common_lines(
    names: &Names,
    start: StateId,
    accepting: Option<Vec<StateId>>,
    alphabet: &Alphabet,
) -> Vec<String> {
    let line = |keyword: &str, items: Vec<String>| {
        std::iter::once(keyword.to_owned()).chain(items).collect::<Vec<_>>().join(" ")
    };
    let list = |states: Vec<StateId>| states.into_iter().map(|state| name(&names.name(state))).collect();
    let mut lines = vec![line("states", list(names.states().collect())), line("start", list(vec![start]))];
    lines.extend(accepting.map(|accepting| line("accept", list(accepting))));
    lines.push(line("alphabet", alphabet.names().iter().map(|text| symbol(text)).collect()));
    lines
}

/// A table with a row for each state, under `header`. An empty header cannot be written as a table.
pub(super) fn table(
    header: Vec<String>,
    names: &Names,
    start: StateId,
    is_accepting: impl Fn(StateId) -> bool,
    cells: impl Fn(StateId) -> Vec<String>,
) -> Vec<String> {
    let row = |state: StateId| {
        let marks =
            [if state == start { "->" } else { "" }, if is_accepting(state) { "*" } else { "" }].concat();
        std::iter::once(format!("{marks:>3}{}", name(&names.name(state)))).chain(cells(state)).collect()
    };
    let header = std::iter::once(String::new()).chain(header).collect();
    aligned(std::iter::once(header).chain(names.states().map(row)).collect())
}

/// Rows of cells as lines, with the columns lined up.
fn aligned(rows: Vec<Vec<String>>) -> Vec<String> {
    const MAX_WIDTH: usize = 40;
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(cell.width().min(MAX_WIDTH));
    }
    let line = |row: Vec<String>| {
        let mut line = String::with_capacity(widths.iter().map(|width| width + 2).sum());
        for (cell, width) in row.iter().zip(&widths) {
            line.push_str(cell);
            line.extend(std::iter::repeat_n(' ', 2 + width.saturating_sub(cell.width())));
        }
        line.truncate(line.trim_end().len());
        line
    };
    rows.into_iter().map(line).collect()
}
