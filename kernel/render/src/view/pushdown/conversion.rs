//! The working of a constructed pushdown automaton, and of the grammar of one.

use nerode_engine::Steps;
use nerode_engine::grammar::{Cfg, Rule};
use nerode_engine::pushdown::to_cfg::{self, Preparation};
use nerode_engine::pushdown::{Pda, Reason, Step};

use super::pda::{self, Typesetter};
use crate::view::automaton::with_equations;
use crate::view::grammar::{cfg, transformation};
use crate::view::{long_table, working};
use crate::{Block, Frame, Text, text};

/// The moves of `result`, in groups that each have a reason.
pub fn moves(result: &Pda, steps: &Steps<Step>) -> Vec<Block> {
    let set = Typesetter::new(result);
    let frame =
        |step: &Step| Frame::new(why(step.reason), with_equations(Vec::new(), set.equations(&step.moves)));
    working(steps.kept().iter().map(frame).collect(), steps)
}

fn why(reason: Reason) -> &'static str {
    match reason {
        Reason::Guard => {
            "From a new start state, set the old stack on a new bottom symbol. No old move pops it, so \
             the stack cannot run empty by accident."
        }
        Reason::Kept => "Keep the old moves.",
        Reason::SeeEmpty => {
            "The new bottom is on top just when the old stack is empty. Where that meant acceptance, pop \
             it and enter a new state."
        }
        Reason::BeginDraining => {
            "From an accepting state, allow a move to a new state that empties the stack."
        }
        Reason::Drain => "There, pop whatever is left.",
        Reason::PushStart => "Push the start variable.",
        Reason::Expand => "For each rule, replace its variable on top of the stack by its right side.",
        Reason::Match => "For each terminal, pop it when it is on top and also next in the input.",
        Reason::Shift => "For each terminal, shift it: read it and push it.",
        Reason::Reduce => {
            "For each rule, reduce: pop its right side, which lies with its last symbol on top, and push \
             its variable."
        }
        Reason::Finish => "Accept when the start variable is all that stands on the bottom.",
        Reason::IgnoreStack => "Make each move of the finite automaton, and leave the stack as it is.",
        Reason::Paired => {
            "Make each move of the PDA while the DFA, in the second half of the state, reads the same \
             symbol. On an ε-move the DFA waits."
        }
        Reason::Remember => {
            "Make the old ε-moves. A state marked “yes” records that the old machine has accepted since \
             it last read a symbol."
        }
        Reason::Verdict => {
            "Where no ε-move is left and the old machine has not accepted, it rejects: enter an \
             accepting state, marked “no”."
        }
        Reason::Read => "Read a symbol as the old machine does, and start the record afresh.",
        Reason::Endless => {
            "Where the old machine would make ε-moves for ever, it rejects every longer word: leave the loop."
        }
        Reason::Stuck => {
            "Where the old machine is stuck, it rejects every longer word: enter a state that accepts \
             them all."
        }
    }
}

/// The triple construction for `given`: its preparations, the rules of each move, the pruning and the renaming.
pub fn triples(given: &Pda, steps: &Steps<to_cfg::Step>) -> Vec<Block> {
    let (mut machine, mut frames, mut cleaning) = (given, Vec::new(), Vec::new());
    for step in steps.kept() {
        match step {
            to_cfg::Step::Prepared(preparation, prepared) => {
                machine = prepared;
                let reason = match preparation {
                    Preparation::EmptyStack => {
                        "Triples speak of popping, so first make the machine accept by popping a new \
                         bottom symbol."
                    }
                    Preparation::OnePop => {
                        "Make each move pop exactly one symbol: one that popped none puts the top back, \
                         and one that popped several goes through new states."
                    }
                    Preparation::ShortPushes => {
                        "Cut the long pushes into pairs, since a state must be guessed for each symbol \
                         pushed."
                    }
                };
                frames.push(Frame::new(reason, pda::table(prepared)));
            }
            to_cfg::Step::Rules { grammar, moves, is_complete } => {
                frames.extend(rules(machine, grammar, moves, *is_complete))
            }
            to_cfg::Step::Cleaning(step) => cleaning.push(step),
        }
    }
    frames.extend(transformation::frames(cleaning));
    working(frames, steps)
}

fn rules(machine: &Pda, grammar: &Cfg, sources: &[Option<usize>], is_complete: bool) -> [Frame; 2] {
    let (moves, set) = (Typesetter::new(machine), cfg::Typesetter::new(grammar));
    let mut by_move: Vec<Vec<&Rule>> = vec![Vec::new(); machine.moves().len()];
    sources
        .iter()
        .zip(grammar.rules())
        .for_each(|(source, rule)| source.iter().for_each(|&index| by_move[index].push(rule)));
    let mut rows = Vec::new();
    for (index, rules) in by_move.iter().enumerate() {
        let lines = if rules.is_empty() {
            vec!["none that is useful".into()]
        } else {
            rules.iter().map(|rule| set.rule(rule)).collect()
        };
        let mut source = Some([(index + 1).into(), moves.step(&machine.moves()[index])]);
        rows.extend(
            lines
                .into_iter()
                .map(|line| source.take().unwrap_or_default().into_iter().chain([line]).collect()),
        );
    }
    let starts: Vec<Rule> = grammar.rules_for(grammar.start()).cloned().collect();
    let starts = if starts.is_empty() {
        vec!["The stack can never be emptied, so the start has no rule.".into()]
    } else {
        set.lines(&starts)
    };
    let meaning = text![
        "The variable ",
        Text::name("[p,X,q]"),
        " derives the words that take the machine from p to q while X is popped for good. ",
        "The start derives those that pop the bottom symbol, ending in any state."
    ];
    let guesses = text![
        "A move reads its symbol, and then what it pushed must be popped, one symbol after another. \
         Guess the state after each.",
        if is_complete {
            ""
        } else {
            " There are many guesses, so only those that can be part of a derivation are listed."
        }
    ];
    [
        Frame::new(meaning, vec![Block::Lines(starts)]),
        Frame::new(guesses, long_table(["no.", "move", "rules"], rows.into_iter())),
    ]
}
