//! A context-free grammar's rules, as lines, as a table and as a tuple.

use nerode_engine::grammar::{Cfg, Rule, Term, Variable};

use crate::view::phrase::{self, counted};
use crate::view::{MAX_ROWS, left_out, long_table};
use crate::{Block, Mark, Text, text};

const MAX_TERMS: usize = 200;
const MAX_ALTERNATIVES: usize = 60;

/// Sets the terms of one grammar. They are spaced only if some name is longer than a character.
pub struct Typesetter<'g> {
    cfg: &'g Cfg,
    gap: &'static str,
}

impl<'g> Typesetter<'g> {
    pub fn new(cfg: &'g Cfg) -> Self {
        let is_compact =
            cfg.names().iter().chain(cfg.alphabet().names()).all(|name| name.chars().nth(1).is_none());
        Self { cfg, gap: if is_compact { "" } else { " " } }
    }

    pub fn variable(&self, variable: Variable) -> Text {
        Text::name(self.cfg.name(variable))
    }

    pub fn term(&self, term: Term) -> Text {
        match term {
            Term::Variable(variable) => self.variable(variable),
            Term::Terminal(symbol) => phrase::symbol(self.cfg.alphabet(), symbol),
        }
    }

    /// A right side or a sentential form; ε if it is empty.
    pub fn form(&self, terms: &[Term]) -> Text {
        self.form_with_focus(terms, None)
    }

    /// A form with the term at `focus` marked.
    pub fn form_with_focus(&self, terms: &[Term], focus: Option<usize>) -> Text {
        let shown = terms
            .iter()
            .take(MAX_TERMS)
            .enumerate()
            .map(|(place, &term)| self.term(term).marked_if(focus == Some(place), Mark::Focus));
        match terms.len() {
            0 => Text::symbols("ε"),
            length => text![Text::join(shown, self.gap), if length > MAX_TERMS { "…" } else { "" }],
        }
    }

    /// `A → aB`
    pub fn rule(&self, rule: &Rule) -> Text {
        text![self.variable(rule.left), " → ", self.form(&rule.right)]
    }

    /// One line for each variable that has rules, the start first.
    pub fn rules(&self) -> Vec<Block> {
        let cfg = self.cfg;
        let others = cfg.variables().filter(|&variable| variable != cfg.start());
        let lefts: Vec<Variable> = std::iter::once(cfg.start())
            .chain(others)
            .filter(|&variable| !cfg.rule_indices(variable).is_empty())
            .collect();
        let line = |&variable: &Variable| {
            let sides = Text::join(
                cfg.rules_for(variable).take(MAX_ALTERNATIVES).map(|rule| self.form(&rule.right)),
                " | ",
            );
            let more = cfg.rule_indices(variable).len().saturating_sub(MAX_ALTERNATIVES);
            vec![
                self.variable(variable),
                "→".into(),
                text![sides, if more > 0 { format!(" | … and {more} more") } else { String::new() }],
            ]
        };
        if lefts.is_empty() {
            return vec![Block::paragraph("There are no rules.")];
        }
        let more = left_out(lefts.len().saturating_sub(MAX_ROWS), "variable");
        std::iter::once(Block::columns(lefts.iter().take(MAX_ROWS).map(line))).chain(more).collect()
    }
}

/// The rules, and under them the start and the terminals, which show how the rules were read.
pub fn display(cfg: &Cfg) -> Vec<Block> {
    let set = Typesetter::new(cfg);
    let summary = text![
        "Context-free grammar with ",
        counted(cfg.rules().len(), "rule"),
        "; start ",
        set.variable(cfg.start())
    ];
    let mut blocks = set.rules();
    blocks.push(Block::Caption(text![summary, "; terminals ", phrase::alphabet(cfg.alphabet())]));
    blocks
}

/// The rules, numbered.
pub fn table(cfg: &Cfg) -> Vec<Block> {
    let set = Typesetter::new(cfg);
    long_table(
        ["no.", "rule"],
        cfg.rules().iter().enumerate().map(|(index, rule)| vec![(index + 1).into(), set.rule(rule)]),
    )
}

/// `(V, T, P, S)` and its parts.
pub fn formal(cfg: &Cfg) -> Vec<Block> {
    let set = Typesetter::new(cfg);
    let lines = vec![
        text!["(V, T, P, ", set.variable(cfg.start()), "), where"],
        text!["V = ", phrase::set(cfg.variables().map(|variable| set.variable(variable)))],
        text!["T = ", phrase::alphabet(cfg.alphabet())],
        text!["and P has the rules"],
    ];
    std::iter::once(Block::Lines(lines)).chain(set.rules()).collect()
}
