//! A class: a teacher's cells to the students' cells and a key, and a student's cells to points.
//!
//! Files, processes and limits are the caller's.

mod finding;
mod leaks;
mod outline;
mod prepare;
mod redaction;
mod regions;
mod scoring;
mod submission;
mod task;

pub use prepare::{Draft, Prepared, PublicCell, prepare, uses_variant};
pub use redaction::{Piece, Role};
pub use regions::{Secrecy, public_text};
pub use scoring::Scoring;
pub use submission::{Marker, Submission};
pub use task::{Mark, Status, Task};

use crate::Files;

/// A code cell.
#[derive(Clone)]
pub struct Cell {
    /// What a message calls it.
    pub name: String,
    /// The notebook's own id for it, or nothing.
    pub id: String,
    pub code: String,
}

/// What a submission sees of the file system.
pub struct NoFiles;

impl Files for NoFiles {
    fn read(&self, _path: &str) -> Result<Vec<u8>, String> {
        Err("grading allows no files".to_owned())
    }

    fn write(&self, path: &str, _bytes: &[u8]) -> Result<(), String> {
        self.read(path).map(drop)
    }
}
