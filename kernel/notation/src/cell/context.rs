//! Where the end of an unfinished text stands, for completion.

use super::cursor::{is_line_end, is_name_character};
use crate::signs::{self, ARROWS, RULE_ARROWS};
use crate::{Piece, machine};

/// A block that is open at some place in a cell.
pub struct OpenBlock<'a> {
    pub kind: &'a str,
    /// Its other lines, above and below, without comments.
    lines: Vec<Piece<'a>>,
    /// The place's own line, up to the place.
    pub lead: Piece<'a>,
}

/// The innermost block that is open at byte `at` of `code`.
pub fn open_block(code: &str, at: usize) -> Option<OpenBlock<'_>> {
    let (before, after) = code.split_at(at);
    let mut open: Vec<(&str, Vec<Piece>)> = Vec::new();
    let mut lines = before.split(is_line_end).map(without_comment).peekable();
    while let Some(line) = lines.next() {
        let is_last = lines.peek().is_none();
        match head(line) {
            Some((kind, rest)) if is_last && !rest.text.ends_with('}') => open.push((kind, rest.split(';'))),
            Some((kind, rest)) if rest.is_empty() => open.push((kind, Vec::new())),
            _ if line.text == "}" => _ = open.pop(),
            _ => open.last_mut().into_iter().for_each(|(_, own)| own.push(line)),
        }
    }
    let (kind, mut lines) = open.pop()?;
    let lead = lines.pop()?;
    lines.extend(after.split(is_line_end).skip(1).map(without_comment).take_while(|line| line.text != "}"));
    Some(OpenBlock { kind, lines, lead })
}

fn without_comment(text: &str) -> Piece<'_> {
    Piece { text, start: 0 }.without_comment()
}

/// The kind of a line such as `dfa M {` or `solution dfa {`, and what follows the brace.
fn head(line: Piece<'_>) -> Option<(&str, Piece<'_>)> {
    let (words, rest) = line.split_once(&["{"])?;
    let words: Vec<&str> = words.text.split_whitespace().collect();
    let is_head = words.iter().all(|word| word.chars().all(is_name_character));
    match words[..] {
        ["solution", kind] | ["given" | "let", kind, _] if is_head => Some((kind, rest)),
        [kind, name] if is_head && name != "in" => Some((kind, rest)),
        _ => None,
    }
}

impl OpenBlock<'_> {
    /// The words that start a line in this kind of block, and after `by` or `tape` the words that may follow.
    pub fn keywords(&self) -> Vec<&'static str> {
        let own: &[&str] = match (self.kind, self.lead.text) {
            ("pda", "by") => return vec!["final state", "empty stack", "final state and empty stack"],
            ("tm", "tape") => return vec!["one_way", "two_way"],
            (_, lead) if !lead.is_empty() => return Vec::new(),
            ("cfg" | "grammar", _) => return vec!["start", "terminals", "variables"],
            ("graph", _) => return vec!["nodes", "directed", "undirected"],
            ("mealy", _) => return vec!["start", "alphabet", "states"],
            ("moore", _) => return vec!["start", "alphabet", "states", "output"],
            ("pda", _) => &["bottom", "by", "stack"],
            ("tm", _) => &["blank", "reject", "tapes", "heads", "tape", "tape_alphabet"],
            ("lba", _) => &["blank", "reject", "markers", "tape_alphabet"],
            _ => &[],
        };
        [&["start", "accept", "alphabet", "states"], own].concat()
    }

    /// The states of a machine, the variables and long terminals of a grammar, or the nodes of a graph, as far as
    /// its lines show them. A line that cannot be read yet still gives its names.
    pub fn names(&self) -> Vec<String> {
        const LISTS: [&str; 8] =
            ["start", "accept", "final", "states", "reject", "variables", "terminals", "nodes"];
        let machine_keywords = machine::keywords::all();
        let is_grammar = matches!(self.kind, "cfg" | "grammar");
        let mut has_header = false;
        let mut names = Vec::new();
        for line in self.lines.iter().chain([&self.lead]).map(|line| line.after_number().unwrap_or(*line)) {
            let equation = line.after_any(&["δ(", "delta(", "d(", "λ(", "("]);
            let edge = line.split_once(&ARROWS).filter(|(from, _)| from.text.contains(is_name_character));
            let parts = if let Some((_, list)) = line.keyword_line(&LISTS, &RULE_ARROWS) {
                list.items()
            } else if line.keyword_line(&machine_keywords, &ARROWS).is_some() {
                Vec::new()
            } else if is_grammar {
                Vec::from_iter(line.split_once(&RULE_ARROWS).map(|(left, _)| left))
            } else if self.kind == "graph" {
                vec![line.take_while(|c| c != ':')]
            } else if let Some(inside) = equation {
                let results = inside.split_once(&RULE_ARROWS).filter(|_| !line.text.starts_with('λ'));
                let targets = results.into_iter().flat_map(|(_, result)| targets(result));
                std::iter::once(inside.take_while(|c| c != ',' && c != ')')).chain(targets).collect()
            } else if let Some((from, rest)) = edge {
                vec![from, rest.take_while(|c| c != ':')]
            } else if !line.is_empty() && std::mem::replace(&mut has_header, true) {
                let cells = line.items().into_iter().filter(|cell| cell.text.contains(is_name_character));
                // Beside a state, a cell of these kinds has an output.
                cells
                    .take(if matches!(self.kind, "mealy" | "moore") { 1 } else { usize::MAX })
                    .flat_map(targets)
                    .collect()
            } else {
                Vec::new()
            };
            let words = parts.into_iter().flat_map(|part| part.text.split(|c| !is_name_character(c)));
            names.extend(
                words.filter(|word| !word.is_empty() && !signs::is_empty_set(word)).map(signs::plain_text),
            );
        }
        names
    }
}

/// The states of `q`, `{p, q}`, `(q, X, R)` or a set of tuples.
fn targets(result: Piece) -> Vec<Piece> {
    let members = result.inside('{').unwrap_or(result).items();
    members
        .into_iter()
        .map(|member| member.after_any(&["("]).map_or(member, |tuple| tuple.take_while(|c| c != ',')))
        .collect()
}
