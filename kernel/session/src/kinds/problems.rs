//! Formulas, graphs, dominoes and the questions about them as objects.

use std::sync::Arc;

use nerode_engine::problems::graph::{Edge, Graph, Problem, Question};
use nerode_engine::problems::logic::{Form, Formula};
use nerode_engine::problems::pcp::Pcp;
use nerode_engine::problems::{Acceptance, Instance};
use nerode_notation::problems::{print_formula, print_graph, read_graph};
use nerode_notation::{quote, signs};
use nerode_render::Block;
use nerode_render::view::problems as view;
use serde_json::json;

use super::BlockKind;
use crate::failure::Result;
use crate::value::{Object, Source, Value, Word};

pub(super) const GRAPH: BlockKind = BlockKind {
    keyword: "graph",
    read: |head, lines, notices| read_graph(head, lines, notices).map(Value::object),
    help: "A graph. Write `a - b` for an edge, `a -> b` for a directed one, `a - b - c` for a path, and a weight after a colon. \
           Commas separate edges. A `nodes` line fixes the order of the nodes, and names those with no edge.",
    example: "graph G {\n  a - b : 3\n  b - c : 1, c - a : 2\n}",
};

impl Object for Formula {
    fn noun(&self) -> &'static str {
        "a formula"
    }

    fn display(&self) -> Vec<Block> {
        view::formula::display(self)
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::text(format!("formula({})", quote(&print_formula(self)))))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(json!({"kind": "formula", "text": print_formula(self), "variables": self.names()}))
    }

    fn size(&self) -> Option<usize> {
        Some(self.expr().parts(Form::Conjunctive).len())
    }
}

impl Object for Graph {
    fn noun(&self) -> &'static str {
        "a graph"
    }

    fn display(&self) -> Vec<Block> {
        view::graph::display(self)
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(GRAPH.keyword, print_graph(self)))
    }

    fn json(&self) -> Result<serde_json::Value> {
        let edge = |edge: &Edge| {
            let ends = [edge.from, edge.to].map(|node| json!(self.names()[node]));
            ends.into_iter().chain(edge.weight.map(Into::into)).collect::<Vec<_>>()
        };
        let edges: Vec<_> = self.edges().iter().map(edge).collect();
        Ok(json!({"kind": "graph", "directed": self.is_directed(), "nodes": self.names(), "edges": edges}))
    }

    fn size(&self) -> Option<usize> {
        Some(self.names().len())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(view::graph::table(self))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(view::graph::formal(self))
    }
}

pub(crate) const QUESTIONS: [Question; 6] = [
    Question::Clique,
    Question::IndependentSet,
    Question::NodeCover,
    Question::Colouring,
    Question::HamiltonCircuit,
    Question::Tsp,
];

/// The function that poses `question`.
pub(crate) fn function(question: Question) -> &'static str {
    match question {
        Question::Clique => "clique",
        Question::IndependentSet => "independent_set",
        Question::NodeCover => "node_cover",
        Question::Colouring => "colouring",
        Question::HamiltonCircuit => "hamilton_circuit",
        Question::Tsp => "tsp",
    }
}

impl Object for Problem {
    fn noun(&self) -> &'static str {
        "a problem on a graph"
    }

    fn display(&self) -> Vec<Block> {
        view::graph_problem::display(self, None)
    }

    fn source(&self) -> Result<Source> {
        let bound = self.bound().map(|bound| Value::Number(bound.into()));
        let arguments: Vec<Value> =
            std::iter::once(Value::Object(self.graph().clone())).chain(bound).collect();
        Ok(Source::Expression(Value::call_parts(function(self.question()), &arguments)?))
    }

    fn json(&self) -> Result<serde_json::Value> {
        let (problem, graph) = (function(self.question()), self.graph().json()?);
        Ok(json!({"kind": "problem", "problem": problem, "graph": graph, "bound": self.bound()}))
    }

    fn size(&self) -> Option<usize> {
        self.graph().size()
    }

    fn table(&self) -> Option<Vec<Block>> {
        self.graph().table()
    }
}

/// The tops and the bottoms, spelled out.
fn sides(pcp: &Pcp) -> [Vec<String>; 2] {
    [0, 1].map(|side| pcp.dominoes().iter().map(|domino| pcp.alphabet().spell(&domino[side])).collect())
}

impl Object for Pcp {
    fn noun(&self) -> &'static str {
        "a set of dominoes"
    }

    fn display(&self) -> Vec<Block> {
        view::pcp::display(self)
    }

    fn source(&self) -> Result<Source> {
        let list = |words: &[String]| words.iter().map(|word| quote(word)).collect::<Vec<_>>().join(", ");
        let ([tops, bottoms], names) = (sides(self), self.alphabet().names());
        let all = [tops.concat(), bottoms.concat()].concat();
        let is_plain =
            |name: &String| name.len() == 1 && name != "^" && name.trim() == name && all.contains(name);
        let goes_without_saying =
            names.iter().all(is_plain) && !tops.iter().chain(&bottoms).any(|word| signs::is_epsilon(word));
        let alphabet =
            if goes_without_saying { String::new() } else { format!(", alphabet = [{}]", list(names)) };
        let modified = if self.is_modified() { ", modified = true" } else { "" };
        Ok(Source::text(format!("pcp([{}], [{}]{modified}{alphabet})", list(&tops), list(&bottoms))))
    }

    fn json(&self) -> Result<serde_json::Value> {
        let ([tops, bottoms], alphabet) = (sides(self), self.alphabet().names());
        Ok(
            json!({"kind": "pcp", "tops": tops, "bottoms": bottoms, "modified": self.is_modified(), "alphabet": alphabet}),
        )
    }

    fn size(&self) -> Option<usize> {
        Some(self.dominoes().len())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(view::pcp::table(self))
    }
}

impl Object for Acceptance {
    fn noun(&self) -> &'static str {
        "a question of acceptance"
    }

    fn display(&self) -> Vec<Block> {
        view::acceptance::display(self)
    }

    fn source(&self) -> Result<Source> {
        let given =
            [Value::Object(self.tm().clone()), Word::new(self.tm().alphabet(), self.word().clone()).into()];
        let arguments: Vec<Value> = given.into_iter().chain(self.max_moves().map(Value::from)).collect();
        Ok(Source::Expression(Value::call_parts("acceptance", &arguments)?))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(json!({
            "kind": "problem",
            "problem": "acceptance",
            "machine": self.tm().json()?,
            "word": self.tm().alphabet().spell(self.word()),
            "bound": self.max_moves(),
        }))
    }
}

/// The instance that `value` is, if it is one that can be solved.
pub(crate) fn instance(value: &Value) -> Option<Instance> {
    (value.get().map(Instance::Formula))
        .or_else(|| value.get().map(Instance::Graph))
        .or_else(|| value.get().map(Instance::Pcp))
        .or_else(|| value.get().map(Instance::Acceptance))
}

impl From<Instance> for Value {
    fn from(instance: Instance) -> Self {
        Value::Object(match instance {
            Instance::Formula(formula) => formula,
            Instance::Graph(problem) => problem,
            Instance::Pcp(pcp) => pcp,
            Instance::Acceptance(question) => question,
            Instance::Ambiguity(cfg) => cfg,
            Instance::Intersection(both) => {
                return Value::list(both.map(|cfg| Value::Object(cfg as Arc<dyn Object>)));
            }
        })
    }
}
