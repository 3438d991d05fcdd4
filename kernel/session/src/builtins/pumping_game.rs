//! The pumping game, played from cell to cell. A position is a value, and a move makes a new one.

use std::sync::Arc;

use nerode_engine::pumping::{Game, Illegal, Lemma, Move, Side, Turn};
use nerode_engine::word::Word as Symbols;
use nerode_notation::Diagnostic;
use nerode_render::view::phrase;
use nerode_render::view::pumping as view;
use nerode_render::{Text, text};
use num_traits::Signed;

use super::{Argument, Builtin, Call, Opt};
use crate::failure::Result;
use crate::kinds::game::{Position, side_name};
use crate::value::{Value, Word};

const GAME: &str = "a position from `pumping_game` or `play`";

pub(super) static BUILTINS: &[Builtin] = &[
    Builtin {
        name: "pumping_game",
        parameters: &["L"],
        options: &[
            Opt {
                name: "lemma",
                help: "Which pumping lemma gives the rules.",
                choices: &[
                    ("regular", "w = xyz with xy at most n long and y not empty"),
                    ("context_free|cfl", "w = uvxyz with vxy at most n long and vy not empty"),
                ],
            },
            Opt {
                name: "side",
                help: "Your side. The kernel takes the other.",
                choices: &[
                    ("prover", "you choose the word and the exponent"),
                    ("adversary|opponent", "you choose n and the split"),
                ],
            },
            Opt { name: "n", help: "The pumping length, in place of the adversary's choice.", choices: &[] },
        ],
        help: "The opening position of the pumping game on any language. Each position shows the call to `play` that comes next.",
        example: "game = pumping_game({ a^n b^n | n >= 0 }, n = 3)",
        applies: None,
        run: start,
    },
    Builtin {
        name: "play",
        parameters: &["game", "move"],
        options: &[],
        help: "The position after your move and the kernel's reply. A move is a number, a word, or a split as a list of words. A move against the rules gets a warning, and gives the same position.",
        example: "game = pumping_game({ a^n b^n | n >= 0 }, n = 3)\ngame2 = play(game, \"aaabbb\")\nplay(game2, 2)",
        applies: None,
        run: play,
    },
    Builtin {
        name: "winner",
        parameters: &["game"],
        options: &[],
        help: "`\"prover\"` or `\"adversary\"`; `none` while the game goes on, or if it is undecided.",
        example: "game = pumping_game(/a*b/, side = \"adversary\", n = 3)\nassert winner(game) == none",
        applies: None,
        run: |call| {
            let winner = call.object::<Position>(0, GAME)?.game.winner();
            Ok(winner.map(|side| Word::typed(side_name(side))).into())
        },
    },
];

fn start(call: &mut Call) -> Result<Value> {
    let lemma = if call.choice("lemma") == "regular" { Lemma::Regular } else { Lemma::ContextFree };
    let side = if call.choice("side") == "prover" { Side::Prover } else { Side::Adversary };
    let game = Game::new(call.language(0)?, lemma, side, call.count_option("n")?, &mut call.budget)?;
    let language = Arc::new((call.value(0).parts()?, language_name(call)));
    let options = call.options.iter().map(|(name, value)| format!(", {name} = {}", typed(call, value)));
    let itself = format!("pumping_game({}{})", typed(call, &call.arguments[0]), options.collect::<String>());
    Ok(shown(call, Position { game, language }, itself))
}

/// The language itself where it fits in a line, since "L is L" would say nothing.
fn language_name(call: &Call) -> Text {
    const MAX_BYTES: usize = 120;
    let value = call.value(0);
    let is_small = value.as_object().and_then(|object| object.size()).is_none_or(|size| size <= MAX_BYTES);
    match is_small.then(|| value.source(None).ok()).flatten() {
        Some(source) if source.len() <= MAX_BYTES && !source.contains('\n') => Text::symbols(source),
        _ => text!["the language of ", call.name_of(0, value.noun())],
    }
}

fn play(call: &mut Call) -> Result<Value> {
    let position = call.object::<Position>(0, GAME)?;
    let (before, choice) = (typed(call, &call.arguments[0]), typed(call, &call.arguments[1]));
    let outcome = match read_move(call, &position.game)? {
        Ok(Some(choice)) => position
            .game
            .play(choice, &mut call.budget)?
            .map_err(|illegal| Some(view::objection(&position.game, &illegal))),
        Ok(None) => Err(None),
        Err(objection) => Err(Some(objection)),
    };
    Ok(match outcome {
        Ok(game) => {
            shown(call, Position { game, ..Position::clone(&position) }, format!("play({before}, {choice})"))
        }
        Err(objection) => {
            // An error would take the name away, and with it a game that is kept under one name.
            call.evaluator.notices.extend(objection.map(|(fault, advice)| {
                let message = format!("this move was not played, because {}", fault.unmarked());
                Diagnostic::warning(call.arguments[1].span, message)
                    .hint(advice.unmarked().trim_end_matches('.'))
            }));
            let again = call.evaluator.defining.clone().unwrap_or_else(|| name_after(call, &before));
            let blocks = position.display_as(&before, &again);
            Value::Object(position).displayed_as(blocks)
        }
    })
}

/// What is wrong, and what to do about it.
type Objection = (Text, Text);

/// The move that the second argument stands for; `None` while it is `todo`.
fn read_move(call: &Call, game: &Game) -> Result<std::result::Result<Option<Move>, Objection>> {
    let is_todo = |value: &Value| matches!(value.plain(), Value::Todo);
    let Some(turn) = game.turn() else { return Ok(Err(view::objection(game, &Illegal::OutOfTurn))) };
    let word = |value: &Value| read_word(game, value);
    Ok(match (turn, call.value(1)) {
        (_, Value::Todo) => Ok(None),
        (_, Value::List(parts)) if parts.iter().any(is_todo) => Ok(None),
        (Turn::N | Turn::Exponent, Value::Number(number)) if number.is_negative() => {
            Err(("the number is negative".into(), view::demand(game, turn)))
        }
        (Turn::N, Value::Number(_)) => Ok(Some(Move::N(call.count(1)?))),
        (Turn::Exponent, Value::Number(_)) => Ok(Some(Move::Exponent(call.count(1)?))),
        (Turn::Word, value @ Value::Word(_)) => word(value).map(|word| Some(Move::Word(word))),
        (Turn::Split, Value::List(parts)) => parts
            .iter()
            .map(word)
            .collect::<std::result::Result<_, _>>()
            .map(|parts| Some(Move::Split(parts))),
        (turn, value) => {
            let wanted = match turn {
                Turn::N | Turn::Exponent => "a number".to_owned(),
                Turn::Word => "a word in quotes".to_owned(),
                Turn::Split => format!("a list [{}]", game.lemma.letters().join(", ")),
            };
            Err((
                format!("it is {}, and this turn needs {wanted}", value.noun()).into(),
                view::demand(game, turn),
            ))
        }
    })
}

fn read_word(game: &Game, value: &Value) -> std::result::Result<Symbols, Objection> {
    let alphabet = game.language.alphabet();
    let word = value.word().map_err(|_| {
        (
            format!("{} stands where a word is due", value.noun()).into(),
            "a word goes in quotes, even one of digits".into(),
        )
    })?;
    word.read(alphabet).map_err(|foreign| {
        let advice = match foreign.name.as_str() {
            "^" => "a power goes outside the quotes, with a number for n: `concat(\"a\"^4, \"b\"^4)`",
            _ => "every word in the game is made of the symbols of L",
        };
        (text![foreign.name, " is not in the alphabet ", phrase::alphabet(alphabet)], advice.into())
    })
}

/// The position, with the next call in terms of the name that it is being given, or else of the call that made it.
fn shown(call: &Call, position: Position, itself: String) -> Value {
    let itself = call.evaluator.defining.clone().unwrap_or(itself);
    let blocks = position.display_as(&itself, &name_after(call, &itself));
    Value::object(position).displayed_as(blocks)
}

/// `game2` after `game`, and `game3` after that, passing over names that hold something other than a position.
fn name_after(call: &Call, name: &str) -> String {
    if name.contains('(') {
        return name_after(call, "game");
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let number = name[stem.len()..].parse::<u32>().map_or(1, u64::from);
    let is_free = |name: &String| call.evaluator.session.names.get(name).is_none_or(Value::is::<Position>);
    (number + 1..).map(|number| format!("{stem}{number}")).find(is_free).unwrap_or_default()
}

fn typed(call: &Call, argument: &Argument) -> String {
    call.evaluator.code.get(argument.span.start..argument.span.end).unwrap_or_default().to_owned()
}
