//! Runs of pushdown automata, their determinism, and their conversions.

use nerode_engine::language::Language;
use nerode_engine::pushdown::choices::{Fate, choices};
use nerode_engine::pushdown::from_cfg::{Method, from_cfg};
use nerode_engine::pushdown::to_cfg::{Preparation, Step, to_cfg};
use nerode_engine::pushdown::{self, Acceptance, Configuration, Move, Pda, StackSymbol, determinism, run};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, Names, StateId, Steps};

use crate::{brute, machines, random, written};

const LENGTH: usize = 4;

fn replay(pda: &Pda, word: &[Symbol], moves: &[usize]) -> Configuration {
    let mut configuration = pda.initial();
    for step in moves.iter().map(|&index| &pda.moves()[index]) {
        assert!(configuration.allows(step, word));
        configuration.make(step);
    }
    configuration
}

fn accepting_by(pda: &Pda, acceptance: Acceptance) -> Pda {
    let (stack, accepting) = ((pda.stack_names().to_vec(), pda.bottom()), Vec::from_iter(pda.accepting()));
    Pda::new(
        pda.alphabet().clone(),
        stack,
        pda.names().clone(),
        pda.start(),
        (acceptance, &accepting),
        pda.moves().to_vec(),
    )
    .unwrap()
}

#[test]
fn a_run_is_found_for_just_the_accepted_words_and_is_shortest() {
    random::for_seeds(600, |rng| {
        let (pda, budget) = (&machines::random(rng, false), &mut Budget::default());
        let (language, low) = (machines::words(pda, 3), machines::low_runs(pda, 3, 6));
        assert!(low.keys().all(|word| language.contains(word)));
        let others = [Acceptance::FinalState, Acceptance::EmptyStack]
            .map(|way| (way, machines::words(&accepting_by(pda, way), 3)));
        for text in brute::all_words(pda.alphabet(), 3) {
            let word = &pda.alphabet().read(&text).unwrap();
            assert_eq!(pda.accepts(word, budget).unwrap(), language.contains(&text));
            let tree = choices(pda, word, 40, budget).unwrap();
            let has = |fate| tree.iter().any(|node| node.fate == fate);
            assert!(
                has(Fate::Accepts) == language.contains(&text) || (has(Fate::Cut) && !has(Fate::Accepts))
            );
            match run::run(pda, word, budget).unwrap() {
                Ok(moves) => {
                    assert!(pda.accepts_in(&replay(pda, word, &moves), word));
                    assert!(low.get(&text).is_none_or(|&fewest| moves.len() <= fewest));
                }
                Err(rejection) => {
                    assert!(!language.contains(&text) && !rejection.attempts.is_empty());
                    assert!(
                        rejection
                            .attempts
                            .iter()
                            .all(|run| replay(pda, word, &run.moves).read == rejection.read)
                    );
                    assert!(tree.iter().all(|node| node.configuration.read <= rejection.read));
                    let expected =
                        others.iter().filter(|(_, words)| words.contains(&text)).map(|(way, _)| *way);
                    assert_eq!(rejection.would_accept, expected.collect::<Vec<_>>());
                }
            }
        }
    });
}

#[test]
fn conversions_of_an_automaton_keep_its_language() {
    random::for_seeds(500, |rng| {
        let is_deterministic = rng.bool();
        let (pda, budget) = (&machines::random(rng, is_deterministic), &mut Budget::default());
        let language = machines::words(pda, LENGTH);
        let by_state = pushdown::to_final_state(pda, budget, &mut Steps::off()).unwrap();
        assert_eq!(
            (by_state.acceptance(), &machines::words(&by_state, LENGTH)),
            (Acceptance::FinalState, &language)
        );
        let by_stack = pushdown::to_empty_stack(pda, budget, &mut Steps::off()).unwrap();
        assert_eq!(
            (by_stack.acceptance(), &machines::words(&by_stack, LENGTH)),
            (Acceptance::EmptyStack, &language)
        );
        assert_eq!(
            brute::cfg(&to_cfg(pda, rng.bool(), budget, &mut Steps::keeping(9)).unwrap(), LENGTH),
            language
        );
        assert_eq!(written::listed(pda, LENGTH), language);
        let count = language.iter().filter(|word| word.len() == LENGTH).count();
        assert_eq!(pda.count_words(LENGTH, budget).unwrap(), count.into());

        let dfa = &random::dfa(rng);
        let both = pushdown::intersection(pda, dfa, budget, &mut Steps::off()).unwrap();
        assert_eq!(written::listed(&both, LENGTH), &language & &brute::dfa(dfa, LENGTH));
    });
}

#[test]
fn automata_for_grammars_and_finite_automata_keep_the_language() {
    random::for_seeds(200, |rng| {
        let (cfg, nfa, budget) = (&random::cfg(rng), &random::nfa(rng), &mut Budget::default());
        for method in [Method::TopDown, Method::TwoStates, Method::BottomUp] {
            let pda = from_cfg(cfg, method, budget, &mut Steps::off()).unwrap();
            assert_eq!(machines::words(&pda, 2), brute::cfg(cfg, 2));
            assert_eq!(written::listed(&pda, LENGTH), brute::cfg(cfg, LENGTH));
        }
        let pda = pushdown::from_nfa(nfa, budget, &mut Steps::off()).unwrap();
        assert_eq!(machines::words(&pda, 3), brute::nfa(nfa, 3));
    });
}

#[test]
fn clashes_are_the_pairs_that_compete() {
    random::for_seeds(500, |rng| {
        let pda = &machines::random(rng, false);
        let pairs = (0..pda.moves().len())
            .flat_map(|one| (one + 1..pda.moves().len()).map(move |other| (one, other)));
        let expected: Vec<_> =
            pairs.filter(|&(x, y)| machines::compete(&pda.moves()[x], &pda.moves()[y])).collect();
        assert_eq!(determinism::clashes(pda, usize::MAX, &mut Budget::default()).unwrap(), expected);
        assert_eq!(
            pushdown::complement(pda, &mut Budget::default(), &mut Steps::off()).is_ok(),
            expected.is_empty()
        );
    });
}

#[test]
fn the_complement_of_a_deterministic_automaton_is_one() {
    random::for_seeds(1500, |rng| {
        let (pda, budget) = (&machines::random(rng, true), &mut Budget::default());
        let complement = pushdown::complement(pda, budget, &mut Steps::off()).unwrap();
        assert!(determinism::clashes(&complement, 1, budget).unwrap().is_empty());
        let expected = &brute::all_words(pda.alphabet(), LENGTH) - &machines::words(pda, LENGTH);
        assert_eq!(written::listed(&complement, LENGTH), expected);
    });
}

#[test]
fn a_long_push_is_cut_up_and_a_long_word_takes_linear_steps() {
    let (state, top) = (StateId::new, StackSymbol::new(0));
    let step = |from, read, to, pushes| Move {
        from: state(from),
        read: Some(Symbol::new(read)),
        pop: vec![top],
        to: state(to),
        push: vec![top; pushes],
    };
    let moves = vec![step(0, 0, 0, 41), step(0, 1, 1, 0), step(1, 1, 2, 0), step(2, 1, 1, 0)];
    let stack = (vec!["Z".into()], Some(top));
    let pda = &Pda::new(
        Alphabet::of_chars("ab"),
        stack,
        Names::numbered(3),
        state(0),
        (Acceptance::EmptyStack, &[]),
        moves,
    )
    .unwrap();
    let mut steps = Steps::keeping(1);
    let cfg = to_cfg(pda, true, &mut Budget::new(1_000_000), &mut steps).unwrap();
    assert!(matches!(steps.kept(), [Step::Prepared(Preparation::ShortPushes, _)]));
    assert_eq!(brute::ordered(written::listed(&cfg, 50)), ["b".to_owned(), format!("a{}", "b".repeat(41))]);
    let word = pda.alphabet().read(&("a".repeat(1000) + &"b".repeat(40_001))).unwrap();
    assert_eq!(
        run::run(pda, &word, &mut Budget::new(1000 * word.len() as u64)).unwrap().unwrap().len(),
        word.len()
    );
}
