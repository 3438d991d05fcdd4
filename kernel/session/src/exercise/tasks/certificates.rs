//! Tasks that ask for a solution of a problem.

use std::rc::Rc;

use nerode_exercise::{Assessment, Standing};

use super::{Kind, Marking};
use crate::exercise::{Exercise, Marker};
use crate::failure::{Cause, Result};
use crate::value::Value;
use crate::{Failure, builtins};

pub(super) static KINDS: &[Kind] = &[
    Kind {
        name: "match",
        noun: "a list of dominoes by number, such as `[2, 1, 2]`, or `none`",
        lines: &[&["of"]],
        fits: is_certificate,
        prepare: prepare_certificate,
        solve: certificate,
    },
    Kind {
        name: "certificate",
        noun: "a solution as `verify` takes it, or `none`",
        lines: &[&["of"]],
        fits: is_certificate,
        prepare: prepare_certificate,
        solve: certificate,
    },
];

fn is_certificate(value: &Value) -> bool {
    matches!(value.plain(), Value::None | Value::List(_) | Value::Word(_)) || value.words().is_ok()
}

fn certificate(exercise: &Exercise, marker: &mut Marker) -> Result<Value> {
    exercise.required("of", |problem| marker.call("solve", &[problem]))
}

fn prepare_certificate(exercise: &Exercise, _: &mut Marker) -> Result<Marking> {
    let problem =
        exercise.required("of", |value| match crate::kinds::problems::instance(value).is_some() {
            true => Ok(value.clone()),
            false => Err(value.unexpected("a problem, such as a PCP instance or a formula")),
        })?;
    Ok(Rc::new(move |answer, marker| {
        if let Value::None = answer.plain() {
            return match marker.call("solve", &[&problem])?.plain() {
                Value::None => Ok(Assessment::right("there is no solution.")),
                Value::Verdict(_) => {
                    Err(Failure::new("the search for a solution met its limit").because(Cause::Limit))
                }
                _ => Ok(Assessment::wrong("there is a solution.")),
            };
        }
        let verdict = marker.call("verify", &[&problem, answer])?.verdict()?;
        if verdict.is_proved()
            && let Some((is_best, best)) = builtins::is_optimal(&problem, answer, marker.budget)?
        {
            let assessment = match is_best {
                true => Assessment::right(format!("it is {best}.")),
                false => Assessment::wrong(format!("it breaks no rule, but it is not {best}."))
                    .with_fingerprint(&answer.source(None).ok()),
            };
            return Ok(assessment.with_details(verdict.evidence));
        }
        let standing = verdict
            .holds
            .map_or(Standing::Undecided, |holds| if holds { Standing::Proved } else { Standing::Wrong });
        Ok(Assessment::new(standing, verdict.reason).with_details(verdict.evidence))
    }))
}
