//! The subset automaton of an NFA, built only as far as someone walks it.
//!
//! Determinising, comparing and listing words all walk this one automaton. A subset gets its number when it is
//! first met, and the start's closure is number 0.
//!
//! The subsets lie end to end in one vector. Each is a bit set or a sorted list, whichever is shorter, so that
//! neither a million subsets of a small NFA nor small subsets of a huge one waste memory. A list is always
//! shorter than the bit set, so the length tells the two apart.

use std::hash::Hasher;

use rustc_hash::FxHasher;

use super::Nfa;
use super::index::{Index, short_hash};
use super::state_set::StateSet;
use super::successors::{Successors, for_each_bit};
use crate::word::Symbol;
use crate::{Budget, Result, StateId};

const UNEXPLORED: StateId = StateId::new(u32::MAX as usize);
/// The steps that looking a subset up is worth.
const LOOKUP_COST: usize = 60;
/// Rehashing cannot be interrupted, so the subsets claim enough to keep it short.
const BYTES_PER_SUBSET: usize = 160;
/// With this many subsets met, a table of successors is likely to pay for itself.
const TABULATE_AT: usize = 64;
const TABULATE_BYTES_AT: usize = 512;

pub(crate) struct Subsets<'a> {
    nfa: &'a Nfa,
    keys: Vec<u32>,
    key_starts: Vec<usize>,
    index: Index,
    accepting: Vec<bool>,
    table: Vec<StateId>,
    target: StateSet,
    source: Vec<StateId>,
    accepting_bits: Vec<u32>,
    successors: Option<Successors>,
}

impl<'a> Subsets<'a> {
    pub const START: StateId = StateId::new(0);

    pub fn new(nfa: &'a Nfa, budget: &mut Budget) -> Result<Self> {
        let mut accepting = StateSet::new(nfa.state_count());
        accepting.reset_to(nfa.accepting());
        let mut subsets = Self {
            nfa,
            keys: Vec::new(),
            key_starts: vec![0],
            index: Index::with_capacity(0),
            accepting: Vec::new(),
            table: Vec::new(),
            target: StateSet::new(nfa.state_count()),
            source: Vec::new(),
            accepting_bits: accepting.bits().to_vec(),
            successors: None,
        };
        subsets.add(&nfa.closure(&[nfa.start()]), budget)?;
        Ok(subsets)
    }

    /// How many subsets have been met.
    pub fn len(&self) -> usize {
        self.accepting.len()
    }

    pub fn is_accepting(&self, subset: StateId) -> bool {
        self.accepting[subset.index()]
    }

    pub fn is_empty_set(&self, subset: StateId) -> bool {
        self.key(subset).is_empty()
    }

    /// The NFA's states in `subset`, in order.
    pub fn members(&self, subset: StateId) -> Vec<StateId> {
        let mut members = Vec::new();
        self.unpack(subset, &mut members);
        members
    }

    /// The number of exactly this set of states.
    pub fn add(&mut self, states: &[StateId], budget: &mut Budget) -> Result<StateId> {
        self.target.reset_to(states.iter().copied());
        self.intern_target(budget)
    }

    /// The subset that `symbol` leads to.
    #[inline]
    pub fn next(&mut self, subset: StateId, symbol: Symbol, budget: &mut Budget) -> Result<StateId> {
        let cell = subset.index() * self.nfa.alphabet().len() + symbol.index();
        if self.table[cell] == UNEXPLORED {
            self.table[cell] = self.explore(subset, symbol, budget)?;
        }
        Ok(self.table[cell])
    }

    /// For a caller who fills the rows in order, and is about to fill that of `subset`. Once the index has outgrown
    /// the cache, it pays to work quick moves out twice, the first time to fetch their places in it.
    #[inline]
    pub fn look_ahead(&self, subset: StateId) {
        const LARGE: usize = 1 << 15;
        let (first, rows) = (subset.index(), Index::BATCH / 2);
        if self.len() < LARGE || !first.is_multiple_of(rows) {
            return;
        }
        let Some(successors) = &self.successors else { return };
        let (mut hashes, width) = (Vec::with_capacity(rows * self.nfa.alphabet().len()), self.width());
        let keys = (first..self.len().min(first + rows)).map(|subset| self.key(StateId::new(subset)));
        for key in keys.filter(|key| key.len() == width) {
            let targets = self.nfa.alphabet().symbols().map_while(|symbol| successors.by_bytes(key, symbol));
            hashes.extend(targets.map(|target| hash(&target[..width])));
        }
        self.index.fetch(hashes.into_iter());
    }

    fn explore(&mut self, subset: StateId, symbol: Symbol, budget: &mut Budget) -> Result<StateId> {
        let (start, width) = (self.keys.len(), self.width());
        if let Some(successors) = self.successors.as_ref().filter(|_| self.key(subset).len() == width) {
            self.keys.resize(start + width, 0);
            let (known, bits) = self.keys.split_at_mut(start);
            let work = successors.step(&known[self.key_starts[subset.index()]..][..width], symbol, bits);
            if bits.iter().map(|word| word.count_ones() as usize).sum::<usize>() < width {
                let bits = self.keys.split_off(start);
                for_each_bit(&bits, |state| self.keys.push(state as u32));
            }
            return self.intern(start, work, budget);
        }
        let mut source = std::mem::take(&mut self.source);
        self.unpack(subset, &mut source);
        self.target.step(self.nfa, &source, symbol, budget)?;
        self.source = source;
        self.intern_target(budget)
    }

    /// The words in a bit set.
    fn width(&self) -> usize {
        self.accepting_bits.len()
    }

    /// The acceptance and the table, once every move has been asked for.
    pub fn into_table(self) -> (Vec<bool>, Vec<StateId>) {
        (self.accepting, self.table)
    }

    fn key(&self, subset: StateId) -> &[u32] {
        &self.keys[self.key_starts[subset.index()]..self.key_starts[subset.index() + 1]]
    }

    fn unpack(&self, subset: StateId, members: &mut Vec<StateId>) {
        let key = self.key(subset);
        members.clear();
        if key.len() < self.width() {
            members.extend(key.iter().map(|&state| StateId::new(state as usize)));
        } else {
            for_each_bit(key, |state| members.push(StateId::new(state)));
        }
    }

    fn intern_target(&mut self, budget: &mut Budget) -> Result<StateId> {
        let start = self.keys.len();
        if self.target.members().len() < self.width() {
            self.keys.extend(self.target.members().iter().map(|state| state.index() as u32));
            self.keys[start..].sort_unstable();
        } else {
            self.keys.extend_from_slice(self.target.bits());
        }
        self.intern(start, 0, budget)
    }

    /// The number of the key from `start` on, which was written where it will stay if it is new.
    fn intern(&mut self, start: usize, work: usize, budget: &mut Budget) -> Result<StateId> {
        let key = &self.keys[start..];
        let hash = hash(key);
        let known = self.index.find(hash, |subset| self.key(subset).iter().eq(key));
        let symbols = self.nfa.alphabet().len();
        let bytes = if known.is_some() { 0 } else { BYTES_PER_SUBSET + 4 * (key.len() + symbols) };
        let paid = budget.spend(LOOKUP_COST + work).and_then(|()| budget.claim(bytes));
        if known.is_some() || paid.is_err() {
            self.keys.truncate(start);
        }
        paid?;
        if let Some(known) = known {
            return Ok(known);
        }

        let (subset, key) = (StateId::new(self.len()), &self.keys[start..]);
        self.accepting.push(match key.len() < self.width() {
            true => key.iter().any(|&state| self.nfa.is_accepting(StateId::new(state as usize))),
            false => key.iter().zip(&self.accepting_bits).any(|(own, accepting)| own & accepting != 0),
        });
        self.index.insert(hash, subset);
        self.key_starts.push(self.keys.len());
        self.table.resize(self.table.len() + symbols, UNEXPLORED);
        if self.len() == TABULATE_AT {
            self.successors = Successors::new(self.nfa, budget)?;
        } else if self.len() == TABULATE_BYTES_AT {
            self.successors.iter_mut().for_each(Successors::tabulate_bytes);
        }
        Ok(subset)
    }
}

#[inline]
fn hash(key: &[u32]) -> u32 {
    let mut hasher = FxHasher::default();
    key.iter().for_each(|&word| hasher.write_u32(word));
    short_hash(hasher.finish())
}
