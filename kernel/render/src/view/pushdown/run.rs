//! The runs of a pushdown automaton: as instantaneous descriptions, as stacks, and as a tree of choices.

use nerode_engine::pushdown::choices::{Choice, Fate};
use nerode_engine::pushdown::run::{Attempt, Rejection};
use nerode_engine::pushdown::{Acceptance, Configuration, Pda};
use nerode_engine::word::Symbol;

use super::pda::{Typesetter, diagram, way_of_accepting};
use crate::picture::{Emphasis, Tree, TreeNode};
use crate::playback::{Marks, Moment};
use crate::view::automaton::emphasis;
use crate::view::phrase::{self, counted};
use crate::view::{MAX_ROWS, left_out, playing};
use crate::{Block, Mark, Text, text};

const MAX_DRAWN_MOVES: usize = 30;
const MAX_DRAWN_HEIGHT: usize = 16;

/// `(q, abb, AZ)`
fn description(set: &Typesetter, pda: &Pda, word: &[Symbol], at: &Configuration) -> Text {
    let rest = phrase::word(pda.alphabet(), &word[at.read..]);
    text!["(", phrase::state(pda.names(), at.state), ", ", rest, ", ", set.stack(at.stack.iter().rev()), ")"]
}

fn end_of(pda: &Pda, moves: &[usize]) -> Configuration {
    let mut at = pda.initial();
    moves.iter().for_each(|&index| at.make(&pda.moves()[index]));
    at
}

/// One description a line, with the move that led to it.
fn descriptions(pda: &Pda, word: &[Symbol], moves: &[usize]) -> Vec<Block> {
    let (set, mut at) = (Typesetter::new(pda), pda.initial());
    let mut rows = vec![vec![Text::default(), description(&set, pda, word, &at), Text::default()]];
    for &index in moves.iter().take(MAX_ROWS) {
        at.make(&pda.moves()[index]);
        rows.push(vec!["⊢".into(), description(&set, pda, word, &at), text!["    by ", set.numbered(index)]]);
    }
    [Block::columns(rows)].into_iter().chain(left_out(moves.len().saturating_sub(MAX_ROWS), "move")).collect()
}

/// The stack after each move as a column that stands on its bottom, if there is room.
fn stacks(pda: &Pda, moves: &[usize]) -> Option<Block> {
    if moves.len() > MAX_DRAWN_MOVES {
        return None;
    }
    let set = Typesetter::new(pda);
    let moments: Vec<Configuration> = (0..=moves.len()).map(|made| end_of(pda, &moves[..made])).collect();
    let height = moments
        .iter()
        .map(|at| at.stack.len())
        .max()
        .filter(|height| (1..=MAX_DRAWN_HEIGHT).contains(height))?;
    let level = |level: usize| {
        let cell = |at: &Configuration| {
            at.stack
                .get(level)
                .map(|&symbol| set.symbol(symbol).marked_if(level + 1 == at.stack.len(), Mark::Strong))
        };
        [if level == 0 { "stack" } else { "" }.into()]
            .into_iter()
            .chain(moments.iter().map(|at| cell(at).unwrap_or_default()))
            .collect()
    };
    let states = ["state".into()]
        .into_iter()
        .chain(moments.iter().map(|at| phrase::state(pda.names(), at.state)))
        .collect();
    let read = moves.iter().map(|&index| phrase::label(pda.alphabet(), pda.moves()[index].read));
    let header = ["after reading".into(), Text::default()].into_iter().chain(read);
    Some(Block::table(header, (0..height).rev().map(level).chain([states])))
}

pub fn accepting(pda: &Pda, word: &[Symbol], moves: &[usize]) -> Vec<Block> {
    vec![played(
        pda,
        word,
        moves,
        descriptions(pda, word, moves).into_iter().chain(stacks(pda, moves)).collect(),
    )]
}

fn played(pda: &Pda, word: &[Symbol], moves: &[usize], whole: Vec<Block>) -> Block {
    let (set, mut at, mut made) = (Typesetter::new(pda), pda.initial(), 0);
    let moment = |step: usize| {
        moves[made..step].iter().for_each(|&index| at.make(&pda.moves()[index]));
        made = step;
        let (state, taken) =
            (phrase::state(pda.names(), at.state), step.checked_sub(1).map(|last| moves[last]));
        Moment {
            reason: taken.map_or_else(
                || text!["Start in ", &state, "."],
                |index| text!["By ", set.numbered(index), "."],
            ),
            marks: Marks { states: vec![at.state.index()], edges: Vec::from_iter(taken) },
            tapes: vec![playing::input(pda.alphabet(), word, at.read, state)],
            stack: Some(
                at.stack.iter().rev().take(MAX_DRAWN_HEIGHT).map(|&symbol| set.symbol(symbol)).collect(),
            ),
            ..Moment::default()
        }
    };
    playing::playback(diagram(pda), moves.len() + 1, moment, whole)
}

/// Why the word is accepted, or why not.
pub fn outcome(pda: &Pda, word: &[Symbol], outcome: &Result<Vec<usize>, Rejection>) -> Text {
    outcome.as_ref().map_or_else(|why| rejection(pda, word, why), |moves| acceptance(pda, word, moves))
}

fn acceptance(pda: &Pda, word: &[Symbol], moves: &[usize]) -> Text {
    let state = phrase::state(pda.names(), end_of(pda, moves).state);
    let ending = match pda.acceptance() {
        Acceptance::FinalState => text!["in the accepting state ", state],
        Acceptance::EmptyStack => text!["with an empty stack"],
        Acceptance::Both => text!["in the accepting state ", state, " with an empty stack"],
    };
    text![
        "a shortest accepting run on ",
        phrase::quoted(pda.alphabet(), word),
        " has ",
        counted(moves.len(), "move"),
        " and ends ",
        ending,
        "."
    ]
}

/// Why no run accepts, and which other way of accepting would take the word.
fn rejection(pda: &Pda, word: &[Symbol], rejection: &Rejection) -> Text {
    let quoted = phrase::quoted(pda.alphabet(), word);
    let lack = match pda.acceptance() {
        Acceptance::FinalState => "in an accepting state",
        Acceptance::EmptyStack => "with an empty stack",
        Acceptance::Both => "both in an accepting state and with an empty stack",
    };
    let Some(&next) = word.get(rejection.read) else {
        let ways =
            Text::join(rejection.would_accept.iter().map(|&way| Text::code(way_of_accepting(way))), " or ");
        let other = (!ways.is_empty()).then(|| {
            text![
                " This machine accepts ",
                way_of_accepting(pda.acceptance()),
                ". With the line ",
                ways,
                " it would accept the word."
            ]
        });
        return text![
            "all of ",
            quoted,
            " can be read, but no such run ends ",
            lack,
            ".",
            other.unwrap_or_default()
        ];
    };
    let place = if rejection.read == 0 {
        text!["at the start"]
    } else {
        text!["after ", phrase::quoted(pda.alphabet(), &word[..rejection.read])]
    };
    text![
        "no run reads all of ",
        quoted,
        ": none can read the ",
        phrase::symbol(pda.alphabet(), next),
        " ",
        place,
        "."
    ]
}

/// The runs that get furthest, each with how it ends.
pub fn attempts(pda: &Pda, word: &[Symbol], attempts: &[Attempt]) -> Vec<Block> {
    let set = Typesetter::new(pda);
    let mut blocks = Vec::new();
    for (index, attempt) in attempts.iter().enumerate() {
        let end = end_of(pda, &attempt.moves);
        let top = end
            .stack
            .last()
            .map_or_else(|| "an empty stack".into(), |&top| text![set.symbol(top), " on top"]);
        let next = word.get(end.read).map_or_else(
            || "no input left".into(),
            |&next| text![phrase::quoted(pda.alphabet(), &[next]), " next"],
        );
        let place = text![phrase::state(pda.names(), end.state), " with ", next, " and ", top];
        let ending = if attempt.is_stuck {
            text!["No move fits ", place, "."]
        } else {
            text!["From ", place, ", only ε-moves go on, and they do not help."]
        };
        blocks.push(Block::Caption(
            if index == 0 { "A run that gets furthest:" } else { "Another that gets as far:" }.into(),
        ));
        let mut whole = descriptions(pda, word, &attempt.moves);
        whole.extend(stacks(pda, &attempt.moves).filter(|_| attempts.len() == 1));
        blocks.extend(if index == 0 { vec![played(pda, word, &attempt.moves, whole)] } else { whole });
        blocks.push(Block::Paragraph(ending));
    }
    blocks
}

/// The tree, with the paths to acceptance marked.
pub fn tree(pda: &Pda, word: &[Symbol], choices: &[Choice]) -> Vec<Block> {
    let set = Typesetter::new(pda);
    let node = |choice: &Choice| TreeNode {
        label: description(&set, pda, word, &choice.configuration).unmarked(),
        edge_label: choice.parent.map(|(_, index)| (index + 1).to_string()).unwrap_or_default(),
        sign: match choice.fate {
            Fate::GoesOn => "",
            Fate::Accepts => "✓",
            Fate::Stuck => "×",
            Fate::Repeats => "as before",
            Fate::Cut => "…",
        }
        .to_owned(),
        emphasis: emphasis(choice.fate == Fate::Accepts),
        ..TreeNode::default()
    };
    let mut nodes: Vec<TreeNode> = choices.iter().map(node).collect();
    for (child, (parent, _)) in
        choices.iter().enumerate().rev().filter_map(|(index, choice)| Some((index, choice.parent?)))
    {
        nodes[parent].children.insert(0, child);
        if nodes[child].emphasis == Emphasis::Marked {
            nodes[parent].emphasis = Emphasis::Marked;
        }
    }
    let is_cut = choices.iter().any(|choice| choice.fate == Fate::Cut);
    let legend = text![
        "Edges carry the numbers of moves. ✓ accepts and × is stuck",
        if is_cut { "; … goes on, past the limit of what is shown." } else { "." }
    ];
    let description = text![
        "The tree of choices on ",
        phrase::word(pda.alphabet(), word),
        ", with ",
        counted(nodes.len(), "configuration"),
        "."
    ]
    .unmarked();
    vec![Block::Tree(Tree { nodes, align_leaves: false, description }), Block::Caption(legend)]
}
