//! The rule for partial credit, which docs/exercises.md states for teachers.

/// The most that a wrong answer earns.
const CEILING: f64 = 0.8;
/// What is left of an answer's credit when it is larger than allowed.
pub(crate) const OVERSIZE: f64 = 0.5;

pub(crate) fn partial(nearness: f64) -> f64 {
    CEILING * nearness.clamp(0.0, 1.0)
}

/// `part` of `whole`; nothing of nothing.
pub(crate) fn share(part: usize, whole: usize) -> f64 {
    if whole == 0 { 0.0 } else { part as f64 / whole as f64 }
}

/// How far the share `right` goes beyond the share that guessing gets, as a part of the rest of the way.
pub(crate) fn beyond_guessing(right: f64, guessing: f64) -> f64 {
    if guessing < 1.0 { (right - guessing) / (1.0 - guessing) } else { 0.0 }
}

/// The nearness of an answer that `edits` changes would mend, among `parts` states, moves or rules.
pub(crate) fn by_edits(edits: usize, parts: usize) -> f64 {
    1.0 - 3.0 * share(edits, parts.max(1))
}
