//! How many words of one length an unambiguous grammar has.
//!
//! A word has one tree, so counting trees counts words. In Chomsky normal form, which keeps the grammar unambiguous,
//! the trees of a length are pairs of trees of shorter lengths. The cost is O(n² |G|) multiplications.

use num_bigint::BigUint;
use num_traits::Zero;

use super::transform::cnf;
use super::{Cfg, Term, finiteness};
use crate::{Budget, Result, Steps};

/// The number of words of exactly `length` symbols. `cfg` must be unambiguous.
pub(crate) fn count_unambiguous(cfg: &Cfg, length: usize, budget: &mut Budget) -> Result<BigUint> {
    if finiteness::longest_word(cfg, budget)?.is_some_and(|longest| length > longest) {
        return Ok(BigUint::ZERO);
    }
    let cfg = cnf::to_cnf(cfg, cnf::Options::default(), budget, &mut Steps::off())?;
    // For each variable, the lengths at which it has trees, ascending, and how many.
    let mut counts: Vec<Vec<(usize, BigUint)>> = vec![Vec::new(); cfg.names().len()];
    for size in 0..=length {
        for variable in cfg.variables() {
            let mut total = BigUint::ZERO;
            budget.spend(10)?;
            for rule in cfg.rules_for(variable) {
                budget.spend(4)?;
                match rule.right[..] {
                    [Term::Variable(head), Term::Variable(tail)] => {
                        total += pairs(&counts[head.index()], &counts[tail.index()], size, budget)?;
                    }
                    _ => total += u8::from(rule.right.len() == size),
                }
            }
            if !total.is_zero() {
                budget.claim(64 + total.bits() as usize / 8)?;
                counts[variable.index()].push((size, total));
            }
        }
    }
    let last = counts.swap_remove(cfg.start().index()).pop();
    Ok(last.filter(|(size, _)| *size == length).map_or(BigUint::ZERO, |(_, count)| count))
}

/// The pairs of trees whose lengths add up to `size`. The side with fewer lengths is walked.
fn pairs(
    heads: &[(usize, BigUint)],
    tails: &[(usize, BigUint)],
    size: usize,
    budget: &mut Budget,
) -> Result<BigUint> {
    let (walked, other) = if heads.len() <= tails.len() { (heads, tails) } else { (tails, heads) };
    let mut total = BigUint::ZERO;
    for (part, count) in walked {
        budget.spend(10)?;
        if let Ok(place) = other.binary_search_by_key(&(size - part), |(length, _)| *length) {
            let words = |count: &BigUint| count.bits() as usize / 128 + 1;
            budget.spend(20 + words(count) * words(&other[place].1))?;
            total += count * &other[place].1;
        }
    }
    Ok(total)
}
