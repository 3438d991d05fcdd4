//! Takes the code out of an `.ipynb` file.

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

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

#[derive(Deserialize)]
struct StoredCell {
    cell_type: String,
    source: Source,
    #[serde(default)]
    metadata: Metadata,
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

/// By its ending, or else by its content, since standard input has no ending.
pub fn is_notebook(name: &str, text: &str) -> bool {
    name.to_lowercase().ends_with(".ipynb")
        || (text.trim_start().starts_with('{') && serde_json::from_str::<Version>(text).is_ok())
}

/// The cells to run, numbered as the reader counts them: from 1, text cells included. Tags work as in nbclient.
pub fn code_cells(name: &str, text: &str) -> Result<Vec<Cell>> {
    let unreadable = || format!("{name} is not a readable notebook");
    let Version { nbformat } = serde_json::from_str(text).with_context(unreadable)?;
    ensure!(
        nbformat == 4,
        "{name} is in notebook format {nbformat}; save it from JupyterLab to get format 4"
    );
    let Notebook { cells } = serde_json::from_str(text).with_context(unreadable)?;

    let runnable = cells.into_iter().zip(1..).filter_map(|(cell, number)| {
        let tagged = |wanted: &str| cell.metadata.tags.iter().any(|tag| tag == wanted);
        (cell.cell_type == "code" && !tagged("skip-execution")).then(|| Cell {
            name: format!("{name}:cell {number}"),
            may_fail: tagged("raises-exception"),
            code: match cell.source {
                Source::Text(text) => text,
                Source::Lines(lines) => lines.concat(),
            },
        })
    });
    Ok(runnable.collect())
}
