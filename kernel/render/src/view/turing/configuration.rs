//! One moment of a run: as an instantaneous description, and as a tape with its heads.

use nerode_engine::turing::{Configuration, Ends, TapeSymbol, Tm};
use nerode_engine::word::Symbol;

use super::machine::symbol;
use crate::playback::Cells;
use crate::view::phrase;
use crate::{Block, Mark, Text, text};

/// The cells that are shown on each side of a head, where the tape is too long to show whole.
const REACH: isize = 20;
pub(super) const MAX_WHOLE: isize = 3 * REACH;

/// Tape symbols as a word in quotes, or ε.
pub fn quoted(tm: &Tm, symbols: &[TapeSymbol]) -> Text {
    let word: Vec<Symbol> = symbols.iter().map(|symbol| Symbol::new(symbol.index())).collect();
    phrase::quoted(&tm.parts().tape_alphabet, &word)
}

fn heads_on(tm: &Tm, now: &Configuration, tape: usize) -> Vec<(usize, isize)> {
    now.heads().iter().copied().enumerate().filter(|&(head, _)| tm.tape_of(head) == tape).collect()
}

/// The cells to show, with `None` for each stretch that is left out. They take in the heads, all that is written,
/// the cells `also`, and `margin` blanks more.
fn window(tm: &Tm, now: &Configuration, tape: usize, also: &[isize], margin: isize) -> Vec<Option<isize>> {
    let mut heads: Vec<isize> = heads_on(tm, now, tape).into_iter().map(|(_, cell)| cell).collect();
    heads.sort_unstable();
    let written = now.tapes()[tape].written();
    let ends = || {
        heads.iter().chain(also).copied().chain(written.clone().take(1)).chain(written.clone().next_back())
    };
    let (first, last) = (ends().min().unwrap_or(0), ends().max().unwrap_or(0));
    let (first, last) = match tm.ends() {
        Ends::TwoWay => (first - margin, last + margin),
        Ends::OneWay => (0, last + margin),
        Ends::Marked(..) => (first, last),
    };
    let reach = if last - first < MAX_WHOLE { MAX_WHOLE } else { REACH };
    let (mut cells, mut next) = (Vec::new(), first);
    for head in heads {
        cells.extend((head - reach > next).then_some(None));
        cells.extend((next.max(head - reach)..=last.min(head + reach)).map(Some));
        next = last.min(head + reach) + 1;
    }
    cells.extend((next <= last).then_some(None));
    cells
}

/// What stands for a head: the state, or for a further head on the same tape its number.
fn head_name(tm: &Tm, now: &Configuration, head: usize) -> Text {
    if head > 0 && tm.tape_count() == 1 { (head + 1).into() } else { phrase::state(tm.names(), now.state) }
}

/// `ab[q]cd`, with the state before the scanned cell; one such for each tape.
pub fn description(tm: &Tm, now: &Configuration) -> Vec<Text> {
    let has_long_names =
        tm.parts().tape_alphabet.names().iter().take(1000).any(|name| name.chars().nth(1).is_some());
    let line = |tape: usize| {
        let heads = heads_on(tm, now, tape);
        let cell = |cell: Option<isize>| {
            let Some(cell) = cell else { return "…".into() };
            let here = heads.iter().filter(|&&(_, own)| own == cell);
            let marks: Text = here
                .map(|&(head, _)| text!["[", head_name(tm, now, head), "]"].marked(Mark::Strong))
                .collect();
            text![marks, symbol(tm, now.tapes()[tape].get(cell))]
        };
        Text::join(window(tm, now, tape, &[], 0).into_iter().map(cell), if has_long_names { " " } else { "" })
    };
    (0..tm.tape_count()).map(line).collect()
}

/// Each tape, drawn with its heads.
pub fn tapes(tm: &Tm, now: &Configuration) -> Vec<Block> {
    (0..tm.tape_count()).map(|tape| Block::Tape(cells(tm, now, tape, &[]))).collect()
}

/// The cells of one tape. Where there is room they reach as far as those in `also`.
pub(super) fn cells(tm: &Tm, now: &Configuration, tape: usize, also: &[isize]) -> Cells {
    let heads = heads_on(tm, now, tape);
    let cell = |cell: Option<isize>| {
        let here = heads.iter().filter(|&&(_, own)| Some(own) == cell);
        let content = cell.map_or("…".into(), |cell| symbol(tm, now.tapes()[tape].get(cell)));
        (content, Text::join(here.map(|&(head, _)| head_name(tm, now, head)), ","))
    };
    window(tm, now, tape, also, 1).into_iter().map(cell).collect()
}
