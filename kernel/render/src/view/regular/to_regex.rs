//! The working of state elimination, of R(i, j, k), and of simplifying an expression.

use nerode_engine::regular::simplify::Rewrite;
use nerode_engine::regular::to_regex::{Graph, Paths, Step, Update};
use nerode_engine::regular::{Expr, Nfa, Regex};
use nerode_engine::{StateId, Steps};

use super::generalized::{self, Arc};
use crate::picture::Node;
use crate::view::{MAX_ROWS, long_table, phrase, working};
use crate::{Block, Frame, Mark, Text, text};

/// A larger machine's tables of paths are not laid out.
const MAX_TABLE_STATES: usize = 12;

/// The graph after each state has gone, with the labels that changed.
pub fn elimination(nfa: &Nfa, steps: &Steps<Step>) -> Vec<Block> {
    let added = ["s", "f"].map(|name| nfa.names().unused(name));
    let name = |state: StateId| {
        state
            .index()
            .checked_sub(nfa.state_count())
            .map_or_else(|| phrase::state(nfa.names(), state), |new| Text::name(&added[new]))
    };
    let expression = |expr: &Expr| phrase::expression(nfa.alphabet(), expr);
    let figure = |graph: &Graph, updates: &[Update]| {
        let states: Vec<StateId> =
            std::iter::once(graph.start()).chain(graph.inner_states()).chain([graph.end()]).collect();
        let node = |&state: &StateId| Node {
            name: name(state).unmarked(),
            start: state == graph.start(),
            accepting: state == graph.end(),
            ..Node::default()
        };
        let place = |state| states.iter().position(|&known| known == state).unwrap_or(0);
        let arc = |from, (to, label)| Arc {
            from: place(from),
            label: expression(label),
            to: place(to),
            is_new: updates.iter().any(|update| (update.from, update.to) == (from, to)),
        };
        let arcs = states
            .iter()
            .flat_map(|&from| graph.outgoing(from).map(move |edge| (from, edge)))
            .take(MAX_ROWS + 1);
        generalized::figure(
            states.iter().map(node).collect(),
            arcs.map(|(from, edge)| arc(from, edge)).collect(),
        )
    };
    let frame = |step: &Step| match step {
        Step::Start(graph) => {
            let reason = text![
                "Add a new start ",
                name(graph.start()),
                " and a new accepting state ",
                name(graph.end()),
                ", joined by ε-moves. Edges side by side become one, with the union of their labels."
            ];
            Frame::new(reason, vec![figure(graph, &[])])
        }
        Step::Remove(state, updates, graph) => {
            let line = |update: &Update| {
                let simpler =
                    (update.label != update.unsimplified).then(|| text![" = ", expression(&update.label)]);
                vec![
                    text![name(update.from), " → ", name(update.to), ":"],
                    text![expression(&update.unsimplified), simpler.unwrap_or_default()],
                ]
            };
            let reason = text![
                "Remove ",
                name(*state).marked(Mark::Removed),
                ". Each path through it becomes an edge: the way in, its loop any number of times, and the way out, added to any edge that is there."
            ];
            Frame::new(
                reason,
                vec![Block::columns(updates.iter().take(MAX_ROWS).map(line)), figure(graph, updates)],
            )
        }
    };
    let mut blocks = working(steps.kept().iter().map(frame).collect(), steps);
    blocks.push(Block::paragraph(
        "The label of the one edge that is left is the expression. With no edge left, it is ∅.",
    ));
    blocks
}

/// One table for each k.
pub fn kleene(nfa: &Nfa, steps: &Steps<Paths>) -> Vec<Block> {
    let names = nfa.names();
    let heading = |state: StateId| text![state.index() + 1, " (", phrase::state(names, state), ")"];
    let frame = |(k, paths): (usize, &Paths)| {
        let reason = match k.checked_sub(1) {
            None => text![
                "R(i, j, k) holds the words that lead from state i to state j through none but states 1 to k. For k = 0 that is the direct edges, and ε where i = j."
            ],
            Some(before) => text![format!(
                "Allow state {k}: R(i, j, {k}) = R(i, j, {before}) + R(i, {k}, {before}) R({k}, {k}, {before})* R({k}, j, {before}). The entries that change are marked."
            )],
        };
        let is_new = |i: usize, j: usize| k > 0 && steps.kept()[k - 1][i][j] != paths[i][j];
        let row = |i: StateId| {
            let cells = paths[i.index()].iter().enumerate().map(|(j, expr)| {
                phrase::expression(nfa.alphabet(), expr).marked_if(is_new(i.index(), j), Mark::Added)
            });
            std::iter::once(heading(i)).chain(cells).collect()
        };
        let header = std::iter::once(format!("R(i, j, {k})").into()).chain(names.states().map(heading));
        Frame::new(
            reason,
            if names.len() <= MAX_TABLE_STATES {
                long_table(header, names.states().map(row))
            } else {
                Vec::new()
            },
        )
    };
    let terms = Text::join(
        nfa.accepting().take(MAX_ROWS).map(|end| {
            format!("R({}, {}, {})", nfa.start().index() + 1, end.index() + 1, names.len()).into()
        }),
        " + ",
    );
    let mut blocks = working(steps.kept().iter().enumerate().map(frame).collect(), steps);
    blocks.push(Block::Paragraph(text![
        "The language is the paths from the start to an accepting state: ",
        if terms.is_empty() { "∅".into() } else { terms },
        "."
    ]));
    blocks
}

/// The expression after each law, with the law's name.
pub fn simplification(regex: &Regex, steps: &Steps<Rewrite>) -> Vec<Block> {
    let expression = |expr: &Expr| phrase::expression(regex.alphabet(), expr);
    let frame = |step: &Rewrite| {
        let change = text![
            expression(&step.before).marked(Mark::Removed),
            " becomes ",
            expression(&step.after).marked(Mark::Added)
        ];
        Frame::new(
            text![
                "By ",
                Text::from(step.law.name).marked(Mark::Strong),
                ", ",
                step.law.statement.replace("^+", "⁺"),
                ": ",
                change,
                "."
            ],
            vec![Block::Lines(vec![text!["= ", expression(&step.whole)]])],
        )
    };
    let mut blocks = vec![Block::Lines(vec![expression(regex.expr())])];
    blocks.extend(if steps.kept().is_empty() {
        vec![Block::paragraph("No law makes it shorter.")]
    } else {
        working(steps.kept().iter().map(frame).collect(), steps)
    });
    blocks
}
