//! State diagrams: sound geometry on any machine, and the expected look on familiar ones.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::machines::{self, numbered, over_ab};
use super::reader::{Picture, Xy};
use crate::picture::{Diagram, Emphasis, MAX_EDGES, MAX_STATES, Svg};

#[track_caller]
pub fn drawn(diagram: &Diagram) -> Picture {
    checked(diagram, &diagram.to_svg().expect("small enough"))
}

/// Checks that the picture is faultless and shows just the graph of `diagram`.
#[track_caller]
pub fn checked(diagram: &Diagram, svg: &Svg) -> Picture {
    let picture = Picture::read(svg);
    assert_eq!(picture.faults(), Vec::<String>::new(), "{diagram:?}");
    let states = picture.all("nrd-state");
    assert_eq!(states.len(), diagram.nodes.len());
    for (state, node) in states.iter().zip(&diagram.nodes) {
        assert_eq!(state.has_ring, node.accepting);
        for (text, area) in &state.texts {
            let ends =
                [area.left, area.right].map(|x| state.shape.unwrap().distance_to((x, area.centre().1)));
            assert!(ends.iter().all(|&distance| distance < -3.0), "{text} does not fit");
        }
    }
    let on_rim = |state: usize, point: Xy| states[state].shape.unwrap().distance_to(point).abs() < 1.0;
    let mut shown = Vec::new();
    for arrow in picture.parts.iter().filter(|part| part.tip.is_some()) {
        let (from, to) = (arrow.ends.0, arrow.ends.1.unwrap());
        assert!(on_rim(to, arrow.tip.unwrap()), "{:?} ends in the air", arrow.ends);
        assert!(from.is_none_or(|from| on_rim(from, arrow.line[0])), "{:?} starts in the air", arrow.ends);
        shown.push((from, to));
    }
    shown.sort();
    let starts = (0..states.len()).filter(|&state| diagram.nodes[state].start).map(|state| (None, state));
    let wanted: BTreeSet<_> =
        diagram.edges.iter().map(|edge| (Some(edge.from), edge.to)).chain(starts).collect();
    assert_eq!(shown, Vec::from_iter(wanted));
    picture
}

pub fn centres(picture: &Picture) -> Vec<Xy> {
    picture.all("nrd-state").iter().map(|state| state.shape.unwrap().centre()).collect()
}

/// The lines of the label on one edge that carries all of `labels`.
fn caption(labels: &[&str], stack_labels: bool) -> String {
    let diagram = Diagram { stack_labels, ..numbered(2, labels.iter().map(|label| (0, 1, label))) };
    drawn(&diagram).all("nrd-edge")[0].words().join("\n")
}

#[test]
fn random_machines_are_faultless() {
    for seed in 0..150 {
        let random = &mut Rng::with_seed(seed);
        let count = random.usize(1..=12);
        drawn(&machines::random(count, random.usize(..=count * 3), random));
    }
}

#[test]
fn the_largest_and_the_densest_machines_are_faultless() {
    let random = &mut Rng::with_seed(1);
    let moves: Vec<[usize; 2]> =
        (0..MAX_STATES).map(|_| [(); 2].map(|_| random.usize(..MAX_STATES))).collect();
    drawn(&over_ab(MAX_STATES, |state, symbol| moves[state][symbol]));
    drawn(&numbered(7, (0..49).map(|pair| (pair / 7, pair % 7, 'a'))));
}

#[test]
fn familiar_machines_start_on_the_left_and_have_no_crossings() {
    let multiples_of_five = over_ab(5, |rest, bit| (2 * rest + bit) % 5);
    let last_three_symbols = over_ab(8, |window, bit| (2 * window + bit) % 8);
    let ends_in_abb = over_ab(4, |state, symbol| [[1, 0], [1, 2], [1, 3], [1, 0]][state][symbol]);
    for diagram in [multiples_of_five, last_three_symbols, ends_in_abb, machines::turing()] {
        let picture = drawn(&diagram);
        let centres = centres(&picture);
        assert!(centres.iter().all(|centre| centre.0 >= centres[0].0));
        assert_eq!(picture.crossings(), 0);
    }
}

#[test]
fn a_crossing_that_cannot_be_avoided_is_the_only_one() {
    let three_by_three = numbered(6, (0..9).map(|pair| (pair / 3, 3 + pair % 3, 'a')));
    assert_eq!(drawn(&three_by_three).crossings(), 1);
}

#[test]
fn thompson_machines_follow_their_expressions() {
    for seed in 0..60 {
        let random = &mut Rng::with_seed(seed);
        let diagram = machines::thompson(random.usize(1..=14), random);
        let picture = drawn(&diagram);
        let centres = centres(&picture);
        assert_eq!(picture.crossings(), 0, "seed {seed}");
        assert_eq!(centres[0].1, centres[centres.len() - 1].1, "seed {seed}");
        for edge in &diagram.edges {
            let (from, to) = (centres[edge.from], centres[edge.to]);
            assert_eq!(from.0 < to.0, edge.from < edge.to, "seed {seed}");
            assert!(edge.label == "ε" || from.1 == to.1, "seed {seed}");
        }
    }
}

#[test]
fn a_chain_is_a_row_and_a_long_one_winds() {
    let chain = |count| drawn(&numbered(count, (1..count).map(|state| (state - 1, state, 'a'))));
    assert!(centres(&chain(7)).windows(2).all(|pair| pair[0].0 < pair[1].0 && pair[0].1 == pair[1].1));
    let long = chain(60);
    assert!(long.frame.right - long.frame.left < 1300.0);
    assert_eq!(long.crossings(), 0);
}

#[test]
fn a_counter_is_a_ring() {
    let centres = centres(&drawn(&over_ab(7, |count, symbol| (count + symbol) % 7)));
    let middle =
        centres.iter().fold((0.0, 0.0), |sum, centre| (sum.0 + centre.0 / 7.0, sum.1 + centre.1 / 7.0));
    let radii: Vec<f64> =
        centres.iter().map(|centre| (centre.0 - middle.0).hypot(centre.1 - middle.1)).collect();
    assert!(radii.iter().all(|radius| (radius - radii[0]).abs() < 1.0), "{radii:?}");
}

#[test]
fn a_product_is_a_grid() {
    let mut diagram =
        over_ab(12, |state, symbol| [state / 4 * 4 + (state + 1) % 4, (state + 4) % 12][symbol]);
    for (state, node) in diagram.nodes.iter_mut().enumerate() {
        node.name = format!("({{p{},r}},q{})", state % 4, state / 4);
    }
    let centres = centres(&drawn(&diagram));
    for (state, &centre) in centres.iter().enumerate() {
        assert_eq!(centre, (centres[state % 4].0, centres[state / 4 * 4].1));
    }
}

#[test]
fn opposite_edges_bow_to_opposite_sides() {
    let picture = drawn(&numbered(2, [(0, 1, 'a'), (1, 0, 'b')]));
    let (axis, edges) = (centres(&picture)[0].1, picture.all("nrd-edge"));
    assert!(edges[0].line.iter().all(|point| point.1 < axis));
    assert!(edges[1].line.iter().all(|point| point.1 > axis));
}

#[test]
fn labels_merge() {
    assert_eq!(caption(&["a", "b", "a", ""], false), "a, b");
    assert_eq!(caption(&["a / 0", "b / 1"], true), "a / 0\nb / 1");
    assert_eq!(caption(&["a", ",", " "], false), "a, ‘,’, ␣");
}

#[test]
fn runs_shorten_only_when_that_cannot_be_misread() {
    assert_eq!(caption(&["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ":", "x"], false), "0-9, :, x");
    assert_eq!(caption(&["0", "1", "2", "4", "5"], false), "0, 1, 2, 4, 5");
    assert_eq!(caption(&["0", "1", "2", "3", "4", "-"], false), "0, 1, 2, 3, 4, -");
    assert_eq!(caption(&["0", "1", "2", "3", "4"], true), "0\n1\n2\n3\n4");
}

#[test]
fn endless_texts_are_cut() {
    let mut diagram = numbered(2, (0..5000).map(|label| (0, 1, label)).chain([(1, 1, 7)]));
    diagram.edges[5000].label = "W".repeat(100_000);
    diagram.nodes[0].name = "q0,".repeat(100_000);
    diagram.nodes[1].details = vec!["item".to_owned(); 5000];
    let picture = drawn(&diagram);
    for part in picture.parts.iter().filter(|part| !part.texts.is_empty()) {
        assert!(part.words().concat().ends_with('…'), "{:?}", part.words());
    }
    assert!(picture.frame.right - picture.frame.left < 1200.0);
}

#[test]
fn names_have_real_subscripts_and_labels_do_not() {
    let markup = numbered(1, [(0, 0, "z1")]).to_svg().unwrap().markup;
    let document = roxmltree::Document::parse(&markup).unwrap();
    let lowered = document.descendants().filter(|node| node.has_attribute("dy"));
    assert_eq!(lowered.filter_map(|node| node.text()).collect::<Vec<_>>(), ["0"]);
}

#[test]
fn the_same_graph_keeps_its_picture_whatever_is_marked() {
    for seed in 0..20 {
        let random = &mut Rng::with_seed(seed);
        let mut diagram = machines::random(6, 16, random);
        assert_eq!(diagram.to_svg().unwrap().markup, diagram.clone().to_svg().unwrap().markup);
        let plain = drawn(&diagram);
        let mut any = || [Emphasis::Normal, Emphasis::Marked, Emphasis::Dimmed][random.usize(..3)];
        diagram.nodes.iter_mut().for_each(|node| node.emphasis = any());
        diagram.edges.iter_mut().for_each(|edge| edge.emphasis = any());
        let marked = drawn(&diagram);
        assert_eq!(plain.frame, marked.frame);
        for (a, b) in plain.parts.iter().zip(&marked.parts) {
            assert_eq!((a.shape, a.tip, a.words()), (b.shape, b.tip, b.words()));
        }
    }
}

#[test]
fn emphasis_shows_without_colour() {
    let markup = |emphases: [Emphasis; 2]| {
        let mut diagram = numbered(2, [(0, 1, 'a'), (0, 1, 'b')]);
        diagram.edges.iter_mut().zip(emphases).for_each(|(edge, emphasis)| edge.emphasis = emphasis);
        diagram.to_svg().unwrap().markup
    };
    let signs = |emphases| {
        let markup = markup(emphases);
        let edge = markup.lines().find(|line| line.contains("nrd-edge")).unwrap();
        ["stroke-width", "stroke-dasharray", "underline", "line-through"].map(|sign| edge.contains(sign))
    };
    assert_eq!(signs([Emphasis::Normal; 2]), [false; 4]);
    assert_eq!(signs([Emphasis::Marked; 2]), [true, false, false, false]);
    assert_eq!(signs([Emphasis::Dimmed; 2]), [false, true, false, false]);
    assert_eq!(signs([Emphasis::Marked, Emphasis::Normal]), [true, false, true, false]);
    assert_eq!(signs([Emphasis::Normal, Emphasis::Dimmed]), [false, false, false, true]);
}

#[test]
fn markup_in_texts_stays_text() {
    let text = "</text><a b=\"'&]]>";
    let mut diagram = numbered(1, [(0, 0, text)]);
    diagram.nodes[0].name = text.to_owned();
    diagram.nodes[0].details = vec![text.to_owned(), "\0".to_owned()];
    diagram.description = text.to_owned();
    let picture = drawn(&diagram);
    assert_eq!(picture.title, text);
    assert_eq!(picture.all("nrd-state")[0].words(), [text, text, "\u{fffd}"]);
    assert_eq!(picture.all("nrd-edge")[0].words(), [text]);
}

#[test]
fn pictures_can_share_a_page() {
    let markup = machines::turing().to_svg().unwrap().markup;
    for node in roxmltree::Document::parse(&markup).unwrap().descendants() {
        assert!(!node.has_attribute("id"));
        assert!(
            node.attribute("class").is_none_or(|all| all.split(' ').all(|class| class.starts_with("nrd-")))
        );
    }
}

#[test]
fn bare_diagrams_are_drawn() {
    for count in [0, 1, 2, 9, MAX_STATES] {
        let mut diagram = numbered::<char>(count, []);
        drawn(&diagram);
        diagram.nodes.iter_mut().for_each(|node| node.start = !node.start);
        drawn(&diagram);
    }
}

#[test]
fn an_edge_to_nowhere_is_left_out() {
    let markup = |edges: &[(usize, usize, char)]| numbered(2, edges.to_vec()).to_svg().unwrap().markup;
    assert_eq!(markup(&[(0, 1, 'a'), (0, 2, 'b'), (usize::MAX, 0, 'c')]), markup(&[(0, 1, 'a')]));
}

#[test]
fn a_thicket_of_long_labels_gives_no_picture() {
    let complete = |count: usize| {
        numbered(count, (0..count * count).map(|pair| (pair / count, pair % count, "(a+b)*abb".repeat(4))))
    };
    drawn(&complete(5));
    assert!(complete(12).to_svg().is_none());
}

#[test]
fn too_many_states_or_merged_edges_give_no_picture() {
    assert!(numbered::<char>(MAX_STATES + 1, []).to_svg().is_none());
    let with_edges = |count| numbered(40, (0..count).map(|pair| (pair % 40, (pair + pair / 40) % 40, 'a')));
    assert!(with_edges(MAX_EDGES).to_svg().is_some());
    assert!(with_edges(MAX_EDGES + 1).to_svg().is_none());
}
