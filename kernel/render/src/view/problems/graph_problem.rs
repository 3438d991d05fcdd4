//! Questions about a graph: a certificate marked on the picture, why it passes or fails, and the search for one.

use nerode_engine::Steps;
use nerode_engine::problems::graph::{Attempt, Flaw, Problem, Question};

use super::graph::{Marks, edge, figure, node, nodes, path, summary};
use crate::view::left_out;
use crate::view::phrase::{self, counted};
use crate::{Block, Mark, Text, text};

fn noun(problem: &Problem) -> &'static str {
    match problem.question() {
        Question::Clique => "clique",
        Question::IndependentSet => "independent set",
        Question::NodeCover => "node cover",
        Question::Colouring => "colouring",
        Question::HamiltonCircuit => "Hamilton circuit",
        Question::Tsp => "tour",
    }
}

/// `3 nodes`, `2 colours`, `cost 7`.
fn amount(problem: &Problem, number: i64) -> String {
    let plural = if number == 1 { "" } else { "s" };
    match problem.question() {
        Question::Tsp => format!("cost {number}"),
        Question::Colouring => format!("{number} colour{plural}"),
        _ => format!("{number} node{plural}"),
    }
}

/// `clique with at least 3 nodes`
pub(super) fn sought(problem: &Problem) -> String {
    match (problem.bound(), problem.question()) {
        (None, _) => noun(problem).to_owned(),
        (Some(bound), Question::Tsp) => format!("tour of cost at most {bound}"),
        (Some(bound), Question::Clique | Question::IndependentSet) => {
            format!("{} with at least {}", noun(problem), amount(problem, bound))
        }
        (Some(bound), _) => format!("{} with at most {}", noun(problem), amount(problem, bound)),
    }
}

/// What the solver's answer is, where no bound is set and some answers are better than others.
pub fn best(problem: &Problem) -> Option<&'static str> {
    let best = match problem.question() {
        Question::Clique => "a largest clique",
        Question::IndependentSet => "a largest independent set",
        Question::NodeCover => "a smallest node cover",
        Question::Colouring => "a colouring with the fewest colours",
        Question::HamiltonCircuit => return None,
        Question::Tsp => "a cheapest tour",
    };
    problem.bound().is_none().then_some(best)
}

pub fn display(problem: &Problem, certificate: Option<&[usize]>) -> Vec<Block> {
    let (graph, given) = (problem.graph(), certificate.unwrap_or_default());
    let edges: Vec<usize> = match (certificate.and_then(|own| problem.flaw(own)), problem.question()) {
        (Some(Flaw::BadEdge(index)), _) => vec![index],
        (_, Question::Clique) => {
            let mut is_member = vec![false; graph.names().len()];
            given.iter().for_each(|&member| is_member[member] = true);
            let is_inside =
                |&index: &usize| is_member[graph.edges()[index].from] && is_member[graph.edges()[index].to];
            (0..graph.edges().len()).filter(is_inside).collect()
        }
        _ if problem.is_circuit() => graph.circuit_edges(given),
        _ => Vec::new(),
    };
    let marks = match problem.question() {
        Question::Colouring => Marks { colours: given, edges: &edges, ..Marks::default() },
        _ if problem.is_circuit() => Marks { edges: &edges, ..Marks::default() },
        _ => Marks { nodes: given, edges: &edges, ..Marks::default() },
    };
    let article = if problem.question() == Question::IndependentSet { "an" } else { "a" };
    let task = best(problem).map_or_else(|| format!("{article} {}", sought(problem)), str::to_owned);
    [figure(graph, &marks), vec![Block::Caption(format!("{}. Wanted: {task}.", summary(graph)).into())]]
        .concat()
}

fn colours(problem: &Problem, pairs: impl Iterator<Item = (usize, usize)>) -> Text {
    phrase::commas(pairs.map(|(own, colour)| text![node(problem.graph(), own), " = ", colour]))
}

pub fn reason(problem: &Problem, certificate: &[usize]) -> Text {
    let graph = problem.graph();
    let name = |own| node(graph, own);
    let fact = match (problem.flaw(certificate), problem.question()) {
        (Some(Flaw::Malformed), _) => "it does not fit the graph's nodes".into(),
        (Some(Flaw::Repeated(own)), _) => text![name(own), " is listed twice"],
        (Some(Flaw::Missed(own)), _) => text![name(own), " is never visited"],
        (Some(Flaw::NoEdge(from, to)), _) => text!["there is no edge ", path(graph, &[from, to])],
        (Some(Flaw::TooFewNodes), _) => {
            format!("a graph of {} has no circuit of this kind", counted(graph.names().len(), "node")).into()
        }
        (Some(Flaw::BadEdge(index)), Question::NodeCover) => {
            text!["neither end of ", edge(graph, index), " is chosen"]
        }
        (Some(Flaw::BadEdge(index)), Question::Colouring) => {
            text!["both ends of ", edge(graph, index), " have the same colour"]
        }
        (Some(Flaw::BadEdge(index)), _) => text!["both ends of ", edge(graph, index), " are chosen"],
        (Some(Flaw::PastBound(measure)), _) => format!(
            "this {} has {}, but the bound is {}",
            noun(problem),
            amount(problem, measure),
            problem.bound().unwrap_or_default()
        )
        .into(),
        (None, _) => success(problem, certificate),
    };
    text![fact, "."]
}

fn success(problem: &Problem, certificate: &[usize]) -> Text {
    let (graph, size) = (problem.graph(), amount(problem, problem.measure(certificate)));
    let round = || path(graph, &[certificate, &certificate[..1]].concat());
    let set = |claim: &str| text!["the set ", nodes(graph, certificate), " has ", size.clone(), claim];
    match problem.question() {
        Question::Clique => set(", and every two are joined"),
        Question::IndependentSet => set(", and no two are joined"),
        Question::NodeCover => set(", and an end of every edge"),
        Question::Colouring => text![
            "with ",
            colours(problem, certificate.iter().copied().enumerate()),
            format!(
                " there {} {size}, and the ends of every edge differ",
                if size.ends_with('s') { "are" } else { "is" }
            )
        ],
        Question::HamiltonCircuit => text![round(), " follows edges and visits every node once"],
        Question::Tsp => text![round(), " visits every node once, at ", size],
    }
}

pub fn search(problem: &Problem, steps: &Steps<Attempt>) -> Vec<Block> {
    let method = match problem.question() {
        Question::Clique => "Choose nodes in order, each joined to all before it.",
        Question::IndependentSet => "Choose nodes in order, each joined to none before it.",
        Question::NodeCover => "Choose the nodes to leave out of the cover, each joined to none before it.",
        Question::Colouring => "Colour next the node whose neighbours show the most colours.",
        Question::HamiltonCircuit => "Grow a path from the first node.",
        Question::Tsp => "Grow a path from the first node, by the cheapest edge first.",
    };
    let row = |attempt: &Attempt| {
        let chosen = match problem.question() {
            Question::Colouring => {
                colours(problem, attempt.nodes.iter().copied().zip(attempt.colours.iter().copied()))
            }
            _ if problem.is_circuit() => path(problem.graph(), &attempt.nodes),
            _ => nodes(problem.graph(), &attempt.nodes),
        };
        let outcome = match (attempt.verdict, best(problem)) {
            (None, _) => "go on".into(),
            (Some(false), None) => "cannot be completed: go back".into(),
            (Some(false), Some(_)) => "cannot lead to a new best: go back".into(),
            (Some(true), None) => Text::from("a solution").marked(Mark::Strong),
            (Some(true), Some(_)) => Text::from("the best so far").marked(Mark::Strong),
        };
        vec![chosen, outcome]
    };
    let mut blocks =
        vec![Block::paragraph(format!("{method} When no choice is left, take back the one before."))];
    blocks.push(match steps.kept() {
        [] => Block::paragraph("Here the answer is plain before any choice is made."),
        kept => Block::table(["so far", "outcome"], kept.iter().map(row)),
    });
    blocks.extend(left_out(steps.omitted(), "step"));
    blocks
}
