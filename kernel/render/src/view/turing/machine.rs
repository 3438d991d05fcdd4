//! A Turing machine as a diagram, a table and a tuple.

use std::collections::BTreeMap;

use nerode_engine::StateId;
use nerode_engine::turing::{Action, Ends, Move, Storage, TapeSymbol, Tm};

use crate::picture::{Diagram, MAX_STATES};
use crate::view::automaton::{Outline, with_equations};
use crate::view::phrase::{self, counted};
use crate::view::{MAX_ROWS, left_out};
use crate::{Block, Text, text};

/// The labels that one arrow can carry and still be read.
const MAX_STACKED_LABELS: usize = 8;
/// The labels that every arrow keeps to, once any has too many. Tall stacks make a picture sprawl.
const MAX_ABRIDGED_LABELS: usize = 3;
/// A machine with more symbols than this has its moves listed, since most of a grid would be empty or hidden.
const MAX_GRID_COLUMNS: usize = 16;

pub fn outline(tm: &Tm) -> Outline<'_> {
    let noun = match (tm.ends(), tm.is_deterministic()) {
        (Ends::Marked(..), true) => "LBA",
        (Ends::Marked(..), false) => "nondeterministic LBA",
        (_, true) => "Turing machine",
        (_, false) => "nondeterministic Turing machine",
    };
    Outline {
        noun,
        names: tm.names(),
        alphabet: tm.alphabet(),
        start: tm.start(),
        is_accepting: Box::new(|state| tm.is_accepting(state)),
    }
}

pub fn symbol(tm: &Tm, symbol: TapeSymbol) -> Text {
    Text::symbols(tm.tape_name(symbol))
}

/// One part for each head: `a`, or `(a, b)`.
fn tuple(parts: impl Iterator<Item = Text>, separator: &str) -> Text {
    match Vec::from_iter(parts) {
        parts if parts.len() == 1 => parts.into_iter().collect(),
        parts => text!["(", Text::join(parts, separator), ")"],
    }
}

/// The symbols under the heads.
pub(super) fn reads(tm: &Tm, read: impl Iterator<Item = TapeSymbol>) -> Text {
    tuple(read.map(|read| symbol(tm, read)), ", ")
}

/// `X, R`
fn effect(tm: &Tm, step: &Move, separator: &str) -> Text {
    let part = |part: &dyn Fn(&Action) -> Text| tuple(step.actions.iter().map(part), separator);
    text![part(&|action| symbol(tm, action.write)), ", ", part(&|action| action.direction.letter().into())]
}

/// `(q, X, R)`
fn result(tm: &Tm, step: &Move) -> Text {
    text!["(", phrase::state(tm.names(), step.to), ", ", effect(tm, step, ", "), ")"]
}

/// `δ(p, a) = (q, X, R)`, with ∋ where it is one of several.
pub fn equation(tm: &Tm, step: &Move) -> Text {
    let is_one_of_several = tm.choices(step.from, &Vec::from_iter(step.reads())).len() > 1;
    let sign = if is_one_of_several { ") ∋ " } else { ") = " };
    text!["δ(", phrase::state(tm.names(), step.from), ", ", reads(tm, step.reads()), sign, result(tm, step)]
}

/// `a / X, R`
fn label(tm: &Tm, step: &Move) -> String {
    text![tuple(step.reads().map(|read| symbol(tm, read)), ","), " / ", effect(tm, step, ",")].unmarked()
}

/// The edge of `diagram` that stands for `step`: its own, or else the one that says "and so many more".
pub(super) fn edge_of(tm: &Tm, diagram: &Diagram, step: &Move) -> Option<usize> {
    let (edges, ends, label) = (&diagram.edges, (step.from.index(), step.to.index()), label(tm, step));
    let mut arrow = (0..edges.len()).filter(|&index| (edges[index].from, edges[index].to) == ends);
    arrow.clone().find(|&index| edges[index].label == label).or_else(|| arrow.next_back())
}

pub fn whole_diagram(tm: &Tm) -> Diagram {
    let edges = tm.moves().iter().map(|step| (step.from, label(tm, step), step.to));
    Diagram { stack_labels: true, ..outline(tm).whole_diagram(edges) }
}

/// The diagram, and whether some of its labels are left out.
pub(super) fn diagram(tm: &Tm) -> (Option<Diagram>, bool) {
    let mut arrows: BTreeMap<(StateId, StateId), Vec<&Move>> = BTreeMap::new();
    for step in tm.moves().iter().take_while(|_| tm.state_count() <= MAX_STATES) {
        arrows.entry((step.from, step.to)).or_default().push(step);
    }
    let is_abridged = arrows.values().any(|moves| moves.len() > MAX_STACKED_LABELS);
    let edges = arrows.iter().flat_map(|(&(from, to), moves)| {
        let shown = if is_abridged && moves.len() > MAX_ABRIDGED_LABELS { 1 } else { moves.len() };
        let more = (shown < moves.len()).then(|| format!("and {} more", moves.len() - shown));
        moves[..shown].iter().map(|step| label(tm, step)).chain(more).map(move |label| (from, label, to))
    });
    let diagram = outline(tm).diagram(edges).map(|diagram| Diagram { stack_labels: true, ..diagram });
    let is_abridged = is_abridged && diagram.is_some();
    (diagram, is_abridged)
}

pub fn display(tm: &Tm) -> Vec<Block> {
    let (outline, (diagram, is_abridged)) = (outline(tm), diagram(tm));
    let mut blocks = outline.figure(diagram, |rows| table(tm, rows));
    let noun = outline.noun[..1].to_uppercase() + &outline.noun[1..];
    let storage = match tm.parts().storage {
        Storage::Tapes(1) => String::new(),
        Storage::Tapes(count) => format!(" and {count} tapes"),
        Storage::Heads(count) => format!(" and {count} heads"),
    };
    let tape = match tm.ends() {
        Ends::TwoWay => text!["; the blank is ", symbol(tm, tm.blank())],
        Ends::OneWay => text![
            "; the blank is ",
            symbol(tm, tm.blank()),
            "; one-way tape: a move left from the first cell stays there"
        ],
        Ends::Marked(left, right) => {
            let start =
                if tm.starts_on_marker() { "; the head starts on " } else { "; the head starts just after " };
            text![
                "; the input stands between ",
                symbol(tm, left),
                " and ",
                symbol(tm, right),
                start,
                symbol(tm, left)
            ]
        }
    };
    let rejecting = match &tm.parts().rejecting[..] {
        [] => Text::default(),
        states => text!["; rejecting: ", phrase::state_list(tm.names(), states.iter().copied())],
    };
    let states = counted(tm.state_count(), "state");
    blocks.push(Block::Caption(text![
        noun,
        " with ",
        states,
        storage,
        " over ",
        phrase::alphabet(tm.alphabet()),
        tape,
        rejecting
    ]));
    if tm.is_alphabet_guessed() {
        blocks.push(Block::Caption(text![
            "The input alphabet was assumed to be ",
            phrase::alphabet(tm.alphabet()),
            Text::with_code(". An `alphabet` line states it.")
        ]));
    }
    if is_abridged {
        blocks.push(Block::Caption(Text::with_code(
            "Some arrows show only their first move; `source` has them all.",
        )));
    }
    blocks
}

/// The first `rows` rows: one for each state, or for each move where the heads or the symbols are too many.
pub fn table(tm: &Tm, rows: usize) -> Vec<Block> {
    let outline = outline(tm);
    if tm.head_count() > 1 || tm.tape_symbols().len() > MAX_GRID_COLUMNS {
        let row = |step: &Move| vec![outline.row_name(step.from), reads(tm, step.reads()), result(tm, step)];
        let table = Block::table(["state", "read", "δ"], tm.moves().iter().take(rows).map(row));
        let accepting = text!["F = ", outline.accepting_set()];
        let more = left_out(tm.moves().len().saturating_sub(rows), "move");
        return std::iter::once(table).chain(more).chain([Block::Caption(accepting)]).collect();
    }
    let mut columns: Vec<TapeSymbol> = tm.tape_symbols().collect();
    columns.sort_by_key(|&column| (column == tm.blank(), tm.alphabet().find(tm.tape_name(column)).is_none()));
    let mut cells: BTreeMap<(StateId, TapeSymbol), Vec<Text>> = BTreeMap::new();
    for step in tm.moves().iter().filter(|step| step.from.index() < rows) {
        cells.entry((step.from, step.actions[0].read)).or_default().push(result(tm, step));
    }
    outline.table(columns.iter().map(|&column| symbol(tm, column)).collect(), rows, |state, column| {
        match cells.get(&(state, columns[column])).map(Vec::as_slice) {
            None => "–".into(),
            Some([only]) => only.clone(),
            Some(several) => phrase::set(several.iter().cloned()),
        }
    })
}

pub fn formal(tm: &Tm) -> Vec<Block> {
    let states =
        |states: &[StateId]| phrase::set(states.iter().map(|&state| phrase::state(tm.names(), state)));
    let last = match tm.ends() {
        Ends::Marked(left, right) => text!["F, ", symbol(tm, left), ", ", symbol(tm, right)],
        _ => text![symbol(tm, tm.blank()), ", F"],
    };
    let mut lines =
        vec![text!["(Q, Σ, Γ, δ, ", phrase::state(tm.names(), tm.start()), ", ", last, "), where"]];
    lines.extend(outline(tm).formal_parts());
    lines.push(text!["Γ = ", phrase::alphabet(&tm.parts().tape_alphabet)]);
    lines.push(text!["F = ", states(&tm.parts().accepting)]);
    if !tm.parts().rejecting.is_empty() {
        lines.push(text!["the rejecting states are ", states(&tm.parts().rejecting)]);
    }
    with_equations(lines, tm.moves().iter().take(MAX_ROWS + 1).map(|step| equation(tm, step)))
}

/// A place where a nondeterministic machine has a choice.
pub fn choice(tm: &Tm) -> Option<Text> {
    let moves = tm.names().states().flat_map(|state| tm.moves_from(state));
    let mut forks = moves.map(|step| (step, tm.choices(step.from, &Vec::from_iter(step.reads()))));
    let (step, choices) = forks.find(|(_, choices)| choices.len() > 1)?;
    let results = phrase::set(choices.map(|step| result(tm, step)));
    Some(text!["δ(", phrase::state(tm.names(), step.from), ", ", reads(tm, step.reads()), ") = ", results])
}
