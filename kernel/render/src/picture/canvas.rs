//! Writes SVG: the frame, the two colour schemes, text and paths.
//!
//! Light colours are presentation attributes, so that any converter shows them; a media query overrides them
//! for the dark theme. Ink is `currentColor`, so one attribute on a group recolours all of it. There are no
//! ids, and every class starts with `nrd-`, so pictures can share a page.

use super::geometry::{Cubic, Outline, Point, Rect, point};
use super::text::{Line, SUBSCRIPT_DROP, SUBSCRIPT_SCALE, Span, block_size};
use super::{Emphasis, Svg};
use crate::escape::escape;

const FONTS: &str = "'STIX Two Text',Cambria,'Times New Roman','Liberation Serif','DejaVu Serif',serif";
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
    has_tints: bool,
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
                format!(r#"<g class="nrd-{class} {}" color="{}"{attributes}>"#, ink.class, ink.light)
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
        self.has_tints = true;
        self.filled(outline, TINTS[tint % TINTS.len()]);
    }

    fn filled(&mut self, outline: Outline, face: Colour) {
        let (figure, stroke) = (figure(outline), self.stroke());
        self.body +=
            &format!(r#"<{figure} class="nrd-shape {}" fill="{}" {stroke}/>"#, face.class, face.light);
    }

    /// The thin inner rim of an accepting state.
    pub fn ring(&mut self, outline: Outline) {
        self.body += &format!(r#"<{} class="nrd-ring" fill="none" stroke="currentColor"/>"#, figure(outline));
    }

    /// An unfilled path along `curves`, each of which starts where the last one ends.
    pub fn path(&mut self, class: &str, curves: &[Cubic]) {
        let Some(first) = curves.first() else { return };
        let mut data = format!("M{}", pairs(&first.0[..1]));
        for curve in curves {
            let (command, skipped) = if curve.is_straight() { ('L', 3) } else { ('C', 1) };
            data += &format!("{command}{}", pairs(&curve.0[skipped..]));
        }
        self.body += &format!(r#"<path class="nrd-{class}" d="{data}" fill="none" {}/>"#, self.stroke());
    }

    pub fn arrowhead(&mut self, corners: &[Point]) {
        self.body +=
            &format!(r#"<polygon class="nrd-head" points="{}" fill="currentColor"/>"#, pairs(corners));
    }

    /// Sets `lines` one above another, in the middle of `area`'s height.
    pub fn text(&mut self, class: &str, lines: &[Line], area: Rect, align: Align) {
        let (x, anchor) = match align {
            Align::Left => (area.min.x, r#" text-anchor="start""#),
            Align::Centre => (area.centre().x, ""),
            Align::Right => (area.max.x, r#" text-anchor="end""#),
        };
        // Where some parts of a label stand out, the rest is plain, whatever its edge looks like.
        let mixed = lines.iter().flat_map(|line| &line.spans).any(|span| span.emphasis != Emphasis::Normal);
        let (class, style) = match self.emphasis {
            _ if mixed => (format!("{class} {}", INK.class), format!(r#" color="{}""#, INK.light)),
            Emphasis::Marked => (class.to_owned(), MARKED_TEXT.to_owned()),
            _ => (class.to_owned(), String::new()),
        };
        let mut top = area.centre().y - block_size(lines).y / 2.0;
        for line in lines {
            if !line.is_empty() {
                let (x, y, size) = (number(x), number(top + line.ascent()), line.size);
                self.body += &format!(
                    r#"<text class="nrd-{class}" x="{x}" y="{y}" font-size="{size}" fill="currentColor"{anchor}{style}>"#
                );
                let mut was_lowered = false;
                for span in &line.spans {
                    self.span(span, was_lowered, size);
                    was_lowered = span.lowered;
                }
                self.body += "</text>";
            }
            top += line.height();
        }
    }

    fn span(&mut self, span: &Span, was_lowered: bool, size: f64) {
        let mut attributes = String::new();
        if span.italic {
            attributes += r#" font-style="italic""#;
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
            attributes += &format!(
                r#" class="{}" color="{}" fill="currentColor" text-decoration="{line}"{weight}"#,
                ink.class, ink.light
            );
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
        let rules = |property: &str, colours: &[Colour]| -> String {
            colours.iter().map(|colour| format!(".{}{{{property}:{}}}", colour.class, colour.dark)).collect()
        };
        let dark = rules("color", &[INK, MARKED_INK, DIMMED_INK])
            + &rules("fill", &[PAPER, FACE, MARKED_FACE])
            + &rules("fill", if self.has_tints { &TINTS } else { &[] });
        let (x, y, title, body) = (corner.x, corner.y, escape(description), self.body);
        let markup = format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}" role="img" class="nrd-picture {}" color="{}" font-family="{FONTS}" text-anchor="middle" stroke-width="{STROKE}">
<title>{title}</title>
<style>@media (prefers-color-scheme:dark){{{dark}}}</style>
<rect class="{}" x="{x}" y="{y}" width="{width}" height="{height}" fill="{}"/>
{body}</svg>"#,
            INK.class, INK.light, PAPER.class, PAPER.light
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
