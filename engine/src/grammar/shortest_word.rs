//! The first word of a context-free language.
//!
//! A shortest word uses only rules that keep to the shortest lengths. Among those, Knuth's algorithm runs on whole
//! words, since a concatenation never comes before one of its parts in the order of words. No word built is longer
//! than the answer, which may itself be exponential in the grammar.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::shortest_yield::shortest_yields;
use super::{Cfg, Rule, Term};
use crate::word::Word;
use crate::{Budget, Result};

/// The first word, or `None` if the language is empty.
pub(crate) fn shortest_word(cfg: &Cfg, budget: &mut Budget) -> Result<Option<Word>> {
    let lengths = shortest_yields(cfg, budget)?;
    let length_of = |rule: &Rule| {
        let length = |term: &Term| term.variable().map_or(Some(1), |variable| lengths[variable.index()]);
        rule.right.iter().try_fold(0usize, |total, term| Some(total.saturating_add(length(term)?)))
    };
    let mut uses = vec![Vec::new(); cfg.names().len()];
    let mut missing = vec![0; cfg.rules().len()];
    let (mut pending, mut ready) = (vec![cfg.start()], Vec::new());
    while let Some(variable) = pending.pop() {
        for &index in cfg.rule_indices(variable) {
            let rule = &cfg.rules()[index];
            budget.spend(8 + 4 * rule.right.len())?;
            let Some(length) = length_of(rule).filter(|&length| Some(length) == lengths[variable.index()])
            else {
                continue;
            };
            budget.claim(length.saturating_mul(8))?;
            for used in rule.variables() {
                pending
                    .extend(Some(used).filter(|&used| used != cfg.start() && uses[used.index()].is_empty()));
                uses[used.index()].push(index);
                missing[index] += 1;
            }
            ready.extend(Some(index).filter(|&index| missing[index] == 0));
        }
    }

    let mut words: Vec<Option<Word>> = vec![None; cfg.names().len()];
    let mut candidates = BinaryHeap::new();
    loop {
        for rule in ready.drain(..).map(|index| &cfg.rules()[index]) {
            let mut word = Word::new();
            for term in &rule.right {
                match term {
                    Term::Terminal(symbol) => word.push(*symbol),
                    Term::Variable(variable) => word.extend(words[variable.index()].iter().flatten()),
                }
            }
            budget.spend(40 + word.len())?;
            candidates.push(Reverse((word.len(), word, rule.left)));
        }
        let Some(Reverse((_, word, variable))) = candidates.pop() else { return Ok(None) };
        if variable == cfg.start() {
            return Ok(Some(word));
        }
        if words[variable.index()].is_none() {
            words[variable.index()] = Some(word);
            for &index in &uses[variable.index()] {
                missing[index] -= 1;
                ready.extend(Some(index).filter(|&index| missing[index] == 0));
            }
        }
    }
}
