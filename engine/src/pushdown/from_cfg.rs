//! A pushdown automaton for a grammar.
//!
//! Top-down, the stack holds what is still to be derived of a leftmost derivation. Bottom-up, it holds what has been
//! reduced so far of a rightmost one. Either has a move for each rule and each terminal, and needs no normal form.

use super::builder::Builder;
use super::{Acceptance, Pda, Reason, StackSymbol, Step};
use crate::grammar::{Cfg, Term};
use crate::{Budget, Result, StateId, Steps};

/// Which automaton to build.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// One state, with the start variable as the bottom symbol. It accepts by empty stack.
    #[default]
    TopDown,
    /// The stack starts empty, and a first state pushes the start variable. It accepts by final state and empty
    /// stack.
    TwoStates,
    /// It shifts and reduces, and accepts by final state.
    BottomUp,
}

/// An automaton for the language of `cfg`, whose stack symbols are its variables and terminals.
pub fn from_cfg(cfg: &Cfg, method: Method, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Pda> {
    let mut builder = Builder::new(cfg.alphabet(), [cfg.names(), cfg.alphabet().names()].concat(), steps);
    let start = stacked(cfg, Term::Variable(cfg.start()));
    match method {
        Method::TopDown => {
            builder.bottom = Some(start);
            let state = builder.state("q");
            expand_and_match(cfg, &mut builder, state, budget)?;
            builder.finish(Acceptance::EmptyStack)
        }
        Method::TwoStates => {
            let (first, state) = (builder.state("p"), builder.state("q"));
            builder.accepting.push(state);
            builder.add((first, None, &[]), (state, &[start]), budget)?;
            builder.note(Reason::PushStart);
            expand_and_match(cfg, &mut builder, state, budget)?;
            builder.finish(Acceptance::Both)
        }
        Method::BottomUp => {
            let (state, end, bottom) = (builder.state("q"), builder.state("f"), builder.stack_symbol("Z0"));
            (builder.bottom, builder.accepting) = (Some(bottom), vec![end]);
            for symbol in cfg.alphabet().symbols() {
                builder.add(
                    (state, Some(symbol), &[]),
                    (state, &[stacked(cfg, Term::Terminal(symbol))]),
                    budget,
                )?;
            }
            builder.note(Reason::Shift);
            for rule in cfg.rules() {
                let handle: Vec<StackSymbol> =
                    rule.right.iter().rev().map(|&term| stacked(cfg, term)).collect();
                builder.add(
                    (state, None, &handle),
                    (state, &[stacked(cfg, Term::Variable(rule.left))]),
                    budget,
                )?;
            }
            builder.note(Reason::Reduce);
            builder.add((state, None, &[start, bottom]), (end, &[]), budget)?;
            builder.note(Reason::Finish);
            builder.finish(Acceptance::FinalState)
        }
    }
}

fn expand_and_match(cfg: &Cfg, builder: &mut Builder, state: StateId, budget: &mut Budget) -> Result<()> {
    for rule in cfg.rules() {
        let right: Vec<StackSymbol> = rule.right.iter().map(|&term| stacked(cfg, term)).collect();
        builder.add((state, None, &[stacked(cfg, Term::Variable(rule.left))]), (state, &right), budget)?;
    }
    builder.note(Reason::Expand);
    for symbol in cfg.alphabet().symbols() {
        builder.add((state, Some(symbol), &[stacked(cfg, Term::Terminal(symbol))]), (state, &[]), budget)?;
    }
    builder.note(Reason::Match);
    Ok(())
}

fn stacked(cfg: &Cfg, term: Term) -> StackSymbol {
    StackSymbol::new(match term {
        Term::Variable(variable) => variable.index(),
        Term::Terminal(symbol) => cfg.names().len() + symbol.index(),
    })
}
