//! Showing a Turing machine's run. The steps to be shown are made a second time, so none is ever stored.

use nerode_engine::turing::computation::computation;
use nerode_engine::turing::{Ending, Replay, Run, Tm};
use nerode_engine::{Budget, StateId};
use nerode_render::playback::sample;
use nerode_render::view::turing::outcome::steps;
use nerode_render::view::turing::run::{self as view, Trace};
use nerode_render::view::{MAX_ROWS, phrase};
use nerode_render::{Block, Text, text};

use super::first_is_tm;
use crate::Failure;
use crate::builtins::runs::shown_under;
use crate::builtins::{Builtin, Call, Opt, arguments};
use crate::failure::Result;
use crate::kinds::verdict_of;
use crate::value::Value;

/// The steps that are shown at each end of a long run.
const KEPT: u64 = 20;
const MAX_NODES: usize = 100;
const MAX_NODES_BESIDE_A_BRANCH: usize = 40;

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[Builtin {
    name: "run",
    parameters: &["T", "w"],
    options: &[
        Opt {
            name: "method",
            help: "How to lay the run out.",
            choices: &[
                ("configurations|ids", "descriptions joined by ⊢, with the state before the scanned cell"),
                ("tapes|tape", "the tape with its head, drawn at each step"),
                ("tree", "the tree of choices, breadth first"),
            ],
        },
        Opt { name: "from", help: "The first step to show. The start is step 0.", choices: &[] },
        Opt { name: "to", help: "The last step to show.", choices: &[] },
        Opt {
            name: "state",
            help: "Show only the visits to this state, or to those of a list.",
            choices: &[],
        },
    ],
    help: "The run of a Turing machine on a word, which may have blanks in it. Its value is the verdict of `w in T`. A long run shows its start \
           and its end. A nondeterministic machine shows its tree of choices, and its shortest accepting branch.",
    example: "run(to_tm(/(ab)*/), \"abab\", from = 2, to = 4)",
    applies: Some(first_is_tm),
    run: run_machine,
}];

fn run_machine(call: &mut Call) -> Result<Value> {
    let tm = call.machine(0)?;
    let input = match call.tape_input(1, &tm)? {
        Ok(input) => input,
        Err(rejection) => return Ok(shown_under(rejection, Vec::new())),
    };
    let run = tm.run(&input, &mut call.budget)?;
    let is_narrowed = ["from", "to", "state"].iter().any(|name| call.option(name).is_some());
    let mut blocks = Vec::new();
    let shows_branch = call.choice("method") != "tree" && run.last.is_some();
    if !shows_branch || !tm.is_deterministic() && !is_narrowed {
        let most = if shows_branch { MAX_NODES_BESIDE_A_BRANCH } else { MAX_NODES };
        blocks = view::tree(&tm, &computation(&tm, &input, most, &mut call.budget.for_replay())?);
    }
    if shows_branch {
        blocks.extend(branch(call, &tm, &run)?);
    } else if is_narrowed {
        call.note(Text::with_code(
            "`from`, `to` and `state` pick steps of one branch, so they do not apply to the tree.",
        ));
    }
    let verdict = verdict_of(&tm, &run)?;
    let Err(rejection) = call.word_over(1, tm.alphabet())? else { return Ok(shown_under(verdict, blocks)) };
    blocks.push(Block::Caption(text!["The machine was run all the same: ", verdict.reason]));
    call.note(
        "This input has a blank, so whatever the machine does with it, it is not a word of the language.",
    );
    Ok(shown_under(rejection, blocks))
}

fn branch(call: &mut Call, tm: &Tm, run: &Run) -> Result<Vec<Block>> {
    let step = |name| Ok::<_, Failure>(call.count_option(name)?.map(|step| step as u64));
    let (from, to) = (step("from")?, step("to")?);
    let states = call.option("state").map(|option| arguments::states(option, tm.names())).transpose()?;
    let first = from.unwrap_or(0);
    if to.is_some_and(|to| to < first) {
        return Err(Failure::new("`to` comes before `from`"));
    }
    let mut budget = call.budget.for_replay();
    let last = match (&run.ending, to) {
        (Ending::Loops(_), Some(to)) => to,
        (Ending::Loops(_), None) if first > run.time => first.saturating_add(KEPT),
        (_, to) => run.time.min(to.unwrap_or(u64::MAX)),
    };
    if last > run.time {
        // A loop's steps go on past those that were paid for.
        call.budget.spend((last - run.time) as usize)?;
    }
    if first > last {
        return Ok(vec![Block::note(format!(
            "There is no step {first} to show: only {} were made.",
            steps(run.time)
        ))]);
    }
    let mut showing = Showing {
        replay: Replay::new(tm, run),
        trace: Trace::new(tm, call.choice("method") == "tapes"),
        times: Vec::new(),
    };
    let most = if from.is_some() && to.is_some() { MAX_ROWS as u64 } else { 3 * KEPT };
    if let Some(states) = states {
        let remark = match showing.steps(first, last, Some(&states), &mut budget)? {
            0 => Some(text!["None of these steps is in ", phrase::state_list(tm.names(), states), "."]),
            MAX_ROWS => Some(Text::with_code(&format!(
                "The list stops at the limit of {MAX_ROWS} visits; `from` starts it later."
            ))),
            _ => None,
        };
        let visits = view::played(tm, run, &showing.times, showing.trace.finish(None), &mut budget)?;
        return Ok([visits].into_iter().chain(remark.map(Block::Caption)).collect());
    } else if last - first < most {
        showing.steps(first, last, None, &mut budget)?;
    } else {
        showing.steps(first, first + KEPT - 1, None, &mut budget)?;
        showing.trace.gap(last - first + 1 - 2 * KEPT);
        showing.steps(last - KEPT + 1, last, None, &mut budget)?;
    }
    let whole = showing.trace.finish(Some(showing.replay.configuration()));
    Ok(vec![view::played(tm, run, &sample(first, last), whole, &mut budget)?])
}

struct Showing<'r> {
    replay: Replay<'r>,
    trace: Trace<'r>,
    /// The steps that are in the trace.
    times: Vec<u64>,
}

impl Showing<'_> {
    /// Adds the steps from `first` to `last`, or those in `states`, as far as there is room; and says how many.
    fn steps(
        &mut self,
        first: u64,
        last: u64,
        states: Option<&[StateId]>,
        budget: &mut Budget,
    ) -> Result<usize> {
        self.replay.skip_to(first.saturating_sub(1), budget)?;
        let mut count = 0;
        for time in first..=last {
            let made = if time == 0 { None } else { self.replay.step(budget)? };
            let now = self.replay.configuration();
            if states.is_none_or(|states| states.contains(&now.state)) {
                self.trace.add(time, now, made);
                self.times.push(time);
                count += 1;
            }
            if count == MAX_ROWS {
                break;
            }
        }
        Ok(count)
    }
}
