//! The teacher's notebook, and the students' copy of it.
//!
//! The copy is built afresh from what is known to be public. Outputs, metadata and unknown tags never reach it.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use nerode_session::Files;
use nerode_session::class::{self, Draft, Prepared, PublicCell, Secrecy};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::files::{self, WorkingDirectory};
use crate::notebook::{self, MAY_FAIL, SKIPPED, StoredCell};

pub struct Original {
    path: PathBuf,
    cells: Vec<StoredCell>,
}

/// A cell of the copy.
pub enum Copied<'a> {
    /// As a notebook stores it.
    Text(Value),
    Code(&'a PublicCell),
}

/// Relative paths start beside the notebook, as they do in Jupyter.
struct Beside(PathBuf);

impl Files for Beside {
    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        WorkingDirectory.read(&self.0.with_file_name("").join(path).to_string_lossy())
    }

    fn write(&self, path: &str, bytes: &[u8]) -> Result<(), String> {
        WorkingDirectory.write(&self.0.with_file_name("").join(path).to_string_lossy(), bytes)
    }
}

impl Original {
    pub fn read(path: &Path) -> Result<Self> {
        let cells = notebook::cells(&path.display().to_string(), &files::read_text(path)?)?;
        Ok(Self { path: path.to_owned(), cells })
    }

    pub fn code(&self) -> String {
        self.cells.iter().filter(|cell| cell.is_code()).map(StoredCell::text).collect()
    }

    pub fn uses_variant(&self) -> bool {
        class::uses_variant(self.drafts())
    }

    pub fn prepare(&self, variant: Option<u64>) -> Result<Prepared> {
        class::prepare(self.drafts(), variant, Box::new(Beside(self.path.clone())))
            .map_err(|why| anyhow!(why))
    }

    fn drafts(&self) -> Vec<Draft> {
        let code = self.cells.iter().zip(1..).filter(|(cell, _)| cell.is_code());
        let drafts = code.map(|(cell, number)| Draft {
            cell: class::Cell { name: self.place(number), id: id(number), code: cell.text() },
            secrecy: secrecy(cell),
            may_fail: cell.has_tag(MAY_FAIL),
            is_skipped: cell.has_tag(SKIPPED),
        });
        drafts.collect()
    }

    fn place(&self, number: usize) -> String {
        format!("{}:cell {number}", self.path.display())
    }

    /// The cells that are not empty once their secrets have gone.
    pub fn copied<'a>(&self, prepared: &'a Prepared) -> Result<Vec<Copied<'a>>> {
        let (mut copied, mut code) = (Vec::new(), prepared.cells.iter());
        for (cell, number) in self.cells.iter().zip(1..) {
            if cell.is_code() {
                let public = code.next().filter(|public| !public.text().is_empty());
                copied.extend(public.map(Copied::Code));
                continue;
            }
            let text = class::public_text(&cell.text(), secrecy(cell));
            let text = text.map_err(|why| anyhow!("{}, {why}", self.place(number)))?;
            let mut stored = json!({ "cell_type": cell.cell_type, "id": id(number), "metadata": {}, "source": lines(&text) });
            for (name, picture) in cell.attachments.iter().flatten() {
                if is_shown(name, &text) {
                    stored["attachments"][name] = picture.clone();
                }
            }
            copied.extend((!text.trim().is_empty()).then_some(Copied::Text(stored)));
        }
        Ok(copied)
    }

    /// `student` is whom the copy is for, where each has their own.
    pub fn for_students(&self, prepared: &Prepared, student: Option<&str>) -> Result<String> {
        let cells = self.copied(prepared)?.into_iter().map(|copied| match copied {
            Copied::Text(stored) => stored,
            Copied::Code(cell) => code_cell(&cell.id, &cell.text(), cell),
        });
        Ok(stored_notebook(cells.collect(), student))
    }
}

fn id(number: usize) -> String {
    format!("nerode-{number}")
}

fn secrecy(cell: &StoredCell) -> Option<Secrecy> {
    let tags = [("hidden", Secrecy::Hidden), ("solution", Secrecy::Solution)];
    tags.into_iter().find(|(tag, _)| cell.has_tag(tag)).map(|(_, secrecy)| secrecy)
}

/// Whether `text` refers to this attachment, and not just to one whose name starts alike.
fn is_shown(name: &str, text: &str) -> bool {
    let text = text.replace("%20", " ");
    let mut references = text.split("attachment:").skip(1).filter_map(|rest| rest.strip_prefix(name));
    references.any(|rest| rest.starts_with([')', '"', '\'', '>', ' ', '\n']) || rest.is_empty())
}

fn lines(text: &str) -> Vec<&str> {
    text.trim_end().split_inclusive('\n').collect()
}

/// A code cell with `text`, and with the tags of `cell`.
pub fn code_cell(id: &str, text: &str, cell: &PublicCell) -> Value {
    let tags = [(cell.may_fail, MAY_FAIL), (cell.is_skipped, SKIPPED)];
    let tags: Vec<&str> = tags.into_iter().filter_map(|(has, tag)| has.then_some(tag)).collect();
    let metadata = if tags.is_empty() { json!({}) } else { json!({ "tags": tags }) };
    json!({
        "cell_type": "code", "execution_count": null, "id": id, "metadata": metadata, "outputs": [],
        "source": lines(text),
    })
}

pub fn stored_notebook(cells: Vec<Value>, student: Option<&str>) -> String {
    let mut metadata =
        json!({ "kernelspec": { "display_name": "Nerode", "language": "nerode", "name": "nerode" } });
    if let Some(student) = student {
        metadata["nerode"] = json!({ "student": student });
    }
    format!("{:#}\n", json!({ "cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5 }))
}

/// Whom a notebook says that it was made for.
pub fn made_for(notebook: &[u8]) -> Option<String> {
    #[derive(Deserialize)]
    struct Notebook {
        metadata: Metadata,
    }
    #[derive(Deserialize)]
    struct Metadata {
        nerode: Own,
    }
    #[derive(Deserialize)]
    struct Own {
        student: String,
    }
    let text = nerode_session::decode(notebook).ok()?;
    serde_json::from_str::<Notebook>(&text).ok().map(|notebook| notebook.metadata.nerode.student)
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_copy_that_windows_has_saved_still_names_its_student() {
        let saved = format!("\u{feff}{}", super::stored_notebook(Vec::new(), Some("one")));
        assert_eq!(super::made_for(saved.as_bytes()).as_deref(), Some("one"));
    }
}
