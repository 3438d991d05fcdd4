//! A large DFA's table in the plain form that `source` prints and programs write, read in two passes.
//!
//! The general reader weighs every cell against the books' many spellings, and keeps its place for an error. That
//! takes seconds for a million rows. This one gives up at anything unusual, and the general one then decides.

use nerode_engine::regular::Dfa;
use nerode_engine::word::Alphabet;
use nerode_engine::{Names, StateId};
use rustc_hash::FxHashMap;

use super::sheet::MAX_MOVES;
use crate::Piece;

/// A smaller table was typed, and gains nothing here.
const MIN_ROWS: usize = 1000;

pub(super) fn read(lines: &[Piece]) -> Option<Dfa> {
    let (header, rows) = lines.split_first().filter(|(_, rows)| rows.len() >= MIN_ROWS)?;
    let symbols: Vec<&str> = header.text.split_ascii_whitespace().collect();
    let is_symbol = |symbol: &&str| matches!(symbol.as_bytes(), [only] if only.is_ascii_alphanumeric());
    let alphabet = Alphabet::new(symbols.iter().copied()).ok().filter(|_| symbols.iter().all(is_symbol))?;
    let columns: Vec<usize> = symbols.iter().filter_map(|name| Some(alphabet.find(name)?.index())).collect();
    if alphabet.len() != symbols.len() || rows.len() * columns.len() > MAX_MOVES {
        return None;
    }

    let (mut names, mut start, mut accepting) = (Vec::with_capacity(rows.len()), None, Vec::new());
    for row in rows {
        let first = row.text.split_ascii_whitespace().next()?;
        let after_arrow = first.strip_prefix("->");
        if after_arrow.is_some() && start.replace(StateId::new(names.len())).is_some() {
            return None;
        }
        let marked = after_arrow.unwrap_or(first);
        accepting.push(marked.starts_with('*'));
        names.push(Some(marked.strip_prefix('*').unwrap_or(marked)).filter(|name| is_plain(name))?);
    }
    let states = Lookup::new(&names)?;

    let mut table = vec![None; rows.len() * columns.len()];
    for (row, targets) in rows.iter().zip(table.chunks_mut(columns.len().max(1))) {
        let mut cells = row.text.split_ascii_whitespace().skip(1);
        for &column in &columns {
            let cell = cells.next()?;
            targets[column] = if cell == "-" { None } else { Some(states.find(cell)?) };
        }
        cells.next().is_none().then_some(())?;
    }
    let names = match states {
        Lookup::Numbered(count) => Names::numbered(count),
        Lookup::Named(_) => Names::new(names).ok()?,
    };
    // A machine that accepts nothing gets a warning.
    accepting.contains(&true).then_some(())?;
    Dfa::from_table(alphabet, names, start?, accepting, &table).ok()
}

/// Letters and then digits, which no keyword or sign is.
fn is_plain(name: &str) -> bool {
    let digits = name.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

enum Lookup<'a> {
    /// `q0`, `q1` and so on, as every large construction names its states.
    Numbered(usize),
    Named(FxHashMap<&'a str, StateId>),
}

impl<'a> Lookup<'a> {
    /// `None` if a name comes twice.
    fn new(names: &[&'a str]) -> Option<Self> {
        if names.iter().enumerate().all(|(index, name)| number(name) == Some(index)) {
            return Some(Self::Numbered(names.len()));
        }
        let ids: FxHashMap<_, _> = names.iter().copied().zip((0..names.len()).map(StateId::new)).collect();
        (ids.len() == names.len()).then_some(Self::Named(ids))
    }

    fn find(&self, name: &str) -> Option<StateId> {
        match self {
            Self::Numbered(count) => number(name).filter(|index| index < count).map(StateId::new),
            Self::Named(ids) => ids.get(name).copied(),
        }
    }
}

/// The 7 of `q7`, but not of `q07` or `q+7`.
fn number(name: &str) -> Option<usize> {
    name.strip_prefix('q').filter(|digits| *digits == "0" || !digits.starts_with(['0', '+']))?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::super::finite;
    use super::*;
    use crate::Span;

    fn pieces(lines: &[String]) -> Vec<Piece<'_>> {
        lines.iter().map(|text| Piece { text, start: 0 }).collect()
    }

    #[test]
    fn what_it_reads_is_what_the_general_reader_reads_in_silence() {
        let odd = ["q07", "q+7", "q5000", "-", "*q1", "->q2", "eps", "{q1}", "q1,q2", "q3 q4", "", "∅", "q1"];
        let mut read_count = 0;
        for seed in 0..120 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let (prefix, start) = (["q", "s_", ""][rng.usize(..3)], rng.usize(..MIN_ROWS));
            let mut cells: Vec<[String; 3]> = (0..MIN_ROWS)
                .map(|state| {
                    let marks =
                        ["", "->"][usize::from(state == start)].to_owned() + ["", "*"][rng.usize(..2)];
                    let [one, other] = [(); 2].map(|()| format!("{prefix}{}", rng.usize(..MIN_ROWS)));
                    [format!("{marks}{prefix}{state}"), one, other]
                })
                .collect();
            if rng.bool() {
                cells[rng.usize(..MIN_ROWS)][rng.usize(..3)] = odd[rng.usize(..odd.len())].to_owned();
            }
            let header = ["a b", "1\t0", "d q", "a a", "a", "δ a b"][rng.usize(..6)].to_owned();
            let lines: Vec<String> =
                [header].into_iter().chain(cells.iter().map(|row| row.join(" "))).collect();
            if let Some(dfa) = read(&pieces(&lines)) {
                let mut notices = Vec::new();
                assert_eq!(
                    finite::dfa(Span::default(), &pieces(&lines), &mut notices).unwrap(),
                    dfa,
                    "{seed}"
                );
                assert!(notices.is_empty(), "{seed}");
                read_count += 1;
            }
        }
        assert!(read_count > 20);
    }
}
