//! `dfa` and `nfa` blocks.

use std::collections::HashMap;

use nerode_engine::StateId;
use nerode_engine::regular::{Dfa, Edge, Nfa};
use nerode_engine::word::Alphabet;

use super::mend::MENDER;
use super::sheet::Tally;
use super::{Labels, Move, Sheet, States, plain_table, print};
use crate::signs::{self, is_space};
use crate::{Atom, Diagnostic, Piece, Result, Span, excerpt};

/// A move whose label is still a name.
pub(super) struct Arc {
    pub from: StateId,
    pub label: Atom,
    pub to: StateId,
    /// The text that named the target.
    pub span: Span,
}

pub fn read_dfa(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Dfa> {
    plain_table::read(lines)
        .map_or_else(|| MENDER.read(lines, notices, |lines, notices| dfa(head, lines, notices)), Ok)
}

pub(super) fn dfa(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Dfa> {
    let sheet = Sheet::read(head, lines, &[], notices)?;
    let mut states = States::new(&sheet)?;
    let arcs = arcs(&sheet.moves, &mut states, States::named_targets)?;
    deterministic(&sheet, states, &arcs, true, notices)
}

/// The DFA of `arcs`. Every deterministic kind of block is one, with outputs or directions laid over it.
pub(super) fn deterministic(
    sheet: &Sheet,
    states: States,
    arcs: &[Arc],
    accepts: bool,
    notices: &mut Vec<Diagnostic>,
) -> Result<Dfa> {
    let advice = |fault: &str| {
        if accepts {
            format!("{fault} needs an `nfa` block")
        } else {
            format!("this kind of machine cannot have {fault}")
        }
    };
    let mut labels = Labels::new(sheet);
    let mut symbol = |label: &Atom| {
        let epsilon = || {
            Diagnostic::error(label.span, "a deterministic machine has no ε-moves").hint(advice("an ε-move"))
        };
        labels.add(label)?.ok_or_else(epsilon)
    };
    sheet.columns.iter().try_for_each(|column| symbol(&column.atom("a symbol")?).map(drop))?;
    let mut targets = HashMap::new();
    for arc in arcs {
        let earlier = *targets.entry((arc.from, symbol(&arc.label)?)).or_insert(arc.to);
        if earlier != arc.to {
            let [from, one, other] = [arc.from, earlier, arc.to].map(|state| excerpt(states.name(state)));
            let message =
                format!("{from} has two moves on {}: to {one} and to {other}", excerpt(&arc.label.text));
            return Err(Diagnostic::error(arc.span, message).hint(advice("a choice of moves")));
        }
    }
    let (ends, alphabet) = (states.finish(accepts, notices)?, labels.finish(notices));
    let edges = arcs
        .iter()
        .map(|arc| Edge { from: arc.from, label: alphabet.find(&arc.label.text), to: arc.to })
        .collect();
    let nfa = Nfa::new(alphabet, ends.names, ends.start, &ends.accepting, edges);
    nfa.and_then(|nfa| Dfa::from_nfa(&nfa)).map_err(|error| Diagnostic::error(sheet.head, error.to_string()))
}

pub fn read_nfa(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Nfa> {
    MENDER.read(lines, notices, |lines, notices| nfa(head, lines, notices))
}

fn nfa(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Nfa> {
    let sheet = Sheet::read(head, lines, &[], notices)?;
    let mut states = States::new(&sheet)?;
    let arcs = arcs(&sheet.moves, &mut states, States::targets)?;

    // A quoted label is a word, to be split against the other symbols; but a column's label is one symbol.
    let mut labels = Labels::new(&sheet);
    sheet.columns.iter().try_for_each(|column| labels.add(&column.atom("a symbol")?).map(drop))?;
    arcs.iter().filter(|arc| !arc.label.quoted).try_for_each(|arc| labels.add(&arc.label).map(drop))?;
    let known = labels.alphabet();
    let mut path = |label: &Atom| match label.quoted {
        true => {
            split_word(label, &known).iter().filter_map(|symbol| labels.add(symbol).transpose()).collect()
        }
        false => labels.add(label).map(Vec::from_iter),
    };
    let paths = arcs.iter().map(|arc| path(&arc.label)).collect::<Result<Vec<Vec<String>>>>()?;

    let (ends, alphabet) = (states.finish(true, notices)?, labels.finish(notices));
    let (mut edges, mut state_count) = (Vec::new(), ends.names.len());
    for (arc, path) in arcs.iter().zip(paths) {
        let word: Vec<_> = path.iter().filter_map(|name| alphabet.find(name)).collect();
        Edge::push_path(&mut edges, arc.from, &word, arc.to, &mut state_count);
    }
    let names = ends.names.with_fresh(state_count - ends.names.len());
    Nfa::new(alphabet, names, ends.start, &ends.accepting, edges)
        .map_err(|error| Diagnostic::error(head, error.to_string()))
}

/// The arcs of moves that read a symbol and do nothing else. `results` reads an equation's right side.
pub(super) fn arcs<'s>(
    moves: &[Move],
    states: &mut States<'s>,
    results: fn(&mut States<'s>, Piece) -> Result<Vec<StateId>>,
) -> Result<Vec<Arc>> {
    let (mut arcs, mut tally) = (Vec::new(), Tally::default());
    for typed in moves {
        let from = states.id(typed.from())?;
        let (labels, targets, span) = match typed {
            Move::Edge { to, label, .. } => (symbol_list(*label)?, states.named_targets(*to)?, to.span()),
            Move::Equation { inputs, result, .. } => {
                (vec![one_input(typed.from(), inputs)?], results(states, *result)?, result.span())
            }
        };
        // A quoted label may be a path, with a move for each character.
        let moves = labels
            .iter()
            .map(|label| if label.quoted { label.text.len().max(1) } else { 1 + label.text.len() / 100 });
        tally.add(moves.sum::<usize>().saturating_mul(targets.len()), 0, span)?;
        arcs.extend(
            labels
                .iter()
                .flat_map(|label| targets.iter().map(|&to| Arc { from, label: label.clone(), to, span })),
        );
    }
    Ok(arcs)
}

/// The symbols of a label such as `a, b`.
pub(super) fn symbol_list(label: Piece) -> Result<Vec<Atom>> {
    let symbol = |item: Piece| match item.is_empty() {
        true => Err(item
            .error("a symbol is missing here")
            .hint("write ε for a move that reads nothing, and \",\" for the comma as a symbol")),
        false => item.atom("a symbol"),
    };
    // `(0,1)` is one symbol, but in `(, )` the brackets are symbols themselves.
    let is_tuple = |item: &Piece| {
        ['(', '[', '<']
            .into_iter()
            .filter_map(|opening| item.inside(opening))
            .any(|inside| inside.split(',').iter().all(|part| !part.is_empty()))
    };
    let items = label.inside('{').filter(|inside| !inside.is_empty()).unwrap_or(label).split_top(',');
    items
        .into_iter()
        .flat_map(|item| if is_tuple(&item) { vec![item] } else { item.split(',') })
        .map(symbol)
        .collect()
}

/// The `a` of `δ(p, a)`.
pub(super) fn one_input(from: &Atom, inputs: &[Piece]) -> Result<Atom> {
    match inputs {
        [input] => input.atom("a symbol"),
        _ => Err(Diagnostic::error(from.span, "δ takes a state and one symbol here")
            .hint("write it like δ(q0, a); for a stack, use a pda block")),
    }
}

/// The symbols of a quoted word: those of `known` where they match, and otherwise single characters.
fn split_word(label: &Atom, known: &Alphabet) -> Vec<Atom> {
    let mut symbols = Vec::new();
    let mut rest = label.text.as_str();
    while let Some(first) = rest.chars().next() {
        let matched = known.longest_match(rest).map(|symbol| known.name(symbol).len());
        let (text, after) = rest.split_at(matched.unwrap_or(first.len_utf8()));
        let is_nothing = signs::is_epsilon(text) || (is_space(first) && label.text.len() > text.len());
        if matched.is_some() || !is_nothing {
            symbols.push(Atom { text: text.to_owned(), quoted: true, span: label.span });
        }
        rest = after;
    }
    symbols
}

/// The lines of the block for `dfa`.
pub fn print_dfa(dfa: &Dfa) -> Vec<String> {
    let (names, alphabet) = (dfa.names(), dfa.alphabet());
    if alphabet.is_empty() {
        return print::common_lines(names, dfa.start(), Some(dfa.accepting().collect()), alphabet);
    }
    let cell = |state, symbol| {
        dfa.next(state, symbol).map_or_else(|| "-".to_owned(), |next| print::name(&names.name(next)))
    };
    let cells = |state| alphabet.symbols().map(|symbol| cell(state, symbol)).collect();
    let mut lines =
        print::table(header(alphabet), names, dfa.start(), |state| dfa.is_accepting(state), cells);
    lines.extend(dfa.accepting().next().is_none().then(|| "accept".to_owned()));
    lines
}

/// The lines of the block for `nfa`.
pub fn print_nfa(nfa: &Nfa) -> Vec<String> {
    let (names, alphabet) = (nfa.names(), nfa.alphabet());
    let has_epsilon = nfa.has_epsilon_moves() || alphabet.is_empty();
    let cell = |state, label| {
        let targets: Vec<String> =
            nfa.targets(state, label).map(|next| print::name(&names.name(next))).collect();
        if targets.is_empty() { "-".to_owned() } else { format!("{{{}}}", targets.join(",")) }
    };
    let cells = |state| {
        alphabet
            .symbols()
            .map(Some)
            .chain(has_epsilon.then_some(None))
            .map(|label| cell(state, label))
            .collect()
    };
    let header = header(alphabet).into_iter().chain(has_epsilon.then(|| "ε".to_owned())).collect();
    let mut lines = print::table(header, names, nfa.start(), |state| nfa.is_accepting(state), cells);
    lines.extend(nfa.accepting().next().is_none().then(|| "accept".to_owned()));
    lines
}

pub(super) fn header(alphabet: &Alphabet) -> Vec<String> {
    alphabet.names().iter().map(|name| print::symbol(name)).collect()
}
