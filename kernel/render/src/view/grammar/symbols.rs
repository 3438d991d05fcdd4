//! The nullable, generating and reachable variables, round by round and on the dependency graph.

use std::collections::BTreeSet;

use nerode_engine::grammar::symbols::{Finding, Found};
use nerode_engine::grammar::{Cfg, Rule, Variable};

use super::cfg::Typesetter;
use crate::picture::{self, Diagram, Edge, Emphasis, Node};
use crate::view::{long_table, phrase};
use crate::{Block, Text, text};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    Nullable,
    Generating,
    Reachable,
}

impl Property {
    fn name(self) -> &'static str {
        match self {
            Property::Nullable => "nullable",
            Property::Generating => "generating",
            Property::Reachable => "reachable",
        }
    }
}

/// A row for each variable found, with its round and its rule, and then the whole set.
pub fn rounds(cfg: &Cfg, found: &Found, property: Property) -> Vec<Block> {
    let set = Typesetter::new(cfg);
    let row = |finding: &Finding| {
        let why = finding.rule.as_ref().map_or_else(|| "it is the start".into(), |rule| set.rule(rule));
        vec![finding.round.into(), set.variable(finding.variable), why]
    };
    let table = (!found.findings().is_empty())
        .then(|| long_table(["round", property.name(), "because"], found.findings().iter().map(row)));
    table.into_iter().flatten().chain([conclusion(cfg, found, property)]).collect()
}

pub(crate) fn conclusion(cfg: &Cfg, found: &Found, property: Property) -> Block {
    let members = cfg
        .variables()
        .filter(|&variable| found.contains(variable))
        .map(|variable| Text::name(cfg.name(variable)));
    Block::Paragraph(text!["The ", property.name(), " variables are ", phrase::set(members), "."])
}

/// An arrow from each left side of `rules` to the variables on its right. Those without the property are dimmed.
/// Plain text does without it.
pub fn dependency_graph(cfg: &Cfg, rules: &[Rule], found: &Found, property: Property) -> Option<Block> {
    let uses: BTreeSet<(Variable, Variable)> =
        rules.iter().flat_map(|rule| rule.variables().map(|used| (rule.left, used))).collect();
    let mentioned =
        rules.iter().map(|rule| rule.left).chain(uses.iter().map(|&(_, used)| used)).chain([cfg.start()]);
    let variables = Vec::from_iter(mentioned.collect::<BTreeSet<_>>());
    if variables.len() > picture::MAX_STATES || uses.len() > picture::MAX_EDGES {
        return None;
    }
    let emphasis = |has_it| if has_it { Emphasis::Normal } else { Emphasis::Dimmed };
    let node = |&variable: &Variable| Node {
        name: cfg.name(variable).to_owned(),
        start: variable == cfg.start(),
        emphasis: emphasis(found.contains(variable)),
        ..Node::default()
    };
    let place = |variable| variables.partition_point(|&other| other < variable);
    let edge = |&(from, to): &(Variable, Variable)| Edge {
        from: place(from),
        to: place(to),
        label: String::new(),
        emphasis: emphasis(found.contains(from) && found.contains(to)),
    };
    let arrows = phrase::commas(
        uses.iter().map(|&(from, to)| format!("{} uses {}", cfg.name(from), cfg.name(to)).into()),
    );
    let description = text![
        "Dependency graph, with the variables that are not ",
        property.name(),
        " dimmed: ",
        arrows,
        "."
    ]
    .unmarked();
    let (nodes, edges) = (variables.iter().map(node).collect(), uses.iter().map(edge).collect());
    Some(Block::Diagram {
        diagram: Diagram { nodes, edges, description, ..Diagram::default() },
        instead: Vec::new(),
    })
}
