//! Marking an answer to an exercise, and showing its solution.

use nerode_engine::Budget;
use nerode_engine::turing::Tm;
use nerode_exercise::{Assessment, Standing};
use nerode_notation::Span;
use nerode_render::{Block, Mark, Text, Tone, text};

use super::{Entry, Exercise, Grade, tasks};
use crate::builtins::{self, Argument, Request};
use crate::evaluate::Evaluator;
use crate::failure::{Cause, Result};
use crate::value::{Value, Word};
use crate::{Failure, Session};

/// Outside any text, so that a function calls its arguments by what they are.
const NOWHERE: Span = Span { start: usize::MAX, end: usize::MAX };

/// What a task marks with. Its calls have an evaluator of their own, so that no note about a reference is shown.
pub(crate) struct Marker<'m> {
    evaluator: Evaluator<'m>,
    pub(super) budget: &'m mut Budget,
}

impl<'m> Marker<'m> {
    pub fn new(session: &'m Session, budget: &'m mut Budget) -> Self {
        Self { evaluator: Evaluator::new(session, ""), budget }
    }

    pub(super) fn call(&mut self, function: &str, arguments: &[&Value]) -> Result<Value> {
        call(&mut self.evaluator, function, arguments, false)
    }

    /// `steps(function(arguments…))`
    pub(super) fn steps(&mut self, function: &str, arguments: &[&Value]) -> Result<Value> {
        call(&mut self.evaluator, function, arguments, true)
    }

    pub(super) fn is_equal(&mut self, one: &Value, other: &Value) -> Result<crate::value::Verdict> {
        let equal = nerode_notation::cell::Comparison::Equal;
        crate::operators::compare(&mut self.evaluator, argument(one), equal, argument(other))
            .map_err(unplaced)
    }

    /// Calls `mark` with a way to show `machine` at work on a word.
    pub(super) fn with_runs<T>(
        &mut self,
        machine: &Value,
        mark: impl FnOnce(nerode_exercise::Runner, &mut Budget) -> T,
    ) -> T {
        // An expression would run as an NFA that the student has never seen.
        let has_runs = !machine.is::<nerode_engine::regular::Regex>();
        let mut runner = |word: &str| {
            let own = machine.language().ok().filter(|_| has_runs && !machine.is::<Tm>());
            if let Some(foreign) = own.and_then(|own| Word::typed(word).read(own.alphabet()).err()) {
                let symbol = Text::symbols(foreign.name);
                return vec![Block::Paragraph(text![
                    "The symbol ",
                    symbol,
                    " occurs nowhere in your answer."
                ])];
            }
            let run = has_runs
                .then(|| call(&mut self.evaluator, "run", &[machine, &Word::typed(word).into()], false));
            let mut blocks = run.and_then(Result::ok).map(|run| run.display()).unwrap_or_default();
            // A function's input may have blanks, and then the run's last line would call it rejected.
            if machine.get::<Tm>().is_some_and(|tm| tm.alphabet().read(word).is_err()) {
                blocks.retain(|block| !matches!(block, Block::Callout(Tone::No, _)));
            }
            without_a_tick(blocks)
        };
        mark(&mut runner, self.budget)
    }
}

/// A run's "Accepted" must not look like praise where accepting is the mistake.
fn without_a_tick(blocks: Vec<Block>) -> Vec<Block> {
    let plain = |block| {
        if let Block::Callout(Tone::Yes | Tone::No, text) = block { Block::Paragraph(text) } else { block }
    };
    blocks.into_iter().map(plain).collect()
}

fn argument(value: &Value) -> Argument {
    Argument { value: value.clone(), span: NOWHERE, name: None }
}

fn call(evaluator: &mut Evaluator, function: &str, arguments: &[&Value], with_steps: bool) -> Result<Value> {
    let arguments = arguments.iter().copied().map(argument).collect();
    builtins::call(evaluator, Request { function, arguments, options: Vec::new(), span: NOWHERE, with_steps })
        .map_err(unplaced)
}

fn unplaced(failure: Failure) -> Failure {
    let plain = Failure::new(failure.message()).because(failure.cause);
    failure.diagnostic.hint.iter().fold(plain, Failure::hint)
}

impl Exercise {
    /// Only an interrupt is an error. Whatever else goes wrong with an answer is feedback.
    pub fn mark(&self, answer: &Value, marker: &mut Marker) -> Result<Grade> {
        let mut assessment = self.assess(answer, marker)?;
        if assessment.standing == Standing::Wrong {
            for mistake in self.all("mistake") {
                if let Value::List(pair) = mistake.value.plain()
                    && self.is_same_mistake(answer, &assessment, &pair[0], marker)?
                {
                    assessment.details.insert(0, Block::note(Text::with_code(&pair[1].word()?.literal())));
                }
            }
        }
        let shows_points = self.marking.is_some() && assessment.standing != Standing::Unanswered;
        Ok(Grade {
            assessment,
            max: self.points(),
            shows_points,
            is_final: false,
            is_by_key: self.has("equals"),
        })
    }

    /// Two machines make one mistake if they have one language, whatever their kinds.
    fn is_same_mistake(
        &self,
        answer: &Value,
        found: &Assessment,
        known: &Value,
        marker: &mut Marker,
    ) -> Result<bool> {
        if self.kind.takes("accepts") && self.has("language") && tasks::model(answer).is_some() {
            let is_wrong_language = found.witness.is_some();
            return match is_wrong_language.then(|| marker.is_equal(answer, known)).transpose() {
                Err(failure) if failure.is_interrupt() => Err(failure),
                verdict => Ok(verdict.ok().flatten().is_some_and(|verdict| verdict.holds == Some(true))),
            };
        }
        Ok(self.assess(known, marker)?.fingerprint == found.fingerprint)
    }

    fn assess(&self, answer: &Value, marker: &mut Marker) -> Result<Assessment> {
        let is_todo = |value: &Value| matches!(value.plain(), Value::Todo);
        let has_todo = matches!(answer.plain(), Value::List(items) if items.iter().any(is_todo));
        let outcome = match (answer.plain(), &self.marking) {
            _ if has_todo || is_todo(answer) => {
                return Ok(Assessment::new(
                    Standing::Unanswered,
                    Text::with_code("put your answer in the place of `todo`, and run the cell again."),
                ));
            }
            (_, None) if self.text("self_check").as_deref() == Some("none") => Ok(tasks::unmarked("")),
            _ if !(self.kind.fits)(answer) => Ok(tasks::wrong_kind(self.kind, answer)),
            (_, Some(marking)) => marking(answer, marker),
            (_, None) => tasks::self_check(self, answer, marker),
        };
        outcome.or_else(|failure| {
            let hint = failure
                .diagnostic
                .hint
                .iter()
                .map(|hint| text!["; ", Text::with_code(hint)])
                .collect::<Text>();
            let message = Text::with_code(failure.message());
            match failure.cause {
                Cause::Interrupt => Err(failure),
                Cause::Limit => Ok(Assessment::new(
                    Standing::Undecided,
                    text!["it could not be marked, since ", message, "."],
                )),
                _ => Ok(Assessment::wrong(text![message, hint, "."])),
            }
        })
    }

    /// An answer that earns full points, shown with the exercise's explanation.
    pub fn solution(&self, marker: &mut Marker) -> Result<Value> {
        if !self.has_solution() {
            return Ok(
                Value::None.displayed_as(vec![Block::note("This exercise does not show its solution.")])
            );
        }
        let answer = match self.value("solution") {
            Some(Value::Todo) | None => {
                (self.kind.solve)(self, marker).map_err(|failure| match failure.cause {
                    Cause::Interrupt => failure,
                    _ => Failure::new("no solution could be made from this exercise's reference")
                        .hint("give it one, on a line `solution …`"),
                })?
            }
            Some(written) => written.clone(),
        };
        let assessment = self.assess(&answer, marker)?;
        if !assessment.standing.is_right() {
            let failure = Failure::new(format!(
                "the exercise's own solution does not pass its check: {}",
                assessment.summary.unmarked().trim_end_matches('.')
            ));
            return Err(failure.hint("the fault is in the exercise, and not in your work"));
        }
        let heading =
            Block::Paragraph(text![text!["A solution to "].marked(Mark::Strong), Text::code(&self.name)]);
        let explanation =
            self.all("explain").flat_map(Entry::texts).map(|paragraph| match paragraph.contains('\n') {
                true => Block::Code(paragraph),
                false => Block::Paragraph(Text::with_code(&paragraph)),
            });
        let blocks =
            std::iter::once(heading).chain(tasks::shown_answer(self, &answer)).chain(explanation).collect();
        Ok(answer.displayed_as(blocks))
    }
}
