//! Graphs as pictures and tables, and Kruskal's algorithm edge by edge.

use std::f64::consts::TAU;

use nerode_engine::Steps;
use nerode_engine::problems::graph::{Graph, Grouping, kruskal};

use crate::picture::{self, Diagram, Emphasis, Node, Subject};
use crate::view::automaton::emphasis;
use crate::view::phrase::{self, counted};
use crate::view::{long_table, working};
use crate::{Block, Frame, Text, text};

/// With more nodes, the steps of Kruskal's algorithm have no picture each.
const MAX_STEPWISE_NODES: usize = 12;
const MAX_SUMMARY_NODES: usize = 40;
/// From one layer to the next, where neighbours in a layer are 1 apart.
const LAYER_GAP: f64 = 1.4;

/// What stands out in a graph's picture.
#[derive(Default)]
pub(super) struct Marks<'a> {
    pub nodes: &'a [usize],
    pub edges: &'a [usize],
    pub dimmed_edges: &'a [usize],
    /// One for each node, or none.
    pub colours: &'a [usize],
}

pub fn display(graph: &Graph) -> Vec<Block> {
    [figure(graph, &Marks::default()), vec![Block::Caption(summary(graph).into())]].concat()
}

/// `Undirected graph with 3 nodes and 2 edges`
pub(super) fn summary(graph: &Graph) -> String {
    format!(
        "{}{} graph with {} and {}",
        if graph.is_directed() { "Directed" } else { "Undirected" },
        if graph.is_weighted() { " weighted" } else { "" },
        counted(graph.names().len(), "node"),
        counted(graph.edges().len(), "edge")
    )
}

pub(super) fn node(graph: &Graph, node: usize) -> Text {
    Text::name(&graph.names()[node])
}

pub(super) fn nodes(graph: &Graph, nodes: &[usize]) -> Text {
    phrase::set(nodes.iter().map(|&own| node(graph, own)))
}

/// `a–b` or `a→b`, for any number of nodes.
pub(super) fn path(graph: &Graph, nodes: &[usize]) -> Text {
    const MAX_NODES: usize = 130;
    let shown = nodes.iter().take(MAX_NODES).map(|&own| node(graph, own));
    let link = if graph.is_directed() { " → " } else { "–" };
    Text::join(shown.chain((nodes.len() > MAX_NODES).then(|| "…".into())), link)
}

pub(super) fn edge(graph: &Graph, index: usize) -> Text {
    path(graph, &[graph.edges()[index].from, graph.edges()[index].to])
}

/// With their weights.
pub(super) fn edges(graph: &Graph, indices: impl IntoIterator<Item = usize>) -> Text {
    phrase::commas(indices.into_iter().map(|index| weighted(edge(graph, index), graph.edges()[index].weight)))
}

fn weighted(text: Text, weight: Option<i64>) -> Text {
    text![text, weight.map(|weight| format!(" ({weight})")).unwrap_or_default()]
}

/// Each node with its neighbours.
pub fn table(graph: &Graph) -> Vec<Block> {
    let row = |from: usize| {
        let onward = (0..graph.names().len()).filter_map(|to| Some((to, graph.edge(from, to)?)));
        let onward =
            phrase::commas(onward.map(|(to, index)| weighted(node(graph, to), graph.edges()[index].weight)));
        vec![node(graph, from), if onward.is_empty() { "–".into() } else { onward }]
    };
    let heading = if graph.is_directed() { "leads to" } else { "joined to" };
    long_table(["node", heading], (0..graph.names().len()).map(row))
}

pub fn formal(graph: &Graph) -> Vec<Block> {
    let [opening, closing] = if graph.is_directed() { ["(", ")"] } else { ["{", "}"] };
    let pairs = graph.edges().iter().map(|edge| {
        weighted(text![opening, node(graph, edge.from), ", ", node(graph, edge.to), closing], edge.weight)
    });
    let all = phrase::set(graph.names().iter().map(Text::name));
    vec![Block::Lines(vec!["(V, E), where".into(), text!["V = ", all], text!["E = ", phrase::set(pairs)]])]
}

/// The picture, with the table in plain text.
pub(super) fn figure(graph: &Graph, marks: &Marks) -> Vec<Block> {
    let count = graph.names().len();
    let apology =
        || Block::Paragraph(Text::with_code("This graph is too large to show; `table` lists its edges."));
    let instead = if count <= MAX_SUMMARY_NODES { table(graph) } else { vec![apology()] };
    match diagram(graph, marks) {
        Some(diagram) => vec![Block::Diagram { diagram, instead }],
        None if count == 0 => Vec::new(),
        None => instead,
    }
}

fn diagram(graph: &Graph, marks: &Marks) -> Option<Diagram> {
    let fits =
        (1..=picture::MAX_STATES).contains(&graph.names().len()) && graph.edges().len() <= picture::MAX_EDGES;
    fits.then(|| marked_diagram(graph, marks, places(graph)))
}

pub fn whole_diagram(graph: &Graph) -> Diagram {
    diagram(graph, &Marks::default()).unwrap_or_else(|| marked_diagram(graph, &Marks::default(), Vec::new()))
}

fn marked_diagram(graph: &Graph, marks: &Marks, places: Vec<(f64, f64)>) -> Diagram {
    let mut palette = marks.colours.to_vec();
    palette.sort_unstable();
    palette.dedup();
    let drawn_node = |(index, name): (usize, &String)| Node {
        name: name.clone(),
        details: marks.colours.get(index).map(|colour| format!("#{colour}")).into_iter().collect(),
        tint: marks.colours.get(index).and_then(|colour| palette.binary_search(colour).ok()),
        emphasis: emphasis(marks.nodes.contains(&index)),
        ..Node::default()
    };
    let drawn_edge = |(index, edge): (usize, &nerode_engine::problems::graph::Edge)| picture::Edge {
        from: edge.from,
        to: edge.to,
        label: edge.weight.map(|weight| weight.to_string()).unwrap_or_default(),
        emphasis: match marks.dimmed_edges.contains(&index) {
            true => Emphasis::Dimmed,
            false => emphasis(marks.edges.contains(&index)),
        },
    };
    Diagram {
        subject: Subject::Network { directed: graph.is_directed(), places },
        nodes: graph.names().iter().enumerate().map(drawn_node).collect(),
        edges: graph.edges().iter().enumerate().map(drawn_edge).collect(),
        description: format!(
            "{}. Edges: {}.",
            summary(graph),
            edges(graph, 0..graph.edges().len()).unmarked()
        ),
        ..Diagram::default()
    }
}

/// Peers stand round a circle with a gap between groups. Layers stand one under another, with the rest among them.
fn places(graph: &Graph) -> Vec<(f64, f64)> {
    const GROUP_GAP: f64 = 0.7;
    let count = graph.names().len();
    let members = |sizes: &[usize]| -> Vec<(usize, usize)> {
        sizes
            .iter()
            .enumerate()
            .flat_map(|(group, &size)| (0..size).map(move |place| (group, place)))
            .collect()
    };
    match graph.grouping() {
        Grouping::None => Vec::new(),
        Grouping::Peers(sizes) => {
            let (slots, first) =
                (count as f64 + GROUP_GAP * sizes.len() as f64, (sizes[0] as f64 - 1.0) / 2.0);
            let angle =
                |node: usize, group: usize| TAU * (node as f64 + GROUP_GAP * group as f64 - first) / slots;
            let angles = members(sizes).into_iter().enumerate().map(|(node, (group, _))| angle(node, group));
            angles.map(|angle| (angle.sin(), -angle.cos())).collect()
        }
        Grouping::Layers(sizes) => {
            let half = |size: usize| (size as f64 - 1.0) / 2.0;
            let in_layer = |(layer, place)| (place as f64 - half(sizes[layer]), LAYER_GAP * layer as f64);
            let mut places: Vec<(f64, f64)> = members(sizes).into_iter().map(in_layer).collect();
            for node in places.len()..count {
                let joined =
                    (0..node).filter(|&other| graph.edge(node, other).or(graph.edge(other, node)).is_some());
                let wanted: Vec<(f64, f64)> = joined.map(|other| places[other]).collect();
                places.push(free_place(&places, &wanted, sizes));
            }
            places
        }
    }
}

/// The place beside a layer of one node that is nearest to all of `wanted`, and clear of all that are `taken`.
fn free_place(taken: &[(f64, f64)], wanted: &[(f64, f64)], sizes: &[usize]) -> (f64, f64) {
    const CLEARANCE: f64 = 1.9;
    let levels = (0..sizes.len()).filter(|&layer| sizes[layer] == 1).map(|layer| LAYER_GAP * layer as f64);
    let reach = 2 * taken.len() as i32;
    let all = levels.flat_map(|y| (-reach..=reach).map(move |x| (f64::from(x) / 2.0, y)));
    let is_free = |&(x, y): &(f64, f64)| taken.iter().all(|own| own.1 != y || (own.0 - x).abs() >= CLEARANCE);
    let remoteness = |&(x, y): &(f64, f64)| {
        x.abs() / 100.0 + wanted.iter().map(|own| (own.0 - x).powi(2) + (own.1 - y).powi(2)).sum::<f64>()
    };
    all.filter(is_free).min_by(|one, other| remoteness(one).total_cmp(&remoteness(other))).unwrap_or_default()
}

/// The graph with the edges `kept` marked, and their cost.
pub fn spanning(graph: &Graph, kept: &[usize]) -> Vec<Block> {
    let marks = Marks { edges: kept, ..Marks::default() };
    let components = graph.names().len() - kept.len();
    let finding = match components {
        0 => "The graph has no node, so it has no spanning tree.".into(),
        1 if kept.is_empty() => "The one node is its own spanning tree, of cost 0.".into(),
        1 => text![
            format!("A cheapest spanning tree costs {}: ", graph.cost(kept.iter().copied())),
            edges(graph, kept.iter().copied()),
            "."
        ],
        _ => format!("The graph falls into {components} components, so it has no spanning tree.").into(),
    };
    illustration(graph, &marks).into_iter().chain([Block::Paragraph(finding)]).collect()
}

/// The picture, and nothing in plain text.
fn illustration(graph: &Graph, marks: &Marks) -> Option<Block> {
    diagram(graph, marks).map(|diagram| Block::Diagram { diagram, instead: Vec::new() })
}

pub fn kruskal(graph: &Graph, steps: &Steps<kruskal::Step>) -> Vec<Block> {
    let (mut kept, mut dropped) = (Vec::new(), Vec::new());
    let opening = "Each node starts as a component of its own. Take the edges from the cheapest up, until one component \
                   is left or no edge is.";
    let mut frames = vec![Frame::new(opening, Vec::new())];
    for step in steps.kept() {
        let own = edges(graph, [step.edge]);
        if !step.is_kept {
            dropped.push(step.edge);
            frames.push(Frame::new(text!["Drop ", own, ": it would close a cycle."], Vec::new()));
            continue;
        }
        kept.push(step.edge);
        let all = 0..step.components.len();
        let component =
            |first| all.clone().filter(|&node| step.components[node] == first).collect::<Vec<_>>();
        let firsts = all.clone().filter(|&node| step.components[node] == node);
        let components =
            text!["Components: ", phrase::commas(firsts.map(|first| nodes(graph, &component(first))))];
        let marks = Marks { edges: &kept, dimmed_edges: &dropped, ..Marks::default() };
        let picture = (all.len() <= MAX_STEPWISE_NODES).then(|| illustration(graph, &marks)).flatten();
        let cost = graph.cost(kept.iter().copied());
        let reason = text!["Keep ", own, format!(": it joins two components. The cost so far is {cost}.")];
        frames
            .push(Frame::new(reason, std::iter::once(Block::Paragraph(components)).chain(picture).collect()));
    }
    working(frames, steps)
}
