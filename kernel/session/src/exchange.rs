//! Passing values to and from code in another language. Running that code is up to the caller.

use nerode_engine::grammar::{Cfg, ParseTree, Rule, Term, Variable};
use nerode_engine::language::WordSet;
use nerode_engine::regular::Regex;
use nerode_engine::word::Alphabet;
use nerode_notation::{Diagnostic, Piece, Span, signs};
use nerode_render::view::grammar::derivation;
use num_traits::ToPrimitive;

use crate::failure::Result;
use crate::value::{Source, Value};
use crate::{Failure, Session, Shown};

const RUST: &str = "%%rust";

/// The `%%rust` that `code` starts with, if it is a Rust cell.
pub fn rust_marker(code: &str) -> Option<Span> {
    let start = code.len() - code.trim_start().len();
    let rest = code[start..].strip_prefix(RUST)?;
    rest.chars().next().is_none_or(char::is_whitespace).then_some(Span { start, end: start + RUST.len() })
}

pub fn is_rust_cell(code: &str) -> bool {
    rust_marker(code).is_some()
}

/// A session by itself runs no Rust.
pub(crate) fn refuse_rust(code: &str) -> Result<()> {
    let Some(marker) = rust_marker(code) else { return Ok(()) };
    let error = Diagnostic::error(marker, "a Rust cell cannot be run here");
    Err(error.hint("Rust runs only in a notebook's own kernel and in `nerode run`").into())
}

/// A value as plain data.
pub enum Exported {
    Word(String),
    Number(i64),
    Truth(bool),
    List(Vec<Exported>),
    Regex {
        text: String,
        alphabet: Vec<String>,
    },
    /// A keyword, such as `dfa`, and the whole block.
    Block(&'static str, String),
}

impl Session {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.names.keys().map(String::as_str)
    }

    /// The value of `name`. A failure points at the name.
    pub fn export(&self, name: Piece) -> Result<Exported> {
        let Some(value) = self.names.get(&signs::plain_text(name.text)) else {
            let error = name.error(format!("`{}` is not defined", name.text));
            let error = error.hint("run the cell that defines it");
            return Err(error.suggest(name.text, self.names()).into());
        };
        export(value).map_err(|failure| failure.at(name.span()))
    }

    /// Gives `name` the value, or with `None` takes the name away.
    pub fn import(&mut self, name: &str, value: Option<Shown>) {
        match value {
            Some(shown) => self.names.insert(signs::plain_text(name), shown.value.plain().clone()),
            None => self.names.remove(&signs::plain_text(name)),
        };
    }
}

fn export(value: &Value) -> Result<Exported> {
    let refusal = |what: &str| Failure::new(format!("Rust has no type for {what}"));
    Ok(match value.plain() {
        Value::Word(word) => Exported::Word(word.text()),
        Value::Number(number) => Exported::Number(
            number.to_i64().ok_or_else(|| Failure::new("the number is past the limit of an i64"))?,
        ),
        Value::Verdict(verdict) if verdict.is_exact() => Exported::Truth(verdict.is_proved()),
        Value::Verdict(_) => return Err(refusal("a verdict that is neither proved nor refuted")),
        Value::List(items) => Exported::List(items.iter().map(export).collect::<Result<_>>()?),
        Value::Todo => return Err(value.unexpected("a value")),
        Value::Object(_) if value.is::<WordSet>() => {
            Exported::List(value.words()?.iter().map(|word| Exported::Word(word.text())).collect())
        }
        Value::Object(object) => match (value.get::<Regex>(), object.source()) {
            (Some(regex), _) => {
                Exported::Regex { text: regex.to_string(), alphabet: regex.alphabet().names().to_vec() }
            }
            (
                _,
                Ok(Source::Block(
                    keyword @ ("dfa" | "nfa" | "cfg" | "pda" | "tm" | "lba" | "mealy" | "moore"),
                    _,
                )),
            ) => Exported::Block(keyword, value.source(None)?),
            _ if value.language().is_ok() => {
                return Err(
                    refusal(value.noun()).hint("convert it first, as with `to_dfa`, `to_cfg` or `words`")
                );
            }
            _ => return Err(refusal(value.noun())),
        },
        _ => return Err(refusal(value.noun())),
    })
}

impl Shown {
    /// The tree of a leftmost derivation. Each rule is the names of its left side and then of its right side.
    pub fn of_derivation(rules: &[(&str, Vec<&str>)]) -> Result<Shown> {
        let mut distinct: Vec<&(&str, Vec<&str>)> = rules.iter().collect();
        distinct.sort_unstable();
        distinct.dedup();
        let mut variables: Vec<&str> = distinct.iter().map(|rule| rule.0).collect();
        variables.dedup();
        let variable = |name: &str| variables.binary_search(&name).ok().map(Variable::new);
        let used = distinct.iter().flat_map(|rule| rule.1.iter().copied());
        let alphabet = Alphabet::new(used.filter(|name| variable(name).is_none()))?;
        let term =
            |name: &&str| variable(name).map(Term::Variable).or(alphabet.find(name).map(Term::Terminal));
        let own = distinct.iter().filter_map(|(left, right)| {
            Some(Rule { left: variable(left)?, right: right.iter().filter_map(term).collect() })
        });

        let start = rules.first().and_then(|rule| variable(rule.0)).unwrap_or(Variable::new(0));
        let names = variables.iter().map(|&name| name.to_owned()).collect();
        let cfg = Cfg::new(alphabet.clone(), names, start, own.collect())?;
        let order: Vec<usize> = rules.iter().filter_map(|rule| distinct.binary_search(&rule).ok()).collect();
        let tree = derivation::tree(&cfg, &ParseTree::from_leftmost(&cfg, &order)?);
        Ok(Shown::new(Value::page("tree", vec![tree]), Vec::new()))
    }
}
