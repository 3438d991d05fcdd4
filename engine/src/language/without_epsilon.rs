//! A language less its empty word, for telling whether two languages differ in ε alone.

use std::borrow::Cow;
use std::sync::Arc;

use super::{Language, Lengths};
use crate::regular::{Edge, Nfa};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Result, StateId};

/// L − {ε}.
#[derive(Clone, Debug)]
pub struct WithoutEpsilon(pub Arc<dyn Language>);

impl Language for WithoutEpsilon {
    fn alphabet(&self) -> &Alphabet {
        self.0.alphabet()
    }

    fn accepts(&self, word: &[Symbol], budget: &mut Budget) -> Result<bool> {
        Ok(!word.is_empty() && self.0.accepts(word, budget)?)
    }

    /// A new start, which does not accept, takes the first symbol's moves from the old start's closure.
    fn as_nfa(&self, budget: &mut Budget) -> Result<Option<Cow<'_, Nfa>>> {
        let Some(nfa) = self.0.as_nfa(budget)? else { return Ok(None) };
        Edge::pay(nfa.edges().len(), budget)?;
        let start = StateId::new(nfa.state_count());
        let first_moves = nfa
            .closure(&[nfa.start()])
            .into_iter()
            .flat_map(|state| nfa.edges_from(state))
            .filter(|edge| edge.label.is_some());
        let edges = first_moves
            .map(|edge| Edge { from: start, ..*edge })
            .chain(nfa.edges().iter().copied())
            .collect();
        Ok(Some(Cow::Owned(Nfa::assemble(
            nfa.alphabet().clone(),
            nfa.names().extended(&["s"]),
            start,
            nfa.accepting(),
            edges,
        ))))
    }

    fn by_length(&self, budget: &mut Budget) -> Result<Box<dyn Lengths + '_>> {
        Ok(Box::new(NotEmpty(self.0.by_length(budget)?)))
    }
}

struct NotEmpty<'a>(Box<dyn Lengths + 'a>);

impl Lengths for NotEmpty<'_> {
    fn next_length(&mut self, budget: &mut Budget) -> Result<Option<Vec<Word>>> {
        Ok(self
            .0
            .next_length(budget)?
            .map(|words| words.into_iter().filter(|word| !word.is_empty()).collect()))
    }
}
