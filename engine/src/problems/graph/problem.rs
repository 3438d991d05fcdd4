//! The NP-complete questions about a graph, and the check of a certificate for each.

use std::sync::Arc;

use super::{Graph, circuit, clique, colouring, legs};
use crate::problems::Certificate;
use crate::{Budget, Result, Steps};

/// What is looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    /// Nodes that are all joined to each other; at least the bound.
    Clique,
    /// Nodes of which no two are joined; at least the bound.
    IndependentSet,
    /// Nodes that touch every edge; at most the bound.
    NodeCover,
    /// Colours, from 1, that differ at the ends of each edge; at most the bound.
    Colouring,
    /// A circuit through every node once. It has at least 3 nodes, or 2 in a directed graph.
    HamiltonCircuit,
    /// A Hamilton circuit that costs at most the bound.
    Tsp,
}

/// A graph and a question about it.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    graph: Arc<Graph>,
    question: Question,
    bound: Option<i64>,
}

/// Why a certificate fails.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    /// It has a node that does not exist, or for a colouring not one colour for each node.
    Malformed,
    /// It lists this node twice.
    Repeated(usize),
    /// It needs an edge from one to the other, and there is none.
    NoEdge(usize, usize),
    /// This edge lies inside the independent set, outside the cover, or within one colour.
    BadEdge(usize),
    /// The circuit leaves out this node.
    Missed(usize),
    /// The graph has too few nodes for any circuit.
    TooFewNodes,
    /// Its size or cost is this, which is on the wrong side of the bound.
    PastBound(i64),
}

/// One step of a backtracking search.
#[derive(Clone, Debug)]
pub struct Attempt {
    /// The nodes chosen so far, in order.
    pub nodes: Vec<usize>,
    /// For a colouring, the colour of each of those.
    pub colours: Vec<usize>,
    /// `Some(true)` if that solves the problem, and `Some(false)` if it is plain that it cannot be made to.
    pub verdict: Option<bool>,
}

impl Problem {
    /// Without a `bound`, any size or cost will do, and [`solve`](Self::solve) finds the best.
    pub fn new(graph: Arc<Graph>, question: Question, bound: Option<i64>) -> Result<Self> {
        match question {
            Question::HamiltonCircuit => {}
            Question::Tsp => graph.check_weighted("a tour")?,
            _ => graph.check_undirected("this problem")?,
        }
        Ok(Self { graph, question, bound: bound.filter(|_| question != Question::HamiltonCircuit) })
    }

    /// The graph.
    pub fn graph(&self) -> &Arc<Graph> {
        &self.graph
    }

    /// What is looked for.
    pub fn question(&self) -> Question {
        self.question
    }

    /// The size or cost that is asked for.
    pub fn bound(&self) -> Option<i64> {
        self.bound
    }

    /// Whether a certificate is a circuit.
    pub fn is_circuit(&self) -> bool {
        matches!(self.question, Question::HamiltonCircuit | Question::Tsp)
    }

    /// A certificate, if there is one. For a node cover, the steps are those of finding the nodes to leave out.
    pub fn solve(&self, budget: &mut Budget, steps: &mut Steps<Attempt>) -> Result<Option<Certificate>> {
        let (graph, count) = (&*self.graph, self.graph.names.len());
        let at_least = |bound: i64| usize::try_from(bound).unwrap_or(0);
        match self.question {
            Question::Clique | Question::IndependentSet => clique::find(
                graph,
                self.question == Question::Clique,
                self.bound.map(at_least),
                budget,
                steps,
            ),
            Question::NodeCover => {
                let outside = self.bound.map(|bound| at_least((count as i64).saturating_sub(bound)));
                Ok(clique::find(graph, false, outside, budget, steps)?.map(|nodes| self.others(&nodes)))
            }
            Question::Colouring if self.bound.is_some_and(|bound| bound < 0) => Ok(None),
            Question::Colouring => colouring::find(graph, self.bound.map(at_least), budget, steps),
            Question::HamiltonCircuit => circuit::find(graph, circuit::Goal::Any, budget, steps),
            Question::Tsp => {
                let goal = self.bound.map_or(circuit::Goal::Cheapest, circuit::Goal::Within);
                circuit::find(graph, goal, budget, steps)
            }
        }
    }

    /// The nodes that are not among `nodes`.
    pub(crate) fn others(&self, nodes: &[usize]) -> Vec<usize> {
        (0..self.graph.names.len()).filter(|node| !nodes.contains(node)).collect()
    }

    /// A sound certificate's nodes, colours or cost.
    pub fn measure(&self, certificate: &[usize]) -> i64 {
        match self.question {
            Question::Tsp => self.graph.cost(self.graph.circuit_edges(certificate)),
            Question::Colouring => certificate.iter().collect::<std::collections::HashSet<_>>().len() as i64,
            _ => certificate.len() as i64,
        }
    }

    /// The first thing that is wrong with `certificate`.
    pub fn flaw(&self, certificate: &[usize]) -> Option<Flaw> {
        self.flaw_of_shape(certificate).or_else(|| {
            let (measure, bound) = (self.measure(certificate), self.bound?);
            let wants_many = matches!(self.question, Question::Clique | Question::IndependentSet);
            (if wants_many { measure < bound } else { measure > bound }).then_some(Flaw::PastBound(measure))
        })
    }

    fn flaw_of_shape(&self, certificate: &[usize]) -> Option<Flaw> {
        let (graph, count) = (&*self.graph, self.graph.names.len());
        let bad_edge = |is_bad: &dyn Fn(usize, usize) -> bool| {
            graph.edges.iter().position(|edge| is_bad(edge.from, edge.to)).map(Flaw::BadEdge)
        };
        if self.question == Question::Colouring {
            return match certificate.len() == count {
                true => bad_edge(&|from, to| certificate[from] == certificate[to]),
                false => Some(Flaw::Malformed),
            };
        }
        let mut has = vec![false; count];
        for &node in certificate {
            match has.get_mut(node) {
                None => return Some(Flaw::Malformed),
                Some(true) => return Some(Flaw::Repeated(node)),
                Some(listed) => *listed = true,
            }
        }
        let lacking = |(from, to)| graph.edge(from, to).is_none().then_some(Flaw::NoEdge(from, to));
        match self.question {
            Question::Clique => (0..certificate.len())
                .flat_map(|later| certificate[..later].iter().map(move |&node| (node, certificate[later])))
                .find_map(lacking),
            Question::IndependentSet => bad_edge(&|from, to| has[from] && has[to]),
            Question::NodeCover => bad_edge(&|from, to| !has[from] && !has[to]),
            _ if count < circuit::fewest_nodes(graph) => Some(Flaw::TooFewNodes),
            _ => has
                .iter()
                .position(|&has| !has)
                .map(Flaw::Missed)
                .or_else(|| legs(certificate).find_map(lacking)),
        }
    }
}
