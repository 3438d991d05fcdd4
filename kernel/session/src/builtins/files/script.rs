//! `.nrd`: a script, whose last value is the file's.

use super::unreadable;
use crate::builtins::{Call, objects};
use crate::failure::Result;
use crate::value::Value;
use crate::{Failure, Origin, Output, Session};

/// The first line of a saved script. A later format has a higher number.
const FORMAT_LINE: &str = "// nerode format ";
const FORMAT_VERSION: u32 = 1;
const MAX_LOAD_DEPTH: usize = 8;

pub(super) fn write(call: &mut Call) -> Result<Vec<u8>> {
    Ok(format!("{FORMAT_LINE}{FORMAT_VERSION}\n{}\n", objects::source_of(call)?).into_bytes())
}

pub(super) fn read(call: &mut Call, path: &str, bytes: &[u8]) -> Result<Value> {
    let outer = call.evaluator.session;
    if outer.load_depth == MAX_LOAD_DEPTH {
        return Err(Failure::new(format!(
            "files that load each other are past the limit of {MAX_LOAD_DEPTH} levels"
        )));
    }
    let code = crate::decode(bytes).map_err(|reason| unreadable(path, &reason))?;
    let version =
        code.lines().next().and_then(|line| line.strip_prefix(FORMAT_LINE)?.trim().parse::<u32>().ok());
    if version.is_some_and(|version| version > FORMAT_VERSION) {
        return Err(Failure::new(format!("{path} was saved by a later version of Nerode"))
            .hint("upgrade Nerode to open it"));
    }
    let mut inner = Session {
        names: Default::default(),
        interrupt: outer.interrupt.clone(),
        files: outer.files.clone(),
        load_depth: outer.load_depth + 1,
    };
    let first_line = |text: String| text.lines().next().unwrap_or_default().to_owned();
    let (origin, mut last) = (Origin { name: path, code: &code }, None);
    let outcome = inner.execute(&code, &mut |output| match output {
        Output::Value(shown) | Output::Defined(shown) => last = Some(shown.value),
        Output::Notice(notice) => call.note(first_line(notice.text(origin))),
    });
    outcome.map_err(|failure| {
        let mut outer = Failure::new(first_line(failure.text(origin, false))).because(failure.cause);
        outer.diagnostic.hint = failure.diagnostic.hint;
        outer
    })?;
    last.ok_or_else(|| {
        Failure::new(format!("{path} gives no value")).hint("end it with a definition or an expression")
    })
}
