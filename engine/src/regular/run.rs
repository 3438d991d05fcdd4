//! What a finite automaton does on one word.

use super::state_set::StateSet;
use super::{Dfa, Nfa};
use crate::word::Symbol;
use crate::{Budget, Result, StateId};

/// The state before each symbol and after the last. It ends early where a move is missing.
pub fn path(dfa: &Dfa, word: &[Symbol]) -> Vec<StateId> {
    let mut symbols = word.iter();
    std::iter::successors(Some(dfa.start()), |&state| dfa.next(state, *symbols.next()?)).collect()
}

/// δ*(start, `word`), in order.
pub fn last_states(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<Vec<StateId>> {
    let (mut current, mut next) = (StateSet::new(nfa.state_count()), StateSet::new(nfa.state_count()));
    current.insert(nfa.start());
    budget.spend(current.close(nfa) + nfa.state_count() / 32)?;
    for &symbol in word {
        next.step(nfa, current.members(), symbol, budget)?;
        std::mem::swap(&mut current, &mut next);
    }
    Ok(current.sorted())
}

/// δ*(start, x) for each prefix x of `word`, ε first.
pub fn state_sets(nfa: &Nfa, word: &[Symbol], budget: &mut Budget) -> Result<Vec<Vec<StateId>>> {
    let mut sets = vec![nfa.closure(&[nfa.start()])];
    let mut next = StateSet::new(nfa.state_count());
    for (index, &symbol) in word.iter().enumerate() {
        next.step(nfa, &sets[index], symbol, budget)?;
        budget.claim(48 + 4 * next.members().len())?;
        sets.push(next.sorted());
    }
    Ok(sets)
}

/// The tree of an NFA's choices on one word.
#[derive(Clone, Debug)]
pub struct Computation {
    /// The root first, and each node after its parent.
    pub branches: Vec<Branch>,
}

/// One node of a computation tree.
#[derive(Clone, Debug)]
pub struct Branch {
    /// The index of the node before; `None` for the root.
    pub parent: Option<usize>,
    /// What the move from there read.
    pub label: Option<Symbol>,
    /// The state that it led to.
    pub state: StateId,
    /// How many symbols have been read.
    pub read: usize,
    /// Why a path ends here, if one does. An accepting path may also go on by ε-moves.
    pub ending: Option<Ending>,
}

/// Why a path ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// The word is read, in an accepting state.
    Accepts,
    /// The word is read, in another state.
    NotAccepting,
    /// There is no move on the next symbol.
    Stuck,
    /// ε-moves have led back to a state of this path, so going on would show nothing new.
    Repeats,
    /// The tree has no room for the rest.
    CutOff,
}

/// The computation tree, level by level, with at most `most` nodes.
pub fn computation(nfa: &Nfa, word: &[Symbol], most: usize) -> Computation {
    let mut branches = vec![Branch { parent: None, label: None, state: nfa.start(), read: 0, ending: None }];
    let mut index = 0;
    while let Some(&Branch { parent, state, read, .. }) = branches.get(index) {
        let earlier =
            std::iter::successors(parent, |&above| branches[above].parent).map(|above| &branches[above]);
        let repeats = earlier.take_while(|above| above.read == read).any(|above| above.state == state);
        let moves = nfa
            .edges_from(state)
            .iter()
            .filter(|edge| edge.label.is_none() || edge.label == word.get(read).copied());
        let has_room = branches.len() + moves.clone().count() <= most;
        branches[index].ending = match (read == word.len(), moves.clone().next()) {
            _ if repeats => Some(Ending::Repeats),
            (true, _) if nfa.is_accepting(state) => Some(Ending::Accepts),
            (true, None) => Some(Ending::NotAccepting),
            (false, None) => Some(Ending::Stuck),
            _ => (!has_room).then_some(Ending::CutOff),
        };
        if has_room && !repeats {
            let read_after = |label: Option<Symbol>| read + usize::from(label.is_some());
            branches.extend(moves.map(|edge| Branch {
                parent: Some(index),
                label: edge.label,
                state: edge.to,
                read: read_after(edge.label),
                ending: None,
            }));
        }
        index += 1;
    }
    Computation { branches }
}
