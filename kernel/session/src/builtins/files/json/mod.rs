//! `.json`: the objects that `nerode run --json` prints, with a `version`.
//!
//! A value that plain JSON would lose or confuse, such as the word "infinite", is an object with a `kind` too.

mod fields;
mod machines;
mod objects;

use std::rc::Rc;

use nerode_engine::word::Alphabet;
use nerode_notation::{Diagnostic, excerpt};
use serde_json::{Value as Json, json};

use self::fields::{Fields, Item};
use super::{File, script};
use crate::builtins::Call;
use crate::failure::{Cause, Result};
use crate::value::{Value, Verdict, Word};
use crate::{Failure, Files};

const VERSION: u64 = 1;
const MAX_BYTES: usize = 64 << 20;
const MAX_VALUES: usize = 12_000_000;
/// Room for the largest number that arithmetic gives.
const MAX_DIGITS: usize = 320_000;

pub(super) fn write(call: &mut Call) -> Result<Vec<u8>> {
    let mut stored = call.arguments[0].to(stored)?;
    if !stored.is_object() {
        let kind = match call.value(0) {
            Value::Word(_) => "word",
            Value::Number(_) => "number",
            Value::List(_) => "list",
            _ => "constant",
        };
        stored = json!({"kind": kind, "value": stored});
    }
    // A field to a line reads well, and shows a change as a small difference.
    let fields = stored
        .as_object()
        .into_iter()
        .flatten()
        .map(|(name, value)| format!(",\n  {}: {value}", json!(name)));
    let text = format!("{{\n  \"version\": {VERSION}{}\n}}\n", fields.collect::<String>());
    check_size(&text).map(|()| text.into_bytes())
}

fn stored(value: &Value) -> Result<Json> {
    let mut json = match value.plain() {
        Value::List(items) => return items.iter().map(stored).collect(),
        Value::Word(word @ Word::Split(alphabet, symbols))
            if Word::typed(&word.text()).split().1.len() != symbols.len() =>
        {
            let symbols: Vec<&str> = symbols.iter().map(|&symbol| alphabet.name(symbol)).collect();
            return Ok(json!({"kind": "word", "value": word.text(), "symbols": symbols}));
        }
        Value::Word(word) if word.literal() == "infinite" => {
            return Ok(json!({"kind": "word", "value": "infinite"}));
        }
        Value::Word(word) => return Ok(word.literal().into()),
        Value::Page(..) => {
            return Err(Failure::new("a display cannot be read back, so it is not saved as .json"));
        }
        _ => value.json()?,
    };
    let is_read = |kind: &str| objects::KINDS.contains(&kind) || machines::KINDS.contains(&kind);
    if json["kind"].as_str().is_some_and(|kind| !is_read(kind)) && json.get("source").is_none() {
        json["source"] = value.source(None)?.into();
    }
    if let Some(arrangement) = value.arrangement().filter(|arrangement| !arrangement.pins.is_empty()) {
        json["places"] =
            arrangement.pins.iter().map(|(name, (x, y))| (name.clone(), json!([x, y]))).collect();
    }
    Ok(json)
}

fn check_size(text: &str) -> Result<()> {
    if text.len() > MAX_BYTES || text.bytes().filter(|byte| b",[:".contains(byte)).count() > MAX_VALUES {
        let message = format!("the JSON is past the limit of {} MB or {MAX_VALUES} values", MAX_BYTES >> 20);
        return Err(Failure::new(message).because(Cause::Limit));
    }
    Ok(())
}

pub(super) fn read(call: &mut Call, file: File) -> Result<Value> {
    let in_file = |failure: Failure| match failure.cause {
        Cause::Interrupt => failure,
        cause => file.failure(&Diagnostic { span: Default::default(), ..failure.diagnostic }).because(cause),
    };
    let json = check_size(file.text).and_then(|()| parse(file.text)).map_err(in_file)?;
    let version = ["version", "format_version", "format"].iter().find_map(|name| json.get(name));
    match version.map(|version| version.as_f64().or_else(|| version.as_str()?.parse().ok())) {
        Some(Some(version)) if version > VERSION as f64 => return Err(file.too_new()),
        Some(version) if version != Some(VERSION as f64) => {
            return Err(in_file(Failure::new(format!(
                "this format's version is {VERSION}, and the file names another"
            ))));
        }
        _ => {}
    }
    let mut reader = Reader { call, notices: Vec::new() };
    let value = reader.value(Item::root(&json));
    std::mem::take(&mut reader.notices).iter().for_each(|notice| file.notice(call, notice));
    value.map_err(in_file)
}

/// A word processor puts no-break spaces between the values.
fn parse(text: &str) -> Result<Json> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let plain = |character: char| {
        is_quoted ^= character == '"' && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        if !is_quoted && !character.is_ascii() && nerode_notation::signs::is_space(character) {
            ' '
        } else {
            character
        }
    };
    let parsed = if text.is_ascii() {
        serde_json::from_str(text)
    } else {
        serde_json::from_str(&text.chars().map(plain).collect::<String>())
    };
    parsed.map_err(|error| match error.to_string() {
        cause if cause.starts_with("recursion limit") => {
            Failure::new("the JSON's nesting is past the limit of 127").because(Cause::Limit)
        }
        _ if text.trim().is_empty() => Failure::new("the file is empty"),
        cause if text.contains(['“', '”']) => Failure::new(format!("this is not JSON: {cause}"))
            .hint("JSON needs straight quotes, and the file has curly ones"),
        cause => Failure::new(format!("this is not JSON: {cause}")),
    })
}

struct Reader<'r, 'c, 'e> {
    call: &'r mut Call<'c, 'e>,
    notices: Vec<Diagnostic>,
}

impl Reader<'_, '_, '_> {
    fn value(&mut self, item: Item) -> Result<Value> {
        self.call.budget.spend(1)?;
        Ok(match item.json {
            Json::Null => Value::None,
            Json::Bool(truth) => Verdict::literal(*truth).into(),
            Json::String(text) if text == "infinite" => Value::Infinite,
            Json::String(text) => Word::typed(text).into(),
            Json::Number(number) if number.as_str().len() > MAX_DIGITS => {
                return Err(Failure::new(format!("a number is past the limit of {MAX_DIGITS} digits"))
                    .because(Cause::Limit));
            }
            Json::Number(number) => {
                Value::Number(number.as_str().parse().map_err(|_| item.is_not("a whole number"))?)
            }
            Json::Array(_) => Value::list(item.each(|item| self.value(item))?).within_limits()?,
            Json::Object(_) => self.object(item)?,
        })
    }

    fn object(&mut self, item: Item) -> Result<Value> {
        let fields = &Fields::new(item, &["version", "format_version", "format"])?;
        let Some(kind) = fields.optional("kind") else {
            let hint = if item.json.get("nbformat").is_some() {
                "this is a notebook; open it in Jupyter"
            } else {
                "add one, such as \"kind\": \"dfa\""
            };
            return Err(Failure::new("an object has no field `kind`").hint(hint));
        };
        let value = match kind.text()?.to_lowercase().as_str() {
            "word" => word(fields)?,
            "constant" if fields.optional("value").is_none() => Value::None,
            "number" | "list" | "constant" => self.value(fields.get("value")?)?,
            kind if machines::KINDS.contains(&kind) => machines::read(kind, fields, self.call)?,
            kind if objects::KINDS.contains(&kind) => objects::read(kind, fields, self)?,
            kind => {
                let known = || machines::KINDS.iter().chain(&objects::KINDS).copied();
                let unknown = Diagnostic::error(
                    Default::default(),
                    format!("there is no kind of object called `{}`", excerpt(kind)),
                );
                let hint = format!("the kinds are {}", known().collect::<Vec<_>>().join(", "));
                let source =
                    fields.optional("source").ok_or_else(|| unknown.hint(hint).suggest(kind, known()))?;
                return self.script(source);
            }
        };
        if let Some(stray) = fields.unread().filter(|_| self.notices.len() < 5) {
            self.notices.push(stray);
        }
        Ok(value)
    }

    /// The value of source text in the file. The file is data, so that text cannot load or save.
    fn script(&mut self, source: Item) -> Result<Value> {
        let file = File { name: &source.place(), text: source.text()? };
        script::last_value(self.call, file, Rc::new(NoFiles))
    }
}

fn word(fields: &Fields) -> Result<Value> {
    let text = fields.get("value")?.text()?;
    let Some(symbols) = fields.optional("symbols") else { return Ok(Word::typed(text).into()) };
    let alphabet = Alphabet::new(symbols.names()?)?;
    Ok(Word::new(&alphabet, symbols.word(&alphabet)?).into())
}

struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _: &str) -> std::result::Result<Vec<u8>, String> {
        Err("a .json file cannot reach other files".to_owned())
    }

    fn write(&self, path: &str, _: &[u8]) -> std::result::Result<(), String> {
        self.read(path).map(drop)
    }
}
