//! The programmers' dialect: `|`, postfix `+`, classes, counts and empty branches. A space is a symbol.

use std::collections::BTreeSet;

use nerode_engine::regular::{Expr, Regex};
use nerode_engine::word::Alphabet;

use super::{Operands, Symbols, check_nesting, never_opened, within_limits};
use crate::signs::{self, EPSILON_SIGNS};
use crate::{Diagnostic, Piece, Result};

const MAX_RANGE: usize = 4096;

/// The expression that `text` spells. `.` and `[^…]` range over `alphabet`, and need one.
pub fn read_unix(text: Piece, alphabet: Option<&Alphabet>, notices: &mut Vec<Diagnostic>) -> Result<Regex> {
    let mut reader = Reader { text, at: 0, alphabet, symbols: Symbols::default(), anchor: None, space: None };
    let expr = reader.union(0)?;
    if reader.peek().is_some() {
        return Err(never_opened(reader.advance()));
    }
    if let Some(anchor) = reader.anchor {
        notices.push(Diagnostic::note(
            anchor.span(),
            "anchors were left out: an expression stands for whole words, and `search` finds them anywhere",
        ));
    }
    if let Some(space) = reader.space {
        notices.push(
            Diagnostic::note(space.span(), "in the unix dialect a space is a symbol")
                .hint("leave it out, or write `[ ]` to show that it is meant"),
        );
    }
    let regex = reader.symbols.into_regex(expr, text.span())?;
    Ok(alphabet.map_or_else(|| regex.clone(), |alphabet| regex.over(alphabet)))
}

struct Reader<'a> {
    text: Piece<'a>,
    at: usize,
    alphabet: Option<&'a Alphabet>,
    symbols: Symbols,
    anchor: Option<Piece<'a>>,
    space: Option<Piece<'a>>,
}

impl<'a> Reader<'a> {
    fn union(&mut self, depth: usize) -> Result<Expr> {
        let mut branches = Operands::default();
        loop {
            branches.push(self.concatenation(depth)?, self.text)?;
            if !self.eat("|") && !self.eat("∣") {
                return Ok(Expr::union(branches.0));
            }
        }
    }

    fn concatenation(&mut self, depth: usize) -> Result<Expr> {
        let mut factors = Operands::default();
        while let Some(next) = self.peek().filter(|next| !matches!(next, '|' | ')')) {
            let sign = self.advance();
            let is_at_edge =
                if next == '^' { factors.0.is_empty() } else { matches!(self.peek(), None | Some('|')) };
            if matches!(next, '^' | '$') && depth == 0 && is_at_edge {
                self.anchor = Some(sign);
                continue;
            }
            let operand = self.operand(next, sign, depth)?;
            factors.push(self.repetitions(operand)?, self.text)?;
        }
        Ok(Expr::concat(factors.0))
    }

    fn repetitions(&mut self, mut expr: Expr) -> Result<Expr> {
        while let Some(next @ ('*' | '+' | '?' | '{')) = self.peek() {
            let sign = self.advance();
            let repeated = match next {
                '*' => Ok(expr.star()),
                '+' => Ok(expr.plus()),
                '?' => Ok(expr.optional()),
                _ => {
                    let (least, most) = self.counts(sign)?;
                    let more = most.map_or_else(
                        || Ok(expr.clone().star()),
                        |most| expr.clone().optional().power(most - least),
                    );
                    let parts = expr
                        .power(least)
                        .and_then(|required| Ok([(least > 0, required), (most != Some(least), more?)]));
                    parts.map(|parts| {
                        Expr::concat(
                            parts.into_iter().filter(|(is_there, _)| *is_there).map(|(_, part)| part),
                        )
                    })
                }
            };
            expr = within_limits(repeated, sign)?;
            // A lazy repetition matches the same words.
            self.eat("?");
        }
        Ok(expr)
    }

    /// `n}`, `n,}`, `,m}` or `n,m}`.
    fn counts(&mut self, opening: Piece) -> Result<(usize, Option<usize>)> {
        let least = self.number();
        let most = if self.eat(",") { self.number() } else { least };
        if !self.eat("}") || (least.is_none() && most.is_none()) {
            return Err(opening.error("a count is written {3}, {2,} or {2,5}").hint("the symbol is `\\{`"));
        }
        if most.is_some_and(|most| Some(most) < least) {
            return Err(opening.error("this count's first number is greater than its second"));
        }
        Ok((least.unwrap_or(0), most))
    }

    fn number(&mut self) -> Option<usize> {
        let digits = self.text.from(self.at).take_while(|c| c.is_ascii_digit()).text;
        self.at += digits.len();
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }

    fn operand(&mut self, first: char, sign: Piece<'a>, depth: usize) -> Result<Expr> {
        match first {
            '(' => self.group(sign, depth + 1),
            '[' => self.class(sign),
            '.' => self.all_but(&BTreeSet::new(), sign),
            '\\' => self.escape(sign).map(|members| self.any_of(members)),
            '*' | '+' | '?' | '{' | '^' | '$' => Err(sign
                .error(format!("`{first}` has no meaning in this place"))
                .hint(format!("the symbol is `\\{first}`"))),
            '∅' => Ok(Expr::empty()),
            _ if EPSILON_SIGNS.contains(&first) => Ok(Expr::epsilon()),
            _ => {
                if let Some((message, _)) = signs::misused_sign(sign.text) {
                    return Err(sign
                        .error(message)
                        .hint("write a class such as [ab], or ε for the empty word"));
                }
                self.space = self.space.or(Some(sign).filter(|_| first == ' '));
                Ok(self.symbols.expr(first.to_string()))
            }
        }
    }

    fn group(&mut self, opening: Piece, depth: usize) -> Result<Expr> {
        check_nesting(depth, opening)?;
        if !self.eat("?:") && self.peek() == Some('?') {
            return Err(opening.error("look-around, flags and named groups are not part of this dialect"));
        }
        let expr = self.union(depth)?;
        if !self.eat(")") {
            return Err(opening.error("this `(` is never closed").hint("add `)`"));
        }
        within_limits(Ok(expr), opening)
    }

    fn class(&mut self, opening: Piece) -> Result<Expr> {
        let is_negated = self.eat("^");
        let mut members = BTreeSet::new();
        while members.is_empty() || !self.eat("]") {
            let (start, low) = (self.text.from(self.at), self.class_member(opening)?);
            if start.text.starts_with("[:") {
                return Err(start
                    .until(2)
                    .error("named classes are not part of this dialect")
                    .hint("write a range, such as [a-z] or [0-9]"));
            }
            if low.len() > 1
                || self.text.from(self.at).text.starts_with("-]")
                || !(self.eat("-") || self.eat("−"))
            {
                members.extend(low);
                continue;
            }
            let range = match self.class_member(opening)?[..] {
                [high] if low[0] <= high => low[0]..=high,
                _ => {
                    return Err(start
                        .until(self.at + self.text.start - start.start)
                        .error("this range does not run upwards"));
                }
            };
            members.extend(range.take(MAX_RANGE + 1));
            if members.len() > MAX_RANGE {
                return Err(opening.error(format!("this class is past the limit of {MAX_RANGE} symbols")));
            }
        }
        if is_negated { self.all_but(&members, opening) } else { Ok(self.any_of(members)) }
    }

    fn class_member(&mut self, opening: Piece) -> Result<Vec<char>> {
        let next = self.peek().ok_or_else(|| opening.error("this `[` is never closed").hint("add `]`"))?;
        let sign = self.advance();
        if next == '\\' { self.escape(sign) } else { Ok(vec![next]) }
    }

    /// The characters that a backslash and what follows it stand for.
    fn escape(&mut self, backslash: Piece) -> Result<Vec<char>> {
        let next = self.peek().ok_or_else(|| backslash.error("nothing follows this backslash"))?;
        let typed = self.advance();
        match next {
            _ if !typed.text.is_ascii() => Ok(typed.text.chars().collect()),
            'd' => Ok(('0'..='9').collect()),
            'w' => Ok(('0'..='9').chain('A'..='Z').chain(['_']).chain('a'..='z').collect()),
            's' => Ok(vec!['\t', '\n', ' ']),
            'n' => Ok(vec!['\n']),
            't' => Ok(vec!['\t']),
            '1'..='9' => Err(backslash
                .error("a back-reference is not regular")
                .hint("write a description, such as { w w | w in {a,b}* }")),
            _ if next.is_ascii_alphanumeric() => Err(backslash
                .error(format!("`\\{next}` is not part of this dialect"))
                .hint("the classes are \\d, \\w, \\s and [...]")),
            _ => Ok(vec![next]),
        }
    }

    fn any_of(&mut self, members: impl IntoIterator<Item = char>) -> Expr {
        Expr::union(members.into_iter().map(|member| self.symbols.expr(member.to_string())))
    }

    fn all_but(&mut self, excluded: &BTreeSet<char>, sign: Piece) -> Result<Expr> {
        let missing = || {
            sign.error("\"any symbol\" needs an alphabet")
                .hint("add one, as in regex(\"a.*\", syntax = \"unix\", alphabet = [\"a\", \"b\"])")
        };
        let names = self.alphabet.ok_or_else(missing)?.names().iter();
        let kept = names.filter(|name| !name.parse().is_ok_and(|symbol: char| excluded.contains(&symbol)));
        Ok(Expr::union(kept.map(|name| self.symbols.expr(name.clone()))))
    }

    fn peek(&self) -> Option<char> {
        let plain = |c: char| match c {
            '∗' | '⋆' | '∣' | '−' => signs::plain(c),
            _ => signs::upright(c),
        };
        self.text.text[self.at..].chars().next().map(plain)
    }

    fn advance(&mut self) -> Piece<'a> {
        let rest = self.text.from(self.at);
        let sign = rest.until(rest.text.chars().next().map_or(0, char::len_utf8));
        self.at += sign.text.len();
        sign
    }

    fn eat(&mut self, sign: &str) -> bool {
        let is_next = self.text.text[self.at..].starts_with(sign);
        self.at += if is_next { sign.len() } else { 0 };
        is_next
    }
}
