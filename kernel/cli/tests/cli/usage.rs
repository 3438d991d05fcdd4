//! Help, wrong usage, and a kernel that cannot start.

use std::net::TcpListener;

use serde_json::json;

use crate::Folder;

#[test]
fn help_lists_the_commands_and_version_gives_the_version() {
    let folder = Folder::new();
    let help = folder.nerode(&["--help"]).output();
    for command in ["run", "install", "kernel"] {
        assert!(help.contains(&format!("\n  {command} ")), "{help}");
    }
    assert_eq!(folder.nerode(&["--version"]).output(), format!("nerode {}\n", env!("CARGO_PKG_VERSION")));
}

#[test]
fn wrong_usage_exits_with_2() {
    for arguments in [
        &[][..],
        &["draw"],
        &["run"],
        &["run", "a.nrd", "b.nrd"],
        &["run", "--jsno", "a.nrd"],
        &["kernel"],
        &["install", "--user", "--sys-prefix"],
    ] {
        Folder::new().nerode(arguments).assert_fails(2, "Usage:");
    }
}

#[test]
fn a_kernel_that_cannot_start_says_why() {
    let folder = Folder::with("bad.json", r#"{"ip": "127.0.0.1"}"#);
    folder.nerode(&["kernel", "-f", "absent.json"]).assert_fails(1, "absent.json: there is no such file");
    folder.nerode(&["kernel", "bad.json"]).assert_fails(1, "bad.json: this is not a Jupyter connection file");

    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port();
    let file = json!({
        "transport": "tcp", "ip": "127.0.0.1", "key": "",
        "shell_port": port, "control_port": port, "iopub_port": port, "stdin_port": port, "hb_port": port,
    });
    Folder::with("taken.json", file.to_string())
        .nerode(&["kernel", "--connection-file", "taken.json"])
        .assert_fails(1, &format!("cannot listen on tcp://127.0.0.1:{port}"));
}
