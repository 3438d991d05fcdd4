//! Hopcroft's algorithm.
//!
//! A block and a symbol split every block of which some states, but not all, move into it on that symbol. When a
//! block splits, only its smaller half must become a splitter: the whole and one half give the other for free. A
//! state is thus in O(log n) splitters, and the cost is O(kn log n) for k symbols.
//!
//! The blocks are ranges of one array. Marking a state swaps it to the front of its block, so a split moves nothing.

use std::collections::VecDeque;

use super::{Classes, Step};
use crate::regular::Dfa;
use crate::word::Symbol;
use crate::{Budget, Result, StateId, Steps};

/// For each state of the complete `dfa`, the number of its class.
pub(super) fn classes(dfa: &Dfa, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Vec<u32>> {
    let sources = Sources::new(dfa, budget)?;
    let mut blocks = Blocks::new(dfa.state_count());
    dfa.accepting().for_each(|state| blocks.mark(state.index() as u32));
    blocks.split(|_, _| {});
    steps.record(|| Step::Round(Classes::new(blocks.numbers()).partition(), Vec::new()));

    // A split's smaller half always takes the new number, so the splitters are all blocks but the first.
    let mut splitter = Vec::new();
    let (mut pending, mut queued) = (VecDeque::new(), 1);
    while blocks.ranges.len() < dfa.state_count() || steps.is_on() {
        pending.extend(queued as u32..blocks.ranges.len() as u32);
        queued = blocks.ranges.len();
        // Any order is right. The oldest first reads best; with the newest first, large blocks shrink as they wait.
        let Some(next) = (if steps.is_on() { pending.pop_front() } else { pending.pop_back() }) else {
            break;
        };
        splitter.clear();
        splitter.extend_from_slice(blocks.members(next as usize));
        for symbol in dfa.alphabet().symbols() {
            for &target in &splitter {
                let movers = sources.of(target, symbol);
                budget.spend(2 + 3 * movers.len())?;
                movers.iter().for_each(|&state| blocks.mark(state));
            }
            let mut halves = Vec::new();
            let has_split = blocks.split(|movers, others| {
                halves.extend(steps.is_on().then(|| [sorted(movers), sorted(others)]))
            });
            if has_split {
                steps.record(|| {
                    Step::Splitter(
                        sorted(&splitter),
                        symbol,
                        halves,
                        Classes::new(blocks.numbers()).partition(),
                    )
                });
            }
        }
    }
    Ok(blocks.numbers())
}

fn sorted(states: &[u32]) -> Vec<StateId> {
    let mut states: Vec<StateId> = states.iter().map(|&state| StateId::new(state as usize)).collect();
    states.sort_unstable();
    states
}

/// The table turned round: for each state and symbol, the states that move there.
struct Sources {
    width: usize,
    starts: Vec<u32>,
    states: Vec<u32>,
}

impl Sources {
    fn new(dfa: &Dfa, budget: &mut Budget) -> Result<Self> {
        let width = dfa.alphabet().len();
        let cells = dfa.state_count() * width;
        budget.claim(8 * cells + 24 * dfa.state_count())?;
        let mut starts = vec![0; cells + 1];
        for state in dfa.names().states() {
            budget.spend(width)?;
            dfa.moves_from(state).for_each(|(symbol, to)| starts[to.index() * width + symbol.index()] += 1);
        }
        (1..=cells).for_each(|cell| starts[cell] += starts[cell - 1]);
        let mut states = vec![0; cells];
        for state in dfa.names().states() {
            budget.spend(width)?;
            for (symbol, to) in dfa.moves_from(state) {
                let start = &mut starts[to.index() * width + symbol.index()];
                *start -= 1;
                states[*start as usize] = state.index() as u32;
            }
        }
        Ok(Self { width, starts, states })
    }

    fn of(&self, target: u32, symbol: Symbol) -> &[u32] {
        let cell = target as usize * self.width + symbol.index();
        &self.states[self.starts[cell] as usize..self.starts[cell + 1] as usize]
    }
}

/// A block's part of the array. Its marked states come before `unmarked`.
#[derive(Clone, Copy)]
struct Range {
    start: u32,
    unmarked: u32,
    end: u32,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    index: u32,
}

struct Blocks {
    states: Vec<u32>,
    places: Vec<Place>,
    ranges: Vec<Range>,
    touched: Vec<u32>,
}

impl Blocks {
    fn new(count: usize) -> Self {
        let all = 0..count as u32;
        let ranges = vec![Range { start: 0, unmarked: 0, end: all.end }];
        Self {
            states: all.clone().collect(),
            places: all.map(|index| Place { block: 0, index }).collect(),
            ranges,
            touched: Vec::new(),
        }
    }

    fn members(&self, block: usize) -> &[u32] {
        &self.states[self.ranges[block].start as usize..self.ranges[block].end as usize]
    }

    fn numbers(&self) -> Vec<u32> {
        self.places.iter().map(|place| place.block).collect()
    }

    /// A state has one move on a symbol, so none is marked twice before the next split.
    #[inline]
    fn mark(&mut self, state: u32) {
        let Place { block, index } = self.places[state as usize];
        let range = &mut self.ranges[block as usize];
        if range.end - range.start == 1 {
            return;
        }
        if range.unmarked == range.start {
            self.touched.push(block);
        }
        let displaced = self.states[range.unmarked as usize];
        self.states.swap(index as usize, range.unmarked as usize);
        self.places[displaced as usize].index = index;
        self.places[state as usize].index = range.unmarked;
        range.unmarked += 1;
    }

    /// Parts the marked states from the others in each block, and shows `watch` both halves. True if any split.
    fn split(&mut self, mut watch: impl FnMut(&[u32], &[u32])) -> bool {
        let before = self.ranges.len();
        for block in self.touched.drain(..) {
            let Range { start, unmarked, end } = self.ranges[block as usize];
            let (marked, others) =
                (Range { start, unmarked: start, end: unmarked }, Range { start: unmarked, unmarked, end });
            let (small, large) =
                if unmarked - start <= end - unmarked { (marked, others) } else { (others, marked) };
            self.ranges[block as usize] = large;
            if small.start < small.end {
                watch(
                    &self.states[start as usize..unmarked as usize],
                    &self.states[unmarked as usize..end as usize],
                );
                for &state in &self.states[small.start as usize..small.end as usize] {
                    self.places[state as usize].block = self.ranges.len() as u32;
                }
                self.ranges.push(small);
            }
        }
        self.ranges.len() > before
    }
}
