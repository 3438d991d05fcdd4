//! Automata, regular expressions, grammars and Turing machines.
//!
//! This is Nerode's engine as a Rust programmer sees it, in a program or in a `%%rust` cell.
//!
//! ```
//! use nerode_automata::prelude::*;
//!
//! let nfa = Nfa::builder()
//!     .start("p")
//!     .edge("p", 'a', "p")
//!     .edge("p", 'b', "p")
//!     .edge("p", 'a', "q")
//!     .edge("q", 'b', "r")
//!     .accept("r")
//!     .build()?;
//! assert_eq!(nfa.words_up_to(3)?, ["ab", "aab", "bab"]);
//!
//! let dfa = nfa.to_dfa()?.minimize()?;
//! assert_eq!(dfa.state_count(), 3);
//!
//! let guess: Regex = "a*b*ab".parse()?;
//! assert_eq!(dfa.equivalent(&guess)?, Verdict::Refuted("baab".into()));
//! # Ok::<(), nerode_automata::Error>(())
//! ```
//!
//! # Conventions
//!
//! - **Symbols and words are strings.** A word is split into symbols by longest match, and spaces only separate.
//!   The empty word is `""`. Words come shortest first, and then by code point.
//! - **Objects never change.** Make one with a builder, with `parse`, or from another.
//! - **Text is the notebook's.** `parse` reads a block of the cell language, with or without its first and last
//!   line, and `Display` prints one. What a notebook would only warn of is read without a word.
//! - **Running out is not a no.** Every search has a fixed allowance of steps and memory, and gives
//!   [`Error::Limit`] when that is spent. No clock is read, so results are the same on every machine.
//! - **There is no `==` on machines.** Ask [`Language::equivalent`].
//! - **Only [`Error`] may gain variants.** A match on [`Verdict`], [`Acceptance`] or [`Direction`] needs no wildcard.

#![warn(missing_docs)]

mod cfg;
mod dfa;
mod error;
mod language;
mod machine;
mod nfa;
mod pda;
mod regex;
mod text;
mod tm;
mod transducer;
mod tree;

pub use cfg::{Cfg, CfgBuilder, Rule};
pub use dfa::{Dfa, DfaBuilder};
pub use error::{Error, Result};
pub use language::{Language, Verdict};
pub use machine::{Machine, State};
pub use nfa::{Nfa, NfaBuilder};
pub use pda::{Acceptance, Pda, PdaBuilder, PdaConfiguration, PdaMove};
pub use regex::Regex;
pub use tm::{Direction, Tm, TmBuilder, TmConfiguration, TmMove};
pub use transducer::{Mealy, MealyBuilder, Moore, MooreBuilder};
pub use tree::{Node, Tree};

/// The objects, the two traits that hold their common methods, and what their builders take.
pub mod prelude {
    pub use crate::{
        Acceptance, Cfg, Dfa, Direction, Language, Machine, Mealy, Moore, Nfa, Pda, Regex, State, Tm, Tree,
        Verdict,
    };
}
