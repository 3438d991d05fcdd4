//! What a faulty line of a machine block may have been meant as.

use super::header::is_title;
use super::keywords;
use super::sheet::{self, NOT_A_MOVE};
use crate::mending::{self, Mended, Mender};
use crate::signs::{self, RULE_ARROWS, is_space};
use crate::{Diagnostic, Piece, closest};

pub(super) const MENDER: Mender = Mender { stands_alone, mend };

/// Without a line that starts with one of these, others would be read in another way.
const DECLARATIONS: [&str; 7] = ["states", "alphabet", "stack", "tapes", "heads", "tape_alphabet", "markers"];
/// The names that books give to the parts of a machine's tuple, and the lines that may say the same.
const TUPLE_PARTS: [(&[&str], &[&str]); 8] = [
    (&["Q", "K"], &["states"]),
    (&["Σ", "∑"], &["alphabet"]),
    (&["F"], &["accept"]),
    (&["q0", "q_0", "s", "S"], &["start"]),
    (&["Γ"], &["stack", "tape_alphabet"]),
    (&["z0", "z_0", "Z0", "Z_0"], &["bottom"]),
    (&["B"], &["blank"]),
    (&["M", "O", "Δ", "δ"], &[]),
];

fn stands_alone(lines: &[Piece]) -> Vec<bool> {
    let keywords = keywords::all();
    // An output function and its moves need each other.
    let has_outputs =
        lines.iter().any(|line| line.text.starts_with('λ') || sheet::output_equation(*line).is_some());
    let keyword = |line: Piece| {
        line.keyword_line(&keywords, &signs::ARROWS)
            .map(|(keyword, _)| keyword)
            .or(meant_keyword(line, &keywords))
    };
    let mut alone: Vec<bool> = lines
        .iter()
        .map(|&line| !has_outputs && keyword(line).is_none_or(|own| !DECLARATIONS.contains(&own)))
        .collect();
    let table: Vec<usize> = (0..lines.len())
        .filter(|&at| keyword(lines[at]).is_none() && sheet::is_table_line(lines[at]))
        .collect();
    if let [header, next, ..] = table[..] {
        alone[header] = false;
        alone[next] &= !is_title(lines[header]);
    }
    alone
}

fn mend(line: Piece, error: &Diagnostic) -> Vec<Mended> {
    let line = line.after_number().unwrap_or(line);
    if let Some((keywords, value)) = tuple_part(line) {
        return tuple_lines(keywords, value);
    }
    let mut mended = mending::of_any_line(line);
    let is_no_move = error.message == NOT_A_MOVE;
    let typed =
        line.text.get(error.span.start.wrapping_sub(line.start)..error.span.end.wrapping_sub(line.start));
    let is_for_epsilon = typed.is_some_and(|sign| sign == "∈" || signs::is_empty_set(sign));
    let single = [
        is_for_epsilon.then(|| line.with(error.span, "ε")),
        keyword_line(line),
        edge(line),
        is_no_move.then(|| from_fields(line)).flatten(),
    ];
    mended.extend(single.into_iter().flatten().chain(labels(line)).map(|text| vec![text]));
    mended.extend(pairs(line).or_else(|| equations(line)));
    mended
}

/// The keyword that the first word of `line` is a slip or another word for.
pub(super) fn meant_keyword(line: Piece, keywords: &[&'static str]) -> Option<&'static str> {
    let word = line.take_while(|c| c.is_ascii_alphabetic()).text;
    match word.to_lowercase().as_str() {
        "initial" | "init" | "begin" | "starting" => Some("start"),
        "accepting" | "end" | "halt" | "halting" => Some("accept"),
        "inputs" | "symbols" | "sigma" => Some("alphabet"),
        "state" => None,
        _ => closest(word, keywords.iter().copied()),
    }
}

/// `Start state: p`
fn keyword_line(line: Piece) -> Option<String> {
    let (keywords, word) = (keywords::all(), line.take_while(|c| c.is_ascii_alphabetic()).text);
    let keyword = keywords.iter().copied().find(|own| *own == word).or(meant_keyword(line, &keywords))?;
    let rest = line.from(word.len()).trim();
    let rest = rest.after_any(&["states ", "state ", "states:", "state:", "symbol "]).unwrap_or(rest);
    Some(format!("{keyword} {}", rest.after_any(&[":", "=", "is "]).unwrap_or(rest).text))
}

/// The keywords that may stand for the left side of a line such as `F = {q1}`, and its right side.
pub(super) fn tuple_part(line: Piece) -> Option<(&'static [&'static str], Piece)> {
    let (name, value) = line.split_once(&["="])?;
    let name = signs::plain_text(name.text);
    let (_, keywords) = TUPLE_PARTS.iter().find(|(names, _)| names.contains(&name.as_str()))?;
    let value = value.until(value.text.trim_end_matches([',', '.']).len());
    (value.items().len() == 1 && !value.text.starts_with('>')).then_some((keywords, value))
}

fn tuple_lines(keywords: &[&str], value: Piece) -> Vec<Mended> {
    let members = value.inside('{').unwrap_or(value);
    if keywords.is_empty() {
        return vec![pairs(members).unwrap_or_default()];
    }
    // With no accepting state, a book's PDA accepts by empty stack.
    let by_stack =
        (keywords == ["accept"] && signs::is_empty_set(value.text)).then(|| "by empty stack".to_owned());
    let lines = keywords.iter().map(|keyword| format!("{keyword} {}", members.text));
    by_stack.into_iter().chain(lines).map(|line| vec![line]).collect()
}

/// `p => q : a`, `p -a-> q`, `p, a -> q` or `p -> q on a`.
fn edge(line: Piece) -> Option<String> {
    let (left, right) = line.split_once(&RULE_ARROWS).filter(|(left, _)| !left.is_empty())?;
    if right.text.contains(':') {
        return Some(format!("{} -> {}", left.text, right.text));
    }
    if let Some((from, label)) = left.split_once(&["--", "-"]) {
        return Some(format!("{} -> {} : {}", from.text, right.text, label.text));
    }
    let (inputs, results) = (left.items(), right.items());
    if inputs.len() > 1 {
        let [inputs, results] = [inputs, results].map(|items| listed(&items));
        let results = if results.contains(", ") && !results.starts_with(['(', '{']) {
            format!("({results})")
        } else {
            results
        };
        return Some(format!("δ({inputs}) = {results}"));
    }
    let (to, label) = (results.first()?, right.from(results.get(1)?.start - right.start));
    let label = label.after_any(&["on "]).or(label.inside('[')).unwrap_or(label);
    Some(format!("{} -> {} : {}", left.text, to.text, label.text))
}

fn listed(items: &[Piece]) -> String {
    Vec::from_iter(items.iter().map(|item| item.text)).join(", ")
}

/// `p a q`, or a Turing machine's five-tuple, whose next state is the field that is named like its first.
fn from_fields(line: Piece) -> Option<String> {
    let fields = line.inside('(').unwrap_or(line).items();
    match Vec::from_iter(fields.iter().map(|field| field.text))[..] {
        [from, symbol, to] => Some(format!("δ({from}, {symbol}) = {to}")),
        [from, read, third, fourth, fifth] => {
            let is_state = |field: &str| field.chars().next() == from.chars().next();
            let [to, write, direction] = match [third, fourth, fifth].map(is_state) {
                [true, false, false] => [third, fourth, fifth],
                [false, true, false] => [fourth, third, fifth],
                [false, false, true] => [fifth, third, fourth],
                _ => return None,
            };
            Some(format!("δ({from}, {read}) = ({to}, {write}, {direction})"))
        }
        _ => None,
    }
}

/// An edge with a semicolon or a comma for its slash, or with only spaces between its symbols.
fn labels(line: Piece) -> Vec<String> {
    let Some((ends, label)) = line.split_once(&[":"]).filter(|(_, label)| !label.text.contains('/')) else {
        return Vec::new();
    };
    let slashed = label.text.split_once(';').or(label.text.rsplit_once(','));
    let slashed = slashed.map(|(before, after)| format!("{} / {}", before.trim(), after.trim()));
    let is_spaced = label.text.split(is_space).all(|part| part.chars().count() <= 1);
    let labels = slashed.into_iter().chain(is_spaced.then(|| listed(&label.items())));
    labels.map(|label| format!("{} : {label}", ends.text)).collect()
}

/// `((p, a, Z), (q, AZ))`, once or several times.
fn pairs(line: Piece) -> Option<Mended> {
    let equation = |pair: Piece| match pair.inside('(')?.split_top(',')[..] {
        [left, right] if left.text.starts_with('(') => Some(format!("δ{} = {}", left.text, right.text)),
        _ => None,
    };
    line.items().into_iter().map(equation).collect()
}

/// Several equations on one line.
fn equations(line: Piece) -> Option<Mended> {
    let is_next = |&(at, sign): &(usize, char)| {
        (is_space(sign) || ",;".contains(sign))
            && line.from(at + sign.len_utf8()).after_any(&["δ(", "delta(", "d("]).is_some()
    };
    let parts = line.cut(line.top_level().into_iter().filter(is_next));
    (parts.len() > 1 && parts.iter().all(|part| part.split_once(&RULE_ARROWS).is_some()))
        .then(|| parts.iter().map(|part| part.text.trim_end_matches([',', ';']).to_owned()).collect())
}
