//! Mealy and Moore machines: their pictures, their runs, and the working of the conversions.

use std::collections::BTreeSet;

use nerode_engine::regular::{Dfa, run};
use nerode_engine::transducer::{Mealy, Moore, Transducer};
use nerode_engine::word::Symbol;
use nerode_engine::{StateId, Steps};

use super::annotated::Annotated;
use super::automaton::{Automaton, Outline, with_equations};
use super::regular::minimize::Opening;
use super::regular::run::start_and_end;
use super::{MAX_ROWS, left_out, long_table, phrase, playing};
use crate::picture::Diagram;
use crate::playback::Moment;
use crate::{Block, Frame, Mark, Text, text};

pub const BY_ROWS_OF_OUTPUTS: Opening = Opening {
    first_round: 1,
    reason: "States that write differently on some symbol differ, so the first blocks group the states by their row of outputs.",
};
pub const BY_OUTPUT: Opening = Opening {
    first_round: 0,
    reason: "States with different outputs differ, so the first blocks group the states by their output.",
};

fn output(text: &str) -> Text {
    Text::symbols(if text.is_empty() { "ε" } else { text })
}

fn written(machine: &impl Transducer, state: StateId, symbol: Symbol) -> Text {
    output(machine.step(state, symbol).map_or("", |(_, text)| text))
}

impl Annotated for Mealy {
    fn outline(&self) -> Outline<'_> {
        Outline { noun: "Mealy machine", ..Transducer::control(self).outline() }
    }

    fn control(&self) -> &Dfa {
        Transducer::control(self)
    }

    fn label(&self, state: StateId, symbol: Symbol) -> Text {
        text![
            phrase::symbol(Transducer::control(self).alphabet(), symbol),
            " / ",
            written(self, state, symbol)
        ]
    }

    fn result(&self, state: StateId, symbol: Symbol, next: Text) -> Text {
        text![next, " / ", written(self, state, symbol)]
    }
}

impl Annotated for Moore {
    fn outline(&self) -> Outline<'_> {
        Outline { noun: "Moore machine", ..Transducer::control(self).outline() }
    }

    fn control(&self) -> &Dfa {
        Transducer::control(self)
    }

    fn label(&self, _: StateId, symbol: Symbol) -> Text {
        phrase::symbol(Transducer::control(self).alphabet(), symbol)
    }

    fn result(&self, _: StateId, _: Symbol, next: Text) -> Text {
        next
    }

    fn dressed(&self, mut diagram: Diagram) -> Diagram {
        diagram.nodes.iter_mut().enumerate().for_each(|(index, node)| {
            node.details = vec![output(self.output(StateId::new(index))).unmarked()]
        });
        let outputs = phrase::commas(
            diagram.nodes.iter().map(|node| format!("{} writes {}", node.name, node.details.concat()).into()),
        );
        diagram.description += &format!(" Outputs: {}.", outputs.unmarked());
        diagram
    }

    fn table(&self, rows: usize) -> Vec<Block> {
        let outline = Annotated::outline(self);
        let cell = |state, column| {
            if column < outline.alphabet.len() {
                self.cell(state, Symbol::new(column))
            } else {
                output(self.output(state))
            }
        };
        outline.table(outline.symbol_columns().into_iter().chain(["output".into()]).collect(), rows, cell)
    }
}

/// `(Q, Σ, O, δ, λ, q0)` and its parts. `outputs` are the values of λ, each with its arguments.
fn formal<'m>(control: &Dfa, outputs: impl Iterator<Item = (Text, &'m str)> + Clone) -> Vec<Block> {
    let outline = control.outline();
    let mut lines =
        vec![text!["(Q, Σ, O, δ, λ, ", phrase::state(control.names(), control.start()), "), where"]];
    lines.extend(outline.formal_parts());
    let symbols: BTreeSet<&str> =
        outputs.clone().map(|(_, text)| text).filter(|text| !text.is_empty()).collect();
    lines.push(text!["O = ", phrase::set(symbols.into_iter().map(Text::symbols))]);
    let moves = control
        .edges()
        .map(|edge| text![outline.delta(edge.from, edge.label), phrase::state(control.names(), edge.to)]);
    with_equations(
        lines,
        moves.chain(outputs.map(|(arguments, text)| text!["λ(", arguments, ") = ", output(text)])),
    )
}

pub fn mealy_formal(mealy: &Mealy) -> Vec<Block> {
    let control = Transducer::control(mealy);
    let cells = control
        .names()
        .states()
        .flat_map(|state| control.alphabet().symbols().map(move |symbol| (state, symbol)));
    formal(
        control,
        cells.filter_map(|(state, symbol)| {
            Some((
                text![
                    phrase::state(control.names(), state),
                    ", ",
                    phrase::symbol(control.alphabet(), symbol)
                ],
                mealy.step(state, symbol)?.1,
            ))
        }),
    )
}

pub fn moore_formal(moore: &Moore) -> Vec<Block> {
    let control = Transducer::control(moore);
    formal(
        control,
        control.names().states().map(|state| (phrase::state(control.names(), state), moore.output(state))),
    )
}

/// The state and the output after each symbol, beside the machine's `diagram`.
pub fn run(machine: &dyn Transducer, diagram: Option<Diagram>, word: &[Symbol]) -> Vec<Block> {
    let control = machine.control();
    let (path, outputs) = (run::path(control, word), machine.outputs(word));
    let row = |index: usize| {
        let read = index
            .checked_sub(1)
            .map_or_else(|| "start".into(), |before| phrase::symbol(control.alphabet(), word[before]));
        vec![
            read,
            phrase::state(control.names(), path[index]),
            if index == 0 && outputs[0].is_empty() { Text::default() } else { output(outputs[index]) },
        ]
    };
    let written: Vec<usize> = (0..outputs.len()).filter(|&index| !outputs[index].is_empty()).collect();
    let moment = |index: usize| {
        let state = phrase::state(control.names(), path[index]);
        let taken = index.checked_sub(1).map(|before| (path[before], word[before]));
        let action = taken.map_or_else(
            || text!["Start in ", &state],
            |(_, symbol)| text!["Read ", phrase::symbol(control.alphabet(), symbol), ", go to ", &state],
        );
        let writes = (!outputs[index].is_empty()).then(|| text![" and write ", output(outputs[index])]);
        let so_far = written.partition_point(|&step| step <= index);
        let cell = |at: usize| if at < so_far { output(outputs[written[at]]) } else { Text::default() };
        let cells = playing::window(written.len(), so_far, Text::default(), cell);
        Moment {
            reason: text![action, writes.unwrap_or_default(), "."],
            marks: playing::marks(control, path[index], taken),
            tapes: vec![playing::input(control.alphabet(), word, index, state), ("output".to_owned(), cells)],
            ..Moment::default()
        }
    };
    let whole = vec![Block::table(["read", "state", "writes"], start_and_end(path.len(), row))];
    vec![playing::playback(diagram, path.len(), moment, whole)]
}

/// Which states split, and the old and the new moves side by side. The steps give the original of each new state.
pub fn to_moore(mealy: &Mealy, moore: &Moore, steps: &Steps<StateId>) -> Vec<Block> {
    let (old, new) = (Transducer::control(mealy), Transducer::control(moore));
    let copies: Vec<(StateId, StateId)> = steps.kept().iter().copied().zip(new.names().states()).collect();
    let row = |copies: &[(StateId, StateId)]| {
        let outputs = phrase::commas(copies.iter().map(|&(_, copy)| output(moore.output(copy))));
        let names = phrase::commas(copies.iter().map(|&(_, copy)| phrase::state(new.names(), copy)))
            .marked_if(copies.len() > 1, Mark::Added);
        vec![phrase::state(old.names(), copies[0].0), outputs, names]
    };
    let splits: Vec<Vec<Text>> = copies.chunk_by(|one, next| one.0 == next.0).map(row).collect();
    let moves = copies
        .iter()
        .flat_map(|&(state, copy)| new.moves_from(copy).map(move |(symbol, _)| (state, copy, symbol)))
        .take(MAX_ROWS);
    let outline = old.outline();
    let side_by_side = moves.map(|(state, copy, symbol)| {
        vec![
            text![outline.delta(state, Some(symbol)), mealy.cell(state, symbol)],
            text![new.outline().delta(copy, Some(symbol)), moore.cell(copy, symbol)],
        ]
    });
    let splitting = "A Moore state has one output, so a state needs one copy for each output on its incoming edges. The start also needs one that writes ε, so that both machines write the same.";
    vec![Block::Frames(vec![
        Frame::new(
            splitting,
            long_table(["state", "outputs on entering", "becomes"], splits.into_iter())
                .into_iter()
                .chain(left_out(steps.omitted(), "state"))
                .collect(),
        ),
        Frame::new(
            "Each copy has the moves of its original, and each move leads to the copy that writes the move's output.",
            vec![Block::table(["Mealy", "Moore"], side_by_side)],
        ),
    ])]
}

pub fn to_mealy(moore: &Moore, mealy: &Mealy) -> Vec<Block> {
    let reason = "Each edge writes the output of the state that it enters. The states stay, and `minimize` may now be able to merge some.";
    vec![Block::Frames(vec![Frame::new(
        Text::with_code(reason),
        vec![Block::Row(vec![Annotated::table(moore, MAX_ROWS), Annotated::table(mealy, MAX_ROWS)])],
    )])]
}
