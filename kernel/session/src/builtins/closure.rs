//! The closure operations, on any languages.
//!
//! Each result has the most concrete form that its operands allow: sets give a set, expressions an expression, other
//! regular languages an automaton, and anything else a language that answers through its operands.

use std::sync::Arc;

use nerode_engine::language::{Operator, WordSet};
use nerode_engine::regular::joining::{self, Joined};
use nerode_engine::regular::product::{self, Operation};
use nerode_engine::regular::{Dfa, Expr, Nfa, Regex, quotient, trim};
use nerode_engine::word::Alphabet;
use nerode_engine::{Budget, Error};
use nerode_render::view::{phrase, regular::closure as view};
use nerode_render::{Block, Frame, Text, text};

use super::grammar_arguments::is_context_free;
use super::operands::{Form, MAX_CHAINED, as_regex, combined, form_of, joint_alphabet, operands};
use super::{Builtin, Call, Opt};
use crate::Failure;
use crate::failure::Result;
use crate::value::Value;

/// What is spent on listing the words of a divisor that cannot be searched in any other way.
const PATIENCE: u64 = 100_000_000;
const MAX_COPIES: usize = 1_000_000;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "union",
        parameters: &["A", "B", "…"],
        options: &[Opt {
            name: "method",
            help: "For automata. Without it, DFAs get the product, and other machines ε-moves.",
            choices: &[("product|pairs", "the DFA of pairs"), ("epsilon", "a new start with ε-moves")],
        }],
        help: "The words that are in any of the languages.",
        example: "steps(union(minimize(/a*b/), minimize(/(ab)*/)))",
        applies: None,
        run: |call| boolean(call, Operation::Union),
    },
    Builtin {
        name: "intersection",
        parameters: &["A", "B", "…"],
        options: &[Opt {
            name: "method",
            help: "For automata.",
            choices: &[
                ("product|pairs", "the DFA of pairs"),
                ("de_morgan", "the complement of the union of the complements"),
            ],
        }],
        help: "The words that are in all the languages.",
        example: "assert intersection(/a*b*/, /(ab)*/) == {ε, \"ab\"}",
        applies: None,
        run: |call| boolean(call, Operation::Intersection),
    },
    Builtin {
        name: "difference",
        parameters: &["A", "B"],
        options: &[],
        help: "The words of A that are not in B.",
        example: "assert difference(/a*/, /(aa)*/) == /a(aa)*/",
        applies: None,
        run: |call| boolean(call, Operation::Difference),
    },
    Builtin {
        name: "complement",
        parameters: &["X"],
        options: &[],
        help: "The words over the language's alphabet that it lacks. `over` widens the alphabet first.",
        example: "assert complement(over(/a*/, [\"a\", \"b\"])) == /a*b(a+b)*/",
        applies: None,
        run: complement,
    },
    Builtin {
        name: "concat",
        parameters: &["A", "B", "…"],
        options: &[],
        help: "A word of each language, one after another.",
        example: "assert concat({\"0\", \"1\"}, {\"1\", \"00\"}) == {\"01\", \"11\", \"000\", \"100\"}",
        applies: None,
        run: concat,
    },
    Builtin {
        name: "star",
        parameters: &["X"],
        options: &[],
        help: "Any number of the language's words in a row, also written `X*`.",
        example: "assert words(star({\"a\", \"bb\"}), 2) == [ε, \"a\", \"aa\", \"bb\"]",
        applies: None,
        run: |call| repeat(call, false),
    },
    Builtin {
        name: "plus",
        parameters: &["X"],
        options: &[],
        help: "One or more of the language's words in a row, also written `X^+`. It has ε just when X does.",
        example: "assert plus({\"ab\"}) == /ab(ab)*/",
        applies: None,
        run: |call| repeat(call, true),
    },
    Builtin {
        name: "power",
        parameters: &["X", "n"],
        options: &[],
        help: "Exactly n of the language's words in a row, also written `X^n`.",
        example: "assert power({a, b}, 2) == {aa, ab, ba, bb}",
        applies: None,
        run: power,
    },
    Builtin {
        name: "reverse",
        parameters: &["X"],
        options: &[],
        help: "The language's words, each reversed.",
        example: "assert reverse(/ab*/) == /b*a/",
        applies: None,
        run: reverse,
    },
    Builtin {
        name: "quotient",
        parameters: &["A", "B"],
        options: &[],
        help: "The right quotient: the words x such that xy is in A for some y in B. It is exact for a regular A and a regular or context-free B; any other B has its words listed until that settles it.",
        example: "assert quotient(/a*bc*/, /bc/) == /a*/",
        applies: None,
        run: right_quotient,
    },
];

/// The expression that `build` makes from those of the first `count` arguments.
fn expression(
    call: &mut Call,
    count: usize,
    reason: &str,
    build: impl FnOnce(Vec<Expr>) -> nerode_engine::Result<Expr>,
) -> Result<Value> {
    let parts = call.arguments[..count]
        .iter()
        .map(|argument| as_regex(&argument.value))
        .collect::<Result<Vec<_>>>()?;
    let alphabet = Alphabet::joint(parts.iter().map(|part| part.alphabet()));
    let regex = Regex::new(
        alphabet.clone(),
        build(parts.iter().map(|part| part.over(&alphabet).expr().clone()).collect())?,
    )?;
    call.show("On expressions", || {
        vec![Block::Frames(vec![Frame::new(
            reason,
            vec![Block::Lines(vec![phrase::expression(&alphabet, regex.expr())])],
        )])]
    });
    Ok(Value::object(regex))
}

/// The NFA that `build` makes from those of the first `count` arguments.
fn automaton(
    call: &mut Call,
    count: usize,
    reason: &str,
    build: impl FnOnce(&[&Nfa], &mut Budget) -> nerode_engine::Result<Joined>,
) -> Result<Value> {
    let parts = (0..count).map(|index| call.small_nfa(index)).collect::<Result<Vec<_>>>()?;
    let joined = build(&parts.iter().map(|part| &**part).collect::<Vec<_>>(), &mut call.budget)?;
    call.show(if count > 1 { "Joining machines" } else { "Changing the machine" }, || {
        view::joined(reason, &joined)
    });
    Ok(Value::object(joined.nfa))
}

fn boolean(call: &mut Call, operation: Operation) -> Result<Value> {
    let count = call.arguments.len();
    let (mut languages, form) = operands(call, count)?;
    let is_set = |value: &Value| matches!(value, Value::List(_)) || value.is::<WordSet>();
    let finite = match operation {
        Operation::Union => Some(0).filter(|_| form == Form::Set),
        Operation::Intersection => (0..count).find(|&index| is_set(call.value(index))),
        Operation::Difference => Some(0).filter(|_| is_set(call.value(0))),
    };
    let method = call.option("method").map(|_| call.choice("method"));
    if method.is_none() && (form == Form::Other || finite.is_some()) {
        let first = languages.remove(finite.unwrap_or(0));
        return combined(
            call,
            first,
            languages.into_iter().map(|other| Operator::Boolean(operation, other)).collect(),
            finite.is_some(),
        );
    }
    let are_dfas = (0..count).all(|index| call.value(index).is::<Dfa>());
    match (operation, method) {
        (Operation::Union, None) if form == Form::Expression => {
            expression(call, count, "The union of expressions is written with +.", |parts| {
                Ok(Expr::union(parts))
            })
        }
        (Operation::Union, None | Some("epsilon")) if method.is_some() || !are_dfas => automaton(
            call,
            count,
            "A new start has an ε-move to the start of each machine, so a word may try any of them.",
            joining::union,
        ),
        (_, Some("de_morgan")) => by_de_morgan(call, &joint_alphabet(&languages)),
        _ => {
            let parts = (0..count).map(|index| call.small_dfa(index)).collect::<Result<Vec<_>>>()?;
            Ok(Value::Object(products(call, parts, operation)?))
        }
    }
}

fn products(call: &mut Call, parts: Vec<Arc<Dfa>>, operation: Operation) -> Result<Arc<Dfa>> {
    let mut parts = parts.into_iter();
    let first = parts.next().ok_or_else(|| Failure::new("there is no language to combine"))?;
    parts.try_fold(first, |left, right| {
        let mut steps = call.recorder();
        let dfa = product::product(&left, &right, operation, &mut call.budget, &mut steps)?;
        call.show("The product", || {
            steps
                .kept()
                .iter()
                .flat_map(|(machines, pairs)| view::product(&dfa, operation, machines, pairs))
                .collect()
        });
        Ok(Arc::new(dfa))
    })
}

fn by_de_morgan(call: &mut Call, alphabet: &Alphabet) -> Result<Value> {
    let mut complements = Vec::new();
    for index in 0..call.arguments.len() {
        let (dfa, name) =
            (call.small_dfa(index)?.over(alphabet)?, call.name_of(index, &format!("language {}", index + 1)));
        complements.push(Arc::new(complemented(call, &dfa, text!["The complement of ", name])));
    }
    let union = products(call, complements, Operation::Union)?;
    Ok(Value::object(complemented(call, &union, "The complement of that union".into())))
}

fn complemented(call: &mut Call, dfa: &Dfa, heading: Text) -> Dfa {
    let result = product::complement(dfa);
    call.show(heading, || view::complement(dfa, &trim::complete(dfa), &result));
    result
}

/// Says over which alphabet the first argument is complemented.
pub(super) fn note_complement(call: &mut Call) -> Result<()> {
    let alphabet = phrase::alphabet(call.language(0)?.alphabet());
    call.note(text![
        "The complement is taken over the alphabet ",
        alphabet,
        "; ",
        Text::code("over(X, symbols)"),
        " widens it first."
    ]);
    Ok(())
}

fn complement(call: &mut Call) -> Result<Value> {
    let (mut languages, form) = operands(call, 1)?;
    note_complement(call)?;
    if form == Form::Other {
        return combined(call, languages.remove(0), vec![Operator::Complement], false);
    }
    // An NFA's subsets are part of the lesson: swapping its own states would be wrong.
    let dfa = if call.value(0).is::<Nfa>() { call.dfa(0)? } else { call.small_dfa(0)? };
    Ok(Value::object(complemented(call, &dfa, "The complement".into())))
}

const IN_A_ROW: &str = "ε-moves lead from the accepting states of each machine to the start of the next, and only the last machine's states still accept.";

fn concat(call: &mut Call) -> Result<Value> {
    let count = call.arguments.len();
    match operands(call, count)? {
        (_, Form::Expression) => {
            expression(call, count, "The expressions are written one after another.", |parts| {
                Ok(Expr::concat(parts))
            })
        }
        (_, Form::Automaton) => automaton(call, count, IN_A_ROW, joining::concat),
        (mut languages, form) => combined(
            call,
            languages.remove(0),
            languages.into_iter().map(Operator::Concat).collect(),
            form == Form::Set,
        ),
    }
}

fn repeat(call: &mut Call, at_least_once: bool) -> Result<Value> {
    let reason = match at_least_once {
        true => "An ε-move leads from each accepting state back to the start, for another round.",
        false => {
            "An ε-move leads from each accepting state back to the start, for another round. A new start accepts ε; the old one cannot, since other words may lead back to it."
        }
    };
    match operands(call, 1)? {
        (_, Form::Set | Form::Expression) => {
            let repeated = if at_least_once { Expr::plus } else { Expr::star };
            expression(call, 1, "The operator goes on the whole expression.", |parts| {
                Ok(repeated(Expr::concat(parts)))
            })
        }
        (_, Form::Automaton) => {
            automaton(call, 1, reason, |parts, budget| joining::repeat(parts[0], at_least_once, budget))
        }
        (mut languages, Form::Other) => {
            let once = at_least_once.then(|| Operator::Concat(Arc::clone(&languages[0])));
            combined(call, languages.remove(0), std::iter::once(Operator::Star).chain(once).collect(), false)
        }
    }
}

fn power(call: &mut Call) -> Result<Value> {
    let times = call.count(1)?;
    match operands(call, 1)? {
        (_, Form::Expression) => expression(call, 1, "The expression is written that many times.", |parts| {
            Expr::concat(parts).power(times)
        }),
        (_, Form::Automaton) if times > MAX_COPIES => {
            Err(Error::TooLarge { what: "the number of copies", limit: MAX_COPIES }.into())
        }
        (_, Form::Automaton) => automaton(call, 1, IN_A_ROW, |parts, budget| {
            let joined = joining::concat(&vec![parts[0]; times], budget)?;
            Ok(Joined { nfa: joined.nfa.over(parts[0].alphabet()), ..joined })
        }),
        (languages, form) => {
            let just_epsilon = WordSet::new(languages[0].alphabet().clone(), vec![Vec::new()])?;
            if form == Form::Set {
                let regex = as_regex(call.value(0)).and_then(|regex| {
                    Ok(Regex::new(regex.alphabet().clone(), regex.expr().power(times)?)?)
                })?;
                return Ok(Value::object(WordSet::of(&regex, &mut call.budget)?));
            }
            combined(
                call,
                Arc::new(just_epsilon),
                vec![Operator::Concat(Arc::clone(&languages[0])); times.min(MAX_CHAINED + 1)],
                false,
            )
        }
    }
}

fn reverse(call: &mut Call) -> Result<Value> {
    let by_edges = "Every edge is turned round, and the start and the accepting state change places. Several accepting states need a new start, with an ε-move to each.";
    match operands(call, 1)? {
        (_, Form::Expression) => {
            expression(call, 1, "Each concatenation is written backwards; unions and stars stay.", |parts| {
                Ok(Expr::concat(parts).reversed())
            })
        }
        (_, Form::Automaton) => {
            automaton(call, 1, by_edges, |parts, budget| joining::reverse(parts[0], budget))
        }
        (mut languages, form) => {
            combined(call, languages.remove(0), vec![Operator::Reverse], form == Form::Set)
        }
    }
}

fn right_quotient(call: &mut Call) -> Result<Value> {
    let (languages, _) = operands(call, 2)?;
    let form = form_of(&call.arguments[0].value, &mut call.budget)?;
    if form == Form::Other {
        let finite = call
            .budget
            .attempt(call.budget.steps_left() / 20, |budget| WordSet::of(&*languages[1], budget))?;
        let divisor = finite.ok_or_else(|| Failure::new("a quotient by an infinite language needs a regular language on its left, or a context-free one and a regular divisor"))?;
        return combined(call, Arc::clone(&languages[0]), vec![Operator::Quotient(divisor)], false);
    }
    let (dfa, mut steps) = (call.small_dfa(0)?, call.recorder());
    let divide = |budget: &mut Budget| quotient::quotient(&dfa, &*languages[1], budget, &mut steps);
    let is_listed = form_of(&call.arguments[1].value, &mut call.budget)? == Form::Other
        && !is_context_free(call.value(1));
    let result = if is_listed {
        call.budget.attempt(PATIENCE, divide)?
    } else {
        Some({ divide }(&mut call.budget)?)
    }
    .ok_or_else(|| {
        let failure = Failure::new(
            "listing the divisor's words up to the limit of the search did not settle which states accept",
        );
        failure.hint("give the divisor as a grammar or a machine, and the quotient is exact")
    })?;
    call.show("The quotient", || view::quotient(&dfa, &joint_alphabet(&languages), &steps));
    if form == Form::Set {
        Ok(Value::object(WordSet::of(&result, &mut call.budget)?))
    } else {
        Ok(Value::object(result))
    }
}
