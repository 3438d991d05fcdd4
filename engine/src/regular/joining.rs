//! Union, concatenation, star and reversal of NFAs, by adding ε-moves.
//!
//! The machines are laid side by side unchanged, so the cost is linear. A star needs a new start: making the old one
//! accept would also accept the words that merely lead back to it.

use super::{Edge, Nfa};
use crate::word::Alphabet;
use crate::{Budget, Names, Result, StateId};

/// A machine made from others.
#[derive(Clone, Debug)]
pub struct Joined {
    /// The machine.
    pub nfa: Nfa,
    /// The ε-moves that it has and they did not.
    pub added: Vec<Edge>,
}

/// A new start, with an ε-move to each machine.
pub fn union(parts: &[&Nfa], budget: &mut Budget) -> Result<Joined> {
    let mut layout = Layout::new(parts, true, budget)?;
    for part in 0..parts.len() {
        layout.link(&[NEW_START], layout.starts[part]);
    }
    let accepting = layout.ends.concat();
    Ok(layout.finish(NEW_START, accepting))
}

/// An ε-move from each machine's accepting states to the start of the next. For no machines it is {ε}.
pub fn concat(parts: &[&Nfa], budget: &mut Budget) -> Result<Joined> {
    let mut layout = Layout::new(parts, parts.is_empty(), budget)?;
    for part in 1..parts.len() {
        layout.link(&layout.ends[part - 1].clone(), layout.starts[part]);
    }
    let (start, accepting) = (layout.starts.first().copied(), layout.ends.last().cloned());
    Ok(layout.finish(start.unwrap_or(NEW_START), accepting.unwrap_or(vec![NEW_START])))
}

/// An ε-move from each accepting state back to the start; and for a star, a new start that accepts.
pub fn repeat(nfa: &Nfa, at_least_once: bool, budget: &mut Budget) -> Result<Joined> {
    let mut layout = Layout::new(&[nfa], !at_least_once, budget)?;
    let (start, mut accepting) = (layout.starts[0], layout.ends[0].clone());
    layout.link(&accepting, start);
    if at_least_once {
        return Ok(layout.finish(start, accepting));
    }
    layout.link(&[NEW_START], start);
    accepting.push(NEW_START);
    Ok(layout.finish(NEW_START, accepting))
}

/// Every edge turned round. The start accepts; several accepting states need a new start before them.
pub fn reverse(nfa: &Nfa, budget: &mut Budget) -> Result<Joined> {
    let needs_start = nfa.accepting().count() != 1;
    let turned = nfa.transposed(budget)?;
    let mut layout = Layout::new(&[&turned], needs_start, budget)?;
    let (old_start, ends) = (layout.starts[0], layout.ends[0].clone());
    if !needs_start {
        return Ok(layout.finish(ends[0], vec![old_start]));
    }
    ends.into_iter().for_each(|end| layout.link(&[NEW_START], end));
    Ok(layout.finish(NEW_START, vec![old_start]))
}

const NEW_START: StateId = StateId::new(0);

struct Layout {
    alphabet: Alphabet,
    names: Names,
    edges: Vec<Edge>,
    added: Vec<Edge>,
    starts: Vec<StateId>,
    ends: Vec<Vec<StateId>>,
}

impl Layout {
    fn new(parts: &[&Nfa], has_new_start: bool, budget: &mut Budget) -> Result<Self> {
        let alphabet = Alphabet::joint(parts.iter().map(|part| part.alphabet()));
        let (mut edges, mut starts, mut ends) = (Vec::new(), Vec::new(), Vec::new());
        let mut count = usize::from(has_new_start);
        for part in parts {
            Edge::pay(part.edges().len() + part.state_count(), budget)?;
            let shift = |state: StateId| StateId::new(count + state.index());
            edges.extend(part.over(&alphabet).edges().iter().map(|edge| Edge {
                from: shift(edge.from),
                label: edge.label,
                to: shift(edge.to),
            }));
            starts.push(shift(part.start()));
            ends.push(part.accepting().map(shift).collect());
            count += part.state_count();
        }
        Ok(Self {
            alphabet,
            names: names(parts, has_new_start, count),
            edges,
            added: Vec::new(),
            starts,
            ends,
        })
    }

    fn link(&mut self, sources: &[StateId], to: StateId) {
        self.added.extend(sources.iter().map(|&from| Edge::epsilon(from, to)));
    }

    fn finish(mut self, start: StateId, accepting: Vec<StateId>) -> Joined {
        self.edges.extend(&self.added);
        Joined {
            nfa: Nfa::assemble(self.alphabet, self.names, start, accepting, self.edges),
            added: self.added,
        }
    }
}

/// The machines' own names, primed where they clash. Many copies of one machine are better numbered.
fn names(parts: &[&Nfa], has_new_start: bool, count: usize) -> Names {
    const MAX_NAMED_PARTS: usize = 3;
    if parts.len() > MAX_NAMED_PARTS {
        return Names::numbered(count);
    }
    let new_start = has_new_start.then(|| {
        crate::names::primed("s".to_owned(), |name| {
            parts.iter().any(|part| part.names().find(name).is_some())
        })
    });
    let mut all = new_start.into_iter().chain(
        parts
            .iter()
            .flat_map(|part| part.names().states().map(|state| part.names().name(state).into_owned())),
    );
    Names::invent(count, |_| all.next().unwrap_or_default())
}
