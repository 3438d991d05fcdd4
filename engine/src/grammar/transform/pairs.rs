//! The two stages that give right sides their shape: variables for terminals, and long rules cut into pairs.
//!
//! Each new variable has one rule, so neither stage changes the number of trees of a word. Equal pairs share one
//! variable. Both are linear in the grammar.

use rustc_hash::FxHashMap;

use super::{Draft, Reason, Stage};
use crate::grammar::{Term, Variable};
use crate::{Budget, Result};

/// The end of a long right side at which the first pair is made.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Split {
    /// A → XYZ becomes A → XD and D → YZ.
    #[default]
    Right,
    /// A → XYZ becomes A → DZ and D → XY.
    Left,
}

impl Draft<'_> {
    /// Replaces each terminal `a` of a longer rule by a variable `C_a`; with `keep_first`, not at the front.
    pub(super) fn lift_terminals(&mut self, keep_first: bool, budget: &mut Budget) -> Result<()> {
        let first = usize::from(keep_first);
        let lifted = |right: &[Term]| if right.len() > 1 { first..right.len() } else { 0..0 };
        let lefts = self.variables();
        let mut is_needed = vec![false; self.alphabet().len()];
        for right in lefts.iter().flat_map(|&left| self.rights(left)) {
            budget.spend(1 + right.len())?;
            right[lifted(right)]
                .iter()
                .filter_map(|term| term.terminal())
                .for_each(|s| is_needed[s.index()] = true);
        }
        let mut stand_ins = FxHashMap::default();
        let alphabet = self.alphabet().clone();
        for symbol in alphabet.symbols().filter(|symbol| is_needed[symbol.index()]) {
            let name = self.namer.for_terminal(alphabet.name(symbol));
            let variable = self.variable(name);
            stand_ins.insert(Term::Terminal(symbol), Term::Variable(variable));
            self.add(variable, vec![Term::Terminal(symbol)], budget)?;
            self.note(Reason::StandsFor(symbol), Vec::new());
        }
        for left in lefts {
            self.replace_each(left, budget, |_, right, _| {
                let mut new = right.to_vec();
                new[lifted(right)].iter_mut().for_each(|term| *term = *stand_ins.get(term).unwrap_or(term));
                Ok((new != right).then(|| (Reason::Lifted, vec![new])))
            })?;
        }
        self.end(Stage::LiftTerminals { keep_first }, budget)
    }

    /// Cuts the rules that `picks` picks into pairs, with new variables `D1`, `D2` and so on. Says whether there
    /// was any.
    pub(crate) fn split_rules(
        &mut self,
        split: Split,
        picks: impl Fn(&[Term]) -> bool,
        budget: &mut Budget,
    ) -> Result<bool> {
        let mut known = FxHashMap::default();
        let mut has_changed = false;
        for left in self.variables() {
            has_changed |= self.replace_each(left, budget, |draft, right, budget| {
                if right.len() <= 2 || !picks(right) {
                    return Ok(None);
                }
                Ok(Some((Reason::TooLong, vec![draft.cascade(right, split, &mut known, budget)?])))
            })?;
        }
        Ok(has_changed)
    }

    /// Gives the pair that stands for `right`, and adds the rules for its parts.
    fn cascade(
        &mut self,
        right: &[Term],
        split: Split,
        known: &mut FxHashMap<Vec<Term>, Variable>,
        budget: &mut Budget,
    ) -> Result<Vec<Term>> {
        let pair = |outer, inner| if split == Split::Right { vec![outer, inner] } else { vec![inner, outer] };
        // The terms from the outermost to the innermost.
        let mut terms = right.to_vec();
        if split == Split::Left {
            terms.reverse();
        }
        let (mut inner, mut remaining) = (terms[terms.len() - 1], terms.len() - 1);
        while remaining > 1
            && let Some(&variable) = known.get(&pair(terms[remaining - 1], inner))
        {
            (inner, remaining) = (Term::Variable(variable), remaining - 1);
        }
        // The new variables are numbered from the outside in, as one writes them.
        let mut parts = Vec::new();
        for _ in 1..remaining {
            budget.spend(100)?;
            let name = self.namer.numbered("D");
            parts.push(self.variable(name));
        }
        let part = |place: usize| parts.get(place).map_or(inner, |&variable| Term::Variable(variable));
        for (place, &variable) in parts.iter().enumerate() {
            let right = pair(terms[place + 1], part(place + 1));
            known.insert(right.clone(), variable);
            self.add(variable, right, budget)?;
        }
        Ok(pair(terms[0], part(0)))
    }
}
