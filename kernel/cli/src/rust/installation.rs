//! What `nerode setup-rust` leaves in the user's cache, and where.
//!
//! ```text
//! nerode/rust/
//!   host/  target/      the source of `nerode-rust` and its build, which every version shares
//!   versions/HASH/      for one version of our sources:
//!     source/           the crates that a cell uses
//!     builds/           those compiled, which each kernel copies to start from
//!     library/          the standard library's source
//!     nerode-rust
//!     toolchain.json    written last
//! ```

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::Failure;
use super::toolchain::Toolchain;

pub struct Installation {
    pub shared: PathBuf,
    pub own: PathBuf,
}

impl Installation {
    pub fn locate() -> Result<Self> {
        ensure!(cfg!(unix), "Rust cells need Linux or macOS");
        let cache = std::env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
        let cache = cache.or_else(|| Some(std::env::home_dir()?.join(".cache")));
        let shared = cache.context("cannot find your home folder; set XDG_CACHE_HOME")?.join("nerode/rust");
        Ok(Self { own: shared.join("versions").join(env!("NERODE_SOURCES_HASH")), shared })
    }

    pub fn source(&self) -> PathBuf {
        self.own.join("source")
    }

    pub fn prelude(&self) -> PathBuf {
        self.source().join("kernel/prelude")
    }

    pub fn lock_file(&self) -> PathBuf {
        self.source().join("Cargo.lock")
    }

    pub fn builds(&self) -> PathBuf {
        self.own.join("builds")
    }

    pub fn standard_library(&self) -> PathBuf {
        self.own.join("library")
    }

    pub fn program(&self) -> PathBuf {
        self.own.join("nerode-rust")
    }

    pub fn record(&self) -> PathBuf {
        self.own.join("toolchain.json")
    }

    /// The toolchain that it was set up with, if that is done and still holds.
    pub fn toolchain(&self) -> Result<Toolchain, Failure> {
        let recorded =
            fs::read(self.record()).ok().and_then(|text| serde_json::from_slice::<Toolchain>(&text).ok());
        let problem = match recorded {
            None => "Rust cells are not set up yet",
            Some(toolchain) if toolchain.is_unchanged() && self.standard_library().join("core").is_dir() => {
                return Ok(toolchain);
            }
            Some(_) => "Rust has changed since its cells were set up",
        };
        Err(Failure::new(format!("{problem}: run `{} setup-rust` in a terminal", own_command())))
    }
}

/// How a terminal can start this program, which is often in an environment that is not activated.
fn own_command() -> String {
    let Ok(own) = std::env::current_exe() else { return "nerode".to_owned() };
    let path = own.to_string_lossy();
    let is_plain = path.chars().all(|character| character.is_alphanumeric() || "/._-+".contains(character));
    if is_plain { path.into_owned() } else { format!("'{}'", path.replace('\'', r"'\''")) }
}

/// Copies a target folder with its dates, by which cargo tells that nothing needs building again.
pub fn copy_builds(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let entry = entry?;
        let (name, facts) = (entry.file_name(), entry.metadata()?);
        // Those are a cell's own, and of no use to the next kernel.
        if name == "incremental" || name.to_string_lossy().starts_with("libcode_") {
            continue;
        }
        if facts.is_dir() {
            copy_builds(&entry.path(), &to.join(name))?;
        } else {
            fs::copy(entry.path(), to.join(&name))?;
            File::open(to.join(name))?.set_modified(facts.modified()?)?;
        }
    }
    Ok(())
}
