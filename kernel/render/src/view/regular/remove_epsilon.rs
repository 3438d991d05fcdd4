//! The working of ε-closures, of removing ε-moves, and of trimming and completing a machine.

use nerode_engine::regular::remove_epsilon::Replacement;
use nerode_engine::regular::{Dfa, Edge, Nfa, determinize};
use nerode_engine::{StateId, Steps};

use super::determinize::finding_closures;
use crate::picture::Emphasis;
use crate::view::automaton::{Automaton, emphasis};
use crate::view::{MAX_ROWS, MAX_STEPS, left_out, long_table, phrase, working};
use crate::{Block, Frame, Mark, Text, text};

/// `p —a→ q`
pub(super) fn edge(nfa: &Nfa, edge: Edge) -> Text {
    text![
        phrase::state(nfa.names(), edge.from),
        " —",
        phrase::label(nfa.alphabet(), edge.label),
        "→ ",
        phrase::state(nfa.names(), edge.to)
    ]
}

/// The closure of `states`, one ε-move further in each step.
pub fn closure(nfa: &Nfa, states: &[StateId]) -> Vec<Block> {
    let (mut known, mut newest) =
        (std::collections::BTreeSet::from_iter(states.iter().copied()), states.to_vec());
    let set = |known: &std::collections::BTreeSet<StateId>| {
        vec![Block::Lines(vec![phrase::states(nfa.names(), &Vec::from_iter(known.iter().copied()))])]
    };
    let mut frames = vec![Frame::new("A state is in its own closure.", set(&known))];
    while !newest.is_empty() && frames.len() < MAX_STEPS {
        let moves: Vec<Edge> = newest
            .iter()
            .flat_map(|&state| nfa.edges_from(state))
            .copied()
            .filter(|edge| edge.label.is_none() && known.insert(edge.to))
            .collect();
        newest = moves.iter().map(|edge| edge.to).collect();
        frames.push(match moves.is_empty() {
            true => Frame::new("No ε-move leads to a new state, so the closure is complete.", Vec::new()),
            false => Frame::new(
                text!["Follow ", phrase::commas(moves.into_iter().map(|own| edge(nfa, own))), "."],
                set(&known),
            ),
        });
    }
    let closure = nfa.closure(states);
    let is_inside = |state| closure.binary_search(&state).is_ok();
    let picture = nfa.illustration(
        |state| emphasis(is_inside(state)),
        |edge| emphasis(edge.label.is_none() && is_inside(edge.from)),
    );
    std::iter::once(Block::Frames(frames)).chain(picture).collect()
}

/// Closure, move, closure, for each state and symbol.
pub fn by_closures(nfa: &Nfa, result: &Nfa) -> Vec<Block> {
    let names = nfa.names();
    let mut frames = vec![finding_closures(nfa)];
    let row = |(state, symbol)| {
        let closure = nfa.closure(&[state]);
        let moved = phrase::states(names, &determinize::moved(nfa, &closure, symbol));
        let is_changed = !nfa.targets(state, Some(symbol)).eq(result.targets(state, Some(symbol)));
        vec![
            phrase::state(names, state),
            phrase::symbol(nfa.alphabet(), symbol),
            phrase::states(names, &closure),
            moved,
            result.cell(state, Some(symbol)).marked_if(is_changed, Mark::Added),
        ]
    };
    let cells: Vec<_> = names
        .states()
        .flat_map(|state| nfa.alphabet().symbols().map(move |symbol| (state, symbol)))
        .take(MAX_ROWS)
        .collect();
    let mut table = long_table(
        ["state", "symbol", "its closure", "after the symbol", "the closure of that: δ′"],
        cells.into_iter().map(row),
    );
    table.extend(left_out((names.len() * nfa.alphabet().len()).saturating_sub(MAX_ROWS), "row"));
    frames.push(Frame::new("A new move does what ε-moves, then the symbol, then more ε-moves could do. The cells that change are marked.", table));
    let gained: Vec<StateId> = result.accepting().filter(|&state| !nfa.is_accepting(state)).collect();
    let finding = if gained.is_empty() {
        text!["That adds none."]
    } else {
        text!["That adds ", phrase::state_list(names, gained).marked(Mark::Added), "."]
    };
    frames.push(Frame::new(
        text!["A state accepts if its closure holds an accepting state. ", finding],
        result.table(MAX_ROWS),
    ));
    vec![Block::Frames(frames)]
}

/// One ε-move at a time.
pub fn arc_by_arc(steps: &Steps<Replacement>) -> Vec<Block> {
    let frame = |step: &Replacement| {
        let (nfa, from, to) = (&step.machine, step.removed.from, step.removed.to);
        let [source, target] = [from, to].map(|state| phrase::state(nfa.names(), state));
        let copies = match step.added.is_empty() {
            true => text![&source, " gains no edge from ", &target, "."],
            false => text![
                &source,
                " gets a copy of each edge that leaves ",
                &target,
                ": ",
                phrase::commas(step.added.iter().map(|&own| edge(nfa, own).marked(Mark::Added))),
                "."
            ],
        };
        let accepts = if step.becomes_accepting {
            text![" As ", target, " accepts, so now does ", source, "."]
        } else {
            Text::default()
        };
        let figure = nfa.marked_figure(
            |state| emphasis(step.becomes_accepting && state == from),
            |edge| emphasis(step.added.contains(&edge)),
        );
        Frame::new(
            text!["Remove ", edge(nfa, step.removed).marked(Mark::Removed), ". ", copies, accepts],
            figure,
        )
    };
    working(steps.kept().iter().map(frame).collect(), steps)
}

/// The unreachable states, and then the dead ones.
pub fn trimming(nfa: &Nfa, reachable: &[bool], live: &[bool]) -> Vec<Block> {
    let frame = |kind: &str, meaning: &str, goes: &dyn Fn(StateId) -> bool| {
        let list = phrase::state_list(nfa.names(), nfa.names().states().filter(|&state| goes(state)));
        let dimmed = |is_gone| if is_gone { Emphasis::Dimmed } else { Emphasis::Normal };
        match list.is_empty() {
            true => {
                Frame::new(format!("A state is {kind} if {meaning}. There is none to remove."), Vec::new())
            }
            false => {
                let picture = nfa.illustration(
                    |state| dimmed(goes(state)),
                    |edge| dimmed(goes(edge.from) || goes(edge.to)),
                );
                Frame::new(
                    text![
                        format!("A state is {kind} if {meaning}. Remove "),
                        list.marked(Mark::Removed),
                        "."
                    ],
                    picture.into_iter().collect(),
                )
            }
        }
    };
    vec![Block::Frames(vec![
        frame("unreachable", "no word leads to it", &|state| !reachable[state.index()]),
        frame("dead", "no word leads from it to acceptance", &|state| {
            reachable[state.index()] && !live[state.index()] && state != nfa.start()
        }),
    ])]
}

/// The dead state, if one was added.
pub fn completion(partial: &Dfa, complete: &Dfa) -> Frame {
    let Some(dead) = complete.names().states().nth(partial.state_count()) else {
        return Frame::new("Every state has a move on every symbol, so no dead state is needed.", Vec::new());
    };
    let reason = text![
        "Each missing move now leads to a new state, ",
        phrase::state(complete.names(), dead).marked(Mark::Added),
        ", which does not accept and which no move leaves."
    ];
    Frame::new(
        reason,
        complete.marked_figure(|state| emphasis(state == dead), |edge| emphasis(edge.to == dead)),
    )
}
