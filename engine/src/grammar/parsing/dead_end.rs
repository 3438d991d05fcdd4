//! How far a parser that makes the right choices gets on a word that is not in the language.
//!
//! It reads the longest prefix that some word of the language has. Each variable A gets a twin, which derives the
//! nonempty prefixes of what A derives: a rule of A is cut after a terminal, or at a variable that becomes its twin. A
//! tree of the prefix from the start's twin then gives the moves. The twins' rules are quadratic in a rule's length.

use super::trace::Move;
use crate::grammar::naming::hidden_names;
use crate::grammar::{Cfg, ParseTree, Rule, Term, Variable, earley, symbols};
use crate::word::Symbol;
use crate::{Budget, Result};

/// The moves up to the error, where `moves_of` gives those that build a tree. There are none for a word of the language.
pub fn moves(
    cfg: &Cfg,
    word: &[Symbol],
    moves_of: fn(&ParseTree) -> Vec<Move>,
    budget: &mut Budget,
) -> Result<Vec<Move>> {
    let Some(rejection) = earley::rejection(cfg, word, budget)? else { return Ok(Vec::new()) };
    let (prefixes, origins) = grammar_of_prefixes(cfg, budget)?;
    let Ok(forest) = earley::parse(&prefixes, &word[..rejection.read], budget)? else {
        // Not even one symbol can be read.
        return Ok(vec![Move::Fail]);
    };
    let own = |step| match step {
        Move::Expand(rule) => Some(Move::Expand(origins[rule])),
        // A rule that was cut is never finished.
        Move::Reduce(rule) if rule >= cfg.rules().len() => None,
        Move::Accept => Some(Move::Fail),
        other => Some(other),
    };
    Ok(moves_of(&forest.smallest_trees(1, budget)?[0]).into_iter().filter_map(own).collect())
}

/// `cfg` with the twins, and for each of its rules the rule of `cfg` that it comes from.
fn grammar_of_prefixes(cfg: &Cfg, budget: &mut Budget) -> Result<(Cfg, Vec<usize>)> {
    let generating = symbols::generating(cfg, budget)?;
    let twin = |variable: Variable| Variable::new(cfg.names().len() + variable.index());
    let (mut rules, mut origins) = (cfg.rules().to_vec(), Vec::from_iter(0..cfg.rules().len()));
    // A grammar drops a repeated rule, which would shift the origins.
    let mut seen = rustc_hash::FxHashSet::default();
    for (origin, rule) in cfg.rules().iter().enumerate() {
        if !rule.variables().all(|variable| generating.contains(variable)) {
            continue;
        }
        for (cut, &term) in rule.right.iter().enumerate() {
            budget.spend(1 + cut)?;
            budget.claim(128 + 16 * cut)?;
            let last = term.variable().map_or(term, |variable| Term::Variable(twin(variable)));
            let rule = Rule { left: twin(rule.left), right: [&rule.right[..cut], &[last]].concat() };
            if seen.insert(rule.clone()) {
                rules.push(rule);
                origins.push(origin);
            }
        }
    }
    let names = hidden_names(2 * cfg.names().len(), cfg.alphabet());
    Ok((Cfg::new(cfg.alphabet().clone(), names, twin(cfg.start()), rules)?, origins))
}
