//! An exercise as one block that needs no name from its notebook: whole, or as the students get it.

use nerode_notation::quote;
use serde_json::json;

use super::lines::Takes;
use super::{BLOCK, Entry, Exercise, is_same_object, seal, tasks};
use crate::failure::Result;
use crate::value::{Value, block};

impl Exercise {
    /// The whole exercise. What was sealed stays sealed.
    pub fn source(&self, name: Option<&str>) -> Result<String> {
        let lines = lines(self.entries.iter().filter(|entry| !entry.is_sealed))?;
        Ok(block(BLOCK.keyword, name.unwrap_or(&self.name), &lines))
    }

    /// The students' copy. A graded exercise has only its public lines, and its hints under seal.
    pub fn handout(&self) -> Result<String> {
        self.printed_for_students(self.is_graded())
    }

    /// The whole exercise, with all but its public lines under seal.
    pub fn sealed(&self) -> Result<String> {
        self.printed_for_students(false)
    }

    fn printed_for_students(&self, withholds: bool) -> Result<String> {
        let own = self.entries.iter().filter(|entry| entry.line.keyword != "sealed");
        let (public, mut private): (Vec<&Entry>, Vec<&Entry>) = own.partition(|entry| entry.line.is_public);
        let mut lines = lines(public)?;
        if withholds && !self.has("withheld") {
            private.retain(|entry| entry.line.keyword == "hint");
            let symbols =
                tasks::alphabet(self).filter(|_| !self.has("alphabet") && self.kind.takes("alphabet"));
            let symbols =
                symbols.map(|alphabet| alphabet.names().iter().map(|name| quote(name)).collect::<Vec<_>>());
            lines.extend(symbols.map(|symbols| format!("alphabet [{}]", symbols.join(", "))));
            lines.push("withheld".to_owned());
        }
        if !private.is_empty() {
            lines.push(format!("sealed {}", quote(&seal::close(&self::lines(private)?.join("\n")))));
        }
        Ok(block(BLOCK.keyword, &self.name, &lines))
    }

    pub fn json(&self) -> Result<serde_json::Value> {
        Ok(json!({
            "kind": "exercise",
            "name": self.name,
            "answer": self.kind.name,
            "ask": self.question(),
            "max": super::grade::number(self.points()),
            "source": self.source(None)?,
        }))
    }
}

fn lines<'e>(entries: impl IntoIterator<Item = &'e Entry>) -> Result<Vec<String>> {
    let (mut lines, mut givens) = (Vec::new(), Vec::<&Entry>::new());
    for entry in entries {
        let keyword = entry.line.keyword;
        if keyword == "given" {
            givens.retain(|earlier| earlier.name != entry.name);
            givens.push(entry);
        }
        let same = givens.iter().find(|given| keyword == "of" && is_same_object(&given.value, &entry.value));
        if let Some(name) = same.and_then(|given| given.name.as_ref()) {
            lines.push(format!("of {name}"));
            continue;
        }
        match (entry.line.takes, &entry.typed, &entry.value) {
            // Its value is written in wherever it was used.
            _ if keyword == "let" => {}
            (Takes::Flag(_), ..) | (.., Value::Todo) => lines.push(keyword.to_owned()),
            (Takes::Words(_), ..) => lines.push(format!("{keyword} {}", entry.texts().join(" "))),
            (Takes::Text, ..) => lines.push(format!("{keyword} {}", quote(&entry.texts().concat()))),
            (_, Some((text, names)), _) => {
                for (name, value) in names {
                    lines.extend(value_lines("let", Some(name), value).unwrap_or_default());
                }
                lines.push(format!("{keyword} {text}"));
            }
            (.., value) => lines.extend(value_lines(keyword, entry.name.as_deref(), value)?),
        }
    }
    Ok(lines)
}

/// A line that gives `value`, after a `let` for each block that its expression needs.
fn value_lines(keyword: &str, name: Option<&str>, value: &Value) -> Result<Vec<String>> {
    let value = match value.verdict() {
        // A reference that was only checked is still the teacher's yes or no.
        Ok(verdict) => verdict
            .holds
            .map_or_else(|| value.clone(), |holds| crate::value::Verdict::exact(holds, "").into()),
        Err(_) => value.clone(),
    };
    let script = value.source(name)?;
    let mut lines: Vec<String> = script.lines().map(str::to_owned).collect();
    let starts: Vec<usize> =
        (0..lines.len()).filter(|&at| !lines[at].starts_with(' ') && lines[at] != "}").collect();
    let is_block = lines.last().is_some_and(|line| line == "}");
    for (position, &at) in starts.iter().enumerate() {
        let line = &lines[at];
        lines[at] = match name {
            _ if position + 1 < starts.len() => format!("let {line}"),
            None if is_block => format!("{keyword} {} {{", line.split(' ').next().unwrap_or_default()),
            Some(name) if !is_block => format!("{keyword} {name} = {line}"),
            _ => format!("{keyword} {line}"),
        };
    }
    Ok(lines)
}
