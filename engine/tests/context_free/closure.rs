//! The closure constructions, against the same operations on sets of words.

use nerode_engine::grammar::{Cfg, closure, linear};
use nerode_engine::language::Language;
use nerode_engine::word::{Alphabet, Word};
use nerode_engine::{Budget, Steps};

use crate::brute::{self, Words};
use crate::{random, written};

const LENGTH: usize = 4;

fn words(cfg: nerode_engine::Result<Cfg>) -> Words {
    brute::cfg(&cfg.unwrap(), LENGTH)
}

fn random_images(rng: &mut fastrand::Rng, source: &Alphabet, target: &Alphabet, least: usize) -> Vec<Word> {
    source
        .symbols()
        .map(|_| (0..rng.usize(least..=2)).filter_map(|_| rng.choice(target.symbols())).collect())
        .collect()
}

fn image(text: &str, source: &Alphabet, images: &[Word], target: &Alphabet) -> String {
    source.read(text).unwrap().iter().map(|symbol| brute::text(target, &images[symbol.index()])).collect()
}

#[test]
fn joined_grammars_have_the_joined_words() {
    random::for_seeds(400, |rng| {
        let (one, other) = (&random::cfg(rng), &random::cfg(rng));
        let (budget, steps) = (&mut Budget::default(), &mut Steps::keeping(10));
        let (ones, others) = (&brute::cfg(one, LENGTH), &brute::cfg(other, LENGTH));
        assert_eq!(words(closure::union(&[one, other], budget, steps)), ones | others);
        assert_eq!(words(closure::concat(&[one, other], budget, steps)), brute::concat(ones, others, LENGTH));
        let star = brute::star(ones, LENGTH);
        assert_eq!(words(closure::plus(one, budget, steps)), brute::concat(ones, &star, LENGTH));
        assert_eq!(words(closure::star(one, budget, steps)), star);
        let reversed = ones.iter().map(|word| word.chars().rev().collect()).collect();
        assert_eq!(words(closure::reverse(one, budget, steps)), reversed);
        let times = rng.usize(..4);
        let power =
            (0..times).fold(Words::from([String::new()]), |known, _| brute::concat(&known, ones, LENGTH));
        assert_eq!(words(closure::power(one, times, budget, steps)), power);
    });
    let power =
        closure::power(&written::cfg("S>a"), 1001, &mut Budget::default(), &mut Steps::off()).unwrap();
    assert_eq!(power.shortest(&mut Budget::default()).unwrap().map(|word| word.len()), Some(1001));
}

#[test]
fn images_and_inverse_images_match_their_definitions() {
    random::for_seeds(300, |rng| {
        let (cfg, budget) = (&random::cfg(rng), &mut Budget::default());
        let (own, other) = (cfg.alphabet(), &Alphabet::of_chars("aSx"));
        let images = random_images(rng, own, other, 1);
        let mapped = brute::cfg(cfg, LENGTH).into_iter().map(|text| image(&text, own, &images, other));
        let expected: Words = mapped.filter(|text| text.len() <= LENGTH).collect();
        assert_eq!(words(closure::homomorphism(cfg, &images, other, budget)), expected);

        let (images, language) = (random_images(rng, other, own, 0), brute::cfg(cfg, 6));
        let mut expected = brute::all_words(other, 3);
        expected.retain(|text| language.contains(&image(text, other, &images, own)));
        assert_eq!(
            written::listed(&closure::inverse_homomorphism(cfg, other, &images, budget).unwrap(), 3),
            expected
        );

        let choices = [&written::cfg("S>xS|y"), &written::cfg("A>a|bb"), &written::cfg("S>SS")];
        let substituted = brute::cfg(cfg, LENGTH).into_iter().flat_map(|text| {
            own.read(&text).unwrap().iter().fold(Words::from([String::new()]), |known, symbol| {
                brute::concat(&known, &brute::cfg(choices[symbol.index()], LENGTH), LENGTH)
            })
        });
        let result = closure::substitute(cfg, &choices[..own.len()], budget, &mut Steps::off());
        assert_eq!(words(result), substituted.collect());
    });
}

#[test]
fn intersection_and_quotient_with_a_dfa_match_their_definitions() {
    random::for_seeds(500, |rng| {
        let (cfg, dfa, budget) = (&random::cfg(rng), &random::dfa(rng), &mut Budget::default());
        let (language, regular) = (brute::cfg(cfg, 5), brute::dfa(dfa, 5));
        assert_eq!(
            written::listed(&closure::intersection(cfg, dfa, budget).unwrap(), 5),
            &language & &regular
        );

        let quotient = written::listed(&closure::quotient(cfg, dfa, budget).unwrap(), 2);
        let tails = &linear::from_nfa(&dfa.to_nfa(), linear::Side::Right, budget, &mut Steps::off()).unwrap();
        for head in brute::all_words(cfg.alphabet(), 2) {
            // The tail may be long, so its existence is asked of the intersection that was checked above.
            let whole =
                closure::concat(&[&written::cfg(&format!("S>{head}")), tails], budget, &mut Steps::off())
                    .unwrap();
            let both = closure::intersection(cfg, &whole.as_dfa(budget).unwrap().unwrap(), budget).unwrap();
            assert_eq!(quotient.contains(&head), !both.rules().is_empty());
            assert!(
                quotient.contains(&head)
                    || regular.iter().all(|tail| !language.contains(&format!("{head}{tail}")))
            );
        }
    });
}
