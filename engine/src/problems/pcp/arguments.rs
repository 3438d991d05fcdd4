//! The simple arguments that some dominoes are in no match.
//!
//! A match has as many symbols on top as below, and as many of each kind. So if no usable domino has a surplus on
//! one side, those with a surplus on the other side are in no match. Setting them aside may let another count do the
//! same. Each round costs the size of the dominoes.

use super::Pcp;
use crate::word::Symbol;
use crate::{Budget, Result};

/// Some dominoes have more of something on one side, and no usable domino can make up for it.
#[derive(Clone, Debug)]
pub struct Argument {
    /// What is counted; `None` for all symbols.
    pub symbol: Option<Symbol>,
    /// The side with the surplus: 0 for the top.
    pub side: usize,
    /// The dominoes that are therefore in no match.
    pub excluded: Vec<usize>,
}

/// The dominoes that no count rules out, and the arguments against the others.
pub(super) fn usable(pcp: &Pcp, budget: &mut Budget) -> Result<(Vec<usize>, Vec<Argument>)> {
    let mut usable: Vec<usize> = (0..pcp.dominoes.len()).collect();
    let mut arguments = Vec::new();
    while let Some(argument) = next_argument(pcp, &usable, budget)? {
        usable.retain(|index| argument.excluded.binary_search(index).is_err());
        arguments.push(argument);
    }
    Ok((usable, arguments))
}

fn next_argument(pcp: &Pcp, usable: &[usize], budget: &mut Budget) -> Result<Option<Argument>> {
    // For the length and then for each symbol, the dominoes with a surplus on each side.
    let mut surpluses = vec![[Vec::new(), Vec::new()]; 1 + pcp.alphabet.len()];
    let mut balances = vec![0isize; surpluses.len()];
    budget.spend(surpluses.len())?;
    for &index in usable {
        let [top, bottom] = &pcp.dominoes[index];
        budget.spend(1 + top.len() + bottom.len())?;
        balances[0] = top.len() as isize - bottom.len() as isize;
        top.iter().for_each(|symbol| balances[1 + symbol.index()] += 1);
        bottom.iter().for_each(|symbol| balances[1 + symbol.index()] -= 1);
        for count in top.iter().chain(bottom).map(|symbol| 1 + symbol.index()).chain([0]) {
            match std::mem::take(&mut balances[count]) {
                0 => {}
                balance => surpluses[count][usize::from(balance < 0)].push(index),
            }
        }
    }
    Ok(surpluses.into_iter().enumerate().find_map(|(count, [top, bottom])| {
        (top.is_empty() != bottom.is_empty()).then(|| Argument {
            symbol: count.checked_sub(1).map(Symbol::new),
            side: usize::from(top.is_empty()),
            excluded: [top, bottom].concat(),
        })
    }))
}
