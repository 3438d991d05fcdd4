//! Codes, the universal machine, and the arguments that rest on them.

use std::sync::Arc;

use nerode_engine::turing::code::{self, Numbering, binary};
use nerode_engine::turing::dovetail::{dovetail, nth_word};
use nerode_engine::turing::{Ending, Run, Tm, construct};
use nerode_engine::word::{self, Alphabet};
use nerode_engine::{Budget, Error};
use nerode_notation::cell::{self, Statement};
use nerode_render::view::phrase::{self, counted};
use nerode_render::view::turing::outcome::{outcome, steps};
use nerode_render::view::turing::undecidability as view;
use nerode_render::{Block, Frame, Text, text};

use crate::Failure;
use crate::builtins::call::MAX_STEPS;
use crate::builtins::{Builtin, Call, Opt, arguments};
use crate::failure::{Cause, Result};
use crate::kinds::verdict_of;
use crate::value::{Value, Verdict, Word};

const UNIVERSAL: &str = include_str!("universal.nrd");
const MAX_DIAGONAL: usize = 40;
/// What the cells of the diagonal table share, unless `max_steps` says what each gets.
const DIAGONAL_STEPS: u64 = 50_000_000;

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "encode",
        parameters: &["T", "w?"],
        options: &[],
        help: "The binary code of a Turing machine, or of a machine and its input. A machine with more than one head, an end to its tape \
               or a choice is converted first.",
        example: "tm T { start q0; accept q1; q0 -> q1 : 0 / 1, R }\nassert encode(T) == \"0 1 0 1 00 1 00 1 00\"",
        applies: None,
        run: encode,
    },
    Builtin {
        name: "decode",
        parameters: &["code"],
        options: &[Opt {
            name: "alphabet",
            help: "The input symbols, which a code does not name. The default is 0 and 1.",
            choices: &[],
        }],
        help: "The Turing machine that has this code.",
        example: "assert output(decode(\"0 1 0 1 00 1 00 1 00\"), \"00\") == \"10\"",
        applies: None,
        run: |call| {
            let alphabet =
                call.option("alphabet").map_or(Ok(binary()), |option| option.to(arguments::alphabet))?;
            Ok(Value::object(code::decode(&call.word_within(0, &binary())?, &alphabet, &mut call.budget)?))
        },
    },
    Builtin {
        name: "universal",
        parameters: &[],
        options: &[],
        help: "The universal Turing machine: an ordinary table with three tapes, which accepts `encode(T, w)` just when T accepts w.",
        example: "assert encode(to_tm(/(ab)*/), \"ab\") in universal()",
        applies: None,
        run: |_| universal(),
    },
    Builtin {
        name: "nth_word",
        parameters: &["i", "symbols?"],
        options: &[],
        help: "The i-th word over 0 and 1, or over a list of symbols. The first is ε.",
        example: "assert nth_word(5) == \"01\"",
        applies: None,
        run: |call| {
            let alphabet =
                call.arguments.get(1).map_or(Ok(binary()), |symbols| symbols.to(arguments::alphabet))?;
            let word = nth_word(&alphabet, position(call)?, &mut call.budget)?;
            Ok(word.map(|word| Word::new(&alphabet, word)).into())
        },
    },
    Builtin {
        name: "nth_machine",
        parameters: &["i"],
        options: &[],
        help: "The i-th Turing machine, in the order of their codes. Words that are not codes are passed over.",
        example: "assert encode(nth_machine(1)) == \"010101010\"",
        applies: None,
        run: |call| Ok(Value::object(nth_machine(position(call)?, &mut call.budget)?)),
    },
    Builtin {
        name: "dovetail",
        parameters: &["T", "rounds"],
        options: &[],
        help: "The words that a Turing machine is seen to accept, in the order found, when in round k each of the first k words gets k steps.",
        example: "assert dovetail(to_tm(/a*b/), 8) == [\"b\", \"ab\"]",
        applies: None,
        run: dovetailed,
    },
    Builtin {
        name: "diagonal",
        parameters: &["n"],
        options: &[],
        help: "The table of the first n machines, or of a list of machines, against the first words. Its value says for each i whether the \
               i-th word is in the diagonal language. `max_steps` is for each cell.",
        example: "diagonal(8)",
        applies: None,
        run: diagonal,
    },
    Builtin {
        name: "contrary",
        parameters: &["H"],
        options: &[],
        help: "The machine that, on x, asks H whether the machine with the code x halts on x, and then does the opposite.",
        example: "contrary(to_tm(/(0+1)*/))",
        applies: None,
        run: |call| Ok(Value::Object(contrary(call)?.1)),
    },
    Builtin {
        name: "decides_halting",
        parameters: &["H"],
        options: &[],
        help: "Tests the claim that H accepts `encode(T, w)` if T halts on w, and rejects it if not. The answer is no, with the input on \
               which H fails; or unknown, if H gives no answer there within the budget.",
        example: "assert not decides_halting(to_tm(/(0+1)*/))",
        applies: None,
        run: |call| Ok(decides_halting(call)?.into()),
    },
];

fn position(call: &Call) -> Result<u64> {
    match call.count(0)? {
        0 => Err(Failure::new("positions count from 1")),
        position => Ok(position as u64),
    }
}

fn nth_machine(position: u64, budget: &mut Budget) -> Result<Tm> {
    Ok(code::decode(&code::nth_code(position), &binary(), budget)?)
}

fn universal() -> Result<Value> {
    match cell::statements(UNIVERSAL).next() {
        Some(Ok(Statement::Block { name, lines, .. })) => {
            Ok(Value::object(nerode_notation::machine::read_tm(name.span(), &lines, &mut Vec::new())?))
        }
        _ => Err(Failure::new("the universal machine's table could not be read")),
    }
}

/// The first argument as a machine that has a code.
fn codable(call: &mut Call) -> Result<Arc<Tm>> {
    let given = call.tm(0)?;
    if !given.is_deterministic() || !construct::is_standard(&given) {
        call.note("The machine was first made deterministic, with one head on a two-way tape.");
    }
    let has_choices = !given.is_deterministic();
    call.deterministic(given).and_then(|tm| call.standard(tm)).map_err(|failure| match failure.cause {
        Cause::Limit if has_choices => failure.hint(
            "a code needs a machine without choices, and the search through these is too large for one head; \
             write a deterministic machine for the language",
        ),
        _ => failure,
    })
}

fn encode(call: &mut Call) -> Result<Value> {
    let tm = codable(call)?;
    let input = (call.arguments.len() > 1).then(|| call.tape_input_within(1, &tm)).transpose()?;
    let numbering = Numbering::new(&tm)?;
    call.show("The code", || view::code(&tm, &numbering));
    Ok(Word::new(&binary(), numbering.code(input.as_deref())?).into())
}

fn dovetailed(call: &mut Call) -> Result<Value> {
    let (tm, rounds) = (call.machine(0)?, call.count(1)? as u64);
    let trials = dovetail(&tm, rounds, &mut call.budget)?;
    let accepted =
        trials.iter().filter_map(|trial| Some((trial.halt.filter(|halt| halt.accepts)?.round, &trial.word)));
    let mut found: Vec<_> = accepted.collect();
    found.sort_by_key(|&(round, _)| round);
    let found = Value::list(found.into_iter().map(|(_, word)| Word::new(tm.alphabet(), word.clone()).into()));
    let blocks = view::dovetail(&tm, &trials, rounds).into_iter().chain(found.display()).collect();
    Ok(found.displayed_as(blocks))
}

/// The machines of the table's rows, and the alphabet of its columns.
fn diagonal_rows(call: &mut Call) -> Result<(Vec<Arc<Tm>>, Alphabet)> {
    let size = if let Value::List(items) = call.value(0) { items.len() } else { call.count(0)? };
    if size > MAX_DIAGONAL {
        return Err(Error::TooLarge { what: "the size of the table", limit: MAX_DIAGONAL }.into());
    }
    let Value::List(items) = call.value(0) else {
        let machines = (1..=size as u64)
            .map(|position| nth_machine(position, &mut call.budget.for_replay()).map(Arc::new));
        return Ok((machines.collect::<Result<_>>()?, binary()));
    };
    let machine = |item: &Value| item.get::<Tm>().ok_or_else(|| item.unexpected("a Turing machine"));
    let machines: Vec<Arc<Tm>> = items.iter().map(machine).collect::<Result<_>>()?;
    let alphabet = Alphabet::joint(machines.iter().map(|tm| tm.alphabet()));
    Ok((machines, if alphabet.is_empty() { binary() } else { alphabet }))
}

fn diagonal(call: &mut Call) -> Result<Value> {
    let (machines, alphabet) = diagonal_rows(call)?;
    let size = machines.len() as u64;
    let words = (1..=size)
        .filter_map(|position| nth_word(&alphabet, position, &mut call.budget.for_replay()).transpose());
    let words: Vec<word::Word> = words.collect::<std::result::Result<_, _>>()?;
    let allowance = call.count_option(MAX_STEPS)?.map(|steps| steps as u64);
    let (mut endings, mut verdicts) = (Vec::new(), Vec::new());
    for (index, tm) in machines.iter().enumerate() {
        let mut row = Vec::new();
        for (column, word) in words.iter().enumerate() {
            let share = DIAGONAL_STEPS / (size * size) / if tm.is_deterministic() { 1 } else { 50 };
            let budget = &mut call.evaluator.budget(allowance.unwrap_or(share));
            let input = alphabet.translate(word, tm.alphabet());
            let run = input.map(|input| tm.run(&tm.on_tape(&input), budget)).transpose()?;
            if column == index {
                let foreign =
                    || Ok(Verdict::exact(false, "the word has a symbol outside the machine's alphabet."));
                verdicts.push(run.as_ref().map_or_else(foreign, |run| verdict_of(tm, run))?.negated().into());
            }
            row.push(run.map_or(Ending::Rejects, |run| run.ending));
        }
        endings.push(row);
    }
    let names: Vec<Text> = (1..=size).map(|position| Text::name(format!("M{position}"))).collect();
    let words: Vec<Text> = words.iter().map(|word| phrase::word(&alphabet, word)).collect();
    Ok(Value::list(verdicts).displayed_as(view::diagonal(&names, &words, &endings)))
}

/// The claimed decider, with 0 and 1 among its input symbols, and its contrary.
fn contrary(call: &mut Call) -> Result<(Tm, Arc<Tm>)> {
    let given = codable(call)?;
    let decider = given.over(&binary())?;
    if decider.alphabet() != given.alphabet() {
        call.note("Codes are binary, so 0 and 1 were both taken as input symbols of the machine.");
    }
    let contrary =
        call.build("The contrary machine", |budget, steps| construct::contrary(&decider, budget, steps))?;
    Ok((decider, contrary))
}

fn decides_halting(call: &mut Call) -> Result<Verdict> {
    let (decider, contrary) = contrary(call)?;
    let numbering = Numbering::new(&contrary)?;
    let own_code = numbering.code(None)?;
    let pair = numbering.code(Some(&contrary.on_tape(&own_code)))?;
    let input = binary().translate(&pair, decider.alphabet()).unwrap_or_default();
    call.renew_budget()?;
    let answer = decider.run(&decider.on_tape(&input), &mut call.budget)?;

    let name = call.name_of(0, "the claimed decider");
    let written = format!("contrary({})", call.arguments[0].name.as_deref().unwrap_or("…"));
    let question = Text::code("encode(D, encode(D))");
    let setting = text!["let D be ", Text::code(written), ". On ", &question, ", "];
    let mut frames = vec![
        Frame::new(
            text![
                "On x, the machine D runs ",
                &name,
                " on the pair (x, x), and does the opposite of what it says. D has ",
                counted(contrary.state_count(), "state"),
                "."
            ],
            Vec::new(),
        ),
        Frame::new(
            "D has a code, and can be given that as its input.",
            vec![Block::paragraph(phrase::word(&binary(), &own_code))],
        ),
        Frame::new(
            text!["So ask ", &name, " whether D halts on its own code: ", outcome(&decider, &answer)],
            Vec::new(),
        ),
    ];
    let failure = match &answer.ending {
        Ending::Accepts => " says that D halts on its own code, and just for that reason D loops on it.",
        Ending::Rejects => " says that D loops on its own code, and just for that reason D halts on it.",
        Ending::Unknown(limit) => {
            let limit = Verdict::stopped_by(limit.clone())?.reason;
            let reason = text![
                setting,
                name,
                " gave no answer within the budget. Either answer would be wrong, but ",
                limit
            ];
            return Ok(Verdict::unknown(reason).with_evidence([Block::Frames(frames)]));
        }
        _ => " never halts, and a decider must.",
    };
    call.renew_budget()?;
    frames.extend(confirmation(&contrary.run(&contrary.on_tape(&own_code), &mut call.budget)?));
    let verdict = Verdict::exact(false, text![setting, name, failure]);
    Ok(verdict.with_witness(Word::new(&binary(), pair)).with_evidence([Block::Frames(frames)]))
}

/// What running the contrary machine on its own code showed, if the budget let it show anything.
fn confirmation(run: &Run) -> Option<Frame> {
    let seen = match &run.ending {
        Ending::Loops(found) => format!("it is proved to loop from step {} on", found.start),
        ending => ending.verdict().map(|_| format!("it halts after {}", steps(run.time)))?,
    };
    Some(Frame::new(format!("Now run D on its own code: {seen}."), Vec::new()))
}
