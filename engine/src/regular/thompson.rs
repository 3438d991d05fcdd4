//! Thompson's construction: an NFA for each subexpression, joined by ε-moves.
//!
//! Invariant: a part's start has no edge into it and its accepting states have no edge out, so joining parts
//! cannot open a path that the expression does not have. States are numbered in reading order. The cost is linear.

use super::{Edge, Expr, Form, Nfa, Regex};
use crate::{Budget, Names, Result, StateId, Steps};

/// How a union ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// In one new accepting state, as Thompson has it.
    OneAcceptingState,
    /// In the accepting states of its branches: parallel, series and star composition.
    KeepAcceptingStates,
}

/// The machine for one subexpression, with its states named as in the final machine.
#[derive(Clone, Debug)]
pub struct Part {
    /// The subexpression.
    pub expr: Expr,
    /// Its machine.
    pub machine: Nfa,
    /// The edges that the outermost operator added.
    pub added: Vec<Edge>,
}

/// An NFA for `regex`. Parts are recorded from the inside out.
pub fn thompson(regex: &Regex, style: Style, budget: &mut Budget, steps: &mut Steps<Part>) -> Result<Nfa> {
    Edge::pay(regex.expr().size(), budget)?;
    let mut builder = Builder { regex, style, state_count: 0, edges: Vec::new(), budget, steps };
    let whole = builder.build(regex.expr())?;
    let names = Names::numbered(builder.state_count);
    Ok(Nfa::assemble(regex.alphabet().clone(), names, whole.start, whole.ends, builder.edges))
}

struct Builder<'a> {
    regex: &'a Regex,
    style: Style,
    state_count: usize,
    edges: Vec<Edge>,
    budget: &'a mut Budget,
    steps: &'a mut Steps<Part>,
}

struct Fragment {
    start: StateId,
    ends: Vec<StateId>,
}

impl Builder<'_> {
    fn build(&mut self, expr: &Expr) -> Result<Fragment> {
        self.budget.spend(Edge::COST)?;
        let first_edge = self.edges.len();
        // A concatenation starts where its first factor does, which is the next state either way.
        let start = StateId::new(self.state_count);
        if !matches!(expr.form(), Form::Concat(_)) {
            self.state_count += 1;
        }
        let mut parts =
            expr.operands().iter().map(|operand| self.build(operand)).collect::<Result<Vec<_>>>()?;
        let first_own_edge = self.edges.len();
        let ends = match expr.form() {
            Form::Concat(_) => {
                parts.windows(2).for_each(|pair| self.link(&pair[0].ends, pair[1].start));
                parts.pop().map_or_else(Vec::new, |last| last.ends)
            }
            Form::Union(_) if self.style == Style::KeepAcceptingStates => {
                parts.iter().for_each(|part| self.link(&[start], part.start));
                parts.into_iter().flat_map(|part| part.ends).collect()
            }
            form => vec![self.enclose(form, start, &parts)],
        };
        let fragment = Fragment { start, ends };
        let (regex, edges, state_count) = (self.regex, &self.edges, self.state_count);
        self.steps.record(|| {
            snapshot(regex, expr, &fragment, state_count, &edges[first_edge..], &edges[first_own_edge..])
        });
        Ok(fragment)
    }

    /// Puts `parts` side by side between `start` and a new accepting state, with the edges that `form` adds.
    fn enclose(&mut self, form: &Form, start: StateId, parts: &[Fragment]) -> StateId {
        let end = StateId::new(self.state_count);
        self.state_count += 1;
        for part in parts {
            self.link(&[start], part.start);
            self.link(&part.ends, end);
            if matches!(form, Form::Star(_) | Form::Plus(_)) {
                self.link(&part.ends, part.start);
            }
        }
        match form {
            Form::Symbol(symbol) => self.edges.push(Edge { from: start, label: Some(*symbol), to: end }),
            Form::Epsilon | Form::Star(_) | Form::Optional(_) => self.link(&[start], end),
            _ => {}
        }
        end
    }

    fn link(&mut self, from: &[StateId], to: StateId) {
        self.edges.extend(from.iter().map(|&from| Edge::epsilon(from, to)));
    }
}

fn snapshot(
    regex: &Regex,
    expr: &Expr,
    fragment: &Fragment,
    state_count: usize,
    edges: &[Edge],
    added: &[Edge],
) -> Part {
    let first = fragment.start.index();
    let shift = |state: StateId| StateId::new(state.index() - first);
    let shifted = |edges: &[Edge]| {
        edges.iter().map(|e| Edge { from: shift(e.from), label: e.label, to: shift(e.to) }).collect()
    };
    let names = Names::invent(state_count - first, |index| format!("q{}", first + index));
    let ends = fragment.ends.iter().map(|&end| shift(end));
    let machine = Nfa::assemble(regex.alphabet().clone(), names, StateId::new(0), ends, shifted(edges));
    Part { expr: expr.clone(), machine, added: shifted(added) }
}
