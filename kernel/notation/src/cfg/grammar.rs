//! `grammar` blocks, whose left sides are split just as right sides are.

use std::collections::HashSet;

use nerode_engine::grammar::Term;
use nerode_engine::grammar::unrestricted::{Grammar, Production};

use super::lines::Lines;
use super::mend::MENDER;
use super::print::{Printer, variable as variable_name};
use super::read::{Numbering, declare, variable};
use super::slips;
use super::split::{Role, Token};
use crate::{Atom, Diagnostic, Piece, Result, Span, excerpt};

const MAX_WARNINGS: usize = 5;

pub fn read_grammar(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Grammar> {
    MENDER.read(lines, notices, |lines, notices| grammar(head, lines, notices))
}

fn grammar(head: Span, lines: &[Piece], notices: &mut Vec<Diagnostic>) -> Result<Grammar> {
    let lines = Lines::read(lines)?;
    let mut variables =
        lines.variables.iter().chain(&lines.start).map(|name| variable(*name)).collect::<Result<Vec<_>>>()?;
    let vocabulary = declare(&variables.iter().collect::<Vec<_>>(), &lines.terminals)?;
    let mut rules: Vec<(Vec<Token>, Vec<Vec<Token>>)> = Vec::new();
    let mut size = 0;
    for (left, rights) in &lines.rules {
        let tokens = vocabulary.split(*left, &mut size)?;
        if tokens.is_empty() {
            return Err(left.error("the left side of a rule cannot be empty"));
        }
        // Each alternative becomes a rule with a left side of its own.
        size += tokens.len().saturating_mul(rights.len().saturating_sub(1)) / 16;
        rules.push((
            tokens,
            rights.iter().map(|right| vocabulary.split(*right, &mut size)).collect::<Result<_>>()?,
        ));
    }
    let start = match (lines.start, rules.first()) {
        (Some(name), _) => variable(name)?,
        (None, Some((left, _))) => first_left_side(lines.rules[0].0, left)?,
        (None, None) => {
            variables.first().cloned().unwrap_or(Atom { text: "S".to_owned(), quoted: false, span: head })
        }
    };
    variables.push(start.clone());

    let lefts = || rules.iter().flat_map(|(left, _)| left);
    let rights = || rules.iter().flat_map(|(_, rights)| rights).flatten();
    notices.extend(stuck_variables(lefts(), rights(), |name| vocabulary.role(name).is_some()));
    notices.extend(rules.iter().find_map(|(left, _)| without_variable(left)));
    notices.extend(slips::of_any_grammar(&lines, rights(), &vocabulary));
    let build = || {
        let numbering = Numbering::new(variables.iter(), &lines.terminals, lefts().chain(rights()))?;
        let productions = rules.iter().flat_map(|(left, rights)| {
            rights
                .iter()
                .map(|right| Production { left: numbering.terms(left), right: numbering.terms(right) })
        });
        let productions = productions.collect();
        let start = numbering.variable(&start);
        Grammar::new(numbering.alphabet, numbering.names, start, productions)
    };
    build().map_err(|error| Diagnostic::error(head, error.to_string()))
}

fn first_left_side(text: Piece, tokens: &[Token]) -> Result<Atom> {
    match tokens {
        [only] if only.role == Role::Variable => {
            Ok(Atom { text: only.name.clone(), quoted: only.quoted, span: only.span })
        }
        _ => {
            let name = excerpt(text.text);
            let error = text
                .error(format!("the first left side gives the start, but here {name} is not one variable"));
            Err(error.hint(format!(
                "for long names on the left use a `cfg` block, or declare them: `variables {name}`; \
                 for another start, add a line such as `start S`"
            )))
        }
    }
}

/// A variable that is on no left side can never be rewritten.
fn stuck_variables<'t>(
    lefts: impl Iterator<Item = &'t Token>,
    rights: impl Iterator<Item = &'t Token>,
    is_declared: impl Fn(&str) -> bool,
) -> Vec<Diagnostic> {
    let mut known: HashSet<&str> = lefts.map(|token| token.name.as_str()).collect();
    let stuck = rights.filter(|token| {
        token.role == Role::Variable && !is_declared(&token.name) && known.insert(&token.name)
    });
    let warning = |token: &Token| {
        let name = excerpt(&token.name);
        Diagnostic::warning(
            token.span,
            format!("{name} is a variable that is on no left side, so it never goes away"),
        )
        .hint(format!("give it a rule, or write \"{name}\" for a terminal"))
    };
    stuck.take(MAX_WARNINGS).map(warning).collect()
}

fn without_variable(left: &[Token]) -> Option<Diagnostic> {
    let span = left.first()?.span.to(left.last()?.span);
    left.iter().all(|token| token.role == Role::Terminal).then(|| {
        Diagnostic::warning(span, "this left side has no variable, so it rewrites terminals")
            .hint("a variable is a capital letter, a <name>, or is listed in a `variables` line")
    })
}

/// The lines of the block for `grammar`.
pub fn print_grammar(grammar: &Grammar) -> Vec<String> {
    let (cfg, productions) = (grammar.vocabulary(), grammar.productions());
    let names: Vec<String> = cfg.names().iter().map(|name| variable_name(name, true)).collect();
    let mut lines = vec![format!("variables {}", names.join(" "))];
    if productions.first().is_none_or(|rule| rule.left != [Term::Variable(cfg.start())]) {
        lines.push(format!("start {}", variable_name(cfg.name(cfg.start()), false)));
    }
    let printer = Printer::new(cfg);
    lines.extend(
        printer.terminals_line(productions.iter().flat_map(|rule| rule.left.iter().chain(&rule.right))),
    );
    for rules in productions.chunk_by(|one, next| one.left == next.left) {
        lines.push(printer.rule(&rules[0].left, rules.iter().map(|rule| &rule.right[..])));
    }
    lines
}
