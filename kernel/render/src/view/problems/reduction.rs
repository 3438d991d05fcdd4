//! The idea of each reduction, and its gadgets one by one.

use std::ops::Range;

use nerode_engine::Steps;
use nerode_engine::problems::Instance;
use nerode_engine::problems::logic::{Clause, Form};
use nerode_engine::problems::reduce::{Gadget, Kind, Reduction, Role};

use super::{acceptance, formula, graph, pcp};
use crate::view::grammar::cfg::Typesetter;
use crate::view::phrase::{self, counted};
use crate::view::{left_out, working};
use crate::{Block, Frame, Text, text};

const MAX_GADGET_CLAUSES: usize = 12;

pub fn name(kind: Kind) -> &'static str {
    match kind {
        Kind::Sat => "SAT",
        Kind::CnfSat => "CNF-SAT",
        Kind::ThreeSat => "3SAT",
        Kind::Clique => "clique",
        Kind::IndependentSet => "independent set",
        Kind::NodeCover => "node cover",
        Kind::Colouring => "colouring",
        Kind::DirectedCircuit => "directed Hamilton circuit",
        Kind::Circuit => "Hamilton circuit",
        Kind::Tsp => "TSP",
        Kind::Acceptance => "acceptance",
        Kind::BoundedAcceptance => "bounded acceptance",
        Kind::ModifiedPcp => "modified PCP",
        Kind::Pcp => "PCP",
        Kind::Ambiguity => "ambiguity",
        Kind::Intersection => "intersection of two grammars",
    }
}

/// Why the reduction from `from` to `to`, which takes one step, keeps the answer.
pub fn idea(from: Kind, to: Kind) -> &'static str {
    match (from, to) {
        (Kind::Sat, _) => "Each inner part gets a new variable, and clauses that force the two to agree.",
        (Kind::BoundedAcceptance, _) => {
            "The variables fill in a tableau with a row for each moment, and the clauses say that it is an accepting \
             run. s_t_q: at time t the state is q. h_t_i: the head is on cell i. c_t_i_X: cell i holds X. m_t_k: move k \
             is made. The word starts in cell 1, and n2 stands for −2."
        }
        (_, Kind::ThreeSat) => "New variables pad the short clauses, and link the pieces of the long ones.",
        (Kind::CnfSat, Kind::Clique) => {
            "The node x@2 is the literal x of clause 2. A clique with a node from every clause picks literals that can \
             all be true."
        }
        (Kind::CnfSat, _) => {
            "A circuit crosses each variable's row rightwards for true, or leftwards for false. It can reach a clause's \
             node only by a detour from a row that it crosses the way that makes the clause true."
        }
        (Kind::Clique, Kind::IndependentSet) | (Kind::IndependentSet, Kind::Clique) => {
            "Nodes are all joined in a graph just when none are joined in its complement."
        }
        (Kind::Clique, _) | (_, Kind::Clique) => {
            "Nodes are all joined in a graph just when the other nodes cover every edge of its complement."
        }
        (Kind::IndependentSet | Kind::NodeCover, _) => {
            "No edge lies inside a set just when the other nodes cover every edge."
        }
        (_, Kind::Circuit) => {
            "Each node v becomes a path v.0–v.1–v.2, with arrivals at v.0 and departures from v.2. A circuit must pass \
             through every v.1, which keeps it going one way."
        }
        (_, Kind::Tsp) => {
            "An edge of the graph costs 1 and any other pair 2, so a tour costs no more than the number of nodes just \
             when it keeps to the graph."
        }
        (Kind::Acceptance, _) => {
            "A match spells an accepting run, with each configuration between ¢ and #. The bottom stays one \
             configuration ahead until an accepting state lets the top catch up."
        }
        (_, Kind::Pcp) => {
            "Stars put the tops and bottoms out of step, so only a new copy of domino 1 can start a match."
        }
        (_, Kind::Ambiguity) => {
            "One variable spells a row's top and the other its bottom, each followed by the row's numbers backwards. A \
             word has two trees just when both spell it."
        }
        _ => {
            "One grammar spells any word, a centre mark and the word reversed. The other spells a row's top, the mark \
             and its bottom reversed. They share a word just when some row matches."
        }
    }
}

pub fn gadgets(reduction: &Reduction, steps: &Steps<Gadget>) -> Vec<Block> {
    let (source, target) = (reduction.source(), reduction.target());
    let clauses = |instance: &Instance| match instance {
        Instance::Formula(own) => own.clauses(Form::Conjunctive).unwrap_or_default(),
        _ => Vec::new(),
    };
    let (old, new) = (clauses(source), clauses(target));
    let frame = |gadget: &Gadget| {
        Frame::new(purpose(source, &old, &gadget.role), items(target, &new, gadget.items.clone()))
    };
    working(steps.kept().iter().map(frame).collect(), steps)
}

/// The gadgets of Tseitin's method, for clauses that keep the numbers of the variables of `source`.
pub fn definitions(
    source: &Instance,
    names: &[String],
    clauses: &[Clause],
    steps: &Steps<Gadget>,
) -> Vec<Block> {
    let frame = |gadget: &Gadget| {
        Frame::new(purpose(source, &[], &gadget.role), some_clauses(names, &clauses[gadget.items.clone()]))
    };
    working(steps.kept().iter().map(frame).collect(), steps)
}

fn purpose(source: &Instance, clauses: &[Clause], role: &Role) -> Text {
    let names = if let Instance::Formula(own) = source { own.names() } else { &[] };
    let clause =
        |index: usize| text!["clause ", index + 1, ", ", formula::clauses(names, &clauses[index..=index])];
    let is_tableau = Kind::of(source) == Kind::BoundedAcceptance;
    match (role, source) {
        (Role::Definition(name, part), _) => {
            text!["Let ", Text::name(name), " stand for ", formula::expression(names, part), "."]
        }
        (Role::Claim(part), _) => text!["Demand ", formula::expression(names, part), "."],
        (Role::Clause(index), _) => text!["Give three literals to each piece of ", clause(*index), "."],
        (Role::Row(index), _) => {
            text![
                "Make a row that can be crossed either way for ",
                Text::name(names.get(*index).map_or("x", |own| own)),
                "."
            ]
        }
        (Role::Detours(index), _) => text!["Add a detour for each literal of ", clause(*index), "."],
        (Role::Move(index), Instance::Acceptance(question)) => {
            text!["Say what move ", index + 1, " does: ", acceptance::equation(question.tm(), *index), "."]
        }
        _ => match (role, source) {
            (Role::Compatible, _) => {
                "Join two literals of different clauses, unless one is the other's negation."
            }
            (Role::Complement, _) => "Keep the nodes, and join just the pairs that were not joined.",
            (Role::Edges, _) => "Carry each edge over.",
            (Role::Return, _) => "Lead from the end back to the top.",
            (Role::Triples, _) => "Make a path of three for each node.",
            (Role::AllPairs, _) => "Join every two nodes, at cost 1 where there was an edge and 2 elsewhere.",
            (Role::Starred, _) => {
                "Put a star after each symbol of a top, and before each symbol of a bottom."
            }
            (Role::Start, Instance::Pcp(_)) => "Add a copy of domino 1 whose two sides begin alike.",
            (Role::Finish, Instance::Pcp(_)) => {
                "Add a last domino, to supply the star that the bottom lacks."
            }
            (Role::Copy, Instance::Pcp(_)) => "The first grammar mirrors any word round the centre mark.",
            (Role::Either, _) => "The start chooses between the two lists.",
            (Role::List(0), _) => "Spell each domino's top, with its number on the right.",
            (Role::List(_), _) => "Spell each domino's bottom, with its number on the right.",
            (Role::BothLists, _) => {
                "The second puts a domino's top on the left, and its bottom reversed on the right."
            }
            (Role::WellFormed, _) => {
                "Each row has one state, one place for the head, and one symbol in each cell."
            }
            (Role::Choice, _) => "From each row but the last one move is made, unless its state accepts.",
            (Role::Halted, _) => "A row whose state accepts is repeated.",
            (Role::Erase, _) => "An accepting state eats the symbols beside it.",
            (Role::Start, _) if is_tableau => "The first row is the start configuration.",
            (Role::Start, _) => "The first domino puts the start configuration on the bottom.",
            (Role::Finish, _) if is_tableau => "The state of the last row accepts.",
            (Role::Finish, _) => "When only an accepting state is left, the top catches up.",
            _ => "Symbols away from the head are copied.",
        }
        .into(),
    }
}

fn some_clauses(names: &[String], clauses: &[Clause]) -> Vec<Block> {
    let shown = &clauses[..clauses.len().min(MAX_GADGET_CLAUSES)];
    let more = left_out(clauses.len() - shown.len(), "clause");
    std::iter::once(Block::Paragraph(formula::clauses(names, shown))).chain(more).collect()
}

fn items(target: &Instance, clauses: &[Clause], range: Range<usize>) -> Vec<Block> {
    let rules = |grammars: &[std::sync::Arc<nerode_engine::grammar::Cfg>]| {
        let all = grammars.iter().flat_map(|own| own.rules().iter().map(move |rule| (own, rule)));
        let own = all.skip(range.start).take(range.len());
        vec![Block::Paragraph(phrase::commas(own.map(|(cfg, rule)| Typesetter::new(cfg).rule(rule))))]
    };
    match target {
        Instance::Formula(own) => some_clauses(own.names(), &clauses[range]),
        Instance::Graph(problem) => {
            let count = text![counted(range.len(), "edge"), if range.is_empty() { "." } else { ": " }];
            vec![Block::Paragraph(text![count, graph::edges(problem.graph(), range)])]
        }
        Instance::Pcp(own) => pcp::tiles(own, range),
        Instance::Ambiguity(own) => rules(std::slice::from_ref(own)),
        Instance::Intersection(both) => rules(both),
        Instance::Acceptance(_) => Vec::new(),
    }
}
