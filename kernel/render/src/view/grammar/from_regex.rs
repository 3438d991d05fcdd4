//! The working of a grammar that is built from an expression's parts.

use nerode_engine::Steps;
use nerode_engine::grammar::Cfg;
use nerode_engine::grammar::from_regex::Part;
use nerode_engine::regular::Form;

use super::cfg::Typesetter;
use crate::Block;
use crate::view::{left_out, long_table, phrase};

/// A row for each variable: the part that it stands for, and its rules.
pub fn parts(cfg: &Cfg, steps: &Steps<Part>) -> Vec<Block> {
    let set = Typesetter::new(cfg);
    let row = |part: &Part| {
        let why = match part.expr.form() {
            Form::Empty => "no word, so no rule",
            Form::Union(_) => "a rule for each branch",
            Form::Star(_) => "once more, or stop",
            Form::Plus(_) => "once more, or a last time",
            Form::Optional(_) => "once, or not at all",
            Form::Epsilon | Form::Symbol(_) | Form::Concat(_) => "its factors in a row",
        };
        let rules: Vec<_> = cfg.rules_for(part.variable).cloned().collect();
        vec![
            set.variable(part.variable),
            phrase::expression(cfg.alphabet(), &part.expr),
            why.into(),
            set.lines(&rules).into_iter().collect(),
        ]
    };
    let table = long_table(["variable", "stands for", "why", "rules"], steps.kept().iter().map(row));
    table.into_iter().chain(left_out(steps.omitted(), "row")).collect()
}
