//! k-equivalence: Moore's refinement.
//!
//! After round k, two states share a block just when no word of at most k symbols tells them apart. Two states stay
//! together in the next round if each symbol leads them into one block. There are fewer than n rounds, each linear.

use rustc_hash::FxHashMap;

use super::{Classes, Partition, Step};
use crate::regular::Dfa;
use crate::word::Symbol;
use crate::{Budget, Result, StateId, Steps};

/// The coarsest refinement of the blocks `initial` that the moves respect. A missing move is a block of its own.
pub(crate) fn refine(
    dfa: &Dfa,
    initial: Vec<u32>,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Vec<u32>> {
    let mut current = Classes::new(initial);
    steps.record(|| Step::Round(current.partition(), Vec::new()));
    loop {
        let mut blocks = current.of.clone();
        for symbol in dfa.alphabet().symbols() {
            let mut numbers = FxHashMap::default();
            for (state, block) in dfa.names().states().zip(&mut blocks) {
                budget.spend(20)?;
                let fresh = numbers.len() as u32;
                *block = *numbers.entry((*block, leads_to(dfa, &current, state, symbol))).or_insert(fresh);
            }
        }
        let next = Classes::new(blocks);
        steps.record(|| Step::Round(next.partition(), splits(dfa, &current, &next)));
        if next.firsts.len() == current.firsts.len() {
            return Ok(next.of);
        }
        current = next;
    }
}

fn leads_to(dfa: &Dfa, blocks: &Classes, state: StateId, symbol: Symbol) -> Option<u32> {
    dfa.next(state, symbol).map(|next| blocks.of[next.index()])
}

fn splits(dfa: &Dfa, before: &Classes, after: &Classes) -> Vec<(Partition, Vec<Symbol>)> {
    let mut parts: Vec<Partition> = vec![Vec::new(); before.firsts.len()];
    after.partition().into_iter().for_each(|part| parts[before.of[part[0].index()] as usize].push(part));
    let with_symbols = |parts: Partition| {
        let separates = |&symbol: &Symbol| {
            parts.iter().any(|part| {
                leads_to(dfa, before, part[0], symbol) != leads_to(dfa, before, parts[0][0], symbol)
            })
        };
        let symbols = dfa.alphabet().symbols().filter(separates).collect();
        (parts, symbols)
    };
    parts.into_iter().filter(|parts| parts.len() > 1).map(with_symbols).collect()
}
