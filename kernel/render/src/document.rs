//! The display tree. It is plain data: no picture is laid out until a writer asks for it.

use crate::Text;
use crate::picture::{Diagram, Svg, Tree};
use crate::playback::{Cells, Playback};
use crate::plot::Plot;

/// What one value looks like.
#[derive(Clone, Debug, Default)]
pub struct Document(pub Vec<Block>);

#[derive(Clone, Debug)]
pub enum Block {
    Heading(Text),
    Paragraph(Text),
    /// Small print under an object: what it is, and what was assumed.
    Caption(Text),
    /// A verdict, a note or a warning.
    Callout(Tone, Text),
    /// Formulas or rules, one under another.
    Lines(Vec<Text>),
    Code(String),
    Table(Table),
    /// `instead` stands in for the picture in plain text, and wherever the picture is too large to draw.
    Diagram {
        diagram: Diagram,
        instead: Vec<Block>,
    },
    Tree(Tree),
    Plot(Plot),
    Tape(Cells),
    /// Tiles in a row that wraps, each a label, a top and a bottom.
    Dominoes(Vec<[Text; 3]>),
    /// Columns side by side; one under another in plain text.
    Row(Vec<Vec<Block>>),
    /// The numbered steps of a working. In HTML they are a player.
    Frames(Vec<Frame>),
    /// A run, as a player. Where there can be none, its `whole` stands for it.
    Playback(Playback),
    /// A help to the eye that says nothing new; left out of plain text.
    Illustration(Vec<Block>),
    /// Folded away until it is asked for; left out of plain text.
    Details {
        summary: Text,
        body: Vec<Block>,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    Yes,
    No,
    Unknown,
    Note,
    Warning,
}

impl Tone {
    /// The signal that does not rest on colour.
    pub(crate) fn sign(self) -> &'static str {
        match self {
            Tone::Yes => "✓",
            Tone::No => "✗",
            Tone::Unknown => "?",
            Tone::Note => "Note:",
            Tone::Warning => "Warning:",
        }
    }
}

/// One step: a sentence of reason, and what changed.
#[derive(Clone, Debug)]
pub struct Frame {
    pub reason: Text,
    pub body: Vec<Block>,
}

impl Frame {
    pub fn new(reason: impl Into<Text>, body: Vec<Block>) -> Self {
        Self { reason: reason.into(), body }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Empty for lines that are only set in columns, such as equations; those get no rules.
    pub header: Vec<Text>,
    pub rows: Vec<Vec<Text>>,
}

impl Block {
    pub fn table<H: Into<Text>>(
        header: impl IntoIterator<Item = H>,
        rows: impl IntoIterator<Item = Vec<Text>>,
    ) -> Self {
        Block::Table(Table {
            header: header.into_iter().map(Into::into).collect(),
            rows: rows.into_iter().collect(),
        })
    }

    /// Lines set in columns, with no header or rules.
    pub fn columns(rows: impl IntoIterator<Item = Vec<Text>>) -> Self {
        Block::Table(Table { header: Vec::new(), rows: rows.into_iter().collect() })
    }

    pub fn paragraph(text: impl Into<Text>) -> Self {
        Block::Paragraph(text.into())
    }

    pub fn note(text: impl Into<Text>) -> Self {
        Block::Callout(Tone::Note, text.into())
    }

    /// Calls `visit` on each diagram in this block, however deep.
    pub fn visit_diagrams(&mut self, visit: &mut impl FnMut(&mut Diagram)) {
        let inner: Vec<&mut Block> = match self {
            Block::Diagram { diagram, .. } => return visit(diagram),
            Block::Row(columns) => columns.iter_mut().flatten().collect(),
            Block::Frames(frames) => frames.iter_mut().flat_map(|frame| &mut frame.body).collect(),
            Block::Playback(run) => {
                run.diagram.iter_mut().for_each(&mut *visit);
                run.whole.iter_mut().collect()
            }
            Block::Illustration(body) | Block::Details { body, .. } => body.iter_mut().collect(),
            _ => return,
        };
        inner.into_iter().for_each(|block| block.visit_diagrams(visit));
    }
}

impl Document {
    pub fn to_html(&self) -> String {
        crate::html::write(&self.0)
    }

    pub fn to_plain(&self) -> String {
        crate::plain::write(&self.0)
    }

    /// The picture, where the document is one picture with its small print.
    pub fn to_svg(&self) -> Option<Svg> {
        self.only_picture()?.to_svg()
    }

    /// The first block, if all the others are small print.
    pub(crate) fn only_picture(&self) -> Option<&Block> {
        let (first, rest) = self.0.split_first()?;
        let is_small = |block: &Block| {
            matches!(block, Block::Caption(_) | Block::Callout(Tone::Note, _) | Block::Details { .. })
        };
        rest.iter().all(is_small).then_some(first)
    }
}

impl From<Vec<Block>> for Document {
    fn from(blocks: Vec<Block>) -> Self {
        Self(blocks)
    }
}
