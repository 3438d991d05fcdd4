//! Between Mealy and Moore machines.
//!
//! A Moore machine writes on arrival, so its outputs move onto the incoming edges at no cost. The other way, a state
//! needs one copy for each output that its incoming edges write.

use std::collections::BTreeSet;

use super::{Mealy, Moore, Transducer};
use crate::regular::Dfa;
use crate::{Budget, Names, Result, StateId, Steps};

/// The Mealy machine with the same states. The start state's own output is lost.
pub fn to_mealy(moore: &Moore) -> Mealy {
    Mealy::new(moore.control(), |state, symbol| {
        moore.step(state, symbol).map(|(_, output)| output.to_owned()).unwrap_or_default()
    })
}

/// A Moore machine with exactly the same output on every word: its start writes ε. The steps give, for each of its
/// states in order, the state that it is a copy of.
pub fn to_moore(mealy: &Mealy, budget: &mut Budget, steps: &mut Steps<StateId>) -> Result<Moore> {
    let control = mealy.control();
    budget.spend(100 * control.state_count() * control.alphabet().len())?;
    let mut copies: BTreeSet<(StateId, &str)> =
        control.cells().filter_map(|(state, symbol)| mealy.step(state, symbol)).collect();
    let entered: BTreeSet<StateId> = copies.iter().map(|(state, _)| *state).collect();
    copies.extend(
        control
            .names()
            .states()
            .filter(|state| *state == control.start() || !entered.contains(state))
            .map(|state| (state, "")),
    );
    let copies: Vec<(StateId, &str)> = copies.into_iter().collect();
    budget.claim(copies.len().saturating_mul(4 * control.alphabet().len()))?;
    budget.spend(copies.len().saturating_mul(20 * control.alphabet().len()))?;

    let is_split = |index: usize| {
        [index.wrapping_sub(1), index + 1]
            .iter()
            .any(|&other| copies.get(other).is_some_and(|copy| copy.0 == copies[index].0))
    };
    let name = |index: usize| match (control.names().name(copies[index].0), copies[index].1) {
        (name, _) if !is_split(index) => name.into_owned(),
        (name, output) => format!("[{name},{}]", if output.is_empty() { "ε" } else { output }),
    };
    let id = |copy| StateId::new(copies.partition_point(|other| *other < copy));
    let next = |state: StateId, symbol| mealy.step(copies[state.index()].0, symbol).map(id);
    let split = Dfa::tabulate(
        control.alphabet().clone(),
        Names::invent(copies.len(), name),
        id((control.start(), "")),
        |_| false,
        next,
    );
    copies.iter().for_each(|(state, _)| steps.record(|| *state));
    Ok(Moore::new(&split, |state| copies[state.index()].1.to_owned()))
}
