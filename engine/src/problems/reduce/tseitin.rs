//! SAT to CNF-SAT, by Tseitin's method.
//!
//! Each part of the formula that is no literal gets a new variable, and a few clauses that force it to equal that
//! part. So an assignment extends in exactly one way, and the result is linear in size. Parts that are clauses
//! already stay as they are.

use std::sync::Arc;

use super::{Cnf, Gadget, Made, Role, plainly};
use crate::problems::logic::{Clause, Expr, Form, Formula, Literal};
use crate::{Budget, Result, Steps};

/// Clauses that are satisfiable just if `formula` is. Its variables come first, and keep their numbers.
pub fn clauses(formula: &Formula, budget: &mut Budget, steps: &mut Steps<Gadget>) -> Result<Cnf> {
    Ok(encode(formula, budget, steps)?.0)
}

pub(super) fn reduce(formula: &Arc<Formula>, budget: &mut Budget, steps: &mut Steps<Gadget>) -> Result<Made> {
    let (cnf, gates) = encode(formula, budget, steps)?;
    let count = formula.names().len();
    let extend = move |assignment: &[usize]| {
        let mut values = assignment.to_vec();
        gates.iter().for_each(|gate| values.push(gate.value(&values).into()));
        values
    };
    cnf.finish(plainly(extend), plainly(move |values| values[..count].to_vec()))
}

/// The clauses, and for each new variable its value in terms of earlier ones.
fn encode(formula: &Formula, budget: &mut Budget, steps: &mut Steps<Gadget>) -> Result<(Cnf, Vec<Expr>)> {
    let mut encoder = Encoder { cnf: Cnf::over(formula.names()), gates: Vec::new(), budget, steps };
    for part in formula.expr().parts(Form::Conjunctive) {
        let clause = match part {
            Expr::Implies(sides) => vec![encoder.literal(&sides[0])?.negated(), encoder.literal(&sides[1])?],
            _ => encoder.literals(part.parts(Form::Disjunctive))?,
        };
        encoder.cnf.add(clause, encoder.budget)?;
        encoder.cnf.end_gadget(|| Role::Claim(part.clone()), encoder.steps);
    }
    Ok((encoder.cnf, encoder.gates))
}

struct Encoder<'a> {
    cnf: Cnf,
    gates: Vec<Expr>,
    budget: &'a mut Budget,
    steps: &'a mut Steps<Gadget>,
}

impl Encoder<'_> {
    fn literals(&mut self, exprs: &[Expr]) -> Result<Clause> {
        exprs.iter().map(|expr| self.literal(expr)).collect()
    }

    /// A literal that the clauses force to equal `expr`.
    fn literal(&mut self, expr: &Expr) -> Result<Literal> {
        let mut inputs = self.literals(expr.operands())?;
        let form = match expr {
            Expr::Variable(variable) => return Ok(Literal::of(*variable)),
            Expr::Not(_) => return Ok(inputs[0].negated()),
            Expr::Constant(value) => Some(if *value { Form::Conjunctive } else { Form::Disjunctive }),
            Expr::Join(form, _) => Some(*form),
            Expr::Implies(_) => {
                inputs[0] = inputs[0].negated();
                Some(Form::Disjunctive)
            }
            Expr::Iff(_) => None,
        };
        let gate = self.cnf.fresh('y');
        if let Some(form) = form {
            // An AND is an OR with every sign turned round.
            let signed =
                |literal: Literal| if form == Form::Conjunctive { literal.negated() } else { literal };
            for &input in &inputs {
                self.cnf.add([signed(gate), signed(input).negated()], self.budget)?;
            }
            let whole = std::iter::once(gate.negated()).chain(inputs.iter().copied()).map(signed);
            self.cnf.add(whole.collect::<Clause>(), self.budget)?;
            self.gates.push(Expr::join(form, inputs.iter().map(|input| input.expr())));
        } else {
            let (one, other) = (inputs[0], inputs[1]);
            self.cnf.add([gate.negated(), one.negated(), other], self.budget)?;
            self.cnf.add([gate.negated(), one, other.negated()], self.budget)?;
            self.cnf.add([gate, one, other], self.budget)?;
            self.cnf.add([gate, one.negated(), other.negated()], self.budget)?;
            self.gates.push(Expr::Iff(Box::new([one.expr(), other.expr()])));
        }
        let name = self.cnf.names[gate.variable].clone();
        self.budget.claim(if self.steps.is_on() { size_of::<Expr>() * expr.size() } else { 0 })?;
        self.cnf.end_gadget(|| Role::Definition(name, expr.clone()), self.steps);
        Ok(gate)
    }
}
