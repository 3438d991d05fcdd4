//! Completion, inspection, unfinished cells, interrupts, and users' text in markup.

use nerode_session::{Completeness, Interrupt, Output, Session};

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

#[test]
fn names_stay_text_in_html_and_svg() {
    let code = "dfa M { start \"<script>\"; accept \"\\\" onload=\\\"x\"; \"<script>\" -> \"\\\" onload=\\\"x\" : \"<i>\" }\nM\nsteps(to_regex(M))\nrun(M, \"<i>\")\nsource(M)\nformal(M)";
    let mut markup = Vec::new();
    let outcome = harness::session().execute(code, &mut |output| {
        if let Output::Value(shown) = output {
            markup.extend(shown.svg().into_iter().chain([shown.html()]));
        }
    });
    assert!(outcome.is_ok() && markup.len() == 6, "{outcome:?}");
    for text in markup {
        assert!(
            text.contains("&lt;") && !["<script", "<i>", "\" onload"].iter().any(|raw| text.contains(raw)),
            "{text}"
        );
    }
}
