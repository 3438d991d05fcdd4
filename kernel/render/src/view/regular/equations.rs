//! State elimination read as solving equations: Arden's over incoming edges, or Brzozowski's over outgoing ones.

use nerode_engine::regular::to_regex::{Graph, Step, Update};
use nerode_engine::regular::{Expr, Form, Nfa};
use nerode_engine::{StateId, Steps};

use crate::view::automaton::Automaton;
use crate::view::{MAX_ROWS, phrase, working};
use crate::{Block, Frame, Mark, Text, text};

/// Which edges a state's equation is made from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Edges {
    Incoming,
    Outgoing,
}

pub fn equations(nfa: &Nfa, edges: Edges, steps: &Steps<Step>) -> Vec<Block> {
    let is_doubtful =
        |name: &str| nfa.alphabet().find(name).is_some() || name.starts_with(|c: char| c.is_ascii_digit());
    let has_doubtful_names = nfa.names().states().any(|state| is_doubtful(&nfa.names().name(state)));
    let writer = Writer { nfa, edges, answer: nfa.names().unused("L"), has_doubtful_names };
    let (mut frames, mut before) = (Vec::new(), None);
    for step in steps.kept() {
        let (Step::Start(graph) | Step::Remove(_, _, graph)) = step;
        frames.push(match (step, before) {
            (Step::Remove(state, updates, _), Some(before)) => writer.solving(*state, updates, before, graph),
            _ => writer.opening(graph),
        });
        before = Some(graph);
    }
    working(frames, steps)
}

struct Writer<'a> {
    nfa: &'a Nfa,
    edges: Edges,
    answer: String,
    has_doubtful_names: bool,
}

/// A coefficient, and the state that it goes with; `None` for the constant term.
type Term<'g> = (Option<StateId>, &'g Expr);

impl Writer<'_> {
    fn opening(&self, graph: &Graph) -> Frame {
        let meaning = match self.edges {
            Edges::Incoming => {
                "Each state stands for the words that lead to it. Its equation has a term for each edge that enters it, and the start's has ε too. "
            }
            Edges::Outgoing => {
                "Each state stands for the words that lead from it to acceptance. Its equation has a term for each edge that leaves it, and ε if it accepts. "
            }
        };
        let picture = self.nfa.picture();
        let answer = if self.edges == Edges::Incoming {
            " is the union of the accepting states."
        } else {
            " is the start state."
        };
        Frame::new(
            text![meaning, "The language ", Text::name(&self.answer), answer],
            vec![Block::Row(vec![vec![self.system(graph, &[], |_| true)], picture.into_iter().collect()])],
        )
    }

    fn solving(&self, state: StateId, updates: &[Update], before: &Graph, after: &Graph) -> Frame {
        let name = self.name(state);
        let others: Vec<Term> =
            self.terms(before, state).into_iter().filter(|(other, _)| *other != Some(state)).collect();
        let changed = self.system(after, updates, |other| {
            self.terms(before, other).iter().any(|(used, _)| *used == Some(state))
        });
        let Some(own) = before.label(state, state) else {
            return Frame::new(
                text![
                    &name,
                    " is not on its own right side, so substitute ",
                    &name,
                    " = ",
                    self.sum(&others),
                    " in the other equations."
                ],
                vec![changed],
            );
        };
        let is_one_factor = matches!(others[..], [(Some(_), expr)] | [(None, expr)] if expr.branches().len() == 1 || others[0].0.is_some());
        let rest = if is_one_factor { self.sum(&others) } else { text!["(", self.sum(&others), ")"] };
        let rest = if matches!(others[..], [(None, expr)] if *expr.form() == Form::Epsilon) {
            Text::default()
        } else {
            rest
        };
        let star = self.expression(&own.clone().star());
        let (rule, solution) = match self.edges {
            Edges::Incoming => ("R = Q + RP has the solution R = QP*", [rest, star]),
            Edges::Outgoing => ("R = PR + Q has the solution R = P*Q", [star, rest]),
        };
        let solution = Text::join(solution.into_iter().filter(|factor| !factor.is_empty()), " ");
        let parts = text!["R = ", &name, ",   P = ", self.expression(own), ",   Q = ", self.sum(&others)];
        let reason = text![
            "By Arden's rule, ",
            rule,
            ". Solve for ",
            &name,
            ", and substitute it in the other equations."
        ];
        Frame::new(
            reason,
            vec![Block::Lines(vec![parts, text![name, " = ", solution].marked(Mark::Focus)]), changed],
        )
    }

    /// The equations of the states that `is_shown` picks, and last the language's if it is picked.
    /// Where `updates` were simplified, the plain substitution comes first.
    fn system(&self, graph: &Graph, updates: &[Update], is_shown: impl Fn(StateId) -> bool) -> Block {
        let answer = if self.edges == Edges::Incoming { graph.end() } else { graph.start() };
        let equation = |state: StateId| {
            let (number, left) = if state == answer {
                (String::new(), Text::name(&self.answer))
            } else {
                (format!("({})", state.index() + 1), self.name(state))
            };
            let (terms, mut substituted) = (self.terms(graph, state), self.terms(graph, state));
            for (other, expr) in &mut substituted {
                let other =
                    other.unwrap_or(if self.edges == Edges::Incoming { graph.start() } else { graph.end() });
                let ends = if self.edges == Edges::Incoming { (other, state) } else { (state, other) };
                *expr = updates
                    .iter()
                    .find(|update| (update.from, update.to) == ends)
                    .map_or(*expr, |update| &update.unsimplified);
            }
            let plain = (substituted != terms).then(|| text!["= ", self.sum(&substituted), "  "]);
            vec![number.into(), left, text![plain.unwrap_or_default(), "= ", self.sum(&terms)]]
        };
        Block::columns(
            graph
                .inner_states()
                .filter(|&state| is_shown(state))
                .take(MAX_ROWS)
                .chain(Some(answer).filter(|&state| is_shown(state)))
                .map(equation),
        )
    }

    fn terms<'g>(&self, graph: &'g Graph, state: StateId) -> Vec<Term<'g>> {
        let term = |(other, expr): (StateId, &'g Expr)| {
            (Some(other).filter(|other| other.index() < self.nfa.state_count()), expr)
        };
        if self.edges == Edges::Incoming {
            graph.incoming(state).map(term).collect()
        } else {
            graph.outgoing(state).map(term).collect()
        }
    }

    fn sum(&self, terms: &[Term]) -> Text {
        let term = |&(state, expr): &Term| {
            let Some(name) = state.map(|state| self.name(state)) else {
                return self.expression(expr);
            };
            let factor = if expr.branches().len() > 1 {
                text![Text::symbols("("), self.expression(expr), Text::symbols(")")]
            } else {
                self.expression(expr)
            };
            match (expr.form(), self.edges) {
                (Form::Epsilon, _) => name,
                (_, Edges::Incoming) => text![name, " ", factor],
                (_, Edges::Outgoing) => text![factor, " ", name],
            }
        };
        if terms.is_empty() { "∅".into() } else { Text::join(terms.iter().take(MAX_ROWS).map(term), " + ") }
    }

    /// In `0 = 0 0 + 1 0` nobody could tell the states from the symbols, so such states are written X with an index.
    fn name(&self, state: StateId) -> Text {
        let name = self.nfa.names().name(state);
        if self.has_doubtful_names { text![Text::name("X"), Text::subscript(name)] } else { Text::name(name) }
    }

    fn expression(&self, expr: &Expr) -> Text {
        phrase::expression(self.nfa.alphabet(), expr)
    }
}
