//! The SLR(1) table.
//!
//! A state shifts each terminal that a dot stands before, and reduces by each finished item A → α• on FOLLOW(A).
//! With at most one action in each cell, the next symbol fixes each step of a rightmost derivation in reverse, so
//! the grammar is unambiguous. The cost is that of the item automaton.

use std::collections::BTreeMap;

use super::{ItemAutomaton, Lookahead, Sets};
use crate::grammar::Cfg;
use crate::{Budget, Result};

/// What a shift-reduce parser may do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Push the symbol, and enter this state.
    Shift(usize),
    /// Reduce by the rule with this index in the augmented grammar, which is its number when counting from 1.
    Reduce(usize),
    /// Stop: the word is in the language.
    Accept,
}

/// The actions for each state and lookahead.
#[derive(Clone, Debug)]
pub struct Table {
    automaton: ItemAutomaton,
    sets: Sets,
    cells: BTreeMap<(usize, Lookahead), Vec<Action>>,
}

impl Table {
    /// The table of `cfg`, with any conflicts.
    pub fn new(cfg: &Cfg, budget: &mut Budget) -> Result<Self> {
        let automaton = ItemAutomaton::new(cfg, budget)?;
        let sets = Sets::of(automaton.augmented(), budget)?;
        let mut cells: BTreeMap<_, Vec<Action>> = BTreeMap::new();
        for (number, state) in automaton.states().iter().enumerate() {
            let mut enter = |next, action| {
                cells.entry((number, next)).or_default().push(action);
                budget.spend(60).and_then(|()| budget.claim(160))
            };
            for (symbol, next) in
                state.gotos.iter().filter_map(|&(term, next)| Some((term.terminal()?, next)))
            {
                enter(Lookahead::Symbol(symbol), Action::Shift(next))?;
            }
            for item in &state.items {
                let rule = &automaton.augmented().rules()[item.rule];
                if item.dot == rule.right.len() {
                    let action = if item.rule == 0 { Action::Accept } else { Action::Reduce(item.rule) };
                    sets.follow(rule.left).iter().try_for_each(|&next| enter(next, action))?;
                }
            }
        }
        Ok(Self { automaton, sets, cells })
    }

    /// The item sets, which also give the GOTO part of the table.
    pub fn automaton(&self) -> &ItemAutomaton {
        &self.automaton
    }

    /// The sets of the augmented grammar.
    pub fn sets(&self) -> &Sets {
        &self.sets
    }

    /// The actions in one cell.
    pub fn cell(&self, state: usize, next: Lookahead) -> &[Action] {
        self.cells.get(&(state, next)).map_or(&[], Vec::as_slice)
    }

    /// The cells that hold several actions. The grammar is SLR(1) if there is none.
    pub fn conflicts(&self) -> impl Iterator<Item = (usize, Lookahead)> + '_ {
        self.cells.iter().filter(|(_, actions)| actions.len() > 1).map(|(&place, _)| place)
    }
}
