//! Pieces of a cell's text that remember where they stand, and the names and symbols that they spell.

use crate::signs::{self, QUOTES, is_space};
use crate::{Diagnostic, Result, Span, excerpt};

/// A slice of the cell.
#[derive(Clone, Copy, Debug)]
pub struct Piece<'a> {
    pub text: &'a str,
    pub start: usize,
}

/// A name or a symbol, with quotes and typesetting taken off.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Atom {
    pub text: String,
    /// Quoted text means itself, even where it spells a sign such as ε.
    pub quoted: bool,
    pub span: Span,
}

impl Atom {
    pub fn is_epsilon(&self) -> bool {
        if self.quoted { self.text.is_empty() } else { signs::is_epsilon(&self.text) }
    }

    pub fn is_empty_set(&self) -> bool {
        !self.quoted && signs::is_empty_set(&self.text)
    }

    /// An error for what is not fit to be a symbol: nothing, or an unquoted sign.
    pub fn check_symbol(&self) -> Result<()> {
        if self.text.is_empty() || self.is_empty_set() || (self.is_epsilon() && !self.text.is_ascii()) {
            let sign = if self.text.is_empty() { "ε" } else { &self.text };
            let error = Diagnostic::error(self.span, format!("{sign} is not a symbol"));
            return Err(
                error.hint(format!("leave it out; for a symbol that only looks like it, write \"{sign}\""))
            );
        }
        match signs::misused_sign(&self.text).filter(|_| !self.quoted) {
            Some((message, hint)) => Err(Diagnostic::error(self.span, message).hint(hint)),
            None => Ok(()),
        }
    }
}

impl<'a> Piece<'a> {
    pub fn span(self) -> Span {
        Span { start: self.start, end: self.start + self.text.len() }
    }

    pub fn is_empty(self) -> bool {
        self.text.is_empty()
    }

    pub fn error(self, message: impl AsRef<str>) -> Diagnostic {
        Diagnostic::error(self.span(), message)
    }

    /// All from byte `offset` on.
    pub fn from(self, offset: usize) -> Self {
        Self { text: &self.text[offset..], start: self.start + offset }
    }

    /// All before byte `offset`.
    pub fn until(self, offset: usize) -> Self {
        Self { text: &self.text[..offset], start: self.start }
    }

    pub fn trim(self) -> Self {
        let rest = self.from(self.text.len() - self.text.trim_start_matches(is_space).len());
        rest.until(rest.text.trim_end_matches(is_space).len())
    }

    /// The rest, trimmed, if this starts with one of `prefixes`.
    pub(crate) fn after_any(self, prefixes: &[&str]) -> Option<Self> {
        prefixes
            .iter()
            .find(|prefix| self.text.starts_with(**prefix))
            .map(|prefix| self.from(prefix.len()).trim())
    }

    /// This piece's text, with `new` in the place of `part`, which lies in it.
    pub(crate) fn with(self, part: Span, new: &str) -> String {
        [&self.text[..part.start - self.start], new, &self.text[part.end - self.start..]].concat()
    }

    /// The longest start whose characters all pass `test`.
    pub fn take_while(self, test: impl Fn(char) -> bool) -> Self {
        self.until(self.text.find(|c| !test(c)).unwrap_or(self.text.len()))
    }

    /// The quoted text that this starts with, without its quotes and escapes, and the bytes that it takes up.
    /// Quoted text ends on its own line.
    pub fn quoted_start(self) -> Option<(String, usize)> {
        let mut characters = self.text.char_indices().peekable();
        let (_, opening) = characters.next_if(|(_, c)| QUOTES.contains(c))?;
        let mut text = String::new();
        while let Some((at, character)) = characters.next() {
            match character {
                '\n' | '\r' => break,
                '\\' => match code_point(&self.text[at..]) {
                    Some((escaped, length)) => {
                        text.push(escaped);
                        characters.nth(length - 2);
                    }
                    None => text.push(
                        characters
                            .next_if(|(_, c)| *c == '\\' || QUOTES.contains(c))
                            .map_or('\\', |(_, c)| c),
                    ),
                },
                '"' | '”' => return Some((text, at + character.len_utf8())),
                '“' if opening != '"' => return Some((text, at + character.len_utf8())),
                _ => text.push(character),
            }
        }
        None
    }

    /// The characters outside quotes, each with its offset.
    pub fn unquoted(self) -> impl Iterator<Item = (usize, char)> + 'a {
        let (mut at, mut is_unclosed) = (0, false);
        std::iter::from_fn(move || {
            while !is_unclosed && let Some((_, length)) = self.from(at).quoted_start() {
                at += length;
            }
            let character = self.text[at..].chars().next()?;
            // After a quote that is never closed, the rest of the line is not searched again for each later one.
            is_unclosed = (is_unclosed || QUOTES.contains(&character)) && !matches!(character, '\n' | '\r');
            at += character.len_utf8();
            Some((at - character.len_utf8(), character))
        })
    }

    /// The characters outside quotes and brackets. A bracket with no partner, one alone between commas, or a round
    /// or square pair with nothing in it, is an ordinary character, since brackets are often symbols.
    pub fn top_level(self) -> Vec<(usize, char)> {
        let mut outside: Vec<(usize, char)> = Vec::new();
        let mut open: Vec<usize> = Vec::new();
        for (at, character) in self.unquoted() {
            let is_between_commas = || {
                self.text[..at].trim_end().ends_with(',') && self.text[at + 1..].trim_start().starts_with(',')
            };
            match open.last().copied() {
                _ if "()[]".contains(character) && is_between_commas() => {}
                Some(index) if closer(outside[index].1) == Some(character) => {
                    open.pop();
                    let inside = &self.text[outside[index].0 + outside[index].1.len_utf8()..at];
                    if character == '}' || inside.contains(|c| !is_space(c)) {
                        outside.truncate(index);
                        continue;
                    }
                }
                _ if closer(character).is_some()
                    && (character != '<' || starts_with_tuple(&self.text[at + 1..])) =>
                {
                    open.push(outside.len())
                }
                _ => {}
            }
            outside.push((at, character));
        }
        outside
    }

    /// The trimmed parts between the `separators`, which are offsets and characters of this piece.
    pub(crate) fn cut(self, separators: impl IntoIterator<Item = (usize, char)>) -> Vec<Self> {
        let mut parts = Vec::new();
        let mut from = 0;
        for (at, separator) in separators {
            parts.push(self.until(at).from(from).trim());
            from = at + separator.len_utf8();
        }
        parts.push(self.from(from).trim());
        parts
    }

    /// The trimmed parts between separators outside quotes.
    pub fn split(self, separator: char) -> Vec<Self> {
        self.cut(self.unquoted().filter(|&(_, c)| signs::plain(c) == separator))
    }

    /// The trimmed parts between separators outside quotes and brackets.
    pub fn split_top(self, separator: char) -> Vec<Self> {
        self.cut(self.top_level().into_iter().filter(|&(_, c)| signs::plain(c) == separator))
    }

    /// The items of a list that takes spaces or commas.
    pub fn items(self) -> Vec<Self> {
        let mut items = self.cut(self.top_level().into_iter().filter(|&(_, c)| c == ',' || is_space(c)));
        items.retain(|item| !item.is_empty());
        items
    }

    /// The symbols of a list that takes spaces or commas, and may stand in braces. Brackets here are symbols.
    pub(crate) fn symbols(self) -> Result<Vec<Atom>> {
        let list = self.inside('{').filter(|inside| !inside.is_empty() || self.text == "{}").unwrap_or(self);
        let items = list.cut(list.unquoted().filter(|&(_, c)| c == ',' || is_space(c)));
        let symbol =
            |item: Self| item.atom("a symbol").and_then(|symbol| symbol.check_symbol().map(|()| symbol));
        items.into_iter().filter(|item| !item.is_empty()).map(symbol).collect()
    }

    /// The trimmed part of a line before its `//`.
    pub(crate) fn without_comment(self) -> Self {
        // Looking for quotes is slow, and most lines of a large block have no comment.
        let parts = self.text.contains('/').then(|| self.split_once(&["//"])).flatten();
        parts.map_or_else(|| self.trim(), |(code, _)| code)
    }

    /// The trimmed sides of the first of `signs` that stands outside quotes.
    pub fn split_once(self, signs: &[&str]) -> Option<(Self, Self)> {
        self.unquoted().find_map(|(at, _)| Some((self.until(at).trim(), self.from(at).after_any(signs)?)))
    }

    /// The trimmed inside, if the whole piece is one bracket that starts with `opening`.
    pub fn inside(self, opening: char) -> Option<Self> {
        let closing = closer(opening)?;
        let inner = self.text.strip_prefix(opening)?.strip_suffix(closing)?;
        let inner = self.from(opening.len_utf8()).until(inner.len());
        // In `(a)(b)` the first bracket closes early, which leaves `)` and then `(` without partners inside.
        let strays: Vec<char> =
            inner.top_level().into_iter().map(|(_, c)| c).filter(|&c| c == opening || c == closing).collect();
        (strays.first() != Some(&closing) || strays.last() != Some(&opening)).then(|| inner.trim())
    }

    /// The rest of a line that starts with a list number, such as `3.` or `3)`, and a space.
    pub(crate) fn after_number(self) -> Option<Self> {
        let digits = self.take_while(|c| c.is_ascii_digit()).text.len();
        let rest = self.text[digits..]
            .strip_prefix(['.', ')'])
            .filter(|rest| digits > 0 && rest.starts_with(is_space))?;
        Some(self.from(self.text.len() - rest.len()).trim())
    }

    /// The first word and the trimmed rest, if the word is one of `keywords` and no arrow in `arrows` follows it.
    pub(crate) fn keyword_line(
        self,
        keywords: &[&'static str],
        arrows: &[&str],
    ) -> Option<(&'static str, Self)> {
        let word = self.take_while(|c| !is_space(c) && c != ':' && c != '=');
        let keyword = keywords.iter().find(|keyword| **keyword == word.text)?;
        let rest = self.from(word.text.len());
        if rest.trim().after_any(arrows).is_some() {
            return None;
        }
        // In `alphabet : ;` the colon may be a symbol, so it is passed over only when it touches the keyword.
        Some((keyword, rest.after_any(&[":", "="]).unwrap_or(rest.trim())))
    }

    /// The one name or symbol that this piece spells. `what` says which, for the error.
    pub fn atom(self, what: &str) -> Result<Atom> {
        let span = self.span();
        if let Some((text, _)) = self.quoted_start().filter(|(_, length)| *length == self.text.len()) {
            return Ok(Atom { text, quoted: true, span });
        }
        if self.is_empty() {
            return Err(self.error(format!("{what} is missing here")));
        }
        if self.text.contains(QUOTES) {
            return Err(self
                .error(format!("the quotes do not enclose {what}"))
                .hint("put one pair of double quotes round all of it"));
        }
        if self.text.contains(is_space) && self.top_level().iter().any(|&(_, c)| is_space(c)) {
            let error =
                self.error(format!("expected {what}, but `{}` has a space in it", excerpt(self.text)));
            return Err(error.hint("separate several with commas, or put quotes round one that has a space"));
        }
        // Every spelling of the empty set is one name, since a dead state is often called by it.
        let typed = if signs::is_empty_set(self.text) { "∅" } else { self.text };
        let text = typed.chars().filter(|&c| !is_space(c)).map(signs::plain).collect();
        Ok(Atom { text, quoted: false, span })
    }
}

fn closer(opening: char) -> Option<char> {
    match opening {
        '(' => Some(')'),
        '[' => Some(']'),
        '{' => Some('}'),
        '⟨' => Some('⟩'),
        '<' => Some('>'),
        _ => None,
    }
}

/// Whether `text` goes on like `s0,q0>`. Anywhere else, `<` and `>` are symbols.
fn starts_with_tuple(text: &str) -> bool {
    let is_in_name = |c: char| c.is_alphanumeric() || c == '_';
    let inside = &text[..text.find(|c| !is_in_name(c) && c != ',').unwrap_or(text.len())];
    text[inside.len()..].starts_with('>')
        && inside.contains(',')
        && inside.split(',').all(|name| !name.is_empty())
}

/// The character of an escape such as `\u{a}` at the start of `text`, and the escape's length.
fn code_point(text: &str) -> Option<(char, usize)> {
    let rest = text.strip_prefix("\\u{")?;
    let digits = &rest[..rest.bytes().take(7).position(|byte| byte == b'}')?];
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, digits.len() + 4))
}

/// `text` in quotes, so that it reads back as itself.
pub fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            c if c == '\\' || QUOTES.contains(&c) => quoted.extend(['\\', c]),
            c if c.is_control() => quoted.extend(c.escape_unicode()),
            c => quoted.push(c),
        }
    }
    quoted + "\""
}
