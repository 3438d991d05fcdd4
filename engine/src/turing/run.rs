//! What a machine does on one input: it halts, it is proved never to, or nothing is known.
//!
//! A deterministic run goes at full speed, and is watched for a loop in short spells at doubling times. A [`Run`]
//! keeps the last configuration and the choices made, and any other step is had by replaying it.

use super::looping::{Loop, Watch};
use super::{Configuration, Ends, Move, Simulator, TapeSymbol, Tm, breadth_first};
use crate::{Budget, Error, Result};

/// The steps that the fastest kind of machine gets by default.
pub(super) const MOMENT: u64 = 50_000_000;

/// How a run ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ending {
    /// In an accepting state.
    Accepts,
    /// In a rejecting state, or with no move.
    Rejects,
    /// Never.
    Loops(Loop),
    /// There were choices, and every branch halts without accepting.
    AllReject,
    /// There were choices, no branch accepts, and some go on for ever.
    NoneAccepts {
        /// Whether some branch uses ever more tape.
        walks_off: bool,
    },
    /// It has made all the steps that it was asked to.
    Unfinished,
    /// This limit was reached first.
    Unknown(Error),
}

impl Ending {
    /// Whether the input is accepted, if that is known.
    pub fn verdict(&self) -> Option<bool> {
        (!matches!(self, Self::Unfinished | Self::Unknown(_))).then_some(*self == Self::Accepts)
    }

    /// Whether it is proved that some branch never halts, and that none accepts.
    pub fn is_endless(&self) -> bool {
        matches!(self, Self::Loops(_) | Self::NoneAccepts { .. })
    }
}

/// A run. Where there are choices, it is the shortest branch that accepts, if one does.
#[derive(Clone, Debug)]
pub struct Run {
    /// What was on the tape.
    pub input: Vec<TapeSymbol>,
    /// How it ends.
    pub ending: Ending,
    /// The steps made; for [`Ending::AllReject`], on the longest branch.
    pub time: u64,
    /// The cells visited; where no branch accepts, the most on any.
    pub space: usize,
    /// The configuration reached, where the run is one branch.
    pub last: Option<Configuration>,
    /// Which move was made, each time that there were several.
    pub(super) choices: Vec<usize>,
    /// The rightmost cell of the first tape that the ending depends on.
    pub(super) reach: isize,
}

impl Tm {
    /// Runs it on `input`. A spent budget is an ending, and only an interrupt is an error.
    pub fn run(&self, input: &[TapeSymbol], budget: &mut Budget) -> Result<Run> {
        let mut run = self.run_for(input, u64::MAX, budget)?;
        if let Ending::Loops(found) = &mut run.ending
            && self.is_deterministic()
        {
            let budget = &mut budget.for_replay();
            *found = found.clone().earliest(self, input, budget)?;
            let mut simulator = Simulator::new(self, input);
            simulator.advance(found.start + found.period, budget)?;
            (run.time, run.last) = (simulator.time(), Some(simulator.configuration().clone()));
        }
        Ok(run)
    }

    /// As [`run`](Self::run), for at most `steps` steps on any branch, and with a loop as it is first noticed.
    pub(super) fn run_for(&self, input: &[TapeSymbol], steps: u64, budget: &mut Budget) -> Result<Run> {
        self.for_a_moment(budget, |budget| match self.is_deterministic() {
            true => self.run_deterministically(input, steps, budget),
            false => breadth_first::search(self, input, steps, budget),
        })
    }

    /// Limits `work` to what a default budget allows one run. An LBA's run can always be settled, so it gets all.
    pub(super) fn for_a_moment<T>(
        &self,
        budget: &mut Budget,
        work: impl FnOnce(&mut Budget) -> Result<T>,
    ) -> Result<T> {
        let price = match (self.is_deterministic(), &self.table) {
            (true, Some(_)) => 1,
            (true, None) => 10,
            (false, _) => 50,
        };
        let max_steps = if matches!(self.ends(), Ends::Marked(..)) { u64::MAX } else { MOMENT / price };
        budget.for_a_moment(max_steps, price, work)
    }

    fn run_deterministically(&self, input: &[TapeSymbol], steps: u64, budget: &mut Budget) -> Result<Run> {
        let mut simulator = Simulator::new(self, input);
        let ending = or_unknown(self.run_and_watch(&mut simulator, steps, budget))?;
        let last = simulator.configuration().clone();
        let (time, space, reach) = (simulator.time(), last.space(), reach(&last, &ending));
        Ok(Run { input: input.to_vec(), ending, time, space, last: Some(last), choices: Vec::new(), reach })
    }

    fn run_and_watch(&self, simulator: &mut Simulator, steps: u64, budget: &mut Budget) -> Result<Ending> {
        loop {
            simulator.advance(simulator.time().max(8).min(steps - simulator.time()), budget)?;
            let time = simulator.time();
            if simulator.has_halted() {
                return Ok(self.ending_in(simulator.configuration()));
            } else if time == steps {
                return Ok(Ending::Unfinished);
            }
            // Watching is several times slower than running, so it takes an ever smaller share.
            let spell = (time / 128).max((time / 8).min(512)).max(16).min(steps - time);
            let mut watch = Watch::new(simulator.configuration(), time);
            for later in time + 1..=time + spell {
                simulator.advance(1, budget)?;
                if simulator.time() < later {
                    break;
                } else if let Some(found) = watch.observe(self, simulator.configuration(), later) {
                    return Ok(Ending::Loops(found));
                }
            }
        }
    }

    /// How a run ends that halts in `last`.
    pub(super) fn ending_in(&self, last: &Configuration) -> Ending {
        if self.is_accepting(last.state) { Ending::Accepts } else { Ending::Rejects }
    }
}

pub(super) fn or_unknown(ending: Result<Ending>) -> Result<Ending> {
    ending.or_else(|error| if error.is_limit() { Ok(Ending::Unknown(error)) } else { Err(error) })
}

/// The rightmost cell of the first tape on which it depends that a branch has this ending in `last`.
pub(super) fn reach(last: &Configuration, ending: &Ending) -> isize {
    match ending {
        Ending::Loops(found) if found.shifts.iter().any(|&shift| shift > 0) => isize::MAX,
        _ => *last.tapes[0].visited().end(),
    }
}

/// A run being made again.
pub struct Replay<'r> {
    tm: &'r Tm,
    simulator: Simulator<'r>,
    choices: &'r [usize],
}

impl<'r> Replay<'r> {
    /// The start of `run`, which `tm` made.
    pub fn new(tm: &'r Tm, run: &'r Run) -> Self {
        Self { tm, simulator: Simulator::new(tm, &run.input), choices: &run.choices }
    }

    /// The configuration reached.
    pub fn configuration(&self) -> &Configuration {
        self.simulator.configuration()
    }

    /// The steps made.
    pub fn time(&self) -> u64 {
        self.simulator.time()
    }

    /// Makes the next move, if there is one.
    pub fn step(&mut self, budget: &mut Budget) -> Result<Option<&'r Move>> {
        let mut moves = self.tm.choices_in(self.configuration());
        let choice = if moves.len() > 1 { self.choices.split_off_first() } else { None };
        let Some(step) = moves.nth(choice.copied().unwrap_or(0)) else { return Ok(None) };
        self.simulator.make(step, budget)?;
        Ok(Some(step))
    }

    /// Goes on until `time` steps are made, or the run halts.
    pub fn skip_to(&mut self, time: u64, budget: &mut Budget) -> Result<()> {
        while !self.choices.is_empty() && self.time() < time && self.step(budget)?.is_some() {}
        self.simulator.advance(time.saturating_sub(self.time()), budget)
    }
}
