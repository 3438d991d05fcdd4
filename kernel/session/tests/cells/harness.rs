//! A session on files in memory, and what its cells print.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::{Path, PathBuf};

use nerode_session::{Files, Interrupt, Origin, Output, Session};

struct Memory(RefCell<HashMap<String, Vec<u8>>>);

impl Files for Memory {
    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        self.0.borrow().get(path).cloned().ok_or_else(|| "there is no such file".to_owned())
    }

    fn write(&self, path: &str, bytes: &[u8]) -> Result<(), String> {
        self.0.borrow_mut().insert(path.to_owned(), bytes.to_vec());
        Ok(())
    }
}

pub fn session() -> Session {
    session_with(Interrupt::default())
}

pub fn session_with(interrupt: Interrupt) -> Session {
    session_on(interrupt, &[])
}

/// A session that finds these files.
pub fn session_on(interrupt: Interrupt, files: &[(&str, &[u8])]) -> Session {
    let files = files.iter().map(|(name, bytes)| ((*name).to_owned(), bytes.to_vec()));
    Session::new(interrupt, Box::new(Memory(RefCell::new(files.collect()))))
}

/// The name and the bytes of each file in a folder of the repository, in order.
pub fn folder(folder: &str) -> Vec<(String, Vec<u8>)> {
    let entries = std::fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap());
    let file = |entry: std::fs::DirEntry| {
        Some((entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).ok()?))
    };
    let mut files: Vec<_> = entries.filter_map(file).collect();
    files.sort();
    files
}

/// A session that finds a copy of a folder of the repository.
pub fn session_in(name: &str) -> Session {
    Session::new(Interrupt::default(), Box::new(Memory(RefCell::new(folder(name).into_iter().collect()))))
}

/// Everything that the cell shows, then its error if it has one; and whether it went through.
pub fn transcript(session: &mut Session, code: &str) -> (String, bool) {
    let origin = Origin { name: "cell", code };
    let mut lines = Vec::new();
    let outcome = session.execute(code, &mut |output| match output {
        Output::Value(shown) | Output::Defined(shown) => lines.push(shown.text()),
        Output::Notice(notice) => lines.push(notice.text(origin)),
    });
    lines.extend(outcome.as_ref().err().map(|failure| failure.text(origin, false)));
    (lines.iter().map(|line| format!("{line}\n")).collect(), outcome.is_ok())
}

/// The JSON of the cell's last value.
pub fn json(session: &mut Session, code: &str) -> serde_json::Value {
    let mut last = None;
    let outcome = session.execute(code, &mut |output| {
        if let Output::Value(shown) | Output::Defined(shown) = output {
            last = Some(shown.json().unwrap());
        }
    });
    assert!(outcome.is_ok(), "{code}\n{outcome:?}");
    last.unwrap()
}

/// After `block`, the source of each of `calls` gives the same object in a new session.
pub fn assert_reads_back(block: &str, calls: &[&str]) {
    let session = &mut self::session();
    json(session, block);
    for call in calls {
        let (object, source) = (json(session, call), json(session, &format!("source({call})")));
        let source = source.as_str().unwrap();
        assert_eq!(json(&mut self::session(), source), object, "{block}\n{call}\n{source}");
    }
}

/// The files with this ending in a folder of the repository, in order.
pub fn files(folder: &str, ending: &str) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(repository().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let mut paths: Vec<PathBuf> =
        entries.filter(|path| path.extension().is_some_and(|own| own == ending)).collect();
    paths.sort();
    assert!(!paths.is_empty(), "{folder} has no .{ending} file");
    paths
}

pub fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The picture of the cell's last value.
pub fn svg(session: &mut Session, code: &str) -> String {
    let mut last = None;
    let outcome = session.execute(code, &mut |output| {
        if let Output::Value(shown) | Output::Defined(shown) = output {
            last = shown.svg();
        }
    });
    assert!(outcome.is_ok(), "{code}\n{outcome:?}");
    last.unwrap()
}
