//! Draws a tree, level by level.
//!
//! An edge slants only in the empty band between two levels and then drops straight, past its label and, for
//! a lowered leaf, down a lane that the leaf keeps free on every level. So no edge can meet a node or a
//! label.

mod tidy;
mod tikz;

use std::slice::from_ref;

use super::canvas::{Align, Canvas};
use super::geometry::{Cubic, Outline, Point, Rect, point};
use super::text::{Line, Setting};
use super::{Emphasis, MAX_TREE_NODES, Svg, Tree, TreeNode};
use tidy::{Contour, Reach};

const NODE_FONT: f64 = 17.0;
const NOTE_FONT: f64 = 15.0;
const WIDEST_TEXT: f64 = 360.0;
const NODE_HEIGHT: f64 = 26.0;
const NODE_PADDING: f64 = 4.0;
const CORNER_RADIUS: f64 = 6.0;
/// The room for a sign under a node, or for an edge's label over it.
const NOTE_HEIGHT: f64 = 21.0;
const LABEL_GAP: f64 = 5.0;
/// The band between levels grows with its widest edge, so that a fan of edges does not merge into one line.
const LEAST_BAND: f64 = 22.0;
const MOST_BAND: f64 = 80.0;
const LEAST_SLOPE: f64 = 0.25;
/// How far from an edge's elbow the rounding starts.
const ELBOW: f64 = 9.0;

impl Tree {
    /// The picture, or `None` when the tree has more than [`MAX_TREE_NODES`] nodes.
    pub fn to_svg(&self) -> Option<Svg> {
        self.draw_first(self.nodes.len())
    }

    /// The picture with each node where it will stand in `grown`, if that is this tree with more nodes after its own.
    pub fn to_svg_as_part_of(&self, grown: &Tree) -> Option<Svg> {
        let is_early = |(own, later): (&TreeNode, &TreeNode)| {
            own.label == later.label && (own.children.is_empty() || own.children == later.children)
        };
        if self.nodes.len() > grown.nodes.len() || !self.nodes.iter().zip(&grown.nodes).all(is_early) {
            return self.to_svg();
        }
        let mut whole = Tree { nodes: grown.nodes.clone(), ..self.clone() };
        whole.nodes.iter_mut().zip(&self.nodes).for_each(|(later, own)| later.emphasis = own.emphasis);
        whole.draw_first(self.nodes.len()).or_else(|| self.to_svg())
    }

    /// Draws the first `count` nodes, in a picture as wide as all need.
    fn draw_first(&self, count: usize) -> Option<Svg> {
        let (placed, mut canvas) = (Placed::new(self)?, Canvas::default());
        for (index, item) in placed.items.iter().enumerate().filter(|(_, item)| item.number < count) {
            if let Some(branch) = placed.branch(index) {
                canvas.group("edge", "", item.node.emphasis, |canvas| {
                    canvas.path(&branch.curves);
                    canvas.text(from_ref(&item.edge_label), branch.label, branch.align);
                });
            }
            item.draw(&mut canvas, placed.centre(index));
        }
        Some(canvas.finish(placed.bounds(count), &self.description))
    }
}

/// A tree that is laid out.
struct Placed<'a> {
    items: Vec<Item<'a>>,
    x: Vec<f64>,
    levels: Vec<Level>,
}

/// The edge from a node's parent, and the room for its label.
struct Branch {
    curves: Vec<Cubic>,
    label: Rect,
    align: Align,
}

impl<'a> Placed<'a> {
    fn new(tree: &'a Tree) -> Option<Self> {
        if tree.nodes.len() > MAX_TREE_NODES {
            return None;
        }
        let (mut items, children) = reachable(tree);
        let deepest = items.iter().map(|item| item.depth).max().unwrap_or(0);
        for (item, family) in items.iter_mut().zip(&children) {
            let lowered = tree.align_leaves && item.node.terminal && family.is_empty();
            item.level = if lowered { deepest } else { item.depth };
        }
        let x = tidy::centres(&children, items.iter().map(Item::contour).collect());
        Some(Placed { levels: levels(&items, &x, deepest), items, x })
    }

    fn centre(&self, index: usize) -> Point {
        point(self.x[index], self.levels[self.items[index].level].middle)
    }

    fn branch(&self, index: usize) -> Option<Branch> {
        let item = &self.items[index];
        let from =
            item.parent.map(|parent| self.centre(parent) + point(0.0, self.items[parent].reach_down()))?;
        let band = (self.levels[item.depth - 1].bottom, self.levels[item.depth].top);
        Some(item.branch(from, band, self.centre(index)))
    }

    /// As high as the first `count` nodes need, and as wide as all do.
    fn bounds(&self, count: usize) -> Rect {
        let areas = |(index, item): (usize, &Item)| {
            let centre = self.centre(index);
            if item.number >= count {
                return [Some(Rect::around(point(centre.x, self.levels[0].middle), item.half())), None, None];
            }
            let label = self.branch(index).filter(|_| !item.edge_label.is_empty()).map(|branch| branch.label);
            [
                Some(Rect::around(centre, item.half())),
                (!item.sign.is_empty()).then(|| item.sign_area(centre)),
                label,
            ]
        };
        Rect::enclosing(self.items.iter().enumerate().flat_map(areas).flatten())
    }
}

/// A node with its texts set.
struct Item<'a> {
    node: &'a TreeNode,
    /// Its index among the tree's nodes.
    number: usize,
    parent: Option<usize>,
    depth: usize,
    /// Where it is drawn: its depth, or the bottom for a lowered leaf.
    level: usize,
    /// Labels stand on the outer side of their edges.
    label_on_left: bool,
    label: Line,
    edge_label: Line,
    sign: Line,
}

/// The nodes under the root in breadth-first order, and their children in that numbering. A child that does
/// not exist or already has a parent is left out.
fn reachable(tree: &Tree) -> (Vec<Item<'_>>, Vec<Vec<usize>>) {
    let mut items: Vec<Item> = tree.nodes.first().map(|root| Item::new(root, None, 0)).into_iter().collect();
    let mut taken: Vec<bool> = (0..tree.nodes.len()).map(|index| index == 0).collect();
    let mut children = Vec::new();
    while let Some(&Item { node, depth, .. }) = items.get(children.len()) {
        let first = items.len();
        for (rank, &child) in node.children.iter().enumerate() {
            if taken.get(child) == Some(&false) {
                taken[child] = true;
                let item = Item::new(&tree.nodes[child], Some(children.len()), depth + 1);
                items.push(Item { number: child, label_on_left: rank < node.children.len() / 2, ..item });
            }
        }
        children.push((first..items.len()).collect());
    }
    (items, children)
}

#[derive(Clone, Copy)]
struct Level {
    /// Where edges stop slanting.
    top: f64,
    /// The y of the nodes' centres.
    middle: f64,
    /// Under the nodes and their signs, where edges start to slant.
    bottom: f64,
}

fn levels(items: &[Item], x: &[f64], deepest: usize) -> Vec<Level> {
    let mut bottom = 0.0;
    let level = |depth: usize| {
        let arriving = || items.iter().zip(x).filter(|(item, _)| item.depth == depth);
        let widest =
            arriving().filter_map(|(item, own)| Some((x[item.parent?] - own).abs())).fold(0.0, f64::max);
        let top = bottom + (widest * LEAST_SLOPE).clamp(LEAST_BAND, MOST_BAND).round();
        let labelled = arriving().any(|(item, _)| !item.edge_label.is_empty());
        let middle = top + if labelled { NOTE_HEIGHT } else { 0.0 } + NODE_HEIGHT / 2.0;
        let standing = items.iter().filter(|item| item.level == depth);
        bottom = middle + standing.map(Item::reach_down).fold(0.0, f64::max);
        Level { top, middle, bottom }
    };
    (0..=deepest).map(level).collect()
}

impl<'a> Item<'a> {
    fn new(node: &'a TreeNode, parent: Option<usize>, depth: usize) -> Item<'a> {
        let setting = if node.terminal { Setting::Upright } else { Setting::Name };
        Item {
            node,
            number: 0,
            parent,
            depth,
            level: depth,
            label_on_left: false,
            label: Line::new(&node.label, setting, NODE_FONT, WIDEST_TEXT),
            edge_label: Line::new(&node.edge_label, Setting::Formula, NOTE_FONT, WIDEST_TEXT),
            sign: Line::new(&node.sign, Setting::Upright, NOTE_FONT, WIDEST_TEXT),
        }
    }

    fn half(&self) -> Point {
        point((self.label.width / 2.0 + NODE_PADDING).max(NODE_HEIGHT / 2.0), NODE_HEIGHT / 2.0)
    }

    fn reach_down(&self) -> f64 {
        NODE_HEIGHT / 2.0 + if self.sign.is_empty() { 0.0 } else { NOTE_HEIGHT }
    }

    fn contour(&self) -> Contour {
        let half = self.half().x.max(self.sign.width / 2.0);
        let mut contour = vec![Reach { left: half, right: half }; self.level - self.depth + 1];
        let side = if self.label_on_left { &mut contour[0].left } else { &mut contour[0].right };
        *side = half.max(LABEL_GAP + self.edge_label.width);
        contour
    }

    fn sign_area(&self, centre: Point) -> Rect {
        let below = centre + point(0.0, (NODE_HEIGHT + NOTE_HEIGHT) / 2.0);
        Rect::around(below, point(self.sign.width, NOTE_HEIGHT) * 0.5)
    }

    fn draw(&self, canvas: &mut Canvas, centre: Point) {
        let (area, sign_area) = (Rect::around(centre, self.half()), self.sign_area(centre));
        let class = if self.node.terminal { "node nrd-terminal" } else { "node nrd-variable" };
        canvas.group(class, "", self.node.emphasis, |canvas| {
            if self.node.terminal {
                canvas.shape(Outline { core: area.grown(-CORNER_RADIUS), radius: CORNER_RADIUS });
            } else if self.node.emphasis == Emphasis::Marked {
                let radius = NODE_HEIGHT / 2.0;
                canvas.shape(Outline { core: area.grown(-radius), radius });
            }
            canvas.text(from_ref(&self.label), area, Align::Centre);
            canvas.text(from_ref(&self.sign), sign_area, Align::Centre);
        });
    }

    /// The edge from the parent, which slants within `band`.
    fn branch(&self, from: Point, band: (f64, f64), centre: Point) -> Branch {
        let (fork, elbow) = (point(from.x, band.0), point(centre.x, band.1));
        let to = centre - point(0.0, NODE_HEIGHT / 2.0);
        let mut curves = Vec::new();
        if fork.y > from.y {
            curves.push(Cubic::line(from, fork));
        }
        if Cubic([fork, elbow, elbow, to]).is_straight() {
            curves.push(Cubic::line(fork, to));
        } else {
            let (before, after) = (elbow + (fork - elbow).unit() * ELBOW, elbow + point(0.0, ELBOW));
            curves.extend([
                Cubic::line(fork, before),
                Cubic::rounding(before, elbow, after),
                Cubic::line(after, to),
            ]);
        }
        let (side, align) = if self.label_on_left { (-1.0, Align::Right) } else { (1.0, Align::Left) };
        let near = elbow + point(side * LABEL_GAP, 0.0);
        let label = Rect::spanning(near, near + point(side * self.edge_label.width, NOTE_HEIGHT));
        Branch { curves, label, align }
    }
}
