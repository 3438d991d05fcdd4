//! Packs the sources that `nerode setup-rust` builds into the program, so that it needs no checkout.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs, io};

const CRATES: [&str; 5] = ["engine", "kernel/library", "kernel/notation", "kernel/prelude", "kernel/rust"];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // `include_dir!` does not notice when files come and go.
    println!("cargo::rerun-if-changed=wheel");

    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..");
    let parts = CRATES.iter().flat_map(|name| [format!("{name}/Cargo.toml"), format!("{name}/src")]);
    let mut files = Vec::new();
    for part in parts.chain(["Cargo.toml", "Cargo.lock", "kernel/rust/Cargo.lock"].map(String::from)) {
        println!("cargo::rerun-if-changed=../../{part}");
        collect(&root, &part, &mut files)?;
    }
    files.sort();

    let (mut list, mut hasher) = (String::new(), DefaultHasher::new());
    for name in &files {
        (name, fs::read(root.join(name))?).hash(&mut hasher);
        writeln!(
            list,
            "({name:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), \"/../../\", {name:?}))),"
        )?;
    }
    println!("cargo::rustc-env=NERODE_SOURCES_HASH={:016x}", hasher.finish());
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("sources.rs"), format!("&[\n{list}]"))?)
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
