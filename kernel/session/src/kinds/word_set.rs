//! Finite sets of words as objects.

use std::collections::BTreeSet;
use std::sync::Arc;

use nerode_engine::language::{Language, WordSet};
use nerode_engine::word::Alphabet;
use nerode_notation::{quote, signs};
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Block, Text, text};
use serde_json::json;

use super::regex::widened;
use crate::failure::Result;
use crate::value::{Object, Source, Value, Word};

const MAX_SHOWN: usize = 1000;

/// The set of `words`, over the symbols that they use.
pub(crate) fn word_set(words: &[Word]) -> Result<WordSet> {
    let split: Vec<_> = words.iter().map(Word::split).collect();
    let used: BTreeSet<&str> =
        split.iter().flat_map(|(own, word)| word.iter().map(|&symbol| own.name(symbol))).collect();
    let alphabet = Alphabet::new(used)?;
    Ok(WordSet::new(
        alphabet.clone(),
        split.iter().filter_map(|(own, word)| own.translate(word, &alphabet)).collect(),
    )?)
}

fn texts(set: &WordSet) -> impl Iterator<Item = String> {
    set.members().iter().map(|word| set.alphabet().spell(word))
}

impl Object for WordSet {
    fn noun(&self) -> &'static str {
        "a set of words"
    }

    fn display(&self) -> Vec<Block> {
        let count = self.members().len();
        let shown = Text::join(
            self.members().iter().take(MAX_SHOWN).map(|word| phrase::quoted(self.alphabet(), word)),
            ", ",
        );
        let members = if count == 0 {
            text!["∅"]
        } else {
            text!["{", shown, if count > MAX_SHOWN { ", …}" } else { "}" }]
        };
        vec![
            Block::Paragraph(members),
            Block::Caption(text![
                "Set of ",
                counted(count, "word"),
                " over ",
                phrase::alphabet(self.alphabet())
            ]),
        ]
    }

    fn source(&self) -> Result<Source> {
        let used: BTreeSet<_> = self.members().iter().flatten().collect();
        let is_one_character =
            |name: &str| name.parse().is_ok_and(|c: char| !signs::is_space(c)) && !signs::is_epsilon(name);
        if used.iter().all(|&&symbol| is_one_character(self.alphabet().name(symbol))) {
            let members: Vec<String> = texts(self).map(|text| quote(&text)).collect();
            return Ok(widened(format!("{{{}}}", members.join(", ")), used.len(), self.alphabet()));
        }
        // Only an expression can say where one long symbol ends and the next begins.
        Ok(widened(
            format!("to_set({})", nerode_notation::regex::print(&self.to_regex()?)),
            used.len(),
            self.alphabet(),
        ))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(
            json!({"kind": "set", "alphabet": self.alphabet().names(), "words": texts(self).collect::<Vec<_>>()}),
        )
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }

    fn size(&self) -> Option<usize> {
        Some(self.members().len())
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(Some(Value::object(WordSet::over(self, symbols))))
    }
}
