//! From the lines of an `exercise` block to an exercise, with every line checked against its kind of answer.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::rc::Rc;

use nerode_notation::cell::exercise::{self as syntax, Line};
use nerode_notation::cell::{self, ExprKind, Statement};
use nerode_notation::{Diagnostic, Piece, Span, excerpt, signs};

use super::lines::{self, COMMON, LINES, LineKind, Takes};
use super::tasks::{self, Kind};
use super::{Entry, Exercise, Marker, seal};
use crate::evaluate::Evaluator;
use crate::execute::read_block;
use crate::failure::Result;
use crate::value::{Value, Word};
use crate::{Failure, Session, builtins};

const MAX_POINTS: f64 = 100_000.0;

pub(crate) fn read(evaluator: &mut Evaluator, name: Piece, pieces: &[Piece]) -> Result<Value> {
    let mut scope = Session { names: evaluator.session.names.clone(), ..evaluator.session.nested() };
    let mut entries = Reader { scope: &mut scope, code: evaluator.code, notices: &mut evaluator.notices }
        .entries(pieces)?;
    if let Some(sealed) = entries.iter().find(|entry| entry.line.keyword == "sealed") {
        let span = sealed.span;
        let hidden = unsealed(evaluator.session, &entries, &sealed.texts().concat())
            .map_err(|failure| failure.at(span))?;
        entries.extend(hidden.into_iter().map(|entry| Entry { is_sealed: true, span, ..entry }));
    }
    let mut hasher = DefaultHasher::new();
    pieces.iter().for_each(|piece| piece.text.hash(&mut hasher));
    let exercise = assemble(signs::plain_text(name.text), entries, hasher.finish(), evaluator.session)?;
    Ok(Value::Exercise(Rc::new(exercise)))
}

pub(super) fn assemble(
    name: String,
    mut entries: Vec<Entry>,
    identity: u64,
    session: &Session,
) -> Result<Exercise> {
    let kind = kind_of(&mut entries)?;
    for (index, entry) in entries.iter().enumerate() {
        let keyword = entry.line.keyword;
        if !entry.line.repeats && entries[..index].iter().any(|earlier| earlier.line.keyword == keyword) {
            return Err(Failure::new(format!("the exercise already has a line `{keyword}`")).at(entry.span));
        }
        if !COMMON.contains(&keyword) && !kind.takes(keyword) {
            let failure = Failure::new(format!("`{keyword}` means nothing with `answer {}`", kind.name));
            return Err(failure
                .hint(format!("its own lines are {}", kind.lines.concat().join(", ")))
                .at(entry.span));
        }
    }
    let mut exercise = Exercise { name, kind, entries, identity, marking: None };
    if !exercise.has("withheld") {
        let budget = &mut nerode_engine::Budget::by_default(session.interrupt.clone());
        exercise.marking = Some((kind.prepare)(&exercise, &mut Marker::new(session, budget))?);
    }
    Ok(exercise)
}

/// The kind that the `answer` line names. Words before it, as in `answer minimal dfa`, become lines of their own.
fn kind_of(entries: &mut Vec<Entry>) -> Result<&'static Kind> {
    let kinds = || tasks::all().map(|kind| kind.name);
    let listed = || format!("the kinds are {}", kinds().collect::<Vec<_>>().join(", "));
    let Some(answer) = entries.iter_mut().find(|entry| entry.line.keyword == "answer") else {
        return Err(Failure::new("the exercise needs a line such as `answer dfa`").hint(listed()));
    };
    let mut words: Vec<String> =
        answer.texts().iter().map(|word| word.to_lowercase().replace('-', "_")).collect();
    let (last, span) = (words.pop().unwrap_or_default(), answer.span);
    let kind = tasks::all().find(|kind| kind.name == last).ok_or_else(|| {
        Diagnostic::error(span, format!("there is no kind of answer called `{}`", excerpt(&last)))
            .hint(listed())
            .suggest(&last, kinds())
    })?;
    answer.value = word_list([kind.name]);
    for word in words {
        let line = lines::named(&word).filter(|line| matches!(line.takes, Takes::Flag(_)));
        let line = line.ok_or_else(|| {
            Diagnostic::error(span, format!("`{}` is not a demand such as `minimal`", excerpt(&word)))
        })?;
        entries.push(Entry::new(line, Value::None, span));
    }
    // `language` takes any expression, so it also names a grammar to derive in, or a machine to write as.
    let meant = ["of", "computes"]
        .into_iter()
        .find(|own| kind.takes(own) && !kind.takes("language"))
        .and_then(lines::named);
    for entry in entries.iter_mut().filter(|entry| entry.line.keyword == "language") {
        entry.line = meant.unwrap_or(entry.line);
    }
    Ok(kind)
}

/// The lines in a seal. They see the exercise's givens, and none of the notebook's names.
fn unsealed(session: &Session, public: &[Entry], sealed: &str) -> Result<Vec<Entry>> {
    let code = format!("exercise sealed {{\n{}\n}}", seal::open(sealed)?);
    let givens = public.iter().filter_map(|entry| Some((entry.name.clone()?, entry.value.clone())));
    let mut scope = Session { names: givens.collect(), ..session.nested() };
    let Some(Ok(Statement::Block { lines, .. })) = cell::statements(&code).next() else {
        return Err(seal::damaged());
    };
    let entries = Reader { scope: &mut scope, code: &code, notices: &mut Vec::new() }.entries(&lines);
    entries.map_err(|failure| if failure.is_interrupt() { failure } else { seal::damaged() })
}

pub(super) fn word_list<'w>(words: impl IntoIterator<Item = &'w str>) -> Value {
    Value::list(words.into_iter().map(|word| Word::typed(word).into()))
}

impl Entry {
    pub(super) fn new(line: &'static LineKind, value: Value, span: Span) -> Self {
        Self { line, name: None, value, typed: None, is_sealed: false, span }
    }
}

struct Reader<'r> {
    scope: &'r mut Session,
    code: &'r str,
    notices: &'r mut Vec<Diagnostic>,
}

impl Reader<'_> {
    fn entries(&mut self, pieces: &[Piece]) -> Result<Vec<Entry>> {
        let mut entries = Vec::new();
        for line in syntax::lines(pieces)? {
            let span = if line.rest.is_empty() { line.keyword.span() } else { line.rest.span() };
            entries.extend(self.entry(&line, span).map_err(|failure| failure.at(span))?);
        }
        Ok(entries)
    }

    /// `None` for a flag that is turned off.
    fn entry(&mut self, line: &Line, span: Span) -> Result<Option<Entry>> {
        let (keyword, rest) = (line.keyword.text, line.rest);
        let kind = lines::named(keyword).ok_or_else(|| {
            let error = line.keyword.error(format!("an exercise has no line `{}`", excerpt(keyword)));
            error
                .hint("the usual ones are ask, answer, language, points and hint")
                .suggest(keyword, LINES.iter().map(|line| line.keyword))
        })?;
        let entry = |value| Entry::new(kind, value, span);
        Ok(Some(match kind.takes {
            Takes::Flag(_) if rest.is_empty() => entry(Value::None),
            Takes::Flag(_) => {
                return Ok(self.value(line, rest)?.verdict()?.is_proved().then(|| entry(Value::None)));
            }
            _ if rest.is_empty() && keyword == "solution" => entry(Value::Todo),
            _ if rest.is_empty() => return Err(Failure::new(format!("`{keyword}` needs {}", kind.help))),
            Takes::Words(allowed) => entry(words(kind, rest, allowed)?),
            Takes::Text
                if rest.quoted_start().is_none() && rest.text.contains(' ') && !rest.text.contains('(') =>
            {
                return Err(Failure::new("the text must stand in double quotes, on one line")
                    .hint(format!("for another paragraph, write `{keyword}` again")));
            }
            Takes::Text => entry(self.value(line, rest)?.word()?.into()),
            Takes::Count => entry(builtins::count(&self.value(line, rest)?)?.into()),
            Takes::Definition => self.definition(line, entry(Value::None))?,
            Takes::Value => {
                let value = self.value(line, rest)?;
                let is_mistake =
                    matches!(value.plain(), Value::List(pair) if pair.len() == 2 && pair[1].word().is_ok());
                if keyword == "mistake" && !is_mistake {
                    return Err(Failure::new("expected a wrong answer, a comma, and what to say to it")
                        .hint("write it like `mistake /a*b*/, \"The counts must be equal.\"`"));
                }
                let keeps_display =
                    keyword == "solution" && line.block.is_none() && matches!(value, Value::Displayed(_));
                Entry { typed: keeps_display.then(|| self.with_its_names(rest)), ..entry(value) }
            }
        }))
    }

    fn definition(&mut self, line: &Line, entry: Entry) -> Result<Entry> {
        let (name, text) = match (&line.block, syntax::definition(line.rest)) {
            (Some(block), _) => (block.name, line.rest),
            (None, Some((name, text))) => (Some(name), text),
            (None, None) => {
                let is_name = matches!(&syntax::expressions(self.code, line.rest)?[..], [one] if matches!(one.kind, ExprKind::Name(_)));
                (is_name.then_some(line.rest), line.rest)
            }
        };
        let (name, value) = (name.map(|name| signs::plain_text(name.text)), self.value(line, text)?);
        self.scope.names.extend(name.clone().map(|name| (name, value.clone())));
        Ok(Entry { name, value, ..entry })
    }

    fn value(&mut self, line: &Line, text: Piece) -> Result<Value> {
        let (mut values, mut text) = (Vec::new(), text);
        if let Some(block) = &line.block {
            let value = read_block(block.kind, block.name.unwrap_or(block.kind), &block.lines, self.notices)?;
            let Some(further) = block.further else { return Ok(value) };
            (values, text) = (vec![value], further);
        }
        let mut evaluator = Evaluator::new(self.scope, self.code);
        let typed: Result<Vec<Value>> =
            syntax::expressions(self.code, text)?.iter().map(|expr| evaluator.evaluate(expr)).collect();
        self.notices.append(&mut evaluator.notices);
        values.extend(typed?);
        if values.iter().any(|value| matches!(value.plain(), Value::Todo | Value::Exercise(_))) {
            return Err(Failure::new("a line of an exercise cannot be `todo`, or another exercise"));
        }
        if values.len() == 1 { Ok(values.swap_remove(0)) } else { Value::list(values).within_limits() }
    }

    /// An expression's text, with the values of what may be names in it.
    fn with_its_names(&self, text: Piece) -> (String, Vec<(String, Value)>) {
        let plain = signs::plain_text(text.text);
        let words: std::collections::BTreeSet<&str> = plain.split(|c| !cell::is_name_character(c)).collect();
        let named =
            words.into_iter().filter_map(|word| Some((word.to_owned(), self.scope.names.get(word)?.clone())));
        (text.text.to_owned(), named.filter(|(_, value)| !matches!(value, Value::Exercise(_))).collect())
    }
}

fn words(kind: &LineKind, text: Piece, allowed: &[&str]) -> Result<Value> {
    let items = text.items();
    let words: Vec<&str> = items.iter().map(|item| item.text.trim_matches('"')).collect();
    if let Some(word) = words.iter().find(|word| !allowed.is_empty() && !allowed.contains(word)) {
        let error = text.error(format!("`{}` is not a choice for `{}`", excerpt(word), kind.keyword));
        return Err(error
            .hint(format!("the choices are {}", allowed.join(", ")))
            .suggest(word, allowed.iter().copied())
            .into());
    }
    if words.len() != 1 && !["answer", "stages"].contains(&kind.keyword) {
        return Err(Failure::new(format!("`{}` takes one word or number", kind.keyword)));
    }
    let is_points = |word: &str| {
        word.parse().is_ok_and(|points: f64| (0.0..=MAX_POINTS).contains(&points))
            && word.split_once('.').is_none_or(|(_, decimals)| decimals.len() <= 2)
            && word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
    };
    if kind.keyword == "points" && !is_points(words[0]) {
        return Err(Failure::new(format!(
            "points are a number from 0 to the limit of {MAX_POINTS}, with at most two decimals"
        )));
    }
    Ok(word_list(words))
}
