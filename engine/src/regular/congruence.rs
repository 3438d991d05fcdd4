//! Equivalence and inclusion of NFAs by Bonchi and Pous's bisimulation up to congruence.
//!
//! The language of a union of sets is the union of their languages. So if X₁ agrees with Y₁ and X₂ with Y₂, then
//! X₁ ∪ X₂ agrees with Y₁ ∪ Y₂, and that pair needs no following up. Each kept pair is a rule: a set that holds one
//! side may take in the other. A pair follows if each side grows by these rules to hold the other. For inclusion
//! only the right side grows, which prunes as an antichain does.
//!
//! The search goes by length, and at each length takes the smallest sets first, of which the others are unions. A
//! suffix that breaks a pruned pair also breaks a kept one that is no deeper, so a shortest counterexample
//! is found. One test costs up to the square of the rules' total size.
//!
//! A relation holds between two languages just if it holds between their reversals, whose search can be far smaller.

use super::equivalence::{Agreement, Finding, Pair, Relation, Witness};
use super::state_set::StateSet;
use super::subsets::Subsets;
use super::{Nfa, joining};
use crate::word::{Symbol, Word};
use crate::{Budget, Result, StateId};

/// Which way the machines read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// As they are.
    Forwards,
    /// With their edges turned round.
    Backwards,
}

/// Whether `relation` holds between machines with one alphabet, or `None` if telling takes more than `allowance`
/// steps. A counterexample is a shortest one, and the first of those unless finding that takes far more steps.
pub fn compare(
    left: &Nfa,
    right: &Nfa,
    relation: Relation,
    direction: Direction,
    allowance: u64,
    budget: &mut Budget,
) -> Result<Option<Finding>> {
    let start = |budget: &mut Budget| Search::new(left, right, relation, budget);
    let search = |budget: &mut Budget| match direction {
        Direction::Forwards => start(budget)?.explore(START, usize::MAX, budget),
        Direction::Backwards => {
            let (left, right) = (joining::reverse(left, budget)?.nfa, joining::reverse(right, budget)?.nfa);
            let mut ending =
                Search::new(&left, &right, relation, budget)?.explore(START, usize::MAX, budget)?;
            if let Ending::Breaks(witness) = &mut ending {
                witness.word.reverse();
            }
            Ok(ending)
        }
    };
    Ok(match budget.attempt(allowance, search)? {
        Some(Ending::Agree(pairs)) => Some(Ok(Agreement { pairs, is_pruned: true })),
        Some(Ending::Breaks(shortest)) => {
            let first = |budget: &mut Budget| start(budget)?.first_witness(shortest.word.len(), budget);
            Some(Err(budget
                .attempt(STEPS_FOR_THE_FIRST.min(budget.steps_left() / 2), first)?
                .unwrap_or(shortest)))
        }
        None => None,
    })
}

const STEPS_FOR_THE_FIRST: u64 = 100_000_000;

/// The numbers of the left machine's subset and the right one's.
type Numbers = [StateId; 2];
const START: Numbers = [Subsets::START; 2];

enum Ending {
    /// With this many pairs kept.
    Agree(usize),
    /// A shortest counterexample.
    Breaks(Witness),
}

struct Search<'a> {
    machines: [&'a Nfa; 2],
    relation: Relation,
    subsets: [Subsets<'a>; 2],
}

impl<'a> Search<'a> {
    fn new(left: &'a Nfa, right: &'a Nfa, relation: Relation, budget: &mut Budget) -> Result<Self> {
        let subsets = [Subsets::new(left, budget)?, Subsets::new(right, budget)?];
        Ok(Search { machines: [left, right], relation, subsets })
    }

    /// Looks for a counterexample of at most `max_length` symbols from the pair `from`.
    fn explore(&mut self, from: Numbers, max_length: usize, budget: &mut Budget) -> Result<Ending> {
        let [left, right] = self.machines;
        let mut kept = Congruence::new(self.relation, left.state_count(), right.state_count());
        let (mut level, mut pairs) = (vec![(from, Word::new())], 0);
        for _ in 0..=max_length {
            let mut sets = Vec::new();
            for (pair @ [p, q], word) in level.drain(..) {
                if self.relation.is_broken_by(self.accepting(pair)) {
                    return Ok(Ending::Breaks(Witness { word, in_left: self.accepting(pair).0 }));
                }
                sets.push(((self.subsets[0].members(p), self.subsets[1].members(q)), pair, word));
            }
            sets.sort_by_key(|((left, right), ..)| (right.len(), left.len()));
            for (set, pair, word) in sets {
                if kept.insert(set, budget)? {
                    pairs += 1;
                    for symbol in left.alphabet().symbols() {
                        budget.spend(word.len())?;
                        level.push((self.next(pair, symbol, budget)?, [&word[..], &[symbol]].concat()));
                    }
                }
            }
            if level.is_empty() {
                break;
            }
        }
        Ok(Ending::Agree(pairs))
    }

    /// At each place takes the first symbol from which the rest of the shortest `length` still suffices.
    fn first_witness(&mut self, length: usize, budget: &mut Budget) -> Result<Witness> {
        let (mut pair, mut word) = (START, Word::new());
        let alphabet = self.machines[0].alphabet();
        for rest in (0..length).rev() {
            for symbol in alphabet.symbols() {
                let next = self.next(pair, symbol, budget)?;
                let is_last = symbol.index() + 1 == alphabet.len();
                if is_last || matches!(self.explore(next, rest, budget)?, Ending::Breaks(_)) {
                    word.push(symbol);
                    pair = next;
                    break;
                }
            }
        }
        Ok(Witness { word, in_left: self.accepting(pair).0 })
    }

    fn accepting(&self, [p, q]: Numbers) -> (bool, bool) {
        (self.subsets[0].is_accepting(p), self.subsets[1].is_accepting(q))
    }

    fn next(&mut self, [p, q]: Numbers, symbol: Symbol, budget: &mut Budget) -> Result<Numbers> {
        Ok([self.subsets[0].next(p, symbol, budget)?, self.subsets[1].next(q, symbol, budget)?])
    }
}

/// The pairs that were kept. The right machine's states are numbered after the left's.
struct Congruence {
    relation: Relation,
    left_count: usize,
    /// A set that holds the first may take in the second.
    rules: Vec<[Vec<StateId>; 2]>,
    grown: StateSet,
}

impl Congruence {
    fn new(relation: Relation, left_count: usize, right_count: usize) -> Self {
        Self { relation, left_count, rules: Vec::new(), grown: StateSet::new(left_count + right_count) }
    }

    /// Keeps `pair` unless it follows from those kept before, and says whether it did.
    fn insert(&mut self, (left, mut right): Pair, budget: &mut Budget) -> Result<bool> {
        budget.spend(20 + left.len() + right.len())?;
        right.iter_mut().for_each(|state| *state = StateId::new(self.left_count + state.index()));
        let is_two_way = self.relation == Relation::Equal;
        if self.grows_to_hold(&right, &left, budget)?
            && (!is_two_way || self.grows_to_hold(&left, &right, budget)?)
        {
            return Ok(false);
        }
        budget.claim(200 + 8 * (left.len() + right.len()))?;
        self.rules.extend(is_two_way.then(|| [left.clone(), right.clone()]));
        self.rules.push([right, left]);
        Ok(true)
    }

    fn grows_to_hold(&mut self, start: &[StateId], goal: &[StateId], budget: &mut Budget) -> Result<bool> {
        self.grown.reset_to(start.iter().copied());
        loop {
            let before = self.grown.members().len();
            for [needed, gained] in &self.rules {
                let held = needed.iter().take_while(|&&state| self.grown.contains(state)).count();
                budget.spend(2 + held)?;
                if held == needed.len() {
                    budget.spend(gained.len())?;
                    gained.iter().for_each(|&state| self.grown.insert(state));
                }
            }
            let holds = goal.iter().all(|&state| self.grown.contains(state));
            if holds || self.grown.members().len() == before {
                return Ok(holds);
            }
        }
    }
}
