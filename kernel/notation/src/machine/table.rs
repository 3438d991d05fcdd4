//! Transition tables: a header of symbols, then a row for each state.

use std::collections::HashSet;

use super::sheet::{Move, Sheet};
use crate::signs::{self, ARROWS, STARS, is_space};
use crate::{Diagnostic, Piece, Result, excerpt};

pub(super) const NO_MOVE: [&str; 5] = ["", "-", "—", "–", "−"];

struct Row<'a> {
    line: Piece<'a>,
    name: Piece<'a>,
    is_start: bool,
    is_accepting: bool,
    cells: Vec<Piece<'a>>,
}

/// Whether `line` starts as only a row does, and goes on to have cells.
pub(super) fn is_marked_row(line: Piece) -> bool {
    row(line).is_ok_and(|row| (row.is_start || row.is_accepting) && !row.cells.is_empty())
}

/// Adds the table of `lines`, if there are any, to `sheet`.
pub(super) fn read<'a>(
    lines: &[Piece<'a>],
    sheet: &mut Sheet<'a>,
    notices: &mut Vec<Diagnostic>,
) -> Result<()> {
    let mut lines = lines.iter().copied().filter(|line| !is_rule(*line));
    let Some(header) = lines.next() else { return Ok(()) };
    if header.after_any(&ARROWS).is_some() {
        return Err(header
            .error("this table has no header")
            .hint("put the symbols on a line above the rows, one over each column"));
    }
    let rows = lines.map(row).collect::<Result<Vec<_>>>()?;
    if rows.is_empty() {
        let error = header.error("this line is not a move, nor a line such as `start q0`");
        return Err(error.hint(
            "write an edge `q0 -> q1 : a`, an equation `δ(q0, a) = q1`, or a table with a row for each state",
        ));
    }
    let columns = columns(header, &rows, notices)?;
    let mut seen = HashSet::new();
    for row in rows {
        if row.cells.len() != columns.len() {
            let error = row.line.error(format!(
                "this row has {}, but the header has {}",
                counted(row.cells.len(), "cell"),
                counted(columns.len(), "column")
            ));
            return Err(
                error.hint("give one cell for each column, with - for no move and {p, q} for several states")
            );
        }
        let from = row.name.atom("a state")?;
        if !seen.insert(from.text.clone()) {
            return Err(row.name.error(format!("the table already has a row for {}", excerpt(&from.text))));
        }
        for (labels, &result) in
            columns.iter().zip(&row.cells).filter(|(_, cell)| !NO_MOVE.contains(&cell.text))
        {
            sheet.moves.extend(labels.iter().map(|&label| Move::Equation {
                from: from.clone(),
                inputs: vec![label],
                result,
            }));
        }
        sheet.starts.extend(row.is_start.then(|| from.clone()));
        sheet.accepting.extend(row.is_accepting.then_some(row.name));
        sheet.rows.push(from);
    }
    sheet.columns = columns.concat();
    Ok(())
}

/// The labels of each column.
fn columns<'a>(
    header: Piece<'a>,
    rows: &[Row],
    notices: &mut Vec<Diagnostic>,
) -> Result<Vec<Vec<Piece<'a>>>> {
    let mut cells = cells(header, true);
    let fitting = |count: usize| rows.iter().filter(|row| row.cells.len() == count).count();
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
    let columns: Vec<Vec<Piece>> = cells.into_iter().map(labels).collect();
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

fn row(line: Piece) -> Result<Row> {
    let mut cells = cells(line, false).into_iter().peekable();
    let mut row = Row { line, name: line.until(0), is_start: false, is_accepting: false, cells: Vec::new() };
    while row.name.is_empty() {
        row.name = cells.next().ok_or_else(|| line.error("this row has no state's name"))?;
        while let Some(rest) = row.name.after_any(&ARROWS).or(row.name.after_any(&["*", "∗", "⋆"])) {
            *if row.name.text.starts_with(STARS) { &mut row.is_accepting } else { &mut row.is_start } = true;
            row.name = rest;
        }
    }
    let unstarred = row.name.until(row.name.text.trim_end_matches(STARS).len());
    row.is_accepting |= unstarred.text.len() < row.name.text.len()
        || cells.next_if(|cell| cell.text.strip_prefix(STARS) == Some("")).is_some();
    Ok(Row { name: unstarred, cells: cells.collect(), ..row })
}

/// The cells of a line. Between two bars even an empty cell counts.
fn cells(line: Piece, is_header: bool) -> Vec<Piece> {
    let mut fields =
        line.cut(outside_brackets(line, is_header).into_iter().filter(|&(_, c)| signs::plain(c) == '|'));
    if fields.len() > 1 && fields.last().is_some_and(|last| last.is_empty()) {
        fields.pop();
    }
    let first = fields.iter().position(|field| !field.is_empty()).unwrap_or(fields.len());
    let mut cells = Vec::new();
    for (index, &field) in fields.iter().enumerate().skip(first) {
        // A corner such as `present state` is one cell.
        if field.is_empty() || (is_header && index == first && index + 1 < fields.len()) {
            cells.push(field);
        } else {
            cells.extend(words(field, is_header));
        }
    }
    cells
}

/// The characters at which a line may be split. In a header such as `( X )`, the brackets head columns of their own.
fn outside_brackets(line: Piece, is_header: bool) -> Vec<(usize, char)> {
    let mut items = line.text.split(|c| is_space(c) || signs::plain(c) == '|');
    let has_symbol =
        is_header && !line.text.contains(',') && items.any(|item| ["(", "[", "{"].contains(&item));
    if has_symbol { line.unquoted().collect() } else { line.top_level() }
}

/// Splits at spaces, but not at those round the comma of `p, q`, the slash of `q / 0` or the sign of `x = 0`.
fn words(field: Piece, is_header: bool) -> Vec<Piece> {
    let parts = field.cut(outside_brackets(field, is_header).into_iter().filter(|&(_, c)| is_space(c)));
    let parts: Vec<Piece> = parts.into_iter().filter(|part| !part.is_empty()).collect();
    let has_equations = is_header && parts.iter().filter(|part| part.text == "=").count() > 1;
    let joins = |left: &str, right: &str| match is_header {
        true => {
            (left.len() > 1 && left.ends_with(','))
                || (has_equations && (left.ends_with('=') || right == "="))
        }
        false => left.ends_with([',', '/']) || right.starts_with([',', '/']),
    };
    let mut words: Vec<Piece> = Vec::new();
    for part in parts {
        match words.last_mut() {
            Some(last) if joins(last.text, part.text) => {
                *last = field.until(part.span().end - field.start).from(last.start - field.start)
            }
            _ => words.push(part),
        }
    }
    words
}

/// A line that is only drawn, such as Markdown's `|---|---|`.
fn is_rule(line: Piece) -> bool {
    line.text.chars().all(|c| "-|:+=─┼ ".contains(signs::plain(c)))
        && ["--", "==", "──", "|-", "|:-"].iter().any(|run| line.text.contains(run))
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
