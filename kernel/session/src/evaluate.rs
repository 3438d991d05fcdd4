//! Expressions to values.

use nerode_engine::{Budget, Error};
use nerode_notation::cell::{Comparison, Expr, ExprKind, NamedArgument};
use nerode_notation::{Diagnostic, Piece, Span, excerpt, signs};
use nerode_render::{Block, Text};

use crate::builtins::{self, Argument, Request};
use crate::failure::Result;
use crate::value::{Value, Verdict, Word};
use crate::{Failure, Session, exercise, kinds, operators, slips};

/// Evaluates one statement, and collects what is to be said about it.
pub(crate) struct Evaluator<'a> {
    pub session: &'a Session,
    pub code: &'a str,
    /// On how the text was read.
    pub notices: Vec<Diagnostic>,
    /// On what a function assumed or dropped. They are shown under the value.
    pub notes: Vec<Text>,
    /// The name that the statement defines, for a display that says what to type next.
    pub defining: Option<String>,
}

impl<'a> Evaluator<'a> {
    pub fn new(session: &'a Session, code: &'a str) -> Self {
        Self { session, code, notices: Vec::new(), notes: Vec::new(), defining: None }
    }

    pub fn budget(&self, max_steps: u64) -> Budget {
        Budget::with_interrupt(max_steps, self.session.interrupt.clone())
    }

    pub fn evaluate(&mut self, expr: &Expr) -> Result<Value> {
        self.value_of(expr).map_err(|failure| failure.at(expr.span))
    }

    fn value_of(&mut self, expr: &Expr) -> Result<Value> {
        if self.session.interrupt.is_raised() {
            return Err(Error::Interrupted.into());
        }
        if matches!(expr.kind, ExprKind::Arithmetic(..) | ExprKind::Repeat { .. }) {
            slips::warn_of_binary_arithmetic(self.code, expr.span, &mut self.notices);
        }
        Ok(match &expr.kind {
            ExprKind::Word(text) => Word::typed(text).into(),
            ExprKind::Number(number) => Value::Number(number.clone()),
            ExprKind::Truth(truth) => Verdict::literal(*truth).into(),
            ExprKind::Infinite => Value::Infinite,
            ExprKind::None => Value::None,
            ExprKind::Todo => Value::Todo,
            ExprKind::Name(name) => self.look_up(name, expr.span)?,
            ExprKind::Bare(text) => self.bare(text, expr.span)?,
            ExprKind::Regex(text) => Value::object(nerode_notation::regex::read(*text, &mut self.notices)?),
            ExprKind::List(items) => Value::list(self.evaluate_all(items)?).within_limits()?,
            ExprKind::Set(members) => {
                let words = members
                    .iter()
                    .map(|member| self.evaluate(member)?.word().map_err(|failure| failure.at(member.span)));
                Value::object(kinds::word_set(&words.collect::<Result<Vec<_>>>()?)?)
            }
            ExprKind::Mapping(pairs) => {
                let pairs = pairs
                    .iter()
                    .map(|(key, value)| Ok(Value::list([self.evaluate(key)?, self.evaluate(value)?])));
                Value::list(pairs.collect::<Result<Vec<_>>>()?).within_limits()?
            }
            ExprKind::Description(description) => crate::describe::describe(self, description, expr.span)?,
            ExprKind::Call { function, arguments, options } => {
                self.call(*function, arguments, options, expr.span, false)?
            }
            ExprKind::Index(target, position) => {
                operators::index(&self.evaluate(target)?, &self.evaluate(position)?)?
            }
            ExprKind::Repeat { operand, at_least_once } => {
                self.apply(if *at_least_once { "plus" } else { "star" }, &[operand], expr.span, false)?
            }
            ExprKind::Power(base, exponent) => self.apply("power", &[base, exponent], expr.span, false)?,
            ExprKind::Negative(operand) => Value::Number(-self.evaluate(operand)?.number()?),
            ExprKind::Arithmetic(first, rest) => {
                rest.iter().try_fold(self.evaluate(first)?, |left, (operator, right)| {
                    operators::arithmetic(&left, *operator, &self.evaluate(right)?)
                })?
            }
            ExprKind::Comparison(first, rest) => self.comparisons(first, rest)?.into(),
            ExprKind::Not(operand) => self.verdict(operand)?.negated().into(),
            ExprKind::And(parts) => {
                Verdict::combine(false, parts.iter().map(|part| self.verdict(part)))?.into()
            }
            ExprKind::Or(parts) => {
                Verdict::combine(true, parts.iter().map(|part| self.verdict(part)))?.into()
            }
        })
    }

    fn evaluate_all(&mut self, exprs: &[Expr]) -> Result<Vec<Value>> {
        exprs.iter().map(|expr| self.evaluate(expr)).collect()
    }

    fn verdict(&mut self, expr: &Expr) -> Result<Verdict> {
        self.evaluate(expr)?.verdict().map_err(|failure| failure.at(expr.span))
    }

    fn look_up(&self, name: &str, span: Span) -> Result<Value> {
        if let Some(value) = self.session.names.get(name) {
            return Ok(value.clone());
        }
        if signs::is_epsilon(name) {
            return Ok(Word::typed("").into());
        }
        if name == "help" {
            return Ok(builtins::overview());
        }
        if let Some(function) = builtins::named(name).next() {
            return Err(Failure::new(format!("`{name}` is a function"))
                .hint(format!("call it, as in {}, or ask for help({name})", function.signature())));
        }
        let meant = slips::meant_by_undefined(self.code, span, |name| self.session.names.contains_key(name));
        let name = excerpt(name);
        let error = Diagnostic::error(span, format!("`{name}` is not defined"));
        if let Some(hint) = meant {
            return Err(error.hint(hint).into());
        }
        let hint = match name.starts_with(char::is_uppercase) {
            true => "run the cell that defines it; a definition that fails takes the name away".to_owned(),
            false => format!(
                "run the cell that defines it; or, for a word or an option's value, write it in quotes: \"{name}\""
            ),
        };
        let known =
            self.session.names.keys().map(String::as_str).chain(["true", "false", "none", "infinite"]);
        Err(error.hint(hint).suggest(&name, known).into())
    }

    /// An unquoted member of a set is the word that it spells, unless it is a name in this notebook.
    fn bare(&mut self, text: &str, span: Span) -> Result<Value> {
        let atom = nerode_notation::Atom { text: text.to_owned(), quoted: false, span };
        match self.session.names.get(text) {
            Some(value)
                if text.chars().nth(1).is_some()
                    || !matches!(value.plain(), Value::Number(_) | Value::List(_)) =>
            {
                if text.chars().nth(1).is_none() && matches!(value.plain(), Value::Word(_)) {
                    let note = Diagnostic::note(
                        span,
                        format!("`{text}` is a name in this notebook, and stands for its value here"),
                    );
                    self.notices.push(note.hint(format!("for the symbol, write \"{text}\"")));
                }
                Ok(value.clone())
            }
            _ if atom.is_epsilon() => Ok(Word::typed("").into()),
            _ => Ok(atom.check_symbol().map(|()| Word::typed(text).into())?),
        }
    }

    fn comparisons(&mut self, first: &Expr, rest: &[(Comparison, Expr)]) -> Result<Verdict> {
        let mut left = self.argument(first)?;
        let compare = |(comparison, right): &(Comparison, Expr)| {
            let right = self.argument(right)?;
            let left = std::mem::replace(&mut left, right.clone());
            operators::compare(self, left, *comparison, right)
        };
        Verdict::combine(false, rest.iter().map(compare))
    }

    fn argument(&mut self, expr: &Expr) -> Result<Argument> {
        let name = if let ExprKind::Name(name) = &expr.kind { Some(name.clone()) } else { None };
        Ok(Argument { value: self.evaluate(expr)?, span: expr.span, name })
    }

    /// The built-in that an operator stands for.
    fn apply(&mut self, function: &str, operands: &[&Expr], span: Span, with_steps: bool) -> Result<Value> {
        let arguments = operands.iter().map(|operand| self.argument(operand)).collect::<Result<_>>()?;
        builtins::call(self, Request { function, arguments, options: Vec::new(), span, with_steps })
    }

    fn call(
        &mut self,
        function: Piece,
        arguments: &[Expr],
        options: &[NamedArgument],
        span: Span,
        with_steps: bool,
    ) -> Result<Value> {
        // These take their argument as it is written, not its value.
        match (function.text, arguments, options) {
            ("steps", [inner], []) => return self.steps(inner),
            ("check", [task, answer], []) if exercise::is_steps(task) => {
                return exercise::check_working(self, task, answer);
            }
            ("help", [Expr { kind: ExprKind::Name(topic), span }], [])
                if builtins::is_topic(topic) || !self.session.names.contains_key(topic) =>
            {
                return builtins::help_on(topic).map_err(|failure| failure.at(*span));
            }
            _ => {}
        }
        if builtins::named(function.text).next().is_none() {
            return Err(
                builtins::unknown_function(function, self.session.names.contains_key(function.text)).into()
            );
        }
        let arguments = arguments.iter().map(|argument| self.argument(argument)).collect::<Result<_>>()?;
        let options = options
            .iter()
            .map(|option| Ok((option.name, self.option_value(option)?)))
            .collect::<Result<_>>()?;
        builtins::call(self, Request { function: function.text, arguments, options, span, with_steps })
    }

    /// An option's choice may go without its quotes.
    pub fn option_value(&mut self, option: &NamedArgument) -> Result<Argument> {
        match &option.value.kind {
            ExprKind::Name(name)
                if !self.session.names.contains_key(name) && builtins::is_choice(option.name.text, name) =>
            {
                Ok(Argument { value: Word::typed(name).into(), span: option.value.span, name: None })
            }
            _ => self.argument(&option.value),
        }
    }

    fn steps(&mut self, inner: &Expr) -> Result<Value> {
        match &inner.kind {
            ExprKind::Call { function, arguments, options } => {
                self.call(*function, arguments, options, inner.span, true)
            }
            ExprKind::Comparison(left, rest) if rest.len() == 1 && rest[0].0 == Comparison::Equal => {
                self.apply("equivalent", &[left, &rest[0].1], inner.span, true)
            }
            ExprKind::Comparison(word, rest) if rest.len() == 1 && rest[0].0 == Comparison::In => {
                self.apply("run", &[&rest[0].1, word], inner.span, true)
            }
            _ => Err(builtins::steps_needs_a_call().at(inner.span)),
        }
    }

    pub fn note(&mut self, note: Text) {
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

/// `result` under the working that led to it.
pub(crate) fn with_working(result: Value, mut working: Vec<Block>) -> Value {
    if !working.is_empty() {
        working.push(Block::Heading("Result".into()));
    } else if !matches!(result, Value::Displayed(_)) {
        working.push(Block::note("This call has no working to show."));
    }
    working.extend(result.display());
    result.displayed_as(working)
}
