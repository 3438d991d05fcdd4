//! CNF-SAT to directed Hamilton circuit, that to the undirected problem, and either to TSP.
//!
//! A variable is a row of nodes that a circuit must cross from end to end: rightwards for true, leftwards for false.
//! A clause is a node that can be visited on a detour from a pair of neighbours in the row of each of its literals,
//! but only in the direction that makes the literal true. A spare node on each side of every pair would be stranded
//! if a detour came back anywhere else. The first two reductions are linear, and the last is quadratic.

use std::collections::HashSet;
use std::rc::Rc;

use super::{Cnf, Gadget, Made, Role, add, graph_instance, plainly};
use crate::names::primed;
use crate::problems::graph::{Edge, Graph, Grouping, Question};
use crate::{Result, Steps};

/// One variable's gadget. Its nodes are `entry`, the left end, a spare, a pair and a spare for each use, and the
/// right end.
struct Row {
    entry: usize,
    /// The clauses that have the variable, and whether it is negated there.
    uses: Vec<(usize, bool)>,
}

impl Row {
    fn nodes(&self) -> std::ops::Range<usize> {
        self.entry + 1..self.entry + 4 + 3 * self.uses.len()
    }

    /// For each use: where its detour leaves, its clause, and where it comes back.
    fn detours(&self) -> impl Iterator<Item = [usize; 3]> {
        self.uses.iter().zip((self.entry + 3..).step_by(3)).map(|(&(clause, is_negated), left)| {
            if is_negated { [left + 1, clause, left] } else { [left, clause, left + 1] }
        })
    }
}

fn edge(from: usize, to: usize) -> Edge {
    Edge { from, to, weight: None }
}

pub(super) fn from_cnf(cnf: Cnf, steps: &mut Steps<Gadget>) -> Result<Made> {
    Graph::check_size(cnf.clauses.iter().map(|clause| 1 + 3 * clause.len()).sum(), 0)?;
    // Without a variable there would be no circuit even for the formula 1, so one row is always there.
    let variables = if cnf.names.is_empty() { vec!["x".to_owned()] } else { cnf.names.clone() };
    let mut rows: Vec<Row> = variables.iter().map(|_| Row { entry: 0, uses: Vec::new() }).collect();
    for (index, clause) in cnf.clauses.iter().enumerate() {
        clause.iter().for_each(|literal| rows[literal.variable].uses.push((index, literal.is_negated)));
    }
    let (mut names, mut layers, mut edges) = (Vec::new(), Vec::new(), Vec::new());
    for (index, (row, variable)) in rows.iter_mut().zip(&variables).enumerate() {
        row.entry = names.len();
        let nodes = row.nodes();
        names.push(variable.clone());
        names.extend((1..=nodes.len()).map(|place| format!("{variable}.{place}")));
        layers.extend([1, nodes.len()]);
        let ends = [nodes.start, nodes.end - 1].map(|end| [edge(row.entry, end), edge(end, nodes.end)]);
        let along = nodes.skip(1).map(|node| [edge(node - 1, node), edge(node, node - 1)]);
        add(&mut edges, ends.into_iter().chain(along).flatten(), Role::Row(index), steps);
    }
    let (last, taken): (usize, HashSet<&String>) = (names.len(), variables.iter().collect());
    let extra = std::iter::once("end".to_owned()).chain((1..=cnf.clauses.len()).map(|n| format!("C{n}")));
    names.extend(extra.map(|name| primed(name, |name| taken.contains(&name.to_owned()))));
    layers.push(1);
    add(&mut edges, [edge(last, 0)], Role::Return, steps);
    let clause_node = move |clause: usize| last + 1 + clause;
    for clause in 0..cnf.clauses.len() {
        let own = rows.iter().flat_map(Row::detours).filter(|detour| detour[1] == clause);
        let node = clause_node(clause);
        add(
            &mut edges,
            own.flat_map(|[from, _, to]| [edge(from, node), edge(node, to)]),
            Role::Detours(clause),
            steps,
        );
    }
    let graph = Graph::new(names, edges, true)?.grouped(Grouping::Layers(layers));

    let (rows, count) = (Rc::new(rows), cnf.names.len());
    let own_rows = Rc::clone(&rows);
    let cross_rows = move |assignment: &[usize]| {
        let (mut circuit, mut visited) = (Vec::new(), HashSet::new());
        for (variable, row) in own_rows.iter().enumerate() {
            let mut nodes: Vec<usize> = row.nodes().collect();
            let is_true = assignment.get(variable).is_some_and(|&value| value != 0);
            if !is_true {
                nodes.reverse();
            }
            circuit.push(row.entry);
            for node in nodes {
                circuit.push(node);
                let detour = row.detours().find(|&[from, _, to]| from == node && (to > from) == is_true);
                circuit.extend(detour.map(|own| clause_node(own[1])).filter(|&node| visited.insert(node)));
            }
        }
        circuit.push(last);
        circuit
    };
    let directions = move |circuit: &[usize]| {
        let enters_left = |row: &Row| next_after(circuit, row.entry) == row.nodes().start;
        rows.iter().take(count).map(|row| usize::from(enters_left(row))).collect()
    };
    Ok(Made(
        graph_instance(graph, Question::HamiltonCircuit, None)?,
        plainly(cross_rows),
        plainly(directions),
    ))
}

fn next_after(circuit: &[usize], node: usize) -> usize {
    circuit[(circuit.iter().position(|&own| own == node).unwrap_or(0) + 1) % circuit.len()]
}

/// Each node becomes a path of three. Its middle has no other edge, so a circuit goes through every path, and through
/// all of them the same way round.
pub(super) fn undirected(graph: &Graph, steps: &mut Steps<Gadget>) -> Result<Made> {
    let names = graph.names().iter().flat_map(|name| (0..3).map(move |part| format!("{name}.{part}")));
    let mut edges = Vec::new();
    let firsts = (0..graph.names().len()).map(|node| 3 * node);
    add(&mut edges, firsts.flat_map(|at| [edge(at, at + 1), edge(at + 1, at + 2)]), Role::Triples, steps);
    add(&mut edges, graph.edges().iter().map(|old| edge(3 * old.from + 2, 3 * old.to)), Role::Edges, steps);
    let tripled = |circuit: &[usize]| circuit.iter().flat_map(|&node| 3 * node..3 * node + 3).collect();
    let middles = |circuit: &[usize]| {
        let mut nodes: Vec<usize> =
            circuit.iter().filter(|&node| node % 3 == 1).map(|node| node / 3).collect();
        if next_after(circuit, 0) != 1 {
            nodes.reverse();
        }
        nodes
    };
    let target = graph_instance(Graph::new(names.collect(), edges, false)?, Question::HamiltonCircuit, None)?;
    Ok(Made(target, plainly(tripled), plainly(middles)))
}

/// An old edge costs 1 and any other 2, so a tour costs no more than the number of nodes just if it keeps to the old.
pub(super) fn to_tsp(graph: &Graph, steps: &mut Steps<Gadget>) -> Result<Made> {
    let weight = |from, to| Some(Some(if graph.edge(from, to).is_some() { 1 } else { 2 }));
    let complete = Graph::of_pairs(graph.names().to_vec(), graph.is_directed(), weight)?;
    steps.record(|| Gadget { role: Role::AllPairs, items: 0..complete.edges().len() });
    let target = graph_instance(complete, Question::Tsp, Some(graph.names().len() as i64))?;
    Ok(Made(target, plainly(<[usize]>::to_vec), plainly(<[usize]>::to_vec)))
}
