//! A parser at work: its stack, the input that is left, and its action.

use nerode_engine::grammar::parsing::trace::{Move, Parser};
use nerode_engine::grammar::parsing::{ItemAutomaton, Lookahead};
use nerode_engine::grammar::{Cfg, Term};
use nerode_engine::word::Symbol;

use super::cfg::Typesetter;
use super::parsing_sets::lookahead;
use crate::view::{MAX_ROWS, left_out, phrase};
use crate::{Block, Text, text};

/// The stack has its top on the left.
pub fn top_down(cfg: &Cfg, word: &[Symbol], moves: &[Move]) -> Vec<Block> {
    let set = Typesetter::new(cfg);
    let stack = |parser: &Parser| {
        let terms: Vec<Term> = parser.stack.iter().rev().copied().collect();
        vec![Text::join(
            (!terms.is_empty()).then(|| set.form(&terms)).into_iter().chain([lookahead(cfg, Lookahead::End)]),
            " ",
        )]
    };
    let fault = |parser: &Parser, next: Text| match parser.stack.last() {
        Some(&Term::Variable(top)) => text!["no rule for ", set.variable(top), " fits ", next],
        Some(&top) => text![set.term(top), " on the stack does not match ", next],
        None => text!["the stack is empty, so nothing matches ", next],
    };
    trace(cfg, word, moves, Parser::top_down(cfg), &["stack, top first"], stack, fault)
}

/// The stack has its top on the right. With `automaton`, its states are shown too.
pub fn shift_reduce(
    cfg: &Cfg,
    word: &[Symbol],
    moves: &[Move],
    automaton: Option<&ItemAutomaton>,
) -> Vec<Block> {
    let set = Typesetter::new(cfg);
    let stack = |parser: &Parser| {
        let terms = (!parser.stack.is_empty()).then(|| set.form(&parser.stack));
        let states = automaton.map(|automaton| {
            let mut terms = parser.stack.iter();
            Text::join(
                std::iter::successors(Some(0), |&state| automaton.goto(state, *terms.next()?))
                    .map(Text::from),
                " ",
            )
        });
        [Text::join([lookahead(cfg, Lookahead::End)].into_iter().chain(terms), " ")]
            .into_iter()
            .chain(states)
            .collect()
    };
    trace(
        cfg,
        word,
        moves,
        Parser::default(),
        &["stack, top last", "states"][..1 + usize::from(automaton.is_some())],
        stack,
        |_, next| text!["no shift or reduction fits ", next],
    )
}

/// `fault` says why the parser cannot go on, given a phrase for what comes next.
fn trace(
    cfg: &Cfg,
    word: &[Symbol],
    moves: &[Move],
    mut parser: Parser,
    titles: &[&str],
    stack: impl Fn(&Parser) -> Vec<Text>,
    fault: impl Fn(&Parser, Text) -> Text,
) -> Vec<Block> {
    let set = Typesetter::new(cfg);
    let mut rows = Vec::new();
    for (index, &step) in moves.iter().take(MAX_ROWS).enumerate() {
        let rest = &word[parser.read..];
        let input = (!rest.is_empty())
            .then(|| phrase::word(cfg.alphabet(), rest))
            .into_iter()
            .chain([lookahead(cfg, Lookahead::End)]);
        let next = phrase::label(cfg.alphabet(), rest.first().copied());
        let action = match step {
            Move::Expand(rule) => text!["expand ", set.rule(&cfg.rules()[rule])],
            Move::Reduce(rule) => text!["reduce by ", set.rule(&cfg.rules()[rule])],
            Move::Match => text!["match ", next],
            Move::Shift => text!["shift ", next],
            Move::Accept => "accept".into(),
            Move::Fail if rest.is_empty() => text!["error: ", fault(&parser, "the end of the input".into())],
            Move::Fail => text!["error: ", fault(&parser, text!["the next symbol, ", next])],
        };
        rows.push([vec![(index + 1).into()], stack(&parser), vec![Text::join(input, " "), action]].concat());
        parser.make(step, cfg, word);
    }
    let table = Block::table([&["no."], titles, &["input", "action"]].concat(), rows);
    [table].into_iter().chain(left_out(moves.len().saturating_sub(MAX_ROWS), "move")).collect()
}
