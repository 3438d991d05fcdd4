//! The running `nerode-rust` program, and the folder that it works in.
//!
//! It ends when its standard input closes, and takes its own children and the folder with it. So nothing is left
//! even if the kernel is killed.

use std::io::{BufRead, BufReader, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use nerode_session::Interrupt;
use tempfile::TempDir;

use super::Failure;
use super::installation::{Installation, copy_builds};
use super::protocol::{Event, Request};
use super::toolchain::Toolchain;

const POLL: Duration = Duration::from_millis(20);
/// How long the program may take over an interrupt, before it is ended. Its analysis of a cell cannot be stopped.
const GRACE: Duration = Duration::from_secs(20);

pub struct Host {
    process: Child,
    events: Receiver<Event>,
    folder: TempDir,
}

impl Host {
    /// Starts the program and waits until it is ready. `progress` is given what it prints until then.
    pub fn start(
        installation: &Installation,
        toolchain: &Toolchain,
        interrupt: &Interrupt,
        progress: &mut dyn FnMut(&str),
    ) -> Result<Self, Failure> {
        let host = Self::spawn(installation, toolchain).context("cannot start Rust")?;
        let mut printed = String::new();
        loop {
            match host.events.recv_timeout(POLL) {
                _ if interrupt.is_raised() => return Err(Failure::interrupted()),
                Ok(Event::Ready) => return Ok(host),
                Ok(Event::Printed(text)) => {
                    progress(&text);
                    printed.push_str(&text);
                }
                Err(RecvTimeoutError::Disconnected) => {
                    let failure = Failure::new(format!("Rust did not start\n{printed}"));
                    return Err(failure.hint("`nerode setup-rust` checks and mends what it needs"));
                }
                _ => {}
            }
        }
    }

    fn spawn(installation: &Installation, toolchain: &Toolchain) -> Result<Self> {
        // evcxr cannot work in a folder whose path has a space.
        let parent =
            Some(std::env::temp_dir()).filter(|path| path.to_str().is_some_and(|path| !path.contains(' ')));
        let folder =
            tempfile::Builder::new().prefix("nerode-rust-").tempdir_in(parent.unwrap_or("/tmp".into()))?;
        if installation.builds().is_dir() {
            copy_builds(&installation.builds(), &folder.path().join("target"))?;
        }
        let (output, writer) = std::io::pipe()?;
        let mut command = Command::new(installation.program());
        command.arg("host").arg(folder.path()).arg(installation.prelude()).arg(installation.lock_file());
        command.env("PATH", toolchain.search_path()).env("RUST_SRC_PATH", installation.standard_library());
        // evcxr moves a built cell, which spoils its relative path to the standard library whenever the toolchain
        // and the temporary folder are under one folder, such as the user's home.
        let libraries = toolchain.command("rustc").args(["--print", "target-libdir"]).output()?.stdout;
        let known = std::env::var_os("LD_LIBRARY_PATH").filter(|paths| !paths.is_empty());
        let paths = known.iter().flat_map(std::env::split_paths);
        let paths = paths.chain([String::from_utf8(libraries)?.trim_end().into()]);
        command.env("LD_LIBRARY_PATH", std::env::join_paths(paths)?);
        // Settings that the user has made for evcxr itself are not for this copy.
        command.env("EVCXR_TMPDIR", folder.path()).env("EVCXR_CONFIG_DIR", folder.path());
        // Jupyter interrupts the kernel's whole group.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let process = command.stdin(Stdio::piped()).stdout(writer.try_clone()?).stderr(writer).spawn()?;

        let (sender, events) = mpsc::channel();
        std::thread::spawn(move || {
            for line in BufReader::new(output).split(b'\n').map_while(Result::ok) {
                // Any other line is evcxr's own, such as the name of a crate that it compiles.
                let other = |_| Event::Printed(format!("{}\n", String::from_utf8_lossy(&line)));
                _ = sender.send(serde_json::from_slice(&line).unwrap_or_else(other));
            }
        });
        Ok(Self { process, events, folder })
    }

    pub fn folder(&self) -> &Path {
        self.folder.path()
    }

    /// The event that ends the answer to `request`. After a failure the program is of no more use.
    pub fn ask(
        &mut self,
        request: &Request,
        interrupt: &Interrupt,
        on_event: &mut dyn FnMut(Event),
    ) -> Result<Event, Failure> {
        self.send(request);
        let mut deadline = None;
        loop {
            if interrupt.is_raised() && deadline.is_none() {
                self.send(&Request::Interrupt);
                deadline = Some(Instant::now() + GRACE);
            }
            match self.events.recv_timeout(POLL) {
                Ok(last @ (Event::Done(_) | Event::Completions { .. })) => return Ok(last),
                _ if deadline.is_some_and(|deadline| Instant::now() > deadline) => {
                    return Err(Failure::interrupted());
                }
                Ok(event) => on_event(event),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(Failure::new("the program that runs Rust has ended"));
                }
            }
        }
    }

    fn send(&mut self, request: &Request) {
        if let (Some(input), Ok(line)) = (&mut self.process.stdin, serde_json::to_string(request)) {
            // If the program has gone, the end of its output says so.
            _ = writeln!(input, "{line}");
        }
    }
}

impl Drop for Host {
    fn drop(&mut self) {
        self.process.stdin = None;
        let deadline = Instant::now() + Duration::from_secs(2);
        while matches!(self.process.try_wait(), Ok(None)) && Instant::now() < deadline {
            std::thread::sleep(POLL);
        }
        _ = self.process.kill();
        _ = self.process.wait();
    }
}
