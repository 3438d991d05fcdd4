//! Finding a certificate, and checking one.

use nerode_engine::problems::graph::Problem;
use nerode_engine::problems::logic::{self, dpll::dpll};
use nerode_engine::problems::reduce::{Kind, tseitin};
use nerode_engine::problems::{Certificate, Instance, pcp};
use nerode_engine::{Budget, Result as Found, Steps};
use nerode_render::view::problems as view;
use nerode_render::{Block, Text, text};

use super::certificates;
use crate::builtins::{Builtin, Call};
use crate::failure::Result;
use crate::value::{Value, Verdict};

/// What a search that need never end spends unless it is told otherwise: a moment's work.
const PATIENCE: u64 = 50_000_000;

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "solve",
        parameters: &["problem"],
        options: &[],
        help: "A solution; `none` when it is proved that there is none; or an unknown verdict when the budget is spent. For \
               PCP it is the shortest match, and for a formula an assignment, found by DPLL.",
        example: "steps(solve(formula(\"(x ∨ y) ∧ (¬x ∨ y) ∧ (¬y ∨ z) ∧ (¬x ∨ ¬z)\")))",
        applies: None,
        run: solve,
    },
    Builtin {
        name: "verify",
        parameters: &["problem", "certificate"],
        options: &[],
        help: "Whether a certificate solves a problem. A no says what is wrong with the certificate, and nothing about other \
               ones.",
        example: "assert verify(formula(\"(x ∨ ¬y) ∧ z\"), {x -> 0, y -> 0, z -> 1})",
        applies: None,
        run: |call| Ok(Verdict::or_unknown(verify(call))?.into()),
    },
];

fn solve(call: &mut Call) -> Result<Value> {
    let instance = call.instance(0)?;
    // What is known besides the answer.
    let mut grounds = Vec::new();
    let found = match search(call, &instance, &mut grounds) {
        Ok(found) => found,
        Err(error) => return Ok(Verdict::stopped_by(error)?.with_evidence(grounds).into()),
    };
    // An answer that was found is shown, however little of the budget is left.
    let budget = &mut call.budget.for_replay();
    let Some(certificate) = found else {
        let callout =
            Verdict::exact(false, text![view::denial(&instance), "."]).callout("No solution (proved)");
        return Ok(Value::None.displayed_as([Value::None.display(), vec![callout], grounds].concat()));
    };
    let headline = match &instance {
        Instance::Graph(problem) => view::graph_problem::best(problem),
        Instance::Pcp(_) => Some("a shortest match"),
        Instance::Acceptance(_) => Some("a shortest run"),
        _ => None,
    };
    let value = certificates::value(&instance, &certificate);
    let headline = format!("Found {}", headline.unwrap_or("a solution"));
    let blocks = [in_brief(&value), solution(&instance, &certificate, &headline, budget)?].concat();
    Ok(value.displayed_as(blocks))
}

/// The value itself, unless it would fill the screen.
pub(super) fn in_brief(value: &Value) -> Vec<Block> {
    const MAX_ITEMS: usize = 100;
    match value {
        Value::List(items) if items.len() > MAX_ITEMS => Vec::new(),
        _ => value.display().into_iter().take(1).collect(),
    }
}

/// Why `certificate` is a solution, and the instance with it marked.
pub(super) fn solution(
    instance: &Instance,
    certificate: &[usize],
    headline: &str,
    budget: &mut Budget,
) -> Found<Vec<Block>> {
    let callout = Verdict::exact(true, view::reason(instance, certificate, true, budget)?).callout(headline);
    Ok([vec![callout], view::marked(instance, certificate, budget)?].concat())
}

/// A certificate, or `None` if there is proved to be none. Inside `steps(…)`, it shows its working.
pub(super) fn search(
    call: &mut Call,
    instance: &Instance,
    grounds: &mut Vec<Block>,
) -> Found<Option<Certificate>> {
    match instance {
        Instance::Formula(formula) if !call.wants_steps() => logic::satisfy(formula, &mut call.budget),
        Instance::Formula(formula) => {
            let (mut gadgets, mut steps) = (call.recorder(), call.recorder());
            let cnf = tseitin::clauses(formula, &mut call.budget, &mut gadgets)?;
            if Kind::of(instance) == Kind::Sat {
                call.show("To clauses", || {
                    view::reduction::definitions(instance, &cnf.names, &cnf.clauses, &gadgets)
                });
            }
            let model = dpll(&cnf.clauses, cnf.names.len(), &mut call.budget, &mut steps);
            call.show("DPLL", || view::formula::dpll(&cnf.names, &cnf.clauses, model == Ok(None), &steps));
            Ok(model?.map(|model| model[..formula.names().len()].to_vec()))
        }
        Instance::Graph(problem) => {
            let mut steps = call.recorder();
            let found = problem.solve(&mut call.budget, &mut steps);
            call.show("Backtracking", || view::graph_problem::search(problem, &steps));
            found
        }
        Instance::Pcp(dominoes) => {
            let mut steps = call.recorder();
            let outcome =
                call.budget.for_a_moment(PATIENCE, 1, |budget| pcp::solve(dominoes, budget, &mut steps))?;
            call.show("The search for a match", || view::pcp::working(dominoes, &steps));
            match outcome {
                pcp::Outcome::Match(row) => Ok(Some(row)),
                pcp::Outcome::NoMatch(arguments, proof) => {
                    grounds.extend(view::pcp::no_match(dominoes, &arguments, proof));
                    Ok(None)
                }
                pcp::Outcome::Unknown { checked, cause } => {
                    let known = format!(
                        "No match has {} or fewer; a longer one may exist.",
                        view::pcp::dominoes(checked)
                    );
                    grounds.extend((checked > 0).then(|| Block::paragraph(known)));
                    Err(cause)
                }
            }
        }
        Instance::Acceptance(question) => {
            call.budget.for_a_moment(PATIENCE, 1, |budget| question.solve(budget))
        }
        Instance::Ambiguity(_) | Instance::Intersection(_) => {
            Err(nerode_engine::Error::Invalid("no algorithm solves this problem".to_owned()))
        }
    }
}

fn verify(call: &mut Call) -> Result<Verdict> {
    let instance = call.instance(0)?;
    if let Some(unknown) = call.value(1).verdict().ok().filter(|verdict| verdict.holds.is_none()) {
        return Ok(unknown);
    }
    let certificate = call.arguments[1].to(|value| certificates::read(&instance, value))?;
    let solves = instance.is_solved_by(&certificate, &mut call.budget)?;
    let mut reason = view::reason(&instance, &certificate, solves, &mut call.budget)?;
    if let (true, Instance::Graph(problem)) = (solves, &instance)
        && let Some(best) = view::graph_problem::best(problem)
    {
        reason = text![
            reason,
            Text::from(format!(" No bound is set, and this does not check that it is {best}."))
        ];
    }
    Ok(Verdict::exact(solves, reason).with_evidence(view::marked(&instance, &certificate, &mut call.budget)?))
}

/// For a sound certificate of a problem that sets no bound: whether it is as good as any, and what such a one is called.
pub(crate) fn is_optimal(
    problem: &Value,
    certificate: &Value,
    budget: &mut Budget,
) -> Result<Option<(bool, &'static str)>> {
    let Some(problem) = problem.get::<Problem>() else { return Ok(None) };
    let Some(name) = view::graph_problem::best(&problem) else { return Ok(None) };
    let given = certificates::read(&Instance::Graph(problem.clone()), certificate)?;
    let best = problem.solve(budget, &mut Steps::off())?;
    Ok(best.map(|best| (problem.measure(&best) == problem.measure(&given), name)))
}
