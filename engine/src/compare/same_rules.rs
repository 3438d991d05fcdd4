//! Whether two grammars are the same but for their variables' names, once both are in some normal form.
//!
//! The variables of both are sorted into classes, which are split until the members of a class have the same right
//! sides, read as classes. By induction on the height of a tree such variables derive the same words, so this is a
//! proof, and it also sees through copies of one variable. A round is linear, and there are at most |V| rounds.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::grammar::transform::{self, EmptyWord, cnf, gnf};
use crate::grammar::{Cfg, Rule, Term, Variable, symbols};
use crate::{Budget, Result, Steps};

/// The form in which two grammars are compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NormalForm {
    /// Without useless variables.
    Trimmed,
    /// Also without ε-rules and unit rules.
    Simplified,
    /// Chomsky's.
    Chomsky,
    /// Greibach's.
    Greibach,
}

/// The first form in which the grammars agree, which proves their languages equal. `None` proves nothing.
pub(super) fn common_form(left: &Cfg, right: &Cfg, budget: &mut Budget) -> Result<Option<NormalForm>> {
    let (left, right) = (left.over(right.alphabet()), right.over(left.alphabet()));
    if left == right {
        return Ok(Some(NormalForm::Trimmed));
    }
    let mut has_epsilon = |cfg: &Cfg| symbols::nullable(cfg, budget).map(|found| found.contains(cfg.start()));
    if has_epsilon(&left)? != has_epsilon(&right)? {
        return Ok(None);
    }
    for form in [NormalForm::Trimmed, NormalForm::Simplified, NormalForm::Chomsky, NormalForm::Greibach] {
        if agree([&convert(&left, form, budget)?, &convert(&right, form, budget)?], budget)? {
            return Ok(Some(form));
        }
    }
    Ok(None)
}

/// ε is dropped where it would need a start of its own, since the grammars are known to agree on it. But it
/// changes the course of the Greibach construction, so there it is kept, as in a grammar that `to_gnf` made.
fn convert(cfg: &Cfg, form: NormalForm, budget: &mut Budget) -> Result<Cfg> {
    let (empty_word, steps) = (EmptyWord::Drop, &mut Steps::off());
    match form {
        NormalForm::Trimmed => transform::trimmed(cfg, budget),
        NormalForm::Simplified => transform::simplify(cfg, empty_word, budget, steps),
        NormalForm::Chomsky => {
            cnf::to_cnf(cfg, cnf::Options { empty_word, ..Default::default() }, budget, steps)
        }
        NormalForm::Greibach => Ok(gnf::to_gnf(cfg, None, EmptyWord::Keep, budget, steps)?.0),
    }
}

fn agree(grammars: [&Cfg; 2], budget: &mut Budget) -> Result<bool> {
    let mut classes = grammars.map(|cfg| vec![Variable::new(0); cfg.names().len()]);
    let mut count = 1;
    loop {
        let mut signatures = FxHashMap::default();
        for (cfg, classes) in grammars.iter().zip(&mut classes) {
            let as_class =
                |term: &Term| term.variable().map_or(*term, |v| Term::Variable(classes[v.index()]));
            let mut refined = Vec::new();
            for variable in cfg.variables() {
                budget
                    .spend(cfg.rules_for(variable).fold(40, |cost, rule| cost + 40 + 4 * rule.right.len()))?;
                let read = |rule: &Rule| rule.right.iter().map(as_class).collect::<Vec<_>>();
                let rights: BTreeSet<Vec<Term>> = cfg.rules_for(variable).map(read).collect();
                let fresh = Variable::new(signatures.len());
                refined.push(*signatures.entry((classes[variable.index()], rights)).or_insert(fresh));
            }
            *classes = refined;
        }
        if classes[0][grammars[0].start().index()] != classes[1][grammars[1].start().index()] {
            return Ok(false);
        }
        if std::mem::replace(&mut count, signatures.len()) == signatures.len() {
            return Ok(true);
        }
    }
}
