//! Legal grammars that probably do not say what was meant.

use std::collections::HashSet;

use super::lines::Lines;
use super::lookalikes;
use super::mend::separate_rules;
use super::read::Alternative;
use super::split::{Role, Token, Vocabulary};
use crate::diagnostic::correction;
use crate::signs::{ARROWS, is_space};
use crate::{Diagnostic, Piece, Span, excerpt, pasted};

/// A longer name was not run together by mistake.
const MAX_SPLIT_NAME: usize = 100;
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
    // What misreads a whole line comes first, since the other slips may only follow from it.
    let mut slips = of_any_grammar(lines, tokens(), vocabulary);
    slips.extend(grammar.first_for_each_name(|alternative, token| grammar.without_rules(alternative, token)));
    slips.extend(grammar.first_for_each_name(|alternative, token| grammar.other_split(alternative, token)));
    slips.extend(alternatives.iter().find_map(|alternative| grammar.long_left_side(alternative)));
    slips.extend(alternatives.iter().find_map(commented_out));
    slips
}

/// The slips that do not depend on what a left side is. `tokens` are those of the right sides.
pub(super) fn of_any_grammar<'t>(
    lines: &Lines,
    tokens: impl Iterator<Item = &'t Token>,
    vocabulary: &Vocabulary,
) -> Vec<Diagnostic> {
    let alternatives = || lines.rules.iter().flat_map(|(_, rights)| rights);
    let firsts = lines.rules.iter().take(MOST_OF_A_KIND);
    let mut slips =
        Vec::from_iter(firsts.filter_map(|(left, rights)| tuple_part(lines, *left, *rights.first()?)));
    if slips.is_empty() {
        slips.extend(alternatives().find_map(|alternative| second_rule(lines, alternative)));
    }
    slips.extend(alternatives().find_map(|alternative| rule_number(lines, alternative)));
    let tokens = Vec::from_iter(tokens);
    slips.extend(lookalikes::find(lines, &tokens, vocabulary));
    let bare = tokens.iter().filter(|token| !token.quoted);
    slips.extend(pasted::twins(bare.clone().map(|token| (token.name.as_str(), token.span))));
    let has_bar = lines.rules.iter().any(|(_, alternatives)| alternatives.len() > 1);
    if !has_bar && vocabulary.role("/").is_none() {
        slips.extend(bare.into_iter().find(|token| token.name == "/").map(|token| slash(lines, token.span)));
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

    fn without_rules(&self, alternative: &Alternative, token: &Token) -> Option<Diagnostic> {
        if token.role != Role::Variable || self.vocabulary.role(&token.name).is_some() {
            return None;
        }
        let name = excerpt(&token.name);
        let warning = Diagnostic::warning(
            token.span,
            format!("{name} is a variable with no rules, so it derives no word"),
        );
        let rest = alternative.text.from(token.span.end - alternative.text.start);
        let tail = rest.take_while(|c| c.is_ascii_lowercase()).text;
        if tail.len() > 1 && token.name.len() == 1 {
            let word = excerpt(&format!("{name}{tail}"));
            return Some(warning.hint(format!(
                "give {name} or {word} a rule; if {word} is one terminal, add the line `terminals {word}`"
            )));
        }
        let or_epsilon = if name == "E" { "; the empty word is ε" } else { "" };
        Some(warning.hint(format!("give it a rule, or write \"{name}\" for a terminal{or_epsilon}")))
    }

    /// `S1` where `S` is a variable too, and `1` could be a terminal.
    fn other_split(&self, alternative: &Alternative, token: &Token) -> Option<Diagnostic> {
        let (text, start) = (alternative.text.text, alternative.text.start);
        let touches = |neighbour: Option<char>| neighbour.is_some_and(|c| !is_space(c));
        let is_run_together = touches(text[..token.span.start - start].chars().next_back())
            || touches(text[token.span.end - start..].chars().next());
        if token.quoted
            || token.name.len() > MAX_SPLIT_NAME
            || !(is_run_together || alternative.tokens.len() == 1)
        {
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
fn second_rule(lines: &Lines, alternative: &Piece) -> Option<Diagnostic> {
    let (before, _) = alternative.split_once(&ARROWS)?;
    let (_, left) = before.split_once(&[",", ";"])?;
    let warning = Diagnostic::warning(
        left.span(),
        "only a line's first arrow is an arrow, so this was read as more terminals",
    )
    .hint("put each rule on a line of its own");
    Some(match lines.line_of(left.span()).map(separate_rules).filter(|rules| rules.len() > 1) {
        Some(rules) => warning.corrected(&rules),
        None => warning,
    })
}

/// `V = {S, A}`, `T = {a, b}` or `P = {S -> aA, A -> b}`, each of which is a rule as it stands.
fn tuple_part(lines: &Lines, left: Piece, right: Piece) -> Option<Diagnostic> {
    let line = lines.line_of(left.span())?;
    let members = line.from(left.span().end - line.start).trim().after_any(&["="])?.inside('{')?;
    let mended = match left.text {
        "P" | "R" if members.split_once(&ARROWS).is_some() => separate_rules(members),
        _ if right.split_once(&[","]).is_none() => return None,
        "V" | "N" => vec![format!("variables {}", members.text)],
        "T" | "Σ" | "∑" => vec![format!("terminals {}", members.text)],
        _ => return None,
    };
    let message =
        format!("this was read as a rule for the variable {}, not as a part of the tuple", left.text);
    Some(Diagnostic::warning(line.span(), message).corrected(&mended))
}

/// `S -> aS rule 1`, `S -> aS ... (1)`
fn rule_number(lines: &Lines, alternative: &Piece) -> Option<Diagnostic> {
    let rest = alternative.text.trim_end_matches([')', ']']);
    let before = rest.trim_end_matches(|c: char| c.is_ascii_digit());
    let lead = before.trim_end_matches([' ', '(', '[']);
    let lead = ["rule", "Rule", "...", "…"].iter().find_map(|word| lead.strip_suffix(word))?;
    let kept = lead.trim_end_matches(['(', '[', '.']);
    if before.len() == rest.len() || !kept.ends_with(is_space) {
        return None;
    }
    let label = alternative.from(kept.len());
    let warning = Diagnostic::warning(label.span(), "this label was read as terminals");
    Some(warning.corrected(&[lines.line_of(label.span())?.with(label.span(), &format!("// {}", label.text))]))
}

/// `S -> aSb / ab`
fn slash(lines: &Lines, place: Span) -> Diagnostic {
    let mended = lines.line_of(place).and_then(|line| correction(&[line.text.replace('/', "|")]));
    Diagnostic::warning(place, "`/` was read as a terminal").hint(format!(
        "{}; write \"/\" to show that the terminal is meant",
        mended.map_or("alternatives are separated by `|`".to_owned(), |mended| format!(
            "for alternatives, {mended}"
        ))
    ))
}
