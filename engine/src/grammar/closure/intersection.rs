//! The intersection of a context-free language with a regular one (Bar-Hillel, Perles and Shamir).
//!
//! The variable `[p,A,q]` derives the words of A that lead the DFA from p to q. Only the useful triples are built.
//! Rules with many variables are first cut into pairs, so the cost is O(|G| |Q|³).

use crate::grammar::transform::{Draft, Split};
use crate::grammar::triples::{Passage, Triples};
use crate::grammar::{Cfg, Term, Variable};
use crate::regular::Dfa;
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Result, StateId, Steps};

/// The words of `cfg` that `dfa` accepts, over the symbols of both.
pub fn intersection(cfg: &Cfg, dfa: &Dfa, budget: &mut Budget) -> Result<Cfg> {
    let dfa = dfa.over(cfg.alphabet())?;
    let steps = &mut Steps::off();
    let mut draft = Draft::of(&cfg.over(dfa.alphabet()), budget, steps)?;
    let has_many = |right: &[Term]| right.iter().filter_map(|term| term.variable()).count() > 2;
    draft.split_rules(Split::Right, has_many, budget)?;
    let cfg = draft.finish(budget)?;
    let product = Product { cfg: &cfg, dfa: &dfa };
    Triples::useful(&product, dfa.start(), cfg.start(), |state| dfa.is_accepting(state), budget)
        .map(|triples| triples.grammar)
}

struct Product<'a> {
    cfg: &'a Cfg,
    dfa: &'a Dfa,
}

impl Passage for Product<'_> {
    fn alphabet(&self) -> &Alphabet {
        self.cfg.alphabet()
    }

    fn ways(&self, from: StateId, variable: Variable) -> impl Iterator<Item = (usize, StateId)> {
        self.cfg.rule_indices(variable).iter().map(move |&rule| (rule, from))
    }

    fn terms(&self, way: usize) -> &[Term] {
        &self.cfg.rules()[way].right
    }

    fn read(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.dfa.next(state, symbol)
    }

    fn name(&self, from: StateId, variable: Variable, to: StateId) -> String {
        format!("[{},{},{}]", self.dfa.names().name(from), self.cfg.name(variable), self.dfa.names().name(to))
    }
}
