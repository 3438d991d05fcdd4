//! A CYK table, a row to a line. Books lay the triangle out in four ways; the one that fits best is taken.

use nerode_engine::grammar::parsing::cyk::Table;
use nerode_engine::grammar::{Cfg, Term, Variable};
use nerode_engine::word::Symbol;
use nerode_engine::{Budget, Result};
use nerode_render::view::grammar::cfg::Typesetter;
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Text, text};

use super::{line, members, numbered, piece, set_of, stop, typed, written_set};
use crate::Assessment;

/// The start and the length of the part of the word for a row and a column, given the word's length.
type Layout = fn(usize, usize, usize) -> (usize, usize);

/// Each with whether its rows grow: by length upwards and downwards, by start, and by end.
const LAYOUTS: [(bool, Layout); 4] = [
    (false, |row, column, _| (column, row + 1)),
    (true, |row, column, length| (column, length - row)),
    (false, |row, column, _| (row, column + 1)),
    (true, |row, column, _| (column, row + 1 - column)),
];

struct Cell {
    line: usize,
    start: usize,
    length: usize,
    given: Vec<usize>,
}

pub fn check(cfg: &Cfg, word: &[Symbol], lines: &[String], budget: &mut Budget) -> Result<Assessment> {
    let (table, size) = (Table::new(cfg, word, budget)?, word.len());
    let total = size * (size + 1) / 2;
    let rows = match rows(cfg, word, lines) {
        Ok(rows) => rows,
        Err((number, fault)) => return Ok(stop(line(number), fault, 0, total)),
    };
    let grows = rows.first().is_some_and(|(_, cells)| cells.len() == 1 && size > 1);
    for (row, (number, cells)) in rows.iter().enumerate() {
        let wanted = if grows { row + 1 } else { size.saturating_sub(row) };
        if cells.len() != wanted || row >= size {
            let why = match row < size {
                true => format!(
                    "it has {}, and this row needs {wanted}. Write ∅ for an empty one.",
                    counted(cells.len(), "cell")
                ),
                false => {
                    format!("a word of {} needs only {}.", counted(size, "symbol"), counted(size, "row"))
                }
            };
            return Ok(stop(line(*number), why, 0, total));
        }
    }
    let wanted = |cell: &Cell| -> Vec<usize> {
        let mut variables: Vec<usize> =
            table.cell(cell.start, cell.length).iter().map(|variable| variable.index()).collect();
        variables.sort_unstable();
        variables
    };
    let read = |layout: Layout| {
        let mut cells = Vec::new();
        for (row, (line, given)) in rows.iter().enumerate() {
            cells.extend(given.iter().enumerate().map(|(column, given)| {
                let (start, length) = layout(row, column, size);
                Cell { line: *line, start, length, given: given.clone() }
            }));
        }
        // The order in which the cells are worked out, so that a slip is blamed and not what follows from it.
        cells.sort_by_key(|cell| (cell.length, cell.start));
        cells
    };
    let readings = LAYOUTS.iter().filter(|(own, _)| *own == grows).map(|&(_, layout)| read(layout));
    let cells = readings
        .min_by_key(|cells| cells.iter().filter(|cell| cell.given != wanted(cell)).count())
        .unwrap_or_default();
    Ok(match cells.iter().position(|cell| cell.given != wanted(cell)) {
        Some(done) => stop(line(cells[done].line), fault(cfg, word, &table, &cells[done]), done, total),
        None if cells.len() < total => stop(
            "no cell is wrong, but",
            format!("the table needs {}.", counted(size, "row")),
            cells.len(),
            total,
        ),
        None => Assessment::right("every cell of the table is right."),
    })
}

/// The table as a working, with the shortest parts first.
pub fn solve(cfg: &Cfg, word: &[Symbol], budget: &mut Budget) -> Result<Vec<String>> {
    let table = Table::new(cfg, word, budget)?;
    let cell =
        |start, length| written_set(table.cell(start, length).iter().map(|&variable| cfg.name(variable)));
    let row =
        |length| (0..=word.len() - length).map(|start| cell(start, length)).collect::<Vec<_>>().join(" | ");
    Ok((1..=word.len()).map(row).collect())
}

type Row = (usize, Vec<Vec<usize>>);

fn rows(cfg: &Cfg, word: &[Symbol], lines: &[String]) -> std::result::Result<Vec<Row>, (usize, Text)> {
    let symbols: Vec<&str> = word.iter().map(|&symbol| cfg.alphabet().name(symbol)).collect();
    let mut rows = Vec::new();
    for (number, text) in numbered(lines) {
        let text = if text.contains('|') { text } else { text.replace(", ", ",") };
        let separator = if text.contains('|') { '|' } else { ' ' };
        let mut cells: Vec<&str> =
            piece(text.trim_matches('|')).split_top(separator).iter().map(|cell| cell.text).collect();
        cells.retain(|cell| separator == '|' || !cell.is_empty());
        while cells.last() == Some(&"") {
            cells.pop();
        }
        let is_number = |cell: &&str| cell.trim_end_matches(':').parse::<usize>().is_ok();
        if cells.ends_with(&symbols) || cells.iter().skip(1).all(is_number) && cells.len() > 1 {
            continue;
        }
        let cells = cells
            .iter()
            .skip(usize::from(cells.first().is_some_and(is_number)))
            .skip_while(|cell| cell.is_empty());
        let sets = cells.map(|cell| members(cell, cfg.names())).collect::<std::result::Result<_, _>>();
        rows.push((
            number,
            sets.map_err(|unknown| (number, text![typed(&unknown), " is not a variable of the grammar."]))?,
        ));
    }
    Ok(rows)
}

fn fault(cfg: &Cfg, word: &[Symbol], table: &Table, cell: &Cell) -> Text {
    let (set, start, length) = (Typesetter::new(cfg), cell.start, cell.length);
    let part = |from: usize, to: usize| phrase::quoted(cfg.alphabet(), &word[start + from..start + to]);
    let wanted = table.cell(start, length);
    let why = match wanted.iter().find(|variable| !cell.given.contains(&variable.index())) {
        Some(&missing) => {
            let by_cut = (1..length).find_map(|cut| {
                let rule = table
                    .joining(cfg, start, length, cut)
                    .map(|index| &cfg.rules()[index])
                    .find(|rule| rule.left == missing)?;
                let halves = text![
                    set.term(rule.right[0]),
                    " derives ",
                    part(0, cut),
                    " and ",
                    set.term(rule.right[1]),
                    " derives ",
                    part(cut, length)
                ];
                Some(text![set.rule(rule), ", where ", halves])
            });
            let by_symbol = || text![set.variable(missing), " → ", set.term(Term::Terminal(word[start]))];
            text![set.variable(missing), " is missing: there is the rule ", by_cut.unwrap_or_else(by_symbol)]
        }
        None => {
            let extra = cell
                .given
                .iter()
                .map(|&index| Variable::new(index))
                .find(|variable| !wanted.contains(variable));
            let why = if length == 1 {
                "none of its rules gives that symbol"
            } else {
                "no cut gives the two variables of one of its rules"
            };
            text![extra.map(|extra| set.variable(extra)).unwrap_or_default(), " does not belong: ", why]
        }
    };
    text![
        "the cell for ",
        part(0, length),
        ", from position ",
        start + 1,
        ", has ",
        set_of(cfg.names(), &cell.given),
        ", but ",
        why,
        "."
    ]
}
