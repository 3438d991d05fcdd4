//! The position automaton of Glushkov, and of McNaughton and Yamada.
//!
//! The occurrences of symbols in the expression are numbered from 1, and each is a state: the one that the machine
//! is in just after reading that occurrence. State 0 is the start. There are no ε-moves, and at most n² edges.

use super::{Edge, Expr, Form, Nfa, Regex};
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Names, Result, StateId};

/// The position automaton of `regex`. Its edges are the working: from state 0 they lead to the first positions,
/// and from a position to those that can follow it.
pub fn positions(regex: &Regex, budget: &mut Budget) -> Result<Nfa> {
    of_expr(regex.expr(), regex.alphabet(), budget)
}

pub(crate) fn of_expr(expr: &Expr, alphabet: &Alphabet, budget: &mut Budget) -> Result<Nfa> {
    let start = StateId::new(0);
    let mut builder = Builder { symbols: Vec::new(), edges: Vec::new(), budget };
    let whole = builder.ends(expr)?;
    builder.link(&[start], &whole.first)?;
    let accepting = whole.last.into_iter().chain(expr.is_nullable().then_some(start));
    Ok(Nfa::assemble(
        alphabet.clone(),
        Names::numbered(builder.symbols.len() + 1),
        start,
        accepting,
        builder.edges,
    ))
}

/// The positions that a subexpression's words can begin and end with.
#[derive(Default)]
struct Ends {
    first: Vec<StateId>,
    last: Vec<StateId>,
}

struct Builder<'a> {
    symbols: Vec<Symbol>,
    edges: Vec<Edge>,
    budget: &'a mut Budget,
}

impl Builder<'_> {
    fn ends(&mut self, expr: &Expr) -> Result<Ends> {
        if let Form::Symbol(symbol) = expr.form() {
            self.symbols.push(*symbol);
            let position = vec![StateId::new(self.symbols.len())];
            return Ok(Ends { first: position.clone(), last: position });
        }
        let is_concatenation = matches!(expr.form(), Form::Concat(_));
        let (mut whole, mut can_be_first) = (Ends::default(), true);
        for operand in expr.operands() {
            let part = self.ends(operand)?;
            self.budget.spend(20 + part.first.len() + part.last.len())?;
            if is_concatenation {
                self.link(&whole.last, &part.first)?;
            }
            if can_be_first {
                whole.first.extend(part.first);
            }
            if is_concatenation && !operand.is_nullable() {
                can_be_first = false;
                whole.last.clear();
            }
            whole.last.extend(part.last);
        }
        if matches!(expr.form(), Form::Star(_) | Form::Plus(_)) {
            self.link(&whole.last, &whole.first)?;
        }
        Ok(whole)
    }

    fn link(&mut self, sources: &[StateId], targets: &[StateId]) -> Result<()> {
        Edge::pay(sources.len().saturating_mul(targets.len()), self.budget)?;
        for &from in sources {
            self.edges.extend(targets.iter().map(|&to| Edge {
                from,
                label: Some(self.symbols[to.index() - 1]),
                to,
            }));
        }
        Ok(())
    }
}
