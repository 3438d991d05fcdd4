//! A picture as PNG, in the light theme.
//!
//! The fonts are part of the program and no others are looked for, so the file is the same on every machine. They
//! are first read when a file is written. DejaVu Serif is also the font by which the layout measures text.

use std::collections::BTreeSet;
use std::sync::Arc;

use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg::{self, Group, Node, fontdb};

use super::Export;
use crate::picture::Svg;

/// Dots to a CSS pixel: sharp on a projector and in print. A huge picture gets fewer, to stay within the most.
const SCALE: f64 = 3.0;
const MOST_DOTS: f64 = 24e6;
/// With fewer dots to a pixel, text cannot be read.
const LEAST_SCALE: f64 = 0.7;

/// `None` when the picture is too large.
pub fn write(svg: &Svg) -> Option<Export> {
    let (width, height) = (f64::from(svg.width), f64::from(svg.height));
    let scale =
        Some(SCALE.min((MOST_DOTS / (width * height)).sqrt())).filter(|&scale| scale >= LEAST_SCALE)?;
    let tree = usvg::Tree::from_str(&svg.markup, &options()).ok()?;
    let mut dots = Pixmap::new((width * scale) as u32, (height * scale) as u32)?;
    resvg::render(&tree, Transform::from_scale(scale as f32, scale as f32), &mut dots.as_mut());
    Some(Export { bytes: dots.encode_png().ok()?, missing: missing(tree.root()) })
}

fn options() -> usvg::Options<'static> {
    let mut options = usvg::Options::default();
    let fonts = options.fontdb_mut();
    // The last also has the signs that the others lack.
    for font in [dejavu::serif::regular(), dejavu::serif::italic(), dejavu::sans::regular()] {
        fonts.load_font_source(fontdb::Source::Binary(Arc::new(font)));
    }
    fonts.set_serif_family("DejaVu Serif");
    fonts.set_sans_serif_family("DejaVu Sans");
    options
}

/// The characters that are drawn as an empty box.
fn missing(root: &Group) -> BTreeSet<char> {
    let (mut missing, mut pending) = (BTreeSet::new(), vec![root]);
    while let Some(group) = pending.pop() {
        for node in group.children() {
            match node {
                Node::Group(inner) => pending.push(inner),
                Node::Text(text) => {
                    let glyphs = text.layouted().iter().flat_map(|span| &span.positioned_glyphs);
                    missing
                        .extend(glyphs.filter(|glyph| glyph.id.0 == 0).flat_map(|glyph| glyph.text.chars()));
                }
                _ => {}
            }
        }
    }
    missing
}
