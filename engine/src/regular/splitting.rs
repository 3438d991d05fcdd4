//! From an expression to an NFA by splitting edges, from the outside in.
//!
//! Invariant: the graph, whose edges carry expressions, has the language of the whole expression. A union becomes
//! parallel edges, a concatenation a path, and a star a loop. A loop goes on a state only if every path through that
//! state uses the edge being split; otherwise it gets a state of its own, with ε-moves.

use std::collections::VecDeque;

use super::{Edge, Expr, Form, Nfa, Regex};
use crate::{Budget, Names, Result, StateId, Steps};

/// An edge that carries an expression.
pub type Arc = (StateId, Expr, StateId);

/// The state where words begin.
pub const START: StateId = StateId::new(0);
/// The only accepting state.
pub const END: StateId = StateId::new(1);

/// One edge split.
#[derive(Clone, Debug)]
pub struct Split {
    /// The edge that goes.
    pub removed: Arc,
    /// The edges in its place.
    pub added: Vec<Arc>,
    /// All the other edges.
    pub others: Vec<Arc>,
    /// The states so far.
    pub names: Names,
}

/// An NFA for `regex`, with few states and few ε-moves.
pub fn split_edges(regex: &Regex, budget: &mut Budget, steps: &mut Steps<Split>) -> Result<Nfa> {
    let mut graph = Graph { degrees: vec![(0, 1), (1, 0)], added: Vec::new() };
    let (mut pending, mut done) = (VecDeque::from([(START, regex.expr().clone(), END)]), Vec::new());
    while let Some(arc) = pending.pop_front() {
        if matches!(arc.1.form(), Form::Symbol(_) | Form::Epsilon) {
            done.push(arc);
            continue;
        }
        let added = graph.split(&arc);
        Edge::pay(2 * added.len(), budget)?;
        let others = || done.iter().chain(&pending).cloned().collect();
        steps.record(|| Split {
            removed: arc,
            added: added.clone(),
            others: others(),
            names: names(graph.degrees.len()),
        });
        pending.extend(added);
    }
    let label = |expr: &Expr| if let Form::Symbol(symbol) = expr.form() { Some(*symbol) } else { None };
    let edges =
        done.iter().map(|(from, expr, to)| Edge { from: *from, label: label(expr), to: *to }).collect();
    Ok(Nfa::assemble(regex.alphabet().clone(), names(graph.degrees.len()), START, [END], edges))
}

fn names(count: usize) -> Names {
    Names::invent(count, |index| {
        if index == END.index() { "q_f".to_owned() } else { format!("q{}", index.saturating_sub(1)) }
    })
}

struct Graph {
    /// For each state, how many edges enter it and how many leave.
    degrees: Vec<(usize, usize)>,
    added: Vec<Arc>,
}

impl Graph {
    fn split(&mut self, (from, expr, to): &Arc) -> Vec<Arc> {
        self.degrees[from.index()].1 -= 1;
        self.degrees[to.index()].0 -= 1;
        match expr.form() {
            Form::Empty => {}
            Form::Union(branches) => branches.iter().for_each(|branch| self.add(*from, branch, *to)),
            Form::Optional(inner) => {
                [inner, &Expr::epsilon()].into_iter().for_each(|branch| self.add(*from, branch, *to))
            }
            Form::Plus(inner) => self.path(*from, &[inner.clone(), inner.clone().star()], *to),
            _ => self.path(*from, expr.factors(), *to),
        }
        std::mem::take(&mut self.added)
    }

    fn path(&mut self, mut from: StateId, mut factors: &[Expr], to: StateId) {
        let mut may_loop = from != END && from != to && self.degrees[from.index()].1 == 0;
        let may_loop_at_end = to != START && from != to && self.degrees[to.index()].0 == 0;
        if let Some((Form::Star(inner), before)) =
            factors.split_last().map(|(last, before)| (last.form(), before)).filter(|_| may_loop_at_end)
        {
            self.add(to, inner, to);
            factors = before;
        }
        for (index, factor) in factors.iter().enumerate() {
            match factor.form() {
                Form::Star(inner) => {
                    if !std::mem::take(&mut may_loop) {
                        from = self.extend(from, &Expr::epsilon());
                    }
                    self.add(from, inner, from);
                }
                _ if index + 1 == factors.len() => return self.add(from, factor, to),
                _ => (from, may_loop) = (self.extend(from, factor), true),
            }
        }
        self.add(from, &Expr::epsilon(), to);
    }

    /// Adds an edge to a new state, and gives that state.
    fn extend(&mut self, from: StateId, expr: &Expr) -> StateId {
        let to = StateId::new(self.degrees.len());
        self.degrees.push((0, 0));
        self.add(from, expr, to);
        to
    }

    fn add(&mut self, from: StateId, expr: &Expr, to: StateId) {
        self.degrees[from.index()].1 += 1;
        self.degrees[to.index()].0 += 1;
        self.added.push((from, expr.clone(), to));
    }
}
