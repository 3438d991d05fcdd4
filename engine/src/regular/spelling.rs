//! Regular expressions written out, with no more brackets than they need.

use std::fmt;

use super::{Expr, Form, Regex};
use crate::word::Alphabet;

/// Letters that stand for ε, ∅ or the alphabet unless they are escaped.
const SIGNS: &str = "εϵλΛ𝜀𝜖ɛєφϕΦØΣ";

impl Expr {
    /// The expression as a row of symbols, brackets and operators. The operators are `+`, `*`, `^+` and `?`; a
    /// symbol that could be taken for one has a backslash, and a long one has quotes.
    pub fn tokens(&self, alphabet: &Alphabet) -> Vec<String> {
        let mut tokens = Vec::new();
        self.write(alphabet, &mut tokens);
        tokens
    }

    fn write(&self, alphabet: &Alphabet, tokens: &mut Vec<String>) {
        match self.form() {
            Form::Empty => tokens.push("∅".to_owned()),
            Form::Epsilon => tokens.push("ε".to_owned()),
            Form::Symbol(symbol) => {
                // Run together, these letters would spell a name of ε.
                let name = alphabet.name(*symbol);
                let completes = |start: &[&str], last| {
                    name == last
                        && tokens.len() >= start.len()
                        && tokens[tokens.len() - start.len()..] == *start
                };
                if completes(&["e", "p"], "s") || completes(&["l", "a", "m", "b", "d"], "a") {
                    tokens.push(" ".to_owned());
                }
                tokens.push(escaped(name));
            }
            Form::Union(branches) => {
                for (index, branch) in branches.iter().enumerate() {
                    tokens.extend((index > 0).then(|| "+".to_owned()));
                    branch.write(alphabet, tokens);
                }
            }
            Form::Concat(factors) => factors
                .iter()
                .for_each(|factor| factor.write_grouped(factor.branches().len() > 1, alphabet, tokens)),
            Form::Star(inner) | Form::Plus(inner) | Form::Optional(inner) => {
                inner.write_grouped(!inner.operands().is_empty(), alphabet, tokens);
                let sign = match self.form() {
                    Form::Star(_) => "*",
                    Form::Plus(_) => "^+",
                    _ => "?",
                };
                tokens.push(sign.to_owned());
            }
        }
    }

    fn write_grouped(&self, needs_brackets: bool, alphabet: &Alphabet, tokens: &mut Vec<String>) {
        tokens.extend(needs_brackets.then(|| "(".to_owned()));
        self.write(alphabet, tokens);
        tokens.extend(needs_brackets.then(|| ")".to_owned()));
    }
}

/// A raised, joined, wide or mathematical letter, which a reader takes for typesetting.
fn is_typeset(letter: char) -> bool {
    matches!(
        letter as u32,
        0x2b0..=0x2ff | 0x1d2c..=0x1d61 | 0x2070..=0x207f | 0x210e | 0xfb00..=0xfb06 | 0xff01..=0xff5e | 0x1d400..=0x1d7ff
    )
}

fn escaped(name: &str) -> String {
    match name.parse::<char>() {
        Ok(c)
            if c.is_ascii_alphanumeric()
                || (c.is_alphabetic() && !SIGNS.contains(c) && !is_typeset(c))
                || "#$@=-_<>!%&:;~'".contains(c) =>
        {
            name.to_owned()
        }
        Ok(c) if !c.is_whitespace() && !c.is_control() => format!("\\{c}"),
        _ => {
            let character = |c: char| match c {
                '\\' | '"' | '“' | '”' | '„' => format!("\\{c}"),
                _ if c.is_control() => c.escape_unicode().to_string(),
                _ => c.to_string(),
            };
            format!("\"{}\"", name.chars().map(character).collect::<String>())
        }
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(&self.expr().tokens(self.alphabet()).concat())
    }
}
