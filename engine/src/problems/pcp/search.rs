//! The search for a shortest match.
//!
//! All that matters about a row whose sides agree so far is its overhang: what one side has beyond the other. So the
//! search goes breadth first over overhangs and meets each once, from the left end of a match and, when that grows
//! dear, from the right end too. Two rows whose overhangs fit make a match. Levels are always completed, so the match
//! has the fewest dominoes, and is the first such in dictionary order. If the overhangs at either end run out or can only
//! grow, there is no match. Neither need happen, and then only the budget ends the search.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Argument, Domino, Pcp, arguments, drift};
use crate::word::{Symbol, Word};
use crate::{Budget, Error, Result, Steps};

/// The steps and the bytes that a new overhang costs besides its symbols.
const OVERHANG_STEPS: usize = 40;
const OVERHANG_BYTES: usize = 200;
/// The search from the left, which the working shows, goes alone for so many steps.
const HEAD_START: usize = 20_000;

/// What the search found out.
#[derive(Clone, Debug)]
pub enum Outcome {
    /// The shortest match.
    Match(Vec<usize>),
    /// There is none: the arguments rule out some dominoes, and the proof deals with the rest.
    NoMatch(Vec<Argument>, Proof),
    /// The budget ran out.
    Unknown {
        /// No match has this many dominoes or fewer.
        checked: usize,
        /// The limit that was met.
        cause: Error,
    },
}

/// Why the usable dominoes have no match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proof {
    /// None is left, or in the modified problem not the first.
    NoneUsable,
    /// None that may start a match has one side that begins the other.
    NoStart,
    /// None has one side that ends the other.
    NoEnd,
    /// Only so many overhangs can arise, and none leads to a match.
    Exhausted {
        /// How many.
        overhangs: usize,
        /// Whether the rows were built from their right end.
        backwards: bool,
    },
    /// In every row that is still open, one side is ahead for good.
    Drifting {
        /// The dominoes in those rows.
        length: usize,
        /// Whether the rows were built from their right end.
        backwards: bool,
    },
}

/// One step of the working.
#[derive(Clone, Debug)]
pub enum Step {
    /// A count rules out some dominoes.
    Excluded(Argument),
    /// The search from the left meets a row whose sides agree so far.
    Reached(Partial),
}

/// A row that may become a match.
#[derive(Clone, Debug)]
pub struct Partial {
    /// Its dominoes.
    pub row: Vec<usize>,
    /// The side that is ahead: 0 for the top.
    pub side: usize,
    /// By how much.
    pub overhang: Word,
    /// Whether no earlier row had that overhang.
    pub is_new: bool,
}

/// The shortest match, or a proof that there is none, or neither.
pub fn solve(pcp: &Pcp, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Outcome> {
    let (usable, arguments) = arguments::usable(pcp, budget)?;
    arguments.iter().for_each(|argument| steps.record(|| Step::Excluded(argument.clone())));
    let starts: Vec<usize> = usable.iter().copied().filter(|&index| index == 0 || !pcp.is_modified).collect();
    let reversed: Vec<Domino> = pcp
        .dominoes
        .iter()
        .map(|domino| domino.each_ref().map(|word| word.iter().rev().copied().collect()))
        .collect();
    let fits = |[top, bottom]: &Domino| top.starts_with(bottom) || bottom.starts_with(top);
    if starts.is_empty() {
        return Ok(Outcome::NoMatch(arguments, Proof::NoneUsable));
    } else if !starts.iter().any(|&index| fits(&pcp.dominoes[index])) {
        return Ok(Outcome::NoMatch(arguments, Proof::NoStart));
    } else if !usable.iter().any(|&index| fits(&reversed[index])) {
        return Ok(Outcome::NoMatch(arguments, Proof::NoEnd));
    }

    let mut left = Search::new(&pcp.dominoes, &starts, &usable, false);
    let mut right = Search::new(&reversed, &usable, &usable, true);
    loop {
        let checked = left.length + right.length;
        let backwards = left.length > 0 && right.forecast() + HEAD_START < left.forecast();
        let (own, other) = if backwards { (&mut right, &left) } else { (&mut left, &right) };
        let outcome = own.extend(other, budget, steps).and_then(|found| match found {
            Some(row) => Ok(Some(Outcome::Match(row))),
            None => Ok(own.proof(budget)?.map(|proof| Outcome::NoMatch(arguments.clone(), proof))),
        });
        match outcome {
            Ok(Some(outcome)) => return Ok(outcome),
            Ok(None) => {}
            Err(cause) if cause.is_limit() => return Ok(Outcome::Unknown { checked, cause }),
            Err(cause) => return Err(cause),
        }
    }
}

/// The side that is ahead, and by what. The empty overhang counts as the top's.
type Overhang = (usize, Rc<[Symbol]>);

struct Node {
    parent: usize,
    domino: usize,
    overhang: Overhang,
}

/// The search from one end. From the right, it sees every word reversed.
struct Search<'a> {
    dominoes: &'a [Domino],
    starts: &'a [usize],
    usable: &'a [usize],
    backwards: bool,
    /// The first is the empty row.
    nodes: Vec<Node>,
    seen: FxHashMap<Overhang, usize>,
    /// The nodes whose rows have `length` dominoes.
    level: Range<usize>,
    length: usize,
    spent: usize,
}

impl<'a> Search<'a> {
    fn new(dominoes: &'a [Domino], starts: &'a [usize], usable: &'a [usize], backwards: bool) -> Self {
        let overhang: Overhang = (0, Rc::new([]));
        // A match may have all its dominoes on the left, but it needs at least one there.
        let seen = backwards.then(|| (overhang.clone(), 0)).into_iter().collect();
        let nodes = vec![Node { parent: 0, domino: 0, overhang }];
        Self { dominoes, starts, usable, backwards, nodes, seen, level: 0..1, length: 0, spent: 0 }
    }

    /// Roughly the steps that it will have spent after one more level.
    fn forecast(&self) -> usize {
        self.spent + self.level.len() * self.usable.len() * if self.backwards { OVERHANG_STEPS } else { 2 }
    }

    /// Adds a level, and gives the first match that it makes with the rows of `other`.
    fn extend(
        &mut self,
        other: &Self,
        budget: &mut Budget,
        steps: &mut Steps<Step>,
    ) -> Result<Option<Vec<usize>>> {
        let (before, first_new) = (budget.steps_left(), self.nodes.len());
        let mut meetings = Vec::new();
        for parent in self.level.clone() {
            for &domino in if parent == 0 { self.starts } else { self.usable } {
                let Some(overhang) = self.laid(parent, domino, budget)? else { continue };
                budget.spend(OVERHANG_STEPS + 2 * overhang.1.len())?;
                let known = self.seen.get(&overhang).copied();
                if !self.backwards && meetings.is_empty() {
                    let row = || [self.row(parent), vec![domino]].concat();
                    let (side, is_new) = (overhang.0, known.is_none());
                    steps.record(|| {
                        Step::Reached(Partial { row: row(), side, overhang: overhang.1.to_vec(), is_new })
                    });
                }
                match known {
                    // From the right, the domino laid last is the one that counts most in dictionary order.
                    Some(node) if self.backwards && node >= first_new && domino < self.nodes[node].domino => {
                        self.nodes[node] = Node { parent, domino, overhang };
                    }
                    Some(_) => {}
                    None => {
                        budget.claim(OVERHANG_BYTES + size_of_val(&*overhang.1))?;
                        let side = if overhang.1.is_empty() { 0 } else { 1 - overhang.0 };
                        let fitting = other.seen.get(&(side, overhang.1.iter().rev().copied().collect()));
                        meetings.extend(fitting.map(|&theirs| (self.nodes.len(), theirs)));
                        self.seen.insert(overhang.clone(), self.nodes.len());
                        self.nodes.push(Node { parent, domino, overhang });
                    }
                }
            }
        }
        (self.level, self.length) = (first_new..self.nodes.len(), self.length + 1);
        self.spent += (before - budget.steps_left()) as usize;
        budget.spend(meetings.len() * (self.length + other.length))?;
        let joined = |(own, theirs)| match self.backwards {
            true => [other.row(theirs), self.row(own)].concat(),
            false => [self.row(own), other.row(theirs)].concat(),
        };
        Ok(meetings.into_iter().map(joined).min())
    }

    /// Why no row of the latest level leads to a match, if that is plain.
    fn proof(&self, budget: &mut Budget) -> Result<Option<Proof>> {
        let Self { length, backwards, .. } = *self;
        if self.level.is_empty() {
            return Ok(Some(Proof::Exhausted { overhangs: self.nodes.len() - 1, backwards }));
        }
        let mut is_drifting = length.is_power_of_two();
        for side in 0..2 {
            let level = self.nodes[self.level.clone()].iter().filter(|node| node.overhang.0 == side);
            if is_drifting && level.clone().next().is_some() {
                let usable = self.usable.iter().map(|&domino| &self.dominoes[domino]).collect();
                is_drifting = drift::is_hopeless(level.map(|node| &*node.overhang.1), side, usable, budget)?;
            }
        }
        Ok(is_drifting.then_some(Proof::Drifting { length, backwards }))
    }

    /// The overhang after `domino` is laid next to the row of `node`, if the sides still agree.
    fn laid(&self, node: usize, domino: usize, budget: &mut Budget) -> Result<Option<Overhang>> {
        let (ahead, known) = &self.nodes[node].overhang;
        let (added, answer) = (&self.dominoes[domino][*ahead], &self.dominoes[domino][1 - ahead]);
        let lead = known.iter().chain(added);
        let agreed = lead.clone().zip(answer).take_while(|(one, other)| one == other).count();
        budget.spend(2 + agreed)?;
        Ok(match (agreed == answer.len(), agreed == known.len() + added.len()) {
            (true, true) => Some((0, Rc::new([]))),
            (true, false) => Some((*ahead, lead.skip(agreed).copied().collect())),
            (false, true) => Some((1 - ahead, answer[agreed..].into())),
            (false, false) => None,
        })
    }

    /// The dominoes of a node's row, from the left.
    fn row(&self, node: usize) -> Vec<usize> {
        let ancestors = std::iter::successors(Some(node), |&node| Some(self.nodes[node].parent));
        let mut row: Vec<usize> =
            ancestors.take_while(|&node| node != 0).map(|node| self.nodes[node].domino).collect();
        if !self.backwards {
            row.reverse();
        }
        row
    }
}
