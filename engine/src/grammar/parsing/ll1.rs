//! The LL(1) table.
//!
//! A rule A → α is predicted on each terminal of FIRST(α), and on FOLLOW(A) if α can vanish. With at most one rule
//! in each cell, the next symbol fixes each step of a leftmost derivation, so the grammar is unambiguous. The cost
//! is that of the sets.

use std::collections::BTreeMap;

use super::{Lookahead, Sets};
use crate::grammar::{Cfg, Variable};
use crate::{Budget, Result};

/// A rule in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Prediction {
    /// The rule's index.
    pub rule: usize,
    /// Whether it is there by FOLLOW of its left side, and not by FIRST of its right.
    pub is_by_follow: bool,
}

/// The rules to try for each variable and lookahead.
#[derive(Clone, Debug)]
pub struct Table {
    sets: Sets,
    cells: BTreeMap<(Variable, Lookahead), Vec<Prediction>>,
}

impl Table {
    /// The table of `cfg`, with any conflicts.
    pub fn new(cfg: &Cfg, budget: &mut Budget) -> Result<Self> {
        let sets = Sets::of(cfg, budget)?;
        let mut cells: BTreeMap<_, Vec<Prediction>> = BTreeMap::new();
        for (index, rule) in cfg.rules().iter().enumerate() {
            budget.spend(20 + rule.right.len() * cfg.alphabet().len())?;
            let (first, can_vanish) = sets.first(&rule.right);
            let following = sets.follow(rule.left).difference(&first).filter(|_| can_vanish);
            for (&next, is_by_follow) in
                first.iter().map(|next| (next, false)).chain(following.map(|next| (next, true)))
            {
                budget.spend(60)?;
                budget.claim(160)?;
                cells.entry((rule.left, next)).or_default().push(Prediction { rule: index, is_by_follow });
            }
        }
        Ok(Self { sets, cells })
    }

    /// The sets that it was made from.
    pub fn sets(&self) -> &Sets {
        &self.sets
    }

    /// The rules in one cell.
    pub fn cell(&self, variable: Variable, next: Lookahead) -> &[Prediction] {
        self.cells.get(&(variable, next)).map_or(&[], Vec::as_slice)
    }

    /// The cells that hold several rules. The grammar is LL(1) if there is none.
    pub fn conflicts(&self) -> impl Iterator<Item = (Variable, Lookahead)> + '_ {
        self.cells.iter().filter(|(_, rules)| rules.len() > 1).map(|(&place, _)| place)
    }
}
