//! Boolean formulas, their normal forms, and satisfiability.

pub mod dpll;
mod formula;
pub mod normal_forms;
mod spelling;

pub use formula::{Clause, Expr, Form, Formula, Literal};
pub use spelling::Token;

use super::Certificate;
use super::reduce::tseitin;
use crate::{Budget, Result, Steps};

/// An assignment that makes `formula` true, if there is one.
pub fn satisfy(formula: &Formula, budget: &mut Budget) -> Result<Option<Certificate>> {
    let cnf = tseitin::clauses(formula, budget, &mut Steps::off())?;
    let model = dpll::dpll(&cnf.clauses, cnf.names.len(), budget, &mut Steps::off())?;
    Ok(model.map(|model| model[..formula.names().len()].to_vec()))
}
