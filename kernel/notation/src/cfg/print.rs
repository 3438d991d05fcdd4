//! A context-free grammar as the lines of a block.

use nerode_engine::grammar::{Cfg, Term};

use super::lines::KEYWORDS;
use super::lookalikes::{BRACKETS, EPSILON_STAND_INS, RULE_ENDS};
use crate::{quote, signs};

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
    let printer = Printer::new(cfg);
    lines.extend(printer.terminals_line(cfg.rules().iter().flat_map(|rule| &rule.right)));
    for rules in cfg.rules().chunk_by(|one, next| one.left == next.left) {
        lines.push(printer.rule(&[Term::Variable(rules[0].left)], rules.iter().map(|rule| &rule.right[..])));
    }
    lines
}

/// Writes rules with the names of one grammar.
pub(super) struct Printer<'g> {
    cfg: &'g Cfg,
    /// Whether every name is one character, so that terms need no spaces between them.
    is_compact: bool,
}

impl<'g> Printer<'g> {
    pub fn new(cfg: &'g Cfg) -> Self {
        Self { cfg, is_compact: cfg.names().iter().chain(cfg.alphabet().names()).all(|name| name.len() == 1) }
    }

    /// The line that declares the terminals that rules with these `terms` would not bring in.
    pub fn terminals_line<'t>(&self, terms: impl Iterator<Item = &'t Term>) -> Option<String> {
        let mut is_used = vec![false; self.cfg.alphabet().len()];
        terms.filter_map(|term| term.terminal()).for_each(|symbol| is_used[symbol.index()] = true);
        let names = self.cfg.alphabet().names().iter().zip(is_used);
        let declared: Vec<String> = names
            .filter(|(name, is_used)| !is_used || is_long_word(name))
            .map(|(name, _)| declared_terminal(name))
            .collect();
        (!declared.is_empty()).then(|| format!("terminals {}", declared.join(" ")))
    }

    pub fn rule<'t>(&self, left: &[Term], rights: impl Iterator<Item = &'t [Term]>) -> String {
        let rights = Vec::from_iter(rights);
        let right = |(index, terms): (usize, &&[Term])| self.side(terms, Some(index + 1 == rights.len()));
        let rights = Vec::from_iter(rights.iter().enumerate().map(right));
        format!("{} -> {}", self.side(left, None), rights.join(" | "))
    }

    /// For a right side, `is_last` says whether it ends its line.
    fn side(&self, terms: &[Term], is_last: Option<bool>) -> String {
        let term = |term: &Term| match *term {
            Term::Variable(name) => variable(self.cfg.name(name), false),
            Term::Terminal(symbol) => terminal(self.cfg.alphabet().name(symbol)),
        };
        let mut names: Vec<String> = terms.iter().map(term).collect();
        let joined = names.concat();
        let is_compact = self.is_compact && !signs::EPSILON_WORDS.iter().any(|word| joined.contains(word));
        if let Some(is_last) = is_last {
            for index in doubtful(terms, &names, is_compact, is_last) {
                names[index] = quote(self.cfg.term_name(terms[index]));
            }
        } else {
            // On the left, these would be read as the arrow, or as the end of the rule's number.
            let signs = names.iter_mut().filter(|name| ["-", "=", ":", ".", ")"].contains(&name.as_str()));
            signs.for_each(|name| *name = quote(name));
        }
        if names.is_empty() { "ε".to_owned() } else { names.join(if is_compact { "" } else { " " }) }
    }
}

/// The places of the terminals of a right side that the reader would warn of if they were bare.
fn doubtful(terms: &[Term], names: &[String], is_compact: bool, is_last: bool) -> Vec<usize> {
    let is_stand_in = EPSILON_STAND_INS.contains(&names.concat().trim_end_matches(RULE_ENDS));
    let is_left_open = |&(opening, closing): &(char, char)| {
        let depth = |depth: usize, name: &String| {
            (depth + usize::from(name.starts_with(opening))).saturating_sub(name.starts_with(closing).into())
        };
        !is_last && names.len() > 1 && names.iter().fold(0, depth) > 0
    };
    let open: Vec<char> = BRACKETS.into_iter().filter(is_left_open).map(|(opening, _)| opening).collect();
    let is_doubtful = |&index: &usize| {
        let Some(sign) = names[index].parse::<char>().ok().filter(|_| terms[index].terminal().is_some())
        else {
            return false;
        };
        match sign {
            _ if index == 0 && is_stand_in => true,
            '#' => index > 0 && !is_compact,
            '_' => index > 0 && is_compact && terms[index - 1].variable().is_some(),
            _ => open.contains(&sign) || (is_last && index + 1 == names.len() && RULE_ENDS.contains(&sign)),
        }
    };
    (0..names.len()).filter(is_doubtful).collect()
}

/// In a `variables` line, a name in angle brackets cannot hold a space.
pub(super) fn variable(name: &str, in_list: bool) -> String {
    let is_angled = name.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).is_some_and(|inside| {
        inside.chars().all(|c| c.is_ascii_alphanumeric() || "_'".contains(c) || (c == ' ' && !in_list))
    });
    let plain = crate::machine::name(name);
    let is_notation =
        KEYWORDS.contains(&name) || name.contains(signs::EPSILON_SIGNS) || name.starts_with('#');
    if is_angled || (plain == name && !is_notation) { name.to_owned() } else { quote(name) }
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
