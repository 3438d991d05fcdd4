//! Why a run accepts, rejects or never halts, in a sentence.

use nerode_engine::turing::{Configuration, Ending, Loop, Run, Tm};

use super::configuration::{description, quoted};
use super::machine::reads;
use crate::view::phrase::{self, counted};
use crate::{Text, text};

/// `1 step`, `2 steps`.
pub fn steps(count: u64) -> String {
    counted(count as usize, "step")
}

/// What happened. It follows a colon, and ends with a full stop.
pub fn outcome(tm: &Tm, run: &Run) -> Text {
    let (word, time) = (quoted(tm, &run.input), steps(run.time));
    let subject = if tm.is_deterministic() { "the machine" } else { "a branch" };
    match (&run.ending, &run.last) {
        (Ending::Accepts, Some(last)) => {
            text![
                "on ",
                word,
                format!(" {subject} enters "),
                phrase::state(tm.names(), last.state),
                format!(", which accepts, after {time}.")
            ]
        }
        (Ending::Rejects, Some(last)) => {
            text!["on ", word, format!(" the machine halts after {time} in "), halt(tm, last), "."]
        }
        (Ending::Loops(found), Some(last)) => {
            text!["on ", word, " the machine never halts. ", why_endless(tm, found, last)]
        }
        (Ending::AllReject, _) => {
            text!["on ", word, format!(" every branch halts without accepting, the longest after {time}.")]
        }
        (Ending::NoneAccepts { walks_off }, _) => {
            let how = if *walks_off { "walks off over blanks" } else { "repeats a configuration" };
            text![
                "on ",
                word,
                format!(
                    " no branch accepts: each halts or is proved to loop, and at least one {how} for ever."
                )
            ]
        }
        _ => text!["on ", word, format!(" {subject} is still running after {time}, and no loop was found.")],
    }
}

fn halt(tm: &Tm, last: &Configuration) -> Text {
    let state = phrase::state(tm.names(), last.state);
    if tm.is_rejecting(last.state) {
        return text![state, ", which rejects"];
    }
    let read = last.heads().iter().enumerate().map(|(head, &cell)| last.tapes()[tm.tape_of(head)].get(cell));
    text![state, ", which has no move on ", reads(tm, read)]
}

fn why_endless(tm: &Tm, found: &Loop, last: &Configuration) -> Text {
    let (start, end) = (found.start, found.start + found.period);
    if found.is_repeat() {
        let configuration = Text::join(description(tm, last), ", ");
        return text![
            format!("Step {end} has the same configuration as step {start}, "),
            configuration,
            ", so the steps between repeat for ever."
        ];
    }
    let moved = found.shifts.iter().enumerate().filter(|(_, shift)| **shift != 0).map(|(head, shift)| {
        let name = if tm.head_count() == 1 { "the head".to_owned() } else { format!("head {}", head + 1) };
        format!(
            "{name} {} further {}",
            counted(shift.unsigned_abs(), "cell"),
            if *shift > 0 { "right" } else { "left" }
        )
        .into()
    });
    text![
        format!("At step {end} it is in "),
        phrase::state(tm.names(), last.state),
        format!(" as at step {start}, with "),
        Text::and_list(moved),
        ", and all that it can still read looks the same. So it walks off over blanks for ever."
    ]
}
