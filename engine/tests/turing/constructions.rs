//! Each construction keeps the verdict, and where it should the output, of every run that halts.

use fastrand::Rng;
use nerode_engine::language::Language;
use nerode_engine::pushdown::{Acceptance, Move, Pda, StackSymbol};
use nerode_engine::turing::{Ending, Ends, Tm, construct, to_grammar::to_grammar};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, Names, Result, StateId, Steps};

use crate::naive::{self, Naive};
use crate::random::{self, Kind, STANDARD};

const STEPS: u64 = 25;
const PLENTY: u64 = 2_000_000;

fn built(construction: impl FnOnce(&mut Budget, &mut Steps<construct::Step>) -> Result<Tm>) -> Tm {
    construction(&mut Budget::default(), &mut Steps::off()).unwrap()
}

fn verdict(tm: &Tm, word: &[String]) -> Option<bool> {
    if let Naive::Halts { accepts, .. } = naive::run(tm, word, STEPS) { Some(accepts) } else { None }
}

fn assert_alike(given: &Tm, made: &Tm) {
    for word in random::words(3) {
        if let Naive::Halts { accepts, steps, outputs } = naive::run(given, &word, STEPS)
            && (given.is_deterministic() || steps < 9)
        {
            let run = random::run(made, &word, PLENTY);
            assert_eq!(run.ending.verdict(), Some(accepts), "{given:?} {word:?}");
            if given.is_deterministic() {
                assert_eq!(random::output(made, &run), outputs[0], "{given:?} {word:?}");
            }
        } else if random::run(given, &word, 1000).ending.is_endless() {
            assert_ne!(random::run(made, &word, 5000).ending, Ending::Accepts, "{given:?} {word:?}");
        }
    }
}

#[test]
fn any_machine_becomes_a_standard_one() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..200 {
        let kind = random::kind(&mut rng);
        let tm = random::machine(&mut rng, kind);
        let two_way = built(|budget, steps| construct::to_two_way(&tm, budget, steps));
        assert_alike(&tm, &two_way);
        let single = built(|budget, steps| construct::to_single_tape(&two_way, budget, steps));
        assert!(construct::is_standard(&single) && (single.is_deterministic() || !tm.is_deterministic()));
        assert_alike(&tm, &single);
    }
}

#[test]
fn a_folded_tape_never_needs_its_left() {
    let mut rng = Rng::with_seed(5);
    for round in 0..150 {
        let tm = random::machine(&mut rng, Kind { has_choices: round % 4 == 0, ..STANDARD });
        let folded = built(|budget, steps| construct::to_one_way(&tm, budget, steps));
        assert_alike(&tm, &folded);
        let unbounded =
            Tm::new(nerode_engine::turing::Parts { ends: Ends::TwoWay, ..folded.parts().clone() }).unwrap();
        let last = random::run(&unbounded, &random::words(2)[5], 5000).last;
        assert!(last.is_none_or(|last| *last.tapes()[0].visited().start() == 0));
    }
}

#[test]
fn a_tape_with_too_many_symbols_to_fold_is_shifted() {
    let mut rng = Rng::with_seed(15);
    let more = Alphabet::of_chars("acdefghijklmnopqrstuvwxyzCDEFGH");
    for round in 0..100 {
        let tm = random::machine(&mut rng, Kind { has_choices: round % 4 == 0, ..STANDARD });
        let wide = tm.over(&more).unwrap();
        assert!(!construct::is_foldable(&wide));
        assert_alike(&tm, &built(|budget, steps| construct::to_one_way(&wide, budget, steps)));
    }
}

#[test]
fn the_search_is_deterministic_and_finds_a_shortest_branch() {
    let mut rng = Rng::with_seed(6);
    for _ in 0..100 {
        let tm = random::machine(&mut rng, Kind { has_choices: true, ..STANDARD });
        let search = built(|budget, steps| construct::to_deterministic(&tm, budget, steps));
        assert!(search.is_deterministic());
        for word in random::words(3) {
            if let Naive::Halts { accepts, outputs, .. } = naive::run(&tm, &word, 8) {
                let run = random::run(&search, &word, PLENTY);
                assert_eq!(run.ending.verdict(), Some(accepts), "{tm:?} {word:?}");
                assert!(!accepts || outputs.contains(&random::output(&search, &run)), "{tm:?} {word:?}");
            }
        }
    }
}

#[test]
fn union_and_intersection_combine_the_verdicts() {
    let mut rng = Rng::with_seed(7);
    for round in 0..150 {
        let [one, other] =
            [3, 5].map(|odds| random::machine(&mut rng, Kind { has_choices: round % odds == 0, ..STANDARD }));
        let union = built(|budget, steps| construct::union(&one, &other, budget, steps));
        let intersection = built(|budget, steps| construct::intersection(&one, &other, budget, steps));
        for word in random::words(3) {
            let of = |tm: &Tm| random::run(tm, &word, PLENTY).ending.verdict();
            match [&one, &other].map(|tm| verdict(tm, &word)) {
                // A machine that accepts may have other branches that never end.
                [Some(true), Some(false)] if !one.is_deterministic() => {
                    assert_eq!(of(&union), Some(true));
                    assert_ne!(random::run(&intersection, &word, 20_000).ending, Ending::Accepts);
                }
                [Some(x), Some(y)] => {
                    assert_eq!([of(&union), of(&intersection)], [Some(x || y), Some(x && y)])
                }
                [Some(true), _] | [_, Some(true)] => assert_eq!(of(&union), Some(true)),
                _ => {}
            }
        }
    }
}

#[test]
fn a_complement_swaps_the_verdicts() {
    let mut rng = Rng::with_seed(8);
    for _ in 0..400 {
        let kind = Kind { has_choices: false, ..random::kind(&mut rng) };
        let tm = random::machine(&mut rng, kind);
        let complement = built(|budget, steps| construct::complement(&tm, budget, steps));
        for (word, accepts) in random::words(3).iter().filter_map(|word| Some((word, verdict(&tm, word)?))) {
            assert_eq!(
                random::run(&complement, word, PLENTY).ending.verdict(),
                Some(!accepts),
                "{tm:?} {word:?}"
            );
        }
    }
}

#[test]
fn a_chain_composes_functions() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..300 {
        let [first, second] = [(); 2].map(|()| random::machine(&mut rng, STANDARD));
        let chain = built(|budget, steps| construct::chain(&first, &second, true, budget, steps));
        for word in random::words(3) {
            let mut expected = naive::run(&first, &word, STEPS);
            if let Naive::Halts { accepts: true, outputs, .. } = &expected {
                let between: Vec<_> = outputs[0]
                    .iter()
                    .map(|name| if name.is_empty() { "B".into() } else { name.clone() })
                    .collect();
                expected = naive::run(&second, &between, STEPS);
            }
            if let Naive::Halts { accepts, outputs, .. } = expected {
                let run = random::run(&chain, &word, PLENTY);
                assert_eq!(
                    (run.ending.verdict(), &random::output(&chain, &run)),
                    (Some(accepts), &outputs[0])
                );
            }
        }
    }
}

#[test]
fn a_grammar_derives_the_accepted_words() {
    let mut rng = Rng::with_seed(10);
    for round in 0..60 {
        let tm = random::machine(&mut rng, Kind { has_choices: round % 4 == 0, ..STANDARD });
        let grammar = to_grammar(&tm, &mut Budget::default(), &mut Steps::off()).unwrap();
        for word in random::words(2) {
            let Naive::Halts { accepts, .. } = naive::run(&tm, &word, 6) else { continue };
            let budget = &mut Budget::new(if accepts { 100 * PLENTY } else { PLENTY / 4 });
            let derived = grammar.accepts(&tm.alphabet().read(&word.concat()).unwrap(), budget);
            assert_eq!(derived == Ok(true), accepts, "{tm:?} {word:?}");
        }
    }
}

fn pda(rng: &mut Rng) -> Pda {
    let stack =
        |rng: &mut Rng, most| (0..rng.usize(..=most)).map(|_| StackSymbol::new(rng.usize(..2))).collect();
    let step = |rng: &mut Rng| Move {
        from: StateId::new(rng.usize(..2)),
        read: (rng.usize(..5) > 0).then(|| Symbol::new(rng.usize(..2))),
        pop: stack(rng, 2),
        to: StateId::new(rng.usize(..2)),
        push: stack(rng, 3),
    };
    let way = [Acceptance::FinalState, Acceptance::EmptyStack, Acceptance::Both][rng.usize(..3)];
    // The stack symbols clash on purpose, with the blank and with an input symbol.
    let stack = (vec!["B".into(), "0".into()], rng.bool().then(|| StackSymbol::new(0)));
    let moves = (0..7).map(|_| step(rng)).collect();
    Pda::new(
        Alphabet::of_chars("01"),
        stack,
        Names::numbered(2),
        StateId::new(0),
        (way, &[StateId::new(1)]),
        moves,
    )
    .unwrap()
}

#[test]
fn a_pda_keeps_its_language() {
    let (mut rng, mut accepted) = (Rng::with_seed(11), 0);
    for _ in 0..200 {
        let pda = pda(&mut rng);
        let tm = built(|budget, steps| construct::from_pda(&pda, budget, steps));
        for word in random::words(3) {
            let expected =
                pda.accepts(&pda.alphabet().read(&word.concat()).unwrap(), &mut Budget::default()).unwrap();
            let ending = random::run(&tm, &word, if expected { PLENTY } else { 1000 }).ending;
            assert_eq!(ending == Ending::Accepts, expected, "{pda:?} {word:?}");
            accepted += usize::from(expected);
        }
    }
    assert!(accepted > 200, "{accepted}");
}
