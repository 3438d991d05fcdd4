//! Decision problems: instances with their certificates marked, and the working of solvers and reductions.

pub mod acceptance;
pub mod formula;
pub mod graph;
pub mod graph_problem;
pub mod pcp;
pub mod reduction;

use nerode_engine::grammar::{Cfg, earley};
use nerode_engine::problems::{Instance, word_of};
use nerode_engine::{Budget, Result};

use super::grammar::{cfg, derivation};
use super::phrase;
use crate::{Block, Text, text};

/// The instance by itself.
pub fn display(instance: &Instance) -> Vec<Block> {
    match instance {
        Instance::Formula(own) => formula::display(own),
        Instance::Graph(problem) => graph_problem::display(problem, None),
        Instance::Pcp(own) => pcp::display(own),
        Instance::Acceptance(question) => acceptance::display(question),
        Instance::Ambiguity(own) => cfg::display(own),
        Instance::Intersection(both) => vec![Block::Row(both.iter().map(|own| cfg::display(own)).collect())],
    }
}

/// The instance with `certificate` marked on it. The certificate may be wrong, but its numbers must be in range.
pub fn marked(instance: &Instance, certificate: &[usize], budget: &mut Budget) -> Result<Vec<Block>> {
    let mut trees = |own: &Cfg, count: usize| -> Result<Vec<Vec<Block>>> {
        let Ok(forest) = earley::parse(own, &word_of(certificate), budget)? else { return Ok(Vec::new()) };
        Ok(forest
            .smallest_trees(count, budget)?
            .iter()
            .map(|tree| vec![derivation::tree(own, tree)])
            .collect())
    };
    Ok(match instance {
        Instance::Formula(own) => formula::under(own, certificate),
        Instance::Graph(problem) => graph_problem::display(problem, Some(certificate)),
        Instance::Pcp(own) => pcp::laid_out(own, certificate, budget)?,
        Instance::Acceptance(question) => acceptance::tableau(question, certificate),
        Instance::Ambiguity(own) => vec![Block::Row(trees(own, 2)?)],
        Instance::Intersection([one, other]) => vec![Block::Row([trees(one, 1)?, trees(other, 1)?].concat())],
    })
}

/// Why `certificate` solves the instance, or why not, to follow a colon.
pub fn reason(instance: &Instance, certificate: &[usize], solves: bool, budget: &mut Budget) -> Result<Text> {
    let of_word = |own: &Cfg, claims: [&str; 2]| {
        text![phrase::quoted(own.alphabet(), &word_of(certificate)), claims[usize::from(solves)]]
    };
    Ok(match instance {
        Instance::Formula(own) => formula::reason(own, certificate),
        Instance::Graph(problem) => graph_problem::reason(problem, certificate),
        Instance::Pcp(own) => pcp::reason(own, certificate, budget)?,
        Instance::Acceptance(question) => acceptance::reason(question, certificate, budget)?,
        Instance::Ambiguity(own) => of_word(own, [" does not have two trees.", " has two trees."]),
        Instance::Intersection([own, _]) => {
            of_word(own, [" is not in both languages.", " is in both languages."])
        }
    })
}

/// The fact that there is no certificate, without its full stop.
pub fn denial(instance: &Instance) -> Text {
    match instance {
        Instance::Formula(_) => "no assignment makes the formula true".into(),
        Instance::Graph(problem) => text!["the graph has no ", graph_problem::sought(problem)],
        Instance::Pcp(_) => "the dominoes have no match".into(),
        Instance::Acceptance(question) => text!["the machine does not accept ", acceptance::task(question)],
        Instance::Ambiguity(_) => "the grammar is unambiguous".into(),
        Instance::Intersection(_) => "the grammars have no word in common".into(),
    }
}
