//! FIRST and FOLLOW sets, and the rounds in which they grow.

use std::collections::BTreeSet;

use nerode_engine::Steps;
use nerode_engine::grammar::parsing::{Gain, Lookahead, Sets, Source};
use nerode_engine::grammar::{Cfg, Term, Variable};

use super::cfg::Typesetter;
use super::symbols::{self, Property};
use crate::view::{left_out, long_table, phrase};
use crate::{Block, Text, text};

/// A terminal's name, or the sign for the end of the input: `$`, unless that is a terminal.
pub fn lookahead_name(cfg: &Cfg, next: Lookahead) -> &str {
    match next {
        Lookahead::Symbol(symbol) => cfg.alphabet().name(symbol),
        Lookahead::End => {
            ["$", "⊣"].into_iter().find(|sign| cfg.alphabet().find(sign).is_none()).unwrap_or("end of input")
        }
    }
}

pub(super) fn lookahead(cfg: &Cfg, next: Lookahead) -> Text {
    Text::symbols(lookahead_name(cfg, next))
}

pub(super) fn lookaheads(cfg: &Cfg, members: &BTreeSet<Lookahead>) -> Text {
    phrase::set(members.iter().map(|&next| lookahead(cfg, next)))
}

/// FIRST of `terms`, with ε last.
pub fn first(cfg: &Cfg, sets: &Sets, terms: &[Term]) -> Text {
    let (members, can_vanish) = sets.first(terms);
    phrase::set(
        members.into_iter().map(|next| lookahead(cfg, next)).chain(can_vanish.then(|| Text::symbols("ε"))),
    )
}

pub fn follow(cfg: &Cfg, sets: &Sets, variable: Variable) -> Text {
    lookaheads(cfg, sets.follow(variable))
}

/// A row for each variable, with its FIRST set and perhaps its FOLLOW set.
pub fn table(cfg: &Cfg, sets: &Sets, with_follow: bool) -> Vec<Block> {
    let columns = 2 + usize::from(with_follow);
    let row = |variable| {
        let cells = [
            Text::name(cfg.name(variable)),
            first(cfg, sets, &[Term::Variable(variable)]),
            follow(cfg, sets, variable),
        ];
        cells.into_iter().take(columns).collect()
    };
    long_table(["variable", "FIRST", "FOLLOW"].into_iter().take(columns), cfg.variables().map(row))
}

/// The nullable variables, whose sets hold ε, and then each gain.
pub fn first_working(cfg: &Cfg, sets: &Sets, steps: &Steps<Gain>) -> Vec<Block> {
    let mut blocks = symbols::rounds(cfg, sets.nullable(), Property::Nullable);
    blocks.push(Block::paragraph(
        "FIRST holds ε for just those. For the terminals, go through the rules until a round adds nothing.",
    ));
    blocks.extend(gains(cfg, "FIRST of", steps));
    blocks
}

pub fn follow_working(cfg: &Cfg, steps: &Steps<Gain>) -> Vec<Block> {
    let opening =
        Block::paragraph("Go through the rules of the reachable variables until a round adds nothing.");
    [opening].into_iter().chain(gains(cfg, "FOLLOW of", steps)).collect()
}

fn gains(cfg: &Cfg, title: &str, steps: &Steps<Gain>) -> Vec<Block> {
    let set = Typesetter::new(cfg);
    let first_of = |terms: &[Term], terminal: &str| match terms {
        [Term::Terminal(_), ..] => terminal.into(),
        _ => text!["FIRST(", set.form(terms), ")"],
    };
    let row = |gain: &Gain| {
        let within = |index: usize, position: usize| {
            let rule = &cfg.rules()[index];
            (
                rule,
                text![
                    set.variable(rule.left),
                    " → ",
                    set.form_with_marked(&rule.right, position..position + 1)
                ],
            )
        };
        let (shown, why) = match gain.source {
            Source::Start => (Text::default(), "the input ends after the start".into()),
            Source::Front(index, position) => {
                let (rule, shown) = within(index, position);
                let before = (position > 0)
                    .then(|| text![", since ", set.form(&rule.right[..position]), " can vanish"]);
                (
                    shown,
                    text![
                        first_of(&rule.right[position..=position], "the terminal itself"),
                        before.unwrap_or_default()
                    ],
                )
            }
            Source::After(index, position) => {
                let (rule, shown) = within(index, position);
                (shown, first_of(&rule.right[position + 1..], "the terminal after it"))
            }
            Source::Left(index, position) => {
                let (rule, shown) = within(index, position);
                let rest = &rule.right[position + 1..];
                let since = if rest.is_empty() {
                    "it ends the rule".into()
                } else {
                    text![set.form(rest), " can vanish"]
                };
                (shown, text!["FOLLOW(", set.variable(rule.left), "), since ", since])
            }
        };
        let gained = phrase::commas(gain.gained.iter().map(|&next| lookahead(cfg, next)));
        vec![gain.round.into(), set.variable(gain.variable), gained, shown, why]
    };
    let table = long_table(["round", title, "gains", "by the rule", "from"], steps.kept().iter().map(row));
    table.into_iter().chain(left_out(steps.omitted(), "row")).collect()
}
