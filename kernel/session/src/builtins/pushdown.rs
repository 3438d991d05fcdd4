//! Running and converting pushdown automata.

use nerode_engine::pushdown::from_cfg::Method;
use nerode_engine::pushdown::{self, Pda, Step, choices, determinism, run};
use nerode_engine::regular::{Dfa, Nfa};
use nerode_engine::{Budget, Error, Steps};
use nerode_render::Text;
use nerode_render::view::pushdown as view;

use super::runs::shown_under;
use super::{Builtin, Call, Opt};
use crate::failure::Result;
use crate::value::{Value, Verdict};

const DEFAULT_CHOICES: usize = 40;
const MAX_CHOICES: usize = 300;
const MAX_CLASHES: usize = 8;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "run",
        parameters: &["P", "w"],
        options: &[
            Opt {
                name: "method",
                help: "How to lay the run out.",
                choices: &[
                    (
                        "configurations|ids",
                        "instantaneous descriptions, each with its move, and the stack drawn",
                    ),
                    ("tree|choices", "the tree of choices"),
                ],
            },
            Opt {
                name: "most",
                help: "How many configurations the tree may have: 40 unless given, and never over 300.",
                choices: &[],
            },
        ],
        help: "For a PDA, a shortest accepting run; or, for a rejected word, the runs that get furthest. \
               Its value is the verdict.",
        example: "cfg G { S -> aSb | ε }\nrun(to_pda(G), \"ab\")",
        applies: Some(|arguments| arguments[0].value.is::<Pda>()),
        run: run_pda,
    },
    Builtin {
        name: "to_pda",
        parameters: &["X"],
        options: &[Opt {
            name: "method",
            help: "Which automaton to make of a grammar.",
            choices: &[
                ("top_down|one_state", "one state that expands and matches, and accepts by empty stack"),
                (
                    "two_states|two_state",
                    "the same after a first move that pushes the start; by final state and empty stack",
                ),
                ("bottom_up|shift_reduce", "it shifts and reduces, and accepts by final state"),
            ],
        }],
        help: "A pushdown automaton for the language. A finite automaton keeps its states and leaves the \
               stack alone.",
        example: "cfg G { S -> aSb | ε }\nsteps(to_pda(G, method = \"bottom_up\"))",
        applies: None,
        run: |call| {
            let method = match call.choice("method") {
                "two_states" => Method::TwoStates,
                "bottom_up" => Method::BottomUp,
                _ => Method::TopDown,
            };
            Ok(Value::Object(call.pda(0, method)?))
        },
    },
    Builtin {
        name: "to_final_state",
        parameters: &["P"],
        options: &[],
        help: "A PDA for the same language that accepts by final state.",
        example: "cfg G { S -> aSb | ε }\nto_final_state(to_pda(G))",
        applies: None,
        run: |call| constructed(call, "To acceptance by final state", pushdown::to_final_state),
    },
    Builtin {
        name: "to_empty_stack",
        parameters: &["P"],
        options: &[],
        help: "A PDA for the same language that accepts by empty stack.",
        example: "to_empty_stack(to_pda(minimize(/a*b/)))",
        applies: None,
        run: |call| constructed(call, "To acceptance by empty stack", pushdown::to_empty_stack),
    },
    Builtin {
        name: "is_deterministic",
        parameters: &["P"],
        options: &[],
        help: "Whether the automaton never has a choice of moves. A no names the moves that clash, \
               ε-moves included.",
        example: "cfg G { S -> aSb | ε }\nis_deterministic(to_pda(G))",
        applies: Some(|arguments| {
            [Value::is::<Pda>, Value::is::<Dfa>, Value::is::<Nfa>].iter().any(|is| is(&arguments[0].value))
        }),
        run: is_deterministic,
    },
];

fn run_pda(call: &mut Call) -> Result<Value> {
    let pda = call.object::<Pda>(0, "a pushdown automaton")?;
    let word = match call.word_over(1, pda.alphabet())? {
        Ok(word) => word,
        Err(verdict) => return Ok(shown_under(verdict, Vec::new())),
    };
    let outcome = match run::run(&pda, &word, &mut call.budget) {
        Ok(outcome) => outcome,
        Err(error) => return Ok(shown_under(Verdict::stopped_by(error)?, Vec::new())),
    };
    if call.option("most").is_some() && call.choice("method") != "tree" {
        call.note(Text::with_code("`most` applies only with `method = \"tree\"`."));
    }
    let blocks = match (&outcome, call.choice("method")) {
        (_, "tree") => {
            let most = call.count_option("most")?.unwrap_or(DEFAULT_CHOICES).min(MAX_CHOICES);
            view::run::tree(&pda, &word, &choices::choices(&pda, &word, most, &mut call.budget)?)
        }
        (Ok(moves), _) => view::run::accepting(&pda, &word, moves),
        (Err(rejection), _) => view::run::attempts(&pda, &word, &rejection.attempts),
    };
    Ok(shown_under(Verdict::exact(outcome.is_ok(), view::run::outcome(&pda, &word, &outcome)), blocks))
}

pub(super) fn constructed(
    call: &mut Call,
    heading: &str,
    construct: impl FnOnce(&Pda, &mut Budget, &mut Steps<Step>) -> nerode_engine::Result<Pda>,
) -> Result<Value> {
    let (pda, mut steps) = (call.pda(0, Method::TopDown)?, call.recorder());
    let result = construct(&pda, &mut call.budget, &mut steps)?;
    if !steps.kept().is_empty() {
        call.show(heading, || view::conversion::moves(&result, &steps));
    }
    Ok(Value::object(result))
}

fn is_deterministic(call: &mut Call) -> Result<Value> {
    if let Some(nfa) = call.value(0).get::<Nfa>() {
        return match Dfa::from_nfa(&nfa) {
            Ok(_) => Ok(Verdict::exact(true, "there is no ε-move and no choice.").into()),
            Err(Error::Invalid(fault)) => Ok(Verdict::exact(false, format!("{fault}.")).into()),
            Err(error) => Err(error.into()),
        };
    }
    if call.value(0).is::<Dfa>() {
        return Ok(Verdict::exact(true, "a DFA never has a choice.").into());
    }
    let pda = call.object::<Pda>(0, "an automaton")?;
    Ok(Value::from(match determinism::clashes(&pda, MAX_CLASHES, &mut call.budget)?.split_first() {
        None => Verdict::exact(true, "no configuration allows two moves."),
        Some((&first, others)) => Verdict::exact(false, view::pda::clash(&pda, first))
            .with_evidence(view::pda::other_clashes(&pda, others)),
    }))
}
