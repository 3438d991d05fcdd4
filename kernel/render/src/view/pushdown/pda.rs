//! A pushdown automaton as a diagram, as numbered moves and as a tuple.

use nerode_engine::StateId;
use nerode_engine::pushdown::{Acceptance, Move, Pda, StackSymbol};

use crate::picture::Diagram;
use crate::view::automaton::{Outline, with_equations};
use crate::view::phrase::{self, counted};
use crate::view::{MAX_ROWS, long_table};
use crate::{Block, Text, text};

const MAX_STACK: usize = 60;
/// More labels than this bury the arrows.
const MAX_DRAWN_MOVES: usize = 80;

/// Sets the stacks and moves of one automaton. Stack symbols are spaced only if some name is longer than a character.
pub struct Typesetter<'p> {
    pda: &'p Pda,
    gap: &'static str,
}

impl<'p> Typesetter<'p> {
    pub fn new(pda: &'p Pda) -> Self {
        Self {
            pda,
            gap: if pda.stack_names().iter().all(|name| name.chars().nth(1).is_none()) { "" } else { " " },
        }
    }

    pub fn symbol(&self, symbol: StackSymbol) -> Text {
        Text::name(self.pda.stack_name(symbol))
    }

    /// Symbols that are given top first; ε if there is none.
    pub fn stack<'s>(&self, mut symbols: impl Iterator<Item = &'s StackSymbol>) -> Text {
        let shown = Text::join(symbols.by_ref().take(MAX_STACK).map(|&symbol| self.symbol(symbol)), self.gap);
        if shown.is_empty() {
            Text::symbols("ε")
        } else {
            text![shown, if symbols.next().is_some() { "…" } else { "" }]
        }
    }

    /// `δ(p, a, Z)`
    fn delta(&self, step: &Move) -> Text {
        let from = phrase::state(self.pda.names(), step.from);
        text![
            "δ(",
            from,
            ", ",
            phrase::label(self.pda.alphabet(), step.read),
            ", ",
            self.stack(step.pop.iter()),
            ")"
        ]
    }

    /// `(q, AZ)`
    fn outcome(&self, step: &Move) -> Text {
        text!["(", phrase::state(self.pda.names(), step.to), ", ", self.stack(step.push.iter()), ")"]
    }

    /// `δ(p, a, Z) ∋ (q, AZ)`, which is true even where the move is one of several.
    pub fn step(&self, step: &Move) -> Text {
        text![self.delta(step), " ∋ ", self.outcome(step)]
    }

    /// `move 3, δ(p, a, Z) ∋ (q, AZ)`
    pub fn numbered(&self, index: usize) -> Text {
        text!["move ", index + 1, ", ", self.step(&self.pda.moves()[index])]
    }

    /// An equation for each state, input and pop among `moves`, with its set of outcomes.
    pub fn equations(&self, moves: &[Move]) -> impl Iterator<Item = Text> {
        let mut groups: Vec<Vec<&Move>> = Vec::new();
        for step in moves {
            match groups.iter_mut().find(|group| {
                (group[0].from, group[0].read, &group[0].pop) == (step.from, step.read, &step.pop)
            }) {
                Some(group) => group.push(step),
                // One more than is shown tells that there are more.
                None => groups.extend((groups.len() <= MAX_ROWS).then(|| vec![step])),
            }
        }
        groups.into_iter().map(|group| {
            text![self.delta(group[0]), " = ", phrase::set(group.iter().map(|step| self.outcome(step)))]
        })
    }
}

fn outline(pda: &Pda) -> Outline<'_> {
    let is_accepting =
        Box::new(|state| pda.acceptance() != Acceptance::EmptyStack && pda.is_accepting(state));
    Outline { noun: "PDA", names: pda.names(), alphabet: pda.alphabet(), start: pda.start(), is_accepting }
}

pub fn way_of_accepting(acceptance: Acceptance) -> &'static str {
    match acceptance {
        Acceptance::FinalState => "by final state",
        Acceptance::EmptyStack => "by empty stack",
        Acceptance::Both => "by final state and empty stack",
    }
}

fn stack_alphabet(pda: &Pda) -> Text {
    phrase::set(pda.stack_names().iter().map(Text::name))
}

fn labelled_moves(pda: &Pda) -> impl Iterator<Item = (StateId, String, StateId)> {
    let set = Typesetter::new(pda);
    pda.moves().iter().map(move |step| {
        let read = phrase::label(pda.alphabet(), step.read);
        let label = text![read, ", ", set.stack(step.pop.iter()), " / ", set.stack(step.push.iter())];
        (step.from, label.unmarked(), step.to)
    })
}

pub fn whole_diagram(pda: &Pda) -> Diagram {
    Diagram { stack_labels: true, ..outline(pda).whole_diagram(labelled_moves(pda)) }
}

/// The diagram, whose edges are the moves in their order.
pub(super) fn diagram(pda: &Pda) -> Option<Diagram> {
    let is_drawn = pda.moves().len() <= MAX_DRAWN_MOVES;
    let diagram = is_drawn.then(|| outline(pda).diagram(labelled_moves(pda))).flatten()?;
    Some(Diagram { stack_labels: true, ..diagram })
}

/// The diagram, and under it the conventions, on which textbooks differ.
pub fn display(pda: &Pda) -> Vec<Block> {
    let set = Typesetter::new(pda);
    let mut blocks = match diagram(pda) {
        Some(diagram) => vec![Block::Diagram { diagram, instead: table(pda) }],
        None => table(pda),
    };
    let is_drawn = matches!(blocks[0], Block::Diagram { .. });
    let size = text![
        "PDA with ",
        counted(pda.state_count(), "state"),
        " and ",
        counted(pda.moves().len(), "move"),
        " over ",
        phrase::alphabet(pda.alphabet())
    ];
    let begins = pda.bottom().map_or_else(|| "empty".into(), |bottom| text!["as ", set.symbol(bottom)]);
    blocks.push(Block::Caption(text![size, "; accepts ", way_of_accepting(pda.acceptance()), "."]));
    blocks.push(Block::Caption(text![
        "The stack has the symbols ",
        stack_alphabet(pda),
        " and starts ",
        begins,
        "; its top is written on the left."
    ]));
    blocks.extend(is_drawn.then(|| Block::Details { summary: "numbered moves".into(), body: table(pda) }));
    blocks
}

/// The moves, numbered as runs refer to them.
pub fn table(pda: &Pda) -> Vec<Block> {
    let (set, outline) = (Typesetter::new(pda), outline(pda));
    let row = |(index, step): (usize, &Move)| {
        let [from, to] = [step.from, step.to].map(|state| phrase::state(pda.names(), state));
        vec![
            (index + 1).into(),
            from,
            phrase::label(pda.alphabet(), step.read),
            set.stack(step.pop.iter()),
            to,
            set.stack(step.push.iter()),
        ]
    };
    let mut blocks =
        long_table(["no.", "from", "read", "pop", "to", "push"], pda.moves().iter().enumerate().map(row));
    let accepting = outline.accepting_set();
    let accepting = (pda.acceptance() != Acceptance::EmptyStack).then(|| text!["; accepting ", accepting]);
    blocks.push(Block::Caption(text![
        "Start ",
        phrase::state(pda.names(), pda.start()),
        accepting.unwrap_or_default(),
        "."
    ]));
    blocks
}

/// `(Q, Σ, Γ, δ, q0, Z, F)` and its parts. Without a bottom symbol it has six.
pub fn formal(pda: &Pda) -> Vec<Block> {
    let (set, outline) = (Typesetter::new(pda), outline(pda));
    let bottom = pda.bottom().map(|bottom| text![set.symbol(bottom), ", "]).unwrap_or_default();
    let start = phrase::state(pda.names(), pda.start());
    let mut lines = vec![text![
        "(Q, Σ, Γ, δ, ",
        start,
        ", ",
        bottom,
        "F), accepting ",
        way_of_accepting(pda.acceptance()),
        ", where"
    ]];
    lines.extend(outline.formal_parts());
    lines.push(text!["Γ = ", stack_alphabet(pda)]);
    lines.push(text!["F = ", outline.accepting_set()]);
    with_equations(lines, set.equations(pda.moves()))
}

/// Why both moves can be made in one configuration.
pub fn clash(pda: &Pda, (first, second): (usize, usize)) -> Text {
    let (set, one, other) = (Typesetter::new(pda), &pda.moves()[first], &pda.moves()[second]);
    let read = one
        .read
        .or(other.read)
        .map(|symbol| text![" with ", phrase::quoted(pda.alphabet(), &[symbol]), " next"]);
    let top = if one.pop.len() < other.pop.len() { &other.pop } else { &one.pop };
    let top = (!top.is_empty())
        .then(|| text![if read.is_some() { " and " } else { " with " }, set.stack(top.iter()), " on top"]);
    let remark =
        if one.read != other.read { ", since an ε-move is allowed whatever comes next" } else { "" };
    let place =
        text![phrase::state(pda.names(), one.from), read.unwrap_or_default(), top.unwrap_or_default()];
    text![set.numbered(first), ", and ", set.numbered(second), ", can both be made in ", place, remark, "."]
}

/// The clashes after the first.
pub fn other_clashes(pda: &Pda, clashes: &[(usize, usize)]) -> Vec<Block> {
    let lines = clashes.iter().map(|&pair| text!["Also, ", clash(pda, pair)]).collect();
    Vec::from_iter((!clashes.is_empty()).then_some(Block::Lines(lines)))
}
