//! Seeded property tests of Turing machines, against a naive simulator that shares no code with the engine.

mod codes;
mod constructions;
mod naive;
mod random;
mod runs;
