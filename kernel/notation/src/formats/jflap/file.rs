//! The XML of a JFLAP file as it is written, and the symbols that it can hold.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use nerode_engine::word::Alphabet;
use nerode_engine::{Names, StateId};

use super::{MAX_BYTES, OWN_ELEMENT, OWN_VERSION, Place};
use crate::formats::whole_file;
use crate::{Diagnostic, Result, excerpt, signs};

/// A file in the making.
pub struct File {
    xml: String,
    /// Each name that JFLAP could not have, with the character that took its place.
    pub renamed: Vec<(String, char)>,
}

impl File {
    pub fn into_text(self) -> String {
        self.xml
    }

    pub(super) fn new(kind: &str, alphabet: &Alphabet) -> Self {
        let symbols: String =
            alphabet.names().iter().map(|name| format!("<symbol>{}</symbol>", escaped(name))).collect();
        let xml = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?><!--Created with Nerode, for JFLAP 7.1.-->\
             <structure>\n\t<type>{kind}</type>\n\t<{OWN_ELEMENT} version=\"{OWN_VERSION}\">{symbols}</{OWN_ELEMENT}>\n"
        );
        Self { xml, renamed: Vec::new() }
    }

    pub(super) fn push(&mut self, text: &str) -> Result<()> {
        self.xml.push_str(text);
        if self.xml.len() + "\t</automaton>\n</structure>\n".len() > MAX_BYTES {
            return Err(whole_file(format!("the file would be past the limit of {} MB", MAX_BYTES >> 20)));
        }
        Ok(())
    }

    /// States with no place go on a grid.
    pub(super) fn states(
        &mut self,
        names: &Names,
        start: StateId,
        places: &[Place],
        rest: impl Fn(StateId) -> String,
    ) -> Result<()> {
        const SPACING: usize = 120;
        let places: HashMap<&str, (f64, f64)> =
            places.iter().map(|(name, place)| (name.as_str(), *place)).collect();
        let columns = names.len().isqrt() + 1;
        self.push("\t<automaton>\n")?;
        for state in names.states() {
            let (id, name) = (state.index(), names.name(state));
            let on_grid = [id % columns, id / columns].map(|cell| (SPACING * (cell + 1)) as f64);
            let (x, y) = places.get(&*name).copied().unwrap_or(on_grid.into());
            let initial = if state == start { field("initial", "") } else { String::new() };
            let place = field("x", &format!("{x:.1}")) + &field("y", &format!("{y:.1}"));
            let name = escaped(&name.replace(|character| !is_xml(character), "\u{fffd}"));
            self.push(&format!(
                "\t\t<state id=\"{id}\" name=\"{name}\">\n{place}{initial}{}\t\t</state>\n",
                rest(state)
            ))?;
        }
        Ok(())
    }

    pub(super) fn transition(&mut self, from: StateId, to: StateId, fields: &str) -> Result<()> {
        let ends = field("from", &from.index().to_string()) + &field("to", &to.index().to_string());
        self.push(&format!("\t\t<transition>\n{ends}{fields}\t\t</transition>\n"))
    }

    pub(super) fn closed(self) -> Self {
        Self { xml: self.xml + "\t</automaton>\n</structure>\n", ..self }
    }

    /// A distinct character that `fits` for each of `names`: the name itself where that will do. `fixed` gives one
    /// name's position and its character.
    pub(super) fn characters(
        &mut self,
        names: &[String],
        fixed: Option<(usize, char)>,
        fits: impl Fn(char) -> bool,
    ) -> Result<Vec<char>> {
        let own = |(index, name): (usize, &String)| match fixed {
            Some((at, character)) if at == index => Some(character),
            _ => one_character(name).filter(|&character| fits(character)),
        };
        let kept: Vec<Option<char>> = names.iter().enumerate().map(own).collect();
        let mut taken: HashSet<char> = kept.iter().flatten().copied().collect();
        let is_good = |character: &char| {
            let text = character.to_string();
            character.is_alphanumeric()
                && fits(*character)
                && !signs::is_epsilon(&text)
                && one_character(&text).is_some()
        };
        let mut spare = ('A'..='Z').chain('a'..='z').chain('0'..='9').chain('À'..='\u{9fff}').filter(is_good);
        let mut characters = Vec::new();
        for (name, kept) in names.iter().zip(kept) {
            let fresh =
                || name.chars().take(1).filter(is_good).chain(&mut spare).find(|&free| taken.insert(free));
            let character = kept.or_else(fresh).ok_or_else(|| {
                whole_file(format!(
                    "JFLAP names each by one character, and {} names are past its limit",
                    names.len()
                ))
            })?;
            self.renamed.extend((*name != character.to_string()).then(|| (name.clone(), character)));
            characters.push(character);
        }
        Ok(characters)
    }
}

fn is_xml(character: char) -> bool {
    matches!(character, '\t' | '\n' | '\r' | ' '..='\u{fffd}' | '\u{10000}'..)
}

/// JFLAP's characters end at U+FFFF.
fn one_character(name: &str) -> Option<char> {
    name.parse().ok().filter(|&character: &char| is_xml(character) && character.len_utf16() == 1)
}

pub(super) fn check_text(text: &str) -> Result<()> {
    match text.chars().find(|&character| !is_xml(character)) {
        Some(character) => {
            Err(whole_file(format!("XML cannot hold the character {}", character.escape_unicode())))
        }
        None => Ok(()),
    }
}

/// `clash` says what else a character means to JFLAP.
pub(super) fn check_symbols(alphabet: &Alphabet, clash: impl Fn(char) -> Option<&'static str>) -> Result<()> {
    let refusal = |message: String| -> Diagnostic {
        whole_file(message).hint("rename the symbol, or save as .nrd or .json, which hold any symbol")
    };
    for name in alphabet.names() {
        check_text(name)?;
        let symbol = one_character(name).ok_or_else(|| {
            refusal(format!("JFLAP would read the symbol `{}` as several characters", excerpt(name)))
        })?;
        if let Some(meaning) = clash(symbol) {
            return Err(refusal(format!("to JFLAP the symbol `{symbol}` {meaning}")));
        }
    }
    Ok(())
}

pub(super) fn final_mark(is_final: bool) -> String {
    if is_final { field("final", "") } else { String::new() }
}

pub(super) fn field(name: &str, text: &str) -> String {
    element(name, "", text)
}

pub(super) fn element(name: &str, attributes: &str, text: &str) -> String {
    match text {
        "" => format!("\t\t\t<{name}{attributes}/>\n"),
        _ => format!("\t\t\t<{name}{attributes}>{}</{name}>\n", escaped(text)),
    }
}

pub(super) fn escaped(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' => _ = write!(escaped, "&#{};", u32::from(character)),
            _ => escaped.push(character),
        }
    }
    escaped
}
