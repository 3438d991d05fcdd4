//! Writes TikZ: the frame, coordinates and text that diagrams and trees share.

use super::Emphasis;
use super::canvas::Align;
use super::geometry::{Point, Rect, point};
use super::text::{Line, Span};
use crate::export::tex_text::{dollars, lowered_if, math};

/// Centimetres to a pixel, at which the layout's fonts come to 10 and 9 points.
const UNIT: f64 = 0.021;
/// TeX cannot measure much more, in centimetres. A larger picture is scaled down.
const LARGEST: f64 = 400.0;
/// Room for the widths of lines, in pixels.
const MARGIN: f64 = 3.0;
const STYLES: &str = r"font=\fontsize{10}{12}\selectfont, semithick, inner sep=0pt,
    note/.style={font=\fontsize{9}{10.7}\selectfont},
    marked/.style={very thick, orange!70!red!80!black}, dimmed/.style={gray, dashed}";

/// A `tikzpicture`, and its size in centimetres.
pub struct Tikz {
    pub code: String,
    pub width: f64,
    pub height: f64,
}

pub(super) struct Sheet {
    frame: Rect,
    body: String,
}

impl Sheet {
    pub fn new(content: Rect) -> Sheet {
        Sheet { frame: content.grown(MARGIN), body: String::new() }
    }

    /// The coordinate of a point of the picture.
    pub fn at(&self, place: Point) -> String {
        offset(place - point(self.frame.min.x, self.frame.max.y))
    }

    pub fn line(&mut self, line: &str) {
        self.body += &format!("  {line}\n");
    }

    /// The picture, with further `options`.
    pub fn finish(self, options: &str) -> Tikz {
        let size = self.frame.size() * UNIT;
        let scale = (LARGEST / size.x.max(size.y)).min(1.0);
        let shrink = match scale < 1.0 {
            true => format!(",\n    x={scale:.4}cm, y={scale:.4}cm, every node/.style={{scale={scale:.4}}}"),
            false => String::new(),
        };
        let (corner, body) = (self.at(point(self.frame.max.x, self.frame.min.y)), self.body);
        let code = format!(
            "\\begin{{tikzpicture}}[{STYLES},\n    {options}{shrink}]\n  \\useasboundingbox (0,0) rectangle {corner};\n{body}\\end{{tikzpicture}}"
        );
        Tikz { code, width: size.x * scale, height: size.y * scale }
    }
}

/// A step across the picture. TikZ counts upwards.
pub(super) fn offset(step: Point) -> String {
    format!("({},{})", centimetres(step.x), centimetres(-step.y))
}

/// Adding zero turns `-0` into `0`.
pub(super) fn centimetres(pixels: f64) -> f64 {
    (pixels * UNIT * 100.0).round() / 100.0 + 0.0
}

/// The style of a part that stands out.
pub(super) fn style(emphasis: Emphasis) -> Option<String> {
    match emphasis {
        Emphasis::Normal => None,
        Emphasis::Marked => Some("marked".to_owned()),
        Emphasis::Dimmed => Some("dimmed".to_owned()),
    }
}

/// `[a, b]`, or nothing.
pub(super) fn options(all: impl IntoIterator<Item = Option<String>>) -> String {
    let list = all.into_iter().flatten().collect::<Vec<_>>().join(", ");
    if list.is_empty() { list } else { format!("[{list}]") }
}

/// The point of `area` that a text keeps to, and the option that holds a node there.
pub(super) fn anchor(area: Rect, align: Align) -> (Point, Option<String>) {
    match align {
        Align::Left => (point(area.min.x, area.centre().y), Some("anchor=west".to_owned())),
        Align::Centre => (area.centre(), None),
        Align::Right => (point(area.max.x, area.centre().y), Some("anchor=east".to_owned())),
    }
}

/// The option for a node of several lines.
pub(super) fn alignment(align: Align) -> String {
    let side = match align {
        Align::Left => "left",
        Align::Centre => "center",
        Align::Right => "right",
    };
    format!("align={side}")
}

pub(super) fn set(line: &Line) -> String {
    let run = |spans: &[Span]| {
        let text: String = spans.iter().map(|span| span.text.as_str()).collect();
        let tex = lowered_if(spans[0].lowered, math(&text));
        match spans[0].emphasis {
            Emphasis::Normal => tex,
            Emphasis::Marked => format!(r"\underline{{{tex}}}"),
            Emphasis::Dimmed => format!(r"{{\color{{gray}}{tex}}}"),
        }
    };
    dollars(
        &line
            .spans
            .chunk_by(|a, b| (a.lowered, a.emphasis) == (b.lowered, b.emphasis))
            .map(run)
            .collect::<String>(),
    )
}
