//! Values as text that reads back as the same value.

use std::sync::Arc;

use nerode_notation::quote;

use super::{Object, Value};
use crate::Failure;
use crate::failure::Result;

const MAX_BYTES: usize = 30 << 20;

/// How an object is written.
#[derive(Clone)]
pub(crate) enum Source {
    /// A block's keyword, and its lines.
    Block(&'static str, Vec<String>),
    Expression(Vec<Part>),
}

#[derive(Clone)]
pub(crate) enum Part {
    Text(String),
    /// An object inside an expression. One that needs a block is defined ahead of it, under a name.
    Object(Arc<dyn Object>),
}

impl Source {
    pub fn text(text: impl Into<String>) -> Self {
        Source::Expression(vec![Part::Text(text.into())])
    }
}

impl Value {
    /// A script whose last statement gives this value. A block is called `name`.
    pub fn source(&self, name: Option<&str>) -> Result<String> {
        let mut script = Script::default();
        let source = match self.plain() {
            Value::Exercise(exercise) => return exercise.source(name),
            _ => self.as_object().map(|object| object.source()).transpose()?,
        };
        let last = match source {
            Some(Source::Block(keyword, lines)) => {
                block(keyword, name.unwrap_or_else(|| usual_name(keyword)), &lines)
            }
            _ => script.expression(&self.parts()?)?,
        };
        script.blocks.push(last);
        Ok(script.blocks.join("\n"))
    }

    /// The value as an expression.
    pub fn parts(&self) -> Result<Vec<Part>> {
        let text = match self.plain() {
            Value::Word(word) => quote(&word.text()),
            Value::Number(number) => number.to_string(),
            Value::Verdict(verdict) if verdict.is_exact() => verdict.is_proved().to_string(),
            Value::Infinite | Value::None | Value::Todo => self.noun().trim_matches('`').to_owned(),
            Value::Object(object) => return Ok(vec![Part::Object(Arc::clone(object))]),
            Value::List(items) => return enclosed("[", items, "]"),
            _ => return Err(Failure::new(format!("{} has no source", self.noun()))),
        };
        Ok(vec![Part::Text(text)])
    }

    /// The expression `function(arguments…)`.
    pub fn call_parts(function: &str, arguments: &[Value]) -> Result<Vec<Part>> {
        enclosed(&format!("{function}("), arguments, ")")
    }
}

fn enclosed(opening: &str, items: &[Value], closing: &str) -> Result<Vec<Part>> {
    let mut parts = vec![Part::Text(opening.to_owned())];
    for (index, item) in items.iter().enumerate() {
        parts.extend((index > 0).then(|| Part::Text(", ".to_owned())));
        parts.extend(item.parts()?);
    }
    parts.push(Part::Text(closing.to_owned()));
    Ok(parts)
}

#[derive(Default)]
struct Script {
    blocks: Vec<String>,
    bytes: usize,
}

impl Script {
    fn expression(&mut self, parts: &[Part]) -> Result<String> {
        parts.iter().map(|part| self.part(part)).collect()
    }

    fn part(&mut self, part: &Part) -> Result<String> {
        let text = match part {
            Part::Text(text) => text.clone(),
            Part::Object(object) => match object.source()? {
                Source::Expression(parts) => return self.expression(&parts),
                Source::Block(keyword, lines) => {
                    let name = format!("{}_{}", usual_name(keyword), self.blocks.len() + 1);
                    self.bytes += lines.iter().map(String::len).sum::<usize>();
                    self.blocks.push(block(keyword, &name, &lines));
                    name
                }
            },
        };
        self.bytes += text.len();
        if self.bytes > MAX_BYTES {
            Err(Failure::new(format!("the source is past the limit of {} MB", MAX_BYTES >> 20)))
        } else {
            Ok(text)
        }
    }
}

pub(crate) fn block(keyword: &str, name: &str, lines: impl IntoIterator<Item: AsRef<str>>) -> String {
    let body: String = lines.into_iter().map(|line| ["  ", line.as_ref(), "\n"].concat()).collect();
    format!("{keyword} {name} {{\n{body}}}")
}

fn usual_name(keyword: &str) -> &'static str {
    match keyword {
        "cfg" | "grammar" | "graph" => "G",
        "nfa" => "N",
        "pda" => "P",
        "working" => "W",
        _ => "M",
    }
}
