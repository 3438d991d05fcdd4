//! Chomsky normal form: every rule is A → BC or A → a, but for S → ε where the start S is on no right side.
//!
//! The grammar is simplified, terminals in longer rules get variables, and long rules are cut into pairs. No stage
//! makes an unambiguous grammar ambiguous. The result is at most quadratic in the grammar.

use super::{Draft, EmptyWord, Offence, Split, Stage, Step};
use crate::grammar::{Cfg, Term};
use crate::{Budget, Result, Steps};

/// The choices on which textbooks differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Whether to begin with a new start variable. Otherwise one is added only if ε needs it.
    pub new_start: bool,
    /// How long rules are cut.
    pub split: Split,
    /// Whether ε stays in the language.
    pub empty_word: EmptyWord,
}

/// A grammar in Chomsky normal form.
pub fn to_cnf(cfg: &Cfg, options: Options, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    let mut draft = Draft::of(cfg, budget, steps)?;
    if options.new_start {
        draft.new_start(budget)?;
    }
    draft.simplify(options.empty_word, budget)?;
    draft.lift_terminals(false, budget)?;
    draft.split_rules(options.split, |_| true, budget)?;
    draft.end(Stage::Pairs(options.split), budget)?;
    draft.finish(budget)
}

/// The index of the first rule that is not in Chomsky normal form, and why.
pub fn offence(cfg: &Cfg) -> Option<(usize, Offence)> {
    Offence::first(cfg, |right| match right {
        [Term::Terminal(_)] => None,
        [Term::Variable(_)] => Some(Offence::Unit),
        [_, _] => right.iter().find_map(|term| term.terminal()).map(Offence::Terminal),
        _ => Some(Offence::TooLong),
    })
}
