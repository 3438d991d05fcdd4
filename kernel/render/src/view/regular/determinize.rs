//! ε-closures, and the subset table as it grows.

use nerode_engine::regular::determinize::{Cell, Row, Scope};
use nerode_engine::regular::{Dfa, Nfa};
use nerode_engine::{StateId, Steps};

use crate::view::automaton::{Automaton, row_name};
use crate::view::{long_table, phrase, working};
use crate::{Block, Frame, Mark, Text, text};

/// A longer table is shown once, at the end, and not after every row.
const MAX_GROWING_ROWS: usize = 12;
/// A union of more terms than this is not written out.
const MAX_TERMS: usize = 6;

/// Each state with its ε-closure.
pub fn closure_table(nfa: &Nfa) -> Vec<Block> {
    let names = nfa.names();
    let row = |state| vec![phrase::state(names, state), phrase::states(names, &nfa.closure(&[state]))];
    long_table(["state", "ε-closure"], names.states().map(row))
}

pub(super) fn finding_closures(nfa: &Nfa) -> Frame {
    let reason = "Find each state's ε-closure: the states that it reaches by ε-moves alone, itself included.";
    Frame::new(reason, closure_table(nfa))
}

/// The working of the subset construction that made `dfa` from `nfa`.
pub fn subsets(nfa: &Nfa, dfa: &Dfa, scope: Scope, steps: &Steps<Row>) -> Vec<Block> {
    let table = SubsetTable { nfa, dfa, rows: steps.kept() };
    let (names, start) = (nfa.names(), phrase::state(nfa.names(), nfa.start()));
    let first = phrase::states(names, &nfa.closure(&[nfa.start()]));
    let mut frames = Vec::new();
    if nfa.has_epsilon_moves() {
        frames.push(finding_closures(nfa));
    }
    let opening = match nfa.has_epsilon_moves() {
        true => text![
            "Each state of the DFA is a set of the NFA's states. It starts in the ε-closure of ",
            start,
            ", which is ",
            first,
            "."
        ],
        false => text!["Each state of the DFA is a set of the NFA's states. It starts in ", first, "."],
    };
    let every = if scope == Scope::PowerSet {
        format!(" All {} subsets get a row.", dfa.state_count())
    } else {
        String::new()
    };
    frames.push(Frame::new(text![opening, every], Vec::new()));
    frames.extend((0..table.rows.len()).map(|index| table.frame(index)));
    let accepting = phrase::states(names, &nfa.accepting().collect::<Vec<_>>());
    let closing = text![
        "Every subset has its row. A subset accepts when it holds a state of F = ",
        accepting,
        "; those rows are starred."
    ];
    let mut blocks = working(frames, steps);
    blocks.push(Block::Paragraph(closing));
    blocks.push(table.so_far(table.rows.len(), None));
    blocks
}

struct SubsetTable<'a> {
    nfa: &'a Nfa,
    dfa: &'a Dfa,
    rows: &'a [Row],
}

impl SubsetTable<'_> {
    fn frame(&self, index: usize) -> Frame {
        let row = &self.rows[index];
        let new: Vec<Text> =
            row.cells.iter().filter(|cell| cell.is_new).map(|cell| self.set(&cell.closed)).collect();
        let finding = match new.len() {
            0 => text!["No new subset turns up."],
            1 => text![Text::and_list(new), " is new, and needs a row."],
            _ => text![Text::and_list(new), " are new, and need rows."],
        };
        let task = match row.subset.is_empty() {
            true => text!["From ∅ no state can be reached: it is the dead state. "],
            false => text!["Follow each symbol from ", self.set(&row.subset), ". "],
        };
        let sums = vec![Block::Lines(row.cells.iter().map(|cell| self.calculation(row, cell)).collect())];
        let body = if self.dfa.state_count() <= MAX_GROWING_ROWS {
            vec![Block::Row(vec![vec![self.so_far(index + 1, Some(index))], sums])]
        } else {
            sums
        };
        Frame::new(text![task, finding], body)
    }

    /// `δ(p, a) ∪ δ(q, a) = {p} ∪ ∅ = {p}`
    fn calculation(&self, row: &Row, cell: &Cell) -> Text {
        let symbol = phrase::symbol(self.nfa.alphabet(), cell.symbol);
        let term = |&state: &StateId| text!["δ(", phrase::state(self.nfa.names(), state), ", ", &symbol, ")"];
        let mut sides = match row.subset.len() {
            1..=MAX_TERMS => vec![Text::join(row.subset.iter().map(term), " ∪ ")],
            _ => vec![text!["δ(", self.set(&row.subset), ", ", &symbol, ")"]],
        };
        if (2..=MAX_TERMS).contains(&row.subset.len()) {
            sides.push(Text::join(
                row.subset.iter().map(|&state| self.nfa.cell(state, Some(cell.symbol))),
                " ∪ ",
            ));
        }
        sides.push(self.set(&cell.moved));
        let closure = if cell.closed == cell.moved {
            Text::default()
        } else {
            text![", with ε-closure ", self.set(&cell.closed)]
        };
        text![Text::join(sides, " = "), closure]
    }

    /// The first `filled` rows, and then the subsets that are waiting for theirs.
    fn so_far(&self, filled: usize, newest: Option<usize>) -> Block {
        let is_renamed = self
            .rows
            .first()
            .is_some_and(|row| self.set(&row.subset).unmarked() != self.dfa.names().name(self.dfa.start()));
        let named = |state: StateId, subset: &[StateId]| match is_renamed {
            true => text![phrase::state(self.dfa.names(), state), " = ", self.set(subset)],
            false => self.set(subset),
        };
        let head = |state, name| {
            row_name(name, state == self.dfa.start(), newest.is_none() && self.dfa.is_accepting(state))
        };
        let mut rows: Vec<Vec<Text>> = Vec::new();
        for (index, row) in self.rows[..filled].iter().enumerate() {
            let target = |cell: &Cell| {
                if is_renamed { phrase::state(self.dfa.names(), cell.target) } else { self.set(&cell.closed) }
            };
            let cells =
                row.cells.iter().map(|cell| target(cell).marked_if(newest == Some(index), Mark::Focus));
            rows.push(
                std::iter::once(head(StateId::new(index), named(StateId::new(index), &row.subset)))
                    .chain(cells)
                    .collect(),
            );
        }
        for (index, row) in self.rows[..filled].iter().enumerate().filter(|_| newest.is_some()) {
            for cell in row.cells.iter().filter(|cell| cell.is_new && cell.target.index() >= filled) {
                let name = named(cell.target, &cell.closed).marked_if(newest == Some(index), Mark::Added);
                rows.push(std::iter::once(name).chain(row.cells.iter().map(|_| Text::default())).collect());
            }
        }
        Block::table(std::iter::once("δ".into()).chain(self.dfa.outline().symbol_columns()), rows)
    }

    fn set(&self, states: &[StateId]) -> Text {
        phrase::states(self.nfa.names(), states)
    }
}
