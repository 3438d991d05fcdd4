//! Reducing one problem to another, and carrying a solution across and back.

use nerode_engine::problems::reduce::{Kind, Reduction};
use nerode_engine::problems::{Certificate, Instance};
use nerode_engine::{Budget, Result as Found};
use nerode_notation::{closest, excerpt};
use nerode_render::view::problems::{self as view, reduction::name};
use nerode_render::{Block, Text, text};

use super::certificates;
use super::solving::{in_brief, search, solution};
use crate::Failure;
use crate::builtins::{Builtin, Call};
use crate::failure::Result;
use crate::value::{Value, Verdict};

/// What `reduce` spends on finding a solution to show, and again on showing it.
const ILLUSTRATION_STEPS: u64 = 5_000_000;

/// The spellings of each problem that can be reduced to, the usual one first.
const TARGETS: [(Kind, &[&str]); 12] = [
    (Kind::CnfSat, &["cnf", "cnf_sat", "csat", "sat"]),
    (Kind::ThreeSat, &["3sat", "3_sat", "3cnf", "3_cnf", "3_cnf_sat"]),
    (Kind::Clique, &["clique"]),
    (Kind::IndependentSet, &["independent_set"]),
    (Kind::NodeCover, &["node_cover", "vertex_cover"]),
    (Kind::DirectedCircuit, &["directed_hamilton_circuit", "dhc"]),
    (Kind::Circuit, &["hamilton_circuit", "undirected_hamilton_circuit", "hc"]),
    (Kind::Tsp, &["tsp"]),
    (Kind::ModifiedPcp, &["modified_pcp", "mpcp"]),
    (Kind::Pcp, &["pcp"]),
    (Kind::Ambiguity, &["ambiguity"]),
    (Kind::Intersection, &["intersection"]),
];

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "reduce",
        parameters: &["problem", "to"],
        options: &[],
        help: "An instance of another problem that has the same answer. Both are shown, with a solution marked if one is soon \
               found. `to` is `\"cnf\"`, `\"3sat\"`, `\"clique\"`, `\"independent_set\"`, `\"node_cover\"`, \
               `\"directed_hamilton_circuit\"`, `\"hamilton_circuit\"`, `\"tsp\"`, `\"modified_pcp\"`, `\"pcp\"`, \
               `\"ambiguity\"` (a grammar) or `\"intersection\"` (a list of two). Reductions are chained where that is needed.",
        example: "reduce(formula(\"(x ∨ y ∨ z) ∧ (¬x ∨ ¬y ∨ z)\"), \"clique\")",
        applies: None,
        run: reduce,
    },
    Builtin {
        name: "carry",
        parameters: &["problem", "to", "solution"],
        options: &[],
        help: "A solution of the problem, as a solution of `reduce(problem, to)`.",
        example: "carry(formula(\"(x ∨ y) ∧ ¬x\"), \"clique\", {x -> 0, y -> 1})",
        applies: None,
        run: |call| carry(call, false),
    },
    Builtin {
        name: "carry_back",
        parameters: &["problem", "to", "solution"],
        options: &[],
        help: "A solution of `reduce(problem, to)`, as a solution of the problem.",
        example: "F = formula(\"(x ∨ y) ∧ ¬x\")\ncarry_back(F, \"clique\", solve(reduce(F, \"clique\")))",
        applies: None,
        run: |call| carry(call, true),
    },
];

/// Reductions, one after another. With none, the problem was already of the kind asked for.
struct Chain {
    source: Instance,
    links: Vec<(Kind, Reduction)>,
}

impl Chain {
    fn new(call: &mut Call) -> Result<Self> {
        let source = call.instance(0)?;
        let route = call.arguments[1].to(|value| route(Kind::of(&source), &value.word()?.literal()))?;
        let mut chain = Self { source, links: Vec::new() };
        for to in route {
            let (from, mut steps) = (Kind::of(chain.target()), call.recorder());
            let reduction = Reduction::new(chain.target(), to, &mut call.budget, &mut steps)?;
            call.show(format!("From {} to {}", name(from), name(to)), || {
                view::reduction::gadgets(&reduction, &steps)
            });
            chain.links.push((to, reduction));
        }
        Ok(chain)
    }

    fn target(&self) -> &Instance {
        self.links.last().map_or(&self.source, |(_, reduction)| reduction.target())
    }

    fn across(&self, certificate: &[usize], budget: &mut Budget) -> Found<Certificate> {
        self.links.iter().try_fold(certificate.to_vec(), |own, (_, reduction)| reduction.across(&own, budget))
    }

    fn back(&self, certificate: &[usize], budget: &mut Budget) -> Found<Certificate> {
        self.links.iter().try_rfold(certificate.to_vec(), |own, (_, reduction)| reduction.back(&own, budget))
    }

    /// `old` and `new` under their headings, with the idea of each link between them.
    fn display(&self, old: Vec<Block>, new: Vec<Block>) -> Vec<Block> {
        let from = Kind::of(&self.source);
        let mut blocks = [vec![Block::Heading(text!["From ", name(from)])], old].concat();
        for (to, reduction) in &self.links {
            blocks.push(Block::Heading(text!["To ", name(*to)]));
            blocks.push(Block::paragraph(view::reduction::idea(Kind::of(reduction.source()), *to)));
        }
        match self.links.is_empty() {
            true => blocks.push(Block::note(format!("It is an instance of {} as it stands.", name(from)))),
            false => blocks.extend(new),
        }
        blocks
    }

    /// Both instances, each with its solution.
    fn solved(&self, old: &[usize], new: &[usize], budget: &mut Budget) -> Found<Vec<Block>> {
        let mut side = |instance: &Instance, certificate| -> Found<Vec<Block>> {
            // A formula or a graph is drawn under its marks; a row, a run or a tree does not show its instance.
            let is_shown = matches!(instance, Instance::Formula(_) | Instance::Graph(_));
            let own = if is_shown { Vec::new() } else { view::display(instance) };
            Ok([own, solution(instance, certificate, "A solution", budget)?].concat())
        };
        Ok(self.display(side(&self.source, old)?, side(self.target(), new)?))
    }
}

fn route(from: Kind, typed: &str) -> Result<Vec<Kind>> {
    let spelled = typed
        .to_lowercase()
        .replace(['-', ' '], "_")
        .replace("hamiltonian", "hamilton")
        .replace("cycle", "circuit");
    let goal = TARGETS.iter().find(|(_, spellings)| spellings.contains(&spelled.as_str()));
    if let Some(route) = goal.and_then(|&(goal, _)| from.route(goal)) {
        return Ok(route);
    }
    let open = TARGETS.iter().filter(|&&(goal, _)| goal != from && from.route(goal).is_some());
    let open: Vec<&str> = open.map(|(_, spellings)| spellings[0]).collect();
    let hint = match (from, closest(&spelled, open.iter().copied()).filter(|_| goal.is_none())) {
        (_, Some(meant)) => format!("did you mean \"{meant}\"?"),
        (Kind::Acceptance | Kind::BoundedAcceptance, _) => {
            "acceptance(T, w) reduces to \"modified_pcp\" and on from there; acceptance(T, w, moves) to \"sat\"".to_owned()
        }
        _ if open.is_empty() => "help(reduce) lists the reductions".to_owned(),
        _ => format!("the choices are \"{}\"", open.join("\", \"")),
    };
    Err(Failure::new(format!("Nerode has no reduction from {} to \"{}\"", name(from), excerpt(typed)))
        .hint(hint))
}

fn reduce(call: &mut Call) -> Result<Value> {
    let chain = Chain::new(call)?;
    let (source, target) = (&chain.source, chain.target());
    call.budget = call.evaluator.budget(ILLUSTRATION_STEPS);
    let found = call.quietly(|call| search(call, source, &mut Vec::new()));
    let budget = &mut call.evaluator.budget(ILLUSTRATION_STEPS);
    let solved = found.and_then(|found| {
        found.map(|old| chain.solved(&old, &chain.across(&old, budget)?, budget)).transpose()
    });
    let unsolved =
        |finding| [chain.display(view::display(source), view::display(target)), vec![finding]].concat();
    let blocks = match solved {
        Ok(Some(blocks)) => blocks,
        Ok(None) => {
            let reason = text![view::denial(source), ", so the new instance has no solution either."];
            unsolved(Verdict::exact(false, reason).callout("No solution (proved)"))
        }
        Err(error) if error.is_limit() => unsolved(Block::note(Text::with_code(
            "No solution is marked, since a short search settled nothing. `solve` searches longer, and `carry` shows \
             a solution on both sides.",
        ))),
        Err(error) => return Err(error.into()),
    };
    Ok(Value::from(target.clone()).displayed_as(blocks))
}

fn carry(call: &mut Call, backwards: bool) -> Result<Value> {
    let chain = Chain::new(call)?;
    let (from, to) =
        if backwards { (chain.target(), &chain.source) } else { (&chain.source, chain.target()) };
    let (given, budget) = (call.arguments[2].to(|value| certificates::read(from, value))?, &mut call.budget);
    if !from.is_solved_by(&given, budget)? {
        let refusal =
            certificates::refusal("this is no solution", view::reason(from, &given, false, budget)?);
        return Err(refusal.at(call.arguments[2].span));
    }
    let carried = if backwards { chain.back(&given, budget)? } else { chain.across(&given, budget)? };
    let (old, new) = if backwards { (&carried, &given) } else { (&given, &carried) };
    let value = certificates::value(to, &carried);
    let blocks = [in_brief(&value), chain.solved(old, new, budget)?].concat();
    Ok(value.displayed_as(blocks))
}
