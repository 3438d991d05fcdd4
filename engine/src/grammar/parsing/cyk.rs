//! The Cocke-Younger-Kasami table.
//!
//! The cell for a part of the word holds the variables that derive it. A longer part is cut in two in every way,
//! and A is put in if a rule A → BC has B in the cell of the first piece and C in that of the second. The cost is
//! O(n³ |G|).

use crate::grammar::transform::cnf;
use crate::grammar::{Cfg, Term, Variable};
use crate::word::Symbol;
use crate::{Budget, Error, Result};

/// The filled table for one word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    /// By length from 1, then by start. Each cell is sorted.
    rows: Vec<Vec<Vec<Variable>>>,
    accepts: bool,
}

impl Table {
    /// The table of `word` under `cfg`, which must be in Chomsky normal form.
    pub fn new(cfg: &Cfg, word: &[Symbol], budget: &mut Budget) -> Result<Self> {
        if cnf::offence(cfg).is_some() {
            return Err(Error::invalid("CYK needs a grammar in Chomsky normal form"));
        }
        let mut table = Self { rows: Vec::new(), accepts: false };
        for length in 1..=word.len() {
            let mut row = Vec::new();
            for (start, part) in word.windows(length).enumerate() {
                let mut cell = Vec::new();
                if let [symbol] = *part {
                    budget.spend(1 + cfg.rules().len())?;
                    let rules = cfg.rules().iter().filter(|rule| rule.right == [Term::Terminal(symbol)]);
                    cell.extend(rules.map(|rule| rule.left));
                }
                for cut in 1..length {
                    budget.spend(4 + 4 * cfg.rules().len())?;
                    cell.extend(table.joining(cfg, start, length, cut).map(|rule| cfg.rules()[rule].left));
                }
                cell.sort_unstable();
                cell.dedup();
                cell.shrink_to_fit();
                budget.claim(64 + 4 * cell.len())?;
                row.push(cell);
            }
            table.rows.push(row);
        }
        table.accepts = match word.len() {
            0 => cfg.rules_for(cfg.start()).any(|rule| rule.right.is_empty()),
            length => table.cell(0, length).contains(&cfg.start()),
        };
        Ok(table)
    }

    /// Whether the word is in the language.
    pub fn accepts(&self) -> bool {
        self.accepts
    }

    /// The variables that derive the `length` symbols from `start` on. The length is at least 1.
    pub fn cell(&self, start: usize, length: usize) -> &[Variable] {
        &self.rows[length - 1][start]
    }

    /// The indices of the rules that derive that part when it is cut after `cut` symbols.
    pub fn joining(&self, cfg: &Cfg, start: usize, length: usize, cut: usize) -> impl Iterator<Item = usize> {
        let (heads, tails) = (self.cell(start, cut), self.cell(start + cut, length - cut));
        let fits = move |right: &[Term]| {
            matches!(right, [Term::Variable(head), Term::Variable(tail)]
                if heads.binary_search(head).is_ok() && tails.binary_search(tail).is_ok())
        };
        (0..cfg.rules().len()).filter(move |&index| fits(&cfg.rules()[index].right))
    }
}
