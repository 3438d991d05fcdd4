//! Works beside evcxr while it runs a cell: sends on what the cell prints, and carries out an interrupt.

use std::process::Child;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use evcxr::EvalContextOutputs;
use rustix::process::{Pid, Signal, kill_current_process_group, kill_process_group};

use crate::protocol::Event;
use crate::relay::{Piece, SIGNAL};
use crate::{INTERRUPTED, send};

/// Printed text is gathered for this long, so that a loop does not send a message for each line.
const TICK: Duration = Duration::from_millis(30);

/// What happened that evcxr's own result leaves out.
#[derive(Default)]
pub struct Seen {
    /// The latest panic's place, a line break, and its message.
    pub panic: Option<String>,
    /// How the cell ended, if not well.
    pub ending: Option<Piece>,
    pub was_killed: bool,
    is_running: bool,
    text: String,
}

/// Runs until `is_done`.
pub fn pump(outputs: &EvalContextOutputs, relay: &Mutex<Child>, is_done: &AtomicBool) -> Seen {
    let mut seen = Seen::default();
    loop {
        let is_last = is_done.load(Ordering::SeqCst);
        let deadline = Instant::now() + if is_last { Duration::ZERO } else { TICK };
        while let Ok(line) = outputs.stdout.recv_deadline(deadline) {
            seen.take(serde_json::from_str(&line).unwrap_or(Piece::Printed(line + "\n")));
            if !is_last && Instant::now() > deadline {
                break;
            }
        }
        if is_last && !matches!(seen.ending, Some(Piece::Panicked)) {
            seen.print_panic();
        }
        seen.flush();
        if is_last {
            return seen;
        }
        if INTERRUPTED.load(Ordering::SeqCst) && !seen.was_killed {
            seen.interrupt(relay);
        }
    }
}

impl Seen {
    fn take(&mut self, piece: Piece) {
        match piece {
            Piece::Printed(text) => self.text.push_str(&text),
            Piece::Content { mime, content } => match mime.strip_prefix(SIGNAL) {
                Some("started") => self.is_running = true,
                Some("panic") => {
                    self.print_panic();
                    self.panic = Some(content);
                }
                // evcxr prints the value of a loop that ends a cell, when it has had to guess at a type.
                _ if mime == "text/plain" && content == "()" => {}
                _ => {
                    self.flush();
                    send(&Event::Shown { mime, content });
                }
            },
            ending => self.ending = Some(ending),
        }
    }

    /// Prints a panic that did not end the cell, since it was caught or was in another thread.
    fn print_panic(&mut self) {
        if let Some((_, message)) = self.panic.take().as_deref().and_then(|panic| panic.split_once('\n')) {
            self.text.push_str(&format!("a thread panicked: {message}\n"));
        }
    }

    fn flush(&mut self) {
        if !self.text.is_empty() {
            send(&Event::Printed(std::mem::take(&mut self.text)));
        }
    }

    fn interrupt(&mut self, relay: &Mutex<Child>) {
        if !self.is_running {
            _ = kill_current_process_group(Signal::INT);
        } else if let Ok(relay) = relay.try_lock() {
            _ = kill_process_group(Pid::from_child(&relay), Signal::KILL);
            self.was_killed = true;
        }
    }
}
