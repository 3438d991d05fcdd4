//! `nerode course`: writes out the notebooks that are packed into this program.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// Paths from the repository's root, with their contents. The build script lists them.
const NOTEBOOKS: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/course.rs"));

#[derive(clap::Args)]
pub struct Options {
    /// Where to put the notebooks. One that is already there is left as it is
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn write(options: &Options) -> Result<()> {
    let mut written = 0;
    for (name, bytes) in NOTEBOOKS {
        let path = options.folder.join(name.trim_start_matches("notebooks/"));
        let is_new = create(&path, bytes).with_context(|| format!("cannot write {}", path.display()))?;
        written += usize::from(is_new);
    }
    let kept = match NOTEBOOKS.len() - written {
        0 => String::new(),
        kept => format!(", and left the {kept} already there untouched"),
    };
    let (total, index) = (NOTEBOOKS.len(), options.folder.join("index.ipynb"));
    // The notebooks are written whether or not anyone reads this.
    _ = writeln!(io::stdout(), "Wrote {written} of {total} notebooks{kept}. Start at {}", index.display());
    Ok(())
}

/// Makes the whole file unless something has its name, and says whether it did.
fn create(path: &Path, bytes: &[u8]) -> io::Result<bool> {
    if path.symlink_metadata().is_ok() {
        return Ok(false);
    }
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut draft = tempfile::Builder::new().make_in(folder, |draft| File::create_new(draft))?;
    draft.write_all(bytes)?;
    match draft.persist_noclobber(path) {
        Ok(_) => Ok(true),
        Err(failure) if failure.error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(failure) => Err(failure.error),
    }
}
