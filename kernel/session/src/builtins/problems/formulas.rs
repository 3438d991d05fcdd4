//! Boolean formulas and their normal forms.

use std::collections::HashSet;
use std::sync::Arc;

use nerode_engine::problems::logic::{self, Expr, Form, Formula, normal_forms};
use nerode_notation::problems::read_formula;
use nerode_render::text;
use nerode_render::view::phrase::counted;
use nerode_render::view::problems::formula as view;

use super::first_is;
use crate::builtins::{Builtin, Call};
use crate::failure::Result;
use crate::value::{Value, Verdict};

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "formula",
        parameters: &["text"],
        options: &[],
        help: "A Boolean formula, written with `¬ ∧ ∨ → ↔`, with `~ & | -> <->`, or as in algebra: `(x + y')(y + z)`. \
               Its `size` is the number of parts that its outer ∧ joins, which in CNF are the clauses.",
        example: "formula(\"(x ∨ ¬y) ∧ z\")",
        applies: None,
        run: |call| call.read_text(0, read_formula).map(Value::object),
    },
    Builtin {
        name: "table",
        parameters: &["F"],
        options: &[],
        help: "A formula's truth table.",
        example: "table(formula(\"(x ∨ ¬y) ∧ z\"))",
        applies: Some(first_is::<Formula>),
        run: |call| Ok(Value::page("table", view::truth_table(&*call.formula(0)?)?)),
    },
    Builtin {
        name: "to_nnf",
        parameters: &["F"],
        options: &[],
        help: "An equivalent formula with every negation pushed inward, onto the variables.",
        example: "steps(to_nnf(formula(\"¬(x ∧ ¬(y ∨ z))\")))",
        applies: None,
        run: |call| convert(call, None),
    },
    Builtin {
        name: "to_cnf",
        parameters: &["F"],
        options: &[],
        help: "An equivalent formula in conjunctive normal form. It may be exponentially longer; `reduce(F, \"cnf\")` adds \
               variables instead.",
        example: "steps(to_cnf(formula(\"(x ∧ y) ∨ ¬z\")))",
        applies: Some(first_is::<Formula>),
        run: |call| convert(call, Some(Form::Conjunctive)),
    },
    Builtin {
        name: "to_dnf",
        parameters: &["F"],
        options: &[],
        help: "An equivalent formula in disjunctive normal form.",
        example: "to_dnf(formula(\"(x + y)(y' + z)\"))",
        applies: None,
        run: |call| convert(call, Some(Form::Disjunctive)),
    },
    Builtin {
        name: "is_cnf",
        parameters: &["F", "k?"],
        options: &[],
        help: "Whether a formula is an AND of ORs of literals; with k, of exactly k distinct literals each.",
        example: "assert is_cnf(formula(\"(x + y')(y + z)\"), 2)",
        applies: Some(first_is::<Formula>),
        run: |call| is_in(call, Form::Conjunctive),
    },
    Builtin {
        name: "is_dnf",
        parameters: &["F", "k?"],
        options: &[],
        help: "Whether a formula is an OR of ANDs of literals; with k, of exactly k distinct literals each.",
        example: "assert is_dnf(formula(\"(x ∧ y) ∨ ¬z\"))",
        applies: None,
        run: |call| is_in(call, Form::Disjunctive),
    },
    Builtin {
        name: "equivalent",
        parameters: &["F", "G"],
        options: &[],
        help: "Whether two formulas agree under every assignment, as `F == G`. A no comes with an assignment.",
        example: "assert equivalent(formula(\"x -> y\"), formula(\"~y -> ~x\"))",
        applies: Some(|arguments| arguments.iter().any(|argument| argument.value.is::<Formula>())),
        run: |call| Ok(Verdict::or_unknown(equivalent(call))?.into()),
    },
];

impl Call<'_, '_> {
    fn formula(&self, index: usize) -> Result<Arc<Formula>> {
        self.object(index, "a formula")
    }
}

fn convert(call: &mut Call, form: Option<Form>) -> Result<Value> {
    let (formula, mut steps) = (call.formula(0)?, call.recorder());
    let result = match form {
        Some(form) => normal_forms::to_form(&formula, form, &mut call.budget, &mut steps)?,
        None => normal_forms::to_nnf(&formula, &mut call.budget, &mut steps)?,
    };
    call.show("Rewriting", || view::rewriting(&formula, form, &steps));
    Ok(Value::object(result))
}

fn is_in(call: &mut Call, form: Form) -> Result<Value> {
    let formula = call.formula(0)?;
    let width = (call.arguments.len() > 1).then(|| call.count(1)).transpose()?;
    let (outer, inner) = if form == Form::Conjunctive { ("AND", "OR") } else { ("OR", "AND") };
    let fault = |part: &Expr| {
        let fault = match part.clause(form).map(|own| (own.len(), own.iter().collect::<HashSet<_>>().len())) {
            None => format!(" is not an {inner} of literals."),
            Some((all, distinct)) if width.is_some() && all > distinct => " repeats a literal.".to_owned(),
            Some((all, _)) => {
                width.filter(|&width| width != all).map(|_| format!(" has {}.", counted(all, "literal")))?
            }
        };
        Some(Verdict::exact(false, text![view::expression(formula.names(), part), fault]))
    };
    let literals = width.map_or("literals".to_owned(), |width| counted(width, "literal"));
    let holds = || Verdict::exact(true, format!("it is an {outer} of {inner}s of {literals}."));
    Ok(formula.expr().parts(form).iter().find_map(fault).unwrap_or_else(holds).into())
}

fn equivalent(call: &mut Call) -> Result<Verdict> {
    let (first, second) = (call.formula(0)?, call.formula(1)?);
    if first == second {
        return Ok(Verdict::exact(true, "they are the same formula."));
    }
    let disagreement = first.disagreement(&second)?;
    let Some(values) = logic::satisfy(&disagreement, &mut call.budget)? else {
        return Ok(Verdict::exact(true, "the formulas agree under every assignment."));
    };
    let own: Vec<usize> =
        first.places_in(disagreement.names()).into_iter().map(|place| values[place]).collect();
    let [one, other] = if first.expr().value(&own) {
        [" is true and ", " is false."]
    } else {
        [" is false and ", " is true."]
    };
    let assignment = view::assignment(disagreement.names(), &values);
    let reason = text![
        "with ",
        assignment,
        ", ",
        call.name_of(0, "the first"),
        one,
        call.name_of(1, "the second"),
        other
    ];
    Ok(Verdict::exact(false, reason))
}
