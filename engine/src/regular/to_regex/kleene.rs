//! Kleene's construction, R(i, j, k).
//!
//! R(i, j, k) holds the words that lead from state i to state j through none but the first k states:
//! R(i, j, k) = R(i, j, k-1) + R(i, k, k-1) R(k, k, k-1)* R(k, j, k-1). That is n³ expressions, each up to four
//! times the size of those before it.

use crate::regular::simplify::Simplifier;
use crate::regular::{Expr, Nfa, Regex};
use crate::{Budget, Result, Steps};

/// R(i, j, k) for one k, by i and then j.
pub type Paths = Vec<Vec<Expr>>;

/// A simplified expression for the language of `nfa`. The steps are the tables for k = 0, 1, …, n.
pub fn kleene(nfa: &Nfa, budget: &mut Budget, steps: &mut Steps<Paths>) -> Result<Regex> {
    let count = nfa.state_count();
    budget.claim(count.saturating_mul(count).saturating_mul(256))?;
    let mut simplifier = Simplifier::new(nfa.alphabet(), true);
    let mut table = |entry: &dyn Fn(usize, usize) -> Expr| -> Result<Paths> {
        let mut simplified = |i, j| budget.spend(200).and_then(|()| simplifier.simplify(entry(i, j), budget));
        (0..count).map(|i| (0..count).map(|j| simplified(i, j)).collect()).collect()
    };
    let mut paths = table(&|i, j| {
        let edges = nfa.edges_from(crate::StateId::new(i)).iter().filter(|edge| edge.to.index() == j);
        Expr::union(
            (i == j)
                .then(Expr::epsilon)
                .into_iter()
                .chain(edges.map(|edge| edge.label.map_or_else(Expr::epsilon, Expr::symbol))),
        )
    })?;
    for k in 0..count {
        steps.record(|| paths.clone());
        paths = table(&|i, j| {
            let through =
                Expr::concat([paths[i][k].clone(), paths[k][k].clone().star(), paths[k][j].clone()]);
            // Where the path starts or ends at k, the second term holds the first, and one factor is in the star.
            match (i == k, j == k) {
                (true, _) => Expr::concat([
                    paths[k][k].clone().star(),
                    if j == k { Expr::epsilon() } else { paths[k][j].clone() },
                ]),
                (_, true) => Expr::concat([paths[i][k].clone(), paths[k][k].clone().star()]),
                _ => Expr::union([paths[i][j].clone(), through]),
            }
        })?;
    }
    steps.record(|| paths.clone());
    let whole = Expr::union(nfa.accepting().map(|state| paths[nfa.start().index()][state.index()].clone()));
    Regex::new(nfa.alphabet().clone(), simplifier.simplify(whole, budget)?)
}
