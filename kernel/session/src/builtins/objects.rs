//! What can be done with any object: measuring it, and showing it another way.

use std::sync::Arc;

use nerode_engine::Budget;
use nerode_render::{Block, Text};

use super::{Builtin, Call, arguments};
use crate::Failure;
use crate::failure::Result;
use crate::value::{Object, Value, Word};

const MAX_SHOWN_SOURCE: usize = 200_000;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "size",
        parameters: &["X"],
        options: &[],
        help: "The states of a machine, the rules of a grammar, the symbols and operators of an expression, or the members of a set or a list.",
        example: "assert size(minimize(/(a+b)*abb/)) == 4",
        applies: None,
        run: |call| match call.value(0) {
            Value::List(items) => Ok(items.len().into()),
            _ => ask(call, "size", |object| Ok(object.size())).map(Value::from),
        },
    },
    Builtin {
        name: "table",
        parameters: &["X"],
        options: &[],
        help: "A machine's transition table, or a grammar's numbered rules.",
        example: "table(minimize(/(a+b)*ab/))",
        applies: None,
        run: |call| Ok(Value::page("table", ask(call, "table", |object| Ok(object.table()))?)),
    },
    Builtin {
        name: "formal",
        parameters: &["X"],
        options: &[],
        help: "The tuple that defines a machine or a grammar, with its parts.",
        example: "formal(minimize(/a*b/))",
        applies: None,
        run: |call| Ok(Value::page("formal", ask(call, "tuple", |object| Ok(object.formal()))?)),
    },
    Builtin {
        name: "over",
        parameters: &["X", "symbols"],
        options: &[],
        help: "The same object with more symbols in its alphabet. The alphabet matters for a complement and for a dead state.",
        example: "assert size(minimize(over(/a*/, [\"a\", \"b\"]))) == 2",
        applies: None,
        run: over,
    },
    Builtin {
        name: "source",
        parameters: &["X"],
        options: &[],
        help: "Text that reads back as the same object, to paste into a cell and change.",
        example: "source(to_dfa(/a*b/))",
        applies: None,
        run: source,
    },
];

/// What the first argument says to `question`, or an error that it has no `what`.
fn ask<T>(
    call: &Call,
    what: &str,
    question: impl FnOnce(&Arc<dyn Object>) -> Result<Option<T>>,
) -> Result<T> {
    call.arguments[0].to(|value| {
        let object =
            value.as_object().ok_or_else(|| value.unexpected("a machine, an expression or a grammar"))?;
        question(object)?.ok_or_else(|| {
            let failure = Failure::new(format!("{} has no {what}", object.noun()));
            let Some(language) = Arc::clone(object).language() else { return failure };
            // Only a language that has an automaton spends steps on making it, so a few are enough to tell.
            failure.hint(match language.as_nfa(&mut Budget::new(10_000)) {
                Ok(None) => "words(X, n) lists its words, and count_words(X, n) counts them",
                _ => "convert it first, as with to_dfa(X)",
            })
        })
    })
}

fn over(call: &mut Call) -> Result<Value> {
    let symbols = call.arguments[1].to(arguments::alphabet)?;
    ask(call, "alphabet", |object| object.over(&symbols))
}

pub(super) fn source_of(call: &Call) -> Result<String> {
    call.arguments[0].to(|value| value.source(call.arguments[0].name.as_deref()))
}

fn source(call: &mut Call) -> Result<Value> {
    let source = source_of(call)?;
    let display = match source.char_indices().nth(MAX_SHOWN_SOURCE) {
        Some((cut, _)) => vec![
            Block::Code(source[..cut].to_owned()),
            Block::note(Text::with_code(
                "The rest is past the limit of what is shown; `save` writes it all.",
            )),
        ],
        None => vec![Block::Code(source.clone())],
    };
    Ok(Value::from(Word::typed(&source)).displayed_as(display))
}
