//! Grammars to and from a terse text, for the tests that need a particular one.

use nerode_engine::Budget;
use nerode_engine::grammar::unrestricted::{Grammar, Production};
use nerode_engine::grammar::{Cfg, Term, Variable};
use nerode_engine::language::Language;
use nerode_engine::word::Alphabet;

use crate::brute;

/// From `S>aSb|; aB>ab`: capitals are variables, the first is the start, and nothing stands for ε.
pub fn grammar(text: &str) -> Grammar {
    let mut names: Vec<String> = Vec::new();
    for name in text.chars().filter(char::is_ascii_uppercase).map(String::from) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let alphabet =
        Alphabet::of_chars(&text.replace(|c: char| c.is_ascii_uppercase() || ">|; ".contains(c), ""));
    let term = |name: String| match alphabet.find(&name) {
        Some(symbol) => Term::Terminal(symbol),
        None => Term::Variable(Variable::new(names.iter().position(|known| *known == name).unwrap())),
    };
    let terms = |text: &str| text.trim().chars().map(String::from).map(term).collect::<Vec<_>>();
    let mut productions = Vec::new();
    for (left, rights) in text.split(';').map(|line| line.split_once('>').unwrap()) {
        productions
            .extend(rights.split('|').map(|right| Production { left: terms(left), right: terms(right) }));
    }
    Grammar::new(alphabet.clone(), names.clone(), Variable::new(0), productions).unwrap()
}

pub fn cfg(text: &str) -> Cfg {
    grammar(text).context_free().unwrap().clone()
}

/// One line for each variable, such as `S -> a S b | ε`.
pub fn lines(cfg: &Cfg) -> Vec<String> {
    let spell = |right: &[Term]| right.iter().map(|&term| cfg.term_name(term)).collect::<Vec<_>>().join(" ");
    let line = |variable| {
        let rights = cfg
            .rules_for(variable)
            .map(|rule| if rule.right.is_empty() { "ε".into() } else { spell(&rule.right) });
        format!("{} -> {}", cfg.name(variable), rights.collect::<Vec<_>>().join(" | "))
    };
    cfg.variables().map(line).collect()
}

/// The words that the engine lists.
pub fn listed(language: &dyn Language, length: usize) -> brute::Words {
    let words = language.words(length, &mut Budget::default()).unwrap();
    words.iter().map(|word| brute::text(language.alphabet(), word)).collect()
}
