//! The states and transitions that every type of JFLAP machine has.

use std::collections::{HashMap, HashSet};

use nerode_engine::{Names, StateId};

use super::xml::Element;
use super::{Doubts, Place};
use crate::formats::whole_file;
use crate::names::unused;
use crate::{Diagnostic, Result, Span, excerpt};

pub(super) struct Automaton<'d> {
    /// In the order of their ids.
    pub states: Vec<Element<'d>>,
    pub names: Names,
    pub start: StateId,
    pub accepting: Vec<StateId>,
    pub transitions: Vec<Transition<'d>>,
}

pub(super) struct Transition<'d> {
    pub from: StateId,
    pub to: StateId,
    pub element: Element<'d>,
}

pub(super) fn is_state(element: &Element) -> bool {
    matches!(element.name(), "state" | "block")
}

impl<'d> Automaton<'d> {
    /// The machine whose states are the children of `parent`.
    pub fn read(parent: Element<'d>, doubts: &mut Doubts) -> Result<Self> {
        let numbered = |state: Element<'d>| Ok((id(state, state.attribute("id"), "this state's id")?, state));
        let mut states = parent.elements().filter(is_state).map(numbered).collect::<Result<Vec<_>>>()?;
        states.sort_by_key(|(id, _)| *id);
        if let Some(pair) = states.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(pair[1].1.error(format!("two states have the id {}", pair[1].0)));
        }
        let by_id: HashMap<i64, StateId> =
            states.iter().enumerate().map(|(index, (id, _))| (*id, StateId::new(index))).collect();
        let transition = |element: Element<'d>| {
            let end = |field| {
                let id =
                    id(element, element.child(field).map(Element::text), &format!("this move's <{field}>"))?;
                let unknown = || element.error(format!("this move uses the id {id}, which no state has"));
                by_id.get(&id).copied().ok_or_else(unknown)
            };
            Ok(Transition { from: end("from")?, to: end("to")?, element })
        };
        let transitions = parent.children("transition").map(transition).collect::<Result<_>>()?;

        let marked = |mark| -> Vec<StateId> {
            states.iter().filter(|(_, state)| state.child(mark).is_some()).map(|(id, _)| by_id[id]).collect()
        };
        let (initial, accepting) = (marked("initial"), marked("final"));
        let Some(&start) = initial.last() else {
            let lack = if states.is_empty() { "no states" } else { "no initial state" };
            let owner = match parent.name() {
                "automaton" | "structure" => "the machine".to_owned(),
                block => format!("the building block {}", excerpt(block)),
            };
            let error = parent.error(format!("{owner} has {lack}, so JFLAP would not run it either"));
            return Err(error.hint("in JFLAP, right-click the start state and choose Initial"));
        };
        if initial.len() > 1 {
            let message = "several states are initial; as in JFLAP, the one with the highest id is the start";
            doubts.warn(states[start.index()].1.span(), message);
        }
        let names = names(&states, doubts)?;
        let states = states.into_iter().map(|(_, state)| state).collect();
        Ok(Self { states, names, start, accepting, transitions })
    }

    pub fn places(&self) -> Vec<Place> {
        let place = |state: StateId| {
            let along = |axis| {
                self.states[state.index()].field(axis).trim().parse().ok().filter(|at: &f64| at.abs() < 1e6)
            };
            Some((self.names.name(state).into_owned(), (along("x")?, along("y")?)))
        };
        self.names.states().filter_map(place).collect()
    }

    pub fn warn_if_none_accepts(&self, hint: &str, doubts: &mut Doubts) {
        if self.accepting.is_empty() {
            let message = "no state is final, so this machine accepts nothing";
            doubts.once(message, || Diagnostic::warning(Span::default(), message).hint(hint));
        }
    }
}

fn id(place: Element, text: Option<&str>, what: &str) -> Result<i64> {
    let text = text.ok_or_else(|| place.error(format!("{what} is missing")))?;
    text.trim().parse().map_err(|_| place.error(format!("{what} is `{}`, not a whole number", excerpt(text))))
}

/// JFLAP tells states apart by their ids, so their names may repeat or be missing.
fn names(states: &[(i64, Element)], doubts: &mut Doubts) -> Result<Names> {
    let given = |(id, state): &(i64, Element)| {
        let name = state.attribute("name").map(str::trim).filter(|name| !name.is_empty());
        name.map_or_else(|| format!("q{id}"), str::to_owned)
    };
    let mut names: Vec<String> = states.iter().map(given).collect();
    let (mut taken, mut seen): (HashSet<String>, _) = (names.iter().cloned().collect(), HashSet::new());
    for (name, (id, state)) in names.iter_mut().zip(states) {
        if !seen.insert(name.clone()) {
            let fresh = unused(format!("{name}_{id}"), &mut taken);
            let message =
                format!("two states are called {}, so this one is {}", excerpt(name), excerpt(&fresh));
            doubts.once("repeated name", || Diagnostic::note(state.span(), message));
            *name = fresh;
        }
    }
    Names::new(names).map_err(whole_file)
}
