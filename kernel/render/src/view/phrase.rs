//! Words, sets and expressions as they stand in a sentence. Each is cut short where it would run on.

use nerode_engine::regular::Expr;
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Names, StateId};

use crate::{Text, text};

const MAX_WORD: usize = 200;
const MAX_MEMBERS: usize = 64;
const MAX_EXPRESSION: usize = 2000;

/// `1 state`, `2 states`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A word's symbols, or ε.
pub fn word(alphabet: &Alphabet, word: &[Symbol]) -> Text {
    match word.len() {
        0 => Text::symbols("ε"),
        1..=MAX_WORD => Text::symbols(alphabet.spell(word)),
        length => {
            let [start, end] = [&word[..MAX_WORD / 4], &word[length - MAX_WORD / 4..]]
                .map(|part| Text::symbols(alphabet.spell(part)));
            text![start, "…", end, format!(" ({length} symbols)")]
        }
    }
}

/// A word in quotes, as it is typed; or ε.
pub fn quoted(alphabet: &Alphabet, symbols: &[Symbol]) -> Text {
    let quote = Text::symbols(if (1..=MAX_WORD).contains(&symbols.len()) { "\"" } else { "" });
    text![&quote, word(alphabet, symbols), &quote]
}

/// A symbol, or ε for `None`.
pub fn label(alphabet: &Alphabet, symbol: Option<Symbol>) -> Text {
    Text::symbols(symbol.map_or("ε", |symbol| alphabet.name(symbol)))
}

pub fn symbol(alphabet: &Alphabet, symbol: Symbol) -> Text {
    label(alphabet, Some(symbol))
}

/// `a, b, c`
pub fn commas(members: impl IntoIterator<Item = Text>) -> Text {
    let mut members = members.into_iter();
    let shown = Text::join(members.by_ref().take(MAX_MEMBERS), ", ");
    if members.next().is_some() { text![shown, ", …"] } else { shown }
}

/// `{a, b}`, or ∅.
pub fn set(members: impl IntoIterator<Item = Text>) -> Text {
    let members = commas(members);
    if members.is_empty() { "∅".into() } else { text!["{", members, "}"] }
}

pub fn alphabet(alphabet: &Alphabet) -> Text {
    set(alphabet.names().iter().map(Text::symbols))
}

pub fn state(names: &Names, state: StateId) -> Text {
    Text::name(names.name(state))
}

/// `{q0,q1}`, or ∅: as the subset construction names its states.
pub fn states(names: &Names, states: &[StateId]) -> Text {
    let shown: Vec<_> = states.iter().take(MAX_MEMBERS).map(|&state| names.name(state)).collect();
    let more = if states.len() > MAX_MEMBERS { ",…" } else { "" };
    Text::name(if states.is_empty() { "∅".to_owned() } else { format!("{{{}{more}}}", shown.join(",")) })
}

/// `q0, q1 and q2`
pub fn state_list(names: &Names, states: impl IntoIterator<Item = StateId>) -> Text {
    let listed: Vec<Text> =
        states.into_iter().take(MAX_MEMBERS + 1).map(|member| state(names, member)).collect();
    if listed.len() > MAX_MEMBERS { commas(listed) } else { Text::and_list(listed) }
}

pub fn expression(alphabet: &Alphabet, expr: &Expr) -> Text {
    if expr.size() > MAX_EXPRESSION {
        return format!("(an expression of {} symbols and operators)", expr.size()).into();
    }
    expr.tokens(alphabet)
        .into_iter()
        .map(|token| if token == "^+" { Text::superscript("+") } else { Text::symbols(token) })
        .collect()
}
