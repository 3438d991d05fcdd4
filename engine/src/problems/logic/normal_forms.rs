//! Equivalent formulas in negation, conjunctive and disjunctive normal form.
//!
//! Arrows are replaced, negations are pushed down one level at a time, and then one operator is distributed over the
//! other. Every step keeps the truth table. Both ↔ and distributing can make the result exponentially long, which is
//! why the reduction to CNF-SAT adds variables instead.

use rustc_hash::FxHashSet;

use super::{Clause, Expr, Form, Formula};
use crate::{Budget, Result, Steps};

/// The law that a step uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Law {
    /// → and ↔ in terms of ¬, ∧ and ∨.
    Arrows,
    /// De Morgan's laws and double negation, on the outermost negations.
    Negation,
    /// One operator over the other.
    Distribution,
    /// Dropping what is repeated, or has a variable both ways.
    Tidying,
}

/// One step. Its expressions use the variables of the formula that was given.
#[derive(Clone, Debug)]
pub struct Step {
    /// What allows it.
    pub law: Law,
    /// The whole formula, or for distribution a part of it.
    pub before: Expr,
    /// What that becomes.
    pub after: Expr,
}

/// The formula with only ∧, ∨ and negated variables.
pub fn to_nnf(formula: &Formula, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Formula> {
    Formula::new(formula.names(), negations_inward(formula, budget, steps)?)
}

/// An equivalent formula in `form`, with no new variable.
pub fn to_form(
    formula: &Formula,
    form: Form,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Formula> {
    let nnf = negations_inward(formula, budget, steps)?;
    let clauses = distributed(&nnf, form, budget, steps)?;
    Formula::new(formula.names(), Expr::of_clauses(form, &tidied(clauses, form, steps)))
}

fn negations_inward(formula: &Formula, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Expr> {
    Formula::check_size(size_without_arrows(formula.expr()))?;
    let (mut before, mut after, mut law) =
        (formula.expr().clone(), without_arrows(formula.expr()), Law::Arrows);
    while after != before || law == Law::Arrows {
        budget.spend(10 * after.size())?;
        if after != before {
            pay_for_step(&after, budget, steps)?;
            steps.record(|| Step { law, before, after: after.clone() });
        }
        (after, before, law) = (pushed(&after), after, Law::Negation);
    }
    Ok(after)
}

fn pay_for_step(expr: &Expr, budget: &mut Budget, steps: &Steps<Step>) -> Result<()> {
    budget.claim(if steps.is_on() { 4 * size_of::<Expr>() * expr.size() } else { 0 })
}

fn size_without_arrows(expr: &Expr) -> usize {
    let inner = expr.operands().iter().map(size_without_arrows).fold(0, usize::saturating_add);
    if matches!(expr, Expr::Iff(_)) {
        inner.saturating_mul(2).saturating_add(5)
    } else {
        inner.saturating_add(1)
    }
}

fn without_arrows(expr: &Expr) -> Expr {
    let implies = |one: Expr, other| Expr::join(Form::Disjunctive, [one.negated(), other]);
    match expr {
        Expr::Constant(_) | Expr::Variable(_) => expr.clone(),
        Expr::Not(operand) => without_arrows(operand).negated(),
        Expr::Join(form, operands) => Expr::join(*form, operands.iter().map(without_arrows)),
        Expr::Implies(sides) => implies(without_arrows(&sides[0]), without_arrows(&sides[1])),
        Expr::Iff(sides) => {
            let [one, other] = sides.each_ref().map(without_arrows);
            Expr::join(Form::Conjunctive, [implies(one.clone(), other.clone()), implies(other, one)])
        }
    }
}

/// With each outermost negation moved down one level.
fn pushed(expr: &Expr) -> Expr {
    match (expr, expr.operands()) {
        (Expr::Join(form, operands), _) => Expr::join(*form, operands.iter().map(pushed)),
        (Expr::Not(_), [Expr::Not(operand)]) => Expr::clone(operand),
        (Expr::Not(_), [Expr::Constant(value)]) => Expr::Constant(!value),
        (Expr::Not(_), [Expr::Join(form, operands)]) => {
            Expr::join(form.dual(), operands.iter().cloned().map(Expr::negated))
        }
        _ => expr.clone(),
    }
}

/// The clauses of an expression in negation normal form, from the inside out.
fn distributed(expr: &Expr, form: Form, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Vec<Clause>> {
    if let Some(clause) = expr.clause(form) {
        return Ok(vec![clause]);
    }
    let is_outer = matches!(expr, Expr::Join(own, _) if *own == form) || *expr == Expr::Constant(form.unit());
    let (mut parts, mut size) = (Vec::new(), 0);
    for part in expr.parts(if is_outer { form } else { form.dual() }) {
        let clauses = distributed(part, form, budget, steps)?;
        size += literals(&clauses);
        Formula::check_size(size)?;
        parts.push(clauses);
    }
    if is_outer {
        return Ok(parts.into_iter().flatten().collect());
    }
    let mut product = vec![Clause::new()];
    for part in &parts {
        let size =
            literals(&product).saturating_mul(part.len()) + literals(part).saturating_mul(product.len());
        Formula::check_size(size / 2)?;
        budget.spend(4 * size)?;
        product =
            product.iter().flat_map(|one| part.iter().map(|other| [&one[..], other].concat())).collect();
    }
    let after = Expr::of_clauses(form, &product);
    pay_for_step(&after, budget, steps)?;
    steps.record(|| {
        let before = Expr::join(form.dual(), parts.iter().map(|part| Expr::of_clauses(form, part)));
        Step { law: Law::Distribution, before, after }
    });
    Ok(tidied(product, form, steps))
}

fn literals(clauses: &[Clause]) -> usize {
    clauses.iter().map(|clause| 1 + clause.len()).sum()
}

fn tidied(clauses: Vec<Clause>, form: Form, steps: &mut Steps<Step>) -> Vec<Clause> {
    let mut known = FxHashSet::default();
    let tidy = |clause: &Clause| {
        let mut seen = FxHashSet::default();
        let clause: Clause = clause.iter().copied().filter(|&literal| seen.insert(literal)).collect();
        let mut sorted = clause.clone();
        sorted.sort_unstable();
        let is_trivial = clause.iter().any(|literal| seen.contains(&literal.negated()));
        (!is_trivial && known.insert(sorted)).then_some(clause)
    };
    let tidy: Vec<Clause> = clauses.iter().filter_map(tidy).collect();
    if tidy != clauses {
        let [before, after] = [&clauses, &tidy].map(|clauses| Expr::of_clauses(form, clauses));
        steps.record(|| Step { law: Law::Tidying, before, after });
    }
    tidy
}
