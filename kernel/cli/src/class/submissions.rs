//! Whose each file is that was handed in.

use std::collections::{BTreeMap, BTreeSet};

use super::key::Key;
use super::lms::{self, Author};
use super::roster;
use super::store::{Handed, Store};

/// More files than this from one student are not looked at.
pub const MAX_FILES: usize = 100;

pub struct Submission {
    pub author: Author,
    /// Their place on the roster.
    pub student: Option<usize>,
    pub files: Vec<Handed>,
    pub notes: Vec<String>,
}

/// One submission for each author, and one with no files for each student on the roster who has none. By name.
pub fn gather(store: &Store, mut files: Vec<Handed>, key: &Key) -> Vec<Submission> {
    let roster = roster::Index::new(&key.students);
    unwrap_folders(&mut files, key, &roster);
    let superseded = lms::earlier_attempts(files.iter().map(|file| file.path[0].as_str()));
    files.retain(|file| !superseded.contains(&file.path[0]));
    let mut authors: BTreeMap<Author, Vec<Handed>> = BTreeMap::new();
    let lookalikes = lms::lookalikes(files.iter().map(|file| file.path[0].as_str()));
    for mut file in files {
        let author = match lms::author(&file.path[0]).filter(|_| !lookalikes.contains(&file.path[0])) {
            Some((author, rest)) => {
                if file.path.len() == 1 && !rest.is_empty() {
                    file.path[0] = rest;
                }
                author
            }
            None if file.path.len() > 1 => Author { name: file.path[0].clone(), id: String::new() },
            None => Author { name: without_endings(file.name(), key).to_owned(), id: String::new() },
        };
        let own = authors.entry(author).or_default();
        own.extend((!lms::is_receipt(file.name())).then_some(file));
    }

    let mut submissions: Vec<Submission> = Vec::new();
    for (author, files) in authors {
        let student = roster.find([author.name.as_str(), &author.id]);
        submissions.push(Submission { author, student, files, notes: Vec::new() });
    }
    let mut has_submitted = vec![false; key.students.len()];
    submissions.iter().filter_map(|found| found.student).for_each(|student| has_submitted[student] = true);
    for stray in submissions.iter_mut().filter(|found| found.student.is_none() && !key.students.is_empty()) {
        adopt(stray, store, &roster, key, &mut has_submitted);
    }
    for (student, listed) in key.students.iter().enumerate().filter(|&(student, _)| !has_submitted[student]) {
        let author = Author { name: listed.name.clone(), id: String::new() };
        submissions.push(Submission { author, student: Some(student), files: Vec::new(), notes: Vec::new() });
    }
    merged(submissions, key)
}

/// A file whose name is nobody's goes to the student that it was made for, if they have handed in nothing. The
/// points go with the variant, so nobody gains by the claim. A name from an LMS is never overruled.
fn adopt(stray: &mut Submission, store: &Store, roster: &roster::Index, key: &Key, taken: &mut [bool]) {
    let claim = stray.files.iter().take(MAX_FILES).filter(|_| stray.author.id.is_empty()).find_map(|file| {
        let name = super::copy::made_for(&store.read(file).0)?;
        roster.find([name.as_str()]).filter(|&student| !taken[student])
    });
    stray.notes.push(match claim {
        Some(student) => {
            taken[student] = true;
            let (found, owner) = (&stray.author.name, &key.students[student].name);
            format!("The name “{found}” is not on the roster, but the notebook is the copy made for {owner}.")
        }
        None => "This name is not on the roster.".to_owned(),
    });
    stray.student = claim;
}

/// Students go by the roster's names, and one who appears under two names has one submission.
fn merged(mut submissions: Vec<Submission>, key: &Key) -> Vec<Submission> {
    for submission in &mut submissions {
        if let Some(student) = submission.student {
            submission.author.name.clone_from(&key.students[student].name);
        }
    }
    submissions.sort_by_cached_key(|found| (found.author.name.to_lowercase(), found.student));
    submissions.dedup_by(|later, earlier| {
        let is_same = later.student.is_some() && later.student == earlier.student;
        if is_same {
            earlier.files.append(&mut later.files);
        }
        is_same
    });
    submissions
}

/// Takes away the folders that hold the whole class, but not that of a single student.
fn unwrap_folders(files: &mut [Handed], key: &Key, roster: &roster::Index) {
    while let Some(top) = files.first().map(|file| file.path[0].clone()) {
        let is_shared = files.iter().all(|file| file.path.len() > 1 && file.path[0] == top);
        let is_one_path = files.len() == 1 && lms::author(files[0].name()).is_none();
        let is_a_students = lms::author(&top).is_some() || roster.find([top.as_str()]).is_some();
        if !is_shared || is_one_path || is_a_students || !suggest_several_authors(files, key) {
            return;
        }
        files.iter_mut().for_each(|file| _ = file.path.remove(0));
    }
}

/// Of the files of one folder. One student may have a file of each kind, and a JFLAP file for each exercise.
fn suggest_several_authors(files: &[Handed], key: &Key) -> bool {
    let names = |ending: &'static str| {
        files.iter().map(Handed::name).filter(move |name| name.to_lowercase().ends_with(ending))
    };
    let drawers: BTreeSet<&str> = names(".jff").filter_map(|name| before_exercise(name, key)).collect();
    drawers.len() > 1
        || [".ipynb", ".nrd", ".zip"].into_iter().any(|ending| names(ending).count() > 1)
        || files.iter().any(|file| file.path.len() > 2 || lms::author(file.name()).is_some())
}

/// `name.ipynb`, `name.ipynb.txt` and `name-exercise.jff` are all by `name`.
fn without_endings<'a>(file: &'a str, key: &Key) -> &'a str {
    let stem = file.rsplit_once('.').map_or(file, |(stem, _)| stem);
    let stem = stem.strip_suffix(".ipynb").unwrap_or(stem);
    before_exercise(file, key).unwrap_or(stem)
}

/// The `name` of `name-exercise.jff`.
fn before_exercise<'a>(file: &'a str, key: &Key) -> Option<&'a str> {
    let (stem, _) = file.rsplit_once('.').filter(|(_, ending)| ending.eq_ignore_ascii_case("jff"))?;
    let names = key
        .tasks()
        .iter()
        .filter_map(|task| stem.strip_suffix(&task.name)?.strip_suffix(['-', '_', '.', ' ']));
    names.filter(|name| !name.is_empty()).min_by_key(|name| name.len())
}
