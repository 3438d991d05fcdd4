//! The syntax tree of a cell. Chains of one operator are flat, so that a long line is not a deep tree.

use num_bigint::BigInt;

use crate::{Piece, Span};

#[derive(Debug)]
pub enum Statement<'a> {
    /// `name = value`
    Define {
        name: Piece<'a>,
        value: Expr<'a>,
    },
    /// `kind name { lines }`, with comments and empty lines taken out.
    Block {
        kind: Piece<'a>,
        name: Piece<'a>,
        lines: Vec<Piece<'a>>,
    },
    Assert(Expr<'a>),
    Show(Expr<'a>),
}

#[derive(Debug)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

#[derive(Debug)]
pub enum ExprKind<'a> {
    /// The text between the quotes; empty for ε.
    Word(String),
    Number(BigInt),
    Truth(bool),
    Infinite,
    None,
    Todo,
    Name(String),
    /// An unquoted member of a set, as in `{a, b}`.
    Bare(String),
    /// The text between the slashes.
    Regex(Piece<'a>),
    List(Vec<Expr<'a>>),
    Set(Vec<Expr<'a>>),
    /// `{a -> "01", b -> ε}`
    Mapping(Vec<(Expr<'a>, Expr<'a>)>),
    Description(Box<Description<'a>>),
    Call {
        function: Piece<'a>,
        arguments: Vec<Expr<'a>>,
        options: Vec<NamedArgument<'a>>,
    },
    /// `target[position]`
    Index(Box<Expr<'a>>, Box<Expr<'a>>),
    /// `L*`, or with `at_least_once`, `L^+`.
    Repeat {
        operand: Box<Expr<'a>>,
        at_least_once: bool,
    },
    Power(Box<Expr<'a>>, Box<Expr<'a>>),
    Negative(Box<Expr<'a>>),
    /// Operators of one precedence, applied from the left.
    Arithmetic(Box<Expr<'a>>, Vec<(Arithmetic, Expr<'a>)>),
    /// `a < b <= c` means that each neighbouring pair compares so.
    Comparison(Box<Expr<'a>>, Vec<(Comparison, Expr<'a>)>),
    Not(Box<Expr<'a>>),
    And(Vec<Expr<'a>>),
    Or(Vec<Expr<'a>>),
}

#[derive(Debug)]
pub struct NamedArgument<'a> {
    pub name: Piece<'a>,
    pub value: Expr<'a>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    NotEqual,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    In,
    NotIn,
}

/// `{ pattern | conditions }`. In `{ w in D | … }` the pattern is `w`, and `w in D` is the first condition.
#[derive(Debug)]
pub struct Description<'a> {
    pub pattern: Vec<Pattern<'a>>,
    /// The parts between the commas. A lone name shares the next condition, as in `n, m >= 0`.
    pub conditions: Vec<Expr<'a>>,
    /// The names that a condition `name in …` makes into words.
    pub word_variables: Vec<String>,
}

#[derive(Debug)]
pub enum Pattern<'a> {
    /// One symbol.
    Symbol(String, Span),
    /// A quoted word.
    Word(String),
    Variable(String),
    Reverse(Vec<Pattern<'a>>),
    Power(Vec<Pattern<'a>>, Expr<'a>),
}

impl<'a> Expr<'a> {
    /// Calls `visit` on this and on every expression inside it, but for those inside a description.
    pub fn walk<'e>(&'e self, visit: &mut dyn FnMut(&'e Expr<'a>)) {
        visit(self);
        let parts: Vec<&Expr> = match &self.kind {
            ExprKind::List(parts) | ExprKind::Set(parts) | ExprKind::And(parts) | ExprKind::Or(parts) => {
                parts.iter().collect()
            }
            ExprKind::Mapping(pairs) => pairs.iter().flat_map(|(key, value)| [key, value]).collect(),
            ExprKind::Call { arguments, options, .. } => {
                arguments.iter().chain(options.iter().map(|option| &option.value)).collect()
            }
            ExprKind::Index(left, right) | ExprKind::Power(left, right) => vec![left, right],
            ExprKind::Repeat { operand, .. } | ExprKind::Negative(operand) | ExprKind::Not(operand) => {
                vec![operand]
            }
            ExprKind::Arithmetic(first, rest) => {
                std::iter::once(&**first).chain(rest.iter().map(|(_, part)| part)).collect()
            }
            ExprKind::Comparison(first, rest) => {
                std::iter::once(&**first).chain(rest.iter().map(|(_, part)| part)).collect()
            }
            _ => Vec::new(),
        };
        parts.into_iter().for_each(|part| part.walk(visit));
    }
}
