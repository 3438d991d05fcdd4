//! The conditions of a description.

use nerode_engine::language::description::{Comparison as Order, Condition, Number, Relation};
use nerode_notation::cell::{Comparison, Expr, ExprKind};
use nerode_notation::{Diagnostic, excerpt};

use super::terms::{misused, no_domain};
use super::{Claim, Lowering};
use crate::Failure;
use crate::failure::Result;
use crate::value::Value;

impl Lowering<'_, '_> {
    pub(super) fn claim(&mut self, claim: &Claim) -> Result<Condition> {
        match (claim.subject, &claim.condition.kind) {
            (Some(subject), ExprKind::Comparison(_, rest)) => self.chain(subject, rest),
            _ => self.condition(claim.condition),
        }
    }

    fn condition(&mut self, expr: &Expr) -> Result<Condition> {
        if let Some(value) = self.constant(expr)? {
            let verdict = value.verdict().map_err(|failure| failure.at(expr.span))?;
            return match verdict.holds.filter(|_| verdict.is_exact()) {
                Some(holds) => {
                    Ok(if holds { Condition::All(Vec::new()) } else { Condition::Any(Vec::new()) })
                }
                None => Err(Failure::new("this condition is neither proved nor refuted").at(expr.span)),
            };
        }
        let mut each =
            |parts: &[Expr]| parts.iter().map(|part| self.condition(part)).collect::<Result<Vec<_>>>();
        Ok(match &expr.kind {
            ExprKind::And(parts) => Condition::All(each(parts)?),
            ExprKind::Or(parts) => Condition::Any(each(parts)?),
            ExprKind::Not(inner) => not(self.condition(inner)?),
            ExprKind::Comparison(first, rest) => self.chain(first, rest)?,
            ExprKind::Call { function, arguments, options } if options.is_empty() => {
                match (function.text, &arguments[..]) {
                    ("prime", [number]) => Condition::Prime(self.number(number)?),
                    ("square", [number]) => Condition::Square(self.number(number)?),
                    ("starts_with", [word, part]) => self.relation(word, Relation::StartsWith, part)?,
                    ("ends_with", [word, part]) => self.relation(word, Relation::EndsWith, part)?,
                    ("contains", [word, part]) => self.relation(word, Relation::Contains, part)?,
                    ("accepts", [language, word]) => {
                        Condition::In(self.word(word)?, self.language(language)?)
                    }
                    _ => return Err(misused(*function, "a yes or a no")),
                }
            }
            _ => {
                return Err(Diagnostic::error(expr.span, "expected a condition")
                    .hint("a condition compares, as in n % 2 == 0")
                    .into());
            }
        })
    }

    fn chain(&mut self, first: &Expr, rest: &[(Comparison, Expr)]) -> Result<Condition> {
        let lefts = std::iter::once(first).chain(rest.iter().map(|(_, right)| right));
        lefts
            .zip(rest)
            .map(|(left, (comparison, right))| self.comparison(left, *comparison, right))
            .collect::<Result<_>>()
            .map(Condition::All)
    }

    fn comparison(&mut self, left: &Expr, comparison: Comparison, right: &Expr) -> Result<Condition> {
        let mut numbers =
            |left, order, right| Ok(Condition::Compare(self.number(left)?, order, self.number(right)?));
        match comparison {
            Comparison::Less => numbers(left, Order::Less, right),
            Comparison::Greater => numbers(right, Order::Less, left),
            Comparison::GreaterOrEqual => numbers(left, Order::GreaterOrEqual, right),
            Comparison::LessOrEqual => numbers(right, Order::GreaterOrEqual, left),
            Comparison::NotEqual => self.comparison(left, Comparison::Equal, right).map(not),
            Comparison::NotIn => self.member(left, right).map(not),
            Comparison::In => self.member(left, right),
            Comparison::Equal if self.is_word(left) || self.is_word(right) => {
                self.relation(left, Relation::Equal, right)
            }
            Comparison::Equal => {
                Ok(Condition::Compare(self.number(left)?, Order::Equal, self.number(right)?))
            }
        }
    }

    fn relation(&mut self, left: &Expr, relation: Relation, right: &Expr) -> Result<Condition> {
        let whole = if relation == Relation::Equal
            && self.is_word(right)
            && !matches!(right.kind, ExprKind::Word(_) | ExprKind::Call { .. })
        {
            self.word(left)?
        } else {
            self.subject(left)?
        };
        Ok(Condition::Words(whole, relation, self.word(right)?))
    }

    /// A word in a language, or a number among some: `count(w, "a") % 3 in [1, 2]`.
    fn member(&mut self, item: &Expr, container: &Expr) -> Result<Condition> {
        if self.is_word(item) {
            return Ok(Condition::In(self.word(item)?, self.language(container)?));
        }
        let number = self.number(item)?;
        let listed = |value: Value| match value.plain() {
            Value::List(items) => items.iter().map(|item| item.number().ok()).collect::<Option<Vec<_>>>(),
            _ => value.words().ok()?.iter().map(|word| word.text().parse().ok()).collect(),
        };
        let is_naturals = matches!(&container.kind, ExprKind::Name(set) if set == "N" || set == "ℕ");
        let members = self.constant(container)?.and_then(listed).ok_or_else(|| match &item.kind {
            ExprKind::Name(name) if is_naturals => {
                let error = Diagnostic::error(
                    container.span,
                    "books differ on whether the natural numbers start at 0",
                );
                error.hint(format!("write `{0} >= 0` or `{0} >= 1`", excerpt(name))).into()
            }
            ExprKind::Name(name) if !self.exponents.contains(name.as_str()) => no_domain(name, item),
            _ => Diagnostic::error(container.span, "expected a list of numbers, such as [1, 2]").into(),
        })?;
        Ok(Condition::Any(
            members
                .into_iter()
                .map(|member| Condition::Compare(number.clone(), Order::Equal, Number::Constant(member)))
                .collect(),
        ))
    }
}

fn not(condition: Condition) -> Condition {
    Condition::Not(Box::new(condition))
}
