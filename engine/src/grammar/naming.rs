//! Names for the variables that constructions add. None is ever that of another variable or of a terminal.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::word::Alphabet;

/// More primes than this are hard to count.
const MAX_PRIMES: usize = 3;

#[derive(Clone, Default)]
pub(crate) struct Namer {
    taken: FxHashSet<String>,
    /// For each stem, the last number tried.
    numbers: FxHashMap<String, usize>,
}

impl Namer {
    pub fn avoiding<'a>(names: impl IntoIterator<Item = &'a String>) -> Self {
        Self { taken: names.into_iter().cloned().collect(), numbers: FxHashMap::default() }
    }

    /// `wanted` if it is free; else that with primes, or at last with a number.
    pub fn like(&mut self, wanted: &str) -> String {
        let room = MAX_PRIMES.saturating_sub(wanted.matches('\'').count());
        let mut candidates = (0..=room).map(|primes| suffixed(wanted, &"'".repeat(primes)));
        match candidates.find(|name| self.taken.insert(name.clone())) {
            Some(name) => name,
            None => self.numbered(&wanted.replace('\'', "")),
        }
    }

    /// The first free one of `stem1`, `stem2` and so on.
    pub fn numbered(&mut self, stem: &str) -> String {
        let number = self.numbers.entry(stem.to_owned()).or_default();
        let joint = if stem.ends_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
        loop {
            *number += 1;
            let name = suffixed(stem, &format!("{joint}{number}"));
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }

    /// The first free capital, or else a numbered one.
    pub fn letter(&mut self) -> String {
        // I and O look like digits, and S suggests the start.
        let mut letters = "ABCDEFGHJKLMNPQRTUVWXYZ".chars().map(String::from);
        letters.find(|name| self.taken.insert(name.clone())).unwrap_or_else(|| self.numbered("X"))
    }

    /// `C_a` for the terminal `a`. A sign is spelled out, since `C_(` would be hard to read in a rule.
    pub fn for_terminal(&mut self, terminal: &str) -> String {
        let word = match terminal {
            "+" => "plus",
            "-" => "minus",
            "*" => "star",
            "/" => "slash",
            "^" => "caret",
            "=" => "equals",
            "(" => "open",
            ")" => "close",
            "[" => "lbracket",
            "]" => "rbracket",
            "{" => "lbrace",
            "}" => "rbrace",
            "," => "comma",
            ";" => "semicolon",
            "." => "dot",
            "#" => "hash",
            _ if terminal.chars().all(char::is_alphanumeric) => terminal,
            _ => return self.numbered("C_sign"),
        };
        self.like(&format!("C_{word}"))
    }
}

/// `E'` from `E`, and `<expr'>` from `<expr>`.
fn suffixed(name: &str, suffix: &str) -> String {
    match name.strip_suffix(['>', '⟩']).filter(|_| name.starts_with(['<', '⟨'])) {
        Some(inner) => format!("{inner}{suffix}{}", &name[inner.len()..]),
        None => format!("{name}{suffix}"),
    }
}

/// Names for `count` variables that are never shown, none of them a terminal's.
pub(super) fn hidden_names(count: usize, terminals: &Alphabet) -> Vec<String> {
    (0usize..)
        .map(|number| format!("V{number}"))
        .filter(|name| terminals.find(name).is_none())
        .take(count)
        .collect()
}
