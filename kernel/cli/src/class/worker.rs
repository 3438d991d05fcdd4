//! The process that marks one file of one submission. It alone reads a student's text.
//!
//! Standard input holds a line with the [`Job`], and then the file. Standard output gets an [`Event`] a line, so that
//! the parent knows how far the work came if the process dies.

use std::io::{self, BufRead, Read, Write};
use std::process::ExitCode;
use std::sync::Mutex;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use nerode_session::Decoded;
use nerode_session::class::{Cell, Status, Submission, Task};
use serde::{Deserialize, Serialize};

use super::folded;
use super::isolation::Limits;
use crate::notebook;

/// The exit status when the time is up.
pub const OUT_OF_TIME: u8 = 3;
/// Reading a cell smaller than this cannot exhaust a limit, so it is not announced.
const LARGE_CELL: usize = 64 << 10;
const MAX_ANSWER_CHARACTERS: usize = 4000;
const MAX_PLAIN_CHARACTERS: usize = 20_000;

#[derive(Serialize, Deserialize)]
pub struct Job {
    pub limits: Limits,
    pub tasks: Vec<Task>,
    /// The indices of the tasks to mark.
    pub wanted: Vec<usize>,
    pub file_name: String,
    pub file_size: usize,
    /// The cells whose reading ended an earlier process.
    pub skipped: Vec<String>,
    pub is_html: bool,
}

#[derive(Serialize, Deserialize)]
pub enum Event {
    /// The work is now in this cell, or in none.
    At(Option<String>),
    /// The file has been read, with these things to say of it.
    Read(Vec<String>),
    /// The next of the wanted tasks.
    Marked(Outcome),
    /// No fault of the student's.
    BadKey(String),
}

/// How one exercise went.
#[derive(Clone, Serialize, Deserialize)]
pub struct Outcome {
    pub status: Status,
    pub points: f64,
    pub summary: String,
    /// Equal for wrong answers with one language.
    pub group: String,
    pub answer: String,
    /// HTML or plain text, as the job asked.
    pub feedback: String,
}

impl Outcome {
    pub fn without_answer(status: Status, summary: String) -> Self {
        let [group, answer, feedback] = Default::default();
        Self { status, points: 0.0, summary, group, answer, feedback }
    }
}

/// When the work on the present exercise began.
static STARTED: Mutex<Duration> = Mutex::new(Duration::ZERO);

pub fn serve() -> Result<ExitCode> {
    let mut line = String::new();
    io::stdin().lock().read_line(&mut line)?;
    let job: Job = serde_json::from_str(&line).context("this command is for `nerode grade` to run")?;
    let limit = Duration::from_secs_f64(job.limits.seconds);
    system::confine(job.limits.megabytes).context("cannot set the limits of a submission")?;

    let (alive, ended) = channel::<()>();
    let thread = std::thread::Builder::new().stack_size(nerode_jupyter::HANDLER_STACK_BYTES);
    let thread = thread.spawn(move || (work(&job), alive).0).context("cannot start a thread")?;
    let parent = system::parent();
    while ended.recv_timeout(Duration::from_millis(20)) == Err(RecvTimeoutError::Timeout) {
        // The lock is held to the end, so that an exercise that has just begun is never blamed.
        let started = STARTED.lock().map_err(|_| anyhow!("the clock is lost"))?;
        if system::time().saturating_sub(*started) > limit || system::parent() != parent {
            std::process::exit(OUT_OF_TIME.into());
        }
    }
    thread.join().map_err(|_| anyhow!("this is a bug in Nerode"))?.map(|()| ExitCode::SUCCESS)
}

fn send(event: &Event) {
    let mut started = STARTED.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    if !matches!(event, Event::At(_)) {
        *started = system::time();
    }
    let line = serde_json::to_string(event).unwrap_or_default() + "\n";
    if io::stdout().write_all(line.as_bytes()).is_err() {
        std::process::exit(1);
    }
}

fn work(job: &Job) -> Result<()> {
    // Room for all of it at once, since growing would take twice the memory.
    let mut bytes = Vec::with_capacity(job.file_size + 1);
    io::stdin().read_to_end(&mut bytes)?;
    let mut submission = Submission::new(&job.tasks);
    let mut notes = read(job, bytes, &mut submission);
    notes.extend(submission.notes());
    send(&Event::Read(notes));

    let mut marker = submission.marker();
    for &task in &job.wanted {
        let mark = match marker.mark(task, &mut |cell| send(&Event::At(cell.map(str::to_owned)))) {
            Ok(mark) => mark,
            Err(why) => {
                send(&Event::BadKey(why));
                break;
            }
        };
        send(&Event::Marked(Outcome {
            status: mark.status,
            points: mark.points,
            summary: clipped(mark.summary, MAX_ANSWER_CHARACTERS),
            group: mark.group,
            answer: clipped(mark.answer, MAX_ANSWER_CHARACTERS),
            feedback: match job.is_html {
                true => mark.feedback.to_html(),
                false => clipped(mark.feedback.to_plain(), MAX_PLAIN_CHARACTERS),
            },
        }));
    }
    Ok(())
}

/// Adds the file's cells, telling its kind by its content, since students rename files. Says what was wrong with it.
fn read(job: &Job, bytes: Vec<u8>, submission: &mut Submission) -> Vec<String> {
    let decoded = Decoded::new(&bytes);
    let text =
        decoded.as_ref().map_or_else(|_| String::from_utf8_lossy(&bytes), |own| own.text.as_str().into());
    let name = job.file_name.to_lowercase();
    let start = text.trim_start();

    let (cells, note) = if name.ends_with(".jff") || (start.starts_with('<') && text.contains("<structure")) {
        let Some(task) = task_of_machine(job) else {
            return vec![
                "Its name does not say which exercise it answers; name it after one, and grade again."
                    .to_owned(),
            ];
        };
        submission.add_jflap(task, bytes);
        return Vec::new();
    } else if name.ends_with(".ipynb") || (start.starts_with('{') && text.contains("\"cell_type\"")) {
        notebook::surviving_cells(&text)
    } else if name.ends_with(".nrd") || (name.ends_with(".txt") && decoded.is_ok()) {
        (vec![Cell { name: "the script".to_owned(), id: String::new(), code: text.into_owned() }], None)
    } else {
        return vec!["It is not a notebook, a script or a JFLAP file.".to_owned()];
    };
    let note = note.or_else(|| cells.is_empty().then(|| "It has no code cell.".to_owned()));
    for cell in cells.into_iter().filter(|cell| !job.skipped.contains(&cell.name)) {
        let is_large = cell.code.len() > LARGE_CELL;
        if is_large {
            send(&Event::At(Some(cell.name.clone())));
        }
        submission.add(cell);
        if is_large {
            send(&Event::At(None));
        }
    }
    let guess = decoded.ok().and_then(|own| own.guess).map(|guess| format!("It {guess}."));
    guess.into_iter().chain(note).collect()
}

/// The exercise with the longest name that is in the file's name, or else the only one.
fn task_of_machine(job: &Job) -> Option<usize> {
    let stem = folded(job.file_name.rsplit_once('.').map_or(&job.file_name, |(stem, _)| stem));
    let named = (0..job.tasks.len()).filter(|&task| stem.contains(&folded(&job.tasks[task].name)));
    named.max_by_key(|&task| job.tasks[task].name.len()).or((job.tasks.len() == 1).then_some(0))
}

fn clipped(text: String, most: usize) -> String {
    text.char_indices().nth(most).map(|(cut, _)| format!("{}…", &text[..cut])).unwrap_or(text)
}

#[cfg(unix)]
mod system {
    use std::time::Duration;

    use rustix::process::{Resource, Rlimit, getrlimit, setrlimit};
    use rustix::time::{ClockId, clock_gettime};

    /// Caps the memory. And though the session has no files, the system too is told to let it open none.
    pub fn confine(megabytes: u64) -> std::io::Result<()> {
        let memory = (megabytes << 20) + nerode_jupyter::HANDLER_STACK_BYTES as u64;
        let limits = [(Resource::Data, memory), (Resource::Core, 0), (Resource::Nofile, 0)];
        for (resource, wanted) in limits {
            let most = Some(getrlimit(resource).maximum.map_or(wanted, |allowed| allowed.min(wanted)));
            setrlimit(resource, Rlimit { current: most, maximum: most })?;
        }
        Ok(())
    }

    /// The processor's time, so that a busy machine costs nobody points.
    pub fn time() -> Duration {
        clock_gettime(ClockId::ProcessCPUTime).try_into().unwrap_or_default()
    }

    pub use std::os::unix::process::parent_id as parent;
}

#[cfg(not(unix))]
mod system {
    use std::sync::LazyLock;
    use std::time::{Duration, Instant};

    /// Only the engine's own count of memory holds here.
    pub fn confine(_megabytes: u64) -> std::io::Result<()> {
        Ok(())
    }

    pub fn time() -> Duration {
        static START: LazyLock<Instant> = LazyLock::new(Instant::now);
        START.elapsed()
    }

    pub fn parent() -> u32 {
        0
    }
}
