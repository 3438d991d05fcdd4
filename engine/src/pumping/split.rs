//! The ways to cut a word that a pumping lemma allows.

use crate::word::{Symbol, Word};

/// Which pumping lemma is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lemma {
    /// w = xyz with |xy| ≤ n and y ≠ ε.
    Regular,
    /// w = uvxyz with |vxy| ≤ n and vy ≠ ε.
    ContextFree,
}

impl Lemma {
    /// The names of the parts. Those in odd places are pumped.
    pub fn letters(self) -> &'static [&'static str] {
        match self {
            Lemma::Regular => &["x", "y", "z"],
            Lemma::ContextFree => &["u", "v", "x", "y", "z"],
        }
    }

    /// Every split of `word` that is legal for `n`, once each.
    pub fn splits(self, word: &[Symbol], n: usize) -> Box<dyn Iterator<Item = Split> + '_> {
        match self {
            Lemma::Regular => Box::new(
                (1..=n.min(word.len()))
                    .flat_map(move |end| (0..end).map(move |start| Split::at(word, &[start, end]))),
            ),
            Lemma::ContextFree => {
                let windows = (1..=n.min(word.len()))
                    .flat_map(move |width| (0..=word.len() - width).map(move |start| (start, start + width)));
                Box::new(windows.flat_map(move |(start, end)| {
                    (start..=end)
                        .flat_map(move |from| (from..=end).map(move |to| (from, to)))
                        .filter(move |&middle| middle != (start, end))
                        .map(move |(from, to)| Split::at(word, &[start, from, to, end]))
                }))
            }
        }
    }
}

/// A word in three parts or in five.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    pub(super) parts: Vec<Word>,
}

impl Split {
    fn at(word: &[Symbol], cuts: &[usize]) -> Self {
        let bounds = [&[0], cuts, &[word.len()]].concat();
        Self { parts: bounds.windows(2).map(|part| word[part[0]..part[1]].to_vec()).collect() }
    }

    /// x, y and z; or u, v, x, y and z.
    pub fn parts(&self) -> &[Word] {
        &self.parts
    }

    /// y; or v and y.
    pub fn repeated(&self) -> impl Iterator<Item = &Word> {
        self.parts.iter().skip(1).step_by(2)
    }

    /// The word with the repeated parts taken `times` times.
    pub fn pumped(&self, times: usize) -> Word {
        let parts = self.parts.iter().enumerate();
        parts
            .map(|(place, part)| part.repeat(if place % 2 == 1 { times } else { 1 }))
            .collect::<Vec<_>>()
            .concat()
    }

    /// |y|, or |vy|.
    pub(super) fn growth(&self) -> usize {
        self.repeated().map(Vec::len).sum()
    }

    /// |xy|, or |vxy|: what n bounds.
    pub(super) fn window(&self) -> usize {
        let last = self.parts.len() - 1;
        self.parts[usize::from(last > 2)..last].iter().map(Vec::len).sum()
    }

    /// As u, v, x, y and z. A regular split has nothing for the inner x and y.
    pub(super) fn five(&self) -> [&[Symbol]; 5] {
        match self.parts.as_slice() {
            [x, y, z] => [x, y, &[], &[], z],
            parts => std::array::from_fn(|place| parts[place].as_slice()),
        }
    }
}
