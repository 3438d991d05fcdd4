//! Completion, inspection, unfinished cells, and interrupts.

use nerode_session::{Completeness, Interrupt, Session};

use crate::harness;

/// The completions where `¦` stands, and the text that they would replace.
fn complete(session: &Session, marked: &str) -> (Vec<String>, String) {
    let code = marked.replace('¦', "");
    let found = session.complete(&code, marked.find('¦').unwrap());
    (found.matches, code[found.range].to_owned())
}

#[test]
fn completion_knows_names_options_choices_and_signs() {
    let mut session = harness::session();
    assert!(harness::transcript(&mut session, "minimal = /a/").1);
    assert_eq!(complete(&session, "size(mini¦)"), (vec!["minimal".into(), "minimize".into()], "mini".into()));
    assert_eq!(complete(&session, "to_regex(f(x), me¦").0, ["mealy", "method = "]);
    assert_eq!(complete(&session, "to_regex(M, method = \"a¦\")"), (vec!["arden".into()], "a".into()));
    assert_eq!(complete(&session, "p → q : \\eps¦"), (vec!["ε".into()], "\\eps".into()));
}

#[test]
fn completion_knows_the_states_and_keywords_of_the_open_block() {
    let session = harness::session();
    let matches = |marked: &str| complete(&session, marked).0;
    assert_eq!(matches("dfa M {\n start even\n even -> e¦\n empty -> even : a\n}"), ["empty", "even"]);
    assert_eq!(matches("nfa N {\n  a\n ->q₀ {q1,q2}\n accept q¦"), ["q0", "q1", "q2"]);
    assert_eq!(matches("pda P { δ(push, a, Z) = (pop, Z); accept p¦"), ["pop", "push"]);
    assert_eq!(matches("pda P {\n b¦"), ["bottom", "by"]);
    assert_eq!(matches("pda P {\n by e¦"), ["empty stack"]);
    assert_eq!(matches("cfg G {\n Stmt -> x\n Start -> St¦"), ["Start", "Stmt"]);
    assert_eq!(matches("dfa M {\n start even\n}\nsize(eve¦"), [""; 0]);
}

#[test]
fn completion_knows_the_states_of_a_calls_machine() {
    let mut session = harness::session();
    harness::json(&mut session, "nfa N { start first; accept last; first -> last : ε }");
    assert_eq!(complete(&session, "closure(N, \"¦").0, ["first", "last"]);
}

#[test]
fn each_template_of_a_block_runs() {
    for kind in [
        "dfa", "nfa", "twoway", "mealy", "moore", "cfg", "grammar", "pda", "tm", "lba", "graph", "exercise",
        "working",
    ] {
        let mut session = harness::session();
        let head = format!("{kind} Mine ");
        let [body] = &complete(&session, &format!("{head}¦")).0[..] else { panic!("{kind}") };
        assert!(body.starts_with('{') && body.ends_with('}'), "{body}");
        assert!(harness::transcript(&mut session, &format!("{head}{body}\nMine")).1, "{head}{body}");
        let whole = complete(&session, &format!("{kind}¦")).0;
        assert!(
            whole.iter().any(|template| template.starts_with(kind) && template.ends_with(body)),
            "{whole:?}"
        );
    }
}

#[test]
fn inspection_shows_a_name_or_the_call_round_the_cursor() {
    let mut session = harness::session();
    assert!(harness::transcript(&mut session, "R = /ab*/").1);
    let inspect = |code: &str, cursor| session.inspect(code, cursor).map(|shown| shown.text());
    assert!(inspect("words(R, 3)", 6).unwrap().contains("ab*"));
    assert!(inspect("words(R, ", 9).unwrap().contains("words(X, n)"));
    assert_eq!(inspect("nothing", 3), None);
}

#[test]
fn an_open_bracket_or_block_is_unfinished() {
    let expected = [
        ("words(R,", Completeness::Incomplete),
        ("dfa M {\n a", Completeness::Incomplete),
        ("size(M)", Completeness::Complete),
        ("size(M))", Completeness::Invalid),
    ];
    for (code, completeness) in expected {
        assert_eq!(Session::completeness(code), completeness, "{code}");
    }
}

#[test]
fn an_interrupt_keeps_even_the_name_being_defined() {
    let interrupt = Interrupt::default();
    let mut session = harness::session_with(interrupt.clone());
    let outcome = session.execute("X = 1\nX\nX = 2", &mut |_| interrupt.raise());
    assert!(outcome.unwrap_err().is_interrupt());
    interrupt.clear();
    assert_eq!(harness::transcript(&mut session, "X"), ("1\n".to_owned(), true));
}
