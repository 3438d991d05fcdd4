//! Equivalence and inclusion of finite automata, by the table of pairs.
//!
//! Both subset automata are walked in step, breadth first with symbols in order, so the first pair that disagrees
//! is reached by the first word that tells the machines apart. Only the pairs met are ever built.
//!
//! There can be exponentially many. Pruning by congruence may need far fewer, but pays more for each. So as the
//! table grows, a pruned search is tried now and then: forwards with half the steps spent so far, and backwards with
//! a quarter.

use super::congruence::Direction;
use super::explore::Explorer;
use super::subsets::Subsets;
use super::{Nfa, congruence};
use crate::word::Word;
use crate::{Budget, Result, StateId, Steps};

/// What two languages are asked to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// The same words.
    Equal,
    /// Every word of the left is in the right.
    Subset,
}

impl Relation {
    pub(super) fn is_broken_by(self, (in_left, in_right): (bool, bool)) -> bool {
        in_left != in_right && (in_left || self == Self::Equal)
    }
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
    let (mut lefts, mut rights) = (Subsets::new(&left, budget)?, Subsets::new(&right, budget)?);
    let mut pairs = Explorer::new((Subsets::START, Subsets::START));
    // Sets of one state are no unions of others.
    let may_prune = !steps.is_on() && (has_choices(&left) || has_choices(&right));
    let (steps_before, mut next_pruning) = (budget.steps_left(), FIRST_PRUNING);
    while let Some((id, (p, q))) = pairs.pop() {
        if may_prune && id.index() == next_pruning {
            next_pruning *= 4;
            let spent = steps_before - budget.steps_left();
            for (direction, allowance) in
                [(Direction::Forwards, spent / 2), (Direction::Backwards, spent / 4)]
            {
                if let Some(finding) =
                    congruence::compare(&left, &right, relation, direction, allowance, budget)?
                {
                    return Ok(finding);
                }
            }
        }
        let accepting = (lefts.is_accepting(p), rights.is_accepting(q));
        let breaks = relation.is_broken_by(accepting);
        let cannot_break_later = relation == Relation::Subset && lefts.is_empty_set(p);
        let mut successors = Vec::new();
        for symbol in left.alphabet().symbols().filter(|_| !breaks && !cannot_break_later) {
            let next = (lefts.next(p, symbol, budget)?, rights.next(q, symbol, budget)?);
            let (_, is_new) = pairs.reach(id, symbol, next, budget)?;
            if steps.is_on() {
                successors.push(((lefts.members(next.0), rights.members(next.1)), is_new));
            }
        }
        steps.record(|| Row {
            word: pairs.word_to(id),
            pair: (lefts.members(p), rights.members(q)),
            accepting,
            successors,
        });
        if breaks {
            return Ok(Err(Witness { word: pairs.word_to(id), in_left: accepting.0 }));
        }
    }
    Ok(Ok(Agreement { pairs: pairs.states().len(), is_pruned: false }))
}

fn has_choices(nfa: &Nfa) -> bool {
    nfa.has_epsilon_moves()
        || nfa.edges().windows(2).any(|two| (two[0].from, two[0].label) == (two[1].from, two[1].label))
}
