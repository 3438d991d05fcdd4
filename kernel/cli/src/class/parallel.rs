//! Many jobs on all cores, with a progress bar, and a way out for Ctrl-C.

use std::num::NonZero;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{RecvTimeoutError, sync_channel};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};

const POLL: Duration = Duration::from_millis(50);

pub struct Pool {
    threads: usize,
    is_interrupted: Arc<AtomicBool>,
}

impl Pool {
    /// From here on Ctrl-C is an error from [`Pool::run`], so that drafts are cleared away.
    pub fn new(threads: Option<NonZero<usize>>) -> Result<Self> {
        let is_interrupted = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM] {
            signal_hook::flag::register(signal, Arc::clone(&is_interrupted))?;
        }
        let threads = threads.or_else(|| std::thread::available_parallelism().ok()).map_or(1, NonZero::get);
        Ok(Self { threads, is_interrupted })
    }

    /// An error if Ctrl-C has been pressed.
    pub fn go_on(&self) -> Result<()> {
        ensure!(!self.is_interrupted.load(Ordering::Relaxed), "interrupted; nothing was written");
        Ok(())
    }

    /// Does `work` for each number below `count`, and gives each result to `take` on this thread, in any order.
    /// Few results wait at a time. After an error the threads are left to end with the program.
    pub fn run<T: Send + 'static>(
        &self,
        verb: &'static str,
        count: usize,
        work: impl Fn(usize) -> Result<T> + Send + Sync + 'static,
        mut take: impl FnMut(usize, T) -> Result<()>,
    ) -> Result<()> {
        let shared = Arc::new((work, AtomicUsize::new(0)));
        let (sender, results) = sync_channel(self.threads.min(count));
        for _ in 0..self.threads.min(count) {
            let (shared, sender) = (Arc::clone(&shared), sender.clone());
            let thread = std::thread::Builder::new().stack_size(nerode_jupyter::HANDLER_STACK_BYTES);
            let serve = move || {
                let (work, next) = &*shared;
                let jobs = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                jobs.take_while(|&job| job < count).all(|job| sender.send((job, work(job))).is_ok())
            };
            thread.spawn(serve).context("cannot start a thread")?;
        }
        drop(sender);

        let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}, {eta} left")?;
        let bar = ProgressBar::new(count as u64).with_style(style).with_message(verb);
        let bar = bar.with_finish(ProgressFinish::AndClear);
        while bar.position() < count as u64 {
            let received = results.recv_timeout(POLL);
            self.go_on()?;
            match received {
                Ok((job, result)) => take(job, result?).map(|()| bar.inc(1))?,
                Err(RecvTimeoutError::Timeout) => bar.tick(),
                Err(RecvTimeoutError::Disconnected) => bail!("this is a bug in Nerode; nothing was written"),
            }
        }
        Ok(())
    }
}
