//! Axes with ticks of our own choosing. Counts are whole, may be 0 on a log scale, and may be past any float.

use std::ops::Range;

use num_bigint::BigUint;
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use super::Scale;

const MAX_TICKS: f64 = 8.0;

#[derive(Clone)]
pub(super) struct Axis {
    /// May run backwards.
    pub range: Range<f64>,
    pub ticks: Vec<(f64, String)>,
}

impl Axis {
    /// For the whole numbers from `first` to `last`, with half a unit to spare at each end.
    pub fn whole(first: usize, last: usize) -> Self {
        let step = round_step((last - first) as f64 / 2.0) as usize;
        let ticks = (first..=last).filter(|x| x % step == 0).map(|x| (x as f64, x.to_string()));
        Self { range: first as f64 - 0.5..last as f64 + 0.5, ticks: ticks.collect() }
    }

    /// For things in a row, one unit each, of which every `step`th has its label.
    pub fn labelled(labels: impl ExactSizeIterator<Item = String>, step: usize) -> Self {
        let range = -0.5..labels.len() as f64 - 0.5;
        let ticks = labels.enumerate().step_by(step).map(|(index, label)| (index as f64, label));
        Self { range, ticks: ticks.collect() }
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (low, high): (i32, i32)) -> i32 {
        let part = (value - self.range.start) / (self.range.end - self.range.start);
        low + (part * f64::from(high - low)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let ticks = self.ticks.iter().filter(|_| hint.max_num_points() > 0);
        ticks.map(|(place, _)| *place).collect()
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        self.ticks
            .iter()
            .find(|(place, _)| place == value)
            .map(|(_, label)| label.clone())
            .unwrap_or_default()
    }
}

/// The least of 1, 2, 5, 10, 20, … that covers `span` in a few steps.
pub(super) fn round_step(span: f64) -> f64 {
    let least = (span / MAX_TICKS).max(1.0);
    let power = 10f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().map(|digit| digit * power).find(|&step| step >= least).unwrap_or(10.0 * power)
}

/// An upright axis for amounts. Infinity has a tick above the others, and on a log scale 0 has one below.
pub(super) struct Amounts {
    pub axis: Axis,
    scale: Scale,
    /// On a linear scale, the power of ten that is one unit, so that every height is a float.
    unit: f64,
    zero: f64,
    infinity: f64,
}

impl Amounts {
    pub fn new<'v>(values: impl Iterator<Item = &'v Option<BigUint>> + Clone, scale: Scale) -> Self {
        let top = values.clone().flatten().map(log10).fold(0.0, f64::max);
        let unit = if top < 6.0 { 0.0 } else { top.floor() - 1.0 };
        let span = if scale == Scale::Log { top.max(1.0) } else { 10f64.powf(top - unit) };
        let step = round_step(span);
        // The margin keeps a rounding error from adding a tick.
        let count = (span / step - 1e-9).ceil() as usize;
        let label = |place: f64| match scale {
            Scale::Log if place < 5.0 => 10f64.powf(place).round().to_string(),
            Scale::Log => power_of_ten(place),
            Scale::Linear if unit == 0.0 || place == 0.0 => place.to_string(),
            Scale::Linear => format!("{}×{}", place / 10.0, power_of_ten(unit + 1.0)),
        };
        let mut ticks: Vec<_> =
            (0..=count).map(|tick| tick as f64 * step).map(|at| (at, label(at))).collect();
        let (mut low, mut high) = (0.0, count as f64 * step);
        if scale == Scale::Log && values.clone().flatten().any(|value| *value == BigUint::ZERO) {
            low = -0.6 * step;
            ticks.insert(0, (low, "0".to_owned()));
        }
        if values.clone().any(Option::is_none) {
            high += step;
            ticks.push((high, "∞".to_owned()));
        }
        let margin = (high - low) * 0.03;
        Self {
            axis: Axis { range: low - margin..high + margin, ticks },
            scale,
            unit,
            zero: low,
            infinity: high,
        }
    }

    pub fn height(&self, value: &Option<BigUint>) -> f64 {
        match value {
            None => self.infinity,
            Some(value) if *value == BigUint::ZERO => self.zero,
            Some(value) if self.scale == Scale::Log => log10(value),
            Some(value) => 10f64.powf(log10(value) - self.unit),
        }
    }
}

fn log10(value: &BigUint) -> f64 {
    let dropped = value.bits().saturating_sub(64);
    let leading = (value >> dropped).iter_u64_digits().next().unwrap_or(0);
    (leading as f64).log10() + dropped as f64 * std::f64::consts::LOG10_2
}

fn power_of_ten(exponent: f64) -> String {
    let raised = |digit: char| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit.to_digit(10)? as usize);
    "10".chars().chain(exponent.to_string().chars().filter_map(raised)).collect()
}
