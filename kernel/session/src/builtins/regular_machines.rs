//! Reshaping one finite automaton: ε-closures, removing ε-moves, minimising, trimming, completing and renaming.

use std::sync::Arc;

use nerode_engine::Names;
use nerode_engine::regular::minimize::{self, Method, Unreachable};
use nerode_engine::regular::{Dfa, Nfa, remove_epsilon, trim};
use nerode_render::view::phrase;
use nerode_render::view::regular::{self as view, minimize::BY_ACCEPTANCE};
use nerode_render::{Block, text};

use super::regular_arguments::has_states;
use super::regular_conversions::KEEP_EPSILON;
use super::{Builtin, Call, Opt, arguments};
use crate::failure::Result;
use crate::value::{Value, Word};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "closure",
        parameters: &["N", "states?"],
        options: &[],
        help: "The ε-closure of a state or of a list of states, as a list of names. With no state, the table of all closures.",
        example: "nfa N { start p; accept r; p -> q : ε; q -> r : ε; r -> p : a }\nassert closure(N, \"q\") == [\"q\", \"r\"]\nclosure(N)",
        applies: None,
        run: closure,
    },
    Builtin {
        name: "remove_epsilon",
        parameters: &["N"],
        options: &[
            Opt {
                name: "method",
                help: "How an NFA loses its ε-moves.",
                choices: &[
                    ("closures|closure", "each move becomes closure, symbol, closure"),
                    (
                        "arcs|direct|arc_by_arc",
                        "one ε-move at a time, whose source gets copies of its target's edges",
                    ),
                ],
            },
            KEEP_EPSILON,
        ],
        help: "An NFA with the same states and language, and no ε-moves.",
        example: "nfa N { start p; accept q; p -> p : a; p -> q : ε; q -> q : b }\nsteps(remove_epsilon(N, method = \"arcs\"))",
        applies: None,
        run: without_epsilon_moves,
    },
    Builtin {
        name: "minimize",
        parameters: &["X"],
        options: &[
            Opt {
                name: "method",
                help: "How the equivalent states are found. All give the same machine, so outside `steps` the default is the fastest.",
                choices: &[
                    (
                        "partitions|partition|k_equivalence|moore",
                        "the partitions P0, P1, … until nothing splits",
                    ),
                    ("table_filling|table", "the table of pairs, each with a word that tells it apart"),
                    ("hopcroft", "splitting against the smaller half"),
                    ("rows|equal_rows", "merging equal rows, and then partitions to find what that misses"),
                ],
            },
            Opt {
                name: "unreachable",
                help: "When the unreachable states go.",
                choices: &[("first", "before the states are compared"), ("last", "after they are merged")],
            },
        ],
        help: "The complete DFA with the fewest states: a dead state counts. A merged state is named like `[q1,q2]`.",
        example: "steps(minimize(to_dfa(/(a+b)*abb/), method = \"table_filling\"))",
        applies: None,
        run: minimal,
    },
    Builtin {
        name: "trim",
        parameters: &["M"],
        options: &[],
        help: "The machine without its unreachable and dead states. The start always stays.",
        example: "assert size(trim(minimize(/ab/))) == 3",
        applies: None,
        run: trimmed,
    },
    Builtin {
        name: "complete",
        parameters: &["M"],
        options: &[],
        help: "The DFA with each missing move sent to a new dead state.",
        example: "dfa M { start p; accept q; p -> q : a }\ncomplete(M)",
        applies: None,
        run: |call| {
            let dfa = call.dfa(0)?;
            let complete = trim::complete(&dfa);
            call.show("Completing", || {
                vec![Block::Frames(vec![view::remove_epsilon::completion(&dfa, &complete)])]
            });
            Ok(Value::object(complete))
        },
    },
    Builtin {
        name: "rename",
        parameters: &["M", "names?"],
        options: &[],
        help: "The DFA or NFA with its states called q0, q1, …, or by a list of names in the order of its table.",
        example: "rename(minimize(/a*b/), [\"wait\", \"done\", \"lost\"])",
        applies: None,
        run: rename,
    },
];

fn closure(call: &mut Call) -> Result<Value> {
    let nfa = call.quietly(|call| call.nfa(0))?;
    let as_list = |states: &[_]| {
        let mut names: Vec<Word> =
            states.iter().map(|&state| Word::typed(&nfa.names().name(state))).collect();
        names.sort_by_cached_key(|name| (name.literal().chars().count(), name.literal()));
        Value::list(names.into_iter().map(Value::from))
    };
    let Some(argument) = call.arguments.get(1) else {
        return Ok(Value::page("table", view::determinize::closure_table(&nfa)));
    };
    let states = arguments::states(argument, nfa.names())?;
    let closure = nfa.closure(&states);
    call.show("Following ε-moves", || view::remove_epsilon::closure(&nfa, &states));
    let from = if let [only] = states[..] {
        phrase::state(nfa.names(), only)
    } else {
        phrase::states(nfa.names(), &states)
    };
    Ok(as_list(&closure).displayed_as(vec![Block::Paragraph(text![
        "ε-closure(",
        from,
        ") = ",
        phrase::states(nfa.names(), &closure)
    ])]))
}

fn without_epsilon_moves(call: &mut Call) -> Result<Value> {
    let nfa = call.nfa(0)?;
    let (nfa, mut steps) = (call.minding_epsilon(nfa)?, call.recorder());
    let is_by_arcs = call.choice("method") == "arcs";
    let result = if is_by_arcs {
        remove_epsilon::arc_by_arc(&nfa, &mut call.budget, &mut steps)?
    } else {
        remove_epsilon::by_closures(&nfa, &mut call.budget)?
    };
    call.show("Removing ε-moves", || match (nfa.has_epsilon_moves(), is_by_arcs) {
        (false, _) => vec![Block::paragraph("The machine has no ε-move.")],
        (_, true) => view::remove_epsilon::arc_by_arc(&steps),
        (_, false) => view::remove_epsilon::by_closures(&nfa, &result),
    });
    Ok(Value::object(result))
}

fn minimal(call: &mut Call) -> Result<Value> {
    let method = match call.choice("method") {
        "table_filling" => Method::TableFilling,
        "rows" => Method::EqualRows,
        "partitions" if call.wants_steps() || call.option("method").is_some() => Method::Partitions,
        _ => Method::Hopcroft,
    };
    let unreachable =
        if call.choice("unreachable") == "first" { Unreachable::First } else { Unreachable::Last };
    let (dfa, mut steps) = (call.dfa(0)?, call.recorder());
    call.check_fit_for_steps(dfa.state_count())?;
    let least = minimize::minimize(&dfa, method, unreachable, &mut call.budget, &mut steps)?;
    call.show("Minimising", || view::minimize::minimization(&BY_ACCEPTANCE, &steps));
    Ok(Value::object(if has_states(call.value(0)) { least } else { least.numbered() }))
}

fn trimmed(call: &mut Call) -> Result<Value> {
    let nfa = call.nfa(0)?;
    let trimmed = trim::trim(&nfa, &mut call.budget)?;
    call.show_trimming(&nfa, "Trimming")?;
    if call.value(0).is::<Dfa>() {
        Ok(Value::object(Dfa::from_nfa(&trimmed)?))
    } else {
        Ok(Value::object(trimmed))
    }
}

fn rename(call: &mut Call) -> Result<Value> {
    let given = call
        .arguments
        .get(1)
        .map(|list| list.to(|value| Ok(Names::new(arguments::names(value)?)?)))
        .transpose()?;
    if let Some(dfa) = call.value(0).get::<Dfa>() {
        return Ok(Value::object(dfa.renamed(given.unwrap_or(Names::numbered(dfa.state_count())))?));
    }
    let nfa: Arc<Nfa> = call.object(0, "a DFA or an NFA")?;
    Ok(Value::object(nfa.renamed(given.unwrap_or(Names::numbered(nfa.state_count())))?))
}
