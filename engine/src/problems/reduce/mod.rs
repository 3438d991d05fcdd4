//! Reductions: each turns an instance into one of another problem that has the same answer, and carries
//! certificates both ways.

mod clique;
mod cnf;
mod cook;
mod grammars;
mod hamilton;
mod history;
mod modified_pcp;
mod three_sat;
pub mod tseitin;

use std::ops::Range;
use std::sync::Arc;

pub use cnf::Cnf;

use super::graph::{Graph, Problem, Question};
use super::logic::{Expr, Form};
use super::{Certificate, Instance};
use crate::{Budget, Error, Result, Steps};

/// A problem, as one end of a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Sat,
    CnfSat,
    ThreeSat,
    Clique,
    IndependentSet,
    NodeCover,
    Colouring,
    DirectedCircuit,
    Circuit,
    Tsp,
    Acceptance,
    BoundedAcceptance,
    ModifiedPcp,
    Pcp,
    Ambiguity,
    Intersection,
}

/// The reductions that take one step. Those from CNF-SAT need no particular number of literals, so they serve for
/// 3SAT as they stand.
const RULES: [(Kind, Kind); 18] = [
    (Kind::Sat, Kind::CnfSat),
    (Kind::CnfSat, Kind::ThreeSat),
    (Kind::CnfSat, Kind::Clique),
    (Kind::Clique, Kind::IndependentSet),
    (Kind::Clique, Kind::NodeCover),
    (Kind::IndependentSet, Kind::Clique),
    (Kind::IndependentSet, Kind::NodeCover),
    (Kind::NodeCover, Kind::Clique),
    (Kind::NodeCover, Kind::IndependentSet),
    (Kind::CnfSat, Kind::DirectedCircuit),
    (Kind::DirectedCircuit, Kind::Circuit),
    (Kind::DirectedCircuit, Kind::Tsp),
    (Kind::Circuit, Kind::Tsp),
    (Kind::BoundedAcceptance, Kind::CnfSat),
    (Kind::Acceptance, Kind::ModifiedPcp),
    (Kind::ModifiedPcp, Kind::Pcp),
    (Kind::Pcp, Kind::Ambiguity),
    (Kind::Pcp, Kind::Intersection),
];

impl Kind {
    /// The problem that `instance` belongs to. A formula in 3-CNF counts as CNF-SAT.
    pub fn of(instance: &Instance) -> Self {
        match instance {
            Instance::Formula(formula) if formula.clauses(Form::Conjunctive).is_some() => Self::CnfSat,
            Instance::Formula(_) => Self::Sat,
            Instance::Graph(problem) => match problem.question() {
                Question::Clique => Self::Clique,
                Question::IndependentSet => Self::IndependentSet,
                Question::NodeCover => Self::NodeCover,
                Question::Colouring => Self::Colouring,
                Question::HamiltonCircuit if problem.graph().is_directed() => Self::DirectedCircuit,
                Question::HamiltonCircuit => Self::Circuit,
                Question::Tsp => Self::Tsp,
            },
            Instance::Pcp(pcp) if pcp.is_modified() => Self::ModifiedPcp,
            Instance::Pcp(_) => Self::Pcp,
            Instance::Acceptance(question) if question.max_moves().is_some() => Self::BoundedAcceptance,
            Instance::Acceptance(_) => Self::Acceptance,
            Instance::Ambiguity(_) => Self::Ambiguity,
            Instance::Intersection(_) => Self::Intersection,
        }
    }

    /// The problems after this one on the shortest chain of reductions to `goal`, if there is a chain.
    pub fn route(self, goal: Kind) -> Option<Vec<Kind>> {
        let mut routes = vec![(self, Vec::new())];
        let mut next = 0;
        while let Some((end, route)) = routes.get(next).cloned() {
            if end == goal {
                return Some(route);
            }
            for (from, to) in RULES {
                if from == end && routes.iter().all(|(known, _)| *known != to) {
                    routes.push((to, [&route[..], &[to]].concat()));
                }
            }
            next += 1;
        }
        None
    }
}

/// A run of the new instance's clauses, edges, dominoes or rules, and what it is there for.
#[derive(Clone, Debug)]
pub struct Gadget {
    /// Its job.
    pub role: Role,
    /// Its positions in the new instance.
    pub items: Range<usize>,
}

/// What a gadget is there for. A number is a position in the old instance.
#[derive(Clone, Debug)]
pub enum Role {
    /// Clauses that make the new variable of this name equal to a part of the old formula.
    Definition(String, Expr),
    /// The clause that says that this part of the old formula holds.
    Claim(Expr),
    /// The clauses of three literals that stand for one clause.
    Clause(usize),
    /// Edges between literals that can be true together.
    Compatible,
    /// The edges that the old graph lacks.
    Complement,
    /// The old graph's edges, or those that stand for them.
    Edges,
    /// The row of one variable.
    Row(usize),
    /// The edge that closes the circuit.
    Return,
    /// The detours through the node of one clause.
    Detours(usize),
    /// The paths of three nodes.
    Triples,
    /// An edge between every two nodes.
    AllPairs,
    /// What sets up the start.
    Start,
    /// The old dominoes with stars between their symbols.
    Starred,
    /// What carries unchanged symbols along.
    Copy,
    /// What stands for one move.
    Move(usize),
    /// Dominoes with which an accepting state eats the tape.
    Erase,
    /// What ends a match, or demands an accepting state.
    Finish,
    /// Clauses that give each row of the tableau one state, one head and one symbol to a cell.
    WellFormed,
    /// Clauses that pick one move for each row.
    Choice,
    /// Clauses that repeat an accepting row.
    Halted,
    /// The rules that choose between the two lists.
    Either,
    /// The rules for the tops (0) or the bottoms (1).
    List(usize),
    /// The rules for tops and bottoms together.
    BothLists,
}

type Carry = Box<dyn Fn(&[usize], &mut Budget) -> Result<Certificate>>;

/// One instance reduced.
pub struct Reduction {
    source: Instance,
    target: Instance,
    across: Carry,
    back: Carry,
}

/// What a construction gives: the new instance, and the maps, which may assume a sound certificate.
struct Made(Instance, Carry, Carry);

impl Reduction {
    /// Reduces `source` to `to`, which must be one step away.
    pub fn new(source: &Instance, to: Kind, budget: &mut Budget, steps: &mut Steps<Gadget>) -> Result<Self> {
        let no_such = || Error::invalid("there is no reduction between these problems in one step");
        if !RULES.contains(&(Kind::of(source), to)) {
            return Err(no_such());
        }
        let Made(target, across, back) = match (source, to) {
            (Instance::Formula(formula), Kind::CnfSat) => tseitin::reduce(formula, budget, steps),
            (Instance::Formula(formula), _) => {
                let clauses = formula.clauses(Form::Conjunctive).ok_or_else(no_such)?;
                let cnf = Cnf::without_repeats(formula.names(), clauses);
                match to {
                    Kind::ThreeSat => three_sat::reduce(cnf, budget, steps),
                    Kind::Clique => clique::from_cnf(cnf, steps),
                    _ => hamilton::from_cnf(cnf, steps),
                }
            }
            (Instance::Graph(problem), Kind::Clique) => clique::convert(problem, Question::Clique, steps),
            (Instance::Graph(problem), Kind::NodeCover) => {
                clique::convert(problem, Question::NodeCover, steps)
            }
            (Instance::Graph(problem), Kind::IndependentSet) => {
                clique::convert(problem, Question::IndependentSet, steps)
            }
            (Instance::Graph(problem), Kind::Circuit) => hamilton::undirected(problem.graph(), steps),
            (Instance::Graph(problem), _) => hamilton::to_tsp(problem.graph(), steps),
            (Instance::Acceptance(question), Kind::CnfSat) => cook::reduce(question, budget, steps),
            (Instance::Acceptance(question), _) => history::reduce(question, budget, steps),
            (Instance::Pcp(pcp), Kind::Pcp) => modified_pcp::reduce(pcp, steps),
            (Instance::Pcp(pcp), Kind::Ambiguity) => grammars::ambiguity(pcp, steps),
            (Instance::Pcp(pcp), _) => grammars::intersection(pcp, steps),
            (Instance::Ambiguity(_) | Instance::Intersection(_), _) => Err(no_such()),
        }?;
        // The constructions that take no budget are held to a moment's work by the limits on size.
        budget.spend(1)?;
        Ok(Self { source: source.clone(), target, across, back })
    }

    /// The old instance.
    pub fn source(&self) -> &Instance {
        &self.source
    }

    /// The new instance.
    pub fn target(&self) -> &Instance {
        &self.target
    }

    /// A certificate of the old instance as one of the new.
    pub fn across(&self, certificate: &[usize], budget: &mut Budget) -> Result<Certificate> {
        carry(&self.source, &self.across, certificate, budget)
    }

    /// A certificate of the new instance as one of the old.
    pub fn back(&self, certificate: &[usize], budget: &mut Budget) -> Result<Certificate> {
        carry(&self.target, &self.back, certificate, budget)
    }
}

fn carry(from: &Instance, map: &Carry, certificate: &[usize], budget: &mut Budget) -> Result<Certificate> {
    match from.is_solved_by(certificate, budget)? {
        true => map(certificate, budget),
        false => Err(Error::invalid("only a solution can be carried, and this is none")),
    }
}

/// A map that needs no budget.
fn plainly(map: impl Fn(&[usize]) -> Certificate + 'static) -> Carry {
    Box::new(move |certificate, _| Ok(map(certificate)))
}

fn graph_instance(graph: impl Into<Arc<Graph>>, question: Question, bound: Option<i64>) -> Result<Instance> {
    Ok(Instance::Graph(Arc::new(Problem::new(graph.into(), question, bound)?)))
}

/// Appends `gadget` to `items`, records what it is for, and gives its positions.
fn add<T>(
    items: &mut Vec<T>,
    gadget: impl IntoIterator<Item = T>,
    role: Role,
    steps: &mut Steps<Gadget>,
) -> Range<usize> {
    let start = items.len();
    items.extend(gadget);
    if items.len() > start {
        steps.record(|| Gadget { role, items: start..items.len() });
    }
    start..items.len()
}
