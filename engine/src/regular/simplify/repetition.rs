//! The laws of star, positive closure and option.

use super::{Found, MAX_TESTED_SIZE, Simplifier, by, replaced, without};
use crate::Budget;
use crate::regular::{Expr, Form};

impl Simplifier<'_> {
    pub(super) fn star_law(&mut self, inner: &Expr, budget: &mut Budget) -> Found {
        match inner.form() {
            Form::Empty | Form::Epsilon => return by("star of nothing", "∅* = ε* = ε", Expr::epsilon()),
            Form::Star(body) | Form::Plus(body) | Form::Optional(body) => {
                return by("idempotence", "(r*)* = (r^+)* = (r?)* = r*", body.clone().star());
            }
            _ => {}
        }
        let branches = inner.branches();
        let star_with = |index: usize, new: &[Expr]| {
            Expr::union(replaced(branches, index..index + 1, new.iter().cloned())).star()
        };
        for (index, branch) in branches.iter().enumerate() {
            match branch.form() {
                Form::Epsilon => return by("ε under a star", "(ε + r)* = r*", star_with(index, &[])),
                Form::Star(_) | Form::Plus(_) | Form::Optional(_) => {
                    return by(
                        "denesting",
                        "(r* + s)* = (r^+ + s)* = (r + s)*",
                        star_with(index, branch.operands()),
                    );
                }
                Form::Concat(factors) if branch.is_nullable() => {
                    return by(
                        "denesting",
                        "(rs)* = (r + s)* when r and s both have ε",
                        star_with(index, factors),
                    );
                }
                _ => {}
            }
        }
        for (index, branch) in
            branches.iter().enumerate().rev().filter(|_| (2..=MAX_TESTED_SIZE).contains(&branches.len()))
        {
            let others = star_with(index, &[]);
            budget.spend(40 * branches.len())?;
            if self.includes(&others, branch, budget)? {
                return by("absorption", "(r + s)* = r* when r* has every word of s", others);
            }
            let factors = branch.factors();
            for end in [0, factors.len() - 1] {
                if factors[end].is_nullable() && self.includes(&others, &factors[end], budget)? {
                    return by(
                        "denesting",
                        "(r + r*s)* = (r + sr*)* = (r + s)*",
                        star_with(index, &[Expr::concat(without(factors, end))]),
                    );
                }
            }
        }
        Ok(None)
    }
}

pub(super) fn plus_law(inner: &Expr) -> Found {
    match inner.form() {
        Form::Empty | Form::Plus(_) => by("idempotence", "∅^+ = ∅, and (r^+)^+ = r^+", inner.clone()),
        _ if inner.is_nullable() => by("positive closure", "r^+ = r* when r has ε", inner.clone().star()),
        _ => Ok(None),
    }
}

pub(super) fn option_law(inner: &Expr) -> Found {
    match inner.form() {
        Form::Empty => by("identity", "∅? = ε", Expr::epsilon()),
        Form::Plus(body) => by("unrolling", "(r^+)? = r*", body.clone().star()),
        _ if inner.is_nullable() => by("absorption", "r? = r when r has ε", inner.clone()),
        _ => Ok(None),
    }
}
