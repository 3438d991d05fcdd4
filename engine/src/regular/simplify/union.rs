//! The laws of union.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Found, MAX_TESTED_SIZE, Simplifier, by, replaced, without};
use crate::Budget;
use crate::regular::{Expr, Form};

impl Simplifier<'_> {
    pub(super) fn union_law(&mut self, branches: &[Expr], budget: &mut Budget) -> Found {
        let is = |form: Form| move |branch: &&Expr| *branch.form() == form;
        if branches.iter().any(|branch| is(Form::Empty)(&branch)) {
            return by(
                "identity",
                "∅ + r = r",
                Expr::union(branches.iter().filter(|branch| !is(Form::Empty)(branch)).cloned()),
            );
        }
        let mut seen = FxHashSet::default();
        let distinct: Vec<Expr> = branches.iter().filter(|branch| seen.insert(*branch)).cloned().collect();
        if distinct.len() < branches.len() {
            return by("idempotence", "r + r = r", Expr::union(distinct));
        }
        if let Some(epsilon) = branches.iter().position(|branch| is(Form::Epsilon)(&branch)) {
            let others = without(branches, epsilon);
            if others.iter().any(Expr::is_nullable) {
                return by("absorption", "ε + r = r when r has ε", Expr::union(others));
            }
            if let Some((index, star)) =
                others.iter().enumerate().find_map(|(index, branch)| Some((index, as_star(branch)?)))
            {
                return by(
                    "unrolling",
                    "ε + r^+ = r*",
                    Expr::union(replaced(&others, index..index + 1, [star])),
                );
            }
        }
        for index in (0..branches.len()).rev().filter(|_| branches.len() <= MAX_TESTED_SIZE) {
            let others = Expr::union(without(branches, index));
            budget.spend(40 * branches.len())?;
            if self.includes(&others, &branches[index], budget)? {
                return by("absorption", "r + s = s when s has every word of r", others);
            }
        }
        budget.spend(20 * branches.iter().map(|branch| branch.factors().len()).sum::<usize>())?;
        match [End::First, End::Last]
            .into_iter()
            .filter_map(|end| Some((factor_out(branches, end)?, end)))
            .min_by_key(|(result, _)| result.size())
        {
            Some((result, End::First)) => by("distribution", "rs + rt = r(s + t)", result),
            Some((result, End::Last)) => by("distribution", "sr + tr = (s + t)r", result),
            None => Ok(None),
        }
    }
}

/// r* for r^+.
fn as_star(expr: &Expr) -> Option<Expr> {
    if let Form::Plus(inner) = expr.form() { Some(inner.clone().star()) } else { None }
}

#[derive(Clone, Copy)]
enum End {
    First,
    Last,
}

impl End {
    /// The factor `distance` places from this end.
    fn factor(self, branch: &Expr, distance: usize) -> Option<&Expr> {
        match self {
            End::First => branch.factors().get(distance),
            End::Last => branch.factors().iter().nth_back(distance),
        }
    }

    /// The `count` factors at this end, and the others.
    fn cut(self, branch: &Expr, count: usize) -> (Expr, Expr) {
        let (front, back) = branch.factors().split_at(match self {
            End::First => count,
            End::Last => branch.factors().len() - count,
        });
        let (front, back) = (Expr::concat(front.iter().cloned()), Expr::concat(back.iter().cloned()));
        match self {
            End::First => (front, back),
            End::Last => (back, front),
        }
    }
}

/// The union with the common factors at `end` taken out of the group of branches where that gains most.
fn factor_out(branches: &[Expr], end: End) -> Option<Expr> {
    let mut groups: FxHashMap<Option<&Expr>, Vec<usize>> = FxHashMap::default();
    branches
        .iter()
        .enumerate()
        .for_each(|(index, branch)| groups.entry(end.factor(branch, 0)).or_default().push(index));
    let factored = |group: Vec<usize>| {
        let model = &branches[group[0]];
        let is_shared = |&distance: &usize| {
            group.iter().all(|&index| end.factor(&branches[index], distance) == end.factor(model, distance))
        };
        let count = (0..model.factors().len()).take_while(is_shared).count();
        let (common, rests) = (
            end.cut(model, count).0,
            group.iter().map(|&index| end.cut(&branches[index], count).1).collect::<Vec<_>>(),
        );
        // A branch that is all common factor leaves an ε behind, which costs brackets unless it vanishes at once.
        let leaves_epsilon = rests.iter().any(|rest| *rest.form() == Form::Epsilon);
        let vanishes = rests
            .iter()
            .any(|rest| as_star(rest).is_some() || (rest.is_nullable() && *rest.form() != Form::Epsilon));
        let gain = common.size() * (group.len() - 1);
        let parts = match end {
            End::First => [common, Expr::union(rests)],
            End::Last => [Expr::union(rests), common],
        };
        (!leaves_epsilon || vanishes || gain > 2).then(|| (gain, group, Expr::concat(parts)))
    };
    let candidates = groups.into_values().filter(|group| group.len() > 1).filter_map(factored);
    let (_, group, merged) =
        candidates.max_by_key(|(gain, group, _)| (*gain, std::cmp::Reverse(group[0])))?;
    let kept = branches.iter().enumerate().filter(|(index, _)| group[1..].binary_search(index).is_err());
    Some(Expr::union(
        kept.map(|(index, branch)| if index == group[0] { merged.clone() } else { branch.clone() }),
    ))
}
