//! A formula as a row of tokens, for the printer and the display alike.
//!
//! Every operand that has a binary operator of its own gets brackets, so no reader needs to know the precedence.

use super::{Expr, Form, Literal};

/// A piece of a written formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    /// A variable, with its ¬ if it has one.
    Literal(Literal),
    /// A bracket, a constant, or an operator with its spaces.
    Sign(&'static str),
}

impl Expr {
    /// Its tokens, from the left.
    pub fn tokens(&self) -> Vec<Token> {
        let mut tokens = Vec::new();
        self.spell(false, &mut tokens);
        tokens
    }

    fn spell(&self, is_operand: bool, tokens: &mut Vec<Token>) {
        if let Some(literal) = self.literal() {
            return tokens.push(Token::Literal(literal));
        }
        let sign = Token::Sign(match self {
            Self::Constant(false) => "0",
            Self::Constant(true) => "1",
            Self::Variable(_) | Self::Not(_) => "¬",
            Self::Join(Form::Conjunctive, _) => " ∧ ",
            Self::Join(Form::Disjunctive, _) => " ∨ ",
            Self::Implies(_) => " → ",
            Self::Iff(_) => " ↔ ",
        });
        let is_binary = self.operands().len() > 1;
        tokens.extend(if is_binary { is_operand.then_some(Token::Sign("(")) } else { Some(sign) });
        for (index, operand) in self.operands().iter().enumerate() {
            tokens.extend((index > 0).then_some(sign));
            operand.spell(true, tokens);
        }
        tokens.extend((is_binary && is_operand).then_some(Token::Sign(")")));
    }
}
