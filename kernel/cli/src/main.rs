//! The `nerode` program: the one place where the session meets the operating system.

mod files;
mod install;
mod kernel;
mod notebook;
mod run;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

/// A Jupyter kernel for automata, grammars and formal languages
#[derive(Parser)]
#[command(name = "nerode", version)]
enum Command {
    /// Run a script or a notebook, and print what it shows
    Run(run::Options),
    /// Register this program with Jupyter as the kernel "nerode"
    Install(install::Options),
    /// Serve a Jupyter front end (Jupyter runs this for you)
    Kernel(kernel::Options),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Run(options) => run::run(options),
        Command::Install(options) => install::install(&options).map(|()| ExitCode::SUCCESS),
        Command::Kernel(options) => kernel::serve(options).map(|()| ExitCode::SUCCESS),
    };
    outcome.unwrap_or_else(|error| {
        report(&format!("error: {error:#}"));
        ExitCode::FAILURE
    })
}

/// Writes to standard error. Unlike `eprintln!`, it does not panic when nobody reads that any more.
fn report(text: &str) {
    let _ = writeln!(std::io::stderr(), "{}", text.trim_end());
}
