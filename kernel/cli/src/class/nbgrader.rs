//! nbgrader: an assignment for its course folder, and the kernel's part while it grades.
//!
//! nbgrader shows hidden tests in a student's feedback, so no reference may be in the notebook. The key lies in the
//! course's `keys` folder, and the kernel finds it through the environment.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use nerode_session::class::{Piece, Prepared, Role, Scoring};
use serde_json::{Value, json};

use super::copy::{Copied, Original, code_cell, stored_notebook};
use super::key::Key;
use super::staging::make_private;
use crate::files::write_atomically;

const CONFIG: &str = r#"import os
from pathlib import Path

from nbgrader.preprocessors import ClearSolutions

c = get_config()
stubs = ClearSolutions(config=c).code_stub
c.ClearSolutions.code_stub = {**stubs, "nerode": "// Put your answer in place of todo."}
os.environ["NERODE_KEYS"] = str(Path(__file__).resolve().parent / "keys")
"#;

/// How the kernel is to score cells, if nbgrader has started it.
pub fn scoring() -> Result<Option<Scoring>> {
    let Some(step) = env::var_os("NBGRADER_EXECUTION").filter(|step| !step.is_empty()) else {
        return Ok(None);
    };
    if step == "validate" {
        return Ok(Some(Scoring::Validation));
    }
    // nbgrader runs a notebook in autograded/STUDENT/ASSIGNMENT.
    let mut name = env::current_dir()?.file_name().unwrap_or_default().to_owned();
    name.push(".json");
    let key = env::var_os("NERODE_KEYS").map(|keys| Path::new(&keys).join(name)).filter(|key| key.exists());
    Ok(Some(match key {
        Some(path) => {
            let mut key = Key::read(&path)?;
            ensure!(key.variants.len() == 1, "{} has variants, and nbgrader has none", path.display());
            Scoring::ByKey(key.variants.remove(0))
        }
        None => Scoring::ByNotebook,
    }))
}

/// The students' copy, with each exercise and each graded `check` in a locked cell of its own.
pub fn source_notebook(original: &Original, prepared: &Prepared) -> Result<String> {
    let mut cells: Vec<Value> = Vec::new();
    let mut graded: Vec<(&str, usize)> = Vec::new();
    for copied in original.copied(prepared)? {
        let cell = match copied {
            Copied::Text(stored) => {
                cells.push(stored);
                continue;
            }
            Copied::Code(cell) => cell,
        };
        let runs = cell.pieces.chunk_by(|one, next| one.role == Role::Other && next.role == Role::Other);
        for (run, number) in runs.zip(1..) {
            let (id, mut text) = (format!("{}-{number}", cell.id), Piece::join(run));
            if text.is_empty() {
                continue;
            }
            let is_answer = run[0].role == Role::Other && text.lines().any(|line| line.ends_with("= todo"));
            if is_answer {
                text.insert_str(0, "// BEGIN SOLUTION\n// END SOLUTION\n");
            }
            let mut stored = code_cell(&id, &text, cell);
            if is_answer || run[0].role == Role::Exercise {
                stored["metadata"]["nbgrader"] = metadata(&id, is_answer);
            }
            if let Role::Check(exercise) = &run[0].role {
                graded.push((exercise, cells.len()));
            }
            cells.push(stored);
        }
    }
    for task in &prepared.tasks {
        let last = graded.iter().rfind(|(exercise, _)| *exercise == task.name);
        let &(_, cell) =
            last.with_context(|| format!("for nbgrader, check({}, …) must stand alone", task.name))?;
        let mut test = metadata(&task.ascii_name(), false);
        (test["grade"], test["points"]) = (true.into(), task.points.into());
        cells[cell]["metadata"]["nbgrader"] = test;
    }
    Ok(stored_notebook(cells, None))
}

fn metadata(id: &str, is_answer: bool) -> Value {
    json!({
        "grade": false, "grade_id": id, "locked": !is_answer,
        "schema_version": 3, "solution": is_answer, "task": false,
    })
}

/// Writes the source notebook and the key, and a configuration if the course has none. Tells what it wrote.
pub fn add_to_course(
    course: &Path,
    title: &str,
    source: &str,
    key: &str,
    original: &Path,
) -> Result<Vec<(PathBuf, &'static str)>> {
    let notebook = course.join("source").join(title).join(format!("{title}.ipynb"));
    let key_path = course.join("keys").join(format!("{title}.json"));
    let is_original = notebook.canonicalize().ok() == original.canonicalize().ok();
    ensure!(
        !notebook.exists() || (key_path.exists() && !is_original),
        "{} would be overwritten; keep your own notebook outside the course's source folder",
        notebook.display()
    );
    let mut files =
        vec![(key_path, key, "for you alone"), (notebook, source, "for nbgrader generate_assignment")];
    let config = course.join("nbgrader_config.py");
    match fs::read_to_string(&config) {
        Ok(own) if own.contains("NERODE_KEYS") => {}
        _ if config.exists() => {
            crate::report(&format!("warning: {} needs these lines:\n\n{CONFIG}", config.display()));
        }
        _ => files.push((config, CONFIG, "tells nbgrader of Nerode")),
    }
    let keys = course.join("keys");
    fs::create_dir_all(&keys)
        .and_then(|()| make_private(&keys))
        .with_context(|| format!("cannot write in {}", course.display()))?;
    let write = |(path, text, purpose): (PathBuf, &str, &'static str)| {
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
        let written = folder.and_then(|()| write_atomically(&path, text.as_bytes()));
        written.with_context(|| format!("cannot write {}", path.display())).map(|()| (path, purpose))
    };
    files.into_iter().map(write).collect()
}
