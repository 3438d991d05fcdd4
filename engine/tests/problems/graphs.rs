//! The problems on graphs, and the reductions between them.

use std::sync::Arc;

use fastrand::Rng;
use nerode_engine::problems::Instance;
use nerode_engine::problems::graph::kruskal::kruskal;
use nerode_engine::problems::graph::{Edge, Graph, Problem, Question};
use nerode_engine::problems::reduce::Kind;
use nerode_engine::{Budget, Steps};

use crate::random::for_seeds;
use crate::{brute, comes_back, has_same_answer, reduced};

const SETS: [(Question, Kind); 3] = [
    (Question::Clique, Kind::Clique),
    (Question::IndependentSet, Kind::IndependentSet),
    (Question::NodeCover, Kind::NodeCover),
];

fn graph(rng: &mut Rng, most: usize, is_directed: bool) -> Arc<Graph> {
    let (count, density) = (rng.usize(0..=most).max(rng.usize(0..=most)), rng.usize(2..=10));
    let mut edges = Vec::new();
    for pair in brute::lists(count, 2).filter(|pair| pair[0] > pair[1] || is_directed && pair[0] < pair[1]) {
        let edge = Edge { from: pair[0], to: pair[1], weight: Some(rng.i64(-2..9)) };
        edges.extend((rng.usize(..10) < density).then_some(edge));
    }
    rng.shuffle(&mut edges);
    Arc::new(Graph::new((0..count).map(|node| format!("n{node}")).collect(), edges, is_directed).unwrap())
}

fn subsets(count: usize) -> impl Iterator<Item = Vec<usize>> {
    brute::lists(2, count).map(move |bits| (0..count).filter(|&member| bits[member] == 1).collect())
}

fn orders(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |orders, node| {
        let with_node =
            |order: Vec<usize>| (0..=node).map(move |at| [&order[..at], &[node], &order[at..]].concat());
        orders.into_iter().flat_map(with_node).collect()
    })
}

/// Every solution. On the way, the engine's check must agree about every candidate.
fn solutions(problem: &Problem) -> Vec<Vec<usize>> {
    let count = problem.graph().names().len();
    let mut candidates: Vec<Vec<usize>> = match problem.question() {
        Question::Colouring => brute::lists(count, count)
            .filter(|colours| (0..count).all(|node| colours[node] <= node))
            .collect(),
        Question::HamiltonCircuit | Question::Tsp => {
            orders(count).into_iter().chain(subsets(count)).collect()
        }
        _ => subsets(count).chain((count > 0).then(|| vec![0, 0])).collect(),
    };
    candidates.retain(|candidate| {
        let is_solution = brute::measure(problem, candidate).is_some();
        assert_eq!(problem.flaw(candidate).is_none(), is_solution, "{candidate:?}");
        is_solution
    });
    candidates
}

#[test]
fn each_solver_finds_a_solution_within_the_bound_or_the_best() {
    for_seeds(900, |rng| {
        let questions = [Question::Colouring, Question::HamiltonCircuit, Question::Tsp, Question::Tsp];
        let question = rng.choice([&questions[..], &SETS.map(|set| set.0)].concat()).unwrap();
        let is_directed = questions[1..].contains(&question) && rng.bool();
        let bound = rng.bool().then(|| rng.i64(-1..if question == Question::Tsp { 20 } else { 6 }));
        let problem = Problem::new(graph(rng, 6, is_directed), question, bound).unwrap();
        let measures = solutions(&problem).into_iter().filter_map(|own| brute::measure(&problem, &own));
        let wants_many = matches!(question, Question::Clique | Question::IndependentSet);
        let best = if wants_many { measures.max() } else { measures.min() };
        let found = problem.solve(&mut Budget::default(), &mut Steps::keeping(5)).unwrap();
        let found = found.map(|found| brute::measure(&problem, &found).unwrap());
        assert_eq!(found.is_some(), best.is_some());
        assert!(found == best || bound.is_some() || question == Question::HamiltonCircuit);
    });
}

#[test]
fn kruskal_finds_the_cheapest_largest_forest() {
    for_seeds(200, |rng| {
        let graph = graph(rng, 5, false);
        // Plucking edges at leaves removes them all just if there is no cycle.
        let is_forest = |edges: &Vec<usize>| {
            let mut left: Vec<Edge> = edges.iter().map(|&edge| graph.edges()[edge]).collect();
            let degree =
                |left: &[Edge], node| left.iter().filter(|own| own.from == node || own.to == node).count();
            while let Some(leaf) =
                left.iter().position(|own| degree(&left, own.from).min(degree(&left, own.to)) == 1)
            {
                left.remove(leaf);
            }
            left.is_empty()
        };
        let merit = |edges: Vec<usize>| {
            (edges.len(), -edges.iter().filter_map(|&edge| graph.edges()[edge].weight).sum::<i64>())
        };
        let kept = kruskal(&graph, &mut Budget::default(), &mut Steps::off()).unwrap();
        assert!(is_forest(&kept));
        assert_eq!(Some(merit(kept)), subsets(graph.edges().len()).filter(is_forest).map(merit).max());
    });
}

#[test]
fn cliques_independent_sets_and_covers_reduce_to_each_other() {
    for_seeds(200, |rng| {
        let (question, kind) = rng.choice(SETS).unwrap();
        let problem = Problem::new(graph(rng, 6, false), question, Some(rng.i64(-1..8))).unwrap();
        let (own, source) = (solutions(&problem), Instance::Graph(Arc::new(problem)));
        for (_, to) in SETS.into_iter().filter(|set| set.1 != kind) {
            let reduction = reduced(&source, to, &own);
            let Instance::Graph(target) = reduction.target() else { panic!() };
            assert_eq!(solutions(target).len(), own.len());
            solutions(target).iter().for_each(|solution| comes_back(&reduction, solution));
        }
    });
}

#[test]
fn hamilton_circuits_reduce_to_undirected_ones_and_to_tours() {
    for_seeds(300, |rng| {
        let is_directed = rng.bool();
        let problem = Problem::new(graph(rng, 5, is_directed), Question::HamiltonCircuit, None).unwrap();
        let (own, source) = (solutions(&problem), Instance::Graph(Arc::new(problem)));
        has_same_answer(&reduced(&source, Kind::Tsp, &own), !own.is_empty());
        if is_directed {
            let reduction = reduced(&source, Kind::Circuit, &own);
            has_same_answer(&reduction, !own.is_empty());
            if let Some(circuit) = own.first() {
                let mut turned = reduction.across(circuit, &mut Budget::default()).unwrap();
                turned.reverse();
                turned.rotate_left(rng.usize(..3));
                comes_back(&reduction, &turned);
            }
        }
    });
}
