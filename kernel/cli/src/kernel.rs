//! `nerode kernel`: a session behind the Jupyter protocol.

use std::cell::RefCell;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};
use nerode_jupyter::{self as jupyter, Bundle, Connection, Handler, KernelInfo};
use nerode_session::class::{NoFiles, Scoring};
use nerode_session::{Completeness, Files, Interrupt, Origin, Output, Session, Shown, is_rust_cell};
use serde_json::json;

use crate::class::nbgrader;
use crate::files::{self, WorkingDirectory};
use crate::rust::{self, Rust};

#[derive(clap::Args)]
pub struct Options {
    /// The connection file that Jupyter wrote
    #[arg(short = 'f', long, value_name = "FILE", required_unless_present = "arguments")]
    connection_file: Option<PathBuf>,
    /// The connection file, if -f does not give it
    // `jupyter run` appends its own arguments to a kernel's, so the rest are ignored.
    #[arg(value_name = "FILE")]
    arguments: Vec<PathBuf>,
}

pub fn serve(options: Options) -> Result<()> {
    let path = options.connection_file.into_iter().chain(options.arguments).next();
    let path = path.context("a connection file is needed")?;
    let file = files::read(&path)
        .map_err(|error| anyhow!("cannot read {}: {}", path.display(), files::cause(&error)))?;
    let connection = Connection::parse(&file).with_context(|| path.display().to_string())?;

    let interrupt = Interrupt::default();
    let flag = Flag(interrupt.clone());
    let scoring = nbgrader::scoring()?;
    let new_kernel = || {
        let is_confined = scoring.as_ref().is_some_and(Scoring::is_confined);
        let files: Box<dyn Files> = if is_confined { Box::new(NoFiles) } else { Box::new(WorkingDirectory) };
        Kernel { rust: Rust::new(interrupt.clone()).into(), session: Session::new(interrupt, files), scoring }
    };
    Ok(jupyter::serve(&connection, info(), flag, new_kernel)?)
}

fn info() -> KernelInfo {
    let version = env!("CARGO_PKG_VERSION");
    KernelInfo {
        implementation: "nerode".to_owned(),
        implementation_version: version.to_owned(),
        banner: format!("Nerode {version}: automata, grammars and formal languages. Try help()."),
        language_info: json!({
            "name": "nerode",
            "version": version,
            "mimetype": "text/x-nerode",
            "file_extension": ".nrd",
            // An editor that has no mode of this name falls back on Verilog's, the built-in one that fits best.
            "codemirror_mode": { "name": "nerode", "mime": "text/x-verilog" },
            "pygments_lexer": "text",
        }),
    }
}

struct Flag(Interrupt);

impl jupyter::Interrupt for Flag {
    fn raise(&self) {
        self.0.raise();
    }

    fn clear(&self) {
        self.0.clear();
    }
}

struct Kernel {
    session: Session,
    /// Present while nbgrader runs the notebook.
    scoring: Option<Scoring>,
    rust: RefCell<Rust>,
}

impl Kernel {
    fn execute_rust(
        &mut self,
        code: &str,
        emit: &mut dyn FnMut(jupyter::Output),
    ) -> Result<(), jupyter::Failure> {
        let outcome = self.rust.get_mut().execute(&mut self.session, code, &mut |output| {
            emit(match output {
                rust::Output::Printed(text) => jupyter::Output::Printed(text),
                rust::Output::Value(shown) => jupyter::Output::Display(bundle(&shown)),
                rust::Output::Foreign(bundle) => jupyter::Output::Display(bundle),
            });
        });
        outcome.map_err(|why| failure(why.name(), why.message(), &why.text(origin(code), true)))
    }
}

impl Handler for Kernel {
    fn execute(&mut self, code: &str, emit: &mut dyn FnMut(jupyter::Output)) -> Result<(), jupyter::Failure> {
        if is_rust_cell(code) && !self.scoring.as_ref().is_some_and(Scoring::is_confined) {
            return self.execute_rust(code, emit);
        }
        let mut show = |output| {
            emit(jupyter::Output::Display(match output {
                Output::Value(shown) | Output::Defined(shown) => bundle(&shown),
                // Not on a stderr stream, for which nbgrader gives a cell no points.
                Output::Notice(notice) => {
                    Bundle::from([("text/plain", notice.text(origin(code))), ("text/html", notice.html())])
                }
            }));
        };
        let outcome = match &self.scoring {
            Some(scoring) => scoring.execute(&mut self.session, code, &mut show),
            None => self.session.execute(code, &mut show).map(|()| None),
        };
        if let Ok(Some(points)) = outcome {
            emit(jupyter::Output::Result(Bundle::from([("text/plain", points.to_string())])));
        }
        outcome.map(drop).map_err(|why| failure(why.name(), why.message(), &why.text(origin(code), true)))
    }

    fn complete(&self, code: &str, cursor: usize) -> jupyter::Completions {
        let completions = match is_rust_cell(code) {
            true => self.rust.borrow_mut().complete(&self.session, code, cursor),
            false => self.session.complete(code, cursor),
        };
        jupyter::Completions { range: completions.range, matches: completions.matches }
    }

    fn inspect(&self, code: &str, cursor: usize) -> Option<Bundle> {
        // The help for `union` or `size` here is not about the Rust of that name.
        self.session.inspect(code, cursor).filter(|_| !is_rust_cell(code)).as_ref().map(bundle)
    }

    fn completeness(&self, code: &str) -> jupyter::Completeness {
        match Session::completeness(code) {
            // In a console, an empty line ends a Rust cell.
            _ if is_rust_cell(code) && code.trim_end_matches(' ').ends_with('\n') => {
                jupyter::Completeness::Complete
            }
            _ if is_rust_cell(code) => jupyter::Completeness::Incomplete,
            Completeness::Complete => jupyter::Completeness::Complete,
            Completeness::Incomplete => jupyter::Completeness::Incomplete,
            Completeness::Invalid => jupyter::Completeness::Invalid,
        }
    }
}

fn origin(code: &str) -> Origin<'_> {
    Origin { name: "cell", code }
}

fn failure(name: &str, message: &str, text: &str) -> jupyter::Failure {
    let traceback = text.lines().map(str::to_owned).collect();
    jupyter::Failure { name: name.to_owned(), message: message.to_owned(), traceback }
}

/// Notebooks show the HTML, even untrusted ones; exports to PDF take the SVG; consoles print the text.
fn bundle(shown: &Shown) -> Bundle {
    let mut bundle = Bundle::from([("text/plain", shown.text()), ("text/html", shown.html())]);
    bundle.extend(shown.svg().map(|svg| ("image/svg+xml", svg)));
    bundle
}
