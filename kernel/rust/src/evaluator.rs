//! Runs and completes cells in one evcxr context.

use std::collections::BTreeSet;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use evcxr::{CommandContext, Error, EvalContext, EvalContextOutputs};

use crate::protocol::{Cell, Event, Fault};
use crate::relay::Piece;
use crate::{INTERRUPTED, places, pump, send};

/// The item by which it is known that the prelude is loaded.
const PRELUDE_ITEM: &str = "show";

pub struct Evaluator {
    context: CommandContext,
    outputs: EvalContextOutputs,
    /// The code that loads the prelude.
    prelude: String,
}

impl Evaluator {
    /// An evaluator whose prelude is the crate in the folder `prelude`. It makes the file `started`, for the relay.
    pub fn new(prelude: &str, started: &Path) -> Result<Self, Error> {
        let mut relay = crate::as_part("relay")?;
        relay.arg(started).process_group(0);
        let (mut context, outputs) = EvalContext::with_subprocess_command(relay)?;
        std::fs::write(started, "")?;
        // A cell spends more time being compiled than being run.
        context.set_opt_level("1")?;
        // evcxr reports a warning in place of its own error for a variable that cannot be kept.
        // It allows `?` only once it has met one, and would not draw a value that ended that cell.
        let prelude = format!(
            ":dep nerode-prelude = {{ path = {} }}\n#![allow(warnings)]\n\
             use nerode_prelude::*;\nuse nerode_prelude::{PRELUDE_ITEM};\nOk::<(), std::fmt::Error>(())?;",
            serde_json::to_string(prelude)?
        );
        Ok(Self { context: CommandContext::with_eval_context(context), outputs, prelude })
    }

    /// Loads the prelude, at the start and after `:clear`.
    pub fn load_prelude(&mut self) -> Result<(), Error> {
        if !self.context.defined_item_names().any(|name| name == PRELUDE_ITEM) {
            self.context.execute(&self.prelude)?;
        }
        Ok(())
    }

    pub fn execute(&mut self, cell: &Cell) -> Result<(), (Fault, Vec<String>)> {
        let (commands, code) = cell.code.split_at(commands_length(&cell.code));
        if has_more_than_comments(commands) {
            self.run(&format!("\n{commands}"), cell)?;
        }
        self.load_prelude().map_err(|error| (Fault::Other(error.to_string()), Vec::new()))?;
        if has_more_than_comments(code) || !cell.preamble.is_empty() {
            self.run(&with_preamble(cell).0, cell)?;
        }
        Ok(())
    }

    fn run(&mut self, text: &str, cell: &Cell) -> Result<(), (Fault, Vec<String>)> {
        let before = self.variables();
        let (relay, is_done) = (self.context.process_handle(), AtomicBool::new(false));
        let (result, seen) = std::thread::scope(|scope| {
            let pump = scope.spawn(|| pump::pump(&self.outputs, &relay, &is_done));
            // A panic in evcxr must not leave the pump running, which would keep this process from ending.
            let result =
                std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| self.context.execute(text)));
            is_done.store(true, Ordering::SeqCst);
            let result = result.unwrap_or_else(|_| Err("evcxr could not make sense of this cell".into()));
            (result, pump.join().unwrap_or_default())
        });
        if seen.was_killed && !matches!(result, Err(Error::SubprocessTerminated(_))) {
            // The cell ended just before the kill, and evcxr must find that out now.
            _ = self.context.execute("();");
        }
        let fault = match (result, seen.ending) {
            _ if seen.was_killed => Fault::Interrupt,
            (Err(_), _) if INTERRUPTED.load(Ordering::SeqCst) => Fault::Interrupt,
            (_, Some(Piece::Ended(how))) => Fault::Other(format!("the Rust program ended {how}")),
            (_, Some(Piece::Returned(error))) => Fault::Other(format!("`?` met an error: {error}")),
            (_, Some(_)) => {
                let compiled = self.context.last_source().unwrap_or_default();
                Fault::Panic(places::panic_problem(&seen.panic.unwrap_or_default(), &compiled, &cell.code))
            }
            (Err(Error::CompilationErrors(errors)), _) => {
                let errors = errors.iter().filter(|error| error.level() != "failure-note");
                Fault::Compile(errors.map(|error| places::compile_problem(error, &cell.code)).collect())
            }
            (Err(Error::SubprocessTerminated(_)), _) => Fault::Other("the Rust program was ended".to_owned()),
            (Err(error), _) => Fault::Other(error.to_string()),
            (Ok(outputs), None) => {
                // What a command such as `:vars` has to say. A cell's own displays have come through the relay.
                if let Some(text) = outputs.get("text/plain").filter(|text| !text.trim().is_empty()) {
                    send(&Event::Printed(format!("{}\n", text.trim_end())));
                }
                return Ok(());
            }
        };
        Err((fault, before.difference(&self.variables()).cloned().collect()))
    }

    fn variables(&self) -> BTreeSet<String> {
        self.context.variables_and_types().map(|(name, _)| name.to_owned()).collect()
    }

    pub fn complete(&mut self, cell: &Cell, cursor: usize) -> Event {
        let is_command = cell.code[..cursor].rsplit('\n').next().is_some_and(|line| line.starts_with(':'));
        let (text, lead) = if is_command { (cell.code.clone(), 0) } else { with_preamble(cell) };
        let found =
            self.context.completions(&text, lead + cursor).ok().filter(|found| found.start_offset >= lead);
        let Some(found) = found else {
            return Event::Completions { range: cursor..cursor, matches: Vec::new() };
        };
        let is_internal = |name: &str| {
            ["__", "evcxr_", "Evcxr", "nerode_prelude"].iter().any(|start| name.starts_with(start))
                && !name.starts_with("evcxr_figure")
        };
        // A notebook has no placeholders for arguments, and no use for templates of statements.
        let names = found.completions.iter().filter_map(|found| found.code.split(['(', '<']).next());
        let names = names.map(str::trim).filter(|name| !name.is_empty() && !name.contains([' ', '\n', '$']));
        let matches: BTreeSet<&str> = names.filter(|name| !is_internal(name)).collect();
        Event::Completions {
            range: found.start_offset - lead..found.end_offset - lead,
            matches: matches.into_iter().map(str::to_owned).collect(),
        }
    }
}

/// The length of the lines that cannot follow a statement: evcxr's commands, and attributes of the crate.
fn commands_length(code: &str) -> usize {
    let mut length = 0;
    let mut end = 0;
    for line in code.split_inclusive('\n') {
        end += line.len();
        let line = line.trim_start();
        if (line.starts_with(':') && !line.starts_with("::")) || line.starts_with("#![") {
            length = end;
        } else if has_more_than_comments(line) {
            break;
        }
    }
    length
}

fn has_more_than_comments(code: &str) -> bool {
    code.lines().map(str::trim).any(|line| !line.is_empty() && !line.starts_with("//"))
}

/// What evcxr is given for the cell's statements, and the bytes that it has ahead of the cell's own.
fn with_preamble(cell: &Cell) -> (String, usize) {
    let (commands, code) = cell.code.split_at(commands_length(&cell.code));
    let blanked: String = commands.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).collect();
    let first_line = format!("nerode_prelude::__enter!(); {}\n", cell.preamble);
    (format!("{first_line}{blanked}{code}"), first_line.len())
}
