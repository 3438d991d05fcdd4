//! Marking the word of a pumping proof, for one pumping length.

use nerode_engine::language::Language;
use nerode_engine::pumping::{Fate, Lemma, Referee};
use nerode_engine::word::{Symbol, Word};
use nerode_engine::{Budget, Error, Result};
use nerode_render::view::phrase::counted;
use nerode_render::view::pumping::{cases, class_name, fate, parts, powers, split};
use nerode_render::{Block, text};

use crate::{Assessment, Standing};

pub struct Task<'t> {
    pub language: &'t dyn Language,
    pub lemma: Lemma,
    pub n: usize,
}

/// A word is right if every legal split of it is beaten by one of the exponents that the referee tries.
pub fn mark(task: &Task, word: &[Symbol], budget: &mut Budget) -> Result<Assessment> {
    let (alphabet, lemma, n) = (task.language.alphabet(), task.lemma, task.n);
    let shown = powers(alphabet, word);
    if !task.language.accepts(word, budget)? {
        return Ok(Assessment::wrong(text![
            shown,
            " is not in the language, so the lemma says nothing of it."
        ]));
    }
    let referee = &mut Referee::new(task.language, lemma, budget)?;
    let Some(survey) = (word.len() >= n).then(|| referee.survey(word, n, budget)).transpose()?.flatten()
    else {
        let summary = format!(
            " has {}, and the lemma speaks only of words with {n} or more.",
            counted(word.len(), "symbol")
        );
        return Ok(Assessment::wrong(text![shown, summary]));
    };
    if survey.fate.is_beaten() {
        let caveat = format!(
            "That settles n = {n}. A proof that the language is not {} needs such a word for every n.",
            class_name(lemma)
        );
        return Ok(Assessment::right(text![
            "every legal split of ",
            shown,
            " can be pumped out of the language."
        ])
        .with_details([Block::note(caveat), cases(alphabet, lemma, &survey)]));
    }
    let standing =
        if matches!(survey.fate, Fate::Undecided(_)) { Standing::Undecided } else { Standing::Wrong };
    let summary = text![
        "the adversary splits ",
        shown,
        " as ",
        parts(alphabet, lemma, &survey.hardest),
        ", and then ",
        fate(lemma, survey.fate)
    ];
    Ok(Assessment::new(standing, summary).with_details([split(alphabet, lemma, &survey.hardest)]))
}

pub fn solve(task: &Task, budget: &mut Budget) -> Result<Word> {
    let search = Referee::new(task.language, task.lemma, budget)?.search(task.n, budget)?;
    search.map(|search| search.word).ok_or_else(|| Error::Invalid("no word is long enough".to_owned()))
}
