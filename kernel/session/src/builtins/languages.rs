//! Questions that any language answers.

use nerode_engine::compare::{self, Outcome};
use nerode_engine::turing::Tm;
use nerode_render::view::phrase::counted;
use nerode_render::view::{MAX_ROWS, left_out, phrase};
use nerode_render::{Block, text};

use super::comparisons::{PATIENCE, bound, may_not_be_first, why_it_stopped};
use super::{Builtin, Call, Opt, arguments};
use crate::Failure;
use crate::failure::{Cause, Result};
use crate::value::{Value, Verdict, Word};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "accepts",
        parameters: &["X", "w"],
        options: &[],
        help: "Whether the word is in the language, as `w in X`. For a list of words it gives a list of verdicts, shown as a table.",
        example: "accepts(/(a+b)*ab/, [\"ab\", \"ba\", ε])",
        applies: None,
        run: accepts,
    },
    Builtin {
        name: "words",
        parameters: &["X", "n"],
        options: &[],
        help: "All the words of at most n symbols, shortest first and then by code point.",
        example: "assert words(/a*b/, 3) == [\"b\", \"ab\", \"aab\"]",
        applies: None,
        run: words,
    },
    Builtin {
        name: "count_words",
        parameters: &["X", "n"],
        options: &[],
        help: "The number of words of exactly n symbols.",
        example: "assert count_words(/(a+b)*/, 100) == 2^100",
        applies: None,
        run: |call| {
            let (language, length) = (call.language(0)?, call.count(1)?);
            call.show_lengths(Some(length))?;
            Ok(Value::Number(language.count_words(length, &mut call.budget)?.into()))
        },
    },
    Builtin {
        name: "shortest",
        parameters: &["X"],
        options: &[],
        help: "The first word of the language, or `none` if it is proved empty. A search that finds no word is an error that says how far it looked.",
        example: "assert shortest(/(a+b)*abb/) == \"abb\"",
        applies: None,
        run: |call| Ok(shortest(call)?.into()),
    },
    Builtin {
        name: "is_empty",
        parameters: &["X"],
        options: &[Opt {
            name: "up_to",
            help: "Where emptiness can only be searched, try the words of at most this length. Without it, the search takes a moment.",
            choices: &[],
        }],
        help: "Whether the language has no word. A no comes with its first word. A yes says whether it is proved, or only checked up to a length.",
        example: "assert is_empty(/a∅/) and not is_empty(/ε/)",
        applies: None,
        run: |call| Ok(Verdict::or_unknown(is_empty(call))?.into()),
    },
];

/// The verdict of the call's first argument on `word`.
pub(super) fn judge(call: &mut Call, word: &Word) -> Result<Verdict> {
    let language = call.language(0)?;
    let symbols = match arguments::read(word, language.alphabet()) {
        Ok(symbols) => symbols,
        Err(rejection) => return Ok(rejection),
    };
    let object = call.value(0).as_object().cloned();
    let mut answer = || {
        if let Some(verdict) =
            object.as_ref().map_or(Ok(None), |object| object.judge(&symbols, &mut call.budget))?
        {
            return Ok(verdict);
        }
        let holds = language.accepts(&symbols, &mut call.budget)?;
        Ok(Verdict::exact(
            holds,
            text![
                phrase::quoted(language.alphabet(), &symbols),
                if holds { " is in the language." } else { " is not in the language." }
            ],
        ))
    };
    Verdict::or_unknown(answer())
}

/// What a machine does with a word, as a headline.
pub(super) fn outcome(verdict: &Verdict) -> &'static str {
    match verdict.holds {
        Some(true) => "Accepted",
        Some(false) if verdict.is_endless => "Loops (not accepted)",
        Some(false) => "Rejected",
        None => "Unknown",
    }
}

fn accepts(call: &mut Call) -> Result<Value> {
    call.language(0)?;
    if !matches!(call.value(1), Value::List(_) | Value::Object(_)) {
        let word = call.word(1)?;
        return Ok(judge(call, &word)?.into());
    }
    let words = call.arguments[1].to(Value::words)?;
    let mut verdicts = Vec::new();
    for word in &words {
        // One word that uses up the budget must not leave the others undecided.
        call.renew_budget()?;
        verdicts.push(judge(call, word)?);
    }
    let row = |(word, verdict): (&Word, &Verdict)| {
        let sign = verdict.holds.map_or("?", |holds| if holds { "✓" } else { "✗" });
        vec![
            word.quoted(),
            format!("{sign} {}", outcome(verdict).to_lowercase()).into(),
            verdict.reason.clone(),
        ]
    };
    let table = Block::table(["word", "verdict", "why"], words.iter().zip(&verdicts).take(MAX_ROWS).map(row));
    let display =
        std::iter::once(table).chain(left_out(words.len().saturating_sub(MAX_ROWS), "word")).collect();
    Ok(Value::list(verdicts.into_iter().map(Value::from)).displayed_as(display))
}

fn words(call: &mut Call) -> Result<Value> {
    let language = call.language(0)?;
    let words = language.words(call.count(1)?, &mut call.budget)?;
    Ok(Value::list(words.into_iter().map(|word| Word::new(language.alphabet(), word).into())))
}

fn emptiness(call: &mut Call) -> Result<Outcome> {
    // A Turing machine's steps are the cheapest there are, so more of them fit in a moment.
    let patience = if call.value(0).is::<Tm>() { PATIENCE } else { PATIENCE / 5 };
    Ok(compare::emptiness(&*call.language(0)?, bound(call, patience)?, &mut call.budget)?)
}

fn no_word_up_to(length: usize) -> String {
    format!("no word of at most {}", counted(length, "symbol"))
}

fn shortest(call: &mut Call) -> Result<Option<Word>> {
    let language = call.language(0)?;
    call.show_lengths(None)?;
    let (alphabet, mut found) = (language.alphabet(), String::new());
    let mut failure = match emptiness(call)? {
        Outcome::Proved(_) => return Ok(None),
        Outcome::Refuted(witness) => return Ok(Some(Word::new(alphabet, witness.word))),
        Outcome::RefutedPast { witness, undecided } => {
            found = format!("the language has {}, but ", phrase::quoted(alphabet, &witness.word).unmarked());
            Failure::from(nerode_engine::Error::Undecided { word: alphabet.spell(&undecided) })
        }
        Outcome::CheckedUpTo(length) => {
            Failure::new(format!("the language has {}, which is the limit", no_word_up_to(length)))
                .because(Cause::Limit)
        }
        Outcome::CutShort { checked, cause } | Outcome::Unknown { checked: Some(checked), cause } => {
            found = format!("the language has {}, and then ", no_word_up_to(checked));
            cause.into()
        }
        Outcome::Unknown { checked: None, cause } => cause.into(),
    };
    failure.diagnostic.message.insert_str(0, &found);
    Err(failure)
}

fn is_empty(call: &mut Call) -> Result<Verdict> {
    let language = call.language(0)?;
    let alphabet = language.alphabet();
    call.show_lengths(None)?;
    let so_far = |length| format!("the language has {}.", no_word_up_to(length));
    Ok(match emptiness(call)? {
        Outcome::Proved(_) => Verdict::exact(true, "the language has no word."),
        Outcome::Refuted(witness) => {
            let word = Word::new(alphabet, witness.word);
            Verdict::exact(false, text!["the language's first word is ", word.quoted(), "."])
                .with_witness(word)
        }
        Outcome::RefutedPast { witness, undecided } => {
            let word = Word::new(alphabet, witness.word);
            let reason =
                text!["the language has ", word.quoted(), ".", may_not_be_first(alphabet, &undecided)];
            Verdict::exact(false, reason).with_witness(word)
        }
        Outcome::CheckedUpTo(length) => {
            Verdict::checked(true, length, text![so_far(length), " Longer words were not tried."])
        }
        Outcome::CutShort { checked, cause } => {
            Verdict::checked(true, checked, text![so_far(checked), why_it_stopped(cause)?])
        }
        Outcome::Unknown { checked: Some(checked), cause } => {
            Verdict::unknown(text![so_far(checked), why_it_stopped(cause)?])
        }
        Outcome::Unknown { checked: None, cause } => return Err(cause.into()),
    })
}
