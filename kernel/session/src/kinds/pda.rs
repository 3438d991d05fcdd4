//! Pushdown automata as objects.

use std::sync::Arc;

use nerode_engine::Budget;
use nerode_engine::language::Language;
use nerode_engine::pushdown::{Move, Pda, StackSymbol, run};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_notation::machine;
use nerode_render::Block;
use nerode_render::view::pushdown as view;
use serde_json::json;

use super::BlockKind;
use crate::failure::Result;
use crate::value::{Object, Source, Value, Verdict};

pub(super) const PDA: BlockKind = BlockKind {
    keyword: "pda",
    read: |head, lines, notices| machine::read_pda(head, lines, notices).map(Value::object),
    help: "A pushdown automaton. The label `a, Z / AZ` reads a, pops Z and pushes AZ with A on top; any \
           of the three may be ε. Without `bottom` the stack starts empty. It accepts `by final state` \
           unless a line says `by empty stack` or `by final state and empty stack`.",
    example: "pda P {\n  start p\n  bottom Z\n  accept r\n  p -> p : a, ε / A\n  p -> q : ε, ε / ε\n  \
              δ(q, b, A) = (q, ε)\n  δ(q, ε, Z) = (r, Z)\n}",
};

impl Object for Pda {
    fn noun(&self) -> &'static str {
        "a pushdown automaton"
    }

    fn display(&self) -> Vec<Block> {
        view::pda::display(self)
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(PDA.keyword, machine::print_pda(self)))
    }

    fn json(&self) -> Result<serde_json::Value> {
        let names = self.names();
        let stack = |symbols: &[StackSymbol]| {
            symbols.iter().map(|&symbol| self.stack_name(symbol)).collect::<Vec<_>>()
        };
        let step = |step: &Move| {
            let read = step.read.map_or("", |symbol| self.alphabet().name(symbol));
            json!([names.name(step.from), read, stack(&step.pop), names.name(step.to), stack(&step.push)])
        };
        Ok(json!({
            "kind": "pda",
            "alphabet": self.alphabet().names(),
            "stack": self.stack_names(),
            "states": names.states().map(|state| names.name(state)).collect::<Vec<_>>(),
            "start": names.name(self.start()),
            "bottom": self.bottom().map(|symbol| self.stack_name(symbol)),
            "accept": self.accepting().map(|state| names.name(state)).collect::<Vec<_>>(),
            "by": machine::way_of_accepting(self.acceptance()),
            "moves": self.moves().iter().map(step).collect::<Vec<_>>(),
        }))
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }

    fn judge(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<Verdict>> {
        // A run can be too long to hold, while the bare answer is still within reach.
        let outcome = budget.attempt(budget.steps_left() / 2, |budget| run::run(self, word, budget))?;
        Ok(outcome.map(|outcome| Verdict::exact(outcome.is_ok(), view::run::outcome(self, word, &outcome))))
    }

    fn size(&self) -> Option<usize> {
        Some(self.state_count())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(view::pda::table(self))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(view::pda::formal(self))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(Some(Value::object(Pda::over(self, symbols))))
    }
}
