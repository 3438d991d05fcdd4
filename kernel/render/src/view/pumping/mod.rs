//! A position of the pumping game: the moves so far, the split, and what to do next.

mod ending;
mod rules;

use nerode_engine::pumping::{Ending, Game, Lemma, Side, Split, Turn};
use nerode_engine::word::{Alphabet, Symbol};

pub use self::ending::{cases, fate};
pub use self::rules::{demand, objection};
use crate::view::phrase;
use crate::{Block, Mark, Text, text};

/// A word up to this length is spelled out, and a longer one is written with powers.
const MAX_SPELLED: usize = 16;

/// `language` names L. `next` makes the line to type from what stands for the move in it.
pub fn position(game: &Game, language: Text, next: impl FnOnce(&str) -> String) -> Vec<Block> {
    let class = class_name(game.lemma);
    let roles = match game.student {
        Side::Prover => format!(
            "You are the prover, and want to show that L is not {class}. The kernel is the adversary."
        ),
        Side::Adversary => format!(
            "You are the adversary, and want every pumped word to stay in L. The kernel is the prover, and wants to \
             show that L is not {class}."
        ),
    };
    let mut blocks = vec![
        Block::Heading(format!("The pumping game for {class} languages").into()),
        Block::Paragraph(text!["L is ", language, ". ", roles]),
        moves(game),
    ];
    blocks.extend(game.split.iter().map(|(played, _)| split(game.language.alphabet(), game.lemma, played)));
    let Some(turn) = game.turn() else { return [blocks, ending::ending(game)].concat() };
    let (blank, advice) = match turn {
        Turn::N | Turn::Exponent => ("todo".to_owned(), "a number in place of `todo`."),
        Turn::Word => (
            "todo".to_owned(),
            "a word in quotes in place of `todo`. A long one can be built: `concat(\"a\"^4, \"b\"^9)`.",
        ),
        Turn::Split => (
            format!("[{}]", vec!["todo"; game.lemma.letters().len()].join(", ")),
            "the parts in order, each in quotes. An empty part is `\"\"`.",
        ),
    };
    blocks.extend([
        Block::Paragraph(text![Text::from("Your turn:").marked(Mark::Strong), " ", demand(game, turn)]),
        Block::Code(next(&blank)),
        Block::Caption(text!["Type this in a new cell, with ", Text::with_code(advice)]),
    ]);
    blocks
}

/// All four moves, with the rule of each and what was played.
fn moves(game: &Game) -> Block {
    let alphabet = game.language.alphabet();
    let player = |side: Side| Text::from(if side == game.student { "you" } else { "the kernel" });
    let exponent = match game.ending {
        Some(Ending::Pumped { exponent, .. }) => Some(text!["i = ", exponent]),
        Some(Ending::NoExponent) => Some("none found".into()),
        _ => None,
    };
    let word =
        game.word.as_ref().map(|(word, _)| text!["w = ", powers(alphabet, word), ", so |w| = ", word.len()]);
    let split = game.split.as_ref().map(|(split, _)| parts(alphabet, game.lemma, split));
    let rows = [
        (Turn::N, Side::Adversary, "a length n ≥ 1".into(), game.n.map(|n| text!["n = ", n])),
        (Turn::Word, Side::Prover, "a word w in L with |w| ≥ n".into(), word),
        (Turn::Split, Side::Adversary, format!("a split {}", rules::conditions(game.lemma, "n")), split),
        (Turn::Exponent, Side::Prover, "an exponent i ≥ 0".into(), exponent),
    ];
    let rows = rows.into_iter().zip(1..).map(|((turn, side, rule, played), number): (_, usize)| {
        let waiting = Text::from(if game.turn() == Some(turn) { "← your turn" } else { "" });
        vec![number.into(), player(side), rule.into(), played.unwrap_or(waiting.marked(Mark::Strong))]
    });
    Block::table(["move", "who", "chooses", "played"], rows)
}

/// The parts side by side under their names, with the repeated ones marked.
pub fn split(alphabet: &Alphabet, lemma: Lemma, split: &Split) -> Block {
    let cell =
        |(place, part): (usize, &Vec<Symbol>)| powers(alphabet, part).marked_if(place % 2 == 1, Mark::Focus);
    Block::table(lemma.letters().iter().copied(), [split.parts().iter().enumerate().map(cell).collect()])
}

/// `x = a, y = aa, z = bbb`
pub fn parts(alphabet: &Alphabet, lemma: Lemma, split: &Split) -> Text {
    let named = lemma.letters().iter().zip(split.parts());
    Text::join(named.map(|(letter, part)| text![*letter, " = ", powers(alphabet, part)]), ", ")
}

/// A word, with its runs as powers if it is long: nobody can count 28 b's.
pub fn powers(alphabet: &Alphabet, word: &[Symbol]) -> Text {
    const MAX_RUNS: usize = 12;
    if word.len() <= MAX_SPELLED || word.chunk_by(Symbol::eq).count() > MAX_RUNS {
        return phrase::word(alphabet, word);
    }
    let run = |run: &[Symbol]| {
        let power = if run.len() > 1 { run.len().to_string() } else { String::new() };
        text![phrase::symbol(alphabet, run[0]), Text::superscript(power)]
    };
    Text::join(word.chunk_by(Symbol::eq).map(run), " ")
}

/// `x yⁱ z`, with `exponent` for i.
fn formula(lemma: Lemma, exponent: &str) -> Text {
    let letters = lemma.letters().iter().enumerate();
    let part = |(place, letter): (usize, &&str)| {
        text![*letter, Text::superscript(if place % 2 == 1 { exponent } else { "" })]
    };
    Text::join(letters.map(part), " ")
}

/// "regular" or "context-free".
pub fn class_name(lemma: Lemma) -> &'static str {
    match lemma {
        Lemma::Regular => "regular",
        Lemma::ContextFree => "context-free",
    }
}
