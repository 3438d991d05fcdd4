//! Minimal Mealy and Moore machines.
//!
//! This is k-equivalence as for a DFA, but the first partition groups the states by what they write: a Moore
//! machine's by their output, and a Mealy machine's by their row of outputs. Missing moves stay missing.

use std::hash::Hash;

use super::{Mealy, Moore, Transducer};
use crate::regular::minimize::{Classes, Step, drop_unreachable, partitions};
use crate::regular::{Dfa, trim};
use crate::{Budget, Result, StateId, Steps};

impl Mealy {
    /// The machine with the fewest states that writes the same on every word.
    pub fn minimize(&self, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Mealy> {
        let output = |state, symbol| self.step(state, symbol).map(|(_, output)| output);
        let row =
            |state| self.control.alphabet().symbols().map(|symbol| output(state, symbol)).collect::<Vec<_>>();
        let (control, originals) = merge(&self.control, row, budget, steps)?;
        Ok(Mealy::new(&control, |state, symbol| {
            output(originals[state.index()], symbol).unwrap_or_default().to_owned()
        }))
    }
}

impl Moore {
    /// The machine with the fewest states that writes the same on every word.
    pub fn minimize(&self, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Moore> {
        let (control, originals) = merge(&self.control, |state| self.output(state), budget, steps)?;
        Ok(Moore::new(&control, |state| self.output(originals[state.index()]).to_owned()))
    }
}

/// The merged machine, and for each of its states one of those that it stands for.
fn merge<K: Eq + Hash>(
    control: &Dfa,
    writes: impl Fn(StateId) -> K,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<(Dfa, Vec<StateId>)> {
    let (kept, reachable) =
        (trim::reachable_states(control, budget)?, drop_unreachable(control, budget, steps)?);
    steps.record(|| Step::Machine(Dfa::clone(&reachable), false));
    let mut groups = rustc_hash::FxHashMap::default();
    let initial =
        kept.iter().zip(0..).map(|(&state, index)| *groups.entry(writes(state)).or_insert(index)).collect();
    let classes = Classes::new(partitions::refine(&reachable, initial, budget, steps)?);
    steps.record(|| Step::Classes(classes.partition()));
    Ok((
        classes.quotient(&reachable, classes.names(reachable.names())),
        classes.firsts.iter().map(|first| kept[first.index()]).collect(),
    ))
}
