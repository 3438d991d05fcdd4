//! Removing ε-rules.
//!
//! Each rule gains its variants with some nullable variables left out, and then the ε-rules go. Every variable
//! keeps its words but for ε. A rule with k nullable variables has 2^k variants, so one with many is first cut into
//! pairs, which keeps the result linear in the grammar.

use super::{Draft, Reason, Split, Stage, Step};
use crate::grammar::symbols::{self, Found};
use crate::grammar::{Cfg, Rule, Term};
use crate::{Budget, Result, Steps};

/// The most nullable variables in a rule whose variants are listed as they are.
const MAX_NULLABLE: usize = 6;

/// What becomes of ε, if the language has it. Textbooks differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EmptyWord {
    /// It stays, by an ε-rule for a start that is on no right side.
    #[default]
    Keep,
    /// It is lost.
    Drop,
}

/// A grammar with no ε-rule, but for the one that `empty_word` may ask for.
pub fn remove_epsilon(
    cfg: &Cfg,
    empty_word: EmptyWord,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Cfg> {
    let mut draft = Draft::of(cfg, budget, steps)?;
    draft.remove_epsilon(empty_word, budget)?;
    draft.finish(budget)
}

impl Draft<'_> {
    pub(super) fn remove_epsilon(&mut self, empty_word: EmptyWord, budget: &mut Budget) -> Result<()> {
        let mut nullable = self.ask(budget, symbols::nullable)?;
        let keeps_it = empty_word == EmptyWord::Keep && nullable.contains(self.start);
        let known = self.variable_count();
        if keeps_it && self.start_is_used() {
            self.new_start(budget)?;
        }
        let has_many =
            |right: &[Term]| right.iter().filter(|&&term| nullable.has(term)).count() > MAX_NULLABLE;
        if self.split_rules(Split::Right, has_many, budget)? {
            self.end(Stage::SplitNullable, budget)?;
        }
        if self.variable_count() > known {
            nullable = self.ask(budget, symbols::nullable)?;
        }

        let (mut removed, mut had_it) = (Vec::new(), false);
        for left in self.variables() {
            self.replace_each(left, budget, |_, right, budget| {
                let mut variants = variants(right, &nullable, budget)?;
                variants.retain(|v| v == right || !(v.is_empty() || v[..] == [Term::Variable(left)]));
                let source = || Reason::Variants(Rule { left, right: right.to_vec() });
                Ok((variants.len() > 1).then(|| (source(), variants)))
            })?;
            if keeps_it && left == self.start {
                had_it = self.rights(left).iter().any(Vec::is_empty);
            } else {
                removed.extend(self.take(left, <[Term]>::is_empty, budget)?);
            }
        }
        self.note(Reason::EpsilonRules, removed);
        if keeps_it && !had_it {
            self.add(self.start, Vec::new(), budget)?;
            self.note(Reason::KeepEmptyWord, Vec::new());
        }
        self.end(Stage::Epsilon(nullable), budget)
    }

    /// Adds the start S0, with the rule S0 → S.
    pub(super) fn new_start(&mut self, budget: &mut Budget) -> Result<()> {
        let old = self.start;
        self.start = self.variable_like("S0");
        self.add(self.start, vec![Term::Variable(old)], budget)?;
        self.note(Reason::NewStart, Vec::new());
        self.end(Stage::NewStart, budget)
    }

    fn start_is_used(&self) -> bool {
        let start = Term::Variable(self.start);
        self.variables().into_iter().flat_map(|left| self.rights(left)).any(|right| right.contains(&start))
    }
}

/// `right` with each choice of nullable variables left out: longest first, and without repeats.
fn variants(right: &[Term], nullable: &Found, budget: &mut Budget) -> Result<Vec<Vec<Term>>> {
    let mut variants = vec![Vec::new()];
    for &term in right {
        budget.spend(variants.len())?;
        if nullable.has(term) {
            variants =
                variants.into_iter().flat_map(|start| [[&start[..], &[term]].concat(), start]).collect();
        } else {
            variants.iter_mut().for_each(|variant| variant.push(term));
        }
    }
    variants.sort_by_key(|variant| std::cmp::Reverse(variant.len()));
    let mut distinct = Vec::new();
    for variant in variants {
        if !distinct.contains(&variant) {
            distinct.push(variant);
        }
    }
    Ok(distinct)
}
