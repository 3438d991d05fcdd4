//! Unrestricted grammars: their type, their derivations and their words.

use std::collections::BTreeSet;

use fastrand::Rng;
use nerode_engine::grammar::Term;
use nerode_engine::grammar::unrestricted::{Grammar, chomsky_type, derive};
use nerode_engine::language::Language;
use nerode_engine::{Budget, Error};

use crate::brute::{self, Words};
use crate::{random, written};

fn random_grammar(rng: &mut Rng, may_shrink: bool) -> Grammar {
    let side =
        |rng: &mut Rng, length| (0..length).map(|_| b"SABab"[rng.usize(..5)] as char).collect::<String>();
    let mut rules = vec![format!("S>{}|{}", side(rng, 2), side(rng, 3)), "A>a".to_owned(), "B>b".to_owned()];
    for _ in 0..rng.usize(1..5) {
        let left = rng.usize(1..=2);
        let right = rng.usize(if may_shrink { 0 } else { left }..=3);
        rules.push(format!("{}>{}", side(rng, left), side(rng, right)));
    }
    written::grammar(&rules.join(";"))
}

/// The words that are derived without passing through a form longer than `room`.
fn derived(grammar: &Grammar, room: usize) -> Words {
    let mut seen = BTreeSet::new();
    let mut pending = vec![vec![Term::Variable(grammar.vocabulary().start())]];
    while let Some(form) = pending.pop() {
        if form.len() <= room && seen.insert(form.clone()) {
            for rule in grammar.productions() {
                let places = (0..form.len()).filter(|&place| form[place..].starts_with(&rule.left));
                pending.extend(
                    places.map(|at| [&form[..at], &rule.right, &form[at + rule.left.len()..]].concat()),
                );
            }
        }
    }
    let words =
        seen.iter().filter_map(|form| form.iter().map(|term| term.terminal()).collect::<Option<Vec<_>>>());
    words.map(|word| brute::text(grammar.alphabet(), &word)).collect()
}

#[test]
fn a_non_shrinking_grammar_is_decided() {
    random::for_seeds(500, |rng| {
        let grammar = &random_grammar(rng, false);
        let expected = derived(grammar, 5);
        assert_eq!(written::listed(grammar, 5), expected);
        for text in brute::all_words(grammar.alphabet(), 4) {
            let word = grammar.alphabet().read(&text).unwrap();
            let steps = derive(grammar, &word, &mut Budget::default()).unwrap();
            assert_eq!(steps.is_some(), expected.contains(&text));
            assert_eq!(grammar.accepts(&word, &mut Budget::default()).unwrap(), steps.is_some());
            let Some(steps) = steps else { continue };
            let mut form = vec![Term::Variable(grammar.vocabulary().start())];
            for step in steps {
                assert!(form[step.position..].starts_with(&grammar.productions()[step.rule].left));
                step.apply(grammar, &mut form);
            }
            assert_eq!(form, word.into_iter().map(Term::Terminal).collect::<Vec<_>>());
        }
    });
}

#[test]
fn a_shrinking_grammar_never_loses_a_word() {
    random::for_seeds(400, |rng| {
        let grammar = &random_grammar(rng, true);
        let listed = grammar.words(3, &mut Budget::new(300_000)).ok();
        for text in derived(grammar, 5).iter().filter(|text| text.len() <= 3) {
            let word = grammar.alphabet().read(text).unwrap();
            assert!(grammar.accepts(&word, &mut Budget::default()).unwrap());
            assert!(listed.as_ref().is_none_or(|listed| listed.contains(&word)));
        }
    });
}

#[test]
fn erased_markers_still_allow_an_exact_listing_and_endless_forms_do_not() {
    let copies = written::grammar("S>TE; T>aTA|bTB|; AE>aE; BE>bE; Aa>aA; Ab>bA; Ba>aB; Bb>bB; E>");
    assert_eq!(brute::ordered(written::listed(&copies, 4)), ["", "aa", "bb", "aaaa", "abab", "baba", "bbbb"]);
    let endless = written::grammar("S>AAS|aA; AA>");
    assert_eq!(endless.words(1, &mut Budget::new(100_000)), Err(Error::Undecided { word: "a".into() }));
}

#[test]
fn a_long_word_is_derived_without_trying_every_order_of_the_swaps() {
    let grammar = written::grammar("S>aSBC|aBC; CB>BC; aB>ab; bB>bb; bC>bc; cC>cc");
    let word = grammar.alphabet().read(&["a", "b", "c"].map(|symbol| symbol.repeat(30)).concat()).unwrap();
    assert!(derive(&grammar, &word, &mut Budget::new(100_000_000)).unwrap().is_some());
}

#[test]
fn the_type_is_the_highest_whose_form_fits() {
    let number = |text| chomsky_type(&written::grammar(text)).number();
    assert_eq!(["S>abS|", "S>Sa|b", "S>aA; A>Sb|", "S>SS|"].map(number), [3, 3, 2, 2]);
    assert_eq!(["S>aA|; aA>Aa", "S>aS|; aS>Sa", "S>aA; aA>a"].map(number), [1, 0, 0]);
}
