//! Finding what Rust cells need of the machine: cargo, a linker, and the standard library's source.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

/// evcxr needs Rust 1.95, and its rust-analyzer a standard library of about that age.
const MIN_MINOR_VERSION: u32 = 95;
/// Where Debian's packages of the source lead.
const SYSTEM_SOURCE: &str = "/usr/lib/rustlib/src/rust/library";

#[derive(Serialize, Deserialize)]
pub struct Toolchain {
    /// Where cargo is, since Jupyter's PATH need not be the shell's.
    pub folder: PathBuf,
    /// What `rustc --version` prints.
    pub version: String,
}

impl Toolchain {
    pub fn find() -> Result<Self> {
        let rustups =
            env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
        let folder = on_path()
            .chain(rustups.map(|home| home.join("bin")))
            .find(|folder| folder.join("cargo").is_file());
        let folder =
            folder.context("cargo was not found. Install Rust from https://rustup.rs, and run this again")?;
        let mut toolchain = Self { folder: std::path::absolute(folder)?, version: String::new() };
        toolchain.version = toolchain.ask_rustc(&["--version"])?;
        ensure!(
            minor_version(&toolchain.version).is_some_and(|minor| minor >= MIN_MINOR_VERSION),
            "Rust cells need Rust 1.{MIN_MINOR_VERSION} or later, and this is {}. Try `rustup update`",
            toolchain.version
        );
        Ok(toolchain)
    }

    pub fn is_unchanged(&self) -> bool {
        self.ask_rustc(&["--version"]).is_ok_and(|version| version == self.version)
    }

    /// PATH, with cargo's folder on it.
    pub fn search_path(&self) -> OsString {
        env::join_paths([self.folder.clone()].into_iter().chain(on_path())).unwrap_or_default()
    }

    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.env("PATH", self.search_path()).stdin(Stdio::null());
        command
    }

    fn ask_rustc(&self, arguments: &[&str]) -> Result<String> {
        let output = self.command("rustc").args(arguments).output().context("cannot run rustc")?;
        ensure!(output.status.success(), "rustc failed: {}", String::from_utf8_lossy(&output.stderr).trim());
        Ok(String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }

    /// Links an empty program, which is the one sure test.
    pub fn check_linker(&self) -> Result<()> {
        let folder = tempfile::tempdir()?;
        let source = folder.path().join("empty.rs");
        std::fs::write(&source, "fn main() {}")?;
        let linked =
            self.ask_rustc(&[&source.to_string_lossy(), "--out-dir", &folder.path().to_string_lossy()]);
        linked.map(drop).context(
            "Rust has no working linker. Install one, with `apt install build-essential` on Debian and Ubuntu or \
             `xcode-select --install` on macOS",
        )
    }

    /// The standard library's source: the one that RUST_SRC_PATH names, the toolchain's own, or a Debian package's
    /// that is recent enough, whether installed or unpacked in `unpacked`.
    pub fn standard_library(&self, unpacked: &Path) -> Result<Option<PathBuf>> {
        let is_source = |folder: &PathBuf| folder.join("core/src/lib.rs").is_file();
        if let Some(named) = env::var_os("RUST_SRC_PATH").filter(|named| !named.is_empty()) {
            let named = std::path::absolute(named)?;
            ensure!(is_source(&named), "RUST_SRC_PATH names {}, which has no `core` in it", named.display());
            return Ok(Some(named));
        }
        let own = Path::new(&self.ask_rustc(&["--print", "sysroot"])?).join("lib/rustlib/src/rust/library");
        let unpacked = unpacked.join("usr/src").read_dir().into_iter().flatten().flatten();
        let debians =
            unpacked.map(|entry| entry.path().join("library")).chain(Path::new(SYSTEM_SOURCE).canonicalize());
        let is_recent = |library: &PathBuf| {
            let name = library.parent().and_then(Path::file_name).and_then(|name| name.to_str());
            name.and_then(minor_version).is_some_and(|minor| minor >= MIN_MINOR_VERSION)
        };
        Ok([own].into_iter().chain(debians.filter(is_recent)).find(is_source))
    }
}

fn on_path() -> impl Iterator<Item = PathBuf> {
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect::<Vec<_>>().into_iter()
}

/// The 95 of `rustc 1.95.0` or `rustc-1.95.0`.
fn minor_version(text: &str) -> Option<u32> {
    text.split('.').nth(1)?.parse().ok()
}
