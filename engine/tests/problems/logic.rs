//! Normal forms, DPLL, and the reductions that start from a formula.

use std::sync::Arc;

use fastrand::Rng;
use nerode_engine::problems::Instance;
use nerode_engine::problems::logic::normal_forms::{to_form, to_nnf};
use nerode_engine::problems::logic::{Expr, Form, Formula, Literal, satisfy};
use nerode_engine::problems::reduce::Kind;
use nerode_engine::{Budget, Steps};

use crate::random::for_seeds;
use crate::{brute, has_same_answer, reduced};

/// They clash with the names that reductions invent.
const NAMES: [&str; 8] = ["y1", "u1", "end", "C1", "x10", "x2", "u3", "y2"];

fn named(expr: Expr) -> Formula {
    Formula::new(&NAMES.map(String::from), expr).unwrap()
}

fn expr(rng: &mut Rng, depth: usize) -> Expr {
    let (choice, operands) = (rng.usize(..if depth == 0 { 8 } else { 40 }), rng.usize(2..=3));
    let mut operand = || expr(rng, depth - 1);
    match choice {
        0 => Expr::Constant(rng.bool()),
        1..8 => Expr::Variable(rng.usize(..4)),
        8..16 => operand().negated(),
        16..26 => Expr::join(Form::Conjunctive, (0..operands).map(|_| operand())),
        26..33 => Expr::join(Form::Disjunctive, (0..operands).map(|_| operand())),
        33..37 => Expr::Implies(Box::new([operand(), operand()])),
        _ => Expr::Iff(Box::new([operand(), operand()])),
    }
}

fn cnf(rng: &mut Rng, variables: usize, clauses: usize, lengths: &[usize]) -> Formula {
    let clause = |_| {
        let length = *rng.choice(lengths).unwrap();
        (0..length).map(|_| Literal { variable: rng.usize(..variables), is_negated: rng.bool() }).collect()
    };
    named(Expr::of_clauses(Form::Conjunctive, &(0..clauses).map(clause).collect::<Vec<_>>()))
}

fn models(formula: &Formula) -> Vec<Vec<usize>> {
    let is_model = |values: &Vec<usize>| brute::value(formula.expr(), &|variable| values[variable] == 1);
    brute::lists(2, formula.names().len()).filter(is_model).collect()
}

/// Over all of the first four names.
fn truth_table(names: &[String], expr: &Expr) -> Vec<bool> {
    let place = |variable: usize| NAMES.iter().position(|name| *name == names[variable]).unwrap();
    brute::lists(2, 4).map(|values| brute::value(expr, &|variable| values[place(variable)] == 1)).collect()
}

fn is_nnf(expr: &Expr) -> bool {
    match expr {
        Expr::Join(_, parts) => parts.iter().all(is_nnf),
        Expr::Not(inner) => matches!(**inner, Expr::Variable(_)),
        other => matches!(other, Expr::Variable(_) | Expr::Constant(_)),
    }
}

#[test]
fn normal_forms_and_each_of_their_steps_keep_the_truth_table() {
    for_seeds(400, |rng| {
        let (formula, budget) = (named(expr(rng, 3)), &mut Budget::default());
        let expected = truth_table(formula.names(), formula.expr());
        let nnf = to_nnf(&formula, budget, &mut Steps::off()).unwrap();
        assert!(is_nnf(nnf.expr()) && truth_table(nnf.names(), nnf.expr()) == expected);
        for form in [Form::Conjunctive, Form::Disjunctive] {
            let mut steps = Steps::keeping(100);
            let result = to_form(&formula, form, budget, &mut steps).unwrap();
            assert!(result.clauses(form).is_some());
            assert_eq!(truth_table(result.names(), result.expr()), expected);
            for step in steps.kept() {
                assert_eq!(
                    truth_table(formula.names(), &step.before),
                    truth_table(formula.names(), &step.after)
                );
            }
        }
    });
}

#[test]
fn formulas_disagree_just_where_their_tables_do() {
    for_seeds(200, |rng| {
        let [one, other] = [(); 2].map(|()| named(expr(rng, 2)));
        let tables = [&one, &other, &one.disagreement(&other).unwrap()]
            .map(|own| truth_table(own.names(), own.expr()));
        assert!((0..16).all(|row| tables[2][row] == (tables[0][row] != tables[1][row])));
    });
}

#[test]
fn dpll_finds_a_model_just_when_there_is_one() {
    for_seeds(600, |rng| {
        let clauses = rng.usize(20..55);
        let formula =
            if rng.bool() { named(expr(rng, 4)) } else { cnf(rng, 8, clauses, &[2, 3, 3, 3, 3, 4]) };
        let (found, models) = (satisfy(&formula, &mut Budget::default()).unwrap(), models(&formula));
        assert!(found.map_or(models.is_empty(), |found| models.contains(&found)));
    });
}

#[test]
fn sat_reduces_to_cnf_sat() {
    for_seeds(400, |rng| {
        let formula = named(expr(rng, 3));
        let (models, source) = (models(&formula), Instance::Formula(Arc::new(formula)));
        if Kind::of(&source) == Kind::Sat {
            let reduction = reduced(&source, Kind::CnfSat, &models);
            assert_eq!(Kind::of(reduction.target()), Kind::CnfSat);
            has_same_answer(&reduction, !models.is_empty());
        }
    });
}

#[test]
fn cnf_sat_reduces_to_3sat_clique_and_hamilton_circuits() {
    for_seeds(300, |rng| {
        let (variables, clauses) = (rng.usize(1..=4), rng.usize(0..=5));
        let formula =
            cnf(rng, variables, clauses, &[0, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 7, 9]);
        let (models, source) = (models(&formula), Instance::Formula(Arc::new(formula)));
        for to in [Kind::ThreeSat, Kind::Clique, Kind::DirectedCircuit] {
            let reduction = reduced(&source, to, &models);
            has_same_answer(&reduction, !models.is_empty());
            if let Instance::Formula(three) = reduction.target() {
                let is_three =
                    |own: &Vec<Literal>| matches!(own[..], [a, b, c] if a != b && b != c && a != c);
                assert!(three.clauses(Form::Conjunctive).unwrap().iter().all(is_three));
            }
        }
    });
}

#[test]
fn a_normal_form_that_explodes_is_a_limit() {
    let names: Vec<String> = (0..60).map(|index| format!("x{index}")).collect();
    let pair = |index: usize| {
        Expr::join(Form::Conjunctive, [Expr::Variable(2 * index), Expr::Variable(2 * index + 1)])
    };
    let chain =
        (1..60).fold(Expr::Variable(0), |rest, index| Expr::Iff(Box::new([Expr::Variable(index), rest])));
    for expr in [Expr::join(Form::Disjunctive, (0..30).map(pair)), chain] {
        let (formula, budget) = (Formula::new(&names, expr).unwrap(), &mut Budget::default());
        assert!(to_form(&formula, Form::Conjunctive, budget, &mut Steps::off()).unwrap_err().is_limit());
        assert!(satisfy(&formula, budget).unwrap().is_some());
    }
}
