//! The subset construction.
//!
//! A state of the DFA is a set of the NFA's states: after a word, the DFA is in the set of all states that the
//! NFA could be in. Rows are filled in the order in which their subsets turn up. The cost is that of the result,
//! which may have 2^n states.

use super::subsets::Subsets;
use super::{Dfa, Nfa};
use crate::word::Symbol;
use crate::{Budget, Error, Names, Result, StateId, Steps};

const MAX_POWER_SET_STATES: usize = 20;

/// Which subsets become states.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Those that some word leads to.
    Reachable,
    /// All 2^n, smallest first.
    PowerSet,
}

/// One row of the subset table. Rows are recorded in the order of the DFA's states.
#[derive(Clone, Debug)]
pub struct Row {
    /// The NFA's states that the row stands for.
    pub subset: Vec<StateId>,
    /// One for each symbol.
    pub cells: Vec<Cell>,
}

/// The working for one subset and one symbol.
#[derive(Clone, Debug)]
pub struct Cell {
    /// The symbol read.
    pub symbol: Symbol,
    /// The states that it leads to, before ε-moves are followed.
    pub moved: Vec<StateId>,
    /// The ε-closure of those.
    pub closed: Vec<StateId>,
    /// The DFA's state for that closure.
    pub target: StateId,
    /// Whether the closure is met here for the first time.
    pub is_new: bool,
}

/// A complete DFA for the language of `nfa`, with states named after their subsets. The empty subset is `∅`.
pub fn determinize(nfa: &Nfa, scope: Scope, budget: &mut Budget, steps: &mut Steps<Row>) -> Result<Dfa> {
    let mut subsets = Subsets::new(nfa, budget)?;
    if scope == Scope::PowerSet {
        add_every_subset(nfa, &mut subsets, budget)?;
    }
    let mut filled = 0;
    while filled < subsets.len() {
        let subset = StateId::new(filled);
        subsets.look_ahead(subset);
        let mut cells = Vec::new();
        for symbol in nfa.alphabet().symbols() {
            let known = subsets.len();
            let target = subsets.next(subset, symbol, budget)?;
            if steps.is_on() {
                let moved = moved(nfa, &subsets.members(subset), symbol);
                budget.claim(8 * nfa.state_count())?;
                cells.push(Cell {
                    symbol,
                    moved,
                    closed: subsets.members(target),
                    target,
                    is_new: subsets.len() > known,
                });
            }
        }
        steps.record(|| Row { subset: subsets.members(subset), cells });
        filled += 1;
    }
    let names =
        Names::invent(subsets.len(), |index| subset_name(nfa.names(), &subsets.members(StateId::new(index))));
    let (accepting, table) = subsets.into_table();
    Ok(Dfa::assemble(nfa.alphabet().clone(), names, Subsets::START, accepting, table))
}

/// The reachable subsets, with no working kept.
pub(crate) fn reachable_subsets(nfa: &Nfa, budget: &mut Budget) -> Result<Dfa> {
    determinize(nfa, Scope::Reachable, budget, &mut Steps::off())
}

/// `{q0,q1}`, or `∅`.
fn subset_name(names: &Names, subset: &[StateId]) -> String {
    if subset.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.joined(subset)) }
}

/// The states that `symbol` leads to from `from`, in order, with no ε-move taken.
pub fn moved(nfa: &Nfa, from: &[StateId], symbol: Symbol) -> Vec<StateId> {
    let mut moved: Vec<StateId> = from.iter().flat_map(|&state| nfa.targets(state, Some(symbol))).collect();
    moved.sort_unstable();
    moved.dedup();
    moved
}

fn add_every_subset(nfa: &Nfa, subsets: &mut Subsets, budget: &mut Budget) -> Result<()> {
    let count = nfa.state_count();
    if count > MAX_POWER_SET_STATES {
        return Err(Error::TooLarge {
            what: "the number of states for a full power set",
            limit: MAX_POWER_SET_STATES,
        });
    }
    // With the first state as the highest bit, falling masks list the subsets of one size in dictionary order.
    for size in 0..=count as u32 {
        for mask in (0..1u32 << count).rev().filter(|mask| mask.count_ones() == size) {
            let members: Vec<StateId> =
                nfa.names().states().filter(|s| mask >> (count - 1 - s.index()) & 1 == 1).collect();
            subsets.add(&members, budget)?;
        }
    }
    Ok(())
}
