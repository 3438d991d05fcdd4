//! Simplifying an expression by the laws of regular expressions, from the inside out.
//!
//! Every law makes the expression smaller, or lets the next one do so, so the rewriting ends. The result is short
//! but need not be the shortest: finding that is PSPACE-hard.

mod concatenation;
mod repetition;
mod union;

use rustc_hash::{FxHashMap, FxHashSet};

use super::equivalence::{self, Relation};
use super::{Expr, Form, Regex, positions};
use crate::word::Alphabet;
use crate::{Budget, Result, Steps};

/// Inclusion is tested on automata only for expressions this small, and only for so many steps.
const MAX_TESTED_SIZE: usize = 48;
const MAX_TEST_STEPS: u64 = 60_000;

/// A law of regular expressions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Law {
    /// What it is called.
    pub name: &'static str,
    /// What it says, for any expressions r, s and t.
    pub statement: &'static str,
}

/// One use of a law.
#[derive(Clone, Debug)]
pub struct Rewrite {
    /// The law.
    pub law: Law,
    /// The subexpression that it was used on.
    pub before: Expr,
    /// What that became.
    pub after: Expr,
    /// The whole expression after that.
    pub whole: Expr,
}

/// An expression for the same language that is no larger.
pub fn simplify(regex: &Regex, budget: &mut Budget, steps: &mut Steps<Rewrite>) -> Result<Regex> {
    let expr =
        Simplifier::new(regex.alphabet(), true).rewrite(regex.expr(), &|whole| whole, budget, steps)?;
    Regex::new(regex.alphabet().clone(), expr)
}

/// A law that fits, and what it gives.
type Found = Result<Option<(Law, Expr)>>;

fn by(name: &'static str, statement: &'static str, result: Expr) -> Found {
    Ok(Some((Law { name, statement }, result)))
}

/// Remembers what it has simplified, so that building on simple parts costs only the new operator.
pub(crate) struct Simplifier<'a> {
    alphabet: &'a Alphabet,
    tests_inclusion: bool,
    simple: FxHashSet<Expr>,
    inclusions: FxHashMap<(Expr, Expr), bool>,
}

impl<'a> Simplifier<'a> {
    /// Without `tests_inclusion` it uses only the laws that go by form, which is much faster.
    pub fn new(alphabet: &'a Alphabet, tests_inclusion: bool) -> Self {
        Self { alphabet, tests_inclusion, simple: FxHashSet::default(), inclusions: FxHashMap::default() }
    }

    pub fn simplify(&mut self, expr: Expr, budget: &mut Budget) -> Result<Expr> {
        expr.check_limits()?;
        self.rewrite(&expr, &|whole| whole, budget, &mut Steps::off())
    }

    /// `plug` puts a subexpression back into the whole, for the record.
    fn rewrite(
        &mut self,
        expr: &Expr,
        plug: &dyn Fn(Expr) -> Expr,
        budget: &mut Budget,
        steps: &mut Steps<Rewrite>,
    ) -> Result<Expr> {
        let mut expr = expr.clone();
        while !expr.operands().is_empty() && !self.simple.contains(&expr) {
            let mut operands = expr.operands().to_vec();
            budget.spend(200 + 40 * operands.len())?;
            for index in 0..operands.len() {
                let plug_operand =
                    |operand| plug(expr.with_operands(replaced(&operands, index..index + 1, [operand])));
                operands[index] = self.rewrite(&operands[index], &plug_operand, budget, steps)?;
            }
            if operands != expr.operands() {
                expr = expr.with_operands(operands);
            }
            let Some((law, after)) = self.find_law(&expr, budget)? else {
                budget.claim(200 + 8 * expr.operands().len())?;
                self.simple.insert(expr.clone());
                break;
            };
            steps.record(|| Rewrite {
                law,
                before: expr.clone(),
                after: after.clone(),
                whole: plug(after.clone()),
            });
            expr = after;
        }
        Ok(expr)
    }

    fn find_law(&mut self, expr: &Expr, budget: &mut Budget) -> Found {
        let found = match expr.form() {
            Form::Union(branches) => self.union_law(branches, budget)?,
            Form::Concat(factors) => self.concatenation_law(factors, budget)?,
            Form::Star(inner) => self.star_law(inner, budget)?,
            Form::Plus(inner) => repetition::plus_law(inner)?,
            Form::Optional(inner) => repetition::option_law(inner)?,
            Form::Empty | Form::Epsilon | Form::Symbol(_) => None,
        };
        if found.is_some() { Ok(found) } else { self.everything_law(expr, budget) }
    }

    fn everything_law(&mut self, expr: &Expr, budget: &mut Budget) -> Found {
        if !expr.is_nullable() || expr.size() > MAX_TESTED_SIZE || !self.tests_inclusion {
            return Ok(None);
        }
        let everything = Expr::union(expr.symbols().into_iter().map(Expr::symbol)).star();
        if everything.size() < expr.size() && self.includes(expr, &everything, budget)? {
            return by("every word", "r = Σ* when r has every word over its symbols Σ", everything);
        }
        Ok(None)
    }

    /// True only if every word of `part` is in `whole`. False may also mean that it was too dear to find out.
    fn includes(&mut self, whole: &Expr, part: &Expr, budget: &mut Budget) -> Result<bool> {
        let is_plain = whole == part
            || matches!(whole.form(), Form::Star(inner) | Form::Plus(inner) if inner.branches().contains(part) || inner == part);
        let is_testable = self.tests_inclusion && whole.size().max(part.size()) <= MAX_TESTED_SIZE;
        if is_plain || !is_testable || (part.is_nullable() && !whole.is_nullable()) {
            return Ok(is_plain);
        }
        let key = (whole.clone(), part.clone());
        if let Some(&known) = self.inclusions.get(&key) {
            return Ok(known);
        }
        let test = |budget: &mut Budget| {
            let (part, whole) = (
                positions::of_expr(part, self.alphabet, budget)?,
                positions::of_expr(whole, self.alphabet, budget)?,
            );
            Ok(equivalence::compare(&part, &whole, Relation::Subset, budget, &mut Steps::off())?.is_ok())
        };
        let holds = budget.attempt(MAX_TEST_STEPS, test)?.unwrap_or(false);
        budget.spend(3000)?;
        self.inclusions.insert(key, holds);
        Ok(holds)
    }
}

/// `parts` with `new` in the place of `range`.
fn replaced(parts: &[Expr], range: std::ops::Range<usize>, new: impl IntoIterator<Item = Expr>) -> Vec<Expr> {
    parts[..range.start].iter().cloned().chain(new).chain(parts[range.end..].iter().cloned()).collect()
}

fn without(parts: &[Expr], index: usize) -> Vec<Expr> {
    replaced(parts, index..index + 1, [])
}
