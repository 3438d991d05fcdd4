//! Values as `nerode run --json` prints them. Fields may be added, but none may change its meaning.

use nerode_render::Document;
use serde_json::json;

use super::Value;
use crate::Failure;
use crate::failure::Result;

impl Value {
    pub fn json(&self) -> Result<serde_json::Value> {
        Ok(match self {
            Value::Word(word) => json!(word.text()),
            Value::Number(number) => {
                serde_json::from_str(&number.to_string()).map_err(|error| Failure::new(error.to_string()))?
            }
            Value::Infinite => json!("infinite"),
            Value::None => json!(null),
            Value::Todo => json!({"kind": "todo"}),
            Value::List(items) => items.iter().map(Value::json).collect::<Result<_>>()?,
            Value::Verdict(verdict) => json!({
                "kind": "verdict",
                "holds": verdict.holds,
                "exact": verdict.is_exact(),
                "witness": verdict.witness.as_ref().map(|word| word.text()),
                "up_to": verdict.up_to,
                "reason": verdict.reason.unmarked(),
            }),
            Value::Object(object) => object.json()?,
            Value::Exercise(exercise) => exercise.json()?,
            Value::Page(kind, blocks) => json!({"kind": kind, "text": Document(blocks.to_vec()).to_plain()}),
            Value::Displayed(displayed) => displayed.0.json()?,
        })
    }
}
