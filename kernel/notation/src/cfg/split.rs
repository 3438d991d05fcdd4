//! Splitting a side of a rule into variables and terminals, by longest match.

use std::collections::{HashMap, HashSet};

use crate::signs::{self, QUOTES, is_space};
use crate::{Atom, Piece, Result, Span};

const MAX_ANGLE_NAME: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Variable,
    Terminal,
}

#[derive(Clone, Debug)]
pub(crate) struct Token {
    pub name: String,
    pub role: Role,
    pub quoted: bool,
    pub span: Span,
}

/// The names that a grammar declares, or has on a left side.
#[derive(Default)]
pub(crate) struct Vocabulary {
    roles: HashMap<String, Role>,
    /// Variables that were named in quotes, and so may be quoted on a right side too.
    quoted_variables: HashSet<String>,
    /// In characters.
    longest: usize,
    has_angle_names: bool,
}

impl Vocabulary {
    pub fn declare(&mut self, name: &Atom, role: Role) {
        self.longest = self.longest.max(name.text.chars().count());
        self.has_angle_names |= name.text.starts_with('<');
        if role == Role::Variable && name.quoted {
            self.quoted_variables.insert(name.text.clone());
        }
        self.roles.insert(name.text.clone(), role);
    }

    pub fn role(&self, name: &str) -> Option<Role> {
        self.roles.get(name).copied()
    }

    /// The variables and terminals of `side`. Signs for ε leave nothing.
    pub fn split(&self, side: Piece) -> Result<Vec<Token>> {
        let mut tokens = Vec::new();
        let mut at = 0;
        while let Some(first) = side.text[at..].chars().next() {
            let rest = side.from(at);
            let follows_letter = side.text[..at].ends_with(|c: char| c.is_ascii_alphabetic());
            let letters = if follows_letter { "" } else { rest.take_while(|c| c.is_ascii_alphabetic()).text };
            let known = self.longest_match(rest);
            if is_space(first)
                || signs::EPSILON_SIGNS.contains(&first)
                    && known.as_ref().is_none_or(|token| token.name.chars().count() == 1)
            {
                at += first.len_utf8();
            } else if signs::is_epsilon(letters)
                && known.as_ref().is_none_or(|token| token.name.len() < letters.len())
            {
                at += letters.len();
            } else if let Some(length) = latex_epsilon(rest).filter(|_| known.is_none()) {
                at += length;
            } else {
                let token = known.map_or_else(|| self.undeclared(rest, first), Ok)?;
                at = token.span.end - side.start;
                tokens.extend(Some(token).filter(|token| !token.name.is_empty()));
            }
        }
        Ok(tokens)
    }

    fn longest_match(&self, text: Piece) -> Option<Token> {
        let mut name = String::new();
        let mut best = None;
        for (at, character) in
            text.text.char_indices().take(self.longest).take_while(|(_, c)| !QUOTES.contains(c))
        {
            // Only a name in angle brackets runs on over a space.
            if is_space(character) && !name.starts_with('<') {
                break;
            }
            name.push(signs::plain(character));
            if let Some(role) = self.role(&name) {
                best = Some((name.len(), role, at + character.len_utf8()));
            }
        }
        best.map(|(length, role, end)| Token {
            name: name[..length].to_owned(),
            role,
            quoted: false,
            span: text.until(end).span(),
        })
    }

    fn undeclared(&self, text: Piece, first: char) -> Result<Token> {
        let sign = text.until(first.len_utf8());
        if QUOTES.contains(&first) {
            let unclosed =
                || sign.error("this quote is never closed").hint("the quote as a terminal is \"\\\"\"");
            let (name, length) = text.quoted_start().ok_or_else(unclosed)?;
            let role = if self.quoted_variables.contains(&name) { Role::Variable } else { Role::Terminal };
            return Ok(Token { name, role, quoted: true, span: text.until(length).span() });
        }
        let (typed, role) = match self.angle_name(text) {
            Some(name) => (name, Role::Variable),
            None if first.is_ascii_uppercase() => (
                text.until(1 + text.from(1).take_while(|c| ('₀'..='₉').contains(&c)).text.len()),
                Role::Variable,
            ),
            None => (sign, Role::Terminal),
        };
        let name = signs::plain_text(typed.text);
        Atom { text: name.clone(), quoted: false, span: typed.span() }.check_symbol()?;
        Ok(Token { name, role, quoted: false, span: typed.span() })
    }

    /// A name such as `<noun>` at the start of `text`. It may hold spaces in a grammar that has such names.
    fn angle_name<'a>(&self, text: Piece<'a>) -> Option<Piece<'a>> {
        let mut characters =
            text.text.char_indices().map(|(at, c)| (at + c.len_utf8(), signs::plain(c))).take(MAX_ANGLE_NAME);
        characters.next().filter(|&(_, c)| c == '<')?;
        characters.next().filter(|&(_, c)| c.is_alphabetic())?;
        let is_inside =
            |c: char| c.is_alphanumeric() || "_-'".contains(c) || (c == ' ' && self.has_angle_names);
        characters.find(|&(_, c)| !is_inside(c)).filter(|&(_, c)| c == '>').map(|(end, _)| text.until(end))
    }
}

/// The length of `\epsilon` or its like at the start of `text`.
fn latex_epsilon(text: Piece) -> Option<usize> {
    let name =
        text.text.starts_with('\\').then(|| text.from(1).take_while(|c| c.is_ascii_alphabetic()).text)?;
    (signs::is_epsilon(name) || ["varepsilon", "Lambda"].contains(&name)).then_some(1 + name.len())
}
