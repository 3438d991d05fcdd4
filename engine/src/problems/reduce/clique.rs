//! CNF-SAT to clique, and between clique, independent set and node cover.
//!
//! Each literal of each clause is a node, joined to those of other clauses that do not contradict it. A clique with a
//! node for every clause picks literals that can all be true. A clique is an independent set of the complement, and
//! the nodes outside an independent set are a cover. All of it is quadratic.

use std::rc::Rc;
use std::sync::Arc;

use super::{Cnf, Gadget, Made, Role, graph_instance, plainly};
use crate::problems::graph::{Graph, Grouping, Problem, Question};
use crate::problems::logic::Literal;
use crate::{Result, Steps};

pub(super) fn from_cnf(cnf: Cnf, steps: &mut Steps<Gadget>) -> Result<Made> {
    let clauses = cnf.clauses.iter().enumerate();
    let nodes: Rc<[(usize, Literal)]> =
        clauses.flat_map(|(index, clause)| clause.iter().map(move |&literal| (index, literal))).collect();
    Graph::check_size(nodes.len(), 0)?;
    let name = |(clause, literal): &(usize, Literal)| {
        format!("{}{}@{}", if literal.is_negated { "¬" } else { "" }, cnf.names[literal.variable], clause + 1)
    };
    let graph = Graph::of_pairs(nodes.iter().map(name).collect(), false, |one, other| {
        (nodes[one].0 != nodes[other].0 && nodes[one].1 != nodes[other].1.negated()).then_some(None)
    })?;
    steps.record(|| Gadget { role: Role::Compatible, items: 0..graph.edges().len() });
    let graph = graph.grouped(Grouping::Peers(cnf.clauses.iter().map(Vec::len).collect()));

    let (own, variables) = (Rc::clone(&nodes), cnf.names.len());
    let first_true_literals = move |assignment: &[usize]| {
        let mut chosen: Vec<usize> = (0..own.len()).filter(|&node| own[node].1.value(assignment)).collect();
        chosen.dedup_by_key(|node| own[*node].0);
        chosen
    };
    let make_true = move |clique: &[usize]| {
        let mut assignment = vec![0; variables];
        for literal in clique.iter().map(|&node| nodes[node].1) {
            assignment[literal.variable] = usize::from(!literal.is_negated);
        }
        assignment
    };
    let target = graph_instance(graph, Question::Clique, Some(cnf.clauses.len() as i64))?;
    Ok(Made(target, plainly(first_true_literals), plainly(make_true)))
}

pub(super) fn convert(problem: &Arc<Problem>, to: Question, steps: &mut Steps<Gadget>) -> Result<Made> {
    let ends = [problem.question(), to];
    let (graph, role) = match ends.contains(&Question::Clique) {
        true => (Arc::new(problem.graph().complement()?), Role::Complement),
        false => (Arc::clone(problem.graph()), Role::Edges),
    };
    steps.record(|| Gadget { role, items: 0..graph.edges().len() });
    let (takes_others, count) = (ends.contains(&Question::NodeCover), graph.names().len() as i64);
    let bound = problem.bound().map(|bound| if takes_others { count.saturating_sub(bound) } else { bound });
    let problem = Arc::clone(problem);
    let map = move |nodes: &[usize]| if takes_others { problem.others(nodes) } else { nodes.to_vec() };
    Ok(Made(graph_instance(graph, to, bound)?, plainly(map.clone()), plainly(map)))
}
