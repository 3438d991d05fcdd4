//! Seeded tests of the solvers and reductions, against brute force that shares no code with them.

mod brute;
mod graphs;
mod logic;
mod machines;
mod pcp;
#[allow(dead_code)]
#[path = "../engine/random.rs"]
mod random;

use nerode_engine::problems::reduce::{Kind, Reduction};
use nerode_engine::problems::{Certificate, Instance};
use nerode_engine::{Budget, Steps};

/// Reduces `source`, and checks that each of its `solutions` becomes one, and comes back as one.
fn reduced(source: &Instance, to: Kind, solutions: &[Certificate]) -> Reduction {
    let budget = &mut Budget::default();
    let reduction = Reduction::new(source, to, budget, &mut Steps::keeping(10)).unwrap();
    for solution in solutions.iter().take(20) {
        let carried = reduction.across(solution, budget).unwrap();
        assert!(brute::solves(reduction.target(), &carried), "{solution:?} became {carried:?}");
        comes_back(&reduction, &carried);
    }
    reduction
}

fn comes_back(reduction: &Reduction, solution: &[usize]) {
    let back = reduction.back(solution, &mut Budget::default()).unwrap();
    assert!(brute::solves(reduction.source(), &back), "{solution:?} came back as {back:?}");
}

/// Checks that the target of `reduction` has a solution just if `expected`, and that the one found comes back.
fn has_same_answer(reduction: &Reduction, expected: bool) {
    let budget = &mut Budget::default();
    let found = match reduction.target() {
        Instance::Formula(formula) => nerode_engine::problems::logic::satisfy(formula, budget),
        Instance::Graph(problem) => problem.solve(budget, &mut Steps::off()),
        other => panic!("{other:?} has no complete solver"),
    };
    let found = found.unwrap();
    assert_eq!(found.is_some(), expected);
    if let Some(found) = found {
        assert!(brute::solves(reduction.target(), &found));
        comes_back(reduction, &found);
    }
}
