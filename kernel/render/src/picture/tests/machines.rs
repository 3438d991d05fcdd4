//! Machines to draw.

use fastrand::Rng;

use crate::picture::{Diagram, Edge, Node};

/// States `q0`, `q1`, … of which the first is the start and the last accepts.
pub fn numbered<L: ToString>(count: usize, edges: impl IntoIterator<Item = (usize, usize, L)>) -> Diagram {
    let node =
        |i| Node { name: format!("q{i}"), start: i == 0, accepting: i + 1 == count, ..Node::default() };
    let edge =
        |(from, to, label): (usize, usize, L)| Edge { from, to, label: label.to_string(), ..Edge::default() };
    Diagram {
        nodes: (0..count).map(node).collect(),
        edges: edges.into_iter().map(edge).collect(),
        ..Diagram::default()
    }
}

/// The complete automaton over `a` and `b` that moves by `next`.
pub fn over_ab(count: usize, next: impl Fn(usize, usize) -> usize) -> Diagram {
    numbered(count, (0..count).flat_map(|state| [(state, next(state, 0), 'a'), (state, next(state, 1), 'b')]))
}

/// A Turing machine for aⁿbⁿ.
pub fn turing() -> Diagram {
    let moves = [
        (0, 1, "a / X, R"),
        (1, 1, "a / a, R"),
        (1, 1, "Y / Y, R"),
        (1, 2, "b / Y, L"),
        (2, 2, "a / a, L"),
        (2, 2, "Y / Y, L"),
        (2, 0, "X / X, R"),
        (0, 3, "Y / Y, R"),
        (3, 3, "Y / Y, R"),
        (3, 4, "B / B, R"),
    ];
    Diagram { stack_labels: true, ..numbered(5, moves) }
}

/// Thompson's machine for a random expression with so many operators.
pub fn thompson(operators: usize, random: &mut Rng) -> Diagram {
    /// Adds the states from `start` on, and returns the last.
    fn build(
        operators: usize,
        start: usize,
        edges: &mut Vec<(usize, usize, char)>,
        random: &mut Rng,
    ) -> usize {
        let Some(rest) = operators.checked_sub(1) else {
            edges.push((start, start + 1, random.char('a'..='c')));
            return start + 1;
        };
        let share = random.usize(..=rest);
        let (silent, end) = match random.u8(..3) {
            0 => {
                let middle = build(share, start, edges, random);
                (vec![(middle, middle + 1)], build(rest - share, middle + 1, edges, random))
            }
            1 => {
                let upper = build(share, start + 1, edges, random);
                let lower = build(rest - share, upper + 1, edges, random);
                (
                    vec![(start, start + 1), (start, upper + 1), (upper, lower + 1), (lower, lower + 1)],
                    lower + 1,
                )
            }
            _ => {
                let last = build(rest, start + 1, edges, random);
                (vec![(start, start + 1), (last, start + 1), (last, last + 1), (start, last + 1)], last + 1)
            }
        };
        edges.extend(silent.into_iter().map(|(from, to)| (from, to, 'ε')));
        end
    }
    let mut edges = Vec::new();
    let last = build(operators, 0, &mut edges, random);
    numbered(last + 1, edges)
}

/// Random edges, with names, details and labels in the manner of one of the kinds of machine.
pub fn random(count: usize, edges: usize, random: &mut Rng) -> Diagram {
    const LABELS: [&[&str]; 4] = [
        &["a", "b", "0", "ε"],
        &["a, Z / AZ", "ε, ε / ε", "b / X, R"],
        &["", "a"],
        &["(a+b)*abb", "a", "WM漢字", "b(ab)*a+ba*b"],
    ];
    let kind = random.usize(..LABELS.len());
    let mut edge =
        |_| (random.usize(..count), random.usize(..count), LABELS[kind][random.usize(..LABELS[kind].len())]);
    let mut diagram = Diagram { stack_labels: kind == 1, ..numbered(count, (0..edges).map(&mut edge)) };
    let manner = random.u8(..6);
    for (index, node) in diagram.nodes.iter_mut().enumerate() {
        let size = random.usize(1..6);
        match manner {
            0 => node.name = format!("{{q{index}{}}}", ["", ",q1", ",q2", ",q10", ",q11"][..size].concat()),
            1 => node.details = vec![size.to_string()],
            2 => node.details = vec!["E → E • + T".to_owned(); size],
            3 => node.start = size == 1,
            _ => {}
        }
        node.accepting = random.bool();
    }
    diagram
}
