//! Context-free grammars as objects.

use std::sync::Arc;

use nerode_engine::Budget;
use nerode_engine::grammar::unrestricted::Grammar;
use nerode_engine::grammar::{Cfg, earley};
use nerode_engine::language::Language;
use nerode_engine::word::{Alphabet, Symbol};
use nerode_render::view::{grammar, phrase};
use nerode_render::{Block, text};

use super::BlockKind;
use crate::failure::Result;
use crate::value::{Object, Source, Value, Verdict};

pub(super) const CFG: BlockKind = BlockKind {
    keyword: "cfg",
    read: |head, lines, notices| nerode_notation::cfg::read_cfg(head, lines, notices).map(Value::object),
    help: "A context-free grammar. Each left side is a variable, and the first is the start unless a `start` line names another. \
           Other characters are terminals; declare longer ones with `terminals`.",
    example: "cfg G {\n  terminals id\n  E -> E + T | T\n  T -> T * F | F\n  F -> (E) | id\n}",
};

impl Object for Cfg {
    fn noun(&self) -> &'static str {
        "a context-free grammar"
    }

    fn display(&self) -> Vec<Block> {
        grammar::cfg::display(self)
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(CFG.keyword, nerode_notation::cfg::print_cfg(self)))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(super::grammar::json(&Grammar::from_cfg(self)))
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }

    fn judge(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<Verdict>> {
        Ok(Some(match earley::rejection(self, word, budget)? {
            None => Verdict::exact(
                true,
                text!["the grammar derives ", phrase::quoted(self.alphabet(), word), "."],
            ),
            Some(rejection) => Verdict::exact(false, grammar::derivation::rejection(self, word, &rejection)),
        }))
    }

    fn size(&self) -> Option<usize> {
        Some(self.rules().len())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(grammar::cfg::table(self))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(grammar::cfg::formal(self))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(Some(Value::object(Cfg::over(self, symbols))))
    }
}
