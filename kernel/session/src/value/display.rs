//! How values look.

use nerode_render::view::left_out;
use nerode_render::view::phrase::counted;
use nerode_render::{Block, Text, text};

use super::Value;

const MAX_INLINE_ITEMS: usize = 1000;
const MAX_STACKED_ITEMS: usize = 20;
const MAX_WORD_BYTES: usize = 100_000;

impl Value {
    pub fn display(&self) -> Vec<Block> {
        match self {
            Value::Verdict(verdict) => verdict.display(),
            Value::Object(object) => object.display(),
            Value::Exercise(exercise) => exercise.display(),
            Value::Page(_, blocks) => blocks.to_vec(),
            Value::Displayed(displayed) => displayed.1.clone(),
            Value::Word(word) if (1..=MAX_WORD_BYTES).contains(&word.text().len()) => {
                vec![Block::paragraph(Text::symbols(format!("\"{}\"", word.text())))]
            }
            Value::Number(number) => vec![Block::paragraph(Text::symbols(number.to_string()))],
            Value::List(items) => list(items),
            _ => vec![Block::Paragraph(self.inline_text().unwrap_or_default())],
        }
    }

    /// The value within a line, if it fits in one.
    pub fn inline_text(&self) -> Option<Text> {
        const MAX_BITS: u64 = 400;
        const MAX_ITEMS: usize = 12;
        Some(match self.plain() {
            Value::Word(word) => word.quoted(),
            Value::Number(number) if number.bits() <= MAX_BITS => Text::symbols(number.to_string()),
            Value::Infinite => Text::symbols("infinite"),
            Value::None => Text::symbols("none"),
            Value::Todo => Text::symbols("todo"),
            Value::List(items) if items.weight <= MAX_INLINE_ITEMS => bracketed(items, MAX_ITEMS)?,
            _ => return None,
        })
    }
}

fn list(items: &[Value]) -> Vec<Block> {
    if let Some(line) = bracketed(items, MAX_INLINE_ITEMS) {
        let count = (items.len() > 8).then(|| Block::Caption(counted(items.len(), "item").into()));
        return std::iter::once(Block::Paragraph(line)).chain(count).collect();
    }
    // Lists inside are only named, which keeps the display's size in proportion to this list alone.
    let item = |item: &Value| {
        if let Value::List(_) = item {
            vec![Block::Paragraph(item.inline_text().unwrap_or_else(|| "a list".into()))]
        } else {
            item.display()
        }
    };
    let more = left_out(items.len().saturating_sub(MAX_STACKED_ITEMS), "item");
    std::iter::once(Block::Row(items.iter().take(MAX_STACKED_ITEMS).map(item).collect()))
        .chain(more)
        .collect()
}

fn bracketed(items: &[Value], most: usize) -> Option<Text> {
    let shown = items.iter().take(most).map(Value::inline_text).collect::<Option<Vec<_>>>()?;
    Some(text![
        Text::symbols("["),
        Text::join(shown, ", "),
        if items.len() > most { ", …" } else { "" },
        Text::symbols("]")
    ])
}
