//! Tasks that ask for the working of a construction, a derivation or a run.

use std::rc::Rc;
use std::sync::Arc;

use nerode_engine::grammar::transform::cnf;
use nerode_engine::grammar::unrestricted::Grammar;
use nerode_engine::grammar::{Cfg, Order};
use nerode_engine::regular::{Dfa, Nfa};
use nerode_engine::word;
use nerode_exercise::Model;
use nerode_exercise::form::Requirement;
use nerode_exercise::working::{cleanups, cyk, derivation, partitions, run, set_table, subsets};
use nerode_render::Block;

use super::build::model;
use super::{Kind, Marking};
use crate::Failure;
use crate::builtins::word_within;
use crate::exercise::lines::STAGES;
use crate::exercise::{Exercise, Marker};
use crate::failure::Result;
use crate::kinds::Working;
use crate::value::Value;

const OF: &[&[&str]] = &[&["of"]];
const OF_WORD: &[&[&str]] = &[&["of", "word"]];
const DERIVING: &[&[&str]] = &[&["of", "word", "order"]];

pub(super) static KINDS: &[Kind] = &[
    Kind {
        name: "derivation",
        noun: "a `working` block of sentential forms, as in `S => aSb => ab`",
        lines: DERIVING,
        fits: has_lines,
        prepare: |exercise, marker| prepare_derivations(exercise, 1, marker),
        solve: |exercise, marker| solve_derivations(exercise, 1, marker),
    },
    Kind {
        name: "two_derivations",
        noun: "a `working` block of two leftmost derivations of one word, each on a line such as `S => aSb => ab`",
        lines: DERIVING,
        fits: |value| workings(value).is_ok(),
        prepare: |exercise, marker| prepare_derivations(exercise, 2, marker),
        solve: |exercise, marker| solve_derivations(exercise, 2, marker),
    },
    Kind {
        name: "subset_table",
        noun: "the table, in a `dfa` or a `working` block",
        lines: OF,
        fits: |value| value.is::<Dfa>() || has_lines(value),
        prepare: |exercise, _| {
            let nfa = exercise.required("of", automaton)?;
            Ok(Rc::new(move |answer, marker| match answer.get::<Dfa>() {
                Some(table) => Ok(subsets::check(&nfa, &table, &Default::default(), marker.budget)?),
                None => Ok(subsets::check_lines(&nfa, &lines(answer)?, marker.budget)?),
            }))
        },
        solve: |exercise, marker| exercise.required("of", |nfa| marker.steps("to_dfa", &[nfa])),
    },
    Kind {
        name: "closures",
        noun: "a `working` block with a line such as `p: {p, q}` for each state",
        lines: OF,
        fits: has_lines,
        prepare: |exercise, _| {
            let nfa = exercise.required("of", automaton)?;
            Ok(Rc::new(move |answer, marker| {
                Ok(set_table::closures(&nfa, marker.budget)?.check(&lines(answer)?))
            }))
        },
        solve: |exercise, marker| {
            Ok(working(set_table::closures(&*exercise.required("of", automaton)?, marker.budget)?.solve()))
        },
    },
    Kind {
        name: "partitions",
        noun: "a `working` block with a line such as `P0 = {p, q} {r}` for each round",
        lines: OF,
        fits: has_lines,
        prepare: |exercise, _| {
            let machine = exercise.required("of", deterministic)?;
            Ok(Rc::new(move |answer, marker| {
                Ok(partitions::check(&machine, &lines(answer)?, marker.budget)?)
            }))
        },
        solve: |exercise, marker| {
            let lines = partitions::solve(&exercise.required("of", deterministic)?, marker.budget)?;
            Ok(under(exercise.required("of", |machine| marker.steps("minimize", &[machine]))?, lines))
        },
    },
    Kind {
        name: "cyk_table",
        noun: "a `working` block with a line such as `{A} | {S, B} | ∅` for each row",
        lines: OF_WORD,
        fits: has_lines,
        prepare: |exercise, _| {
            let (cfg, word) = cyk_task(exercise)?;
            Ok(Rc::new(move |answer, marker| Ok(cyk::check(&cfg, &word, &lines(answer)?, marker.budget)?)))
        },
        solve: |exercise, marker| {
            let (cfg, word) = cyk_task(exercise)?;
            Ok(working(cyk::solve(&cfg, &word, marker.budget)?))
        },
    },
    Kind {
        name: "first_sets",
        noun: "a `working` block with a line such as `A: {a, ε}` for each variable",
        lines: OF,
        fits: has_lines,
        prepare: prepare_lookaheads,
        solve: solve_lookaheads,
    },
    Kind {
        name: "follow_sets",
        noun: "a `working` block with a line such as `A: {b, $}` for each variable",
        lines: OF,
        fits: has_lines,
        prepare: prepare_lookaheads,
        solve: solve_lookaheads,
    },
    Kind {
        name: "run",
        noun: "a `working` block with a configuration on each line, as `run` shows them",
        lines: OF_WORD,
        fits: has_lines,
        prepare: |exercise, marker| {
            let (machine, word) = run_task(exercise)?;
            exercise.required("of", |_| Ok(run::runs(&machine, &word, marker.budget).map(drop)?))?;
            Ok(Rc::new(move |answer, marker| {
                Ok(run::runs(&machine, &word, marker.budget)?.check(&lines(answer)?, marker.budget)?)
            }))
        },
        solve: |exercise, marker| {
            let (machine, word) = run_task(exercise)?;
            Ok(working(run::runs(&machine, &word, marker.budget)?.solve(marker.budget)?))
        },
    },
    Kind {
        name: "cleanups",
        noun: "a list of grammars, one after each clean-up",
        lines: &[&["of", "stages"]],
        fits: |value| grammars(value).is_ok(),
        prepare: |exercise, _| {
            let (cfg, is_ordered) = (exercise.required("of", rules)?, exercise.has("stages"));
            let stages: Vec<Requirement> = stages(exercise).into_iter().map(|(_, stage)| stage).collect();
            Ok(Rc::new(move |answer, marker| {
                Ok(cleanups::check(&cfg, &stages, is_ordered, &grammars(answer)?, marker.budget)?)
            }))
        },
        solve: solve_cleanups,
    },
];

fn has_lines(value: &Value) -> bool {
    lines(value).is_ok()
}

/// The lines of a `working` block, or of a word or a list of words.
fn lines(value: &Value) -> Result<Vec<String>> {
    let line = |value: &Value| {
        Ok(Some(value.word()?.literal()).filter(|line| !line.is_empty()).unwrap_or_else(|| "ε".to_owned()))
    };
    match (value.get::<Working>(), value.plain()) {
        (Some(working), _) => Ok(working.0.clone()),
        (_, Value::List(items)) => items.iter().map(line).collect(),
        _ => Ok(vec![line(value)?]),
    }
}

fn workings(value: &Value) -> Result<Vec<Vec<String>>> {
    match (lines(value), value.plain()) {
        (Err(_), Value::List(items)) => items.iter().map(lines).collect(),
        (one, _) => Ok(vec![one?]),
    }
}

fn working(lines: Vec<String>) -> Value {
    Value::object(Working(lines))
}

/// A working, with the kernel's own steps after it.
fn under(steps: Value, lines: Vec<String>) -> Value {
    let working = working(lines);
    let blocks = [working.display(), steps.display()].concat();
    working.displayed_as(blocks)
}

fn automaton(value: &Value) -> Result<Arc<Nfa>> {
    value
        .get()
        .or_else(|| Some(Arc::new(value.get::<Dfa>()?.to_nfa())))
        .ok_or_else(|| value.unexpected("an NFA"))
}

fn deterministic(value: &Value) -> Result<Model> {
    let machine = model(value).filter(|model| matches!(model, Model::Dfa(_)) || model.transducer().is_some());
    machine.ok_or_else(|| value.unexpected("a DFA, a Mealy or a Moore machine"))
}

pub(super) fn rules(value: &Value) -> Result<Arc<Cfg>> {
    if let Some(Model::Cfg(cfg)) = model(value) {
        Ok(cfg)
    } else {
        Err(value.unexpected("a context-free grammar"))
    }
}

fn grammars(value: &Value) -> Result<Vec<Arc<Cfg>>> {
    if let Value::List(items) = value.plain() {
        items.iter().map(rules).collect()
    } else {
        Ok(vec![rules(value)?])
    }
}

fn word_of(exercise: &Exercise, alphabet: &word::Alphabet) -> Result<word::Word> {
    exercise.required("word", |value| word_within(&value.word()?, alphabet))
}

fn with_derivation_task<T>(
    exercise: &Exercise,
    work: impl FnOnce(Arc<Grammar>, Option<word::Word>, Option<Order>) -> Result<T>,
) -> Result<T> {
    let grammar = exercise.required("of", |value| match value.get::<Grammar>() {
        Some(grammar) => Ok(grammar),
        None => Ok(Arc::new(Grammar::from_cfg(&*rules(value)?))),
    })?;
    let word =
        exercise.has("word").then(|| word_of(exercise, grammar.vocabulary().alphabet())).transpose()?;
    let order = exercise.optional("order", |_| match exercise.text("order").as_deref() {
        _ if grammar.context_free().is_none() => {
            Err(Failure::new("only a context-free grammar's derivations have an order"))
        }
        Some("leftmost") => Ok(Order::Leftmost),
        Some("rightmost") => Ok(Order::Rightmost),
        _ => Err(Failure::new("the order is `leftmost` or `rightmost`")),
    })?;
    work(grammar, word, order)
}

fn prepare_derivations(exercise: &Exercise, count: usize, marker: &mut Marker) -> Result<Marking> {
    if count == 2 {
        exercise.required("of", rules)?;
    }
    with_derivation_task(exercise, |grammar, word, order| {
        if word.is_some() && grammar.context_free().is_some() {
            let task = derivation::Task { grammar: &grammar, word: word.clone(), order };
            exercise.required("word", |_| Ok(derivation::solve(&task, count, marker.budget)?))?;
        }
        let marking: Marking = Rc::new(move |answer, marker| {
            let task = derivation::Task { grammar: &grammar, word: word.clone(), order };
            Ok(match count {
                1 => derivation::check(&task, &lines(answer)?, marker.budget)?,
                _ => derivation::check_two(&task, &workings(answer)?, marker.budget)?,
            })
        });
        Ok(marking)
    })
}

fn solve_derivations(exercise: &Exercise, count: usize, marker: &mut Marker) -> Result<Value> {
    with_derivation_task(exercise, |grammar, word, order| {
        Ok(working(derivation::solve(
            &derivation::Task { grammar: &grammar, word, order },
            count,
            marker.budget,
        )?))
    })
}

fn cyk_task(exercise: &Exercise) -> Result<(Arc<Cfg>, word::Word)> {
    let cfg = exercise.required("of", |value| match rules(value)? {
        cfg if cnf::offence(&cfg).is_none() => Ok(cfg),
        _ => {
            Err(Failure::new("a CYK table needs a grammar in Chomsky normal form").hint("`to_cnf` makes one"))
        }
    })?;
    match word_of(exercise, cfg.alphabet())? {
        word if word.is_empty() => {
            exercise.required("word", |_| Err(Failure::new("the empty word has no CYK table")))
        }
        word => Ok((cfg, word)),
    }
}

fn prepare_lookaheads(exercise: &Exercise, _: &mut Marker) -> Result<Marking> {
    let (cfg, is_follow) = (exercise.required("of", rules)?, exercise.kind.name == "follow_sets");
    Ok(Rc::new(move |answer, marker| {
        Ok(set_table::lookaheads(&cfg, is_follow, marker.budget)?.check(&lines(answer)?))
    }))
}

fn solve_lookaheads(exercise: &Exercise, marker: &mut Marker) -> Result<Value> {
    let cfg = exercise.required("of", rules)?;
    Ok(working(set_table::lookaheads(&cfg, exercise.kind.name == "follow_sets", marker.budget)?.solve()))
}

fn run_task(exercise: &Exercise) -> Result<(Model, word::Word)> {
    let (machine, language) = exercise.required("of", |value| {
        Ok((model(value).ok_or_else(|| value.unexpected("a machine"))?, value.language()?))
    })?;
    Ok((machine, word_of(exercise, language.alphabet())?))
}

/// The stated stages, or else the three of `simplify`.
fn stages(exercise: &Exercise) -> Vec<(&'static str, Requirement)> {
    let stage = |name: &String| STAGES.into_iter().find(|(own, _)| own == name);
    exercise
        .all("stages")
        .next()
        .map_or_else(|| STAGES[..3].to_vec(), |entry| entry.texts().iter().filter_map(stage).collect())
}

fn solve_cleanups(exercise: &Exercise, marker: &mut Marker) -> Result<Value> {
    let (mut grammar, mut grammars, mut blocks) =
        (exercise.required("of", |value| Ok(value.clone()))?, Vec::new(), Vec::<Block>::new());
    for (function, _) in stages(exercise) {
        grammar = marker.steps(function, &[&grammar])?;
        blocks.extend(grammar.display());
        grammars.push(grammar.plain().clone());
    }
    Ok(Value::list(grammars).displayed_as(blocks))
}
