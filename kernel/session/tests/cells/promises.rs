//! What holds for any input at all. The seeded tests and the fuzzers in `tests/fuzz` both check it; a breach panics.

use nerode_session::{Failure, Interrupt, Origin, Output, Session};
use serde_json::Value as Json;

use crate::harness;

/// Five errors of four lines, with room for a list in a hint.
const MAX_ERROR_LINES: usize = 20;
const MAX_ERROR_LINE: usize = 700;

/// Any text gives values or a short diagnostic, and can be completed and inspected at `cursor`.
pub fn any_cell(code: &str, cursor: usize, interrupt: &Interrupt) {
    let mut session = harness::session_with(interrupt.clone());
    _ = run(&mut session, code, true);
    assert!(code.get(session.complete(code, cursor).range).is_some(), "completion leaves the text: {code}");
    session.inspect(code, cursor);
    Session::completeness(code);
}

/// Any file gives a value or a short diagnostic, and what is saved from that value reads back as it.
pub fn any_file(ending: &str, bytes: &[u8], interrupt: &Interrupt) {
    let name = format!("input.{ending}");
    let session = &mut harness::session_on(interrupt.clone(), &[(&name, bytes)]);
    let input = String::from_utf8_lossy(bytes);
    let Ok(Some(value)) = run(session, &format!("X = load(\"{name}\")"), true) else { return };
    for format in ["nrd", "json", "jff"] {
        let (saving, is_saved) = harness::transcript(session, &format!("save(X, \"copy.{format}\")"));
        if !is_saved {
            continue;
        }
        // An exercise takes the name that it is bound to.
        let name = if format == "jff" { "Y" } else { "X" };
        let copy = match run(session, &format!("{name} = load(\"copy.{format}\")"), false) {
            Err(failure) if failure.is_interrupt() => return,
            Err(failure) => panic!("the .{format} does not open: {}\n{input}", failure.message()),
            Ok(copy) => copy.unwrap_or_default(),
        };
        if format != "jff" {
            assert_eq!(without_reasons(copy), without_reasons(value.clone()), "as .{format}:\n{input}");
        } else if !saving.contains("To suit JFLAP") {
            // JFLAP has no place for some names and some kinds, so only the language is kept.
            let same = run(session, "equivalent(X, Y, up_to = 3, max_steps = 20000)", false).ok().flatten();
            assert!(same.as_ref().is_none_or(|same| same["holds"] != false), "as .jff: {same:?}\n{input}");
        }
    }
}

/// The JSON of the last value. With `shows`, every value is also written as text and as HTML.
fn run(session: &mut Session, code: &str, shows: bool) -> Result<Option<Json>, Failure> {
    let origin = Origin { name: "cell", code };
    let mut last = None;
    let outcome = session.execute(code, &mut |output| match output {
        Output::Value(shown) | Output::Defined(shown) => {
            // Laying out a picture is slow, and has tests of its own.
            if shows && !shown.text().is_empty() && code.len().is_multiple_of(32) {
                assert!(!shown.html().contains("<script"), "{code}");
            }
            last = shown.json().ok();
        }
        Output::Notice(notice) => assert_short(&notice.text(origin)),
    });
    outcome.inspect_err(|failure| assert_short(&failure.text(origin, false))).map(|()| last)
}

pub fn assert_short(error: &str) {
    let longest = error.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    assert!(error.lines().count() <= MAX_ERROR_LINES && longest <= MAX_ERROR_LINE, "too long: {error:.2000}");
}

/// The source of a verdict is just `true` or `false`.
fn without_reasons(json: Json) -> Json {
    match json {
        Json::Array(items) => items.into_iter().map(without_reasons).collect(),
        _ if json["kind"] == "verdict" => json["holds"].clone(),
        _ => json,
    }
}
