//! Finite automata as diagrams, tables and tuples.

use nerode_engine::regular::{Dfa, Edge, Nfa};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Names, StateId};

use super::phrase::{self, counted};
use super::{MAX_ROWS, left_out};
use crate::picture::{self, Diagram, Emphasis, Node};
use crate::{Block, Text, text};

const MAX_COLUMNS: usize = 64;
const MAX_LABELS: usize = 4000;
/// The rows that stand in for the diagram of a machine that is too large to draw.
const SUMMARY_ROWS: usize = 12;

/// What every kind of machine has, and all that its diagram and table need besides their labels.
pub struct Outline<'a> {
    /// `DFA`, `Mealy machine`.
    pub noun: &'a str,
    pub names: &'a Names,
    pub alphabet: &'a Alphabet,
    pub start: StateId,
    pub is_accepting: Box<dyn Fn(StateId) -> bool + 'a>,
}

impl Outline<'_> {
    /// The diagram with these edges; `None`, at once, if it is too large to draw.
    pub fn diagram(&self, edges: impl IntoIterator<Item = (StateId, String, StateId)>) -> Option<Diagram> {
        (self.names.len() <= picture::MAX_STATES)
            .then(|| self.whole_diagram(edges.into_iter().take(MAX_LABELS + 1)))
            .filter(|diagram| diagram.edges.len() <= MAX_LABELS)
    }

    /// The diagram with these edges, however large, for another program to draw.
    pub fn whole_diagram(&self, edges: impl IntoIterator<Item = (StateId, String, StateId)>) -> Diagram {
        let edge = |(from, label, to): (StateId, String, StateId)| picture::Edge {
            from: from.index(),
            to: to.index(),
            label,
            emphasis: Emphasis::Normal,
        };
        let edges: Vec<picture::Edge> = edges.into_iter().map(edge).collect();
        let node = |state| Node {
            name: self.names.name(state).into_owned(),
            start: state == self.start,
            accepting: (self.is_accepting)(state),
            ..Node::default()
        };
        let nodes: Vec<Node> = self.names.states().map(node).collect();
        Diagram { description: self.describe(&nodes, &edges), nodes, edges, ..Diagram::default() }
    }

    fn describe(&self, nodes: &[Node], edges: &[picture::Edge]) -> String {
        const MAX_MOVES: usize = 30;
        let accepting = self.accepting().map(|state| phrase::state(self.names, state));
        let accepting = Some(phrase::commas(accepting).unmarked()).filter(|list| !list.is_empty());
        let moves = edges
            .iter()
            .take(MAX_MOVES)
            .map(|edge| format!("{} to {} on {}", nodes[edge.from].name, nodes[edge.to].name, edge.label));
        format!(
            "State diagram of this {}: {}, start {}{}. Moves: {}{}.",
            self.noun,
            counted(nodes.len(), "state"),
            nodes[self.start.index()].name,
            accepting.map(|list| format!(", accepting {list}")).unwrap_or_default(),
            if edges.is_empty() { "none".to_owned() } else { moves.collect::<Vec<_>>().join("; ") },
            if edges.len() > MAX_MOVES { "; and more" } else { "" },
        )
    }

    pub fn accepting(&self) -> impl Iterator<Item = StateId> + '_ {
        self.names.states().filter(|&state| (self.is_accepting)(state))
    }

    pub(super) fn accepting_set(&self) -> Text {
        phrase::set(self.accepting().map(|state| phrase::state(self.names, state)))
    }

    /// The state's name with its arrow and star, as it heads a row.
    pub(crate) fn row_name(&self, state: StateId) -> Text {
        row_name(phrase::state(self.names, state), state == self.start, (self.is_accepting)(state))
    }

    /// The table of the first `rows` states. `cell` takes a state and the index of a column.
    pub fn table(
        &self,
        columns: Vec<Text>,
        rows: usize,
        cell: impl Fn(StateId, usize) -> Text,
    ) -> Vec<Block> {
        let width = columns.len().min(MAX_COLUMNS);
        let more = [
            left_out(self.names.len().saturating_sub(rows), "row"),
            left_out(columns.len() - width, "column"),
        ];
        let row = |state| {
            std::iter::once(self.row_name(state))
                .chain((0..width).map(|column| cell(state, column)))
                .collect()
        };
        let header = std::iter::once("δ".into()).chain(columns.into_iter().take(width));
        std::iter::once(Block::table(header, self.names.states().take(rows).map(row)))
            .chain(more.into_iter().flatten())
            .collect()
    }

    pub(crate) fn symbol_columns(&self) -> Vec<Text> {
        self.alphabet.symbols().map(|symbol| phrase::symbol(self.alphabet, symbol)).collect()
    }

    /// The diagram, with `table` standing in for it in plain text. `table` takes a number of rows.
    pub fn figure(&self, diagram: Option<Diagram>, table: impl Fn(usize) -> Vec<Block>) -> Vec<Block> {
        match diagram {
            Some(diagram) => vec![Block::Diagram { diagram, instead: table(MAX_ROWS) }],
            None => {
                let summary = text![
                    format!("This {} is too large to draw: it has ", self.noun),
                    counted(self.names.len(), "state"),
                    ". Its table begins:"
                ];
                std::iter::once(Block::Paragraph(summary)).chain(table(SUMMARY_ROWS)).collect()
            }
        }
    }

    /// `DFA with 3 states over {a, b}`
    pub fn caption(&self) -> Block {
        Block::Caption(text![
            self.noun,
            " with ",
            counted(self.names.len(), "state"),
            " over ",
            phrase::alphabet(self.alphabet)
        ])
    }

    /// The lines of a tuple that give Q, Σ and the start.
    pub(crate) fn formal_parts(&self) -> Vec<Text> {
        vec![
            text!["Q = ", phrase::set(self.names.states().map(|state| phrase::state(self.names, state)))],
            text!["Σ = ", phrase::alphabet(self.alphabet)],
        ]
    }

    /// `(Q, Σ, δ, q0, F)` and its parts, with δ as `equations`.
    pub fn formal(&self, equations: impl Iterator<Item = Text>) -> Vec<Block> {
        let mut lines = vec![text!["(Q, Σ, δ, ", phrase::state(self.names, self.start), ", F), where"]];
        lines.extend(self.formal_parts());
        lines.push(text!["F = ", self.accepting_set()]);
        with_equations(lines, equations)
    }

    /// `δ(q, a) = `
    pub(crate) fn delta(&self, state: StateId, label: Option<Symbol>) -> Text {
        text!["δ(", phrase::state(self.names, state), ", ", phrase::label(self.alphabet, label), ") = "]
    }
}

/// `lines`, and then as many of `equations` as a display holds.
pub(crate) fn with_equations(mut lines: Vec<Text>, mut equations: impl Iterator<Item = Text>) -> Vec<Block> {
    lines.extend(equations.by_ref().take(MAX_ROWS));
    lines.extend(equations.next().map(|_| "… and more, past the limit of what is shown.".into()));
    vec![Block::Lines(lines)]
}

pub(crate) fn row_name(name: Text, is_start: bool, is_accepting: bool) -> Text {
    text![if is_start { "→" } else { "" }, if is_accepting { "*" } else { "" }, name]
}

/// A DFA or an NFA.
pub trait Automaton {
    fn outline(&self) -> Outline<'_>;
    fn moves(&self) -> impl Iterator<Item = Edge>;
    /// The labels that head its table's columns.
    fn columns(&self) -> Vec<Option<Symbol>>;
    /// δ(`state`, `label`)
    fn cell(&self, state: StateId, label: Option<Symbol>) -> Text;

    fn labelled_moves(&self) -> impl Iterator<Item = (StateId, String, StateId)> {
        let alphabet = self.outline().alphabet;
        self.moves().map(|edge| (edge.from, phrase::label(alphabet, edge.label).unmarked(), edge.to))
    }

    fn diagram(&self) -> Option<Diagram> {
        self.outline().diagram(self.labelled_moves())
    }

    fn whole_diagram(&self) -> Diagram {
        self.outline().whole_diagram(self.labelled_moves())
    }

    fn table(&self, rows: usize) -> Vec<Block> {
        let (outline, columns) = (self.outline(), self.columns());
        let header = columns.iter().map(|&label| phrase::label(outline.alphabet, label)).collect();
        outline.table(header, rows, |state, column| self.cell(state, columns[column]))
    }

    /// The diagram, with the table in plain text.
    fn figure(&self) -> Vec<Block> {
        self.marked_figure(|_| Emphasis::Normal, |_| Emphasis::Normal)
    }

    fn marked_figure(
        &self,
        state: impl Fn(StateId) -> Emphasis,
        edge: impl Fn(Edge) -> Emphasis,
    ) -> Vec<Block> {
        let mut diagram = self.diagram();
        if let Some(diagram) = &mut diagram {
            diagram
                .nodes
                .iter_mut()
                .enumerate()
                .for_each(|(index, node)| node.emphasis = state(StateId::new(index)));
            diagram.edges.iter_mut().zip(self.moves()).for_each(|(drawn, own)| drawn.emphasis = edge(own));
        }
        self.outline().figure(diagram, |rows| self.table(rows))
    }

    /// As [`marked_figure`](Self::marked_figure), but nothing at all in plain text or when it is too large.
    fn illustration(
        &self,
        state: impl Fn(StateId) -> Emphasis,
        edge: impl Fn(Edge) -> Emphasis,
    ) -> Option<Block> {
        match self.marked_figure(state, edge).into_iter().next()? {
            Block::Diagram { diagram, .. } => Some(Block::Diagram { diagram, instead: Vec::new() }),
            _ => None,
        }
    }

    /// An [`illustration`](Self::illustration) with nothing marked.
    fn picture(&self) -> Option<Block> {
        self.illustration(|_| Emphasis::Normal, |_| Emphasis::Normal)
    }

    fn formal(&self) -> Vec<Block> {
        let (outline, columns) = (self.outline(), self.columns());
        let cells = outline.names.states().flat_map(|state| columns.iter().map(move |&label| (state, label)));
        outline
            .formal(cells.map(|(state, label)| text![outline.delta(state, label), self.cell(state, label)]))
    }
}

/// The figure of `nfa`, as a DFA if it is one.
pub fn plainest_figure(nfa: &Nfa) -> Vec<Block> {
    Dfa::from_nfa(nfa).map_or_else(|_| nfa.figure(), |dfa| dfa.figure())
}

pub fn emphasis(is_marked: bool) -> Emphasis {
    if is_marked { Emphasis::Marked } else { Emphasis::Normal }
}

impl Automaton for Dfa {
    fn outline(&self) -> Outline<'_> {
        Outline {
            noun: "DFA",
            names: self.names(),
            alphabet: self.alphabet(),
            start: self.start(),
            is_accepting: Box::new(|state| self.is_accepting(state)),
        }
    }

    fn moves(&self) -> impl Iterator<Item = Edge> {
        self.edges()
    }

    fn columns(&self) -> Vec<Option<Symbol>> {
        self.alphabet().symbols().map(Some).collect()
    }

    fn cell(&self, state: StateId, label: Option<Symbol>) -> Text {
        label
            .and_then(|symbol| self.next(state, symbol))
            .map_or_else(|| "–".into(), |next| phrase::state(self.names(), next))
    }
}

impl Automaton for Nfa {
    fn outline(&self) -> Outline<'_> {
        Outline {
            noun: "NFA",
            names: self.names(),
            alphabet: self.alphabet(),
            start: self.start(),
            is_accepting: Box::new(|state| self.is_accepting(state)),
        }
    }

    fn moves(&self) -> impl Iterator<Item = Edge> {
        self.edges().iter().copied()
    }

    fn columns(&self) -> Vec<Option<Symbol>> {
        self.alphabet().symbols().map(Some).chain(self.has_epsilon_moves().then_some(None)).collect()
    }

    fn cell(&self, state: StateId, label: Option<Symbol>) -> Text {
        phrase::states(self.names(), &self.targets(state, label).collect::<Vec<_>>())
    }
}

/// Says which moves a partial machine lacks, and what follows from that.
pub fn missing_moves(dfa: &Dfa, consequence: &str) -> Option<Block> {
    const MAX_LISTED: usize = 8;
    let pair = |(state, symbol)| {
        text![phrase::state(dfa.names(), state), " on ", phrase::symbol(dfa.alphabet(), symbol)]
    };
    let mut listed: Vec<Text> = dfa.missing_moves().take(MAX_LISTED).map(pair).collect();
    let more = dfa.missing_moves().count() - listed.len();
    listed.extend((more > 0).then(|| format!("{more} more").into()));
    (!listed.is_empty())
        .then(|| Block::Caption(text!["Missing moves, ", consequence, ": ", Text::and_list(listed), "."]))
}
