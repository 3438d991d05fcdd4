//! Stands between evcxr and the runtime, and reads all that a cell prints.
//!
//! By itself evcxr reads whole lines of valid UTF-8, keeps one display of each type until the cell ends, and tells
//! nobody of a panic. So the relay hands it only its own markers, and wraps everything else in lines that it passes
//! on untouched.

use std::io::{self, Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::sync::mpsc;
use std::time::Duration;

use serde::{Deserialize, Serialize};

const MARKER: &str = "EVCXR_";
const END_OF_CONTENT: &str = "\nEVCXR_END_CONTENT\n";
/// What one cell may print and show. More would overwhelm the browser.
const MAX_PRINTED_BYTES: usize = 1 << 20;
const MAX_DISPLAYS: usize = 200;
/// The types of content by which the prelude reports to the kernel, and which are not displays.
pub const SIGNAL: &str = "x-nerode-signal/";

#[derive(Debug, Serialize, Deserialize)]
pub enum Piece {
    Printed(String),
    Content {
        mime: String,
        content: String,
    },
    /// A panic has ended the cell.
    Panicked,
    /// `?` has ended the cell, after printing this error.
    Returned(String),
    /// The runtime has ended, in this way.
    Ended(String),
}

/// `started` is a file that is there once evcxr has started.
pub fn relay(started: &Path) -> io::Result<()> {
    // One pipe for both streams keeps them in order.
    let (mut printed, writer) = io::pipe()?;
    let mut runtime = crate::as_part("runtime")?.stdout(writer.try_clone()?).stderr(writer).spawn()?;
    let (to_reader, chunks) = mpsc::sync_channel(1);
    std::thread::spawn(move || {
        let mut buffer = vec![0; 1 << 16];
        while let Ok(length @ 1..) = printed.read(&mut buffer) {
            _ = to_reader.send(buffer[..length].to_vec());
        }
    });

    let mut reader = Reader { is_in_trial: !started.exists(), ..Reader::default() };
    // A program that the cell started may hold the pipe open, so the runtime's end need not close it.
    let status = loop {
        match chunks.recv_timeout(Duration::from_millis(100)) {
            Ok(chunk) => reader.read(&chunk),
            Err(mpsc::RecvTimeoutError::Disconnected) => break runtime.wait()?,
            Err(mpsc::RecvTimeoutError::Timeout) => match runtime.try_wait()? {
                Some(status) => break status,
                None => continue,
            },
        }
    };
    let how = match (status.code(), status.signal()) {
        (Some(code), _) => format!("with exit code {code}"),
        (_, Some(signal_hook::consts::SIGSEGV)) => {
            "with a memory fault, as endless recursion causes".to_owned()
        }
        _ => format!("with {status}"),
    };
    pass_on(&Piece::Ended(how));
    crate::end_group();
    Ok(())
}

#[derive(Default)]
struct Reader {
    /// The start of a character that the next chunk completes.
    bytes: Vec<u8>,
    /// What may be the start of a marker, or is the start of a display.
    text: String,
    /// How much of `text` is known not to hold the end of that display.
    searched: usize,
    /// The latest text, which ends with the error when `?` meets one.
    recent: String,
    printed: usize,
    displays: usize,
    /// evcxr starts by showing `42`. It would wait for ever for that to be read, before anyone can read.
    is_in_trial: bool,
}

impl Reader {
    fn read(&mut self, chunk: &[u8]) {
        self.bytes.extend(chunk);
        let unfinished = self.bytes.utf8_chunks().last().map_or(0, |last| last.invalid().len());
        let rest = self.bytes.split_off(self.bytes.len() - unfinished);
        self.text.push_str(&String::from_utf8_lossy(&std::mem::replace(&mut self.bytes, rest)));
        loop {
            let cut_short = || (1..MARKER.len()).rfind(|&length| self.text.ends_with(&MARKER[..length]));
            let plain = self.text.find(MARKER).unwrap_or_else(|| self.text.len() - cut_short().unwrap_or(0));
            self.print(plain);
            if !self.take_marker() {
                return;
            }
        }
    }

    /// Deals with the marker at the start of the text, if all of it has come.
    fn take_marker(&mut self) -> bool {
        let Some(line_end) = self.text.find('\n') else { return false };
        let line = self.text[..line_end].to_owned();
        if let Some(mime) = line.strip_prefix("EVCXR_BEGIN_CONTENT ") {
            return self.take_content(mime, line_end);
        }
        match line.as_str() {
            "EVCXR_PANIC_NOTIFICATION" => pass_on(&Piece::Panicked),
            "EVCXR_ERROR_OCCURRED" => {
                let (whole_lines, _) = self.recent.rsplit_once('\n').unwrap_or_default();
                pass_on(&Piece::Returned(whole_lines.lines().last().unwrap_or_default().to_owned()));
            }
            "EVCXR_EXECUTION_COMPLETE" => (self.printed, self.displays, self.recent) = Default::default(),
            _ if line.starts_with("EVCXR_VARIABLE_CHANGED_TYPE:") => {}
            _ => {
                self.print(MARKER.len());
                return true;
            }
        }
        _ = writeln!(io::stdout(), "{line}");
        self.text.drain(..=line_end);
        true
    }

    fn take_content(&mut self, mime: &str, line_end: usize) -> bool {
        let from = self.text.floor_char_boundary(self.searched).max(line_end);
        let Some(end) = self.text[from..].find(END_OF_CONTENT).map(|end| from + end) else {
            // A display that is never closed must not hide the end of the cell.
            if self.text.ends_with("EVCXR_EXECUTION_COMPLETE\n") {
                self.searched = 0;
                self.print(MARKER.len());
                return true;
            }
            self.searched = self.text.len().saturating_sub(END_OF_CONTENT.len());
            return false;
        };
        let is_signal = mime.starts_with(SIGNAL);
        self.displays += usize::from(!is_signal);
        let is_trial = std::mem::take(&mut self.is_in_trial);
        if !is_trial && (is_signal || self.displays <= MAX_DISPLAYS) {
            let content = self.text.get(line_end + 1..end).unwrap_or_default().to_owned();
            pass_on(&Piece::Content { mime: mime.to_owned(), content });
        } else if self.displays == MAX_DISPLAYS + 1 {
            pass_on(&Piece::Printed(format!("[Displays past the limit of {MAX_DISPLAYS} are left out.]\n")));
        }
        self.text.drain(..end + END_OF_CONTENT.len());
        self.searched = 0;
        true
    }

    /// Takes the first `length` bytes of the text as plain output.
    fn print(&mut self, length: usize) {
        let text: String = self.text.drain(..length).collect();
        self.recent.drain(..self.recent.floor_char_boundary(self.recent.len().saturating_sub(2000)));
        self.recent.push_str(&text);
        let room = MAX_PRINTED_BYTES.checked_sub(self.printed).filter(|_| length > 0);
        self.printed = self.printed.saturating_add(length);
        match room {
            Some(room) if length <= room => pass_on(&Piece::Printed(text)),
            Some(room) => pass_on(&Piece::Printed(format!(
                "{}\n[Output past the limit of {} MB is left out.]\n",
                &text[..text.floor_char_boundary(room)],
                MAX_PRINTED_BYTES >> 20
            ))),
            None => {}
        }
    }
}

fn pass_on(piece: &Piece) {
    // evcxr looks for its markers anywhere in a line.
    let line = serde_json::to_string(piece).expect("a piece is plain data").replace(MARKER, r"EVCXR\u005f");
    _ = writeln!(io::stdout(), "{line}");
}
