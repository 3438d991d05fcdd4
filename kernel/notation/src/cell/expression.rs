//! Expressions, with one function for each level of precedence, loosest first.

use num_bigint::BigInt;

use super::KEYWORDS;
use super::cursor::{Cursor, is_line_end, is_name_character};
use super::syntax::{Arithmetic, Comparison, Expr, ExprKind, NamedArgument};
use crate::signs::{self, QUOTES, STARS};
use crate::{Piece, Result, excerpt};

const MAX_DIGITS: usize = 100_000;

const COMPARISONS: [(&[&str], Comparison); 8] = [
    (&["=="], Comparison::Equal),
    (&["!=", "≠"], Comparison::NotEqual),
    (&["<=", "≤", "⩽", "≦"], Comparison::LessOrEqual),
    (&[">=", "≥", "⩾", "≧"], Comparison::GreaterOrEqual),
    (&["<"], Comparison::Less),
    (&[">"], Comparison::Greater),
    (&["in", "∈"], Comparison::In),
    (&["∉"], Comparison::NotIn),
];
const SUMS: [(&[&str], Arithmetic); 2] = [(&["+"], Arithmetic::Add), (&["-", "−"], Arithmetic::Subtract)];
const PRODUCTS: [(&[&str], Arithmetic); 3] = [
    (&["*", "∗", "×", "·"], Arithmetic::Multiply),
    (&["/"], Arithmetic::Divide),
    (&["%", "mod"], Arithmetic::Remainder),
];

type Level<'a> = fn(&mut Cursor<'a>) -> Result<Expr<'a>>;

impl<'a> Cursor<'a> {
    pub fn expression(&mut self) -> Result<Expr<'a>> {
        self.joined(&["or", "∨"], ExprKind::Or, |cursor| {
            cursor.joined(&["and", "∧"], ExprKind::And, Self::negation)
        })
    }

    fn joined(
        &mut self,
        signs: &[&str],
        join: fn(Vec<Expr<'a>>) -> ExprKind<'a>,
        operand: Level<'a>,
    ) -> Result<Expr<'a>> {
        let mut parts = vec![operand(self)?];
        while self.eat(signs) {
            parts.push(operand(self)?);
        }
        let start = parts[0].span.start;
        Ok(if parts.len() == 1 { parts.swap_remove(0) } else { self.finish(start, join(parts)) })
    }

    fn negation(&mut self) -> Result<Expr<'a>> {
        let start = self.ahead().start;
        if !self.eat(&["not", "¬"]) {
            return self.comparison();
        }
        let operand = self.nested(Self::negation)?;
        Ok(self.finish(start, ExprKind::Not(Box::new(operand))))
    }

    fn comparison(&mut self) -> Result<Expr<'a>> {
        let first = self.sum()?;
        let mut rest = Vec::new();
        while let Some(comparison) = self.comparison_sign() {
            rest.push((comparison, self.sum()?));
        }
        Ok(if rest.is_empty() {
            first
        } else {
            self.finish(first.span.start, ExprKind::Comparison(Box::new(first), rest))
        })
    }

    fn comparison_sign(&mut self) -> Option<Comparison> {
        self.operator(&COMPARISONS)
            .or_else(|| {
                self.attempt(|cursor| {
                    (cursor.eat(&["not"]) && cursor.eat(&["in"])).then_some(Comparison::NotIn)
                })
            })
            .or_else(|| (self.in_description && self.eat(&["="])).then_some(Comparison::Equal))
    }

    pub fn sum(&mut self) -> Result<Expr<'a>> {
        self.arithmetic(&SUMS, |cursor| cursor.arithmetic(&PRODUCTS, Self::signed))
    }

    fn arithmetic(&mut self, operators: &[(&[&str], Arithmetic)], operand: Level<'a>) -> Result<Expr<'a>> {
        let first = operand(self)?;
        let mut rest = Vec::new();
        while self.ahead().after_any(&signs::ARROWS).is_none()
            && let Some(operator) = self.operator(operators)
        {
            rest.push((operator, operand(self)?));
        }
        Ok(if rest.is_empty() {
            first
        } else {
            self.finish(first.span.start, ExprKind::Arithmetic(Box::new(first), rest))
        })
    }

    fn operator<T: Copy>(&mut self, table: &[(&[&str], T)]) -> Option<T> {
        table.iter().find(|(signs, _)| self.eat(signs)).map(|(_, operator)| *operator)
    }

    fn signed(&mut self) -> Result<Expr<'a>> {
        let start = self.ahead().start;
        if self.eat(&["-", "−"]) {
            let operand = self.nested(Self::signed)?;
            return Ok(self.finish(start, ExprKind::Negative(Box::new(operand))));
        }
        let operand = self.primary()?;
        // Books write 2n for 2*n.
        if self.in_description
            && matches!(operand.kind, ExprKind::Number(_))
            && self.rest().text.starts_with(char::is_alphabetic)
        {
            let factor = self.nested(Self::signed)?;
            return Ok(self.finish(
                start,
                ExprKind::Arithmetic(Box::new(operand), vec![(Arithmetic::Multiply, factor)]),
            ));
        }
        self.suffixes(operand)
    }

    fn suffixes(&mut self, operand: Expr<'a>) -> Result<Expr<'a>> {
        let start = operand.span.start;
        let kind = if self.rest().text.starts_with('[') && self.eat(&["["]) {
            ExprKind::Index(Box::new(operand), Box::new(self.bracketed("]", Self::expression)?))
        } else if let Some(at_least_once) = self.attempt(Self::repetition) {
            ExprKind::Repeat { operand: Box::new(operand), at_least_once }
        } else if self.eat(&["^"]) {
            ExprKind::Power(Box::new(operand), Box::new(self.nested(Self::signed)?))
        } else if let Some(exponent) = self.superscript()? {
            ExprKind::Power(Box::new(operand), Box::new(exponent))
        } else {
            return Ok(operand);
        };
        let longer = self.finish(start, kind);
        self.nested(|cursor| cursor.suffixes(longer))
    }

    /// A star or a plus that has no operand after it. Says whether it was a plus.
    fn repetition(&mut self) -> Option<bool> {
        if self.eat(&["^*", "^∗"]) {
            return Some(false);
        }
        if self.eat(&["^+", "⁺"]) {
            return Some(true);
        }
        let sign = self.rest().text.chars().next().filter(|c| STARS.contains(c) || *c == '+')?;
        self.at += sign.len_utf8();
        let next = self.next_token().text;
        let ends = next.is_empty()
            || next.starts_with([',', ')', ']', '}', '=', '!', '≠', ';', ':', '∣'])
            || ["and", "or", "∧", "∨"].contains(&next);
        (ends
            || (next == "|"
                && self.code.text[..self.at - sign.len_utf8()].ends_with(|c: char| !c.is_ascii_digit())))
        .then_some(sign == '+')
    }

    pub fn superscript(&mut self) -> Result<Option<Expr<'a>>> {
        let digits = self.take(self.rest().take_while(|c| signs::superscript_digit(c).is_some()));
        if digits.is_empty() { Ok(None) } else { number(digits).map(Some) }
    }

    pub fn primary(&mut self) -> Result<Expr<'a>> {
        self.count_term()?;
        let ahead = self.ahead();
        let kind = match self.peek() {
            Some(first) if QUOTES.contains(&first) => ExprKind::Word(self.quoted()?),
            Some(first) if first.is_ascii_digit() => {
                return number(self.take(ahead.take_while(|c| c.is_ascii_digit())));
            }
            Some('/') => ExprKind::Regex(self.regex()?),
            Some('\'' | '‘' | '`') => {
                return Err(self.expected("a value").hint("a word goes in double quotes: \"ab\""));
            }
            Some('#') => return Err(self.expected("a value").hint("a comment starts with `//`")),
            _ if self.eat(&["("]) => self.bracketed(")", Self::expression)?.kind,
            _ if self.eat(&["["]) => ExprKind::List(self.bracketed("]", Self::list_items)?),
            _ if self.eat(&["{"]) => self.bracketed("}", Self::braces)?,
            _ if self.eat(&["∅"]) => ExprKind::Set(Vec::new()),
            _ if self.eat(&["∞"]) => ExprKind::Infinite,
            Some('|') if self.in_description => self.length_bars()?,
            _ => self.named()?,
        };
        Ok(self.finish(ahead.start, kind))
    }

    fn list_items(&mut self) -> Result<Vec<Expr<'a>>> {
        let mut items = Vec::new();
        self.separated(']', |cursor| cursor.expression().map(|item| items.push(item)))?;
        Ok(items)
    }

    /// `|w|`, which is `len(w)`, or `|w|_a`, which is `count(w, "a")`.
    fn length_bars(&mut self) -> Result<ExprKind<'a>> {
        let start = self.ahead().start;
        self.eat(&["|"]);
        let mut arguments = vec![self.bracketed("|", Self::primary)?];
        if self.rest().text.starts_with('_') && self.eat(&["_"]) {
            let is_braced = self.rest().text.starts_with('{') && self.eat(&["{"]);
            let counted = self.take(self.rest().take_while(char::is_alphanumeric));
            if is_braced && !self.eat(&["}"]) {
                return Err(self.expected("`}`"));
            }
            arguments.push(Expr {
                kind: ExprKind::Word(counted.atom("a symbol to count")?.text),
                span: counted.span(),
            });
        }
        let function = Piece { text: if arguments.len() == 1 { "len" } else { "count" }, start };
        Ok(ExprKind::Call { function, arguments, options: Vec::new() })
    }

    fn named(&mut self) -> Result<ExprKind<'a>> {
        let operators = &KEYWORDS[..5];
        let Some(name) = self.attempt(|cursor| cursor.name().filter(|name| !operators.contains(&name.text)))
        else {
            return Err(self.expected("a value"));
        };
        Ok(match name.text {
            "true" | "false" => ExprKind::Truth(name.text == "true"),
            "none" => ExprKind::None,
            "infinite" => ExprKind::Infinite,
            "todo" => ExprKind::Todo,
            sign if !sign.is_ascii() && signs::is_epsilon(sign) => ExprKind::Word(String::new()),
            sign if signs::is_empty_set(sign) => ExprKind::Set(Vec::new()),
            _ if self.eat(&["("]) => self.bracketed(")", |cursor| cursor.arguments(name))?,
            _ => ExprKind::Name(signs::plain_text(name.text)),
        })
    }

    fn arguments(&mut self, function: Piece<'a>) -> Result<ExprKind<'a>> {
        let (mut arguments, mut options) = (Vec::new(), Vec::new());
        self.separated(')', |cursor| {
            match cursor.attempt(Self::defined_name) {
                Some(name) => options.push(NamedArgument { name, value: cursor.expression()? }),
                None => arguments.push(cursor.expression()?),
            }
            Ok(())
        })?;
        Ok(ExprKind::Call { function, arguments, options })
    }

    /// A name and the `=` after it.
    pub fn defined_name(&mut self) -> Option<Piece<'a>> {
        let name = self.name()?;
        (self.ahead().after_any(&["==", "=>"]).is_none() && self.eat(&["="])).then_some(name)
    }

    pub fn quoted(&mut self) -> Result<String> {
        let ahead = self.ahead();
        let unclosed = || {
            self.next_token().error("this quote is never closed").hint("add `\"` before the end of the line")
        };
        let (text, length) = ahead.quoted_start().ok_or_else(unclosed)?;
        self.take(ahead.until(length));
        Ok(text)
    }

    fn regex(&mut self) -> Result<Piece<'a>> {
        let body = self.ahead().from(1);
        let (mut at, mut is_unclosed) = (0, false);
        while let Some(character) = body.text[at..].chars().next().filter(|&c| !is_line_end(c)) {
            at += match character {
                '/' => return Ok(self.take(body.until(at + 1)).until(at)),
                '\\' => {
                    1 + body.text[at + 1..]
                        .chars()
                        .next()
                        .filter(|&c| !is_line_end(c))
                        .map_or(0, char::len_utf8)
                }
                _ if QUOTES.contains(&character) && !is_unclosed => {
                    let quoted = body.from(at).quoted_start();
                    is_unclosed = quoted.is_none();
                    quoted.map_or(character.len_utf8(), |(_, length)| length)
                }
                _ => character.len_utf8(),
            };
        }
        Err(self
            .next_token()
            .error("this regular expression is never closed")
            .hint("end it with `/` on the same line"))
    }

    pub fn finish(&self, start: usize, kind: ExprKind<'a>) -> Expr<'a> {
        Expr { kind, span: self.since(start) }
    }

    /// Whether a name comes next, with one of `signs` after it.
    pub fn is_at_name_before(&mut self, signs: &[&str]) -> bool {
        let at = self.at;
        let found = self.name().is_some() && self.eat(signs);
        self.at = at;
        found && self.ahead().text.starts_with(is_name_character)
    }
}

pub(super) fn number(digits: Piece) -> Result<Expr> {
    if digits.text.len() > MAX_DIGITS {
        return Err(digits.error(format!("the number is past the limit of {MAX_DIGITS} digits")));
    }
    let plain: String = digits.text.chars().map(|c| signs::superscript_digit(c).unwrap_or(c)).collect();
    if plain.len() > 1 && plain.starts_with('0') {
        return Err(digits
            .error("a number cannot start with 0")
            .hint(format!("for a word, write \"{}\"", excerpt(&plain))));
    }
    let value: BigInt = plain.parse().map_err(|_| digits.error("expected a number"))?;
    Ok(Expr { kind: ExprKind::Number(value), span: digits.span() })
}
