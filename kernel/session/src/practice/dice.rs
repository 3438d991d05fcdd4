//! Choices that follow from a seed alone.
//!
//! SplitMix64 is spelled out because a seed must give the same exercise on every machine and in every release, which
//! no library of random numbers promises.

pub(super) struct Dice(u64);

impl Dice {
    pub fn new(topic: &str, level: usize, seed: u64) -> Self {
        let salts = topic.bytes().map(u64::from).chain([level as u64, seed]);
        salts.fold(Self(0), |mut dice, salt| Self(dice.roll() ^ salt))
    }

    fn roll(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        mixed ^ (mixed >> 31)
    }

    pub fn below(&mut self, end: usize) -> usize {
        (self.roll() % end as u64) as usize
    }

    pub fn between(&mut self, least: usize, most: usize) -> usize {
        least + self.below(most - least + 1)
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    pub fn shuffled<T, const N: usize>(&mut self, mut items: [T; N]) -> [T; N] {
        (1..N).for_each(|last| items.swap(last, self.below(last + 1)));
        items
    }

    /// A word over {a, b}.
    pub fn word(&mut self, length: usize) -> String {
        (0..length).map(|_| self.pick(&['a', 'b'])).collect()
    }
}
