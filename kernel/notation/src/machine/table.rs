//! Transition tables: a header of symbols, then a row for each state.

use std::collections::HashSet;

use super::sheet::{Layout, Move, Sheet, Tally, not_a_move};
use super::{header, pda_table};
use crate::diagnostic::correction;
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
    layout: Layout,
    lines: &[Piece<'a>],
    sheet: &mut Sheet<'a>,
    notices: &mut Vec<Diagnostic>,
) -> Result<()> {
    let lines: Vec<Piece> = lines.iter().copied().filter(|line| !is_rule(*line)).collect();
    if layout == Layout::Pushdown && pda_table::read(&lines, sheet)? {
        return Ok(());
    }
    let starts_outputs = |line: &Piece| cells(*line, true).first().is_some_and(|corner| is_lambda(*corner));
    let second = lines.iter().skip(1).position(|line| layout == Layout::WithOutputs && starts_outputs(line));
    let (lines, below) = lines.split_at(second.map_or(lines.len(), |index| index + 1));
    let Some(mut table) = Table::new(lines, notices)? else { return Ok(()) };
    let beside = if layout == Layout::WithOutputs {
        table.split_off_outputs().or_else(|| table.split_off_every_other())
    } else {
        None
    };
    for outputs in beside.into_iter().chain(Table::new(below, notices)?) {
        let mut own = Sheet::default();
        outputs.add_to(layout, &mut own, notices)?;
        sheet.starts.extend(own.starts);
        sheet.accepting.extend(own.accepting);
        sheet.outputs.extend(own.moves);
    }
    table.add_to(layout, sheet, notices)
}

fn is_lambda(cell: Piece) -> bool {
    ["λ", "lambda", "𝜆"].contains(&cell.text)
}

struct Table<'a> {
    header: Vec<Piece<'a>>,
    rows: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    fn new(lines: &[Piece<'a>], notices: &mut Vec<Diagnostic>) -> Result<Option<Self>> {
        let (title, lines) = header::split_title(lines);
        let Some((&header_line, lines)) = lines.split_first() else { return Ok(None) };
        if header_line.after_any(&ARROWS).is_some() {
            return Err(header_line
                .error("this table has no header")
                .hint("put the symbols on a line above the rows, one over each column"));
        }
        let (mut tally, mut rows) = (Tally::default(), Vec::new());
        for &line in lines {
            let row = row(line)?;
            tally.add(row.cells.len().max(1), 0, line.span())?;
            rows.push(row);
        }
        if rows.iter().all(|row| row.cells.is_empty()) {
            return Err(without_cells(header_line, lines.first().copied()));
        }
        let mut table = Self { header: header::cells_under(title, header_line), rows };
        notices.extend(table.count_empty_cells());
        Ok(Some(table))
    }

    /// A spreadsheet parts its cells with one tab each, so two tabs have an empty cell between them.
    fn count_empty_cells(&mut self) -> Option<Diagnostic> {
        let width = self.rows.iter().map(|row| row.cells.len()).max()?;
        let by_tabs = |line: Piece<'a>| line.cut(line.unquoted().filter(|&(_, c)| c == '\t'));
        let has_gap = |row: &Row| row.cells.len() < width;
        let is_regular = |row: &Row<'a>| {
            let fields = by_tabs(row.line);
            fields.len() == width + 1
                && fields.iter().filter(|field| !field.is_empty()).count() == row.cells.len() + 1
        };
        let first = self.rows.iter().find(|row| has_gap(row))?.line;
        if !self.rows.iter().all(is_regular) {
            return None;
        }
        self.rows.iter_mut().for_each(|row| row.cells = by_tabs(row.line).split_off(1));
        let note =
            Diagnostic::note(first.span(), "two tabs in a row were read as an empty cell, with no move");
        Some(note.hint("write - to show that it is meant"))
    }

    /// The right half of a table with the header `δ a b λ a b`.
    fn split_off_outputs(&mut self) -> Option<Self> {
        let corner = self.header.iter().skip(1).position(|cell| is_lambda(*cell))? + 1;
        let width = Some(self.header.len() - corner - 1).filter(|&width| width > 0)?;
        let half = |row: &mut Row<'a>| {
            let cells = row.cells.split_off(row.cells.len().saturating_sub(width));
            // The right half may repeat the row's name.
            let is_named = row.cells.len() > width;
            row.cells.pop_if(|last| is_named && marks(*last).0.text == row.name.text);
            Row { cells, ..*row }
        };
        let rows = self.rows.iter_mut().map(half).collect();
        Some(Self { header: self.header.split_off(corner).split_off(1), rows })
    }

    /// The outputs of a table that has `state output` under each symbol.
    fn split_off_every_other(&mut self) -> Option<Self> {
        let heads = self.rows.first()?.line.text.to_lowercase().replace("next", "");
        let heads: Vec<&str> =
            heads.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
        if heads.is_empty() || !heads.chunks(2).all(|pair| pair == ["state", "output"]) {
            return None;
        }
        self.rows.remove(0);
        let half = |row: &mut Row<'a>| {
            let cells = row.cells.iter().copied().skip(1).step_by(2).collect();
            row.cells = row.cells.iter().copied().step_by(2).collect();
            Row { cells, ..*row }
        };
        Some(Self { header: self.header.clone(), rows: self.rows.iter_mut().map(half).collect() })
    }

    fn add_to(self, layout: Layout, sheet: &mut Sheet<'a>, notices: &mut Vec<Diagnostic>) -> Result<()> {
        let widths = Vec::from_iter(self.rows.iter().map(|row| row.cells.len()));
        let columns = header::columns(layout, self.header, &widths, notices)?;
        let (mut seen, mut tally) = (HashSet::new(), Tally::default());
        let symbols = columns.iter().map(Vec::len).sum();
        for row in self.rows {
            if row.cells.len() != columns.len() {
                let error = row.line.error(format!(
                    "this row has {}, but the header has {}",
                    counted(row.cells.len(), "cell"),
                    counted(columns.len(), "column")
                ));
                let rule = "give one cell for each column, with - for no move and {p, q} for several states";
                let is_one_short = row.cells.len() + 1 == columns.len() && !row.line.text.contains('|');
                return Err(match correction(&[format!("{} -", row.line.text)]).filter(|_| is_one_short) {
                    Some(line) => error.hint(format!("{rule}; if the last is the empty one, {line}")),
                    None => error.hint(rule),
                });
            }
            tally.add(symbols, row.name.text.len(), row.line.span())?;
            let from = row.name.atom("a state")?;
            if !seen.insert(from.text.clone()) {
                return Err(row
                    .name
                    .error(format!("the table already has a row for {}", excerpt(&from.text))));
            }
            for (labels, &result) in
                columns.iter().zip(&row.cells).filter(|(_, cell)| !NO_MOVE.contains(&cell.text))
            {
                tally.add(labels.len() * (result.text.len() / 100), 0, result.span())?;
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
}

/// The error for lines that would be a table with no column.
fn without_cells(header: Piece, first_row: Option<Piece>) -> Diagnostic {
    let Some(row) = first_row.filter(|row| row.text.contains([',', ';'])) else { return not_a_move(header) };
    let error = row.error("the cells of a table are parted by spaces, tabs or bars");
    error.hint(format!(
        "write the rows like `{}`, or `load` the table from a .csv file",
        excerpt(&row.text.replace([',', ';'], " "))
    ))
}

/// A cell without the arrow and the stars round it, and whether it had each.
pub(super) fn marks(mut name: Piece) -> (Piece, bool, bool) {
    let (mut is_start, mut is_accepting) = (false, false);
    while let Some(rest) = name.after_any(&ARROWS).or(name.after_any(&["*", "∗", "⋆"])) {
        *if name.text.starts_with(STARS) { &mut is_accepting } else { &mut is_start } = true;
        name = rest;
    }
    let unstarred = name.until(name.text.trim_end_matches(STARS).len());
    (unstarred, is_start, is_accepting || unstarred.text.len() < name.text.len())
}

fn row(line: Piece) -> Result<Row> {
    let mut cells = cells(line, false).into_iter().peekable();
    let mut row = Row { line, name: line.until(0), is_start: false, is_accepting: false, cells: Vec::new() };
    while row.name.is_empty() {
        let (name, is_start, is_accepting) =
            marks(cells.next().ok_or_else(|| line.error("this row has no state's name"))?);
        row = Row {
            name,
            is_start: row.is_start || is_start,
            is_accepting: row.is_accepting || is_accepting,
            ..row
        };
    }
    row.is_accepting |= cells.next_if(|cell| cell.text.strip_prefix(STARS) == Some("")).is_some();
    Ok(Row { cells: cells.collect(), ..row })
}

/// The cells of a line. Between two bars even an empty cell counts.
pub(super) fn cells(line: Piece, is_header: bool) -> Vec<Piece> {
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
