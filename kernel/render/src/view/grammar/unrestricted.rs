//! A grammar of any type: its rules, its derivations and its place in the hierarchy.

use nerode_engine::grammar::linear::Side;
use nerode_engine::grammar::unrestricted::{Application, ChomskyType, Grammar, Production, chomsky_type};
use nerode_engine::word::Symbol;

use super::cfg::Typesetter;
use crate::view::phrase::{self, counted};
use crate::view::{MAX_ROWS, left_out, long_table};
use crate::{Block, Mark, Text, text};

const KINDS: [&str; 4] = ["unrestricted", "context-sensitive", "context-free", "regular"];

pub fn production(set: &Typesetter, rule: &Production) -> Text {
    text![set.form(&rule.left), " → ", set.form(&rule.right)]
}

pub fn rules(grammar: &Grammar) -> Vec<Block> {
    let set = Typesetter::new(grammar.vocabulary());
    let groups: Vec<&[Production]> =
        grammar.productions().chunk_by(|one, next| one.left == next.left).collect();
    let line = |group: &&[Production]| {
        vec![
            set.form(&group[0].left),
            "→".into(),
            set.alternatives(group.iter().map(|rule| set.form(&rule.right))),
        ]
    };
    if groups.is_empty() {
        return vec![Block::paragraph("There are no rules.")];
    }
    let more = left_out(groups.len().saturating_sub(MAX_ROWS), "line");
    [Block::columns(groups.iter().take(MAX_ROWS).map(line))].into_iter().chain(more).collect()
}

/// The rules, and under them the type, the variables and the terminals, which show how the rules were read.
pub fn display(grammar: &Grammar) -> Vec<Block> {
    let (cfg, number) = (grammar.vocabulary(), chomsky_type(grammar).number());
    let summary = text![
        format!("Grammar of type {number} ({}) with ", KINDS[number]),
        counted(grammar.productions().len(), "rule")
    ];
    let variables = phrase::set(cfg.names().iter().map(Text::name));
    let caption = text![
        summary,
        "; start ",
        Text::name(cfg.name(cfg.start())),
        "; variables ",
        variables,
        "; terminals ",
        phrase::alphabet(cfg.alphabet())
    ];
    rules(grammar).into_iter().chain([Block::Caption(caption)]).collect()
}

pub fn table(grammar: &Grammar) -> Vec<Block> {
    let set = Typesetter::new(grammar.vocabulary());
    long_table(
        ["no.", "rule"],
        grammar
            .productions()
            .iter()
            .enumerate()
            .map(|(index, rule)| vec![(index + 1).into(), production(&set, rule)]),
    )
}

pub fn formal(grammar: &Grammar) -> Vec<Block> {
    [super::cfg::tuple(grammar.vocabulary())].into_iter().chain(rules(grammar)).collect()
}

pub fn derivation(grammar: &Grammar, steps: &[Application]) -> Vec<Block> {
    let sides = |step: &Application| {
        let rule = &grammar.productions()[step.rule];
        (step.position, rule.left.clone(), &rule.right[..])
    };
    let caption = Block::Caption(text!["Derivation in ", counted(steps.len(), "step")]);
    [super::derivation::forms(grammar.vocabulary(), steps.iter().map(sides)), vec![caption]].concat()
}

/// The type, with the rules that decide it.
pub fn classification(grammar: &Grammar, found: ChomskyType) -> Vec<Block> {
    let set = Typesetter::new(grammar.vocabulary());
    let rule = |index: usize| production(&set, &grammar.productions()[index]);
    let reason = match found {
        ChomskyType::Regular(Side::Right) => {
            text!["every rule is right-linear: terminals, and then at most one variable."]
        }
        ChomskyType::Regular(Side::Left) => {
            text!["every rule is left-linear: at most one variable, and then terminals."]
        }
        ChomskyType::ContextFree { not_right, not_left } if not_right == not_left => {
            text![
                "every left side is one variable, but ",
                rule(not_right),
                " is neither right-linear nor left-linear."
            ]
        }
        ChomskyType::ContextFree { not_right, not_left } => text![
            "every left side is one variable, but ",
            rule(not_right),
            " is left-linear and ",
            rule(not_left),
            " is right-linear, and a regular grammar keeps to one side."
        ],
        ChomskyType::ContextSensitive(index) => {
            let has_epsilon = grammar.productions().iter().any(|rule| rule.right.is_empty());
            let exception = if has_epsilon {
                " (the ε-rule of a start that is on no right side is allowed)"
            } else {
                ""
            };
            text![
                "no rule shortens a form",
                exception,
                ", but the left side of ",
                rule(index),
                " is not one variable."
            ]
        }
        ChomskyType::Unrestricted { with_context, shrinking } if with_context == shrinking => {
            text![rule(shrinking), " shortens a form, and its left side is not one variable."]
        }
        ChomskyType::Unrestricted { with_context, shrinking } => {
            text![
                rule(shrinking),
                " shortens a form, and the left side of ",
                rule(with_context),
                " is not one variable."
            ]
        }
    };
    let headline =
        Text::from(format!("Type {} ({}):", found.number(), KINDS[found.number()])).marked(Mark::Strong);
    let caveat = (found.number() < 3).then(|| {
        Block::Caption(
            "This is the type of these rules. Their language may also have a simpler grammar.".into(),
        )
    });
    [Block::Paragraph(text![headline, " ", reason])].into_iter().chain(caveat).collect()
}

/// What a search that came to an end found out about `word`.
pub fn outcome(grammar: &Grammar, word: &[Symbol], is_derived: bool) -> Text {
    let quoted = phrase::quoted(grammar.vocabulary().alphabet(), word);
    if is_derived {
        text!["the grammar derives ", quoted, "."]
    } else {
        text![
            quoted,
            " cannot be derived: only finitely many sentential forms could lead to it, and all were tried."
        ]
    }
}
