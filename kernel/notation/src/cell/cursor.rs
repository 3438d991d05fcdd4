//! The parser's place in the cell, and the small moves that every construct makes.

use crate::signs::{self, is_space};
use crate::{Diagnostic, Piece, Result, Span, excerpt};

pub(super) const MAX_NESTING: usize = 100;
const MAX_TERMS: usize = 3_000_000;

pub fn is_name_character(character: char) -> bool {
    (character.is_alphanumeric() && signs::superscript_digit(character).is_none())
        || matches!(character, '_' | '\'' | '′' | '’')
}

pub(super) struct Cursor<'a> {
    pub code: Piece<'a>,
    pub at: usize,
    /// While a bracket is open, a line's end is only a space.
    open_brackets: usize,
    nesting: usize,
    /// How many values the statement has so far.
    pub terms: usize,
    /// Inside a description, `=` compares.
    pub in_description: bool,
    /// Whether the text ended where more was needed.
    pub ran_out: bool,
}

impl<'a> Cursor<'a> {
    pub fn new(code: &'a str) -> Self {
        Self {
            code: Piece { text: code, start: 0 },
            at: 0,
            open_brackets: 0,
            nesting: 0,
            terms: 0,
            in_description: false,
            ran_out: false,
        }
    }

    pub fn rest(&self) -> Piece<'a> {
        self.code.from(self.at)
    }

    /// What follows the spaces and comments. The cursor stays, so that spans end where their text does.
    pub fn ahead(&self) -> Piece<'a> {
        self.skipping(self.open_brackets > 0)
    }

    pub fn skipping(&self, line_ends: bool) -> Piece<'a> {
        let mut rest = self.rest();
        loop {
            rest = rest.from(rest.take_while(|c| is_space(c) && (line_ends || !is_line_end(c))).text.len());
            if !rest.text.starts_with("//") {
                return rest;
            }
            rest = rest.from(rest.take_while(|c| !is_line_end(c)).text.len());
        }
    }

    pub fn peek(&self) -> Option<char> {
        self.ahead().text.chars().next()
    }

    /// Moves past `piece`, and gives it back.
    pub fn take(&mut self, piece: Piece<'a>) -> Piece<'a> {
        self.at = piece.span().end;
        piece
    }

    /// Moves past the first of `signs` that comes next. One made of letters must be a whole word.
    pub fn eat(&mut self, signs: &[&str]) -> bool {
        let ahead = self.ahead();
        let is_next = |sign: &&&str| match ahead.text.strip_prefix(**sign) {
            Some(rest) => !(sign.starts_with(char::is_alphabetic) && rest.starts_with(is_name_character)),
            None => false,
        };
        signs.iter().find(is_next).map(|sign| self.take(ahead.until(sign.len()))).is_some()
    }

    pub fn name(&mut self) -> Option<Piece<'a>> {
        let ahead = self.ahead();
        ahead
            .text
            .starts_with(|c: char| c.is_alphabetic() || c == '_')
            .then(|| self.take(ahead.take_while(is_name_character)))
    }

    /// What `attempt` reads, with the cursor put back if it reads nothing.
    pub fn attempt<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let at = self.at;
        attempt(self).or_else(|| {
            self.at = at;
            None
        })
    }

    pub fn since(&self, start: usize) -> Span {
        Span { start, end: self.at }
    }

    /// Runs `inner` one level deeper. The cap bounds the recursion of the parser and of all that walks its tree.
    pub fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.nesting == MAX_NESTING {
            return Err(too_deep(self.next_token()));
        }
        self.count_term()?;
        self.nesting += 1;
        let result = inner(self);
        self.nesting -= 1;
        result
    }

    /// Counts one more value or operator, since each takes far more memory than its text.
    pub fn count_term(&mut self) -> Result<()> {
        self.terms += 1;
        if self.terms > MAX_TERMS {
            return Err(self
                .next_token()
                .error(format!("the statement is past the limit of {MAX_TERMS} terms")));
        }
        Ok(())
    }

    /// Reads `inner` and then `closing`, just after an opening bracket.
    pub fn bracketed<T>(&mut self, closing: &str, inner: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let opening = self.code.until(self.at).from(self.at - 1);
        self.open_brackets += 1;
        let result = self.nested(inner).and_then(|value| {
            if self.eat(&[closing]) { Ok(value) } else { Err(self.expected(&format!("`{closing}`"))) }
        });
        self.open_brackets -= 1;
        match result {
            Err(error) if self.ran_out && error.span.start >= self.at => Err(opening
                .error(format!("this `{}` is never closed", opening.text))
                .hint(format!("add `{closing}`"))),
            result => result,
        }
    }

    /// Reads `item`s with commas between, up to but not including `closing`.
    pub fn separated(&mut self, closing: char, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        while self.peek() != Some(closing) {
            item(self)?;
            if !self.eat(&[","]) && self.peek() != Some(closing) {
                return Err(self.expected(&format!("`,` or `{closing}`")));
            }
        }
        Ok(())
    }

    pub fn expected(&mut self, wanted: &str) -> Diagnostic {
        let token = self.next_token();
        self.ran_out = self.ahead().is_empty() && self.open_brackets > 0;
        if token.is_empty() {
            return Diagnostic::error(self.since(self.at), format!("expected {wanted}, but the line ends"));
        }
        token.error(format!("expected {wanted}, but found `{}`", excerpt(token.text)))
    }

    /// The next name or character; empty at a line's end.
    pub fn next_token(&self) -> Piece<'a> {
        let ahead = self.ahead();
        match ahead.text.chars().next() {
            Some(first) if is_name_character(first) => ahead.take_while(is_name_character),
            Some(first) if !is_line_end(first) => ahead.until(first.len_utf8()),
            _ => ahead.until(0),
        }
    }
}

pub(super) fn too_deep(place: Piece) -> Diagnostic {
    place.error(format!("the nesting is past the limit of {MAX_NESTING} levels"))
}

pub(super) fn is_line_end(character: char) -> bool {
    character == '\n' || character == '\r'
}
