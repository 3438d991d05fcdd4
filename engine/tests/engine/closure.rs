//! The closure operations: on automata, and through membership alone.

use std::sync::Arc;

use fastrand::Rng;
use nerode_engine::language::{Combination, Language, Operator, WithoutEpsilon, WordSet};
use nerode_engine::regular::product::{Operation, complement, product};
use nerode_engine::regular::{Nfa, joining, morphism, quotient};
use nerode_engine::word::{Alphabet, Word};
use nerode_engine::{Budget, Steps};

use crate::brute::{self, Words};
use crate::random;
use crate::regular::assert_language;

const LENGTH: usize = 4;

/// Both `machine` and the combination of `first` by `operator` have the words `expected`.
fn assert_both(
    machine: &Nfa,
    first: &(impl Language + Clone + 'static),
    operator: Operator,
    expected: &Words,
) {
    assert_eq!(&brute::nfa(machine, LENGTH), expected, "{operator:?}");
    let combination = Combination::new(Arc::new(first.clone()), operator, &mut Budget::default()).unwrap();
    assert_language(&combination, expected, LENGTH);
    if let Some(own) = combination.as_nfa(&mut Budget::default()).unwrap() {
        assert_eq!(&brute::nfa(&own, LENGTH), expected);
    }
}

fn short_words(rng: &mut Rng, alphabet: &Alphabet, count: usize, least: usize) -> Vec<Word> {
    (0..count)
        .map(|_| (0..rng.usize(least..=2)).filter_map(|_| rng.choice(alphabet.symbols())).collect())
        .collect()
}

#[test]
fn boolean_operations_are_those_of_sets() {
    random::for_seeds(300, |rng| {
        let (left, right, budget) = (random::dfa(rng), random::dfa(rng), &mut Budget::default());
        let (lefts, rights) = (brute::dfa(&left, LENGTH), brute::dfa(&right, LENGTH));
        for (operation, expected) in [
            (Operation::Union, &lefts | &rights),
            (Operation::Intersection, &lefts & &rights),
            (Operation::Difference, &lefts - &rights),
        ] {
            let machine = product(&left, &right, operation, budget, &mut Steps::off()).unwrap().to_nfa();
            assert_both(&machine, &left, Operator::Boolean(operation, Arc::new(right.clone())), &expected);
        }
        assert_both(
            &complement(&left).to_nfa(),
            &left,
            Operator::Complement,
            &(&brute::all_words(left.alphabet(), LENGTH) - &lefts),
        );
    });
}

#[test]
fn joining_machines_joins_their_words() {
    random::for_seeds(300, |rng| {
        let (left, right, budget) = (random::nfa(rng), random::nfa(rng), &mut Budget::default());
        let (lefts, rights) = (brute::nfa(&left, LENGTH), brute::nfa(&right, LENGTH));
        let star = brute::star(&lefts, LENGTH);
        assert_eq!(
            brute::nfa(&joining::union(&[&left, &right], budget).unwrap().nfa, LENGTH),
            &lefts | &rights
        );
        assert_eq!(
            brute::nfa(&joining::repeat(&left, true, budget).unwrap().nfa, LENGTH),
            brute::concat(&lefts, &star, LENGTH)
        );
        assert_both(
            &joining::concat(&[&left, &right], budget).unwrap().nfa,
            &left,
            Operator::Concat(Arc::new(right.clone())),
            &brute::concat(&lefts, &rights, LENGTH),
        );
        assert_both(&joining::repeat(&left, false, budget).unwrap().nfa, &left, Operator::Star, &star);
        assert_both(
            &joining::reverse(&left, budget).unwrap().nfa,
            &left,
            Operator::Reverse,
            &lefts.iter().map(|word| word.chars().rev().collect()).collect(),
        );
        assert_language(
            &WithoutEpsilon(Arc::new(left)),
            &lefts.into_iter().filter(|word| !word.is_empty()).collect(),
            LENGTH,
        );
    });
}

#[test]
fn a_quotient_cuts_off_the_words_of_the_divisor() {
    random::for_seeds(300, |rng| {
        let (dfa, budget) = (random::dfa(rng), &mut Budget::default());
        let letters = Alphabet::of_chars("ab");
        let divisor = WordSet::new(letters.clone(), short_words(rng, &letters, 3, 0)).unwrap();
        let endings: Vec<String> = divisor.members().iter().map(|word| brute::text(&letters, word)).collect();
        let longer = brute::dfa(&dfa, LENGTH + 2);
        let expected: Words = longer
            .iter()
            .flat_map(|word| endings.iter().filter_map(|ending| word.strip_suffix(ending.as_str())))
            .filter(|word| word.len() <= LENGTH)
            .map(String::from)
            .collect();
        // The same divisor, with and without an automaton to show for it.
        let opaque = Combination::new(
            Arc::new(divisor.clone()),
            Operator::Quotient(WordSet::new(letters.clone(), vec![Word::new()]).unwrap()),
            budget,
        )
        .unwrap();
        for language in [&divisor as &dyn Language, &opaque] {
            assert_both(
                &quotient::quotient(&dfa, language, budget, &mut Steps::off()).unwrap().to_nfa(),
                &dfa,
                Operator::Quotient(divisor.clone()),
                &expected,
            );
        }
    });
}

#[test]
fn morphisms_and_substitutions_act_symbol_by_symbol() {
    random::for_seeds(300, |rng| {
        let (dfa, budget, target) = (random::dfa(rng), &mut Budget::default(), Alphabet::of_chars("ab"));
        let (source, words) = (dfa.alphabet(), brute::dfa(&dfa, LENGTH));
        let sets: Vec<WordSet> = source
            .symbols()
            .map(|_| WordSet::new(target.clone(), short_words(rng, &target, 2, 1)).unwrap())
            .collect();
        let replaced = |most: usize| -> Words {
            let image = |symbol: char| {
                sets[source.find(&symbol.to_string()).unwrap().index()]
                    .members()
                    .iter()
                    .take(most)
                    .map(|word| brute::text(&target, word))
                    .collect()
            };
            words
                .iter()
                .flat_map(|word| {
                    word.chars().fold(Words::from([String::new()]), |known, symbol| {
                        brute::concat(&known, &image(symbol), LENGTH)
                    })
                })
                .collect()
        };
        let firsts: Vec<Word> = sets.iter().map(|set| set.members()[0].clone()).collect();
        assert_eq!(
            brute::nfa(&morphism::homomorphism(&dfa.to_nfa(), &firsts, &target, budget).unwrap(), LENGTH),
            replaced(1)
        );
        let machines: Vec<Nfa> =
            sets.iter().map(|set| set.as_nfa(budget).unwrap().unwrap().into_owned()).collect();
        let operator =
            Operator::Substitute(sets.iter().map(|set| Arc::new(set.clone()) as Arc<dyn Language>).collect());
        assert_both(
            &morphism::substitute(&dfa.to_nfa(), &machines, budget).unwrap(),
            &dfa,
            operator,
            &replaced(2),
        );

        let (digits, images) = (Alphabet::of_chars("01"), short_words(rng, &target, 2, 0));
        let image = |word: &String| {
            word.bytes()
                .map(|digit| brute::text(&target, &images[usize::from(digit - b'0')]))
                .collect::<String>()
        };
        let is_accepted = |word: &String| {
            source
                .read(&image(word))
                .is_ok_and(|image| dfa.after(dfa.start(), &image).is_some_and(|end| dfa.is_accepting(end)))
        };
        let expected = brute::all_words(&digits, LENGTH).into_iter().filter(is_accepted).collect();
        let machine =
            morphism::inverse_homomorphism(&dfa, &digits, &images, &target, budget).unwrap().to_nfa();
        assert_both(
            &machine,
            &dfa,
            Operator::InverseHomomorphism { source: digits, images, target },
            &expected,
        );
    });
}
