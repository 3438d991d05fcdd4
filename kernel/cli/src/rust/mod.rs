//! `%%rust` cells. They run in another program, `kernel/rust`, which starts at the first of them.

mod failure;
mod header;
mod host;
mod inputs;
mod installation;
#[path = "../../../rust/src/protocol.rs"]
mod protocol;
mod setup;
mod showing;
mod toolchain;

use nerode_notation::Piece;
use nerode_session::{Completions, Interrupt, Session, Shown};

pub use self::failure::Failure;
use self::header::Header;
use self::host::Host;
use self::installation::Installation;
use self::protocol::{Cell, Event, Fault, Request};
pub use self::setup::setup;
pub use self::showing::Output;

/// The type of content in which a cell sends a value of `--out`.
const OUT: &str = "x-nerode-signal/out";

/// One notebook's Rust side.
pub struct Rust {
    host: Option<Host>,
    interrupt: Interrupt,
}

impl Rust {
    pub fn new(interrupt: Interrupt) -> Self {
        Self { host: None, interrupt }
    }

    pub fn execute(
        &mut self,
        session: &mut Session,
        code: &str,
        emit: &mut dyn FnMut(Output),
    ) -> Result<(), Failure> {
        let header = Header::read(code)?;
        let names = header.outputs.iter();
        let outcome: Result<Vec<Shown>, Failure> = match self.run(session, &header, emit) {
            Ok(()) => names.map(|&name| self.fetch(name)).collect(),
            // An exercise that is not yet attempted is no error, just as `M = todo` is none.
            Err(failure) if failure.is_todo() && !header.outputs.is_empty() => {
                let listed: Vec<&str> = names.clone().map(|name| name.text).collect();
                emit(Output::Printed(format!("Stopped at todo!(), so {} = todo.\n", listed.join(" = "))));
                names.map(|_| showing::value("todo", &self.interrupt)).collect()
            }
            Err(failure) => Err(failure),
        };
        match outcome {
            Ok(values) => {
                for (name, value) in header.outputs.iter().zip(values) {
                    session.import(name.text, Some(value));
                }
                Ok(())
            }
            Err(failure) => {
                // As for any definition: a stale value must not be checked in place of the one that failed.
                for name in header.outputs.iter().filter(|_| !failure.is_interrupt()) {
                    session.import(name.text, None);
                }
                Err(failure.or_at(header.marker))
            }
        }
    }

    fn run(
        &mut self,
        session: &Session,
        header: &Header,
        emit: &mut dyn FnMut(Output),
    ) -> Result<(), Failure> {
        let inputs = header.inputs.iter().map(|&name| inputs::Input::new(session, name));
        let inputs = inputs.collect::<Result<Vec<_>, _>>()?;
        let cell =
            Cell { preamble: inputs::preamble(&inputs, self.host()?.folder())?, code: header.blanked() };
        let interrupt = self.interrupt.clone();
        let mut undrawn = None;
        self.evaluate(cell, &mut |event| match event {
            Event::Printed(text) => emit(Output::Printed(text)),
            Event::Shown { mime, content } if !interrupt.is_raised() => {
                match showing::output(&mime, content, &interrupt) {
                    Ok(output) => emit(output),
                    Err(failure) => _ = undrawn.get_or_insert(failure),
                }
            }
            _ => {}
        })?;
        undrawn.map_or(Ok(()), Err)
    }

    /// The value of the Rust variable `name`.
    fn fetch(&mut self, name: Piece) -> Result<Shown, Failure> {
        let preamble = format!("nerode_prelude::__kernel::send(&{});", name.text);
        let mut script = String::new();
        let sent = self.evaluate(Cell { preamble, code: String::new() }, &mut |event| {
            if let Event::Shown { mime, content } = event
                && mime == OUT
            {
                script = content;
            }
        });
        let value = sent.map_err(|failure| failure.of_output(name.text));
        value
            .and_then(|()| showing::value(&script, &self.interrupt))
            .map_err(|failure| failure.or_at(name.span()))
    }

    fn evaluate(&mut self, cell: Cell, on_event: &mut dyn FnMut(Event)) -> Result<(), Failure> {
        match self.ask(&Request::Execute(cell), on_event)? {
            Event::Done(Err((fault, lost))) => Err(Failure::of_fault(fault, &lost)),
            // The interrupt came too late to stop it, and what it went on to show was not drawn.
            _ if self.interrupt.is_raised() => Err(Failure::of_fault(Fault::Interrupt, &[])),
            _ => Ok(()),
        }
    }

    /// On the first line, the notebook's names; below it, what rust-analyzer offers.
    pub fn complete(&mut self, session: &Session, code: &str, cursor: usize) -> Completions {
        if cursor <= header::end(code) {
            return header::complete(session, code, cursor);
        }
        let mut ask = || -> Result<Event, Failure> {
            let header = Header::read(code)?;
            let inputs = header.inputs.iter().filter_map(|&name| inputs::Input::new(session, name).ok());
            let preamble = inputs::preamble(&inputs.collect::<Vec<_>>(), self.host()?.folder())?;
            self.ask(&Request::Complete(Cell { preamble, code: header.blanked() }, cursor), &mut |_| {})
        };
        match ask() {
            Ok(Event::Completions { range, matches }) => Completions { range, matches },
            _ => Completions { range: cursor..cursor, matches: Vec::new() },
        }
    }

    fn ask(&mut self, request: &Request, on_event: &mut dyn FnMut(Event)) -> Result<Event, Failure> {
        let interrupt = self.interrupt.clone();
        let answer = self.host()?.ask(request, &interrupt, on_event);
        answer.map_err(|failure| {
            self.host = None;
            failure.hint(
                "all Rust variables, functions and dependencies were lost; the notebook's names are kept",
            )
        })
    }

    fn host(&mut self) -> Result<&mut Host, Failure> {
        Ok(match &mut self.host {
            Some(host) => host,
            absent => {
                let installation = Installation::locate()?;
                absent.insert(Host::start(
                    &installation,
                    &installation.toolchain()?,
                    &self.interrupt,
                    &mut |_| {},
                )?)
            }
        })
    }
}
