//! The names of states, kept beside the dense tables that the algorithms work on.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

use crate::id::id;
use crate::{Error, Result};

id! {
    /// A state of one machine.
    StateId
}

/// Past these, telling names such as `{q0,q1}` help no reader, and states are numbered instead.
const MAX_INVENTED_NAMES: usize = 4096;
const MAX_INVENTED_BYTES: usize = 1 << 20;

/// Distinct names for the states of a machine.
#[derive(Clone, Debug)]
pub struct Names(Table);

#[derive(Clone, Debug)]
enum Table {
    Numbered(usize),
    Listed(Arc<[String]>),
}

impl Names {
    /// The names given, which must be distinct and not empty.
    pub fn new<S: Into<String>>(names: impl IntoIterator<Item = S>) -> Result<Self> {
        let names: Arc<[String]> = names.into_iter().map(Into::into).collect();
        let mut seen = HashSet::new();
        match names.iter().find(|name| name.is_empty() || !seen.insert(name.as_str())) {
            Some(name) if name.is_empty() => Err(Error::invalid("a state needs a name")),
            Some(name) => Err(Error::invalid(format!("two states are named {name}"))),
            None => Ok(Self(Table::Listed(names))),
        }
    }

    /// `q0`, `q1` and so on, at no cost in memory.
    pub fn numbered(count: usize) -> Self {
        Self(Table::Numbered(count))
    }

    /// The names that `name` makes up. One that clashes with an earlier one gets primes.
    pub(crate) fn invent(count: usize, mut name: impl FnMut(usize) -> String) -> Self {
        if count > MAX_INVENTED_NAMES {
            return Self::numbered(count);
        }
        let mut taken = HashSet::new();
        let mut names = Vec::with_capacity(count);
        let mut bytes = 0;
        for index in 0..count {
            let name = primed(name(index), |name| taken.contains(name));
            bytes += name.len();
            if bytes > MAX_INVENTED_BYTES {
                return Self::numbered(count);
            }
            taken.insert(name.clone());
            names.push(name);
        }
        Self(Table::Listed(names.into()))
    }

    /// These names and then `extra`, for the states that a construction adds.
    pub(crate) fn extended(&self, extra: &[&str]) -> Self {
        Self::invent(self.len() + extra.len(), |index| match index.checked_sub(self.len()) {
            None => self.name(StateId::new(index)).into_owned(),
            Some(new) => extra[new].to_owned(),
        })
    }

    /// These names and then `count` new ones, `t1`, `t2` and so on, for the states in the middle of paths.
    pub fn with_fresh(&self, count: usize) -> Self {
        if count == 0 {
            return self.clone();
        }
        let own: Vec<String> = self.states().map(|state| self.name(state).into_owned()).collect();
        let taken: HashSet<&String> = own.iter().collect();
        let fresh = (1..).map(|number| format!("t{number}")).filter(|name| !taken.contains(name)).take(count);
        Self(Table::Listed(own.iter().cloned().chain(fresh).collect()))
    }

    /// The number of states.
    pub fn len(&self) -> usize {
        match &self.0 {
            Table::Numbered(count) => *count,
            Table::Listed(names) => names.len(),
        }
    }

    /// Whether there is no state.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Every state, in order.
    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + ExactSizeIterator + Clone + use<> {
        (0..self.len()).map(StateId::new)
    }

    /// The name of `state`.
    pub fn name(&self, state: StateId) -> Cow<'_, str> {
        match &self.0 {
            Table::Numbered(_) => Cow::Owned(format!("q{}", state.index())),
            Table::Listed(names) => Cow::Borrowed(&names[state.index()]),
        }
    }

    /// The state called `name`.
    pub fn find(&self, name: &str) -> Option<StateId> {
        self.states().find(|&state| self.name(state) == name)
    }

    /// `name`, with as many primes as it takes to be no state's.
    pub fn unused(&self, name: &str) -> String {
        primed(name.to_owned(), |name| self.find(name).is_some())
    }

    /// These names cut down to those of `states`, in that order.
    pub(crate) fn picked(&self, states: &[StateId]) -> Self {
        match &self.0 {
            Table::Numbered(_) => Self::invent(states.len(), |index| self.name(states[index]).into_owned()),
            Table::Listed(names) => {
                Self(Table::Listed(states.iter().map(|s| names[s.index()].clone()).collect()))
            }
        }
    }

    pub(crate) fn check_replacement(&self, names: &Names) -> Result<()> {
        if names.len() == self.len() {
            return Ok(());
        }
        Err(Error::invalid(format!("{} states need {} names, not {}", self.len(), self.len(), names.len())))
    }

    /// The names of `states` with commas between, as in `q0,q1`.
    pub(crate) fn joined(&self, states: &[StateId]) -> String {
        states.iter().map(|&state| self.name(state)).collect::<Vec<_>>().join(",")
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.len() == other.len() && self.states().all(|state| self.name(state) == other.name(state))
    }
}

impl Eq for Names {}

/// `name`, with as many primes as it takes to be free.
pub(crate) fn primed(mut name: String, is_taken: impl Fn(&str) -> bool) -> String {
    while is_taken(&name) {
        name.push('\'');
    }
    name
}
