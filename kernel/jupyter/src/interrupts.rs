//! Aims each interrupt at the request that is in hand, and at no later one.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::Interrupt;

pub struct Interrupts {
    flag: Box<dyn Interrupt>,
    /// Shell requests that have arrived and are not yet done. The flag changes only under this lock.
    unfinished: Mutex<usize>,
    /// Set within the signal handler. The runtime hears of a signal later, perhaps after the next request.
    signalled: Arc<AtomicBool>,
}

impl Interrupts {
    pub fn new(flag: impl Interrupt) -> Self {
        Self { flag: Box::new(flag), unfinished: Mutex::new(0), signalled: Arc::default() }
    }

    /// Stops the running request, or the one about to start. An idle kernel forgets it.
    pub fn interrupt(&self) {
        let unfinished = self.unfinished();
        if *unfinished > 0 {
            self.flag.raise();
        }
    }

    pub fn request_arrived(&self) {
        self.act_on_signal();
        *self.unfinished() += 1;
    }

    /// Call this before the reply goes out, or it could wipe an interrupt meant for the client's next request.
    pub fn request_done(&self) {
        let mut unfinished = self.unfinished();
        *unfinished -= 1;
        self.flag.clear();
    }

    /// Takes over SIGINT at once, and gives the endless task that turns each one into an interrupt.
    #[cfg(unix)]
    pub fn listen_for_signal(&self) -> std::io::Result<impl Future<Output = ()>> {
        use tokio::signal::unix::{SignalKind, signal};

        signal_hook::flag::register(signal_hook::consts::SIGINT, Arc::clone(&self.signalled))?;
        let mut signals = signal(SignalKind::interrupt())?;
        Ok(async move {
            while signals.recv().await.is_some() {
                self.act_on_signal();
            }
        })
    }

    /// Elsewhere Jupyter interrupts by message.
    #[cfg(not(unix))]
    pub fn listen_for_signal(&self) -> std::io::Result<impl Future<Output = ()>> {
        Ok(std::future::pending())
    }

    fn act_on_signal(&self) {
        if self.signalled.swap(false, Ordering::SeqCst) {
            self.interrupt();
        }
    }

    fn unfinished(&self) -> MutexGuard<'_, usize> {
        self.unfinished.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
