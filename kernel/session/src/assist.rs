//! Help while typing: completion, inspection, and whether a cell is finished.

use std::ops::Range;

use nerode_notation::cell::{self, KEYWORDS, is_name_character};
use nerode_notation::{Piece, signs};

use crate::builtins::{self, Builtin};
use crate::{Session, Shown, exercise, kinds};

/// A larger object's states are too many to choose from.
const MAX_STATES: usize = 1000;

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
    /// Completions for the name, option, choice, state, kind of block or `\sign` that ends at byte `cursor`.
    pub fn complete(&self, code: &str, cursor: usize) -> Completions {
        let before = up_to(code, cursor);
        let start = before.trim_end_matches(is_name_character).len();
        let (lead, typed) = before.split_at(start);
        if lead.ends_with('\\') {
            return Completions { range: start - 1..before.len(), matches: signs_for(typed) };
        }
        let candidates = match cell::open_block(code, start).filter(|block| holds_no_expressions(block.kind))
        {
            Some(block) => {
                block.names().into_iter().chain(block.keywords().into_iter().map(String::from)).collect()
            }
            None => self.candidates(lead, typed),
        };
        let plain = signs::plain_text(typed);
        let mut matches: Vec<String> =
            candidates.into_iter().filter(|candidate| candidate.starts_with(&plain)).collect();
        matches.sort_unstable();
        matches.dedup();
        Completions { range: start..before.len(), matches }
    }

    fn candidates(&self, lead: &str, typed: &str) -> Vec<String> {
        let call = enclosing_call(lead);
        let entries: Vec<&Builtin> = call.into_iter().flat_map(|(name, _)| builtins::named(name)).collect();
        let options = || entries.iter().flat_map(|builtin| builtin.options);
        let named =
            lead.trim_end_matches('"').trim_end().strip_suffix('=').map(|rest| last_name(rest.trim_end()));
        let choices: Vec<String> = options()
            .filter(|option| Some(option.name) == named)
            .flat_map(|option| option.choice_names())
            .map(String::from)
            .collect();
        if !choices.is_empty() {
            return choices;
        }
        if lead.ends_with('"') {
            return call.map_or_else(Vec::new, |(_, arguments)| self.states_of(arguments));
        }
        let line = lead.rsplit(['\n', '\r']).next().unwrap_or_default().trim_start();
        if let Some(body) = body_after(line) {
            return vec![body];
        }
        let starts_statement = line.is_empty() && call.is_none();
        let blocks = kinds::BLOCKS.iter();
        let templates = blocks
            .clone()
            .filter(|_| starts_statement && !typed.is_empty())
            .filter_map(|block| template(block.keyword));
        let fixed = builtins::all()
            .map(|builtin| builtin.name)
            .chain(KEYWORDS)
            .chain(blocks.map(|block| block.keyword));
        let option_names = options().map(|option| option.name).chain(entries.first().map(|_| "max_steps"));
        (fixed.chain(templates).map(String::from))
            .chain(self.names.keys().cloned())
            .chain(option_names.map(|name| format!("{name} = ")))
            .collect()
    }

    /// The states or variables of the object that the first of a call's `arguments` names.
    fn states_of(&self, arguments: &str) -> Vec<String> {
        let first = arguments.split(',').next().unwrap_or_default().trim();
        let object = self.names.get(first).and_then(|value| value.as_object());
        let json = object
            .filter(|object| object.size().is_some_and(|size| size <= MAX_STATES))
            .map(|own| own.json());
        let Some(Ok(json)) = json else { return Vec::new() };
        let names = ["states", "variables"].into_iter().filter_map(|field| json[field].as_array()).flatten();
        names.filter_map(|name| Some(name.as_str()?.to_owned())).collect()
    }

    /// Help on the function or block at byte `cursor`, the value of the name there, or help on the call round it.
    pub fn inspect(&self, code: &str, cursor: usize) -> Option<Shown> {
        let before = up_to(code, cursor);
        let after = code[before.len()..].trim_start_matches(is_name_character);
        let name = last_name(&code[..code.len() - after.len()]);
        let defined = self.names.get(name).filter(|_| !after.starts_with('(')).cloned();
        let value = defined
            .or_else(|| builtins::help_on(name).ok())
            .or_else(|| builtins::help_on(enclosing_call(before)?.0).ok())?;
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

fn signs_for(typed: &str) -> Vec<String> {
    let exact = signs::COMPLETIONS.iter().any(|(name, _)| *name == typed);
    let mut matches = Vec::new();
    for (name, sign) in signs::COMPLETIONS {
        if (*name == typed || !exact && name.starts_with(typed)) && !matches.iter().any(|known| known == sign)
        {
            matches.push((*sign).to_owned());
        }
    }
    matches
}

fn holds_no_expressions(kind: &str) -> bool {
    kind != exercise::BLOCK.keyword && kinds::BLOCKS.iter().any(|block| block.keyword == kind)
}

/// The template's `{ … }`, for a line such as `dfa M `.
fn body_after(line: &str) -> Option<String> {
    let [kind, _] = line.strip_suffix(' ')?.split_whitespace().collect::<Vec<_>>()[..] else { return None };
    let template = template(kind)?;
    Some(template[template.find('{')?..].to_owned())
}

/// The block itself, out of the example for its kind.
fn template(kind: &str) -> Option<&'static str> {
    let example = kinds::BLOCKS.iter().find(|block| block.keyword == kind)?.example;
    let block = &example[example.find(&format!("{kind} "))?..];
    let first_line = block.lines().next()?;
    if first_line.ends_with('}') { Some(first_line) } else { Some(&block[..block.find("\n}")? + 2]) }
}

/// The name before the innermost round bracket that is open at the end of `text`, and what follows the bracket.
fn enclosing_call(text: &str) -> Option<(&str, &str)> {
    let mut open = Vec::new();
    for (at, character) in (Piece { text, start: 0 }).unquoted() {
        match character {
            '(' => open.push(at),
            ')' => _ = open.pop(),
            _ => {}
        }
    }
    open.into_iter()
        .rev()
        .map(|at| (last_name(&text[..at]), &text[at + 1..]))
        .find(|(name, _)| !name.is_empty())
}
