//! `plot`: how languages grow, what Turing machines use, and how large a family's automata are.

use nerode_engine::Budget;
use nerode_engine::regular::minimize::minimal;
use nerode_engine::turing::{Ending, Run, Tm};
use nerode_render::plot::{Data, MAX_SERIES, Plot, Scale, Series};
use nerode_render::view::phrase::counted;
use nerode_render::view::turing::outcome::outcome;
use nerode_render::{Text, text, view};
use num_bigint::BigUint;

use super::call::MAX_STEPS;
use super::{Argument, Builtin, Call, Opt, arguments};
use crate::Failure;
use crate::failure::{Cause, Result};
use crate::value::Value;

const DEFAULT_LENGTH: usize = 10;
const MAX_LENGTH: usize = 200;
/// What one point may cost where no length was asked for.
const PATIENCE: u64 = 20_000_000;
/// The steps that are shown of a run that never ends, or is not known to.
const ENDLESS_STEPS: u64 = 40;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "plot",
        parameters: &["X", "…"],
        options: &[
            Opt {
                name: "kind",
                help: "What to plot.",
                choices: &[
                    ("auto", "time and space if all are Turing machines, and otherwise words"),
                    ("words", "the number of words of each length"),
                    ("time", "a Turing machine's most steps on an input of each length"),
                    ("space", "its most cells"),
                    ("sizes|size|states", "the states of each one's NFA and of its minimal DFA"),
                ],
            },
            Opt {
                name: "scale",
                help: "The upright axis.",
                choices: &[
                    ("auto", "logarithmic where the growth is steep"),
                    ("linear", "even steps"),
                    ("log|logarithmic", "powers of ten, with a line of its own for 0"),
                ],
            },
            Opt {
                name: "labels",
                help: "A list of names for the legend, one for each argument.",
                choices: &[],
            },
        ],
        help: "A plot of one or more languages or machines, given one by one or as a list. A number at the end is the greatest length, \
               which is otherwise 10. `table` gives a plot's numbers.",
        example: "plot(/(a+b)*/, /(a+ba)*/, 12)",
        applies: None,
        run: plot,
    },
    Builtin {
        name: "plot",
        parameters: &["T", "w"],
        options: &[
            Opt { name: "from", help: "The first step to show. The start is step 0.", choices: &[] },
            Opt { name: "to", help: "The last step to show.", choices: &[] },
        ],
        help: "The space-time diagram of a Turing machine's run on a word: the tape across, and time downwards.",
        example: "plot(to_tm(/(ab)*/), \"abab\")",
        applies: Some(|arguments| {
            matches!(arguments.get(1).map(|word| word.value.plain()), Some(Value::Word(_)))
        }),
        run: space_time,
    },
];

fn plot(call: &mut Call) -> Result<Value> {
    let length = take_length(call)?;
    let mut names = spread(call)?;
    if let Some(labels) = call.option("labels") {
        let given = labels.to(arguments::names)?;
        if given.len() != names.len() {
            let message = format!("expected {}, one for each argument", counted(names.len(), "label"));
            return Err(Failure::new(message).at(labels.span));
        }
        names = given;
    }
    let are_machines = call.arguments.iter().all(|argument| argument.value.is::<Tm>());
    let (title, x_label, y_label, series) = match call.choice("kind") {
        "sizes" if length.is_some() || call.option("labels").is_some() => {
            return Err(Failure::new("a plot of sizes takes no length and no labels"));
        }
        "sizes" => ("The size of each member's automata", "member", "states", sizes(call)?),
        "time" => ("Time in the worst case", "input length", "steps", costs(call, &names, length, &[TIME])?),
        "space" => {
            ("Space in the worst case", "input length", "cells", costs(call, &names, length, &[SPACE])?)
        }
        "auto" if are_machines => {
            let series = costs(call, &names, length, &[TIME, SPACE])?;
            ("Time and space in the worst case", "input length", "steps or cells", series)
        }
        _ => ("Words of each length", "length", "words", words(call, &names, length)?),
    };
    let scale = match call.choice("scale") {
        "linear" => Scale::Linear,
        "log" => Scale::Log,
        _ => Scale::fitting(&series),
    };
    let data = Data::Lines { first_x: usize::from(call.choice("kind") == "sizes"), series, scale };
    Ok(Value::object(Plot { title: title.into(), x_label: x_label.into(), y_label: y_label.into(), data }))
}

/// Takes a number off the end of the arguments.
fn take_length(call: &mut Call) -> Result<Option<usize>> {
    let last = call.arguments.len() - 1;
    if last == 0 || !matches!(call.value(last), Value::Number(_)) {
        return Ok(None);
    }
    let (length, span) = (call.count(last)?, call.arguments[last].span);
    if length > MAX_LENGTH {
        let failure = Failure::new(format!("the length is past the limit of {MAX_LENGTH} for a plot"));
        return Err(failure.because(Cause::Limit).at(span));
    }
    call.arguments.pop();
    Ok(Some(length))
}

/// Puts the members of a list of objects in its place, and names every argument. A list of words is one language.
fn spread(call: &mut Call) -> Result<Vec<String>> {
    let mut named: Vec<(Argument, Text)> = Vec::new();
    for (index, argument) in call.arguments.iter().enumerate() {
        let place = |named: &[_]| format!("number {}", named.len() + 1);
        match argument.value.plain() {
            Value::List(items) if items.iter().any(|item| item.as_object().is_some()) => {
                if named.len() + items.len() > MAX_LENGTH {
                    let failure =
                        Failure::new(format!("the list is past the limit of {MAX_LENGTH} for a plot"));
                    return Err(failure.because(Cause::Limit).at(argument.span));
                }
                items.iter().for_each(|item| named.push((argument.with_value(item), place(&named).into())));
            }
            _ => named.push((argument.clone(), call.name_of(index, &place(&named)))),
        }
    }
    let names = named.iter().map(|(_, name)| name.unmarked()).collect();
    call.arguments = named.into_iter().map(|(argument, _)| argument).collect();
    Ok(names)
}

fn check_series(count: usize) -> Result<()> {
    if count <= MAX_SERIES {
        return Ok(());
    }
    let failure = Failure::new(format!("{count} lines are past the limit of {MAX_SERIES} for one plot"));
    Err(failure.because(Cause::Limit))
}

/// The series of `amount` for each length. Where no length was asked for, it ends when the work grows long.
fn series(
    call: &mut Call,
    name: String,
    length: Option<usize>,
    mut amount: impl FnMut(usize, &mut Budget) -> nerode_engine::Result<Option<Option<BigUint>>>,
) -> Result<Series> {
    let mut values = Vec::new();
    for at in 0..=length.unwrap_or(DEFAULT_LENGTH) {
        let mut work = |budget: &mut Budget| budget.scratch(|budget| amount(at, budget));
        let is_needed = length.is_some() || at == 0 || call.option(MAX_STEPS).is_some();
        let found =
            if is_needed { Some(work(&mut call.budget)?) } else { call.budget.attempt(PATIENCE, work)? };
        match found {
            Some(Some(value)) => values.push(value),
            Some(None) => break,
            None => {
                call.note(format!(
                    "The line for {name} stops at length {}: the next was not settled in a moment. A length at the end of the call allows more work.",
                    at - 1
                ));
                break;
            }
        }
    }
    Ok(Series { name, values })
}

fn words(call: &mut Call, names: &[String], length: Option<usize>) -> Result<Vec<Series>> {
    check_series(names.len())?;
    let line = |(index, name): (usize, &String)| {
        let language = call.language(index)?;
        let dfa = call.budget.attempt(PATIENCE, |budget| language.as_dfa(budget))?.flatten();
        let counted = dfa.as_deref().map_or(&*language, |dfa| dfa);
        series(call, name.clone(), length, |at, budget| Ok(Some(Some(counted.count_words(at, budget)?))))
    };
    names.iter().enumerate().map(line).collect()
}

type Measure = (&'static str, fn(&Run) -> Option<u64>);
const TIME: Measure = ("steps", Run::total_time);
const SPACE: Measure = ("cells", Run::total_space);

fn costs(
    call: &mut Call,
    names: &[String],
    length: Option<usize>,
    measures: &[Measure],
) -> Result<Vec<Series>> {
    check_series(names.len() * measures.len())?;
    let mut lines = Vec::new();
    for (index, name) in names.iter().enumerate() {
        let tm = call.machine(index)?;
        for &(unit, measure) in measures {
            let name = if measures.len() == 1 { name.clone() } else { format!("{name}: {unit}") };
            lines.push(series(call, name, length, |at, budget| {
                Ok(tm.worst_case(at, measure, budget)?.map(|worst| worst.amount.map(BigUint::from)))
            })?);
        }
    }
    Ok(lines)
}

fn sizes(call: &mut Call) -> Result<Vec<Series>> {
    let (mut nfas, mut dfas) = (Vec::new(), Vec::new());
    for index in 0..call.arguments.len() {
        let (nfa, dfa) = call.quietly(|call| Ok::<_, Failure>((call.nfa(index)?, call.small_dfa(index)?)))?;
        nfas.push(Some(nfa.state_count().into()));
        dfas.push(Some(call.budget.scratch(|budget| minimal(&dfa, budget))?.state_count().into()));
    }
    Ok(vec![Series { name: "NFA".into(), values: nfas }, Series { name: "minimal DFA".into(), values: dfas }])
}

fn space_time(call: &mut Call) -> Result<Value> {
    let tm = call.machine(0)?;
    let run = tm.run(&call.tape_input_within(1, &tm)?, &mut call.budget)?;
    if run.last.is_none() {
        let reason = outcome(&tm, &run).unmarked();
        let failure =
            Failure::new(format!("there is no one branch to plot: {}", reason.trim_end_matches('.')));
        return Err(failure.hint("run(T, w) shows the tree of choices"));
    }
    let first = call.count_option("from")?.unwrap_or(0) as u64;
    let last = match (&run.ending, call.count_option("to")?.map(|to| to as u64)) {
        (Ending::Loops(_), to) => to.unwrap_or(run.time.max(first.saturating_add(ENDLESS_STEPS))),
        (_, to) => run.time.min(to.unwrap_or(u64::MAX)),
    };
    if first > last {
        return Err(Failure::new(format!("`from` is past the last step to show, which is {last}")));
    }
    // A loop's steps go on past those that were paid for.
    call.budget.spend(last.saturating_sub(run.time) as usize)?;
    let (data, remarks) = view::plots::space_time(&tm, &run, (first, last), &mut call.budget.for_replay())?;
    remarks.iter().for_each(|remark| call.note(Text::with_code(remark)));
    if !matches!(run.ending, Ending::Accepts | Ending::Rejects) {
        call.note(text!["The run goes on past the plot: ", outcome(&tm, &run)]);
    }
    let word = view::turing::configuration::quoted(&tm, &run.input).unmarked();
    let title = format!("The run of {} on {word}", call.name_of(0, "the machine").unmarked());
    Ok(Value::object(Plot {
        title,
        x_label: "cell".into(),
        y_label: "step".into(),
        data: Data::SpaceTime(data),
    }))
}
