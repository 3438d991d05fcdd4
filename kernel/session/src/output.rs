//! What a cell emits.

use nerode_notation::{Diagnostic, Origin, Severity};
use nerode_render::{Block, Document, Text, Tone, text};

use crate::value::Value;

pub enum Output {
    /// The value of a bare expression.
    Value(Shown),
    /// The value of a definition that ends the cell.
    Defined(Shown),
    Notice(Notice),
}

/// A value, in each of the forms that a front end may want.
pub struct Shown {
    pub(crate) value: Value,
    pub(crate) notes: Vec<Text>,
    document: std::cell::OnceCell<Document>,
}

impl Shown {
    pub(crate) fn new(value: Value, notes: Vec<Text>) -> Self {
        Self { value, notes, document: Default::default() }
    }

    fn document(&self) -> &Document {
        self.document.get_or_init(|| {
            Document(self.value.display().into_iter().chain(self.notes.iter().map(Block::note)).collect())
        })
    }

    pub fn text(&self) -> String {
        self.document().to_plain()
    }

    pub fn html(&self) -> String {
        self.document().to_html()
    }

    /// The picture, if the value shows as one.
    pub fn svg(&self) -> Option<String> {
        self.document().to_svg().map(|svg| svg.markup)
    }

    pub fn json(&self) -> Result<serde_json::Value, String> {
        self.value.json().map_err(|failure| failure.message().to_owned())
    }
}

/// A warning, or a note on which reading was taken. The cell goes on.
pub struct Notice {
    pub(crate) diagnostic: Diagnostic,
    pub(crate) line: usize,
}

impl Notice {
    pub fn text(&self, origin: Origin) -> String {
        self.diagnostic.render(origin, false)
    }

    pub fn html(&self) -> String {
        let tone = if self.diagnostic.severity == Severity::Note { Tone::Note } else { Tone::Warning };
        let hint = self.diagnostic.hint.iter().map(|hint| {
            text![
                " Hint: ",
                Text::with_code(hint.trim_end_matches('?')),
                if hint.ends_with('?') { "?" } else { "." }
            ]
        });
        let message = Text::with_code(self.diagnostic.message.trim_end_matches('.'));
        Document(vec![Block::Callout(
            tone,
            text![message, format!(" (line {}).", self.line), hint.collect::<Text>()],
        )])
        .to_html()
    }
}
