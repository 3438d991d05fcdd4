//! The pumping game against the lemmas as the books state them.

use std::collections::BTreeSet;
use std::sync::Arc;

use nerode_engine::Budget;
use nerode_engine::language::Language;
use nerode_engine::pumping::{Fate, Game, Lemma, Move, Referee, Side};
use nerode_engine::word::{Alphabet, Symbol, Word};

use crate::random::{self, for_seeds};

const LEMMAS: [Lemma; 2] = [Lemma::Regular, Lemma::ContextFree];

/// Every way to cut `word` into `count` parts.
fn cuts(word: &[Symbol], count: usize) -> Vec<Vec<Word>> {
    if count == 1 {
        return vec![vec![word.to_vec()]];
    }
    let with_first = |end| {
        cuts(&word[end..], count - 1).into_iter().map(move |rest| [vec![word[..end].to_vec()], rest].concat())
    };
    (0..=word.len()).flat_map(with_first).collect()
}

fn is_legal(parts: &[Word], n: usize) -> bool {
    match parts {
        [x, y, _] => x.len() + y.len() <= n && !y.is_empty(),
        [_, v, x, y, _] => v.len() + x.len() + y.len() <= n && v.len() + y.len() > 0,
        _ => false,
    }
}

fn pumped(parts: &[Word], i: usize) -> Word {
    match parts {
        [x, y, z] => [x.clone(), y.repeat(i), z.clone()].concat(),
        [u, v, x, y, z] => [u.clone(), v.repeat(i), x.clone(), y.repeat(i), z.clone()].concat(),
        _ => unreachable!(),
    }
}

fn legal_splits(lemma: Lemma, word: &[Symbol], n: usize) -> BTreeSet<Vec<Word>> {
    cuts(word, lemma.letters().len()).into_iter().filter(|parts| is_legal(parts, n)).collect()
}

#[test]
fn the_splits_are_the_legal_ones_once_each() {
    let whole: Word = Alphabet::of_chars("abcdef").symbols().collect();
    for (lemma, length, n) in LEMMAS.into_iter().flat_map(|lemma| (0..56).map(move |k| (lemma, k % 7, k / 7)))
    {
        let mut listed: Vec<_> =
            lemma.splits(&whole[..length], n).map(|split| split.parts().to_vec()).collect();
        listed.sort();
        assert_eq!(listed, Vec::from_iter(legal_splits(lemma, &whole[..length], n)));
    }
}

/// Gives the fate that the survey found for some word.
fn check_survey(language: &dyn Language, rng: &mut fastrand::Rng, exponents: usize) -> Option<Fate> {
    let budget = &mut Budget::default();
    let (lemma, n) = (LEMMAS[rng.usize(..2)], rng.usize(1..=3));
    let word = rng.choice(language.words(5, budget).unwrap()).filter(|word| word.len() >= n)?;
    let survey = Referee::new(language, lemma, budget).unwrap().survey(&word, n, budget).unwrap().unwrap();
    let mut least =
        |parts: &[Word]| (0..=exponents).find(|&i| !language.accepts(&pumped(parts, i), budget).unwrap());
    let splits = legal_splits(lemma, &word, n);
    assert!(splits.contains(survey.hardest.parts()));
    if let Fate::Beaten(exponent) = survey.fate {
        let needed: Vec<usize> = splits.iter().map(|parts| least(parts).unwrap()).collect();
        assert_eq!(least(survey.hardest.parts()), Some(exponent));
        assert!(needed.iter().all(|&other| other <= exponent.max(2)));
        assert_eq!(survey.beaten(), splits.len());
    } else {
        assert_eq!(least(survey.hardest.parts()), None);
    }
    Some(survey.fate)
}

#[test]
fn a_survey_of_an_automaton_is_exact() {
    for_seeds(600, |rng| {
        let fate = check_survey(&random::dfa(rng), rng, 90);
        assert!(matches!(fate, None | Some(Fate::Beaten(_) | Fate::Survives)));
    });
}

#[test]
fn a_survey_of_a_grammar_agrees_with_pumping_by_hand() {
    for_seeds(300, |rng| _ = check_survey(&random::cfg(rng), rng, 10));
}

#[test]
fn the_kernel_never_loses_a_regular_language_as_adversary() {
    for_seeds(200, |rng| {
        let (dfa, budget) = (Arc::new(random::dfa(rng)), &mut Budget::default());
        let game = Game::new(dfa.clone(), LEMMAS[rng.usize(..2)], Side::Prover, None, budget).unwrap();
        let mut words = dfa.words(8, budget).unwrap();
        words.retain(|word| Some(word.len()) >= game.n);
        assert!(words.is_empty() || game.turn().is_some());
        if let Some(word) = rng.choice(words) {
            let game = game.play(Move::Word(word), budget).unwrap().unwrap();
            let game = game.play(Move::Exponent(rng.usize(..9)), budget).unwrap().unwrap();
            assert_eq!(game.winner(), Some(Side::Adversary));
        }
    });
}

#[test]
fn a_split_is_refused_just_when_it_breaks_a_rule() {
    for_seeds(150, |rng| {
        let (dfa, budget) = (Arc::new(random::dfa(rng)), &mut Budget::default());
        let (lemma, n) = (LEMMAS[rng.usize(..2)], rng.usize(1..=3));
        let game = Game::new(dfa.clone(), lemma, Side::Adversary, Some(n), budget).unwrap();
        let Some((word, _)) = &game.word else {
            return assert!(dfa.words(9, budget).unwrap().iter().all(|word| word.len() < n));
        };
        assert!(word.len() >= n && dfa.accepts(word, budget).unwrap());
        for _ in 0..10 {
            let mut ends: Vec<usize> =
                lemma.letters()[1..].iter().map(|_| rng.usize(..=word.len().min(5))).collect();
            ends.extend([0, word.len()]);
            ends.sort();
            let parts: Vec<Word> = ends.windows(2).map(|part| word[part[0]..part[1]].to_vec()).collect();
            assert_eq!(game.play(Move::Split(parts.clone()), budget).unwrap().is_ok(), is_legal(&parts, n));
        }
    });
}
