//! The plots whose data needs shaping: a run's space and time, and a class's scores.

use nerode_engine::turing::{Replay, Run, Tm};
use nerode_engine::{Budget, Result};

use crate::Block;
use crate::plot::{Data, Moment, Plot, SpaceTime};

const MAX_MOMENTS: u64 = 240;
/// For all tapes together.
const MAX_COLUMNS: usize = 120;

/// The tapes of `run` from step `first` to step `last`. A long run is shown at every so many steps, and a wide tape
/// at every so many cells; the remarks say so.
pub fn space_time(
    tm: &Tm,
    run: &Run,
    (first, last): (u64, u64),
    budget: &mut Budget,
) -> Result<(SpaceTime, Vec<String>)> {
    let every = (last - first).div_ceil(MAX_MOMENTS).max(1);
    // The run is made twice, since the cells that it will visit are known only at its end.
    let mut replay = Replay::new(tm, run);
    replay.skip_to(last, budget)?;
    let used: Vec<_> = replay.configuration().tapes().iter().map(|tape| tape.used()).collect();
    let widest = used.iter().map(|cells| cells.end().abs_diff(*cells.start()) + 1).max().unwrap_or(1);
    let stride = widest.div_ceil((MAX_COLUMNS / used.len()).max(1));
    let cells: Vec<Vec<isize>> = used.into_iter().map(|cells| cells.step_by(stride).collect()).collect();

    let (mut replay, mut moments) = (Replay::new(tm, run), Vec::new());
    for step in (first..last).step_by(every as usize).chain([last]) {
        replay.skip_to(step, budget)?;
        let now = replay.configuration();
        let tapes = now.tapes().iter().zip(&cells);
        moments.push(Moment {
            step,
            state: tm.names().name(now.state).into_owned(),
            tapes: tapes
                .map(|(tape, cells)| cells.iter().map(|&at| tape.get(at).index()).collect())
                .collect(),
            heads: now.heads().iter().enumerate().map(|(head, &cell)| (tm.tape_of(head), cell)).collect(),
        });
    }
    let remarks = [
        (every > 1).then(|| format!("One step in {every} is shown; `from` and `to` pick a stretch.")),
        (stride > 1).then(|| format!("One cell in {stride} is shown.")),
    ];
    let symbols = tm.tape_symbols().map(|symbol| tm.tape_name(symbol).to_owned()).collect();
    Ok((
        SpaceTime { symbols, blank: tm.blank().index(), cells, moments },
        remarks.into_iter().flatten().collect(),
    ))
}

/// How many students have each score out of `most`. A bar for a range holds its lower end, and the last bar both.
pub fn score_distribution(title: &str, scores: &[f64], most: f64) -> Block {
    const MAX_SINGLE_POINTS: f64 = 20.0;
    const MAX_RANGES: f64 = 10.0;
    let scores: Vec<f64> =
        scores.iter().filter(|score| score.is_finite()).map(|score| score.max(0.0)).collect();
    let top = scores.iter().chain([&most]).copied().filter(|score| score.is_finite()).fold(0.0, f64::max);
    let (width, labels): (f64, Vec<String>) =
        if top <= MAX_SINGLE_POINTS && scores.iter().chain([&top]).all(|score| score.fract() == 0.0) {
            (1.0, (0..=top as usize).map(|points| points.to_string()).collect())
        } else {
            let widths = (0..).flat_map(|power| [1.0, 2.0, 5.0].map(|digit| digit * 10f64.powi(power)));
            let width = widths.take(1000).find(|width| width * MAX_RANGES >= top).unwrap_or(top);
            let range = |index: usize| {
                let low = index as f64 * width;
                format!("{low}–{}", ((low + width).min(top) * 100.0).round() / 100.0)
            };
            (width, (0..(top / width).ceil() as usize).map(range).collect())
        };
    let mut bars: Vec<(String, usize)> = labels.into_iter().map(|label| (label, 0)).collect();
    let last = bars.len() - 1;
    scores.iter().for_each(|score| bars[((score / width) as usize).min(last)].1 += 1);
    let (title, x_label, y_label) = (title.to_owned(), "points".to_owned(), "students".to_owned());
    Block::Plot(Plot { title, x_label, y_label, data: Data::Bars(bars) })
}
