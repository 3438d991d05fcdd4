//! Records of numbers, stored field by field in fixed groups, so that a pass over them compiles to vector
//! instructions with no odd end. The last group is filled up with zeros.

use std::array::from_fn;

const GROUP: usize = 4;

#[derive(Clone)]
pub(super) struct Lanes<const FIELDS: usize>(Vec<[[f32; GROUP]; FIELDS]>);

impl<const FIELDS: usize> Lanes<FIELDS> {
    pub fn new(records: impl Iterator<Item = [f32; FIELDS]>) -> Self {
        let records: Vec<_> = records.collect();
        let group = |group: &[[f32; FIELDS]]| {
            from_fn(|field| from_fn(|lane| group.get(lane).map_or(0.0, |record| record[field])))
        };
        Self(records.chunks(GROUP).map(group).collect())
    }

    /// Sets `field` and the one after it.
    #[inline]
    pub fn set_pair(&mut self, record: usize, field: usize, pair: (f32, f32)) {
        let (group, lane) = (&mut self.0[record / GROUP], record % GROUP);
        (group[field][lane], group[field + 1][lane]) = pair;
    }

    /// The sum of the amounts that `term` says count.
    #[inline]
    pub fn sum(&self, term: impl Fn([f32; FIELDS]) -> (bool, f32)) -> f32 {
        let mut sums = [0.0; GROUP];
        for group in &self.0 {
            for (lane, sum) in sums.iter_mut().enumerate() {
                let (counts, amount) = term(from_fn(|field| group[field][lane]));
                *sum += if counts { amount } else { 0.0 };
            }
        }
        sums.iter().sum()
    }

    /// The first record but `except` that passes `test`.
    #[inline]
    pub fn position(&self, test: impl Fn([f32; FIELDS]) -> bool, except: usize) -> Option<usize> {
        self.0.iter().enumerate().find_map(|(index, group)| {
            let passes = |lane| u32::from(test(from_fn(|field| group[field][lane]))) << lane;
            let excepted = u32::from(except / GROUP == index) << (except % GROUP);
            let found = (0..GROUP).map(passes).fold(0, |all, one| all | one) & !excepted;
            (found != 0).then(|| index * GROUP + found.trailing_zeros() as usize)
        })
    }
}
