//! The pumping lemmas as a game.
//!
//! The adversary names n; the prover, a word of the language with at least n symbols; the adversary, a split of it;
//! the prover, an exponent. The prover wins if the pumped word is outside the language. A lemma says that for a
//! regular or context-free language the adversary has an n with which it always wins.

mod forever;
mod game;
mod referee;
mod split;
mod words;

pub use game::{Ending, Game, Illegal, Move, Side, Turn};
pub use referee::{Case, Class, Fate, Referee, Survey};
pub use split::{Lemma, Split};
pub use words::Search;
