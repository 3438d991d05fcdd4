//! The product of two DFAs, and the complement of one.
//!
//! The product runs both machines at once: its states are the reachable pairs. Which pairs accept decides between
//! union, intersection and difference. The cost is that of the result, at most mn states.

use super::explore::explore;
use super::{Dfa, trim};
use crate::{Budget, Names, Result, StateId, Steps};

/// Which words of two languages to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// Those in either.
    Union,
    /// Those in both.
    Intersection,
    /// Those in the first and not in the second.
    Difference,
}

impl Operation {
    /// Whether a word is kept, given whether each side has it.
    pub fn keeps(self, in_left: bool, in_right: bool) -> bool {
        match self {
            Operation::Union => in_left || in_right,
            Operation::Intersection => in_left && in_right,
            Operation::Difference => in_left && !in_right,
        }
    }
}

/// A complete DFA over the union of the alphabets, with states named like `(p,q)`. The steps are the two machines,
/// made complete over that alphabet, and the pair that each state stands for.
pub fn product(
    left: &Dfa,
    right: &Dfa,
    operation: Operation,
    budget: &mut Budget,
    steps: &mut Steps<([Dfa; 2], Vec<[StateId; 2]>)>,
) -> Result<Dfa> {
    budget.spend(
        (left.state_count() + right.state_count()) * (left.alphabet().len() + right.alphabet().len()),
    )?;
    let machines =
        [trim::complete(&left.over(right.alphabet())?), trim::complete(&right.over(left.alphabet())?)];
    let [left, right] = &machines;
    let next = |pair: &[StateId; 2], symbol, _: &mut Budget| {
        Ok([0, 1].map(|side| machines[side].next(pair[side], symbol).unwrap_or(pair[side])))
    };
    let is_accepting = |&[p, q]: &[StateId; 2], _: &mut Budget| {
        Ok(operation.keeps(left.is_accepting(p), right.is_accepting(q)))
    };
    let (dfa, pairs) = explore(left.alphabet(), [left.start(), right.start()], next, is_accepting, budget)?;
    let names = Names::invent(pairs.len(), |index| {
        format!("({},{})", left.names().name(pairs[index][0]), right.names().name(pairs[index][1]))
    });
    steps.record(|| (machines.clone(), pairs));
    dfa.renamed(names)
}

/// The words over the alphabet of `dfa` that it rejects. A missing move must first lead to a dead state, which then
/// accepts.
pub fn complement(dfa: &Dfa) -> Dfa {
    let complete = trim::complete(dfa);
    complete.with_accepting(|state| !complete.is_accepting(state))
}
