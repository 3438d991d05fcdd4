//! Reads a picture back into shapes, lines and text boxes, and lists what is wrong with it.

use roxmltree::{Document, Node};

use crate::picture::Svg;

pub type Xy = (f64, f64);

/// A box with corners of the given radius.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
    pub radius: f64,
}

impl Area {
    pub fn centre(&self) -> Xy {
        ((self.left + self.right) / 2.0, (self.top + self.bottom) / 2.0)
    }

    /// Negative inside.
    pub fn distance_to(&self, (x, y): Xy) -> f64 {
        let across = (self.left - x).max(x - self.right) + self.radius;
        let down = (self.top - y).max(y - self.bottom) + self.radius;
        across.max(0.0).hypot(down.max(0.0)) + across.max(down).min(0.0) - self.radius
    }

    fn overlaps(&self, other: &Area) -> bool {
        let across = (self.left - other.right).max(other.left - self.right);
        let down = (self.top - other.bottom).max(other.top - self.bottom);
        let radii = self.radius + other.radius;
        across < 0.0 && down < 0.0 && (across + radii).max(0.0).hypot((down + radii).max(0.0)) <= radii
    }

    fn corners(&self) -> [Xy; 4] {
        [(self.left, self.top), (self.right, self.top), (self.left, self.bottom), (self.right, self.bottom)]
    }
}

/// One group of the picture.
#[derive(Debug, Default)]
pub struct Part {
    pub classes: String,
    pub ends: (Option<usize>, Option<usize>),
    pub shape: Option<Area>,
    pub has_ring: bool,
    /// Points along its path, under two pixels apart.
    pub line: Vec<Xy>,
    pub tip: Option<Xy>,
    pub texts: Vec<(String, Area)>,
}

impl Part {
    pub fn words(&self) -> Vec<&str> {
        self.texts.iter().map(|(text, _)| text.as_str()).collect()
    }

    /// What no line and no other part may touch.
    fn solids(&self) -> impl Iterator<Item = &Area> {
        self.shape.iter().chain(self.texts.iter().map(|(_, area)| area))
    }
}

pub struct Picture {
    pub frame: Area,
    pub title: String,
    pub parts: Vec<Part>,
}

impl Picture {
    pub fn read(svg: &Svg) -> Picture {
        let document = Document::parse(&svg.markup).expect("well-formed XML");
        let root = document.root_element();
        let [left, top, width, height] = numbers(root.attribute("viewBox").unwrap())[..] else {
            panic!("viewBox")
        };
        assert_eq!((width, height), (svg.width.into(), svg.height.into()));
        assert_eq!((width, height), (number(root, "width"), number(root, "height")));
        let named = |name| root.children().filter(move |child| child.has_tag_name(name));
        Picture {
            frame: Area { left, top, right: left + width, bottom: top + height, radius: 0.0 },
            title: named("title").filter_map(|title| title.text()).collect(),
            parts: named("g").map(part).collect(),
        }
    }

    pub fn all(&self, class: &str) -> Vec<&Part> {
        self.parts.iter().filter(|part| part.classes.split(' ').any(|own| own == class)).collect()
    }

    /// Everything that overlaps, is struck by a line or is clipped.
    pub fn faults(&self) -> Vec<String> {
        let mut faults = Vec::new();
        for (index, part) in self.parts.iter().enumerate() {
            let mut extremes = part.solids().flat_map(Area::corners).chain(part.line.iter().copied());
            if extremes.any(|point| self.frame.distance_to(point) > -1.0) {
                faults.push(format!("{:?} is clipped", part.words()));
            }
            for solid in part.solids() {
                // A line starts on a rim, give or take the rounding of coordinates.
                let strikes = |other: &&Part| other.line.iter().any(|&point| solid.distance_to(point) < -0.5);
                let struck = self.parts.iter().filter(strikes);
                faults.extend(struck.map(|line| format!("{:?} is struck by {:?}", part.words(), line.ends)));
                let met = self.parts[..index]
                    .iter()
                    .filter(|other| other.solids().any(|area| area.overlaps(solid)));
                faults.extend(met.map(|other| format!("{:?} overlaps {:?}", part.words(), other.words())));
            }
        }
        faults
    }

    /// The number of pairs of lines that cross.
    pub fn crossings(&self) -> usize {
        let side = |line: &[Xy], p: Xy| {
            (line[1].0 - line[0].0) * (p.1 - line[0].1) > (line[1].1 - line[0].1) * (p.0 - line[0].0)
        };
        let splits = |a: &[Xy], b: &[Xy]| side(a, b[0]) != side(a, b[1]);
        let near = |a: &[Xy], b: &[Xy]| (a[0].0 - b[0].0).abs() + (a[0].1 - b[0].1).abs() < 8.0;
        let cross = |a: &Part, b: &Part| {
            a.line.windows(2).any(|s| b.line.windows(2).any(|t| near(s, t) && splits(s, t) && splits(t, s)))
        };
        let earlier = |(index, part)| self.parts[..index].iter().filter(|other| cross(part, other)).count();
        self.parts.iter().enumerate().map(earlier).sum()
    }
}

fn part(group: Node) -> Part {
    let end = |name| group.attribute(name).map(|index| index.parse().unwrap());
    let classes = group.attribute("class").unwrap().to_owned();
    let mut part = Part { classes, ends: (end("data-from"), end("data-to")), ..Part::default() };
    for child in group.children() {
        let get = |name| number(child, name);
        match child.tag_name().name() {
            "circle" | "rect" if child.attribute("fill") == Some("none") => part.has_ring = true,
            "circle" => {
                let (x, y, radius) = (get("cx"), get("cy"), get("r"));
                part.shape = Some(Area {
                    left: x - radius,
                    top: y - radius,
                    right: x + radius,
                    bottom: y + radius,
                    radius,
                });
            }
            "rect" => {
                let (left, top, radius) = (get("x"), get("y"), get("rx"));
                part.shape =
                    Some(Area { left, top, right: left + get("width"), bottom: top + get("height"), radius });
            }
            "path" => {
                assert_eq!(child.attribute("fill"), Some("none"));
                part.line = trace(child.attribute("d").unwrap());
            }
            "polygon" => part.tip = points(child.attribute("points").unwrap()).first().copied(),
            "text" => part.texts.push(text(child)),
            other => panic!("unexpected <{other}>"),
        }
    }
    part
}

/// The text and its box in DejaVu Serif, whose measures are taken from the font.
fn text(element: Node) -> (String, Area) {
    let advance = |character: char| match character {
        ' ' | ',' | '.' | 'i' | 'j' | 'l' => 0.3179,
        '/' | '-' | 'f' | 't' | '(' | ')' | 'I' | 'J' => 0.337,
        '0'..='9' | '{' | '}' | 'b' | 'd' | 'p' | 'q' => 0.636,
        'a' => 0.596,
        'M' | 'W' => 1.024,
        'A'..='Z' => 0.66,
        '…' | '\u{3000}'.. => 1.0,
        _ => 0.47,
    };
    let font_size = |node: Node| {
        number(node.ancestors().find(|node| node.has_attribute("font-size")).unwrap(), "font-size")
    };
    let (x, y, size) = (number(element, "x"), number(element, "y"), font_size(element));
    let (mut content, mut width) = (String::new(), 0.0);
    for piece in element.descendants().filter(Node::is_text) {
        width += piece.text().unwrap().chars().map(advance).sum::<f64>() * font_size(piece);
        content += piece.text().unwrap();
    }
    let left = match element.ancestors().find_map(|node| node.attribute("text-anchor")) {
        Some("middle") => x - width / 2.0,
        Some("end") => x - width,
        _ => x,
    };
    (
        content,
        Area { left, top: y - 0.928 * size, right: left + width, bottom: y + 0.236 * size, radius: 0.0 },
    )
}

fn trace(data: &str) -> Vec<Xy> {
    let mut line: Vec<Xy> = Vec::new();
    for command in data.split(['M', 'L', 'C']).skip(1) {
        let controls: Vec<Xy> = line.last().copied().into_iter().chain(points(command)).collect();
        let longest =
            controls.windows(2).map(|p| (p[0].0 - p[1].0).hypot(p[0].1 - p[1].1)).fold(1.0, f64::max);
        let steps = (longest * controls.len() as f64 / 2.0).ceil();
        for step in 1..=steps as usize {
            let (t, mut row) = (step as f64 / steps, controls.clone());
            while row.len() > 1 {
                row = row
                    .windows(2)
                    .map(|p| (p[0].0 + t * (p[1].0 - p[0].0), p[0].1 + t * (p[1].1 - p[0].1)))
                    .collect();
            }
            line.push(row[0]);
        }
    }
    line
}

fn points(list: &str) -> Vec<Xy> {
    numbers(list).chunks(2).map(|pair| (pair[0], pair[1])).collect()
}

fn numbers(list: &str) -> Vec<f64> {
    let numbers: Vec<f64> = list.split([' ', ',']).map(|number| number.parse().unwrap()).collect();
    assert!(numbers.iter().all(|number| number.is_finite()), "{list}");
    numbers
}

fn number(element: Node, attribute: &str) -> f64 {
    numbers(element.attribute(attribute).unwrap())[0]
}
