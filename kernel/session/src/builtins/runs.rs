//! Running a finite automaton, or anything that converts to one, on a word.

use nerode_engine::regular::two_way::TwoWay;
use nerode_engine::regular::{Dfa, Nfa, Regex, run};
use nerode_engine::word::Symbol;
use nerode_render::view::regular::{run as view, two_way};
use nerode_render::{Block, Text};

use super::languages::{judge, outcome};
use super::{Builtin, Call, Opt};
use crate::Failure;
use crate::failure::{Cause, Result};
use crate::value::{Value, Verdict};

const MAX_BRANCHES: usize = 200;
/// δ* unfolded has two lines for each symbol, each as long as the word.
const MAX_UNFOLDED: usize = 40;

pub(super) const BUILTINS: &[Builtin] = &[Builtin {
    name: "run",
    parameters: &["X", "w"],
    options: &[Opt {
        name: "method",
        help: "How to lay the run out.",
        choices: &[
            (
                "configurations|sets",
                "a DFA's chain of configurations; an NFA's set of states after each symbol",
            ),
            ("delta|delta_star", "δ* unfolded"),
            ("paths", "every path, with how it ends"),
            ("tree", "the computation tree"),
        ],
    }],
    help: "The run of a finite automaton on a word, step by step. Its value is the verdict. An expression runs as its NFA.",
    example: "run(minimize(/(a+b)*ab/), \"abab\")",
    applies: None,
    run: run_automaton,
}];

/// The verdict of a run, shown under the run itself.
pub(super) fn shown_under(verdict: Verdict, mut run: Vec<Block>) -> Value {
    run.push(verdict.callout(outcome(&verdict)));
    Value::from(verdict).displayed_as(run)
}

fn run_automaton(call: &mut Call) -> Result<Value> {
    let (language, typed) = (call.language(0)?, call.word(1)?);
    let verdict = judge(call, &typed)?;
    let Ok(word) = call.word_over(1, language.alphabet())? else {
        return Ok(shown_under(verdict, Vec::new()));
    };
    if let Some(machine) = call.value(0).get::<TwoWay>().filter(|_| call.option("method").is_none()) {
        let (configurations, _) = machine.run(&word, &mut call.budget)?;
        return Ok(shown_under(verdict, two_way::run(&machine, &word, &configurations)));
    }
    let method = call.choice("method");
    if method == "delta" && word.len() > MAX_UNFOLDED {
        return Err(Failure::new(format!(
            "the word is past the limit of {MAX_UNFOLDED} symbols for this layout"
        ))
        .because(Cause::Limit));
    }
    let blocks = match (call.value(0).get::<Dfa>(), method) {
        (Some(dfa), "configurations") => view::configurations(&dfa, &word, &run::path(&dfa, &word)),
        (Some(dfa), "delta") => view::unfolded(&dfa, &word, &run::path(&dfa, &word)),
        _ => match language.as_nfa(&mut call.budget)? {
            Some(nfa) => run_nfa(call, &nfa, &word, method)?,
            None => Vec::new(),
        },
    };
    if call.value(0).is::<Regex>() {
        call.note(Text::with_code("The states are those of `to_nfa` of the expression."));
    }
    Ok(shown_under(verdict, blocks))
}

fn run_nfa(call: &mut Call, nfa: &Nfa, word: &[Symbol], method: &str) -> Result<Vec<Block>> {
    Ok(match method {
        "paths" => view::paths(nfa, &run::computation(nfa, word, MAX_BRANCHES)),
        "tree" => view::computation_tree(nfa, &run::computation(nfa, word, MAX_BRANCHES)),
        "delta" => view::unfolded_sets(nfa, word, &run::state_sets(nfa, word, &mut call.budget)?),
        _ => view::state_sets(nfa, word, &run::state_sets(nfa, word, &mut call.budget)?),
    })
}
