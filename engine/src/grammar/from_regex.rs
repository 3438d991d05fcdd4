//! A grammar for a regular expression, by its parts.
//!
//! A union is a variable with a rule for each branch, a concatenation is a right side, and a repetition is a
//! variable that recurs on the right. Equal parts share a variable. The result is linear in the expression.

use rustc_hash::FxHashMap;

use super::naming::Namer;
use super::{Cfg, Rule, Term, Variable};
use crate::regular::{Expr, Form, Regex};
use crate::{Budget, Result, Steps};

/// A part of the expression, and the variable that derives its words.
#[derive(Clone, Debug)]
pub struct Part {
    /// The part.
    pub expr: Expr,
    /// Its variable in the result.
    pub variable: Variable,
}

/// A context-free grammar for the language of `regex`.
pub fn from_regex(regex: &Regex, budget: &mut Budget, steps: &mut Steps<Part>) -> Result<Cfg> {
    let mut namer = Namer::avoiding(regex.alphabet().names());
    let (mut parts, mut variables) = (vec![regex.expr().clone()], FxHashMap::default());
    let (mut names, mut rules) = (Vec::new(), Vec::new());
    while let Some(expr) = parts.get(names.len()).cloned() {
        let left = Variable::new(names.len());
        names.push(if names.is_empty() { namer.like("S") } else { namer.letter() });
        let mut spell = |branch: &Expr| -> Vec<Term> {
            let term = |factor: &Expr| match factor.form() {
                Form::Epsilon => None,
                Form::Symbol(symbol) => Some(Term::Terminal(*symbol)),
                _ => Some(Term::Variable(*variables.entry(factor.clone()).or_insert_with(|| {
                    parts.push(factor.clone());
                    Variable::new(parts.len() - 1)
                }))),
            };
            branch.factors().iter().filter_map(term).collect()
        };
        let again = |right: Vec<Term>| [right, vec![Term::Variable(left)]].concat();
        let rights: Vec<Vec<Term>> = match expr.form() {
            Form::Empty => Vec::new(),
            Form::Star(inner) => inner.branches().iter().map(spell).map(again).chain([Vec::new()]).collect(),
            Form::Plus(inner) => {
                inner.branches().iter().map(spell).flat_map(|right| [again(right.clone()), right]).collect()
            }
            Form::Optional(inner) => inner.branches().iter().map(spell).chain([Vec::new()]).collect(),
            _ => expr.branches().iter().map(&mut spell).collect(),
        };
        for right in rights {
            Rule::pay(right.len(), budget)?;
            rules.push(Rule { left, right });
        }
        steps.record(|| Part { expr, variable: left });
    }
    Cfg::new(regex.alphabet().clone(), names, Variable::new(0), rules)
}
