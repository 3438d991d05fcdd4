//! Grammars: parsing, transforming and combining the context-free ones, and searching the others.

mod as_language;
mod cfg;
pub(crate) mod count;
mod enumerate;
mod forest;
mod graph;
mod naming;
mod self_embedding;
mod shortest_word;
mod shortest_yield;
mod tree;
pub(crate) mod triples;
mod waiting;

pub mod ambiguity;
pub mod closure;
pub mod earley;
pub mod finiteness;
pub mod from_regex;
pub mod linear;
pub mod parsing;
pub mod pumping;
pub mod sentential;
pub mod symbols;
pub mod transform;
pub mod unrestricted;

pub use cfg::{Cfg, Rule, Term, Variable};
pub(crate) use enumerate::CfgLengths;
pub use forest::Forest;
pub use tree::{Order, ParseTree, Rewrite, TreeNode};
