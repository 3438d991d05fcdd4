//! The files of a folder or of a zip. Nothing is unpacked to disk.

use std::fs::{self, File};
use std::io::{self, Cursor, Read, Seek};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use anyhow::{Context, Result, anyhow};
use zip::ZipArchive;

use crate::files;

pub struct Handed {
    /// The names from the top of the folder or zip down to the file.
    pub path: Vec<String>,
    place: Place,
}

enum Place {
    Disk(PathBuf),
    Zip(usize),
}

/// What holds the files.
pub struct Store(Option<Mutex<ZipArchive<Box<dyn Archive>>>>);

trait Archive: Read + Seek + Send {}
impl<T: Read + Seek + Send> Archive for T {}

impl Store {
    /// The files of a folder, of a zip, or the one file that `path` is, but for the paths in `ignored`.
    pub fn open(path: &Path, ignored: &[PathBuf]) -> Result<(Self, Vec<Handed>)> {
        let unreadable = |error| anyhow!("cannot read {}: {}", path.display(), files::cause(&error));
        let top = fs::canonicalize(path).map_err(unreadable)?;
        if top.is_file() && is_zip(&path.to_string_lossy()) {
            let file = io::BufReader::new(File::open(top).map_err(unreadable)?);
            return Self::of_zip(file).with_context(|| format!("{} is not a readable zip", path.display()));
        }
        let mut found = Vec::new();
        let is_wanted = |entry: &walkdir::DirEntry| {
            let is_own = ignored.iter().any(|path| path == entry.path());
            entry.depth() == 0 || !(is_own || is_clutter(&entry.file_name().to_string_lossy()))
        };
        for entry in walkdir::WalkDir::new(&top).sort_by_file_name().into_iter().filter_entry(is_wanted) {
            // A folder that cannot be listed stands as a file that cannot be read.
            let (place, depth) = match entry {
                Ok(entry) if entry.file_type().is_dir() => continue,
                Ok(entry) => (entry.path().to_owned(), entry.depth()),
                Err(error) if error.depth() == 0 => return Err(unreadable(error.into())),
                Err(error) => (error.path().unwrap_or(&top).to_owned(), error.depth()),
            };
            let names: Vec<String> = place.iter().map(|name| name.to_string_lossy().into_owned()).collect();
            let path = names[names.len() - depth.max(1)..].to_vec();
            found.push(Handed { path, place: Place::Disk(place) });
        }
        Ok((Self(None), found))
    }

    /// A zip that a student handed in.
    pub fn of_bytes(bytes: Vec<u8>) -> Result<(Self, Vec<Handed>)> {
        Self::of_zip(Cursor::new(bytes))
    }

    fn of_zip(source: impl Archive + 'static) -> Result<(Self, Vec<Handed>)> {
        let archive = ZipArchive::new(Box::new(source) as Box<dyn Archive>)?;
        let mut found = Vec::new();
        for (index, name) in archive.file_names().enumerate() {
            let name = name?;
            let names = name.split(['/', '\\']).filter(|name| !["", ".", ".."].contains(name));
            let path: Vec<String> = names.map(str::to_owned).collect();
            if !name.ends_with(['/', '\\']) && !path.is_empty() && !path.iter().any(|name| is_clutter(name)) {
                found.push(Handed { path, place: Place::Zip(index) });
            }
        }
        found.sort_by(|one, other| one.path.cmp(&other.path));
        Ok((Self(Some(Mutex::new(archive))), found))
    }

    /// As much of a file as can be read within the limit of size, and what stopped the reading, if anything did.
    pub fn read(&self, file: &Handed) -> (Vec<u8>, Option<String>) {
        let mut bytes = Vec::new();
        let outcome = match (&file.place, &self.0) {
            (Place::Zip(index), Some(archive)) => {
                let mut archive = archive.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
                let entry = archive.by_index(*index).map_err(io::Error::other);
                entry.and_then(|entry| files::read_into(entry, &mut bytes))
            }
            (Place::Disk(path), _) => open_plain(path).and_then(|file| files::read_into(file, &mut bytes)),
            (Place::Zip(_), None) => Err(io::ErrorKind::NotFound.into()),
        };
        (bytes, outcome.err().map(|error| files::cause(&error)))
    }
}

/// A link could point at the teacher's notebook, and a pipe would never end.
fn open_plain(path: &Path) -> io::Result<File> {
    match fs::symlink_metadata(path)?.is_file() {
        true => File::open(path),
        false => Err(io::Error::other("it is not a plain file, and links are not followed")),
    }
}

pub fn is_zip(name: &str) -> bool {
    name.to_lowercase().ends_with(".zip")
}

fn is_clutter(name: &str) -> bool {
    name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
}

impl Handed {
    pub fn name(&self) -> &str {
        self.path.last().map_or("", String::as_str)
    }
}
