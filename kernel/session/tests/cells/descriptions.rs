//! Random descriptions, held to a direct evaluation of their conditions over all small values.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::harness;

const LENGTH: usize = 6;

/// Values of the variables.
struct Values {
    w: String,
    n: i64,
    m: i64,
}

type Formula<T> = (String, Box<dyn Fn(&Values) -> T>);

fn formula<T>(text: impl Into<String>, meaning: impl Fn(&Values) -> T + 'static) -> Formula<T> {
    (text.into(), Box::new(meaning))
}

fn quantity(rng: &mut Rng, has_word: bool) -> Formula<i64> {
    let binary = |digits: &mut dyn Iterator<Item = char>| {
        digits.fold(0, |value, digit| 2 * value + i64::from(digit == '1'))
    };
    match rng.usize(if has_word { 2..7 } else { 0..2 }) {
        0 => formula("n", |v| v.n),
        1 => formula("m", |v| v.m),
        2 => formula("len(w)", |v| v.w.len() as i64),
        3 => formula("count(w, \"1\")", |v| v.w.matches('1').count() as i64),
        4 => formula("count(w, \"00\")", |v| {
            v.w.as_bytes().windows(2).filter(|pair| pair == b"00").count() as i64
        }),
        5 => formula("value(w, 2)", move |v| binary(&mut v.w.chars())),
        _ => formula("value(reverse(w), 2)", move |v| binary(&mut v.w.chars().rev())),
    }
}

fn number(rng: &mut Rng, has_word: bool, depth: usize) -> Formula<i64> {
    let constant = rng.i64(1..=3);
    if depth == 0 || rng.usize(..4) == 0 {
        return if rng.usize(..4) == 0 {
            formula(constant.to_string(), move |_| constant)
        } else {
            quantity(rng, has_word)
        };
    }
    let ((left, l), (right, r)) = (number(rng, has_word, depth - 1), number(rng, has_word, depth - 1));
    match rng.usize(..6) {
        0 => formula(format!("({left} + {right})"), move |v| l(v) + r(v)),
        1 => formula(format!("({left} - {right})"), move |v| l(v) - r(v)),
        2 => formula(format!("({left} * {right})"), move |v| l(v) * r(v)),
        3 => formula(format!("({left} / {constant})"), move |v| l(v).div_euclid(constant)),
        _ => formula(format!("({left} % {constant})"), move |v| l(v).rem_euclid(constant)),
    }
}

fn condition(rng: &mut Rng, has_word: bool, depth: usize) -> Formula<bool> {
    let choice = rng.usize(if depth == 0 { 3 } else { 0 }..if has_word { 11 } else { 7 });
    if choice < 3 {
        let ((left, l), (right, r)) =
            (condition(rng, has_word, depth - 1), condition(rng, has_word, depth - 1));
        return match choice {
            0 => formula(format!("({left} and {right})"), move |v| l(v) && r(v)),
            1 => formula(format!("({left} or {right})"), move |v| l(v) || r(v)),
            _ => formula(format!("(not {left})"), move |v| !l(v)),
        };
    }
    let ((left, l), constant, part) =
        (number(rng, has_word, 2), rng.i64(0..5), ["0", "10", "11", ""][rng.usize(..4)]);
    match choice {
        3 | 4 => formula(format!("{left} == {constant}"), move |v| l(v) == constant),
        5 => formula(format!("{left} < {constant}"), move |v| l(v) < constant),
        6 => formula(format!("{left} >= {constant}"), move |v| l(v) >= constant),
        7 => formula(format!("contains(w, \"{part}\")"), move |v| v.w.contains(part)),
        8 => formula(format!("ends_with(reverse(w), \"{part}\")"), move |v| {
            v.w.chars().rev().collect::<String>().ends_with(part)
        }),
        9 => formula("w[2] != \"0\"", |v| v.w.get(1..2) != Some("0")),
        _ => {
            formula("w[1] == w[-2]", |v| v.w.len() >= 2 && v.w.as_bytes()[0] == v.w.as_bytes()[v.w.len() - 2])
        }
    }
}

/// A pattern, and whether it has the word variable or the two numbers.
fn pattern(rng: &mut Rng) -> (Formula<Option<String>>, bool) {
    let power = |text: &str, times: i64| usize::try_from(times).ok().map(|times| text.repeat(times));
    match rng.usize(..7) {
        0 | 1 => (formula("w", |v| Some(v.w.clone())), true),
        2 => (formula("1 w 0", |v| Some(format!("1{}0", v.w))), true),
        3 => (formula("w reverse(w)", |v| Some(v.w.chars().chain(v.w.chars().rev()).collect())), true),
        4 => (formula("0^n 1^m", move |v| Some(power("0", v.n)? + &power("1", v.m)?)), false),
        5 => (
            formula("(01)^(2n-3) 0^(m+1)", move |v| Some(power("01", 2 * v.n - 3)? + &power("0", v.m + 1)?)),
            false,
        ),
        _ => (formula("0^n 1^(n+m)", move |v| Some(power("0", v.n)? + &power("1", v.n + v.m)?)), false),
    }
}

fn listed(words: impl IntoIterator<Item = String>) -> String {
    let mut words: Vec<String> = words.into_iter().collect();
    words.sort_by_key(|word| (word.len(), word.clone()));
    format!("{words:?}")
}

#[test]
fn listing_membership_and_the_dfa_agree_with_the_conditions() {
    let all: Vec<String> = (1..2 << LENGTH).map(|bits: u32| format!("{bits:b}")[1..].to_owned()).collect();
    let mut regular = 0;
    for seed in 0..300 {
        let rng = &mut Rng::with_seed(seed);
        let ((pattern, spell), has_word) = pattern(rng);
        let (condition, holds) = condition(rng, has_word, 2);
        let values: Vec<Values> = match has_word {
            true => all.iter().map(|w| Values { w: w.clone(), n: 0, m: 0 }).collect(),
            false => (0..64).map(|both| Values { w: String::new(), n: both / 8, m: both % 8 }).collect(),
        };
        let words: BTreeSet<String> = values
            .iter()
            .filter(|values| holds(values))
            .filter_map(spell)
            .filter(|word| word.len() <= LENGTH)
            .collect();
        let domain = if has_word { "w in {0,1}*" } else { "n, m >= 0" };
        let mut code = format!(
            "L = {{ {pattern} | {domain}, {condition} }}\nassert words(L, {LENGTH}) == {}\n",
            listed(words.clone())
        );
        code.extend(rng.choose_multiple(&all, 20).into_iter().map(|word| {
            format!("assert \"{word}\" {} L\n", if words.contains(word) { "in" } else { "not in" })
        }));
        let mut session = harness::session();
        let (output, went_through) = harness::transcript(&mut session, &code);
        assert!(went_through, "{code}\n{output}");

        let (output, went_through) = harness::transcript(
            &mut session,
            &format!("assert words(to_dfa(L), {LENGTH}) == {}", listed(words)),
        );
        assert!(went_through || output.contains("needs a regular language"), "{code}\n{output}");
        regular += usize::from(went_through);
    }
    assert!(regular > 120, "only {regular} descriptions converted");
}
