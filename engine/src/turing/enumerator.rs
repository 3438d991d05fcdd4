//! A machine as an enumerator: started on blank tapes, it prints words on one of them, each ended by a separator.
//!
//! The run is watched for a loop afresh after each word, so a loop that is found prints nothing, and the list is
//! then proved complete.

use super::looping::Watch;
use super::{Simulator, Tape, TapeSymbol, Tm};
use crate::language::pay_for_word;
use crate::{Budget, Error, Result};

/// The words that an enumerator has printed.
#[derive(Clone, Debug)]
pub struct Printed {
    /// In the order of printing.
    pub words: Vec<Vec<TapeSymbol>>,
    /// Whether it is proved that no more will come.
    pub is_complete: bool,
}

/// The first `count` words that `head` prints. A word is printed when the head writes `separator` after it, and
/// goes back to the separator or the blank before.
pub fn printed(
    tm: &Tm,
    head: usize,
    separator: TapeSymbol,
    count: usize,
    budget: &mut Budget,
) -> Result<Printed> {
    if !tm.is_deterministic() {
        return Err(Error::invalid("an enumerator must be deterministic"));
    }
    budget.for_a_moment(super::run::MOMENT / 10, 10, |budget| {
        let mut simulator = Simulator::new(tm, &[]);
        let mut watch: Option<Watch> = None;
        let (mut words, mut quiet_steps) = (Vec::new(), 0);
        while words.len() < count {
            let Some(step) = tm.choices_in(simulator.configuration()).next() else { break };
            let (action, cell) = (step.actions[head], simulator.configuration().heads[head]);
            simulator.make(step, budget)?;
            let (now, time) = (simulator.configuration(), simulator.time());
            quiet_steps += 1;
            if action.write == separator && action.read != separator {
                let word = word_before(&now.tapes[tm.tape_of(head)], cell, [separator, tm.blank()]);
                pay_for_word(word.len(), budget)?;
                words.push(word);
                (watch, quiet_steps) = (None, 0);
            } else if let Some(watch) = &mut watch {
                if watch.keep_up(tm, now, time).is_some() {
                    break;
                }
            } else if quiet_steps * 64 > now.bytes() {
                // By now the steps made have paid for a copy of the tapes.
                watch = Some(Watch::new(now, time));
            }
        }
        Ok(Printed { is_complete: words.len() < count, words })
    })
}

fn word_before(tape: &Tape, end: isize, stops: [TapeSymbol; 2]) -> Vec<TapeSymbol> {
    let length = (1..).take_while(|back| !stops.contains(&tape.get(end - back))).count();
    (end - length as isize..end).map(|cell| tape.get(cell)).collect()
}
