//! Whether two machines write the same on every word.
//!
//! The reachable pairs of states are walked breadth first. While the outputs have agreed so far, they go on agreeing
//! just when the next two are equal; so the first move where they differ ends the first word that shows it.

use super::Transducer;
use crate::regular::explore::Explorer;
use crate::word::Word;
use crate::{Budget, Result};

/// The first word, over the union of the alphabets, on whose last symbol the machines write differently or only one
/// has a move. The initial outputs are not compared.
pub fn first_difference(
    left: &dyn Transducer,
    right: &dyn Transducer,
    budget: &mut Budget,
) -> Result<Option<Word>> {
    let alphabet = left.control().alphabet().union(right.control().alphabet());
    let mut pairs = Explorer::new((left.control().start(), right.control().start()));
    while let Some((id, (p, q))) = pairs.pop() {
        for symbol in alphabet.symbols() {
            let [one, other] = [(left, p), (right, q)].map(|(machine, state)| {
                machine.step(state, machine.control().alphabet().find(alphabet.name(symbol))?)
            });
            match (one, other) {
                (None, None) => budget.spend(20)?,
                (Some(one), Some(other)) if one.1 == other.1 => {
                    _ = pairs.reach(id, symbol, (one.0, other.0), budget)?
                }
                _ => return Ok(Some([pairs.word_to(id), vec![symbol]].concat())),
            }
        }
    }
    Ok(None)
}
