//! A finite automaton's run on a word, in each of the layouts that the books use.

use nerode_engine::regular::run::{Branch, Computation, Ending};
use nerode_engine::regular::{Dfa, Edge, Nfa};
use nerode_engine::word::Symbol;
use nerode_engine::{Names, StateId};

use crate::picture::{MAX_STATES, Tree, TreeNode};
use crate::playback::{Marks, Moment};
use crate::view::automaton::{Automaton, emphasis};
use crate::view::{MAX_ROWS, phrase, playing};
use crate::{Block, Text, text};

/// The first and the last of `count` rows, with a gap between where they are too many.
pub(crate) fn start_and_end(count: usize, row: impl Fn(usize) -> Vec<Text>) -> Vec<Vec<Text>> {
    const KEPT: usize = 20;
    if count <= 3 * KEPT {
        return (0..count).map(row).collect();
    }
    let gap = vec!["⋮".into(), format!("{} steps are not shown", count - 2 * KEPT).into()];
    (0..KEPT).map(&row).chain([gap]).chain((count - KEPT..count).map(&row)).collect()
}

/// `(q0, ab) ⊢ (q1, b) ⊢ …`, beside the diagram with the path marked. `path` is shorter if the run is stuck.
pub fn configurations(dfa: &Dfa, word: &[Symbol], path: &[StateId]) -> Vec<Block> {
    let outline = dfa.outline();
    let state = |index: usize| phrase::state(dfa.names(), path[index]);
    let row = |index: usize| {
        let configuration = text!["(", state(index), ", ", phrase::word(dfa.alphabet(), &word[index..]), ")"];
        match index.checked_sub(1) {
            None => vec![Text::default(), configuration, "start".into()],
            Some(before) => vec![
                "⊢".into(),
                configuration,
                text![outline.delta(path[before], Some(word[before])), state(index)],
            ],
        }
    };
    let chain = Block::columns(start_and_end(path.len(), row));
    let taken = |index: usize| index.checked_sub(1).map(|before| (path[before], word[before]));
    let moment = |index: usize| {
        let reason = taken(index).map_or_else(
            || text!["Start in ", state(0), "."],
            |(from, symbol)| {
                let read = phrase::symbol(dfa.alphabet(), symbol);
                text!["Read ", read, ": ", outline.delta(from, Some(symbol)), state(index), "."]
            },
        );
        let stuck = word.get(index).filter(|_| index + 1 == path.len());
        let stuck =
            stuck.map(|&next| text![" There is no move on ", phrase::symbol(dfa.alphabet(), next), "."]);
        Moment {
            reason: text![reason, stuck.unwrap_or_default()],
            marks: playing::marks(dfa, path[index], taken(index)),
            tapes: vec![playing::input(dfa.alphabet(), word, index, state(index))],
            ..Moment::default()
        }
    };
    let diagram = dfa.diagram().map(|diagram| {
        let steps = (0..path.len()).filter(|_| word.len() <= MAX_ROWS);
        let edges = steps.flat_map(|index| playing::marks(dfa, path[index], taken(index)).edges).collect();
        Marks { states: Vec::from_iter(path.last().map(|state| state.index())), edges }.on(&diagram)
    });
    vec![playing::playback(diagram, path.len(), moment, vec![chain])]
}

/// The set of states after each symbol, beside the diagram with the last set marked.
pub fn state_sets(nfa: &Nfa, word: &[Symbol], sets: &[Vec<StateId>]) -> Vec<Block> {
    let row = |index: usize| {
        let read = index
            .checked_sub(1)
            .map_or_else(|| "start".into(), |before| phrase::symbol(nfa.alphabet(), word[before]));
        vec![read, phrase::states(nfa.names(), &sets[index]), phrase::word(nfa.alphabet(), &word[index..])]
    };
    let states = if nfa.has_epsilon_moves() { "possible states, after ε-moves" } else { "possible states" };
    let table = Block::table(["read", states, "still to read"], start_and_end(sets.len(), row));
    let closing = if nfa.has_epsilon_moves() { ", and follow the ε-moves" } else { "" };
    let indices = |set: &[StateId]| Vec::from_iter(set.iter().take(MAX_STATES).map(|state| state.index()));
    let moment = |index: usize| {
        let (now, before) = (&sets[index], index.checked_sub(1));
        let action = before.map_or_else(
            || text!["Start in ", phrase::state(nfa.names(), nfa.start())],
            |before| text!["Read ", phrase::symbol(nfa.alphabet(), word[before])],
        );
        let is_taken = |edge: &Edge| match edge.label {
            None => now.contains(&edge.from),
            Some(symbol) => before.is_some_and(|at| word[at] == symbol && sets[at].contains(&edge.from)),
        };
        let edges = nfa.moves().enumerate().take_while(|_| nfa.state_count() <= MAX_STATES);
        let edges = edges.filter(|(_, edge)| is_taken(edge)).map(|(index, _)| index).collect();
        let finding = match now.is_empty() {
            true => text![". No state is left."],
            false => text![closing, ". It may be in ", phrase::states(nfa.names(), now), "."],
        };
        Moment {
            reason: text![action, finding],
            marks: Marks { states: indices(now), edges },
            tapes: vec![playing::input(nfa.alphabet(), word, index, "next".into())],
            ..Moment::default()
        }
    };
    let last = Marks { states: sets.last().map(|last| indices(last)).unwrap_or_default(), edges: Vec::new() };
    vec![playing::playback(nfa.diagram().map(|diagram| last.on(&diagram)), sets.len(), moment, vec![table])]
}

/// δ*(q0, w) unfolded symbol by symbol from the end, and then worked out from the inside.
pub fn unfolded(dfa: &Dfa, word: &[Symbol], path: &[StateId]) -> Vec<Block> {
    let state = |index: usize| phrase::state(dfa.names(), path[index]);
    let wrapped = |inner: Text, from: usize| {
        word[from..].iter().fold(inner, |inner, &symbol| {
            text!["δ(", inner, ", ", phrase::symbol(dfa.alphabet(), symbol), ")"]
        })
    };
    let extended =
        |length: usize| text!["δ*(", state(0), ", ", phrase::word(dfa.alphabet(), &word[..length]), ")"];
    let unfolding = (0..word.len()).rev().map(|length| wrapped(extended(length), length));
    let folding = (0..path.len()).map(|index| wrapped(state(index), index));
    let stuck = (path.len() <= word.len()).then(|| "undefined".into());
    let sides = unfolding.chain(folding).chain(stuck).enumerate();
    vec![Block::columns(sides.map(|(index, side)| {
        vec![if index == 0 { extended(word.len()) } else { Text::default() }, "=".into(), side]
    }))]
}

/// δ*(q0, x) for each prefix x, from the one before.
pub fn unfolded_sets(nfa: &Nfa, word: &[Symbol], sets: &[Vec<StateId>]) -> Vec<Block> {
    let (names, alphabet, start) = (nfa.names(), nfa.alphabet(), phrase::state(nfa.names(), nfa.start()));
    let closed = |inner: Text| if nfa.has_epsilon_moves() { text!["ε-closure(", inner, ")"] } else { inner };
    let row = |index: usize| {
        let working = match index.checked_sub(1) {
            None => nfa.has_epsilon_moves().then(|| closed(start.clone())),
            Some(before) => {
                let term = |&state: &StateId| {
                    text![
                        "δ(",
                        phrase::state(names, state),
                        ", ",
                        phrase::symbol(alphabet, word[before]),
                        ")"
                    ]
                };
                (1..=MAX_ROWS)
                    .contains(&sets[before].len())
                    .then(|| closed(Text::join(sets[before].iter().map(term), " ∪ ")))
            }
        };
        let sides = working.into_iter().chain([phrase::states(names, &sets[index])]);
        vec![
            text!["δ*(", &start, ", ", phrase::word(alphabet, &word[..index]), ")"],
            text!["= ", Text::join(sides, " = ")],
        ]
    };
    vec![Block::columns(start_and_end(sets.len(), row))]
}

/// Every path of the NFA on the word, each with how it ends.
pub fn paths(nfa: &Nfa, computation: &Computation) -> Vec<Block> {
    let branches = &computation.branches;
    let row = |leaf: &Branch| {
        let back: Vec<&Branch> =
            std::iter::successors(Some(leaf), |branch| Some(&branches[branch.parent?])).collect();
        let arrow = |branch: &Branch| {
            if branch.parent.is_some() {
                text![" —", phrase::label(nfa.alphabet(), branch.label), "→ "]
            } else {
                Text::default()
            }
        };
        let path = back
            .iter()
            .rev()
            .map(|branch| text![arrow(branch), phrase::state(nfa.names(), branch.state)])
            .collect();
        Some(vec![sign(leaf.ending?).into(), path, meaning(leaf.ending?).into()])
    };
    let mut blocks =
        vec![Block::columns(branches.iter().filter(|branch| branch.ending.is_some()).filter_map(row))];
    blocks.extend(unfinished(computation));
    blocks
}

/// The tree of the NFA's choices on the word.
pub fn computation_tree(nfa: &Nfa, computation: &Computation) -> Vec<Block> {
    let mut nodes: Vec<TreeNode> = Vec::new();
    for branch in &computation.branches {
        let index = nodes.len();
        branch.parent.into_iter().for_each(|parent| nodes[parent].children.push(index));
        let edge_label =
            branch.parent.map(|_| phrase::label(nfa.alphabet(), branch.label).unmarked()).unwrap_or_default();
        let (sign, emphasis) =
            (branch.ending.map_or("", sign).to_owned(), emphasis(branch.ending == Some(Ending::Accepts)));
        nodes.push(TreeNode {
            label: name(nfa.names(), branch.state),
            edge_label,
            sign,
            emphasis,
            ..TreeNode::default()
        });
    }
    let description = format!("The NFA's computation tree, with {}.", phrase::counted(nodes.len(), "node"));
    let key = "✓ accepts; × is stuck, or ends in a state that does not accept; ↺ comes back by ε-moves to a state on its own path.";
    [Block::Tree(Tree { nodes, align_leaves: false, description }), Block::Caption(key.into())]
        .into_iter()
        .chain(unfinished(computation))
        .collect()
}

fn name(names: &Names, state: StateId) -> String {
    names.name(state).into_owned()
}

fn sign(ending: Ending) -> &'static str {
    match ending {
        Ending::Accepts => "✓",
        Ending::NotAccepting | Ending::Stuck => "×",
        Ending::Repeats => "↺",
        Ending::CutOff => "…",
    }
}

fn meaning(ending: Ending) -> &'static str {
    match ending {
        Ending::Accepts => "accepts",
        Ending::NotAccepting => "ends in a state that does not accept",
        Ending::Stuck => "has no move on the next symbol",
        Ending::Repeats => "has gone round a cycle of ε-moves",
        Ending::CutOff => "goes on",
    }
}

fn unfinished(computation: &Computation) -> Option<Block> {
    let is_cut = computation.branches.iter().any(|branch| branch.ending == Some(Ending::CutOff));
    is_cut.then(|| Block::Caption("The paths that end in … go on, past the limit of what is shown. The verdict takes them all into account.".into()))
}
