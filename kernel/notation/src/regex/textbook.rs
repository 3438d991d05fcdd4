//! The textbooks' dialect: `(0+1)*11`, where `+` between operands is union.

use nerode_engine::regular::{Expr, Regex};

use super::slips::{self, Seen};
use super::{Operands, Symbols, check_nesting, never_opened, within_limits};
use crate::signs::{self, EMPTY_SET_SIGNS, EPSILON_SIGNS, QUOTES, is_space};
use crate::{Diagnostic, Piece, Result};

const VARIABLE_EXPONENT: (&str, &str) = (
    "an exponent in a regular expression is a number, `+` or `*`",
    "a variable exponent needs a description, such as { a^n b^n | n >= 0 }; to reverse, use reverse(R)",
);
const DOTS: [char; 5] = ['.', '·', '⋅', '∘', '•'];

/// The expression that `text` spells, without its slashes.
pub fn read(text: Piece, notices: &mut Vec<Diagnostic>) -> Result<Regex> {
    let mut reader = Reader { text, at: 0, symbols: Symbols::default(), seen: Seen::default() };
    let expr = reader.union(0)?;
    if reader.peek().is_some() {
        return Err(never_opened(reader.next_sign()));
    }
    let Reader { symbols, seen, .. } = reader;
    seen.check_unions(text)?;
    let regex = symbols.into_regex(expr, text.span())?;
    notices.extend(seen.notices(text, &regex));
    Ok(regex)
}

struct Reader<'a> {
    text: Piece<'a>,
    at: usize,
    symbols: Symbols,
    seen: Seen<'a>,
}

impl<'a> Reader<'a> {
    fn union(&mut self, depth: usize) -> Result<Expr> {
        let mut branches = Operands::default();
        loop {
            branches.push(self.concatenation(depth)?, self.text)?;
            match self.peek() {
                Some('+') => self.seen.infix_plus = self.seen.infix_plus.or(Some(self.next_sign())),
                Some('|') => self.seen.bar = true,
                Some('∪') => {}
                _ => return Ok(Expr::union(branches.0)),
            }
            self.advance();
        }
    }

    fn concatenation(&mut self, depth: usize) -> Result<Expr> {
        let mut factors = Operands::default();
        loop {
            let operand = self.operand(depth)?;
            factors.push(self.repetitions(operand)?, self.text)?;
            if self.peek().is_some_and(|sign| DOTS.contains(&sign)) {
                let dot = self.advance();
                if !self.is_at_operand() {
                    return Err(dot
                        .error("a dot joins two operands, and nothing follows this one")
                        .hint("for any symbol write their union, as in (a+b)*; the symbol is `\\.`"));
                }
            } else if !self.is_at_operand() {
                return Ok(Expr::concat(factors.0));
            }
        }
    }

    fn repetitions(&mut self, mut expr: Expr) -> Result<Expr> {
        while let Some(sign) = self.peek() {
            let (place, before) = (self.next_sign(), self.at);
            self.advance();
            let braced = (sign == '^')
                .then(|| ["{+}", "{*}"].into_iter().find(|own| self.rest().text.starts_with(own)));
            let repeated = match (sign, self.peek()) {
                ('*', _) => Ok(expr.star()),
                _ if braced.flatten().is_some() => {
                    Ok(if self.skip(self.rest().until(3)).text == "{+}" { expr.plus() } else { expr.star() })
                }
                ('?', _) => Ok(expr.optional()),
                ('⁺', _) => Ok(expr.plus()),
                ('+', _) if !self.is_at_operand() => {
                    self.seen.postfix_plus = true;
                    Ok(expr.plus())
                }
                ('^', Some(sign @ ('+' | '*'))) => {
                    self.advance();
                    Ok(if sign == '+' { expr.plus() } else { expr.star() })
                }
                ('^', _) => expr.power(self.exponent(place)?),
                _ => {
                    self.at = before;
                    let digits = self.rest().take_while(|c| signs::superscript_digit(c).is_some());
                    if digits.is_empty() {
                        break;
                    }
                    self.skip(digits);
                    expr.power(count(digits.text.chars().filter_map(signs::superscript_digit).collect()))
                }
            };
            expr = within_limits(repeated, place)?;
        }
        Ok(expr)
    }

    fn exponent(&mut self, caret: Piece) -> Result<usize> {
        let closing = [('(', ')'), ('{', '}')]
            .into_iter()
            .find(|(opening, _)| self.peek() == Some(*opening))
            .map(|(_, closing)| closing);
        if closing.is_some() {
            self.advance();
        }
        let digits = self.skip(self.rest().take_while(|c| c.is_ascii_digit()));
        if digits.is_empty() || (closing.is_some() && self.advance().text.chars().next() != closing) {
            return Err(caret.error(VARIABLE_EXPONENT.0).hint(VARIABLE_EXPONENT.1));
        }
        if closing.is_none() && self.text.text[self.at..].starts_with('^') {
            return Err(caret.error("two exponents in a row can be read in two ways").hint(
                "put a space before the next symbol, as in 0^2 1^2, or brackets round the first power",
            ));
        }
        Ok(count(digits.text.to_owned()))
    }

    fn operand(&mut self, depth: usize) -> Result<Expr> {
        let (rest, sign) = (self.rest(), self.next_sign());
        let Some(first) = self.peek().filter(|_| self.is_at_operand()) else {
            let error = sign.error(if sign.is_empty() {
                "the expression ends where an operand should be".to_owned()
            } else {
                format!("an operand is missing before `{}`", sign.text)
            });
            return Err(error.hint(if sign.is_empty() || matches!(sign.text, ")" | "]" | "|") {
                "the empty word is written ε or eps".to_owned()
            } else {
                format!("as a symbol it takes a backslash: `\\{}`", sign.text)
            }));
        };
        let follows_letter =
            self.text.text[..rest.start - self.text.start].ends_with(|c: char| c.is_ascii_alphabetic());
        if !follows_letter
            && signs::EPSILON_WORDS.contains(&rest.take_while(|c| c.is_ascii_alphabetic()).text)
        {
            self.skip(rest.take_while(|c| c.is_ascii_alphabetic()));
            return Ok(Expr::epsilon());
        }
        self.advance();
        match first {
            '(' | '[' => self.group(sign, depth + 1),
            '{' if self.peek() == Some('}') => {
                self.advance();
                Ok(Expr::empty())
            }
            '{' | '}' => Err(slips::braces(self.text, sign)),
            _ if signs::is_raised(first) => Err(sign.error(VARIABLE_EXPONENT.0).hint(VARIABLE_EXPONENT.1)),
            '∩' | '¬' => Err(sign
                .error(format!("a regular expression has no `{first}`"))
                .hint("use intersection(R, S) or complement(R)")),
            '\\' => self.escaped(sign),
            _ if QUOTES.contains(&first) => {
                let (name, length) =
                    rest.quoted_start().ok_or_else(|| sign.error("this quote is never closed"))?;
                self.skip(rest.until(length));
                Ok(if name.is_empty() { Expr::epsilon() } else { self.symbols.expr(name) })
            }
            _ if EPSILON_SIGNS.contains(&first) => Ok(Expr::epsilon()),
            _ if EMPTY_SET_SIGNS.contains(&first) => Ok(Expr::empty()),
            _ => {
                let index = self.skip(self.text.from(self.at).take_while(|c| ('₀'..='₉').contains(&c)));
                let symbol = rest.until(sign.text.len() + index.text.len()).atom("a symbol")?;
                symbol.check_symbol()?;
                self.seen.symbol(self.text, sign, &symbol.text);
                Ok(self.symbols.expr(symbol.text))
            }
        }
    }

    fn escaped(&mut self, backslash: Piece) -> Result<Expr> {
        let rest = self.text.from(self.at);
        let Some(symbol) = rest.text.chars().next().filter(|c| !c.is_ascii_alphanumeric()) else {
            let error = backslash.error("a backslash makes a sign into a symbol, as in `\\+`");
            let error =
                error.hint("for ε write eps; for classes such as \\d use regex(\"…\", syntax = \"unix\")");
            return Err(slips::corrected(error, self.text, signs::without_latex));
        };
        self.at += symbol.len_utf8();
        Ok(self.symbols.expr(symbol.to_string()))
    }

    fn group(&mut self, opening: Piece<'a>, depth: usize) -> Result<Expr> {
        check_nesting(depth, opening)?;
        let start = self.at;
        let expr = self.union(depth)?;
        let inside = self.text.until(self.at).from(start).trim();
        let closing = if opening.text == "(" { ")" } else { "]" };
        if self.advance().text != closing {
            return Err(opening
                .error(format!("this `{}` is never closed", opening.text))
                .hint(format!("add `{closing}`")));
        }
        if closing == "]"
            && inside.text.chars().nth(1).is_some()
            && inside.text.chars().all(|c| c.is_alphanumeric() || c == '-' || c == '_')
        {
            self.seen.class.get_or_insert(inside);
        }
        within_limits(Ok(expr), opening)
    }

    fn is_at_operand(&self) -> bool {
        self.peek().is_some_and(|next| {
            !"+|∪*?^⁺)]".contains(next) && !DOTS.contains(&next) && signs::superscript_digit(next).is_none()
        })
    }

    fn rest(&self) -> Piece<'a> {
        let rest = self.text.from(self.at);
        rest.from(rest.take_while(is_space).text.len())
    }

    fn peek(&self) -> Option<char> {
        self.rest().text.chars().next().map(signs::plain)
    }

    fn next_sign(&self) -> Piece<'a> {
        self.rest().until(self.rest().text.chars().next().map_or(0, char::len_utf8))
    }

    fn advance(&mut self) -> Piece<'a> {
        self.skip(self.next_sign())
    }

    fn skip(&mut self, piece: Piece<'a>) -> Piece<'a> {
        self.at = piece.span().end - self.text.start;
        piece
    }
}

/// A count too large to hold is past the limit on size in any case.
fn count(digits: String) -> usize {
    digits.parse().unwrap_or(usize::MAX)
}
