//! Routes several plans and keeps the one that costs least.
//!
//! Thompson's machines keep their own shape; for all others the regular plans compete with a search's. Effort
//! is counted in work and never in time, so the same diagram always gives the same picture.

use super::curves::Habit;
use super::graph::Graph;
use super::place::{self, Plan};
use super::scene::{CROSSING, FAULT, Scene};
use super::spacing;
use crate::picture::geometry::{Point, Rect, point};

/// The work for all plans: a base, and more for each link, up to a limit.
const BASE_WORK: usize = 150_000;
const WORK_PER_LINK: usize = 50_000;
const MOST_WORK: usize = 9_000_000;
/// With more edges than this, and over two to a state, plain layers only make a very long picture.
const TANGLED: usize = 45;
/// Searches come in batches. More follow only while the best picture has crossings or the like.
const BATCHES: usize = 4;
const LARGEST_BATCH: usize = 5;
const STATES_PER_BATCH: usize = 240;
/// The work of one run of the search, for each state and link.
const SEARCH_WORK: usize = 120;
/// So many of the best plans get a chance with more room. Until then each of their faults costs only this
/// much.
const FINALISTS: usize = 2;
const MENDABLE_FAULT: f64 = 150.0;
/// A finalist with more flaws than this is spread out by these factors in turn, while that helps.
const CROWDED: f64 = 40.0;
pub(super) const SPREADS: [Point; 5] =
    [point(1.25, 1.35), point(1.6, 1.75), point(2.1, 2.4), point(3.0, 3.5), point(4.5, 5.5)];

/// Costs of the arrangement itself, on the scale of the scene's, for each pixel.
const LENGTH_COST: f64 = 0.09;
const BEFORE_START_COST: f64 = 0.7;
const HEIGHT_COST: f64 = 0.12;
const WIDTH_COST: f64 = 0.02;

/// For a start state that is not leftmost: a reader would rather have a crossing.
const BURIED_START_COST: f64 = CROSSING;
/// What fits in a notebook without scrolling, and the cost of each pixel beyond.
const PAGE_WIDTH: f64 = 900.0;
const OVERFLOW_COST: f64 = 0.15;
/// For an edge that is neither level nor upright, and for one that leads away from the start but not
/// rightwards.
const SLANT_COST: f64 = 3.0;
const UPRIGHT_ADVANCE_COST: f64 = 16.0;
const LEFTWARD_ADVANCE_COST: f64 = 30.0;

pub(super) fn best_scene(graph: &Graph) -> Option<Scene> {
    let mut contest = Contest::new(graph);
    let (telling, mut plain): (Vec<Plan>, Vec<Plan>) =
        place::regular(graph).into_iter().partition(|plan| plan.merit > 0.0);
    for plan in telling {
        let is_thompson = plan.habit == Habit::Spine;
        contest.enter(plan);
        if is_thompson && contest.flaws() < FAULT {
            return contest.winner();
        }
    }

    if graph.arrows().count() > TANGLED.max(2 * graph.states.len()) {
        plain.clear();
    }
    // The search's favourite sets a mark by which hopeless plans are dropped early.
    let mut first = contest.search(0);
    let others = first.split_off(first.len().min(1));
    contest.heat([first, plain, others].concat());
    for round in 1..BATCHES {
        if contest.flaws() >= CROSSING && contest.work < contest.allowance {
            let plans = contest.search(round);
            contest.heat(plans);
        }
    }
    contest.spread_finalists();
    contest.winner()
}

/// The best that can be made of these plans alone.
pub(super) fn best_of(graph: &Graph, plans: Vec<Plan>) -> Option<Scene> {
    let mut contest = Contest::new(graph);
    contest.heat(plans);
    contest.spread_finalists();
    contest.winner()
}

struct Contest<'a> {
    graph: &'a Graph<'a>,
    /// The best attempts so far, the cheapest first.
    finalists: Vec<Attempt>,
    tried: Vec<Plan>,
    allowance: usize,
    work: usize,
}

struct Attempt {
    plan: Plan,
    scene: Scene,
    cost: f64,
    /// The part of the cost that comes from things in each other's way.
    flaws: f64,
}

impl Attempt {
    /// The cost with faults counted mildly, since more room mends them.
    fn promise(&self) -> f64 {
        self.cost - (self.flaws / FAULT).floor() * (FAULT - MENDABLE_FAULT)
    }
}

impl<'a> Contest<'a> {
    fn new(graph: &'a Graph) -> Self {
        let allowance = (BASE_WORK + WORK_PER_LINK * graph.links.len()).min(MOST_WORK);
        Contest { graph, finalists: Vec::new(), tried: Vec::new(), allowance, work: 0 }
    }

    fn flaws(&self) -> f64 {
        self.finalists.first().map_or(f64::INFINITY, |best| best.flaws)
    }

    fn winner(self) -> Option<Scene> {
        self.finalists.into_iter().min_by(|a, b| a.cost.total_cmp(&b.cost)).map(|best| best.scene)
    }

    /// The plans that the search finds in its batch number `round`.
    fn search(&mut self, round: usize) -> Vec<Plan> {
        let states = self.graph.states.len();
        let runs = states.saturating_sub(1).min(LARGEST_BATCH).min(STATES_PER_BATCH / states.max(1));
        self.work += runs * states * self.graph.links.len() * SEARCH_WORK;
        place::searched(self.graph, (round * runs) as u64..((round + 1) * runs) as u64)
    }

    /// Enters the first of `plans`, and the others while there is work to spare.
    fn heat(&mut self, plans: Vec<Plan>) {
        for (rank, plan) in plans.into_iter().enumerate() {
            if rank == 0 || self.work < self.allowance {
                self.enter(plan);
            }
        }
    }

    fn enter(&mut self, plan: Plan) {
        if self.tried.contains(&plan) {
            return;
        }
        self.tried.push(plan.clone());
        let to_beat = self.finalists.first().map_or(f64::INFINITY, Attempt::promise);
        let attempt = self.attempt(plan, point(1.0, 1.0), to_beat);
        self.finalists.extend(attempt);
        self.finalists.sort_by(|a, b| a.promise().total_cmp(&b.promise()));
        self.finalists.truncate(FINALISTS);
    }

    /// Gives crowded finalists more room while that helps, and the first of them until it has no fault.
    fn spread_finalists(&mut self) {
        for (rank, mut best) in std::mem::take(&mut self.finalists).into_iter().enumerate() {
            for (step, spread) in SPREADS.into_iter().enumerate() {
                let spent = self.work > self.allowance + self.allowance / 2;
                let needed = rank == 0 && best.flaws >= FAULT;
                if !needed && (best.flaws < CROWDED || spent) {
                    break;
                }
                // With no work to spare, reach a roomy picture in longer strides.
                if spent && step % 2 == 1 {
                    continue;
                }
                match self.attempt(best.plan.clone(), spread, best.cost) {
                    Some(wider) if wider.cost < best.cost => best = wider,
                    _ if needed => {}
                    _ => break,
                }
            }
            self.finalists.push(best);
        }
    }

    /// Routes `plan`, unless it is plain early on that it will cost more than `to_beat`.
    fn attempt(&mut self, plan: Plan, spread: Point, to_beat: f64) -> Option<Attempt> {
        let spread = if plan.is_rigid() { point(spread.x, spread.x) } else { spread };
        let mut centres = spacing::centres(self.graph, &plan);
        centres.iter_mut().for_each(|centre| *centre = point(centre.x * spread.x, centre.y * spread.y));
        let arrangement = arrangement_cost(self.graph, &centres) - plan.merit;
        let mut scene = Scene::new(self.graph, &centres, plan.habit);
        scene.is_rigid = plan.is_rigid();
        let finished = scene.route(to_beat - arrangement - extent_cost(scene.bounds()), self.allowance / 4);
        self.work += scene.work();
        finished.then(|| {
            let (looks, flaws) = scene.judge();
            Attempt { cost: arrangement + extent_cost(scene.bounds()) + looks + flaws, plan, scene, flaws }
        })
    }
}

pub(super) fn extent_cost(bounds: Rect) -> f64 {
    let size = bounds.size();
    HEIGHT_COST * size.y + WIDTH_COST * size.x + OVERFLOW_COST * (size.x - PAGE_WIDTH).max(0.0)
}

/// How far the states are from short, level edges that lead rightwards from the start.
fn arrangement_cost(graph: &Graph, centres: &[Point]) -> f64 {
    let mut cost = 0.0;
    for link in graph.arrows() {
        let line = centres[link.to] - centres[link.from];
        // Wide states and labels need their room, and should not be driven into a column for it.
        let widths =
            graph.states[link.from].outline.core.size().x + graph.states[link.to].outline.core.size().x;
        let needed = (widths + link.caption_size.x) / 2.0;
        cost += LENGTH_COST * point((line.x.abs() - needed).max(0.0), line.y).length();
        if line.x.abs() > 1.0 && line.y.abs() > 1.0 {
            cost += SLANT_COST;
        }
        if graph.advances(link) && line.x < 1.0 {
            cost += if line.x > -1.0 { UPRIGHT_ADVANCE_COST } else { LEFTWARD_ADVANCE_COST };
        }
    }
    let leftmost = centres.iter().map(|centre| centre.x).fold(f64::MAX, f64::min);
    let depth = graph.starts().map(|start| centres[start].x - leftmost).fold(0.0, f64::max);
    cost + BEFORE_START_COST * depth + if depth > 0.0 { BURIED_START_COST } else { 0.0 }
}
