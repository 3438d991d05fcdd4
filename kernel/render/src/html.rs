//! The HTML writer.
//!
//! An untrusted notebook drops `<style>`, `<svg>` and scripts. So pictures are images with their SVG in a data
//! address, and whatever carries meaning is an inline style. What would be repeated in every cell of a table is left
//! to a style sheet, without which a display is plainer. Colours are translucent and text inherits its own, which
//! suits any theme.

mod player;
mod sheet;
#[cfg(test)]
mod tests;

use std::borrow::Cow;
use std::collections::{BTreeSet, VecDeque};
use std::fmt::Write;

use base64::Engine;

use crate::escape::escape;
use crate::picture::{Diagram, Svg};
use crate::text::{Font, Run};
use crate::{Block, Mark, Table, Text, Tone, subscript};

/// Past this, the rest of a display is left out, so that a notebook stays light.
const MAX_BYTES: usize = 900_000;
/// The states and edges that one display may lay out. Layout cannot be interrupted, so this bounds the wait.
const DRAWING_ALLOWANCE: usize = 900;

/// A faint line leaves subscripts readable.
const STRUCK: &str =
    "background-color:rgba(218,54,51,0.18);text-decoration:line-through rgba(218,54,51,0.45)";
/// An underline would strike through subscripts, so the mark has a border.
const FOCUS: &str = "background-color:rgba(255,190,0,0.28);border-bottom:2px solid rgb(210,153,34)";
const RULE: &str = "1px solid rgba(128,128,128,0.4)";

pub(crate) fn write(blocks: &[Block]) -> String {
    let mut writer = Writer::default();
    writer.blocks(blocks);
    writer.say_if_full();
    let rules: String = writer.rules.iter().map(|rules| sheet::squeezed(rules)).collect();
    let sheet = if rules.is_empty() { rules } else { format!("<style>{rules}</style>") };
    // The classes keep MathJax from typesetting a user's dollar signs.
    format!("<div class=\"nerode tex2jax_ignore mathjax_ignore\">{}{sheet}</div>", writer.html)
}

#[derive(Default)]
struct Writer {
    html: String,
    /// The bytes that the display has, or will have, outside `html`.
    reserved: usize,
    rules: BTreeSet<Cow<'static, str>>,
    drawn: usize,
    /// Forms do not nest, so neither do players.
    is_in_player: bool,
    ready: Ready,
}

/// The pictures of the frame in hand, in their order, which were drawn with those of the other frames.
#[derive(Default)]
struct Ready {
    diagrams: VecDeque<Option<Svg>>,
    trees: VecDeque<Option<Svg>>,
}

fn image(svg: &Svg, description: &str, attributes: &str) -> String {
    // The alt text says what the title says, and nothing reads the title of an image.
    let untitled: String = match (svg.markup.split_once("<title>"), svg.markup.split_once("</title>")) {
        (Some((before, _)), Some((_, after))) => [before, after].concat(),
        _ => svg.markup.clone(),
    };
    let data = base64::engine::general_purpose::STANDARD.encode(untitled);
    let (alt, width) = (escape(description), svg.width);
    format!("<img alt=\"{alt}\" width=\"{width}\" {attributes} src=\"data:image/svg+xml;base64,{data}\">")
}

impl Writer {
    fn room(&self) -> usize {
        MAX_BYTES.saturating_sub(self.reserved + self.html.len())
    }

    fn is_full(&self) -> bool {
        self.room() == 0
    }

    fn say_if_full(&mut self) {
        if self.is_full() {
            self.callout(Tone::Note, &"The display stops here: it has reached the limit of its size.".into());
        }
    }

    fn uses(&mut self, rules: impl Into<Cow<'static, str>>) {
        self.rules.insert(rules.into());
    }

    /// Counts `diagram` against the allowance, and says whether it is within it.
    fn may_draw(&mut self, diagram: &Diagram) -> bool {
        self.drawn += diagram.nodes.len() + diagram.edges.len().min(2 * diagram.nodes.len());
        self.drawn <= DRAWING_ALLOWANCE
    }

    /// The markup of one step of a player. It has a third of the room, so that the first and the last always fit.
    fn apart(&mut self, content: impl FnOnce(&mut Self)) -> String {
        let (reserved, rules) = (MAX_BYTES - self.room() / 3, std::mem::take(&mut self.rules));
        let mut step = Writer { reserved, rules, drawn: self.drawn, is_in_player: true, ..Writer::default() };
        content(&mut step);
        (self.rules, self.drawn) = (step.rules, step.drawn);
        step.html
    }

    fn blocks(&mut self, blocks: &[Block]) {
        for block in blocks {
            if !self.is_full() {
                self.block(block);
            }
        }
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(text) => self.line("margin:14px 0 4px;font-weight:bold", text),
            Block::Paragraph(text) => self.line("margin:4px 0", text),
            Block::Caption(text) => self.line("margin:2px 0;font-size:90%;opacity:0.75", text),
            Block::Callout(tone, text) => self.callout(*tone, text),
            Block::Lines(lines) => self.element("div", "margin:4px 0 4px 12px;line-height:1.6", |writer| {
                lines.iter().for_each(|line| writer.line("white-space:pre-wrap", line));
            }),
            Block::Code(code) => {
                self.element("pre", "margin:4px 0;overflow-x:auto;white-space:pre", |writer| {
                    writer.html += &escape(code)
                })
            }
            Block::Table(table) => self.table(table),
            Block::Diagram { diagram, instead } => {
                let ready = self.ready.diagrams.pop_front();
                match ready.unwrap_or_else(|| self.may_draw(diagram).then(|| diagram.to_svg()).flatten()) {
                    Some(svg) => self.picture(&svg, &diagram.description),
                    None => self.blocks(instead),
                }
            }
            Block::Tree(tree) => match self.ready.trees.pop_front().unwrap_or_else(|| tree.to_svg()) {
                Some(svg) => self.picture(&svg, &tree.description),
                None => self.block(&Block::Code(crate::plain::write(std::slice::from_ref(block)))),
            },
            Block::Plot(plot) => match plot.to_svg() {
                Some(svg) => self.picture(&svg, &plot.description()),
                None => self.blocks(&plot.as_blocks()),
            },
            Block::Tape(cells) => self.tape(cells),
            Block::Dominoes(dominoes) => self.element("div", "margin:4px 0", |writer| {
                dominoes.iter().for_each(|domino| writer.domino(domino));
            }),
            Block::Row(columns) => self.element("div", "margin:0", |writer| {
                for column in columns {
                    writer.element(
                        "div",
                        "display:inline-block;vertical-align:top;margin-right:28px;max-width:100%",
                        |writer| writer.blocks(column),
                    );
                }
            }),
            Block::Frames(frames) => self.frames(frames),
            Block::Playback(run) => self.playback(run),
            Block::Illustration(body) => self.blocks(body),
            Block::Details { summary, body } => self.element("details", "margin:2px 0", |writer| {
                writer.element("summary", "font-size:90%;opacity:0.75;cursor:pointer", |writer| {
                    writer.text(summary)
                });
                writer.blocks(body);
            }),
        }
    }

    fn domino(&mut self, [label, top, bottom]: &[Text; 3]) {
        const EDGE: &str = "1.5px solid rgba(128,128,128,0.9)";
        let tile = format!("border:{EDGE};border-radius:6px;background-color:rgba(56,139,253,0.1)");
        self.element(
            "div",
            "display:inline-block;text-align:center;margin:0 6px 6px 0;min-width:34px",
            |writer| {
                writer.line("font-size:85%;opacity:0.75", label);
                writer.element("div", &tile, |writer| {
                    writer.line(&format!("padding:4px 8px;border-bottom:{EDGE}"), top);
                    writer.line("padding:4px 8px", bottom);
                });
            },
        );
    }

    fn callout(&mut self, tone: Tone, text: &Text) {
        let colour = match tone {
            Tone::Yes => "46,160,67",
            Tone::No => "218,54,51",
            Tone::Unknown | Tone::Warning => "210,153,34",
            Tone::Note => "56,139,253",
        };
        let style = format!(
            "margin:4px 0;padding:4px 10px;overflow-wrap:break-word;border-left:3px solid rgb({colour});background-color:rgba({colour},0.1)"
        );
        self.line(&style, &crate::text![Text::from(tone.sign()).marked(Mark::Strong), " ", text]);
    }

    /// JupyterLab sets cells to the right and stripes the rows, unless inline styles say otherwise.
    fn table(&mut self, table: &Table) {
        let (class, rules, row) = match table.header.is_empty() {
            true => ("nrd-columns", sheet::COLUMNS, "<tr style=\"background:none\">"),
            false => ("nrd-grid", sheet::GRID, "<tr>"),
        };
        self.uses(rules);
        self.uses(sheet::PRINT);
        let style = "margin:6px 0;border-collapse:collapse;font-size:100%;table-layout:auto";
        _ = write!(self.html, "<div style=\"overflow-x:auto\"><table class=\"{class}\" style=\"{style}\">");
        let header = (!table.header.is_empty()).then_some(("th", &table.header));
        for (tag, cells) in header.into_iter().chain(table.rows.iter().map(|cells| ("td", cells))) {
            if self.is_full() {
                break;
            }
            self.html += row;
            cells.iter().for_each(|text| self.element(tag, "text-align:left", |writer| writer.text(text)));
            self.html += "</tr>";
        }
        self.html += "</table></div>";
    }

    fn tape(&mut self, cells: &[(Text, Text)]) {
        self.element("div", "overflow-x:auto;white-space:nowrap;margin:6px 0", |writer| {
            for (symbol, head) in cells {
                let column = "display:inline-block;vertical-align:top;text-align:center;margin-right:-1px";
                let shade = if head.is_empty() { "128,128,128,0.06" } else { "255,190,0,0.3" };
                let cell =
                    format!("min-width:16px;padding:4px 6px;border:{RULE};background-color:rgba({shade})");
                writer.element("div", column, |writer| {
                    writer.line(&cell, symbol);
                    if !head.is_empty() {
                        writer.line("font-size:70%", &"▲".into());
                        writer.line("padding:0 2px", head);
                    }
                });
            }
        });
    }

    /// A picture shrinks a little to fit a narrow window, and beyond that it scrolls.
    fn picture(&mut self, svg: &Svg, description: &str) {
        let style = format!("style=\"max-width:100%;min-width:{}px;margin:2px 0\"", svg.width * 3 / 4);
        self.uses(sheet::PRINT);
        self.element("div", "overflow-x:auto", |writer| writer.html += &image(svg, description, &style));
    }

    fn line(&mut self, style: &str, text: &Text) {
        self.element("div", style, |writer| writer.text(text));
    }

    fn element(&mut self, tag: &str, style: &str, content: impl FnOnce(&mut Self)) {
        _ = write!(self.html, "<{tag} style=\"{style}\">");
        content(self);
        _ = write!(self.html, "</{tag}>");
    }

    fn tag(&mut self, tag: &str, content: impl FnOnce(&mut Self)) {
        _ = write!(self.html, "<{tag}>");
        content(self);
        _ = write!(self.html, "</{tag}>");
    }

    fn text(&mut self, text: &Text) {
        for runs in text.runs.chunk_by(|one, next| one.mark == next.mark) {
            let content = |writer: &mut Self| runs.iter().for_each(|run| writer.run(run));
            match runs[0].mark {
                None => content(self),
                Some(Mark::Strong) => self.tag("strong", content),
                Some(Mark::Focus) => self.element("span", FOCUS, content),
                Some(Mark::Added) => self.element("b", "background-color:rgba(46,160,67,0.22)", content),
                Some(Mark::Removed) => self.element("s", STRUCK, content),
            }
        }
    }

    fn run(&mut self, run: &Run) {
        let text = escape(&run.text);
        match run.font {
            Font::Prose => self.html += &text,
            Font::Superscript => _ = write!(self.html, "<sup>{text}</sup>"),
            Font::Subscript => _ = write!(self.html, "<sub>{text}</sub>"),
            Font::Code => _ = write!(self.html, "<code>{text}</code>"),
            Font::Symbols => {
                self.uses(sheet::SYMBOLS);
                _ = write!(self.html, "<samp>{text}</samp>");
            }
            Font::Name => self.tag("var", |writer| {
                writer.uses(sheet::NAME);
                for part in subscript::runs(&run.text) {
                    let text = escape(&part.text);
                    writer.html += &if part.lowered { format!("<sub>{text}</sub>") } else { text };
                }
            }),
        }
    }
}
