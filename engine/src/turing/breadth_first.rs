//! Running a nondeterministic machine: every branch makes one step in turn, so the first to accept is the shortest.
//!
//! Only forks, the configurations with a choice, are remembered, and a branch that comes to a known fork ends
//! there. Between forks a branch is deterministic, and is watched for a loop like any other run. If the branches
//! run out, the forks form a finite graph, which has a cycle just when some branch goes round for ever. Each move
//! made costs one step, and a fork costs a copy of the tape.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::looping::Watch;
use super::run::{Ending, Run, or_unknown, reach};
use super::{Configuration, TapeSymbol, Tm};
use crate::{Budget, Result};

/// The bytes of tape that are copied for the price of a step.
const BYTES_PER_STEP: usize = 256;
/// Most branches end sooner than this, and so are never watched.
const UNWATCHED_STEPS: u64 = 8;

struct Branch {
    now: Configuration,
    /// The fork that it came from, and the choice made there.
    origin: Option<(usize, usize)>,
    watch: Option<Box<Watch>>,
    /// The memory claimed for it.
    bytes: usize,
}

struct Fork {
    origin: Option<(usize, usize)>,
    /// When it was first reached.
    time: u64,
    /// The forks that its branches come to, and after how many steps.
    onward: Vec<(usize, u64)>,
    /// The most steps after which one of its branches halts.
    longest_end: u64,
}

struct Search<'t> {
    tm: &'t Tm,
    run: Run,
    forks: Vec<Fork>,
    known: FxHashMap<Vec<u8>, usize>,
    /// `Some` once a branch is proved to loop: whether one walks off.
    endless: Option<bool>,
    /// Memory that was claimed for branches that have ended.
    spare_bytes: usize,
}

/// The run of `tm` on `input`, for at most `steps` steps on any branch.
pub(super) fn search(tm: &Tm, input: &[TapeSymbol], steps: u64, budget: &mut Budget) -> Result<Run> {
    let (input, choices) = (input.to_vec(), Vec::new());
    let run = Run { input, ending: Ending::Unfinished, time: 0, space: 0, last: None, choices, reach: 0 };
    let mut search =
        Search { tm, run, forks: Vec::new(), known: FxHashMap::default(), endless: None, spare_bytes: 0 };
    let ending = or_unknown(search.explore(steps, budget))?;
    Ok(Run { ending, ..search.run })
}

impl Search<'_> {
    fn explore(&mut self, steps: u64, budget: &mut Budget) -> Result<Ending> {
        let mut level =
            vec![Branch { now: self.tm.initial(&self.run.input), origin: None, watch: None, bytes: 0 }];
        let mut next = Vec::new();
        loop {
            if let Some(winner) = level.iter().find(|branch| self.tm.is_accepting(branch.now.state)) {
                return Ok(self.follow(winner, Ending::Accepts));
            }
            for branch in level.drain(..) {
                if self.run.time == steps && self.tm.choices_in(&branch.now).len() > 0 {
                    return Ok(Ending::Unfinished);
                } else if let Some(ending) = self.extend(branch, &mut next, budget)? {
                    return Ok(ending);
                }
            }
            if next.is_empty() {
                return Ok(self.exhausted());
            }
            std::mem::swap(&mut level, &mut next);
            self.run.time += 1;
        }
    }

    /// Puts what `branch` becomes in `next`. If it ends before any fork, that is the whole run's ending.
    fn extend(
        &mut self,
        mut branch: Branch,
        next: &mut Vec<Branch>,
        budget: &mut Budget,
    ) -> Result<Option<Ending>> {
        let (tm, time) = (self.tm, self.run.time);
        let age = time - branch.origin.map_or(0, |(fork, _)| self.forks[fork].time);
        self.run.space = self.run.space.max(branch.now.space());
        self.spare_bytes += branch.bytes;
        let mut moves = tm.choices_in(&branch.now);
        if moves.len() > 1 {
            self.run.reach = self.run.reach.max(*branch.now.tapes[0].visited().end());
            let Some(fork) = self.new_fork(&branch, age, budget)? else { return Ok(None) };
            for (choice, step) in moves.enumerate() {
                budget.spend(1 + branch.now.bytes() / BYTES_PER_STEP / tm.tape_count())?;
                let mut now = branch.now.clone();
                tm.make(step, &mut now);
                next.push(
                    self.paid_for(
                        Branch { now, origin: Some((fork, choice)), watch: None, bytes: 0 },
                        budget,
                    )?,
                );
            }
            return Ok(None);
        }
        let Some(step) = moves.next() else { return Ok(self.end(&branch, age, Ending::Rejects)) };
        match &mut branch.watch {
            Some(watch) => {
                if let Some(found) = watch.keep_up(tm, &branch.now, time) {
                    return Ok(self.end(&branch, age, Ending::Loops(found)));
                }
            }
            None if age >= UNWATCHED_STEPS => branch.watch = Some(Box::new(Watch::new(&branch.now, time))),
            None => {}
        }
        budget.spend(1)?;
        tm.make(step, &mut branch.now);
        next.push(self.paid_for(branch, budget)?);
        Ok(None)
    }

    fn paid_for(&mut self, branch: Branch, budget: &mut Budget) -> Result<Branch> {
        let bytes = (size_of::<Branch>() + branch.now.bytes()) * (2 + usize::from(branch.watch.is_some()));
        budget.claim(bytes.saturating_sub(self.spare_bytes))?;
        self.spare_bytes = self.spare_bytes.saturating_sub(bytes);
        Ok(Branch { bytes, ..branch })
    }

    /// The number of the fork that `branch` has come to, unless it has been met before.
    fn new_fork(&mut self, branch: &Branch, age: u64, budget: &mut Budget) -> Result<Option<usize>> {
        let key = branch.now.key();
        budget.spend(key.len() / BYTES_PER_STEP)?;
        let (fork, is_new) = match self.known.entry(key) {
            Entry::Occupied(known) => (*known.get(), false),
            Entry::Vacant(vacant) => {
                budget.claim(256 + vacant.key().capacity())?;
                (*vacant.insert(self.forks.len()), true)
            }
        };
        if is_new {
            self.forks.push(Fork {
                origin: branch.origin,
                time: self.run.time,
                onward: Vec::new(),
                longest_end: 0,
            });
        }
        if let Some((origin, _)) = branch.origin {
            self.forks[origin].onward.push((fork, age));
        }
        Ok(is_new.then_some(fork))
    }

    fn end(&mut self, branch: &Branch, age: u64, ending: Ending) -> Option<Ending> {
        let Some((fork, _)) = branch.origin else { return Some(self.follow(branch, ending)) };
        self.run.reach = self.run.reach.max(reach(&branch.now, &ending));
        self.forks[fork].longest_end = self.forks[fork].longest_end.max(age);
        if let Ending::Loops(found) = ending {
            self.endless = self.endless.max(Some(!found.is_repeat()));
        }
        None
    }

    /// Makes `branch` the run.
    fn follow(&mut self, branch: &Branch, ending: Ending) -> Ending {
        let origins = std::iter::successors(branch.origin, |&(fork, _)| self.forks[fork].origin);
        self.run.choices = origins.map(|(_, choice)| choice).collect();
        self.run.choices.reverse();
        // Another branch might win on an input that differs in what only that branch has seen.
        self.run.reach = if branch.origin.is_some() { isize::MAX } else { reach(&branch.now, &ending) };
        (self.run.space, self.run.last) = (branch.now.space(), Some(branch.now.clone()));
        ending
    }

    /// The ending once no branch is left. The longest branch is found by taking the forks in topological order.
    fn exhausted(&mut self) -> Ending {
        let mut waiting = vec![0usize; self.forks.len()];
        self.forks.iter().flat_map(|fork| &fork.onward).for_each(|&(later, _)| waiting[later] += 1);
        let mut latest: Vec<u64> = self.forks.iter().map(|fork| fork.time).collect();
        let mut ready: Vec<usize> = (0..waiting.len()).filter(|&fork| waiting[fork] == 0).collect();
        while let Some(fork) = ready.pop() {
            self.run.time = self.run.time.max(latest[fork] + self.forks[fork].longest_end);
            for &(later, steps) in &self.forks[fork].onward {
                latest[later] = latest[later].max(latest[fork] + steps);
                waiting[later] -= 1;
                ready.extend((waiting[later] == 0).then_some(later));
            }
        }
        let has_cycle = waiting.iter().any(|&count| count > 0);
        let endless = self.endless.or(has_cycle.then_some(false));
        endless.map_or(Ending::AllReject, |walks_off| Ending::NoneAccepts { walks_off })
    }
}
