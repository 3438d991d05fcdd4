//! Whether a language is empty: exactly for an automaton or a context-free form, and otherwise by a bounded search.

use super::{Bound, Outcome, Proof, Relation, Witness, bounded};
use crate::language::{Language, WordSet};
use crate::{Budget, Result};

/// Whether `language` has no word. A witness is a word that it has. `bound` applies only to a search.
pub fn emptiness(language: &dyn Language, bound: Bound, budget: &mut Budget) -> Result<Outcome> {
    let has_form =
        |budget: &mut Budget| Ok(language.as_nfa(budget)?.is_some() || language.as_cfg(budget)?.is_some());
    // Only a language that has such a form can run out of steps in making it.
    if budget.attempt(budget.steps_left() / 10, has_form)?.unwrap_or(true) {
        return Ok(match language.shortest(budget)? {
            Some(word) => Outcome::Refuted(Witness { word, in_left: true }),
            None => Outcome::Proved(Proof::AllWords(0)),
        });
    }
    let nothing = WordSet::new(language.alphabet().clone(), Vec::new())?;
    bounded::compare(language, &nothing, Relation::Subset, bound, budget)
}
