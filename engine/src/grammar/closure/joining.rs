//! Union, concatenation, repetition and reversal.
//!
//! The grammars are put side by side, with clashing variables renamed, and a new start joins their starts. Reversal
//! turns each right side round. All are linear in the grammars.

use crate::grammar::transform::{Draft, Reason, Stage, Step};
use crate::grammar::{Cfg, Term, Variable};
use crate::word::Alphabet;
use crate::{Budget, Result, Steps};

/// A higher power is built by doubling, so that its grammar stays small.
const MAX_PLAIN_POWER: usize = 8;

/// The words of any of `parts`.
pub fn union(parts: &[&Cfg], budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    join(parts, Reason::Union, |_, starts| starts.iter().map(|&start| vec![start]).collect(), budget, steps)
}

/// A word of each of `parts` in turn.
pub fn concat(parts: &[&Cfg], budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    join(parts, Reason::Concat, |_, starts| vec![starts.to_vec()], budget, steps)
}

/// Any number of words of `cfg`.
pub fn star(cfg: &Cfg, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    join(&[cfg], Reason::Repeat, |new, old| vec![vec![old[0], new], Vec::new()], budget, steps)
}

/// One or more words of `cfg`.
pub fn plus(cfg: &Cfg, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    join(&[cfg], Reason::Repeat, |new, old| vec![vec![old[0], new], vec![old[0]]], budget, steps)
}

/// Exactly `times` words of `cfg`.
pub fn power(cfg: &Cfg, mut times: usize, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    let mut draft = Draft::of(cfg, budget, steps)?;
    let mut part = Term::Variable(draft.start);
    draft.start = draft.variable_like("S0");
    let mut right = Vec::new();
    while times > MAX_PLAIN_POWER {
        right.extend(std::iter::repeat_n(part, times % 2));
        let name = draft.namer.numbered("D");
        let double = draft.variable(name);
        draft.add(double, vec![part, part], budget)?;
        (part, times) = (Term::Variable(double), times / 2);
    }
    right.extend(std::iter::repeat_n(part, times));
    draft.add(draft.start, right, budget)?;
    draft.note(Reason::Concat, Vec::new());
    draft.end(Stage::Join, budget)?;
    draft.finish(budget)
}

/// The words of `cfg`, each read backwards.
pub fn reverse(cfg: &Cfg, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    let mut draft = Draft::of(cfg, budget, steps)?;
    for left in draft.variables() {
        draft.replace_each(left, budget, |_, right, _| {
            let reversed: Vec<Term> = right.iter().rev().copied().collect();
            Ok((reversed != right).then(|| (Reason::Reversed, vec![reversed])))
        })?;
    }
    draft.end(Stage::Join, budget)?;
    draft.finish(budget)
}

/// `rights` gives the right sides of the new start, from that start and the old ones.
fn join(
    parts: &[&Cfg],
    reason: Reason,
    rights: impl FnOnce(Term, &[Term]) -> Vec<Vec<Term>>,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Cfg> {
    let alphabet = Alphabet::joint(parts.iter().map(|part| part.alphabet()));
    let mut draft = Draft::new(alphabet, steps);
    let (starts, renamed) = draft.gather(parts, budget)?;
    draft.start = draft.variable_like("S0");
    draft.end(Stage::Gather(renamed), budget)?;
    for right in rights(Term::Variable(draft.start), &starts) {
        draft.add(draft.start, right, budget)?;
    }
    draft.note(reason, Vec::new());
    draft.end(Stage::Join, budget)?;
    draft.finish(budget)
}

/// The variables that were renamed, with their old names.
type Renamed = Vec<(Variable, String)>;

impl Draft<'_> {
    /// Adds `parts`, whose symbols must all be in the alphabet. Gives their starts.
    pub(super) fn gather(&mut self, parts: &[&Cfg], budget: &mut Budget) -> Result<(Vec<Term>, Renamed)> {
        let (mut starts, mut renamed) = (Vec::new(), Vec::new());
        for part in parts {
            let (symbols, _) = part.alphabet().widen(self.alphabet());
            let copies = (self.variable_count()..).map(Variable::new);
            let start = self.import(part, |symbol| vec![Term::Terminal(symbols[symbol.index()])], budget)?;
            starts.push(Term::Variable(start));
            renamed.extend(copies.zip(part.names().to_vec()).filter(|(copy, name)| self.name(*copy) != name));
        }
        Ok((starts, renamed))
    }
}
