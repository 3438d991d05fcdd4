//! Checking a student's own working, line by line. Each check names the first line or cell that is wrong, and why.
//!
//! The credit is for the share of the working that is right before that place.

pub mod cleanups;
pub mod cyk;
pub mod derivation;
pub mod partitions;
pub mod run;
pub mod set_table;
pub mod subsets;

use std::collections::BTreeSet;

use nerode_engine::word::Alphabet;
use nerode_notation::{Piece, excerpt, signs};
use nerode_render::{Text, text};

use crate::Assessment;
use crate::credit::share;

/// Signs that the kernel's own working has as text, and that come along when it is pasted.
const DECORATION: [char; 4] = ['«', '»', '⟦', '⟧'];

/// A line in keyboard characters.
fn tidy(line: &str) -> String {
    signs::plain_text(line).replace(DECORATION, "").replace('│', "|").trim().to_owned()
}

/// The lines with their numbers, but for those that are only drawn.
fn numbered(lines: &[String]) -> impl Iterator<Item = (usize, String)> {
    let is_drawn = |line: &str| {
        line.chars().all(|c| "-|:+=─┼ ".contains(c))
            && ["---", "──", "=="].iter().any(|run| line.contains(run))
    };
    (1..)
        .zip(lines.iter().map(|line| tidy(line)))
        .filter(move |(_, line)| !line.is_empty() && !is_drawn(line))
}

fn piece(text: &str) -> Piece<'_> {
    Piece { text, start: 0 }
}

fn typed(text: &str) -> Text {
    Text::code(excerpt(text))
}

/// A wrong working, of whose `total` parts the first `done` are right.
fn stop(place: impl Into<Text>, why: impl Into<Text>, done: usize, total: usize) -> Assessment {
    Assessment::wrong(text![place.into(), " ", why.into()]).near(share(done, total.max(done + 1)))
}

fn line(number: usize) -> String {
    format!("line {number}:")
}

/// The inside of `{…}`, `[…]` or `(…)`.
fn bracketed(text: Piece) -> Option<Piece> {
    ['{', '[', '('].into_iter().find_map(|opening| text.inside(opening))
}

/// The members of a set of `known` names, written `{p, q}`, `p,q`, `pq` or `∅`; or the part that is none of them.
fn members(text: &str, known: &[String]) -> Result<Vec<usize>, String> {
    let find = |name: &str| known.iter().position(|own| tidy(own) == name);
    if let Some(index) = find(text) {
        return Ok(vec![index]);
    }
    if signs::is_empty_set(text) || ["", "-", "—", "–"].contains(&text) {
        return Ok(Vec::new());
    }
    // Brackets and the comma may be terminals, as in `{(, )}` and `{a, ,}`.
    let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    let parts: Vec<&str> = inner.split(',').map(str::trim).collect();
    let comma = parts.windows(2).any(|pair| pair == ["", ""]).then_some(",");
    let plain = parts.iter().flat_map(|part| part.split_whitespace()).chain(comma).map(find);
    if let Some(found) = plain.collect::<Option<BTreeSet<usize>>>() {
        return Ok(found.into_iter().collect());
    }
    let mut found = BTreeSet::new();
    for item in bracketed(piece(text)).unwrap_or(piece(text)).items() {
        let name = item.quoted_start().map_or_else(|| item.text.to_owned(), |(name, _)| name);
        let whole = find(&name).or_else(|| find("ε").filter(|_| signs::is_epsilon(&name)));
        let run_together = || {
            let names = Alphabet::new(known).ok()?;
            names.read(&name).ok()?.into_iter().map(|symbol| find(names.name(symbol))).collect()
        };
        found.extend(whole.map(|index| vec![index]).or_else(run_together).ok_or(name)?);
    }
    Ok(found.into_iter().collect())
}

/// The parts of a chain such as `S => aS => ab`, each with its line. A comment that starts with `by` is dropped.
fn chain(lines: &[String], arrows: &[&str]) -> Vec<(usize, String)> {
    let mut parts = Vec::new();
    for (number, line) in numbered(lines) {
        let line = line.split(" by ").next().unwrap_or_default();
        let line = arrows.iter().fold(line.to_owned(), |line, arrow| line.replace(arrow, "\n"));
        parts.extend(
            line.lines().map(str::trim).filter(|part| !part.is_empty()).map(|part| (number, part.to_owned())),
        );
    }
    parts
}

fn state_names(names: &nerode_engine::Names) -> Vec<String> {
    names.states().map(|state| names.name(state).into_owned()).collect()
}

/// `{p, q}`
fn set_of(names: &[String], indices: &[usize]) -> Text {
    nerode_render::view::phrase::set(indices.iter().map(|&index| Text::name(&names[index])))
}

/// A set as a working has it. A name that would not read back as itself is quoted.
fn written_set<'n>(names: impl IntoIterator<Item = &'n str>) -> String {
    let written = |name: &str| match name.chars().all(char::is_alphanumeric)
        || bracketed(piece(name)).is_some()
        || name == "$"
    {
        true => name.to_owned(),
        false => nerode_notation::quote(name),
    };
    let names: Vec<String> = names.into_iter().map(written).collect();
    if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(", ")) }
}
