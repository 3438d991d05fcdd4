//! A folder of results that appears only when it is whole.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

pub struct Staging {
    target: PathBuf,
    entries: &'static [&'static str],
    /// A hidden folder, removed on drop. The results gather in its `new`.
    draft: TempDir,
}

impl Staging {
    /// Of what `target` holds only `entries` are replaced, and only where `sign`, a file among them, shows that an
    /// earlier run wrote them. `input` must not be among them.
    pub fn new(target: &Path, entries: &'static [&'static str], sign: &str, input: &Path) -> Result<Self> {
        let input = fs::canonicalize(input).unwrap_or_else(|_| input.to_owned());
        for old in entries.iter().map(|entry| target.join(entry)) {
            let Ok(whole) = fs::canonicalize(&old) else { continue };
            let is_ours = target.join(sign).exists() && !input.starts_with(whole);
            ensure!(is_ours, "{} would be overwritten; choose another folder with --output", old.display());
        }
        let begin = || {
            let target = std::path::absolute(target)?;
            // A rename works within one file system.
            let near = target.ancestors().find(|folder| folder.exists()).unwrap_or(&target);
            let draft = tempfile::Builder::new().prefix(".nerode-draft-").tempdir_in(near)?;
            fs::create_dir(draft.path().join("new"))?;
            std::io::Result::Ok(Self { target, entries, draft })
        };
        begin().with_context(|| format!("cannot write in {}", target.display()))
    }

    /// Where to write the result `name`. Its folder exists.
    pub fn path(&self, name: &str) -> Result<PathBuf> {
        let path = self.draft.path().join("new").join(name);
        path.parent().map_or(Ok(()), fs::create_dir_all).with_context(|| format!("cannot write {name}"))?;
        Ok(path)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) -> Result<()> {
        fs::write(self.path(name)?, content).with_context(|| format!("cannot write {name}"))
    }

    pub fn finish(self) -> Result<()> {
        self.move_in().with_context(|| format!("cannot write in {}", self.target.display()))
    }

    fn move_in(&self) -> std::io::Result<()> {
        let new = self.draft.path().join("new");
        if !self.target.exists() {
            self.target.parent().map_or(Ok(()), fs::create_dir_all)?;
            return fs::rename(new, &self.target);
        }
        // All the old go before any of the new come, so that two runs are never mixed.
        for entry in self.entries.iter().filter(|entry| self.target.join(entry).exists()) {
            fs::rename(self.target.join(entry), self.draft.path().join(entry))?;
        }
        let mut written = self.entries.iter().filter(|entry| new.join(entry).exists());
        written.try_for_each(|entry| fs::rename(new.join(entry), self.target.join(entry)))
    }
}

/// Keeps the other accounts of a shared machine out of a folder.
pub fn make_private(folder: &Path) -> std::io::Result<()> {
    #[cfg(unix)]
    fs::set_permissions(folder, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
    Ok(())
}
