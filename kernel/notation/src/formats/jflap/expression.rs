//! Type `re`: `+`, `*`, round brackets, and `!` or `λ` for the empty word. Every other character is a symbol.

use std::iter::Peekable;
use std::str::Chars;

use nerode_engine::regular::{Expr, Regex};
use nerode_engine::word::Alphabet;

use super::Doubts;
use super::doubts::OFFER;
use super::xml::Element;
use crate::signs::{EMPTY_SET_SIGNS, EPSILON_SIGNS, is_space};
use crate::{Diagnostic, Piece, Result, Span};

/// What is no symbol to JFLAP.
pub(super) const SIGNS: [char; 6] = ['+', '*', '(', ')', '!', 'λ'];

pub(super) fn read(root: Element, doubts: &mut Doubts) -> Result<Regex> {
    let element = root.descendants().find(|element| element.name() == "expression").unwrap_or(root);
    let (text, span) = (if element.name() == "expression" { element.text() } else { "" }, element.span());
    let is_sign_elsewhere = |c: &char| {
        "|∪?[^·∗⁺".contains(*c)
            || is_space(*c)
            || EMPTY_SET_SIGNS.contains(c)
            || (EPSILON_SIGNS.contains(c) && *c != 'λ')
    };
    if let Some(sign) = text.chars().find(is_sign_elsewhere)
        && doubts.prefer(span, &sign.to_string(), "an ordinary symbol", "in a /…/ expression")
    {
        let text = text.replace('!', "ε");
        let regex = crate::regex::read(Piece { text: &text, start: 0 }, &mut Vec::new());
        return regex.map_err(|error| Diagnostic { span, ..error });
    }
    parse(text, span, doubts.as_intended)
}

/// JFLAP refuses a `!` that is concatenated, unless it comes first; `is_lenient` lets that pass.
pub(super) fn parse(text: &str, span: Span, is_lenient: bool) -> Result<Regex> {
    let error = |message: String| Diagnostic::error(span, message);
    if text.len() > 4 * Regex::MAX_SIZE {
        return Err(error(format!("the expression's size is past the limit of {}", Regex::MAX_SIZE)));
    }
    let is_joined = |(at, _): (usize, &str)| {
        at > 0 && (!text[..at].ends_with(['(', '+']) || text[at + 1..].starts_with(|c| !")+*".contains(c)))
    };
    if !is_lenient && text.match_indices('!').any(is_joined) {
        let message = "JFLAP refuses this expression, since its `!` is concatenated with something";
        return Err(error(message.to_owned()).hint(format!("to read it as the empty word, {OFFER}")));
    }
    let alphabet = Alphabet::of_chars(&text.replace(SIGNS, ""));
    let mut parser = Parser { rest: text.chars().peekable(), alphabet: &alphabet };
    let expr = parser.union(0).map_err(error)?;
    if parser.rest.next().is_some() {
        return Err(error("the expression has a `)` that closes nothing".to_owned()));
    }
    Regex::new(alphabet, expr).map_err(|fault| error(fault.to_string()))
}

struct Parser<'t> {
    rest: Peekable<Chars<'t>>,
    alphabet: &'t Alphabet,
}

impl Parser<'_> {
    fn union(&mut self, depth: usize) -> std::result::Result<Expr, String> {
        if depth > Regex::MAX_DEPTH {
            return Err(format!("the expression's nesting is past the limit of {}", Regex::MAX_DEPTH));
        }
        let mut branches = Vec::new();
        loop {
            let mut factors = Vec::new();
            while let Some(first) = self.rest.next_if(|c| !"+)".contains(*c)) {
                factors.push(self.factor(first, depth)?);
            }
            if factors.is_empty() {
                let fault = match (self.rest.peek(), branches.is_empty()) {
                    (Some('+'), _) | (_, false) => {
                        "has a `+` that lacks an operand; in JFLAP `+` is only union"
                    }
                    (None, _) if depth == 0 => "is empty",
                    _ => "has a bracket with nothing in it",
                };
                return Err(format!("the expression {fault}"));
            }
            branches.push(Expr::concat(factors));
            if self.rest.next_if_eq(&'+').is_none() {
                return Ok(Expr::union(branches));
            }
        }
    }

    fn factor(&mut self, first: char, depth: usize) -> std::result::Result<Expr, String> {
        let mut expr = match first {
            '*' => return Err("the expression has a `*` with nothing before it".to_owned()),
            '(' => {
                let inner = self.union(depth + 1)?;
                self.rest.next().map(|_| inner).ok_or("the expression has a `(` that is never closed")?
            }
            _ => self.alphabet.find(&first.to_string()).map_or_else(Expr::epsilon, Expr::symbol),
        };
        while self.rest.next_if_eq(&'*').is_some() {
            expr = expr.star();
            expr.check_limits().map_err(|error| error.to_string())?;
        }
        Ok(expr)
    }
}
