//! Gradescope: the autograder zip, and the command that its `run_autograder` runs for each submission.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use nerode_session::class::Status;
use serde_json::{Value, json};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::isolation::Limits;
use super::key::Key;
use super::store::Store;
use super::verdict::Marking;
use super::{figure, roster};
use crate::files;

/// Fails while the image is being built if the program does not suit it, and not at the first submission.
const SETUP: &str = r#"#!/usr/bin/env bash
set -e
source="$(dirname "$0")"
[ -e "$source/nerode" ] || source=/autograder/source
chmod +x "$source/nerode"
"$source/nerode" --version
"#;

/// Gradescope unpacks the zip in /autograder/source, and runs a copy of this script in /autograder.
const RUN: &str = r#"#!/usr/bin/env bash
set -e
cd "$(dirname "$0")"
[ -e source/nerode ] || cd ..
exec source/nerode gradescope . --visibility VISIBILITY
"#;

/// When students see their points and feedback.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
#[value(rename_all = "snake_case")]
pub enum Visibility {
    #[default]
    AfterPublished,
    AfterDueDate,
    Visible,
    Hidden,
}

impl Visibility {
    fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self).map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

/// The zip holds the program itself, so that the class is graded by the version that made the key.
pub fn write_zip(path: &Path, key: &str, program: Option<&Path>, visibility: Visibility) -> Result<()> {
    let program = program.map_or_else(std::env::current_exe, |program| Ok(program.to_owned()))?;
    let mut header = [0; 20];
    let opened = File::open(&program).and_then(|mut file| file.read_exact(&mut header).map(|()| file));
    let rest = opened.with_context(|| format!("cannot read {}", program.display()))?;
    ensure!(
        header.starts_with(b"\x7fELF"),
        "Gradescope runs Linux, and {} is not a Linux program; name one with --program",
        program.display()
    );
    const X86_64: u8 = 0x3e;
    if header[18] != X86_64 {
        crate::report("warning: the zip's program is not for x86-64, as Gradescope needs; see --program");
    }

    let mut zip = ZipWriter::new(io::BufWriter::new(File::create(path)?));
    let options = |mode| SimpleFileOptions::default().compression_level(Some(1)).unix_permissions(mode);
    let run = RUN.replace("VISIBILITY", &visibility.name());
    for (name, text, mode) in
        [("setup.sh", SETUP, 0o755), ("run_autograder", &run, 0o755), ("key.json", key, 0o600)]
    {
        zip.start_file(name, options(mode))?;
        zip.write_all(text.as_bytes())?;
    }
    zip.start_file("nerode", options(0o755))?;
    io::copy(&mut header.chain(rest), &mut zip)?;
    Ok(zip.finish()?.flush()?)
}

#[derive(clap::Args)]
pub struct Options {
    /// The folder that holds source/, submission/ and results/
    root: PathBuf,
    #[arg(long)]
    visibility: Visibility,
}

pub fn run(Options { root, visibility }: Options) -> Result<()> {
    let key = Key::read(&root.join("source/key.json"))?;
    let results = match key.variant_of(student(&root, &key)) {
        Some(variant) => results(&root, &key, variant, visibility)?,
        None => json!({
            "score": 0,
            "output": "This submission was not graded: its author is not on the roster from which the variants \
                were made. Tell your teacher.",
        }),
    };
    let folder = root.join("results");
    fs::create_dir_all(&folder)
        .and_then(|()| {
            files::write_atomically(&folder.join("results.json"), format!("{results:#}\n").as_bytes())
        })
        .with_context(|| format!("cannot write in {}", folder.display()))
}

/// By Gradescope's word, and by an address or a number before a name, which students can change.
fn student(root: &Path, key: &Key) -> Option<usize> {
    let bytes = files::read(&root.join("submission_metadata.json")).ok()?;
    let metadata: Value = serde_json::from_slice(&bytes).ok()?;
    let roster = roster::Index::new(&key.students);
    let user = &metadata["users"][0];
    let email = user["email"].as_str();
    let login = email.and_then(|email| email.split('@').next());
    let name =
        user["name"].as_str().filter(|_| key.students.iter().all(|student| student.aliases.is_empty()));
    [email, user["sid"].as_str(), login, name].into_iter().find_map(|name| roster.find(name))
}

fn results(root: &Path, key: &Key, variant: usize, visibility: Visibility) -> Result<Value> {
    let (store, files) = Store::open(&root.join("submission"), &[])?;
    let tasks = &key.variants[variant];
    let marking = Marking { title: &key.title, tasks, limits: Limits::USUAL, is_html: false };
    let verdict = marking.mark(&store, &files)?;
    let number = |points: f64| serde_json::from_str::<Value>(&figure(points)).unwrap_or_default();
    let tests = tasks.iter().zip(&verdict.outcomes).map(|(task, outcome)| {
        json!({
            "name": task.name,
            "score": number(outcome.points),
            "max_score": number(task.points),
            "status": if outcome.status == Status::Right { "passed" } else { "failed" },
            "output": if outcome.feedback.is_empty() { &outcome.summary } else { &outcome.feedback },
            "output_format": "text",
            "visibility": visibility.name(),
        })
    });
    // What a student can still mend is told at once. It gives away nothing about right and wrong.
    let unmarked = tasks.iter().zip(&verdict.outcomes);
    let unmarked =
        unmarked.filter(|(_, outcome)| matches!(outcome.status, Status::Unanswered | Status::Broken));
    let unmarked = unmarked.map(|(task, outcome)| format!("{}: {}", task.name, outcome.summary));
    let notes: Vec<String> = verdict.notes.iter().cloned().chain(unmarked).collect();
    Ok(json!({
        "output": if notes.is_empty() { "An answer to every exercise was found.".to_owned() } else { notes.join("\n") },
        "output_format": "text",
        "tests": tests.collect::<Vec<_>>(),
    }))
}
