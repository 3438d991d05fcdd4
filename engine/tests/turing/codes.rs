//! Codes, the lists of machines and of words, and the contrary machine.

use fastrand::Rng;
use nerode_engine::turing::code::{Numbering, binary, decode, nth_code};
use nerode_engine::turing::dovetail::{dovetail, nth_word};
use nerode_engine::turing::{Ending, construct};
use nerode_engine::word::Word;
use nerode_engine::{Budget, Steps};

use crate::naive::{self, Naive};
use crate::random::{self, Kind, STANDARD};

fn symbols(word: &[String]) -> Word {
    binary().read(&word.concat()).unwrap()
}

#[test]
fn a_decoded_machine_runs_as_the_encoded_one() {
    let mut rng = Rng::with_seed(12);
    for _ in 0..300 {
        let tm = random::machine(&mut rng, STANDARD);
        let code = Numbering::new(&tm).unwrap().code(None).unwrap();
        let again = decode(&code, &binary(), &mut Budget::default()).unwrap();
        for word in random::words(3) {
            assert_eq!(naive::run(&again, &word, 30), naive::run(&tm, &word, 30), "{tm:?}");
        }
    }
}

#[test]
fn the_lists_have_every_word_and_every_code_in_order() {
    let (words, budget) =
        (Vec::from_iter(random::words(15).iter().map(|word| symbols(word))), &mut Budget::default());
    for (word, position) in words.iter().zip(1..300) {
        assert_eq!(nth_word(&binary(), position, budget).unwrap().as_ref(), Some(word));
    }
    let codes: Vec<_> = words.into_iter().filter(|word| decode(word, &binary(), budget).is_ok()).collect();
    assert_eq!(codes, Vec::from_iter((1..=codes.len() as u64).map(nth_code)));
    assert!(codes.len() > 100 && decode(&nth_code(u64::MAX), &binary(), budget).is_ok());
}

#[test]
fn dovetailing_sees_a_word_in_the_first_round_that_is_long_enough() {
    let mut rng = Rng::with_seed(13);
    for round in 0..200 {
        let tm = random::machine(&mut rng, Kind { has_choices: round % 2 == 0, ..STANDARD });
        let trials = dovetail(&tm, 7, &mut Budget::default()).unwrap();
        for ((trial, word), position) in trials.iter().zip(random::words(2)).zip(1..) {
            let seen = (position..=7).find_map(|round| match naive::run(&tm, &word, round) {
                Naive::Halts { accepts, .. } => Some((round, accepts)),
                _ => None,
            });
            assert_eq!(trial.halt.map(|halt| (halt.round, halt.accepts)), seen, "{tm:?} {word:?}");
        }
    }
}

#[test]
fn the_contrary_machine_halts_just_where_the_decider_says_that_it_does_not() {
    let mut rng = Rng::with_seed(14);
    for _ in 0..200 {
        let decider = random::machine(&mut rng, STANDARD);
        let contrary = construct::contrary(&decider, &mut Budget::default(), &mut Steps::off()).unwrap();
        for word in random::words(3) {
            let coded: String = word.iter().map(|digit| if digit == "0" { "01" } else { "001" }).collect();
            let pair: Vec<String> =
                format!("{}111{coded}", word.concat()).chars().map(String::from).collect();
            if let Naive::Halts { accepts, .. } = naive::run(&decider, &pair, 60) {
                let ending = random::run(&contrary, &word, 100_000).ending;
                assert_eq!((ending.is_endless(), ending == Ending::Accepts), (accepts, !accepts));
            }
        }
    }
}
