//! `nerode run`: a script or a notebook, without Jupyter.
//!
//! Ctrl-C keeps its default action. There is no state worth keeping, and each value is flushed as it comes.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, anyhow};
use nerode_session::{Decoded, Interrupt, Origin, Output, Session, is_rust_cell};

use crate::files::{self, WorkingDirectory};
use crate::notebook::{self, Cell};
use crate::report;
use crate::rust::{self, Rust};

/// What a shell reports for a program that a closed pipe has ended. Not 0, since later asserts went unchecked.
const CLOSED_PIPE: u8 = 141;

#[derive(clap::Args)]
pub struct Options {
    /// A script (.nrd) or a notebook (.ipynb), or - for standard input
    file: PathBuf,
    /// Print one JSON value a line for each bare expression
    #[arg(long)]
    json: bool,
}

pub fn run(options: Options) -> Result<ExitCode> {
    let cells = read_cells(&options.file)?;
    // The kernel's stack, so that whatever runs in a notebook also runs here.
    let thread = std::thread::Builder::new().stack_size(nerode_jupyter::HANDLER_STACK_BYTES);
    let thread = thread.spawn(move || run_cells(&cells, options.json)).context("cannot start a thread")?;
    thread.join().map_err(|_| anyhow!("this is a bug in Nerode, not in your script"))?
}

fn read_cells(path: &Path) -> Result<Vec<Cell>> {
    let (name, bytes) = match path.to_str() {
        Some("-") => ("<stdin>".to_owned(), files::read_all(io::stdin())),
        _ => (path.display().to_string(), files::read(path)),
    };
    let text = bytes.map_err(|error| files::cause(&error)).and_then(|bytes| Decoded::new(&bytes));
    let Decoded { text, guess } = text.map_err(|cause| anyhow!("cannot read {name}: {cause}"))?;
    if let Some(guess) = guess {
        report(&format!("warning: {name} {guess}"));
    }
    if notebook::is_notebook(&name, &text) {
        notebook::code_cells(&name, &text)
    } else {
        Ok(vec![Cell { name, code: text, may_fail: false }])
    }
}

fn run_cells(cells: &[Cell], json: bool) -> Result<ExitCode> {
    let interrupt = Interrupt::default();
    let mut session = Session::new(interrupt.clone(), Box::new(WorkingDirectory));
    let mut rust = Rust::new(interrupt.clone());
    for cell in cells {
        let mut printed = Ok(());
        let mut note = |result: Result<()>| {
            if printed.is_ok() {
                // With nowhere for the output to go, the rest of the work is wasted.
                printed = result.inspect_err(|_| interrupt.raise());
            }
        };
        let outcome = if is_rust_cell(&cell.code) {
            rust.execute(&mut session, &cell.code, &mut |output| note(print_rust(output, cell, json)))
                .map_err(|failure| failure.text(origin(cell), errors_in_colour()))
        } else {
            session
                .execute(&cell.code, &mut |output| note(print(output, cell, json)))
                .map_err(|failure| failure.text(origin(cell), errors_in_colour()))
        };
        match printed {
            Err(error) if is_closed_pipe(&error) => return Ok(CLOSED_PIPE.into()),
            other => other?,
        }
        if let Err(failure) = outcome {
            report(&failure);
            if !cell.may_fail {
                return Ok(ExitCode::FAILURE);
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn print(output: Output, cell: &Cell, json: bool) -> Result<()> {
    let text = match output {
        Output::Notice(notice) => {
            report(&notice.text(origin(cell)));
            return Ok(());
        }
        Output::Defined(_) if json => return Ok(()),
        Output::Value(shown) if json => {
            shown.json().map_err(|why| anyhow!("{}: {why}", cell.name))?.to_string()
        }
        Output::Value(shown) | Output::Defined(shown) => shown.text(),
    };
    writeln!(io::stdout(), "{}", text.trim_end_matches('\n')).context("cannot write the output")
}

fn print_rust(output: rust::Output, cell: &Cell, json: bool) -> Result<()> {
    let mut stdout = io::stdout();
    let written = match output {
        rust::Output::Value(shown) => return print(Output::Value(shown), cell, json),
        // Standard output is for JSON alone.
        rust::Output::Printed(text) if json => io::stderr().write_all(text.as_bytes()),
        rust::Output::Printed(text) => stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()),
        rust::Output::Foreign(bundle) if json => {
            writeln!(stdout, "{}", serde_json::json!({ "kind": "rust", "text": bundle["text/plain"] }))
        }
        rust::Output::Foreign(bundle) => writeln!(stdout, "{}", bundle["text/plain"]),
    };
    written.context("cannot write the output")
}

fn origin(cell: &Cell) -> Origin<'_> {
    Origin { name: &cell.name, code: &cell.code }
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}

fn errors_in_colour() -> bool {
    io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty())
}
