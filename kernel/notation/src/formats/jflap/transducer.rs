//! Types `mealy` and `moore`. What a move reads and writes is a string.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use nerode_engine::StateId;
use nerode_engine::regular::{Dfa, Edge, Nfa};
use nerode_engine::transducer::{Mealy, Moore};
use nerode_engine::word::Alphabet;

use super::automaton::Transition;
use super::{Automaton, Doubts, finite};
use crate::formats::{MAX_TABLE_CELLS, Stored, check_moves, whole_file};
use crate::{Result, Span, excerpt};

/// The target and the output of each move, by its source and what it reads.
type Moves<'d> = BTreeMap<(StateId, String), (StateId, &'d str)>;

pub(super) fn mealy(automaton: &Automaton, over: &Alphabet, doubts: &mut Doubts) -> Result<Stored> {
    let mut outputs = Vec::new();
    for Transition { element, .. } in &automaton.transitions {
        outputs.push(doubts.without_filler(element.span(), element.field("transout")));
    }
    let (control, moves) = control(automaton, &outputs, over, doubts)?;
    let output = |state, symbol| moves[&(state, control.alphabet().name(symbol).to_owned())].1.to_owned();
    Ok(Stored::Mealy(Mealy::new(&control, output)))
}

pub(super) fn moore(automaton: &Automaton, over: &Alphabet, doubts: &mut Doubts) -> Result<Stored> {
    let mut outputs: Vec<Option<&str>> =
        automaton.states.iter().map(|state| Some(state.child("output")?.text())).collect();
    for Transition { to, element, .. } in &automaton.transitions {
        if *outputs[to.index()].get_or_insert(element.field("transout")) != element.field("transout") {
            let message = "this move's <transout> is not its target's output; the state's own was kept, \
                           where JFLAP would overwrite it";
            doubts.warn(element.span(), message);
        }
    }
    let (control, _) = control(automaton, &vec![""; automaton.transitions.len()], over, doubts)?;
    let output = |state: StateId| match automaton.states.get(state.index()) {
        Some(element) => {
            doubts.without_filler(element.span(), outputs[state.index()].unwrap_or_default()).to_owned()
        }
        None => String::new(),
    };
    Ok(Stored::Moore(Moore::new(&control, output)))
}

/// Whether one of these labels, which are in order, is the start of another.
pub(super) fn has_prefix<'l>(labels: impl IntoIterator<Item = &'l String>) -> bool {
    labels.into_iter().collect::<Vec<_>>().windows(2).any(|pair| pair[1].starts_with(pair[0].as_str()))
}

/// `outputs` has one entry for each transition.
fn control<'d>(
    automaton: &Automaton,
    outputs: &[&'d str],
    over: &Alphabet,
    doubts: &mut Doubts,
) -> Result<(Dfa, Moves<'d>)> {
    let mut moves = deterministic_moves(automaton, outputs, doubts)?;
    let mut names = automaton.names.clone();
    // Where no label starts another, a word splits into labels in one way only, so each label can be a symbol.
    if has_prefix(moves.keys().map(|(_, read)| read).collect::<BTreeSet<_>>()) {
        let message = "labels of several characters were split, with new states between them; a word that \
                       ends in one of those has an output here, and none in JFLAP";
        doubts.warn(Span::default(), message);
        let count;
        (moves, count) = by_character(moves, names.len())?;
        names = names.with_fresh(count);
    }
    let alphabet = Alphabet::new(moves.keys().map(|(_, read)| read)).map_err(whole_file)?.union(over);
    if names.len().saturating_mul(alphabet.len()) > MAX_TABLE_CELLS {
        return Err(whole_file(format!("the machine's table is past the limit of {MAX_TABLE_CELLS} cells")));
    }
    let edges =
        moves.iter().map(|((from, read), &(to, _))| Edge { from: *from, label: alphabet.find(read), to });
    let nfa = Nfa::new(alphabet.clone(), names, automaton.start, &[], edges.collect());
    Ok((nfa.and_then(|nfa| Dfa::from_nfa(&nfa)).map_err(whole_file)?, moves))
}

fn deterministic_moves<'d>(
    automaton: &Automaton,
    outputs: &[&'d str],
    doubts: &mut Doubts,
) -> Result<Moves<'d>> {
    let (mut moves, mut places) = (Moves::new(), HashMap::new());
    let refusal = |span: Span, state: StateId, fault: String| {
        let message =
            format!("the machine is nondeterministic: {} has {fault}", excerpt(&automaton.names.name(state)));
        crate::Diagnostic::error(span, message)
            .hint("a machine with output must be deterministic, in JFLAP too")
    };
    for (&Transition { from, to, element }, &output) in automaton.transitions.iter().zip(outputs) {
        let (span, label) = (element.span(), doubts.without_filler(element.span(), element.field("read")));
        let choices = finite::choices(label)
            .filter(|_| doubts.prefer(span, label, "one string, sign and all", "a choice of symbols"));
        for read in choices.unwrap_or_else(|| vec![label.to_owned()]) {
            if read.is_empty() {
                return Err(refusal(span, from, "a λ-move".to_owned()));
            }
            if moves.insert((from, read.clone()), (to, output)).is_some_and(|other| other != (to, output)) {
                return Err(refusal(span, from, format!("two moves on `{}`", excerpt(&read))));
            }
            places.insert((from, read), span);
        }
        check_moves(moves.len())?;
    }
    let keys: Vec<_> = moves.keys().collect();
    match keys.windows(2).find(|pair| pair[0].0 == pair[1].0 && pair[1].1.starts_with(&pair[0].1)) {
        Some(pair) => {
            let fault = format!("moves on both `{}` and `{}`", excerpt(&pair[0].1), excerpt(&pair[1].1));
            Err(refusal(places[pair[1]], pair[0].0, fault))
        }
        None => Ok(moves),
    }
}

/// The moves with one character each and the output on the last, and the number of states that this adds.
fn by_character(moves: Moves, state_count: usize) -> Result<(Moves, usize)> {
    let (mut split, mut added) = (Moves::new(), 0);
    for ((mut from, read), last_move) in moves {
        check_moves(split.len() + read.len())?;
        let mut characters = read.chars();
        let last = characters.next_back().map(String::from).unwrap_or_default();
        for character in characters {
            let fresh = || {
                added += 1;
                (StateId::new(state_count + added - 1), "")
            };
            from = split.entry((from, character.to_string())).or_insert_with(fresh).0;
        }
        split.insert((from, last), last_move);
    }
    Ok((split, added))
}
