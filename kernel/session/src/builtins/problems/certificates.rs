//! Certificates as values, and back.

use std::collections::HashMap;

use nerode_engine::problems::graph::{Problem, Question};
use nerode_engine::problems::{Certificate, Instance, word_of};
use nerode_notation::{closest, excerpt, signs};
use nerode_render::Text;
use num_traits::ToPrimitive;

use crate::Failure;
use crate::builtins::arguments;
use crate::failure::Result;
use crate::value::{Value, Word};

pub(super) fn value(instance: &Instance, certificate: &[usize]) -> Value {
    let name = |name: &String| Value::from(Word::typed(name));
    let pairs = |names: &[String]| {
        Value::list(
            names.iter().zip(certificate).map(|(own, &number)| Value::list([name(own), number.into()])),
        )
    };
    match instance {
        Instance::Formula(formula) => pairs(formula.names()),
        Instance::Graph(problem) if problem.question() == Question::Colouring => {
            pairs(problem.graph().names())
        }
        Instance::Graph(problem) => {
            Value::list(certificate.iter().map(|&node| name(&problem.graph().names()[node])))
        }
        Instance::Pcp(_) | Instance::Acceptance(_) => {
            Value::list(certificate.iter().map(|index| (index + 1).into()))
        }
        Instance::Ambiguity(cfg) | Instance::Intersection([cfg, _]) => {
            Word::new(cfg.alphabet(), word_of(certificate)).into()
        }
    }
}

/// The certificate that `value` spells. It may be wrong, but all its numbers are in range.
pub(super) fn read(instance: &Instance, value: &Value) -> Result<Certificate> {
    if let Value::None = value.plain() {
        return Err(value.unexpected("a solution").hint("solve gives `none` when there is no solution"));
    }
    match instance {
        Instance::Formula(formula) => {
            by_name(formula.names(), "variable", value)?.iter().map(truth).collect()
        }
        Instance::Graph(problem) if problem.question() == Question::Colouring => {
            colours(&by_name(problem.graph().names(), "node", value)?)
        }
        Instance::Graph(problem) => nodes(problem, value),
        Instance::Pcp(pcp) => numbers(value, "domino", pcp.dominoes().len()),
        Instance::Acceptance(question) => numbers(value, "move", question.tm().moves().len()),
        Instance::Ambiguity(cfg) | Instance::Intersection([cfg, _]) => {
            match arguments::read(&value.word()?, cfg.alphabet()) {
                Ok(word) => Ok(word.iter().map(|symbol| symbol.index()).collect()),
                Err(verdict) => Err(refusal("this is no solution", verdict.reason)),
            }
        }
    }
}

/// The error for a certificate that had to be right.
pub(super) fn refusal(opening: &str, reason: Text) -> Failure {
    Failure::new(format!("{opening}: {}", reason.unmarked().trim_end_matches('.')))
}

fn numbers(value: &Value, noun: &str, count: usize) -> Result<Certificate> {
    let Value::List(items) = value.plain() else {
        return Err(value.unexpected("a list of numbers").hint("write it like [2, 1, 1, 3]"));
    };
    let index = |item: &Value| {
        let number = item.number()?;
        number.to_usize().and_then(|own| own.checked_sub(1)).filter(|&index| index < count).ok_or_else(|| {
            Failure::new(format!("there is no {noun} {}", excerpt(&number.to_string())))
                .hint(format!("they are numbered from 1 to {count}"))
        })
    };
    items.iter().map(index).collect()
}

/// A way to find each of `names`, whose error speaks of a `noun`.
fn finder<'n>(names: &'n [String], noun: &'n str) -> impl Fn(&str) -> Result<usize> + 'n {
    let places: HashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
    move |name| {
        places.get(name).or_else(|| places.get(signs::plain_text(name).as_str())).copied().ok_or_else(|| {
            let hint = match closest(name, names.iter().map(String::as_str)) {
                Some(meant) => format!("did you mean \"{meant}\"?"),
                None => format!("the {noun}s are {}", excerpt(&names[..names.len().min(30)].join(", "))),
            };
            Failure::new(format!("there is no {noun} called {}", excerpt(name))).hint(hint)
        })
    }
}

/// A circuit may repeat its first node at the end.
pub(super) fn nodes(problem: &Problem, value: &Value) -> Result<Certificate> {
    match value.plain() {
        Value::List(_) => {}
        Value::Object(_) if !problem.is_circuit() => {}
        _ => return Err(value.unexpected("a list of nodes").hint("write it like [\"a\", \"b\", \"c\"]")),
    }
    let find = finder(problem.graph().names(), "node");
    let mut nodes = arguments::names(value)?.iter().map(|name| find(name)).collect::<Result<Vec<_>>>()?;
    if problem.is_circuit() && nodes.len() > 1 && nodes.first() == nodes.last() {
        nodes.pop();
    }
    Ok(nodes)
}

/// One value for each of `names`, from a mapping, a list of pairs, or a list in their order.
fn by_name(names: &[String], noun: &str, value: &Value) -> Result<Vec<Value>> {
    let hint = || {
        format!("write it like {{{} -> 1, …}}, with every {noun}", names.first().map_or("x", String::as_str))
    };
    let Value::List(items) = value.plain() else {
        return Err(value.unexpected(&format!("a value for each {noun}")).hint(hint()));
    };
    // A list of names is a slip for some other kind of certificate, and must not pass for a list of values.
    let is_name = |item: &Value| matches!(item.plain(), Value::Word(word) if names.contains(&word.literal()));
    if items.len() == names.len()
        && !items.iter().any(|item| matches!(item.plain(), Value::List(_)) || is_name(item))
    {
        return Ok(items.to_vec());
    }
    let (find, mut values, mut stranger) = (finder(names, noun), vec![None; names.len()], None);
    for item in items.iter() {
        let (key, own) = match item.plain() {
            Value::List(pair) if pair.len() == 2 => (arguments::names(&pair[0])?.concat(), &pair[1]),
            _ => return Err(Failure::new(format!("expected a value for each {noun}")).hint(hint())),
        };
        match find(&key).map(|place| values[place].replace(own.clone())) {
            Ok(Some(_)) => return Err(Failure::new(format!("{} has two values", excerpt(&key)))),
            Ok(None) => {}
            Err(failure) => _ = stranger.get_or_insert(failure),
        }
    }
    // An assignment may have variables to spare, such as those that a normal form has lost.
    if let Some(failure) = stranger.filter(|_| noun != "variable" || values.iter().any(Option::is_none)) {
        return Err(failure);
    }
    let missing = |name: &String| Failure::new(format!("{} has no value", excerpt(name))).hint(hint());
    values.into_iter().zip(names).map(|(own, name)| own.ok_or_else(|| missing(name))).collect()
}

fn truth(value: &Value) -> Result<usize> {
    let spelled = match value.plain() {
        Value::Verdict(verdict) if verdict.is_exact() => verdict.is_proved().to_string(),
        Value::Number(_) | Value::Word(_) => arguments::names(value)?.concat().to_lowercase(),
        _ => String::new(),
    };
    match spelled.as_str() {
        "0" | "f" | "false" => Ok(0),
        "1" | "t" | "true" => Ok(1),
        _ => Err(Failure::new("a variable's value is 0 or 1, or `false` or `true`")),
    }
}

/// Numbers stand for themselves. Names, such as `red`, are numbered as they first occur.
fn colours(values: &[Value]) -> Result<Certificate> {
    let names = arguments::names(&Value::list(values.iter().cloned()))?;
    let number = |name: &String| name.parse().ok().filter(|number: &usize| number.to_string() == *name);
    let place = |name: &String| names.iter().position(|own| own == name).unwrap_or(0);
    let mut firsts: Vec<usize> = names.iter().map(place).collect();
    firsts.sort_unstable();
    firsts.dedup();
    let rank = |name: &String| 1 + firsts.partition_point(|&first| first < place(name));
    Ok(names.iter().map(number).collect::<Option<_>>().unwrap_or_else(|| names.iter().map(rank).collect()))
}
