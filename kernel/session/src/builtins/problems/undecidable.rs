//! Posing Post's correspondence problem, and acceptance by a Turing machine.

use nerode_engine::problems::Acceptance;
use nerode_engine::problems::pcp::Pcp;
use nerode_engine::turing::Tm;
use nerode_engine::word::Alphabet;
use nerode_notation::signs;

use crate::Failure;
use crate::builtins::{Builtin, Call, Opt, arguments};
use crate::failure::Result;
use crate::value::{Value, Word};

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "pcp",
        parameters: &["tops", "bottoms"],
        options: &[
            Opt {
                name: "modified",
                help: "With `true`, a match must start with the first domino.",
                choices: &[],
            },
            Opt {
                name: "alphabet",
                help: "The symbols, as a list. Without it each character is one.",
                choices: &[],
            },
        ],
        help: "Post's correspondence problem for two lists of words. A solution lists dominoes by their numbers, from 1.",
        example: "assert solve(pcp([\"1\", \"10111\", \"10\"], [\"111\", \"10\", \"0\"])) == [2, 1, 1, 3]",
        applies: None,
        run: pcp,
    },
    Builtin {
        name: "acceptance",
        parameters: &["T", "w", "moves?"],
        options: &[],
        help: "The problem whether a Turing machine accepts a word, or accepts it within so many moves. A solution lists the \
           moves made by their numbers, from 1. It is where `reduce` starts for PCP and for Cook's formula.",
        example: "tm T {\n  start p\n  accept f\n  p -> p : a / a, R\n  p -> f : B / B, N\n}\nsolve(acceptance(T, \"aa\"))",
        applies: None,
        run: acceptance,
    },
];

fn acceptance(call: &mut Call) -> Result<Value> {
    let tm = call.object::<Tm>(0, "a Turing machine")?;
    let word = call.word_within(1, tm.alphabet())?;
    let max_moves = (call.arguments.len() > 2).then(|| call.count(2)).transpose()?;
    Ok(Value::object(Acceptance::new(tm, word, max_moves)?))
}

fn pcp(call: &mut Call) -> Result<Value> {
    let given = call.option("alphabet").map(|option| option.to(arguments::alphabet)).transpose()?;
    let list = |index: usize| call.arguments[index].to(|value| words(value, given.is_some()));
    let (tops, bottoms) = (list(0)?, list(1)?);
    if tops.len() != bottoms.len() {
        let message = format!("the lists have {} and {} words", tops.len(), bottoms.len());
        return Err(Failure::new(message).hint("each domino has one word from each list"));
    }
    let alphabet = match given {
        Some(alphabet) => alphabet,
        None => Alphabet::new(tops.iter().chain(&bottoms).flat_map(|word| word.split().0.names().to_vec()))?,
    };
    let mut dominoes = Vec::new();
    for (top, bottom) in tops.iter().zip(&bottoms) {
        call.budget.spend(1)?;
        let read = |word| arguments::word_within(word, &alphabet);
        dominoes.push([read(top)?, read(bottom)?]);
    }
    Ok(Value::object(Pcp::new(alphabet, dominoes, call.flag("modified", false)?)?))
}

/// With no alphabet to say otherwise, `eps` is the empty word, and `a^3` is more likely a power than three symbols.
fn words(value: &Value, has_alphabet: bool) -> Result<Vec<Word>> {
    let Value::List(items) = value.plain() else {
        return Err(value
            .unexpected("a list of words")
            .hint("the order matters, so write it like [\"a\", \"ab\"]"));
    };
    let word = |item: &Value| {
        let word = item.word()?;
        match word.literal() {
            _ if has_alphabet => Ok(word),
            text if signs::is_epsilon(text.trim()) => Ok(Word::typed("")),
            text if text.contains(|c| "^⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c)) => Err(Failure::new(
                format!("{} seems to have an exponent", word.quoted().unmarked()),
            )
            .hint(
                "write the word out, or use power(\"a\", 3); for such a symbol, list it in `alphabet = […]`",
            )),
            _ => Ok(word),
        }
    };
    items.iter().map(word).collect()
}
