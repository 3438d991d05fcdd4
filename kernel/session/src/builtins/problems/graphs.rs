//! Graphs, and the problems that can be posed on them.

use std::sync::Arc;

use nerode_engine::problems::graph::kruskal::kruskal;
use nerode_engine::problems::graph::{Graph, Problem, Question};
use nerode_render::view::problems as view;
use num_traits::ToPrimitive;

use super::{certificates, first_is};
use crate::Failure;
use crate::builtins::{Builtin, Call};
use crate::failure::{Cause, Result};
use crate::value::{Value, Verdict};

const COLOURING: Builtin = Builtin {
    name: "colouring",
    parameters: &["G", "k?"],
    options: &[],
    help: "The problem of colouring the nodes with at most k colours, so that the ends of each edge differ; without k, with \
           the fewest. A solution pairs each node with its colour.",
    example: "graph G { a - b - c - d - e - a }\nassert solve(colouring(G, 2)) == none",
    applies: None,
    run: |call| pose(call, Question::Colouring),
};

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "kruskal",
        parameters: &["G"],
        options: &[],
        help: "A cheapest spanning tree of a weighted graph, or `none` if the graph is not connected.",
        example: "graph G { a - b : 5, b - c : 9, a - c : 10 }\nsteps(kruskal(G))",
        applies: None,
        run: spanning_tree,
    },
    Builtin {
        name: "cost",
        parameters: &["G", "tour?"],
        options: &[],
        help: "The sum of a graph's weights, or of those on a tour, with the edge back to its start.",
        example: "graph G { a - b : 5, b - c : 9, a - c : 10 }\nassert cost(kruskal(G)) == 14",
        applies: None,
        run: cost,
    },
    Builtin {
        name: "complement",
        parameters: &["G"],
        options: &[],
        help: "The graph with the same nodes and just the edges that G lacks. It has no weights.",
        example: "graph G { a - b - c - d }\ncomplement(G)",
        applies: Some(first_is::<Graph>),
        run: |call| Ok(Value::object(call.graph(0)?.complement()?)),
    },
    Builtin {
        name: "clique",
        parameters: &["G", "k?"],
        options: &[],
        help: "The problem of finding k nodes that are all joined to each other; without k, as many as can be.",
        example: "graph G { a - b - c - a, c - d }\nsolve(clique(G, 3))",
        applies: None,
        run: |call| pose(call, Question::Clique),
    },
    Builtin {
        name: "independent_set",
        parameters: &["G", "k?"],
        options: &[],
        help: "The problem of finding k nodes of which no two are joined; without k, as many as can be.",
        example: "graph G { a - b - c - a, c - d }\nassert verify(independent_set(G, 2), {a, d})",
        applies: None,
        run: |call| pose(call, Question::IndependentSet),
    },
    Builtin {
        name: "node_cover",
        parameters: &["G", "k?"],
        options: &[],
        help: "The problem of finding at most k nodes that touch every edge; without k, as few as can be.",
        example: "graph G { a - b - c - a, c - d }\nassert size(solve(node_cover(G))) == 2",
        applies: None,
        run: |call| pose(call, Question::NodeCover),
    },
    COLOURING,
    Builtin {
        name: "coloring",
        help: "Another spelling of `colouring`.",
        example: "graph G { a - b - c }\nsolve(coloring(G))",
        ..COLOURING
    },
    Builtin {
        name: "hamilton_circuit",
        parameters: &["G"],
        options: &[],
        help: "The problem of finding a circuit that visits every node once. A solution lists the nodes in order.",
        example: "graph G { a -> b -> c -> a, b -> a }\nsolve(hamilton_circuit(G))",
        applies: None,
        run: |call| pose(call, Question::HamiltonCircuit),
    },
    Builtin {
        name: "tsp",
        parameters: &["G", "bound?"],
        options: &[],
        help: "The travelling salesman problem: a Hamilton circuit that costs at most the bound; without one, the cheapest.",
        example: "graph G { a - b - c - d - a : 2, a - c : 1, b - d : 5 }\nsolve(tsp(G))",
        applies: None,
        run: |call| pose(call, Question::Tsp),
    },
    Builtin {
        name: "equivalent",
        parameters: &["G", "H"],
        options: &[],
        help: "Whether two graphs have the same named nodes, edges and weights, as `G == H`. It is no test of isomorphism. \
               Two problems, or two sets of dominoes, are compared in the same way.",
        example: "graph G { a - b - c }\nassert equivalent(complement(complement(G)), G)",
        applies: Some(|arguments| {
            first_is::<Graph>(arguments) || super::instance(&arguments[0].value).is_some()
        }),
        run: same,
    },
];

impl Call<'_, '_> {
    /// A graph, or the graph of a problem.
    fn graph(&self, index: usize) -> Result<Arc<Graph>> {
        match self.value(index).get::<Problem>() {
            Some(problem) => Ok(Arc::clone(problem.graph())),
            None => self.object(index, "a graph"),
        }
    }
}

fn pose(call: &mut Call, question: Question) -> Result<Value> {
    let bound = |value: &Value| {
        let limit =
            || Failure::new(format!("the bound is past the limit of {}", i64::MAX)).because(Cause::Limit);
        value.number()?.to_i64().ok_or_else(limit)
    };
    let (graph, bound) =
        (call.graph(0)?, call.arguments.get(1).map(|argument| argument.to(bound)).transpose()?);
    Ok(Value::object(Problem::new(graph, question, bound)?))
}

fn spanning_tree(call: &mut Call) -> Result<Value> {
    let (graph, mut steps) = (call.graph(0)?, call.recorder());
    let kept = kruskal(&graph, &mut call.budget, &mut steps)?;
    call.show("Kruskal's algorithm", || view::graph::kruskal(&graph, &steps));
    let tree =
        Graph::new(graph.names().to_vec(), kept.iter().map(|&edge| graph.edges()[edge]).collect(), false)?;
    let tree = (kept.len() + 1 == graph.names().len()).then(|| Value::object(tree));
    Ok(Value::from(tree).displayed_as(view::graph::spanning(&graph, &kept)))
}

fn cost(call: &mut Call) -> Result<Value> {
    let graph = call.graph(0)?;
    graph.check_weighted("a cost")?;
    let Some(tour) = call.arguments.get(1) else {
        return Ok(Value::Number(graph.cost(0..graph.edges().len()).into()));
    };
    let problem = Problem::new(graph, Question::Tsp, None)?;
    tour.to(|value| {
        let nodes = certificates::nodes(&problem, value)?;
        match problem.flaw(&nodes) {
            None => Ok(Value::Number(problem.measure(&nodes).into())),
            Some(_) => Err(certificates::refusal(
                "this is not a tour",
                view::graph_problem::reason(&problem, &nodes),
            )),
        }
    })
}

fn same(call: &mut Call) -> Result<Value> {
    let (one, other) = (call.value(0), call.value(1));
    let is_same = (one.get::<Graph>().zip(other.get()).map(|(one, other)| one == other))
        .or_else(|| super::instance(one).zip(super::instance(other)).map(|(one, other)| one == other))
        .ok_or_else(|| other.unexpected(one.noun()).at(call.arguments[1].span))?;
    let reason =
        if is_same { "they are the same, name for name." } else { "they are not the same, name for name." };
    Ok(Verdict::exact(is_same, reason).into())
}
