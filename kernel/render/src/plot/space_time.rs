//! A Turing machine's space-time diagram: the tape across, time downwards, and the path of each head.
//!
//! A cell is drawn as one stripe for as long as it keeps its symbol, so the picture grows with the changes alone.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::{Axis, round_step};
use super::page::{Area, Chart, Colour, Drawn, FOOT, INK, LINES, PAPER, TINTS};
use super::page::{chart, label, page, side, style, width};
use super::{Plot, SpaceTime};
use crate::picture::Svg;

/// The height of a row that has its symbols and its state written in.
const LINE: u32 = 18;
const MAX_WRITTEN_ROWS: usize = 45;
const MAX_WRITTEN_CELLS: usize = 900;
const MAX_TAPE_WIDTH: u32 = 640;
const SHRUNK_HEIGHT: u32 = 480;
const GAP: u32 = 14;
const MAX_KEYS: usize = 12;

pub(super) fn draw(plot: &Plot, run: &SpaceTime) -> Option<Svg> {
    let (rows, columns) = (run.moments.len(), run.cells.iter().map(Vec::len).sum::<usize>());
    let mut used: Vec<usize> = run.moments.iter().flat_map(|moment| moment.tapes.concat()).collect();
    used.sort_unstable();
    used.dedup();
    let widest = used.iter().map(|&symbol| width(&label(&run.symbols[symbol]))).max()?;
    used.retain(|&symbol| symbol != run.blank);
    let is_written = rows <= MAX_WRITTEN_ROWS && rows * columns <= MAX_WRITTEN_CELLS;
    let cell =
        (widest + 10).min((MAX_TAPE_WIDTH / columns as u32).max(if is_written { widest + 4 } else { 2 }));
    let row = if is_written { LINE } else { (SHRUNK_HEIGHT / rows as u32).clamp(2, LINE) };
    let sheet = Sheet { run, used, is_written, spacing: (2 * widest).div_ceil(cell) as usize, row };

    let steps = run.moments.iter().map(|moment| moment.step.to_string());
    let mut time = Axis::labelled(steps, if is_written { 1 } else { round_step(rows as f64) as usize });
    time.range = time.range.end..time.range.start;
    let states = run.moments.iter().filter(|_| is_written).map(|moment| width(&label(&moment.state)) + GAP);
    let (side, states) = (side(&time), states.max().unwrap_or(0));
    let tape_width = |cells: &Vec<isize>| side + (cell * cells.len() as u32).max(64);
    let tapes: u32 = run.cells.iter().map(|cells| tape_width(cells) + GAP).sum();
    let keys = sheet.keys();
    let legend = 26 + keys.iter().map(|(_, name)| width(name)).max()?;
    let height = (row * rows as u32).max(40) + FOOT;

    page(plot, (tapes + states + legend, height.max(20 * keys.len() as u32 + 20)), |area| {
        let mut left = 0;
        for (tape, cells) in run.cells.iter().enumerate() {
            let panel = area.clone().shrink((left, 0), (tape_width(cells), height));
            left += tape_width(cells) + GAP;
            let labels = || cells.iter().map(isize::to_string);
            let every = labels().map(|label| width(&label) + 10).max().unwrap_or(1).div_ceil(cell) as usize;
            let name = if run.cells.len() == 1 { plot.x_label.clone() } else { format!("tape {}", tape + 1) };
            let across = (Axis::labelled(labels(), every), name.as_str());
            sheet.tape(&chart(&panel, across, (time.clone(), &plot.y_label), side, false)?, tape)?;
        }
        for (index, moment) in run.moments.iter().enumerate().filter(|_| is_written) {
            let y = (2 * index as u32 + 1) * (height - FOOT) / (2 * rows as u32);
            area.draw_text(&label(&moment.state), &style(HPos::Left), (left as i32 - 6, y as i32))?;
        }
        sheet.legend(&area.clone().shrink((left + states, 0), (legend, area.dim_in_pixel().1)), &keys)
    })
}

struct Sheet<'r> {
    run: &'r SpaceTime,
    /// The symbols that occur, but for the blank.
    used: Vec<usize>,
    /// Whether every cell has its symbol written in.
    is_written: bool,
    /// Otherwise, the stripes of one column in this many have it.
    spacing: usize,
    row: u32,
}

impl Sheet<'_> {
    fn is_sampled(&self) -> bool {
        self.run.moments.windows(2).any(|pair| pair[1].step > pair[0].step + 1)
    }

    fn tint(&self, symbol: usize) -> Option<Colour> {
        self.used.binary_search(&symbol).ok().map(|rank| TINTS[rank % TINTS.len()])
    }

    fn tape(&self, chart: &Chart, tape: usize) -> Drawn {
        let (run, area) = (self.run, chart.plotting_area());
        let mut letters = Vec::new();
        for column in 0..run.cells[tape].len() {
            let (x, mut top) = (column as f64, 0);
            for stripe in
                run.moments.chunk_by(|one, next| one.tapes[tape][column] == next.tapes[tape][column])
            {
                let (symbol, rows) = (stripe[0].tapes[tape][column], top..top + stripe.len());
                top = rows.end;
                let Some(tint) = self.tint(symbol) else { continue };
                let corners = [(x - 0.5, rows.start as f64 - 0.5), (x + 0.5, rows.end as f64 - 0.5)];
                area.draw(&Rectangle::new(corners, tint.rgb().filled()))?;
                if self.is_written {
                    letters.extend(rows.map(|row| (symbol, (x, row as f64))));
                } else if column % self.spacing == self.spacing / 2 && rows.len() as u32 * self.row >= LINE {
                    letters.push((symbol, (x, (rows.start + rows.end - 1) as f64 / 2.0)));
                }
            }
        }
        for (symbol, place) in letters {
            area.draw(&Text::new(label(&run.symbols[symbol]), place, style(HPos::Center)))?;
        }
        let heads = run.moments.first().map_or(&[][..], |moment| &moment.heads);
        for head in (0..heads.len()).filter(|&head| heads[head].0 == tape) {
            let places = run.moments.iter().map(|moment| run.column(tape, moment.heads[head].1) as f64);
            let path: Vec<(f64, f64)> = places.zip((0..).map(f64::from)).collect();
            if self.is_written {
                for (x, y) in path {
                    area.draw(&Rectangle::new([(x - 0.5, y - 0.5), (x + 0.5, y + 0.5)], head_pen()))?;
                }
            } else if self.is_sampled() {
                // A line would show a path that the head did not take.
                path.into_iter()
                    .try_for_each(|place| area.draw(&Circle::new(place, 1, INK.rgb().filled())))?;
            } else {
                area.draw(&PathElement::new(path, INK.rgb()))?;
            }
        }
        Ok(())
    }

    fn keys(&self) -> Vec<(Option<Colour>, String)> {
        let name = |symbol: usize| label(&self.run.symbols[symbol]);
        let symbols = self.used.iter().take(MAX_KEYS).map(|&symbol| (self.tint(symbol), name(symbol)));
        let blank = (Some(PAPER), format!("{} (blank)", name(self.run.blank)));
        [(None, "head".to_owned()), blank].into_iter().chain(symbols).collect()
    }

    fn legend(&self, area: &Area, keys: &[(Option<Colour>, String)]) -> Drawn {
        for ((tint, name), y) in keys.iter().zip((10..).step_by(20)) {
            let corners = [(4, y - 7), (18, y + 7)];
            match tint {
                Some(tint) => {
                    area.draw(&Rectangle::new(corners, tint.rgb().filled()))?;
                    area.draw(&Rectangle::new(corners, LINES[7].rgb()))?;
                }
                None if self.is_written => area.draw(&Rectangle::new(corners, head_pen()))?,
                None if self.is_sampled() => area.draw(&Circle::new((11, y), 1, INK.rgb().filled()))?,
                None => area.draw(&PathElement::new(corners, INK.rgb()))?,
            }
            area.draw_text(name, &style(HPos::Left), (26, y))?;
        }
        Ok(())
    }
}

fn head_pen() -> ShapeStyle {
    INK.rgb().stroke_width(2)
}
