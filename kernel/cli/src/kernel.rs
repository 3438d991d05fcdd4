//! `nerode kernel`: a session behind the Jupyter protocol.

use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};
use nerode_jupyter::{self as jupyter, Bundle, Connection, Handler, KernelInfo};
use nerode_session::{Completeness, Interrupt, Origin, Output, Session, Shown};
use serde_json::json;

use crate::files::{self, WorkingDirectory};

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
    let new_kernel = || Kernel(Session::new(interrupt, Box::new(WorkingDirectory)));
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

struct Kernel(Session);

impl Handler for Kernel {
    fn execute(&mut self, code: &str, emit: &mut dyn FnMut(jupyter::Output)) -> Result<(), jupyter::Failure> {
        let origin = || Origin { name: "cell", code };
        let outcome = self.0.execute(code, &mut |output| {
            emit(jupyter::Output::Display(match output {
                Output::Value(shown) | Output::Defined(shown) => bundle(&shown),
                // Not on a stderr stream, for which nbgrader gives a cell no points.
                Output::Notice(notice) => {
                    Bundle::from([("text/plain", notice.text(origin())), ("text/html", notice.html())])
                }
            }));
        });
        outcome.map_err(|failure| jupyter::Failure {
            name: failure.name().to_owned(),
            message: failure.message().to_owned(),
            traceback: failure.text(origin(), true).lines().map(str::to_owned).collect(),
        })
    }

    fn complete(&self, code: &str, cursor: usize) -> jupyter::Completions {
        let completions = self.0.complete(code, cursor);
        jupyter::Completions { range: completions.range, matches: completions.matches }
    }

    fn inspect(&self, code: &str, cursor: usize) -> Option<Bundle> {
        self.0.inspect(code, cursor).as_ref().map(bundle)
    }

    fn completeness(&self, code: &str) -> jupyter::Completeness {
        match Session::completeness(code) {
            Completeness::Complete => jupyter::Completeness::Complete,
            Completeness::Incomplete => jupyter::Completeness::Incomplete,
            Completeness::Invalid => jupyter::Completeness::Invalid,
        }
    }
}

/// Notebooks show the HTML, even untrusted ones; exports to PDF take the SVG; consoles print the text.
fn bundle(shown: &Shown) -> Bundle {
    let mut bundle = Bundle::from([("text/plain", shown.text()), ("text/html", shown.html())]);
    bundle.extend(shown.svg().map(|svg| ("image/svg+xml", svg)));
    bundle
}
