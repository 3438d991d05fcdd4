//! Grammars whose variables are triples: a state before, something to get through, and a state after.
//!
//! A grammar's product with a DFA is one, and so is the grammar of a pushdown automaton. Most triples are useless,
//! so a search in Earley's manner first finds, for each pair (p, X) that is needed, the states in which it can
//! end. Rules are then made from the start down, through those ends alone.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::naming::Namer;
use super::{Cfg, Rule, Term, Variable};
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Result, StateId};

/// How states change on the way through variables and terminals.
pub(crate) trait Passage {
    fn alphabet(&self) -> &Alphabet;

    /// The ways to get through `variable` from a state: each has a number, and a state in which its terms begin.
    fn ways(&self, from: StateId, variable: Variable) -> impl Iterator<Item = (usize, StateId)>;

    fn terms(&self, way: usize) -> &[Term];

    fn read(&self, state: StateId, symbol: Symbol) -> Option<StateId>;

    fn name(&self, from: StateId, variable: Variable, to: StateId) -> String;
}

type Goal = (StateId, Variable);

pub(crate) struct Triples {
    /// Variable 0 is the start, and the others are triples.
    pub grammar: Cfg,
    /// For each rule, the way that gave it; `None` for the start's.
    pub sources: Vec<Option<usize>>,
}

impl Triples {
    /// The useful rules for getting through `variable` from `start` into a state that `is_end` picks.
    pub fn useful(
        passage: &impl Passage,
        start: StateId,
        variable: Variable,
        is_end: impl Fn(StateId) -> bool,
        budget: &mut Budget,
    ) -> Result<Self> {
        let ends = find_ends(passage, (start, variable), budget)?;
        let ends_of = |goal: Goal| ends.get(&goal).into_iter().flatten().copied().collect();
        let mut builder = Builder::new(passage);
        builder.add_start(
            (start, variable),
            Vec::into_iter(ends_of((start, variable))).filter(|&end| is_end(end)),
        );
        builder.finish(ends_of, budget)
    }

    /// Every rule, as a textbook lists them: any of `states` may end any of `variables`.
    pub fn all(
        passage: &impl Passage,
        start: Goal,
        states: &[StateId],
        variables: &[Variable],
        budget: &mut Budget,
    ) -> Result<Self> {
        let mut builder = Builder::new(passage);
        builder.add_start(start, states.iter().copied());
        for goal in states.iter().flat_map(|&from| variables.iter().map(move |&variable| (from, variable))) {
            if passage.ways(goal.0, goal.1).next().is_some() {
                states.iter().for_each(|&to| _ = builder.variable(goal, to));
            }
        }
        builder.finish(|_| states.to_vec(), budget)
    }
}

/// A way through a goal, followed up to a term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    goal: Goal,
    way: usize,
    dot: usize,
    state: StateId,
}

fn find_ends(
    passage: &impl Passage,
    root: Goal,
    budget: &mut Budget,
) -> Result<FxHashMap<Goal, BTreeSet<StateId>>> {
    let begin =
        |goal: Goal| passage.ways(goal.0, goal.1).map(move |(way, state)| Item { goal, way, dot: 0, state });
    let mut ends: FxHashMap<Goal, BTreeSet<StateId>> = FxHashMap::default();
    let mut waiting = FxHashMap::from_iter([(root, Vec::new())]);
    let (mut seen, mut pending) = (FxHashSet::default(), Vec::from_iter(begin(root)));
    let moved = |item: Item, state| Item { dot: item.dot + 1, state, ..item };
    while let Some(item) = pending.pop() {
        budget.spend(30)?;
        if !seen.insert(item) {
            continue;
        }
        budget.claim(6 * size_of::<Item>())?;
        match passage.terms(item.way).get(item.dot) {
            Some(&Term::Terminal(symbol)) => {
                pending.extend(passage.read(item.state, symbol).map(|to| moved(item, to)))
            }
            Some(&Term::Variable(variable)) => {
                let goal = (item.state, variable);
                if !waiting.contains_key(&goal) {
                    pending.extend(begin(goal));
                }
                waiting.entry(goal).or_default().push(item);
                pending.extend(ends.get(&goal).into_iter().flatten().map(|&end| moved(item, end)));
            }
            None => {
                if ends.entry(item.goal).or_default().insert(item.state) {
                    pending.extend(waiting[&item.goal].iter().map(|&waiter| moved(waiter, item.state)));
                }
            }
        }
    }
    Ok(ends)
}

struct Builder<'p, P> {
    passage: &'p P,
    /// The triple of each variable but the start.
    triples: Vec<(Goal, StateId)>,
    variables: FxHashMap<(Goal, StateId), Variable>,
    rules: Vec<Rule>,
    sources: Vec<Option<usize>>,
}

impl<'p, P: Passage> Builder<'p, P> {
    fn new(passage: &'p P) -> Self {
        Self {
            passage,
            triples: Vec::new(),
            variables: FxHashMap::default(),
            rules: Vec::new(),
            sources: Vec::new(),
        }
    }

    fn variable(&mut self, goal: Goal, to: StateId) -> Variable {
        *self.variables.entry((goal, to)).or_insert_with(|| {
            self.triples.push((goal, to));
            Variable::new(self.triples.len())
        })
    }

    fn add_start(&mut self, goal: Goal, ends: impl Iterator<Item = StateId>) {
        for end in ends {
            let right = vec![Term::Variable(self.variable(goal, end))];
            self.rules.push(Rule { left: Variable::new(0), right });
            self.sources.push(None);
        }
    }

    /// Adds the rules of every triple that has been named, and of those that they name. `ends` must be sorted.
    fn finish(mut self, ends: impl Fn(Goal) -> Vec<StateId>, budget: &mut Budget) -> Result<Triples> {
        let passage = self.passage;
        let mut namer = Namer::avoiding(passage.alphabet().names());
        let mut names = vec![namer.like("S")];
        let mut known_ends = FxHashMap::default();
        while let Some(&((from, variable), to)) = self.triples.get(names.len() - 1) {
            let left = Variable::new(names.len());
            let name = passage.name(from, variable, to);
            budget.claim(200 + 4 * name.len())?;
            names.push(namer.like(&name));
            for (way, begin) in passage.ways(from, variable) {
                let terms = passage.terms(way);
                // The states before and after each term so far, and the choices that are still to be tried.
                let (mut path, mut pending) = (Vec::new(), vec![(0, begin)]);
                while let Some((dot, state)) = pending.pop() {
                    budget.spend(30)?;
                    path.truncate(dot);
                    path.push(state);
                    match terms.get(dot) {
                        None if state == to => self.add_rule(left, way, &path, budget)?,
                        None => {}
                        Some(&Term::Terminal(symbol)) => {
                            pending.extend(passage.read(state, symbol).map(|to| (dot + 1, to)))
                        }
                        Some(&Term::Variable(inner)) => {
                            let ends =
                                known_ends.entry((state, inner)).or_insert_with(|| ends((state, inner)));
                            if dot + 1 < terms.len() {
                                pending.extend(ends.iter().rev().map(|&end| (dot + 1, end)));
                            } else if ends.binary_search(&to).is_ok() {
                                pending.push((dot + 1, to));
                            }
                        }
                    }
                }
            }
        }
        let grammar = Cfg::new(passage.alphabet().clone(), names, Variable::new(0), self.rules)?;
        Ok(Triples { grammar, sources: self.sources })
    }

    fn add_rule(
        &mut self,
        left: Variable,
        way: usize,
        states: &[StateId],
        budget: &mut Budget,
    ) -> Result<()> {
        Rule::pay(states.len(), budget)?;
        let terms = self.passage.terms(way).iter().zip(states.windows(2));
        let right = terms.map(|(&term, ends)| {
            term.variable()
                .map_or(term, |variable| Term::Variable(self.variable((ends[0], variable), ends[1])))
        });
        let right = right.collect();
        self.rules.push(Rule { left, right });
        self.sources.push(Some(way));
        Ok(())
    }
}
