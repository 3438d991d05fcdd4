//! Runs the `%%rust` cells of one kernel in evcxr. It knows nothing of automata.
//!
//! The one program plays three parts:
//!
//! ```text
//! kernel ──> host ──> relay ──> runtime
//!             └─────> cargo
//! ```
//!
//! The host serves the kernel's requests and compiles each cell, the runtime runs it and holds the variables, and
//! the relay reads what the runtime prints. The host and cargo are one process group and the other two another, so
//! that an interrupt can stop a build and spare the variables. Each part ends when the one before it does.

mod evaluator;
mod places;
mod protocol;
mod pump;
mod relay;

use std::io::{BufRead, Write};
use std::path::PathBuf;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use rustix::process::{Signal, kill_current_process_group};

use crate::evaluator::Evaluator;
use crate::protocol::{Event, Request};

/// Whether the request in hand is to stop.
static INTERRUPTED: AtomicBool = AtomicBool::new(false);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["host", folder, prelude, lock_file] => return host(folder.into(), prelude, lock_file),
        ["relay", parent, started] => {
            end_with(parent.parse()?);
            return Ok(relay::relay(started.as_ref())?);
        }
        ["runtime", parent] => end_with(parent.parse()?),
        _ => {}
    }
    // In the runtime, and where evcxr uses this program to wrap rustc, it does not return.
    evcxr::runtime_hook();
    Err("this program is for the Nerode kernel to start".into())
}

/// Serves requests until the kernel has gone, and then deletes `folder`, where evcxr works.
fn host(folder: PathBuf, prelude: &str, lock_file: &str) -> Result<(), Box<dyn std::error::Error>> {
    // A signal to this group is meant for cargo.
    signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::default())?;
    let (seeded_lock_file, started) = (folder.join("Cargo.lock"), folder.join("started"));
    let (to_evaluator, requests) = mpsc::channel();
    std::thread::spawn(move || {
        let lines = std::io::stdin().lock().lines().map_while(Result::ok);
        for request in lines.filter_map(|line| serde_json::from_str(&line).ok()) {
            INTERRUPTED.store(matches!(request, Request::Interrupt), Ordering::SeqCst);
            _ = to_evaluator.send(request);
        }
        _ = kill_current_process_group(Signal::INT);
        // A dying compiler may still write a file.
        _ = (0..20).any(|_| std::fs::remove_dir_all(&folder).is_ok());
        end_group();
    });

    let mut evaluator = Evaluator::new(prelude, &started)?;
    // evcxr's first build has no dependencies, and would have emptied a lock file that was there.
    std::fs::copy(lock_file, seeded_lock_file)?;
    evaluator.load_prelude()?;
    send(&Event::Ready);
    for request in requests {
        match request {
            Request::Execute(cell) => send(&Event::Done(evaluator.execute(&cell))),
            Request::Complete(cell, cursor) => send(&evaluator.complete(&cell, cursor)),
            Request::Interrupt => {}
        }
    }
    Ok(())
}

fn send(event: &Event) {
    let line = serde_json::to_string(event).expect("an event is plain data");
    // If the kernel has gone, the thread that reads its requests is already ending this process.
    _ = writeln!(std::io::stdout(), "{line}");
}

/// This program in another of its parts, as a child of this process.
fn as_part(part: &str) -> std::io::Result<Command> {
    let mut command = Command::new(std::env::current_exe()?);
    command.args([part, &std::process::id().to_string()]);
    Ok(command)
}

/// Ends this process group once `parent` has gone, even in the middle of an endless loop.
fn end_with(parent: u32) {
    std::thread::spawn(move || {
        while std::os::unix::process::parent_id() == parent {
            std::thread::sleep(Duration::from_millis(100));
        }
        end_group();
    });
}

fn end_group() {
    _ = kill_current_process_group(Signal::KILL);
}
