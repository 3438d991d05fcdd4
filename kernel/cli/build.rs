//! Packs the course, and the sources that `nerode setup-rust` builds, into the program, so that it needs no checkout.

use std::error::Error;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const CRATES: [&str; 5] = ["engine", "kernel/library", "kernel/notation", "kernel/prelude", "kernel/rust"];

fn main() -> Result<(), Box<dyn Error>> {
    // `include_dir!` does not notice when files come and go.
    println!("cargo::rerun-if-changed=wheel");

    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..");
    let crates = CRATES.iter().flat_map(|name| [format!("{name}/Cargo.toml"), format!("{name}/src")]);
    let locks = ["Cargo.toml", "Cargo.lock", "kernel/rust/Cargo.lock"].map(String::from);
    let sources = files_of(&root, crates.chain(locks))?;
    let mut hasher = DefaultHasher::new();
    for name in &sources {
        (name, fs::read(root.join(name))?).hash(&mut hasher);
    }
    println!("cargo::rustc-env=NERODE_SOURCES_HASH={:016x}", hasher.finish());
    pack("sources.rs", &sources)?;

    let mut course = files_of(&root, ["notebooks".to_owned()])?;
    course.retain(|name| name.ends_with(".ipynb"));
    pack("course.rs", &course)
}

/// Writes a Rust list of the files' names and contents.
fn pack(list: &str, files: &[String]) -> Result<(), Box<dyn Error>> {
    let mut items = String::new();
    for name in files {
        let path = format!("concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/../../\", {name:?})");
        writeln!(items, "({name:?}, include_bytes!({path})),")?;
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join(list), format!("&[\n{items}]"))?)
}

fn files_of(root: &Path, parts: impl IntoIterator<Item = String>) -> io::Result<Vec<String>> {
    let mut files = Vec::new();
    for part in parts {
        println!("cargo::rerun-if-changed=../../{part}");
        collect(root, &part, &mut files)?;
    }
    files.sort();
    Ok(files)
}

fn collect(root: &Path, name: &str, files: &mut Vec<String>) -> io::Result<()> {
    if !root.join(name).is_dir() {
        files.push(name.to_owned());
        return Ok(());
    }
    for entry in fs::read_dir(root.join(name))? {
        let entry = entry?.file_name().to_string_lossy().into_owned();
        // Editors leave hidden files beside the sources.
        if !entry.starts_with('.') {
            collect(root, &format!("{name}/{entry}"), files)?;
        }
    }
    Ok(())
}
