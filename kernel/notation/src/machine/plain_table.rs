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
    table(*header, rows)
}

fn table(header: Piece, rows: &[Piece]) -> Option<Dfa> {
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
        lines.iter().map(|text| Piece { text, start: 0 }.trim()).collect()
    }

    #[test]
    fn what_it_reads_is_what_the_general_reader_reads_in_silence() {
        const PREFIXES: [&str; 9] = ["q", "q", "q0", "Q", "s_", "", "d", "start", "end"];
        const HEADERS: [&str; 10] = ["a b", "b a", "1\t0", "d q", "z s", "a A", "a a", "a", "δ a b", "a ε"];
        const ODD: [&str; 22] = [
            "q01", "q+1", "q9", "Q1", "q1", "1", "1.", "-", "--", "*q1", "q1*", "->q2", "*->q0", "->", "*",
            "eps", "start", "{q1}", "q1,q2", "q0 q1", "", "∅",
        ];
        let mut read_count = 0;
        for seed in 0..20_000 {
            let rng = &mut fastrand::Rng::with_seed(seed);
            let (count, prefix) = (rng.usize(1..5), rng.choice(PREFIXES).unwrap());
            let start = rng.usize(..count);
            let row = |state| {
                let marks = ["", "->"][usize::from(state == start)].to_owned() + ["", "*"][rng.usize(..2)];
                let [one, other] = [(); 2].map(|()| match rng.usize(..=count) {
                    target if target < count => format!("{prefix}{target}"),
                    _ => "-".to_owned(),
                });
                [format!("{marks}{prefix}{state}"), one, other]
            };
            let mut rows = Vec::from_iter((0..count).map(row));
            for _ in 0..rng.usize(..3) {
                rows[rng.usize(..count)][rng.usize(..3)] = rng.choice(ODD).unwrap().to_owned();
            }
            rng.shuffle(&mut rows);
            let (header, gap) = (rng.choice(HEADERS).unwrap(), rng.choice([" ", "\t", "\t\t"]).unwrap());
            let lines =
                Vec::from_iter([header.to_owned()].into_iter().chain(rows.iter().map(|row| row.join(gap))));
            let pieces = pieces(&lines);
            if let Some(dfa) = table(pieces[0], &pieces[1..]) {
                let mut notices = Vec::new();
                assert_eq!(finite::dfa(Span::default(), &pieces, &mut notices), Ok(dfa), "{lines:?}");
                assert_eq!(notices, [], "{lines:?}");
                read_count += 1;
            }
        }
        assert!(read_count > 2000, "{read_count}");
    }

    #[test]
    fn it_reads_what_is_printed_for_a_large_dfa() {
        let target = |cell| (cell % 7 != 0).then(|| StateId::new(cell * 31 % MIN_ROWS));
        let (targets, accepting) =
            (Vec::from_iter((0..2 * MIN_ROWS).map(target)), [true, false].repeat(MIN_ROWS / 2));
        let names = Names::numbered(MIN_ROWS);
        let dfa =
            Dfa::from_table(Alphabet::of_chars("01"), names, StateId::new(2), accepting, &targets).unwrap();
        assert_eq!(read(&pieces(&finite::print_dfa(&dfa))), Some(dfa));
    }
}
