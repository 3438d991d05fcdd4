//! Turing machines and linear bounded automata as objects.

use std::sync::Arc;

use nerode_engine::Budget;
use nerode_engine::language::Language;
use nerode_engine::turing::{Action, Ending, Ends, Move, Run, Tm};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_notation::machine;
use nerode_render::view::MAX_ROWS;
use nerode_render::view::turing::{machine as view, outcome::outcome};
use nerode_render::{Block, text};
use serde_json::json;

use super::BlockKind;
use super::finite_automaton::machine_json;
use crate::failure::Result;
use crate::value::{Object, Source, Value, Verdict};

pub(super) const TM: BlockKind = BlockKind {
    keyword: "tm",
    read: |head, lines, notices| machine::read_tm(head, lines, notices).map(Value::object),
    help: "A Turing machine, as edges (`p -> q : a / X, R`), as equations (`δ(p, a) = (q, X, R)`, or a set of such) or as a table. \
           It accepts on entering an accepting state, and rejects when it has no move. Its own lines are `blank B`, `reject r`, \
           `tapes 2`, `heads 2`, `tape one_way` and `tape_alphabet`.",
    example: "tm T {\n  start p\n  accept f\n  alphabet 0 1\n  p -> p : 0 / 1, R\n  p -> p : 1 / 0, R\n  δ(p, B) = (f, B, N)\n}",
};

pub(super) const LBA: BlockKind = BlockKind {
    keyword: "lba",
    read: |head, lines, notices| machine::read_lba(head, lines, notices).map(Value::object),
    help: "A linear bounded automaton, written as a `tm` is. The input stands between `<` and `>`, or the two symbols of a `markers` line. \
           The head starts just after the left marker, or on it if the start state reads nothing else.",
    example: "lba L {\n  start even\n  accept f\n  alphabet a\n  even -> odd : a / a, R\n  odd -> even : a / a, R\n  even -> f : > / >, N\n}",
};

/// The verdict of a run, with its reason.
pub(crate) fn verdict_of(tm: &Tm, run: &Run) -> Result<Verdict> {
    let reason = outcome(tm, run);
    Ok(match &run.ending {
        Ending::Unknown(limit) => {
            let limit = Verdict::stopped_by(limit.clone())?.reason;
            Verdict::unknown(text![reason, " It may yet halt, but ", limit])
        }
        ending => {
            Verdict { holds: ending.verdict(), is_endless: ending.is_endless(), ..Verdict::unknown(reason) }
        }
    })
}

fn keyword(tm: &Tm) -> &'static str {
    if matches!(tm.ends(), Ends::Marked(..)) { LBA.keyword } else { TM.keyword }
}

impl Object for Tm {
    fn noun(&self) -> &'static str {
        if keyword(self) == LBA.keyword { "an LBA" } else { "a Turing machine" }
    }

    fn display(&self) -> Vec<Block> {
        view::display(self)
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(keyword(self), machine::print_tm(self)))
    }

    /// An edge is `[from, reads, to, writes, directions]`, with one entry for each head in the three lists.
    fn json(&self) -> Result<serde_json::Value> {
        let state = |state| self.names().name(state);
        let edge = |step: &Move| {
            let list =
                |part: &dyn Fn(&Action) -> serde_json::Value| Vec::from_iter(step.actions.iter().map(part));
            let reads = list(&|action| self.tape_name(action.read).into());
            let writes = list(&|action| self.tape_name(action.write).into());
            json!([
                state(step.from),
                reads,
                state(step.to),
                writes,
                list(&|action| action.direction.letter().into())
            ])
        };
        let mut json =
            machine_json(keyword(self), &view::outline(self), self.moves().iter().map(edge).collect());
        json["reject"] = self.parts().rejecting.iter().copied().map(state).collect();
        json["tape_alphabet"] = self.parts().tape_alphabet.names().into();
        json["blank"] = self.tape_name(self.blank()).into();
        (json["tapes"], json["heads"]) = (self.tape_count().into(), self.head_count().into());
        match self.ends() {
            Ends::TwoWay => json["tape"] = "two_way".into(),
            Ends::OneWay => json["tape"] = "one_way".into(),
            Ends::Marked(left, right) => {
                json["markers"] = json!([self.tape_name(left), self.tape_name(right)])
            }
        }
        Ok(json)
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }

    fn judge(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<Verdict>> {
        verdict_of(self, &self.run(&self.on_tape(word), budget)?).map(Some)
    }

    fn size(&self) -> Option<usize> {
        Some(self.state_count())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(view::table(self, MAX_ROWS))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(view::formal(self))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(Some(Value::object(Tm::over(self, symbols)?)))
    }
}
