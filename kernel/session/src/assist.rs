//! Help while typing: completion, inspection, and whether a cell is finished.

use std::ops::Range;

use nerode_notation::cell::{self, KEYWORDS, is_name_character};
use nerode_notation::{Piece, signs};

use crate::builtins::{self, Builtin};
use crate::{Session, Shown, kinds};

/// What could replace the bytes of `range`.
#[derive(Debug, PartialEq, Eq)]
pub struct Completions {
    pub range: Range<usize>,
    pub matches: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completeness {
    Complete,
    /// A bracket or a block is still open.
    Incomplete,
    Invalid,
}

impl Session {
    /// Completions for the name, option, choice or `\sign` that ends at byte `cursor`.
    pub fn complete(&self, code: &str, cursor: usize) -> Completions {
        let before = up_to(code, cursor);
        let start = before.trim_end_matches(is_name_character).len();
        let (lead, typed) = before.split_at(start);
        if lead.ends_with('\\') {
            let exact = signs::COMPLETIONS.iter().any(|(name, _)| *name == typed);
            let fitting = signs::COMPLETIONS
                .iter()
                .filter(|(name, _)| if exact { *name == typed } else { name.starts_with(typed) });
            let mut matches: Vec<String> = fitting.map(|(_, sign)| (*sign).to_owned()).collect();
            matches.dedup();
            return Completions { range: start - 1..before.len(), matches };
        }
        let mut matches: Vec<String> =
            self.candidates(lead).into_iter().filter(|candidate| candidate.starts_with(typed)).collect();
        matches.sort_unstable();
        matches.dedup();
        Completions { range: start..before.len(), matches }
    }

    fn candidates(&self, lead: &str) -> Vec<String> {
        let entries: Vec<&Builtin> = enclosing_call(lead).into_iter().flat_map(builtins::named).collect();
        let options = || entries.iter().flat_map(|builtin| builtin.options);
        let named =
            lead.trim_end_matches('"').trim_end().strip_suffix('=').map(|rest| last_name(rest.trim_end()));
        let choices: Vec<String> = options()
            .filter(|option| Some(option.name) == named)
            .flat_map(|option| option.choice_names())
            .map(String::from)
            .collect();
        if !choices.is_empty() || lead.ends_with('"') {
            return choices;
        }
        let fixed = builtins::all()
            .map(|builtin| builtin.name)
            .chain(KEYWORDS)
            .chain(kinds::BLOCKS.iter().map(|block| block.keyword));
        let option_names = options().map(|option| option.name).chain(entries.first().map(|_| "max_steps"));
        fixed
            .map(String::from)
            .chain(self.names.keys().cloned())
            .chain(option_names.map(|name| format!("{name} = ")))
            .collect()
    }

    /// Help on the function or block at byte `cursor`, the value of the name there, or help on the call round it.
    pub fn inspect(&self, code: &str, cursor: usize) -> Option<Shown> {
        let before = up_to(code, cursor);
        let after = code[before.len()..].trim_start_matches(is_name_character);
        let name = last_name(&code[..code.len() - after.len()]);
        let defined = self.names.get(name).filter(|_| !after.starts_with('(')).cloned();
        let value = defined
            .or_else(|| builtins::help_on(name).ok())
            .or_else(|| builtins::help_on(enclosing_call(before)?).ok())?;
        Some(Shown::new(value, Vec::new()))
    }

    pub fn completeness(code: &str) -> Completeness {
        match cell::statements(code).find_map(Result::err) {
            None => Completeness::Complete,
            Some(error) if error.is_unfinished => Completeness::Incomplete,
            Some(_) => Completeness::Invalid,
        }
    }
}

fn up_to(code: &str, cursor: usize) -> &str {
    (0..=cursor.min(code.len())).rev().find_map(|end| code.get(..end)).unwrap_or_default()
}

fn last_name(text: &str) -> &str {
    &text[text.trim_end_matches(is_name_character).len()..]
}

/// The name before the innermost round bracket that is open at the end of `text`.
fn enclosing_call(text: &str) -> Option<&str> {
    let mut open = Vec::new();
    for (at, character) in (Piece { text, start: 0 }).unquoted() {
        match character {
            '(' => open.push(at),
            ')' => _ = open.pop(),
            _ => {}
        }
    }
    open.into_iter().rev().map(|at| last_name(&text[..at])).find(|name| !name.is_empty())
}
