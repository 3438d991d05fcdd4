//! Machines that are a DFA with more on each move: a direction, or an output.

use nerode_engine::StateId;
use nerode_engine::regular::Dfa;
use nerode_engine::word::Symbol;

use super::automaton::Outline;
use super::phrase;
use crate::picture::Diagram;
use crate::{Block, Text, text};

pub trait Annotated {
    fn outline(&self) -> Outline<'_>;
    fn control(&self) -> &Dfa;
    /// The label of a move's edge.
    fn label(&self, state: StateId, symbol: Symbol) -> Text;
    /// The right side of a move's equation, given the name of its target.
    fn result(&self, state: StateId, symbol: Symbol, next: Text) -> Text;

    fn cell(&self, state: StateId, symbol: Symbol) -> Text {
        let next = self.control().next(state, symbol);
        next.map_or_else(
            || "–".into(),
            |next| self.result(state, symbol, phrase::state(self.control().names(), next)),
        )
    }

    fn labelled_moves(&self) -> impl Iterator<Item = (StateId, String, StateId)> {
        let edges = self.control().edges();
        edges.filter_map(|edge| Some((edge.from, self.label(edge.from, edge.label?).unmarked(), edge.to)))
    }

    /// Gives a diagram of the moves the look of this kind of machine.
    fn dressed(&self, diagram: Diagram) -> Diagram {
        Diagram { stack_labels: true, ..diagram }
    }

    fn diagram(&self) -> Option<Diagram> {
        self.outline().diagram(self.labelled_moves()).map(|diagram| self.dressed(diagram))
    }

    fn whole_diagram(&self) -> Diagram {
        self.dressed(self.outline().whole_diagram(self.labelled_moves()))
    }

    fn table(&self, rows: usize) -> Vec<Block> {
        let outline = self.outline();
        outline.table(outline.symbol_columns(), rows, |state, column| self.cell(state, Symbol::new(column)))
    }

    fn figure(&self) -> Vec<Block> {
        self.outline().figure(self.diagram(), |rows| self.table(rows))
    }

    fn equations(&self) -> impl Iterator<Item = Text> {
        let outline = self.outline();
        self.control().edges().filter_map(move |edge| {
            Some(text![outline.delta(edge.from, edge.label), self.cell(edge.from, edge.label?)])
        })
    }
}
