//! Marking a Mealy or Moore machine against one that writes what is wanted. The comparison is exact.

use nerode_engine::transducer::{Transducer, first_difference};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, Error, Result};
use nerode_render::view::phrase;
use nerode_render::{Block, Text, text};

use crate::function::beyond_one_output;
use crate::language::{short_words, spelled};
use crate::{Assessment, Model, Runner};

pub fn mark(model: &Model, reference: &Model, runner: Runner, budget: &mut Budget) -> Result<Assessment> {
    let (Some(own), Some(wanted)) = (model.transducer(), reference.transducer()) else {
        return Err(Error::Invalid("this machine has no output".to_owned()));
    };
    // A first output counts only where both machines have one.
    let counts_start = matches!(model, Model::Moore(_)) && !wanted.initial_output().is_empty();
    let first = match counts_start && own.initial_output() != wanted.initial_output() {
        true => Some(Vec::new()),
        false => first_difference(wanted, own, budget)?,
    };
    let Some(word) = first else {
        return Ok(Assessment::right("your machine writes what is asked for on every word."));
    };
    let alphabet = wanted.control().alphabet().union(own.control().alphabet());
    let written = |machine| {
        outputs(machine, &alphabet, &word).map(|all| spelled(&all[usize::from(!counts_start)..].concat()))
    };
    let does = written(own).map_or_else(|| text!["has no move"], |output| text!["writes ", output]);
    let should = written(wanted).map_or_else(|| text!["have no move"], |output| text!["write ", output]);
    let summary = text![
        "on ",
        phrase::quoted(&alphabet, &word),
        " your machine ",
        does,
        ", but it should ",
        should,
        "."
    ];

    let scope = wanted.control().alphabet();
    let last_outputs: Vec<(&str, Option<&str>)> = (short_words(scope).iter().skip(1))
        .filter_map(|word| {
            Some((
                outputs(wanted, scope, word)?.pop()?,
                outputs(own, scope, word).and_then(|mut all| all.pop()),
            ))
        })
        .collect();
    let assessment = Assessment::wrong(summary).near(beyond_one_output(&last_outputs, 0.0));
    let details = last_move(own, &alphabet, &word)
        .map(Block::Paragraph)
        .into_iter()
        .chain(runner(&alphabet.spell(&word)));
    Ok(assessment.with_details(details).with_witness(alphabet.spell(&word)).with_fingerprint(&last_outputs))
}

/// The first output and that of each move; `None` if a move is missing.
fn outputs<'m>(machine: &'m dyn Transducer, alphabet: &Alphabet, word: &[Symbol]) -> Option<Vec<&'m str>> {
    let own = alphabet.translate(word, machine.control().alphabet())?;
    Some(machine.outputs(&own)).filter(|outputs| outputs.len() > word.len())
}

fn last_move(machine: &dyn Transducer, alphabet: &Alphabet, word: &[Symbol]) -> Option<Text> {
    let (control, (&symbol, before)) = (machine.control(), word.split_last()?);
    let state = control.after(control.start(), &alphabet.translate(before, control.alphabet())?)?;
    Some(text![
        "All is well until the last symbol, where it is in ",
        phrase::state(control.names(), state),
        " and reads ",
        phrase::symbol(alphabet, symbol),
        ". Either that move is wrong, or an earlier one led to the wrong state."
    ])
}
