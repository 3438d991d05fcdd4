//! A call's arguments as finite automata, converted where they are something else.

use std::sync::Arc;

use nerode_engine::grammar::Cfg;
use nerode_engine::grammar::linear::{self, Digraph};
use nerode_engine::language::{Language, WithoutEpsilon};
use nerode_engine::regular::determinize::{Scope, determinize};
use nerode_engine::regular::thompson::{Style, thompson};
use nerode_engine::regular::two_way::TwoWay;
use nerode_engine::regular::{Dfa, Nfa, Regex, minimize, positions};
use nerode_engine::{Names, StateId};
use nerode_render::view::automaton::plainest_figure;
use nerode_render::view::regular as view;

use super::Call;
use crate::Failure;
use crate::failure::Result;
use crate::kinds::Described;
use crate::value::Value;

/// Whether the value has states of its own, whose names a result should keep.
pub(super) fn has_states(value: &Value) -> bool {
    value.is::<Dfa>() || value.is::<Nfa>() || value.is::<TwoWay>() || value.is::<Cfg>()
}

impl Call<'_, '_> {
    /// The argument as an NFA. Inside `steps(…)`, a conversion shows its working.
    pub fn nfa(&mut self, index: usize) -> Result<Arc<Nfa>> {
        let value = self.value(index).clone();
        if let Some(nfa) = value.get() {
            return Ok(nfa);
        }
        if let Some(regex) = value.get::<Regex>() {
            return self.thompson(&regex, Style::OneAcceptingState);
        }
        if value.is::<TwoWay>() {
            return Ok(Arc::new(self.dfa(index)?.to_nfa()));
        }
        let language = self.language(index)?;
        let nfa = language
            .as_nfa(&mut self.budget)?
            .ok_or_else(|| not_regular(&value).at(self.arguments[index].span))?
            .into_owned();
        match value
            .get::<Cfg>()
            .filter(|_| self.wants_steps())
            .and_then(|cfg| Some((linear::side_of(&cfg)?, cfg)))
        {
            Some((side, cfg)) => {
                let graph = Digraph::new(&cfg, side)?;
                self.show("From a regular grammar to an NFA", || view::linear::to_nfa(&cfg, side, &graph));
            }
            None if value.is::<Dfa>() => {}
            None => self.show("The language as an automaton", || plainest_figure(&nfa)),
        }
        Ok(Arc::new(nfa))
    }

    pub(super) fn thompson(&mut self, regex: &Regex, style: Style) -> Result<Arc<Nfa>> {
        let mut steps = self.recorder();
        let nfa = thompson(regex, style, &mut self.budget, &mut steps)?;
        self.show("From the expression to an NFA, part by part", || view::to_nfa::thompson(style, &steps));
        Ok(Arc::new(nfa))
    }

    /// The argument as a DFA. Inside `steps(…)`, a conversion shows its working.
    pub fn dfa(&mut self, index: usize) -> Result<Arc<Dfa>> {
        if let Some(dfa) = self.value(index).get() {
            return Ok(dfa);
        }
        if let Some(machine) = self.value(index).get::<TwoWay>() {
            let mut steps = self.recorder();
            let dfa = machine.to_dfa(&mut self.budget, &mut steps)?;
            self.show("From two-way to one-way", || view::two_way::to_dfa(&machine, &dfa, &steps));
            return Ok(Arc::new(dfa));
        }
        if let Some(regex) = self.value(index).get::<Regex>().filter(|_| !self.wants_steps()) {
            // Positions give the very DFA that Thompson's NFA does, from smaller subsets; but they can have n² edges.
            let allowance = 1000 * regex.expr().size() as u64;
            if let Some(nfa) =
                self.budget.attempt(allowance, |budget| positions::positions(&regex, budget))?
            {
                return self.subsets(&nfa, Scope::Reachable, false);
            }
        }
        let nfa = self.nfa(index)?;
        if self.value(index).is::<Described>()
            && let Ok(dfa) = Dfa::from_nfa(&nfa)
        {
            return Ok(Arc::new(dfa));
        }
        self.subsets(&nfa, Scope::Reachable, has_states(self.value(index)))
    }

    /// Sets of states that the user never named would make poor names, so those get letters.
    pub(super) fn subsets(&mut self, nfa: &Nfa, scope: Scope, keeps_names: bool) -> Result<Arc<Dfa>> {
        let mut steps = self.recorder();
        let mut dfa = determinize(nfa, scope, &mut self.budget, &mut steps)?;
        if !keeps_names {
            let letter = |state: StateId| {
                char::from_u32('A' as u32 + state.index() as u32)
                    .filter(char::is_ascii_uppercase)
                    .map(String::from)
            };
            dfa = match dfa.names().states().map(letter).collect::<Option<Vec<_>>>() {
                Some(letters) => dfa.renamed(Names::new(letters)?)?,
                None => dfa.numbered(),
            };
        }
        self.show("The subset construction", || view::determinize::subsets(nfa, &dfa, scope, &steps));
        Ok(Arc::new(dfa))
    }

    /// `nfa`, less the empty word if the option `keep_epsilon` says so.
    pub(super) fn minding_epsilon(&mut self, nfa: Arc<Nfa>) -> Result<Arc<Nfa>> {
        if self.flag("keep_epsilon", true)? || !nfa.accepts(&[], &mut self.budget)? {
            return Ok(nfa);
        }
        self.note("ε was dropped from the language. That takes a new start, which does not accept.");
        let smaller = WithoutEpsilon(nfa.clone())
            .as_nfa(&mut self.budget)?
            .map(|smaller| Arc::new(smaller.into_owned()));
        Ok(smaller.unwrap_or(nfa))
    }

    /// A DFA that was given, or else the minimal one, with no working shown.
    pub(super) fn small_dfa(&mut self, index: usize) -> Result<Arc<Dfa>> {
        let dfa = self.quietly(|call| call.dfa(index))?;
        if self.value(index).is::<Dfa>() {
            Ok(dfa)
        } else {
            Ok(Arc::new(minimize::minimal(&dfa, &mut self.budget)?))
        }
    }

    /// A machine or a grammar as its own NFA, and anything else as its minimal DFA, with no working shown.
    pub(super) fn small_nfa(&mut self, index: usize) -> Result<Arc<Nfa>> {
        const MAX_STEPS: u64 = 5_000_000;
        let nfa = self.quietly(|call| call.nfa(index))?;
        if has_states(self.value(index)) {
            return Ok(nfa);
        }
        let least = self.budget.attempt(MAX_STEPS, |budget| {
            let dfa = determinize(&nfa, Scope::Reachable, budget, &mut nerode_engine::Steps::off())?;
            nerode_engine::regular::trim::trim(&minimize::minimal(&dfa, budget)?.to_nfa(), budget)
        })?;
        match least.filter(|least| least.state_count() <= nfa.state_count()) {
            Some(least) => Ok(Arc::new(least.renamed(Names::numbered(least.state_count()))?)),
            None => Ok(nfa),
        }
    }
}

fn not_regular(value: &Value) -> Failure {
    let failure = Failure::new(format!(
        "this needs a regular language, and the form of {} does not show that it is one",
        value.noun().replacen("a ", "this ", 1)
    ));
    match value.get::<Described>() {
        Some(_) => failure.hint(
            "a description converts if each variable stands once in its pattern, and its conditions are patterns, positions, or counts, \
             lengths and values against constants or modulo a constant. Membership, `words` and comparison work on all",
        ),
        None => failure.hint("a right-linear or left-linear grammar converts. Membership, `words` and comparison work on any language"),
    }
}
