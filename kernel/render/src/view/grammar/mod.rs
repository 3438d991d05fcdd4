//! Grammars, their derivations and their trees.

pub mod cfg;
pub mod derivation;
