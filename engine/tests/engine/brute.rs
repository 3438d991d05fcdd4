//! What each kind of object means, by the definition, as the set of its words up to a length. Words are strings,
//! so every symbol must be one character.

use std::collections::BTreeSet;

use nerode_engine::grammar::{Cfg, Term};
use nerode_engine::regular::{Dfa, Expr, Form, Nfa, Regex};
use nerode_engine::word::{Alphabet, Symbol};

pub type Words = BTreeSet<String>;

pub fn text(alphabet: &Alphabet, word: &[Symbol]) -> String {
    word.iter().map(|&symbol| alphabet.name(symbol)).collect()
}

/// Shortest first, then by code point.
pub fn ordered(words: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut words: Vec<String> = words.into_iter().collect();
    words.sort_by_key(|word| (word.len(), word.clone()));
    words
}

pub fn all_words(alphabet: &Alphabet, length: usize) -> Words {
    star(&alphabet.names().iter().cloned().collect(), length)
}

pub fn concat(left: &Words, right: &Words, length: usize) -> Words {
    let pairs = left.iter().flat_map(|x| {
        right.iter().filter(move |y| x.len() + y.len() <= length).map(move |y| format!("{x}{y}"))
    });
    pairs.collect()
}

pub fn star(words: &Words, length: usize) -> Words {
    (0..length).fold(Words::from([String::new()]), |known, _| &known | &concat(&known, words, length))
}

pub fn nfa(nfa: &Nfa, length: usize) -> Words {
    let mut seen = BTreeSet::new();
    let mut pending = vec![(nfa.start(), String::new())];
    while let Some((state, word)) = pending.pop() {
        if word.len() <= length && seen.insert((state, word.clone())) {
            for edge in nfa.edges().iter().filter(|edge| edge.from == state) {
                pending.push((
                    edge.to,
                    word.clone() + edge.label.map_or("", |symbol| nfa.alphabet().name(symbol)),
                ));
            }
        }
    }
    seen.into_iter().filter(|(state, _)| nfa.is_accepting(*state)).map(|(_, word)| word).collect()
}

pub fn dfa(dfa: &Dfa, length: usize) -> Words {
    nfa(&dfa.to_nfa(), length)
}

pub fn regex(regex: &Regex, length: usize) -> Words {
    expr(regex.expr(), regex.alphabet(), length)
}

pub fn expr(tree: &Expr, alphabet: &Alphabet, length: usize) -> Words {
    let of = |tree| expr(tree, alphabet, length);
    let epsilon = Words::from([String::new()]);
    match tree.form() {
        Form::Empty => Words::new(),
        Form::Epsilon => epsilon,
        Form::Symbol(symbol) => concat(&epsilon, &Words::from([alphabet.name(*symbol).to_owned()]), length),
        Form::Union(branches) => branches.iter().flat_map(of).collect(),
        Form::Concat(factors) => {
            factors.iter().fold(epsilon, |words, factor| concat(&words, &of(factor), length))
        }
        Form::Star(inner) => star(&of(inner), length),
        Form::Plus(inner) => {
            let words = of(inner);
            concat(&words, &star(&words, length), length)
        }
        Form::Optional(inner) => &of(inner) | &epsilon,
    }
}

/// The least solution of the rules, read as equations: one set for each variable.
pub fn variables(cfg: &Cfg, length: usize) -> Vec<Words> {
    let mut known = vec![Words::new(); cfg.names().len()];
    loop {
        let before = known.clone();
        for rule in cfg.rules() {
            let words = rule.right.iter().fold(Words::from([String::new()]), |words, term| match term {
                Term::Terminal(symbol) => {
                    concat(&words, &Words::from([cfg.alphabet().name(*symbol).to_owned()]), length)
                }
                Term::Variable(variable) => concat(&words, &known[variable.index()], length),
            });
            known[rule.left.index()].extend(words);
        }
        if known == before {
            return known;
        }
    }
}

pub fn cfg(cfg: &Cfg, length: usize) -> Words {
    variables(cfg, length).swap_remove(cfg.start().index())
}
