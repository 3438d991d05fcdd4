//! What can be done with any object: measuring it, showing it another way, and keeping it in a file.

use std::sync::Arc;

use nerode_engine::Budget;
use nerode_render::{Block, Document, Text, text};

use super::{Builtin, Call, arguments};
use crate::failure::Result;
use crate::value::{Object, Value, Word};
use crate::{Failure, Origin, Output, Session};

/// The first line of a saved script. A later format has a higher number.
const FORMAT_LINE: &str = "// nerode format ";
const FORMAT_VERSION: u32 = 1;
const MAX_LOAD_DEPTH: usize = 8;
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
    Builtin {
        name: "save",
        parameters: &["X", "path"],
        options: &[],
        help: "Writes a value to a file. The ending picks the format: `.nrd` for its source, `.svg` for its picture.",
        example: "save(minimize(/a*b/), \"machine.svg\")",
        applies: None,
        run: save,
    },
    Builtin {
        name: "load",
        parameters: &["path"],
        options: &[],
        help: "The last value of a `.nrd` script. The script's names stay out of the notebook.",
        example: "save(/a*b/, \"answer.nrd\")\nassert load(\"answer.nrd\") == /a*b/",
        applies: None,
        run: load,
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

fn source_of(call: &Call) -> Result<String> {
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

fn ending(path: &str) -> String {
    path.rsplit_once('.').map(|(_, ending)| ending.to_lowercase()).unwrap_or_default()
}

fn save(call: &mut Call) -> Result<Value> {
    let (path, place) = (call.word(1)?.literal(), call.arguments[1].span);
    let content = match ending(&path).as_str() {
        "nrd" => format!("{FORMAT_LINE}{FORMAT_VERSION}\n{}\n", source_of(call)?),
        "svg" => {
            call.arguments[0]
                .to(|value| {
                    Document(value.display())
                        .to_svg()
                        .ok_or_else(|| Failure::new("this is not shown as one picture"))
                })?
                .markup
        }
        _ => {
            return Err(Failure::new("save does not know this file's ending")
                .hint("use .nrd or .svg")
                .at(place));
        }
    };
    call.evaluator
        .session
        .files
        .write(&path, content.as_bytes())
        .map_err(|reason| Failure::new(format!("{path} could not be written: {reason}")).at(place))?;
    Ok(Value::from(Word::typed(&path)).displayed_as(vec![Block::Caption(text![
        "Saved to ",
        Text::code(path),
        "."
    ])]))
}

fn load(call: &mut Call) -> Result<Value> {
    let (path, outer) = (call.word(0)?.literal(), call.evaluator.session);
    if ending(&path) != "nrd" {
        return Err(Failure::new("load does not know this file's ending").hint("it reads .nrd scripts"));
    }
    if outer.load_depth == MAX_LOAD_DEPTH {
        return Err(Failure::new(format!(
            "files that load each other are past the limit of {MAX_LOAD_DEPTH} levels"
        )));
    }
    let code = outer
        .files
        .read(&path)
        .and_then(|bytes| crate::decode(&bytes))
        .map_err(|reason| Failure::new(format!("{path} could not be read: {reason}")))?;
    let version =
        code.lines().next().and_then(|line| line.strip_prefix(FORMAT_LINE)?.trim().parse::<u32>().ok());
    if version.is_some_and(|version| version > FORMAT_VERSION) {
        return Err(Failure::new(format!("{path} was saved by a later version of Nerode"))
            .hint("upgrade Nerode to open it"));
    }
    let mut inner = Session {
        names: Default::default(),
        interrupt: outer.interrupt.clone(),
        files: outer.files.clone(),
        load_depth: outer.load_depth + 1,
    };
    let first_line = |text: String| text.lines().next().unwrap_or_default().to_owned();
    let (origin, mut last) = (Origin { name: &path, code: &code }, None);
    let outcome = inner.execute(&code, &mut |output| match output {
        Output::Value(shown) | Output::Defined(shown) => last = Some(shown.value),
        Output::Notice(notice) => call.note(first_line(notice.text(origin))),
    });
    outcome.map_err(|failure| {
        let mut outer = Failure::new(first_line(failure.text(origin, false))).because(failure.cause);
        outer.diagnostic.hint = failure.diagnostic.hint;
        outer
    })?;
    last.ok_or_else(|| {
        Failure::new(format!("{path} gives no value")).hint("end it with a definition or an expression")
    })
}
