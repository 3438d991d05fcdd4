//! Splitting a side of a rule into variables and terminals, by longest match.

use std::collections::{HashMap, HashSet};

use crate::names::Names;
use crate::signs::{self, QUOTES, is_space};
use crate::{Atom, Piece, Result, Span};

const MAX_SYMBOLS: usize = 5_000_000;
const MAX_ANGLE_NAME: usize = 80;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Variable,
    Terminal,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub name: String,
    pub role: Role,
    pub quoted: bool,
    pub span: Span,
}

/// The names that a grammar declares, or has on a left side.
#[derive(Default)]
pub(super) struct Vocabulary {
    roles: HashMap<String, Role>,
    /// Variables that were named in quotes, and so may be quoted on a right side too.
    quoted_variables: HashSet<String>,
    names: Names,
    has_angle_names: bool,
}

impl Vocabulary {
    pub fn declare(&mut self, name: &Atom, role: Role) {
        self.names.insert(&name.text);
        self.has_angle_names |= name.text.starts_with('<');
        if role == Role::Variable && name.quoted {
            self.quoted_variables.insert(name.text.clone());
        }
        self.roles.insert(name.text.clone(), role);
    }

    pub fn role(&self, name: &str) -> Option<Role> {
        self.roles.get(name).copied()
    }

    /// The variables and terminals of `side`. Signs for ε leave nothing. `size` counts them for the whole block.
    pub fn split(&self, side: Piece, size: &mut usize) -> Result<Vec<Token>> {
        let mut tokens = Vec::new();
        let mut at = 0;
        while let Some(first) = side.text[at..].chars().next() {
            let rest = side.from(at);
            *size += usize::from(!is_space(first));
            if *size > MAX_SYMBOLS {
                return Err(rest.error(format!("this grammar is past the limit of {MAX_SYMBOLS} symbols")));
            }
            let follows_letter = side.text[..at].ends_with(|c: char| c.is_ascii_alphabetic());
            let letters = if follows_letter { "" } else { rest.take_while(|c| c.is_ascii_alphabetic()).text };
            let known = self.longest_match(rest)?;
            if is_space(first)
                || signs::EPSILON_SIGNS.contains(&signs::upright(first))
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

    fn longest_match(&self, text: Piece) -> Result<Option<Token>> {
        Ok(self.names.longest_match(text)?.and_then(|(name, end)| {
            Some(Token {
                name: name.to_owned(),
                role: self.role(name)?,
                quoted: false,
                span: text.until(end).span(),
            })
        }))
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
            None if signs::upright(first).is_ascii_uppercase() => {
                let index = text.from(sign.text.len()).take_while(|c| ('₀'..='₉').contains(&c));
                (text.until(sign.text.len() + index.text.len()), Role::Variable)
            }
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
