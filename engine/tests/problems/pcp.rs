//! The search for a match, and the reductions that start from dominoes.

use std::sync::Arc;

use fastrand::Rng;
use nerode_engine::compare::Bound;
use nerode_engine::grammar::ambiguity::{Ambiguity, ambiguity};
use nerode_engine::language::Language;
use nerode_engine::problems::Instance;
use nerode_engine::problems::pcp::{Outcome, Pcp, Proof, solve};
use nerode_engine::problems::reduce::Kind;
use nerode_engine::word::Alphabet;
use nerode_engine::{Budget, Steps};

use crate::random::for_seeds;
use crate::{brute, comes_back, reduced};

const LONGEST_ROW: usize = 6;

fn of(pairs: &[[&str; 2]], is_modified: bool) -> Pcp {
    let alphabet = Alphabet::of_chars(&pairs.concat().concat());
    let dominoes = pairs.iter().map(|pair| pair.map(|word| alphabet.read(word).unwrap())).collect();
    Pcp::new(alphabet, dominoes, is_modified).unwrap()
}

/// With empty words, and symbols that the reductions would like to use.
fn random(rng: &mut Rng, is_modified: bool) -> Pcp {
    let symbols = rng.choice(["ab", "ab", "*$", "S^", "ic", "a"]).unwrap();
    let word = |rng: &mut Rng, least| -> String {
        (0..rng.usize(least..=3)).map(|_| rng.choice(symbols.chars().collect::<Vec<_>>()).unwrap()).collect()
    };
    let least = rng.usize(..2);
    let pairs: Vec<[String; 2]> = (0..3).map(|_| [word(rng, least), word(rng, least)]).collect();
    let pairs = pairs.iter().map(|[top, bottom]| [if top == bottom { &symbols[..1] } else { top }, bottom]);
    of(&pairs.collect::<Vec<_>>(), is_modified)
}

/// Shortest first.
fn matches(source: &Instance) -> Vec<Vec<usize>> {
    (1..=LONGEST_ROW)
        .flat_map(|length| brute::lists(3, length))
        .filter(|row| brute::solves(source, row))
        .collect()
}

pub fn outcome(pcp: &Pcp, max_steps: u64) -> Outcome {
    solve(pcp, &mut Budget::new(max_steps), &mut Steps::off()).unwrap()
}

#[test]
fn the_match_is_the_first_and_a_proof_is_never_wrong() {
    for_seeds(1500, |rng| {
        let is_modified = rng.bool();
        let pcp = Arc::new(random(rng, is_modified));
        let source = Instance::Pcp(Arc::clone(&pcp));
        match (outcome(&pcp, rng.u64(1000..100_000)), matches(&source).first()) {
            (Outcome::Match(row), Some(first)) => assert_eq!(&row, first),
            (Outcome::Match(row), None) => assert!(row.len() > LONGEST_ROW && brute::solves(&source, &row)),
            (Outcome::NoMatch(..), first) => assert_eq!(first, None),
            (Outcome::Unknown { checked, .. }, first) => {
                assert!(first.is_none_or(|first| first.len() > checked))
            }
        }
    });
}

/// Copies of the dominoes use up the head start of the search from the left, so that both ends take part.
#[test]
fn searching_from_both_ends_gives_the_same_answers() {
    for_seeds(500, |rng| {
        let is_modified = rng.bool();
        let few = random(rng, is_modified);
        let many = few.dominoes().iter().cycle().take(450).cloned().collect();
        let many = Pcp::new(few.alphabet().clone(), many, is_modified).unwrap();
        match (outcome(&many, 400_000), matches(&Instance::Pcp(Arc::new(few))).first()) {
            (Outcome::Match(row), first) => {
                assert!(first.map_or(row.len() > LONGEST_ROW, |first| *first == row))
            }
            (Outcome::NoMatch(..), first) => assert_eq!(first, None),
            (Outcome::Unknown { checked, .. }, first) => {
                assert!(first.is_none_or(|first| first.len() > checked))
            }
        }
    });
}

#[test]
fn well_known_hard_instances_have_their_published_lengths() {
    let long = [["001", "0"], ["01", "011"], ["01", "101"], ["10", "001"]];
    for (pairs, length) in [(&[["100", "1"], ["0", "100"], ["1", "0"]][..], 75), (&long, 66)] {
        assert!(matches!(outcome(&of(pairs, false), 50_000_000), Outcome::Match(row) if row.len() == length));
    }
}

#[test]
fn each_kind_of_proof_is_found() {
    let proof = |pairs: &[[&str; 2]]| match outcome(&of(pairs, false), 1_000_000) {
        Outcome::NoMatch(_, proof) => proof,
        other => panic!("{other:?}"),
    };
    assert_eq!(proof(&[["ab", "a"], ["bb", "b"]]), Proof::NoneUsable);
    assert_eq!(proof(&[["ab", "ba"]]), Proof::NoStart);
    assert_eq!(proof(&[["ab", "a"], ["a", "ab"]]), Proof::NoEnd);
    assert!(matches!(proof(&[["ab", "a"], ["a", "ab"], ["ca", "a"], ["a", "ca"]]), Proof::Exhausted { .. }));
}

#[test]
fn an_overhang_that_can_only_grow_is_a_proof() {
    let pcp = of(&[["a", "aaa"], ["abaaa", "ab"], ["ab", "b"]], true);
    assert!(matches!(outcome(&pcp, 100_000), Outcome::NoMatch(_, Proof::Drifting { .. })));
}

#[test]
fn modified_pcp_reduces_to_pcp() {
    for_seeds(600, |rng| {
        let source = Instance::Pcp(Arc::new(random(rng, true)));
        let own = matches(&source);
        let reduction = reduced(&source, Kind::Pcp, &own);
        let Instance::Pcp(target) = reduction.target() else { panic!() };
        match outcome(target, 100_000) {
            Outcome::Match(row) => {
                comes_back(&reduction, &row);
                comes_back(&reduction, &row.repeat(2));
            }
            Outcome::NoMatch(..) => assert!(own.is_empty()),
            Outcome::Unknown { .. } => {}
        }
    });
}

#[test]
fn pcp_reduces_to_ambiguity_and_to_intersection() {
    for_seeds(150, |rng| {
        let (source, budget) = (Instance::Pcp(Arc::new(random(rng, false))), &mut Budget::default());
        let own = matches(&source);
        let indices =
            |word: &[nerode_engine::word::Symbol]| word.iter().map(|own| own.index()).collect::<Vec<_>>();

        let reduction = reduced(&source, Kind::Ambiguity, &own);
        let Instance::Ambiguity(cfg) = reduction.target() else { panic!() };
        match ambiguity(cfg, Bound::UpTo(8), budget).unwrap() {
            Ambiguity::Ambiguous(word, _) => comes_back(&reduction, &indices(&word)),
            _ => assert!(own.iter().all(|row| row.len() > 2)),
        }

        let reduction = reduced(&source, Kind::Intersection, &own);
        let Instance::Intersection([mirrors, _]) = reduction.target() else { panic!() };
        let mut lengths = mirrors.by_length(budget).unwrap();
        let words = (0..10).filter_map(|_| lengths.next_length(budget).unwrap()).flatten();
        let shared = words.map(|word| indices(&word)).filter(|word| brute::solves(reduction.target(), word));
        shared.for_each(|word| comes_back(&reduction, &word));
    });
}
