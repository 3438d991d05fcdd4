//! Graphs that are no machines: sound geometry, no arrowheads without direction, and few crossings.

use fastrand::Rng;

use super::machines::numbered;
use super::reader::Picture;
use crate::picture::{Diagram, Subject};

fn network(count: usize, edges: impl IntoIterator<Item = (usize, usize, String)>, directed: bool) -> Diagram {
    let mut diagram = numbered(count, edges);
    diagram.nodes.iter_mut().for_each(|node| (node.start, node.accepting) = (false, false));
    Diagram { subject: Subject::Network { directed, places: Vec::new() }, ..diagram }
}

#[test]
fn random_graphs_are_faultless_and_have_arrowheads_only_when_directed() {
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let (count, directed, weighted) = (random.usize(1..=9), random.bool(), random.bool());
        let pairs = (0..count).flat_map(|a| (0..count).map(move |b| (a, b)));
        let pairs: Vec<_> =
            pairs.filter(|&(a, b)| (a < b || directed && a > b) && random.usize(..5) < 2).collect();
        let label = |a: usize, b: usize| if weighted { (a * b).to_string() } else { String::new() };
        let diagram = network(count, pairs.iter().map(|&(a, b)| (a, b, label(a, b))), directed);
        let picture = Picture::read(&diagram.to_svg().unwrap());
        assert_eq!(picture.faults(), Vec::<String>::new(), "seed {seed}");
        let edges = picture.all("nrd-edge");
        assert_eq!(edges.len(), pairs.len());
        assert!(edges.iter().all(|edge| edge.tip.is_some() == directed), "seed {seed}");
    }
}

#[test]
fn a_grid_and_a_shuffled_cycle_have_no_crossings() {
    let grid = (0..12).flat_map(|a| [(a % 4 < 3).then_some((a, a + 1)), (a < 8).then_some((a, a + 4))]);
    let cycle = (0..12).map(|a| (a, (a + 5) % 12));
    for edges in [grid.flatten().collect::<Vec<_>>(), cycle.collect()] {
        let diagram = network(12, edges.into_iter().map(|(a, b)| (a, b, String::new())), false);
        assert_eq!(Picture::read(&diagram.to_svg().unwrap()).crossings(), 0);
    }
}
