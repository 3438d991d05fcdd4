//! The left side of a description, such as `a^n b^(n+m)` or `w # reverse(w)`.

use super::cursor::Cursor;
use super::expression::number;
use super::syntax::{Arithmetic, Expr, ExprKind, Pattern};
use crate::signs::{self, QUOTES};
use crate::{Piece, Result};

/// The superscript letters that a typeset exponent may be.
pub(super) const RAISED: [(char, &str); 6] =
    [('ⁿ', "n"), ('ᵐ', "m"), ('ⁱ', "i"), ('ʲ', "j"), ('ᵏ', "k"), ('ᵖ', "p")];

pub(super) const MAX_NAMES: usize = 200;

fn is_raised(character: char) -> bool {
    signs::is_raised(character) && character != 'ᴿ'
}

struct Scope<'s> {
    end: usize,
    words: &'s [String],
    /// Every name in the conditions. An exponent is the longest of these that fits, or else one letter.
    names: Vec<&'s str>,
}

impl<'a> Cursor<'a> {
    /// Reads the pattern that ends at offset `end`.
    pub fn pattern(
        &mut self,
        end: usize,
        words: &[String],
        conditions: &[Expr<'a>],
    ) -> Result<Vec<Pattern<'a>>> {
        let mut names = Vec::new();
        for condition in conditions {
            condition.walk(&mut |expr| {
                if let ExprKind::Name(name) = &expr.kind {
                    names.push(name.as_str());
                }
            });
        }
        names.sort_unstable();
        names.dedup();
        if names.len() > MAX_NAMES {
            return Err(self
                .next_token()
                .error(format!("the description is past the limit of {MAX_NAMES} names")));
        }
        if self.ahead().start >= end {
            return Err(self.expected("a pattern, such as a^n b^n"));
        }
        let parts = self.pattern_parts(&Scope { end, words, names })?;
        if self.ahead().start < end {
            return Err(self
                .next_token()
                .error("this bracket was never opened")
                .hint("as a symbol it goes in quotes: \")\""));
        }
        Ok(parts)
    }

    fn pattern_parts(&mut self, scope: &Scope) -> Result<Vec<Pattern<'a>>> {
        let mut parts = Vec::new();
        while self.ahead().start < scope.end && self.peek() != Some(')') {
            self.count_term()?;
            let base = self.pattern_base(scope)?;
            parts.extend(self.pattern_powers(base, scope)?);
        }
        Ok(parts)
    }

    fn pattern_base(&mut self, scope: &Scope) -> Result<Vec<Pattern<'a>>> {
        let ahead = self.ahead();
        if self.attempt(|cursor| (cursor.eat(&["reverse"]) && cursor.eat(&["("])).then_some(())).is_some() {
            return Ok(vec![Pattern::Reverse(self.bracketed(")", |cursor| cursor.pattern_parts(scope))?)]);
        }
        if self.eat(&["("]) {
            return self.bracketed(")", |cursor| cursor.pattern_parts(scope));
        }
        if ahead.text.starts_with(QUOTES) {
            return Ok(vec![Pattern::Word(self.quoted()?)]);
        }
        if let Some((name, typed)) = longest_name(ahead, scope.words.iter().map(String::as_str)) {
            self.take(typed);
            return Ok(vec![Pattern::Variable(name)]);
        }
        // No spelling of ε is longer than this, and a long run must not be searched again for each of its letters.
        let letters = ahead.until(ahead.text.bytes().take(8).take_while(u8::is_ascii_alphabetic).count());
        let first = ahead.until(ahead.text.chars().next().map_or(0, char::len_utf8));
        if let Some(epsilon) = [letters, first].into_iter().find(|piece| signs::is_epsilon(piece.text)) {
            self.take(epsilon);
            return Ok(Vec::new());
        }
        let symbol = self.take(first).atom("a symbol")?;
        symbol.check_symbol()?;
        match symbol.text.as_str() {
            "*" => Err(first
                .error("a pattern has no star")
                .hint("write a^n with a variable of its own; the symbol is \"*\"")),
            "^" => Err(first.error("this exponent has nothing before it")),
            "∪" | "∩" => Err(first
                .error("a pattern has no operations on languages")
                .hint("describe each language, and use union(A, B) or intersection(A, B)")),
            _ if first.text.starts_with(is_raised) => Err(first
                .error("this exponent cannot be read as it is typeset")
                .hint("write it with ^, as in a^(n+1)")),
            "{" | "," => Err(first
                .error("a pattern is one row of symbols, variables and powers")
                .hint(format!("the symbol is \"{}\"", first.text))),
            _ => Ok(vec![Pattern::Symbol(symbol.text, symbol.span)]),
        }
    }

    fn pattern_powers(&mut self, base: Vec<Pattern<'a>>, scope: &Scope) -> Result<Vec<Pattern<'a>>> {
        let has_word = base.iter().any(|part| matches!(part, Pattern::Variable(_)));
        let signs = ["ᴿ", "^R", "^T", "^reverse", "^rev", "^r"].into_iter().filter(|sign| {
            let is_small = sign.starts_with("^r");
            let is_name = |name: &&str| sign.trim_start_matches('^').starts_with(name);
            !scope.names.iter().any(is_name) && (has_word || !is_small)
        });
        let raised = RAISED.into_iter().find(|(sign, _)| self.rest().text.starts_with(*sign));
        let part = if let Some(sign) = signs.into_iter().find(|sign| self.ahead().text.starts_with(sign)) {
            self.take(self.ahead().until(sign.len()));
            Pattern::Reverse(base)
        } else if self.eat(&["^"]) {
            Pattern::Power(base, self.exponent(scope)?)
        } else if let Some(exponent) = self.superscript()? {
            Pattern::Power(base, exponent)
        } else if let Some((sign, name)) = raised {
            let span = self.take(self.rest().until(sign.len_utf8())).span();
            Pattern::Power(base, Expr { kind: ExprKind::Name(name.to_owned()), span })
        } else {
            return Ok(base);
        };
        if self.rest().text.starts_with(|c| c == '^' || is_raised(c)) && matches!(part, Pattern::Power(..)) {
            return Err(self
                .next_token()
                .error("two exponents in a row can be read in more than one way")
                .hint("use brackets, as in a^(n+1), a^(n^2) or (a^n)^2"));
        }
        self.nested(|cursor| cursor.pattern_powers(vec![part], scope))
    }

    fn exponent(&mut self, scope: &Scope) -> Result<Expr<'a>> {
        let ahead = self.ahead();
        for (opening, closing) in [("(", ")"), ("{", "}")] {
            if self.eat(&[opening]) {
                return self.bracketed(closing, Self::expression);
            }
        }
        let is_call = ["len(", "count(", "value(", "|"].iter().any(|start| ahead.text.starts_with(start));
        if is_call && ahead.start < scope.end {
            return self.primary();
        }
        let numbers =
            || scope.names.iter().copied().filter(|name| !scope.words.iter().any(|word| word == name));
        let variable =
            |(name, typed): (String, Piece)| Expr { kind: ExprKind::Name(name), span: typed.span() };
        let digits = ahead.take_while(|c| c.is_ascii_digit());
        if !digits.is_empty() {
            let count = number(self.take(digits))?;
            let Some(factor) = longest_name(self.rest(), numbers()) else { return Ok(count) };
            self.take(factor.1);
            return Ok(self.finish(
                ahead.start,
                ExprKind::Arithmetic(Box::new(count), vec![(Arithmetic::Multiply, variable(factor))]),
            ));
        }
        let letter = ahead
            .text
            .chars()
            .next()
            .filter(|c| c.is_alphabetic())
            .map(|c| (signs::upright(c).to_string(), ahead.until(c.len_utf8())));
        let Some(name) = longest_name(ahead, numbers()).or(letter) else {
            return Err(self.expected("an exponent").hint("write a^n, a^3 or a^(n+1)"));
        };
        self.take(name.1);
        Ok(variable(name))
    }
}

/// The longest of `names` that `text` starts with, and how it was typed.
fn longest_name<'a, 'n>(
    text: Piece<'a>,
    names: impl Iterator<Item = &'n str>,
) -> Option<(String, Piece<'a>)> {
    let typed =
        |name: &str| text.until(text.text.chars().take(name.chars().count()).map(char::len_utf8).sum());
    let name =
        names.filter(|name| signs::plain_text(typed(name).text) == *name).max_by_key(|name| name.len())?;
    Some((name.to_owned(), typed(name)))
}
