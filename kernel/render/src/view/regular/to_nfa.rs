//! The working of the constructions that turn an expression into an automaton.

use std::collections::BTreeSet;

use nerode_engine::regular::splitting::{self, Split};
use nerode_engine::regular::thompson::{Part, Style};
use nerode_engine::regular::{Dfa, Expr, Form, Nfa, Regex};
use nerode_engine::word::Symbol;
use nerode_engine::{StateId, Steps};

use super::generalized::{self, Arc};
use crate::picture::{Emphasis, Node};
use crate::view::automaton::{Automaton, emphasis};
use crate::view::{MAX_ROWS, long_table, phrase, working};
use crate::{Block, Frame, Mark, Text, text};

/// One step for each operator, from the inside out. The single symbols share the first.
pub fn thompson(style: Style, steps: &Steps<Part>) -> Vec<Block> {
    let (leaves, operators): (Vec<&Part>, Vec<&Part>) =
        steps.kept().iter().partition(|part| part.expr.operands().is_empty());
    let reason = "Each symbol, each time that it occurs, gets two states and an edge that reads it. So does ε; ∅ gets no edge.";
    let mut frames = vec![Frame::new(reason, vec![Block::Lines(leaves.into_iter().map(leaf).collect())])];
    for part in operators {
        let rule = match part.expr.form() {
            Form::Concat(_) => {
                "a concatenation, ε-moves lead from the end of each part to the start of the next."
            }
            Form::Union(_) if style == Style::KeepAcceptingStates => {
                "a union, a new start has an ε-move to each branch, and the branches keep their accepting states."
            }
            Form::Union(_) => {
                "a union, a new start has an ε-move to each branch, and each branch has one to a new accepting state."
            }
            Form::Star(_) => {
                "a star, a new start and a new accepting state go round the part, with one ε-move back to repeat it and one to skip it."
            }
            Form::Plus(_) => {
                "a positive closure, a new start and a new accepting state go round the part, with an ε-move back to repeat it."
            }
            _ => {
                "an option, a new start and a new accepting state go round the part, with an ε-move to skip it."
            }
        };
        let figure =
            part.machine.marked_figure(|_| Emphasis::Normal, |edge| emphasis(part.added.contains(&edge)));
        frames.push(Frame::new(
            text![phrase::expression(part.machine.alphabet(), &part.expr), ": for ", rule],
            figure,
        ));
    }
    working(frames, steps)
}

fn leaf(part: &Part) -> Text {
    let (names, expr) = (part.machine.names(), phrase::expression(part.machine.alphabet(), &part.expr));
    let ends: Vec<Text> = names.states().map(|state| phrase::state(names, state)).collect();
    if part.added.is_empty() {
        text![Text::and_list(ends), ", for ∅"]
    } else {
        text![&ends[0], " —", expr, "→ ", &ends[1]]
    }
}

/// One step for each edge that is split.
pub fn splitting(regex: &Regex, steps: &Steps<Split>) -> Vec<Block> {
    let expression = |expr: &Expr| phrase::expression(regex.alphabet(), expr);
    let mut frames = vec![Frame::new(
        text![
            "Start with one edge, from the start to the accepting state, that carries all of ",
            expression(regex.expr()),
            "."
        ],
        Vec::new(),
    )];
    for step in steps.kept() {
        let rule = match step.removed.1.form() {
            Form::Empty => " has no word, so its edge goes.",
            Form::Union(_) | Form::Optional(_) => " is a choice, so it becomes edges side by side.",
            Form::Plus(_) => " is one round and then any number more, so it becomes an edge and a loop.",
            Form::Star(_) => " becomes a loop. ε-moves keep the loop apart from paths that must not use it.",
            _ => " is a concatenation, so it becomes a path, on which a star is a loop.",
        };
        let node = |state| Node {
            name: step.names.name(state).into_owned(),
            start: state == splitting::START,
            accepting: state == splitting::END,
            ..Node::default()
        };
        let arc = |(from, expr, to): &splitting::Arc, is_new| Arc {
            from: from.index(),
            label: expression(expr),
            to: to.index(),
            is_new,
        };
        let arcs = step
            .others
            .iter()
            .map(|own| arc(own, false))
            .chain(step.added.iter().map(|own| arc(own, true)))
            .take(MAX_ROWS + 1)
            .collect();
        frames.push(Frame::new(
            text![expression(&step.removed.1), rule],
            vec![generalized::figure(step.names.states().map(node).collect(), arcs)],
        ));
    }
    working(frames, steps)
}

/// The numbered symbols, and their first, last and follow sets, read off the position automaton `nfa`.
pub fn positions(regex: &Regex, nfa: &Nfa) -> Vec<Block> {
    let set = |states: &mut dyn Iterator<Item = StateId>| {
        phrase::set(states.map(StateId::index).collect::<BTreeSet<_>>().into_iter().map(Text::from))
    };
    let follow = |state| set(&mut nfa.edges_from(state).iter().map(|edge| edge.to));
    let mut symbols = Vec::new();
    let mut number = |token: String| match token.as_str() {
        "^+" => Text::superscript("+"),
        "(" | ")" | "+" | "*" | "?" | "ε" | "∅" | " " => Text::symbols(token),
        _ => {
            symbols.push(text![Text::symbols(token), Text::subscript((symbols.len() + 1).to_string())]);
            symbols[symbols.len() - 1].clone()
        }
    };
    let tokens = regex.expr().tokens(regex.alphabet());
    let numbered = text![
        tokens.iter().take(10 * MAX_ROWS).cloned().map(&mut number).collect::<Text>(),
        if tokens.len() > 10 * MAX_ROWS { "…" } else { "" }
    ];
    let ends = vec![
        text!["first = ", follow(nfa.start())],
        text!["last = ", set(&mut nfa.accepting().filter(|&state| state != nfa.start()))],
    ];
    let rows = symbols
        .iter()
        .enumerate()
        .map(|(index, symbol)| vec![symbol.clone(), follow(StateId::new(index + 1))]);
    let epsilon = if regex.expr().is_nullable() { "; so does q0, since the expression has ε." } else { "." };
    vec![Block::Frames(vec![
        Frame::new(
            "Number the occurrences of symbols: these are the positions.",
            vec![Block::Lines(vec![numbered])],
        ),
        Frame::new(
            "Find the positions that a word can begin with, and those that it can end with.",
            vec![Block::Lines(ends)],
        ),
        Frame::new(
            "Find, for each position, those that can come right after it.",
            long_table(["position", "can be followed by"], rows),
        ),
        Frame::new(
            text![
                "Each position is a state, entered by reading its symbol: from q0 if it is first, and from each position that it can follow. The last positions accept",
                epsilon
            ],
            Vec::new(),
        ),
    ])]
}

/// One step for each state of `dfa`, with its derivatives.
pub fn derivatives(dfa: &Dfa, steps: &Steps<Expr>) -> Vec<Block> {
    let named = |state: StateId| {
        let expr = steps
            .kept()
            .get(state.index())
            .map(|expr| text![phrase::expression(dfa.alphabet(), expr), " = "]);
        text![expr.unwrap_or_default(), phrase::state(dfa.names(), state)]
    };
    let idea = "The derivative of r by a symbol holds what is left of r's words that start with it. Each new derivative is a state.";
    let (mut frames, mut newest) =
        (vec![Frame::new(idea, vec![Block::Lines(vec![named(dfa.start())])])], dfa.start());
    for state in dfa.names().states().take(steps.kept().len()) {
        let name = phrase::state(dfa.names(), state);
        let mut line = |(symbol, target): (Symbol, StateId)| {
            let is_new = target > newest;
            newest = newest.max(target);
            text![
                "by ",
                phrase::symbol(dfa.alphabet(), symbol),
                ":  ",
                named(target).marked_if(is_new, Mark::Added)
            ]
        };
        let accepts = if dfa.is_accepting(state) {
            ". It has ε, so it accepts."
        } else {
            ". It lacks ε, so it does not accept."
        };
        frames.push(Frame::new(
            text!["Take the derivatives of ", name, accepts],
            vec![Block::Lines(dfa.moves_from(state).map(&mut line).collect())],
        ));
    }
    working(frames, steps)
}
