//! Settling all exponents of a split at once, where the language's form allows it.

use rustc_hash::FxHashSet;

use super::Split;
use crate::grammar::{Cfg, Rule, Term, Variable};
use crate::language::Language;
use crate::regular::Dfa;
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Result, StateId};

/// The least exponent with which `dfa` rejects the pumped word, or `None` if it rejects none.
///
/// The verdict on u vⁱ x yⁱ z follows from the state after u vⁱ and the set of states that accept yⁱ z. Each pair
/// gives the next, so when one comes round again, every exponent has been seen.
pub(super) fn first_rejected(dfa: &Dfa, split: &Split, budget: &mut Budget) -> Result<Option<usize>> {
    let [u, v, x, y, z] = split.five();
    let states = || (0..dfa.state_count()).map(StateId::new);
    let leads_into = |set: &[bool], state: StateId, word: &[Symbol]| {
        dfa.after(state, word).is_some_and(|end| set[end.index()])
    };
    let back = |set: &[bool], word: &[Symbol], budget: &mut Budget| -> Result<Vec<bool>> {
        budget.spend(dfa.state_count() * (1 + word.len()) + v.len() + x.len())?;
        budget.claim(64 + dfa.state_count())?;
        Ok(states().map(|state| leads_into(set, state, word)).collect())
    };
    let accepting: Vec<bool> = states().map(|state| dfa.is_accepting(state)).collect();
    let (mut front, mut set) = (dfa.after(dfa.start(), u), back(&accepting, z, budget)?);
    let mut seen = FxHashSet::default();
    loop {
        let Some(state) = front.filter(|&state| leads_into(&set, state, x)) else {
            return Ok(Some(seen.len()));
        };
        let next = back(&set, y, budget)?;
        if !seen.insert((state, set)) {
            return Ok(None);
        }
        (front, set) = (dfa.after(state, v), next);
    }
}

/// Whether some variable has S ⇒* uAz, A ⇒* vAy and A ⇒* x, so that every pumped word is derived. A no proves nothing.
pub(super) fn has_looping_variable(cfg: &Cfg, split: &Split, budget: &mut Budget) -> Result<bool> {
    // A new terminal, longer than every name, stands for the variable in a sentential form.
    let longest = cfg.names().iter().chain(cfg.alphabet().names()).map(String::len).max().unwrap_or(0);
    let name = "#".repeat(longest + 1);
    let (wide, wider) = cfg.alphabet().widen(&Alphabet::new([name.as_str()])?);
    let Some(marker) = wider.find(&name) else { return Ok(false) };
    let cfg = cfg.over(&wider);
    let [u, v, x, y, z] =
        split.five().map(|part| part.iter().map(|symbol| wide[symbol.index()]).collect::<Vec<_>>());
    let (outer, inner) = ([u, vec![marker], z].concat(), [v, vec![marker], y].concat());
    for variable in cfg.variables() {
        let mut derives = |start: Variable, form: &[Symbol]| {
            budget.spend(100 * cfg.rules().len())?;
            let rules =
                [cfg.rules(), &[Rule { left: variable, right: vec![Term::Terminal(marker)] }]].concat();
            let marked = Cfg::new(wider.clone(), cfg.names().to_vec(), start, rules)?;
            budget.scratch(|budget| marked.accepts(form, budget))
        };
        if derives(variable, &inner)? && derives(variable, &x)? && derives(cfg.start(), &outer)? {
            return Ok(true);
        }
    }
    Ok(false)
}
