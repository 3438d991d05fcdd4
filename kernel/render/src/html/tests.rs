use base64::Engine;

use super::MAX_BYTES;
use crate::picture::{Diagram, Edge, Node};
use crate::playback::{Marks, Moment, Playback, sample};
use crate::{Block, Document, Frame};

fn html(blocks: Vec<Block>) -> String {
    Document(blocks).to_html()
}

fn pictures(html: &str) -> Vec<String> {
    let data = html.split("base64,").skip(1).map(|rest| rest.split('"').next().unwrap());
    data.map(|data| {
        String::from_utf8(base64::engine::general_purpose::STANDARD.decode(data).unwrap()).unwrap()
    })
    .collect()
}

/// A run round a ring of three states.
fn ring(steps: u64) -> Block {
    let diagram = Diagram {
        nodes: ["p", "q", "r"].map(|name| Node { name: name.into(), ..Node::default() }).into(),
        edges: (0..3)
            .map(|from| Edge { from, to: (from + 1) % 3, label: "a".into(), ..Edge::default() })
            .collect(),
        ..Diagram::default()
    };
    let moment = |step: u64| {
        let marks = Marks { states: vec![step as usize % 3], edges: vec![(step as usize + 2) % 3] };
        Moment { step, marks, ..Moment::default() }
    };
    let moments = sample(0, steps).into_iter().map(moment).collect();
    Block::Playback(Playback { diagram: Some(diagram), moments, last_step: Some(steps), whole: Vec::new() })
}

#[test]
fn a_run_sends_its_diagram_once_and_each_set_of_marks_once() {
    let pictures = pictures(&html(vec![ring(50)]));
    let parts = |picture: &String| {
        let svg = roxmltree::Document::parse(picture).unwrap();
        let part = |node: roxmltree::Node| {
            node.attribute("data-state").or(node.attribute("data-from")).map(str::to_owned)
        };
        svg.descendants().filter_map(part).collect::<String>()
    };
    // The states and then the edges of: the diagram, the marks of the whole run, and those of each moment.
    assert_eq!(Vec::from_iter(pictures.iter().map(parts)), ["012012", "", "02", "10", "21"]);
    assert!(pictures[1..].iter().all(|layer| !layer.contains("<rect")), "a layer must not hide the diagram");
}

#[test]
fn a_sample_rises_from_the_first_step_to_the_last() {
    for (first, last) in [(0, 0), (3, 203), (3, 204), (0, 1_000_000), (7, u64::MAX)] {
        let steps = sample(first, last);
        assert_eq!((steps[0], steps[steps.len() - 1]), (first, last));
        assert!(steps.len() <= 201 && steps.is_sorted_by(|one, next| one < next), "{steps:?}");
    }
}

#[test]
fn a_sampled_run_says_so() {
    assert!(html(vec![ring(5000)]).contains("holds 100 of these 5001 configurations"));
    assert!(!html(vec![ring(200)]).contains("holds"));
}

#[test]
fn a_heavy_working_keeps_its_ends_and_its_result() {
    let frame = Frame::new("why", vec![Block::paragraph("x".repeat(50_000))]);
    let html = html(vec![Block::Frames(vec![frame; 100]), Block::paragraph("the result")]);
    assert!(html.len() < MAX_BYTES, "{}", html.len());
    for part in ["Step 1 of 100", "Step 100 of 100", "of the 100 steps are shown", "the result"] {
        assert!(html.contains(part), "{part}");
    }
}

#[test]
fn a_player_inside_a_step_is_a_list() {
    let frames = |body: Vec<Block>| Block::Frames(vec![Frame::new("why", body); 2]);
    let html = html(vec![frames(vec![frames(Vec::new()), ring(3)])]);
    assert_eq!((html.matches("<form").count(), html.matches("why").count()), (1, 6));
}
