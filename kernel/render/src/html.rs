//! The HTML writer.
//!
//! An untrusted notebook drops `<style>`, `<svg>` and scripts, so styles are inline and pictures are images with
//! their SVG in a data address. Colours are translucent and text inherits its own, which suits any theme.

use std::fmt::Write;

use base64::Engine;

use crate::escape::escape;
use crate::picture::Svg;
use crate::text::{Font, Run};
use crate::{Block, Frame, Mark, Table, Text, Tone, subscript};

/// Past this, the rest of a display is left out, so that a notebook stays light.
const MAX_BYTES: usize = 900_000;
/// The states and edges that one display may lay out. Layout cannot be interrupted, so this bounds the wait.
const DRAWING_ALLOWANCE: usize = 900;

const SERIF: &str = "font-family:Cambria,Georgia,serif;font-size:108%";
const MONOSPACE: &str = "font-family:Menlo,Consolas,monospace";
/// A faint line leaves subscripts readable.
const STRUCK: &str =
    "background-color:rgba(218,54,51,0.18);text-decoration:line-through rgba(218,54,51,0.45)";
/// An underline would strike through subscripts, so the mark has a border.
const FOCUS: &str = "background-color:rgba(255,190,0,0.28);border-bottom:2px solid rgb(210,153,34)";
const RULE: &str = "1px solid rgba(128,128,128,0.4)";

pub(crate) fn write(blocks: &[Block]) -> String {
    // The classes keep MathJax from typesetting a user's dollar signs.
    let mut writer =
        Writer { html: String::from("<div class=\"nerode tex2jax_ignore mathjax_ignore\">"), drawn: 0 };
    writer.blocks(blocks);
    if writer.is_full() {
        writer.callout(Tone::Note, &"The display stops here: it has reached the limit of its size.".into());
    }
    writer.html + "</div>"
}

struct Writer {
    html: String,
    drawn: usize,
}

impl Writer {
    fn is_full(&self) -> bool {
        self.html.len() > MAX_BYTES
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
                self.drawn += diagram.nodes.len() + diagram.edges.len().min(2 * diagram.nodes.len());
                match (self.drawn <= DRAWING_ALLOWANCE).then(|| diagram.to_svg()).flatten() {
                    Some(svg) => self.picture(&svg, &diagram.description),
                    None => self.blocks(instead),
                }
            }
            Block::Tree(tree) => match tree.to_svg() {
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
            Block::Frames(frames) => {
                frames.iter().enumerate().for_each(|(index, frame)| self.frame(index + 1, frame))
            }
            Block::Details { summary, body } => self.element("details", "margin:2px 0", |writer| {
                writer.element("summary", "font-size:90%;opacity:0.75;cursor:pointer", |writer| {
                    writer.text(summary)
                });
                writer.blocks(body);
            }),
        }
    }

    fn frame(&mut self, number: usize, frame: &Frame) {
        self.element("div", &format!("margin:8px 0;padding-left:10px;border-left:{RULE}"), |writer| {
            writer.line(
                "margin:4px 0",
                &crate::text![Text::from(format!("Step {number}. ")).marked(Mark::Strong), &frame.reason],
            );
            writer.blocks(&frame.body);
        });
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
            "margin:4px 0;padding:4px 10px;border-left:3px solid rgb({colour});background-color:rgba({colour},0.1)"
        );
        self.line(&style, &crate::text![Text::from(tone.sign()).marked(Mark::Strong), " ", text]);
    }

    fn table(&mut self, table: &Table) {
        let cell = match table.header.is_empty() {
            true => {
                "text-align:left;vertical-align:baseline;padding:1px 6px;border:none;max-width:none;white-space:pre-wrap".to_owned()
            }
            false => format!("text-align:left;vertical-align:baseline;padding:3px 12px;border:{RULE};max-width:none"),
        };
        let row = |writer: &mut Self, tag: &str, shade: &str, cells: &[Text]| {
            writer.element("tr", &format!("background-color:rgba(128,128,128,{shade})"), |writer| {
                cells.iter().for_each(|text| writer.element(tag, &cell, |writer| writer.text(text)));
            });
        };
        self.element("div", "overflow-x:auto", |writer| {
            writer.element(
                "table",
                "margin:6px 0;border-collapse:collapse;font-size:100%;table-layout:auto",
                |writer| {
                    if !table.header.is_empty() {
                        row(writer, "th", "0.12", &table.header);
                    }
                    table.rows.iter().for_each(|cells| row(writer, "td", "0", cells));
                },
            );
        });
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
        let data = base64::engine::general_purpose::STANDARD.encode(&svg.markup);
        let (alt, width, least) = (escape(description), svg.width, svg.width * 3 / 4);
        self.element("div", "overflow-x:auto", |writer| {
            let style = format!("max-width:100%;min-width:{least}px;margin:2px 0");
            _ = write!(writer.html, "<img alt=\"{alt}\" width=\"{width}\" style=\"{style}\" src=\"data:image/svg+xml;base64,{data}\">");
        });
    }

    fn line(&mut self, style: &str, text: &Text) {
        self.element("div", style, |writer| writer.text(text));
    }

    fn element(&mut self, tag: &str, style: &str, content: impl FnOnce(&mut Self)) {
        _ = write!(self.html, "<{tag} style=\"{style}\">");
        content(self);
        _ = write!(self.html, "</{tag}>");
    }

    fn text(&mut self, text: &Text) {
        for runs in text.runs.chunk_by(|one, next| one.mark == next.mark) {
            let content = |writer: &mut Self| runs.iter().for_each(|run| writer.run(run));
            match runs[0].mark {
                None => content(self),
                Some(Mark::Strong) => self.element("span", "font-weight:bold", content),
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
            Font::Symbols => self.element("span", MONOSPACE, |writer| writer.html += &text),
            Font::Name => self.element("span", SERIF, |writer| {
                for part in subscript::runs(&run.text) {
                    let text = escape(&part.text);
                    writer.html += &if part.lowered { format!("<sub>{text}</sub>") } else { text };
                }
            }),
        }
    }
}
