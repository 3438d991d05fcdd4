//! Plots as plain data, and their drawing with plotters.

mod axis;
mod charts;
mod page;
mod space_time;
#[cfg(test)]
mod tests;

use num_bigint::BigUint;

use crate::picture::Svg;
use crate::{Block, Text};

/// The series that one plot can tell apart by their markers.
pub const MAX_SERIES: usize = 8;

#[derive(Clone, Debug)]
pub struct Plot {
    pub title: String,
    pub x_label: String,
    pub y_label: String,
    pub data: Data,
}

#[derive(Clone, Debug)]
pub enum Data {
    /// Each series has a value at `first_x` and at each whole number after it, as far as it goes.
    Lines {
        first_x: usize,
        series: Vec<Series>,
        scale: Scale,
    },
    /// A label and a count for each bar.
    Bars(Vec<(String, usize)>),
    SpaceTime(SpaceTime),
}

#[derive(Clone, Debug)]
pub struct Series {
    pub name: String,
    /// `None` is infinite.
    pub values: Vec<Option<BigUint>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scale {
    Linear,
    Log,
}

/// A Turing machine's tapes at chosen steps.
#[derive(Clone, Debug)]
pub struct SpaceTime {
    pub symbols: Vec<String>,
    /// An index into `symbols`.
    pub blank: usize,
    /// For each tape, the cells that are shown, evenly spaced. The input starts in cell 0.
    pub cells: Vec<Vec<isize>>,
    pub moments: Vec<Moment>,
}

#[derive(Clone, Debug)]
pub struct Moment {
    pub step: u64,
    pub state: String,
    /// For each tape, the symbol in each cell that is shown.
    pub tapes: Vec<Vec<usize>>,
    /// The tape and the cell of each head.
    pub heads: Vec<(usize, isize)>,
}

impl Scale {
    /// Logarithmic where a series grows faster than a small power, or dwarfs another.
    pub fn fitting(series: &[Series]) -> Self {
        let highest = |values: &[Option<BigUint>]| values.iter().flatten().max().cloned().unwrap_or_default();
        let top = series.iter().map(|one| highest(&one.values)).max().unwrap_or_default();
        let is_lopsided = series.iter().any(|one| {
            let (early, all) = (highest(&one.values[..one.values.len().div_ceil(2)]), highest(&one.values));
            early != BigUint::ZERO && (all > early * 20u8 || top > all * 20u8)
        });
        if top > 1_000_000u32.into() || top >= 100u8.into() && is_lopsided { Self::Log } else { Self::Linear }
    }
}

impl Plot {
    pub fn to_svg(&self) -> Option<Svg> {
        match &self.data {
            Data::Lines { first_x, series, scale } => charts::lines(self, *first_x, series, *scale),
            Data::Bars(bars) => charts::bars(self, bars),
            Data::SpaceTime(run) => space_time::draw(self, run),
        }
    }

    /// What the picture shows, for a reader who cannot see it.
    pub fn description(&self) -> String {
        format!("Plot: {}. Across: {}. Up or down: {}.", self.title, self.x_label, self.y_label)
    }

    /// The title and the numbers.
    pub(crate) fn as_blocks(&self) -> Vec<Block> {
        vec![Block::paragraph(self.title.as_str()), self.table()]
    }

    pub fn table(&self) -> Block {
        match &self.data {
            Data::Lines { first_x, series, .. } => {
                let length = series.iter().map(|one| one.values.len()).max().unwrap_or(0);
                let cell = |one: &Series, index: usize| match one.values.get(index) {
                    Some(Some(value)) => value.to_string().into(),
                    Some(None) => "infinite".into(),
                    None => Text::default(),
                };
                let row = |index: usize| {
                    let values = series.iter().map(|one| cell(one, index));
                    [Text::from(first_x + index)].into_iter().chain(values).collect()
                };
                let names = series.iter().map(|one| one.name.as_str());
                Block::table([self.x_label.as_str()].into_iter().chain(names), (0..length).map(row))
            }
            Data::Bars(bars) => Block::table(
                [self.x_label.as_str(), self.y_label.as_str()],
                bars.iter().map(|(label, count)| vec![label.as_str().into(), (*count).into()]),
            ),
            Data::SpaceTime(run) => Block::columns(run.moments.iter().map(|moment| run.row(moment))),
        }
    }
}

impl SpaceTime {
    /// The column of `tape` that is nearest to `cell`.
    fn column(&self, tape: usize, cell: isize) -> usize {
        (0..self.cells[tape].len()).min_by_key(|&column| self.cells[tape][column].abs_diff(cell)).unwrap_or(0)
    }

    /// The step, the state, and each tape with the scanned cells in brackets.
    fn row(&self, moment: &Moment) -> Vec<Text> {
        let tape = |(tape, symbols): (usize, &Vec<usize>)| {
            let heads = moment.heads.iter().filter(|head| head.0 == tape);
            let scanned: Vec<usize> = heads.map(|head| self.column(tape, head.1)).collect();
            let cell = |(column, &symbol): (usize, &usize)| match scanned.contains(&column) {
                true => format!("[{}]", self.symbols[symbol]),
                false => format!(" {} ", self.symbols[symbol]),
            };
            Text::symbols(symbols.iter().enumerate().map(cell).collect::<String>())
        };
        let lead = [moment.step.to_string().into(), Text::name(&moment.state)];
        lead.into_iter().chain(moment.tapes.iter().enumerate().map(tape)).collect()
    }
}
