//! The working of the constructions that turn an expression into an automaton.

use nerode_engine::Steps;
use nerode_engine::regular::Form;
use nerode_engine::regular::thompson::{Part, Style};

use crate::picture::Emphasis;
use crate::view::automaton::{Automaton, emphasis};
use crate::view::{phrase, working};
use crate::{Block, Frame, Text, text};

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
