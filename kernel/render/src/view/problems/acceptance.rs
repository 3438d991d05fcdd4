//! Whether a machine accepts a word: its numbered moves, and a run as a tableau.

use nerode_engine::problems::Acceptance;
use nerode_engine::turing::{Configuration, Tm};
use nerode_engine::{Budget, Result};

use crate::view::phrase::{self, counted};
use crate::view::turing::machine;
use crate::view::{MAX_STEPS, left_out, long_table};
use crate::{Block, Mark, Text, text};

const MAX_COLUMNS: usize = 30;

/// `"ab" within 3 moves`
pub(super) fn task(question: &Acceptance) -> Text {
    let bound = question.max_moves().map(|most| format!(" within {}", counted(most, "move")));
    text![phrase::quoted(question.tm().alphabet(), question.word()), bound.unwrap_or_default()]
}

pub(super) fn equation(tm: &Tm, index: usize) -> Text {
    machine::equation(tm, &tm.moves()[index])
}

pub fn display(question: &Acceptance) -> Vec<Block> {
    let tm = question.tm();
    let rows = (0..tm.moves().len()).map(|index| vec![(index + 1).into(), equation(tm, index)]);
    vec![
        Block::Row(vec![machine::display(tm), long_table(["move", "equation"], rows)]),
        Block::Caption(text!["Wanted: a run that accepts ", task(question), "."]),
    ]
}

/// A row for each moment, as far as the moves can be made, with the head's cell marked.
pub(super) fn tableau(question: &Acceptance, run: &[usize]) -> Vec<Block> {
    let (tm, mut now) = (question.tm(), question.initial());
    let mut moments: Vec<Configuration> = vec![now.clone()];
    for &index in run.iter().take(MAX_STEPS) {
        if !question.try_move(index, &mut now) {
            break;
        }
        moments.push(now.clone());
    }
    let used = now.tapes()[0].used();
    let columns = used.clone().take(MAX_COLUMNS);
    let row = |(time, moment): (usize, &Configuration)| {
        let cell = |cell| {
            machine::symbol(tm, moment.tapes()[0].get(cell)).marked_if(moment.heads()[0] == cell, Mark::Focus)
        };
        let next =
            run.get(time).map(|&index| text![index + 1, ": ", equation(tm, index)]).unwrap_or_default();
        let opening = [time.into(), phrase::state(tm.names(), moment.state)];
        opening.into_iter().chain(columns.clone().map(cell)).chain([next]).collect()
    };
    let cells = columns.clone().map(|cell| (cell + 1).to_string());
    let header = ["time", "state"].map(String::from).into_iter().chain(cells).chain(["next move".to_owned()]);
    let rows_left = if moments.len() > MAX_STEPS { run.len() - MAX_STEPS } else { 0 };
    let more = [left_out(rows_left, "row"), left_out(used.count().saturating_sub(MAX_COLUMNS), "cell")];
    let table = Block::table(header, moments.iter().enumerate().map(row));
    std::iter::once(table).chain(more.into_iter().flatten()).collect()
}

pub(super) fn reason(question: &Acceptance, run: &[usize], budget: &mut Budget) -> Result<Text> {
    let (tm, mut now) = (question.tm(), question.initial());
    for (time, &index) in run.iter().enumerate() {
        budget.spend(10)?;
        if !question.try_move(index, &mut now) {
            return Ok(text![
                "move ",
                index + 1,
                ", ",
                equation(tm, index),
                ", cannot be made at time ",
                time,
                "."
            ]);
        }
    }
    let ending = match question.max_moves() {
        _ if !tm.is_accepting(now.state) => ", which does not accept.".to_owned(),
        Some(most) if run.len() > most => format!(", but the bound is {}.", counted(most, "move")),
        _ => ", which accepts.".to_owned(),
    };
    let state = phrase::state(tm.names(), now.state);
    Ok(text!["after ", counted(run.len(), "move"), " the machine is in ", state, ending])
}
