//! Runs, proofs of looping, and listings.

use fastrand::Rng;
use nerode_engine::language::Language;
use nerode_engine::turing::{Action, Direction, Ending, Ends, Move, Parts, Replay, Storage, TapeSymbol, Tm};
use nerode_engine::word::Alphabet;
use nerode_engine::{Budget, Error, Interrupt, Names, StateId};

use crate::naive::{self, Naive};
use crate::random;

#[test]
fn runs_agree_with_the_definition() {
    let mut rng = Rng::with_seed(1);
    let (mut halted, mut repeats, mut walks) = (0, 0, 0);
    for _ in 0..600 {
        let kind = random::kind(&mut rng);
        let tm = random::machine(&mut rng, kind);
        for word in random::words(3) {
            let run = random::run(&tm, &word, 5000);
            match (naive::run(&tm, &word, 120), &run.ending) {
                (Naive::Halts { accepts, steps, outputs }, ending) => {
                    assert!(!ending.is_endless(), "{tm:?} {word:?}");
                    assert_eq!((ending.verdict(), run.time), (Some(accepts), steps), "{tm:?} {word:?}");
                    let has_plain_output = run.last.is_some() && !matches!(tm.ends(), Ends::Marked(..));
                    assert!(!has_plain_output || outputs.contains(&random::output(&tm, &run)));
                    halted += 1;
                }
                (Naive::Running, Ending::Loops(found)) => {
                    *if found.is_repeat() { &mut repeats } else { &mut walks } += 1
                }
                (Naive::Running, ending) => {
                    assert!(run.time > 120 || ending.is_endless() || ending.verdict().is_none())
                }
                (Naive::TooWide, _) => {}
            }
        }
    }
    assert!(halted > 3000 && repeats > 100 && walks > 100, "{halted} {repeats} {walks}");
}

#[test]
fn a_proved_loop_keeps_its_period_and_an_accepting_branch_replays() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..3000 {
        let kind = random::kind(&mut rng);
        let tm = random::machine(&mut rng, kind);
        let run = random::run(&tm, &random::words(4)[rng.usize(..31)], 5000);
        let (mut replay, budget) = (Replay::new(&tm, &run), &mut Budget::default());
        if run.ending == Ending::Accepts {
            replay.skip_to(run.time, budget).unwrap();
            assert!(tm.is_accepting(replay.configuration().state));
        } else if let Ending::Loops(found) = &run.ending {
            replay.skip_to(found.start, budget).unwrap();
            let before = replay.configuration().clone();
            replay.skip_to(found.start + 50 * found.period, budget).unwrap();
            let expected = before.heads().iter().zip(&found.shifts).map(|(cell, shift)| cell + 50 * shift);
            assert_eq!(replay.configuration().heads(), Vec::from_iter(expected), "{tm:?}");
            assert_eq!(
                (replay.configuration().state, replay.time()),
                (before.state, found.start + 50 * found.period)
            );
        }
    }
}

#[test]
fn listing_is_running_each_word_and_is_exact_for_an_lba() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let kind = random::kind(&mut rng);
        let tm = random::machine(&mut rng, kind);
        let Ok(listed) = tm.words(4, &mut Budget::new(100_000)) else {
            assert!(!matches!(tm.ends(), Ends::Marked(..)), "{tm:?}");
            continue;
        };
        let members = random::words(4)
            .into_iter()
            .filter(|word| random::run(&tm, word, 100_000).ending == Ending::Accepts);
        let spelled: Vec<String> = listed.iter().map(|word| tm.alphabet().spell(word)).collect();
        assert_eq!(spelled, Vec::from_iter(members.map(|word| word.concat())), "{tm:?}");
    }
}

/// A machine in the usual notation for busy beavers, in which Z halts.
fn beaver(table: &str) -> Tm {
    let halt = table.split('_').count();
    let cells = table
        .split('_')
        .enumerate()
        .flat_map(|(from, row)| row.as_bytes().chunks(3).enumerate().map(move |cell| (from, cell)));
    let step = |(from, (read, cell)): (usize, (usize, &[u8]))| Move {
        from: StateId::new(from),
        to: StateId::new(usize::from(cell[2] - b'A').min(halt)),
        actions: vec![Action {
            read: TapeSymbol::new(read),
            write: TapeSymbol::new(usize::from(cell[0] - b'0')),
            direction: if cell[1] == b'L' { Direction::Left } else { Direction::Right },
        }],
    };
    Tm::new(Parts {
        alphabet: Alphabet::of_chars("1"),
        tape_alphabet: Alphabet::of_chars("01"),
        blank: TapeSymbol::new(0),
        storage: Storage::Tapes(1),
        ends: Ends::TwoWay,
        names: Names::numbered(halt + 1),
        start: StateId::new(0),
        accepting: vec![StateId::new(halt)],
        rejecting: Vec::new(),
        moves: cells.map(step).collect(),
    })
    .unwrap()
}

const FIVE_STATES: &str = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RZ0LA";

#[test]
fn busy_beavers_take_their_published_steps_on_a_budget_of_just_that_many() {
    let published = [
        ("1RB1LB_1LA1RZ", 6, 4),
        ("1RB1RZ_1LB0RC_1LC1LA", 21, 5),
        ("1RB1LB_1LA0LC_1RZ1LD_1RD0RA", 107, 13),
        (FIVE_STATES, 47_176_870, 4098),
    ];
    for (table, steps, ones) in published {
        let tm = beaver(table);
        let run = random::run(&tm, &[], steps);
        let written = random::output(&tm, &run).iter().filter(|name| *name == "1").count();
        assert_eq!((&run.ending, run.time, written), (&Ending::Accepts, steps, ones));
        let fewer = steps.min(1000) - 1;
        assert_eq!(
            random::run(&tm, &[], fewer).ending,
            Ending::Unknown(Error::OutOfSteps { max_steps: fewer })
        );
    }
}

#[test]
fn an_interrupt_is_no_verdict() {
    let interrupt = Interrupt::default();
    interrupt.raise();
    assert_eq!(
        beaver(FIVE_STATES).run(&[], &mut Budget::by_default(interrupt)).unwrap_err(),
        Error::Interrupted
    );
}
