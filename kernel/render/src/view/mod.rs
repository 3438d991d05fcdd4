//! The engine's objects, runs and steps as display trees, laid out as a textbook lays them out.

pub mod annotated;
pub mod automaton;
pub mod grammar;
pub mod phrase;
mod playing;
pub mod plots;
pub mod problems;
pub mod pumping;
pub mod pushdown;
pub mod regular;
pub mod transducer;
pub mod turing;

use nerode_engine::Steps;

use crate::{Block, Frame, Text, text};

/// The rows of a table, or the lines of a list, that a display holds.
pub const MAX_ROWS: usize = 200;
/// The steps that a working shows.
pub const MAX_STEPS: usize = 100;

/// A recorder with room for as many steps as are shown.
pub fn recorder<S>() -> Steps<S> {
    Steps::keeping(MAX_STEPS)
}

/// The numbered steps, and a word on those that found no room.
pub fn working<S>(frames: Vec<Frame>, steps: &Steps<S>) -> Vec<Block> {
    let mut blocks = vec![Block::Frames(frames)];
    blocks.extend(left_out(steps.omitted(), "step"));
    blocks
}

/// Says that `count` more of something are not shown, if any.
pub fn left_out(count: usize, noun: &str) -> Option<Block> {
    (count > 0).then(|| {
        Block::Caption(text![
            "… and ",
            phrase::counted(count, &format!("more {noun}")),
            ", past the limit of what is shown."
        ])
    })
}

/// A table of the first rows, and a word on the others.
pub fn long_table<H: Into<Text>>(
    header: impl IntoIterator<Item = H>,
    rows: impl ExactSizeIterator<Item = Vec<Text>>,
) -> Vec<Block> {
    let more = left_out(rows.len().saturating_sub(MAX_ROWS), "row");
    std::iter::once(Block::table(header, rows.take(MAX_ROWS))).chain(more).collect()
}
