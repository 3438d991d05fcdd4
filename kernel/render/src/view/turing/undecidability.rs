//! Codes, dovetailing, and the diagonal table.

use nerode_engine::turing::code::Numbering;
use nerode_engine::turing::dovetail::Trial;
use nerode_engine::turing::{Ending, Tm};

use super::machine::{equation, symbol};
use super::outcome::steps;
use crate::view::{MAX_ROWS, long_table, phrase};
use crate::{Block, Frame, Mark, Text, text};

/// The rounds up to which each has a row of its own.
const MAX_GRID: u64 = 16;

/// `000`, or a power where that would be hard to count.
fn zeros(count: usize) -> Text {
    if count <= 12 {
        Text::symbols("0".repeat(count))
    } else {
        text![Text::symbols("0"), Text::superscript(count.to_string())]
    }
}

/// How each state, symbol and move of `tm` is written in its code.
pub fn code(tm: &Tm, numbering: &Numbering) -> Vec<Block> {
    let legend = |mut pairs: Vec<(usize, Text)>| {
        pairs.sort_by_key(|(number, _)| *number);
        vec![Block::paragraph(phrase::commas(
            pairs.into_iter().map(|(number, name)| text![name, " = ", zeros(number)]),
        ))]
    };
    let states = numbering
        .states
        .iter()
        .copied()
        .zip(tm.names().states().map(|state| phrase::state(tm.names(), state)));
    let symbols = numbering.symbols.iter().copied().zip(tm.tape_symbols().map(|own| symbol(tm, own)));
    let own = tm.moves().iter().filter(|step| !tm.is_accepting(step.from) && !tm.is_rejecting(step.from));
    let own = own.take(numbering.moves.len() - numbering.added).map(|step| equation(tm, step));
    let mut names = own.chain(std::iter::repeat("added, to settle which state accepts".into()));
    let row = |numbers: &[usize; 5]| {
        let fields = numbers
            .iter()
            .enumerate()
            .map(|(place, &number)| text![Text::symbols(if place > 0 { " 1 " } else { "" }), zeros(number)]);
        vec![names.next().unwrap_or_default(), fields.collect()]
    };
    vec![Block::Frames(vec![
        Frame::new(
            "Number the states, with the start first and the accepting state last.",
            legend(states.collect()),
        ),
        Frame::new(
            "Number the symbols, with the input symbols first, but the blank always third.",
            legend(symbols.collect()),
        ),
        Frame::new(
            "Write each move as state, symbol read, next state, symbol written and direction (L = 0, R = 00, N = 000), with 1 between them.",
            long_table(["move", "code"], numbering.moves.iter().map(row)),
        ),
        Frame::new(
            "Join the moves with 11. An input follows after 111, with a 1 after each symbol.",
            Vec::new(),
        ),
    ])]
}

/// A row for each round; or, where those are many, for each word.
pub fn dovetail(tm: &Tm, trials: &[Trial], rounds: u64) -> Vec<Block> {
    let word = |trial: &Trial| phrase::word(tm.alphabet(), &trial.word);
    let mut blocks = if rounds <= MAX_GRID {
        let row = |round: u64| {
            let cell = |(trial, position): (&Trial, u64)| match trial.halt.filter(|halt| halt.round <= round)
            {
                Some(halt) => Text::from(if halt.accepts { "✓" } else { "✗" })
                    .marked_if(halt.round == round && halt.accepts, Mark::Focus),
                None => if position <= round { "…" } else { "" }.into(),
            };
            std::iter::once(round.to_string().into()).chain(trials.iter().zip(1..).map(cell)).collect()
        };
        let header = std::iter::once("round".into()).chain(trials.iter().map(word));
        let key = "✓ has accepted; ✗ has halted without accepting; … is still running.";
        vec![Block::table(header, (1..=rounds).map(row)), Block::Caption(key.into())]
    } else {
        let row = |trial: &Trial| match trial.halt {
            Some(halt) => {
                let verb = if halt.accepts { "✓ accepts" } else { "✗ rejects" };
                vec![
                    word(trial),
                    format!("{verb} after {}", steps(halt.steps)).into(),
                    halt.round.to_string().into(),
                ]
            }
            None => vec![word(trial), "… still running".into(), Text::default()],
        };
        long_table(["word", "outcome", "seen in round"], trials.iter().map(row))
    };
    blocks.push(Block::Caption("In round k, each of the first k words gets k steps.".into()));
    blocks
}

/// Machines against words, with a last row that differs from each machine on the diagonal.
pub fn diagonal(machines: &[Text], words: &[Text], endings: &[Vec<Ending>]) -> Vec<Block> {
    let sign = |verdict: Option<bool>| Text::from(verdict.map_or("?", |holds| if holds { "✓" } else { "✗" }));
    let cell = |ending: &Ending| if ending.is_endless() { "↺".into() } else { sign(ending.verdict()) };
    let row = |(index, (name, endings)): (usize, (&Text, &Vec<Ending>))| {
        let cells = endings
            .iter()
            .enumerate()
            .map(|(column, ending)| cell(ending).marked_if(column == index, Mark::Focus));
        std::iter::once(name.clone()).chain(cells).collect()
    };
    let flipped =
        endings.iter().enumerate().map(|(index, row)| sign(row[index].verdict().map(|holds| !holds)));
    let last = std::iter::once("diagonal language".into())
        .chain(flipped)
        .map(|cell: Text| cell.marked(Mark::Strong));
    let rows = machines.iter().zip(endings).enumerate().take(MAX_ROWS).map(row).chain([last.collect()]);
    let key = "✓ accepts; ✗ halts without accepting; ↺ is proved to loop; ? is unknown within the budget. The diagonal \
               language has the i-th word just when the i-th machine does not accept it, so it is no row's language.";
    vec![
        Block::table(std::iter::once(Text::default()).chain(words.iter().cloned()), rows),
        Block::Caption(key.into()),
    ]
}
