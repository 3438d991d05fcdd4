//! Finds a state by the hash of a key that is kept elsewhere.
//!
//! With a million states, the time goes into waiting for memory. So the table is one array with linear probing, where
//! a lookup reads one place; and a caller who knows what it will ask can have many places fetched at once, which
//! the libraries' tables do not offer.

use crate::StateId;

/// A hash and its state's number plus one. Zero is an empty slot, so a new table costs nothing until it is touched.
type Slot = [u32; 2];

pub(super) struct Index {
    /// A power of two, of which at most three quarters are used.
    slots: Vec<Slot>,
    len: usize,
}

impl Index {
    /// How many lookups are worth fetching together.
    pub const BATCH: usize = 32;

    pub fn with_capacity(states: usize) -> Self {
        Self { slots: vec![[0; 2]; (states + states / 3 + 16).next_power_of_two()], len: 0 }
    }

    /// The state with this hash that `is_same` knows.
    #[inline]
    pub fn find(&self, hash: u32, is_same: impl Fn(StateId) -> bool) -> Option<StateId> {
        let mut place = self.home(hash);
        loop {
            let [known, number] = self.slots[place];
            let state = StateId::new(number.checked_sub(1)? as usize);
            if known == hash && is_same(state) {
                return Some(state);
            }
            place = (place + 1) & (self.slots.len() - 1);
        }
    }

    /// Adds a state whose key is new.
    #[inline]
    pub fn insert(&mut self, hash: u32, state: StateId) {
        self.len += 1;
        if 4 * self.len > 3 * self.slots.len() {
            self.reserve(0);
        }
        self.put([hash, state.index() as u32 + 1]);
    }

    /// Makes room for `more` states.
    #[cold]
    pub fn reserve(&mut self, more: usize) {
        let old = std::mem::replace(&mut self.slots, Self::with_capacity(self.len + more).slots);
        old.into_iter().filter(|&[_, number]| number != 0).for_each(|slot| self.put(slot));
    }

    /// Brings the places of these hashes into the cache. No read waits for another.
    #[inline]
    pub fn fetch(&self, hashes: impl Iterator<Item = u32>) {
        std::hint::black_box(hashes.fold(0, |all, hash| all ^ self.slots[self.home(hash)][0]));
    }

    /// By the hash's high bits, so that growing moves the slots in order.
    #[inline]
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    #[inline]
    fn put(&mut self, slot: Slot) {
        let mut place = self.home(slot[0]);
        while self.slots[place][1] != 0 {
            place = (place + 1) & (self.slots.len() - 1);
        }
        self.slots[place] = slot;
    }
}

/// The 32 bits that an [`Index`] needs, each depending on all of `value`.
#[inline]
pub(super) fn short_hash(value: u64) -> u32 {
    ((value ^ value >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as u32
}
