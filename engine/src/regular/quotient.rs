//! The right quotient L/K: the words x such that xy is in L for some y in K.
//!
//! The DFA of L keeps its moves, and a state accepts if some word of K leads from it to acceptance. So L/K is regular
//! whatever K is; but those states can be found only where K can be searched.

use super::equivalence::{self, Relation};
use super::product::complement;
use super::{Dfa, trim};
use crate::grammar::closure;
use crate::language::Language;
use crate::word::Word;
use crate::{Budget, Result, StateId, Steps};

/// A DFA for `dfa` / `divisor`. Each step is a state that accepts, with the first word of the divisor that shows it,
/// over the union of the alphabets.
pub fn quotient(
    dfa: &Dfa,
    divisor: &dyn Language,
    budget: &mut Budget,
    steps: &mut Steps<(StateId, Word)>,
) -> Result<Dfa> {
    let wide = dfa.over(divisor.alphabet())?;
    let live = trim::live(&wide.to_nfa(), budget)?;
    let mut open: Vec<StateId> = dfa.names().states().filter(|state| live[state.index()]).collect();
    let mut found: Vec<(StateId, Word)> = Vec::new();
    let (regular, context_free) = (divisor.as_nfa(budget)?, divisor.as_cfg(budget)?);
    if regular.is_some() || context_free.is_some() {
        for state in open {
            budget.spend(40 * wide.state_count() * (1 + wide.alphabet().len()))?;
            let from_here = wide.starting_at(state);
            let word = budget.scratch(|budget| match (&regular, &context_free) {
                (Some(nfa), _) => Ok(equivalence::compare(
                    nfa,
                    &complement(&from_here).to_nfa(),
                    Relation::Subset,
                    budget,
                    &mut Steps::off(),
                )?
                .err()
                .map(|witness| witness.word)),
                (_, Some(cfg)) => {
                    closure::intersection(&cfg.over(wide.alphabet()), &from_here, budget)?.shortest(budget)
                }
                _ => Ok(None),
            })?;
            found.extend(word.map(|word| (state, word)));
        }
    } else {
        // Listing settles it only if every live state turns out to accept, or the words run out.
        let (mut lengths, (symbols, _)) =
            (divisor.by_length(budget)?, divisor.alphabet().widen(wide.alphabet()));
        while !open.is_empty()
            && let Some(words) = lengths.next_length(budget)?
        {
            for word in words {
                budget.spend(open.len() * (1 + word.len()))?;
                let word: Word = word.into_iter().map(|symbol| symbols[symbol.index()]).collect();
                let shown = open.extract_if(.., |state| {
                    wide.after(*state, &word).is_some_and(|end| wide.is_accepting(end))
                });
                found.extend(shown.map(|state| (state, word.clone())));
            }
        }
        found.sort();
    }
    found.iter().for_each(|step| steps.record(|| step.clone()));
    Ok(dfa.with_accepting(|state| found.binary_search_by_key(&state, |(known, _)| *known).is_ok()))
}
