//! What all plots share: the colours of both themes, the title, the labelled axes, and the finished SVG.

use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use unicode_width::UnicodeWidthStr;

use super::Plot;
use super::axis::Axis;
use crate::escape::escape;
use crate::picture::Svg;

pub(super) type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;
pub(super) type Chart<'a, 'b> = ChartContext<'a, SVGBackend<'b>, Cartesian2d<Axis, Axis>>;
pub(super) type Drawn<T = ()> = Result<T, DrawingAreaErrorKind<std::io::Error>>;

pub(super) const TITLE_HEIGHT: u32 = 34;
/// The room under a chart for its ticks and its label.
pub(super) const FOOT: u32 = 46;
const FONT: &str = "sans-serif";
/// In plotters' units, which are 1.24 to a pixel.
const FONT_SIZE: u32 = 16;
const MAX_LABEL_CHARACTERS: usize = 40;

/// The colour that is drawn with, and the one that a style sheet puts in its place in the dark theme.
#[derive(Clone, Copy)]
pub(super) struct Colour(u32, u32);

pub(super) const INK: Colour = Colour(0x1B1F27, 0xE4E6EB);
pub(super) const PAPER: Colour = Colour(0xFFFFFF, 0x111111);
pub(super) const GRID: Colour = Colour(0xE1E4E8, 0x30343B);
pub(super) const LINES: [Colour; 8] = [
    Colour(0x0B62B5, 0x6CB6FF),
    Colour(0xC2410C, 0xFFB057),
    Colour(0x16794A, 0x62D296),
    Colour(0x9B3FB5, 0xDCA3F0),
    Colour(0x7A6400, 0xE3D160),
    Colour(0x0E7C86, 0x5FD4DE),
    Colour(0xC0265B, 0xFF8FB3),
    Colour(0x555C68, 0xAAB1BD),
];
/// Neighbours differ in lightness as well as in hue.
pub(super) const TINTS: [Colour; 6] = [
    Colour(0x86BCEB, 0x1D5E98),
    Colour(0xFDF0B8, 0x3B3208),
    Colour(0xD98790, 0x9D3B48),
    Colour(0xC4ECCF, 0x17472B),
    Colour(0xB79BE3, 0x624A9A),
    Colour(0xD0D0D0, 0x4A4A4A),
];

impl Colour {
    pub fn rgb(self) -> RGBColor {
        let [_, red, green, blue] = self.0.to_be_bytes();
        RGBColor(red, green, blue)
    }
}

pub(super) fn style(across: HPos) -> TextStyle<'static> {
    (FONT, FONT_SIZE).into_font().color(&INK.rgb()).pos(Pos::new(across, VPos::Center))
}

/// A user's text, short enough to fit and without the characters that XML cannot hold. Plotters escapes the rest.
pub(super) fn label(text: &str) -> String {
    let is_unfit = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let kept = text.chars().take(MAX_LABEL_CHARACTERS).map(|c| if is_unfit(c) { ' ' } else { c });
    kept.chain(text.chars().nth(MAX_LABEL_CHARACTERS).map(|_| '…')).collect()
}

/// Room for `text` in a wide font. The reader's machine chooses the real one.
pub(super) fn width(text: &str) -> u32 {
    text.chars().filter(|c| c.is_uppercase() || "mw@%#".contains(*c)).count() as u32 * 4
        + text.width() as u32 * 8
}

/// The room left of a chart for the ticks and the label of `axis`.
pub(super) fn side(axis: &Axis) -> u32 {
    axis.ticks.iter().map(|(_, label)| width(label)).max().unwrap_or(0) + 36
}

/// An empty chart that fills `area`, with `side` pixels on its left. Ticks have lines across it if it is `ruled`.
pub(super) fn chart<'a, 'b>(
    area: &'a Area<'b>,
    (x, x_label): (Axis, &str),
    (y, y_label): (Axis, &str),
    side: u32,
    ruled: bool,
) -> Drawn<Chart<'a, 'b>> {
    let mut chart =
        ChartBuilder::on(area).x_label_area_size(FOOT).y_label_area_size(side).build_cartesian_2d(x, y)?;
    let (mut mesh, text) = (chart.configure_mesh(), (FONT, FONT_SIZE).into_font().color(&INK.rgb()));
    mesh.disable_x_mesh().max_light_lines(0).bold_line_style(GRID.rgb()).axis_style(INK.rgb());
    if !ruled {
        mesh.disable_y_mesh();
    }
    mesh.label_style(text.clone()).axis_desc_style(text).x_desc(x_label).y_desc(y_label).draw()?;
    Ok(chart)
}

/// The picture of `plot`: its title, over an area of `size` that `draw` fills.
pub(super) fn page(plot: &Plot, size: (u32, u32), draw: impl FnOnce(&Area) -> Drawn) -> Option<Svg> {
    const MARGIN: u32 = 10;
    let title: String = plot.title.split(' ').map(label).collect::<Vec<_>>().join(" ");
    let (width, height) = (size.0.max(width(&title)) + 2 * MARGIN, size.1 + TITLE_HEIGHT + MARGIN);
    let mut drawn = String::new();
    {
        let whole = SVGBackend::with_string(&mut drawn, (width, height)).into_drawing_area();
        whole.fill(&PAPER.rgb()).ok()?;
        whole.draw_text(&title, &style(HPos::Left), (MARGIN as i32, TITLE_HEIGHT as i32 / 2)).ok()?;
        draw(&whole.clone().shrink((MARGIN, TITLE_HEIGHT), size)).ok()?;
        whole.present().ok()?;
    }
    let body = tidy(drawn.split_once('>')?.1);
    let markup = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" class="nrd-plot" font-family="'DejaVu Sans',Arial,{FONT}" font-size="13"><title>{}</title><style>@media (prefers-color-scheme:dark){{{}}}</style>{body}"#,
        escape(&plot.description()),
        dark_theme(&body)
    );
    Some(Svg { markup, width, height })
}

/// Drops the attributes that plotters repeats on every element. Quotes in text are escaped, so none is touched.
fn tidy(body: &str) -> String {
    let size = format!(r#" font-size="{}""#, f64::from(FONT_SIZE) / 1.24);
    let family = format!(r#" font-family="{FONT}""#);
    let repeated = [r#" opacity="1""#, r#" stroke="none""#, r#" stroke-width="1""#, &size, &family, "\n"];
    repeated.iter().fold(body.to_owned(), |body, attribute| body.replace(attribute, ""))
}

fn dark_theme(body: &str) -> String {
    let colours = [INK, PAPER, GRID].into_iter().chain(LINES).chain(TINTS);
    let rules = colours.flat_map(|Colour(light, dark)| {
        ["fill", "stroke"].into_iter().filter_map(move |property| {
            let attribute = format!(r##"{property}="#{light:06X}""##);
            body.contains(&attribute).then(|| format!(".nrd-plot [{attribute}]{{{property}:#{dark:06X}}}"))
        })
    });
    rules.collect()
}
