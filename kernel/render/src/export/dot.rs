//! Diagrams and trees in Graphviz's DOT language. There is no limit on their size, since `dot` lays them out.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::picture::{Arrangement, Diagram, Edge, Emphasis, Subject, Tree, combined};

const TINTS: usize = 9;

pub fn diagram(diagram: &Diagram) -> String {
    let is_machine = diagram.subject == Subject::Machine;
    let (keyword, arrow) = if diagram.is_directed() { ("digraph", "->") } else { ("graph", "--") };
    let mut dot =
        format!("{keyword} {{\n{}  node [shape=circle];\n", if is_machine { "  rankdir=LR;\n" } else { "" });
    // `dot` ignores places, and `neato -n` keeps them.
    let places = (diagram.arrangement != Arrangement::default()).then(|| diagram.places()).flatten();
    let place = |node: usize, before: f64| {
        places.as_ref().map(|places| format!("pos=\"{},{}\"", places[node].0 - before, 0.0 - places[node].1))
    };
    let name = |node: usize| quoted(&diagram.nodes[node].name);
    let mut origin = String::from("start");
    for (index, node) in diagram.nodes.iter().enumerate() {
        let lines = std::iter::once(&node.name).chain(&node.details).map(String::as_str);
        let attributes = [
            Some(label(&lines.collect::<Vec<_>>().join("\n"))),
            node.accepting.then(|| "shape=doublecircle".to_owned()),
            (node.details.len() > 1).then(|| "shape=box".to_owned()),
            node.tint.map(|tint| format!("style=filled, fillcolor=\"/pastel19/{}\"", tint % TINTS + 1)),
            style(node.emphasis),
            place(index, 0.0),
        ];
        statement(&mut dot, &name(index), attributes);
        if node.start {
            while diagram.nodes.iter().any(|node| node.name == origin) {
                origin.push('_');
            }
            statement(
                &mut dot,
                &quoted(&origin),
                [Some("shape=point, label=\"\"".to_owned()), place(index, 60.0)],
            );
            statement(&mut dot, &format!("{} {arrow} {}", quoted(&origin), name(index)), []);
            origin.push('_');
        }
    }
    let mut bundles: BTreeMap<(usize, usize), Vec<&Edge>> = BTreeMap::new();
    diagram.edges.iter().for_each(|edge| bundles.entry((edge.from, edge.to)).or_default().push(edge));
    for ((from, to), edges) in bundles {
        let labels: Vec<&str> = edges.iter().map(|edge| edge.label.as_str()).collect();
        // Commas between the labels would hide one that is a comma itself.
        let is_stacked = diagram.stack_labels || labels.iter().any(|label| label.contains(','));
        let text = labels.join(if is_stacked { "\n" } else { ", " });
        let emphasis = combined(edges.iter().map(|edge| edge.emphasis));
        statement(
            &mut dot,
            &format!("{} {arrow} {}", name(from), name(to)),
            [edge_label(&text), style(emphasis)],
        );
    }
    dot + "}\n"
}

pub fn tree(tree: &Tree) -> String {
    let mut dot = String::from("digraph {\n  ordering=out;\n  node [shape=plaintext];\n  edge [dir=none];\n");
    for (index, node) in tree.nodes.iter().enumerate() {
        let text =
            if node.sign.is_empty() { node.label.clone() } else { format!("{}\n{}", node.label, node.sign) };
        let shape = node.terminal.then(|| "shape=box".to_owned());
        let attributes = [Some(label(&text)), shape, style(node.emphasis)];
        statement(&mut dot, &format!("n{index}"), attributes);
        for &child in &node.children {
            statement(
                &mut dot,
                &format!("n{index} -> n{child}"),
                [edge_label(&tree.nodes[child].edge_label)],
            );
        }
    }
    dot + "}\n"
}

fn statement(dot: &mut String, subject: &str, attributes: impl IntoIterator<Item = Option<String>>) {
    _ = match attributes.into_iter().flatten().collect::<Vec<_>>().join(", ") {
        list if list.is_empty() => writeln!(dot, "  {subject};"),
        list => writeln!(dot, "  {subject} [{list}];"),
    };
}

/// In a label, Graphviz reads entities.
fn label(text: &str) -> String {
    format!("label={}", quoted(&text.replace('&', "&amp;")))
}

fn edge_label(text: &str) -> Option<String> {
    (!text.is_empty()).then(|| label(text))
}

fn style(emphasis: Emphasis) -> Option<String> {
    match emphasis {
        Emphasis::Normal => None,
        Emphasis::Marked => Some("penwidth=2.5, color=orangered3, fontcolor=orangered3".to_owned()),
        Emphasis::Dimmed => Some("style=dashed, color=gray50, fontcolor=gray50".to_owned()),
    }
}

/// Graphviz gives a meaning to backslashes, and reads no string of more than 16 KB in one piece.
fn quoted(text: &str) -> String {
    const PIECE: usize = 1000;
    let mut quoted = String::from('"');
    for (index, character) in text.chars().enumerate() {
        if index > 0 && index % PIECE == 0 {
            quoted += "\" + \"";
        }
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\n' => quoted += "\\n",
            _ if character.is_control() => _ = write!(quoted, "U+{:04X}", u32::from(character)),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}
