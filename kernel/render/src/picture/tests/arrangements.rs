//! Layouts and pins that are asked for, and the steps of a working.

use fastrand::Rng;

use super::diagrams::{centres, checked, drawn};
use super::machines::{self, numbered, over_ab};
use crate::picture::{Arrangement, Diagram, Emphasis, Layout, in_sequence};

fn laid_out(layout: Layout, diagram: Diagram) -> Diagram {
    Diagram { arrangement: Arrangement { layout, pins: Vec::new() }, ..diagram }
}

fn pinned(places: impl IntoIterator<Item = (usize, (f64, f64))>, mut diagram: Diagram) -> Diagram {
    let pin = |(state, place): (usize, (f64, f64))| (diagram.nodes[state].name.clone(), place);
    diagram.arrangement.pins = places.into_iter().map(pin).collect();
    diagram
}

#[test]
fn every_layout_is_faultless_on_any_machine() {
    for seed in 0..40 {
        let random = &mut Rng::with_seed(seed);
        let count = random.usize(..=8) + 1;
        let diagram = machines::random(count, random.usize(..=count * 2), random);
        let layout = [Layout::Layered, Layout::Row, Layout::Ring, Layout::Grid][seed as usize % 4];
        drawn(&laid_out(layout, diagram));
    }
}

#[test]
fn a_layout_gives_its_figure() {
    let figure = |layout| centres(&drawn(&laid_out(layout, over_ab(9, |rest, bit| (2 * rest + bit) % 9))));
    assert!(figure(Layout::Row).windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 == pair[1].1));
    let radii: Vec<f64> = figure(Layout::Ring).iter().map(|centre| centre.0.hypot(centre.1)).collect();
    assert!(radii.iter().all(|radius| (radius - radii[0]).abs() < 1.0), "{radii:?}");
    let grid = figure(Layout::Grid);
    let width = grid.iter().filter(|centre| centre.1 == grid[0].1).count();
    assert!((3..=4).contains(&width));
    assert!((0..9).all(|state| grid[state] == (grid[state % width].0, grid[state / width * width].1)));
    let layers = figure(Layout::Layered);
    assert!(layers[0].0 < layers[1].0 && layers[1].0 < layers[2].0);
}

#[test]
fn pinned_states_keep_their_order_and_in_pixels_their_proportions() {
    for seed in 0..40 {
        let random = &mut Rng::with_seed(seed);
        let (count, unit) = (random.usize(2..=8), if seed % 2 == 0 { 1.0 } else { 90.0 });
        let mut cells: Vec<(f64, f64)> =
            (0..16).map(|cell| (f64::from(cell % 4) * unit, f64::from(cell / 4 - 1) * unit)).collect();
        random.shuffle(&mut cells);
        cells.truncate(random.usize(2..=count));
        let diagram = machines::random(count, random.usize(..=count * 2), random);
        let centres = centres(&drawn(&pinned(cells.iter().copied().enumerate(), diagram)));
        let apart = |places: &[(f64, f64)], a: usize| (places[a].0 - places[0].0, places[a].1 - places[0].1);
        let length = |(x, y): (f64, f64)| x.hypot(y);
        let scale = length(apart(&centres, 1)) / length(apart(&cells, 1));
        for state in 1..cells.len() {
            let (asked, got) = (apart(&cells, state), apart(&centres, state));
            let signs = |(x, y): (f64, f64)| [x, y].map(|value| value.round().partial_cmp(&0.0));
            assert_eq!(signs(asked), signs(got), "seed {seed}");
            assert!(unit == 1.0 || length((asked.0 * scale - got.0, asked.1 * scale - got.1)) < 1.0);
        }
    }
}

#[test]
fn pins_that_cannot_be_followed_set_their_states_free() {
    let places = [(100.0, 100.0), (100.0, 100.0), (103.0, 101.0), (f64::NAN, 0.0), (250.0, 100.0)];
    let diagram = pinned(places.into_iter().enumerate(), machines::turing());
    assert_eq!(diagram.crowded_pin(), Some("q1"));
    let picture = drawn(&diagram);
    assert!(picture.frame.right - picture.frame.left < 900.0);
}

/// Draws the frames as one sequence, and checks each of them, and that nothing moves.
#[track_caller]
fn assert_steady(frames: &[Diagram]) {
    let mut places = std::collections::BTreeMap::new();
    let pictures = in_sequence(&frames.iter().collect::<Vec<_>>());
    let pictures: Vec<_> =
        frames.iter().zip(pictures).map(|(frame, svg)| checked(frame, &svg.unwrap())).collect();
    for (frame, picture) in frames.iter().zip(&pictures) {
        assert_eq!(picture.frame, pictures[0].frame);
        for (node, centre) in frame.nodes.iter().zip(centres(picture)) {
            assert_eq!(*places.entry(&node.name).or_insert(centre), centre, "{} moves", node.name);
        }
    }
}

#[test]
fn a_growing_machine_stands_still_and_ends_as_it_is_drawn_alone() {
    for seed in 0..15 {
        let whole = machines::random(7, 13, &mut Rng::with_seed(seed));
        let first = |count: usize| {
            let mut part = whole.clone();
            part.hide(&(0..7).map(|state| state >= count).collect::<Vec<_>>());
            part
        };
        let frames: Vec<Diagram> = (1..=7).map(first).collect();
        assert_steady(&frames);
        let last = in_sequence(&frames.iter().collect::<Vec<_>>()).pop().flatten().unwrap();
        assert_eq!(centres(&checked(&whole, &last)), centres(&drawn(&whole)), "seed {seed}");
    }
}

#[test]
fn states_stand_still_while_others_go_and_labels_grow() {
    for seed in 0..15 {
        let random = &mut Rng::with_seed(seed);
        let frame = |gone: usize| {
            let count = 6 - gone;
            let edges = (0..count * 2)
                .map(|_| (random.usize(..count), random.usize(..count), "ab*".repeat(1 + gone)));
            let mut diagram = numbered(count, edges.collect::<Vec<_>>());
            diagram.nodes.iter_mut().zip(gone..).for_each(|(node, number)| node.name = format!("p{number}"));
            diagram
        };
        assert_steady(&(0..5).map(frame).collect::<Vec<_>>());
    }
}

#[test]
fn frames_that_differ_in_emphasis_are_drawn_as_they_are_alone() {
    let marked = |state: usize| {
        let mut diagram = machines::turing();
        diagram.nodes[state % 5].emphasis = Emphasis::Marked;
        diagram.edges[state % 10].emphasis = Emphasis::Marked;
        diagram
    };
    // Far more than the allowance, if each were laid out.
    let frames: Vec<Diagram> = (0..200).map(marked).collect();
    for (frame, svg) in frames.iter().zip(in_sequence(&frames.iter().collect::<Vec<_>>())) {
        assert_eq!(svg.unwrap().markup, frame.to_svg().unwrap().markup);
    }
}

#[test]
fn strangers_in_a_sequence_are_drawn_by_themselves() {
    let mut stranger = over_ab(3, |state, symbol| (state + symbol) % 3);
    stranger.nodes.iter_mut().for_each(|node| node.name += "'");
    let pictures = in_sequence(&[&machines::turing(), &stranger, &numbered::<char>(500, [])]);
    assert_eq!(pictures[1].as_ref().unwrap().markup, stranger.to_svg().unwrap().markup);
    assert!(pictures[0].is_some() && pictures[2].is_none());
}
