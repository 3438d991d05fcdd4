//! Listing all words, and dovetailing a machine over them.
//!
//! In round k the first k words each get k steps, so a word that never halts holds up no other. The i-th word, if
//! it takes t steps, is settled in round max(i, t). That lets one run for each word stand for all the rounds.

use super::{Ending, Tm};
use crate::word::{Alphabet, Symbol, Word};
use crate::{Budget, Result};

/// The word that stands at `position`, counting from 1, in the order of words; `None` if there is no such word.
pub fn nth_word(alphabet: &Alphabet, position: u64, budget: &mut Budget) -> Result<Option<Word>> {
    let size = alphabet.len() as u64;
    let Some(mut rest) = position.checked_sub(1).filter(|&rest| rest == 0 || size > 0) else {
        return Ok(None);
    };
    let mut word = Word::new();
    // The digits of `rest` in bijective base `size`.
    while rest > 0 {
        budget.spend(1)?;
        budget.claim(64)?;
        word.push(Symbol::new(((rest - 1) % size) as usize));
        rest = (rest - 1) / size;
    }
    word.reverse();
    Ok(Some(word))
}

/// How one word fares.
#[derive(Clone, Debug)]
pub struct Trial {
    /// The word.
    pub word: Word,
    /// `None` if it is still running after the last round.
    pub halt: Option<Halt>,
}

/// When and how a word's run halts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Halt {
    /// The first round in which it is seen to.
    pub round: u64,
    /// The steps that it takes.
    pub steps: u64,
    /// Whether it accepts.
    pub accepts: bool,
}

/// The first `rounds` words, and what that many rounds show of each.
pub fn dovetail(tm: &Tm, rounds: u64, budget: &mut Budget) -> Result<Vec<Trial>> {
    let mut trials = Vec::new();
    for position in 1..=rounds {
        let Some(word) = nth_word(tm.alphabet(), position, budget)? else { break };
        budget.spend(1000)?;
        budget.claim(1024)?;
        let run = tm.run_for(&tm.on_tape(&word), rounds, budget)?;
        let halt = match run.ending {
            Ending::Unknown(limit) => return Err(limit),
            Ending::Accepts | Ending::Rejects | Ending::AllReject if run.time <= rounds => Some(Halt {
                round: position.max(run.time),
                steps: run.time,
                accepts: run.ending == Ending::Accepts,
            }),
            _ => None,
        };
        trials.push(Trial { word, halt });
    }
    Ok(trials)
}
