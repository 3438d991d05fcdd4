//! A context-free grammar's rules, as lines, as a table and as a tuple.

use std::collections::BTreeSet;

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use nerode_engine::grammar::transform::Offence;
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

    /// What stands between two terms.
    pub fn gap(&self) -> &'static str {
        self.gap
    }

    /// A right side or a sentential form; ε if it is empty.
    pub fn form(&self, terms: &[Term]) -> Text {
        self.unmarked(terms).unwrap_or_else(|| Text::symbols("ε"))
    }

    /// A form with the terms in `focus` marked. An empty range marks an ε in its place.
    pub(crate) fn form_with_marked(&self, terms: &[Term], focus: Range<usize>) -> Text {
        let marked = Some(self.form(&terms[focus.clone()]).marked(Mark::Focus));
        Text::join(
            [self.unmarked(&terms[..focus.start]), marked, self.unmarked(&terms[focus.end..])]
                .into_iter()
                .flatten(),
            self.gap,
        )
    }

    fn unmarked(&self, terms: &[Term]) -> Option<Text> {
        let shown = Text::join(terms.iter().take(MAX_TERMS).map(|&term| self.term(term)), self.gap);
        (!terms.is_empty()).then(|| text![shown, if terms.len() > MAX_TERMS { "…" } else { "" }])
    }

    /// `A → aB`
    pub fn rule(&self, rule: &Rule) -> Text {
        text![self.variable(rule.left), " → ", self.form(&rule.right)]
    }

    /// `aB | b`
    pub(crate) fn alternatives(&self, forms: impl ExactSizeIterator<Item = Text>) -> Text {
        let more = forms.len().saturating_sub(MAX_ALTERNATIVES);
        let more = if more > 0 { format!(" | … and {more} more") } else { String::new() };
        // Between spaced terms, the bars need more room to stand out.
        let bar = if self.gap.is_empty() { " | " } else { "  |  " };
        text![Text::join(forms.take(MAX_ALTERNATIVES), bar), more]
    }

    /// A line `A → aB | b` for each left side among `rules`.
    pub fn lines(&self, rules: &[Rule]) -> Vec<Text> {
        let (mut places, mut rules) = (HashMap::new(), Vec::from_iter(rules));
        rules.iter().enumerate().for_each(|(place, rule)| _ = places.entry(rule.left).or_insert(place));
        rules.sort_by_key(|rule| places[&rule.left]);
        let line = |rules: &[&Rule]| {
            text![
                self.variable(rules[0].left),
                " → ",
                self.alternatives(rules.iter().map(|rule| self.form(&rule.right)))
            ]
        };
        rules.chunk_by(|one, next| one.left == next.left).take(MAX_ROWS + 1).map(line).collect()
    }

    /// One line for each variable that has rules, the start first.
    pub fn rules(&self) -> Vec<Block> {
        self.rules_with_new(|_| false)
    }

    /// The rules, with those that `is_new` picks marked.
    pub(crate) fn rules_with_new(&self, is_new: impl Fn(&Rule) -> bool) -> Vec<Block> {
        let (cfg, mut seen) = (self.cfg, HashSet::new());
        let mut lefts: Vec<Variable> =
            cfg.rules().iter().map(|rule| rule.left).filter(|&left| seen.insert(left)).collect();
        lefts.sort_by_key(|&left| left != cfg.start());
        let line = |&variable: &Variable| {
            let rules = cfg.rule_indices(variable).iter().map(|&index| &cfg.rules()[index]);
            let sides = rules.map(|rule| self.form(&rule.right).marked_if(is_new(rule), Mark::Added));
            vec![self.variable(variable), "→".into(), self.alternatives(sides)]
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
    let used: BTreeSet<_> =
        cfg.rules().iter().flat_map(|rule| rule.variables().chain([cfg.start()])).collect();
    let bare = used.into_iter().filter(|&variable| cfg.rule_indices(variable).is_empty());
    let bare =
        Some(phrase::commas(bare.map(|variable| set.variable(variable)))).filter(|bare| !bare.is_empty());
    let bare = bare.map(|bare| text!["; no rules for ", bare]).unwrap_or_default();
    blocks.push(Block::Caption(text![summary, "; terminals ", phrase::alphabet(cfg.alphabet()), bare]));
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
    std::iter::once(tuple(cfg)).chain(Typesetter::new(cfg).rules()).collect()
}

/// All of the tuple but its rules.
pub(super) fn tuple(cfg: &Cfg) -> Block {
    let set = Typesetter::new(cfg);
    let lines = vec![
        text!["(V, T, P, ", set.variable(cfg.start()), "), where"],
        text!["V = ", phrase::set(cfg.variables().map(|variable| set.variable(variable)))],
        text!["T = ", phrase::alphabet(cfg.alphabet())],
        text!["and P has the rules"],
    ];
    Block::Lines(lines)
}

/// Why the rule with this index is not of a normal form.
pub fn offence(cfg: &Cfg, (index, offence): (usize, Offence)) -> Text {
    let set = Typesetter::new(cfg);
    let fault = match offence {
        Offence::Epsilon => text!["is an ε-rule, which only the start may have"],
        Offence::EpsilonWithStartIn(other) => text![
            "is allowed only if the start is on no right side, and it is in ",
            set.rule(&cfg.rules()[other])
        ],
        Offence::Unit => text!["has a lone variable on its right side"],
        Offence::TooLong => text!["has more than two symbols on its right side"],
        Offence::Terminal(symbol) => {
            text!["has the terminal ", set.term(Term::Terminal(symbol)), " where only a variable may stand"]
        }
        Offence::StartsWithVariable => text!["does not start with a terminal"],
    };
    text!["rule ", index + 1, ", ", set.rule(&cfg.rules()[index]), ", ", fault, "."]
}
