//! Seeded property tests of grammars and pushdown automata, against brute force that shares no code with them.

// The other test binary uses the parts of these two that this one does not.
#[allow(dead_code)]
#[path = "../engine/brute.rs"]
mod brute;
#[allow(dead_code)]
#[path = "../engine/random.rs"]
mod random;

mod closure;
mod comparing;
mod decisions;
mod hierarchy;
mod machines;
mod parsers;
mod pushdown;
mod transforms;
mod written;
