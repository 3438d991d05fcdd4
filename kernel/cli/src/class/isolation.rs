//! Marking a file in a process of its own, and going on in a new one past whatever ends it.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail};
use nerode_session::class::Status;
use serde::{Deserialize, Serialize};

use super::worker::{Event, Job, OUT_OF_TIME, Outcome};

/// A file is given up when this many of its cells could not even be read.
const MAX_SKIPPED: usize = 5;

#[derive(Clone, Copy, clap::Args, Serialize, Deserialize)]
pub struct Limits {
    /// The processor time for one answer, to work it out and to mark it
    #[arg(long, default_value_t = Limits::USUAL.seconds, value_parser = seconds)]
    pub seconds: f64,
    /// The memory for one submission
    #[arg(long, default_value_t = Limits::USUAL.megabytes, value_parser = clap::value_parser!(u64).range(16..=1 << 30))]
    pub megabytes: u64,
}

impl Limits {
    pub const USUAL: Self = Self { seconds: 10.0, megabytes: 1024 };
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.01..=1e6).contains(seconds));
    seconds.ok_or("give a number from 0.01 to 1000000")
}

/// The outcome of each task that `job` wants, and the notes on the file.
pub fn mark(mut job: Job, file: &[u8]) -> Result<(Vec<Outcome>, Vec<String>)> {
    let (mut outcomes, mut notes, mut on_file) = (Vec::new(), Vec::new(), Vec::new());
    while !job.wanted.is_empty() {
        let mut attempt = Attempt::run(&job, file)?;
        job.wanted.drain(..attempt.outcomes.len());
        outcomes.append(&mut attempt.outcomes);
        let cause = attempt.cause;
        match (attempt.notes, attempt.cell) {
            (Some(found), cell) => {
                on_file = found;
                if !job.wanted.is_empty() {
                    job.wanted.remove(0);
                    let work =
                        cell.map_or("Marking this answer".to_owned(), |cell| format!("Running {cell}"));
                    outcomes.push(Outcome::without_answer(Status::Stopped, format!("{work} {cause}.")));
                }
            }
            (None, Some(cell)) if job.skipped.len() < MAX_SKIPPED => {
                notes.push(format!("Reading {cell} {cause}, so it was left out."));
                job.skipped.push(cell);
            }
            (None, _) => {
                let lost = Outcome::without_answer(Status::Stopped, format!("Reading the file {cause}."));
                outcomes.extend(job.wanted.drain(..).map(|_| lost.clone()));
            }
        }
    }
    notes.append(&mut on_file);
    Ok((outcomes, notes))
}

/// How far one process came.
#[derive(Default)]
struct Attempt {
    /// Present once the file has been read.
    notes: Option<Vec<String>>,
    outcomes: Vec<Outcome>,
    cell: Option<String>,
    /// Why it ended, as the end of a sentence.
    cause: String,
}

impl Attempt {
    /// An error here is the machine's or the key's, and must not cost a student points.
    fn run(job: &Job, file: &[u8]) -> Result<Self> {
        let mut command = Command::new(std::env::current_exe().context("cannot tell where this program is")?);
        command.arg("worker").env_remove("RUST_BACKTRACE");
        // Ctrl-C is for the parent, and must not look like a submission's fault. A worker ends when its parent has.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn();
        let mut child = child.context("cannot start a process to mark a submission")?;
        if let Some(mut input) = child.stdin.take() {
            // A worker that dies before it has read all this is dealt with below.
            let line = serde_json::to_string(job)? + "\n";
            let _ = input.write_all(line.as_bytes()).and_then(|()| input.write_all(file));
        }

        let mut attempt = Self::default();
        let lines = child.stdout.take().into_iter().flat_map(|output| BufReader::new(output).lines());
        for event in lines.map_while(|line| serde_json::from_str(&line.ok()?).ok()) {
            match event {
                Event::At(cell) => attempt.cell = cell,
                Event::Read(notes) => (attempt.notes, attempt.cell) = (Some(notes), None),
                Event::Marked(outcome) => {
                    attempt.outcomes.push(outcome);
                    attempt.cell = None;
                }
                Event::BadKey(why) => bail!("the key cannot be used: {why}"),
            }
        }
        let ended = child.wait_with_output()?;
        let complaint = String::from_utf8_lossy(&ended.stderr);
        let Limits { seconds, megabytes } = job.limits;
        attempt.cause = match ended.status.code() {
            Some(0) => String::new(),
            Some(code) if code == i32::from(OUT_OF_TIME) => format!("passed the time limit of {seconds} s"),
            _ if complaint.contains("memory") => format!("passed the memory limit of {megabytes} MB"),
            Some(1 | 2) if !complaint.contains("panicked") => bail!("cannot mark: {}", complaint.trim()),
            _ => format!("ended the marking process ({}), which may be no fault of the answer", ended.status),
        };
        Ok(attempt)
    }
}
