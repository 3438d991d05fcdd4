//! Random pushdown automata, and what they accept by brute force.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use fastrand::Rng;
use nerode_engine::StateId;
use nerode_engine::pushdown::{Acceptance, Move, Pda, StackSymbol};
use nerode_engine::word::Alphabet;

use crate::brute::{self, Words};
use crate::random;

/// With ε-cycles that push, moves that pop nothing or several symbols, and every way of accepting.
pub fn random(rng: &mut Rng, is_deterministic: bool) -> Pda {
    let (alphabet, count) = (Alphabet::of_chars("ab"), rng.usize(1..=3));
    let stack =
        |rng: &mut Rng, length| (0..length).map(|_| StackSymbol::new(rng.usize(..2))).collect::<Vec<_>>();
    let mut moves: Vec<Move> = Vec::new();
    for _ in 0..rng.usize(3..=if is_deterministic { 14 } else { 8 }) {
        let (pops, pushes) = ([0, 1, 1, 1, 1, 2][rng.usize(..6)], [0, 0, 0, 1, 1, 2, 2, 3][rng.usize(..8)]);
        let step = Move {
            from: StateId::new(rng.usize(..count)),
            read: rng.choice(alphabet.symbols()).filter(|_| rng.usize(..4) > 0),
            pop: stack(rng, pops),
            to: StateId::new(rng.usize(..count)),
            push: stack(rng, pushes),
        };
        if !is_deterministic || !moves.iter().any(|other| compete(other, &step)) {
            moves.push(step);
        }
    }
    let accepting: Vec<StateId> = (0..count).filter(|_| rng.bool()).map(StateId::new).collect();
    let acceptance = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both][rng.usize(..3)];
    let stack = (vec!["X0".into(), "A".into()], (rng.usize(..4) > 0).then_some(StackSymbol::new(0)));
    Pda::new(alphabet, stack, random::names(rng, count), StateId::new(0), (acceptance, &accepting), moves)
        .unwrap()
}

pub fn compete(one: &Move, other: &Move) -> bool {
    one.from == other.from
        && one.read.zip(other.read).is_none_or(|(x, y)| x == y)
        && one.pop.iter().zip(&other.pop).all(|(x, y)| x == y)
}

/// Each word that is accepted without a stack higher than `height`, and the fewest moves that takes.
pub fn low_runs(pda: &Pda, length: usize, height: usize) -> BTreeMap<String, usize> {
    let (mut accepted, mut seen) = (BTreeMap::new(), BTreeSet::new());
    let mut pending = VecDeque::from([(pda.start(), String::new(), Vec::from_iter(pda.bottom()), 0)]);
    while let Some((state, word, stack, moves)) = pending.pop_front() {
        if word.len() > length || stack.len() > height || !seen.insert((state, word.clone(), stack.clone())) {
            continue;
        }
        if ends_well(pda, pda.is_accepting(state), stack.is_empty()) {
            accepted.entry(word.clone()).or_insert(moves);
        }
        for step in pda.moves().iter().filter(|step| step.from == state && stack.starts_with(&step.pop)) {
            let longer = word.clone() + step.read.map_or("", |symbol| pda.alphabet().name(symbol));
            pending.push_back((step.to, longer, [&step.push, &stack[step.pop.len()..]].concat(), moves + 1));
        }
    }
    accepted
}

fn ends_well(pda: &Pda, is_final: bool, is_empty: bool) -> bool {
    match pda.acceptance() {
        Acceptance::FinalState => is_final,
        Acceptance::EmptyStack => is_empty,
        Acceptance::Both => is_final && is_empty,
    }
}

/// The accepted words, exactly, however high the stack grows.
pub fn words(pda: &Pda, length: usize) -> Words {
    brute::all_words(pda.alphabet(), length).into_iter().filter(|word| accepts(pda, word)).collect()
}

/// A state and a position, or the middle of a move's pops, or a node that takes any stack.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Node {
    At(StateId, usize),
    Popping { step: usize, read: usize, popped: usize },
    Any,
}

/// Works backwards from acceptance: saturates a finite automaton that reads, from the node of a state and a
/// position, just the stacks with which the word can be accepted from there.
fn accepts(pda: &Pda, word: &str) -> bool {
    let ends = pda.names().states().filter(|&state| ends_well(pda, pda.is_accepting(state), true));
    let mut ends: Vec<Node> = ends.map(|state| Node::At(state, word.len())).collect();
    let mut edges: BTreeSet<(Node, Option<StackSymbol>, Node)> = BTreeSet::new();
    if pda.acceptance() == Acceptance::FinalState {
        edges.extend(ends.iter().map(|&end| (end, None, Node::Any)));
        edges.extend(
            (0..pda.stack_names().len()).map(|top| (Node::Any, Some(StackSymbol::new(top)), Node::Any)),
        );
        ends.push(Node::Any);
    }
    loop {
        let known = edges.len();
        for (index, step) in pda.moves().iter().enumerate() {
            let text = step.read.map_or("", |symbol| pda.alphabet().name(symbol));
            for read in (0..=word.len()).filter(|&read| word[read..].starts_with(text)) {
                let mut from = Node::At(step.from, read);
                for (popped, &top) in step.pop.iter().enumerate() {
                    let next = Node::Popping { step: index, read, popped };
                    edges.insert((from, Some(top), next));
                    from = next;
                }
                let targets = follow(&edges, Node::At(step.to, read + text.len()), &step.push);
                edges.extend(targets.into_iter().map(|to| (from, None, to)));
            }
        }
        if edges.len() == known {
            let reached = follow(&edges, Node::At(pda.start(), 0), &Vec::from_iter(pda.bottom()));
            return ends.iter().any(|end| reached.contains(end));
        }
    }
}

fn follow(
    edges: &BTreeSet<(Node, Option<StackSymbol>, Node)>,
    from: Node,
    stack: &[StackSymbol],
) -> Vec<Node> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(from, 0)]);
    while let Some((node, done)) = pending.pop() {
        if seen.insert((node, done)) {
            let out =
                edges.range((node, None, Node::At(StateId::new(0), 0))..).take_while(|edge| edge.0 == node);
            let fitting = out.filter(|edge| edge.1.is_none() || edge.1.as_ref() == stack.get(done));
            pending.extend(fitting.map(|edge| (edge.2, done + usize::from(edge.1.is_some()))));
        }
    }
    seen.into_iter().filter(|(_, done)| *done == stack.len()).map(|(node, _)| node).collect()
}
