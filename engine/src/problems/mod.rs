//! Decision problems: Post's correspondence problem, satisfiability, problems on graphs, and the reductions between
//! them.
//!
//! Every problem has a solver, which looks for a certificate, and a check, which judges one in polynomial time. A
//! certificate is a list of numbers, whose meaning each kind of [`Instance`] gives.

mod acceptance;

pub mod graph;
pub mod logic;
pub mod pcp;
pub mod reduce;

use std::sync::Arc;

pub use acceptance::Acceptance;

use crate::grammar::{Cfg, earley};
use crate::word::{Symbol, Word};
use crate::{Budget, Result};

/// The evidence that an instance's answer is yes.
pub type Certificate = Vec<usize>;

/// One question of one problem.
#[derive(Clone, Debug, PartialEq)]
pub enum Instance {
    /// Is it satisfiable? A certificate has 0 or 1 for each variable.
    Formula(Arc<logic::Formula>),
    /// A certificate lists nodes, or for a colouring the colour of each node.
    Graph(Arc<graph::Problem>),
    /// Is there a match? A certificate lists dominoes, from 0.
    Pcp(Arc<pcp::Pcp>),
    /// Does the machine accept the word? A certificate lists the moves made, from 0.
    Acceptance(Arc<Acceptance>),
    /// Is the grammar ambiguous? A certificate is a word with two trees.
    Ambiguity(Arc<Cfg>),
    /// Do two grammars over one alphabet share a word? A certificate is such a word.
    Intersection([Arc<Cfg>; 2]),
}

impl Instance {
    /// Whether `certificate` shows that the answer is yes.
    pub fn is_solved_by(&self, certificate: &[usize], budget: &mut Budget) -> Result<bool> {
        let mut has_trees = |cfg: &Cfg, least: u8| -> Result<bool> {
            if certificate.iter().any(|&symbol| symbol >= cfg.alphabet().len()) {
                return Ok(false);
            }
            let Ok(forest) = earley::parse(cfg, &word_of(certificate), budget)? else { return Ok(false) };
            Ok(forest.count(budget)?.is_none_or(|count| count >= least.into()))
        };
        Ok(match self {
            Self::Formula(formula) => {
                certificate.len() == formula.names().len() && formula.expr().value(certificate)
            }
            Self::Graph(problem) => problem.flaw(certificate).is_none(),
            Self::Pcp(pcp) => pcp.is_match(certificate, budget)?,
            Self::Acceptance(acceptance) => acceptance.is_accepting_run(certificate, budget)?,
            Self::Ambiguity(cfg) => has_trees(cfg, 2)?,
            Self::Intersection([first, second]) => has_trees(first, 1)? && has_trees(second, 1)?,
        })
    }
}

/// A certificate that is a word, as symbols.
pub fn word_of(certificate: &[usize]) -> Word {
    certificate.iter().map(|&index| Symbol::new(index)).collect()
}
