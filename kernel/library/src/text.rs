//! Objects as text, in the notation of a notebook's cells.

use std::fmt;

use nerode_engine::word::{Alphabet, Word};
use nerode_notation::cell::{self, Statement};
use nerode_notation::{Diagnostic, Piece, Span, signs};

use crate::{Error, Result};

/// A block's keyword, and the reader of its lines.
pub(crate) type Kind<T> =
    (&'static str, fn(Span, &[Piece], &mut Vec<Diagnostic>) -> nerode_notation::Result<T>);

/// Reads a whole block of one of these kinds, or just the lines of a block of the first.
pub(crate) fn read_block<T>(text: &str, kinds: &[Kind<T>]) -> Result<T> {
    let is_whole = match cell::statements(text).next() {
        Some(Ok(statement)) => matches!(statement, Statement::Block { .. }),
        _ => {
            text.split_whitespace().nth(2).is_some_and(|third| third.starts_with('{'))
                && kinds.iter().any(|(keyword, _)| text.split_whitespace().next() == Some(keyword))
        }
    };
    let head = if is_whole { String::new() } else { format!("{} X {{\n", kinds[0].0) };
    let block = if is_whole { text.to_owned() } else { format!("{head}{text}\n}}") };
    let placed = |diagnostic| syntax_error(text, head.len(), diagnostic);

    let mut statements = cell::statements(&block);
    let first = statements.next().transpose().map_err(|error| placed(error.diagnostic))?;
    let (Some(Statement::Block { kind, name, lines }), true) = (first, statements.is_at_end()) else {
        let end = Span { start: block.len(), end: block.len() };
        return Err(placed(Diagnostic::error(end, "expected one block, and nothing after it")));
    };
    let Some((_, read)) = kinds.iter().find(|(keyword, _)| keyword.eq_ignore_ascii_case(kind.text)) else {
        return Err(placed(kind.error(format!("expected a `{}` block", kinds[0].0))));
    };
    read(kind.span().to(name.span()), &lines, &mut Vec::new()).map_err(placed)
}

/// The error for a diagnostic whose span counts `lead` bytes before `text`.
pub(crate) fn syntax_error(text: &str, lead: usize, diagnostic: Diagnostic) -> Error {
    let before = text.get(..diagnostic.span.start.saturating_sub(lead)).unwrap_or(text);
    Error::Syntax {
        line: 1 + before.matches('\n').count(),
        column: 1 + before.chars().rev().take_while(|&character| character != '\n').count(),
        message: match diagnostic.hint {
            Some(hint) => format!("{} (hint: {hint})", diagnostic.message),
            None => diagnostic.message,
        },
    }
}

pub(crate) fn write_block(f: &mut fmt::Formatter, head: &str, lines: &[String]) -> fmt::Result {
    writeln!(f, "{head} {{")?;
    lines.iter().try_for_each(|line| writeln!(f, "  {line}"))?;
    f.write_str("}")
}

/// The symbols of `word`. A lone sign for ε is the empty word, unless the alphabet can read it.
pub(crate) fn read_word(alphabet: &Alphabet, word: &str) -> Result<Word> {
    alphabet.read(word).or_else(|foreign| {
        if is_epsilon(word) { Ok(Word::new()) } else { Err(Error::ForeignSymbol(foreign.name)) }
    })
}

/// Whether `text` stands for nothing. Spellings in letters, such as `eps`, may be real symbols here.
pub(crate) fn is_epsilon(text: &str) -> bool {
    text.is_empty() || (!text.is_ascii() && signs::is_epsilon(text))
}

/// Implements `Debug` as `Display`, since the engine's tables would tell a reader little.
macro_rules! debug_as_display {
    ($object:ident) => {
        impl std::fmt::Debug for $object {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                std::fmt::Display::fmt(self, f)
            }
        }
    };
}

/// Implements `FromStr`, `Display` and `Debug` for an object that is written as one kind of block.
macro_rules! block {
    ($object:ident, $keyword:literal, $name:literal, $read:path, $print:path) => {
        impl std::str::FromStr for $object {
            type Err = $crate::Error;

            fn from_str(text: &str) -> $crate::Result<Self> {
                $crate::text::read_block(text, &[($keyword, $read)]).map(|object| Self(object.into()))
            }
        }

        impl std::fmt::Display for $object {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                $crate::text::write_block(f, concat!($keyword, " ", $name), &$print(&self.0))
            }
        }

        $crate::text::debug_as_display!($object);
    };
}

pub(crate) use {block, debug_as_display};
