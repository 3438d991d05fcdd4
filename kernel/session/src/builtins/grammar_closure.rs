//! The operations whose result is again a grammar or a pushdown automaton.
//!
//! Each entry applies only where its construction does. Anything else, such as the intersection of two context-free
//! languages, is left to the general entry of that name.

use std::sync::Arc;

use nerode_engine::grammar::transform::Step;
use nerode_engine::grammar::{Cfg, closure};
use nerode_engine::pushdown::{self, Pda, determinism};
use nerode_engine::regular::{Dfa, Nfa, Regex, product};
use nerode_engine::{Budget, Steps};
use nerode_render::view::automaton::Automaton;
use nerode_render::view::grammar::transformation;
use nerode_render::view::pushdown as pushdown_view;
use nerode_render::{Block, Text, text};

use super::closure::note_complement;
use super::comparisons::languages;
use super::grammar_arguments::{first_is_context_free, is_context_free};
use super::grammar_forms::transformed;
use super::pushdown::constructed;
use super::{Argument, Builtin, Call};
use crate::failure::Result;
use crate::value::Value;

/// Choosing an entry cannot be interrupted, so it may look only this far.
const GLANCE: u64 = 5_000_000;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "union",
        parameters: &["G", "H", "…"],
        options: &[],
        help: "For context-free languages, a grammar whose new start chooses one of theirs.",
        example: "cfg G { S -> aSb | ε }\nunion(G, /c*/)",
        applies: Some(all_have_grammars),
        run: |call| joined(call, "Union", closure::union),
    },
    Builtin {
        name: "concat",
        parameters: &["G", "H", "…"],
        options: &[],
        help: "For context-free languages, a grammar whose new start puts theirs in a row.",
        example: "cfg G { S -> aSb | ε }\nconcat(G, G)",
        applies: Some(all_have_grammars),
        run: |call| joined(call, "Concatenation", closure::concat),
    },
    Builtin {
        name: "star",
        parameters: &["G"],
        options: &[],
        help: "For a context-free language, a grammar for any number of its words.",
        example: "cfg G { S -> aSb | ab }\nstar(G)",
        applies: Some(first_is_context_free),
        run: |call| transformed(call, "Star", closure::star),
    },
    Builtin {
        name: "plus",
        parameters: &["G"],
        options: &[],
        help: "For a context-free language, a grammar for one or more of its words.",
        example: "cfg G { S -> aSb | ab }\nplus(G)",
        applies: Some(first_is_context_free),
        run: |call| transformed(call, "Plus", closure::plus),
    },
    Builtin {
        name: "power",
        parameters: &["G", "n"],
        options: &[],
        help: "For a context-free language, a grammar for exactly n of its words.",
        example: "cfg G { S -> aSb | ab }\npower(G, 3)",
        applies: Some(first_is_context_free),
        run: |call| {
            let times = call.count(1)?;
            transformed(call, "Power", |cfg, budget, steps| closure::power(cfg, times, budget, steps))
        },
    },
    Builtin {
        name: "reverse",
        parameters: &["G"],
        options: &[],
        help: "For a context-free language, a grammar with each right side read backwards.",
        example: "cfg G { S -> aSb | ε }\nreverse(G)",
        applies: Some(first_is_context_free),
        run: |call| transformed(call, "Reversal", closure::reverse),
    },
    Builtin {
        name: "intersection",
        parameters: &["G", "R"],
        options: &[],
        help: "For a context-free and a regular language, in either order: a grammar of triples, or a \
               PDA that runs beside the DFA.",
        example: "cfg G { S -> aSb | ε }\nintersection(G, /(aa)*b*/)",
        applies: Some(|arguments| mixed(arguments).is_some()),
        run: |call| {
            let own = mixed(&call.arguments).unwrap_or(0);
            let dfa = small_dfa(call, 1 - own)?;
            intersection(call, own, &dfa)
        },
    },
    Builtin {
        name: "difference",
        parameters: &["G", "R"],
        options: &[],
        help: "For a context-free language less a regular one, its intersection with the regular one's \
               complement.",
        example: "cfg G { S -> aSb | ε }\ndifference(G, /ab/)",
        applies: Some(|arguments| mixed(arguments) == Some(0)),
        run: |call| {
            let dfa = small_dfa(call, 1)?.over(call.language(0)?.alphabet())?;
            intersection(call, 0, &product::complement(&dfa))
        },
    },
    Builtin {
        name: "quotient",
        parameters: &["G", "R"],
        options: &[],
        help: "For a context-free language and a regular one, a grammar for the words x with some y in R \
               such that xy is in G.",
        example: "cfg G { S -> aSb | ε }\nassert words(quotient(G, /b/), 3) == [\"a\", \"aab\"]",
        applies: Some(|arguments| mixed(arguments) == Some(0)),
        run: |call| {
            let (cfg, dfa) = (call.cfg(0)?, small_dfa(call, 1)?);
            Ok(Value::object(closure::quotient(&cfg, &dfa, &mut call.budget)?))
        },
    },
    Builtin {
        name: "complement",
        parameters: &["P"],
        options: &[],
        help: "For a deterministic PDA, a deterministic PDA. It deals with runs that get stuck, that \
               make ε-moves for ever, or that pass an accepting state by ε-moves.",
        example: "assert \"ba\" in complement(to_pda(minimize(/a*b/)))",
        applies: Some(|arguments| {
            let has_no_choice = |pda: Arc<Pda>| {
                determinism::clashes(&pda, 1, &mut Budget::new(GLANCE))
                    .is_ok_and(|clashes| clashes.is_empty())
            };
            arguments[0].value.get().is_some_and(has_no_choice)
        }),
        run: |call| {
            note_complement(call)?;
            constructed(call, "The complement of a deterministic PDA", pushdown::complement)
        },
    },
];

fn is_regular(value: &Value) -> bool {
    let has_nfa = || {
        value
            .language()
            .is_ok_and(|language| matches!(language.as_nfa(&mut Budget::new(GLANCE)), Ok(Some(_))))
    };
    value.is::<Dfa>() || value.is::<Nfa>() || value.is::<Regex>() || has_nfa()
}

fn all_have_grammars(arguments: &[Argument]) -> bool {
    let values = || arguments.iter().map(|argument| &argument.value);
    values().any(is_context_free) && values().all(|value| is_context_free(value) || is_regular(value))
}

/// Of two arguments, the place of one that is context-free while the other is regular.
fn mixed(arguments: &[Argument]) -> Option<usize> {
    let [first, second] = arguments else { return None };
    [(first, second), (second, first)]
        .iter()
        .position(|(own, other)| is_context_free(&own.value) && is_regular(&other.value))
}

fn joined(
    call: &mut Call,
    heading: &str,
    join: fn(&[&Cfg], &mut Budget, &mut Steps<Step>) -> nerode_engine::Result<Cfg>,
) -> Result<Value> {
    languages(call, call.arguments.len())?;
    let parts = (0..call.arguments.len()).map(|index| call.cfg(index)).collect::<Result<Vec<_>>>()?;
    let mut steps = call.recorder();
    let result = join(&parts.iter().map(|part| &**part).collect::<Vec<_>>(), &mut call.budget, &mut steps)?;
    call.show(heading, || transformation::stages(&steps));
    Ok(Value::object(result))
}

/// As [`Call::small_dfa`], in the other argument's long symbols, and shown in the working if it had to be made.
fn small_dfa(call: &mut Call, index: usize) -> Result<Arc<Dfa>> {
    languages(call, 2)?;
    let dfa = call.small_dfa(index)?;
    if !call.value(index).is::<Dfa>() {
        call.show("The regular language as a DFA", || dfa.figure());
    }
    Ok(dfa)
}

fn intersection(call: &mut Call, own: usize, dfa: &Dfa) -> Result<Value> {
    if let Some(pda) = call.value(own).get::<Pda>() {
        let mut steps = call.recorder();
        let result = pushdown::intersection(&pda, dfa, &mut call.budget, &mut steps)?;
        call.show("The PDA beside the DFA", || pushdown_view::conversion::moves(&result, &steps));
        return Ok(Value::object(result));
    }
    let cfg = call.cfg(own)?;
    call.show("The grammar beside the DFA", || {
        vec![Block::Paragraph(text![
            "The variable ",
            Text::name("[p,A,q]"),
            " derives the words of A that lead the DFA from p to q. Each rule is copied for each \
             choice of states between its symbols, and the start asks for a path from the DFA's start \
             to an accepting state. Only the useful copies are kept."
        ])]
    });
    Ok(Value::object(closure::intersection(&cfg, dfa, &mut call.budget)?))
}
