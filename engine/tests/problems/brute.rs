//! What it means to solve each problem, written as plainly as can be.

use std::collections::{BTreeMap, BTreeSet};

use nerode_engine::grammar::{Cfg, Term};
use nerode_engine::problems::graph::{Graph, Problem, Question};
use nerode_engine::problems::logic::{Expr, Form};
use nerode_engine::problems::pcp::Pcp;
use nerode_engine::problems::{Acceptance, Instance};
use nerode_engine::turing::{Direction, Ends};

pub fn solves(instance: &Instance, certificate: &[usize]) -> bool {
    match instance {
        Instance::Formula(formula) => value(formula.expr(), &|variable| certificate[variable] == 1),
        Instance::Graph(problem) => measure(problem, certificate).is_some(),
        Instance::Pcp(pcp) => is_match(pcp, certificate),
        Instance::Acceptance(question) => accepts(question, certificate),
        Instance::Ambiguity(cfg) => trees(cfg, cfg.start().index(), certificate) > 1,
        Instance::Intersection(both) => {
            both.iter().all(|cfg| trees(cfg, cfg.start().index(), certificate) > 0)
        }
    }
}

/// Every list of `length` numbers below `base`, in dictionary order.
pub fn lists(base: usize, length: usize) -> impl Iterator<Item = Vec<usize>> {
    let digit = move |number: usize, place: usize| number / base.pow(place as u32) % base;
    (0..base.pow(length as u32))
        .map(move |number| (0..length).rev().map(|place| digit(number, place)).collect())
}

pub fn value(expr: &Expr, of: &dyn Fn(usize) -> bool) -> bool {
    let trues = |parts: &[Expr]| parts.iter().filter(|part| value(part, of)).count();
    match expr {
        Expr::Constant(constant) => *constant,
        Expr::Variable(variable) => of(*variable),
        Expr::Not(inner) => !value(inner, of),
        Expr::Join(Form::Conjunctive, parts) => trues(parts) == parts.len(),
        Expr::Join(Form::Disjunctive, parts) => trues(parts) > 0,
        Expr::Implies(sides) => value(&sides[0], of) <= value(&sides[1], of),
        Expr::Iff(sides) => trues(&sides[..]) != 1,
    }
}

pub fn weight(graph: &Graph, from: usize, to: usize) -> Option<i64> {
    let joins = |a, b| (a, b) == (from, to) || !graph.is_directed() && (b, a) == (from, to);
    graph.edges().iter().find(|edge| joins(edge.from, edge.to)).map(|edge| edge.weight.unwrap_or(0))
}

/// The size or cost of a certificate that solves the problem.
pub fn measure(problem: &Problem, nodes: &[usize]) -> Option<i64> {
    let (graph, distinct) = (problem.graph(), nodes.iter().collect::<BTreeSet<_>>().len());
    let count = graph.names().len();
    let inside = |ends: usize| {
        let members = |edge: &&nerode_engine::problems::graph::Edge| {
            usize::from(nodes.contains(&edge.from)) + usize::from(nodes.contains(&edge.to)) == ends
        };
        graph.edges().iter().filter(members).count()
    };
    let is_set = distinct == nodes.len();
    let (is_sound, measure, sign) = match problem.question() {
        Question::Clique => (is_set && 2 * inside(2) + distinct == distinct * distinct, distinct as i64, -1),
        Question::IndependentSet => (is_set && inside(2) == 0, distinct as i64, -1),
        Question::NodeCover => (is_set && inside(0) == 0, distinct as i64, 1),
        Question::Colouring => {
            (graph.edges().iter().all(|edge| nodes[edge.from] != nodes[edge.to]), distinct as i64, 1)
        }
        Question::HamiltonCircuit | Question::Tsp => {
            let legs = (0..nodes.len()).map(|at| weight(graph, nodes[at], nodes[(at + 1) % nodes.len()]));
            let is_whole = is_set && distinct == count && count + usize::from(graph.is_directed()) > 2;
            (is_whole, legs.sum::<Option<i64>>()?, 1)
        }
    };
    (is_sound && problem.bound().is_none_or(|bound| sign * measure <= sign * bound)).then_some(measure)
}

fn is_match(pcp: &Pcp, row: &[usize]) -> bool {
    let side = |side: usize| row.iter().flat_map(move |&domino| &pcp.dominoes()[domino][side]);
    !row.is_empty() && side(0).eq(side(1)) && (row[0] == 0 || !pcp.is_modified())
}

fn accepts(question: &Acceptance, run: &[usize]) -> bool {
    let parts = question.tm().parts();
    let on_tape = |symbol: &_| parts.tape_alphabet.find(parts.alphabet.name(*symbol)).unwrap().index();
    let mut tape: BTreeMap<i64, usize> = (0..).zip(question.word().iter().map(on_tape)).collect();
    if let Ends::Marked(left, right) = parts.ends {
        tape.extend([(-1, left.index()), (question.word().len() as i64, right.index())]);
    }
    let (mut state, mut head) = (parts.start, -i64::from(question.tm().starts_on_marker()));
    for step in run.iter().map(|&index| &parts.moves[index]) {
        let action = step.actions[0];
        let read = tape.insert(head, action.write.index()).unwrap_or(parts.blank.index());
        let has_halted = parts.accepting.contains(&state) || parts.rejecting.contains(&state);
        if has_halted || step.from != state || read != action.read.index() {
            return false;
        }
        state = step.to;
        head += match action.direction {
            Direction::Left if head > 0 || parts.ends != Ends::OneWay => -1,
            Direction::Right => 1,
            _ => 0,
        };
    }
    parts.accepting.contains(&state) && question.max_moves().is_none_or(|most| run.len() <= most)
}

/// For grammars with at most one variable in a right side, and no cycle.
fn trees(cfg: &Cfg, variable: usize, word: &[usize]) -> usize {
    let rules = cfg.rules().iter().filter(|rule| rule.left.index() == variable);
    let count = |right: &[Term]| {
        let mut runs = right.split(|term| term.variable().is_some());
        let mut run =
            || runs.next().unwrap_or_default().iter().map(|own| own.terminal().unwrap().index()).collect();
        let (before, after): (Vec<usize>, Vec<usize>) = (run(), run());
        match (
            word.strip_prefix(&before[..])?.strip_suffix(&after[..])?,
            right.iter().find_map(|own| own.variable()),
        ) {
            (middle, Some(inner)) => Some(trees(cfg, inner.index(), middle)),
            (middle, None) => Some(usize::from(middle.is_empty())),
        }
    };
    rules.filter_map(|rule| count(&rule.right)).sum()
}
