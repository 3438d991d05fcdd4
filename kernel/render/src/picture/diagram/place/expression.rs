//! The shape of a regular expression, recovered from the machine that Thompson's construction made of it.
//!
//! With the edges that close a cycle turned round, such a machine is a series-parallel graph. Contracting it
//! to one edge puts concatenations in a row and alternatives one above another, and leaves room for a star's
//! two arcs. Any other machine of that form is drawn the same way.

use super::{Plan, Search, positions};
use crate::picture::diagram::curves::Habit;
use crate::picture::diagram::graph::{Graph, Link};
use crate::picture::geometry::{Point, point};

/// The room for an arc over or under a block, in rows: a base, and more for each column that it spans.
const ARC_ROOM: f64 = 0.6;
const ARC_ROOM_PER_COLUMN: f64 = 0.035;
/// For each state of a machine with ε-moves. It makes up for the arcs and the width.
const MERIT: f64 = 70.0;

/// The part of the machine between two states.
struct Block {
    from: usize,
    to: usize,
    /// The states inside, placed relative to `from`.
    inner: Vec<(usize, Point)>,
    width: f64,
    /// How far it reaches from the line between its ends.
    above: f64,
    below: f64,
    /// Whether it is one edge that points back.
    returns: bool,
}

pub(super) fn plan(graph: &Graph) -> Option<Plan> {
    let mut edges: Vec<(usize, usize)> = graph.arrows().map(|link| (link.from, link.to)).collect();
    // The machine for ∅ is two states in a row with no edge between them.
    let unjoined = |&next: &usize| edges.iter().all(|&(from, to)| from != next - 1 && to != next);
    let gaps: Vec<usize> = (1..graph.states.len()).filter(unjoined).collect();
    edges.extend(gaps.iter().map(|&next| (next - 1, next)));
    let mut successors = graph.successors();
    gaps.iter().for_each(|&next| successors[next - 1].push(next));

    let position = positions(&Search::along(&successors, &graph.roots()).sorted);
    let block = |&(from, to): &(usize, usize)| {
        let returns = position[to] < position[from];
        let (from, to) = if returns { (to, from) } else { (from, to) };
        Block { from, to, inner: Vec::new(), width: 1.0, above: 0.0, below: 0.0, returns }
    };
    let mut blocks: Vec<Block> = edges.iter().map(block).collect();
    // All series first, so that the alternatives of one union are stacked together.
    while join_series(&mut blocks) || join_parallel(&mut blocks) {}
    let [whole] = &blocks[..] else { return None };
    if whole.inner.len() + 2 != graph.states.len() || !graph.states[whole.from].node.start {
        return None;
    }
    let mut places = vec![Point::default(); graph.states.len()];
    places[whole.to].x = whole.width;
    whole.inner.iter().for_each(|&(state, place)| places[state] = place);
    // The construction makes no loops, and a state with a choice has only ε-moves.
    let fits = |link: &Link| link.from != link.to && (link.is_silent() || successors[link.from].len() == 1);
    let is_thompson = graph.links.iter().all(fits)
        && graph.links.iter().any(Link::is_silent)
        && (graph.states[whole.to].node.accepting || graph.states.iter().all(|state| !state.node.accepting));
    Some(match is_thompson {
        true => Plan { habit: Habit::Spine, merit: MERIT * places.len() as f64, ..Plan::new(places) },
        false => Plan::new(places),
    })
}

/// Joins two blocks at a state that has no others, if there is one.
fn join_series(blocks: &mut Vec<Block>) -> bool {
    let only = |wanted: &dyn Fn(&Block) -> bool| {
        let mut matching = (0..blocks.len()).filter(|&index| wanted(&blocks[index]));
        matching.next().filter(|_| matching.next().is_none())
    };
    let joint =
        |block: &Block| Some((only(&|other| other.to == block.to)?, only(&|other| other.from == block.to)?));
    let Some((first, second)) = blocks.iter().find_map(joint) else { return false };
    let tail = blocks.remove(second);
    let head = &mut blocks[if first > second { first - 1 } else { first }];
    let shift = point(head.width, 0.0);
    head.inner.push((tail.from, shift));
    head.inner.extend(tail.inner.iter().map(|&(state, place)| (state, place + shift)));
    (head.to, head.width) = (tail.to, head.width + tail.width);
    (head.above, head.below) = (head.above.max(tail.above), head.below.max(tail.below));
    true
}

/// Joins all the blocks between some two states that have several, if there are such.
fn join_parallel(blocks: &mut Vec<Block>) -> bool {
    let ends = |block: &Block| (block.from, block.to);
    let shared = |pair: &(usize, usize)| blocks.iter().filter(|block| ends(block) == *pair).count() > 1;
    let Some((from, to)) = blocks.iter().map(ends).find(shared) else { return false };
    let (arcs, mut lanes): (Vec<Block>, Vec<Block>) =
        blocks.extract_if(.., |block| ends(block) == (from, to)).partition(|block| block.inner.is_empty());
    lanes.sort_by_key(|lane| lane.inner.iter().map(|&(state, _)| state).min());

    let width = lanes.iter().map(|lane| lane.width).fold(1.0, f64::max);
    let mut heights = vec![0.0];
    for pair in lanes.windows(2) {
        heights.push(heights[heights.len() - 1] + pair[0].below + 1.0 + pair[1].above);
    }
    let middle = heights[heights.len() - 1] / 2.0;
    let mut whole = Block { from, to, inner: Vec::new(), width, above: 0.0, below: 0.0, returns: false };
    for (lane, height) in lanes.iter().zip(heights) {
        let shift = point((width - lane.width) / 2.0, height - middle);
        whole.inner.extend(lane.inner.iter().map(|&(state, place)| (state, place + shift)));
        whole.above = whole.above.max(lane.above - shift.y);
        whole.below = whole.below.max(lane.below + shift.y);
    }
    // Where there is no lane, the forward edge is the straight line itself.
    for arc in arcs.iter().filter(|arc| arc.returns || !lanes.is_empty()) {
        *(if arc.returns { &mut whole.above } else { &mut whole.below }) +=
            ARC_ROOM + ARC_ROOM_PER_COLUMN * width;
    }
    blocks.push(whole);
    true
}
