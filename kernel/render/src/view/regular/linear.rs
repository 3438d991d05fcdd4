//! Between regular grammars and finite automata.

use nerode_engine::Steps;
use nerode_engine::grammar::linear::{Digraph, Side, Step};
use nerode_engine::grammar::{Cfg, Rule};

use super::generalized::{self, Arc};
use super::remove_epsilon::edge;
use crate::picture::Node;
use crate::view::automaton::plainest_figure;
use crate::view::grammar::cfg::Typesetter;
use crate::view::{MAX_ROWS, left_out, long_table, phrase};
use crate::{Block, Frame, Mark, Text, text};

/// The grammar's graph, whose edges carry words.
pub fn digraph(cfg: &Cfg, graph: &Digraph) -> Block {
    let node = |state| Node {
        name: graph.names.name(state).into_owned(),
        start: state == graph.start,
        accepting: state == graph.end,
        ..Node::default()
    };
    let arcs = graph.edges.iter().take(MAX_ROWS + 1).map(|(from, word, to)| Arc {
        from: from.index(),
        label: phrase::word(cfg.alphabet(), word),
        to: to.index(),
        is_new: false,
    });
    generalized::figure(graph.names.states().map(node).collect(), arcs.collect())
}

/// A grammar to its graph, and that to an NFA.
pub fn to_nfa(cfg: &Cfg, side: Side, graph: &Digraph) -> Vec<Block> {
    let rule = match side {
        Side::Right => {
            "Each variable is a node. A → xB is an edge from A to B that reads x, and A → x one from A to a new accepting node, $."
        }
        Side::Left => {
            "Each variable is a node. A → Bx is an edge from B to A that reads x, and A → x one to A from a new start, $. The start variable accepts."
        }
    };
    let mut frames = vec![Frame::new(rule, vec![digraph(cfg, graph)])];
    let long = graph
        .edges
        .iter()
        .filter(|(_, word, _)| word.len() > 1)
        .map(|(_, word, _)| phrase::word(cfg.alphabet(), word));
    let long = Some(phrase::commas(long)).filter(|words| !words.is_empty());
    frames.extend(long.map(|words| {
        Frame::new(
            text!["An edge with a longer word becomes a path through new states: ", words, "."],
            Vec::new(),
        )
    }));
    vec![Block::Frames(frames)]
}

/// The rules that each edge gives.
pub fn from_nfa(cfg: &Cfg, side: Side, steps: &Steps<Step>) -> Vec<Block> {
    let Some(Step::Trimmed(nfa)) = steps.kept().first() else { return Vec::new() };
    let set = Typesetter::new(cfg);
    let rules = |rules: &mut dyn Iterator<Item = &Rule>| {
        phrase::commas(rules.map(|rule| set.rule(rule).marked(Mark::Added)))
    };
    let (meaning, by_edge, by_epsilon) = match side {
        Side::Right => (
            "lead from it to acceptance",
            "An edge from p to q on a gives p → aq, and also p → a if q accepts.",
            "A word may end here without another move",
        ),
        Side::Left => (
            "lead to it from the start",
            "An edge from p to q on a gives q → pa, and also q → a if p is the start.",
            "The empty word leads here",
        ),
    };
    let by_edge = if nfa.has_epsilon_moves() {
        by_edge.split(", and").next().map(|rule| format!("{rule}.")).unwrap_or_default()
    } else {
        format!("{by_edge} A rule whose variable has no rules is left out.")
    };
    let rows: Vec<Vec<Text>> = steps
        .kept()
        .iter()
        .filter_map(|step| {
            if let Step::Edge(own, made) = step {
                Some(vec![edge(nfa, *own), rules(&mut made.iter())])
            } else {
                None
            }
        })
        .collect();
    let starts = rules(
        &mut steps
            .kept()
            .iter()
            .filter_map(|step| if let Step::NewStart(rule) = step { Some(rule) } else { None }),
    );
    let epsilons = rules(
        &mut steps
            .kept()
            .iter()
            .filter_map(|step| if let Step::Epsilon(rule) = step { Some(rule) } else { None }),
    );
    let frames = [
        Some(Frame::new(
            format!(
                "Unreachable and dead states are left out. Each other state is a variable, which derives the words that {meaning}."
            ),
            plainest_figure(nfa),
        )),
        Some(Frame::new(
            by_edge,
            long_table(["edge", "rules"], rows.into_iter())
                .into_iter()
                .chain(left_out(steps.omitted(), "step"))
                .collect(),
        )),
        (!starts.is_empty()).then(|| {
            Frame::new(
                text!["Several states accept, so a new start variable chooses among them: ", starts, "."],
                Vec::new(),
            )
        }),
        (!epsilons.is_empty()).then(|| Frame::new(text![by_epsilon, ": ", epsilons, "."], Vec::new())),
    ];
    vec![Block::Frames(frames.into_iter().flatten().collect())]
}
