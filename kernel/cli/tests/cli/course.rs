//! `nerode course` writes every notebook, and overwrites nothing.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::Folder;

fn files(folder: &Path) -> Vec<PathBuf> {
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    let files = entries.filter(|entry| entry.file_type().is_file());
    files.map(|entry| entry.path().strip_prefix(folder).unwrap().to_owned()).collect()
}

#[test]
fn it_writes_the_notebooks_and_not_their_sources() {
    let folder = Folder::new();
    folder.nerode(&["course", "my work"]).output();
    let (original, copy) = (Path::new("../../notebooks"), folder.0.path().join("my work"));
    let mut notebooks = files(original);
    notebooks.retain(|path| path.extension().is_some_and(|ending| ending == "ipynb"));
    notebooks.retain(|path| !path.to_string_lossy().contains(".ipynb_checkpoints"));
    assert_eq!(files(&copy), notebooks);
    assert!(notebooks.contains(&"index.ipynb".into()) && notebooks.contains(&"teachers/exam.ipynb".into()));
    for name in notebooks {
        assert!(fs::read(copy.join(&name)).unwrap() == fs::read(original.join(&name)).unwrap(), "{name:?}");
    }
}

#[test]
fn a_students_notebook_stays() {
    let folder = Folder::with("00-tour.ipynb", "my own work");
    let said = folder.nerode(&["course", "."]).output();
    assert!(said.contains("left the 1 already there"), "{said}");
    assert!(folder.nerode(&["course", "."]).output().starts_with("Wrote 0 of"));
    assert_eq!(fs::read_to_string(folder.0.path().join("00-tour.ipynb")).unwrap(), "my own work");
}

#[test]
fn a_file_in_the_folders_place_is_an_error() {
    Folder::with("work", "").nerode(&["course", "work"]).assert_fails(1, "cannot write work");
}
