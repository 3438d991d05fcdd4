//! The argument that an overhang can never be closed.
//!
//! Say the bottom is ahead by more than any top is long. The next top must then be a piece of the overhang, which is
//! made of the old overhang and of the bottoms laid since. Knowing just which symbols, and which pairs of neighbours,
//! can stand there gives a set of dominoes that has all that can ever be laid. If none of them has a longer top than
//! bottom, the bottom stays ahead for ever. Each round costs the size of the dominoes.

use rustc_hash::FxHashSet;

use super::Domino;
use crate::word::Symbol;
use crate::{Budget, Result};

/// Whether side `ahead` stays ahead for ever, once it is so by one of `overhangs`.
pub(super) fn is_hopeless<'a>(
    overhangs: impl Iterator<Item = &'a [Symbol]>,
    ahead: usize,
    mut unused: Vec<&Domino>,
    budget: &mut Budget,
) -> Result<bool> {
    let longest = unused.iter().map(|domino| domino[1 - ahead].len()).max().unwrap_or(0);
    let mut text = Text::default();
    for overhang in overhangs {
        if overhang.len() < longest.max(1) {
            return Ok(false);
        }
        text.add(overhang, false, budget)?;
    }
    loop {
        budget.spend(unused.len() * (1 + longest))?;
        let fitting: Vec<&Domino>;
        (fitting, unused) = unused.into_iter().partition(|domino| text.may_hold(&domino[1 - ahead]));
        if fitting.is_empty() {
            return Ok(true);
        }
        for domino in fitting {
            if domino[1 - ahead].len() > domino[ahead].len() {
                return Ok(false);
            }
            text.add(&domino[ahead], true, budget)?;
        }
    }
}

/// What can be seen in an overhang.
#[derive(Default)]
struct Text {
    symbols: FxHashSet<Symbol>,
    pairs: FxHashSet<[Symbol; 2]>,
    /// Any of the first may be followed by any of the second, where one word ends and another is laid.
    ends: FxHashSet<Symbol>,
    starts: FxHashSet<Symbol>,
}

impl Text {
    fn add(&mut self, word: &[Symbol], is_laid: bool, budget: &mut Budget) -> Result<()> {
        self.symbols.extend(word);
        self.pairs.extend(word.windows(2).map(|pair| [pair[0], pair[1]]));
        self.ends.extend(word.last());
        self.starts.extend(word.first().filter(|_| is_laid));
        budget.spend(1 + 2 * word.len())
    }

    fn may_hold(&self, word: &[Symbol]) -> bool {
        let is_joint = |pair: &[Symbol]| self.ends.contains(&pair[0]) && self.starts.contains(&pair[1]);
        word.iter().all(|symbol| self.symbols.contains(symbol))
            && word.windows(2).all(|pair| self.pairs.contains(pair) || is_joint(pair))
    }
}
