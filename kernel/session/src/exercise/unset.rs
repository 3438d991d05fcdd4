//! `check(steps(CALL), W)`: the student's own working of a call, which no exercise has asked for.

use nerode_engine::Budget;
use nerode_exercise::Model;
use nerode_notation::cell::{Expr, ExprKind};
use nerode_notation::{Diagnostic, excerpt};

use super::read::{assemble, word_list};
use super::{Entry, Grade, Marker, lines, tasks};
use crate::evaluate::Evaluator;
use crate::failure::Result;
use crate::value::Value;
use crate::{Failure, builtins};

/// Each function with the kind of its working. A clean-up of a grammar has the kind `cleanups`.
const WORKINGS: [(&str, &str); 8] = [
    ("to_dfa", "subset_table"),
    ("remove_epsilon", "closures"),
    ("minimize", "partitions"),
    ("cyk", "cyk_table"),
    ("derive", "derivation"),
    ("run", "run"),
    ("first", "first_sets"),
    ("follow", "follow_sets"),
];

pub(crate) fn is_steps(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Call { function, .. } if function.text == "steps")
}

pub(crate) fn check_working(evaluator: &mut Evaluator, steps: &Expr, answer: &Expr) -> Result<Value> {
    let unknown = || {
        let known: Vec<&str> = WORKINGS.iter().map(|(function, _)| *function).chain(["simplify"]).collect();
        Failure::new("a working of this call cannot be checked")
            .hint(format!("one can be for {}, or a clean-up of a grammar", known.join(", ")))
            .at(steps.span)
    };
    let ExprKind::Call { arguments: inner, .. } = &steps.kind else { return Err(unknown()) };
    let [Expr { kind: ExprKind::Call { function, arguments, options }, .. }] = &inner[..] else {
        return Err(unknown());
    };
    let mut values = Vec::new();
    for (keyword, argument) in ["of", "word"].into_iter().zip(arguments) {
        values.push((keyword, evaluator.evaluate(argument)?, argument.span));
    }
    let is_grammar =
        values.first().is_some_and(|(_, subject, _)| matches!(tasks::model(subject), Some(Model::Cfg(_))));
    let kind = match lines::STAGES.iter().find(|(stage, _)| *stage == function.text && is_grammar) {
        Some((stage, _)) => {
            values.push(("stages", word_list([*stage]), steps.span));
            "cleanups"
        }
        None if function.text == "simplify" && is_grammar => "cleanups",
        None => {
            WORKINGS
                .iter()
                .find(|(own, _)| *own == function.text)
                .filter(|_| arguments.len() <= 2)
                .ok_or_else(unknown)?
                .1
        }
    };
    for option in options {
        if option.name.text == "order" && kind == "derivation" {
            let typed = evaluator.option_value(option)?.to(Value::word)?.literal();
            let order = builtins::choice_of("derive", "order", &typed).unwrap_or(&typed);
            values.push(("order", word_list([order]), option.value.span));
        } else {
            let message =
                format!("`{}` makes no difference to how a working is checked", excerpt(option.name.text));
            evaluator.notices.push(Diagnostic::warning(option.name.span(), message));
        }
    }
    values.push(("answer", word_list([kind]), steps.span));
    let entries = values
        .into_iter()
        .filter_map(|(keyword, value, span)| Some(Entry::new(lines::named(keyword)?, value, span)));
    let exercise = assemble(String::new(), entries.collect(), 0, evaluator.session)
        .map_err(|failure| failure.at(steps.span))?;
    let (answer, budget) =
        (evaluator.evaluate(answer)?, &mut Budget::by_default(evaluator.session.interrupt.clone()));
    let grade = exercise.mark(&answer, &mut Marker::new(evaluator.session, budget))?;
    let grade = Grade { shows_points: false, ..grade };
    evaluator.session.progress.borrow_mut().watch(&grade);
    Ok(Value::object(grade))
}
