//! Trees: tidy, faultless, and with the yield in order.

use fastrand::Rng;

use super::reader::{Part, Picture};
use crate::picture::{MAX_TREE_NODES, Tree, TreeNode};

/// A tree in which each node but the root hangs under `parent(node)`. Labels start with the node's number.
fn tree(count: usize, mut parent: impl FnMut(usize) -> usize) -> Tree {
    let mut nodes: Vec<TreeNode> =
        (0..count).map(|i| TreeNode { label: i.to_string(), ..TreeNode::default() }).collect();
    (1..count).for_each(|node| nodes[parent(node)].children.push(node));
    Tree { nodes, ..Tree::default() }
}

fn random_tree(random: &mut Rng) -> Tree {
    let (reach, annotated) = (random.usize(1..12), random.bool());
    let mut tree = tree(random.usize(1..50), |node| random.usize(node.saturating_sub(reach)..node));
    for node in &mut tree.nodes {
        node.label += ["", "", " W", " (q0, abba, Z)"][random.usize(..4)];
        node.terminal = node.children.is_empty() && random.u8(..4) > 0;
        if annotated {
            node.edge_label = ["", "a", "b, Z / AZ"][random.usize(..3)].to_owned();
            node.sign = ["", "", "✓", "stuck"][random.usize(..4)].to_owned();
        }
    }
    tree
}

/// The drawn nodes, in the tree's own order.
fn nodes(picture: &Picture) -> Vec<&Part> {
    let mut nodes = picture.all("nrd-node");
    nodes.sort_by_key(|node| node.words()[0].split(' ').next().unwrap().parse::<usize>().unwrap());
    nodes
}

#[test]
fn random_trees_are_tidy() {
    for seed in 0..120 {
        let tree = Tree { align_leaves: seed % 2 == 0, ..random_tree(&mut Rng::with_seed(seed)) };
        let picture = Picture::read(&tree.to_svg().unwrap());
        assert_eq!(picture.faults(), Vec::<String>::new(), "seed {seed}");
        assert_eq!(picture.all("nrd-edge").len(), tree.nodes.len() - 1);
        let nodes = nodes(&picture);
        let centre = |node: usize| nodes[node].texts[0].1.centre();
        for (index, node) in tree.nodes.iter().enumerate() {
            assert_eq!(nodes[index].shape.is_some(), node.terminal);
            assert!(node.children.iter().all(|&child| centre(child).1 > centre(index).1));
            assert!(node.children.is_sorted_by(|&a, &b| centre(a).0 < centre(b).0), "seed {seed}");
            if let (Some(&first), Some(&last)) = (node.children.first(), node.children.last()) {
                assert!(
                    (centre(first).0 + centre(last).0 - 2.0 * centre(index).0).abs() < 0.3,
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn the_yield_reads_along_the_bottom() {
    for seed in 0..60 {
        let tree = Tree { align_leaves: true, ..random_tree(&mut Rng::with_seed(seed)) };
        let picture = Picture::read(&tree.to_svg().unwrap());
        let nodes = nodes(&picture);
        let bottom = nodes.iter().map(|node| node.texts[0].1.bottom).fold(0.0, f64::max);
        let (mut pending, mut reached) = (vec![0], f64::MIN);
        while let Some(node) = pending.pop() {
            pending.extend(tree.nodes[node].children.iter().rev());
            if tree.nodes[node].terminal {
                let area = nodes[node].texts[0].1;
                assert!(area.bottom == bottom && area.left > reached, "seed {seed}");
                reached = area.right;
            }
        }
    }
}

#[test]
fn a_leaf_tucks_in_over_its_siblings_subtree() {
    let width = |parents: &[usize]| tree(parents.len() + 1, |node| parents[node - 1]).to_svg().unwrap().width;
    assert_eq!(width(&[0, 0, 1, 1, 1, 1, 1]), width(&[0, 0, 0, 0, 0]));
}

#[test]
fn deep_trees_are_drawn_up_to_the_limit() {
    let path = |count| tree(count, |node| node - 1).to_svg();
    assert_eq!(Picture::read(&path(MAX_TREE_NODES).unwrap()).all("nrd-node").len(), MAX_TREE_NODES);
    assert!(path(MAX_TREE_NODES + 1).is_none());
    assert!(path(100_000).is_none());
}

#[test]
fn empty_and_malformed_trees_are_drawn() {
    assert!(Picture::read(&Tree::default().to_svg().unwrap()).parts.is_empty());
    let sound = tree(3, |node| node - 1);
    let mut cyclic = sound.clone();
    cyclic.nodes[2].children = vec![0, 1, 2, 99];
    assert_eq!(cyclic.to_svg().unwrap().markup, sound.to_svg().unwrap().markup);
}

#[test]
fn markup_in_a_tree_stays_text() {
    let mut tree = tree(2, |_| 0);
    tree.nodes[1] =
        TreeNode { label: "<a>".into(), edge_label: "&".into(), sign: "\"<".into(), ..TreeNode::default() };
    let picture = Picture::read(&tree.to_svg().unwrap());
    assert_eq!(picture.parts.iter().flat_map(Part::words).collect::<Vec<_>>(), ["0", "&", "<a>", "\"<"]);
}
