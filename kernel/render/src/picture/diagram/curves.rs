//! The curves that an edge may take, each with the price of its looks, the cheapest first.

use std::f64::consts::FRAC_1_SQRT_2 as DIAGONAL;
use std::sync::LazyLock;

use crate::picture::geometry::{Cubic, Outline, Point, point};

/// How high arcs rise over the straight line.
const RISES: [f64; 12] = [13.0, 20.0, 30.0, 42.0, 56.0, 74.0, 96.0, 124.0, 160.0, 205.0, 260.0, 330.0];
/// How far along the straight line an arc's two control points stand from its ends, and the price of that
/// form: round, full, swollen, and leaning to either end.
const FORMS: [(f64, f64, f64); 6] = [
    (0.27, 0.27, 0.0),
    (0.08, 0.08, 6.0),
    (-0.15, -0.15, 22.0),
    (-0.05, 0.45, 16.0),
    (0.45, -0.05, 16.0),
    (-0.5, -0.5, 45.0),
];
const ARC_PRICE: f64 = 5.0;
const RISE_PRICE: f64 = 0.12;
const OTHER_SIDE_PRICE: f64 = 3.0;
/// For each pixel by which an arc is longer than the straight line. A long way round is worse than a
/// crossing.
const DETOUR_PRICE: f64 = 0.16;
/// In a ring or a grid, where it also spoils the pattern.
const PATTERN_DETOUR_PRICE: f64 = 0.9;
/// Beside a spine, for a star's edge that is too flat or on the wrong side.
const OFF_HABIT_PRICE: f64 = 130.0;
const LOWEST_SPINE_ARC: f64 = 25.0;
/// Arcs of edges longer than this rise with a power of the length, to look bent and to clear what lies
/// between.
const SHORT_EDGE: f64 = 130.0;
const RISE_GROWTH: f64 = 0.3;
/// The price of a straight line where opposite edges should be two arcs.
const LOPSIDED_PRICE: f64 = 34.0;
/// The price of any arc where edges should be straight.
const BENT_PRICE: f64 = 1500.0;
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
const COS_30: f64 = 0.866_025_403_784_438_6;
/// The same on a ring, where up stands for outwards.
const RING_LOOP_DIRECTIONS: [(Point, f64); 6] = [
    (point(0.0, -1.0), 0.0),
    (point(1.0, 0.0), 4.0),
    (point(-1.0, 0.0), 5.0),
    (point(COS_30, -0.5), 6.0),
    (point(-COS_30, -0.5), 6.0),
    (point(0.0, 1.0), 15.0),
];
const START_DIRECTIONS: [(Point, f64); 6] = [
    (point(-1.0, 0.0), 0.0),
    (point(-DIAGONAL, -DIAGONAL), 90.0),
    (point(-DIAGONAL, DIAGONAL), 93.0),
    (point(0.0, -1.0), 100.0),
    (point(0.0, 1.0), 105.0),
    (point(1.0, 0.0), 200.0),
];

/// Which way edges would rather bend.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Habit {
    /// Forward edges above, back edges below, and opposite edges as two arcs.
    Clockwise,
    /// As Thompson's construction is drawn: a straight spine, repeats above it and skips below.
    Spine,
    /// Clockwise, with loops that point away from the origin.
    Ring,
    /// Clockwise, between rows and columns that should stay plain to see.
    Grid,
    /// Straight through any number of crossings, unless something is in the way or an edge runs the other way.
    Straight,
}

/// What joins what.
#[derive(Clone, Copy)]
pub(super) enum Course {
    Start(Outline),
    Loop(Outline, Habit),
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

pub(super) struct Choice {
    /// It may begin and end inside the states.
    curve: Cubic,
    pub price: f64,
    /// No later choice is cheaper than this.
    pub floor: f64,
}

impl Course {
    pub fn choice(self, rank: usize) -> Option<Choice> {
        match self {
            Course::Start(state) => start_arrow(state, rank),
            Course::Loop(state, habit) => self_loop(state, habit, rank),
            Course::Between { from, to, opposed, habit } if rank == 0 => {
                let (a, b) = (from.centre(), to.centre());
                let price = match habit {
                    Habit::Spine if b.x < a.x => OFF_HABIT_PRICE,
                    Habit::Clockwise | Habit::Ring | Habit::Grid if opposed => LOPSIDED_PRICE,
                    Habit::Straight if opposed => 2.0 * BENT_PRICE,
                    _ => 0.0,
                };
                Some(Choice { curve: Cubic::line(a, b), price, floor: 0.0 })
            }
            Course::Between { from, to, habit, .. } => {
                ARCS.get(rank - 1).map(|arc| arc.between(from, to, habit))
            }
        }
    }

    /// The curve of `choice` from rim to rim.
    pub fn clipped(self, choice: &Choice) -> Cubic {
        match self {
            Course::Start(_) => choice.curve,
            Course::Loop(state, _) => clip(choice.curve, state, state),
            Course::Between { from, to, .. } => clip(choice.curve, from, to),
        }
    }
}

fn start_arrow(state: Outline, rank: usize) -> Option<Choice> {
    let &(direction, price) = START_DIRECTIONS.get(rank)?;
    let tip = state.rim(direction);
    Some(Choice { curve: Cubic::line(tip + direction * START_ARROW, tip), price, floor: price })
}

fn self_loop(state: Outline, habit: Habit, rank: usize) -> Option<Choice> {
    let (direction, price) = if habit == Habit::Ring {
        let (&(turn, price), outwards) = (RING_LOOP_DIRECTIONS.get(rank)?, state.centre().unit());
        (outwards * -turn.y - outwards.left() * turn.x, price)
    } else {
        *LOOP_DIRECTIONS.get(rank)?
    };
    let root = state.rim(direction) - direction * LOOP_ROOT;
    let (out, aside) = (root + direction * LOOP_REACH, direction.left() * LOOP_SPREAD);
    Some(Choice { curve: Cubic([root, out + aside, out - aside, root]), price, floor: price })
}

impl Arc {
    fn between(self, from: Outline, to: Outline, habit: Habit) -> Choice {
        let (a, b) = (from.centre(), to.centre());
        let side = if habit == Habit::Spine { -1.0 } else { 1.0 };
        let rise = self.rise * (a.distance(b) / SHORT_EDGE).max(1.0).powf(RISE_GROWTH);
        let lift = (b - a).unit().left() * (side * rise / CUBIC_RISE);
        let curve = Cubic([a, a.towards(b, self.insets.0) + lift, b.towards(a, self.insets.1) + lift, b]);
        let stations = [0.0, 0.2, 0.5, 0.8, 1.0].map(|t| curve.at(t));
        let detour = stations.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>() - a.distance(b);
        let off_habit = habit == Habit::Spine && a.y == b.y && self.rise < LOWEST_SPINE_ARC;
        let rate = match habit {
            Habit::Ring | Habit::Grid | Habit::Straight => PATTERN_DETOUR_PRICE,
            Habit::Clockwise | Habit::Spine => DETOUR_PRICE,
        };
        let floor = self.price + if habit == Habit::Straight { BENT_PRICE } else { 0.0 };
        let price = floor + rate * detour + if off_habit { OFF_HABIT_PRICE } else { 0.0 };
        Choice { curve, price, floor }
    }
}

fn clip(curve: Cubic, from: Outline, to: Outline) -> Cubic {
    curve.after_leaving(|p| from.gap_to(p) < 0.0).reversed().after_leaving(|p| to.gap_to(p) < 0.0).reversed()
}
