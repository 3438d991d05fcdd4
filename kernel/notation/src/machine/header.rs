//! The top of a transition table: a title, a corner, and the labels of the columns.

use std::collections::HashSet;

use super::sheet::Layout;
use super::table::{cells, is_marked_row};
use crate::signs;
use crate::{Diagnostic, Piece, Result, excerpt};

/// The words of a line such as `Present state    Next state    Output`, which stands above the symbols.
const TITLE_WORDS: [&str; 18] = [
    "present",
    "current",
    "next",
    "state",
    "states",
    "input",
    "inputs",
    "symbol",
    "symbols",
    "output",
    "outputs",
    "transition",
    "table",
    "ps",
    "ns",
    "z",
    "for",
    "on",
];

fn title_words(line: Piece) -> impl Iterator<Item = String> {
    line.text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).map(str::to_lowercase)
}

pub(super) fn is_title(line: Piece) -> bool {
    !line.text.contains('"')
        && title_words(line).all(|word| TITLE_WORDS.contains(&word.as_str()))
        && title_words(line).any(|word| ["state", "states", "input", "inputs", "ps"].contains(&word.as_str()))
}

/// The title, if the lines start with one, and the others. Such words are symbols where a row comes next.
pub(super) fn split_title<'l, 'a>(lines: &'l [Piece<'a>]) -> (Option<Piece<'a>>, &'l [Piece<'a>]) {
    match *lines {
        [title, header, row, ..] if is_title(title) && !is_marked_row(header) => {
            let is_row = cells(header, true).len() == cells(row, false).len()
                && cells(header, false).len().abs_diff(cells(title, true).len()) <= 1;
            if is_row { (None, lines) } else { (Some(title), &lines[1..]) }
        }
        _ => (None, lines),
    }
}

/// The cells of `header`. A corner such as `present state` is one, and a title's last word may head the outputs.
pub(super) fn cells_under<'a>(title: Option<Piece<'a>>, header: Piece<'a>) -> Vec<Piece<'a>> {
    let mut own = cells(header, true);
    let is = |cell: &Piece, words: &[&str]| words.iter().any(|word| cell.text.eq_ignore_ascii_case(word));
    if matches!(&own[..], [first, second, ..] if is(first, &["present", "current"]) && is(second, &["state"]))
    {
        own.remove(0);
    }
    // `Input 0    Input 1`
    if own.iter().filter(|cell| is(cell, &["input"])).count() > 1 {
        own.retain(|cell| !is(cell, &["input"]));
    }
    let Some(title) = title else { return own };
    let words = cells(title, true);
    let output = match &words[..] {
        // In `next state, output` the two share each cell.
        [.., before, last] if is(last, &["output"]) && !before.text.ends_with('/') => Some(*last),
        _ => None,
    };
    if let Some(output) = output.filter(|_| !own.iter().any(|cell| is(cell, &["output"]))) {
        own.pop_if(|last| last.is_empty());
        own.push(output);
    }
    own
}

/// The labels of each column, given the number of cells in each row.
pub(super) fn columns<'a>(
    layout: Layout,
    mut cells: Vec<Piece<'a>>,
    widths: &[usize],
    notices: &mut Vec<Diagnostic>,
) -> Result<Vec<Vec<Piece<'a>>>> {
    let fitting = |count: usize| widths.iter().filter(|&&width| width == count).count();
    let could_be_symbol = |cell: Piece| {
        cell.text
            .parse()
            .is_ok_and(|c: char| c.is_ascii_digit() || (c.is_ascii_lowercase() && !"qds".contains(c)))
    };
    if let Some(&corner) = cells.first() {
        let (with_corner, without) = (fitting(cells.len() - 1), fitting(cells.len()));
        if with_corner > without && (without == 0 || !could_be_symbol(corner)) {
            if could_be_symbol(corner) {
                let warning = Diagnostic::warning(
                    corner.span(),
                    format!(
                        "`{}` was read as the table's corner, since the rows have no cell for it",
                        corner.text
                    ),
                );
                notices
                    .push(warning.hint("if it is a symbol, give each row one more cell, with - for no move"));
            }
            cells.remove(0);
        }
    }
    let mut seen = HashSet::new();
    let columns: Vec<Vec<Piece>> = match layout {
        Layout::Pushdown => cells.into_iter().map(|pair| vec![pair.inside('(').unwrap_or(pair)]).collect(),
        _ => cells.into_iter().map(labels).collect(),
    };
    if let Some(null) = columns.iter().flatten().find(|label| signs::is_empty_set(label.text)) {
        let error = null.error(format!("{} is not a symbol", excerpt(null.text)));
        return Err(error.hint("head the column of moves that read nothing with `ε`"));
    }
    match columns.iter().flatten().find(|label| !seen.insert(label.text)) {
        Some(label) => Err(label
            .error(format!("the header has `{}` twice", excerpt(label.text)))
            .hint("commas group columns; a symbol that has a comma in it goes in quotes")),
        None => Ok(columns),
    }
}

/// The symbols in a header's cell: `a`, `0,3,6`, `(0,3,6)`, `δ(q,a)` or `x=0`.
fn labels(cell: Piece) -> Vec<Piece> {
    if let Some(arguments) = cell.after_any(&["δ", "delta"]).and_then(|rest| rest.inside('(')) {
        return arguments.split_top(',').pop().into_iter().collect();
    }
    let cell = match cell.split_once(&["="]) {
        Some((name, value))
            if name.text.len() == 1 && name.text.starts_with(char::is_alphabetic) && !value.is_empty() =>
        {
            value
        }
        _ => cell,
    };
    let group =
        cell.inside('(').or(cell.inside('{')).filter(|group| group.text.contains(',')).unwrap_or(cell);
    if group.text == "," { vec![group] } else { group.split_top(',') }
}
