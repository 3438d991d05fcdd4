//! One drawn edge: its curve as a polyline that is quick to measure, and the spots where its label may stand.

use crate::picture::canvas::Align;
use crate::picture::geometry::{Cubic, Point, Rect, point, segments_cross};

/// From an edge to the box of its label.
const LABEL_GAP: f64 = 3.0;
/// Where along its edge a label may stand, the best first.
const LABEL_STATIONS: [f64; 11] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82, 0.1, 0.9];
const OFF_CENTRE_PRICE: f64 = 30.0;
const INNER_SIDE_PRICE: f64 = 8.0;
const UNDERSIDE_PRICE: f64 = 2.0;
/// The power of the cosine between crossing lines, which singles out angles under about 30°.
const SHALLOWNESS: i32 = 8;
/// Lines closer than this start to read as one.
const LINE_SPACING: f64 = 8.0;

#[derive(Clone)]
pub(super) struct Route {
    pub curve: Cubic,
    pub points: Vec<Point>,
    pub bounds: Rect,
    /// What its shape costs, whatever else is in the picture.
    pub price: f64,
    pub label: Option<Spot>,
}

#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub area: Rect,
    pub align: Align,
}

/// How two routes get in each other's way.
#[derive(Default)]
pub(super) struct Encounter {
    pub crossings: u32,
    /// How closely they run, from 0 (apart) to 1 (touching); for a crossing, how shallow it is.
    pub closeness: f64,
    /// Roughly how many segments were looked at.
    pub work: usize,
}

impl Route {
    pub fn new(curve: Cubic, price: f64) -> Route {
        let mut points = vec![curve.0[0]];
        curve.flatten(&mut points);
        let bounds = Rect::enclosing(points.iter().map(|&p| Rect { min: p, max: p }));
        Route { curve, points, bounds, price, label: None }
    }

    pub fn segments(&self) -> impl Iterator<Item = (Point, Point)> {
        self.points.windows(2).map(|pair| (pair[0], pair[1]))
    }

    /// The distance to `area`, or `horizon` if that is less.
    pub fn gap_to(&self, area: Rect, horizon: f64) -> f64 {
        let near = area.grown(horizon);
        if !near.meets(self.bounds) {
            return horizon;
        }
        let close = self.segments().filter(|&(a, b)| near.meets(Rect::spanning(a, b)));
        close.map(|(a, b)| area.gap_to_segment(a, b)).fold(horizon, f64::min)
    }

    pub fn encounter(&self, other: &Route) -> Encounter {
        let mut encounter = Encounter::default();
        if !self.bounds.grown(LINE_SPACING).meets(other.bounds) {
            return encounter;
        }
        let (mut gap, mut parallel) = (LINE_SPACING, 0.0_f64);
        for (a, b) in self.segments() {
            let near = Rect::spanning(a, b).grown(LINE_SPACING);
            encounter.work += 1;
            if !near.meets(other.bounds) {
                continue;
            }
            encounter.work += other.points.len() / 2;
            for (c, d) in other.segments().filter(|&(c, d)| near.meets(Rect::spanning(c, d))) {
                encounter.work += 4;
                if segments_cross(a, b, c, d) {
                    encounter.crossings += 1;
                    parallel = parallel.max((b - a).unit().dot((d - c).unit()).abs());
                } else if encounter.crossings == 0 {
                    let offsets = [a - a.onto(c, d), b - b.onto(c, d), c - c.onto(a, b), d - d.onto(a, b)];
                    gap = gap.min(
                        offsets.map(|offset| offset.dot(offset)).into_iter().fold(f64::MAX, f64::min).sqrt(),
                    );
                }
            }
        }
        encounter.closeness =
            if encounter.crossings > 0 { parallel.powi(SHALLOWNESS) } else { 1.0 - gap / LINE_SPACING };
        encounter
    }

    /// The spots beside the curve for a label of `size`, each with its price.
    pub fn spots(&self, size: Point) -> impl Iterator<Item = (Spot, f64)> {
        const NUDGE: f64 = 0.01;
        let curve = self.curve;
        let straight = curve.is_straight();
        let bulge = curve.at(0.5) - curve.0[0].towards(curve.0[3], 0.5);
        // A label belongs outside an arc, and above a line or else to its right.
        let (outwards, other_price) =
            if straight { (point(NUDGE, -1.0), UNDERSIDE_PRICE) } else { (bulge, INNER_SIDE_PRICE) };
        let normal_at = move |t: f64| (curve.at(t + NUDGE) - curve.at(t - NUDGE)).unit().left();
        let side = normal_at(0.5).dot(outwards).signum();
        LABEL_STATIONS.into_iter().flat_map(move |t| {
            let (foot, normal, price) =
                (curve.at(t), normal_at(t) * side, (t - 0.5).abs() * OFF_CENTRE_PRICE);
            [(beside(foot, normal, size), price), (beside(foot, normal * -1.0, size), price + other_price)]
        })
    }
}

/// The box of `size` that stands off from `foot` along `normal`: by a side where the edge is level or
/// upright, by a corner where it slants.
fn beside(foot: Point, normal: Point, size: Point) -> Spot {
    const CORNER_SNAP: f64 = 2.0;
    /// Text that leans this far to one side of its edge keeps to the edge.
    const BESIDE: f64 = 0.6;
    let half = size * 0.5;
    let lean = point((normal.x * CORNER_SNAP).clamp(-1.0, 1.0), (normal.y * CORNER_SNAP).clamp(-1.0, 1.0));
    let shift = point(lean.x * half.x, lean.y * half.y);
    let shortfall = normal.abs().dot(half) - normal.dot(shift);
    // A line of text has blank space above and below it, but none at its ends.
    let gap = LABEL_GAP + normal.x.abs();
    let align = match lean.x {
        x if x > BESIDE => Align::Left,
        x if x < -BESIDE => Align::Right,
        _ => Align::Centre,
    };
    Spot { area: Rect::around(foot + shift + normal * (shortfall + gap), half), align }
}
