//! A diagram made ready for layout: parallel edges merged, texts set, shapes measured.

use std::collections::{BTreeMap, VecDeque};

use super::caption::{Joining, caption, combined};
use crate::picture::geometry::{Outline, Point, Rect, point};
use crate::picture::text::{Line, Setting, block_size, cut_block};
use crate::picture::{Diagram, Edge, Emphasis, MAX_EDGES, MAX_STATES, Node};

const NAME_FONT: f64 = 17.0;
const DETAIL_FONT: f64 = 14.0;
const WIDEST_NAME: f64 = 280.0;
const WIDEST_DETAIL: f64 = 360.0;
const MOST_DETAILS: usize = 30;
/// A lone detail up to this wide sits under the name in a round shape.
const SHORT_DETAIL: f64 = 60.0;
/// A name that needs a larger circle than the greatest gets a stadium.
const LEAST_RADIUS: f64 = 19.0;
const GREATEST_RADIUS: f64 = 28.0;
/// A stadium whose ends reach out less than this looks like a bad circle, and becomes a good one.
const SHORTEST_STADIUM: f64 = 5.0;
/// From the text to the rim, with room for an accepting state's second ring.
const PADDING: f64 = 7.0;
const BOX_PADDING: Point = point(11.0, 8.0);
const BOX_RADIUS: f64 = 9.0;
/// In pixels. With more, a picture is slow to lay out and many screens wide.
const MOST_CLUTTER: f64 = 6500.0;

pub(super) struct Graph<'a> {
    pub states: Vec<State<'a>>,
    /// In the order of their ends.
    pub links: Vec<Link>,
    /// For each state, the fewest links that lead to it from a root.
    pub depths: Vec<usize>,
}

#[derive(Clone)]
pub(super) struct State<'a> {
    pub node: &'a Node,
    pub name: Line,
    pub details: Vec<Line>,
    /// Whether the details form a list in a box.
    pub boxed: bool,
    /// Centred on the origin.
    pub outline: Outline,
}

/// All the edges from one state to another.
#[derive(Clone)]
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub caption: Vec<Line>,
    pub caption_size: Point,
    pub emphasis: Emphasis,
    /// Whether another link runs the opposite way.
    pub opposed: bool,
}

impl<'a> Graph<'a> {
    /// `None` when the diagram is too large. An edge with an end that does not exist is left out.
    pub fn new(diagram: &'a Diagram) -> Option<Graph<'a>> {
        let count = diagram.nodes.len();
        if count > MAX_STATES {
            return None;
        }
        let mut bundles: BTreeMap<(usize, usize), Vec<&Edge>> = BTreeMap::new();
        for edge in diagram.edges.iter().filter(|edge| edge.from < count && edge.to < count) {
            bundles.entry((edge.from, edge.to)).or_default().push(edge);
            if bundles.len() > MAX_EDGES {
                return None;
            }
        }
        // Where a minus sign is a symbol, `0-9` could be read as a word of three symbols.
        let joining = match diagram.stack_labels {
            true => Joining::Stacked,
            false if diagram.edges.iter().any(|edge| edge.label.contains('-')) => Joining::Commas,
            false => Joining::CommasAndRanges,
        };
        let link = |(&(from, to), edges): (&(usize, usize), &Vec<&Edge>)| {
            let caption = caption(edges, joining);
            Link {
                from,
                to,
                caption_size: block_size(&caption),
                caption,
                emphasis: combined(edges.iter().map(|edge| edge.emphasis)),
                opposed: false,
            }
        };
        Graph::assemble(states(&diagram.nodes), bundles.iter().map(link).collect())
    }

    /// `None` when that is too much to draw. The links come in the order of their ends.
    pub fn assemble(states: Vec<State<'a>>, links: Vec<Link>) -> Option<Graph<'a>> {
        if states.len() > MAX_STATES || links.len() > MAX_EDGES {
            return None;
        }
        let mut graph = Graph { states, links, depths: Vec::new() };
        for index in 0..graph.links.len() {
            let Link { from, to, .. } = graph.links[index];
            graph.links[index].opposed = from != to && graph.has_link(to, from);
        }
        (graph.clutter() <= MOST_CLUTTER).then(|| Graph { depths: graph.breadth_first_depths(), ..graph })
    }

    /// The total size of the labels that must find room in a thicket: those beyond two edges to a state.
    fn clutter(&self) -> f64 {
        let arrows = self.arrows().count();
        let labels: f64 = self.arrows().map(|link| link.caption_size.length()).sum();
        labels * arrows.saturating_sub(2 * self.states.len()) as f64 / arrows.max(1) as f64
    }

    fn breadth_first_depths(&self) -> Vec<usize> {
        let successors = self.successors();
        let mut depths = vec![None; successors.len()];
        let mut queue: VecDeque<(usize, usize)> = self.starts().map(|start| (start, 0)).collect();
        let mut roots = self.roots().into_iter().map(|root| (root, 0));
        while let Some((state, depth)) = queue.pop_front().or_else(|| roots.next()) {
            if depths[state].is_none() {
                depths[state] = Some(depth);
                queue.extend(successors[state].iter().map(|&next| (next, depth + 1)));
            }
        }
        depths.into_iter().flatten().collect()
    }

    /// Whether `link` leads farther from the start, and so should point rightwards.
    pub fn advances(&self, link: &Link) -> bool {
        self.depths[link.to] > self.depths[link.from]
    }

    /// The index of the link with these ends.
    pub fn link(&self, from: usize, to: usize) -> Option<usize> {
        self.links.binary_search_by_key(&(from, to), |link| (link.from, link.to)).ok()
    }

    pub fn has_link(&self, from: usize, to: usize) -> bool {
        self.link(from, to).is_some()
    }

    /// The links that are not loops.
    pub fn arrows(&self) -> impl Iterator<Item = &Link> {
        self.links.iter().filter(|link| link.from != link.to)
    }

    /// For each state, the other states that it has a link to.
    pub fn successors(&self) -> Vec<Vec<usize>> {
        let mut successors = vec![Vec::new(); self.states.len()];
        self.arrows().for_each(|link| successors[link.from].push(link.to));
        successors
    }

    pub fn starts(&self) -> impl Iterator<Item = usize> {
        (0..self.states.len()).filter(|&state| self.states[state].node.start)
    }

    /// All states in the order to search from: start states, those that nothing leads to, the rest.
    pub fn roots(&self) -> Vec<usize> {
        let mut roots: Vec<usize> = (0..self.states.len()).collect();
        roots.sort_by_cached_key(|&state| {
            (!self.states[state].node.start, self.arrows().any(|link| link.to == state))
        });
        roots
    }
}

impl Link {
    /// All that the layout sees of it.
    pub fn measure(&self) -> (usize, usize, Point) {
        (self.from, self.to, self.caption_size)
    }

    /// Whether the label speaks of the empty word.
    pub fn is_silent(&self) -> bool {
        self.caption.iter().flat_map(|line| &line.spans).any(|span| span.text.contains(['ε', 'ϵ', 'λ', 'Λ']))
    }
}

fn states(nodes: &[Node]) -> Vec<State<'_>> {
    let mut states: Vec<State> = nodes.iter().map(state).collect();
    // States of one machine look alike: all round shapes are as high as the largest circle, and boxes stay
    // with boxes.
    let any_boxed = states.iter().any(|state| state.boxed);
    let circles = states.iter().filter(|state| !state.boxed).filter_map(State::circle_radius);
    let radius = circles.fold(LEAST_RADIUS, f64::max).ceil();
    for state in &mut states {
        state.boxed = any_boxed && !state.details.is_empty();
        let half = state.text_size() * 0.5;
        let (half, radius) = if state.boxed {
            (half + BOX_PADDING, BOX_RADIUS)
        } else if state.circle_radius().is_some() {
            (point(radius, radius), radius)
        } else {
            let radius = radius.max(half.y + PADDING);
            let reach = (half.x + half.y / 2.0 + PADDING / 2.0).max(radius);
            let radius = if reach < radius + SHORTEST_STADIUM { reach } else { radius };
            (point(reach, radius), radius)
        };
        state.outline =
            Outline { core: Rect::around(Point::default(), half - point(radius, radius)), radius };
    }
    states
}

fn state(node: &Node) -> State<'_> {
    let details =
        node.details.iter().map(|detail| Line::new(detail, Setting::Formula, DETAIL_FONT, WIDEST_DETAIL));
    let details = cut_block(details, MOST_DETAILS);
    State {
        node,
        name: Line::new(&node.name, Setting::Name, NAME_FONT, WIDEST_NAME),
        boxed: details.len() > 1 || block_size(&details).x > SHORT_DETAIL,
        details,
        outline: Outline { core: Rect::default(), radius: 0.0 },
    }
}

impl State<'_> {
    /// The size of the name with the details under it.
    pub fn text_size(&self) -> Point {
        let details = block_size(&self.details);
        point(details.x.max(self.name.width), details.y + self.name.height())
    }

    /// The radius of a circle that holds the text, if a modest one does.
    fn circle_radius(&self) -> Option<f64> {
        // Glyphs leave the top and bottom of their lines empty.
        let half = point(self.text_size().x, self.text_size().y - NAME_FONT / 2.0) * 0.5;
        let radius = half.length() + PADDING;
        (radius <= GREATEST_RADIUS + block_size(&self.details).y / 4.0).then_some(radius)
    }
}
