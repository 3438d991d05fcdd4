//! `nerode run`.

use std::fs::File;

use serde_json::{Value, json};

use crate::{Finished, Folder, finish};

fn script(code: impl AsRef<[u8]>) -> Finished {
    Folder::with("s.nrd", code).nerode(&["run", "s.nrd"])
}

fn notebook(cells: Value) -> String {
    json!({ "nbformat": 4, "nbformat_minor": 5, "metadata": {}, "cells": cells }).to_string()
}

#[test]
fn values_are_printed_and_so_is_a_last_definition() {
    assert_eq!(script("n = 1\n2\nassert n == 1\nm = 3").output(), "2\n3\n");
    assert_eq!(script("").output(), "");
}

#[test]
fn json_is_one_value_a_line_and_nothing_for_definitions() {
    let folder = Folder::with("s.nrd", "R = /a*/\nwords(R, 2)\nR\n\"b\" in R\nnone\nn = 3");
    let out = folder.nerode(&["run", "--json", "s.nrd"]).output();
    let values: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [words, regex, verdict, none] = values.as_slice() else { panic!("{out}") };
    assert_eq!((words, none), (&json!(["", "a", "aa"]), &Value::Null));
    assert_eq!((&regex["text"], &verdict["holds"]), (&json!("a*"), &json!(false)));
}

#[test]
fn an_error_stops_the_script_and_gives_its_place_without_colour() {
    let finished = script("1\n  minimse(/a/)\n2");
    finished.assert_fails(1, "s.nrd:2:3");
    assert_eq!(finished.out, "1\n");
    assert!(!finished.err.contains('\x1b'), "{finished:?}");
    script("assert \"b\" in /a*/").assert_fails(1, "s.nrd:1:");
}

#[test]
fn a_warning_goes_to_standard_error_and_is_no_failure() {
    let finished = script("cfg G { S -> aX }\n1");
    assert_eq!((finished.code, finished.out.as_str()), (0, "1\n"));
    assert!(finished.err.contains("s.nrd:1:"), "{finished:?}");
}

#[test]
fn a_script_saved_on_windows_runs() {
    let text = "\u{feff}len(ε)\r\n2\r\n";
    assert_eq!(script(text).output(), "0\n2\n");
    assert_eq!(script(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).output(), "0\n2\n");
}

#[test]
fn a_dash_reads_a_script_or_a_notebook_from_standard_input() {
    let piped = |text: &str| {
        let folder = Folder::with("input", text);
        finish(folder.command(&["run", "-"]).stdin(File::open(folder.0.path().join("input")).unwrap()))
    };
    assert_eq!(piped("7").output(), "7\n");
    assert_eq!(piped(&notebook(json!([{ "cell_type": "code", "source": "8" }]))).output(), "8\n");
    piped("oops").assert_fails(1, "<stdin>:1:1");
}

#[test]
fn a_notebooks_cells_share_names_and_an_error_names_its_cell() {
    let cells = json!([
        { "cell_type": "markdown", "source": "# Title" },
        { "cell_type": "code", "source": ["n = 7\n", "1"] },
        { "cell_type": "code", "source": "skipped", "metadata": { "tags": ["skip-execution"] } },
        { "cell_type": "code", "source": "meant", "metadata": { "tags": ["raises-exception"] } },
        { "cell_type": "code", "source": "n\noops" },
        { "cell_type": "code", "source": "2" },
    ]);
    let finished = Folder::with("n.ipynb", notebook(cells)).nerode(&["run", "n.ipynb"]);
    finished.assert_fails(1, "n.ipynb:cell 4:1:1");
    finished.assert_fails(1, "n.ipynb:cell 5:2:1");
    assert_eq!(finished.out, "1\n7\n");
    assert!(!finished.err.contains("skipped"), "{finished:?}");
}

#[test]
fn save_and_load_start_at_the_working_directory_and_not_at_the_script() {
    let elsewhere = Folder::with("s.nrd", "save(/a*b/, \"r.nrd\")\nassert load(\"r.nrd\") == /a*b/");
    let here = Folder::new();
    here.nerode(&["run", elsewhere.0.path().join("s.nrd").to_str().unwrap()]).output();
    assert!(here.0.path().join("r.nrd").is_file());
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    Folder::new()
        .nerode(&["run", "absent.nrd"])
        .assert_fails(1, "cannot read absent.nrd: there is no such file");
    Folder::new().nerode(&["run", "."]).assert_fails(1, "cannot read .");
    for (text, cause) in [
        ("1", "n.ipynb is not a readable notebook"),
        (r#"{"nbformat": 4, "cells": [{"cell_type": "#, "n.ipynb is not a readable notebook"),
        (r#"{"nbformat": 4, "cells": [{"cell_type": "code", "source": 7}]}"#, "list of lines"),
        (r#"{"nbformat": 3, "worksheets": []}"#, "format 3"),
    ] {
        Folder::with("n.ipynb", text).nerode(&["run", "n.ipynb"]).assert_fails(1, cause);
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    // More than a pipe holds, in case a process that another test is starting still has the reader open.
    let folder = Folder::with("s.nrd", "1234567890\n".repeat(10_000));
    let finished = finish(folder.command(&["run", "s.nrd"]).stdout(writer));
    assert_eq!((finished.code, finished.err.as_str()), (141, ""));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    let folder = Folder::with("s.nrd", "1");
    finish(folder.command(&["run", "s.nrd"]).stdout(full)).assert_fails(1, "cannot write the output");
}
