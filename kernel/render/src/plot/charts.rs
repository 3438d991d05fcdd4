//! Lines and bars. A series has its own marker as well as its colour, and a bar has its count over it.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::axis::{Amounts, Axis};
use super::page::{Area, Drawn, LINES, TINTS, chart, label, page, side, style, width};
use super::{Plot, Scale, Series};
use crate::picture::Svg;

const WIDTH: u32 = 480;
const HEIGHT: u32 = 300;
/// More markers than this on a line would hide it.
const MAX_MARKERS: usize = 40;
/// The corners of each series' marker but the first, which is a dot. All are open, so that equal values show.
const MARKERS: [&[(i32, i32)]; 7] = [
    &[(-5, -5), (5, -5), (5, 5), (-5, 5), (-5, -5)],
    &[(0, -7), (6, 4), (-6, 4), (0, -7)],
    &[(-5, -5), (5, 5), (0, 0), (5, -5), (-5, 5)],
    &[(0, -7), (7, 0), (0, 7), (-7, 0), (0, -7)],
    &[(0, 7), (6, -4), (-6, -4), (0, 7)],
    &[(-7, 0), (7, 0), (0, 0), (0, -7), (0, 7)],
    &[(-5, -5), (5, -5), (-5, 5), (5, 5), (-5, -5)],
];

pub(super) fn lines(plot: &Plot, first_x: usize, series: &[Series], scale: Scale) -> Option<Svg> {
    const KEY: u32 = 50;
    let length = series.iter().map(|one| one.values.len()).max().unwrap_or(0).max(1);
    let amounts = Amounts::new(series.iter().flat_map(|one| &one.values), scale);
    let legend = KEY + series.iter().map(|one| width(&label(&one.name))).max().unwrap_or(0);
    let y_label = format!("{}{}", plot.y_label, if scale == Scale::Log { " (log scale)" } else { "" });
    page(plot, (WIDTH + legend, HEIGHT), |area| {
        let (left, right) = area.split_horizontally(WIDTH);
        let x = (Axis::whole(first_x, first_x + length - 1), plot.x_label.as_str());
        let chart = chart(&left, x, (amounts.axis.clone(), &y_label), side(&amounts.axis), true)?;
        let (base_x, base_y) = left.get_base_pixel();
        for (index, one) in series.iter().enumerate() {
            let pixel = |(at, value)| {
                let (x, y) = chart.backend_coord(&((first_x + at) as f64, amounts.height(value)));
                (x - base_x, y - base_y)
            };
            let points: Vec<(i32, i32)> = one.values.iter().enumerate().map(pixel).collect();
            let pen = LINES[index % LINES.len()].rgb().stroke_width(2);
            // No line leads to infinity, since it would show a slope that is not there.
            let mut rest = &points[..];
            for stretch in one.values.chunk_by(|one, next| one.is_some() && next.is_some()) {
                let (joined, later) = rest.split_at(stretch.len());
                left.draw(&PathElement::new(joined, pen))?;
                let every = length.div_ceil(MAX_MARKERS);
                joined.iter().step_by(every).try_for_each(|&point| marker(&left, index, point))?;
                rest = later;
            }
            let y = 12 + 22 * index as i32;
            right.draw(&PathElement::new([(12, y), (42, y)], pen))?;
            marker(&right, index, (27, y))?;
            right.draw_text(&label(&one.name), &style(HPos::Left), (KEY as i32, y))?;
        }
        Ok(())
    })
}

fn marker(area: &Area, series: usize, (x, y): (i32, i32)) -> Drawn {
    let colour = LINES[series % LINES.len()].rgb();
    match (series % LINES.len()).checked_sub(1) {
        None => area.draw(&Circle::new((x, y), 3, colour.filled())),
        Some(shape) => {
            let corners: Vec<_> =
                MARKERS[shape].iter().map(|(across, down)| (x + across, y + down)).collect();
            area.draw(&PathElement::new(corners, colour))
        }
    }
}

pub(super) fn bars(plot: &Plot, bars: &[(String, usize)]) -> Option<Svg> {
    // One more than the highest, to leave room for the count over it.
    let highest = bars.iter().map(|(_, count)| count + count / 10 + 1).max()?;
    let mut counts = Amounts::new([Some(highest.into())].iter(), Scale::Linear).axis;
    counts.range.start = 0.0;
    let labels = Axis::labelled(bars.iter().map(|(name, _)| label(name)), 1);
    let each = labels.ticks.iter().map(|(_, label)| width(label) + 8).max()?;
    let side = side(&counts);
    page(plot, (WIDTH.max(side + each * bars.len() as u32), HEIGHT), |area| {
        let chart = chart(area, (labels, &plot.x_label), (counts, &plot.y_label), side, true)?;
        let area = chart.plotting_area();
        for (index, &(_, count)) in bars.iter().enumerate().filter(|(_, bar)| bar.1 > 0) {
            let (x, top) = (index as f64, count as f64);
            let corners = [(x - 0.42, top), (x + 0.42, 0.0)];
            area.draw(&Rectangle::new(corners, TINTS[0].rgb().filled()))?;
            area.draw(&Rectangle::new(corners, LINES[0].rgb()))?;
            area.draw(
                &(EmptyElement::at((x, top)) + Text::new(count.to_string(), (0, -9), style(HPos::Center))),
            )?;
        }
        Ok(())
    })
}
