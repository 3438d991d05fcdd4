//! What a language supplies in order to be a kernel.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Serialize;

/// One value in several forms, by MIME type. Front ends expect `text/plain` among them.
pub type Bundle = BTreeMap<&'static str, String>;

/// What a running cell sends to the notebook.
#[derive(Clone, Debug)]
pub enum Output {
    Display(Bundle),
    /// Printed text, in pieces of any size. It goes on the stdout stream: for stderr, nbgrader gives no points.
    Printed(String),
    /// An `execute_result`. nbgrader reads the first as the cell's points, so it is for points alone.
    Result(Bundle),
}

/// A language. Cursors and ranges are byte offsets into `code`, on character boundaries.
///
/// A panic in a method fails that request alone, and the handler is then used again.
pub trait Handler {
    /// Runs a cell. Whatever it passes to `emit` reaches the notebook at once.
    fn execute(&mut self, code: &str, emit: &mut dyn FnMut(Output)) -> Result<(), Failure>;

    /// What Tab offers at `cursor`.
    fn complete(&self, code: &str, cursor: usize) -> Completions;

    /// What Shift-Tab shows at `cursor`.
    fn inspect(&self, code: &str, cursor: usize) -> Option<Bundle>;

    /// Whether a console should run `code` or ask for another line.
    fn completeness(&self, code: &str) -> Completeness;
}

/// A flag that the handler polls. The kernel raises it from another thread, and lowers it between requests.
pub trait Interrupt: Send + Sync + 'static {
    fn raise(&self);
    fn clear(&self);
}

/// An error, as a notebook shows it.
#[derive(Clone, Debug, Serialize)]
pub struct Failure {
    #[serde(rename = "ename")]
    pub name: String,
    #[serde(rename = "evalue")]
    pub message: String,
    /// The lines to show, which may hold ANSI colours. Front ends show these and not the other fields.
    pub traceback: Vec<String>,
}

impl Failure {
    /// A failure with nothing to show but its name and message.
    pub fn new(name: &str, message: String) -> Self {
        Self { traceback: vec![format!("{name}: {message}")], name: name.to_owned(), message }
    }
}

/// The texts that could replace `range`.
#[derive(Clone, Debug)]
pub struct Completions {
    pub range: Range<usize>,
    pub matches: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Completeness {
    Complete,
    Incomplete,
    Invalid,
}

/// How the kernel introduces itself. The fields are those of `kernel_info_reply`.
#[derive(Clone, Debug, Serialize)]
pub struct KernelInfo {
    pub implementation: String,
    pub implementation_version: String,
    pub banner: String,
    pub language_info: serde_json::Value,
}
