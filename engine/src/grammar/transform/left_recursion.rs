//! Removing left recursion: direct, indirect, and hidden behind nullable variables.
//!
//! This is Paull's algorithm. The variables are put in order, and once one has been dealt with, its rules start
//! only with later ones. It is run on each set of mutually left-recursive variables alone, so the rest of the
//! grammar stays as it was written. It is wrong where the recursion passes a nullable variable or where a variable
//! derives itself, so in just those cases the ε-rules or the unit rules go first. The result can be exponential,
//! and the left-corner construction takes over where it grows large.

use rustc_hash::FxHashSet;

use super::{Draft, EmptyWord, Method, Reason, Stage, Step};
use crate::grammar::graph::{Graph, Use};
use crate::grammar::{Cfg, Rule, Term, Variable, symbols};
use crate::{Budget, Result, Steps};

/// How the new variable of A → Aα | β comes to an end.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tail {
    /// A → βA' and A' → αA' | ε.
    #[default]
    WithEpsilon,
    /// A → β | βA' and A' → α | αA'.
    WithoutEpsilon,
}

/// A grammar in which no variable derives a form that starts with itself, and the method that made it.
pub fn remove_left_recursion(
    cfg: &Cfg,
    tail: Tail,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<(Cfg, Method)> {
    let by_ordering = |draft: &mut Draft, budget: &mut Budget| {
        draft.expose_left_recursion(budget)?;
        let groups = draft.ask(budget, left_recursive_groups)?;
        draft.end(Stage::Order(groups.clone()), budget)?;
        draft.limit_growth();
        groups
            .iter()
            .try_for_each(|group| draft.order_rules(group, tail, |draft, left, _| draft.primed(left), budget))
    };
    let by_corners = |draft: &mut Draft, budget: &mut Budget| {
        draft.simplify(EmptyWord::Keep, budget)?;
        draft.rebuild_from_corners(budget)
    };
    Draft::small_or_else(cfg, by_ordering, by_corners, budget, steps)
}

/// The indices of rules that lead from a variable back to itself at the front, if any do.
pub fn left_recursive_cycle(cfg: &Cfg, budget: &mut Budget) -> Result<Option<Vec<usize>>> {
    let graph = corner_graph(cfg, budget)?;
    let Some((from, edge)) = cyclic_edges(&graph, budget)?.into_iter().next() else { return Ok(None) };
    let back = graph.path(edge.to, from, budget)?.unwrap_or_default();
    Ok(Some([edge].into_iter().chain(back).map(|edge| edge.rule).collect()))
}

impl Draft<'_> {
    /// Removes what would mislead Paull's algorithm.
    fn expose_left_recursion(&mut self, budget: &mut Budget) -> Result<()> {
        let hidden = self.ask(budget, hidden_recursion)?;
        let has_hidden = hidden.is_some();
        if let Some(rule) = hidden {
            self.end(Stage::Hidden(rule), budget)?;
            self.remove_epsilon(EmptyWord::Keep, budget)?;
        }
        if let Some(variable) = self.ask(budget, cyclic_variable)? {
            self.end(Stage::Cycle(variable), budget)?;
            if !has_hidden && !self.ask(budget, symbols::nullable)?.findings().is_empty() {
                self.remove_epsilon(EmptyWord::Keep, budget)?;
            }
            self.remove_units(budget)?;
        }
        Ok(())
    }

    /// Rewrites the rules of each variable of `order` until none starts with that variable or an earlier one.
    /// `new_tail` makes the new variable for the variable at a place in the order.
    pub(super) fn order_rules(
        &mut self,
        order: &[Variable],
        tail: Tail,
        new_tail: impl Fn(&mut Self, Variable, usize) -> Variable,
        budget: &mut Budget,
    ) -> Result<()> {
        let mut earlier = FxHashSet::default();
        for (place, &left) in order.iter().enumerate() {
            let mut has_changed = false;
            while self.substitute_front(left, |front| earlier.contains(&front), budget)? {
                has_changed = true;
            }
            if has_changed {
                self.end(Stage::Forward(left), budget)?;
            }
            if self.rights(left).iter().any(|right| right.first() == Some(&Term::Variable(left))) {
                self.remove_direct(left, tail, |draft| new_tail(draft, left, place), budget)?;
                self.end(Stage::Direct(left, tail), budget)?;
            }
            earlier.insert(left);
        }
        Ok(())
    }

    fn remove_direct(
        &mut self,
        left: Variable,
        tail: Tail,
        new_tail: impl FnOnce(&mut Self) -> Variable,
        budget: &mut Budget,
    ) -> Result<()> {
        let own = [Term::Variable(left)];
        let loops = self.take(left, |right| right == own, budget)?;
        self.note(Reason::SelfLoop, loops);
        let (recursive, betas): (Vec<_>, Vec<_>) =
            self.rights(left).iter().cloned().partition(|right| right.starts_with(&own));
        if recursive.is_empty() {
            return Ok(());
        }
        let removed = self.take(left, |_| true, budget)?;
        if betas.is_empty() {
            self.note(Reason::NoWayOut, removed);
            return Ok(());
        }
        let alphas: Vec<Vec<Term>> = recursive.iter().map(|right| right[1..].to_vec()).collect();
        let new = new_tail(self);
        for (variable, starts) in [(left, &betas), (new, &alphas)] {
            if tail == Tail::WithoutEpsilon {
                starts.iter().try_for_each(|start| self.add(variable, start.clone(), budget))?;
            }
            for start in starts {
                self.add(variable, [&start[..], &[Term::Variable(new)]].concat(), budget)?;
            }
        }
        if tail == Tail::WithEpsilon {
            self.add(new, Vec::new(), budget)?;
        }
        self.note(Reason::Recursion { alphas, betas }, removed);
        Ok(())
    }
}

/// The graph of the variables that have only nullable ones before them.
fn corner_graph(cfg: &Cfg, budget: &mut Budget) -> Result<Graph> {
    let nullable = symbols::nullable(cfg, budget)?;
    let vanishing = |rule: &Rule| rule.right.iter().take_while(|&&term| nullable.has(term)).count();
    let reach: Vec<usize> = cfg.rules().iter().map(vanishing).collect();
    Graph::of_some(cfg, |edge| edge.position <= reach[edge.rule], budget)
}

fn cyclic_edges(graph: &Graph, budget: &mut Budget) -> Result<Vec<(Variable, Use)>> {
    let components = graph.components(budget)?;
    Ok(graph.edges().filter(|(from, edge)| components.are_together(*from, edge.to)).collect())
}

/// The sets of mutually left-recursive variables, in the grammar's order.
fn left_recursive_groups(cfg: &Cfg, budget: &mut Budget) -> Result<Vec<Vec<Variable>>> {
    let graph = corner_graph(cfg, budget)?;
    let recursive: FxHashSet<Variable> =
        cyclic_edges(&graph, budget)?.into_iter().map(|(from, _)| from).collect();
    let mut groups = graph.components(budget)?.members;
    groups.retain(|group| recursive.contains(&group[0]));
    groups.sort_unstable();
    Ok(groups)
}

fn hidden_recursion(cfg: &Cfg, budget: &mut Budget) -> Result<Option<Rule>> {
    let edges = cyclic_edges(&corner_graph(cfg, budget)?, budget)?;
    Ok(edges.iter().find(|(_, edge)| edge.position > 0).map(|(_, edge)| cfg.rules()[edge.rule].clone()))
}

/// A variable that derives itself other than by A → A, in a grammar with no hidden left recursion.
fn cyclic_variable(cfg: &Cfg, budget: &mut Budget) -> Result<Option<Variable>> {
    let nullable = symbols::nullable(cfg, budget)?;
    let leaves_it_alone = |edge: Use| {
        let rule = &cfg.rules()[edge.rule];
        edge.position == 0
            && rule.right[1..].iter().all(|&term| nullable.has(term))
            && rule.right != [Term::Variable(rule.left)]
    };
    let graph = Graph::of_some(cfg, leaves_it_alone, budget)?;
    Ok(cyclic_edges(&graph, budget)?.first().map(|(from, _)| *from))
}
