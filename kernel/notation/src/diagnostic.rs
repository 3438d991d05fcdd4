//! The one type for errors, warnings and notes, and how it is printed under its line.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

pub type Result<T> = std::result::Result<T, Diagnostic>;

/// The characters of a long line that are shown on either side of the caret.
const CONTEXT: usize = 60;
const MAX_EXCERPT: usize = 48;
const MAX_CORRECTION: usize = 200;
const MAX_MESSAGE: usize = 600;

/// A range of bytes in the text of a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    /// From the start of this span to the end of `other`.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start, end: other.end }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// Legal, but probably not what was meant.
    Warning,
    /// Says which of two readings was taken.
    Note,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub hint: Option<String>,
    /// More errors of the same block, in the order of their lines.
    pub further: Box<[Diagnostic]>,
}

/// The text that spans point into, and what to call it.
#[derive(Clone, Copy, Debug)]
pub struct Origin<'a> {
    pub name: &'a str,
    pub code: &'a str,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl AsRef<str>) -> Self {
        let message = clip(message.as_ref(), MAX_MESSAGE);
        Self { severity: Severity::Error, span, message, hint: None, further: Box::default() }
    }

    pub fn warning(span: Span, message: impl AsRef<str>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub fn note(span: Span, message: impl AsRef<str>) -> Self {
        Self { severity: Severity::Note, ..Self::error(span, message) }
    }

    pub fn hint(self, hint: impl AsRef<str>) -> Self {
        Self { hint: Some(clip(hint.as_ref(), MAX_MESSAGE)), ..self }
    }

    /// Hints at the lines that were probably meant, unless they are too long to show.
    pub(crate) fn corrected(self, lines: &[String]) -> Self {
        match correction(lines) {
            Some(hint) => self.hint(hint),
            None => self,
        }
    }

    /// Hints at the candidate that `typed` may be a slip for, if there is one.
    pub fn suggest<'a>(self, typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match crate::closest(typed, candidates) {
            Some(name) => self.hint(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    /// The place and the cause on one line, then the line of source with a caret under it, then the hint.
    pub fn render(&self, origin: Origin, colour: bool) -> String {
        let start = (0..=self.span.start.min(origin.code.len()))
            .rfind(|&at| origin.code.is_char_boundary(at))
            .unwrap_or(0);
        let (before, after) = origin.code.split_at(start);
        let lead = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let rest = after.split(['\n', '\r']).next().unwrap_or_default();
        let line = 1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        let column = 1 + lead.chars().count();

        let lead = match lead.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => printable(&format!("…{}", &lead[cut..])),
            None => printable(lead),
        };
        let marked = rest.get(..self.span.end.saturating_sub(start)).unwrap_or(rest);
        let carets = "^".repeat(printable(&clip(marked, CONTEXT)).width().max(1));
        let rest = printable(&clip(rest, CONTEXT + 20));

        let paint = |code: &str, text: &str| {
            if colour { format!("\x1b[{code}m{text}\x1b[0m") } else { text.to_owned() }
        };
        let gutter = " ".repeat(line.to_string().len());
        let mut text = format!(
            "{}:{line}:{column}: {}: {}\n",
            origin.name,
            paint("1;31", self.severity.name()),
            printable(&self.message)
        );
        _ = write!(
            text,
            "  {line} | {lead}{rest}\n  {gutter} | {}{}",
            " ".repeat(lead.width()),
            paint("1;31", &carets)
        );
        if let Some(hint) = &self.hint {
            _ = write!(text, "\n  {}: {}", paint("1;36", "hint"), printable(hint));
        }
        self.further.iter().for_each(|error| _ = write!(text, "\n{}", error.render(origin, colour)));
        text
    }
}

/// "write `…`", for the lines that are to take the place of one. `None` if they are too long to show whole.
pub(crate) fn correction(lines: &[String]) -> Option<String> {
    let shown = Vec::from_iter(lines.iter().map(|line| format!("`{line}`"))).join(", ");
    match lines.len() {
        _ if shown.chars().count() > MAX_CORRECTION => None,
        0 => Some("leave this line out".to_owned()),
        1 => Some(format!("write {shown}")),
        _ => Some(format!("write these lines: {shown}")),
    }
}

/// The start of a user's text, short enough to quote in a message.
pub fn excerpt(text: &str) -> String {
    clip(text, MAX_EXCERPT)
}

fn clip(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.to_owned(),
    }
}

/// Control characters would move the caret, turn the line round, or give orders to a terminal.
fn printable(text: &str) -> String {
    let visible = |c: char| match c {
        '\t' | '\n' | '\r' => ' ',
        c if c.is_control() || matches!(c as u32, 0x2028..=0x202e | 0x2066..=0x2069) => {
            char::REPLACEMENT_CHARACTER
        }
        c => c,
    };
    text.chars().map(visible).collect()
}
