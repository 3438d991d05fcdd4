//! Between expressions, NFAs, DFAs and regular grammars.

use std::sync::Arc;

use nerode_engine::grammar::Cfg;
use nerode_engine::grammar::linear::{self, Digraph, Side};
use nerode_engine::language::WordSet;
use nerode_engine::regular::determinize::Scope;
use nerode_engine::regular::thompson::Style;
use nerode_engine::regular::{
    Dfa, Nfa, Regex, derivatives, positions, remove_epsilon, simplify, splitting, to_regex, trim,
};
use nerode_render::view::automaton::plainest_figure;
use nerode_render::view::regular::equations::Edges;
use nerode_render::view::{phrase, regular as view};
use nerode_render::{Block, text};

use super::grammar_arguments::is_grammar;
use super::regular_arguments::has_states;
use super::{Builtin, Call, Opt, arguments};
use crate::Failure;
use crate::failure::Result;
use crate::value::Value;

const SPLITTING: (&str, &str) =
    ("splitting|edge_splitting", "one edge with the whole expression is split until each carries a symbol");
const POSITIONS: (&str, &str) =
    ("positions|glushkov", "a state for each occurrence of a symbol, and no ε-moves");
const DERIVATIVES: (&str, &str) = ("derivatives|brzozowski", "a state for each derivative of the expression");
const COMPOSITION: (&str, &str) =
    ("composition", "as Thompson's, but a union keeps the accepting states of its branches");

pub(super) const KEEP_EPSILON: Opt = Opt {
    name: "keep_epsilon",
    help: "With `false`, ε is dropped from the language, as some textbooks do.",
    choices: &[],
};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "regex",
        parameters: &["text"],
        options: &[
            Opt {
                name: "syntax",
                help: "The dialect.",
                choices: &[
                    ("textbook", "as between slashes"),
                    (
                        "unix",
                        "`|` for union, postfix `+`, classes such as `[a-c]` and `\\d`, counts such as `{2,5}`, and empty branches",
                    ),
                ],
            },
            Opt {
                name: "alphabet",
                help: "A list of symbols to add. `.` and `[^…]` range over it.",
                choices: &[],
            },
        ],
        help: "A regular expression from text.",
        example: "assert regex(\"0+1*|[a-c]{2}\", syntax = \"unix\") == /00*1* + (a+b+c)^2/",
        applies: None,
        run: read_regex,
    },
    Builtin {
        name: "to_nfa",
        parameters: &["X"],
        options: &[Opt {
            name: "method",
            help: "How an expression is converted.",
            choices: &[
                ("thompson", "a machine for each subexpression, joined by ε-moves"),
                COMPOSITION,
                SPLITTING,
                POSITIONS,
                DERIVATIVES,
            ],
        }],
        help: "An NFA for an expression, a regular grammar, or any other regular language.",
        example: "steps(to_nfa(/10+(0+11)0*1/, method = \"splitting\"))",
        applies: None,
        run: |call| Ok(Value::Object(nfa_by_method(call)?)),
    },
    Builtin {
        name: "to_dfa",
        parameters: &["X"],
        options: &[Opt {
            name: "method",
            help: "Which subsets become states; or, for an expression, how it is converted.",
            choices: &[
                ("subsets|reachable|lazy", "the subsets that some word leads to"),
                ("power_set|powerset|full", "all 2^n subsets"),
                ("thompson", "the subsets of Thompson's NFA, which is what an expression gets by default"),
                COMPOSITION,
                SPLITTING,
                POSITIONS,
                DERIVATIVES,
            ],
        }],
        help: "A DFA for a regular language. From an NFA its states are named after their subsets, and ∅ is one if it is reached; `trim` removes it.",
        example: "nfa N { start p; accept r; p -> p : a, b; p -> q : a; q -> r : b }\nsteps(to_dfa(N))",
        applies: None,
        run: to_dfa,
    },
    Builtin {
        name: "to_regex",
        parameters: &["X"],
        options: &[
            Opt {
                name: "method",
                help: "How an automaton is converted.",
                choices: &[
                    ("elimination|state_elimination", "states are removed one by one"),
                    ("arden", "equations over incoming edges, solved by Arden's rule"),
                    ("brzozowski", "equations over outgoing edges, with the start state's solved last"),
                    ("rijk|kleene", "the tables R(i, j, k)"),
                ],
            },
            Opt {
                name: "order",
                help: "A list of states to remove first, in that order. For the others, an order that gives a short result is found.",
                choices: &[],
            },
        ],
        help: "A simplified regular expression for a regular language.",
        example: "dfa M { start p; accept q; p -> p : b; p -> q : a; q -> q : b; q -> p : a }\nsteps(to_regex(M, method = \"arden\"))",
        applies: None,
        run: to_regex,
    },
    Builtin {
        name: "simplify",
        parameters: &["R"],
        options: &[],
        help: "A shorter expression for the same language, where the laws find one. `steps` names each law.",
        example: "steps(simplify(/ε + aa* + (a*b*)*∅/))",
        applies: None,
        run: |call| {
            let (regex, mut steps) =
                (call.object::<Regex>(0, "a regular expression or a grammar")?, call.recorder());
            let simpler = simplify::simplify(&regex, &mut call.budget, &mut steps)?;
            call.show("Simplifying", || view::to_regex::simplification(&regex, &steps));
            Ok(Value::object(simpler))
        },
    },
    Builtin {
        name: "to_set",
        parameters: &["X"],
        options: &[],
        help: "A finite language as the set of its words.",
        example: "assert size(to_set(/(a+b)(ε+c)/)) == 4",
        applies: None,
        run: |call| match super::regular_questions::finiteness(call)?.holds {
            Some(false) => Err(Failure::new("the language is infinite, so its words are past any limit")
                .hint("words(X, n) lists those up to a length")),
            _ => Ok(Value::object(WordSet::of(&*call.language(0)?, &mut call.budget)?)),
        },
    },
    Builtin {
        name: "to_right_linear",
        parameters: &["X"],
        options: &[KEEP_EPSILON],
        help: "A grammar with rules `A -> aB` and `A -> a` for a regular language. Its variables are an automaton's states.",
        example: "steps(to_right_linear(/a*b(a+b)*/))",
        applies: None,
        run: |call| to_linear(call, Side::Right),
    },
    Builtin {
        name: "to_left_linear",
        parameters: &["X"],
        options: &[KEEP_EPSILON],
        help: "A grammar with rules `A -> Ba` and `A -> a` for a regular language.",
        example: "cfg G { S -> abS | b }\nto_left_linear(G)",
        applies: None,
        run: |call| to_linear(call, Side::Left),
    },
    Builtin {
        name: "digraph",
        parameters: &["G"],
        options: &[],
        help: "The graph of a right-linear or left-linear grammar: an edge for each rule, and the node `$` for no variable. A derivation is a path.",
        example: "cfg G { S -> aS | abA; A -> bA | ε }\ndigraph(G)",
        applies: None,
        run: |call| {
            let cfg =
                if is_grammar(call.value(0)) { call.cfg(0)? } else { call.object(0, "a regular grammar")? };
            let side = linear::side_of(&cfg).ok_or_else(|| {
                Failure::new("the grammar is neither right-linear nor left-linear")
                    .hint("chomsky_type names the rule that is in the way")
            })?;
            Ok(Value::page("digraph", vec![view::linear::digraph(&cfg, &Digraph::new(&cfg, side)?)]))
        },
    },
];

fn read_regex(call: &mut Call) -> Result<Value> {
    let alphabet = call.option("alphabet").map(|option| option.to(arguments::alphabet)).transpose()?;
    let regex = match call.choice("syntax") {
        "unix" => call.read_text(0, |text, notices| {
            nerode_notation::regex::read_unix(text, alphabet.as_ref(), notices)
        })?,
        _ => call.read_text(0, nerode_notation::regex::read)?.over(&alphabet.unwrap_or_default()),
    };
    Ok(Value::object(regex))
}

/// The argument as an expression, for a method that works on one.
fn expression(call: &mut Call) -> Result<Arc<Regex>> {
    let method = call.choice("method");
    let hint = format!(
        "leave the method out, or convert first, as in {}(to_regex(X), method = \"{method}\")",
        call.builtin.name
    );
    call.object(0, "a regular expression for this method").map_err(|failure| failure.hint(hint))
}

fn nfa_by_method(call: &mut Call) -> Result<Arc<Nfa>> {
    if call.option("method").is_none() {
        return call.nfa(0);
    }
    let regex = expression(call)?;
    Ok(Arc::new(match call.choice("method") {
        "splitting" => {
            let mut steps = call.recorder();
            let nfa = splitting::split_edges(&regex, &mut call.budget, &mut steps)?;
            call.show("From the expression to an NFA, by splitting edges", || {
                view::to_nfa::splitting(&regex, &steps)
            });
            nfa
        }
        "positions" => {
            let nfa = positions::positions(&regex, &mut call.budget)?;
            call.show("From the expression to an NFA, by positions", || {
                view::to_nfa::positions(&regex, &nfa)
            });
            nfa
        }
        "derivatives" => by_derivatives(call, &regex)?.to_nfa(),
        "composition" => return call.thompson(&regex, Style::KeepAcceptingStates),
        _ => return call.nfa(0),
    }))
}

fn by_derivatives(call: &mut Call, regex: &Regex) -> Result<Dfa> {
    let mut steps = call.recorder();
    let dfa = derivatives::derivatives(regex, &mut call.budget, &mut steps)?;
    call.show("From the expression to a DFA, by derivatives", || view::to_nfa::derivatives(&dfa, &steps));
    Ok(dfa)
}

fn to_dfa(call: &mut Call) -> Result<Value> {
    let (nfa, scope) = match call.choice("method") {
        "subsets" => return Ok(Value::Object(call.dfa(0)?)),
        "derivatives" => {
            return expression(call).and_then(|regex| by_derivatives(call, &regex)).map(Value::object);
        }
        "power_set" => (call.nfa(0)?, Scope::PowerSet),
        _ => (nfa_by_method(call)?, Scope::Reachable),
    };
    let keeps_names = has_states(call.value(0)) || matches!(call.choice("method"), "splitting" | "positions");
    Ok(Value::Object(call.subsets(&nfa, scope, keeps_names)?))
}

fn to_regex(call: &mut Call) -> Result<Value> {
    let (method, is_asked) =
        (call.choice("method"), call.option("method").is_some() || call.option("order").is_some());
    if call.value(0).is::<Regex>() && !is_asked {
        return Ok(call.value(0).clone());
    }
    if let Some(set) = call.value(0).get::<WordSet>().filter(|_| !is_asked) {
        return Ok(Value::object(set.to_regex()?));
    }
    let mut nfa = call.small_nfa(0)?;
    let order = call
        .option("order")
        .map(|option| arguments::states(option, nfa.names()))
        .transpose()?
        .unwrap_or_default();
    let mut order: Vec<String> =
        order.into_iter().map(|state| nfa.names().name(state).into_owned()).collect();
    if !call.value(0).is::<Dfa>() && !call.value(0).is::<Nfa>() {
        call.show("The language as an automaton", || plainest_figure(&nfa));
    }
    if matches!(method, "arden" | "brzozowski") && nfa.has_epsilon_moves() {
        let mut steps = call.recorder();
        nfa = Arc::new(remove_epsilon::arc_by_arc(&nfa, &mut call.budget, &mut steps)?);
        call.show("Arden's rule needs a machine without ε-moves", || {
            view::remove_epsilon::arc_by_arc(&steps)
        });
    }
    let nfa = if method == "rijk" { Nfa::clone(&nfa) } else { useful_part(call, &nfa)? };
    let mut seen = std::collections::HashSet::new();
    order.retain(|name| seen.insert(name.clone()));
    let order: Vec<_> = order.iter().filter_map(|name| nfa.names().find(name)).collect();

    if method == "rijk" {
        if call.option("order").is_some() {
            return Err(Failure::new("R(i, j, k) takes the states in the machine's own order")
                .hint("leave `order` out, or give the machine a `states` line"));
        }
        let mut steps = call.recorder();
        let regex = to_regex::kleene(&nfa, &mut call.budget, &mut steps)?;
        call.show("The paths R(i, j, k)", || view::to_regex::kleene(&nfa, &steps));
        return Ok(Value::object(regex));
    }
    let mut steps = call.recorder();
    let regex = to_regex::eliminate(
        &nfa,
        &order,
        Some(nfa.start()).filter(|_| method == "brzozowski"),
        &mut call.budget,
        &mut steps,
    )?;
    match method {
        "arden" => {
            call.show("Arden's equations", || view::equations::equations(&nfa, Edges::Incoming, &steps))
        }
        "brzozowski" => {
            call.show("Brzozowski's equations", || view::equations::equations(&nfa, Edges::Outgoing, &steps))
        }
        _ => call.show("State elimination", || view::to_regex::elimination(&nfa, &steps)),
    }
    Ok(Value::object(regex))
}

fn useful_part(call: &mut Call, nfa: &Nfa) -> Result<Nfa> {
    let trimmed = trim::trim(nfa, &mut call.budget)?;
    if trimmed.state_count() < nfa.state_count() {
        let gone =
            nfa.names().states().filter(|&state| trimmed.names().find(&nfa.names().name(state)).is_none());
        call.show("Useless states", || {
            vec![Block::Paragraph(text![
                "No accepted word passes through ",
                phrase::state_list(nfa.names(), gone),
                ", so the working leaves that out."
            ])]
        });
    }
    Ok(trimmed)
}

fn to_linear(call: &mut Call, side: Side) -> Result<Value> {
    let nfa = if call.value(0).is::<Cfg>() { call.nfa(0)? } else { call.small_nfa(0)? };
    let mut nfa = call.minding_epsilon(nfa)?;
    if nfa.has_epsilon_moves() {
        let mut steps = call.recorder();
        nfa = Arc::new(remove_epsilon::arc_by_arc(&nfa, &mut call.budget, &mut steps)?);
        if has_states(call.value(0)) {
            call.show("Removing ε-moves", || view::remove_epsilon::arc_by_arc(&steps));
        }
    }
    let mut steps = call.recorder();
    let cfg = linear::from_nfa(&nfa, side, &mut call.budget, &mut steps)?;
    call.show("From an automaton to a grammar", || view::linear::from_nfa(&cfg, side, &steps));
    Ok(Value::object(cfg))
}
