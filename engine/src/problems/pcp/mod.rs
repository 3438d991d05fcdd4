//! Post's correspondence problem: can dominoes be laid in a row, with repeats, so that top and bottom read alike?

mod arguments;
mod drift;
mod search;

pub use arguments::Argument;
pub use search::{Outcome, Partial, Proof, Step, solve};

use crate::error::within;
use crate::word::{Alphabet, Word};
use crate::{Budget, Error, Result};

const MAX_DOMINOES: usize = 100_000;
const MAX_SYMBOLS: usize = 1_000_000;

/// The top word and the bottom word.
pub type Domino = [Word; 2];

/// A set of dominoes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pcp {
    alphabet: Alphabet,
    dominoes: Vec<Domino>,
    is_modified: bool,
}

impl Pcp {
    /// These dominoes, in this order. In the modified problem a match must start with the first.
    pub fn new(alphabet: Alphabet, dominoes: Vec<Domino>, is_modified: bool) -> Result<Self> {
        let symbols = || dominoes.iter().flatten().flatten();
        within(dominoes.len(), MAX_DOMINOES, "the number of dominoes")?;
        within(symbols().count(), MAX_SYMBOLS, "the number of symbols on the dominoes")?;
        if dominoes.is_empty() {
            return Err(Error::invalid("there must be at least one domino"));
        }
        if let Some(index) = dominoes.iter().position(|domino| domino.iter().all(Vec::is_empty)) {
            return Err(Error::invalid(format!("domino {} is empty on both sides", index + 1)));
        }
        if symbols().any(|symbol| symbol.index() >= alphabet.len()) {
            return Err(Error::invalid("a domino has a symbol outside the alphabet"));
        }
        Ok(Self { alphabet, dominoes, is_modified })
    }

    /// The symbols.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The dominoes, in order.
    pub fn dominoes(&self) -> &[Domino] {
        &self.dominoes
    }

    /// Whether a match must start with the first domino.
    pub fn is_modified(&self) -> bool {
        self.is_modified
    }

    /// The top and the bottom of a row of dominoes, all of which must exist.
    pub fn spelled(&self, row: &[usize], budget: &mut Budget) -> Result<Domino> {
        let mut words = Domino::default();
        for &index in row {
            for (word, part) in words.iter_mut().zip(&self.dominoes[index]) {
                budget.spend(1 + part.len())?;
                budget.claim(32 * part.len())?;
                word.extend(part);
            }
        }
        Ok(words)
    }

    pub(super) fn is_match(&self, row: &[usize], budget: &mut Budget) -> Result<bool> {
        let starts_well = row.first().is_some_and(|&first| first == 0 || !self.is_modified);
        if !starts_well || row.iter().any(|&index| index >= self.dominoes.len()) {
            return Ok(false);
        }
        let [top, bottom] = budget.scratch(|budget| self.spelled(row, budget))?;
        Ok(top == bottom)
    }
}
