//! The minimal DFA.
//!
//! Two states are equivalent when no word tells them apart, and the minimal DFA has one state for each class of
//! reachable states. The methods differ only in how they find the classes, so all give the same machine.

mod equal_rows;
mod hopcroft;
pub(crate) mod partitions;
mod signatures;
mod table_filling;

use std::borrow::Cow;

use super::{Dfa, trim};
use crate::word::{Symbol, Word};
use crate::{Budget, Names, Result, StateId, Steps};

/// How the classes are found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// k-equivalence: P0, P1, … until nothing splits.
    Partitions,
    /// Marking the pairs that some word tells apart.
    TableFilling,
    /// Splitting against the smaller half, in O(n log n). With no working kept, a short cut is tried first.
    Hopcroft,
    /// Merging equal rows. That can stop short of the minimum, so partitions finish the job.
    EqualRows,
}

/// When the unreachable states go. The result has the same shape either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreachable {
    /// Before the classes are found.
    First,
    /// After they are merged.
    Last,
}

/// Disjoint sets of states, each in order, ordered by their first states.
pub type Partition = Vec<Vec<StateId>>;

/// One step. Its states are those of the latest `Machine`.
#[derive(Clone, Debug)]
pub enum Step {
    /// The states with these names are unreachable, and go.
    Unreachable(Vec<String>),
    /// The machine that the next steps work on, and whether a dead state was added to complete it.
    Machine(Dfa, bool),
    /// The next partition. For each block of the last one that split: its parts, and the symbols that split it.
    Round(Partition, Vec<(Partition, Vec<Symbol>)>),
    /// The pairs that one pass marks, each with the shortest word that tells it apart.
    Marked(Vec<(StateId, StateId, Word)>),
    /// A splitter and a symbol; the two halves of each block that they split; and the partition after that.
    Splitter(Vec<StateId>, Symbol, Vec<[Vec<StateId>; 2]>, Partition),
    /// Groups of states with equal rows, and the machine in which each group's first stands for it.
    EqualRows(Partition, Dfa),
    /// The classes.
    Classes(Partition),
}

/// The complete DFA with the fewest states for the language of `dfa`. A merged state is named like `[q1,q2]`.
pub fn minimize(
    dfa: &Dfa,
    method: Method,
    unreachable: Unreachable,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Dfa> {
    let mut dfa = match unreachable {
        Unreachable::First => drop_unreachable(dfa, budget, steps)?,
        _ => Cow::Borrowed(dfa),
    };
    let is_partial = !dfa.is_complete();
    if is_partial {
        dfa = Cow::Owned(trim::complete(&dfa));
    }
    steps.record(|| Step::Machine(Dfa::clone(&dfa), is_partial));
    if method == Method::EqualRows {
        dfa = Cow::Owned(equal_rows::merge(dfa.into_owned(), budget, steps)?);
    }
    let by_acceptance = || dfa.names().states().map(|state| u32::from(dfa.is_accepting(state))).collect();
    let classes = match method {
        Method::Partitions | Method::EqualRows => partitions::refine(&dfa, by_acceptance(), budget, steps)?,
        Method::TableFilling => table_filling::classes(&dfa, budget, steps)?,
        Method::Hopcroft if steps.is_on() => hopcroft::classes(&dfa, budget, steps)?,
        Method::Hopcroft => match budget
            .attempt(budget.steps_left() / 2, |budget| signatures::classes(&dfa, budget))?
            .flatten()
        {
            Some(classes) => classes,
            None => hopcroft::classes(&dfa, budget, steps)?,
        },
    };
    let classes = Classes::new(classes);
    steps.record(|| Step::Classes(classes.partition()));
    let merged = classes.quotient(&dfa, classes.names(dfa.names()));
    if unreachable == Unreachable::Last {
        drop_unreachable(&merged, budget, steps).map(Cow::into_owned)
    } else {
        Ok(merged)
    }
}

/// The minimal DFA by the fast method, with numbered states.
pub fn minimal(dfa: &Dfa, budget: &mut Budget) -> Result<Dfa> {
    minimize(dfa, Method::Hopcroft, Unreachable::First, budget, &mut Steps::off()).map(Dfa::numbered)
}

pub(crate) fn drop_unreachable<'a>(
    dfa: &'a Dfa,
    budget: &mut Budget,
    steps: &mut Steps<Step>,
) -> Result<Cow<'a, Dfa>> {
    let kept = trim::reachable_states(dfa, budget)?;
    if kept.len() == dfa.state_count() {
        return Ok(Cow::Borrowed(dfa));
    }
    let gone = dfa.names().states().filter(|state| kept.binary_search(state).is_err());
    steps.record(|| Step::Unreachable(gone.map(|state| dfa.names().name(state).into_owned()).collect()));
    Ok(Cow::Owned(trim::restrict(dfa, &kept)))
}

/// A partition of states, with its classes numbered in the order of their first states.
pub(crate) struct Classes {
    pub of: Vec<u32>,
    pub firsts: Vec<StateId>,
}

impl Classes {
    /// From any numbering in which no number is greater than the number of states.
    pub fn new(mut of: Vec<u32>) -> Self {
        let mut renumbered = vec![u32::MAX; of.len() + 1];
        let mut firsts = Vec::new();
        for (state, class) in of.iter_mut().enumerate() {
            if renumbered[*class as usize] == u32::MAX {
                renumbered[*class as usize] = firsts.len() as u32;
                firsts.push(StateId::new(state));
            }
            *class = renumbered[*class as usize];
        }
        Self { of, firsts }
    }

    pub fn partition(&self) -> Partition {
        let mut blocks = vec![Vec::new(); self.firsts.len()];
        self.of
            .iter()
            .enumerate()
            .for_each(|(state, &class)| blocks[class as usize].push(StateId::new(state)));
        blocks
    }

    pub fn names(&self, names: &Names) -> Names {
        let mut blocks = None;
        Names::invent(self.firsts.len(), |class| {
            match &blocks.get_or_insert_with(|| self.partition())[class][..] {
                &[only] => names.name(only).into_owned(),
                several => format!("[{}]", names.joined(several)),
            }
        })
    }

    /// `dfa` with each class as one state.
    pub fn quotient(&self, dfa: &Dfa, names: Names) -> Dfa {
        let class = |state: StateId| StateId::new(self.of[state.index()] as usize);
        let first = |class: StateId| self.firsts[class.index()];
        let next = |state, symbol| dfa.next(first(state), symbol).map(class);
        Dfa::tabulate(
            dfa.alphabet().clone(),
            names,
            class(dfa.start()),
            |state| dfa.is_accepting(first(state)),
            next,
        )
    }
}
