//! Whether a context-free language is finite.
//!
//! Among the useful rules, it is infinite just when a cycle of the dependency graph has an edge beside which a
//! word other than ε can be derived. Otherwise the members of a component all have the same longest word, which
//! is found from the lowest components up. The decision is linear in the grammar.

use super::graph::{Components, Graph, Use};
use super::pumping::Pumping;
use super::symbols::{self, Found};
use super::transform::trimmed;
use super::{Cfg, Term, Variable};
use crate::word::Word;
use crate::{Budget, Result};

/// Shortest words can be exponentially long, and the answer does not depend on the example.
const EXAMPLE_STEPS: u64 = 1_000_000;

/// Whether a language is finite, with the evidence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finiteness {
    /// There is no word.
    Empty,
    /// The longest word has this length, which saturates.
    Finite(usize),
    /// A variable derives itself with more beside it.
    Infinite {
        /// That variable's name.
        variable: String,
        /// The words that result, unless even the first is enormous.
        example: Option<Pumping>,
    },
}

/// Decides whether `cfg` has finitely many words.
pub fn finiteness(cfg: &Cfg, budget: &mut Budget) -> Result<Finiteness> {
    let cfg = &trimmed(cfg, budget)?;
    if cfg.rules().is_empty() {
        return Ok(Finiteness::Empty);
    }
    let graph = Graph::of(cfg, budget)?;
    let components = graph.components(budget)?;
    let solid = solid_variables(cfg, &graph, budget)?;
    let is_solid = |term: Term| term.terminal().is_some() || solid.has(term);
    let solid_counts: Vec<usize> =
        cfg.rules().iter().map(|rule| rule.right.iter().filter(|&&term| is_solid(term)).count()).collect();
    let grows = |edge: &Use| solid_counts[edge.rule] > usize::from(solid.contains(edge.to));
    match graph.edges().find(|(from, edge)| components.are_together(*from, edge.to) && grows(edge)) {
        None => Ok(Finiteness::Finite(longest(cfg, &components, budget)?)),
        Some((variable, edge)) => Ok(Finiteness::Infinite {
            variable: cfg.name(variable).to_owned(),
            example: budget.attempt(EXAMPLE_STEPS, |budget| {
                let speller = Speller { cfg, solid: &solid, generating: &symbols::generating(cfg, budget)? };
                speller.example(&graph, variable, edge, budget)
            })?,
        }),
    }
}

/// A length that no word exceeds and, if there is a word, that one has. `None` if the language is infinite.
pub(crate) fn longest_word(cfg: &Cfg, budget: &mut Budget) -> Result<Option<usize>> {
    Ok(match budget.scratch(|budget| finiteness(cfg, budget))? {
        Finiteness::Empty => Some(0),
        Finiteness::Finite(length) => Some(length),
        Finiteness::Infinite { .. } => None,
    })
}

/// The variables of a trimmed grammar that derive a word other than ε. The rule of each holds a terminal or a
/// variable of an earlier round.
fn solid_variables(cfg: &Cfg, graph: &Graph, budget: &mut Budget) -> Result<Found> {
    let mut users = vec![Vec::new(); cfg.names().len()];
    graph.edges().for_each(|(_, edge)| users[edge.to.index()].push(&cfg.rules()[edge.rule]));
    let mut solid = Found::none(cfg);
    for rule in cfg.rules().iter().filter(|rule| rule.right.iter().any(|term| term.terminal().is_some())) {
        solid.add(rule.left, 1, Some(rule));
    }
    let mut next = 0;
    while let Some((variable, round)) = solid.findings().get(next).map(|found| (found.variable, found.round))
    {
        next += 1;
        budget.spend(8 + users[variable.index()].len())?;
        users[variable.index()].iter().for_each(|rule| _ = solid.add(rule.left, round + 1, Some(rule)));
    }
    Ok(solid)
}

fn longest(cfg: &Cfg, components: &Components, budget: &mut Budget) -> Result<usize> {
    let mut lengths: Vec<usize> = Vec::new();
    for members in &components.members {
        // A rule that stays in the component adds nothing, so its own variables may count as 0.
        let length =
            |term: &Term| term.variable().map_or(1, |v| *lengths.get(components.of(v)).unwrap_or(&0));
        let mut most = 0;
        for rule in members.iter().flat_map(|&member| cfg.rules_for(member)) {
            budget.spend(4 + rule.right.len())?;
            most = most.max(rule.right.iter().map(length).fold(0, usize::saturating_add));
        }
        lengths.push(most);
    }
    Ok(lengths[components.of(cfg.start())])
}

/// Turns terms into short words.
struct Speller<'a> {
    cfg: &'a Cfg,
    solid: &'a Found,
    generating: &'a Found,
}

impl Speller<'_> {
    fn example(&self, graph: &Graph, variable: Variable, edge: Use, budget: &mut Budget) -> Result<Pumping> {
        let down = graph.path(self.cfg.start(), variable, budget)?.unwrap_or_default();
        let round = [vec![edge], graph.path(edge.to, variable, budget)?.unwrap_or_default()].concat();
        let ([u, z], [v, y]) = (self.beside(&down), self.beside(&round));
        let mut pumped = [self.spell(&v, false, budget)?, self.spell(&y, false, budget)?];
        if pumped.iter().all(Vec::is_empty) {
            pumped = [self.spell(&v, true, budget)?, self.spell(&y, true, budget)?];
        }
        let [v, y] = pumped;
        let x = self.spell(&[Term::Variable(variable)], false, budget)?;
        Ok(Pumping { parts: [self.spell(&u, false, budget)?, v, x, y, self.spell(&z, false, budget)?] })
    }

    /// The terms to the left and to the right of a path.
    fn beside(&self, path: &[Use]) -> [Vec<Term>; 2] {
        let right = |edge: &Use| &self.cfg.rules()[edge.rule].right;
        [
            path.iter().flat_map(|edge| &right(edge)[..edge.position]).copied().collect(),
            path.iter().rev().flat_map(|edge| &right(edge)[edge.position + 1..]).copied().collect(),
        ]
    }

    /// A word of `terms`; with `avoid_epsilon`, not ε if there is another.
    fn spell(&self, terms: &[Term], avoid_epsilon: bool, budget: &mut Budget) -> Result<Word> {
        let mut word = Word::new();
        // Each term, with the round before which it must be solid for its solid rule to be taken.
        let mut pending: Vec<_> =
            terms.iter().rev().map(|&t| (t, if avoid_epsilon { usize::MAX } else { 0 })).collect();
        while let Some((term, before)) = pending.pop() {
            budget.spend(20)?;
            word.extend(term.terminal());
            let Some(variable) = term.variable() else { continue };
            let solid = self.solid.finding(variable).filter(|found| found.round < before);
            let rule = solid.or(self.generating.finding(variable)).and_then(|found| found.rule.as_ref());
            let before = solid.map_or(0, |found| found.round);
            pending.extend(rule.iter().flat_map(|rule| rule.right.iter().rev()).map(|&term| (term, before)));
        }
        Ok(word)
    }
}
