//! Typed sets and expressions beside a language that has long symbols.
//!
//! `{"coin", "push"}*` is typed in characters, as a word is, and like a word it is split by longest match when it meets
//! a machine whose symbols are `coin` and `push`.

use std::collections::BTreeSet;

use nerode_engine::regular::{Expr, Form, Regex};
use nerode_engine::word::{Alphabet, Symbol};

use super::{Value, Word};
use crate::failure::Result;

pub(crate) fn has_long_symbol(alphabet: &Alphabet) -> bool {
    alphabet.names().iter().any(|name| name.chars().nth(1).is_some())
}

impl Value {
    /// This set or expression with the long symbols of `other`, if it has none of its own and spells some.
    pub fn in_symbols_of(&self, other: &Alphabet) -> Result<Option<Value>> {
        if !has_long_symbol(other) {
            return Ok(None);
        }
        let Ok(language) = self.language() else { return Ok(None) };
        if has_long_symbol(language.alphabet()) {
            return Ok(None);
        }
        let joint = other.union(language.alphabet());
        if let Ok(words) = self.words() {
            let split = |word: &Word| {
                Word::typed(&word.text())
                    .read(&joint)
                    .map_or_else(|_| word.clone(), |own| Word::new(&joint, own))
            };
            return Ok(Some(Value::object(crate::kinds::word_set(
                &words.iter().map(split).collect::<Vec<_>>(),
            )?)));
        }
        Ok(self
            .get::<Regex>()
            .map(|regex| respelled(&regex, other))
            .transpose()?
            .flatten()
            .map(Value::object))
    }
}

fn respelled(regex: &Regex, other: &Alphabet) -> Result<Option<Regex>> {
    // Where the other side has `a`, `b` and `ab`, the expression `ab` already has a meaning there.
    let is_whole = |name: &&String| name.chars().any(|c| other.find(&c.to_string()).is_none());
    let joint = regex.alphabet().union(&Alphabet::new(other.names().iter().filter(is_whole))?);
    let wide = regex.over(&joint);
    let expr = joined(wide.expr(), &joint);
    let (before, after) = (wide.expr().symbols(), expr.symbols());
    if after.is_subset(&before) {
        return Ok(None);
    }
    let unused = regex
        .alphabet()
        .names()
        .iter()
        .filter_map(|name| joint.find(name))
        .filter(|own| !before.contains(own));
    let kept: BTreeSet<Symbol> = after.into_iter().chain(unused).collect();
    let alphabet = Alphabet::new(kept.into_iter().map(|symbol| joint.name(symbol)))?;
    let renumbered = |symbol| alphabet.find(joint.name(symbol)).map_or_else(Expr::empty, Expr::symbol);
    Ok(Some(Regex::new(alphabet.clone(), expr.substitute(&renumbered))?))
}

/// `expr` with each row of symbols split anew.
fn joined(expr: &Expr, alphabet: &Alphabet) -> Expr {
    let symbol = |expr: &Expr| if let Form::Symbol(symbol) = expr.form() { Some(*symbol) } else { None };
    let row = |factors: &[Expr]| match factors.iter().map(symbol).collect::<Option<Vec<Symbol>>>() {
        Some(word) => {
            let text: String = word.iter().map(|&symbol| alphabet.name(symbol)).collect();
            Expr::word(&alphabet.read(&text).unwrap_or(word))
        }
        None => joined(&factors[0], alphabet),
    };
    match expr.form() {
        Form::Concat(factors) => {
            Expr::concat(factors.chunk_by(|one, next| symbol(one).and(symbol(next)).is_some()).map(row))
        }
        Form::Union(branches) => Expr::union(branches.iter().map(|branch| joined(branch, alphabet))),
        Form::Star(inner) => joined(inner, alphabet).star(),
        Form::Plus(inner) => joined(inner, alphabet).plus(),
        Form::Optional(inner) => joined(inner, alphabet).optional(),
        Form::Empty | Form::Epsilon | Form::Symbol(_) => expr.clone(),
    }
}
