//! PNG files, read back. The tests of DOT and LaTeX need `dot` and pdflatex, and are in Python.

use resvg::tiny_skia::Pixmap;

use super::png;
use crate::picture::{Diagram, Node, Svg};

fn lone_state(name: &str) -> Svg {
    let nodes = vec![Node { name: name.to_owned(), ..Node::default() }];
    Diagram { nodes, ..Diagram::default() }.to_svg().unwrap()
}

/// The dark dots in the middle of the picture, where the name stands.
fn ink(name: &str) -> usize {
    let svg = lone_state(name);
    let dots = Pixmap::decode_png(&png::write(&svg).unwrap().bytes).unwrap();
    assert_eq!((dots.width(), dots.height()), (3 * svg.width, 3 * svg.height));
    assert!(dots.pixels().iter().all(|dot| dot.is_opaque()));
    assert_eq!(dots.pixel(0, 0).unwrap().red(), 255);
    let middle = |size: u32| size / 3..size * 2 / 3;
    let area = middle(dots.width()).flat_map(|x| middle(dots.height()).map(move |y| (x, y)));
    area.filter(|&(x, y)| dots.pixel(x, y).unwrap().red() < 100).count()
}

#[test]
fn names_are_drawn_in_the_fonts_that_are_built_in() {
    assert_eq!(ink(""), 0);
    assert!(0 < ink(".") && ink(".") < ink("q") && ink("q") < ink("q8"));
}

#[test]
fn characters_without_a_glyph_are_reported() {
    let missing = |name| String::from_iter(png::write(&lone_state(name)).unwrap().missing);
    assert_eq!(missing("εδ∅⊔□␣⊢✓→ЖÉ"), "");
    assert_eq!(missing("a漢"), "漢");
}

#[test]
fn a_picture_too_large_to_read_is_refused() {
    assert!(png::write(&Svg { width: 20_000, height: 20_000, ..lone_state("q") }).is_none());
}
