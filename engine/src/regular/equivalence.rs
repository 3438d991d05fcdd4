//! Equivalence and inclusion of finite automata, by the table of pairs.
//!
//! Both subset automata are walked in step, breadth first with symbols in order, so the first pair that disagrees
//! is reached by the first word that tells the machines apart. Only the pairs met are ever built.
//!
//! There can be exponentially many. Pruning by congruence may need far fewer, but pays more for each. So as the
//! table grows, a pruned search is tried now and then with half the steps spent so far, and the cost stays within
//! a constant factor of the better of the two.

use super::Nfa;
use super::congruence::Congruence;
use super::explore::Explorer;
use super::subsets::Subsets;
use crate::word::{Alphabet, Word};
use crate::{Budget, Result, StateId, Steps};

/// What two languages are asked to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The same words.
    Equal,
    /// Every word of the left is in the right.
    Subset,
}

/// A word that breaks a relation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Witness {
    /// The word, over the union of the two alphabets.
    pub word: Word,
    /// Whether it is the left language that has it.
    pub in_left: bool,
}

/// The sets of states that the two machines are in after one word.
pub type Pair = (Vec<StateId>, Vec<StateId>);

/// One row of the table of pairs.
#[derive(Clone, Debug)]
pub struct Row {
    /// The first word that leads to the pair.
    pub word: Word,
    /// The pair.
    pub pair: Pair,
    /// Whether each side accepts there.
    pub accepting: (bool, bool),
    /// The pair after each symbol, and whether it is new. Empty in a row that needs no following up.
    pub successors: Vec<(Pair, bool)>,
}

/// How a relation was found to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Agreement {
    /// The pairs that had to be checked.
    pub pairs: usize,
    /// Whether other pairs were passed over, because they follow from those.
    pub is_pruned: bool,
}

/// The first word that breaks a relation, or else why there is none.
pub type Finding = std::result::Result<Agreement, Witness>;

/// Tables of a classroom's size are never pruned.
const FIRST_PRUNING: usize = 500;

/// Whether `relation` holds.
pub fn compare(
    left: &Nfa,
    right: &Nfa,
    relation: Relation,
    budget: &mut Budget,
    steps: &mut Steps<Row>,
) -> Result<Finding> {
    let (left, right) = (left.over(right.alphabet()), right.over(left.alphabet()));
    let steps_before = budget.steps_left();
    let mut table = Table::new(&left, &right, relation, budget)?;
    // Sets of one state are no unions of others.
    let may_prune = !steps.is_on() && (has_choices(&left) || has_choices(&right));
    let mut next_pruning = FIRST_PRUNING;
    while let Some((id, pair)) = table.pairs.pop() {
        if let Some(witness) = table.fill_row(id, pair, budget, steps)? {
            return Ok(Err(witness));
        }
        if may_prune && id.index() == next_pruning {
            next_pruning *= 4;
            let allowance = (steps_before - budget.steps_left()) / 2;
            let pruned = |budget: &mut Budget| compare_pruned(&left, &right, relation, budget);
            if let Some(finding) = budget.attempt(allowance, pruned)? {
                return Ok(finding);
            }
        }
    }
    Ok(Ok(Agreement { pairs: table.pairs.states().len(), is_pruned: false }))
}

/// As [`compare`], following up no pair that follows from earlier ones.
pub fn compare_pruned(left: &Nfa, right: &Nfa, relation: Relation, budget: &mut Budget) -> Result<Finding> {
    let (left, right) = (left.over(right.alphabet()), right.over(left.alphabet()));
    let mut table = Table::new(&left, &right, relation, budget)?;
    let mut kept = Congruence::new(relation, left.state_count(), right.state_count());
    let mut pairs = 0;
    while let Some((id, pair)) = table.pairs.pop() {
        if kept.insert(table.members(pair), budget)? {
            pairs += 1;
            if let Some(witness) = table.fill_row(id, pair, budget, &mut Steps::off())? {
                return Ok(Err(witness));
            }
        }
    }
    Ok(Ok(Agreement { pairs, is_pruned: true }))
}

fn has_choices(nfa: &Nfa) -> bool {
    nfa.has_epsilon_moves()
        || nfa.edges().windows(2).any(|two| (two[0].from, two[0].label) == (two[1].from, two[1].label))
}

/// Both machines have one alphabet.
struct Table<'a> {
    alphabet: &'a Alphabet,
    relation: Relation,
    lefts: Subsets<'a>,
    rights: Subsets<'a>,
    pairs: Explorer<(StateId, StateId)>,
}

impl<'a> Table<'a> {
    fn new(left: &'a Nfa, right: &'a Nfa, relation: Relation, budget: &mut Budget) -> Result<Self> {
        let (lefts, rights) = (Subsets::new(left, budget)?, Subsets::new(right, budget)?);
        let pairs = Explorer::new((Subsets::START, Subsets::START));
        Ok(Self { alphabet: left.alphabet(), relation, lefts, rights, pairs })
    }

    fn members(&self, (p, q): (StateId, StateId)) -> Pair {
        (self.lefts.members(p), self.rights.members(q))
    }

    /// Queues the pairs that come after this one, unless it breaks the relation.
    fn fill_row(
        &mut self,
        id: StateId,
        (p, q): (StateId, StateId),
        budget: &mut Budget,
        steps: &mut Steps<Row>,
    ) -> Result<Option<Witness>> {
        let accepting = (self.lefts.is_accepting(p), self.rights.is_accepting(q));
        let breaks = accepting.0 != accepting.1 && (accepting.0 || self.relation == Relation::Equal);
        let cannot_break_later = self.relation == Relation::Subset && self.lefts.is_empty_set(p);
        let mut successors = Vec::new();
        for symbol in self.alphabet.symbols().filter(|_| !breaks && !cannot_break_later) {
            let next = (self.lefts.next(p, symbol, budget)?, self.rights.next(q, symbol, budget)?);
            let (_, is_new) = self.pairs.reach(id, symbol, next, budget)?;
            if steps.is_on() {
                successors.push((self.members(next), is_new));
            }
        }
        steps.record(|| Row {
            word: self.pairs.word_to(id),
            pair: self.members((p, q)),
            accepting,
            successors,
        });
        Ok(breaks.then(|| Witness { word: self.pairs.word_to(id), in_left: accepting.0 }))
    }
}
