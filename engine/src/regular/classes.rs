//! The Myhill-Nerode classes of a regular language.
//!
//! Two words are in one class when no suffix puts one in the language and the other out. The classes are the states
//! of the minimal DFA, and a class is named by the first word that leads to its state.

use super::equivalence::{self, Relation, Witness};
use super::explore::Explorer;
use super::{Dfa, minimize};
use crate::word::Word;
use crate::{Budget, Names, Result, StateId, Steps};

/// The classes, in the order of their first words.
#[derive(Clone, Debug)]
pub struct Classes {
    /// The minimal DFA, whose states are the classes, named like `[ab]`.
    pub dfa: Dfa,
    /// The first word of each class.
    pub representatives: Vec<Word>,
}

impl Classes {
    /// The classes of the language of `dfa`.
    pub fn new(dfa: &Dfa, budget: &mut Budget) -> Result<Self> {
        let dfa = minimize::minimal(dfa, budget)?;
        let mut explorer = Explorer::new(dfa.start());
        let mut representatives = Vec::new();
        while let Some((id, state)) = explorer.pop() {
            representatives.push(explorer.word_to(id));
            crate::language::pay_for_word(representatives[id.index()].len(), budget)?;
            dfa.moves_from(state)
                .try_for_each(|(symbol, next)| explorer.reach(id, symbol, next, budget).map(drop))?;
        }
        let name = |index: usize| {
            if index == 0 {
                "[ε]".to_owned()
            } else {
                format!("[{}]", dfa.alphabet().spell(&representatives[index]))
            }
        };
        let dfa = super::trim::restrict(&dfa, explorer.states())
            .renamed(Names::invent(representatives.len(), name))?;
        Ok(Self { dfa, representatives })
    }

    /// The first suffix that tells two classes apart, and whether it is the first class that it takes into the
    /// language. `None` for a class and itself.
    pub fn distinguish(&self, one: StateId, other: StateId, budget: &mut Budget) -> Result<Option<Witness>> {
        budget.spend(40 * self.dfa.state_count() * self.dfa.alphabet().len())?;
        let [one, other] = [one, other].map(|class| self.dfa.starting_at(class).to_nfa());
        budget.scratch(|budget| {
            Ok(equivalence::compare(&one, &other, Relation::Equal, budget, &mut Steps::off())?.err())
        })
    }

    /// A DFA for the words of one class.
    pub fn members(&self, class: StateId) -> Dfa {
        self.dfa.with_accepting(|state| state == class)
    }
}
