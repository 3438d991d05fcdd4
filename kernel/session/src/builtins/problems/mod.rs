//! Decision problems: posing them, solving them, checking a certificate, and reducing one to another.

mod certificates;
pub(super) mod formulas;
pub(super) mod graphs;
pub(super) mod reductions;
pub(super) mod solving;
pub(super) mod undecidable;

use nerode_engine::problems::Instance;
use nerode_engine::problems::graph::Graph;
use nerode_engine::turing::Tm;

use super::{Argument, Call};
use crate::failure::Result;
use crate::kinds::problems::instance;
use crate::value::{Object, Value};

fn first_is<T: Object>(arguments: &[Argument]) -> bool {
    arguments[0].value.is::<T>()
}

impl Call<'_, '_> {
    fn instance(&self, index: usize) -> Result<Instance> {
        self.arguments[index].to(|value| {
            let hint = match value.plain() {
                _ if value.is::<Graph>() => "say what to look for, as in clique(G, 3), hamilton_circuit(G) or tsp(G)",
                _ if value.is::<Tm>() => "say which word, as in acceptance(T, \"ab\")",
                Value::Word(_) => "for a formula, write formula(\"x ∧ ¬y\")",
                Value::Todo => return Err(value.unexpected("a problem")),
                _ => "formula, pcp, acceptance, clique, tsp and their like pose one; for a grammar, use ambiguous",
            };
            instance(value).ok_or_else(|| value.unexpected("a problem").hint(hint))
        })
    }
}
