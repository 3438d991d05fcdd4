//! Whether a pushdown automaton ever has a choice.
//!
//! Two moves of a state clash if some configuration allows both: they read the same symbol or one reads nothing,
//! and what one pops begins what the other pops. As in the definition, it does not matter whether a run ever
//! reaches that configuration. The cost is quadratic in a state's moves.

use super::{Move, Pda};
use crate::{Budget, Result};

/// The first `most` pairs of clashing moves, by index. The automaton is deterministic if there is none.
pub fn clashes(pda: &Pda, most: usize, budget: &mut Budget) -> Result<Vec<(usize, usize)>> {
    let mut found = Vec::new();
    for (first, one) in pda.moves().iter().enumerate() {
        for (second, other) in pda.moves_from(one.from) {
            budget.spend(4 + one.pop.len())?;
            if first < second && clash(one, other) {
                if found.len() == most {
                    return Ok(found);
                }
                found.push((first, second));
            }
        }
    }
    Ok(found)
}

fn clash(one: &Move, other: &Move) -> bool {
    (one.read == other.read || one.read.is_none() || other.read.is_none())
        && (one.pop.starts_with(&other.pop) || other.pop.starts_with(&one.pop))
}
