//! Draws a finished scene. Each group says in `data-` attributes which nodes of the diagram it stands for.

use std::slice::from_ref;

use super::graph::{Graph, State};
use super::route::Route;
use super::scene::Scene;
use crate::picture::canvas::{Align, Canvas};
use crate::picture::geometry::{Outline, Rect, point};
use crate::picture::{Diagram, Emphasis, Svg};

const RING_GAP: f64 = 3.6;
const HEAD_LENGTH: f64 = 9.5;
const HEAD_HALF_WIDTH: f64 = 3.6;
const MARKED_HEAD_SCALE: f64 = 1.25;
/// How far from the tip the head's notch lies, as a fraction of its length.
const HEAD_NOTCH: f64 = 0.75;

/// The picture of `diagram`, whose graph is `graph`, with room for all of `frame`.
pub(super) fn paint(diagram: &Diagram, graph: &Graph, scene: &Scene, frame: Rect) -> Svg {
    let mut canvas = Canvas::default();
    for (index, (state, &outline)) in graph.states.iter().zip(&scene.outlines).enumerate() {
        let class = if state.node.accepting { "state nrd-accepting" } else { "state" };
        let attributes = format!(r#" data-state="{index}""#);
        canvas.group(class, &attributes, state.node.emphasis, |canvas| paint_state(canvas, state, outline));
    }
    let mut routes = scene.routes.iter().flatten();
    for (link, route) in graph.links.iter().zip(&mut routes) {
        let attributes = format!(r#" data-from="{}" data-to="{}""#, link.from, link.to);
        canvas.group("edge", &attributes, link.emphasis, |canvas| {
            match diagram.is_directed() {
                true => paint_arrow(canvas, route, link.emphasis),
                false => canvas.path(&[route.curve]),
            }
            if let Some(spot) = route.label {
                canvas.text(&link.caption, spot.area, spot.align);
            }
        });
    }
    for (state, route) in graph.starts().zip(routes) {
        let attributes = format!(r#" data-to="{state}""#);
        canvas.group("start", &attributes, Emphasis::Normal, |canvas| {
            paint_arrow(canvas, route, Emphasis::Normal)
        });
    }
    canvas.finish(frame, &diagram.description)
}

fn paint_state(canvas: &mut Canvas, state: &State, outline: Outline) {
    /// Most names are low letters with subscripts, which look centred a little above the middle.
    const LIFT: f64 = 1.5;
    match state.node.tint {
        Some(tint) => canvas.class_shape(outline, tint),
        None => canvas.shape(outline),
    }
    if state.node.accepting {
        canvas.ring(Outline { radius: outline.radius - RING_GAP, ..outline });
    }
    let area = Rect::around(outline.centre(), state.text_size() * 0.5);
    let divide = area.min.y + state.name.height();
    let align = if state.boxed { Align::Left } else { Align::Centre };
    let name_area = Rect { max: point(area.max.x, divide - 2.0 * LIFT), ..area };
    canvas.text(from_ref(&state.name), name_area, align);
    canvas.text(&state.details, Rect { min: point(area.min.x, divide), ..area }, align);
}

fn paint_arrow(canvas: &mut Canvas, route: &Route, emphasis: Emphasis) {
    let scale = if emphasis == Emphasis::Marked { MARKED_HEAD_SCALE } else { 1.0 };
    let (tip, length) = (route.curve.0[3], HEAD_LENGTH * scale);
    // The line stops in the notch, so that a thick one does not blunt the tip.
    let line =
        route.curve.reversed().after_leaving(|p| p.distance(tip) < length * HEAD_NOTCH - 0.5).reversed();
    let back = (line.0[3] - tip).unit();
    let (base, wing) = (tip + back * length, back.left() * (HEAD_HALF_WIDTH * scale));
    canvas.path(&[line]);
    canvas.arrowhead(&[tip, base + wing, tip + back * (length * HEAD_NOTCH), base - wing]);
}
