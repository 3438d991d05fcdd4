//! The teacher's key: every graded exercise in full, and which student has which variant.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use nerode_session::class::Task;
use serde::{Deserialize, Serialize};

use super::roster::Student;
use crate::files;

const KIND: &str = "nerode-key";
const FORMAT: u32 = 1;

#[derive(Serialize, Deserialize)]
pub struct Key {
    #[serde(flatten)]
    header: Header,
    pub title: String,
    /// The secret from which each student's `variant` comes.
    pub seed: String,
    /// Each has the same exercises, for the same points.
    pub variants: Vec<Vec<Task>>,
    /// Empty without a roster.
    pub students: Vec<Student>,
}

#[derive(Serialize, Deserialize)]
struct Header {
    kind: String,
    format: u32,
}

impl Key {
    pub fn new(title: String, seed: String, variants: Vec<Vec<Task>>, students: Vec<Student>) -> Self {
        Self { header: Header { kind: KIND.to_owned(), format: FORMAT }, title, seed, variants, students }
    }

    pub fn read(path: &Path) -> Result<Self> {
        let name = path.display();
        let text = files::read_text(path)?;
        let header = match serde_json::from_str::<Header>(&text) {
            Ok(header) if header.kind == KIND => header,
            Err(error) if text.contains(&format!("\"{KIND}\"")) => bail!("{name} is damaged: {error}"),
            _ => bail!("{name} is not a key; `nerode assign` writes one"),
        };
        ensure!(
            header.format <= FORMAT,
            "{name} was written by a later version of Nerode; upgrade to use it"
        );
        let key: Self = serde_json::from_str(&text).with_context(|| format!("{name} is damaged"))?;
        let is_whole = !key.variants.is_empty()
            && key.variants_agree()
            && key.students.iter().all(|student| student.variant < key.variants.len());
        ensure!(is_whole, "{name} is damaged: its variants do not fit together");
        Ok(key)
    }

    pub fn variants_agree(&self) -> bool {
        let outline = |tasks: &[Task]| -> Vec<_> {
            tasks.iter().map(|task| (task.name.clone(), task.points)).collect()
        };
        self.variants.iter().all(|tasks| outline(tasks) == outline(self.tasks()))
    }

    pub fn to_json(&self) -> Result<String> {
        Ok(serde_json::to_string_pretty(self)? + "\n")
    }

    /// The first variant, for the names and the points.
    pub fn tasks(&self) -> &[Task] {
        &self.variants[0]
    }

    pub fn max_points(&self) -> f64 {
        self.tasks().iter().map(|task| task.points).sum()
    }

    /// The variant of a student, given by their place on the roster. Nobody else has one, unless all have the same.
    pub fn variant_of(&self, student: Option<usize>) -> Option<usize> {
        student.map(|student| self.students[student].variant).or((self.variants.len() == 1).then_some(0))
    }
}
