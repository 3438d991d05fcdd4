//! The rules of the game in words: what a turn asks for, and why a move is not allowed.

use nerode_engine::pumping::{Game, Illegal, Lemma, Turn};

use super::{formula, powers};
use crate::view::phrase::counted;
use crate::{Text, text};

/// The parts that n bounds, and those that are repeated.
fn window_and_repeated(lemma: Lemma) -> (&'static str, &'static str) {
    match lemma {
        Lemma::Regular => ("xy", "y"),
        Lemma::ContextFree => ("vxy", "vy"),
    }
}

/// `w = xyz with |xy| ≤ n and y ≠ ε`
pub(super) fn conditions(lemma: Lemma, n: &str) -> String {
    let (window, repeated) = window_and_repeated(lemma);
    format!("w = {} with |{window}| ≤ {n} and {repeated} ≠ ε", lemma.letters().concat())
}

/// What the student is to do, as a sentence that begins in lower case.
pub fn demand(game: &Game, turn: Turn) -> Text {
    let (n, pumped) = (game.n.unwrap_or_default(), formula(game.lemma, "i"));
    match turn {
        Turn::N => "choose n. The kernel must then give a word of L that has at least n symbols.".into(),
        Turn::Word => text![
            "choose a word of L with at least ",
            counted(n, "symbol"),
            ". The kernel will try every split of it, and answer with the hardest."
        ],
        Turn::Split => text![
            format!("choose a split {}, so that ", conditions(game.lemma, &n.to_string())),
            pumped,
            " is in L for every i."
        ],
        Turn::Exponent => text!["choose i so that ", pumped, " is not in L. Remember that i may be 0."],
    }
}

/// What is wrong with a move, and what to do about it.
pub fn objection(game: &Game, illegal: &Illegal) -> (Text, Text) {
    let (alphabet, n) = (game.language.alphabet(), game.n.unwrap_or_default());
    let (window, repeated) = window_and_repeated(game.lemma);
    let letters = game.lemma.letters();
    match illegal {
        Illegal::OutOfTurn => match game.turn() {
            Some(turn) => ("another kind of move is due".into(), demand(game, turn)),
            None => (
                "this game is over".into(),
                "to try another move, play it on an earlier position, which is still as it was".into(),
            ),
        },
        Illegal::ZeroN => (
            "n must be at least 1".into(),
            format!("with n = 0 no split could have both |{window}| ≤ n and {repeated} ≠ ε").into(),
        ),
        Illegal::TooShort(length) => (
            format!("the word has {}, and n is {n}", counted(*length, "symbol")).into(),
            "the lemma promises nothing about words shorter than n, so choose a longer word of L".into(),
        ),
        Illegal::NotInLanguage(word) => (
            text![powers(alphabet, word), " is not in L"],
            "the lemma speaks only of words of L: start inside L, and leave it by pumping".into(),
        ),
        Illegal::PartCount(count) => (
            format!("a split has {} parts, and this has {count}", letters.len()).into(),
            format!("give [{}] as a list of words, with \"\" for an empty part", letters.join(", ")).into(),
        ),
        Illegal::OtherWord(whole) => {
            let word = game.word.iter().map(|(word, _)| powers(alphabet, word));
            (
                text!["the parts spell ", powers(alphabet, whole), ", but w is ", word.collect::<Text>()],
                "a split only cuts w: its parts, one after another, must give w back".into(),
            )
        }
        Illegal::NothingRepeated => (
            format!("{repeated} is empty").into(),
            format!("repeating nothing would change nothing, so the lemma asks for at least one symbol in {repeated}")
                .into(),
        ),
        Illegal::TooWide(width) => (
            format!("{window} has {width} symbols, and n is only {n}").into(),
            match game.lemma {
                Lemma::Regular => format!("y must lie within the first {} of w", counted(n, "symbol")),
                Lemma::ContextFree => format!(
                    "v, x and y must together fit in a stretch of {}, which may lie anywhere in w",
                    counted(n, "symbol")
                ),
            }
            .into(),
        ),
    }
}
