//! Formulas, truth tables, and the working of normal forms and of DPLL.

use nerode_engine::problems::logic::dpll::{self, Reason};
use nerode_engine::problems::logic::normal_forms::{self, Law};
use nerode_engine::problems::logic::{Clause, Expr, Form, Formula, Literal, Token};
use nerode_engine::{Error, Result, Steps};

use crate::view::phrase::{self, counted};
use crate::view::{left_out, long_table, working};
use crate::{Block, Frame, Mark, Text, text};

/// A longer formula cannot be taken in, and only its start is shown.
const MAX_TOKENS: usize = 800;
const START_TOKENS: usize = 120;
/// An assignment to more variables is given by those that are true.
const MAX_COLUMNS: usize = 16;
const MAX_TABLE_VARIABLES: usize = 10;
/// A truth table has a column for each part only if they are this few.
const MAX_PARTS: usize = 8;
const MAX_VARIABLES_WITH_PARTS: usize = 6;
const MAX_VARIABLES_IN_FULL: usize = 8;
/// The nodes that a truth table may evaluate.
const MAX_TABLE_WORK: usize = 20_000_000;

fn literal(names: &[String], literal: Literal) -> Text {
    text![if literal.is_negated { "¬" } else { "" }, Text::name(&names[literal.variable])]
}

pub fn expression(names: &[String], expr: &Expr) -> Text {
    marked_expression(names, expr, |_| false)
}

fn marked_expression(names: &[String], expr: &Expr, is_marked: impl Fn(Literal) -> bool) -> Text {
    let tokens = expr.tokens();
    let count = if tokens.len() > MAX_TOKENS { START_TOKENS } else { MAX_TOKENS };
    let shown = tokens.iter().take(count).map(|&token| match token {
        Token::Sign(sign) => sign.into(),
        Token::Literal(own) => literal(names, own).marked_if(is_marked(own), Mark::Focus),
    });
    shown.chain((tokens.len() > MAX_TOKENS).then(|| " … (past the limit of what is shown)".into())).collect()
}

pub(super) fn clauses(names: &[String], clauses: &[Clause]) -> Text {
    expression(names, &Expr::of_clauses(Form::Conjunctive, &clauses[..clauses.len().min(MAX_TOKENS)]))
}

pub fn display(formula: &Formula) -> Vec<Block> {
    vec![Block::Paragraph(expression(formula.names(), formula.expr())), Block::Caption(summary(formula))]
}

fn summary(formula: &Formula) -> Text {
    let form = match (formula.clauses(Form::Conjunctive), formula.clauses(Form::Disjunctive)) {
        (Some(clauses), _) => format!(", in CNF with {}", counted(clauses.len(), "clause")),
        (_, Some(terms)) => format!(", in DNF with {}", counted(terms.len(), "term")),
        _ => String::new(),
    };
    let variables = match formula.names() {
        names if names.len() > MAX_COLUMNS => counted(names.len(), "variable").into(),
        names => phrase::set(names.iter().map(Text::name)),
    };
    text!["Formula over ", variables, form]
}

/// `x = 1, y = 0`
pub fn assignment(names: &[String], values: &[usize]) -> Text {
    if names.len() > MAX_COLUMNS {
        let trues =
            names.iter().zip(values).filter(|&(_, &value)| value != 0).map(|(name, _)| Text::name(name));
        return text!["just the variables in ", phrase::set(trues), " true"];
    }
    let pairs =
        phrase::commas(names.iter().zip(values).map(|(name, &value)| text![Text::name(name), " = ", value]));
    if names.is_empty() { "no variable to set".into() } else { pairs }
}

pub(super) fn under(formula: &Formula, values: &[usize]) -> Vec<Block> {
    vec![
        Block::Paragraph(marked_expression(formula.names(), formula.expr(), |literal| literal.value(values))),
        Block::Caption(text![summary(formula), ". The true literals are marked."]),
    ]
}

pub(super) fn reason(formula: &Formula, values: &[usize]) -> Text {
    let parts = formula.expr().parts(Form::Conjunctive);
    let finding = match parts.iter().find(|part| !part.value(values)) {
        None => "the formula is true".into(),
        Some(_) if parts.len() == 1 => "the formula is false".into(),
        Some(part) => text!["the part ", expression(formula.names(), part), " is false"],
    };
    text!["with ", assignment(formula.names(), values), ", ", finding, "."]
}

pub fn truth_table(formula: &Formula) -> Result<Vec<Block>> {
    let (names, whole) = (formula.names(), formula.expr());
    let limit = MAX_TABLE_VARIABLES.min((MAX_TABLE_WORK / whole.size()).ilog2() as usize);
    if names.len() > limit {
        return Err(Error::TooLarge { what: "the number of variables for this truth table", limit });
    }
    let mut parts = Vec::new();
    inner_parts(whole, &mut parts);
    if parts.len() > MAX_PARTS || names.len() > MAX_VARIABLES_WITH_PARTS {
        parts.clear();
    }
    let header =
        names.iter().map(Text::name).chain(parts.iter().chain([&whole]).map(|part| expression(names, part)));
    let assignments = (0..1usize << names.len())
        .map(|row| (0..names.len()).rev().map(|place| row >> place & 1).collect::<Vec<usize>>());
    let row = |values: Vec<usize>| {
        let truth = |expr: &Expr| Text::from(usize::from(expr.value(&values)));
        let given = values.iter().map(|&value| value.into());
        given.chain(parts.iter().map(|part| truth(part))).chain([truth(whole).marked(Mark::Strong)]).collect()
    };
    let summary = match assignments.clone().filter(|values| whole.value(values)).count() {
        0 => "True in no row: unsatisfiable.".to_owned(),
        count if count == assignments.len() => "True in every row: a tautology.".to_owned(),
        count => format!("True in {count} of {} rows: satisfiable.", assignments.len()),
    };
    let mut blocks = match names.len() <= MAX_VARIABLES_IN_FULL {
        true => vec![Block::table(header, assignments.map(row))],
        false => long_table(header, assignments.map(row)),
    };
    blocks.push(Block::Caption(summary.into()));
    Ok(blocks)
}

/// The distinct parts below `expr` that are no literals, the innermost first, until they are too many.
fn inner_parts<'e>(expr: &'e Expr, parts: &mut Vec<&'e Expr>) {
    for operand in expr.operands().iter().filter(|own| own.literal().is_none() && !own.operands().is_empty())
    {
        if parts.len() <= MAX_PARTS && !parts.contains(&operand) {
            inner_parts(operand, parts);
            parts.push(operand);
        }
    }
}

/// The working towards `form`, or with `None` towards negation normal form.
pub fn rewriting(formula: &Formula, form: Option<Form>, steps: &Steps<normal_forms::Step>) -> Vec<Block> {
    let (names, is_cnf) = (formula.names(), form == Some(Form::Conjunctive));
    let frame = |step: &normal_forms::Step| {
        let reason = match step.law {
            Law::Arrows => "Write p → q as ¬p ∨ q, and p ↔ q as both p → q and q → p.",
            Law::Negation => {
                "Push each outermost ¬ inward: by De Morgan's laws ∧ and ∨ swap, and ¬¬ cancels."
            }
            Law::Distribution if is_cnf => "Distribute ∨ over ∧.",
            Law::Distribution => "Distribute ∧ over ∨.",
            Law::Tidying if is_cnf => {
                "Drop repeats, and any clause with a variable both ways, since it is always true."
            }
            Law::Tidying => "Drop repeats, and any term with a variable both ways, since it is never true.",
        };
        let lines = vec![expression(names, &step.before), text!["≡ ", expression(names, &step.after)]];
        Frame::new(reason, vec![Block::Lines(lines)])
    };
    match steps.kept() {
        [] => vec![Block::paragraph("No law needs to be applied.")],
        kept => working(kept.iter().map(frame).collect(), steps),
    }
}

pub fn dpll(names: &[String], all: &[Clause], is_refuted: bool, steps: &Steps<dpll::Step>) -> Vec<Block> {
    let clause = |index: usize| clauses(names, &all[index..=index]);
    let frame = |step: &dpll::Step| {
        let own = literal(names, step.literal);
        let setting =
            text![Text::name(&names[step.literal.variable]), " = ", usize::from(!step.literal.is_negated)];
        let reason = match step.reason {
            Reason::Unit(index) if all[index].len() == 1 => {
                text![own, " is a clause by itself, so ", setting, "."]
            }
            Reason::Unit(index) => text!["Only ", own, " is left of ", clause(index), ", so ", setting, "."],
            Reason::Pure => text![own, " is pure: its opposite is in no open clause. Set ", setting, "."],
            Reason::Guess => text!["Nothing is forced. Guess ", setting, "."],
            Reason::Backtrack => {
                text!["Take back the latest open guess and all after it. Try ", setting, "."]
            }
        };
        let result = match (step.conflict, step.open_count) {
            (Some(index), _) => {
                text![Text::from("Conflict: ").marked(Mark::Strong), clause(index), " is false."]
            }
            (_, 0) => "Every clause is true. Any variable that is left gets 0.".into(),
            _ => text!["Open: ", clauses(names, &step.open)],
        };
        let more = left_out(step.open_count - step.open.len(), "clause").filter(|_| step.conflict.is_none());
        Frame::new(reason, std::iter::once(Block::Paragraph(result)).chain(more).collect())
    };
    let mut blocks = vec![Block::Paragraph(text!["Clauses: ", clauses(names, all)])];
    blocks.extend(working(steps.kept().iter().map(frame).collect(), steps));
    blocks.extend(
        is_refuted.then(|| Block::paragraph("A clause is false, and no guess is left to take back.")),
    );
    blocks
}
