//! Mealy and Moore machines, and two-way automata, as objects: each is a DFA with more on its moves or states.

use std::sync::Arc;

use nerode_engine::language::Language;
use nerode_engine::regular::two_way::{Direction, Ending, TwoWay};
use nerode_engine::transducer::{Mealy, Moore, Transducer};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, StateId};
use nerode_notation::machine;
use nerode_render::view::annotated::Annotated;
use nerode_render::view::automaton::missing_moves;
use nerode_render::view::{MAX_ROWS, phrase, transducer as view};
use nerode_render::{Block, text};
use serde_json::json;

use super::BlockKind;
use super::finite_automaton::machine_json;
use crate::failure::Result;
use crate::value::{Object, Source, Value, Verdict};

pub(super) const MEALY: BlockKind = BlockKind {
    keyword: "mealy",
    read: |head, lines, notices| machine::read_mealy(head, lines, notices).map(Value::object),
    help: "A machine that writes an output on each move: `p -> q : a / 0`, `δ(p, a) = (q, 0)`, or `q/0` in a table.",
    example: "mealy M {\n        0     1\n  ->p   p/0   q/1\n    q   q/1   q/0\n}",
};

pub(super) const MOORE: BlockKind = BlockKind {
    keyword: "moore",
    read: |head, lines, notices| machine::read_moore(head, lines, notices).map(Value::object),
    help: "A machine that writes an output in each state. Its moves are a `dfa`'s, and its outputs are lines such as `output p = 0`, or a last column `output`.",
    example: "moore M {\n        0   1   output\n  ->p   p   q   0\n    q   q   p   1\n}",
};

pub(super) const TWO_WAY: BlockKind = BlockKind {
    keyword: "twoway",
    read: |head, lines, notices| machine::read_two_way(head, lines, notices).map(Value::object),
    help: "A two-way DFA: `p -> q : a, R` or `δ(p, a) = (q, L)`. It has no end markers, and accepts by leaving the word on the right in an accepting state.",
    example: "twoway W {\n  start p\n  accept p\n  p -> p : a, R\n  p -> q : b, L\n  q -> r : a, R\n  r -> p : b, R\n}",
};

fn display(machine: &impl Annotated, consequence: &str) -> Vec<Block> {
    machine
        .figure()
        .into_iter()
        .chain([machine.outline().caption()])
        .chain(missing_moves(machine.control(), consequence))
        .collect()
}

/// An edge is its source, symbol and target, and then what `extra` gives.
fn json<'m>(
    kind: &str,
    machine: &'m impl Annotated,
    extra: impl Fn(StateId, Symbol) -> Option<&'m str>,
) -> serde_json::Value {
    let outline = machine.outline();
    let edge = |from, symbol, to| {
        let ends = [outline.names.name(from), outline.alphabet.name(symbol).into(), outline.names.name(to)];
        ends.into_iter().chain(extra(from, symbol).map(Into::into)).collect::<serde_json::Value>()
    };
    machine_json(
        kind,
        &outline,
        machine.control().edges().filter_map(|own| Some(edge(own.from, own.label?, own.to))).collect(),
    )
}

/// The symbol of `narrow` that is `symbol` in `wide`. It is asked only about symbols that have a move.
fn narrowed(wide: &Alphabet, symbol: Symbol, narrow: &Alphabet) -> Symbol {
    narrow.find(wide.name(symbol)).unwrap_or(symbol)
}

impl Object for Mealy {
    fn noun(&self) -> &'static str {
        "a Mealy machine"
    }

    fn display(&self) -> Vec<Block> {
        display(self, "where there is no output")
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(MEALY.keyword, machine::print_mealy(self)))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(json(MEALY.keyword, self, |state, symbol| self.step(state, symbol).map(|(_, output)| output)))
    }

    fn size(&self) -> Option<usize> {
        Some(Transducer::control(self).state_count())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(Annotated::table(self, MAX_ROWS))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(view::mealy_formal(self))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        let (narrow, wide) = (Transducer::control(self), Transducer::control(self).over(symbols)?);
        let output = |state, symbol| {
            self.step(state, narrowed(wide.alphabet(), symbol, narrow.alphabet()))
                .map_or("", |(_, output)| output)
                .to_owned()
        };
        Ok(Some(Value::object(Mealy::new(&wide, output))))
    }
}

impl Object for Moore {
    fn noun(&self) -> &'static str {
        "a Moore machine"
    }

    fn display(&self) -> Vec<Block> {
        display(self, "where there is no output")
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(MOORE.keyword, machine::print_moore(self)))
    }

    fn json(&self) -> Result<serde_json::Value> {
        let mut json = json(MOORE.keyword, self, |_, _| None);
        json["outputs"] =
            Transducer::control(self).names().states().map(|state| json!(self.output(state))).collect();
        Ok(json)
    }

    fn size(&self) -> Option<usize> {
        Some(Transducer::control(self).state_count())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(Annotated::table(self, MAX_ROWS))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(view::moore_formal(self))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(Some(Value::object(Moore::new(&Transducer::control(self).over(symbols)?, |state| {
            self.output(state).to_owned()
        }))))
    }
}

impl Object for TwoWay {
    fn noun(&self) -> &'static str {
        "a two-way automaton"
    }

    fn display(&self) -> Vec<Block> {
        display(self, "which reject")
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(TWO_WAY.keyword, machine::print_two_way(self)))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(json(TWO_WAY.keyword, self, |state, symbol| {
            self.next(state, symbol).map(|(_, way)| if way == Direction::Left { "L" } else { "R" })
        }))
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }

    fn judge(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<Verdict>> {
        let (run, ending) = self.run(word, budget)?;
        let (control, (last, position)) = (self.control(), run[run.len() - 1]);
        let (on, state) =
            (text!["on ", phrase::quoted(control.alphabet(), word)], phrase::state(control.names(), last));
        let accepts = ending == Ending::LeavesRight && control.is_accepting(last);
        let reason = match ending {
            Ending::LeavesRight => text![
                on,
                " the head leaves on the right in ",
                state,
                if accepts { ", which accepts." } else { ", which does not accept." }
            ],
            Ending::FallsOffLeft => text![on, " the head falls off the left end, from ", state, "."],
            Ending::Stuck => text![
                on,
                " it gets stuck in ",
                state,
                ", which has no move on ",
                phrase::symbol(control.alphabet(), word[position]),
                "."
            ],
            Ending::Repeats(earlier) => text![
                on,
                format!(" it loops for ever: step {} repeats step {earlier}, in ", run.len() - 1),
                state,
                " at symbol ",
                position + 1,
                "."
            ],
        };
        Ok(Some(Verdict::exact(accepts, reason)))
    }

    fn size(&self) -> Option<usize> {
        Some(self.control().state_count())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(Annotated::table(self, MAX_ROWS))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(self.outline().formal(self.equations()))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        let wide = self.control().over(symbols)?;
        let direction = |state, symbol| {
            self.next(state, narrowed(wide.alphabet(), symbol, self.alphabet()))
                .map_or(Direction::Right, |(_, way)| way)
        };
        Ok(Some(Value::object(TwoWay::new(wide.clone(), direction))))
    }
}
