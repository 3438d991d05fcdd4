//! An NFA for a grammar in which no variable is embedded in itself.
//!
//! If each set of mutually recursive variables recurs only at the right ends of its rules, or only at the left
//! ends, then it is a linear grammar over the terminals and the lower variables. Each use of a lower variable gets
//! its own copy of that variable's automaton (Nederhof's construction), so the result can be exponential.

use super::graph::{Components, Graph};
use super::linear::Side;
use super::transform::{EmptyWord, simplify, trimmed};
use super::{Cfg, Term, Variable};
use crate::regular::{Edge, Nfa};
use crate::{Budget, Names, Result, StateId, Steps};

/// A larger automaton would serve worse than the grammar does.
const MAX_STEPS: u64 = 10_000_000;

/// An NFA for `cfg`, if it is not self-embedding once it is cleaned up and the NFA is of bearable size.
pub(super) fn to_nfa(cfg: &Cfg, budget: &mut Budget) -> Result<Option<Nfa>> {
    let nfa = budget.attempt(MAX_STEPS.min(budget.steps_left() / 2), |budget| {
        let useful = trimmed(cfg, budget)?;
        match unfold(&useful, budget)? {
            // A variable may be embedded only between variables that derive nothing but ε.
            None => unfold(&simplify(&useful, EmptyWord::Keep, budget, &mut Steps::off())?, budget),
            nfa => Ok(nfa),
        }
    })?;
    Ok(nfa.flatten())
}

/// The side on which each component recurs, if each keeps to one.
fn sides(cfg: &Cfg, graph: &Graph, components: &Components) -> Option<Vec<Side>> {
    let mut fits = vec![[true, true]; components.members.len()];
    for (from, edge) in graph.edges().filter(|(from, edge)| components.are_together(*from, edge.to)) {
        let [right, left] = &mut fits[components.of(from)];
        *right &= edge.position + 1 == cfg.rules()[edge.rule].right.len();
        *left &= edge.position == 0;
    }
    fits.into_iter()
        .map(|[right, left]| if right { Some(Side::Right) } else { left.then_some(Side::Left) })
        .collect()
}

fn unfold(cfg: &Cfg, budget: &mut Budget) -> Result<Option<Nfa>> {
    let graph = Graph::of(cfg, budget)?;
    let components = graph.components(budget)?;
    let Some(sides) = sides(cfg, &graph, &components) else { return Ok(None) };
    let (start, end) = (StateId::new(0), StateId::new(1));
    let (mut count, mut edges) = (2, Vec::new());
    let whole = [Term::Variable(cfg.start())];
    // Each is a path still to be made: from a state, through these terms, to a state.
    let mut pending = vec![(start, &whole[..], end)];
    while let Some((from, terms, to)) = pending.pop() {
        Edge::pay(2, budget)?;
        match *terms {
            [] => edges.push(Edge::epsilon(from, to)),
            [Term::Terminal(symbol)] => edges.push(Edge { from, label: Some(symbol), to }),
            [Term::Variable(variable)] => {
                let (members, side) =
                    (&components.members[components.of(variable)], sides[components.of(variable)]);
                let first = count;
                count += members.len();
                let state =
                    |member: Variable| Some(StateId::new(first + members.binary_search(&member).ok()?));
                let inner = |term: Option<&Term>| state(term?.variable()?);
                for (place, &member) in members.iter().enumerate() {
                    let own = StateId::new(first + place);
                    if member == variable {
                        edges.push(if side == Side::Right {
                            Edge::epsilon(from, own)
                        } else {
                            Edge::epsilon(own, to)
                        });
                    }
                    for right in cfg.rules_for(member).map(|rule| &rule.right[..]) {
                        budget.spend(20)?;
                        pending.push(match (side, inner(right.first()), inner(right.last())) {
                            (Side::Right, _, Some(next)) => (own, &right[..right.len() - 1], next),
                            (Side::Right, _, None) => (own, right, to),
                            (Side::Left, Some(previous), _) => (previous, &right[1..], own),
                            (Side::Left, None, _) => (from, right, own),
                        });
                    }
                }
            }
            _ => {
                let middle = StateId::new(count);
                count += 1;
                pending.extend([(middle, &terms[1..], to), (from, &terms[..1], middle)]);
            }
        }
    }
    Ok(Some(Nfa::assemble(cfg.alphabet().clone(), Names::numbered(count), start, [end], edges)))
}
