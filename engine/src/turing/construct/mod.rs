//! Machines made from other machines.
//!
//! Each construction is a program: a type of states, a type of cells, and δ as a function, which is tabulated for
//! the states and symbols that can turn up. Those that turn one kind of Turing machine into another keep the
//! output as well as the language. Those that copy or shift the input take its first blank for its end.

mod chain;
mod closure;
mod contrary;
mod deterministic;
mod from_automata;
mod one_way;
mod program;
mod shifting;
mod single_tape;
mod two_way;

pub use chain::chain;
pub use closure::{complement, intersection, union};
pub use contrary::contrary;
pub use deterministic::to_deterministic;
pub use from_automata::{from_dfa, from_pda};
pub use one_way::{is_foldable, to_one_way};
pub use program::{Purpose, Step};
pub use single_tape::to_single_tape;
pub use two_way::to_two_way;

use super::{Ends, Tm};
use crate::{Budget, Error, Result};

/// Whether `tm` has one head, on a tape that is infinite both ways. Most constructions start from such a machine.
pub fn is_standard(tm: &Tm) -> bool {
    tm.head_count() == 1 && tm.ends() == Ends::TwoWay
}

/// Whether each head of `tm` has a tape of its own, infinite both ways. Such machines can run side by side.
pub fn has_plain_tapes(tm: &Tm) -> bool {
    tm.head_count() == tm.tape_count() && tm.ends() == Ends::TwoWay
}

fn require_input_without_blank(tm: &Tm) -> Result<()> {
    if tm.alphabet().find(tm.tape_name(tm.blank())).is_some() {
        return Err(Error::invalid("this needs a machine whose `alphabet` line does not have the blank"));
    }
    Ok(())
}

pub(super) fn require_standard(tm: &Tm) -> Result<()> {
    require_input_without_blank(tm)?;
    if is_standard(tm) { Ok(()) } else { Err(Error::invalid("this needs one head on a two-way tape")) }
}

/// The first word of at most `length` symbols on which `tm` is proved never to halt, as far as a moment shows.
pub fn endless_word(tm: &Tm, length: usize, budget: &mut Budget) -> Result<Option<crate::word::Word>> {
    let search = |budget: &mut Budget| {
        for length in 0..=length {
            let worst = tm.worst_case(length, super::Run::total_time, budget)?;
            if let Some(worst) = worst.filter(|worst| worst.amount.is_none()) {
                return Ok(Some(worst.word));
            }
        }
        Ok(None)
    };
    Ok(budget.attempt((super::run::MOMENT / 10).min(budget.steps_left() / 2), search)?.flatten())
}
