//! Tasks that ask for a machine, an expression or a grammar.

use std::rc::Rc;
use std::sync::Arc;

use nerode_engine::grammar::Cfg;
use nerode_engine::grammar::unrestricted::Grammar;
use nerode_engine::language::{Combination, Language, Operator};
use nerode_engine::pushdown::Pda;
use nerode_engine::regular::two_way::TwoWay;
use nerode_engine::regular::{Dfa, Expr, Nfa, Regex};
use nerode_engine::transducer::{Mealy, Moore};
use nerode_engine::turing::{Ends, Tm};
use nerode_engine::word::Alphabet;
use nerode_exercise::form::{Form, Requirement};
use nerode_exercise::language::{self, Target};
use nerode_exercise::{Assessment, Model, function, transduction};
use nerode_render::text;
use nerode_render::view::phrase::counted;

use super::{Kind, Marking, unmarked, words_of};
use crate::exercise::lines::Takes;
use crate::exercise::{Exercise, Marker};
use crate::failure::Result;
use crate::value::{Value, Word};
use crate::{Failure, builtins};

const LANGUAGE: &[&str] = &["language", "alphabet", "accepts", "rejects", "up_to"];
const DETERMINISTIC: &[&str] = &["max_states", "minimal", "complete", "deterministic"];
const RULES: &[&str] = &[
    "max_rules",
    "no_epsilon",
    "no_units",
    "no_useless",
    "no_left_recursion",
    "left_factored",
    "ll1",
    "unambiguous",
    "regular",
    "right_linear",
    "left_linear",
];
const STACK: &[&str] = &["max_states", "deterministic", "by_final_state", "by_empty_stack"];
const TAPE: &[&str] =
    &["computes", "inputs", "max_states", "max_tapes", "deterministic", "one_tape", "halts"];
const OUTPUT: &[&str] = &["computes", "alphabet"];

const fn kind(
    name: &'static str,
    noun: &'static str,
    lines: &'static [&'static [&'static str]],
    fits: fn(&Value) -> bool,
) -> Kind {
    Kind { name, noun, lines, fits, prepare, solve }
}

pub(super) static KINDS: &[Kind] = &[
    kind("dfa", "a DFA", &[LANGUAGE, DETERMINISTIC], Value::is::<Dfa>),
    kind("nfa", "an NFA", &[LANGUAGE, &["max_states", "no_epsilon", "deterministic"]], |value| {
        value.is::<Nfa>() || value.is::<Dfa>()
    }),
    kind("twoway", "a two-way DFA", &[LANGUAGE, &["max_states"]], Value::is::<TwoWay>),
    kind("regex", "a regular expression", &[LANGUAGE], Value::is::<Regex>),
    kind("cfg", "a context-free grammar", &[LANGUAGE, RULES], is_cfg),
    kind("cnf", "a grammar in Chomsky normal form", &[LANGUAGE, RULES], is_cfg),
    kind("gnf", "a grammar in Greibach normal form", &[LANGUAGE, RULES], is_cfg),
    kind("grammar", "a grammar", &[LANGUAGE, RULES, &["context_sensitive"]], |value| {
        value.is::<Cfg>() || value.is::<Grammar>()
    }),
    kind("pda", "a PDA", &[LANGUAGE, STACK], Value::is::<Pda>),
    kind("dpda", "a deterministic PDA", &[LANGUAGE, STACK], Value::is::<Pda>),
    kind("tm", "a Turing machine", &[LANGUAGE, TAPE], Value::is::<Tm>),
    kind("lba", "a linear bounded automaton", &[LANGUAGE, TAPE], |value| {
        value.get::<Tm>().is_some_and(|tm| matches!(tm.ends(), Ends::Marked(..)))
    }),
    kind("mealy", "a Mealy machine", &[OUTPUT, DETERMINISTIC], Value::is::<Mealy>),
    kind("moore", "a Moore machine", &[OUTPUT, DETERMINISTIC], Value::is::<Moore>),
];

/// The functions that may turn a reference into an answer, tried in this order.
const CONVERSIONS: &[&[&str]] = &[
    &[],
    &["minimize"],
    &["minimize", "trim"],
    &["to_nfa"],
    &["to_regex"],
    &["to_cfg"],
    &["simplify"],
    &["to_right_linear"],
    &["to_left_linear"],
    &["remove_left_recursion"],
    &["remove_left_recursion", "left_factor"],
    &["to_cnf"],
    &["to_gnf"],
    &["to_pda"],
    &["to_final_state"],
    &["to_empty_stack"],
    &["to_tm"],
    &["to_mealy", "minimize"],
    &["to_moore", "minimize"],
];

fn is_cfg(value: &Value) -> bool {
    matches!(model(value), Some(Model::Cfg(_)))
}

pub(in crate::exercise) fn model(value: &Value) -> Option<Model> {
    let of_grammar = |grammar: Arc<Grammar>| match grammar.context_free() {
        Some(cfg) => Model::Cfg(Arc::new(cfg.clone())),
        None => Model::Grammar(grammar),
    };
    (value.get().map(Model::Dfa))
        .or_else(|| value.get().map(Model::Nfa))
        .or_else(|| value.get().map(Model::TwoWay))
        .or_else(|| value.get().map(Model::Regex))
        .or_else(|| value.get().map(Model::Cfg))
        .or_else(|| value.get().map(of_grammar))
        .or_else(|| value.get().map(Model::Pda))
        .or_else(|| value.get().map(Model::Tm))
        .or_else(|| value.get().map(Model::Mealy))
        .or_else(|| value.get().map(Model::Moore))
}

/// The demands that have lines of their own.
pub(in crate::exercise) fn stated_requirements(exercise: &Exercise) -> Vec<Requirement> {
    let requirement = |entry: &crate::exercise::Entry| match (entry.line.takes, entry.line.keyword) {
        (Takes::Flag(requirement), _) => requirement,
        (_, "max_states") => builtins::count(&entry.value).ok().map(Requirement::MaxStates),
        (_, "max_tapes") => builtins::count(&entry.value).ok().map(Requirement::MaxTapes),
        (_, "max_rules") => builtins::count(&entry.value).ok().map(Requirement::MaxRules),
        _ => None,
    };
    exercise.entries.iter().filter_map(requirement).collect()
}

fn requirements(exercise: &Exercise) -> Vec<Requirement> {
    let implied = match exercise.kind.name {
        "cnf" => Some(Requirement::Cnf),
        "gnf" => Some(Requirement::Gnf),
        "dpda" => Some(Requirement::Deterministic),
        _ => None,
    };
    implied.into_iter().chain(stated_requirements(exercise)).collect()
}

/// The symbols of the task's words, where it has a reference or says.
pub(in crate::exercise) fn alphabet(exercise: &Exercise) -> Option<Alphabet> {
    let of = |value: &Value| match model(value).as_ref().and_then(Model::transducer) {
        Some(machine) => Some(machine.control().alphabet().clone()),
        None => Some(value.language().ok()?.alphabet().clone()),
    };
    let references =
        ["language", "outside"].into_iter().chain((!exercise.kind.takes("inputs")).then_some("computes"));
    let stated = exercise.value("alphabet").and_then(|value| builtins::alphabet(value).ok());
    let alphabets: Vec<Alphabet> =
        references.filter_map(|keyword| of(exercise.value(keyword)?)).chain(stated).collect();
    (!alphabets.is_empty()).then(|| Alphabet::joint(&alphabets))
}

/// The language of a line, over the task's alphabet.
pub(super) fn language_of(
    exercise: &Exercise,
    keyword: &'static str,
    marker: &mut Marker,
) -> Result<Option<Arc<dyn Language>>> {
    let stated = exercise.optional("alphabet", builtins::alphabet)?;
    exercise.optional(keyword, |value| {
        let language = value.language()?;
        Ok(match stated.filter(|stated| stated.union(language.alphabet()) != *language.alphabet()) {
            Some(wider) => match value.as_object().map(|object| object.over(&wider)).transpose()?.flatten() {
                Some(widened) => widened.language()?,
                None => Arc::new(Combination::new(language, Operator::Over(wider), marker.budget)?),
            },
            None => language,
        })
    })
}

/// The public examples, each with whether it is in the language.
fn examples(exercise: &Exercise) -> Result<Vec<(Word, bool)>> {
    let mut examples = Vec::new();
    for (keyword, is_member) in [("accepts", true), ("rejects", false)] {
        examples.extend(
            exercise.optional(keyword, words_of)?.into_iter().flatten().map(|word| (word, is_member)),
        );
    }
    Ok(examples)
}

fn has(language: &dyn Language, word: &Word, marker: &mut Marker) -> Result<bool> {
    Ok(word.read(language.alphabet()).map_or(Ok(false), |word| language.accepts(&word, marker.budget))?)
}

/// What an answer must accept, write or compute.
enum Meaning {
    Language(Target),
    Outputs(Model),
    Function(function::Table),
}

fn meaning(exercise: &Exercise, marker: &mut Marker) -> Result<Meaning> {
    let up_to = exercise.optional("up_to", builtins::count)?;
    if !exercise.kind.takes("language") {
        let machine = |value: &Value| model(value).filter(|model| model.transducer().is_some());
        let reference = exercise.required("computes", |value| {
            machine(value).ok_or_else(|| value.unexpected("a Mealy or Moore machine"))
        })?;
        return Ok(Meaning::Outputs(reference));
    }
    if exercise.has("computes") {
        return function_table(exercise, up_to, marker).map(Meaning::Function);
    }
    exercise.optional("inputs", |_| Err::<(), _>(Failure::new("`inputs` goes with `computes`")))?;
    let language = language_of(exercise, "language", marker)?
        .map_or_else(|| exercise.required("language", Value::language), Ok)?;
    let mut words = Vec::new();
    for (word, is_member) in examples(exercise)? {
        if has(&*language, &word, marker)? != is_member {
            let (keyword, standing) = if is_member { ("accepts", "is not") } else { ("rejects", "is") };
            let failure = Failure::new(format!(
                "the example {} {standing} in the exercise's language",
                word.quoted().unmarked()
            ));
            return exercise.required(keyword, |_| Err(failure));
        }
        words.extend(word.read(language.alphabet()).ok());
    }
    Ok(Meaning::Language(Target { language, up_to, examples: words }))
}

fn function_table(exercise: &Exercise, up_to: Option<usize>, marker: &mut Marker) -> Result<function::Table> {
    for keyword in ["language", "accepts", "rejects"] {
        exercise.optional(keyword, |_| {
            Err::<(), _>(Failure::new(format!("`{keyword}` does not go with `computes`")))
        })?;
    }
    let inputs = exercise.optional("inputs", Value::language)?;
    exercise.required("computes", |value| {
        let table = match (value.get::<Tm>(), value.plain()) {
            (Some(tm), _) => {
                let every_word = Expr::union(tm.alphabet().symbols().map(Expr::symbol)).star();
                let inputs = inputs.unwrap_or(Arc::new(Regex::new(tm.alphabet().clone(), every_word)?));
                function::Table::of_machine(&tm, &*inputs, up_to, marker.budget)?
            }
            (_, Value::List(pairs)) => {
                let pair = |pair: &Value| match &pair.words()?[..] {
                    [input, output] => Ok((input.text(), output.text())),
                    _ => Err(pair.unexpected("an input and its output")),
                };
                let pairs = pairs.iter().map(pair).collect::<Result<Vec<_>>>()?;
                function::Table::of_pairs(
                    pairs.iter().map(|(input, output)| (input.as_str(), output.as_str())),
                )
            }
            _ => return Err(value.unexpected("a Turing machine, or pairs such as {\"1\" -> \"11\"}")),
        };
        if table.is_empty() {
            Err(Failure::new("the reference gives no output on any input that was tried"))
        } else {
            Ok(table)
        }
    })
}

fn prepare(exercise: &Exercise, marker: &mut Marker) -> Result<Marking> {
    let (meaning, requirements) = (meaning(exercise, marker)?, requirements(exercise));
    let givens: Vec<Model> = exercise.givens().filter_map(|(_, value)| model(value)).collect();
    Ok(Rc::new(move |answer, marker| {
        let model =
            model(answer).ok_or_else(|| answer.unexpected("a machine, an expression or a grammar"))?;
        let on_meaning = marker.with_runs(answer, |runner, budget| match (&meaning, &model) {
            (Meaning::Function(table), Model::Tm(tm)) => function::mark(tm, table, runner, budget),
            (Meaning::Language(target), _) => language::mark(&model, target, runner, budget),
            (Meaning::Outputs(reference), _) => transduction::mark(&model, reference, runner, budget),
            (Meaning::Function(_), _) => Ok(Assessment::wrong("only a Turing machine computes a function.")),
        })?;
        let alike =
            givens.iter().filter(|given| std::mem::discriminant(*given) == std::mem::discriminant(&model));
        let given_states = alike.filter_map(Model::state_count).max();
        Ok(Form::of(&model, &requirements, marker.budget)?.weigh(on_meaning, &model, given_states))
    }))
}

pub(super) fn self_check(
    exercise: &Exercise,
    answer: &Value,
    model: &Model,
    marker: &mut Marker,
) -> Result<Assessment> {
    if let Some(fault) = Form::of(model, &requirements(exercise), marker.budget)?.first_fault() {
        return Ok(Assessment::wrong(fault));
    }
    let examples =
        if exercise.text("self_check").as_deref() == Some("form") { Vec::new() } else { examples(exercise)? };
    let Some(language) = model.language().filter(|_| !examples.is_empty()) else {
        return Ok(unmarked("it has the form that is asked for; "));
    };
    for (word, is_member) in &examples {
        if has(&*language, word, marker)? != *is_member {
            let standing = if *is_member {
                " is in the language, and your answer leaves it out."
            } else {
                " is not in the language, and your answer lets it in."
            };
            let run = marker.with_runs(answer, |runner, _| runner(&word.text()));
            return Ok(Assessment::wrong(text!["the example ", word.quoted(), standing])
                .with_details(run)
                .with_witness(word.text()));
        }
    }
    Ok(unmarked(&format!(
        "it has the form that is asked for, and passes the {}; ",
        counted(examples.len(), "example")
    )))
}

fn solve(exercise: &Exercise, marker: &mut Marker) -> Result<Value> {
    let mut reference =
        exercise.value("language").or(exercise.value("computes")).cloned().unwrap_or(Value::None);
    if let Some(symbols) = exercise.value("alphabet") {
        reference = marker.call("over", &[&reference, symbols])?;
    }
    for functions in CONVERSIONS {
        let converted =
            functions.iter().try_fold(reference.clone(), |value, function| marker.call(function, &[&value]));
        match converted {
            Ok(answer) if (exercise.kind.fits)(&answer) && exercise.mark(&answer, marker)?.is_correct() => {
                return Ok(answer);
            }
            Err(failure) if failure.is_interrupt() => return Err(failure),
            _ => {}
        }
    }
    Err(Failure::new("no conversion of the reference is a right answer"))
}
