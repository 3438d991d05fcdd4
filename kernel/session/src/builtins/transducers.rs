//! Mealy and Moore machines.

use std::sync::Arc;

use nerode_engine::transducer::{self, Mealy, Moore, Transducer};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_render::view::annotated::Annotated as _;
use nerode_render::view::regular::minimize::minimization;
use nerode_render::view::{phrase, transducer as view};
use nerode_render::{Text, text};

use super::{Argument, Builtin, Call};
use crate::Failure;
use crate::failure::Result;
use crate::value::{Value, Verdict, Word};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "output",
        parameters: &["M", "w"],
        options: &[],
        help: "What a Mealy or Moore machine writes on a word. A Moore machine's start state writes first.",
        example: "mealy M { start p; p -> p : 0/1, 1/0 }\nassert output(M, \"011\") == \"100\"",
        applies: None,
        run: |call| output(call, false),
    },
    Builtin {
        name: "run",
        parameters: &["M", "w"],
        options: &[],
        help: "For a Mealy or Moore machine, the state and the output after each symbol. Its value is the output.",
        example: "mealy M { start p; p -> p : 0/1, 1/0 }\nrun(M, \"011\")",
        applies: Some(first_has_output),
        run: |call| output(call, true),
    },
    Builtin {
        name: "to_moore",
        parameters: &["M"],
        options: &[],
        help: "A Moore machine that writes exactly what a Mealy machine does: its start state writes ε.",
        example: "mealy M { start p; p -> p : 0/1, 1/0 }\nsteps(to_moore(M))",
        applies: None,
        run: to_moore,
    },
    Builtin {
        name: "to_mealy",
        parameters: &["M"],
        options: &[],
        help: "A Mealy machine with a Moore machine's states. It writes the same, but for the start state's first output.",
        example: "moore M { start p; output p = 0; output q = 1; p -> q : a; q -> p : a }\nto_mealy(M)",
        applies: None,
        run: to_mealy,
    },
    Builtin {
        name: "minimize",
        parameters: &["M"],
        options: &[],
        help: "For a Mealy or Moore machine, the one with the fewest states that writes the same, found by partitions.",
        example: "mealy M { start p; p -> q : a/0; q -> p : a/0 }\nassert size(minimize(M)) == 1",
        applies: Some(first_has_output),
        run: minimize,
    },
    Builtin {
        name: "equivalent",
        parameters: &["M", "N"],
        options: &[],
        help: "For machines with output, whether they write the same on every word. Between a Moore and a Mealy machine, the Moore machine's first output is left aside.",
        example: "mealy M { start p; p -> p : 0/1, 1/0 }\nassert equivalent(M, to_moore(M))",
        applies: Some(first_has_output),
        run: |call| Ok(Verdict::or_unknown(equivalent(call))?.into()),
    },
    Builtin {
        name: "counterexample",
        parameters: &["M", "N"],
        options: &[],
        help: "For machines with output, the first word on which they write differently, or `none`.",
        example: "mealy M { start p; p -> p : a/0 }\nmealy N { start p; p -> q : a/0; q -> q : a/1 }\nassert counterexample(M, N) == \"aa\"",
        applies: Some(first_has_output),
        run: |call| Ok(equivalent(call)?.witness.into()),
    },
];

fn first_has_output(arguments: &[Argument]) -> bool {
    arguments[0].value.is::<Mealy>() || arguments[0].value.is::<Moore>()
}

fn machine(call: &Call, index: usize) -> Result<Arc<dyn Transducer>> {
    match call.value(index).get::<Mealy>() {
        Some(mealy) => Ok(mealy),
        None => Ok(call.object::<Moore>(index, "a machine with output")?),
    }
}

/// The outputs as one word; `None` if a move is missing. Outputs such as `coffee` stay apart, but digits run together.
fn written(machine: &dyn Transducer, word: &[Symbol]) -> Result<Option<Word>> {
    let mut outputs = machine.outputs(word);
    if outputs.len() <= word.len() {
        return Ok(None);
    }
    outputs.retain(|output| !output.is_empty());
    if outputs.iter().all(|output| output.bytes().all(|byte| byte.is_ascii_digit())) {
        return Ok(Some(Word::typed(&outputs.concat())));
    }
    let alphabet = Alphabet::new(outputs.iter().copied().collect::<std::collections::BTreeSet<_>>())?;
    Ok(Some(Word::new(&alphabet, outputs.into_iter().filter_map(|output| alphabet.find(output)).collect())))
}

fn output(call: &mut Call, shows_run: bool) -> Result<Value> {
    let machine = machine(call, 0)?;
    let control = machine.control();
    let word = call.word_within(1, control.alphabet())?;
    let Some(written) = written(&*machine, &word)? else {
        let path = nerode_engine::regular::run::path(control, &word);
        let (state, symbol) =
            (control.names().name(path[path.len() - 1]), control.alphabet().name(word[path.len() - 1]));
        return Err(Failure::new(format!(
            "there is no output: at symbol {} the machine is in {state}, which has no move on {symbol}",
            path.len()
        )));
    };
    let value = call.value(0).clone();
    let run = || {
        let diagram = value.get::<Mealy>().and_then(|mealy| mealy.diagram());
        view::run(&*machine, diagram.or_else(|| value.get::<Moore>()?.diagram()), &word)
    };
    if shows_run {
        let line = nerode_render::Block::Paragraph(text!["Output: ", written.quoted()]);
        return Ok(Value::from(written).displayed_as(run().into_iter().chain([line]).collect()));
    }
    call.show("The run", run);
    Ok(written.into())
}

fn to_moore(call: &mut Call) -> Result<Value> {
    if call.value(0).is::<Moore>() {
        return Ok(call.value(0).clone());
    }
    let (mealy, mut steps) = (call.object::<Mealy>(0, "a Mealy machine")?, call.recorder());
    let moore = transducer::to_moore(&mealy, &mut call.budget, &mut steps)?;
    call.show("From Mealy to Moore", || view::to_moore(&mealy, &moore, &steps));
    Ok(Value::object(moore))
}

fn to_mealy(call: &mut Call) -> Result<Value> {
    if call.value(0).is::<Mealy>() {
        return Ok(call.value(0).clone());
    }
    let moore = call.object::<Moore>(0, "a Moore machine")?;
    let mealy = transducer::to_mealy(&moore);
    call.show("From Moore to Mealy", || view::to_mealy(&moore, &mealy));
    if !moore.initial_output().is_empty() {
        call.note(text![
            "A Mealy machine writes nothing before its first move, so the start state's first output, ",
            Text::symbols(moore.initial_output()),
            ", is dropped."
        ]);
    }
    Ok(Value::object(mealy))
}

fn minimize(call: &mut Call) -> Result<Value> {
    call.check_fit_for_steps(machine(call, 0)?.control().state_count())?;
    let mut steps = call.recorder();
    let (least, opening) = match call.value(0).get::<Mealy>() {
        Some(mealy) => {
            (Value::object(mealy.minimize(&mut call.budget, &mut steps)?), view::BY_ROWS_OF_OUTPUTS)
        }
        None => (
            Value::object(
                call.object::<Moore>(0, "a Moore machine")?.minimize(&mut call.budget, &mut steps)?,
            ),
            view::BY_OUTPUT,
        ),
    };
    call.show("Minimising", || minimization(&opening, &steps));
    Ok(least)
}

fn equivalent(call: &mut Call) -> Result<Verdict> {
    let machines = [machine(call, 0)?, machine(call, 1)?];
    let names = [call.name_of(0, "the first"), call.name_of(1, "the second")];
    let starts_differ = machines[0].initial_output() != machines[1].initial_output();
    let are_both_moore = call.value(0).is::<Moore>() && call.value(1).is::<Moore>();
    let first = if starts_differ && are_both_moore {
        Some(Vec::new())
    } else {
        transducer::first_difference(&*machines[0], &*machines[1], &mut call.budget)?
    };
    let Some(word) = first else {
        let aside = if starts_differ { ", leaving aside the Moore machine's first output" } else { "" };
        return Ok(Verdict::exact(
            true,
            text![
                &names[0],
                " and ",
                &names[1],
                " write the same on every word",
                aside,
                ": they do in every pair of states that a word leads them to."
            ],
        ));
    };
    let alphabet = machines[0].control().alphabet().union(machines[1].control().alphabet());
    let writes = |index: usize| {
        let own = alphabet.translate(&word, machines[index].control().alphabet());
        let output = own.map(|own| written(&*machines[index], &own)).transpose()?.flatten();
        Ok::<_, Failure>(text![
            &names[index],
            output.map_or_else(|| text![" has no move"], |output| text![" writes ", output.quoted()])
        ])
    };
    let reason = text!["on ", phrase::quoted(&alphabet, &word), ", ", writes(0)?, " but ", writes(1)?, "."];
    Ok(Verdict::exact(false, reason).with_witness(Word::new(&alphabet, word)))
}
