//! Our sample files as other programs save them again, and mangled.

use fastrand::Rng;
use nerode_session::Interrupt;
use serde_json::Value as Json;

use crate::{harness, promises};

fn samples() -> Vec<(String, String)> {
    let files = ["tests/files", "tests/saved/format-1"].into_iter().flat_map(harness::folder);
    files.map(|(name, bytes)| (name, String::from_utf8(bytes).unwrap())).collect()
}

fn load(name: &str, bytes: &[u8]) -> Option<Json> {
    let session = &mut harness::session_on(Interrupt::default(), &[(name, bytes)]);
    harness::transcript(session, &format!("X = load(\"{name}\")")).1.then(|| harness::json(session, "X"))
}

fn resaved(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked = format!("\u{feff}{text}");
    vec![
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(text, u16::to_le_bytes)),
        ("a BOM", marked.into()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no last line end", text.trim_end_matches('\n').into()),
        ("empty rows", format!("\n{}", text.replace('\n', "\n\n")).into()),
        ("trailing spaces", text.replace('\n', " \n").into()),
        ("tabs to indent", text.replace("\n  ", "\n\t").into()),
        ("non-breaking spaces to indent", text.replace("\n  ", "\n\u{a0}\u{a0}").into()),
        ("Ctrl-Z", format!("{text}\u{1a}").into()),
    ]
}

#[test]
fn a_resaved_copy_gives_the_same_value() {
    for (name, text) in samples() {
        let value = load(&name, text.as_bytes());
        assert_eq!(value.is_none(), ["plant.jff", "version-8.jff"].contains(&name.as_str()), "{name}");
        assert_eq!(load(&name.to_uppercase(), text.as_bytes()), value, "{name} in capitals");
        for (change, bytes) in resaved(&text) {
            assert_eq!(load(&name, &bytes), value, "{name} with {change}");
        }
    }
}

#[test]
fn windows_1252_is_read_with_a_warning() {
    let session =
        &mut harness::session_on(Interrupt::default(), &[("m.csv", b";\xe9\r\n->p;q\r\n*q;\x97\r\n")]);
    let (output, went_through) = harness::transcript(session, "assert load(\"m.csv\") == /é/");
    assert!(went_through && output.contains("Windows-1252"), "{output}");
}

#[test]
fn a_table_is_found_however_the_sheet_is_laid_out() {
    let expected = load("m.csv", b"state,a,b\n->p,q,p\n*q,q,-\n").unwrap();
    for sheet in [
        "sep=;\nstate;a;b\n'->p;q;p\n*q;q;\n",
        "Homework 2,,\n,,\nstate,a,b\n->p,q,p\n,,\n*q,q,-\n,,\nSaved on 1 May,,\n",
        ",,,,\n,\"state\",\"a\",\"b\",\n,\"->p\",\"q\",\"p\",\n,\"*q\",\"q\",\"\",\n",
        "state, a, b\n→ p, q, p\nq*, q, ∅\n",
        "state\ta\tb\tstart\taccept\np\tq\tp\tyes\tno\nq\tq\t\tno\tyes\n",
        "```csv\nstate,a,b\n->p,q,p\n*q,q,\n```\n",
        "start,p\naccept,q\n,a,b\np,q,p\nq,q,\n",
        "a,b,state\nq,p,->p\nq,,*q\n",
        "Homework 2\na,Name,b\nq,->p,p\nq,*q,\nSaved on 1 May\n",
        "a,b,\nq,p,->p\nq,,*q\n",
        "start,accept,state,a,b\nyes,no,p,q,p\nno,yes,q,q,\n",
        "start,p\naccept,q\na,b,State\nq,p,p\nq,,q\n",
        ",state,a,b\n->,p,q,p\n*,q,q,\n",
        "state,a,b,Remarks\n->p,q,p,\"p waits, and loops\"\n*q,q,,done\n",
        "state,Notes,a,b,comment\n->p,-,q,p\n*q,saw an a,q\n",
        "Description,state,a,b\nno a yet,->p,q,p\n,*q,q,\n",
        "start,p\naccept,q\nstate,a,b,Notes\np,q,p,the start\nq,q,,we accept\n",
    ] {
        assert_eq!(load("m.csv", sheet.as_bytes()).as_ref(), Some(&expected), "{sheet}");
    }
}

#[test]
fn a_symbol_may_be_named_like_another_kind_of_column() {
    for (sheet, claim) in [
        ("state,coin,note\n->p,p,q\n*q,q,typo\n", "\"note\" in X"),
        ("state,coin,note\n->p,q,-\n*q,q,-\n", "\"note\" in complement(X)"),
        ("state,coin,note\n->p,p/0,p/5\n", "output(X, \"note\") == \"5\""),
        (",coin,state\n->p,p,q\n*q,q,p\n", "\"state\" in X"),
    ] {
        let session = &mut harness::session_on(Interrupt::default(), &[("m.csv", sheet.as_bytes())]);
        let (output, went_through) =
            harness::transcript(session, &format!("X = load(\"m.csv\")\nassert {claim}"));
        assert!(went_through && !output.contains("the column"), "{sheet}: {output}");
    }
}

#[test]
fn a_column_that_is_moved_or_passed_over_gets_a_note() {
    let session =
        &mut harness::session_on(Interrupt::default(), &[("m.csv", b"a,state,Notes\np,->*p,loops\n")]);
    let (output, _) = harness::transcript(session, "X = load(\"m.csv\")");
    assert!(
        output.contains("read as the states' names") && output.contains("`Notes` was passed over"),
        "{output}"
    );
}

#[test]
fn a_jflap_file_keeps_its_places_through_every_format() {
    let session = &mut harness::session_in("tests/files");
    let code = "save(load(\"parity.jff\"), \"a.json\")\nsave(load(\"a.json\"), \"b.jff\")";
    harness::json(session, code);
    let [before, after] =
        ["parity.jff", "b.jff"].map(|name| harness::svg(session, &format!("load(\"{name}\")")));
    assert_eq!(before, after);
    assert_ne!(before, harness::svg(session, "save(load(\"b.jff\"), \"c.nrd\")\nload(\"c.nrd\")"));
}

#[test]
fn a_mangled_file_gives_a_diagnostic_or_a_value_that_reads_back() {
    const SIGNS: [&str; 24] = [
        "ε", "λ", "∅", "a", "B", "Z", "0", "1", " ", ",", ";", "\n", "\"", "\\", "{", "}", "(", "[", "*",
        "/", "|", "!", "~", "->",
    ];
    let samples = samples();
    for seed in 0..4000 {
        let rng = &mut Rng::with_seed(seed);
        let (name, text) = &samples[rng.usize(..samples.len())];
        let mut text: Vec<char> = text.chars().collect();
        for _ in 0..rng.usize(1..3) {
            // Most other places would only break the XML or the JSON.
            let is_in_value = |&at: &usize| matches!(text[at - 1], '>' | '"' | ' ' | ',') && text[at] != '<';
            let places: Vec<usize> = (1..text.len()).filter(is_in_value).collect();
            let at = rng.choice(places).unwrap_or(0);
            text.splice(at..at + rng.usize(..2), SIGNS[rng.usize(..SIGNS.len())].chars());
        }
        let ending = name.rsplit('.').next().unwrap();
        promises::any_file(ending, String::from_iter(text).as_bytes(), &Interrupt::default());
    }
}
