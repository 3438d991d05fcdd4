//! Two-way automata: the machine, a run with the head marked, and the working of the conversion to a DFA.

use nerode_engine::regular::Dfa;
use nerode_engine::regular::two_way::{Behaviour, Direction, TwoWay};
use nerode_engine::word::Symbol;
use nerode_engine::{StateId, Steps};

use super::run::start_and_end;
use crate::playback::Moment;
use crate::view::annotated::Annotated;
use crate::view::automaton::{Automaton, Outline};
use crate::view::{left_out, long_table, phrase, playing};
use crate::{Block, Frame, Mark, Text, text};

/// The symbols that are shown on either side of the head.
const WINDOW: usize = 40;

impl Annotated for TwoWay {
    fn outline(&self) -> Outline<'_> {
        Outline { noun: "two-way DFA", ..self.control().outline() }
    }

    fn control(&self) -> &Dfa {
        TwoWay::control(self)
    }

    fn label(&self, state: StateId, symbol: Symbol) -> Text {
        text![phrase::symbol(self.control().alphabet(), symbol), ", ", direction(self, state, symbol)]
    }

    fn result(&self, state: StateId, symbol: Symbol, next: Text) -> Text {
        text!["(", next, ", ", direction(self, state, symbol), ")"]
    }
}

fn direction(machine: &TwoWay, state: StateId, symbol: Symbol) -> &'static str {
    if matches!(machine.next(state, symbol), Some((_, Direction::Left))) { "L" } else { "R" }
}

/// Each configuration, with the scanned symbol marked and the move that led to it.
pub fn run(machine: &TwoWay, word: &[Symbol], run: &[(StateId, usize)]) -> Vec<Block> {
    let outline = Annotated::outline(machine);
    let part = |symbols: &[Symbol]| {
        if symbols.is_empty() { Text::default() } else { phrase::word(outline.alphabet, symbols) }
    };
    let taken = |index: usize| index.checked_sub(1).map(|before| (run[before].0, word[run[before].1]));
    let reason = |index: usize| {
        taken(index)
            .map(|(state, symbol)| text![outline.delta(state, Some(symbol)), machine.cell(state, symbol)])
    };
    let row = |index: usize| {
        let (state, at) = run[index];
        let (from, to) = (at.saturating_sub(WINDOW), word.len().min(at + 1 + WINDOW));
        let head = word
            .get(at)
            .map_or_else(|| text![" "], |&symbol| phrase::symbol(outline.alphabet, symbol))
            .marked(Mark::Focus);
        let tape = text![
            if from > 0 { "…" } else { "" },
            part(&word[from..at]),
            head,
            part(&word[to.min(at + 1)..to]),
            if to < word.len() { "…" } else { "" }
        ];
        vec![
            index.into(),
            if index == 0 { "" } else { "⊢" }.into(),
            text!["(", phrase::state(outline.names, state), ", ", tape, ")"],
            reason(index).unwrap_or_else(|| "start".into()),
        ]
    };
    let moment = |index: usize| {
        let (state, at) = run[index];
        let name = phrase::state(outline.names, state);
        Moment {
            reason: reason(index).unwrap_or_else(|| text!["Start in ", &name, "."]),
            marks: playing::marks(machine.control(), state, taken(index)),
            tapes: vec![playing::input(outline.alphabet, word, at, name)],
            ..Moment::default()
        }
    };
    let whole = vec![Block::columns(start_and_end(run.len(), row))];
    vec![playing::playback(Annotated::diagram(machine), run.len(), moment, whole)]
}

/// What each state of `dfa` knows about the prefixes that lead to it.
pub fn to_dfa(machine: &TwoWay, dfa: &Dfa, steps: &Steps<Behaviour>) -> Vec<Block> {
    let own = |state: Option<StateId>| {
        state.map_or_else(|| "never".into(), |state| phrase::state(machine.control().names(), state))
    };
    let row = |(index, behaviour): (usize, &Behaviour)| {
        let state = StateId::new(index);
        let returns = phrase::commas(
            behaviour
                .returns
                .iter()
                .filter(|(_, exit)| exit.is_some())
                .map(|&(entry, exit)| text![own(Some(entry)), " ↦ ", own(exit)]),
        );
        let cells = [
            dfa.outline().row_name(state),
            own(behaviour.exit),
            if returns.is_empty() { "never".into() } else { returns },
        ];
        cells
            .into_iter()
            .chain(dfa.alphabet().symbols().map(|symbol| dfa.cell(state, Some(symbol))))
            .collect()
    };
    let header = ["state", "first leaves in", "comes back in ↦ leaves in"]
        .map(Text::from)
        .into_iter()
        .chain(dfa.outline().symbol_columns());
    let table = long_table(header, steps.kept().iter().enumerate().map(row))
        .into_iter()
        .chain(left_out(steps.omitted(), "row"));
    let idea = "The rest of a run can learn only two things about a prefix: the state in which the head first leaves it on the right, and for each state in which the head comes back, the state in which it leaves again.";
    let rows = "Each such table is a state of the DFA. The table for one more symbol follows from it, by running the machine on that symbol. A state accepts if the head first leaves in an accepting state.";
    vec![Block::Frames(vec![Frame::new(idea, Vec::new()), Frame::new(rows, table.collect())])]
}
