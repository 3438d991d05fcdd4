//! Languages that have no machine or grammar: descriptions, and what closure operations make of any languages.
//!
//! Such an object keeps the expression that made it, with the values of its names filled in. That is its display and
//! its source.

use std::any::Any;
use std::sync::Arc;

use nerode_engine::Budget;
use nerode_engine::language::description::Description;
use nerode_engine::language::{Combination, Language, Operator};
use nerode_engine::word::Alphabet;
use nerode_render::view::phrase;
use nerode_render::{Block, Text, text};
use serde_json::json;

use crate::Failure;
use crate::failure::{Cause, Result};
use crate::value::{Object, Part, Source, Value, Word};

/// Asking such a language a question recurses through its operands.
const MAX_DEPTH: usize = 200;
const MAX_SHOWN_CHARACTERS: usize = 400;
/// The first words that are shown, and what may be spent on finding them.
const SAMPLE_WORDS: usize = 8;
const SAMPLE_STEPS: u64 = 3_000_000;

#[derive(Clone)]
pub(crate) struct Described {
    language: Arc<dyn Language>,
    /// The same language, if it is a description.
    pub description: Option<Arc<Description>>,
    parts: Vec<Part>,
    depth: usize,
}

impl Described {
    pub fn description(description: Description, parts: Vec<Part>) -> Result<Value> {
        let description = Arc::new(description);
        Self::value(description.clone(), Some(description), parts)
    }

    /// `combination`, which the call `function(arguments…)` made.
    pub fn combination(combination: Combination, function: &str, arguments: &[Value]) -> Result<Value> {
        Self::value(Arc::new(combination), None, Value::call_parts(function, arguments)?)
    }

    fn value(
        language: Arc<dyn Language>,
        description: Option<Arc<Description>>,
        parts: Vec<Part>,
    ) -> Result<Value> {
        let depth = 1 + parts.iter().filter_map(inner).map(|inner| inner.depth).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(Failure::new(format!(
                "languages made from one another are past the limit of {MAX_DEPTH} levels"
            ))
            .because(Cause::Limit));
        }
        Ok(Value::object(Self { language, description, parts, depth }))
    }

    /// The expression, with each machine or grammar in it only named by its kind.
    fn outline(&self, text: &mut String) {
        for part in &self.parts {
            match (part, inner(part)) {
                _ if text.len() > 4 * MAX_SHOWN_CHARACTERS => return,
                (_, Some(described)) => described.outline(text),
                (Part::Text(own), _) => text.push_str(own),
                (Part::Object(object), _) => match object
                    .size()
                    .filter(|&size| size <= MAX_SHOWN_CHARACTERS)
                    .and_then(|_| object.source().ok())
                {
                    Some(Source::Expression(parts)) => text.extend(parts.iter().filter_map(|part| {
                        if let Part::Text(own) = part { Some(own.as_str()) } else { None }
                    })),
                    _ => text.push_str(&format!("⟨{}⟩", object.noun())),
                },
            }
        }
    }

    /// The first few words, and whether they are all.
    fn sample(&self) -> (Vec<Text>, bool) {
        let (mut words, budget) = (Vec::new(), &mut Budget::new(SAMPLE_STEPS));
        let Ok(mut lengths) = self.language.by_length(budget) else { return (words, false) };
        while words.len() <= SAMPLE_WORDS {
            match lengths.next_length(budget) {
                // Nobody counts the symbols of a long word, once a few short ones have shown the pattern.
                Ok(Some(batch)) if words.len() >= 3 && batch.iter().any(|word| word.len() > 16) => break,
                Ok(Some(batch)) => words.extend(
                    batch
                        .iter()
                        .take(SAMPLE_WORDS + 1)
                        .map(|word| phrase::word(self.language.alphabet(), word)),
                ),
                ending => return (words, ending.is_ok()),
            }
        }
        words.truncate(SAMPLE_WORDS);
        (words, false)
    }
}

fn inner(part: &Part) -> Option<&Described> {
    if let Part::Object(object) = part { (&**object as &dyn Any).downcast_ref() } else { None }
}

impl Object for Described {
    fn noun(&self) -> &'static str {
        if self.description.is_some() { "a description" } else { "a combination of languages" }
    }

    fn display(&self) -> Vec<Block> {
        let mut outline = String::new();
        self.outline(&mut outline);
        let shown: String = outline.chars().take(MAX_SHOWN_CHARACTERS).collect();
        let words = match self.sample() {
            (words, true) => text!["; it is ", phrase::set(words)],
            (words, false) if words.is_empty() => Text::default(),
            (words, false) => text!["; it begins ", phrase::commas(words), ", …"],
        };
        vec![
            Block::Lines(vec![text![
                Text::symbols(&shown),
                if shown.len() < outline.len() { "…" } else { "" }
            ]]),
            Block::Caption(text!["Language over ", phrase::alphabet(self.language.alphabet()), words]),
        ]
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Expression(self.parts.clone()))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(
            json!({"kind": "language", "alphabet": self.language.alphabet().names(), "text": Value::object(self.clone()).source(None)?}),
        )
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(Arc::clone(&self.language))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        let wider = Combination::new(
            Arc::clone(&self.language),
            Operator::Over(symbols.clone()),
            &mut Budget::default(),
        )?;
        let listed = Value::list(symbols.names().iter().map(|name| Word::typed(name).into()));
        Self::combination(wider, "over", &[Value::object(self.clone()), listed]).map(Some)
    }
}
