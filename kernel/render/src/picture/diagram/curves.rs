//! The curves that an edge may take, each with the price of its looks, the cheapest first.

use std::f64::consts::FRAC_1_SQRT_2 as DIAGONAL;
use std::sync::LazyLock;

use crate::picture::geometry::{Cubic, Outline, Point, point};

/// How high arcs rise over the straight line.
const RISES: [f64; 12] = [13.0, 20.0, 30.0, 42.0, 56.0, 74.0, 96.0, 124.0, 160.0, 205.0, 260.0, 330.0];
/// How far along the straight line an arc's two control points stand from its ends, and the price of that form:
/// round, full, swollen, and leaning to either end.
const FORMS: [(f64, f64, f64); 6] = [
    (0.27, 0.27, 0.0),
    (0.08, 0.08, 6.0),
    (-0.15, -0.15, 22.0),
    (-0.05, 0.45, 16.0),
    (0.45, -0.05, 16.0),
    (-0.5, -0.5, 45.0),
];
const ARC_PRICE: f64 = 5.0;
const RISE_PRICE: f64 = 0.16;
const OTHER_SIDE_PRICE: f64 = 3.0;
/// The price of a straight line where opposite edges should be two arcs.
const LOPSIDED_PRICE: f64 = 18.0;
/// A cubic rises to this fraction of the height of its control points.
const CUBIC_RISE: f64 = 0.75;

/// A loop starts this deep inside its state, with control points this far out and aside.
const LOOP_ROOT: f64 = 18.0;
const LOOP_REACH: f64 = 60.0;
const LOOP_SPREAD: f64 = 44.0;
/// How far a loop stands out from its state.
pub(super) const LOOP_HEIGHT: f64 = LOOP_REACH * CUBIC_RISE - LOOP_ROOT;
const START_ARROW: f64 = 28.0;

const LOOP_DIRECTIONS: [(Point, f64); 8] = [
    (point(0.0, -1.0), 0.0),
    (point(0.0, 1.0), 3.0),
    (point(1.0, 0.0), 7.0),
    (point(-1.0, 0.0), 9.0),
    (point(DIAGONAL, -DIAGONAL), 14.0),
    (point(-DIAGONAL, -DIAGONAL), 14.0),
    (point(DIAGONAL, DIAGONAL), 15.0),
    (point(-DIAGONAL, DIAGONAL), 15.0),
];
const START_DIRECTIONS: [(Point, f64); 6] = [
    (point(-1.0, 0.0), 0.0),
    (point(-DIAGONAL, -DIAGONAL), 45.0),
    (point(-DIAGONAL, DIAGONAL), 48.0),
    (point(0.0, -1.0), 55.0),
    (point(0.0, 1.0), 60.0),
    (point(1.0, 0.0), 120.0),
];

/// Which way edges would rather bend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Habit {
    /// Forward edges above, back edges below, and opposite edges as two arcs.
    Clockwise,
    /// As Thompson's construction is drawn: a straight spine, repeats above it and skips below.
    Spine,
}

/// What joins what.
#[derive(Clone, Copy)]
pub(super) enum Course {
    Start(Outline),
    Loop(Outline),
    Between { from: Outline, to: Outline, opposed: bool, habit: Habit },
}

#[derive(Clone, Copy)]
struct Arc {
    /// Positive on the habitual side.
    rise: f64,
    insets: (f64, f64),
    price: f64,
}

static ARCS: LazyLock<Vec<Arc>> = LazyLock::new(|| {
    let mut arcs = Vec::new();
    for (rank, (first, last, form_price)) in FORMS.into_iter().enumerate() {
        // At a low rise all forms look alike.
        for &rise in &RISES[rank..] {
            let price = ARC_PRICE + form_price + rise * RISE_PRICE;
            arcs.push(Arc { rise, insets: (first, last), price });
            arcs.push(Arc { rise: -rise, insets: (first, last), price: price + OTHER_SIDE_PRICE });
        }
    }
    arcs.sort_by(|a, b| a.price.total_cmp(&b.price));
    arcs
});

impl Course {
    /// The curve of the given rank, from rim to rim, and its price. Only the first may be dearer than a later one.
    pub fn option(self, rank: usize) -> Option<(Cubic, f64)> {
        match self {
            Course::Start(state) => START_DIRECTIONS.get(rank).map(|&(direction, price)| {
                let tip = state.rim(direction);
                (Cubic::line(tip + direction * START_ARROW, tip), price)
            }),
            Course::Loop(state) => LOOP_DIRECTIONS.get(rank).map(|&(direction, price)| {
                let root = state.rim(direction) - direction * LOOP_ROOT;
                let (out, aside) = (root + direction * LOOP_REACH, direction.left() * LOOP_SPREAD);
                (clip(Cubic([root, out + aside, out - aside, root]), state, state), price)
            }),
            Course::Between { from, to, opposed, habit } => {
                let (a, b) = (from.centre(), to.centre());
                let Some(rank) = rank.checked_sub(1) else {
                    let lopsided = opposed && (habit == Habit::Clockwise || b.x < a.x);
                    return Some((
                        clip(Cubic::line(a, b), from, to),
                        if lopsided { LOPSIDED_PRICE } else { 0.0 },
                    ));
                };
                let arc = ARCS.get(rank)?;
                let side = if habit == Habit::Clockwise { 1.0 } else { -1.0 };
                // Long edges need higher arcs, both to look bent and to clear what lies between.
                let scale = (a.distance(b) / 130.0).max(1.0).powf(0.3);
                let lift = (b - a).unit().left() * (side * scale * arc.rise / CUBIC_RISE);
                let curve =
                    Cubic([a, a.towards(b, arc.insets.0) + lift, b.towards(a, arc.insets.1) + lift, b]);
                Some((clip(curve, from, to), arc.price))
            }
        }
    }
}

fn clip(curve: Cubic, from: Outline, to: Outline) -> Cubic {
    curve.after_leaving(|p| from.gap_to(p) < 0.0).reversed().after_leaving(|p| to.gap_to(p) < 0.0).reversed()
}
