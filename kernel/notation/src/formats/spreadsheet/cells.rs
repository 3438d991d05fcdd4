//! From text to rows of cells, without what a spreadsheet adds to them.

use crate::formats::whole_file;
use crate::signs::{self, is_space};
use crate::{Diagnostic, Result, Span, excerpt};

const MAX_BYTES: usize = 32 << 20;
pub(super) const MAX_CELLS: usize = 4_000_000;
const MAX_CELL_BYTES: usize = 100_000;
/// Where two fit as well, the earlier is taken: cells often hold commas.
const SEPARATORS: [u8; 4] = [b'\t', b';', b',', b'|'];

/// A row with something in it. Its last cell is not empty.
pub(super) struct Row {
    pub span: Span,
    pub cells: Vec<String>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub fn error(&self, message: impl AsRef<str>) -> Diagnostic {
        Diagnostic::error(self.span, message)
    }
}

pub(super) fn rows(text: &str) -> Result<Vec<Row>> {
    if text.len() > MAX_BYTES {
        return Err(whole_file(format!("the file is past the limit of {} MB", MAX_BYTES >> 20)));
    }
    // Excel's way of naming the separator.
    let (separator, skipped) = match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', separator, b'\r' | b'\n', ..] => (*separator, 5),
        _ => (likely_separator(text), 0),
    };
    let (mut rows, mut count) = (Vec::new(), 0);
    for record in records(&text[skipped..], separator) {
        let record = record.map_err(whole_file)?;
        let from = skipped + record.position().map_or(0, |position| position.byte() as usize);
        let start = from + text.as_bytes()[from..].iter().take_while(|byte| b"\r\n".contains(byte)).count();
        let span = Span { start, end: start + 1 };
        let width = (0..record.len())
            .rfind(|&column| record[column].contains(|c| !is_space(c)))
            .map_or(0, |last| last + 1);
        count += width;
        if count > MAX_CELLS {
            return Err(too_large());
        }
        let fields = record.iter().take(width).map(cleaned);
        let row = Row { span, cells: rejoined(fields, char::from(separator)) };
        row.cells.iter().try_for_each(|cell| check(cell, &row))?;
        // A table that was copied from Markdown may still have its fences.
        let is_fence = row.cells.len() == 1 && row.cell(0).starts_with("```");
        rows.extend((!is_fence && row.cells.iter().any(|cell| !cell.is_empty())).then_some(row));
    }
    Ok(rows)
}

pub(super) fn too_large() -> Diagnostic {
    whole_file(format!("the table is past the limit of {MAX_CELLS} cells"))
}

fn records(text: &str, separator: u8) -> impl Iterator<Item = csv::Result<csv::StringRecord>> {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(separator).from_reader(text.as_bytes()).into_records()
}

/// The separator that splits the most rows.
fn likely_separator(text: &str) -> u8 {
    const SAMPLE_ROWS: usize = 1000;
    let rows_split = |&separator: &u8| {
        let is_split = |record: &csv::StringRecord| {
            record.iter().skip(1).any(|field| field.contains(|c| !is_space(c) && !",;".contains(c)))
        };
        records(text, separator).take(SAMPLE_ROWS).flatten().filter(is_split).count()
    };
    SEPARATORS.into_iter().rev().max_by_key(rows_split).unwrap_or(b',')
}

/// A cell without its padding, and without the `'` or `="…"` that keeps a spreadsheet from taking it for a formula.
fn cleaned(field: &str) -> String {
    let cell = field.trim_matches(is_space);
    let cell =
        cell.strip_prefix(['\'', '=']).filter(|rest| rest.starts_with(['-', '+', '@', '*'])).unwrap_or(cell);
    let in_formula = cell.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    // Quotes that follow a space are not seen as the file's own, but they are.
    let in_quotes = || cell.strip_prefix('"')?.strip_suffix('"').filter(|_| !field.starts_with('"'));
    signs::plain_text(in_formula.or_else(in_quotes).unwrap_or(cell))
}

/// A file typed by hand has `{p,q}` and `(q,X,R)` without the quotes that would keep each in one cell.
fn rejoined(fields: impl Iterator<Item = String>, separator: char) -> Vec<String> {
    const MAX_PARTS: usize = 1000;
    let depth = |field: &str| {
        field.matches(['{', '(', '[', '"']).count() as isize - field.matches(['}', ')', ']']).count() as isize
    };
    let (mut cells, mut open): (Vec<String>, Option<(usize, char)>) = (Vec::new(), None);
    for field in fields {
        let opening = field.trim_start_matches(|c| "->→* ".contains(c)).chars().next();
        let closer =
            opening.and_then(|opening| "{([\"".find(opening)).map(|index| char::from(b"})]\""[index]));
        let is_open = |closer: char| field.chars().count() > 1 && !field[1..].contains(closer);
        match (open, closer) {
            (Some((first, closer)), _)
                if field.trim_end_matches('*').ends_with(closer) && cells.len() - first < MAX_PARTS =>
            {
                cells.push(field);
                let whole = cells.split_off(first).join(&separator.to_string());
                cells.push(if closer == '"' { whole.trim_matches('"').to_owned() } else { whole });
                open = None;
                continue;
            }
            (None, Some(closer)) if field.is_char_boundary(1) && is_open(closer) && depth(&field) > 0 => {
                open = Some((cells.len(), closer))
            }
            _ => {}
        }
        cells.push(field);
    }
    cells
}

fn check(cell: &str, row: &Row) -> Result<()> {
    if cell.len() > MAX_CELL_BYTES {
        let error = row.error(format!("a cell is past the limit of {MAX_CELL_BYTES} bytes"));
        return Err(error.hint("look for a quote that is never closed"));
    }
    let is_code =
        |code: &str| code.len() > 2 && code.starts_with(char::is_uppercase) && code == code.to_uppercase();
    let is_failed_formula =
        cell.strip_prefix('#').and_then(|rest| rest.strip_suffix(['?', '!'])).is_some_and(is_code);
    if is_failed_formula || cell.starts_with("Err:5") {
        let error = row.error(format!(
            "the spreadsheet took a cell for a formula, and saved `{}` in its place",
            excerpt(cell)
        ));
        return Err(error.hint("type an apostrophe first, as in '->q0, or write the arrow as →"));
    }
    Ok(())
}
