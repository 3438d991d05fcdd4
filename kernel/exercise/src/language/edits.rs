//! Looking for one small change, or for a finite automaton two, that makes a wrong answer right.
//!
//! Each changed answer is tried on the sample, where nearly all fail at the first word, and the few that pass are
//! compared in full. The search has a fixed number of steps, so finding nothing says nothing.

use std::sync::Arc;

use nerode_engine::grammar::Cfg;
use nerode_engine::pushdown::{self, Acceptance, Pda};
use nerode_engine::regular::{Edge, Nfa};
use nerode_engine::turing::{self, Direction, Tm};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, Result, StateId};

use super::sample::Sample;
use super::{Case, Finding, PATIENCE, SECOND_LOOK, judge};
use crate::{Model, Standing, credit};

/// The part that a change acts on. It does not say what the part becomes, which is the student's to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Edit {
    Acceptance(StateId),
    Start,
    /// By its index among the edges or moves.
    Move(usize),
    ExtraMove(usize),
    /// The symbol is over the case's alphabet.
    MissingMove(StateId, Option<Symbol>),
    WayOfAccepting,
    ExtraRule(usize),
}

pub(super) struct Repair {
    /// `None` where it takes two.
    pub edit: Option<Edit>,
    pub standing: Standing,
    pub nearness: f64,
}

type Changes<'m, T> = Box<dyn Iterator<Item = (Edit, Result<T>)> + 'm>;

pub(super) fn repair(case: &Case, sample: &Sample, budget: &mut Budget) -> Result<Option<Repair>> {
    let search = Search { case, sample };
    let found = budget.attempt(PATIENCE, |budget| match case.model {
        Model::Dfa(dfa) => search.automaton(&dfa.to_nfa().over(&case.alphabet), true, budget),
        Model::Nfa(nfa) => search.automaton(&nfa.over(&case.alphabet), false, budget),
        Model::Cfg(cfg) => search.once(of_grammar(cfg), cfg.rules().len(), budget),
        Model::Pda(pda) => search.once(of_pda(pda), pda.state_count() + pda.moves().len(), budget),
        Model::Tm(tm) => search.once(of_tm(tm), tm.state_count() + tm.moves().len(), budget),
        _ => Ok(None),
    })?;
    Ok(found.flatten())
}

struct Search<'s> {
    case: &'s Case<'s>,
    sample: &'s Sample,
}

impl Search<'_> {
    fn once<T>(&self, changes: Changes<T>, parts: usize, budget: &mut Budget) -> Result<Option<Repair>>
    where
        T: nerode_engine::language::Language,
    {
        for (edit, changed) in changes {
            // Building the changed answer is the main cost.
            budget.spend(200 * parts)?;
            if let Ok(changed) = changed
                && self.sample.fits(&changed, &self.case.alphabet, budget)?
                && let Finding::Same(standing) =
                    judge(&*self.case.target.language, &changed, self.case.target.up_to, budget)?
            {
                return Ok(Some(Repair { edit: Some(edit), standing, nearness: credit::by_edits(1, parts) }));
            }
        }
        Ok(None)
    }

    fn automaton(&self, nfa: &Nfa, is_dfa: bool, budget: &mut Budget) -> Result<Option<Repair>> {
        let parts = nfa.state_count() + nfa.edges().len();
        if let Some(repair) = self.once(of_automaton(nfa, is_dfa), parts, budget)? {
            return Ok(Some(repair));
        }
        let twice = budget.attempt(4 * SECOND_LOOK, |budget| {
            for changed in of_automaton(nfa, is_dfa).filter_map(|(_, changed)| changed.ok()) {
                if let Some(repair) = self.once(of_automaton(&changed, is_dfa), parts, budget)? {
                    return Ok(Some(Repair { edit: None, nearness: credit::by_edits(2, parts), ..repair }));
                }
            }
            Ok(None)
        })?;
        Ok(twice.flatten())
    }
}

fn toggled(accepting: impl Iterator<Item = StateId>, state: StateId) -> Vec<StateId> {
    let mut states: Vec<StateId> = accepting.collect();
    match states.iter().position(|&own| own == state) {
        Some(place) => _ = states.remove(place),
        None => states.push(state),
    }
    states
}

/// `items` with the one at `index` replaced, or left out.
fn replaced<T: Clone>(items: &[T], index: usize, by: Option<T>) -> Vec<T> {
    items[..index].iter().cloned().chain(by).chain(items[index + 1..].iter().cloned()).collect()
}

fn labels(alphabet: &Alphabet, with_epsilon: bool) -> impl Iterator<Item = Option<Symbol>> + Clone + use<> {
    alphabet.symbols().map(Some).chain(with_epsilon.then_some(None))
}

fn of_automaton(nfa: &Nfa, is_dfa: bool) -> Changes<'_, Nfa> {
    let with = move |start, accepting: Vec<StateId>, edges| {
        Nfa::new(nfa.alphabet().clone(), nfa.names().clone(), start, &accepting, edges)
    };
    let with_edges = move |edges| with(nfa.start(), nfa.accepting().collect(), edges);
    let (states, edges) = (move || nfa.names().states(), nfa.edges());
    let toggles = states().map(move |state| {
        (Edit::Acceptance(state), with(nfa.start(), toggled(nfa.accepting(), state), edges.to_vec()))
    });
    let starts = states()
        .filter(|&state| state != nfa.start())
        .map(move |state| (Edit::Start, with(state, nfa.accepting().collect(), edges.to_vec())));
    let changed = edges.iter().enumerate().flat_map(move |(index, &edge)| {
        let relabelled =
            labels(nfa.alphabet(), true).filter(move |_| !is_dfa).map(move |label| Edge { label, ..edge });
        let others =
            states().map(move |to| Edge { to, ..edge }).chain(relabelled).filter(move |other| *other != edge);
        others.map(move |other| (Edit::Move(index), with_edges(replaced(edges, index, Some(other)))))
    });
    let removed = (0..edges.len()).map(move |index| {
        // A DFA's move cannot be said to be one too many: leaving it out sends it to a dead state.
        (
            if is_dfa { Edit::Move(index) } else { Edit::ExtraMove(index) },
            with_edges(replaced(edges, index, None)),
        )
    });
    let added = states()
        .flat_map(move |from| labels(nfa.alphabet(), !is_dfa).map(move |label| (from, label)))
        .filter(move |&(from, label)| !is_dfa || nfa.targets(from, label).next().is_none())
        .flat_map(move |(from, label)| states().map(move |to| Edge { from, label, to }))
        .map(move |edge| (Edit::MissingMove(edge.from, edge.label), with_edges([edges, &[edge]].concat())));
    Box::new(toggles.chain(changed).chain(removed).chain(added).chain(starts))
}

fn of_grammar(cfg: &Cfg) -> Changes<'_, Cfg> {
    Box::new((0..cfg.rules().len()).map(|index| {
        let rules = replaced(cfg.rules(), index, None);
        (Edit::ExtraRule(index), Cfg::new(cfg.alphabet().clone(), cfg.names().to_vec(), cfg.start(), rules))
    }))
}

fn of_pda(pda: &Pda) -> Changes<'_, Pda> {
    let with = move |way, accepting: Vec<StateId>, moves| {
        let stack = (pda.stack_names().to_vec(), pda.bottom());
        Pda::new(pda.alphabet().clone(), stack, pda.names().clone(), pda.start(), (way, &accepting), moves)
    };
    let (states, moves, way) = (move || pda.names().states(), pda.moves(), pda.acceptance());
    let ways = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both]
        .into_iter()
        .map(move |other| (Edit::WayOfAccepting, with(other, pda.accepting().collect(), moves.to_vec())));
    let toggles = states().map(move |state| {
        (Edit::Acceptance(state), with(way, toggled(pda.accepting(), state), moves.to_vec()))
    });
    let changed = moves.iter().enumerate().flat_map(move |(index, step)| {
        let retargeted = states().map(|to| pushdown::Move { to, ..step.clone() });
        let relabelled = labels(pda.alphabet(), true).map(|read| pushdown::Move { read, ..step.clone() });
        let pushes = [Vec::new(), step.pop.clone(), step.push.iter().rev().copied().collect()];
        let repushed = pushes.into_iter().map(|push| pushdown::Move { push, ..step.clone() });
        let others = retargeted.chain(relabelled).chain(repushed).filter(move |other| other != step);
        let edits = [(Edit::ExtraMove(index), None)]
            .into_iter()
            .chain(others.map(move |other| (Edit::Move(index), Some(other))));
        edits.map(move |(edit, other)| {
            (edit, with(way, pda.accepting().collect(), replaced(moves, index, other)))
        })
    });
    Box::new(ways.chain(toggles).chain(changed))
}

fn of_tm(tm: &Arc<Tm>) -> Changes<'_, Tm> {
    Box::new(tm.moves().iter().enumerate().flat_map(move |(index, step)| {
        let retargeted = tm.names().states().map(|to| turing::Move { to, ..step.clone() });
        let reworked = step.actions.iter().enumerate().flat_map(move |(head, &action)| {
            let turned =
                [Direction::Left, Direction::Right].map(|direction| turing::Action { direction, ..action });
            let rewritten = tm.tape_symbols().map(move |write| turing::Action { write, ..action });
            let actions = turned
                .into_iter()
                .chain(rewritten)
                .map(move |other| replaced(&step.actions, head, Some(other)));
            actions.map(|actions| turing::Move { actions, ..step.clone() })
        });
        let others = retargeted.chain(reworked).filter(move |other| other != step);
        let edits = [(Edit::ExtraMove(index), None)]
            .into_iter()
            .chain(others.map(move |other| (Edit::Move(index), Some(other))));
        edits.map(move |(edit, other)| {
            (edit, Tm::new(turing::Parts { moves: replaced(tm.moves(), index, other), ..tm.parts().clone() }))
        })
    }))
}
