//! Writes SVG: the frame, the two colour schemes, text and paths.
//!
//! Light colours are presentation attributes, so that any converter shows them; a media query overrides them
//! for the dark theme. Ink is `currentColor`, so one attribute on a group recolours all of it. There are no
//! ids, and every class starts with `nrd-`, so pictures can share a page. Notebooks store their pictures, so what
//! most parts have in common is said once, on the root.

use super::geometry::{Cubic, Outline, Point, Rect, point};
use super::text::{Line, SUBSCRIPT_DROP, SUBSCRIPT_SCALE, Span, block_size};
use super::{Emphasis, Svg};
use crate::escape::escape;

const FONTS: &str = "'STIX Two Text',Cambria,'Times New Roman','Liberation Serif','DejaVu Serif',serif";
const USUAL_FONT_SIZE: f64 = 15.0;
const UPRIGHT: &str = r#" font-style="normal""#;
const MARGIN: f64 = 10.0;
const STROKE: f64 = 1.25;
const MARKED_STROKE: f64 = 2.6;
/// Marked text is thickened by an outline: a bold face would be wider, and move things.
const MARKED_TEXT: &str = r#" stroke="currentColor" stroke-width=".55""#;

/// A colour, with the class that switches it to the dark theme.
#[derive(Clone, Copy)]
struct Colour {
    class: &'static str,
    light: &'static str,
    dark: &'static str,
}

impl Colour {
    /// Some converters settle `currentColor` where it is written, so each change of ink writes it again.
    fn as_ink(self) -> String {
        format!(r#"color="{}" fill="currentColor""#, self.light)
    }
}

const INK: Colour = Colour { class: "nrd-ink", light: "#1b1f27", dark: "#e4e6eb" };
const MARKED_INK: Colour = Colour { class: "nrd-marked", light: "#c2410c", dark: "#ffb057" };
const DIMMED_INK: Colour = Colour { class: "nrd-dimmed", light: "#7d8490", dark: "#858b96" };
const PAPER: Colour = Colour { class: "nrd-paper", light: "#fff", dark: "#111" };
const FACE: Colour = Colour { class: "nrd-face", light: "#eef4fc", dark: "#1c2736" };
const MARKED_FACE: Colour = Colour { class: "nrd-marked-face", light: "#ffefd9", dark: "#3d2810" };
const TINTS: [Colour; 6] = [
    Colour { class: "nrd-tint0", light: "#a9d3f5", dark: "#1d4e78" },
    Colour { class: "nrd-tint1", light: "#f9dc6b", dark: "#6b5500" },
    Colour { class: "nrd-tint2", light: "#f5b3b8", dark: "#7d2b35" },
    Colour { class: "nrd-tint3", light: "#a8e0b8", dark: "#1d5c36" },
    Colour { class: "nrd-tint4", light: "#d5c0f2", dark: "#523a82" },
    Colour { class: "nrd-tint5", light: "#d8d8d8", dark: "#4a4a4a" },
];

/// Which side of its box a text keeps to when the real font is narrower than the estimate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Align {
    Left,
    Centre,
    Right,
}

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
    /// That of the open group.
    emphasis: Emphasis,
}

impl Canvas {
    /// Draws one part of the picture as a group of class `nrd-{class}`, with further `attributes`.
    pub fn group(
        &mut self,
        class: &str,
        attributes: &str,
        emphasis: Emphasis,
        draw: impl FnOnce(&mut Canvas),
    ) {
        self.body += &match ink(emphasis) {
            Some(ink) => {
                format!(r#"<g class="nrd-{class} {}" {}{attributes}>"#, ink.class, ink.as_ink())
            }
            None => format!(r#"<g class="nrd-{class}"{attributes}>"#),
        };
        self.emphasis = emphasis;
        draw(self);
        self.body += "</g>\n";
    }

    fn stroke(&self) -> String {
        let style = match self.emphasis {
            Emphasis::Normal => String::new(),
            Emphasis::Marked => format!(r#" stroke-width="{MARKED_STROKE}""#),
            Emphasis::Dimmed => r#" stroke-dasharray="4 3""#.to_owned(),
        };
        format!(r#"stroke="currentColor"{style}"#)
    }

    /// A tinted shape with a rim.
    pub fn shape(&mut self, outline: Outline) {
        let face = match self.emphasis {
            Emphasis::Normal => FACE,
            Emphasis::Marked => MARKED_FACE,
            Emphasis::Dimmed => PAPER,
        };
        self.filled(outline, face);
    }

    /// A shape in the colour of class number `tint`.
    pub fn class_shape(&mut self, outline: Outline, tint: usize) {
        self.filled(outline, TINTS[tint % TINTS.len()]);
    }

    fn filled(&mut self, outline: Outline, face: Colour) {
        let (figure, stroke) = (figure(outline), self.stroke());
        self.body += &format!(r#"<{figure} class="{}" fill="{}" {stroke}/>"#, face.class, face.light);
    }

    /// The thin inner rim of an accepting state.
    pub fn ring(&mut self, outline: Outline) {
        self.body += &format!(r#"<{} fill="none" stroke="currentColor"/>"#, figure(outline));
    }

    /// An unfilled path along `curves`, each of which starts where the last one ends.
    pub fn path(&mut self, curves: &[Cubic]) {
        let Some(first) = curves.first() else { return };
        let mut data = format!("M{}", pairs(&first.0[..1]));
        for curve in curves {
            let (command, skipped) = if curve.is_straight() { ('L', 3) } else { ('C', 1) };
            data += &format!("{command}{}", pairs(&curve.0[skipped..]));
        }
        self.body += &format!(r#"<path d="{data}" fill="none" {}/>"#, self.stroke());
    }

    pub fn arrowhead(&mut self, corners: &[Point]) {
        self.body += &format!(r#"<polygon points="{}"/>"#, pairs(corners));
    }

    /// Sets `lines` one above another, in the middle of `area`'s height.
    pub fn text(&mut self, lines: &[Line], area: Rect, align: Align) {
        let (x, anchor) = match align {
            Align::Left => (area.min.x, r#" text-anchor="start""#),
            Align::Centre => (area.centre().x, ""),
            Align::Right => (area.max.x, r#" text-anchor="end""#),
        };
        // Where some parts of a label stand out, the rest is plain, whatever its edge looks like.
        let mixed = lines.iter().flat_map(|line| &line.spans).any(|span| span.emphasis != Emphasis::Normal);
        let style = match self.emphasis {
            _ if mixed => format!(r#" class="{}" {}"#, INK.class, INK.as_ink()),
            Emphasis::Marked => MARKED_TEXT.to_owned(),
            _ => String::new(),
        };
        let mut top = area.centre().y - block_size(lines).y / 2.0;
        for line in lines {
            if !line.is_empty() {
                let (x, y, size) = (number(x), number(top + line.ascent()), line.size);
                let font =
                    if size == USUAL_FONT_SIZE { String::new() } else { format!(r#" font-size="{size}""#) };
                let is_italic = line.spans.iter().any(|span| span.italic);
                let slant = if is_italic { "" } else { UPRIGHT };
                self.body += &format!(r#"<text x="{x}" y="{y}"{font}{slant}{anchor}{style}>"#);
                let mut was_lowered = false;
                for span in &line.spans {
                    self.span(span, is_italic, was_lowered, size);
                    was_lowered = span.lowered;
                }
                self.body += "</text>";
            }
            top += line.height();
        }
    }

    fn span(&mut self, span: &Span, is_among_italics: bool, was_lowered: bool, size: f64) {
        let mut attributes = String::new();
        if is_among_italics && !span.italic {
            attributes += UPRIGHT;
        }
        if span.lowered {
            attributes += &format!(r#" font-size="{}""#, number(size * SUBSCRIPT_SCALE));
        }
        // Firefox has long ignored `baseline-shift`, so subscripts step down and back up.
        if span.lowered != was_lowered {
            let step = if span.lowered { SUBSCRIPT_DROP } else { -SUBSCRIPT_DROP };
            attributes += &format!(r#" dy="{}""#, number(size * step));
        }
        if let Some(ink) = ink(span.emphasis) {
            let (line, weight) = if span.emphasis == Emphasis::Marked {
                ("underline", MARKED_TEXT)
            } else {
                ("line-through", "")
            };
            attributes +=
                &format!(r#" class="{}" {} text-decoration="{line}"{weight}"#, ink.class, ink.as_ink());
        }
        let text = escape(&span.text);
        self.body += &if attributes.is_empty() { text } else { format!("<tspan{attributes}>{text}</tspan>") };
    }

    /// The picture of all that was drawn, which lies within `content`.
    pub fn finish(self, content: Rect, description: &str) -> Svg {
        let frame = content.grown(MARGIN);
        let corner = point(frame.min.x.floor(), frame.min.y.floor());
        let (width, height) =
            ((frame.max.x - corner.x).ceil() as u32, (frame.max.y - corner.y).ceil() as u32);
        let rules = |property: &str, always: Colour, others: &[Colour]| -> String {
            let used = others.iter().filter(|colour| self.body.contains(colour.class));
            let rule = |colour: &Colour| format!(".{}{{{property}:{}}}", colour.class, colour.dark);
            std::iter::once(&always).chain(used).map(rule).collect()
        };
        let faces = [[FACE, MARKED_FACE].as_slice(), &TINTS].concat();
        let dark = rules("color", INK, &[MARKED_INK, DIMMED_INK]) + &rules("fill", PAPER, &faces);
        let (x, y, title, body) = (corner.x, corner.y, escape(description), self.body);
        let markup = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" role="img" class="nrd-picture {}" {} font-family="{FONTS}" font-size="{USUAL_FONT_SIZE}" font-style="italic" text-anchor="middle" stroke-width="{STROKE}">
<title>{title}</title>
<style>@media (prefers-color-scheme:dark){{{dark}}}</style>
<rect class="{}" x="{x}" y="{y}" width="{width}" height="{height}" fill="{}"/>
{body}</svg>"#,
            INK.class,
            INK.as_ink(),
            PAPER.class,
            PAPER.light
        );
        Svg { markup, width, height }
    }
}

fn ink(emphasis: Emphasis) -> Option<Colour> {
    match emphasis {
        Emphasis::Normal => None,
        Emphasis::Marked => Some(MARKED_INK),
        Emphasis::Dimmed => Some(DIMMED_INK),
    }
}

/// The name and the geometry of the element that draws `outline`.
fn figure(outline: Outline) -> String {
    let (bounds, radius) = (outline.bounds(), number(outline.radius));
    if outline.core.size() == Point::default() {
        let centre = outline.centre();
        return format!(r#"circle cx="{}" cy="{}" r="{radius}""#, number(centre.x), number(centre.y));
    }
    let [x, y, width, height] = [bounds.min.x, bounds.min.y, bounds.size().x, bounds.size().y].map(number);
    format!(r#"rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}""#)
}

fn pairs(points: &[Point]) -> String {
    points.iter().map(|p| format!("{},{}", number(p.x), number(p.y))).collect::<Vec<_>>().join(" ")
}

/// Rounds to a tenth of a pixel. Adding zero turns `-0` into `0`.
fn number(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}
