//! The words that start a line of a machine block.

pub(super) const COMMON: [&str; 5] = ["start", "accept", "final", "alphabet", "states"];
pub(super) const MOORE: [&str; 1] = ["output"];
pub(super) const PDA: [&str; 3] = ["bottom", "by", "stack"];
pub(super) const TM: [&str; 7] = ["blank", "reject", "tapes", "heads", "tape", "tape_alphabet", "markers"];

/// Those of every kind of machine.
pub(crate) fn all() -> Vec<&'static str> {
    [&COMMON[..], &MOORE, &PDA, &TM].concat()
}
