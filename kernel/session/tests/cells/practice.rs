//! Generated exercises: they can be solved, they differ, and their English says what their reference does.

use std::collections::BTreeSet;

use crate::harness::{json, session, transcript};

fn topics() -> Vec<String> {
    let listing = transcript(&mut session(), "practice()").0;
    listing.lines().skip(2).filter_map(|row| Some(row.split_once('│')?.0.trim().to_owned())).collect()
}

/// `PRACTICE_SEEDS` tries more.
fn seeds() -> std::ops::RangeInclusive<u64> {
    1..=std::env::var("PRACTICE_SEEDS").map_or(2, |count| count.parse().unwrap())
}

#[test]
fn every_topic_gives_different_exercises_that_their_solutions_solve() {
    assert!(topics().len() >= 30);
    for topic in topics() {
        let mut questions = BTreeSet::new();
        for (level, seed) in (1..=3).flat_map(|level| seeds().map(move |seed| (level, seed))) {
            let (session, call) =
                (&mut session(), format!("practice(\"{topic}\", level = {level}, seed = {seed})"));
            let (shown, went_through) = transcript(session, &format!("p = {call}"));
            assert!(went_through, "{call}\n{shown}");
            questions.insert(shown.lines().filter(|line| !line.contains("seed")).collect::<String>());
            let source = json(session, "source(p)");
            let (output, is_solved) =
                transcript(session, &format!("{}\nassert check(p, solution(p))", source.as_str().unwrap()));
            assert!(is_solved, "{call}\n{shown}\n{output}");
        }
        assert!(questions.len() >= 4, "{topic} repeats itself");
    }
}

#[test]
fn handing_back_the_given_is_never_right() {
    for topic in ["minimize", "cnf", "gnf", "left_recursion", "cleanups"] {
        for (level, seed) in (1..=3).flat_map(|level| seeds().map(move |seed| (level, seed))) {
            let code =
                format!("p = practice(\"{topic}\", level = {level}, seed = {seed})\ncheck(p, given(p))");
            assert_eq!(json(&mut session(), &code)["points"].to_string(), "0", "{code}");
        }
    }
}

/// Reads a question's English, with no sight of how it was made.
fn holds(english: &str, word: &str) -> bool {
    let english = english.trim_end_matches(", or both");
    if let Some((one, other)) = english.split_once(", or that ").or(english.split_once(" or ")) {
        return holds(one, word) || holds(other, word);
    }
    if let Some((one, other)) = english.split_once(" and ") {
        return holds(one, word) && holds(other, word);
    }
    if let Some(denied) = english.strip_prefix("do not ") {
        return !holds(denied, word);
    }
    let piece = english.split('`').nth(1);
    let amount = piece.map_or(word.len(), |piece| word.matches(piece).count());
    let number = |text: &str| text.parse::<usize>().unwrap();
    match english.split(' ').collect::<Vec<_>>()[..] {
        ["contain", "the", "substring", _] => word.contains(piece.unwrap()),
        ["end", "in", _] => word.ends_with(piece.unwrap()),
        ["start", "with", _] => word.starts_with(piece.unwrap()),
        ["have", "exactly", count, _] => amount == number(count),
        ["have", "at", "least", count, _] => amount >= number(count),
        ["have", "at", "most", count, _] => amount <= number(count),
        ["have", "an", "even", ..] => amount.is_multiple_of(2),
        ["have", "an", "odd", ..] => amount % 2 == 1,
        [.., "a", "multiple", "of", modulus] => amount.is_multiple_of(number(modulus)),
        [.., "remainder", rest, "when", "divided", "by", modulus] => amount % number(modulus) == number(rest),
        [.., ordinal, "symbol", "from", "the", "end"] => {
            let back = ["first", "second", "third", "fourth", "fifth"].iter().position(|own| *own == ordinal);
            word.chars().rev().nth(back.unwrap()) == piece.unwrap().chars().next()
        }
        _ => panic!("cannot read: {english}"),
    }
}

#[test]
fn a_question_in_english_means_its_reference() {
    let words = (1u32..256).map(|number| format!("{number:b}")[1..].replace('0', "a").replace('1', "b"));
    let words: Vec<String> = words.collect();
    for topic in ["dfa", "nfa", "regex"] {
        for (level, seed) in (1..=3).flat_map(|level| (1..=10).map(move |seed| (level, seed))) {
            let session = &mut session();
            let exercise =
                json(session, &format!("p = practice(\"{topic}\", level = {level}, seed = {seed})"));
            let question = exercise["ask"][0].as_str().unwrap();
            let english = question.split_once("the words that ").unwrap().1.trim_end_matches('.');
            let meant: Vec<&String> = words.iter().filter(|word| holds(english, word)).collect();
            assert_eq!(json(session, "words(solution(p), 7)"), serde_json::json!(meant), "{question}");
        }
    }
}
