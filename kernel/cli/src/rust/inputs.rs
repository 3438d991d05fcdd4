//! The values of `--in`. Each is written to a file, which a `let` ahead of the cell's code reads.

use std::path::Path;

use nerode_notation::Piece;
use nerode_session::{Exported, Session};

use super::Failure;

pub struct Input<'a> {
    name: &'a str,
    rust_type: String,
    fields: String,
}

impl<'a> Input<'a> {
    pub fn new(session: &Session, name: Piece<'a>) -> Result<Self, Failure> {
        let value = session.export(name)?;
        let rust_type = type_of(&[&value]).ok_or_else(|| {
            name.error("the list has items of several kinds, and a `Vec` holds one")
                .hint("bring them in one by one")
        })?;
        let mut fields = String::new();
        write(&value, &mut fields);
        Ok(Self { name: name.text, rust_type, fields })
    }
}

/// Writes the values into `folder`, and gives the statements that read them.
pub fn preamble(inputs: &[Input], folder: &Path) -> Result<String, Failure> {
    let statement = |(index, Input { name, rust_type, fields }): (usize, &Input)| {
        let path = folder.join(format!("input-{index}"));
        std::fs::write(&path, fields)
            .map_err(|error| Failure::new(format!("cannot pass `{name}` to Rust: {error}")))?;
        Ok(format!("let {name}: {rust_type} = nerode_prelude::__kernel::receive({path:?}); "))
    };
    inputs.iter().enumerate().map(statement).collect()
}

/// The one type that all these values have. With no value to go by, it is that of a word.
fn type_of(values: &[&Exported]) -> Option<String> {
    let mut items = Vec::new();
    let mut types = std::collections::BTreeSet::new();
    for value in values {
        types.insert(match value {
            Exported::Word(_) => "String".to_owned(),
            Exported::Number(_) => "i64".to_owned(),
            Exported::Truth(_) => "bool".to_owned(),
            Exported::Regex { .. } => "nerode_prelude::Regex".to_owned(),
            Exported::Block("lba", _) => "nerode_prelude::Tm".to_owned(),
            Exported::Block(keyword, _) => {
                format!("nerode_prelude::{}{}", keyword[..1].to_uppercase(), &keyword[1..])
            }
            Exported::List(own) => {
                items.extend(own);
                "Vec".to_owned()
            }
        });
    }
    match (types.pop_first(), types.is_empty()) {
        (None, _) => Some("String".to_owned()),
        (Some(only), true) if only == "Vec" => Some(format!("Vec<{}>", type_of(&items)?)),
        (only, is_alone) => only.filter(|_| is_alone),
    }
}

/// The prelude reads texts, each after its length in bytes and a colon. A list starts with its own length.
fn write(value: &Exported, fields: &mut String) {
    let mut field = |text: &str| fields.extend([&text.len().to_string(), ":", text]);
    match value {
        Exported::Word(text) | Exported::Block(_, text) => field(text),
        Exported::Number(number) => field(&number.to_string()),
        Exported::Truth(truth) => field(&truth.to_string()),
        Exported::Regex { text, alphabet } => {
            [text, &alphabet.len().to_string()].into_iter().chain(alphabet).for_each(|text| field(text));
        }
        Exported::List(items) => {
            field(&items.len().to_string());
            items.iter().for_each(|item| write(item, fields));
        }
    }
}
