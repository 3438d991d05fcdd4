//! Grammars: their rules, derivations and trees, their transformations, and their parsers.

pub mod cfg;
pub mod derivation;
pub mod from_regex;
pub mod parsing_cyk;
pub mod parsing_sets;
pub mod parsing_tables;
pub mod parsing_trace;
pub mod symbols;
pub mod transformation;
pub mod trees;
pub mod unrestricted;
