//! Input past a limit gets a short error with the word "limit", and input below it works, in 4 GB of address space.

use std::process::Command;

use crate::{Finished, Folder, finish};

fn capped(folder: &Folder, script: &str) -> Finished {
    std::fs::write(folder.0.path().join("script.nrd"), script).unwrap();
    // Not every Unix can cap the address space, but Linux must.
    let cap = if cfg!(target_os = "linux") { "ulimit -v 4194304 &&" } else { "" };
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{cap} exec \"$0\" run script.nrd"), env!("CARGO_BIN_EXE_nerode")]);
    finish(command.current_dir(folder.0.path()))
}

#[track_caller]
fn assert_past_a_limit(folder: &Folder, script: &str) {
    let Finished { code, err, .. } = capped(folder, script);
    assert!(code == 1 && err.contains("limit") && err.len() < 1000, "{script:.80}: {code}, {err:.1000}");
}

#[test]
fn deep_nesting_is_past_a_limit() {
    const DEPTH: usize = 200_000;
    let nested = |before: &str, open: &str, inside: &str, close: &str, after: &str| {
        format!("{before}{}{inside}{}{after}", open.repeat(DEPTH), close.repeat(DEPTH))
    };
    for script in [
        "(".repeat(DEPTH),
        "[".repeat(DEPTH),
        "{".repeat(DEPTH),
        nested("", "size(", "1", ")", ""),
        nested("", "not ", "true", "", ""),
        nested("", "-", "1", "", ""),
        nested("", "2^", "1", "", ""),
        nested("/", "(", "a", ")", "/"),
        nested("/", "[", "", "", "/"),
        nested("regex(\"", "(", "a", ")", "\", syntax = \"unix\")"),
        nested("formula(\"", "(", "x", ")", "\")"),
        nested("formula(\"", "~", "x", "", "\")"),
        nested("{ ", "(", "a^n", ")", " | n > 0 }"),
    ] {
        assert_past_a_limit(&Folder::new(), &script);
    }
}

#[test]
fn a_huge_result_is_past_a_limit() {
    for script in [
        "/a^999999999999/",
        "/((a^1000)^1000)^1000/",
        "regex(\"a{999999999999}\", syntax = \"unix\")",
        "words(/(a+b)*/, 60)",
        "power(\"ab\", 10^12)",
        "power(/a/, 10^12)",
        "count_words(/(a+b)*/, 10^30)",
        "9^9^9^9",
        &"9".repeat(1_000_000),
        "tm T { start p; tapes 99999999999999999999 }",
    ] {
        assert_past_a_limit(&Folder::new(), script);
    }
}

#[test]
fn a_cell_of_100_mb_is_past_a_limit() {
    assert_past_a_limit(&Folder::new(), &"a".repeat(100 << 20));
}

#[test]
fn a_hostile_file_is_past_a_limit() {
    let entity = |level: usize| format!("<!ENTITY e{level} \"{}\">", format!("&e{};", level - 1).repeat(10));
    let entities: String = (1..10).map(entity).collect();
    let (open, close) = ("<a>".repeat(1_000_000), "</a>".repeat(1_000_000));
    for (name, text) in [
        ("x.jff", format!("<!DOCTYPE structure [<!ENTITY e0 \"a\">{entities}]><structure>&e9;</structure>")),
        ("x.jff", format!("<structure><type>fa</type>{open}{close}</structure>")),
        ("x.jff", format!("<structure><type>fa</type>{open}")),
        (
            "x.jff",
            format!("<structure><type>re</type><expression>{}</expression></structure>", "(".repeat(200_000)),
        ),
        ("x.json", "[".repeat(200_000)),
        ("x.json", "9".repeat(1_000_000)),
        ("x.csv", format!("δ,a\n->p,\"{}", "p".repeat(1_000_000))),
        ("x.nrd", "load(\"x.nrd\")".to_owned()),
    ] {
        assert_past_a_limit(&Folder::with(name, text), &format!("load(\"{name}\")"));
    }
}

#[test]
fn an_error_echoes_little_of_a_long_line() {
    let long = "x".repeat(1_000_000);
    for script in [
        "@",
        "@(1)",
        "\"@",
        "@ X { }",
        "assert \"@\" in /a/",
        "load(\"@.nrd\")",
        "save(/a/, \"@.nrd\")",
        "to_regex(/a/, method = \"@\")",
        "dfa M { start p; p -> @ : a; p -> q : a }",
        "dfa M { @ }",
        "cfg G { @ }",
        "tm T { start p; p -> p : a / a, @ }",
    ] {
        let Finished { code, err, .. } = capped(&Folder::new(), &script.replace('@', &long));
        assert!(code == 1 && err.len() < 2000, "{script}: {code}, {err:.2000}");
    }
}

#[test]
fn a_tree_100_000_deep_is_built_shown_and_dropped() {
    let script = "cfg G { S -> Sa | a }\nw = power(\"a\", 100000)\nT = tree(G, w)\nT\nT = 0\nderive(G, w)\ncount_trees(G, w)";
    assert!(capped(&Folder::new(), script).output().ends_with("\n1\n"));
}
