//! Regular expressions.

use std::fmt::{self, Display};
use std::str::FromStr;
use std::sync::Arc;

use nerode_engine::Steps;
use nerode_engine::grammar::from_regex::from_regex;
use nerode_engine::regular::simplify::simplify;
use nerode_engine::regular::{self as engine, Expr};
use nerode_engine::word::Alphabet;
use nerode_notation::Piece;

use crate::error::{compute, from_engine};
use crate::machine::alphabet_of;
use crate::text::{debug_as_display, syntax_error};
use crate::{Cfg, Dfa, Error, Nfa, Result};

/// A regular expression, read and printed as textbooks write it: `+` is union. It may stand between slashes,
/// as in a notebook.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let any: Regex = "a + b".parse()?;
/// let regex = any.star()?.concat(&"abb".parse()?)?;
/// assert_eq!(regex.to_string(), "(a+b)*abb");
/// assert_eq!(regex.to_dfa()?.minimize()?.state_count(), 4);
/// assert_eq!(regex.equivalent(&Regex::parse_unix("[ab]*ab{2}")?)?, Verdict::Proved);
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Regex(pub(crate) Arc<engine::Regex>);

impl FromStr for Regex {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let whole = Piece { text, start: 0 }.trim();
        let inside = whole.text.strip_prefix('/').and_then(|rest| rest.strip_suffix('/'));
        let expression = inside.map_or(Piece { text, start: 0 }, |inside| whole.from(1).until(inside.len()));
        let read = nerode_notation::regex::read(expression, &mut Vec::new());
        read.map(Regex::new).map_err(|diagnostic| syntax_error(text, 0, diagnostic))
    }
}

impl Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(&self.0.to_string())
    }
}

debug_as_display!(Regex);

impl Regex {
    pub(crate) fn new(regex: engine::Regex) -> Self {
        Self(regex.into())
    }

    /// Reads the programmers' dialect: `|` is union, `+` is "one or more", and there are classes and counts.
    pub fn parse_unix(text: &str) -> Result<Regex> {
        let read = nerode_notation::regex::read_unix(Piece { text, start: 0 }, None, &mut Vec::new());
        read.map(Regex::new).map_err(|diagnostic| syntax_error(text, 0, diagnostic))
    }

    /// The same expression, with `symbols` added to its alphabet. That matters to a complement.
    pub fn over(&self, symbols: impl IntoIterator<Item = impl Display>) -> Result<Regex> {
        Ok(Regex::new(self.0.over(&alphabet_of(symbols)?)))
    }

    /// The expression for the words of either.
    pub fn union(&self, other: &Regex) -> Result<Regex> {
        self.join(other, Expr::union)
    }

    /// The expression for a word of its own followed by one of `other`.
    pub fn concat(&self, other: &Regex) -> Result<Regex> {
        self.join(other, Expr::concat)
    }

    /// The expression for any number of its words in a row.
    pub fn star(&self) -> Result<Regex> {
        assemble(self.0.alphabet().clone(), self.0.expr().clone().star())
    }

    fn join(&self, other: &Regex, operator: fn([Expr; 2]) -> Expr) -> Result<Regex> {
        let alphabet = self.0.alphabet().union(other.0.alphabet());
        let operands = [self, other].map(|operand| operand.0.over(&alphabet).expr().clone());
        assemble(alphabet, operator(operands))
    }

    /// An expression for the same language that is no larger.
    pub fn simplify(&self) -> Result<Regex> {
        compute(|budget| simplify(&self.0, budget, &mut Steps::off())).map(Regex::new)
    }

    /// Thompson's NFA.
    pub fn to_nfa(&self) -> Result<Nfa> {
        compute(|budget| self.0.to_nfa(budget)).map(Nfa::new)
    }

    /// The subset construction on Thompson's NFA.
    pub fn to_dfa(&self) -> Result<Dfa> {
        self.to_nfa()?.to_dfa()
    }

    /// A grammar for the language, with a variable for each part of the expression.
    pub fn to_cfg(&self) -> Result<Cfg> {
        compute(|budget| from_regex(&self.0, budget, &mut Steps::off())).map(Cfg::new)
    }
}

fn assemble(alphabet: Alphabet, expr: Expr) -> Result<Regex> {
    engine::Regex::new(alphabet, expr).map(Regex::new).map_err(from_engine)
}
