//! The machines, expressions and grammars that a student builds.

use std::sync::Arc;

use nerode_engine::grammar::Cfg;
use nerode_engine::grammar::unrestricted::Grammar;
use nerode_engine::language::Language;
use nerode_engine::pushdown::Pda;
use nerode_engine::regular::two_way::TwoWay;
use nerode_engine::regular::{Dfa, Nfa, Regex};
use nerode_engine::transducer::{Mealy, Moore, Transducer};
use nerode_engine::turing::Tm;

#[derive(Clone)]
pub enum Model {
    Dfa(Arc<Dfa>),
    Nfa(Arc<Nfa>),
    TwoWay(Arc<TwoWay>),
    Regex(Arc<Regex>),
    Cfg(Arc<Cfg>),
    /// One that is not context-free.
    Grammar(Arc<Grammar>),
    Pda(Arc<Pda>),
    Tm(Arc<Tm>),
    Mealy(Arc<Mealy>),
    Moore(Arc<Moore>),
    /// A set or a description.
    Described(Arc<dyn Language>),
}

impl Model {
    /// `None` for a machine with output.
    pub fn language(&self) -> Option<Arc<dyn Language>> {
        Some(match self.clone() {
            Model::Dfa(own) => own,
            Model::Nfa(own) => own,
            Model::TwoWay(own) => own,
            Model::Regex(own) => own,
            Model::Cfg(own) => own,
            Model::Grammar(own) => own,
            Model::Pda(own) => own,
            Model::Tm(own) => own,
            Model::Described(own) => own,
            Model::Mealy(_) | Model::Moore(_) => return None,
        })
    }

    pub fn transducer(&self) -> Option<&dyn Transducer> {
        match self {
            Model::Mealy(own) => Some(&**own),
            Model::Moore(own) => Some(&**own),
            _ => None,
        }
    }

    pub fn state_count(&self) -> Option<usize> {
        Some(match self {
            Model::Dfa(own) => own.state_count(),
            Model::Nfa(own) => own.state_count(),
            Model::TwoWay(own) => own.control().state_count(),
            Model::Pda(own) => own.state_count(),
            Model::Tm(own) => own.state_count(),
            _ => self.transducer()?.control().state_count(),
        })
    }

    pub(crate) fn rule_count(&self) -> Option<usize> {
        match self {
            Model::Cfg(own) => Some(own.rules().len()),
            Model::Grammar(own) => Some(own.productions().len()),
            _ => None,
        }
    }

    /// "your DFA"
    pub(crate) fn yours(&self) -> &'static str {
        match self {
            Model::Dfa(_) => "your DFA",
            Model::Nfa(_) => "your NFA",
            Model::Regex(_) => "your expression",
            Model::Cfg(_) | Model::Grammar(_) => "your grammar",
            Model::Pda(_) => "your PDA",
            Model::Described(_) => "your language",
            Model::TwoWay(_) | Model::Tm(_) | Model::Mealy(_) | Model::Moore(_) => "your machine",
        }
    }

    /// What it does with a word that it has, or with one that it lacks.
    pub(crate) fn verb(&self, has: bool) -> &'static str {
        let verbs = match self {
            Model::Regex(_) => ["does not match", "matches"],
            Model::Cfg(_) | Model::Grammar(_) => ["does not derive", "derives"],
            Model::Described(_) => ["lacks", "has"],
            _ => ["rejects", "accepts"],
        };
        verbs[usize::from(has)]
    }
}
