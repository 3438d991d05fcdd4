//! What a Turing machine computes, prints and uses.

use nerode_engine::turing::{Ending, Run, Tm, enumerator};
use nerode_render::view::turing::{machine, outcome::outcome};
use nerode_render::view::{long_table, phrase};
use nerode_render::{Text, text};

use super::{first_is_tm, tape_word};
use crate::Failure;
use crate::builtins::{Builtin, Call, Opt};
use crate::failure::Result;
use crate::value::{Value, Verdict};

const TAPE: Opt = Opt {
    name: "tape",
    help: "Which tape to read, counting from 1. The default is the first.",
    choices: &[],
};

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "output",
        parameters: &["T", "w"],
        options: &[TAPE],
        help: "What is on a Turing machine's tape when it halts, without the outer blanks or an LBA's markers; `none` if it is proved \
               never to halt. The input may have blanks in it. For a nondeterministic machine, this is the shortest accepting branch's tape.",
        example: "tm T {\n  start p\n  accept f\n  p -> p : 1 / 1, R\n  p -> f : B / 1, N\n}\nassert output(T, \"11B1\") == \"1111\"",
        applies: Some(first_is_tm),
        run: output,
    },
    Builtin {
        name: "run_time",
        parameters: &["T", "w"],
        options: &[],
        help: "The steps that a Turing machine makes on a word, or `infinite`. Given a number n in place of the word, the worst case \
               for each length from 0 to n. A nondeterministic machine counts its shortest accepting branch, or else its longest branch.",
        example: "assert run_time(to_tm(/a*/), 3) == [1, 2, 3, 4]",
        applies: None,
        run: |call| measure(call, "steps", Run::total_time),
    },
    Builtin {
        name: "run_space",
        parameters: &["T", "w"],
        options: &[],
        help: "The cells that a Turing machine's heads visit on a word, on all tapes together, or `infinite`. Given a number n in place \
               of the word, the worst case for each length from 0 to n.",
        example: "assert run_space(to_tm(/a*/), \"aa\") == 3",
        applies: None,
        run: |call| measure(call, "cells", Run::total_space),
    },
    Builtin {
        name: "enumerate",
        parameters: &["T", "n"],
        options: &[
            TAPE,
            Opt {
                name: "separator",
                help: "The symbol that ends each word. The default is `\"#\"`.",
                choices: &[],
            },
        ],
        help: "The first n words that a Turing machine prints when it starts on blank tapes. A word is printed when `#` is written after it. \
               The list is shorter only if it is proved that no more will come.",
        example: "tm E {\n  start p\n  accept\n  p -> q : B / a, R\n  q -> p : B / #, R\n}\nassert enumerate(E, 2) == [\"a\", \"a\"]",
        applies: None,
        run: enumerate,
    },
    Builtin {
        name: "is_deterministic",
        parameters: &["T"],
        options: &[],
        help: "Whether a Turing machine never has two moves to choose from. A no names a place where it has.",
        example: "assert is_deterministic(to_tm(/a*/))",
        applies: Some(first_is_tm),
        run: |call| {
            Ok(match machine::choice(&*call.machine(0)?) {
                Some(choice) => Verdict::exact(false, text!["there is a choice in ", choice, "."]),
                None => Verdict::exact(true, "no state has two moves on the same symbols."),
            }
            .into())
        },
    },
];

/// The run on the second argument, or an error if its end is unknown.
fn settled_run(call: &mut Call, tm: &Tm) -> Result<Run> {
    let run = tm.run(&call.tape_input_within(1, tm)?, &mut call.budget)?;
    if let Ending::Unknown(limit) = run.ending { Err(limit.into()) } else { Ok(run) }
}

fn chosen_tape(call: &Call, tm: &Tm) -> Result<usize> {
    match call.count_option(TAPE.name)?.unwrap_or(1) {
        tape if (1..=tm.tape_count()).contains(&tape) => Ok(tape - 1),
        tape => Err(Failure::new(format!(
            "there is no tape {tape}: the machine has {}",
            phrase::counted(tm.tape_count(), "tape")
        ))
        .hint("tapes count from 1")),
    }
}

fn output(call: &mut Call) -> Result<Value> {
    let tm = call.machine(0)?;
    let (tape, run) = (chosen_tape(call, &tm)?, settled_run(call, &tm)?);
    let Some(last) = run.last.as_ref().filter(|_| !run.ending.is_endless()) else {
        call.note(text!["There is no output: ", outcome(&tm, &run)]);
        return Ok(Value::None);
    };
    if run.ending != Ending::Accepts && !tm.parts().accepting.is_empty() {
        call.note(text!["The input is not accepted: ", outcome(&tm, &run)]);
    }
    Ok(tape_word(&tm, &tm.output(&last.tapes()[tape])).into())
}

fn amount(amount: Option<u64>) -> Value {
    amount.map_or(Value::Infinite, |amount| Value::Number(amount.into()))
}

fn measure(call: &mut Call, unit: &str, of: fn(&Run) -> Option<u64>) -> Result<Value> {
    let tm = call.machine(0)?;
    if !matches!(call.value(1), Value::Number(_)) {
        let run = settled_run(call, &tm)?;
        if run.ending.is_endless() {
            call.note(text!["The run has no end: ", outcome(&tm, &run)]);
        }
        return Ok(amount(of(&run)));
    }
    let mut cases = Vec::new();
    for length in 0..=call.count(1)? {
        let Some(worst) = tm.worst_case(length, of, &mut call.budget)? else { break };
        cases.push(worst);
    }
    let rows = cases.iter().enumerate().map(|(length, worst)| {
        vec![
            length.into(),
            amount(worst.amount).inline_text().unwrap_or_default(),
            phrase::quoted(tm.alphabet(), &worst.word),
        ]
    });
    let table = long_table(["length", &format!("most {unit}"), "first on"], rows);
    Ok(Value::list(cases.iter().map(|worst| amount(worst.amount))).displayed_as(table))
}

fn enumerate(call: &mut Call) -> Result<Value> {
    let tm = call.machine(0)?;
    let name = call.option("separator").map(|option| option.to(Value::word)).transpose()?;
    let name = name.map_or("#".to_owned(), |word| word.literal());
    let separator = tm.find_tape_symbol(&name).filter(|&symbol| symbol != tm.blank()).ok_or_else(|| {
        Failure::new(format!("the machine never prints {}, which ends each word", nerode_notation::excerpt(&name)))
            .hint("name another symbol with `separator = \"$\"`; for the words that a machine accepts, use words or dovetail")
    })?;
    let printed =
        enumerator::printed(&tm, chosen_tape(call, &tm)?, separator, call.count(1)?, &mut call.budget)?;
    if printed.is_complete {
        call.note(Text::from("That is all: the machine then halts, or loops without printing."));
    }
    Ok(Value::list(printed.words.iter().map(|word| tape_word(&tm, word).into())))
}
