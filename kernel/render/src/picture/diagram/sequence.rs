//! Draws the diagrams of a working's steps so that states keep their places, and the picture its size.
//!
//! Diagrams that share their states, by name, form a family. Its places come from a guide: the largest member, or
//! all members laid over one another. Each member is then routed on those places, keeping the guide's edges where it
//! can, and the places are spread until no member has a fault.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use super::contest::{SPREADS, extent_cost};
use super::graph::{Graph, Link, State};
use super::paint::paint;
use super::scene::{FAULT, Scene};
use super::tikz;
use crate::picture::geometry::{Point, Rect, point};
use crate::picture::{Diagram, Svg, Tikz};

/// The states and links of all the layouts that one sequence may start. Layout cannot be interrupted.
const ALLOWANCE: usize = 900;
/// The work of routing one member, and that after which a family tries nothing new.
const MEMBER_WORK: usize = 300_000;
const FAMILY_WORK: usize = 8_000_000;

/// The picture of each of `diagrams`; `None` for one that is too large, or past the allowance of the whole.
/// Diagrams that differ only in emphasis cost one layout, and get the same geometry.
pub fn in_sequence(diagrams: &[&Diagram]) -> Vec<Option<Svg>> {
    draw_all(diagrams, paint)
}

/// The same for paper, where each picture takes only the room that it needs.
pub(crate) fn tikz_in_sequence(diagrams: &[&Diagram]) -> Vec<Option<Tikz>> {
    draw_all(diagrams, |diagram, graph, scene, _| tikz::write(diagram, graph, scene, scene.bounds()))
}

fn draw_all<T>(diagrams: &[&Diagram], paint: fn(&Diagram, &Graph, &Scene, Rect) -> T) -> Vec<Option<T>> {
    let mut shapes: Vec<&Diagram> = Vec::new();
    let mut shape_of = Vec::new();
    for &diagram in diagrams {
        let known = shapes.iter().rposition(|shape| shape.has_shape_of(diagram));
        shape_of.push(known.unwrap_or(shapes.len()));
        shapes.extend(known.is_none().then_some(diagram));
    }
    let mut staged: Vec<Option<(Scene, Rect)>> = vec![None; shapes.len()];
    let mut spent = 0;
    for mut family in families(&shapes) {
        let mut affords = |graph: &Graph| {
            spent += graph.states.len() + graph.links.len();
            spent <= ALLOWANCE
        };
        let scenes = if affords(&family[0].graph) { stage(&mut family) } else { None };
        let frame = Rect::enclosing(scenes.iter().flatten().flatten().map(Scene::bounds));
        let mut scenes = scenes.into_iter().flatten();
        for member in &family {
            staged[member.shape] = scenes.next().flatten().map(|scene| (scene, frame)).or_else(|| {
                let graph = Graph::new(member.diagram).filter(&mut affords)?;
                member.diagram.scene(&graph).map(|scene| (scene.clone(), scene.bounds()))
            });
        }
    }
    let draw = |(diagram, shape): (&&Diagram, usize)| {
        let (scene, frame) = staged[shape].as_ref()?;
        Some(paint(diagram, &Graph::new(diagram)?, scene, *frame))
    };
    diagrams.iter().zip(shape_of).map(draw).collect()
}

struct Member<'a> {
    shape: usize,
    diagram: &'a Diagram,
    graph: Graph<'a>,
    /// The number that each of its states has in the whole family.
    states: Vec<usize>,
}

/// Each family has its largest member first, which has at least half the states of every other.
fn families<'a>(shapes: &[&'a Diagram]) -> Vec<Vec<Member<'a>>> {
    let member = |(shape, &diagram): (usize, &&'a Diagram)| {
        Some(Member { shape, diagram, graph: Graph::new(diagram)?, states: Vec::new() })
    };
    let mut members: Vec<Member> = shapes.iter().enumerate().filter_map(member).collect();
    members
        .sort_by_key(|member| Reverse((member.graph.states.len(), member.graph.links.len(), member.shape)));
    let mut families: Vec<(BTreeSet<&str>, Vec<Member>)> = Vec::new();
    for member in members {
        let names: BTreeSet<&str> = member.diagram.nodes.iter().map(|node| node.name.as_str()).collect();
        let kin = families.iter_mut().find(|(known, family)| {
            family[0].diagram.subject == member.diagram.subject
                && 2 * known.intersection(&names).count() >= names.len()
        });
        match kin {
            Some((_, family)) => family.push(member),
            None => families.push((names, vec![member])),
        }
    }
    families.into_iter().map(|(_, family)| family).collect()
}

/// A scene for each member, but for those that no room frees of faults.
fn stage(family: &mut [Member]) -> Option<Vec<Option<Scene>>> {
    if let [only] = family {
        return Some(vec![only.diagram.scene(&only.graph)]);
    }
    let whole = overlay(family);
    let (head, mut guides) = (&family[0], Vec::new());
    let has_all_states = head.graph.states.len() == whole.0.len();
    if has_all_states {
        // Laid out as it is alone, so that a construction's last step looks like its result.
        let alone = Graph::new(head.diagram)?;
        let is_alike = alone.states.iter().zip(&head.graph.states).all(|(a, b)| a.outline == b.outline);
        let scene = if is_alike { head.diagram.scene(&alone) } else { head.diagram.arrange(&head.graph) };
        guides.extend(scene.map(|scene| (&head.graph, scene)));
    }
    let has_all_links = head.graph.links.iter().map(Link::measure).eq(whole.1.iter().map(Link::measure));
    let whole = Graph::assemble(whole.0, whole.1).filter(|_| !(has_all_states && has_all_links));
    guides.extend(whole.as_ref().and_then(|whole| Some((whole, head.diagram.arrange(whole)?))));

    let mut best: Option<(f64, Vec<Option<Scene>>)> = None;
    let mut work = 0;
    for (graph, guide) in &guides {
        for spread in std::iter::once(point(1.0, 1.0)).chain(SPREADS) {
            if work > FAMILY_WORK {
                break;
            }
            let (cost, scenes) = follow(family, graph, guide, spread, &mut work);
            let is_sound = scenes.iter().all(Option::is_some);
            if best.as_ref().is_none_or(|best| cost < best.0) {
                best = Some((cost, scenes));
            }
            if is_sound {
                break;
            }
        }
    }
    best.map(|(_, scenes)| scenes)
}

/// All the members' states and links, each as large as it ever is. Tells the members their states' numbers and sizes.
fn overlay<'a>(family: &mut [Member<'a>]) -> (Vec<State<'a>>, Vec<Link>) {
    let mut states: Vec<State> = Vec::new();
    let mut links: BTreeMap<(usize, usize), Link> = BTreeMap::new();
    for member in family.iter_mut() {
        for state in &member.graph.states {
            let is_same = |&index: &usize| {
                states[index].node.name == state.node.name && !member.states.contains(&index)
            };
            let index = (0..states.len()).find(is_same).unwrap_or(states.len());
            match states.get_mut(index) {
                Some(known) => known.outline = known.outline.holding(state.outline),
                None => states.push(state.clone()),
            }
            member.states.push(index);
        }
        for link in &member.graph.links {
            let (from, to, size) = (member.states[link.from], member.states[link.to], link.caption_size);
            let known = links.entry((from, to)).or_insert_with(|| Link { from, to, ..link.clone() });
            known.caption_size = point(known.caption_size.x.max(size.x), known.caption_size.y.max(size.y));
        }
    }
    for member in family {
        for (state, &index) in member.graph.states.iter_mut().zip(&member.states) {
            state.outline = states[index].outline;
        }
    }
    (states, links.into_values().collect())
}

/// Routes every member on the places of `guide`, the scene of `graph`. Returns the mean cost too.
fn follow(
    family: &[Member],
    graph: &Graph,
    guide: &Scene,
    spread: Point,
    work: &mut usize,
) -> (f64, Vec<Option<Scene>>) {
    let spread = if guide.is_rigid { point(spread.x, spread.x) } else { spread };
    let places: Vec<Point> = guide.centres().map(|at| point(at.x * spread.x, at.y * spread.y)).collect();
    let (mut cost, mut scenes) = (0.0, Vec::new());
    for member in family {
        let centres: Vec<Point> = member.states.iter().map(|&state| places[state]).collect();
        let mut scene = Scene::new(&member.graph, &centres, guide.habit);
        for (strand, link) in member.graph.links.iter().enumerate().filter(|_| spread.x == 1.0) {
            let same = graph.link(member.states[link.from], member.states[link.to]).filter(|&same| {
                let guiding = &graph.links[same];
                guiding.caption_size == link.caption_size && (guiding.opposed || !link.opposed)
            });
            same.and_then(|same| guide.routes[same].clone()).inspect(|route| scene.adopt(strand, route));
        }
        scene.route(f64::INFINITY, MEMBER_WORK);
        *work += scene.work();
        let (looks, flaws) = scene.judge();
        cost += looks + flaws.min(FAULT);
        scenes.push((flaws < FAULT).then_some(scene));
    }
    let frame = Rect::enclosing(scenes.iter().flatten().map(Scene::bounds));
    (cost / family.len() as f64 + extent_cost(frame), scenes)
}
