//! Equivalence and inclusion of finite automata, by the table of pairs.
//!
//! Both subset automata are walked in step, breadth first with symbols in order, so the first pair that disagrees
//! is reached by the first word that tells the machines apart. Only the pairs met are ever built.

use super::Nfa;
use super::explore::Explorer;
use super::subsets::Subsets;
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

/// The first word that breaks `relation`, or else the number of pairs that had to be checked.
pub fn compare(
    left: &Nfa,
    right: &Nfa,
    relation: Relation,
    budget: &mut Budget,
    steps: &mut Steps<Row>,
) -> Result<std::result::Result<usize, Witness>> {
    let (left, right) = (left.over(right.alphabet()), right.over(left.alphabet()));
    let (mut lefts, mut rights) = (Subsets::new(&left, budget)?, Subsets::new(&right, budget)?);
    let mut pairs = Explorer::new((Subsets::START, Subsets::START));
    while let Some((id, (p, q))) = pairs.pop() {
        let accepting = (lefts.is_accepting(p), rights.is_accepting(q));
        let breaks = accepting.0 != accepting.1 && (accepting.0 || relation == Relation::Equal);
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
    Ok(Ok(pairs.states().len()))
}
