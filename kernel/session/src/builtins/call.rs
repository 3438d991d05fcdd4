//! Making a call: picking the entry, checking it against its signature, and collecting its working.

use nerode_engine::{Budget, Steps};
use nerode_notation::{Piece, Span, excerpt};
use nerode_render::view::phrase::counted;
use nerode_render::{Block, Text, view};

use super::{Builtin, named};
use crate::Failure;
use crate::evaluate::{Evaluator, with_working};
use crate::failure::{Cause, Result};
use crate::value::Value;

pub(crate) const MAX_STEPS: &str = "max_steps";

#[derive(Clone)]
pub(crate) struct Argument {
    pub value: Value,
    pub span: Span,
    /// The name, where the argument was written as one.
    pub name: Option<String>,
}

impl Argument {
    /// Another value, or a part of this one, in the same place.
    pub fn with_value(&self, value: &Value) -> Self {
        Self { value: value.clone(), span: self.span, name: None }
    }

    /// What `convert` makes of the value, with any failure pointing at the argument.
    pub fn to<T>(&self, convert: impl FnOnce(&Value) -> Result<T>) -> Result<T> {
        convert(&self.value).map_err(|failure| failure.at(self.span))
    }
}

pub(crate) struct Request<'a> {
    pub function: &'a str,
    pub arguments: Vec<Argument>,
    pub options: Vec<(Piece<'a>, Argument)>,
    pub span: Span,
    pub with_steps: bool,
}

/// One call in progress. The number of arguments and the names and choices of options have been checked.
pub(crate) struct Call<'c, 'e> {
    pub builtin: &'static Builtin,
    pub arguments: Vec<Argument>,
    pub(super) options: Vec<(&'static str, Argument)>,
    pub budget: Budget,
    pub evaluator: &'c mut Evaluator<'e>,
    /// `Some` inside `steps(…)`.
    working: Option<Vec<Block>>,
}

pub(crate) fn call(evaluator: &mut Evaluator, request: Request) -> Result<Value> {
    let span = request.span;
    prepare(evaluator, request).and_then(Call::run).map_err(|failure| failure.at(span))
}

fn prepare<'c, 'e>(evaluator: &'c mut Evaluator<'e>, request: Request) -> Result<Call<'c, 'e>> {
    let Request { function, mut arguments, options, with_steps, .. } = request;
    let entries = named(function);
    let special = entries
        .clone()
        .find(|entry| !arguments.is_empty() && entry.applies.is_some_and(|applies| applies(&arguments)));
    let builtin = special
        .or_else(|| entries.clone().find(|entry| entry.applies.is_none()))
        .or_else(|| entries.clone().next());
    let builtin = builtin.ok_or_else(|| Failure::new(format!("there is no function `{function}`")))?;
    check_count(builtin, &arguments)?;
    super::open_alphabets::widen(builtin, &mut arguments)?;

    let mut checked: Vec<(&'static str, Argument)> = Vec::new();
    for (name, value) in options {
        let option = check_option(builtin, name, &value)?;
        if checked.iter().any(|(known, _)| *known == option) {
            return Err(name.error(format!("the option `{option}` is given twice")).into());
        }
        checked.push((option, value));
    }
    let budget = evaluator.budget(Budget::DEFAULT_STEPS);
    let mut call =
        Call { builtin, arguments, options: checked, budget, evaluator, working: with_steps.then(Vec::new) };
    call.renew_budget()?;
    Ok(call)
}

fn check_count(builtin: &Builtin, arguments: &[Argument]) -> Result<()> {
    let least = builtin.parameters.iter().filter(|name| !name.ends_with('?') && **name != "…").count();
    let most = if builtin.parameters.contains(&"…") { usize::MAX } else { builtin.parameters.len() };
    if (least..=most).contains(&arguments.len()) {
        return Ok(());
    }
    let wanted = match (least == most, arguments.len() < least) {
        (true, _) => counted(least, "argument"),
        (_, true) => format!("at least {}", counted(least, "argument")),
        (_, false) => format!("at most {}", counted(most, "argument")),
    };
    let options = builtin
        .options
        .first()
        .filter(|_| arguments.len() > most)
        .map(|option| format!("; an option goes by name, as in `{} = …`", option.name));
    let failure = Failure::new(format!("{} takes {wanted}, not {}", builtin.name, arguments.len()));
    Err(failure.hint(format!("call it as {}{}", builtin.signature(), options.unwrap_or_default())))
}

fn check_option(builtin: &Builtin, name: Piece, value: &Argument) -> Result<&'static str> {
    let Some(option) = builtin.options.iter().find(|option| option.name == name.text) else {
        if name.text == MAX_STEPS {
            return Ok(MAX_STEPS);
        }
        let known: Vec<&str> = builtin.options.iter().map(|option| option.name).chain([MAX_STEPS]).collect();
        let error =
            name.error(format!("{} has no option `{}` here", builtin.signature(), excerpt(name.text)));
        return Err(error
            .hint(format!("its options are {}; see help({})", known.join(", "), builtin.name))
            .suggest(name.text, known)
            .into());
    };
    if !option.choices.is_empty() {
        let typed = value.to(Value::word)?.literal();
        if option.choice(&typed).is_none() {
            let names: Vec<String> = option.choice_names().map(|name| format!("\"{name}\"")).collect();
            let closest = nerode_notation::closest(&typed, option.choice_names())
                .map(|name| format!("did you mean \"{name}\"? "));
            let failure =
                Failure::new(format!("\"{}\" is not a choice for `{}`", excerpt(&typed), option.name));
            return Err(failure
                .hint(format!("{}the choices are {}", closest.unwrap_or_default(), names.join(", ")))
                .at(value.span));
        }
    }
    Ok(option.name)
}

impl Call<'_, '_> {
    fn run(mut self) -> Result<Value> {
        let result = (self.builtin.run)(&mut self)?;
        let result = match self.working {
            Some(working) => with_working(result, working),
            None => result,
        };
        // `draw` sets the places; every other function keeps them.
        let drawn = self.arguments.iter().filter(|_| self.builtin.name != "draw");
        Ok(drawn.fold(result, |result, argument| result.arranged_like(&argument.value)))
    }

    /// Starts the budget afresh, from `max_steps` or the default.
    pub fn renew_budget(&mut self) -> Result<()> {
        self.budget = match self.count_option(MAX_STEPS)? {
            Some(steps) => self.evaluator.budget(steps as u64),
            None => Budget::by_default(self.evaluator.session.interrupt.clone()),
        };
        Ok(())
    }

    /// Whether the call stands inside `steps(…)`.
    pub fn wants_steps(&self) -> bool {
        self.working.is_some()
    }

    /// A recorder for an algorithm, which is on only inside `steps(…)`.
    pub fn recorder<S>(&self) -> Steps<S> {
        if self.wants_steps() { view::recorder() } else { Steps::off() }
    }

    /// A working keeps a copy of the machine in each step, so a very large one is refused before it is begun.
    pub fn check_fit_for_steps(&self, states: usize) -> Result<()> {
        const MAX_STATES: usize = 2000;
        if self.wants_steps() && states > MAX_STATES {
            let failure = Failure::new(format!(
                "a machine of {states} states is past the limit of {MAX_STATES} for showing this working"
            ));
            return Err(failure.hint("without steps(…), the call has no such limit").because(Cause::Limit));
        }
        Ok(())
    }

    /// Adds a section to the working, if it is wanted.
    pub fn show(&mut self, heading: impl Into<Text>, blocks: impl FnOnce() -> Vec<Block>) {
        if let Some(working) = &mut self.working {
            working.push(Block::Heading(heading.into()));
            working.extend(blocks());
        }
    }

    /// Runs `work` with no working recorded.
    pub fn quietly<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let working = self.working.take();
        let result = work(self);
        self.working = working;
        result
    }

    /// Says, under the result, what was assumed or dropped.
    pub fn note(&mut self, note: impl Into<Text>) {
        self.evaluator.note(note.into());
    }
}
