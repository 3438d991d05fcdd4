//! A context-free grammar as the lines of a block.

use nerode_engine::grammar::{Cfg, Rule, Term};

use crate::{quote, signs};

const KEYWORDS: [&str; 4] = ["start", "terminals", "variables", "alphabet"];

/// The lines of the block for `cfg`. Declarations appear only where the rules would not say the same.
pub fn print_cfg(cfg: &Cfg) -> Vec<String> {
    let mut lines = Vec::new();
    let mut is_left = vec![false; cfg.names().len()];
    let lefts = cfg
        .rules()
        .iter()
        .map(|rule| rule.left)
        .filter(|left| !std::mem::replace(&mut is_left[left.index()], true));
    if !lefts.eq(cfg.variables()) {
        lines.push(format!(
            "variables {}",
            cfg.names().iter().map(|name| variable(name, true)).collect::<Vec<_>>().join(" ")
        ));
    }
    if cfg.rules().first().is_none_or(|rule| rule.left != cfg.start()) {
        lines.push(format!("start {}", variable(cfg.name(cfg.start()), false)));
    }
    let mut is_used = vec![false; cfg.alphabet().len()];
    cfg.rules()
        .iter()
        .flat_map(|rule| &rule.right)
        .filter_map(|term| term.terminal())
        .for_each(|symbol| is_used[symbol.index()] = true);
    let names = cfg.alphabet().names().iter().zip(is_used);
    let declared: Vec<String> = names
        .filter(|(name, is_used)| !is_used || is_long_word(name))
        .map(|(name, _)| declared_terminal(name))
        .collect();
    if !declared.is_empty() {
        lines.push(format!("terminals {}", declared.join(" ")));
    }
    let is_compact = cfg.names().iter().chain(cfg.alphabet().names()).all(|name| name.len() == 1);
    for rules in cfg.rules().chunk_by(|one, next| one.left == next.left) {
        let sides: Vec<String> = rules.iter().map(|rule| right_side(cfg, rule, is_compact)).collect();
        lines.push(format!("{} -> {}", variable(cfg.name(rules[0].left), false), sides.join(" | ")));
    }
    lines
}

fn right_side(cfg: &Cfg, rule: &Rule, is_compact: bool) -> String {
    let term = |term: &Term| match *term {
        Term::Variable(name) => variable(cfg.name(name), false),
        Term::Terminal(symbol) => terminal(cfg.alphabet().name(symbol)),
    };
    let terms: Vec<String> = rule.right.iter().map(term).collect();
    let joined = terms.concat();
    match terms.len() {
        0 => "ε".to_owned(),
        _ if is_compact && !signs::EPSILON_WORDS.iter().any(|word| joined.contains(word)) => joined,
        _ => terms.join(" "),
    }
}

/// In a `variables` line, a name in angle brackets cannot hold a space.
fn variable(name: &str, in_list: bool) -> String {
    let is_angled = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).is_some_and(|inside| {
        inside.chars().all(|c| c.is_ascii_alphanumeric() || c == '_' || (c == ' ' && !in_list))
    });
    let plain = crate::machine::name(name);
    if is_angled || (plain == name && !KEYWORDS.contains(&name) && !name.contains(signs::EPSILON_SIGNS)) {
        name.to_owned()
    } else {
        quote(name)
    }
}

fn terminal(name: &str) -> String {
    let is_plain = name.parse().is_ok_and(|c: char| {
        c.is_ascii_lowercase() || c.is_ascii_digit() || "()[]{}+*-,.;:=!?#$%&@^_~".contains(c)
    });
    if is_plain || is_long_word(name) { name.to_owned() } else { quote(name) }
}

fn declared_terminal(name: &str) -> String {
    if name.chars().all(|c| c.is_ascii_alphanumeric()) { terminal(name) } else { quote(name) }
}

fn is_long_word(name: &str) -> bool {
    name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_lowercase()) && !signs::is_epsilon(name)
}
