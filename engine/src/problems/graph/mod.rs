//! Graphs, directed or not and weighted or not, and the problems on them.

mod circuit;
mod clique;
mod colouring;
pub mod kruskal;
mod problem;

use std::collections::HashSet;

pub use problem::{Attempt, Flaw, Problem, Question};
use rustc_hash::FxHashMap;

use crate::error::within;
use crate::{Error, Result};

/// One edge. In an undirected graph the order of its ends means nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The position of a node's name.
    pub from: usize,
    /// Likewise.
    pub to: usize,
    /// Either every edge of a graph has one, or none has.
    pub weight: Option<i64>,
}

/// How a construction grouped the nodes that it made, so that a reader can be shown its gadgets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Grouping {
    /// Not at all.
    #[default]
    None,
    /// Into runs of these sizes, which are peers.
    Peers(Vec<usize>),
    /// Into runs of these sizes, each of which leads to the next. The nodes after the last run stand apart.
    Layers(Vec<usize>),
}

/// A graph with no loops and no repeated edges.
#[derive(Clone, Debug)]
pub struct Graph {
    names: Vec<String>,
    edges: Vec<Edge>,
    is_directed: bool,
    positions: FxHashMap<(usize, usize), usize>,
    grouping: Grouping,
}

impl Graph {
    /// The most nodes.
    pub const MAX_NODES: usize = 2000;
    /// The most edges.
    pub const MAX_EDGES: usize = 200_000;
    /// The greatest weight, either side of zero. No sum of weights can then overflow.
    pub const MAX_WEIGHT: i64 = 1_000_000_000_000;

    /// The graph with these nodes and edges, in this order.
    pub fn new(names: Vec<String>, edges: Vec<Edge>, is_directed: bool) -> Result<Self> {
        Self::check_size(names.len(), edges.len())?;
        let mut seen = HashSet::new();
        if let Some(name) = names.iter().find(|name| name.is_empty() || !seen.insert(*name)) {
            return Err(Error::invalid(format!("the node name \"{name}\" is empty or used twice")));
        }
        let mut positions = FxHashMap::default();
        for (index, &Edge { from, to, weight }) in edges.iter().enumerate() {
            let is_sound = from != to
                && from.max(to) < names.len()
                && weight.is_some() == edges[0].weight.is_some()
                && weight.is_none_or(|weight| (-Self::MAX_WEIGHT..=Self::MAX_WEIGHT).contains(&weight));
            if !is_sound || positions.insert(key(from, to, is_directed), index).is_some() {
                return Err(Error::invalid("an edge is a loop, is repeated, or has an unfit end or weight"));
            }
        }
        Ok(Self { names, edges, is_directed, positions, grouping: Grouping::None })
    }

    /// An error if a graph of this size would be too large.
    pub fn check_size(nodes: usize, edges: usize) -> Result<()> {
        within(nodes, Self::MAX_NODES, "the number of nodes")?;
        within(edges, Self::MAX_EDGES, "the number of edges")
    }

    /// The graph with an edge wherever `edge` gives one, which it does by giving its weight or lack of one.
    pub(super) fn of_pairs(
        names: Vec<String>,
        is_directed: bool,
        edge: impl Fn(usize, usize) -> Option<Option<i64>>,
    ) -> Result<Self> {
        let count = names.len();
        Self::check_size(count, 0)?;
        let pairs = (0..count).flat_map(|from| (0..count).map(move |to| (from, to)));
        let pairs = pairs.filter(|&(from, to)| from < to || is_directed && from > to);
        let edges = pairs.filter_map(|(from, to)| Some(Edge { from, to, weight: edge(from, to)? }));
        Self::new(names, edges.take(Self::MAX_EDGES + 1).collect(), is_directed)
    }

    pub(super) fn grouped(self, grouping: Grouping) -> Self {
        Self { grouping, ..self }
    }

    /// The nodes.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The edges, in the order given.
    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    /// Whether an edge leads only one way.
    pub fn is_directed(&self) -> bool {
        self.is_directed
    }

    /// Whether its edges have weights.
    pub fn is_weighted(&self) -> bool {
        self.edges.first().is_some_and(|edge| edge.weight.is_some())
    }

    /// How its nodes are grouped.
    pub fn grouping(&self) -> &Grouping {
        &self.grouping
    }

    /// The position of the edge that leads from `from` to `to`.
    pub fn edge(&self, from: usize, to: usize) -> Option<usize> {
        self.positions.get(&key(from, to, self.is_directed)).copied()
    }

    /// The sum of the weights of these edges.
    pub fn cost(&self, edges: impl IntoIterator<Item = usize>) -> i64 {
        edges.into_iter().filter_map(|edge| self.edges[edge].weight).sum()
    }

    /// The edges that exist between neighbours in `circuit`, and from its last node to its first.
    pub fn circuit_edges(&self, circuit: &[usize]) -> Vec<usize> {
        legs(circuit).filter_map(|(from, to)| self.edge(from, to)).collect()
    }

    /// The same nodes, with just the edges that this graph lacks.
    pub fn complement(&self) -> Result<Self> {
        let lacking = |from, to| self.edge(from, to).is_none().then_some(None);
        Ok(Self::of_pairs(self.names.clone(), self.is_directed, lacking)?.grouped(self.grouping.clone()))
    }

    /// For each node, the nodes that its edges lead to, in order.
    fn neighbours(&self) -> Vec<Vec<usize>> {
        let mut neighbours = vec![Vec::new(); self.names.len()];
        for edge in &self.edges {
            neighbours[edge.from].push(edge.to);
            neighbours[edge.to].extend((!self.is_directed).then_some(edge.from));
        }
        neighbours.iter_mut().for_each(|nodes| nodes.sort_unstable());
        neighbours
    }

    /// An error, on behalf of `subject`, if the graph is directed.
    fn check_undirected(&self, subject: &str) -> Result<()> {
        match self.is_directed {
            true => {
                Err(Error::invalid(format!("{subject} needs an undirected graph, and this one is directed")))
            }
            false => Ok(()),
        }
    }

    /// An error, on behalf of `subject`, if some edge has no weight.
    pub fn check_weighted(&self, subject: &str) -> Result<()> {
        match self.is_weighted() || self.edges.is_empty() {
            true => Ok(()),
            false => Err(Error::invalid(format!("{subject} needs a weight on each edge, as in `a - b : 3`"))),
        }
    }
}

/// Graphs are equal when their named nodes and edges are, in whatever order.
impl PartialEq for Graph {
    fn eq(&self, other: &Self) -> bool {
        let places: FxHashMap<&String, usize> = other.names.iter().zip(0..).collect();
        let places: Option<Vec<usize>> = self.names.iter().map(|name| places.get(name).copied()).collect();
        let shape = |graph: &Self| (graph.is_directed, graph.names.len(), graph.edges.len());
        places.filter(|_| shape(self) == shape(other)).is_some_and(|places| {
            self.edges.iter().all(|edge| {
                let twin = other.edge(places[edge.from], places[edge.to]);
                twin.is_some_and(|twin| other.edges[twin].weight == edge.weight)
            })
        })
    }
}

fn key(from: usize, to: usize, is_directed: bool) -> (usize, usize) {
    if is_directed { (from, to) } else { (from.min(to), from.max(to)) }
}

/// Each node of `circuit` with the next, and the last with the first.
fn legs(circuit: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    circuit.iter().copied().zip(circuit.iter().copied().cycle().skip(1))
}
