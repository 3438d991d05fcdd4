//! The reductions that start from a Turing machine.

use std::sync::Arc;

use fastrand::Rng;
use nerode_engine::problems::pcp::Outcome;
use nerode_engine::problems::reduce::Kind;
use nerode_engine::problems::{Acceptance, Instance};
use nerode_engine::turing::{Action, Direction, Ends, Move, Parts, Storage, TapeSymbol, Tm};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, Names, StateId};

use crate::random::for_seeds;
use crate::{brute, comes_back, has_same_answer, pcp, reduced};

const MOVES: usize = 9;

/// Nondeterministic, with any kind of tape, and with states that share their names with symbols.
fn random(rng: &mut Rng, max_moves: Option<usize>) -> Arc<Acceptance> {
    let [left, right] = [3, 4].map(TapeSymbol::new);
    let ends = rng.choice([Ends::TwoWay, Ends::OneWay, Ends::Marked(left, right)]).unwrap();
    let symbols = if matches!(ends, Ends::Marked(..)) { "#Ba{}" } else { "#Ba" };
    let mut moves = Vec::new();
    while moves.len() < MOVES {
        let [read, write] = [(); 2].map(|()| TapeSymbol::new(rng.usize(..symbols.len())));
        let direction = rng.choice([Direction::Left, Direction::Right, Direction::Stay]).unwrap();
        let action = Action { read, write, direction };
        let [from, to] =
            [[0, 0, 0, 1, 1, 2], [0, 0, 1, 1, 2, 2]].map(|own| StateId::new(own[rng.usize(..6)]));
        moves.extend(ends.check(&action).is_ok().then(|| Move { from, to, actions: vec![action] }));
    }
    let parts = Parts {
        alphabet: Alphabet::of_chars("#a"),
        tape_alphabet: Alphabet::of_chars(symbols),
        blank: TapeSymbol::new(1),
        storage: Storage::Tapes(1),
        ends,
        names: Names::new(["a", "q'", "#"]).unwrap(),
        start: StateId::new(if rng.usize(..30) == 0 { 2 } else { 0 }),
        accepting: vec![StateId::new(2)],
        rejecting: (rng.usize(..10) == 0).then_some(StateId::new(1)).into_iter().collect(),
        moves,
    };
    let word = (0..rng.usize(..3)).map(|_| Symbol::new(rng.usize(..2))).collect();
    Arc::new(Acceptance::new(Arc::new(Tm::new(parts).unwrap()), word, max_moves).unwrap())
}

/// The accepting runs of up to four moves, shortest first.
fn runs(question: &Arc<Acceptance>) -> Vec<Vec<usize>> {
    let source = Instance::Acceptance(Arc::clone(question));
    let all = (0..=4).flat_map(|length| brute::lists(question.tm().moves().len(), length));
    all.filter(|run| brute::solves(&source, run)).collect()
}

#[test]
fn cooks_formula_is_satisfiable_just_when_a_short_run_accepts() {
    for_seeds(200, |rng| {
        let max_moves = rng.usize(0..=4);
        let question = random(rng, Some(max_moves));
        let (runs, found) = (runs(&question), question.solve(&mut Budget::default()).unwrap());
        assert_eq!(found.as_ref().map(Vec::len), runs.first().map(Vec::len));
        assert!(found.is_none_or(|found| runs.contains(&found)));
        has_same_answer(&reduced(&Instance::Acceptance(question), Kind::CnfSat, &runs), !runs.is_empty());
    });
}

/// A row can only follow a run, so where the configurations run out, the overhangs do too.
#[test]
fn a_machine_that_plainly_rejects_gives_dominoes_that_plainly_have_no_match() {
    for_seeds(100, |rng| {
        let question = random(rng, None);
        if question.solve(&mut Budget::new(5000)) == Ok(None) {
            let reduction = reduced(&Instance::Acceptance(question), Kind::ModifiedPcp, &[]);
            let Instance::Pcp(target) = reduction.target() else { panic!() };
            assert!(matches!(pcp::outcome(target, 3_000_000), Outcome::NoMatch(..)));
        }
    });
}

#[test]
fn the_dominoes_match_just_when_the_machine_accepts() {
    for_seeds(200, |rng| {
        let question = random(rng, None);
        let runs = runs(&question);
        let reduction = reduced(&Instance::Acceptance(question), Kind::ModifiedPcp, &runs);
        let Instance::Pcp(target) = reduction.target() else { panic!() };
        match pcp::outcome(target, 600_000) {
            Outcome::Match(row) => comes_back(&reduction, &row),
            _ => assert_eq!(runs, Vec::<Vec<usize>>::new()),
        }
    });
}
