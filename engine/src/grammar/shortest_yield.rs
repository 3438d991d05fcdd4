//! The length of the shortest word that each variable derives.
//!
//! This is Knuth's extension of Dijkstra's algorithm: a rule becomes a candidate once all its variables are
//! settled, and the cheapest candidate settles its left side. It also tells which variables are generating (they
//! have a length) and which are nullable (it is 0). The cost is O(|G| log |G|).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Cfg;
use crate::{Budget, Result};

/// For each variable, the length of its shortest word, which saturates; `None` if it derives no word.
pub(crate) fn shortest_yields(cfg: &Cfg, budget: &mut Budget) -> Result<Vec<Option<usize>>> {
    let mut uses = vec![Vec::new(); cfg.names().len()];
    // For each rule: its variables that are not yet settled, and the length so far.
    let mut progress = Vec::new();
    let mut candidates = BinaryHeap::new();
    for (index, rule) in cfg.rules().iter().enumerate() {
        budget.spend(8 + rule.right.len())?;
        rule.variables().for_each(|variable| uses[variable.index()].push(index));
        let unsettled = rule.variables().count();
        progress.push((unsettled, rule.right.len() - unsettled));
        if unsettled == 0 {
            candidates.push(Reverse((rule.right.len(), rule.left)));
        }
    }
    let mut lengths = vec![None; cfg.names().len()];
    while let Some(Reverse((length, variable))) = candidates.pop() {
        if lengths[variable.index()].is_some() {
            continue;
        }
        lengths[variable.index()] = Some(length);
        for &index in &uses[variable.index()] {
            let (unsettled, total) = &mut progress[index];
            *unsettled -= 1;
            *total = total.saturating_add(length);
            if *unsettled == 0 {
                candidates.push(Reverse((*total, cfg.rules()[index].left)));
            }
        }
    }
    Ok(lengths)
}
