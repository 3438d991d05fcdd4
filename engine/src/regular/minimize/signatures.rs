//! Moore's rounds on hashes: a short cut for the usual machine, whose states short words tell apart.
//!
//! After k rounds a state's signature is a hash of its verdicts on all words of at most k symbols, so equivalent
//! states always share one. If states that share a signature also agree on acceptance and on their successors'
//! signatures, they are equivalent. That is checked, so a collision can cost time but never gives a wrong class.
//!
//! A round reads the table in order and no read waits for another, which is far kinder to the cache than splitting.
//! It gives up after O(log n) rounds, so the cost is O(kn log n) for k symbols.

use crate::regular::Dfa;
use crate::regular::index::{Index, short_hash};
use crate::{Budget, Result, StateId};

const ROUNDS_BETWEEN_CHECKS: usize = 2;
const STATES_BETWEEN_POLLS: usize = 1024;

/// For each state of the complete `dfa`, the first state of its class; or `None` if it takes long words to find out.
pub(super) fn classes(dfa: &Dfa, budget: &mut Budget) -> Result<Option<Vec<u32>>> {
    budget.claim(64 * dfa.state_count())?;
    let verdicts = dfa.names().states().map(|state| u64::from(dfa.is_accepting(state)));
    let mut signatures: Vec<u64> = verdicts.collect();
    let mut next = signatures.clone();
    for round in 1..=dfa.state_count().ilog2() as usize + 4 {
        for (batch, next) in next.chunks_mut(STATES_BETWEEN_POLLS).enumerate() {
            budget.spend(next.len() * dfa.alphabet().len())?;
            for (state, signature) in (batch * STATES_BETWEEN_POLLS..).zip(next) {
                let successors = dfa.row(StateId::new(state)).iter().map(|to| signatures[to.index()]);
                *signature = successors.fold(mix(1, signatures[state]), mix);
            }
        }
        std::mem::swap(&mut signatures, &mut next);
        if round % ROUNDS_BETWEEN_CHECKS == 0
            && let Some(classes) = checked_classes(dfa, &signatures, budget)?
        {
            return Ok(Some(classes));
        }
    }
    Ok(None)
}

fn mix(hash: u64, next: u64) -> u64 {
    (hash.rotate_left(29) ^ next).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn checked_classes(dfa: &Dfa, signatures: &[u64], budget: &mut Budget) -> Result<Option<Vec<u32>>> {
    /// A check that fails mostly does so early, before the table need be large.
    const TRIAL_STATES: usize = 10_000;
    let successors = |state| dfa.row(state).iter().map(|to| signatures[to.index()]);
    let hash = |state: usize| short_hash(signatures[state]);
    let (mut firsts, mut classes) = (Index::with_capacity(0), Vec::new());
    for state in 0..dfa.state_count() {
        if state.is_multiple_of(Index::BATCH) {
            let batch = state..dfa.state_count().min(state + Index::BATCH);
            budget.spend(10 * batch.len())?;
            firsts.fetch(batch.map(hash));
        }
        if state == TRIAL_STATES {
            firsts.reserve(dfa.state_count() - state);
        }
        let own = StateId::new(state);
        let first = firsts.find(hash(state), |first| signatures[first.index()] == signatures[state]);
        let agrees =
            |first| dfa.is_accepting(first) == dfa.is_accepting(own) && successors(first).eq(successors(own));
        match first {
            None => firsts.insert(hash(state), own),
            Some(first) if agrees(first) => {}
            Some(_) => return Ok(None),
        }
        classes.push(first.unwrap_or(own).index() as u32);
    }
    Ok(Some(classes))
}
