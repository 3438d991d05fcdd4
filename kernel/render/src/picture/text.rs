//! Lines of text, set as mathematics and measured without a font.
//!
//! The reader's machine chooses the font, so widths are those of DejaVu Serif, the widest likely fall-back,
//! rounded up. Emphasis never changes a width.

use super::Emphasis;
use super::geometry::{Point, point};
use crate::subscript;

/// The height of a line, and of its part above the baseline, in ems.
const LINE_HEIGHT: f64 = 1.2;
const ASCENT: f64 = 0.9;
/// The size of a subscript and how far it drops, in ems.
pub(super) const SUBSCRIPT_SCALE: f64 = 0.72;
pub(super) const SUBSCRIPT_DROP: f64 = 0.22;
/// More than this never fits on a line, so the rest is not even read.
const MOST_CHARACTERS: usize = 200;
pub(super) const ELLIPSIS: &str = "…";

/// Characters that are set alike.
#[derive(Clone, Debug)]
pub(super) struct Span {
    pub text: String,
    pub italic: bool,
    pub lowered: bool,
    /// Normal unless the parts of one label differ in emphasis.
    pub emphasis: Emphasis,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    pub spans: Vec<Span>,
    /// The font size.
    pub size: f64,
    pub width: f64,
}

/// How the characters of a text are set.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Setting {
    /// Italic letters and real subscripts.
    Name,
    /// Italic letters.
    Formula,
    Upright,
}

impl Line {
    /// `text` at font size `size`, cut with an ellipsis where it would grow wider than `limit`.
    pub fn new(text: &str, setting: Setting, size: f64, limit: f64) -> Line {
        let blank = !text.is_empty() && text.chars().all(char::is_whitespace);
        let space = if blank { '␣' } else { ' ' };
        let shown: String =
            text.chars().take(MOST_CHARACTERS).map(|c| if c.is_whitespace() { space } else { c }).collect();
        let runs = match setting {
            Setting::Name => subscript::runs(&shown),
            _ => vec![subscript::Run { text: shown, lowered: false }],
        };
        let mut line = Line { spans: Vec::new(), size, width: 0.0 };
        let mut characters =
            runs.iter().flat_map(|run| run.text.chars().map(|c| (c, run.lowered))).peekable();
        while let Some((character, lowered)) = characters.next() {
            if line.width + size > limit && characters.peek().is_some() {
                line.append(Line::new(ELLIPSIS, setting, size, f64::INFINITY));
                break;
            }
            let letter = character.is_ascii_alphabetic() || ('α'..='ω').contains(&character);
            line.push(character, letter && setting != Setting::Upright, lowered);
        }
        line
    }

    fn push(&mut self, character: char, italic: bool, lowered: bool) {
        self.width += advance(character) * self.size * if lowered { SUBSCRIPT_SCALE } else { 1.0 };
        // A space has no slant, and an accent must stay with its letter.
        let follows = character == ' ' || ('\u{300}'..='\u{36f}').contains(&character);
        match self.spans.last_mut() {
            Some(last) if (follows || last.italic == italic) && last.lowered == lowered => {
                last.text.push(character)
            }
            _ => {
                self.spans.push(Span { text: character.into(), italic, lowered, emphasis: Emphasis::Normal })
            }
        }
    }

    pub fn append(&mut self, other: Line) {
        self.width += other.width;
        self.spans.extend(other.spans);
    }

    pub fn emphasised(mut self, emphasis: Emphasis) -> Line {
        self.spans.iter_mut().for_each(|span| span.emphasis = emphasis);
        self
    }

    pub fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    pub fn height(&self) -> f64 {
        self.size * LINE_HEIGHT
    }

    /// How far the baseline lies below the top of the line.
    pub fn ascent(&self) -> f64 {
        self.size * ASCENT
    }
}

/// The width and height of `lines`, one above another.
pub(super) fn block_size(lines: &[Line]) -> Point {
    point(lines.iter().map(|line| line.width).fold(0.0, f64::max), lines.iter().map(Line::height).sum())
}

/// Keeps at most `most` lines, of which the last is an ellipsis if any were dropped.
pub(super) fn cut_block(lines: impl Iterator<Item = Line>, most: usize) -> Vec<Line> {
    let mut kept: Vec<Line> = lines.take(most + 1).collect();
    if kept.len() > most {
        let size = kept[most].size;
        kept.truncate(most - 1);
        kept.push(Line::new(ELLIPSIS, Setting::Upright, size, f64::INFINITY));
    }
    kept
}

/// An upper estimate of a character's width, in ems.
fn advance(character: char) -> f64 {
    match character {
        ' ' | ',' | '.' | '\'' | 'i' | 'j' | 'l' | '·' => 0.32,
        ':' | ';' | '/' | '\\' | '|' | '-' => 0.34,
        '(' | ')' | '[' | ']' | '!' | 'f' | 't' | 'I' | 'J' | '₀'..='₉' => 0.41,
        'r' | 's' | 'z' | '*' | '_' | '"' | '`' | '?' | 'ε' => 0.54,
        'a' | 'c' | 'e' | 'k' | 'o' | 'v' | 'x' | 'y' | '•' => 0.61,
        'm' | 'w' | '%' | '&' => 0.95,
        'M' | 'W' | '@' => 1.03,
        'a'..='z' | '0'..='9' | '{' | '}' | '$' | 'λ' | 'δ' | '␣' => 0.645,
        'A'..='C' | 'E' | 'F' | 'K' | 'L' | 'P' | 'R'..='T' | 'V' | 'X'..='Z' => 0.765,
        '!'..='~' | 'α'..='ω' | '→' | '←' | '∅' | '×' => 0.88,
        '\u{300}'..='\u{36f}' => 0.1,
        '⟵'..='⟿' | '‰' | '‱' | 'Ǆ'..='ǌ' | 'Ǳ'..='ǳ' => 1.75,
        // Ideographs are one em wide, a few capitals and signs a little more, and emoji more again.
        '\u{2e80}'..='\u{d7ff}' | '…' => 1.05,
        '\u{1f000}'.. => 1.4,
        _ => 1.2,
    }
}
