//! Two-way automata, and machines with output.

use std::collections::BTreeSet;

use fastrand::Rng;
use nerode_engine::regular::two_way::{Direction, TwoWay};
use nerode_engine::transducer::{self, Mealy, Moore, Transducer};
use nerode_engine::{Budget, StateId, Steps};

use crate::regular::assert_language;
use crate::{brute, random};

#[test]
fn a_two_way_automaton_and_its_dfa_accept_what_a_plain_simulation_does() {
    random::for_seeds(800, |rng| {
        let control = random::dfa(rng);
        let lefts: Vec<bool> = (0..32).map(|_| rng.usize(..3) == 0).collect();
        let goes_left = |state: StateId, symbol: usize| lefts[3 * state.index() + symbol];
        let machine = TwoWay::new(control.clone(), |state, symbol| {
            if goes_left(state, symbol.index()) { Direction::Left } else { Direction::Right }
        });
        let accepts = |text: &String| {
            let word = control.alphabet().read(text).unwrap();
            let step = |&(state, at): &(StateId, usize)| {
                let symbol = *word.get(at)?;
                Some((
                    control.next(state, symbol)?,
                    if goes_left(state, symbol.index()) { at.checked_sub(1)? } else { at + 1 },
                ))
            };
            std::iter::successors(Some((control.start(), 0)), step)
                .take(100)
                .any(|(state, at)| at == word.len() && control.is_accepting(state))
        };
        assert_language(
            &machine,
            &brute::all_words(control.alphabet(), 5).into_iter().filter(accepts).collect(),
            5,
        );
    });
}

fn output(rng: &mut Rng) -> String {
    ["0", "0", "0", "1", ""][rng.usize(..5)].to_owned()
}

/// What is written on `text` from `state` on, move by move; `None` where a move is missing.
fn written(machine: &dyn Transducer, mut state: StateId, text: &str) -> Option<Vec<String>> {
    let step = |symbol| machine.step(state, symbol).map(|(next, output)| (state = next, output.to_owned()).1);
    machine.control().alphabet().read(text).ok()?.into_iter().map(step).collect()
}

fn behaviour(machine: &dyn Transducer, state: StateId, words: &[String]) -> Vec<Option<Vec<String>>> {
    words.iter().map(|text| written(machine, state, text)).collect()
}

#[test]
fn conversions_and_minimising_keep_the_output() {
    random::for_seeds(300, |rng| {
        let (control, budget) = (random::dfa(rng), &mut Budget::default());
        let (mealy, moore) =
            (Mealy::new(&control, |_, _| output(rng)), Moore::new(&control, |_| output(rng)));
        let words = brute::ordered(brute::all_words(
            control.alphabet(),
            if control.alphabet().len() > 2 { 4 } else { 7 },
        ));
        let whole = |machine: &dyn Transducer| behaviour(machine, machine.control().start(), &words);
        let split = transducer::to_moore(&mealy, budget, &mut Steps::off()).unwrap();
        assert_eq!((split.initial_output(), whole(&split)), ("", whole(&mealy)));
        assert_eq!(whole(&transducer::to_mealy(&moore)), whole(&moore));

        let (least_mealy, least_moore) = (
            mealy.minimize(budget, &mut Steps::off()).unwrap(),
            moore.minimize(budget, &mut Steps::off()).unwrap(),
        );
        assert_eq!(whole(&least_mealy), whole(&mealy));
        assert_eq!(
            (least_moore.initial_output(), whole(&least_moore)),
            (moore.initial_output(), whole(&moore))
        );
        if control.alphabet().len() <= 2 {
            let reached: BTreeSet<StateId> = words
                .iter()
                .filter_map(|text| control.after(control.start(), &control.alphabet().read(text).unwrap()))
                .collect();
            assert_eq!(
                least_mealy.control().state_count(),
                reached.iter().map(|&state| behaviour(&mealy, state, &words)).collect::<BTreeSet<_>>().len()
            );
            assert_eq!(
                least_moore.control().state_count(),
                reached
                    .iter()
                    .map(|&state| (moore.output(state), behaviour(&moore, state, &words)))
                    .collect::<BTreeSet<_>>()
                    .len()
            );
        }
    });
}

#[test]
fn the_first_difference_is_the_first_word_with_different_output() {
    random::for_seeds(600, |rng| {
        let controls = [random::dfa(rng), random::dfa(rng)];
        let other = usize::from(rng.bool());
        let [left, right] = [0, other].map(|index| {
            Mealy::new(&controls[index], |_, _| if rng.usize(..8) == 0 { "1" } else { "0" }.to_owned())
        });
        let alphabet = left.control().alphabet().union(right.control().alphabet());
        let differs = |text: &String| {
            written(&left, left.control().start(), text) != written(&right, right.control().start(), text)
        };
        let found = transducer::first_difference(&left, &right, &mut Budget::default())
            .unwrap()
            .filter(|word| word.len() <= 5);
        assert_eq!(
            found.map(|word| brute::text(&alphabet, &word)),
            brute::ordered(brute::all_words(&alphabet, 5)).into_iter().find(differs)
        );
    });
}
