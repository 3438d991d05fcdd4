//! The `nerode` program: the one place where the session meets the operating system.

mod class;
mod course;
mod files;
mod install;
mod kernel;
mod notebook;
mod run;
mod rust;

use std::io::Write;
use std::process::ExitCode;

use clap::Parser;

/// A Jupyter kernel for automata, grammars and formal languages
#[derive(Parser)]
#[command(name = "nerode", version)]
enum Command {
    /// Run a script or a notebook, and print what it shows
    Run(run::Options),
    /// Write the course's notebooks into a folder
    Course(course::Options),
    /// Turn a teacher's notebook into the students' copy and a key
    Assign(class::assign::Options),
    /// Mark a class's submissions against a key
    Grade(class::grade::Options),
    /// Register this program with Jupyter as the kernel "nerode"
    Install(install::Options),
    /// Build what %%rust cells need (once; it takes some minutes)
    SetupRust,
    /// Serve a Jupyter front end (Jupyter runs this for you)
    Kernel(kernel::Options),
    /// Mark one file, for `grade`
    #[command(hide = true)]
    Worker,
    /// Mark one submission, for the autograder that `assign` writes
    #[command(hide = true)]
    Gradescope(class::gradescope::Options),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Run(options) => run::run(options),
        Command::Course(options) => course::write(&options).map(|()| ExitCode::SUCCESS),
        Command::Assign(options) => class::assign::assign(options).map(|()| ExitCode::SUCCESS),
        Command::Grade(options) => class::grade::grade(options).map(|()| ExitCode::SUCCESS),
        Command::Worker => class::worker::serve(),
        Command::Gradescope(options) => class::gradescope::run(options).map(|()| ExitCode::SUCCESS),
        Command::Install(options) => install::install(&options).map(|()| ExitCode::SUCCESS),
        Command::SetupRust => rust::setup().map(|()| ExitCode::SUCCESS),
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
