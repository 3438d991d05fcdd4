//! Regular expressions as objects.

use std::sync::Arc;

use nerode_engine::language::Language;
use nerode_engine::regular::Regex;
use nerode_engine::word::Alphabet;
use nerode_notation::quote;
use nerode_render::view::phrase;
use nerode_render::{Block, text};
use serde_json::json;

use crate::failure::Result;
use crate::value::{Object, Source, Value};

/// `expression`, inside `over` if it would not by itself have all of `alphabet`.
pub(super) fn widened(expression: String, symbols_used: usize, alphabet: &Alphabet) -> Source {
    let symbols = || alphabet.names().iter().map(|name| quote(name)).collect::<Vec<_>>().join(", ");
    Source::text(if symbols_used == alphabet.len() {
        expression
    } else {
        format!("over({expression}, [{}])", symbols())
    })
}

impl Object for Regex {
    fn noun(&self) -> &'static str {
        "a regular expression"
    }

    fn display(&self) -> Vec<Block> {
        vec![
            Block::Paragraph(phrase::expression(self.alphabet(), self.expr())),
            Block::Caption(text!["Regular expression over ", phrase::alphabet(self.alphabet())]),
        ]
    }

    fn source(&self) -> Result<Source> {
        Ok(widened(nerode_notation::regex::print(self), self.expr().symbols().len(), self.alphabet()))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(json!({"kind": "regex", "text": self.to_string(), "alphabet": self.alphabet().names()}))
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }

    fn size(&self) -> Option<usize> {
        Some(self.expr().size())
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(Some(Value::object(Regex::over(self, symbols))))
    }
}
