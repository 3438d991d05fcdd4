//! The input symbols of a machine block: those that its moves use, held against its `alphabet` line.

use std::collections::BTreeMap;

use nerode_engine::word::Alphabet;

use super::Sheet;
use crate::{Atom, Diagnostic, Result, excerpt, pasted};

/// Collects labels while moves are read. Symbols get their numbers only once all are known.
pub(super) struct Labels<'s> {
    sheet: &'s Sheet<'s>,
    /// Each symbol, where it was first used.
    symbols: BTreeMap<String, Atom>,
}

impl<'s> Labels<'s> {
    pub fn new(sheet: &'s Sheet<'s>) -> Self {
        Self {
            sheet,
            symbols: sheet
                .alphabet
                .iter()
                .flatten()
                .map(|symbol| (symbol.text.clone(), symbol.clone()))
                .collect(),
        }
    }

    /// The symbol's name, or `None` for ε.
    pub fn add(&mut self, label: &Atom) -> Result<Option<String>> {
        let is_known = self.symbols.contains_key(&label.text);
        let is_declared_word = is_known && label.text.is_ascii() && self.sheet.alphabet.is_some();
        if label.is_epsilon() && !is_declared_word {
            return Ok(None);
        }
        label.check_symbol()?;
        if !is_known {
            if self.sheet.alphabet.is_some() {
                let error = Diagnostic::error(
                    label.span,
                    format!("{} is not in the `alphabet` line", excerpt(&label.text)),
                );
                return Err(error.hint("add it there, or leave the line out"));
            }
            self.symbols.insert(label.text.clone(), label.clone());
        }
        Ok(Some(label.text.clone()))
    }

    /// The symbols so far.
    pub fn alphabet(&self) -> Alphabet {
        Alphabet::new(self.symbols.keys()).unwrap_or_default()
    }

    /// The alphabet, with a warning for each long symbol that was probably meant as several.
    pub fn finish(self, notices: &mut Vec<Diagnostic>) -> Alphabet {
        let alphabet = self.alphabet();
        let long = self.symbols.values().filter(|label| !label.quoted && label.text.chars().nth(1).is_some());
        let warnings = long.filter(|_| self.sheet.alphabet.is_none()).filter_map(|label| {
            let hint = likely_meaning(&label.text, &alphabet)?;
            Some(
                Diagnostic::warning(label.span, format!("`{}` was read as one symbol", excerpt(&label.text)))
                    .hint(hint),
            )
        });
        notices.extend(warnings.take(5));
        notices.extend(pasted::twins(
            self.symbols
                .values()
                .filter(|label| !label.quoted || label.text.is_ascii())
                .map(|label| (label.text.as_str(), label.span)),
        ));
        alphabet
    }
}

fn likely_meaning(label: &str, alphabet: &Alphabet) -> Option<String> {
    let characters: Vec<char> = label.chars().collect();
    if let [first, '-', last] = characters[..]
        && first.is_alphanumeric()
        && first < last
    {
        return Some(format!("for a range, list every symbol from {first} to {last}, with commas between"));
    }
    // Tuples such as (0,1) are meant as symbols where there are several of them.
    let is_tuple = |name: &str| name.starts_with(['(', '[', '<']) && name.contains(',');
    if is_tuple(label) && alphabet.names().iter().filter(|name| is_tuple(name)).count() > 1 {
        return None;
    }
    let has_sign =
        label.starts_with('\'') || label.contains(['|', '+', '/', '*', ',', '[', '(', ':', ';', '.']);
    if has_sign && label.contains(char::is_alphanumeric) {
        return Some(
            "a label is a list of symbols, such as `a, b`; for outputs such as `a / 0` use a mealy block"
                .to_owned(),
        );
    }
    let mut rest = label;
    let mut parts = Vec::new();
    while !rest.is_empty() {
        let shorter = if parts.is_empty() { &rest[..rest.char_indices().last()?.0] } else { rest };
        let part = alphabet.name(alphabet.longest_match(shorter)?);
        parts.push(part);
        rest = &rest[part.len()..];
    }
    Some(format!(
        "for a choice write `{}`; for one after another, use a state between them, or \"{}\" in an nfa",
        excerpt(&parts.join(", ")),
        excerpt(label)
    ))
}
