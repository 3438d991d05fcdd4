//! Points, boxes and curves in CSS pixels, with y growing downwards.

use std::hint::select_unpredictable;
use std::ops::{Add, Mul, Sub};

/// Lengths below this count as zero.
const TINY: f64 = 1e-9;

/// One instruction, where `f64::min` takes several to look for NaN.
fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Point {
    pub x: f64,
    pub y: f64,
}

pub(super) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Add for Point {
    type Output = Point;
    fn add(self, other: Point) -> Point {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;
    fn sub(self, other: Point) -> Point {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Point;
    fn mul(self, factor: f64) -> Point {
        point(self.x * factor, self.y * factor)
    }
}

impl Point {
    pub fn dot(self, other: Point) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub fn cross(self, other: Point) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub fn distance(self, other: Point) -> f64 {
        (self - other).length()
    }

    /// The same direction at length one; rightwards when there is no direction.
    pub fn unit(self) -> Point {
        let length = self.length();
        if length < TINY { point(1.0, 0.0) } else { self * (1.0 / length) }
    }

    /// A quarter turn to the left of one who travels this way: upwards for a rightward vector.
    pub fn left(self) -> Point {
        point(self.y, -self.x)
    }

    pub fn abs(self) -> Point {
        point(self.x.abs(), self.y.abs())
    }

    pub fn towards(self, other: Point, fraction: f64) -> Point {
        self + (other - self) * fraction
    }

    /// The nearest point of the segment from `a` to `b`.
    pub fn onto(self, a: Point, b: Point) -> Point {
        let along = b - a;
        a.towards(b, ((self - a).dot(along) / greater(along.dot(along), TINY)).clamp(0.0, 1.0))
    }
}

/// Whether the segments `ab` and `cd` cross. A crossing at a joint of a polyline counts for one segment only.
pub(super) fn segments_cross(a: Point, b: Point, c: Point, d: Point) -> bool {
    let separates =
        |p: Point, q: Point, r: Point, s: Point| ((q - p).cross(r - p) > 0.0) != ((q - p).cross(s - p) > 0.0);
    separates(a, b, c, d) && separates(c, d, a, b)
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Rect {
    pub min: Point,
    pub max: Point,
}

impl Rect {
    pub fn around(centre: Point, half: Point) -> Rect {
        Rect { min: centre - half, max: centre + half }
    }

    pub fn spanning(a: Point, b: Point) -> Rect {
        Rect { min: a, max: a }.union(Rect { min: b, max: b })
    }

    /// The least box that holds all of `parts`; a point at the origin when there are none.
    pub fn enclosing(parts: impl IntoIterator<Item = Rect>) -> Rect {
        parts.into_iter().reduce(Rect::union).unwrap_or_default()
    }

    pub fn union(self, other: Rect) -> Rect {
        Rect {
            min: point(lesser(self.min.x, other.min.x), lesser(self.min.y, other.min.y)),
            max: point(greater(self.max.x, other.max.x), greater(self.max.y, other.max.y)),
        }
    }

    pub fn centre(self) -> Point {
        self.min.towards(self.max, 0.5)
    }

    pub fn size(self) -> Point {
        self.max - self.min
    }

    pub fn grown(self, margin: f64) -> Rect {
        Rect { min: self.min - point(margin, margin), max: self.max + point(margin, margin) }
    }

    pub fn meets(self, other: Rect) -> bool {
        (self.min.x <= other.max.x)
            & (other.min.x <= self.max.x)
            & (self.min.y <= other.max.y)
            & (other.min.y <= self.max.y)
    }

    /// The distance to `other`; zero when they meet.
    pub fn gap(self, other: Rect) -> f64 {
        let x = greater(self.min.x - other.max.x, other.min.x - self.max.x);
        let y = greater(self.min.y - other.max.y, other.min.y - self.max.y);
        point(greater(x, 0.0), greater(y, 0.0)).length()
    }

    /// The distance to the segment from `a` to `b`; zero when it enters the box.
    pub fn gap_to_segment(self, a: Point, b: Point) -> f64 {
        let (centre, half, normal) = (self.centre(), self.size() * 0.5, (b - a).left());
        let side = normal.dot(centre - a);
        if self.meets(Rect::spanning(a, b)) && side.abs() <= normal.abs().dot(half) {
            return 0.0;
        }
        // Either an end of the segment is nearest, or the corner that faces its line.
        let corner = centre - point(half.x.copysign(normal.x * side), half.y.copysign(normal.y * side));
        let gap_to = |p: Point| self.gap(Rect { min: p, max: p });
        gap_to(a).min(gap_to(b)).min(corner.distance(corner.onto(a, b)))
    }
}

/// All points within `radius` of a box: a circle, a stadium or a rounded box, by the size of that core.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Outline {
    pub core: Rect,
    pub radius: f64,
}

impl Outline {
    pub fn at(self, centre: Point) -> Outline {
        Outline { core: Rect::around(centre, self.core.size() * 0.5), ..self }
    }

    /// An outline that holds both, which have the same centre.
    pub fn holding(self, other: Outline) -> Outline {
        Outline { core: self.core.union(other.core), radius: self.radius.max(other.radius) }
    }

    pub fn centre(self) -> Point {
        self.core.centre()
    }

    pub fn bounds(self) -> Rect {
        self.core.grown(self.radius)
    }

    pub fn half(self) -> Point {
        self.bounds().size() * 0.5
    }

    /// The distance to `p`; negative inside.
    pub fn gap_to(self, p: Point) -> f64 {
        self.core.gap(Rect { min: p, max: p }) - self.radius
    }

    /// The point of the rim that faces the unit vector `direction`; the middle of a side that does.
    pub fn rim(self, direction: Point) -> Point {
        let half = self.core.size() * 0.5;
        let reach = |part: f64, half: f64| if part.abs() < TINY { 0.0 } else { half.copysign(part) };
        self.centre()
            + point(reach(direction.x, half.x), reach(direction.y, half.y))
            + direction * self.radius
    }
}

/// A cubic Bézier curve, by its four control points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cubic(pub [Point; 4]);

impl Cubic {
    pub fn line(a: Point, b: Point) -> Cubic {
        Cubic([a, a.towards(b, 1.0 / 3.0), a.towards(b, 2.0 / 3.0), b])
    }

    /// The curve from `a` to `b` that rounds off `corner`.
    pub fn rounding(a: Point, corner: Point, b: Point) -> Cubic {
        Cubic([a, a.towards(corner, 2.0 / 3.0), b.towards(corner, 2.0 / 3.0), b])
    }

    /// De Casteljau's construction with its own parameter in each round.
    fn blossom(self, r: f64, s: f64, t: f64) -> Point {
        let [a, b, c, d] = self.0;
        let (ab, bc, cd) = (a.towards(b, r), b.towards(c, r), c.towards(d, r));
        ab.towards(bc, s).towards(bc.towards(cd, s), t)
    }

    pub fn at(self, t: f64) -> Point {
        self.blossom(t, t, t)
    }

    /// The part from parameter `s` to `t`, which runs backwards when `t` is the smaller.
    pub fn part(self, s: f64, t: f64) -> Cubic {
        Cubic([self.at(s), self.blossom(s, s, t), self.blossom(s, t, t), self.at(t)])
    }

    pub fn reversed(self) -> Cubic {
        let [a, b, c, d] = self.0;
        Cubic([d, c, b, a])
    }

    pub fn is_straight(self) -> bool {
        const UNSEEN: f64 = 0.05;
        let [a, b, c, d] = self.0;
        [b, c].iter().all(|control| control.distance(control.onto(a, d)) < UNSEEN)
    }

    /// What is left once the curve has first left the region `inside`.
    pub fn after_leaving(self, inside: impl Fn(Point) -> bool) -> Cubic {
        const STRIDES: u32 = 8;
        const HALVINGS: u32 = 9;
        let stride = 1.0 / f64::from(STRIDES);
        let mut outer =
            (1..STRIDES).map(|i| f64::from(i) * stride).find(|&t| !inside(self.at(t))).unwrap_or(1.0);
        let mut inner = outer - stride;
        for _ in 0..HALVINGS {
            let middle = (inner + outer) / 2.0;
            (inner, outer) = select_unpredictable(inside(self.at(middle)), (middle, outer), (inner, middle));
        }
        self.part(outer, 1.0)
    }

    /// Appends all but the first point of a polyline that strays from the curve by under a pixel.
    pub fn flatten(self, points: &mut Vec<Point>) {
        const MOST_SEGMENTS: f64 = 48.0;
        let [a, b, c, d] = self.0;
        let bend = (a + c - b * 2.0).length().max((b + d - c * 2.0).length());
        let segments = bend.sqrt().ceil().clamp(1.0, MOST_SEGMENTS);
        points.extend((1..=segments as u32).map(|i| self.at(f64::from(i) / segments)));
    }
}
