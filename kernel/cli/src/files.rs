//! Reading and writing files, with a cap on size and without half-written results.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::Path;

/// No script, notebook or machine is this large, and an endless stream must not fill the memory.
const MAX_MEGABYTES: u64 = 256;

/// What `load` and `save` see: the file system, with relative paths starting at the working directory.
pub struct WorkingDirectory;

impl nerode_session::Files for WorkingDirectory {
    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        // Opening a pipe or a terminal could block where no interrupt reaches.
        let read = || require_plain_file(&fs::metadata(path)?).and_then(|()| read(Path::new(path)));
        read().map_err(|error| cause(&error))
    }

    fn write(&self, path: &str, bytes: &[u8]) -> Result<(), String> {
        write_atomically(Path::new(path), bytes).map_err(|error| cause(&error))
    }
}

pub fn read(path: &Path) -> io::Result<Vec<u8>> {
    read_all(File::open(path)?)
}

pub fn read_all(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    read_into(source, &mut bytes).map(|()| bytes)
}

/// What was read before an error stays in `bytes`.
pub fn read_into(source: impl Read, bytes: &mut Vec<u8>) -> io::Result<()> {
    let limit = MAX_MEGABYTES << 20;
    if source.take(limit + 1).read_to_end(bytes)? as u64 > limit {
        return Err(io::Error::other(format!("it is over the size limit of {MAX_MEGABYTES} MB")));
    }
    Ok(())
}

pub fn read_text(path: &Path) -> anyhow::Result<String> {
    let text = read(path).map_err(|error| cause(&error)).and_then(|bytes| nerode_session::decode(&bytes));
    text.map_err(|cause| anyhow::anyhow!("cannot read {}: {cause}", path.display()))
}

/// Leaves either the old file or the whole new one. An old file's permissions, and a link to it, are kept.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let old = fs::metadata(&path).ok();
    if let Some(old) = &old {
        require_plain_file(old)?;
        if old.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
    }
    let folder = path.parent().filter(|folder| folder.is_dir());
    let folder = folder.ok_or_else(|| io::Error::other("its folder does not exist"))?;

    // Made as any new file is, since a temporary file's own permissions would keep everyone else out.
    let mut draft = tempfile::Builder::new().make_in(folder, |draft| File::create_new(draft))?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file_mut().write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(())
}

fn require_plain_file(found: &fs::Metadata) -> io::Result<()> {
    match found {
        _ if found.is_file() => Ok(()),
        _ if found.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        _ => Err(io::Error::other("it is not a plain file")),
    }
}

/// The common errors in plain words, without the system's numbers.
pub fn cause(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
        io::ErrorKind::PermissionDenied => "permission is denied".to_owned(),
        _ => error.to_string(),
    }
}

#[cfg(test)]
mod tests {
    use nerode_session::Files;

    use super::*;

    #[test]
    fn a_write_replaces_the_file_and_leaves_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("m.json");
        write_atomically(&path, b"a longer first text").unwrap();
        write_atomically(&path, b"second").unwrap();
        assert_eq!(read(&path).unwrap(), b"second");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn failures_are_told_in_plain_words() {
        let folder = tempfile::tempdir().unwrap();
        let here = folder.path().to_str().unwrap();
        let absent = format!("{here}/absent/m.json");
        assert_eq!(WorkingDirectory.read(&absent).unwrap_err(), "there is no such file");
        assert_eq!(WorkingDirectory.read(here).unwrap_err(), "it is a folder");
        assert_eq!(WorkingDirectory.write(&absent, b"").unwrap_err(), "its folder does not exist");
        assert_eq!(WorkingDirectory.write(here, b"").unwrap_err(), "it is a folder");
    }

    #[test]
    fn an_endless_stream_meets_the_limit() {
        assert!(read_all(io::repeat(b'a')).unwrap_err().to_string().contains("limit"));
    }

    #[cfg(unix)]
    #[test]
    fn a_write_respects_links_and_permissions() {
        use std::os::unix::fs::{PermissionsExt, symlink};

        let folder = tempfile::tempdir().unwrap();
        let [file, link, usual] = ["file", "link", "usual"].map(|name| folder.path().join(name));
        let mode = |path: &Path| fs::metadata(path).unwrap().permissions().mode() & 0o777;
        write_atomically(&file, b"old").unwrap();
        fs::write(&usual, b"").unwrap();
        assert_eq!(mode(&file), mode(&usual));

        fs::set_permissions(&file, fs::Permissions::from_mode(0o640)).unwrap();
        symlink(&file, &link).unwrap();
        write_atomically(&link, b"new").unwrap();
        assert_eq!((read(&file).unwrap(), mode(&file)), (b"new".to_vec(), 0o640));

        fs::set_permissions(&file, fs::Permissions::from_mode(0o440)).unwrap();
        assert_eq!(write_atomically(&file, b"newer").unwrap_err().to_string(), "it is read-only");
    }
}
