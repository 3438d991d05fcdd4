//! Functions on single words, and the two on numbers that descriptions also have.

use nerode_engine::language::description;
use nerode_engine::word::{self, Alphabet, Symbol};
use nerode_engine::{Budget, Error};
use nerode_render::text;

use super::{Argument, Builtin, Call};
use crate::failure::Result;
use crate::value::{Value, Verdict, Word};
use crate::{Failure, operators};

const MAX_WORD_LENGTH: usize = 10_000_000;

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "len",
        parameters: &["w"],
        options: &[],
        help: "The number of symbols in a word, or of members in a list or a set. A typed word has one symbol for each character but spaces.",
        example: "assert len(\"abba\") == 4 and len(ε) == 0",
        applies: None,
        run: |call| match call.value(0) {
            Value::List(items) => Ok(items.len().into()),
            Value::Object(_) => Ok(call.arguments[0].to(Value::words)?.len().into()),
            _ => Ok(call.word(0)?.split().1.len().into()),
        },
    },
    Builtin {
        name: "reverse",
        parameters: &["w"],
        options: &[],
        help: "The word from its end to its start.",
        example: "assert reverse(\"abb\") == \"bba\"",
        applies: Some(are_words),
        run: |call| {
            let (alphabet, symbols) = call.word(0)?.split();
            Ok(Word::new(&alphabet, symbols.into_iter().rev().collect()).into())
        },
    },
    Builtin {
        name: "concat",
        parameters: &["x", "y", "…"],
        options: &[],
        help: "The words, one after another.",
        example: "assert concat(\"ab\", ε, \"ba\") == \"abba\"",
        applies: Some(are_words),
        run: |call| {
            let (alphabet, words) = over_one_alphabet(call)?;
            check_length(words.iter().map(Vec::len).sum())?;
            Ok(Word::new(&alphabet, words.concat()).into())
        },
    },
    Builtin {
        name: "power",
        parameters: &["w", "n"],
        options: &[],
        help: "The word n times over, also written `w^n`. For a number it is the usual power.",
        example: "assert power(\"ab\", 3) == \"ababab\" and \"ab\"^0 == ε",
        applies: Some(|arguments| matches!(arguments[0].value.plain(), Value::Word(_) | Value::Number(_))),
        run: power,
    },
    Builtin {
        name: "prefixes",
        parameters: &["w"],
        options: &[],
        help: "The words that w starts with, from ε to w.",
        example: "assert prefixes(\"ab\") == [ε, \"a\", \"ab\"]",
        applies: None,
        run: |call| parts(call, word::prefixes),
    },
    Builtin {
        name: "suffixes",
        parameters: &["w"],
        options: &[],
        help: "The words that w ends with, from ε to w.",
        example: "assert suffixes(\"ab\") == [ε, \"b\", \"ab\"]",
        applies: None,
        run: |call| parts(call, word::suffixes),
    },
    Builtin {
        name: "substrings",
        parameters: &["w"],
        options: &[],
        help: "The words that stand in w in one piece, each once.",
        example: "assert substrings(\"aab\") == [ε, \"a\", \"b\", \"aa\", \"ab\", \"aab\"]",
        applies: None,
        run: |call| parts(call, word::substrings),
    },
    Builtin {
        name: "count",
        parameters: &["w", "x"],
        options: &[],
        help: "At how many places x starts in w. The places may overlap.",
        example: "assert count(\"aaab\", \"aa\") == 2",
        applies: None,
        run: |call| {
            let (_, words) = over_one_alphabet(call)?;
            Ok(word::occurrences(&words[0], &words[1], &mut call.budget)?.into())
        },
    },
    Builtin {
        name: "value",
        parameters: &["w", "base"],
        options: &[],
        help: "The number that w spells in a base from 2 to 36, highest digit first; 0 for ε.",
        example: "assert value(\"110\", 2) == 6",
        applies: None,
        run: |call| {
            let ((alphabet, symbols), base) = (call.word(0)?.split(), call.count(1)?);
            if !(2..=36).contains(&base) {
                return Err(Failure::new("a base is a number from 2 to 36").at(call.arguments[1].span));
            }
            let digits = symbols.iter().map(|&symbol| alphabet.name(symbol));
            Ok(Value::Number(description::digits_value(digits, base as u32, &mut call.budget)?.into()))
        },
    },
    Builtin {
        name: "prime",
        parameters: &["n"],
        options: &[],
        help: "Whether the number is prime.",
        example: "assert prime(7) and not prime(1)",
        applies: None,
        run: |call| {
            let answer = call.arguments[0]
                .to(Value::number)
                .and_then(|number| Ok(description::is_prime(&number, &mut call.budget)?));
            Ok(Verdict::or_unknown(answer.map(|holds| is_it(holds, "prime")))?.into())
        },
    },
    Builtin {
        name: "square",
        parameters: &["n"],
        options: &[],
        help: "Whether the number is a square.",
        example: "assert square(9) and not square(8)",
        applies: None,
        run: |call| {
            Ok(is_it(description::is_square(&call.arguments[0].to(Value::number)?), "a square").into())
        },
    },
    Builtin {
        name: "starts_with",
        parameters: &["w", "x"],
        options: &[],
        help: "Whether x is a prefix of w.",
        example: "assert starts_with(\"abb\", \"ab\")",
        applies: None,
        run: |call| has_part(call, "a prefix", |word, part, _| Ok(word.starts_with(part))),
    },
    Builtin {
        name: "ends_with",
        parameters: &["w", "x"],
        options: &[],
        help: "Whether x is a suffix of w.",
        example: "assert ends_with(\"abb\", \"bb\")",
        applies: None,
        run: |call| has_part(call, "a suffix", |word, part, _| Ok(word.ends_with(part))),
    },
    Builtin {
        name: "contains",
        parameters: &["w", "x"],
        options: &[],
        help: "Whether x is a substring of w.",
        example: "assert contains(\"abba\", \"bb\")",
        applies: None,
        run: |call| {
            has_part(call, "a substring", |word, part, budget| Ok(word::occurrences(word, part, budget)? > 0))
        },
    },
];

type Parts = fn(&[Symbol], &mut Budget) -> nerode_engine::Result<Vec<word::Word>>;
type PartTest = fn(&[Symbol], &[Symbol], &mut Budget) -> nerode_engine::Result<bool>;

fn is_it(holds: bool, property: &str) -> Verdict {
    Verdict::exact(holds, format!("the number is {}{property}.", if holds { "" } else { "not " }))
}

fn are_words(arguments: &[Argument]) -> bool {
    arguments.iter().all(|argument| matches!(argument.value.plain(), Value::Word(_) | Value::Number(_)))
}

/// All the arguments as words. The long symbols that one of them is known to have are looked for in the others.
fn over_one_alphabet(call: &Call) -> Result<(Alphabet, Vec<word::Word>)> {
    let words = (0..call.arguments.len()).map(|index| call.word(index)).collect::<Result<Vec<_>>>()?;
    let alphabet = words.iter().fold(Alphabet::default(), |alphabet, word| alphabet.union(&word.split().0));
    let read = |word: &Word| word.read(&alphabet).unwrap_or_default();
    Ok((alphabet.clone(), words.iter().map(read).collect()))
}

fn check_length(length: usize) -> Result<()> {
    if length > MAX_WORD_LENGTH {
        Err(Error::TooLarge { what: "the word's length", limit: MAX_WORD_LENGTH }.into())
    } else {
        Ok(())
    }
}

fn power(call: &mut Call) -> Result<Value> {
    let times = call.count(1)?;
    if let Value::Number(base) = call.value(0) {
        return operators::power(base, times).map(Value::Number);
    }
    let (alphabet, symbols) = call.word(0)?.split();
    check_length(symbols.len().saturating_mul(times))?;
    Ok(Word::new(&alphabet, symbols.repeat(times)).into())
}

fn parts(call: &mut Call, parts: Parts) -> Result<Value> {
    let (alphabet, symbols) = call.word(0)?.split();
    Ok(Value::list(
        parts(&symbols, &mut call.budget)?.into_iter().map(|part| Word::new(&alphabet, part).into()),
    ))
}

fn has_part(call: &mut Call, role: &str, test: PartTest) -> Result<Value> {
    let (_, words) = over_one_alphabet(call)?;
    let holds = test(&words[0], &words[1], &mut call.budget)?;
    Ok(Verdict::exact(
        holds,
        text![
            call.word(1)?.quoted(),
            if holds { " is " } else { " is not " },
            role,
            " of ",
            call.word(0)?.quoted(),
            "."
        ],
    )
    .into())
}
