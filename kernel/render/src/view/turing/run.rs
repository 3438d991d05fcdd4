//! A Turing machine's run: its steps as descriptions or as tapes, and its tree of choices.

use nerode_engine::turing::computation::{Leaf, Node};
use nerode_engine::turing::{Configuration, Ending, Move, Replay, Run, Tm};
use nerode_engine::{Budget, Result};

use super::configuration::{MAX_WHOLE, cells, description, tapes};
use super::machine::{diagram, edge_of, equation};
use super::outcome::steps;
use crate::picture::{Tree, TreeNode};
use crate::playback::{Marks, Moment, Playback};
use crate::view::automaton::emphasis;
use crate::view::phrase::{self, counted};
use crate::{Block, Text, text};

/// Lays out chosen steps of a run as they come, so that none has to be kept.
pub struct Trace<'t> {
    tm: &'t Tm,
    draws_tapes: bool,
    rows: Vec<Vec<Text>>,
    drawings: Vec<Block>,
    last_time: Option<u64>,
}

impl<'t> Trace<'t> {
    pub fn new(tm: &'t Tm, draws_tapes: bool) -> Self {
        Self { tm, draws_tapes, rows: Vec::new(), drawings: Vec::new(), last_time: None }
    }

    /// Adds the configuration after `time` steps, and the move that led to it.
    pub fn add(&mut self, time: u64, now: &Configuration, made: Option<&Move>) {
        let reason = made.map_or_else(|| "start".into(), |step| equation(self.tm, step));
        let sign = match self.last_time.replace(time).map_or(time, |last| time - last) {
            0 => "",
            1 => "⊢",
            _ => "⊢*",
        };
        if self.draws_tapes {
            self.drawings.push(Block::Caption(text![format!("Step {time}: "), reason]));
            self.drawings.extend(tapes(self.tm, now));
        } else {
            let lead = [time.to_string().into(), sign.into()];
            self.rows.push(
                lead.into_iter().chain(description(self.tm, now)).chain([text!["  ", reason]]).collect(),
            );
        }
    }

    /// Says that `count` steps are passed over here.
    pub fn gap(&mut self, count: u64) {
        let remark = format!("{} not shown", steps(count));
        if self.draws_tapes {
            self.drawings.push(Block::paragraph(format!("⋮ {remark}")));
        } else {
            self.rows.push(vec![Text::default(), "⋮".into(), remark.into()]);
        }
    }

    /// The steps, and under descriptions the tapes of `last`.
    pub fn finish(self, last: Option<&Configuration>) -> Vec<Block> {
        if self.draws_tapes {
            return self.drawings;
        }
        std::iter::once(Block::columns(self.rows))
            .chain(last.into_iter().flat_map(|last| tapes(self.tm, last)))
            .collect()
    }
}

/// The player for the steps `times` of `run`, which are in rising order.
pub fn played(tm: &Tm, run: &Run, times: &[u64], whole: Vec<Block>, budget: &mut Budget) -> Result<Block> {
    // Showing from the start all the cells that will be used keeps the tape still while the head moves.
    let extent = |tape: usize| {
        let used = run.last.as_ref().map(|last| last.tapes()[tape].used());
        let used = used.filter(|used| used.end() - used.start() < MAX_WHOLE - 2);
        used.map(|used| vec![*used.start(), *used.end()]).unwrap_or_default()
    };
    let (diagram, mut replay, mut moments) = (diagram(tm).0, Replay::new(tm, run), Vec::new());
    for &step in times {
        replay.skip_to(step.saturating_sub(1), budget)?;
        let made = if step == 0 { None } else { replay.step(budget)? };
        let now = replay.configuration();
        let start = || text!["Start in ", phrase::state(tm.names(), now.state), "."];
        let edge = diagram.as_ref().zip(made).and_then(|(diagram, made)| edge_of(tm, diagram, made));
        let name = |tape| if tm.tape_count() == 1 { "tape".to_owned() } else { format!("tape {}", tape + 1) };
        moments.push(Moment {
            step,
            reason: made.map_or_else(start, |made| equation(tm, made)),
            marks: Marks { states: vec![now.state.index()], edges: Vec::from_iter(edge) },
            tapes: (0..tm.tape_count())
                .map(|tape| (name(tape), cells(tm, now, tape, &extent(tape))))
                .collect(),
            stack: None,
        });
    }
    let last_step = matches!(run.ending, Ending::Accepts | Ending::Rejects).then_some(run.time);
    Ok(Block::Playback(Playback { diagram, moments, last_step, whole }))
}

/// The tree of choices.
pub fn tree(tm: &Tm, computation: &[Node]) -> Vec<Block> {
    let mut nodes: Vec<TreeNode> = Vec::new();
    for node in computation {
        let index = nodes.len();
        node.parent.into_iter().for_each(|parent| nodes[parent].children.push(index));
        let sign = node.leaf.map_or("", |leaf| match leaf {
            Leaf::Accepts => "✓",
            Leaf::Rejects => "×",
            Leaf::Repeats => "↺",
            Leaf::CutOff => "…",
        });
        let label = Text::join(description(tm, &node.configuration), ", ").unmarked();
        nodes.push(TreeNode { label, terminal: true, sign: sign.to_owned(), ..TreeNode::default() });
    }
    let winner = computation.iter().position(|node| node.leaf == Some(Leaf::Accepts));
    for index in std::iter::successors(winner, |&index| computation[index].parent) {
        nodes[index].emphasis = emphasis(true);
    }
    let description =
        format!("The machine's tree of choices, with {}.", counted(nodes.len(), "configuration"));
    let key =
        "✓ accepts; × halts without accepting; ↺ is elsewhere in the tree; … goes on past what is shown.";
    vec![Block::Tree(Tree { nodes, align_leaves: false, description }), Block::Caption(key.into())]
}
