//! The laws of concatenation. All but the first two are about a star and its neighbours.

use super::{Found, Simplifier, by, replaced, without};
use crate::Budget;
use crate::regular::{Expr, Form};

impl Simplifier<'_> {
    pub(super) fn concatenation_law(&mut self, factors: &[Expr], budget: &mut Budget) -> Found {
        if factors.iter().any(|factor| *factor.form() == Form::Empty) {
            return by("annihilation", "∅r = r∅ = ∅", Expr::empty());
        }
        if factors.iter().any(|factor| *factor.form() == Form::Epsilon) {
            return by(
                "identity",
                "εr = rε = r",
                Expr::concat(factors.iter().filter(|factor| *factor.form() != Form::Epsilon).cloned()),
            );
        }
        for (index, factor) in factors.iter().enumerate() {
            if let Form::Star(inner) | Form::Plus(inner) = factor.form() {
                budget.spend(100 + inner.factors().len().pow(2))?;
                let mut found = self.absorb_neighbour(factors, index, inner, budget)?;
                if found.is_none() && matches!(factor.form(), Form::Star(_)) {
                    found = roll_up(factors, index, inner)?.or(denest(factors, index, inner)?);
                }
                if found.is_some() {
                    return Ok(found);
                }
            }
        }
        Ok(None)
    }

    fn absorb_neighbour(
        &mut self,
        factors: &[Expr],
        index: usize,
        inner: &Expr,
        budget: &mut Budget,
    ) -> Found {
        let star = inner.clone().star();
        for other in [index + 1, index.wrapping_sub(1)].into_iter().filter(|&other| other < factors.len()) {
            if factors[other] == factors[index] && factors[other] == star {
                return by("idempotence", "r*r* = r*", Expr::concat(without(factors, other)));
            }
            if factors[other].is_nullable() && self.includes(&star, &factors[other], budget)? {
                let statement = if factors[index] == star {
                    "sr* = r*s = r* when s has ε and r* has every word of s"
                } else {
                    "sr^+ = r^+s = r^+ when s has ε and r* has every word of s"
                };
                return by("absorption", statement, Expr::concat(without(factors, other)));
            }
        }
        Ok(None)
    }
}

/// r(sr)*s is (rs)^+, where r or s may be ε.
fn roll_up(factors: &[Expr], index: usize, inner: &Expr) -> Found {
    let body = inner.factors();
    for cut in 0..=body.len() {
        let (after, before) = body.split_at(cut);
        if factors[..index].ends_with(before) && factors[index + 1..].starts_with(after) {
            let plus = Expr::concat(before.iter().chain(after).cloned()).plus();
            let result =
                Expr::concat(replaced(factors, index - before.len()..index + 1 + after.len(), [plus]));
            return if before.is_empty() || after.is_empty() {
                by("positive closure", "rr* = r*r = r^+", result)
            } else {
                by("shifting", "r(sr)*s = (rs)^+", result)
            };
        }
    }
    Ok(None)
}

/// r*(sr*)* and (r*s)*r* are both (r + s)*.
fn denest(factors: &[Expr], index: usize, inner: &Expr) -> Found {
    let body = inner.factors();
    let sides = [
        (index.wrapping_sub(1), body.split_last(), "r*(sr*)* = (r + s)*"),
        (index + 1, body.split_first(), "(r*s)*r* = (r + s)*"),
    ];
    for (other, split, statement) in sides {
        if let Some((shared, rest)) =
            split.filter(|(shared, rest)| factors.get(other) == Some(shared) && !rest.is_empty())
            && let Form::Star(repeated) = shared.form()
        {
            let star = Expr::union([repeated.clone(), Expr::concat(rest.iter().cloned())]).star();
            return by(
                "denesting",
                statement,
                Expr::concat(replaced(factors, index.min(other)..index.max(other) + 1, [star])),
            );
        }
    }
    Ok(None)
}
