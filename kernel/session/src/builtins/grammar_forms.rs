//! Converting to a grammar, cleaning it up, and putting it in a normal form.

use nerode_engine::grammar::transform::{self, EmptyWord, Method, Split, Step, Tail, cnf, gnf};
use nerode_engine::grammar::{Cfg, symbols};
use nerode_engine::{Budget, Steps};
use nerode_render::view::grammar::transformation;
use nerode_render::{Text, text};

use super::grammar_arguments::{is_context_free, is_grammar};
use super::{Argument, Builtin, Call, Opt};
use crate::failure::Result;
use crate::value::Value;

const GREW_LARGE: &str =
    "The classroom method grows large here, so the polynomial left-corner construction was used.";

const KEEP_EPSILON: Opt = Opt {
    name: "keep_epsilon",
    help: "With `false`, ε is dropped from the language, as some textbooks do. Otherwise the start keeps \
           an ε-rule.",
    choices: &[],
};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "to_cfg",
        parameters: &["X"],
        options: &[Opt {
            name: "rename",
            help: "With `false`, a PDA's variables stay triples such as `[p,X,q]`.",
            choices: &[],
        }],
        help: "A context-free grammar for the language: a PDA's by triples, then pruned and renamed; an \
               expression's by its parts; a finite automaton's by its states.",
        example: "to_cfg(/(a+b)*ab/)",
        applies: None,
        run: |call| Ok(Value::Object(call.cfg_of(&call.arguments[0].clone(), call.flag("rename", true)?)?)),
    },
    Builtin {
        name: "remove_epsilon",
        parameters: &["G"],
        options: &[KEEP_EPSILON],
        help: "For a grammar, one without ε-rules, but for that of a start that is on no right side.",
        example: "cfg G { S -> aSb | ε }\nsteps(remove_epsilon(G))",
        applies: Some(has_rules),
        run: |call| with_empty_word(call, "Removing ε-rules", transform::remove_epsilon),
    },
    Builtin {
        name: "remove_units",
        parameters: &["G"],
        options: &[],
        help: "A grammar without rules A → B. Cycles of them are no obstacle.",
        example: "cfg G { S -> A | aS; A -> S | b }\nremove_units(G)",
        applies: None,
        run: |call| transformed(call, "Removing unit rules", transform::remove_units),
    },
    Builtin {
        name: "remove_useless",
        parameters: &["G"],
        options: &[],
        help: "A grammar without the variables that derive no word, and then without those that cannot \
               be reached.",
        example: "cfg G { S -> a | AB; A -> a; B -> bB }\nassert size(remove_useless(G)) == 1",
        applies: None,
        run: |call| transformed(call, "Removing useless variables", transform::remove_useless),
    },
    Builtin {
        name: "simplify",
        parameters: &["G"],
        options: &[KEEP_EPSILON],
        help: "For a grammar, removes the ε-rules, the unit rules and the useless variables, in that order.",
        example: "cfg G { S -> AB; A -> aA | ε; B -> b }\nsimplify(G)",
        applies: Some(has_rules),
        run: |call| with_empty_word(call, "Simplifying", transform::simplify),
    },
    Builtin {
        name: "remove_left_recursion",
        parameters: &["G"],
        options: &[Opt {
            name: "style",
            help: "What A → Aα | β becomes.",
            choices: &[
                ("with_epsilon|epsilon", "A → βA' and A' → αA' | ε"),
                ("without_epsilon|no_epsilon|epsilon_free", "A → β | βA' and A' → α | αA'"),
            ],
        }],
        help: "A grammar without left recursion, whether direct, indirect or hidden behind nullable \
               variables.",
        example: "cfg G { E -> E+T | T; T -> a }\nremove_left_recursion(G, style = \"without_epsilon\")",
        applies: None,
        run: remove_left_recursion,
    },
    Builtin {
        name: "left_factor",
        parameters: &["G"],
        options: &[],
        help: "A grammar in which no two alternatives of a variable start with the same symbol.",
        example: "cfg G { S -> iSeS | iS | a }\nleft_factor(G)",
        applies: None,
        run: |call| transformed(call, "Left factoring", transform::left_factor),
    },
    Builtin {
        name: "to_cnf",
        parameters: &["G"],
        options: &[
            Opt {
                name: "new_start",
                help: "With `true`, begin with a new start variable. Otherwise there is one only if ε \
                       needs it.",
                choices: &[],
            },
            Opt {
                name: "split",
                help: "Which end of a long rule is paired first.",
                choices: &[
                    ("right", "A → XYZ becomes A → XD and D → YZ"),
                    ("left", "A → XYZ becomes A → DZ and D → XY"),
                ],
            },
            KEEP_EPSILON,
        ],
        help: "A grammar in Chomsky normal form: each right side is two variables or one terminal.",
        example: "cfg G { S -> aSb | ab }\nsteps(to_cnf(G, split = \"left\"))",
        applies: None,
        run: |call| {
            let (new_start, split) = (
                call.flag("new_start", false)?,
                if call.choice("split") == "left" { Split::Left } else { Split::Right },
            );
            with_empty_word(call, "Chomsky normal form", |cfg, empty_word, budget, steps| {
                cnf::to_cnf(cfg, cnf::Options { new_start, split, empty_word }, budget, steps)
            })
        },
    },
    Builtin {
        name: "to_gnf",
        parameters: &["G"],
        options: &[
            Opt {
                name: "method",
                help: "How to get rid of left recursion.",
                choices: &[
                    ("auto", "by ordering, unless that grows large"),
                    (
                        "ordering|classroom",
                        "number the variables A1 to An, and substitute; this can take exponential room",
                    ),
                    ("polynomial|left_corner", "build each tree up from its left corner"),
                ],
            },
            KEEP_EPSILON,
        ],
        help: "A grammar in Greibach normal form: each right side is a terminal and then variables.",
        example: "cfg G { S -> AA | a; A -> SS | b }\nsteps(to_gnf(G))",
        applies: None,
        run: to_gnf,
    },
];

/// A `grammar` of any type counts, so that it gets this area's explanation.
fn has_rules(arguments: &[Argument]) -> bool {
    is_grammar(&arguments[0].value) || is_context_free(&arguments[0].value)
}

pub(super) fn transformed(
    call: &mut Call,
    heading: &str,
    transform: impl FnOnce(&Cfg, &mut Budget, &mut Steps<Step>) -> nerode_engine::Result<Cfg>,
) -> Result<Value> {
    let (cfg, mut steps) = (call.cfg(0)?, call.recorder());
    let result = transform(&cfg, &mut call.budget, &mut steps)?;
    call.show(heading, || transformation::stages(&steps));
    Ok(Value::object(result))
}

/// A transformation that takes `keep_epsilon`, and says so if ε is lost.
fn with_empty_word(
    call: &mut Call,
    heading: &str,
    transform: impl FnOnce(&Cfg, EmptyWord, &mut Budget, &mut Steps<Step>) -> nerode_engine::Result<Cfg>,
) -> Result<Value> {
    let empty_word = if call.flag(KEEP_EPSILON.name, true)? { EmptyWord::Keep } else { EmptyWord::Drop };
    let mut is_lost = false;
    let result = transformed(call, heading, |cfg, budget, steps| {
        is_lost = empty_word == EmptyWord::Drop && symbols::nullable(cfg, budget)?.contains(cfg.start());
        transform(cfg, empty_word, budget, steps)
    })?;
    if is_lost {
        call.note("The empty word ε was dropped from the language. All its other words are kept.");
    }
    Ok(result)
}

fn to_gnf(call: &mut Call) -> Result<Value> {
    let asked = match call.choice("method") {
        "ordering" => Some(Method::Ordering),
        "polynomial" => Some(Method::Polynomial),
        _ => None,
    };
    let mut taken = Method::Ordering;
    let result = with_empty_word(call, "Greibach normal form", |cfg, empty_word, budget, steps| {
        let result;
        (result, taken) = gnf::to_gnf(cfg, asked, empty_word, budget, steps)?;
        Ok(result)
    })?;
    if asked.is_none() && taken == Method::Polynomial {
        call.note(text![
            GREW_LARGE,
            " ",
            Text::code("method = \"ordering\""),
            " insists on the classroom one."
        ]);
    }
    Ok(result)
}

fn remove_left_recursion(call: &mut Call) -> Result<Value> {
    let tail = if call.choice("style") == "with_epsilon" { Tail::WithEpsilon } else { Tail::WithoutEpsilon };
    let mut taken = Method::Ordering;
    let result = transformed(call, "Removing left recursion", |cfg, budget, steps| {
        let result;
        (result, taken) = transform::remove_left_recursion(cfg, tail, budget, steps)?;
        Ok(result)
    })?;
    if taken == Method::Polynomial {
        call.note(GREW_LARGE);
    }
    Ok(result)
}
