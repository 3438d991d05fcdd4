//! Grammars of any Chomsky type as objects.

use std::sync::Arc;

use nerode_engine::Budget;
use nerode_engine::grammar::Term;
use nerode_engine::grammar::unrestricted::{Grammar, Production};
use nerode_engine::language::Language;
use nerode_engine::word::{Alphabet, Symbol};
use nerode_render::Block;
use nerode_render::view::grammar::unrestricted as view;
use serde_json::json;

use super::BlockKind;
use crate::failure::Result;
use crate::value::{Object, Source, Value, Verdict};

pub(super) const GRAMMAR: BlockKind = BlockKind {
    keyword: "grammar",
    read: |head, lines, notices| nerode_notation::cfg::read_grammar(head, lines, notices).map(Value::object),
    help: "A grammar of any Chomsky type. Capitals are variables on both sides of a rule; declare longer \
           names with `variables` and `terminals`. Membership is exact if no rule shrinks, and otherwise \
           searched for within a budget.",
    example: "grammar H {\n  S -> aSBC | aBC\n  CB -> BC\n  aB -> ab\n  bB -> bb\n  bC -> bc\n  cC -> cc\n}",
};

pub(super) fn json(grammar: &Grammar) -> serde_json::Value {
    let cfg = grammar.vocabulary();
    let side = |terms: &[Term]| terms.iter().map(|&term| cfg.term_name(term)).collect::<Vec<_>>();
    let rule = |rule: &Production| json!([side(&rule.left), side(&rule.right)]);
    json!({
        "kind": "grammar",
        "start": cfg.name(cfg.start()),
        "variables": cfg.names(),
        "rules": grammar.productions().iter().map(rule).collect::<Vec<_>>(),
        "alphabet": cfg.alphabet().names(),
    })
}

impl Object for Grammar {
    fn noun(&self) -> &'static str {
        "a grammar"
    }

    fn display(&self) -> Vec<Block> {
        view::display(self)
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(GRAMMAR.keyword, nerode_notation::cfg::print_grammar(self)))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(json(self))
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }

    fn judge(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<Verdict>> {
        if let Some(cfg) = self.context_free() {
            return cfg.judge(word, budget);
        }
        let holds = self.accepts(word, budget)?;
        Ok(Some(Verdict::exact(holds, view::outcome(self, word, holds))))
    }

    fn size(&self) -> Option<usize> {
        Some(self.productions().len())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(view::table(self))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(view::formal(self))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(Some(Value::object(Grammar::over(self, symbols))))
    }
}
