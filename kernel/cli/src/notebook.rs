//! Takes the code out of an `.ipynb` file.

use anyhow::{Context, Result, ensure};
use nerode_session::class;
use serde::Deserialize;
use serde::de::DeserializeOwned;

pub const MAY_FAIL: &str = "raises-exception";
pub const SKIPPED: &str = "skip-execution";

/// A script, or one code cell of a notebook.
pub struct Cell {
    /// What an error calls it.
    pub name: String,
    pub code: String,
    /// The notebook shows an error here on purpose.
    pub may_fail: bool,
}

#[derive(Deserialize)]
struct Version {
    nbformat: u32,
}

#[derive(Deserialize)]
struct Notebook {
    cells: Vec<StoredCell>,
}

/// A cell of any type, without its outputs.
#[derive(Deserialize)]
pub struct StoredCell {
    pub cell_type: String,
    #[serde(default)]
    id: String,
    source: Source,
    #[serde(default)]
    metadata: Metadata,
    /// The pictures of a text cell, by name.
    #[serde(default)]
    pub attachments: Option<serde_json::Map<String, serde_json::Value>>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a cell's source must be text or a list of lines")]
enum Source {
    Text(String),
    Lines(Vec<String>),
}

#[derive(Default, Deserialize)]
struct Metadata {
    #[serde(default)]
    tags: Vec<String>,
}

impl Source {
    fn text(&self) -> String {
        match self {
            Source::Text(text) => text.clone(),
            Source::Lines(lines) => lines.concat(),
        }
    }
}

impl StoredCell {
    pub fn text(&self) -> String {
        self.source.text()
    }

    pub fn is_code(&self) -> bool {
        self.cell_type == "code"
    }

    pub fn has_tag(&self, wanted: &str) -> bool {
        self.metadata.tags.iter().any(|tag| tag.eq_ignore_ascii_case(wanted))
    }
}

/// By its ending, or else by its content, since standard input has no ending.
pub fn is_notebook(name: &str, text: &str) -> bool {
    name.to_lowercase().ends_with(".ipynb")
        || (text.trim_start().starts_with('{') && serde_json::from_str::<Version>(text).is_ok())
}

pub fn cells(name: &str, text: &str) -> Result<Vec<StoredCell>> {
    let unreadable = || format!("{name} is not a readable notebook");
    let Version { nbformat } = serde_json::from_str(text).with_context(unreadable)?;
    ensure!(
        nbformat == 4,
        "{name} is in notebook format {nbformat}; save it from JupyterLab to get format 4"
    );
    Ok(serde_json::from_str::<Notebook>(text).with_context(unreadable)?.cells)
}

/// The cells to run, numbered as the reader counts them: from 1, text cells included. Tags work as in nbclient.
pub fn code_cells(name: &str, text: &str) -> Result<Vec<Cell>> {
    let runnable = cells(name, text)?.into_iter().zip(1..).filter_map(|(cell, number)| {
        (cell.is_code() && !cell.has_tag(SKIPPED)).then(|| Cell {
            name: format!("{name}:cell {number}"),
            may_fail: cell.has_tag(MAY_FAIL),
            code: cell.text(),
        })
    });
    Ok(runnable.collect())
}

/// The code cells of a submission. Of a damaged file, those that can still be read, with a note that says so.
pub fn surviving_cells(text: &str) -> (Vec<class::Cell>, Option<String>) {
    let cell = |number: usize, id, code| class::Cell { name: format!("cell {number}"), id, code };
    let error = match serde_json::from_str::<Notebook>(text) {
        Ok(Notebook { cells }) => {
            let code = cells.into_iter().zip(1..).filter(|(found, _)| found.is_code());
            return (
                code.map(|(found, number)| cell(number, found.id.clone(), found.text())).collect(),
                None,
            );
        }
        Err(error) => error,
    };
    // Jupyter writes a cell's type first. Inside a string these quotes would be escaped.
    let found = text.split("\"cell_type\"").skip(1).zip(1..).filter_map(|(rest, number)| {
        let field = |name: &str| rest.split_once(name).map_or("", |(_, after)| after);
        let source: Source = value_after_colon(field("\"source\""))?;
        let id = value_after_colon(field("\"id\"")).unwrap_or_default();
        (value_after_colon::<String>(rest)? == "code").then(|| cell(number, id, source.text()))
    });
    let cells: Vec<_> = found.collect();
    let note = format!(
        "The notebook is damaged in line {}. Code cells that could be read: {}.",
        error.line(),
        cells.len()
    );
    (cells, Some(note))
}

fn value_after_colon<T: DeserializeOwned>(text: &str) -> Option<T> {
    serde_json::Deserializer::from_str(text.trim_start().strip_prefix(':')?).into_iter().next()?.ok()
}
