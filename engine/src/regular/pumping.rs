//! Loops in a finite automaton: the one that a word takes, and one that makes the language infinite.
//!
//! A run of n moves through n states repeats one, and what it reads in between can be read any number of times.

use super::{Dfa, Nfa, run, trim};
use crate::components::components;
use crate::language::Language;
use crate::word::{Symbol, Word};
use crate::{Budget, Result, StateId};

/// A word xyz in which y, never empty, leads from a state back to it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Loop {
    /// x, y and z.
    pub parts: [Word; 3],
    /// The state at both ends of y.
    pub state: StateId,
}

impl Loop {
    /// x, then y `times` times, then z.
    pub fn pumped(&self, times: usize) -> Word {
        let [x, y, z] = &self.parts;
        [x.as_slice(), &y.repeat(times), z].concat()
    }
}

/// The first loop in the run of `dfa` on `word`, so that xy is no longer than the number of states.
pub fn first_loop(dfa: &Dfa, word: &[Symbol]) -> Option<Loop> {
    let mut first_visit = vec![None; dfa.state_count()];
    run::path(dfa, word).into_iter().enumerate().find_map(|(end, state)| {
        let start: usize = first_visit[state.index()].replace(end)?;
        Some(Loop { parts: [&word[..start], &word[start..end], &word[end..]].map(<[_]>::to_vec), state })
    })
}

/// A loop that reads a symbol and lies on a path to acceptance. There is one just when the language is infinite.
pub fn useful_loop(nfa: &Nfa, budget: &mut Budget) -> Result<Option<Loop>> {
    let (reachable, live) = (trim::reachable(nfa, budget)?, trim::live(nfa, budget)?);
    let component = components(
        nfa.state_count(),
        |state, k| nfa.edges_from(StateId::new(state)).get(k).map(|edge| edge.to.index()),
        budget,
    )?;
    let is_on_cycle = |edge: &&super::Edge| component[edge.from.index()] == component[edge.to.index()];
    let useful = nfa.edges().iter().filter(|edge| reachable[edge.from.index()] && live[edge.from.index()]);
    let Some((edge, symbol)) = useful.filter(is_on_cycle).find_map(|edge| Some((*edge, edge.label?))) else {
        return Ok(None);
    };
    let mut between = |from, to: Vec<StateId>| {
        let machine =
            Nfa::assemble(nfa.alphabet().clone(), nfa.names().clone(), from, to, nfa.edges().to_vec());
        budget.scratch(|budget| machine.shortest(budget)).map(Option::unwrap_or_default)
    };
    let (x, back, z) = (
        between(nfa.start(), vec![edge.from])?,
        between(edge.to, vec![edge.from])?,
        between(edge.from, nfa.accepting().collect())?,
    );
    Ok(Some(Loop { parts: [x, [vec![symbol], back].concat(), z], state: edge.from }))
}
