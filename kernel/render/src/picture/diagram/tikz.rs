//! A finished scene for TikZ's `automata` library. Edges and labels are relative to their states, and move with them.

use super::graph::{Graph, Link, State};
use super::route::Route;
use super::scene::Scene;
use crate::picture::Diagram;
use crate::picture::canvas::Align;
use crate::picture::geometry::{Outline, Point, Rect};
use crate::picture::tikz::{Sheet, Tikz, alignment, anchor, centimetres, offset, options, set, style};

const TINTS: [&str; 6] = ["cyan!30", "yellow!60", "red!25", "green!30", "violet!25", "gray!30"];

pub(super) fn write(diagram: &Diagram, graph: &Graph, scene: &Scene, frame: Rect) -> Tikz {
    let mut sheet = Sheet::new(frame);
    let routes: Vec<&Route> = scene.routes.iter().flatten().collect();
    let starts: Vec<(usize, &Route)> =
        graph.starts().zip(routes[graph.links.len()..].iter().copied()).collect();
    for (index, (state, &outline)) in graph.states.iter().zip(&scene.outlines).enumerate() {
        let start = starts.iter().find(|start| start.0 == index).map(|start| start.1.curve.0);
        let initial = start.and_then(|[tail, .., tip]| side(tail - tip));
        let (options, text) = (state_options(state, outline, initial), state_text(state));
        sheet.line(&format!(r"\node{options} (s{index}) at {} {{{text}}};", sheet.at(outline.centre())));
        if let (Some([tail, .., tip]), None) = (start, initial) {
            sheet.line(&format!(r"\draw[<-] {} -- +{};", rim(index, outline, tip), offset(tail - tip)));
        }
    }
    let head = if diagram.is_directed() { "[->]" } else { "" };
    for (link, route) in graph.links.iter().zip(routes) {
        sheet.line(&format!(r"\path{head} {};", edge(link, route, &scene.outlines)));
    }
    sheet.finish(">={Stealth[length=2mm]}, initial text={}, initial distance=0.55cm, accepting/.append style={double distance=1.4pt}")
}

/// The library's start arrows are level or upright.
fn side(outwards: Point) -> Option<&'static str> {
    match (outwards.x.abs() < 1.0, outwards.y.abs() < 1.0) {
        (_, true) => Some(if outwards.x < 0.0 { "initial" } else { "initial right" }),
        (true, _) => Some(if outwards.y < 0.0 { "initial above" } else { "initial below" }),
        _ => None,
    }
}

fn is_circle(outline: Outline) -> bool {
    outline.core.size().length() < 0.5
}

fn state_options(state: &State, outline: Outline, initial: Option<&str>) -> String {
    let [width, height] = [outline.half().x, outline.half().y].map(|half| centimetres(2.0 * half));
    let shape = match is_circle(outline) {
        true => format!("minimum size={width}cm"),
        false => format!(
            "rectangle, rounded corners={}cm, minimum width={width}cm, minimum height={height}cm",
            centimetres(outline.radius - 0.5)
        ),
    };
    options([
        Some("state".to_owned()),
        initial.map(str::to_owned),
        state.node.accepting.then(|| "accepting".to_owned()),
        style(state.node.emphasis),
        state.node.tint.map(|tint| format!("fill={}", TINTS[tint % TINTS.len()])),
        Some(shape),
        (!state.details.is_empty()).then(|| alignment(if state.boxed { Align::Left } else { Align::Centre })),
    ])
}

fn state_text(state: &State) -> String {
    let details =
        state.details.iter().map(|line| format!(r"\\[-2pt]\fontsize{{8}}{{10}}\selectfont{}", set(line)));
    std::iter::once(set(&state.name)).chain(details).collect()
}

/// The point `place` on the rim of a state. TikZ takes a rounded box for a sharp one, so angles serve for circles only.
fn rim(state: usize, outline: Outline, place: Point) -> String {
    let step = place - outline.centre();
    match is_circle(outline) {
        true => format!("(s{state}.{})", (-step.y).atan2(step.x).to_degrees().round() + 0.0),
        false => format!("([shift={{{}}}]s{state}.center)", offset(step)),
    }
}

fn edge(link: &Link, route: &Route, outlines: &[Outline]) -> String {
    let ([tail, first, second, tip], is_straight) = (route.curve.0, route.curve.is_straight());
    let end = |state: usize, place: Point| match is_straight && is_circle(outlines[state]) {
        true => format!("(s{state})"),
        false => rim(state, outlines[state], place),
    };
    // The second control point counts from the tip.
    let controls = format!("controls={{+{} and +{}}}", offset(first - tail), offset(second - tip));
    let label = route.label.map(|spot| {
        let (place, anchor) = anchor(spot.area, spot.align);
        let shift = format!("note, shift={{{}}}", offset(place - route.curve.at(0.5)));
        let options = options([Some(shift), anchor, (link.caption.len() > 1).then(|| alignment(spot.align))]);
        format!(" node{options} {{{}}}", link.caption.iter().map(set).collect::<Vec<_>>().join(r"\\"))
    });
    format!(
        "{} edge{}{} {}",
        end(link.from, tail),
        options([style(link.emphasis), (!is_straight).then_some(controls)]),
        label.unwrap_or_default(),
        end(link.to, tip)
    )
}
