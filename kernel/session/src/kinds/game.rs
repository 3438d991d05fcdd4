//! A position of the pumping game as a value.

use std::sync::Arc;

use nerode_engine::pumping::{Ending, Fate, Game, Lemma, Move, Side, Turn};
use nerode_engine::word::Word;
use nerode_notation::quote;
use nerode_render::view::pumping as view;
use nerode_render::{Block, Text};
use serde_json::json;

use crate::failure::Result;
use crate::value::{Object, Part, Source};

#[derive(Clone)]
pub(crate) struct Position {
    pub game: Game,
    /// The language as an expression, and as it is named in a sentence.
    pub language: Arc<(Vec<Part>, Text)>,
}

impl Position {
    /// The display, for a position that the notebook can reach by the expression `itself`.
    pub fn display_as(&self, itself: &str, next_name: &str) -> Vec<Block> {
        view::position(&self.game, self.language.1.clone(), |blank| {
            format!("{next_name} = play({itself}, {blank})")
        })
    }

    fn spell(&self, word: &Word) -> String {
        self.game.language.alphabet().spell(word)
    }

    /// The student's moves after n.
    fn moves(&self) -> Vec<Move> {
        let Game { word, split, ending, student, .. } = &self.game;
        match (student, ending) {
            (Side::Adversary, _) => {
                split.iter().map(|(split, _)| Move::Split(split.parts().to_vec())).collect()
            }
            (Side::Prover, ending) => {
                let exponent =
                    if let Some(Ending::Pumped { exponent, .. }) = ending { Some(*exponent) } else { None };
                word.iter()
                    .map(|(word, _)| Move::Word(word.clone()))
                    .chain(exponent.map(Move::Exponent))
                    .collect()
            }
        }
    }
}

pub(crate) fn side_name(side: Side) -> &'static str {
    match side {
        Side::Prover => "prover",
        Side::Adversary => "adversary",
    }
}

fn lemma_name(lemma: Lemma) -> &'static str {
    match lemma {
        Lemma::Regular => "regular",
        Lemma::ContextFree => "context_free",
    }
}

impl Object for Position {
    fn noun(&self) -> &'static str {
        "a pumping game"
    }

    fn display(&self) -> Vec<Block> {
        self.display_as("game", "game2")
    }

    fn source(&self) -> Result<Source> {
        let typed = |choice: &Move| match choice {
            Move::N(number) | Move::Exponent(number) => number.to_string(),
            Move::Word(word) => quote(&self.spell(word)),
            Move::Split(parts) => {
                format!(
                    "[{}]",
                    parts.iter().map(|part| quote(&self.spell(part))).collect::<Vec<_>>().join(", ")
                )
            }
        };
        let moves = self.moves();
        let opening = "play(".repeat(moves.len()) + "pumping_game(";
        let mut closing = format!(
            ", lemma = \"{}\", side = \"{}\"",
            lemma_name(self.game.lemma),
            side_name(self.game.student)
        );
        closing.extend(self.game.n.map(|n| format!(", n = {n}")));
        closing.push(')');
        closing.extend(moves.iter().map(|choice| format!(", {})", typed(choice))));
        Ok(Source::Expression(
            [&[Part::Text(opening)], &self.language.0[..], &[Part::Text(closing)]].concat(),
        ))
    }

    fn json(&self) -> Result<serde_json::Value> {
        let game = &self.game;
        let turn = game.turn().map(|turn| match turn {
            Turn::N => "n",
            Turn::Word => "word",
            Turn::Split => "split",
            Turn::Exponent => "exponent",
        });
        let is_bounded =
            game.ending == Some(Ending::NoExponent) && !matches!(game.split, Some((_, Fate::Survives)));
        Ok(json!({
            "kind": "pumping_game",
            "lemma": lemma_name(game.lemma),
            "side": side_name(game.student),
            "n": game.n,
            "word": game.word.as_ref().map(|(word, _)| self.spell(word)),
            "split": game.split.as_ref().map(|(split, _)| split.parts().iter().map(|part| self.spell(part)).collect::<Vec<_>>()),
            "exponent": if let Some(Ending::Pumped { exponent, .. }) = game.ending { Some(exponent) } else { None },
            "turn": turn,
            "winner": game.winner().map(side_name),
            "exact": !is_bounded,
        }))
    }
}
