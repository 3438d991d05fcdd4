//! Type `grammar`. Each character is a symbol, and the capitals are the variables.

use std::collections::HashMap;

use nerode_engine::grammar::unrestricted::{Grammar, Production};
use nerode_engine::grammar::{Term, Variable};
use nerode_engine::word::Alphabet;

use super::Doubts;
use super::xml::Element;
use crate::formats::{Stored, whole_file};
use crate::signs::{is_epsilon, is_space};
use crate::{Diagnostic, Result, Span, excerpt};

const MAX_SYMBOLS: usize = 5_000_000;

pub(super) fn read(root: Element, over: &Alphabet, doubts: &mut Doubts) -> Result<Stored> {
    let (mut rules, mut size): (Vec<(String, String)>, usize) = (Vec::new(), 0);
    for row in root.descendants().filter(|element| element.name() == "production") {
        let (span, left) = (row.span(), unspaced(row.field("left"), row.span(), doubts));
        if left.is_empty() {
            if !row.field("right").is_empty() {
                doubts.warn(span, "this row has no left side, so it is skipped, as in JFLAP");
            }
            continue;
        }
        if rules.is_empty() && !left.parse().is_ok_and(char::is_uppercase) {
            let message =
                format!("the first left side is `{}`, but JFLAP needs one variable there", excerpt(&left));
            return Err(row
                .error(message)
                .hint("in JFLAP each character is a symbol, and only capitals are variables"));
        }
        let right = row.field("right");
        let has_choices = right.contains('|')
            && right != "|"
            && doubts.prefer(span, right, "one right side, with `|` as a terminal", "several right sides");
        for right in right.split(|c| has_choices && c == '|') {
            let is_sign = is_epsilon(right.trim_matches(is_space));
            let right = if is_sign {
                doubts.without_filler(span, right).to_owned()
            } else {
                unspaced(right, span, doubts)
            };
            size += left.len() + right.len();
            if size > MAX_SYMBOLS {
                return Err(whole_file(format!("the grammar is past the limit of {MAX_SYMBOLS} symbols")));
            }
            rules.push((left.clone(), right));
        }
    }
    if rules.is_empty() {
        doubts.warn(Span::default(), "the grammar has no rules, so its language is empty");
    }
    build(&rules, over, doubts).map(Stored::Grammar)
}

fn unspaced(side: &str, span: Span, doubts: &mut Doubts) -> String {
    let jflap = "text in which a space is a terminal";
    match side.contains(is_space) && doubts.prefer(span, side, jflap, "text without its spaces") {
        true => side.replace(is_space, ""),
        false => side.to_owned(),
    }
}

fn build(rules: &[(String, String)], over: &Alphabet, doubts: &mut Doubts) -> Result<Grammar> {
    let characters = || rules.iter().flat_map(|(left, right)| left.chars().chain(right.chars()));
    let alphabet =
        Alphabet::of_chars(&characters().filter(|c| !c.is_uppercase()).collect::<String>()).union(over);
    let (mut names, mut variables) = (Vec::new(), HashMap::new());
    let lefts = || rules.iter().flat_map(|(left, _)| left.chars());
    let (on_the_left, mut rewritten) = (lefts().count(), 0);
    for (index, capital) in lefts().chain(characters()).enumerate().filter(|(_, c)| c.is_uppercase()) {
        variables.entry(capital).or_insert_with(|| {
            names.push(capital.to_string());
            rewritten += usize::from(index < on_the_left);
            Variable::new(names.len() - 1)
        });
    }
    if let Some(idle) = names.get(rewritten) {
        let message = format!("{idle} is a variable, since it is a capital, but it has no rules");
        doubts.once("no rules", || Diagnostic::warning(Span::default(), message));
    }
    if names.first().is_some_and(|start| start != "S") && variables.contains_key(&'S') {
        let message =
            format!("as in JFLAP, the start is {}, the left side of the first rule, and not S", names[0]);
        doubts.once("start", || Diagnostic::note(Span::default(), message));
    }
    names.extend(rules.is_empty().then(|| "S".to_owned()));
    let term = |character: char| match variables.get(&character) {
        Some(&variable) => Some(Term::Variable(variable)),
        None => alphabet.find(&character.to_string()).map(Term::Terminal),
    };
    let side = |text: &str| text.chars().filter_map(term).collect();
    let productions =
        rules.iter().map(|(left, right)| Production { left: side(left), right: side(right) }).collect();
    Grammar::new(alphabet, names, Variable::new(0), productions).map_err(whole_file)
}
