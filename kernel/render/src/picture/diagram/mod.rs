//! Draws a state diagram: several arrangements of the states are routed, and the cheapest is painted.
//!
//! `graph` measures, `place` proposes plans, `spacing` turns a plan into pixels, `scene` routes the edges and
//! `paint` writes the SVG. Only `paint` looks at emphasis. Effort is counted in work and never in time, so the
//! same diagram always gives the same picture.

mod caption;
mod curves;
mod graph;
mod paint;
mod place;
mod route;
mod scene;
mod spacing;

use super::geometry::{Point, point};
use super::{Diagram, Svg};
use graph::Graph;
use place::Plan;
use scene::Scene;

/// The work for trying plans: a base, and more for each link.
const BASE_WORK: usize = 60_000;
const WORK_PER_LINK: usize = 12_000;
/// While the best plan has a fault, it is spread out by these factors in turn.
const SPREADS: [Point; 5] =
    [point(1.1, 1.35), point(1.4, 1.4), point(1.7, 1.9), point(2.3, 2.6), point(3.2, 3.6)];

/// Costs of the arrangement itself, on the scale of the scene's, for each pixel.
const LENGTH_COST: f64 = 0.1;
const BACKWARDS_COST: f64 = 0.03;
const BEFORE_START_COST: f64 = 0.6;
const HEIGHT_COST: f64 = 0.12;
const OVERFLOW_COST: f64 = 0.15;
/// What fits in a notebook without scrolling.
const PAGE_WIDTH: f64 = 900.0;
const SLANT_COST: f64 = 4.0;

impl Diagram {
    /// The picture, or `None` when there are more than [`MAX_STATES`](super::MAX_STATES) nodes or
    /// [`MAX_EDGES`](super::MAX_EDGES) merged edges.
    pub fn to_svg(&self) -> Option<Svg> {
        let graph = Graph::new(self)?;
        Some(paint::paint(&graph, &best_scene(&graph)?, &self.description))
    }
}

struct Attempt {
    plan: Plan,
    scene: Scene,
    cost: f64,
    faulty: bool,
}

fn best_scene(graph: &Graph) -> Option<Scene> {
    let allowance = BASE_WORK + WORK_PER_LINK * graph.links.len();
    let mut work = 0;
    let mut best: Option<Attempt> = None;
    for plan in place::plans(graph) {
        let attempt = Attempt::new(graph, plan, point(1.0, 1.0), allowance / 4);
        work += attempt.scene.work.get();
        if best.as_ref().is_none_or(|best| attempt.cost < best.cost) {
            best = Some(attempt);
        }
        if work > allowance {
            break;
        }
    }
    let mut best = best?;
    for spread in SPREADS {
        if best.faulty {
            let attempt = Attempt::new(graph, best.plan.clone(), spread, allowance);
            if attempt.cost < best.cost || !attempt.faulty {
                best = attempt;
            }
        }
    }
    Some(best.scene)
}

impl Attempt {
    fn new(graph: &Graph, plan: Plan, spread: Point, allowance: usize) -> Attempt {
        let mut centres = spacing::centres(graph, &plan);
        centres.iter_mut().for_each(|centre| *centre = point(centre.x * spread.x, centre.y * spread.y));
        let mut scene = Scene::new(graph, &centres, plan.habit, allowance);
        let (routing, faulty) = scene.judge();
        let size = scene.bounds().size();
        let extent = HEIGHT_COST * size.y + OVERFLOW_COST * (size.x - PAGE_WIDTH).max(0.0);
        let cost = routing + extent + arrangement_cost(graph, &centres) - plan.merit;
        Attempt { plan, scene, cost, faulty }
    }
}

/// How far the states are from short, level edges that lead rightwards from the start.
fn arrangement_cost(graph: &Graph, centres: &[Point]) -> f64 {
    let mut cost = 0.0;
    for link in graph.arrows() {
        let line = centres[link.to] - centres[link.from];
        let slanted = line.x.abs() > 1.0 && line.y.abs() > 1.0;
        cost += LENGTH_COST * line.length()
            + BACKWARDS_COST * (-line.x).max(0.0)
            + if slanted { SLANT_COST } else { 0.0 };
    }
    let leftmost = centres.iter().map(|centre| centre.x).fold(f64::MAX, f64::min);
    cost + graph.starts().map(|start| BEFORE_START_COST * (centres[start].x - leftmost)).sum::<f64>()
}
