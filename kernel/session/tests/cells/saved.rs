//! Every kind of value reads back from its files, and files that a release saved still open.
//!
//! The files in `tests/saved` are never rewritten. A new kind gets a row here, and its files from `save`.

use crate::harness;

/// A name, a script that defines `X`, and whether JFLAP has such files.
const KINDS: [(&str, &str, bool); 29] = [
    ("dfa", "dfa X { start p; accept q; p -> q : a; q -> q : b }", true),
    ("nfa", "nfa X { start p; accept q; p -> p : a; p -> q : a, ε; q -> q : b }", true),
    ("twoway", "twoway X { start p; accept q; p -> q : a, R; q -> p : b, L }", false),
    ("mealy", "mealy X { start p; p -> q : a / 0; q -> p : a / 11; q -> q : b / ε }", true),
    ("moore", "moore X { start p; p -> q : a; q -> p : a, b; output p = 0; output q = 1 }", true),
    ("pda", "pda X { start p; bottom z0; by empty stack; p -> p : a, z0 / z0 z0; p -> p : b, z0 / ε }", true),
    ("tm", "tm X { start p; accept f; reject r; tape one_way; p -> f : a / x, R; p -> r : b / b, L }", false),
    ("tapes", "tm X { start p; accept f; tapes 2; δ(p, (a, B)) = (f, (a, a), (R, N)) }", true),
    ("heads", "tm X { start p; accept f; heads 2; δ(p, (a, a)) = (f, (a, a), (R, N)) }", false),
    ("lba", "lba X { start p; accept f; p -> p : a / a, R; p -> f : > / >, L }", false),
    ("cfg", "cfg X { Sum -> Sum + T | T; T -> a | (Sum) | ε }", true),
    ("grammar", "grammar X { S -> aSBc | abc; cB -> Bc; bB -> bb }", true),
    ("regex", "X = over(/(a+b)^+c?/, [\"d\"])", true),
    ("set", "X = {ε, a, ab}", false),
    ("description", "X = { a^n b^(2*n) | n >= 1 }", false),
    ("formula", "X = formula(\"(x ∨ ¬y) ∧ (y → z)\")", false),
    ("graph", "graph X { a - b : 2; b - c : 5 }", false),
    ("problem", "graph G { a - b; b - c }\nX = node_cover(G, 1)", false),
    ("acceptance", "tm T { start p; accept f; p -> f : a / a, R }\nX = acceptance(T, \"a\")", false),
    ("pcp", "X = pcp([\"1\", \"10\"], [\"11\", \"0\"])", false),
    ("game", "X = play(pumping_game({ a^n b^n | n >= 0 }, n = 2), \"aabb\")", false),
    (
        "exercise",
        "exercise X {\nask \"Only `a`s.\"\nanswer dfa\nlanguage /a*/\npoints 2\nhint \"One state.\"\n}",
        false,
    ),
    ("working", "working X {\n  S => aSb => ab\n}", false),
    ("word", "X = \"infinite\"", false),
    ("number", "X = -(2^100)", false),
    ("infinite", "X = infinite", false),
    ("verdict", "X = false", false),
    ("todo", "X = todo", false),
    ("list", "dfa M { start p; accept p; p -> p : a }\nX = [M, [ε, \"ab\", 3], none, /b/]", false),
];

#[test]
fn every_kind_reads_back_from_a_new_file_and_from_the_kept_one() {
    for (name, script, _) in KINDS {
        let session = &mut harness::session_in("tests/saved/format-1");
        let value = harness::json(session, script);
        for ending in ["nrd", "json"] {
            harness::json(session, &format!("save(X, \"new.{ending}\")"));
            for file in ["new", name] {
                let copy = harness::json(session, &format!("load(\"{file}.{ending}\")"));
                assert_eq!(copy, value, "{name} from {file}.{ending}");
            }
        }
    }
}

#[test]
fn what_was_saved_for_jflap_behaves_the_same() {
    for (name, script, _) in KINDS.into_iter().filter(|(.., is_jflaps)| *is_jflaps) {
        let session = &mut harness::session_in("tests/saved/format-1");
        harness::json(session, &format!("{script}\nsave(X, \"new.jff\")"));
        for file in ["new", name] {
            let question = match name {
                "mealy" | "moore" => format!("output(load(\"{file}.jff\"), \"aba\") == output(X, \"aba\")"),
                _ => format!("equivalent(load(\"{file}.jff\"), X, up_to = 6)"),
            };
            assert_eq!(harness::json(session, &question)["holds"], true, "{name} from {file}.jff");
        }
    }
}

#[test]
fn every_kind_of_block_has_kept_files() {
    let (error, _) = harness::transcript(&mut harness::session(), "nothing X { }");
    for keyword in error.trim().split_once("the kinds are ").unwrap().1.split(", ") {
        assert!(KINDS.iter().any(|(name, ..)| *name == keyword), "{keyword}");
    }
}

#[test]
fn a_script_of_format_1_opens_whole() {
    let code = r#"
        L = load("format-1.nrd")
        assert L[1] == /ab*/ and words(L[2], 4) == [ε, "ab", "aabb"] and L[3] == /aa*(ε+b)/
        assert L[4] == {ab} and L[5] == {a, ab} and len(L) == 5"#;
    let (output, went_through) = harness::transcript(&mut harness::session_in("tests/saved"), code);
    assert!(went_through, "{output}");
}

#[test]
fn a_file_of_a_later_format_is_refused() {
    let jff = r#"<structure><type>re</type><nerode version="2"/><expression>a</expression></structure>"#;
    for (name, text) in [
        ("x.nrd", "// nerode format 2\n/a/"),
        ("x.json", r#"{"version": 2, "kind": "regex", "text": "a"}"#),
        ("x.jff", jff),
    ] {
        let session = &mut harness::session_on(Default::default(), &[(name, text.as_bytes())]);
        let (output, went_through) = harness::transcript(session, &format!("load(\"{name}\")"));
        assert!(!went_through && output.contains("later version"), "{output}");
    }
}
