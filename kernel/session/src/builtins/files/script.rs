//! `.nrd`: a script, whose last value is the file's.

use std::rc::Rc;

use nerode_notation::{Severity, cell};

use super::File;
use crate::builtins::{Call, objects};
use crate::execute::MAX_NOTICES;
use crate::failure::Result;
use crate::value::Value;
use crate::{Failure, Files, Output, Session};

/// The first line of a saved script. A later format has a higher number.
const FORMAT_LINE: &str = "// nerode format ";
const FORMAT_VERSION: u32 = 1;
const MAX_LOAD_DEPTH: usize = 8;

pub(super) fn write(call: &mut Call) -> Result<Vec<u8>> {
    let script = format!("{FORMAT_LINE}{FORMAT_VERSION}\n{}\n", objects::source_of(call)?);
    // Arithmetic and constructions can make what is too large to be typed.
    if let Some(error) = cell::statements(&script).find_map(|statement| statement.err()) {
        return Err(Failure::new(format!("the script would not read back: {}", error.diagnostic.message))
            .hint("save it as .json"));
    }
    Ok(script.into_bytes())
}

pub(super) fn read(call: &mut Call, file: File) -> Result<Value> {
    let first_line = file.text.trim_start().split(['\n', '\r']).next().unwrap_or_default();
    let version = first_line.strip_prefix(FORMAT_LINE).and_then(|number| number.trim().parse::<u64>().ok());
    if version.is_some_and(|version| version > FORMAT_VERSION.into()) {
        return Err(file.too_new());
    }
    let files = call.evaluator.session.files.clone();
    last_value(call, file, files)
}

/// Runs `file` in a session of its own, which sees `files`.
pub(super) fn last_value(call: &mut Call, file: File, files: Rc<dyn Files>) -> Result<Value> {
    let outer = call.evaluator.session;
    if outer.load_depth == MAX_LOAD_DEPTH {
        return Err(Failure::new(format!(
            "files that load each other are past the limit of {MAX_LOAD_DEPTH} levels"
        )));
    }
    let mut inner = Session { files, ..outer.nested() };
    let mut last = None;
    let outcome = inner.execute(file.text, &mut |output| match output {
        Output::Value(shown) | Output::Defined(shown) => last = Some(shown.value),
        // What Nerode wrote itself has one reading only.
        Output::Notice(notice)
            if notice.diagnostic.severity == Severity::Note && file.text.starts_with(FORMAT_LINE) => {}
        Output::Notice(notice) if call.evaluator.notices.len() < MAX_NOTICES => {
            file.notice(call, &notice.diagnostic)
        }
        Output::Notice(_) => {}
    });
    outcome.map_err(|failure| file.failure(&failure.diagnostic).because(failure.cause))?;
    last.ok_or_else(|| {
        Failure::new(format!("{} gives no value", file.name))
            .hint("end it with a definition or an expression")
    })
}
