//! The parts that the runs of all machines share in a player.

use nerode_engine::StateId;
use nerode_engine::regular::Dfa;
use nerode_engine::word::{Alphabet, Symbol};

use super::phrase;
use crate::picture::{Diagram, MAX_STATES};
use crate::playback::{Cells, Marks, Moment, Playback, sample};
use crate::{Block, Text};

/// The cells of a row that are shown at once.
const WINDOW: usize = 24;

/// The player for a run of `count` configurations, of which `moment` gives each by its number.
pub fn playback(
    diagram: Option<Diagram>,
    count: usize,
    mut moment: impl FnMut(usize) -> Moment,
    whole: Vec<Block>,
) -> Block {
    let last = count.saturating_sub(1) as u64;
    let moments =
        sample(0, last).into_iter().take(count).map(|step| Moment { step, ..moment(step as usize) });
    Block::Playback(Playback { diagram, moments: moments.collect(), last_step: Some(last), whole })
}

/// The part of a row of `length` cells that lies round the cell `at`, under which `head` stands.
pub fn window(length: usize, at: usize, head: Text, cell: impl Fn(usize) -> Text) -> Cells {
    let first = at.saturating_sub(WINDOW / 2).min(length.saturating_sub(WINDOW));
    let end = length.min(first + WINDOW);
    let more = |is_more: bool| is_more.then(|| ("…".into(), Text::default()));
    let cells =
        (first..end).map(|index| (cell(index), if index == at { head.clone() } else { Text::default() }));
    more(first > 0).into_iter().chain(cells).chain(more(end < length)).collect()
}

/// The input with `head` under the next symbol to read, or in an empty cell after the last.
pub fn input(alphabet: &Alphabet, word: &[Symbol], read: usize, head: Text) -> (String, Cells) {
    let cell =
        |index: usize| word.get(index).map(|&symbol| phrase::symbol(alphabet, symbol)).unwrap_or_default();
    ("input".to_owned(), window(word.len() + 1, read, head, cell))
}

/// The marks of a machine with the moves of `control` that is in `state`, having made the move `taken`.
pub fn marks(control: &Dfa, state: StateId, taken: Option<(StateId, Symbol)>) -> Marks {
    let edge = taken.filter(|_| control.state_count() <= MAX_STATES).and_then(|(from, symbol)| {
        control.edges().position(|edge| (edge.from, edge.label) == (from, Some(symbol)))
    });
    Marks { states: vec![state.index()], edges: Vec::from_iter(edge) }
}
