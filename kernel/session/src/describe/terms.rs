//! The numbers and words in a description's conditions and exponents.

use nerode_engine::language::description::{Number, Operator, Part};
use nerode_notation::cell::{Arithmetic, Expr, ExprKind};
use nerode_notation::{Diagnostic, Piece, excerpt};
use num_traits::ToPrimitive;

use super::{Lowering, index_or_push};
use crate::Failure;
use crate::failure::Result;
use crate::value::{Value, Word};

const FUNCTIONS: [&str; 11] = [
    "len",
    "count",
    "value",
    "reverse",
    "concat",
    "power",
    "starts_with",
    "ends_with",
    "contains",
    "prime",
    "square",
];

impl Lowering<'_, '_> {
    pub(super) fn number(&mut self, expr: &Expr) -> Result<Number> {
        if let Some(value) = self.constant(expr)? {
            return value.number().map(Number::Constant).map_err(|failure| failure.at(expr.span));
        }
        Ok(match &expr.kind {
            ExprKind::Name(name) if self.word_variable(name).is_some() => {
                let name = excerpt(name);
                return Err(Diagnostic::error(expr.span, format!("expected a number, but {name} is a word"))
                    .hint(format!("its length is len({name})"))
                    .into());
            }
            ExprKind::Name(name) => Number::Variable(index_or_push(&mut self.numbers, name)),
            ExprKind::Negative(operand) => Number::from(0).apply(Operator::Subtract, self.number(operand)?),
            ExprKind::Power(base, exponent) => {
                self.number(base)?.apply(Operator::Power, self.number(exponent)?)
            }
            ExprKind::Arithmetic(first, rest) => {
                rest.iter().try_fold(self.number(first)?, |left, (sign, right)| {
                    Ok::<_, Failure>(left.apply(operator(*sign), self.number(right)?))
                })?
            }
            ExprKind::Call { function, arguments, options } if options.is_empty() => {
                match (function.text, &arguments[..]) {
                    ("len", [word]) => Number::Length(self.subject(word)?),
                    ("count", [word, part]) => Number::Count(self.subject(word)?, self.word(part)?),
                    // Books write n_a(w).
                    (name, [word]) if name.len() > 2 && name.starts_with("n_") => {
                        let part = Part::Symbols(self.symbols(&Word::typed(&name[2..])));
                        Number::Count(self.subject(word)?, vec![part])
                    }
                    ("value", [word, base]) => Number::Value(self.subject(word)?, self.base(base)?),
                    ("power", [base, exponent]) => {
                        self.number(base)?.apply(Operator::Power, self.number(exponent)?)
                    }
                    _ => return Err(misused(*function, "a number")),
                }
            }
            _ => return Err(Diagnostic::error(expr.span, "expected a number").into()),
        })
    }

    fn base(&mut self, expr: &Expr) -> Result<u32> {
        let base = if let Number::Constant(base) = self.number(expr)? {
            base.to_u32().filter(|base| (2..=36).contains(base))
        } else {
            None
        };
        base.ok_or_else(|| Diagnostic::error(expr.span, "a base is a fixed number from 2 to 36").into())
    }

    /// The word that a condition is about. An unquoted name here is a variable that lacks its language, not symbols.
    pub(super) fn subject(&mut self, expr: &Expr) -> Result<Vec<Part>> {
        match &expr.kind {
            ExprKind::Name(name) if self.word_variable(name).is_none() && self.is_variable(name) => {
                Err(no_domain(name, expr))
            }
            _ => self.word(expr),
        }
    }

    pub(super) fn word(&mut self, expr: &Expr) -> Result<Vec<Part>> {
        if let ExprKind::Name(name) = &expr.kind {
            if let Some(index) = self.word_variable(name) {
                return Ok(vec![Part::Variable(index)]);
            }
            if self.is_symbols(name) {
                return Ok(vec![Part::Symbols(self.symbols(&Word::typed(name)))]);
            }
        }
        if let Some(value) = self.constant(expr)? {
            // In count(w, 0) the digit is a symbol.
            let word = match (&expr.kind, value.plain()) {
                (ExprKind::Number(_), Value::Number(digits)) => Word::typed(&digits.to_string()),
                _ => value.word().map_err(|failure| failure.at(expr.span))?,
            };
            return Ok(vec![Part::Symbols(self.symbols(&word))]);
        }
        Ok(match &expr.kind {
            ExprKind::Index(word, position) => match self.number(position)? {
                Number::Constant(zero) if zero == 0.into() => {
                    return Err(Failure::new("positions count from 1")
                        .hint("the first is [1], and the last is [-1]")
                        .at(position.span));
                }
                number => {
                    let subtracts = matches!(&position.kind, ExprKind::Arithmetic(_, rest) if rest.iter().any(|(sign, _)| *sign == Arithmetic::Subtract));
                    if subtracts && !matches!(number, Number::Constant(_)) {
                        let warning = Diagnostic::warning(
                            position.span,
                            "where this position comes out negative, it counts from the end",
                        );
                        self.evaluator.notices.push(warning.hint("the third symbol from the end is w[-3]; otherwise add a condition that keeps the position above 0"));
                    }
                    vec![Part::At(self.subject(word)?, number)]
                }
            },
            ExprKind::Power(word, sign) if matches!(&sign.kind, ExprKind::Name(name) if name == "R" && !self.exponents.contains("R")) =>
            {
                vec![Part::Reverse(self.word(word)?)]
            }
            ExprKind::Power(word, times) => vec![Part::Power(self.word(word)?, self.number(times)?)],
            ExprKind::Call { function, arguments, options } if options.is_empty() => {
                match (function.text, &arguments[..]) {
                    ("reverse", [word]) => vec![Part::Reverse(self.subject(word)?)],
                    ("power", [word, times]) => vec![Part::Power(self.word(word)?, self.number(times)?)],
                    ("concat", words) => {
                        words.iter().map(|word| self.word(word)).collect::<Result<Vec<_>>>()?.concat()
                    }
                    _ => return Err(misused(*function, "a word")),
                }
            }
            ExprKind::Name(name) => {
                let error = Diagnostic::error(
                    expr.span,
                    format!("expected a word, but {} is not one", excerpt(name)),
                );
                return Err(error
                    .hint(format!(
                        "for symbols write \"{0}\"; for a variable add a condition such as {0} in {{a,b}}*",
                        excerpt(name)
                    ))
                    .into());
            }
            _ => return Err(Diagnostic::error(expr.span, "expected a word").into()),
        })
    }

    /// Whether an unquoted name in a word's place is just symbols, as in `count(w, a)`.
    fn is_symbols(&self, name: &str) -> bool {
        let is_word = self
            .evaluator
            .session
            .names
            .get(name)
            .is_some_and(|value| matches!(value.plain(), Value::Word(_)));
        !is_word && !self.numbers.iter().any(|number| number == name) && self.alphabet.read(name).is_ok()
    }

    /// Whether an expression is surely a word. A bare symbol or digit takes its sort from the other side.
    pub(super) fn is_word(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Word(_) | ExprKind::Index(..) => true,
            ExprKind::Name(name) => self.word_variable(name).is_some(),
            ExprKind::Power(base, _) => self.is_word(base),
            ExprKind::Call { function, arguments, .. } => {
                ["reverse", "concat"].contains(&function.text)
                    || (function.text == "power" && arguments.first().is_some_and(|base| self.is_word(base)))
            }
            _ => false,
        }
    }
}

pub(super) fn no_domain(name: &str, place: &Expr) -> Failure {
    let name = excerpt(name);
    let error =
        Diagnostic::error(place.span, format!("{name} is used as a word, but has no language to range over"));
    error.hint(format!("add a condition of its own, such as `{name} in {{a,b}}*`")).into()
}

fn operator(sign: Arithmetic) -> Operator {
    match sign {
        Arithmetic::Add => Operator::Add,
        Arithmetic::Subtract => Operator::Subtract,
        Arithmetic::Multiply => Operator::Multiply,
        Arithmetic::Divide => Operator::Divide,
        Arithmetic::Remainder => Operator::Remainder,
    }
}

/// A call that does not give `wanted`, or cannot be made on a description's variables at all.
pub(super) fn misused(function: Piece, wanted: &str) -> Failure {
    if FUNCTIONS.contains(&function.text) {
        let error = function.error(format!("with these arguments, {} does not give {wanted}", function.text));
        return error
            .hint(format!("see help({}); a condition compares, as in len(w) % 2 == 0", function.text))
            .into();
    }
    let error =
        function.error(format!("`{}` cannot be used on a description's variables", excerpt(function.text)));
    error
        .hint(format!("those that can are {}", FUNCTIONS.join(", ")))
        .suggest(function.text, FUNCTIONS)
        .into()
}
