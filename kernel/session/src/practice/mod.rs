//! Exercises made from a seed.
//!
//! A topic draws a draft in the cell language: definitions, `assert`s that tell a good problem from a trivial one, and
//! the lines of the exercise. Drafts are drawn until one passes its `assert`s.

mod automata;
mod dice;
mod expressions;
mod families;
mod grammars;
mod problems;
mod properties;
mod turing;

use dice::Dice;
use nerode_notation::quote;

use crate::failure::{Cause, Result};
use crate::value::{Value, block};
use crate::{Failure, Session};

pub(crate) const LEVELS: std::ops::RangeInclusive<usize> = 1..=3;
const MAX_DRAFTS: usize = 5_000;

pub(crate) struct Topic {
    pub name: &'static str,
    /// What the student does.
    pub task: &'static str,
    draw: fn(&mut Dice, usize) -> Draft,
}

struct Draft {
    setting: String,
    lines: Vec<String>,
}

pub(crate) fn topics() -> impl Iterator<Item = &'static Topic> + Clone {
    [
        automata::TOPICS,
        expressions::TOPICS,
        grammars::TOPICS,
        families::TOPICS,
        turing::TOPICS,
        problems::TOPICS,
    ]
    .into_iter()
    .flatten()
}

impl Topic {
    pub fn exercise(&self, level: usize, seed: u64, session: &Session) -> Result<Value> {
        let dice = &mut Dice::new(self.name, level, seed);
        for _ in 0..MAX_DRAFTS {
            let (draft, mut scope) = ((self.draw)(dice, level), session.nested());
            let draft = draft.ask(&format!("(Practice on `{}`, level {level}, seed {seed}.)", self.name));
            let code = format!("{}\nexercise p {{\n{}\n}}", draft.setting, draft.lines.join("\n"));
            match scope.execute(&code, &mut drop) {
                Ok(()) => return Ok(scope.names.remove("p").unwrap_or(Value::None)),
                Err(failure) if failure.cause == Cause::Assertion => {}
                Err(failure) => return Err(Failure::new(failure.message()).because(failure.cause)),
            }
        }
        Err(Failure::new("no exercise was found for this seed").hint("try another"))
    }
}

impl Draft {
    fn new(setting: impl Into<String>) -> Self {
        Self { setting: setting.into(), lines: Vec::new() }
    }

    /// A condition without which the draft is thrown away.
    fn provided(mut self, claim: &str) -> Self {
        self.setting += &format!("\nassert {claim}");
        self
    }

    /// Lines of the exercise, with `;` between them.
    fn with(mut self, lines: &str) -> Self {
        self.lines.extend(lines.split(';').map(|line| line.trim().to_owned()));
        self
    }

    fn text(mut self, keyword: &str, text: &str) -> Self {
        self.lines.push(format!("{keyword} {}", quote(text)));
        self
    }

    fn ask(self, text: &str) -> Self {
        self.text("ask", text)
    }

    fn hint(self, text: &str) -> Self {
        self.text("hint", text)
    }

    fn explain(self, text: &str) -> Self {
        self.text("explain", text)
    }
}

/// The claim that `amount` is from `least` to `most`.
fn within(amount: &str, [least, most]: [usize; 2]) -> String {
    format!("{amount} >= {least} and {amount} <= {most}")
}
