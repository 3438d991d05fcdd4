//! What every kind of object does. Each kind's answers are in its own file under `kinds/`.

use std::any::Any;
use std::sync::Arc;

use nerode_engine::Budget;
use nerode_engine::language::Language;
use nerode_engine::word::{Alphabet, Symbol};
use nerode_render::Block;

use super::{Source, Value, Verdict};
use crate::failure::Result;

pub(crate) trait Object: Any + Send + Sync {
    /// With its article: "a DFA".
    fn noun(&self) -> &'static str;

    fn display(&self) -> Vec<Block>;

    /// Text that reads back as the same object.
    fn source(&self) -> Result<Source>;

    /// An object with a `kind` field.
    fn json(&self) -> Result<serde_json::Value>;

    /// Its words, for a kind that has a language.
    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        None
    }

    /// The verdict on a word, for a kind that can say more than yes or no.
    fn judge(&self, _word: &[Symbol], _budget: &mut Budget) -> Result<Option<Verdict>> {
        Ok(None)
    }

    fn size(&self) -> Option<usize> {
        None
    }

    fn table(&self) -> Option<Vec<Block>> {
        None
    }

    /// The tuple and its parts.
    fn formal(&self) -> Option<Vec<Block>> {
        None
    }

    /// The same object, with these symbols added to its alphabet.
    fn over(&self, _symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(None)
    }
}
