//! The end of a game: who won, what would have been better, and how little one game proves.

use nerode_engine::pumping::{Class, Ending, Fate, Game, Lemma, Side, Split, Survey};
use nerode_engine::word::{Alphabet, Word};

use super::{class_name, formula, parts, powers};
use crate::view::long_table;
use crate::view::phrase::counted;
use crate::{Block, Mark, Text, Tone, text};

pub(super) fn ending(game: &Game) -> Vec<Block> {
    let (tone, headline) = match game.winner() {
        Some(side) if side == game.student => (Tone::Yes, "You win this round:"),
        Some(_) => (Tone::No, "The kernel wins this round:"),
        None => (Tone::Unknown, "This round is undecided:"),
    };
    let result =
        |reason: Text| Block::Callout(tone, text![Text::from(headline).marked(Mark::Strong), " ", reason]);
    let (n, alphabet) = (game.n.unwrap_or_default(), game.language.alphabet());
    let (Some((_, survey)), Some((split, split_fate))) = (&game.word, &game.split) else {
        let reason = format!("L has no word of {} or more, so the prover cannot move.", counted(n, "symbol"));
        return vec![
            result(reason.into()),
            Block::note("L is finite, and every finite language is regular."),
        ];
    };
    let mut blocks = vec![result(match game.ending {
        Some(Ending::Pumped { exponent, stays }) => text![
            formula(game.lemma, &exponent.to_string()),
            " = ",
            powers(alphabet, &split.pumped(exponent)),
            if stays { " is in L." } else { " is not in L." }
        ],
        _ => fate(game.lemma, *split_fate),
    })];
    blocks.extend(hindsight(game, survey, split, *split_fate).map(Block::Paragraph));
    blocks.extend(lesson(game, survey).into_iter().map(Block::note));
    blocks.extend(survey.fate.is_beaten().then(|| cases(alphabet, game.lemma, survey)));
    blocks
}

/// What is known of one split, as a sentence that begins in lower case.
pub fn fate(lemma: Lemma, fate: Fate) -> Text {
    let pumped = formula(lemma, "i");
    match fate {
        Fate::Beaten(exponent) => text![pumped, " is not in L for i = ", exponent, "."],
        Fate::Survives => text![pumped, " is in L for every i (proved)."],
        Fate::SurvivesUpTo(bound) => {
            text![pumped, " is in L for every i from 0 to ", bound, "; larger exponents were not tried."]
        }
        Fate::Undecided(0) => {
            text!["the limit was reached before it was known whether ", formula(lemma, "0"), " is in L."]
        }
        Fate::Undecided(exponent) => {
            text![pumped, " is in L for every i below ", exponent, ", and there the limit was reached."]
        }
    }
}

/// Whether the loser could have done better.
fn hindsight(game: &Game, survey: &Survey, split: &Split, split_fate: Fate) -> Option<Text> {
    let (alphabet, n) = (game.language.alphabet(), game.n?);
    Some(match (game.student, game.winner()?, split_fate) {
        (Side::Prover, Side::Adversary, Fate::Beaten(exponent)) => text![
            "Your word is good, but that exponent is not",
            if matches!(game.ending, Some(Ending::Pumped { exponent: 1, .. })) { " (i = 1 gives w back)" } else { "" },
            ": i = ",
            exponent,
            " gives ",
            powers(alphabet, &split.pumped(exponent)),
            ", which is not in L."
        ],
        (Side::Prover, Side::Adversary, _) => text![
            "With this split, ",
            fate(game.lemma, split_fate),
            match &game.search {
                Some(search) if search.survey.fate.is_beaten() => {
                    format!(" Another word does beat every split for n = {n}, so go back and choose again.")
                }
                Some(search) if !always_pumps(game) => format!(
                    " The kernel looked for a better word too, and found none among the {} that it tried.",
                    search.tried
                ),
                _ => String::new(),
            }
        ],
        (Side::Adversary, Side::Prover, _) if !survey.fate.is_beaten() => text![
            "A better split is ",
            parts(alphabet, game.lemma, &survey.hardest),
            ". With it, ",
            fate(game.lemma, survey.fate)
        ],
        (Side::Adversary, Side::Adversary, _) if !always_pumps(game) => text![
            "The kernel tried ",
            counted(game.search.as_ref()?.tried, "word"),
            " of L, and found none that beats every split for n = ",
            n,
            ". There may still be one."
        ],
        (Side::Prover, Side::Prover, _) if !survey.fate.is_beaten() => {
            "Your exponent is past those that the kernel had settled. It stopped at this split, so it has not shown \
             that w beats the others."
                .into()
        }
        _ => return None,
    })
}

/// Whether the lemma itself says that the adversary can win with this n.
fn always_pumps(game: &Game) -> bool {
    matches!(game.class, Class::Regular(states) if Some(states) <= game.n)
}

/// What the round does and does not show.
fn lesson(game: &Game, survey: &Survey) -> Vec<Text> {
    let (class, n) = (class_name(game.lemma), game.n.unwrap_or_default());
    let known = match (game.class, game.lemma) {
        (Class::Regular(states), _) => Some(format!(
            "L is regular{}: its minimal DFA has {}, so with n = {states} or more the adversary can always win.",
            if game.lemma == Lemma::ContextFree { ", and so context-free" } else { "" },
            counted(states, "state")
        )),
        (Class::ContextFree, Lemma::ContextFree) => Some(
            "L is context-free, since it has a grammar, so with a large enough n the adversary can always win.".to_owned(),
        ),
        _ => None,
    };
    let beats_all = format!("w beats every legal split for n = {n} ({} in all).", survey.beaten());
    let shown = match (survey.fate.is_beaten(), game.winner()) {
        (true, _) if known.is_some() => format!("{beats_all} That shows only that this n is too small."),
        (true, _) => format!(
            "{beats_all} A win for one n is evidence, and not yet the proof that L is not {class}. The proof must give \
             a word for every n, and an exponent for every split of that word."
        ),
        (false, Some(Side::Prover)) => format!(
            "Beating one split proves nothing. To show that L is not {class}, the prover must beat every split, for \
             every n."
        ),
        (false, _) => format!(
            "Pumping never proves that a language is {class}: some languages that are not {class} can be pumped too."
        ),
    };
    std::iter::once(shown).chain(known).map(Text::from).collect()
}

/// The beaten splits, grouped as the cases of a proof are.
pub fn cases(alphabet: &Alphabet, lemma: Lemma, survey: &Survey) -> Block {
    let repeated = lemma.letters().iter().copied().skip(1).step_by(2);
    let rows = survey.cases.iter().map(|case| {
        let parts = case.repeated.iter().map(|part: &Word| powers(alphabet, part));
        parts.chain([case.splits.into(), text!["i = ", case.exponent]]).collect()
    });
    let body = long_table(repeated.chain(["splits", "beaten by"]), rows);
    Block::Details { summary: "Every split, with an exponent that beats it".into(), body }
}
