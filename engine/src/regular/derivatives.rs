//! Brzozowski's derivatives: from an expression straight to a DFA.
//!
//! The derivative of r by a holds the words w such that aw is in r. Each distinct derivative is a state, and accepts
//! if it holds ε. They are finitely many once unions are kept sorted and free of repeats. There may be 2^n of them.

use super::explore::explore;
use super::{Dfa, Expr, Form, Regex};
use crate::word::Symbol;
use crate::{Budget, Result, Steps};

/// A complete DFA for `regex`. The steps are the expressions of its states, in order.
pub fn derivatives(regex: &Regex, budget: &mut Budget, steps: &mut Steps<Expr>) -> Result<Dfa> {
    let next = |expr: &Expr, symbol, budget: &mut Budget| {
        let derivative = derive(expr, symbol, budget)?;
        budget.claim(32 * derivative.operands().len())?;
        derivative.check_limits().map(|()| derivative)
    };
    let (dfa, states) =
        explore(regex.alphabet(), regex.expr().clone(), next, |expr, _| Ok(expr.is_nullable()), budget)?;
    states.into_iter().for_each(|expr| steps.record(|| expr));
    Ok(dfa)
}

fn derive(expr: &Expr, symbol: Symbol, budget: &mut Budget) -> Result<Expr> {
    budget.spend(100)?;
    let mut branches = Vec::new();
    match expr.form() {
        Form::Symbol(own) if *own == symbol => branches.push(Expr::epsilon()),
        Form::Star(inner) | Form::Plus(inner) => {
            followed_by(&derive(inner, symbol, budget)?, &[inner.clone().star()], &mut branches, budget)?
        }
        Form::Concat(factors) => {
            for (index, factor) in factors.iter().enumerate() {
                followed_by(&derive(factor, symbol, budget)?, &factors[index + 1..], &mut branches, budget)?;
                if !factor.is_nullable() {
                    break;
                }
            }
        }
        _ => {
            for operand in expr.operands() {
                followed_by(&derive(operand, symbol, budget)?, &[], &mut branches, budget)?;
            }
        }
    }
    branches.sort_by(|left, right| right.cmp(left));
    branches.dedup();
    Ok(Expr::union(branches))
}

/// Adds each branch of `head`, followed by `tail`. Multiplying out lets equal branches meet, and be merged.
fn followed_by(head: &Expr, tail: &[Expr], branches: &mut Vec<Expr>, budget: &mut Budget) -> Result<()> {
    for branch in head.branches() {
        let factors = || branch.factors().iter().chain(tail).filter(|factor| *factor.form() != Form::Epsilon);
        let count = branch.factors().len() + tail.len();
        budget.spend(100 + 20 * count)?;
        budget.claim(8 * count)?;
        if factors().all(|factor| *factor.form() != Form::Empty) {
            branches.extend_from_slice(Expr::concat(factors().cloned()).branches());
        }
    }
    Ok(())
}
