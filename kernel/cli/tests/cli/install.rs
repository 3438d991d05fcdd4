//! Where `nerode install` puts the kernel spec.

use std::fs;

use serde_json::{Value, json};

use crate::{Folder, finish};

#[track_caller]
fn assert_installs(arguments: &[&str], variables: &[(&str, &str)], data_folder: &str) {
    let folder = Folder::new();
    // Installing twice is how one upgrades.
    for _ in 0..2 {
        let said =
            finish(folder.command(&["install"]).args(arguments).envs(variables.iter().copied())).output();
        assert!(said.contains(data_folder), "{said}");
    }
    let kernel = folder.0.path().join(data_folder).join("kernels/nerode");
    let spec: Value = serde_json::from_slice(&fs::read(kernel.join("kernel.json")).unwrap()).unwrap();
    let program = fs::canonicalize(env!("CARGO_BIN_EXE_nerode")).unwrap();
    assert_eq!(spec["argv"], json!([program, "kernel", "-f", "{connection_file}"]));
    let extension = folder.0.path().join(data_folder).join("labextensions/nerode-lab");
    let package: Value = serde_json::from_slice(&fs::read(extension.join("package.json")).unwrap()).unwrap();
    assert!(extension.join(package["jupyterlab"]["_build"]["load"].as_str().unwrap()).is_file());
    for size in [32u32, 64] {
        let png = fs::read(kernel.join(format!("logo-{size}x{size}.png"))).unwrap();
        assert_eq!(png[16..24], [size.to_be_bytes(); 2].concat(), "the width and height in the header");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_default_is_the_users_data_folder() {
    assert_installs(&[], &[], ".local/share/jupyter");
    assert_installs(&["--user"], &[("JUPYTER_DATA_DIR", "")], ".local/share/jupyter");
    assert_installs(&[], &[("XDG_DATA_HOME", "xdg")], "xdg/jupyter");
    assert_installs(&[], &[("XDG_DATA_HOME", "xdg"), ("JUPYTER_DATA_DIR", "mine")], "mine");
}

#[cfg(unix)]
#[test]
fn a_prefix_is_named_or_is_the_active_environment() {
    assert_installs(&["--prefix", "a b"], &[("JUPYTER_DATA_DIR", "mine")], "a b/share/jupyter");
    assert_installs(&["--sys-prefix"], &[("CONDA_PREFIX", "conda")], "conda/share/jupyter");
    assert_installs(&["--sys-prefix"], &[("CONDA_PREFIX", "conda"), ("VIRTUAL_ENV", "v")], "v/share/jupyter");
}

#[test]
fn the_kernel_is_installed_even_where_the_colours_cannot_be() {
    let folder = Folder::with("labextensions", "");
    let done = folder.command(&["install"]).env("JUPYTER_DATA_DIR", ".").output().unwrap();
    assert!(done.status.success() && String::from_utf8_lossy(&done.stderr).contains("colours"));
    assert!(folder.0.path().join("kernels/nerode/kernel.json").is_file());
}

#[test]
fn a_place_that_cannot_be_found_or_written_is_an_error() {
    let folder = Folder::with("file", "");
    folder.nerode(&["install", "--prefix", "file"]).assert_fails(1, "cannot install the kernel in file");
    finish(folder.command(&["install", "--sys-prefix"]).env("PATH", folder.0.path()))
        .assert_fails(1, "--prefix");
}
