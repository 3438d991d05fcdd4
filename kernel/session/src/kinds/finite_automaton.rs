//! DFAs and NFAs as objects.

use std::sync::Arc;

use nerode_engine::language::Language;
use nerode_engine::regular::{Dfa, Nfa, run};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, StateId};
use nerode_notation::machine;
use nerode_render::view::automaton::{Automaton, Outline, missing_moves};
use nerode_render::view::{MAX_ROWS, phrase};
use nerode_render::{Block, text};
use serde_json::json;

use super::BlockKind;
use crate::failure::Result;
use crate::value::{Object, Source, Value, Verdict};

pub(super) const DFA: BlockKind = BlockKind {
    keyword: "dfa",
    read: |head, lines, notices| machine::read_dfa(head, lines, notices).map(Value::object),
    help: "A deterministic finite automaton, as a table, as edges (`q0 -> q1 : a, b`) or as equations (`δ(q0, a) = q1`). \
           In a table `->` marks the start and `*` an accepting state; otherwise use `start` and `accept` lines. A missing move rejects.",
    example: "dfa M {\n        a    b\n  ->q0  q1   q0\n   *q1  q1   q0\n}",
};

pub(super) const NFA: BlockKind = BlockKind {
    keyword: "nfa",
    read: |head, lines, notices| machine::read_nfa(head, lines, notices).map(Value::object),
    help: "A nondeterministic finite automaton, written as a `dfa` is. A target may be a set, a label may be `ε`, and a quoted word is a path.",
    example: "nfa N {\n  start p\n  accept r\n  p -> p : a, b\n  p -> q : a\n  δ(q, b) = {r}\n}",
};

/// The fields that the JSON of every machine starts with.
pub(super) fn machine_json(kind: &str, outline: &Outline, edges: serde_json::Value) -> serde_json::Value {
    let names = |states: &mut dyn Iterator<Item = StateId>| {
        states.map(|state| outline.names.name(state)).collect::<serde_json::Value>()
    };
    let mut json = json!({
        "kind": kind,
        "alphabet": outline.alphabet.names(),
        "start": outline.names.name(outline.start),
    });
    json["states"] = names(&mut outline.names.states());
    json["accept"] = names(&mut outline.accepting());
    json["edges"] = edges;
    json
}

fn automaton_json(kind: &str, automaton: &impl Automaton) -> serde_json::Value {
    let outline = automaton.outline();
    let label = |label: Option<Symbol>| label.map_or("", |symbol| outline.alphabet.name(symbol));
    let edges = automaton
        .moves()
        .map(|edge| json!([outline.names.name(edge.from), label(edge.label), outline.names.name(edge.to)]));
    machine_json(kind, &outline, edges.collect())
}

fn display(automaton: &impl Automaton) -> Vec<Block> {
    let mut blocks = automaton.figure();
    blocks.push(automaton.outline().caption());
    blocks
}

impl Object for Dfa {
    fn noun(&self) -> &'static str {
        "a DFA"
    }

    fn display(&self) -> Vec<Block> {
        display(self).into_iter().chain(missing_moves(self, "which reject")).collect()
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(DFA.keyword, machine::print_dfa(self)))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(automaton_json(DFA.keyword, self))
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }

    fn judge(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<Verdict>> {
        budget.spend(word.len())?;
        let path = run::path(self, word);
        let (last, quoted) = (path[path.len() - 1], phrase::quoted(self.alphabet(), word));
        let state = phrase::state(self.names(), last);
        Ok(Some(match word.get(path.len() - 1) {
            Some(&symbol) => Verdict::exact(
                false,
                text![
                    quoted,
                    " gets stuck in ",
                    state,
                    ", which has no move on ",
                    phrase::symbol(self.alphabet(), symbol),
                    "."
                ],
            ),
            None if self.is_accepting(last) => {
                Verdict::exact(true, text![quoted, " ends in ", state, ", which accepts."])
            }
            None => Verdict::exact(false, text![quoted, " ends in ", state, ", which does not accept."]),
        }))
    }

    fn size(&self) -> Option<usize> {
        Some(self.state_count())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(Automaton::table(self, MAX_ROWS))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(Automaton::formal(self))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(Some(Value::object(Dfa::over(self, symbols)?)))
    }
}

impl Object for Nfa {
    fn noun(&self) -> &'static str {
        "an NFA"
    }

    fn display(&self) -> Vec<Block> {
        display(self)
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(NFA.keyword, machine::print_nfa(self)))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(automaton_json(NFA.keyword, self))
    }

    fn language(self: Arc<Self>) -> Option<Arc<dyn Language>> {
        Some(self)
    }

    fn judge(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<Verdict>> {
        let (last, quoted) = (run::last_states(self, word, budget)?, phrase::quoted(self.alphabet(), word));
        Ok(Some(match last.iter().find(|&&state| self.is_accepting(state)) {
            Some(&state) => Verdict::exact(
                true,
                text![quoted, " can end in ", phrase::state(self.names(), state), ", which accepts."],
            ),
            None if last.is_empty() => {
                Verdict::exact(false, text!["every path for ", quoted, " gets stuck."])
            }
            None => Verdict::exact(
                false,
                text![
                    quoted,
                    " can end only in ",
                    phrase::states(self.names(), &last),
                    ", where no state accepts."
                ],
            ),
        }))
    }

    fn size(&self) -> Option<usize> {
        Some(self.state_count())
    }

    fn table(&self) -> Option<Vec<Block>> {
        Some(Automaton::table(self, MAX_ROWS))
    }

    fn formal(&self) -> Option<Vec<Block>> {
        Some(Automaton::formal(self))
    }

    fn over(&self, symbols: &Alphabet) -> Result<Option<Value>> {
        Ok(Some(Value::object(Nfa::over(self, symbols))))
    }
}
