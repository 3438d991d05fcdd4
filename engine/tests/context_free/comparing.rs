//! Comparisons that involve a context-free language.

use nerode_engine::compare::{Bound, NormalForm, Outcome, Proof, Relation, compare};
use nerode_engine::grammar::closure;
use nerode_engine::grammar::transform::cnf;
use nerode_engine::language::Language;
use nerode_engine::pushdown::from_cfg::{Method, from_cfg};
use nerode_engine::{Budget, Error, Steps};

use crate::brute::{self, Words};
use crate::{random, written};

fn outcome(left: &dyn Language, right: &dyn Language, relation: Relation) -> Outcome {
    compare(left, right, relation, Bound::UpTo(3), &mut Budget::default()).unwrap()
}

fn assert_truthful(
    left: (&dyn Language, Words),
    right: (&dyn Language, Words),
    relation: Relation,
) -> Outcome {
    let breaking = if relation == Relation::Equal { &left.1 ^ &right.1 } else { &left.1 - &right.1 };
    let first = brute::ordered(breaking).into_iter().next();
    let outcome = outcome(left.0, right.0, relation);
    match &outcome {
        Outcome::Proved(_) => assert_eq!(first, None),
        Outcome::CheckedUpTo(length) => assert!(first.is_none_or(|word| word.len() > *length)),
        Outcome::Refuted(witness) => {
            let alphabet = left.0.alphabet().union(right.0.alphabet());
            assert_eq!(Some(brute::text(&alphabet, &witness.word)).filter(|word| word.len() <= 6), first);
            let has = |side: &dyn Language| {
                side.accepts_over(&alphabet, &witness.word, &mut Budget::default()).unwrap()
            };
            assert_eq!((has(left.0), has(right.0)), (witness.in_left, !witness.in_left));
        }
        Outcome::Unknown { .. } | Outcome::CutShort { .. } | Outcome::RefutedPast { .. } => {
            panic!("{outcome:?}")
        }
    }
    outcome
}

#[test]
fn every_verdict_is_true_and_every_witness_is_first() {
    random::for_seeds(500, |rng| {
        let (one, other, nfa) = (&random::cfg(rng), &random::cfg(rng), &random::nfa(rng));
        let (ones, others, regular) = (brute::cfg(one, 6), brute::cfg(other, 6), brute::nfa(nfa, 6));
        for relation in [Relation::Equal, Relation::Subset] {
            assert_truthful((one, ones.clone()), (other, others.clone()), relation);
            assert_truthful((nfa, regular.clone()), (one, ones.clone()), relation);
        }
        let inside = assert_truthful((one, ones), (nfa, regular), Relation::Subset);
        assert!(!matches!(inside, Outcome::CheckedUpTo(_)));
    });
}

#[test]
fn a_grammar_is_proved_equal_to_its_conversions() {
    random::for_seeds(200, |rng| {
        let (cfg, budget) = (&random::cfg(rng), &mut Budget::default());
        let chomsky = cnf::to_cnf(cfg, cnf::Options::default(), budget, &mut Steps::off()).unwrap();
        assert!(matches!(outcome(cfg, &chomsky, Relation::Equal), Outcome::Proved(_)));
        let pda = from_cfg(cfg, Method::TopDown, budget, &mut Steps::off()).unwrap();
        assert!(matches!(outcome(&pda, cfg, Relation::Equal), Outcome::Proved(_) | Outcome::CheckedUpTo(3)));
    });
}

#[test]
fn only_what_is_proved_is_called_proved() {
    let (cfg, regular) = (&written::cfg("S>aSb|"), &written::cfg("S>aS|B; B>bB|"));
    let renamed = &written::cfg("T>|aTb|U; U>aU");
    assert_eq!(
        outcome(cfg, renamed, Relation::Equal),
        Outcome::Proved(Proof::SameRules(NormalForm::Trimmed))
    );
    assert_eq!(outcome(cfg, regular, Relation::Subset), Outcome::Proved(Proof::InsideRegular));
    assert_eq!(
        outcome(&written::cfg("S>ab|aaaaabbbbb"), cfg, Relation::Subset),
        Outcome::Proved(Proof::AllWords(2))
    );
    assert_eq!(
        outcome(&written::cfg("S>aSbS|"), &written::cfg("S>SS|aSb|"), Relation::Equal),
        Outcome::CheckedUpTo(3)
    );
    let late = outcome(&written::cfg("S>aSa|aaaaaaaab|"), &written::cfg("S>aaS|"), Relation::Equal);
    assert!(matches!(late, Outcome::Refuted(witness) if witness.word.len() == 9));
}

#[test]
fn a_difference_that_is_out_of_reach_is_not_taken_for_agreement() {
    let budget = &mut Budget::default();
    let enormous = closure::power(&written::cfg("S>a"), 1 << 60, budget, &mut Steps::off()).unwrap();
    let outcome =
        compare(&enormous, &written::cfg("S>aaaS|"), Relation::Subset, Bound::Open(1_000_000), budget);
    assert_eq!(outcome, Ok(Outcome::Unknown { checked: None, cause: Error::WitnessOutOfReach }));
}
