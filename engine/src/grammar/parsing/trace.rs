//! The moves of a top-down and of a shift-reduce parser on one word.
//!
//! Where the grammar's table has no conflict, the table drives the parser, up to acceptance or to the error.
//! Otherwise the moves are read off a derivation tree: they are the right choices, which a parser that backtracks
//! would find in the end, and left recursion cannot trap them. Either way the cost is linear in the moves.

use super::{Lookahead, ll1, slr};
use crate::grammar::{Cfg, Order, ParseTree, Term};
use crate::word::Symbol;
use crate::{Budget, Result};

/// One move of a parser. Rules are given by index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    /// Replace the variable on top by this rule's right side.
    Expand(usize),
    /// Pop the terminal on top, and read it.
    Match,
    /// Read a symbol, and push it.
    Shift,
    /// Replace this rule's right side on top by its variable.
    Reduce(usize),
    /// Stop: the word is in the language.
    Accept,
    /// Stop: the table has no entry.
    Fail,
}

/// A parser's stack, with its top last, and how many symbols it has read.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Parser {
    /// The stack.
    pub stack: Vec<Term>,
    /// The symbols read.
    pub read: usize,
}

impl Parser {
    /// A top-down parser before its first move. A shift-reduce parser starts as the default.
    pub fn top_down(cfg: &Cfg) -> Self {
        Self { stack: vec![Term::Variable(cfg.start())], read: 0 }
    }

    /// Makes the next move of a trace.
    pub fn make(&mut self, step: Move, cfg: &Cfg, word: &[Symbol]) {
        match step {
            Move::Expand(rule) => {
                self.stack.pop();
                self.stack.extend(cfg.rules()[rule].right.iter().rev());
            }
            Move::Reduce(rule) => {
                let rule = &cfg.rules()[rule];
                self.stack.truncate(self.stack.len() - rule.right.len());
                self.stack.push(Term::Variable(rule.left));
            }
            Move::Match => _ = self.stack.pop(),
            Move::Shift => self.stack.push(Term::Terminal(word[self.read])),
            Move::Accept | Move::Fail => {}
        }
        self.read += usize::from(matches!(step, Move::Match | Move::Shift));
    }
}

/// The moves of the top-down parser that builds `tree`.
pub fn top_down(tree: &ParseTree) -> Vec<Move> {
    let moves =
        tree.walk(0, Order::Leftmost).map(|node| tree.nodes()[node].rule.map_or(Move::Match, Move::Expand));
    moves.chain([Move::Accept]).collect()
}

/// The moves of the shift-reduce parser that builds `tree`.
pub fn shift_reduce(tree: &ParseTree) -> Vec<Move> {
    let moves =
        tree.walk(0, Order::Rightmost).map(|node| tree.nodes()[node].rule.map_or(Move::Shift, Move::Reduce));
    let mut moves: Vec<Move> = [Move::Accept].into_iter().chain(moves).collect();
    moves.reverse();
    moves
}

/// The moves that `table`, which is that of `cfg`, makes on `word`. A conflict stops it as an empty cell does.
pub fn by_ll1(cfg: &Cfg, table: &ll1::Table, word: &[Symbol], budget: &mut Budget) -> Result<Vec<Move>> {
    drive(Parser::top_down(cfg), cfg, word, budget, |parser| {
        match (parser.stack.last(), Lookahead::at(word, parser.read)) {
            (None, Lookahead::End) => Move::Accept,
            (Some(&Term::Terminal(top)), Lookahead::Symbol(next)) if top == next => Move::Match,
            (Some(&Term::Variable(top)), next) => match table.cell(top, next) {
                [only] => Move::Expand(only.rule),
                _ => Move::Fail,
            },
            _ => Move::Fail,
        }
    })
}

/// The moves that `table`, which is that of `cfg`, makes on `word`. A conflict stops it as an empty cell does.
pub fn by_slr(cfg: &Cfg, table: &slr::Table, word: &[Symbol], budget: &mut Budget) -> Result<Vec<Move>> {
    let mut states = vec![0];
    drive(Parser::default(), cfg, word, budget, |parser| {
        // Only the top of the stack is new since the last move.
        if let Some(&top) = parser.stack.last() {
            states.truncate(parser.stack.len());
            states.extend(table.automaton().goto(states[states.len() - 1], top));
        }
        match table.cell(states[states.len() - 1], Lookahead::at(word, parser.read)) {
            [slr::Action::Shift(_)] => Move::Shift,
            [slr::Action::Reduce(rule)] => Move::Reduce(rule - 1),
            [slr::Action::Accept] => Move::Accept,
            _ => Move::Fail,
        }
    })
}

fn drive(
    mut parser: Parser,
    cfg: &Cfg,
    word: &[Symbol],
    budget: &mut Budget,
    mut choose: impl FnMut(&Parser) -> Move,
) -> Result<Vec<Move>> {
    let mut moves = Vec::new();
    while !matches!(moves.last(), Some(Move::Accept | Move::Fail)) {
        let (step, height) = (choose(&parser), parser.stack.len());
        parser.make(step, cfg, word);
        budget.spend(40)?;
        budget.claim(64 + 16 * parser.stack.len().saturating_sub(height))?;
        moves.push(step);
    }
    Ok(moves)
}
