//! Turns a plan's rows and columns into pixels, widening just the gaps that shapes and labels need.

use super::curves::{Habit, LOOP_HEIGHT};
use super::graph::Graph;
use super::place::Plan;
use crate::picture::geometry::{Point, point};

/// The least free space between neighbouring states, across and down.
const GAP: Point = point(52.0, 46.0);
/// Thompson's machines are long and have short labels, so they are set tighter.
const SPINE_GAP: Point = point(34.0, 22.0);
/// The part of an edge that its label leaves bare.
const LABEL_MARGIN: f64 = 22.0;
/// Places closer than this count as the same row or column.
const SAME: f64 = 1e-6;

/// Two places on an axis and the distance that they need.
struct Need {
    ends: (f64, f64),
    distance: f64,
}

/// The centres of the states.
pub(super) fn centres(graph: &Graph, plan: &Plan) -> Vec<Point> {
    let gap = if plan.habit == Habit::Spine { SPINE_GAP } else { GAP };
    let half = |state: usize| graph.states[state].outline.half();
    let places = &plan.places;
    let (mut across, mut down) = (Vec::new(), Vec::new());
    for a in 0..places.len() {
        for b in 0..a {
            let (apart, room) = ((places[a] - places[b]).abs(), half(a) + half(b) + gap);
            if apart.y < 1.0 - SAME && apart.x >= apart.y {
                across.push(Need { ends: (places[a].x, places[b].x), distance: room.x });
            } else if apart.x < 1.0 + SAME {
                down.push(Need { ends: (places[a].y, places[b].y), distance: room.y });
            }
        }
    }
    for link in &graph.links {
        let (a, b) = (places[link.from], places[link.to]);
        let room = half(link.from) + half(link.to) + link.caption_size + point(LABEL_MARGIN, LABEL_MARGIN);
        if link.from == link.to {
            // Labels of loops on neighbouring states stand side by side.
            for other in graph.links.iter().filter(|other| other.from == other.to && other.from < link.from) {
                let place = places[other.from];
                if (place.y - a.y).abs() < SAME {
                    let distance = (link.caption_size.x + other.caption_size.x + LOOP_HEIGHT) / 2.0;
                    across.push(Need { ends: (a.x, place.x), distance });
                }
            }
        } else if (a.x - b.x).abs() >= (a.y - b.y).abs() {
            across.push(Need { ends: (a.x, b.x), distance: room.x });
        } else {
            down.push(Need { ends: (a.y, b.y), distance: room.y });
        }
    }
    let least = (0..places.len()).map(|state| half(state).y).fold(f64::MAX, f64::min) * 2.0;
    if plan.rigid {
        let stretch = |need: &Need| need.distance / (need.ends.0 - need.ends.1).abs().max(0.75);
        let scale = across.iter().chain(&down).map(stretch).fold(least + gap.x, f64::max);
        return places.iter().map(|&place| place * scale).collect();
    }
    let x = stretch(places.iter().map(|place| place.x).collect(), least + gap.x, across);
    let y = stretch(places.iter().map(|place| place.y).collect(), least + gap.y, down);
    x.into_iter().zip(y).map(|(x, y)| point(x, y)).collect()
}

/// Scales `places` by `pitch`, and then meets the needs, the narrowest first, by widening the gaps they span.
fn stretch(places: Vec<f64>, pitch: f64, mut needs: Vec<Need>) -> Vec<f64> {
    let mut lines = places.clone();
    lines.sort_by(f64::total_cmp);
    lines.dedup_by(|a, b| *a - *b < SAME);
    let index = |place: f64| lines.partition_point(|&line| line < place - SAME);
    let mut gaps: Vec<f64> = lines.windows(2).map(|pair| (pair[1] - pair[0]) * pitch).collect();
    let span = |need: &Need| (need.ends.0 - need.ends.1).abs();
    needs.sort_by(|a, b| span(a).total_cmp(&span(b)));
    for Need { ends: (a, b), distance } in needs {
        let spanned = &mut gaps[index(a.min(b))..index(a.max(b))];
        let factor = (distance / spanned.iter().sum::<f64>()).max(1.0);
        spanned.iter_mut().for_each(|gap| *gap *= factor);
    }
    places.iter().map(|&place| gaps[..index(place)].iter().sum::<f64>().round()).collect()
}
