//! Turns a plan's rows and columns into pixels, widening just the gaps that shapes and labels need.

use super::curves::{Habit, LOOP_HEIGHT};
use super::graph::{Graph, Link};
use super::place::{Plan, Scale};
use crate::picture::geometry::{Point, point};

/// The least free space between neighbouring states, across and down.
const GAP: Point = point(52.0, 46.0);
/// Thompson's machines are long and have short labels, so they are set tighter.
const SPINE_GAP: Point = point(38.0, 26.0);
const GRID_GAP: Point = point(58.0, 58.0);
/// Pinned states may stand closer, as long as an arrow fits between them.
const PINNED_GAP: f64 = 26.0;
/// The part of an edge that its label leaves bare.
const LABEL_MARGIN: f64 = 22.0;
/// Edges to a state beyond this many, up to a limit, each widen the gaps by a fraction of a label.
const UNCROWDED: f64 = 1.4;
const MOST_EXCESS: f64 = 4.0;
const CROWD_ROOM: f64 = 0.7;
/// How many labels the side of a ring must have room for when edges run both ways.
const INNER_LABELS: f64 = 1.8;
/// Places closer than this count as the same row or column.
const SAME: f64 = 1e-6;

/// Two places on an axis and the distance that they need.
struct Need {
    ends: (f64, f64),
    distance: f64,
}

/// The centres of the states.
pub(super) fn centres(graph: &Graph, plan: &Plan) -> Vec<Point> {
    let gap = match plan.habit {
        Habit::Spine => SPINE_GAP,
        Habit::Grid => GRID_GAP + crowd_room(graph),
        Habit::Clockwise | Habit::Ring | Habit::Straight => GAP + crowd_room(graph),
    };
    if plan.is_rigid() {
        let scale = match plan.scale {
            Scale::AtLeast(scale) => parting_scale(graph, &plan.places, PINNED_GAP).max(scale),
            _ => rigid_scale(graph, &plan.places, gap.x),
        };
        return plan.places.iter().map(|&place| place * scale).collect();
    }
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
    let x = stretch(places.iter().map(|place| place.x).collect(), least + gap.x, across);
    let y = stretch(places.iter().map(|place| place.y).collect(), least + gap.y, down);
    x.into_iter().zip(y).map(|(x, y)| point(x, y)).collect()
}

/// The extra gap for a machine with many edges to each state, whose labels must fit between the edges.
fn crowd_room(graph: &Graph) -> Point {
    let arrows = graph.arrows().count() as f64;
    let excess = (arrows / graph.states.len().max(1) as f64 - UNCROWDED).clamp(0.0, MOST_EXCESS);
    let labels = graph.arrows().fold(Point::default(), |sum, link| sum + link.caption_size);
    let mean = labels * (1.0 / arrows.max(1.0));
    point(mean.x + mean.y, mean.x / 2.0 + mean.y) * (excess * CROWD_ROOM)
}

/// The one factor that leaves `gap` between any two states, and room for the label between any that are
/// linked.
pub(super) fn rigid_scale(graph: &Graph, places: &[Point], gap: f64) -> f64 {
    // Of two opposite edges, one has its label inside the figure, among others.
    let room = |link: &Link| {
        if link.opposed {
            point(1.0, 1.0) * (link.caption_size.length() * INNER_LABELS)
        } else {
            link.caption_size
        }
    };
    let scale = |link: &Link| pair_scale(graph, places, [link.from, link.to], gap, room(link));
    graph.arrows().map(scale).fold(parting_scale(graph, places, gap), f64::max)
}

/// The one factor that leaves `gap` between any two states.
fn parting_scale(graph: &Graph, places: &[Point], gap: f64) -> f64 {
    let pairs = (0..places.len()).flat_map(|a| (0..a).map(move |b| [a, b]));
    pairs.map(|pair| pair_scale(graph, places, pair, gap, Point::default())).fold(0.0, f64::max)
}

fn pair_scale(graph: &Graph, places: &[Point], [a, b]: [usize; 2], gap: f64, label: Point) -> f64 {
    let line = places[b] - places[a];
    let direction = line.unit().abs();
    let reach = |state: usize| {
        let outline = graph.states[state].outline;
        direction.dot(outline.core.max) + outline.radius
    };
    (reach(a) + reach(b) + gap.max(direction.dot(label) + LABEL_MARGIN)) / line.length()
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
