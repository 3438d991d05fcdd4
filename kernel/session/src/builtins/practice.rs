//! Fresh exercises, by topic.

use nerode_notation::{Diagnostic, excerpt};
use nerode_render::{Block, Text};

use super::{Builtin, Call, Opt};
use crate::Failure;
use crate::failure::Result;
use crate::practice::{LEVELS, topics};
use crate::value::Value;

pub(super) const BUILTINS: &[Builtin] = &[Builtin {
    name: "practice",
    parameters: &["topic?"],
    options: &[
        Opt { name: "level", help: "1 (the default), 2 or 3.", choices: &[] },
        Opt {
            name: "seed",
            help: "A number that gives the same exercise on every machine. Without it, each call takes the next.",
            choices: &[],
        },
    ],
    help: "A fresh exercise, with hints and a worked solution. Without a topic, the list of topics.",
    example: "p = practice(\"minimize\", level = 2, seed = 7)\nassert check(p, solution(p))",
    applies: None,
    run: practice,
}];

fn practice(call: &mut Call) -> Result<Value> {
    if call.arguments.is_empty() {
        let rows = topics().map(|topic| vec![Text::code(topic.name), topic.task.into()]);
        return Ok(Value::page("list of topics", vec![Block::table(["topic", "task"], rows)]));
    }
    let name = call.word(0)?.literal();
    let topic = topics().find(|topic| topic.name == name).ok_or_else(|| {
        Diagnostic::error(call.arguments[0].span, format!("there is no topic called `{}`", excerpt(&name)))
            .hint("`practice()` lists the topics")
            .suggest(&name, topics().map(|topic| topic.name))
    })?;
    let level = call.count_option("level")?.unwrap_or(1);
    if !LEVELS.contains(&level) {
        return Err(Failure::new("the level is 1, 2 or 3"));
    }
    let session = call.evaluator.session;
    let seed = call
        .count_option("seed")?
        .map_or_else(|| session.progress.borrow_mut().next_seed(), |seed| seed as u64);
    if call.evaluator.defining.is_none() {
        call.note(Text::with_code(&format!(
            "To answer it, give it a name: `p = practice(\"{name}\", level = {level}, seed = {seed})`."
        )));
    }
    topic.exercise(level, seed, session)
}
