//! The marker against brute force: a changed answer earns full points exactly when its meaning has not changed.

use std::collections::BTreeSet;

use fastrand::Rng;
use nerode_session::Session;

use crate::harness::{json, session, transcript};

/// Marks `answer` to `e`, which is worth 10 points, and holds the grade to `is_right`.
fn assert_marked(session: &mut Session, answer: &str, is_right: bool, context: &str) -> serde_json::Value {
    let grade = json(session, &format!("{answer}\ncheck(e, A)"));
    let points = grade["points"].as_f64().unwrap();
    assert_eq!(grade["correct"], is_right, "{context}\n{answer}\n{grade}");
    assert!(
        if is_right { points == 10.0 } else { (0.0..=8.0).contains(&points) },
        "{context}\n{answer}\n{grade}"
    );
    grade
}

/// An NFA with start 0, as bit sets: the accepting states, and each state's targets on a and b.
#[derive(Clone)]
struct Automaton {
    accepting: u8,
    moves: Vec<[u8; 2]>,
}

impl Automaton {
    fn block(&self, kind: &str, name: &str) -> String {
        let states = || 0..self.moves.len();
        let accepting =
            states().filter(|state| self.accepting >> state & 1 == 1).map(|state| format!(" q{state}"));
        let all: String = states().map(|state| format!(" q{state}")).collect();
        let mut lines = format!("alphabet a b\nstates{all}\nstart q0\n");
        if self.accepting != 0 {
            lines += &format!("accept{}\n", accepting.collect::<String>());
        }
        for (from, row) in self.moves.iter().enumerate() {
            for (targets, symbol) in row.iter().zip(['a', 'b']) {
                for to in states().filter(|to| targets >> to & 1 == 1) {
                    lines += &format!("q{from} -> q{to} : {symbol}\n");
                }
            }
        }
        format!("{kind} {name} {{\n{lines}}}")
    }

    fn step(&self, set: u8, symbol: usize) -> u8 {
        (0..self.moves.len())
            .filter(|state| set >> state & 1 == 1)
            .fold(0, |next, state| next | self.moves[state][symbol])
    }

    /// The first word on which the two differ, by a search of all pairs of sets.
    fn difference(&self, other: &Self) -> Option<String> {
        let (mut queue, mut seen) =
            (std::collections::VecDeque::from([(1, 1, String::new())]), BTreeSet::new());
        while let Some((own, others, word)) = queue.pop_front() {
            if (own & self.accepting != 0) != (others & other.accepting != 0) {
                return Some(word);
            }
            if seen.insert((own, others)) {
                queue.extend([(0, 'a'), (1, 'b')].map(|(at, symbol)| {
                    (self.step(own, at), other.step(others, at), format!("{word}{symbol}"))
                }));
            }
        }
        None
    }
}

#[test]
fn a_mutant_automaton_earns_full_points_just_when_its_language_is_unchanged() {
    let (rng, mut unchanged) = (&mut Rng::with_seed(1), 0);
    for round in 0..30 {
        let (states, kind) = (rng.usize(2..=5), ["dfa", "nfa"][round % 2]);
        let targets = |rng: &mut Rng| {
            1 << rng.usize(..states) | u8::from(kind == "nfa" && rng.bool()) << rng.usize(..states)
        };
        let moves = (0..states).map(|_| [targets(rng), targets(rng)]).collect();
        let reference = Automaton { accepting: rng.u8(1..1 << states), moves };
        let (session, context) = (&mut session(), reference.block(kind, "R"));
        json(session, &format!("{context}\nexercise e {{ answer {kind}; language R; points 10 }}"));
        for _ in 0..5 {
            let (mut mutant, state) = (reference.clone(), rng.usize(..states));
            match rng.usize(..3) {
                2 => mutant.accepting ^= 1 << state,
                symbol => mutant.moves[state][symbol] = targets(rng),
            }
            let witness = reference.difference(&mutant);
            let grade = assert_marked(session, &mutant.block(kind, "A"), witness.is_none(), &context);
            assert_eq!(grade["witness"].as_str(), witness.as_deref(), "{context}");
            unchanged += usize::from(witness.is_none());
        }
        for accepting in [0, 1] {
            let constant = Automaton { accepting, moves: vec![[1, 1]] };
            let is_right = reference.difference(&constant).is_none();
            let grade = assert_marked(session, &constant.block(kind, "A"), is_right, &context);
            assert!(is_right || grade["points"].as_f64() == Some(0.0), "{context}\n{grade}");
        }
    }
    assert!((25..125).contains(&unchanged), "{unchanged}");
}

/// The words of at most `LENGTH` symbols that S derives, as a least fixed point.
fn derived(rules: &[(char, String)]) -> BTreeSet<String> {
    let mut known: BTreeSet<(char, String)> = ['a', 'b'].map(|symbol| (symbol, symbol.to_string())).into();
    loop {
        let before = known.clone();
        for (left, right) in rules {
            let words = right.chars().fold(BTreeSet::from([String::new()]), |starts, symbol| {
                let ends = || before.iter().filter(move |(own, _)| *own == symbol).map(|(_, word)| word);
                let joined = starts.iter().flat_map(|start| {
                    ends()
                        .filter(|end| start.len() + end.len() <= LENGTH)
                        .map(move |end| format!("{start}{end}"))
                });
                joined.collect()
            });
            known.extend(words.into_iter().map(|word| (*left, word)));
        }
        if known == before {
            return known.into_iter().filter(|(own, _)| *own == 'S').map(|(_, word)| word).collect();
        }
    }
}

const LENGTH: usize = 6;

#[test]
fn a_mutant_grammar_or_its_pda_earns_full_points_just_when_its_short_words_are_unchanged() {
    let (rng, mut unchanged) = (&mut Rng::with_seed(2), 0);
    let side = |rng: &mut Rng, from: &str| {
        (0..rng.usize(..4)).map(|_| rng.choice(from.chars().collect::<Vec<_>>()).unwrap()).collect()
    };
    let block = |rules: &[(char, String)], name: &str| {
        let lines = rules
            .iter()
            .map(|(left, right)| format!("{left} -> {}\n", if right.is_empty() { "ε" } else { right }));
        format!("cfg {name} {{\nterminals a b\n{}}}", lines.collect::<String>())
    };
    for round in 0..24 {
        let reference: Vec<(char, String)> =
            [('S', "abST"), ('S', "ab"), ('S', "abST"), ('T', "abST"), ('T', "ab")]
                .map(|(left, from)| (left, side(rng, from)))
                .into();
        let (kind, conversion) = [("cfg", "to_cfg"), ("pda", "to_pda"), ("cnf", "to_cnf")][round % 3];
        let (session, context) = (&mut session(), block(&reference, "R"));
        json(
            session,
            &format!("{context}\nexercise e {{ answer {kind}; language R; up_to {LENGTH}; points 10 }}"),
        );
        for _ in 0..4 {
            let mut mutant = reference.clone();
            mutant[rng.usize(..5)].1 = side(rng, "abST");
            let answer = format!("{}\nA = {conversion}(G)", block(&mutant, "G"));
            let is_same = derived(&reference) == derived(&mutant);
            // Two grammars that are plainly regular are compared exactly, and may differ further on.
            let witness = json(session, &format!("{answer}\ncheck(e, A)"))["witness"].clone();
            if witness.as_str().is_none_or(|word| word.len() <= LENGTH) {
                assert_marked(session, &answer, is_same, &context);
                unchanged += usize::from(is_same);
            }
        }
    }
    assert!((8..80).contains(&unchanged), "{unchanged}");
}

#[test]
fn a_mutant_mealy_machine_earns_full_points_just_when_it_writes_the_same() {
    let (rng, mut unchanged) = (&mut Rng::with_seed(3), 0);
    let block = |table: &[(usize, u8)], name: &str| {
        let edge = |(cell, (to, output)): (usize, &(usize, u8))| {
            format!("q{} -> q{to} : {} / {output}\n", cell / 2, ['a', 'b'][cell % 2])
        };
        format!("mealy {name} {{\nstart q0\n{}}}", table.iter().enumerate().map(edge).collect::<String>())
    };
    // Machines of three states that differ do so within five symbols.
    let written = |table: &[(usize, u8)]| -> Vec<u8> {
        let run = |word: usize| {
            (0..6).scan(0, move |state, at| {
                let (next, output) = table[2 * *state + (word >> at & 1)];
                *state = next;
                Some(output)
            })
        };
        (0..64).flat_map(run).collect()
    };
    for _ in 0..80 {
        let reference: Vec<(usize, u8)> = (0..6).map(|_| (rng.usize(..3), rng.u8(..2))).collect();
        let (session, context, mut mutant) = (&mut session(), block(&reference, "R"), reference.clone());
        json(session, &format!("{context}\nexercise e {{ answer mealy; computes R; points 10 }}"));
        mutant[rng.usize(..6)] = (rng.usize(..3), rng.u8(..2));
        let is_same = written(&reference) == written(&mutant);
        assert_marked(session, &block(&mutant, "A"), is_same, &context);
        unchanged += usize::from(is_same);
    }
    assert!((10..70).contains(&unchanged), "{unchanged}");
}

#[test]
fn a_working_with_one_name_changed_is_not_right() {
    let rng = &mut Rng::with_seed(4);
    let topics = [
        ("closures", "01"),
        ("partitions", "23"),
        ("cyk", "AS"),
        ("first", "ab"),
        ("follow", "ac"),
        ("tm_run", "ab"),
    ];
    for ((topic, [from, to]), seed) in topics
        .map(|(topic, pair)| (topic, [&pair[..1], &pair[1..]]))
        .into_iter()
        .flat_map(|own| (1..=4).map(move |seed| (own, seed)))
    {
        let session = &mut session();
        let solution = json(session, &format!("p = practice(\"{topic}\", seed = {seed})\nsolution(p)"));
        let lines: Vec<&str> =
            solution["lines"].as_array().unwrap().iter().map(|line| line.as_str().unwrap()).collect();
        let text = lines.join("\n");
        let in_a_label = |at: usize| text[..at].ends_with('P');
        let places: Vec<usize> =
            text.match_indices(from).map(|(at, _)| at).filter(|&at| !in_a_label(at)).collect();
        let Some(at) = rng.choice(places) else { continue };
        let mut grade =
            |text: &str| json(session, &format!("working W {{\n{text}\n}}\ncheck(p, W)"))["correct"].clone();
        assert_eq!(grade(&text), true, "{text}");
        assert_eq!(grade(&format!("{}{to}{}", &text[..at], &text[at + 1..])), false, "{text}\nat {at}");
    }
}

#[test]
fn a_machine_that_may_be_looping_is_undecided_and_earns_nothing() {
    // On an odd word it counts in binary for ever, which no check for loops can see.
    let code = "exercise e { answer tm; language /(aa)*/ }
        tm T {
          alphabet a
          start even
          accept f
          even -> odd : a / _, R
          odd -> even : a / _, R
          even -> f : _ / _, N
          odd -> carry : _ / _, L
          carry -> carry : 1 / 0, L
          carry -> back : 0 / 1, R
          carry -> back : _ / 1, R
          back -> back : 0 / 0, R
          back -> carry : _ / _, L
        }
        check(e, T)";
    let (feedback, went_through) = transcript(&mut session(), code);
    assert!(
        went_through && feedback.contains("Undecided") && feedback.contains("0 of 1 point"),
        "{feedback}"
    );
}

#[test]
fn a_sealed_exercise_shows_none_of_its_secrets_and_marks_as_before() {
    let exercise = "Secret = /a(ba)*bbb/\nexercise e { answer dfa; language Secret; hint \"Whisper\"; explain \"Reveal\"; points 10 }";
    let sealed = json(&mut session(), &format!("{exercise}\nseal(e)"));
    let session = &mut session();
    let shown = transcript(session, &format!("{}\ne\nsource(e)", sealed.as_str().unwrap())).0;
    assert!(["Secret", "(ba)", "Whisper", "Reveal"].iter().all(|secret| !shown.contains(secret)), "{shown}");
    assert_marked(session, "A = to_dfa(/(ab)*abbb/)", true, "");
    assert_marked(session, "A = to_dfa(/(ab)*bbb/)", false, "");
    let help = transcript(session, "hint(e)\nsolution(e)").0;
    assert!(help.contains("Whisper") && help.contains("Reveal"), "{help}");
}

#[test]
fn exercises_sealed_in_format_1_open_whole() {
    let sealed =
        std::fs::read_to_string(crate::harness::repository().join("tests/saved/sealed-1.nrd")).unwrap();
    let code = r#"
        assert check(build, minimize(/(a+b)*ab/)) and check(pick, "two") and not check(pick, "one")
        assert check(count, solution(count)) and not check(count, to_cfg(/a^+b^+/))
        check(build, to_dfa(/(a+b)*b/))
        hint(build)
        solution(build)"#;
    let (output, went_through) = transcript(&mut session(), &format!("{sealed}{code}"));
    let kept = ["of 2.5 points", "Mind the a.", "Track sets.", "Three sets turn up."];
    assert!(went_through && kept.iter().all(|text| output.contains(text)), "{output}");
}

/// A session with the exercise `e`, which has these lines and is worth 10 points.
fn session_with_task(lines: &str) -> Session {
    let mut session = session();
    json(&mut session, &format!("exercise e {{\nask \"?\"\npoints 10\n{lines}\n}}"));
    session
}

#[test]
fn that_no_word_will_do_is_decided_for_regular_languages() {
    for (lines, is_right) in [
        ("language /(a+b)*/\noutside /(a+b+ε)^40/", false),
        ("outside /(a+b+ε)^40/", false),
        ("language /a*/\noutside /(a+b)*/", true),
    ] {
        let session = &mut session_with_task(&format!("answer word\n{lines}"));
        assert_eq!(assert_marked(session, "A = none", is_right, lines)["exact"], true, "{lines}");
    }
}

#[test]
fn a_grammar_that_is_not_context_free_is_held_to_the_demands_on_rules() {
    let plain = "grammar A { S -> aB; aB -> ab }";
    for demand in ["regular", "right_linear", "unambiguous", "ll1", "no_useless", "no_left_recursion"] {
        let session = &mut session_with_task(&format!("answer {demand} grammar\nlanguage /ab/"));
        assert_eq!(assert_marked(session, plain, false, demand)["points"], 0);
    }
    for (demand, breach) in [
        ("no_units", "grammar A { S -> T; T -> aB; aB -> ab }"),
        ("no_epsilon", "grammar A { S -> aBC; aB -> ab; C -> ε }"),
    ] {
        let session = &mut session_with_task(&format!("answer {demand} grammar\nlanguage /ab/"));
        assert_marked(session, plain, true, demand);
        assert_marked(session, breach, false, demand);
    }
}

#[test]
fn a_machine_that_is_still_running_is_undecided_and_not_wrong() {
    // On "aa" it writes ever more at both ends, which no test for loops recognises.
    let machine = "tm A { alphabet a; start p; accept f; p -> f : B / B, N; p -> q : a / a, R; q -> f : B / B, N; \
        q -> r : a / a, R; r -> r : a / a, R; r -> l : B / a, L; l -> l : a / a, L; l -> r : B / a, R }";
    for (lines, headline) in [
        ("answer tm\ncomputes {\"a\" -> \"a\", \"aa\" -> \"aa\"}", "? Undecided"),
        ("answer tm\ncomputes {\"aa\" -> \"aa\", \"a\" -> \"aaa\"}", "✗ Not yet: on \"a\""),
        ("answer halts tm\nlanguage /a?/\nup_to 1", "? Undecided"),
    ] {
        let session = &mut session_with_task(lines);
        json(session, machine);
        let (feedback, _) = transcript(session, "check(e, A)");
        assert!(feedback.starts_with(headline), "{lines}\n{feedback}");
    }
}

#[test]
fn brackets_and_commas_are_read_as_members_of_a_set() {
    for (rules, set, is_right) in [
        ("( | )", "{(, )}", true),
        ("( | )", "(,)", true),
        ("[ | a | ]", "{ [ a ] }", true),
        ("( | ) | a", "{(, )}", false),
        ("a | \",\"", "{a, ,}", true),
        ("a | \",\"", "{,, a}", true),
        ("a | a\",\"", "{a,}", true),
        ("a | a\",\"", "{a, ,}", false),
    ] {
        let session = &mut session_with_task(&format!("answer first_sets\nof cfg {{ S -> {rules} }}"));
        assert_marked(session, &format!("working A {{\nS: {set}\n}}"), is_right, rules);
    }
}
