//! The kinds of object, one to a file, and the blocks that define them.

mod cfg;
mod described;
mod finite_automaton;
pub(crate) mod game;
mod grammar;
mod pda;
mod plot;
pub(crate) mod problems;
mod regex;
mod transducer;
mod turing;
mod word_set;
mod working;

pub(crate) use described::Described;
use nerode_notation::{Diagnostic, Piece, Span};
pub(crate) use turing::verdict_of;
pub(crate) use word_set::word_set;
pub(crate) use working::Working;

use crate::value::Value;

/// Takes the span of the block's head, its lines, and a place for warnings and notes.
type Reader = fn(Span, &[Piece], &mut Vec<Diagnostic>) -> nerode_notation::Result<Value>;

/// A kind of block: `keyword name { … }`.
pub(crate) struct BlockKind {
    pub keyword: &'static str,
    pub read: Reader,
    pub help: &'static str,
    /// Runs as a test.
    pub example: &'static str,
}

pub(crate) static BLOCKS: &[BlockKind] = &[
    finite_automaton::DFA,
    finite_automaton::NFA,
    transducer::TWO_WAY,
    transducer::MEALY,
    transducer::MOORE,
    // Grammars and pushdown automata.
    cfg::CFG,
    grammar::GRAMMAR,
    pda::PDA,
    // Turing machines.
    turing::TM,
    turing::LBA,
    // Decision problems.
    problems::GRAPH,
    // Exercises.
    crate::exercise::BLOCK,
    working::WORKING,
];
