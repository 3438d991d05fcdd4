//! Table filling: marking the pairs of states that some word tells apart.
//!
//! Pass 0 marks the pairs that ε tells apart, and pass k those that one symbol leads to a pair of pass k - 1. The
//! pairs that are never marked are equivalent. A pass looks at all n² pairs, and there are fewer than n passes.

use super::Step;
use crate::regular::Dfa;
use crate::word::{Symbol, Word};
use crate::{Budget, Result, StateId, Steps};

/// The pass that marked a pair, and the first symbol of its word.
type Mark = Option<(u32, Option<Symbol>)>;

/// For each state of the complete `dfa`, the first state that is equivalent to it.
pub(super) fn classes(dfa: &Dfa, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Vec<u32>> {
    let count = dfa.state_count();
    budget.claim(count.saturating_mul(count).saturating_mul(size_of::<Mark>()))?;
    let mut table = Table { dfa, marks: vec![None; count * count] };
    let pairs = || {
        dfa.names()
            .states()
            .flat_map(|later| dfa.names().states().take(later.index()).map(move |earlier| (earlier, later)))
    };
    for pass in 0.. {
        let mut marked = Vec::new();
        for (p, q) in pairs() {
            budget.spend(2 + 2 * dfa.alphabet().len())?;
            if table.mark(p, q).is_none()
                && let Some(symbol) = table.reason(p, q, pass)
            {
                table.marks[p.index() * count + q.index()] = Some((pass, symbol));
                marked.push((p, q));
            }
        }
        steps.record(|| Step::Marked(marked.iter().map(|&(p, q)| (p, q, table.word(p, q))).collect()));
        if marked.is_empty() {
            break;
        }
    }
    let first_equivalent = |state| {
        dfa.names().states().position(|earlier| table.mark(earlier, state).is_none()).unwrap_or(state.index())
    };
    Ok(dfa.names().states().map(|state| first_equivalent(state) as u32).collect())
}

struct Table<'a> {
    dfa: &'a Dfa,
    marks: Vec<Mark>,
}

impl Table<'_> {
    fn mark(&self, p: StateId, q: StateId) -> Mark {
        self.marks[p.min(q).index() * self.dfa.state_count() + p.max(q).index()]
    }

    fn after(&self, p: StateId, q: StateId, symbol: Symbol) -> Option<(StateId, StateId)> {
        self.dfa.next(p, symbol).zip(self.dfa.next(q, symbol))
    }

    /// The first symbol of a word of `pass` symbols that tells the pair apart, which is `None` for ε.
    fn reason(&self, p: StateId, q: StateId, pass: u32) -> Option<Option<Symbol>> {
        if pass == 0 {
            return (self.dfa.is_accepting(p) != self.dfa.is_accepting(q)).then_some(None);
        }
        let leads_to_marked = |&symbol: &Symbol| {
            self.after(p, q, symbol)
                .and_then(|(p, q)| self.mark(p, q))
                .is_some_and(|(earlier, _)| earlier < pass)
        };
        self.dfa.alphabet().symbols().find(leads_to_marked).map(Some)
    }

    fn word(&self, p: StateId, q: StateId) -> Word {
        let first = |(p, q)| self.mark(p, q).and_then(|(_, symbol)| symbol);
        std::iter::successors(Some((p, q)), |&(p, q)| self.after(p, q, first((p, q))?))
            .filter_map(first)
            .collect()
    }
}
