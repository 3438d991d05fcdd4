//! The working of the closure constructions on finite automata.

use nerode_engine::regular::Dfa;
use nerode_engine::regular::joining::Joined;
use nerode_engine::regular::product::Operation;
use nerode_engine::word::{Alphabet, Symbol, Word};
use nerode_engine::{StateId, Steps};

use super::remove_epsilon::{completion, edge};
use crate::picture::Emphasis;
use crate::view::automaton::{Automaton, emphasis};
use crate::view::{MAX_ROWS, MAX_STEPS, left_out, long_table, phrase};
use crate::{Block, Frame, Mark, Text, text};

/// The pairs as they turn up, and then those that accept.
pub fn product(
    result: &Dfa,
    operation: Operation,
    [left, right]: &[Dfa; 2],
    pairs: &[[StateId; 2]],
) -> Vec<Block> {
    let pair = |state: StateId| {
        text![
            "(",
            phrase::state(left.names(), pairs[state.index()][0]),
            ", ",
            phrase::state(right.names(), pairs[state.index()][1]),
            ")"
        ]
    };
    let opening = text![
        "Run both machines at once, each made complete over ",
        phrase::alphabet(result.alphabet()),
        ". A state of the product is a pair of their states, and it starts in ",
        pair(result.start()),
        "."
    ];
    let mut frames = vec![Frame::new(opening, vec![Block::Row(vec![left.figure(), right.figure()])])];
    let mut newest = result.start();
    for state in result.names().states().take(MAX_STEPS) {
        let [p, q] = pairs[state.index()];
        let before = newest;
        let mut line = |(symbol, target): (Symbol, StateId)| {
            let (is_new, read) = (target > newest, phrase::symbol(result.alphabet(), symbol));
            newest = newest.max(target);
            let delta = |name: Text| text!["δ(", name, ", ", &read, ")"];
            text![
                delta(pair(state)),
                " = (",
                delta(phrase::state(left.names(), p)),
                ", ",
                delta(phrase::state(right.names(), q)),
                ") = ",
                pair(target).marked_if(is_new, Mark::Added)
            ]
        };
        let lines = vec![Block::Lines(result.moves_from(state).map(&mut line).collect())];
        frames.push(Frame::new(
            text![
                "Follow each symbol from ",
                pair(state),
                if newest > before { ". The new pairs are marked." } else { ". No new pair turns up." }
            ],
            lines,
        ));
    }
    let rule = match operation {
        Operation::Union => "For a union, a pair accepts if either of its states does.",
        Operation::Intersection => "For an intersection, a pair accepts if both its states do.",
        Operation::Difference => {
            "For a difference, a pair accepts if its first state does and its second does not."
        }
    };
    let more = left_out(result.state_count().saturating_sub(MAX_STEPS), "pair");
    frames.push(Frame::new(rule, more.into_iter().chain(result.table(MAX_ROWS)).collect()));
    vec![Block::Frames(frames)]
}

/// The dead state, and then the swap.
pub fn complement(dfa: &Dfa, complete: &Dfa, result: &Dfa) -> Vec<Block> {
    let swap = "Each word now ends in exactly one state, so swapping accepting and rejecting states swaps the verdicts.";
    vec![Block::Frames(vec![completion(dfa, complete), Frame::new(swap, result.table(MAX_ROWS))])]
}

/// `reason`, and the machine with its new ε-moves marked.
pub fn joined(reason: &str, joined: &Joined) -> Vec<Block> {
    let added = phrase::commas(joined.added.iter().map(|&own| edge(&joined.nfa, own).marked(Mark::Added)));
    let picture =
        joined.nfa.illustration(|_| Emphasis::Normal, |edge| emphasis(joined.added.contains(&edge)));
    vec![Block::Frames(vec![Frame::new(
        reason,
        Some(Block::Lines(vec![added]))
            .filter(|_| !joined.added.is_empty())
            .into_iter()
            .chain(picture)
            .collect(),
    )])]
}

/// The states that accept in a quotient, each with the word that shows it.
pub fn quotient(dfa: &Dfa, alphabet: &Alphabet, steps: &Steps<(StateId, Word)>) -> Vec<Block> {
    let rows = steps
        .kept()
        .iter()
        .map(|(state, word)| vec![phrase::state(dfa.names(), *state), phrase::word(alphabet, word)]);
    let table = long_table(["state", "a word of the divisor that leads to acceptance"], rows)
        .into_iter()
        .chain(left_out(steps.omitted(), "state"));
    vec![Block::Frames(vec![
        Frame::new("Keep the DFA's states and moves.", dfa.figure()),
        Frame::new(
            "A state now accepts if some word of the divisor leads from it to acceptance: that word is the one cut off.",
            table.collect(),
        ),
    ])]
}

/// Each symbol with its image, under `reason`.
pub fn images(reason: &str, alphabet: &Alphabet, images: impl Iterator<Item = Text>) -> Vec<Block> {
    let lines = alphabet
        .symbols()
        .zip(images)
        .take(MAX_ROWS)
        .map(|(symbol, image)| text![phrase::symbol(alphabet, symbol), " ↦ ", image]);
    vec![Block::Frames(vec![Frame::new(reason, vec![Block::Lines(lines.collect())])])]
}
