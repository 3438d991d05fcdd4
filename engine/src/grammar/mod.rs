//! Grammars: parsing, listing words, and the regular ones.

mod as_language;
mod cfg;
mod enumerate;
mod forest;
mod shortest_yield;
mod tree;

pub mod earley;
pub mod linear;

pub use cfg::{Cfg, Rule, Term, Variable};
pub use forest::Forest;
pub use tree::{Order, ParseTree, Rewrite, TreeNode};
