//! Which kind of machine a table is, and its rows as the lines of that kind's block.

use super::Kind;
use super::layout::{NO_MOVE, Table, key};
use crate::machine::name;
use crate::signs::{is_empty_set, is_epsilon};
use crate::{Span, quote};

/// The parts of a cell such as `{p, q}` or `(q, X, R)`.
fn parts(cell: &str) -> Vec<&str> {
    cell.split(|c| "{}(),; ".contains(c)).filter(|part| !part.is_empty()).collect()
}

pub(super) fn kind(table: &Table) -> Kind {
    let is_state = |text: &str| table.names.contains(&key(text));
    let is_direction = |part: &str| ["L", "R", "N", "S", "←", "→"].contains(&part);
    let of_cell = |cell: &str| match parts(cell)[..] {
        _ if is_state(cell) || NO_MOVE.contains(&cell) || is_empty_set(cell) => None,
        ref parts
            if !parts.is_empty() && parts.iter().all(|part| is_state(part)) && !cell.starts_with('(') =>
        {
            Some(Kind::Nfa)
        }
        [_, _, .., last] if is_direction(last) => Some(Kind::Tm),
        [_, "L" | "R"] => Some(Kind::TwoWay),
        _ if cell.contains('/') || cell.starts_with('(') => Some(Kind::Mealy),
        [_, _, ..] => Some(Kind::Nfa),
        _ => cell.starts_with('{').then_some(Kind::Nfa),
    };
    let (symbols, cells) = (&table.header.cells, table.states.iter().flat_map(|state| &state.row.cells));
    let has_setting = |keyword: &str| table.settings.iter().any(|row| row.cell(0) == keyword);
    if symbols.last().is_some_and(|last| last.eq_ignore_ascii_case("output")) {
        return Kind::Moore;
    }
    match cells.filter_map(|cell| of_cell(cell)).max_by_key(|&kind| (kind == Kind::Tm, kind != Kind::Nfa)) {
        Some(Kind::Tm) if has_setting("markers") => Kind::Lba,
        Some(kind) => kind,
        None if symbols.iter().any(|symbol| is_epsilon(symbol)) => Kind::Nfa,
        None => Kind::Dfa,
    }
}

/// Each line, with the place of its row. Bars keep the cells apart.
pub(super) fn of(table: &Table, kind: Kind) -> Vec<(String, Span)> {
    let line = |first: String, cells: Vec<String>| format!("| {first} | {} |", cells.join(" | "));
    let header = line("δ".to_owned(), table.header.cells.iter().map(|cell| heading(cell)).collect());
    let mut lines = vec![(header, table.header.span)];
    for state in &table.states {
        let marks =
            [if state.is_start { "->" } else { "" }, if state.is_accepting { "*" } else { "" }].concat();
        let cell = |(column, cell): (usize, &String)| match kind == Kind::Moore
            && column + 1 == state.row.cells.len()
        {
            true => output(cell),
            false => result(cell, table, kind),
        };
        let cells = state.row.cells.iter().enumerate().map(cell).collect();
        lines.push((line(marks + &state_name(&state.name), cells), state.row.span));
    }
    let setting =
        |cell: &String| if table.names.contains(&key(cell)) { state_name(cell) } else { cell.clone() };
    for row in &table.settings {
        let values: Vec<String> = row.cells[1..].iter().map(setting).collect();
        lines.push((format!("{} {}", row.cell(0), values.join(" ")), row.span));
    }
    lines
}

fn is_quoted(cell: &str) -> bool {
    cell.len() > 2 && cell.starts_with('"') && cell.ends_with('"')
}

fn state_name(cell: &str) -> String {
    match cell {
        _ if is_quoted(cell) => cell.to_owned(),
        _ if is_empty_set(cell) => "∅".to_owned(),
        _ => name(&key(cell)),
    }
}

fn heading(cell: &str) -> String {
    let is_punctuation = cell.parse().is_ok_and(|c: char| c.is_ascii_punctuation());
    let is_phrase = cell.contains([' ', '|']) && !cell.contains([',', '=']);
    if !is_quoted(cell) && (is_punctuation || is_phrase) { quote(cell) } else { cell.replace(' ', "") }
}

fn output(cell: &str) -> String {
    if cell.is_empty() || is_epsilon(cell) || is_quoted(cell) { cell.to_owned() } else { quote(cell) }
}

fn result(cell: &str, table: &Table, kind: Kind) -> String {
    let is_state = |text: &str| table.names.contains(&key(text));
    let is_set_of_states =
        || kind == Kind::Nfa && cell.starts_with('{') && parts(cell).iter().all(|part| is_state(part));
    let member = |part: &str| if is_state(part) { state_name(part) } else { part.to_owned() };
    match kind {
        _ if is_state(cell) && !is_set_of_states() => match kind {
            Kind::Nfa => format!("{{{}}}", state_name(cell)),
            _ => state_name(cell),
        },
        _ if NO_MOVE.contains(&cell) || is_empty_set(cell) => "-".to_owned(),
        Kind::Dfa | Kind::Moore => cell.replace([';', ' '], ",").replace(",,", ","),
        Kind::Nfa => {
            let inside = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(cell);
            let listed: Vec<&str> = inside.split([',', ';']).map(str::trim).collect();
            let members = if listed.iter().all(|part| is_state(part)) { listed } else { vec![inside] };
            format!("{{{}}}", members.into_iter().map(member).collect::<Vec<_>>().join(",").replace(';', ","))
        }
        Kind::Mealy if cell.contains('/') && !cell.starts_with('(') => {
            let (target, written) = cell.split_once('/').unwrap_or_default();
            format!("{}/{}", member(target.trim()), output(written.trim()))
        }
        _ if cell.starts_with(['(', '{']) => cell.to_owned(),
        _ if cell.contains(',') => format!("({cell})"),
        _ => format!("({})", parts(cell).join(",")),
    }
}
