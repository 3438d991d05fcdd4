//! Reading and printing formulas, by recursive descent.
//!
//! From the tightest: ¬, ∧ (or nothing at all), ∨, →, ↔. Both arrows group to the right. A tuple of literals is a
//! clause, so `(x, ȳ), (y, z)` is in CNF.

use std::collections::HashMap;

use nerode_engine::problems::logic::{self, Expr, Form, Formula};

use super::tokens::{Token, is_bare, tokens};
use crate::{Diagnostic, Piece, Result, Span};

/// A level of the tree may take both a sign and a bracket.
const MAX_NESTING: usize = 2 * Formula::MAX_DEPTH;
const MAX_BARS: usize = 4;

pub fn read_formula(text: Piece, notices: &mut Vec<Diagnostic>) -> Result<Formula> {
    let tokens = tokens(text, notices)?;
    let end = text.from(text.text.len()).span();
    let mut parser = Parser { tokens: &tokens, end, nesting: 0, names: Vec::new(), numbers: HashMap::new() };
    let mut parts = vec![parser.iff()?];
    while parser.peek() == Some(&Token::Comma) {
        let comma = parser.span();
        let is_clause =
            |at: usize| tokens.get(at).is_some_and(|own| matches!(own.0, Token::Open(_) | Token::Close(_)));
        let at = tokens.len() - parser.tokens.len();
        parser.eat(&Token::Comma);
        parts.push(parser.iff()?);
        if !is_clause(at - 1) || !is_clause(at + 1) {
            return Err(Diagnostic::error(comma, "outside brackets, a comma stands only between clauses")
                .hint("write a clause as (x, y), or use ∧ and ∨"));
        }
    }
    if parser.peek().is_some() {
        return Err(Diagnostic::error(parser.span(), "this bracket closes nothing"));
    }
    Formula::new(&parser.names, Expr::join(Form::Conjunctive, parts))
        .map_err(|error| text.error(error.to_string()))
}

pub fn print_formula(formula: &Formula) -> String {
    let tokens = formula.expr().tokens();
    let is_logic = tokens.iter().any(|token| matches!(token, logic::Token::Sign(sign) if sign.contains(' ')));
    let spelled = |token| match token {
        logic::Token::Sign(sign) => sign.to_owned(),
        logic::Token::Literal(literal) => {
            let (sign, name) =
                (if literal.is_negated { "¬" } else { "" }, &formula.names()[literal.variable]);
            if is_bare(name, is_logic) { format!("{sign}{name}") } else { format!("{sign}{{{name}}}") }
        }
    };
    tokens.into_iter().map(spelled).collect()
}

struct Parser<'t> {
    tokens: &'t [(Token, Span)],
    end: Span,
    nesting: usize,
    names: Vec<String>,
    numbers: HashMap<&'t str, usize>,
}

impl<'t> Parser<'t> {
    fn peek(&self) -> Option<&'t Token> {
        self.tokens.first().map(|(token, _)| token)
    }

    fn span(&self) -> Span {
        self.tokens.first().map_or(self.end, |&(_, span)| span)
    }

    fn eat(&mut self, token: &Token) -> bool {
        let is_next = self.peek() == Some(token);
        self.tokens = &self.tokens[usize::from(is_next)..];
        is_next
    }

    fn nested(&mut self, read: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        if self.nesting == MAX_NESTING {
            return Err(self.too_deep(Formula::MAX_DEPTH));
        }
        self.nesting += 1;
        let expr = read(self);
        self.nesting -= 1;
        expr
    }

    fn too_deep(&self, limit: usize) -> Diagnostic {
        Diagnostic::error(self.span(), format!("the formula's nesting is past the limit of {limit}"))
    }

    fn iff(&mut self) -> Result<Expr> {
        let left = self.implication()?;
        Ok(if self.eat(&Token::Iff) { Expr::Iff(Box::new([left, self.nested(Self::iff)?])) } else { left })
    }

    fn implication(&mut self) -> Result<Expr> {
        let mut terms = vec![self.product()?];
        while self.eat(&Token::Or) {
            terms.push(self.product()?);
        }
        let left = Expr::join(Form::Disjunctive, terms);
        Ok(match self.eat(&Token::Implies) {
            true => Expr::Implies(Box::new([left, self.nested(Self::implication)?])),
            false => left,
        })
    }

    fn product(&mut self) -> Result<Expr> {
        let starts_factor = |token: &Token| {
            matches!(token, Token::Variable(_) | Token::Constant(_) | Token::Not | Token::Open(_))
        };
        let mut factors = vec![self.factor()?];
        loop {
            if !self.eat(&Token::And) {
                match self.tokens {
                    [(Token::Variable(name), span), (next, after), ..]
                        if name.eq_ignore_ascii_case("v")
                            && starts_factor(next)
                            && (after.start > span.end || !matches!(next, Token::Variable(_))) =>
                    {
                        return Err(Diagnostic::error(
                            *span,
                            "this `v` could be a variable or the sign for OR",
                        )
                        .hint("for OR write ∨, + or |; for the variable put ∧ before it"));
                    }
                    [(next, _), ..] if starts_factor(next) => {}
                    _ => return Ok(Expr::join(Form::Conjunctive, factors)),
                }
            }
            factors.push(self.factor()?);
        }
    }

    fn factor(&mut self) -> Result<Expr> {
        let span = self.span();
        let missing = || Diagnostic::error(span, "a variable or a bracket is missing here");
        let token = self.peek().ok_or_else(missing)?;
        self.eat(token);
        let mut expr = match token {
            Token::Not => return Ok(self.nested(Self::factor)?.negated()),
            Token::Constant(value) => Expr::Constant(*value),
            Token::Variable(name) => Expr::Variable(*self.numbers.entry(name).or_insert_with(|| {
                self.names.push(name.clone());
                self.names.len() - 1
            })),
            Token::Open(bracket) => {
                let inner = self.nested(Self::bracketed)?;
                if !self.eat(&Token::Close(*bracket)) {
                    return Err(Diagnostic::error(span, "this bracket is never closed"));
                }
                inner
            }
            _ => return Err(missing()),
        };
        for _ in 0..=MAX_BARS {
            if !self.eat(&Token::Bar) {
                return Ok(expr);
            }
            expr = expr.negated();
        }
        Err(self.too_deep(MAX_BARS))
    }

    fn bracketed(&mut self) -> Result<Expr> {
        let start = self.span();
        let mut members = vec![self.iff()?];
        while self.eat(&Token::Comma) {
            members.push(self.iff()?);
        }
        if members.len() > 1 && members.iter().any(|member| member.literal().is_none()) {
            return Err(Diagnostic::error(start.to(self.span()), "a clause with commas holds only literals")
                .hint("join anything else with ∧ or ∨"));
        }
        Ok(Expr::join(Form::Disjunctive, members))
    }
}
