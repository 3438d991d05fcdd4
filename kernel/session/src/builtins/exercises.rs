//! Checking an answer to an exercise, and the help that an exercise gives.

use std::rc::Rc;

use nerode_render::view::phrase::counted;
use nerode_render::{Block, Mark, Text, text};

use super::{Builtin, Call};
use crate::Failure;
use crate::exercise::{Exercise, Marker};
use crate::failure::Result;
use crate::value::{Value, Word};

macro_rules! with_exercise {
    ($rest:literal) => {
        concat!(
            "exercise e {\n  ask \"Write an expression for the language of N.\"\n  given nfa N { start p; accept q; p -> p : a; p -> q : b }\n  ",
            "answer regex\n  language N\n  hint \"Follow the loop first.\"\n  solution /a*b/\n}\n",
            $rest
        )
    };
}

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "check",
        parameters: &["exercise", "answer"],
        options: &[],
        help: "Marks an answer: points, the first words on which it is wrong, and why. A wrong answer is no error. With \
               `steps(CALL)` in the place of the exercise, it checks your own working of that call.",
        example: with_exercise!("check(e, /a^+b/)"),
        applies: None,
        run: check,
    },
    Builtin {
        name: "hint",
        parameters: &["exercise", "n?"],
        options: &[],
        help: "One more of an exercise's hints each time that it is called, or the first n.",
        example: with_exercise!("hint(e)"),
        applies: None,
        run: hint,
    },
    Builtin {
        name: "solution",
        parameters: &["exercise"],
        options: &[],
        help: "The worked solution, where the exercise allows it; otherwise `none`. Its value is an answer that earns full points.",
        example: with_exercise!("solution(e)"),
        applies: None,
        run: |call| {
            let (exercise, session) = (exercise(call)?, call.evaluator.session);
            let solution = exercise.solution(&mut Marker::new(session, &mut call.budget))?;
            session.progress.borrow_mut().entry(&exercise).is_solution_shown |= exercise.has_solution();
            Ok(solution)
        },
    },
    Builtin {
        name: "given",
        parameters: &["exercise", "name?"],
        options: &[],
        help: "The machine, grammar or other value that an exercise shows, to try things on. Where it shows several, give the name.",
        example: with_exercise!("run(given(e), \"aab\")"),
        applies: None,
        run: given,
    },
    Builtin {
        name: "seal",
        parameters: &["exercise"],
        options: &[],
        help: "The exercise as source, with its reference, hints and solution packed into one line that cannot be read at a \
               glance. That keeps them out of sight, and is no secret: for marks, use `nerode assign`.",
        example: with_exercise!("seal(e)"),
        applies: None,
        run: |call| {
            let text = exercise(call)?.sealed()?;
            Ok(Value::from(Word::typed(&text)).displayed_as(vec![Block::Code(text)]))
        },
    },
    Builtin {
        name: "progress",
        parameters: &[],
        options: &[],
        help: "The notebook's exercises, each with its last check and the help that was taken, and the points in all.",
        example: with_exercise!("check(e, /a*b/)\nprogress()"),
        applies: None,
        run: |call| Ok(call.evaluator.session.progress.borrow().summary()),
    },
];

fn exercise(call: &Call) -> Result<Rc<Exercise>> {
    call.arguments[0].to(|value| match value.plain() {
        Value::Exercise(exercise) => Ok(Rc::clone(exercise)),
        _ if call.builtin.name == "check" => Err(value.unexpected("an exercise").hint(
            "the exercise comes first, as in check(even_zeros, M); to compare two languages, write A == B",
        )),
        _ => Err(value.unexpected("an exercise")),
    })
}

fn check(call: &mut Call) -> Result<Value> {
    let (exercise, session, answer) = (exercise(call)?, call.evaluator.session, call.value(1).clone());
    let grade = exercise.mark(&answer, &mut Marker::new(session, &mut call.budget))?;
    session.progress.borrow_mut().note_check(&exercise, &grade);
    Ok(Value::object(grade))
}

fn hint(call: &mut Call) -> Result<Value> {
    let (exercise, asked) = (exercise(call)?, (call.arguments.len() > 1).then(|| call.count(1)).transpose()?);
    let (hints, mut progress) = (exercise.hints(), call.evaluator.session.progress.borrow_mut());
    let record = progress.entry(&exercise);
    let shown = asked.unwrap_or(record.hints_shown + 1).min(hints.len());
    record.hints_shown = record.hints_shown.max(shown);
    let paragraph = |(hint, number): (&String, usize)| {
        Block::Paragraph(text![
            text![format!("Hint {number}:")].marked(Mark::Strong),
            " ",
            Text::with_code(hint)
        ])
    };
    let ending = match hints.len() - shown {
        0 if shown == 0 => text!["This exercise has no hint."],
        0 if exercise.has_solution() => text![
            "That is the last hint. ",
            Text::code(format!("solution({})", exercise.name)),
            " shows the solution."
        ],
        0 => text!["That is the last hint."],
        more => text![
            format!("{} to go: run ", counted(more, "hint")),
            Text::code(format!("hint({})", exercise.name)),
            " again."
        ],
    };
    Ok(Value::page(
        "hint",
        hints.iter().zip(1..=shown).map(paragraph).chain([Block::Caption(ending)]).collect(),
    ))
}

fn given(call: &mut Call) -> Result<Value> {
    let exercise = exercise(call)?;
    let wanted = (call.arguments.len() > 1).then(|| call.word(1)).transpose()?.map(|word| word.literal());
    let mut matching = exercise.givens().filter(|(name, _)| wanted.is_none() || *name == wanted.as_deref());
    match (matching.next(), matching.next()) {
        (Some((_, value)), None) => Ok(value.clone()),
        (None, _) if wanted.is_none() => Err(Failure::new("this exercise shows no value")),
        _ => {
            let names: Vec<String> =
                exercise.givens().filter_map(|(name, _)| Some(format!("\"{}\"", name?))).collect();
            Err(Failure::new("say which of the exercise's values is meant")
                .hint(format!("give its name after the exercise: {}", names.join(", "))))
        }
    }
}
