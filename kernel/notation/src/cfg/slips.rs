//! Legal grammars that probably do not say what was meant.

use std::collections::HashSet;

use super::lines::Lines;
use super::lookalikes;
use super::read::Alternative;
use super::split::{Role, Token, Vocabulary};
use crate::signs::{ARROWS, is_space};
use crate::{Diagnostic, Piece, excerpt};

const MOST_OF_A_KIND: usize = 5;

struct Grammar<'g> {
    alternatives: &'g [Alternative<'g>],
    vocabulary: &'g Vocabulary,
    terminals: HashSet<&'g str>,
    variables: HashSet<&'g str>,
}

pub(super) fn find(lines: &Lines, alternatives: &[Alternative], vocabulary: &Vocabulary) -> Vec<Diagnostic> {
    let tokens = || alternatives.iter().flat_map(|alternative| &alternative.tokens);
    let named = |role| tokens().filter(|token| token.role == role).map(|token| token.name.as_str()).collect();
    let grammar = Grammar {
        alternatives,
        vocabulary,
        terminals: named(Role::Terminal),
        variables: named(Role::Variable),
    };
    let mut slips = grammar.first_for_each_name(|_, token| grammar.without_rules(token));
    slips.extend(grammar.first_for_each_name(|alternative, token| grammar.other_split(alternative, token)));
    slips.extend(alternatives.iter().find_map(|alternative| grammar.long_left_side(alternative)));
    slips.extend(alternatives.iter().find_map(commented_out));
    slips.extend(of_any_grammar(lines, tokens(), vocabulary));
    slips
}

/// The slips that do not depend on what a left side is. `tokens` are those of the right sides.
pub(super) fn of_any_grammar<'t>(
    lines: &Lines,
    tokens: impl Iterator<Item = &'t Token>,
    vocabulary: &Vocabulary,
) -> Vec<Diagnostic> {
    let mut slips = Vec::from_iter(lines.rules.iter().flat_map(|(_, rights)| rights).find_map(second_rule));
    let tokens = Vec::from_iter(tokens);
    slips.extend(lookalikes::find(lines, &tokens, vocabulary));
    let has_bar = lines.rules.iter().any(|(_, alternatives)| alternatives.len() > 1);
    if let Some(slash) = tokens
        .iter()
        .find(|token| token.name == "/" && !token.quoted && !has_bar && vocabulary.role("/").is_none())
    {
        slips.push(
            Diagnostic::warning(slash.span, "`/` was read as a terminal")
                .hint("alternatives are separated by `|`; write \"/\" to show that the terminal is meant"),
        );
    }
    slips
}

impl Grammar<'_> {
    fn first_for_each_name(
        &self,
        check: impl Fn(&Alternative, &Token) -> Option<Diagnostic>,
    ) -> Vec<Diagnostic> {
        let mut seen = HashSet::new();
        let uses = self
            .alternatives
            .iter()
            .flat_map(|alternative| alternative.tokens.iter().map(move |token| (alternative, token)));
        uses.filter_map(|(alternative, token)| check(alternative, token).filter(|_| seen.insert(&token.name)))
            .take(MOST_OF_A_KIND)
            .collect()
    }

    fn without_rules(&self, token: &Token) -> Option<Diagnostic> {
        if token.role != Role::Variable || self.vocabulary.role(&token.name).is_some() {
            return None;
        }
        let name = excerpt(&token.name);
        let warning = Diagnostic::warning(
            token.span,
            format!("{name} is a variable with no rules, so it derives no word"),
        );
        let or_epsilon = if name == "E" { "; the empty word is ε" } else { "" };
        Some(warning.hint(format!("give it a rule, or write \"{name}\" for a terminal{or_epsilon}")))
    }

    /// `S1` where `S` is a variable too, and `1` could be a terminal.
    fn other_split(&self, alternative: &Alternative, token: &Token) -> Option<Diagnostic> {
        let (text, start) = (alternative.text.text, alternative.text.start);
        let touches = |neighbour: Option<char>| neighbour.is_some_and(|c| !is_space(c));
        let is_run_together = touches(text[..token.span.start - start].chars().next_back())
            || touches(text[token.span.end - start..].chars().next());
        if token.quoted || !(is_run_together || alternative.tokens.len() == 1) {
            return None;
        }
        let (head, tail) = token.name.char_indices().skip(1).map(|(cut, _)| token.name.split_at(cut)).find(
            |(head, tail)| {
                let is_index = is_run_together && tail.bytes().all(|byte| byte.is_ascii_digit());
                self.vocabulary.role(head).is_some()
                    && (is_index || self.terminals.contains(tail) || self.vocabulary.role(tail).is_some())
            },
        )?;
        let [name, head, tail] = [&token.name, head, tail].map(excerpt);
        let role = if token.role == Role::Variable { "variable" } else { "terminal" };
        Some(
            Diagnostic::note(
                token.span,
                format!("{name} was read as one {role}, not as {head} and then {tail}"),
            )
            .hint(format!("for the two, put a space between them: `{head} {tail}`")),
        )
    }

    /// `aB` or `CB` as a left side, but not `S1`, `Ca` or `NP`.
    fn long_left_side(&self, alternative: &Alternative) -> Option<Diagnostic> {
        let left = &alternative.left;
        let is_in = |set: &HashSet<&str>, c: char| set.contains(c.to_string().as_str());
        let has_later_capital = left.text.chars().skip(1).any(|c| c.is_ascii_uppercase());
        let has_terminal = left.text.chars().any(|c| !c.is_ascii_uppercase());
        let is_known = |c: char| match c.is_ascii_uppercase() {
            true => {
                has_terminal || is_in(&self.variables, c) || self.vocabulary.role(&c.to_string()).is_some()
            }
            false => is_in(&self.terminals, c) || (c.is_ascii_lowercase() && left.text.len() == 2),
        };
        (has_later_capital && !left.quoted && left.text.chars().all(is_known)).then(|| {
            let warning = Diagnostic::warning(
                left.span,
                format!("in a cfg, {} is the name of one variable", excerpt(&left.text)),
            );
            warning.hint("for several symbols on a left side, use a `grammar` block")
        })
    }
}

/// `#S -> a`
fn commented_out(alternative: &Alternative) -> Option<Diagnostic> {
    let left = &alternative.left;
    (!left.quoted && left.text.starts_with('#')).then(|| {
        Diagnostic::warning(left.span, format!("{} was read as the name of a variable", excerpt(&left.text)))
            .hint("a comment starts with `//`; put the name in quotes to show that it is meant")
    })
}

/// `S -> aA, A -> b`, where the second arrow is read as terminals.
fn second_rule(alternative: &Piece) -> Option<Diagnostic> {
    let (before, _) = alternative.split_once(&ARROWS)?;
    let (_, left) = before.split_once(&[",", ";"])?;
    Some(
        Diagnostic::warning(
            left.span(),
            "only a line's first arrow is an arrow, so this was read as more terminals",
        )
        .hint("put each rule on a line of its own"),
    )
}
